"""A check's CAD files, meshed on the long workers before it goes on."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from criteria import BookletError
from criteria.booklet.hull import CAD, kind_of
from criteria.readers.booklet_json import parse_booklet
from criteria.readers.cad.process import convert
from criteria.readers.text import same_name
from vessels import storage, workflow
from vessels.models import CheckRun, Conversion, Document, Revision, RunState
from vessels.services import jobs

LOOK_AGAIN = timedelta(minutes=1)  # a waiting check is woken sooner, when its last mesh is made


class NotConverted(jobs.Stopped):
    """Its message is the check's error."""


def wait_for(run: CheckRun) -> None:
    """Returns only if every mesh is kept. Otherwise the worker lets go of the run, which is queued again later."""
    documents = [each for each in run.revision.documents.all() if kind_of(each.name) in CAD]
    if not documents:
        return
    needed = parse_booklet(storage.read_verified(run.booklet_sha256), "booklet.json").mesh_files().values()
    with transaction.atomic():
        workflow.lock(run.revision.vessel_id)
        asked = [_asked(run, each) for each in documents if any(same_name(each.name, name) for name in needed)]
        failed = next((each for each in asked if each.state == RunState.FAILED), None)
        if waiting := not failed and any(each.pending for each in asked):
            jobs.still_mine(run).update(state=RunState.QUEUED, attempts=0, due_at=timezone.now() + LOOK_AGAIN)
    if failed:
        raise NotConverted(failed.error_words)
    if waiting:
        raise jobs.Stopped


def _asked(run: CheckRun, document: Document) -> Conversion:
    revision, now = run.revision, timezone.now()
    done = Conversion.objects.filter(source_sha256=document.sha256, state=RunState.DONE)
    earlier = done.filter(revision__vessel__yard=revision.vessel.yard_id).first()
    kept = {"state": RunState.DONE, "mesh_sha256": earlier.mesh_sha256, "finished_at": now} if earlier else {}
    job, is_new = Conversion.objects.get_or_create(
        revision=revision, source_sha256=document.sha256, defaults={"name": document.name, "is_long": True, **kept}
    )
    # A failure before this check began may have been put right, as by installing the library.
    if is_retried := job.state == RunState.FAILED and job.touched_at < run.created_at:
        job.name, job.state, job.attempts, job.progress, job.touched_at = document.name, RunState.QUEUED, 0, 0, now
        job.error = job.error_template = ""
        job.save()
    if is_retried or (is_new and job.pending):
        jobs.announce(job)
    return job


def execute(conversion_id: int) -> None:
    def report(percent: int) -> None:
        assert job is not None
        is_wanted = CheckRun.objects.filter(revision=job.revision_id, state__in=(RunState.QUEUED, RunState.RUNNING))
        if not (is_wanted.exists() and jobs.still_mine(job).update(progress=percent)):
            raise jobs.Stopped

    def mesh() -> dict[str, Any]:
        assert job is not None
        content, seconds = storage.read_verified(job.source_sha256), 0.95 * settings.CELERY_TASK_SOFT_TIME_LIMIT
        try:
            converted = convert(job.name, content, report, seconds, settings.CAD_MEGABYTES)
        except BookletError as error:
            raise error.in_file(job.name) from None
        return {"mesh_sha256": storage.keep_bytes(converted.to_bytes()), "progress": 100}

    if job := jobs.claim(Conversion, conversion_id):
        finish(job, **jobs.attempt(job, mesh))


@transaction.atomic
def finish(job: Conversion, **outcome: Any) -> None:
    workflow.lock(job.revision.vessel_id)
    if jobs.finish(job, **outcome):
        waiting = CheckRun.objects.filter(revision=job.revision_id, state=RunState.QUEUED)
        waiting.update(due_at=timezone.now())
        jobs.announce(*waiting)


def kept(revision: Revision) -> dict[str, str]:
    """The hash of each mesh, by that of the file that it was made from."""
    done = Conversion.objects.filter(
        revision=revision, state=RunState.DONE, source_sha256__in=revision.documents.values("sha256")
    )
    return dict(done.values_list("source_sha256", "mesh_sha256"))


def seals(run_id: int) -> dict[str, Any]:
    """For the log: the meshes that were kept when this check ended. A check with none has no such seal."""
    revision, ended = CheckRun.objects.values_list("revision", "finished_at").get(pk=run_id)
    done = Conversion.objects.filter(revision=revision, state=RunState.DONE, finished_at__lte=ended or timezone.now())
    meshes = {f"mesh {each.pk} of {each.name}": each.mesh_sha256 for each in done}
    return {"files": meshes} if meshes else {}
