"""What may be done to a revision or a remark, in which state and by whom. Pages and API both ask these tables."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.db import transaction

from criteria.messages import msg, sentences
from vessels.models import Remark, Revision, Role, State, User, Vessel
from vessels.models.revisions import UNDER_REVIEW
from vessels.refusals import Conflict, NotAllowed
from vessels.text import stored

YARD, SURVEYOR, PORTAL = (Role.YARD,), (Role.SURVEYOR,), ()
CLOSED = (State.REPLACED, State.APPROVED, State.SUPERSEDED, State.WITHDRAWN, State.RETURNED, State.REJECTED)
OF_A_BOOKLET = ("edit", "revise")
WRITTEN_BY_STEPS = ("state", "number", "run", "submitted_by", "submitted_at", "surveyor", "countersigner", "due")


@dataclass(frozen=True)
class Transition:
    roles: tuple[Role, ...]
    sources: tuple[str, ...]
    target: str | None = None


TRANSITIONS = {
    "edit": Transition(YARD, (State.DRAFT,)),
    "discard": Transition(YARD, (State.DRAFT,), State.DISCARDED),
    "submit": Transition(YARD, (State.DRAFT,), State.SUBMITTED),
    "revise": Transition(YARD, (*UNDER_REVIEW, *CLOSED)),
    "answer": Transition(YARD, (State.DRAFT, *UNDER_REVIEW, *CLOSED)),
    "replace": Transition(PORTAL, UNDER_REVIEW, State.REPLACED),
    "rerun": Transition((*YARD, *SURVEYOR), (State.DRAFT, State.SUBMITTED)),
    "cancel": Transition((*YARD, *SURVEYOR), (State.DRAFT, State.SUBMITTED)),
    "assign": Transition((*SURVEYOR, Role.ADMINISTRATOR), UNDER_REVIEW),
    "review": Transition(SURVEYOR, (State.SUBMITTED,)),
    "remark": Transition(SURVEYOR, (*UNDER_REVIEW, State.RETURNED)),
    "approve": Transition(SURVEYOR, (State.SUBMITTED,), State.APPROVED),
    "propose": Transition(PORTAL, (State.SUBMITTED,), State.COUNTERSIGNING),  # approving, where two must sign
    "countersign": Transition(SURVEYOR, (State.COUNTERSIGNING,), State.APPROVED),
    "decline": Transition(SURVEYOR, (State.COUNTERSIGNING,), State.SUBMITTED),
    "return": Transition(SURVEYOR, (State.SUBMITTED,), State.RETURNED),
    "reject": Transition(SURVEYOR, (State.SUBMITTED,), State.REJECTED),
    "supersede": Transition(PORTAL, (State.APPROVED,), State.SUPERSEDED),
    "withdraw": Transition(SURVEYOR, (State.APPROVED,), State.WITHDRAWN),
}

_R = Remark.State
REMARK_STEPS = {
    "send": Transition(SURVEYOR, (_R.DRAFT,), _R.OPEN),
    "edit": Transition(SURVEYOR, (_R.DRAFT,)),
    "delete": Transition(SURVEYOR, (_R.DRAFT,)),
    "answer": Transition(YARD, (_R.OPEN, _R.ANSWERED), _R.ANSWERED),
    "close": Transition(SURVEYOR, (_R.OPEN, _R.ANSWERED), _R.CLOSED),
    "accept": Transition(SURVEYOR, (_R.OPEN, _R.ANSWERED), _R.CLOSED),
    "carry": Transition(SURVEYOR, (_R.OPEN, _R.ANSWERED), _R.CARRIED),
    "reopen": Transition(SURVEYOR, (_R.ANSWERED, _R.CLOSED, _R.CARRIED), _R.OPEN),
    "note": Transition(SURVEYOR, (_R.OPEN, _R.ANSWERED, _R.CLOSED, _R.CARRIED)),
}


def _open_to(user: User, state: str, table: dict[str, Transition]) -> list[str]:
    return [name for name, step in table.items() if user.role in step.roles and state in step.sources]


def actions_for(user: User, revision: Revision) -> list[str]:
    found = _open_to(user, revision.state, TRANSITIONS)
    return [name for name in found if not (revision.is_instrument and name in OF_A_BOOKLET)]


def steps_for(user: User, revision: Revision, remark: Remark) -> list[str]:
    if not {"remark", "answer"} & set(actions_for(user, revision)):
        return []
    return [step for step in _open_to(user, remark.state, REMARK_STEPS) if not (step == "send" and remark.internal)]


def require_role(step: Transition, user: User) -> None:
    if user.role not in step.roles:
        raise NotAllowed(msg("Your role may not do this."))


def require(action: str, user: User, revision: Revision) -> None:
    require_role(step := TRANSITIONS[action], user)
    if revision.is_instrument and action in OF_A_BOOKLET:
        raise Conflict(msg("A loading instrument is not edited. Add it again, from the approved booklet."))
    if revision.state not in step.sources:
        state = stored.label(State(revision.state).label)
        why = msg("That cannot be done to this revision. Its state is: {state}.", state=state)
        raise Conflict(sentences(why, msg("Start a new revision from it.") if action == "edit" else None))


def lock(vessel_id: int) -> Vessel:
    """The vessel's lock puts everything that is done to her in turn."""
    return Vessel.objects.select_for_update(no_key=True).get(pk=vessel_id)


@contextmanager
def taking(action: str, user: User, revision: Revision) -> Iterator[Revision]:
    """One step, in one transaction, on a fresh copy of the revision."""
    with transaction.atomic():
        lock(revision.vessel_id)
        current = Revision.objects.visible_to(user).filter(pk=revision.pk).first()
        if current is None:
            raise Conflict(msg("This revision is no longer there."))
        require(action, user, current)
        before = current.state
        yield current
        if current.state == before:
            current.state = TRANSITIONS[action].target or before
        current.save(update_fields=WRITTEN_BY_STEPS)


def follow(action: str, revision: Revision) -> None:
    """A step that the portal takes as the consequence of another. Hold the vessel's lock."""
    step = TRANSITIONS[action]
    assert revision.state in step.sources and step.target
    revision.state = step.target
    revision.save(update_fields=["state"])
