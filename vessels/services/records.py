"""What a decision's record holds: names, hashes and versions as they stood, so that it reads the same years later."""

from typing import Any

from django.conf import settings

from criteria import Result
from criteria.result.findings import Finding
from vessels.models import Decision, Revision, State, User
from vessels.services import log, register, remarks, scope
from vessels.text.account import Accepted, Account
from vessels.text.ship import ApprovedShip


def of_decision(user: User, revision: Revision, is_approval: bool = False) -> dict[str, Any]:
    run, vessel = revision.run, revision.vessel
    assert run is not None
    name = revision.approved_booklet.decision.record["vessel"] if revision.approved_booklet else vessel.name
    return {
        "surveyor": str(user),
        "username": user.username,
        "organisation": settings.SOCIETY_NAME or user.organisation.name,
        "vessel": name,
        "imo_number": vessel.imo_number,
        "yard": vessel.yard.name,
        "revision": revision.number,
        "files": list(revision.documents.values("name", "size", "sha256")),
        "booklet_sha256": run.booklet_sha256,
        "result_sha256": log.digest(run.result) if run.result else "",
        "engine": run.engine,
        "contents": dict(revision.contents_marks.values_list("clause", "mark")),
        **_account(revision, is_approval).model_dump(mode="json"),
    }


def of_approval(user: User, revision: Revision, approval: dict[str, Any], second: User | None) -> dict[str, Any]:
    assert revision.run is not None
    record = of_decision(user, revision, is_approval=True) | {
        "approval": approval,
        "remarks": remarks.for_the_letter(revision),
        "countersigned_by": str(second or ""),
        "supersedes": [decision.tracking_number for decision in replaced_by(approval, revision)],
    }
    if not revision.is_instrument:
        ship = ApprovedShip.of(revision.data, Result.model_validate(revision.run.result), approval)
        record["ship"] = ship.model_dump(mode="json", exclude_none=True)
    return record


def replaced_by(approval: dict[str, Any], revision: Revision) -> list[Decision]:
    """Her standing approvals that this one would end."""
    assert revision.run is not None
    is_whole = scope.is_the_whole_booklet(approval, Result.model_validate(revision.run.overview))
    standing = Decision.objects.filter(revision__vessel=revision.vessel, revision__state=State.APPROVED)
    return [each for each in standing if scope.takes_the_place_of(approval, each.record["approval"], is_whole)]


def _account(revision: Revision, is_approval: bool) -> Account:
    if not (revision.run and revision.run.result):
        return Account()
    result = Result.model_validate(revision.run.result)
    return Account(
        scopes=result.scopes,
        conditions=[each.name for each in result.conditions],
        rule_sets=result.rule_sets,
        not_checked=scope.not_checked(result),
        terms=result.terms,
        accepted=to_accept(revision, result) if is_approval else Accepted(),
    )


def to_accept(revision: Revision, result: Result) -> Accepted:
    """What a surveyor accepts by approving."""
    accepted = Accepted.of(result)
    if changes := register.to_review(revision):
        accepted.warnings.insert(0, Finding(code="vessel.changed", severity="warning", message=changes))
    return accepted
