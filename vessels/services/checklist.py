"""The booklet's contents: what its data prove, and the surveyor's marks for the rest."""

from collections.abc import Mapping
from typing import Any

from criteria.messages import Message, joined, msg
from criteria.result.contents import ContentsItem
from vessels import workflow
from vessels.models import ContentsMark, Event, Revision, User
from vessels.refusals import Refusal
from vessels.services import log
from vessels.text import stored


def items(revision: Revision) -> list[dict[str, Any]]:
    """Empty until the check is done."""
    marks = dict(revision.contents_marks.values_list("clause", "mark"))
    listed = (revision.run.result or {}).get("contents", []) if revision.run else []
    return [dict(item, mark=marks.get(item.clause, "")) for item in map(ContentsItem.model_validate, listed)]


def mark(user: User, revision: Revision, marks: Mapping[str, str]) -> None:
    """A blank mark takes one away."""
    with workflow.taking("review", user, revision) as current:
        before = {item["clause"]: item["mark"] for item in items(current)}
        for clause, given in marks.items():
            if clause not in before or given not in ("", *ContentsMark.Mark.values):
                raise Refusal.about(clause[:40], msg("This is not a line of the checklist, or not one of its marks."))
            if not given:
                current.contents_marks.filter(clause=clause).delete()
            elif given != before[clause]:
                current.contents_marks.update_or_create(clause=clause, defaults={"mark": given, "marked_by": user})
        changed = [_in_words(clause, given) for clause, given in marks.items() if given != before[clause]]
        if changed:
            log.write(current, user, Event.Action.MARKED, joined("; ", changed), internal=True)


def _in_words(clause: str, given: str) -> Message:
    return joined(": ", [clause, stored.label(ContentsMark.Mark(given).label) if given else "–"])
