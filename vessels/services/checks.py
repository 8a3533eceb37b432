"""Queueing, running and cancelling checks."""

import time
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from django.conf import settings
from django.db import transaction
from django.utils import timezone

import criteria
from criteria.booklet.instrument import Instrument
from criteria.damage.work import chunk_count
from criteria.instrument.check import check_instrument
from criteria.messages import msg, sentences
from criteria.result import scope_words
from criteria.result.scopes import Scope
from criteria.rules.catalogue import titles
from vessels import storage, workflow
from vessels.models import CheckRun, Event, Revision, RunState, User
from vessels.refusals import Conflict, NotAllowed, Refusal
from vessels.services import conversions, flooding, jobs, log, overview, ships, terms


def queue(revision: Revision) -> None:
    """Gives the revision a new run; the caller saves the revision."""
    _stop(revision, msg("Another check took its place."))
    revision.run = CheckRun.objects.create(
        revision=revision, booklet_sha256=revision.booklet_sha256, terms=terms.in_force(revision)
    )
    jobs.announce(revision.run)


def needs_another(revision: Revision) -> bool:
    """Whether its run failed, or was made by another version of the engine or on other terms."""
    run = revision.run
    if run is None or terms.have_changed(revision):
        return True
    return run.state == RunState.FAILED or (not run.pending and run.engine != criteria.__version__)


def rerun(user: User, revision: Revision) -> Revision:
    with workflow.taking("rerun", user, revision) as current:
        if not needs_another(current):
            raise Conflict(msg("The check is under way, or already done by this version of the engine."))
        queue(current)
        log.write(current, user, Event.Action.RERUN)
    return current


def cancel(user: User, revision: Revision) -> Revision:
    with workflow.taking("cancel", user, revision) as current:
        if user.is_yard and current.allowances.exists():
            raise NotAllowed(msg("The surveyor started this check."))
        reason = msg("The check was cancelled.")
        if not _stop(current, reason):
            raise Conflict(msg("The check has already ended."))
        log.write(current, user, Event.Action.CHECK_FAILED, reason)
    return current


def _stop(revision: Revision, reason: str) -> bool:
    pending = revision.runs.exclude(state__in=(RunState.DONE, RunState.FAILED))
    for run in pending.only("pk", "revision"):
        run.chunks.all().delete()
    return bool(pending.update(state=RunState.FAILED, finished_at=timezone.now(), **CheckRun.error_fields(reason)))


def allow(user: User, revision: Revision, data: Any, reason: str) -> Revision:
    """Replaces the surveyor's terms, and checks the booklet again on the new ones."""
    with workflow.taking("review", user, revision) as current:
        if current.is_instrument:
            raise Conflict(msg("A loading instrument is checked on the terms of her approved booklet."))
        allowed = terms.validated(current, data)
        if not (reason := reason.strip()):
            raise Refusal.about("reason", msg("Give your reason for these terms."))
        current.allowances.create(data=allowed, reason=reason, allowed_by=user)
        queue(current)
        in_force = criteria.Terms.from_data(terms.in_force(current))
        log.write(current, user, Event.Action.ALLOWED, sentences(*in_force.in_words(titles(in_force))))
    return current


def execute(run_id: int) -> None:
    if run := jobs.claim(CheckRun, run_id):
        finish(run, **jobs.attempt(run, lambda: _assess(run)))


def _assess(run: CheckRun) -> dict[str, Any]:
    deadline = time.monotonic() + settings.CELERY_TASK_SOFT_TIME_LIMIT

    def report(done: int, total: int) -> None:
        if time.monotonic() > deadline:  # the embedded worker has no Celery to stop it
            raise SoftTimeLimitExceeded
        if (percent := 100 * done // total) >= run.progress + 10:
            run.progress = percent
            jobs.reconnect()
            if not jobs.still_mine(run).update(progress=percent):
                raise jobs.Stopped

    conversions.wait_for(run)
    booklet, on_terms = ships.inputs(run)
    count = chunk_count(booklet, on_terms)
    if (chunks := flooding.outputs(run, count)) is None:
        flooding.share_out(run, count)
        raise jobs.Stopped
    result = _of_its_kind(run, criteria.assess(booklet, report, on_terms, chunks)).model_dump(mode="json")
    listed = {name: result[name] for name in ("verdict", "scopes", "engine")}
    reserves = overview.reserves_of(booklet, on_terms) if result["conditions"] else {}
    return listed | {"result": result, "overview": overview.of(result, reserves)}


def _of_its_kind(run: CheckRun, of_the_booklet: criteria.Result) -> criteria.Result:
    if not run.revision.is_instrument:
        return of_the_booklet
    booklet, on_terms = ships.inputs(run)
    instrument, stored = Instrument.from_data(run.revision.instrument), dict(ships.files_of(run.revision))
    printouts = ((name, storage.read_verified(stored[name])) for name in instrument.files)
    return check_instrument(booklet, of_the_booklet, instrument, printouts, on_terms)


def recalculated(run: CheckRun) -> criteria.Result:
    """By this engine, from the run's own input and on its own terms. Nothing is stored."""
    booklet, on_terms = ships.inputs(run)
    return _of_its_kind(run, criteria.assess(booklet, terms=on_terms))


@transaction.atomic
def finish(run: CheckRun, **outcome: Any) -> None:
    workflow.lock(run.revision.vessel_id)
    if not jobs.finish(run, progress=100, **outcome):
        return
    run.chunks.all().delete()
    if "error" in outcome:
        log.write(run.revision, None, Event.Action.CHECK_FAILED, outcome["error"])
    else:
        verdict = scope_words.OUTCOMES[outcome["verdict"]]
        detail = sentences(
            msg("Verdict: {verdict} (engine {engine}).", verdict=verdict, engine=outcome["engine"]),
            scope_words.in_brief(map(Scope.model_validate, outcome["scopes"])),
        )
        log.write(run.revision, None, Event.Action.CHECKED, detail, seals=seals(run.pk))


def seals(run_id: int) -> dict[str, Any]:
    names = ("result", "overview", "verdict", "scopes", "terms", "booklet_sha256")
    stored: dict[str, Any] = dict(CheckRun.objects.values(*names).get(pk=run_id))
    if not stored["scopes"]:  # release 0.1 stored none, and its hashes must still hold
        del stored["scopes"]
    digests = {"result": log.digest(stored.pop("result")), "basis": log.digest(stored)}
    return {"check": run_id, **digests, **conversions.seals(run_id)}
