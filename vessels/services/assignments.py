"""Who reviews a revision, and by when."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Count, Min, Q, QuerySet
from django.utils import timezone

from criteria.messages import Message, msg, sentences
from vessels import workflow
from vessels.models import Event, Revision, Role, State, User
from vessels.models.revisions import UNDER_REVIEW
from vessels.refusals import Refusal
from vessels.services import log


def surveyors() -> QuerySet[User]:
    return User.objects.filter(role=Role.SURVEYOR, is_active=True)


def assign(
    user: User, revision: Revision, surveyor: User | None, countersigner: User | None, due: date | None
) -> Revision:
    with workflow.taking("assign", user, revision) as current:
        proposal = current.proposals.last() if current.state == State.COUNTERSIGNING else None
        if countersigner and countersigner in (surveyor, proposal and proposal.proposed_by):
            raise Refusal.about("countersigner", msg("The second surveyor must be another person."))
        if current.countersigner and not countersigner and not user.is_administrator:
            raise Refusal.about("countersigner", msg("Only an administrator may do without the second surveyor."))
        current.surveyor, current.countersigner, current.due = surveyor, countersigner, due
        log.write(current, user, Event.Action.ASSIGNED, _in_words(current), internal=True)
    return current


def _in_words(revision: Revision) -> Message:
    surveyor, second, due = revision.surveyor, revision.countersigner, revision.due
    return sentences(
        msg("To “{name}”.", name=surveyor) if surveyor else msg("To nobody."),
        msg("To be countersigned by “{name}”.", name=second) if second else None,
        msg("Due {day}.", day=due) if due else None,
    )


@dataclass(frozen=True)
class Load:
    surveyor: User | None
    """None for what nobody has taken."""
    reviewing: int = 0
    overdue: int = 0
    next_due: date | None = None
    countersigning: int = 0


def workload() -> list[Load]:
    waiting, late = Revision.objects.filter(state__in=UNDER_REVIEW).order_by(), Q(due__lt=timezone.localdate())
    counts = waiting.values("surveyor").annotate(
        reviewing=Count("pk"), overdue=Count("pk", filter=late), next_due=Min("due")
    )
    own: dict[int | None, Any] = {
        row["surveyor"]: {name: value for name, value in row.items() if name != "surveyor"} for row in counts
    }
    second = dict(waiting.filter(state=State.COUNTERSIGNING).values_list("countersigner").annotate(Count("pk")))
    people = [None, *(surveyors() | User.objects.filter(pk__in=[pk for pk in own if pk]))]
    keys = [person.pk if person else None for person in people]
    return [
        Load(person, **own.get(key, {}), countersigning=second.get(key, 0))
        for person, key in zip(people, keys, strict=True)
    ]
