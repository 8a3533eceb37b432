"""What the approval of a loading instrument covers, as its record keeps it."""

from typing import Any

from criteria import Result
from criteria.messages import msg
from criteria.phrases import listing
from vessels.models import ContentsMark, Revision
from vessels.refusals import Conflict, Refusal


def confirm_current(revision: Revision) -> None:
    if revision.is_out_of_date:
        raise Conflict(msg("The booklet's approval no longer stands. Submit the instrument against the present one."))


def confirm_approvable(revision: Revision, reason: str) -> None:
    confirm_current(revision)
    missing = revision.contents_marks.filter(mark=ContentsMark.Mark.MISSING).values_list("clause", flat=True)
    if revision.is_instrument and missing and not reason:
        why = msg("The checklist marks {lines} as missing. Write your justification.", lines=listing(sorted(missing)))
        raise Refusal.about("reason", why)


def settled(asked: dict[str, Any], revision: Revision, result: Result) -> dict[str, Any]:
    """A program for safe return to port may stand beside her everyday one, so each has a scope of its own."""
    found, booklet = result.instrument, revision.approved_booklet
    assert found and booklet
    if not any(row.references for run in found.runs for row in run.figures):
        raise Refusal.about("scope", msg("No figure of a test condition could be compared, so it cannot be approved."))
    is_final = asked["stage"] == booklet.decision.record["approval"]["stage"] == "final"
    return {
        "stage": "final" if is_final else "preliminary",
        "scope": ["return_to_port" if found.type == 4 else "instrument"],
        "covers": "conditions",
        "loading_conditions": found.test_conditions,
        "conditions_of_approval": [line.strip() for line in asked["conditions_of_approval"] if line.strip()],
        "booklet_file": "",
        "instrument": found.model_dump(include={"program", "version", "type"})
        | {"booklet_revision": booklet.number, "booklet_approval": booklet.decision.tracking_number},
    }
