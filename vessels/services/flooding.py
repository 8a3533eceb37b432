"""A check's damage cases, shared out among the workers in chunks."""

from typing import Any

from django.db import transaction
from django.utils import timezone

import criteria
from criteria.damage import work
from vessels import workflow
from vessels.models import CheckRun, DamageChunk, Event, RunState
from vessels.services import jobs, log, ships

SHARE_OF_PROGRESS = 90  # percent


@transaction.atomic
def share_out(run: CheckRun, count: int) -> None:
    """The run's worker lets go of it. Whoever finishes the last chunk queues it again, to be put together."""
    workflow.lock(run.revision.vessel_id)
    if jobs.still_mine(run).update(state=RunState.FLOODING, is_long=True, attempts=0):
        run.chunks.all().delete()
        chunks = (DamageChunk(run=run, index=index, is_long=True) for index in range(count))
        jobs.announce(*DamageChunk.objects.bulk_create(chunks))


def outputs(run: CheckRun, count: int) -> list[str] | None:
    """None unless every chunk is done, and by this version of the engine."""
    done = run.chunks.filter(state=RunState.DONE, engine=criteria.__version__).order_by("index")
    found = list(done.values_list("output", flat=True))
    return found if len(found) == count else None


def execute(chunk_id: int) -> None:
    def flood() -> dict[str, Any]:
        assert chunk is not None
        return {"output": work.run_chunk(*ships.inputs(chunk.run), chunk.index), "engine": criteria.__version__}

    if chunk := jobs.claim(DamageChunk, chunk_id):
        finish(chunk, **jobs.attempt(chunk, flood))


@transaction.atomic
def finish(chunk: DamageChunk, **outcome: Any) -> None:
    run, now = chunk.run, timezone.now()
    workflow.lock(run.revision.vessel_id)
    if not jobs.finish(chunk, **outcome):
        return
    stored = CheckRun.objects.filter(pk=run.pk, state=RunState.FLOODING)
    if error := outcome.get("error"):
        run.chunks.all().delete()
        stored.update(state=RunState.FAILED, finished_at=now, **CheckRun.error_fields(error))
        log.write(run.revision, None, Event.Action.CHECK_FAILED, error)
        return
    done, count = run.chunks.filter(state=RunState.DONE).count(), run.chunks.count()
    state = RunState.QUEUED if done == count else RunState.FLOODING
    stored.update(state=state, progress=SHARE_OF_PROGRESS * done // count, touched_at=now, due_at=now)
    if done == count:
        jobs.announce(run)
