"""For lists: how many remarks stand open on each revision, and whose turn it is."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Exists, F, Func, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce

from vessels.models import Event, Remark, Revision, State
from vessels.models.revisions import UNDER_REVIEW

WITH_REMARKS = (State.DRAFT, *UNDER_REVIEW, State.RETURNED, State.APPROVED)
LATEST = 2**31 - 1  # a draft has no number yet, and comes after all that have


@dataclass(frozen=True)
class Standing:
    open: int = 0
    answered: int = 0
    waiting_for: tuple[str, ...] = ()
    """Any of yard, surveyor and countersigner."""


def with_standing(revisions: QuerySet[Revision]) -> QuerySet[Revision]:
    """So that `standing_of` needs no query of its own."""
    inherited = Q(raised_on__kind=OuterRef("kind"), raised_on__number__lte=Coalesce(OuterRef("number"), LATEST))
    hers = Remark.objects.filter(inherited, vessel=OuterRef("vessel")).exclude(kind=Remark.Kind.NOTE).order_by()

    def count(state: str) -> Subquery:
        return Subquery(hers.filter(state=state).values(count=Func(F("pk"), function="COUNT")))

    # A remark from before this revision is not the yard's turn: the revision is its answer.
    asked = Event.objects.filter(
        revision=OuterRef("pk"),
        action__in=(Event.Action.REMARK_SENT, Event.Action.REMARK_REOPENED),
        remark__kind=Remark.Kind.ACTION,
        remark__state=Remark.State.OPEN,
    )
    later = Revision.objects.filter(vessel=OuterRef("vessel"), kind=OuterRef("kind"), number__gt=OuterRef("number"))
    return revisions.annotate(
        remarks_open=count(Remark.State.OPEN),
        remarks_answered=count(Remark.State.ANSWERED),
        yard_is_asked=Exists(asked),
        is_followed=Exists(later),
    )


def standing_of(revision: Revision) -> Standing:
    found: Any = revision
    if not hasattr(revision, "is_followed"):
        found = with_standing(Revision.objects.only("state")).get(pk=revision.pk)
    if revision.state not in WITH_REMARKS or found.is_followed:
        return Standing()
    waiting_for = []
    if revision.state in (State.DRAFT, State.RETURNED) or (revision.state in UNDER_REVIEW and found.yard_is_asked):
        waiting_for.append("yard")
    if revision.state == State.SUBMITTED and (found.remarks_answered or not found.yard_is_asked):
        waiting_for.append("surveyor")
    if revision.state == State.COUNTERSIGNING:
        waiting_for.append("countersigner")
    return Standing(found.remarks_open, found.remarks_answered, tuple(waiting_for))
