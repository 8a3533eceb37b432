"""Documents are built once, by a worker. The request waits for it, and so still answers with the file."""

import time
from typing import Any

from django.conf import settings
from django.utils import timezone

import criteria
from criteria.messages import msg
from vessels import storage
from vessels.documents import spreadsheet
from vessels.models import Paper, Printing, Revision, RunState, State
from vessels.refusals import Conflict, Refusal, Unavailable, as_refusal
from vessels.services import jobs, log, papers
from vessels.text.language import speaking

Kind = Printing.Kind
WAIT_FOR_A_WORKER, WAIT_IN_ALL, POLL = 20, 100, 0.1  # seconds; the web server gives up at 120


def document(revision: Revision, kind: Printing.Kind, language: str) -> str:
    """The SHA-256 under which it is stored."""
    if paper := Paper.objects.filter(decision__revision=revision, kind=kind, language=language).first():
        return paper.sha256
    if kind == Kind.STAMPED:
        papers.to_stamp(revision)
    elif not (revision.run and revision.run.state == RunState.DONE):
        raise Conflict(msg("The check has no result yet."))
    job = _awaited(_ordered(revision, kind, language))
    if job.state == RunState.FAILED:
        refusal = Conflict(job.error_words, code=job.refusal.get("code"))
        refusal.status = job.refusal.get("status", refusal.status)
        raise refusal
    return job.sha256


def _ordered(revision: Revision, kind: Printing.Kind, language: str) -> Printing:
    """One that failed is tried again, since the signing key or the timestamp authority may have been mended."""
    society = [settings.SOCIETY_NAME, settings.SOCIETY_ADDRESS, settings.SOCIETY_LOGO, settings.TIME_ZONE]
    shown = [revision.number, revision.state == State.APPROVED, revision.vessel.yard.name]
    edition = log.digest([criteria.__version__, society, shown])
    job, is_new = Printing.objects.get_or_create(run_id=revision.run_id, kind=kind, language=language, edition=edition)
    afresh = {"state": RunState.QUEUED, "attempts": 0, "touched_at": timezone.now(), "due_at": timezone.now()}
    if is_new or Printing.objects.filter(pk=job.pk, state=RunState.FAILED).update(refusal={}, **afresh):
        job.refresh_from_db()
        if settings.REDIS_URL:
            jobs.announce(job)
    return job


def _awaited(job: Printing) -> Printing:
    """This process is the worker where there is no broker, and stands in where no worker comes."""
    began = time.monotonic()
    while job.pending:
        waited = time.monotonic() - began
        if waited > WAIT_IN_ALL:
            raise Unavailable(msg("The document is still being made. Ask for it again in a minute."), code="not_ready")
        if job.state == RunState.QUEUED and (not settings.REDIS_URL or waited > WAIT_FOR_A_WORKER):
            execute(job.pk)
        else:
            time.sleep(POLL)
        job.refresh_from_db()
    return job


def execute(printing_id: int) -> None:
    if job := jobs.claim(Printing, printing_id):
        jobs.finish(job, **jobs.attempt(job, lambda: _outcome(job)))


def _outcome(job: Printing) -> dict[str, Any]:
    try:
        return {"sha256": storage.keep_bytes(_built(job)), "error": ""}
    except (Refusal, storage.DamagedFile) as error:
        refusal = as_refusal(error)
        assert refusal is not None
        return {"error": refusal.message, "refusal": {"status": refusal.status, "code": refusal.code}}


def _built(job: Printing) -> bytes:
    revision = Revision.objects.get(runs=job.run_id)
    if revision.run_id != job.run_id:
        raise Conflict(msg("Another check took its place."))
    if job.kind == Kind.STAMPED:
        return papers.stamped_booklet(revision, job.language)
    if job.kind == Kind.REPORT:
        return papers.report_of(revision, job.language)
    with speaking(job.language):
        return spreadsheet.workbook(papers.result_of(revision))
