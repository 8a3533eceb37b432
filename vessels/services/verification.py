"""Proving the records: the chain, and everything that its events vouch for."""

from collections.abc import Iterator

from django.core.exceptions import ObjectDoesNotExist
from django.db.models import Exists, OuterRef

from vessels import storage
from vessels.database import triggers
from vessels.models import CheckRun, Decision, Event, Paper, Remark, Revision, RunState, State
from vessels.services import checks, log

Action = Event.Action
LEADS_TO = {Action.SUBMITTED: State.SUBMITTED, Action.PROPOSED: State.COUNTERSIGNING, Action.DECLINED: State.SUBMITTED}
LEADS_TO |= {action: State(action.value) for action in Action if action.value in State.values}


def faults(known_head: str = "") -> Iterator[str]:
    """`known_head` is a hash noted earlier, elsewhere. It shows a chain that was cut short or written anew."""
    if lost := triggers.missing("default"):
        yield f"These guards are off, so records can be changed: {', '.join(lost)}. Run `migrate` to put them back."
    previous, files, states, remarks = log.FIRST, dict[str, str](), dict[int, str](), dict[int, str]()
    for event in Event.objects.order_by("id").iterator():
        if event.previous != previous:
            yield f"Event {event.pk} does not follow the one before it: one was removed or put in."
        if log.digest(log.content(event)) != event.sha256:
            yield f"Event {event.pk} has been changed."
        elif not _holds(event):
            yield f"What event {event.pk} ({event.action}, submission {event.revision_id}) recorded has been changed."
        previous, known_head = event.sha256, "" if event.sha256 == known_head else known_head
        named = event.seals.get("files", {}) | ({"booklet": event.seals["booklet"]} if "booklet" in event.seals else {})
        files |= {sha256: f"“{name}” of submission {event.revision_id}" for name, sha256 in named.items()}
        if event.revision_id and event.action in LEADS_TO:
            states[event.revision_id] = LEADS_TO[Action(event.action)]
        if event.remark_id and "remark" in event.seals:
            remarks[event.remark_id] = event.seals["remark"]
    if known_head:
        yield f"The chain does not hold {known_head}: it was cut short, or written anew."
    yield from _unvouched(states, remarks)
    for sha256, name in files.items():
        try:
            storage.open_verified(sha256).close()
        except storage.DamagedFile as error:
            yield f"{name}: {error}"


def _holds(event: Event) -> bool:
    seals = event.seals
    try:
        if "data" in seals:
            return bool(seals == log.of_revision(Revision(pk=event.revision_id)))
        if "check" in seals:
            return bool(seals == checks.seals(seals["check"]))
        if "decision" in seals:
            return bool(seals == log.of_decision(Decision.objects.get(revision=event.revision_id)))
        if "paper" in seals:
            return Paper.objects.get(pk=seals["paper"]).sha256 in seals["files"].values()
    except ObjectDoesNotExist:
        return False
    return True


def _unvouched(states: dict[int, str], remarks: dict[int, str]) -> Iterator[str]:
    for pk, state in Revision.objects.values_list("pk", "state").iterator():
        if states.get(pk, State.DRAFT) != state:
            yield f"Submission {pk} is “{state}”, which is not where the log left it."
    for remark in Remark.objects.filter(number__isnull=False).iterator():
        if remarks.get(remark.pk) != log.of_remark(remark)["remark"]:
            yield f"Remark {remark.number} of vessel {remark.vessel_id} is not as the log left it."
    for kind, rows, key in (
        ("Check", CheckRun.objects.filter(state=RunState.DONE), "check"),
        ("Paper", Paper.objects.all(), "paper"),
    ):
        logged = set(Event.objects.filter(seals__has_key=key).values_list(f"seals__{key}", flat=True))
        yield from (f"{kind} {pk} is not in the log." for pk in rows.values_list("pk", flat=True) if pk not in logged)
    decided = Event.objects.filter(revision=OuterRef("revision"), seals__has_key="decision")
    for pk in Decision.objects.exclude(Exists(decided)).values_list("revision", flat=True):
        yield f"The decision on submission {pk} is not in the log."
