"""Claiming and finishing work. A task may run twice without harm: only one worker can claim its job."""

import logging
import threading
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any, TypeVar

from celery import current_app
from celery.exceptions import SoftTimeLimitExceeded
from django.conf import settings
from django.db import DatabaseError, InterfaceError, OperationalError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from criteria import BookletError
from criteria.messages import msg
from vessels import storage
from vessels.models import Job, RunState

logger = logging.getLogger(__name__)
AnyJob = TypeVar("AnyJob", bound=Job)
MAX_ATTEMPTS = 3

work_waiting = {False: threading.Event(), True: threading.Event()}  # wakes the embedded workers, by `is_long`


class Stopped(Exception):
    """The job is no longer this worker's: it was cancelled, taken back or handed on."""


def announce(*jobs: Job) -> None:
    transaction.on_commit(lambda: wake(*jobs))


def wake(*jobs: Job) -> None:
    if not settings.REDIS_URL or not jobs:
        for job in jobs:
            work_waiting[job.is_long].set()
        return
    try:
        with current_app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
            for job in jobs:
                queue = settings.LONG_QUEUE if job.is_long else settings.CELERY_TASK_DEFAULT_QUEUE
                current_app.send_task(job.task, args=[job.pk], queue=queue, connection=broker)
    except Exception as error:  # the job is safe in the database, and the sweep sends it again
        logger.warning("%s could not be sent to the broker: %s", jobs[0].task, error)


def waiting(kind: type[AnyJob]) -> QuerySet[AnyJob]:
    return kind._default_manager.filter(state=RunState.QUEUED, due_at__lte=timezone.now())


def claim(kind: type[AnyJob], pk: int) -> AnyJob | None:
    mine = {"state": RunState.RUNNING, "claim": uuid.uuid4(), "touched_at": timezone.now()}
    if waiting(kind).filter(pk=pk).update(attempts=F("attempts") + 1, **mine):
        return kind._default_manager.filter(pk=pk, claim=mine["claim"]).first()
    return None


def still_mine(job: AnyJob) -> QuerySet[AnyJob]:
    return type(job)._default_manager.filter(pk=job.pk, state=RunState.RUNNING, claim=job.claim)


def finish(job: Job, **outcome: Any) -> bool:
    state = RunState.FAILED if outcome.get("error") else RunState.DONE
    now = timezone.now()
    if "error" in outcome:
        outcome |= Job.error_fields(outcome["error"])
    if finished := still_mine(job).update(**{"state": state, "finished_at": now, "touched_at": now, **outcome}):
        logger.info("%s %s: %s", job.task, job.pk, state, extra={"task": job.task, "job": job.pk, "outcome": state})
    return bool(finished)


def reconnect() -> None:
    """Waits for a database that has restarted during a calculation, which would else be lost and cost the job an attempt."""
    if connection.in_atomic_block or connection.connection is None or connection.is_usable():
        return
    connection.close()
    for _ in range(int(settings.WORKER_SILENCE)):  # by then the job has been taken back
        with suppress(OperationalError):
            return connection.ensure_connection()
        time.sleep(1)


def attempt(job: Job, work: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """The fields that the work gives, or else its `error` in words."""
    try:
        with _heartbeat(job):
            outcome = work()
            reconnect()
            return outcome
    except (BookletError, storage.DamagedFile, Stopped) as error:
        return {"error": str(error) or msg("The work was stopped.")}
    except SoftTimeLimitExceeded:
        return {"error": msg("It ran for over {limit} s and was stopped.", limit=settings.CELERY_TASK_SOFT_TIME_LIMIT)}
    except storage.StorageDown:
        still_mine(job).update(attempts=F("attempts") - 1)  # it waits out the outage, however long
        raise
    except (DatabaseError, InterfaceError):
        raise  # no fault of the booklet's: the sweep queues it again
    except Exception as error:
        logger.exception("%s failed for job %s", job.task, job.pk)
        why = msg(
            "The engine stopped on an internal error ({kind}), logged as job {job}.",
            kind=type(error).__name__,
            job=job.pk,
        )
        return {"error": why}


def sweep(kind: type[AnyJob], give_up: Callable[..., object] = finish) -> list[AnyJob]:
    """Takes back jobs whose worker has fallen silent. Returns those that have waited too long, to be sent again."""
    stale = kind._default_manager.filter(touched_at__lt=timezone.now() - timedelta(seconds=settings.WORKER_SILENCE))
    for job in stale.filter(state=RunState.RUNNING, attempts__gte=MAX_ATTEMPTS):
        why = msg("Its worker stopped {count} times: it needs too much memory, or too much time.", count=MAX_ATTEMPTS)
        give_up(job, error=why)
    stale.filter(state=RunState.RUNNING, attempts__lt=MAX_ATTEMPTS).update(state=RunState.QUEUED)
    again = list((stale & waiting(kind)).only("is_long")[:1000])
    waiting(kind).filter(pk__in=[job.pk for job in again]).update(touched_at=timezone.now())
    return again


@contextmanager
def _heartbeat(job: Job) -> Iterator[None]:
    over = threading.Event()

    def beat() -> None:
        while not over.wait(settings.WORKER_SILENCE / 9):
            try:
                still_mine(job).update(touched_at=timezone.now())
            except (DatabaseError, InterfaceError):
                connection.close()  # and try a new one at the next beat
        connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        over.set()
