"""Approving, countersigning, returning, rejecting and withdrawing."""

import secrets
from typing import Any

from django.conf import settings

from criteria import Result
from criteria.messages import msg
from criteria.phrases import listing
from vessels import storage, workflow
from vessels.models import CheckRun, Decision, Event, Remark, Revision, RunState, User
from vessels.refusals import Conflict, NotAllowed, Refusal
from vessels.services import assignments, checks, instrument_scope, log, papers, records, register, remarks, scope
from vessels.services.scope import Approval

MAX_REASON = 10_000
PLAIN_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"  # none that can be misread on paper
Action = Event.Action
result_sha256 = log.digest


def decide(
    user: User, revision: Revision, kind: str, reason: str, run_id: int | None = None, approval: Approval | None = None
) -> Decision | None:
    """`run_id` is the check that the surveyor saw. None is returned where a second surveyor has yet to sign."""
    with workflow.taking(kind, user, revision) as current:
        run, reason = _run_seen(current, run_id), reason.strip()
        if current.surveyor not in (None, user):
            raise Conflict(
                msg("It is assigned to “{name}”. Assign it to yourself before you decide.", name=current.surveyor)
            )
        if current.countersigner == user:
            raise Conflict(msg("You are its second surveyor. Another must decide first."))
        current.surveyor = user
        if kind != Decision.Kind.APPROVE:
            if not reason:
                raise Refusal.about("reason", msg("Give the yard your reason."))
            decision = _write(user, current, kind, reason, records.of_decision(user, current))
            if kind == Decision.Kind.REJECT and not current.is_instrument:
                register.take_back(current)
            return decision
        _confirm_approvable(current, run, reason)
        terms = scope.settled(approval or Approval(), current, Result.model_validate(run.result), bool(reason))
        papers.confirm_stampable(current, terms["booklet_file"])
        if not (settings.REQUIRE_COUNTERSIGNATURE or current.countersigner):
            return _approve(user, current, reason, terms, None)
        seen = log.digest(remarks.for_the_letter(current))
        current.proposals.create(reason=reason, approval=terms, remarks_sha256=seen, proposed_by=user)
        workflow.follow("propose", current)
        log.write(current, user, Action.PROPOSED, reason, internal=True)
    return None


def countersign(user: User, revision: Revision, run_id: int | None = None) -> Decision:
    with workflow.taking("countersign", user, revision) as current:
        proposal = current.proposals.latest("id")
        if user == proposal.proposed_by or current.countersigner not in (None, user):
            raise NotAllowed(msg("The countersignature is another surveyor's to give."))
        if not assignments.surveyors().filter(pk=proposal.proposed_by_id).exists():
            raise Conflict(msg("Whoever proposed this approval is no longer an active surveyor. Send it back."))
        _confirm_approvable(current, _run_seen(current, run_id), proposal.reason)
        if proposal.remarks_sha256 != log.digest(remarks.for_the_letter(current)):
            raise Conflict(msg("The letter's remarks have changed since the first surveyor signed. Send it back."))
        current.countersigner = user
        return _approve(proposal.proposed_by, current, proposal.reason, proposal.approval, user)


def decline(user: User, revision: Revision, reason: str) -> Revision:
    """Back to the first surveyor, who may also take it back."""
    return _with_reason("decline", Action.DECLINED, user, revision, reason)


def withdraw(user: User, revision: Revision, reason: str) -> Revision:
    return _with_reason("withdraw", Action.WITHDRAWN, user, revision, reason)


def _with_reason(step: str, action: str, user: User, revision: Revision, reason: str) -> Revision:
    with workflow.taking(step, user, revision) as current:
        if not reason.strip():
            raise Refusal.about("reason", msg("Give your reason."))
        log.write(current, user, action, reason.strip(), internal=action == Action.DECLINED)
    return current


def _run_seen(revision: Revision, run_id: int | None) -> CheckRun:
    assert revision.run is not None
    if run_id not in (None, revision.run_id):
        raise Conflict(msg("The check was run again since you opened it. Look at the new result, then decide."))
    return revision.run


def _confirm_approvable(revision: Revision, run: CheckRun, reason: str) -> None:
    if run.state != RunState.DONE:
        raise Conflict(msg("There is no result to approve. Wait for the check, or run it again if it failed."))
    if checks.needs_another(revision):
        why = msg(
            "The engine or the criteria have changed since this check. Run it again before approving. "
            "If it awaits a countersignature, send it back first."
        )
        raise Conflict(why, code="stale_check")
    instrument_scope.confirm_approvable(revision, reason)
    if blocking := Remark.objects.on(revision).blocking():
        numbers = listing(str(remark.number) for remark in blocking)
        why = msg("These remarks still ask for action: {numbers}. Settle them first.", numbers=numbers)
        raise Conflict(why, code="open_remarks")
    if run.verdict != "pass" and not reason:
        raise Refusal.about("reason", msg("The verdict is not a pass. Write your justification for approving it."))
    try:
        for sha256 in (run.booklet_sha256, *revision.documents.values_list("sha256", flat=True)):
            storage.open_verified(sha256).close()
    except storage.DamagedFile as error:
        raise Conflict(str(error)) from None


def _approve(user: User, revision: Revision, reason: str, approval: dict[str, Any], second: User | None) -> Decision:
    on_it = Remark.objects.on(revision)
    for remark in on_it.filter(kind=Remark.Kind.ON_BOARD, state__in=workflow.REMARK_STEPS["carry"].sources):
        remarks.move(second or user, revision, remark, "carry")
    earlier, record = records.replaced_by(approval, revision), records.of_approval(user, revision, approval, second)
    decision = _write(user, revision, Decision.Kind.APPROVE, reason, record, second)
    for old in earlier:
        workflow.follow("supersede", old.revision)
        log.write(old.revision, second or user, Action.SUPERSEDED, msg("By revision {number}", number=revision.number))
    papers.issue_letters(decision)
    return decision


def _write(
    user: User, revision: Revision, kind: str, reason: str, record: dict[str, Any], second: User | None = None
) -> Decision:
    run = _run_seen(revision, None)
    decision = Decision.objects.create(
        revision=revision,
        run=run,
        kind=kind,
        reason=reason,
        verdict=run.verdict,
        decided_by=user,
        tracking_number=_tracking_number() if kind == Decision.Kind.APPROVE else "",
        record=record,
    )
    log.write(revision, second or user, str(workflow.TRANSITIONS[kind].target), reason, seals=log.of_decision(decision))
    return decision


def _tracking_number() -> str:
    groups = ("".join(secrets.choice(PLAIN_LETTERS) for _ in range(4)) for _ in range(4))
    return "-".join(groups)
