"""The tasks, and the threads that run them where there is no broker."""

import logging
import threading
from collections.abc import Callable
from typing import Any

from celery import shared_task
from django.db import close_old_connections

from vessels.models import CheckRun, Conversion, DamageChunk, Delivery, Import, Job, Printing, Recheck
from vessels.services import checks, conversions, deliveries, flooding, imports, jobs, printing, rechecks

logger = logging.getLogger(__name__)
POLL_SECONDS = 2

run_check = shared_task(name=CheckRun.task)(checks.execute)
# For each kind of job: its task, and how it is given up.
KINDS: dict[type[Job], tuple[Callable[[int], None], Callable[..., Any]]] = {
    CheckRun: (run_check, checks.finish),
    Conversion: (shared_task(name=Conversion.task)(conversions.execute), conversions.finish),
    DamageChunk: (shared_task(name=DamageChunk.task)(flooding.execute), flooding.finish),
    Import: (shared_task(name=Import.task)(imports.execute), jobs.finish),
    Printing: (shared_task(name=Printing.task)(printing.execute), jobs.finish),
    Recheck: (shared_task(name=Recheck.task)(rechecks.execute), jobs.finish),
    Delivery: (shared_task(name=Delivery.task)(deliveries.execute), jobs.finish),
}


@shared_task(name="vessels.sweep")
def sweep() -> None:
    rechecks.queue_some()
    for kind, (_, give_up) in KINDS.items():
        jobs.wake(*jobs.sweep(kind, give_up))


def run_waiting(lanes: tuple[bool, ...] = (False, True)) -> None:
    """Until none is left. `lanes` chooses by `is_long`."""
    while ready := [
        (task, pk)
        for kind, (task, _) in KINDS.items()
        for pk in jobs.waiting(kind).filter(is_long__in=lanes).values_list("pk", flat=True)[:5]
    ]:
        for task, pk in ready:
            task(pk)


def start_embedded_worker() -> None:
    threading.Thread(target=_warm_up, name="warm-up", daemon=True).start()
    for is_long in (False, True):
        threading.Thread(target=_work_for_ever, args=[is_long], name="worker", daemon=True).start()


def _warm_up() -> None:
    from criteria.geometry.warm_up import warm_up

    warm_up()


def _work_for_ever(is_long: bool) -> None:
    while True:
        jobs.work_waiting[is_long].clear()
        try:
            close_old_connections()
            sweep()
            run_waiting((is_long,))
        except Exception:
            logger.exception("The embedded worker will try again")
        jobs.work_waiting[is_long].wait(POLL_SECONDS)
