"""Raising, answering and settling remarks. A remark's thread is its lines in the log."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from django.conf import settings
from django.db.models import Max, Prefetch, QuerySet

from criteria.messages import msg, sentences
from criteria.phrases import nearest_name
from criteria.result.findings import Finding
from vessels import workflow
from vessels.models import Event, Remark, Revision, User
from vessels.refusals import Conflict, Refusal
from vessels.services import log
from vessels.text.formatting import in_conditions
from vessels.text.language import say, speaking

MAX_TEXT = 10_000
Action = Event.Action
LOGGED_AS = {
    "send": Action.REMARK_SENT,
    "edit": Action.REMARK_EDITED,
    "delete": Action.REMARK_DELETED,
    "answer": Action.REMARK_ANSWERED,
    "close": Action.REMARK_CLOSED,
    "accept": Action.REMARK_ACCEPTED,
    "carry": Action.REMARK_CARRIED,
    "reopen": Action.REMARK_REOPENED,
    "note": Action.REMARK_NOTED,
}
NEED_WORDS = ("edit", "answer", "accept", "reopen", "note")
THREAD = [LOGGED_AS[step] for step in ("answer", "close", "accept", "carry", "reopen", "note")]


@dataclass(frozen=True)
class Draft:
    text: str
    kind: str = Remark.Kind.ACTION
    internal: bool = False
    condition: str = ""
    criterion: str = ""
    document: str = ""
    page: int | None = None
    finding: str = ""


def of(user: User, revision: Revision) -> QuerySet[Remark]:
    thread = Event.objects.filter(action__in=THREAD).select_related("actor").order_by("id")
    return (
        Remark.objects.visible_to(user)
        .on(revision)
        .select_related("author", "raised_on")
        .defer("raised_on__data")
        .prefetch_related(Prefetch("events", thread.filter(internal=False) if user.is_yard else thread, "thread"))
    )


def add(user: User, revision: Revision, draft: Draft, send: bool = False) -> Remark:
    with workflow.taking("remark", user, revision) as current:
        _confirm_place(current, draft)
        remark = _drafted(user, current, draft)
        return take(user, current, remark, "send") if send and not draft.internal else remark


def _drafted(user: User, revision: Revision, draft: Draft) -> Remark:
    fields = asdict(draft) | ({"kind": Remark.Kind.NOTE} if draft.internal else {})
    remark = Remark.objects.create(vessel_id=revision.vessel_id, raised_on=revision, author=user, **fields)
    log.write(revision, user, Action.REMARK_DRAFTED, draft.text, remark=remark, internal=True)
    return remark


def findings_of(revision: Revision) -> list[Finding]:
    stored = (revision.run.overview or {}).get("findings", []) if revision.run else []
    return [Finding.model_validate(each) for each in stored]


def from_finding(user: User, revision: Revision, index: int, run_id: int | None = None) -> Remark:
    """A draft in the finding's words, in the surveyor's language."""
    workflow.require("remark", user, revision)
    [finding] = _chosen(revision, [index], run_id)
    return add(user, revision, _draft_of(finding))


def from_findings(
    user: User, revision: Revision, indices: Sequence[int], run_id: int | None = None, send: bool = False
) -> list[Remark]:
    """All of them or none. A finding that already has its remark gets no second one."""
    with workflow.taking("remark", user, revision) as current:
        if not indices:
            raise Refusal.about("findings", msg("Choose at least one finding."))
        findings = _chosen(current, list(dict.fromkeys(indices)), run_id)
        pairs = zip(findings, made_of(current, findings), strict=True)
        made = [remark or _drafted(user, current, _draft_of(finding)) for finding, remark in pairs]
        if send and (drafts := [remark.pk for remark in made if remark.state == Remark.State.DRAFT]):
            sent = {remark.pk: remark for remark in send_together(user, current, drafts)}
            return [sent.get(remark.pk, remark) for remark in made]
        return made


def made_of(revision: Revision, findings: Sequence[Finding]) -> list[Remark | None]:
    """The remark that each has become on this revision, known by the words that it was drafted in, in any language."""
    drafted = Event.objects.filter(action=Action.REMARK_DRAFTED, remark__raised_on=revision).exclude(remark__finding="")
    by_words = {event.detail: event.remark for event in drafted.select_related("remark")}
    found: list[Remark | None] = [None] * len(findings)
    for code, _name in settings.LANGUAGES if by_words else ():
        with speaking(code):
            found = [known or by_words.get(_draft_of(each).text) for known, each in zip(found, findings, strict=True)]
    return found


def _chosen(revision: Revision, indices: Sequence[int], run_id: int | None) -> list[Finding]:
    findings = findings_of(revision)
    if run_id not in (None, revision.run_id) or not all(0 <= index < len(findings) for index in indices):
        raise Conflict(msg("This finding is not in the present result. Load the page again."))
    return [findings[index] for index in indices]


def _draft_of(finding: Finding) -> Draft:
    kind = Remark.Kind.NOTE if finding.severity == "note" else Remark.Kind.ACTION
    if len(finding.conditions) > 1:  # a remark has a place for only one
        return Draft(f"{say(finding.message)} {in_conditions(finding.conditions)}", kind, finding=finding.code)
    return Draft(say(finding.message), kind, condition=next(iter(finding.conditions), ""), finding=finding.code)


def send_together(user: User, revision: Revision, ids: Sequence[int]) -> list[Remark]:
    """All of these drafts or none, numbered in the order given. The yard gets one email."""
    with workflow.taking("remark", user, revision) as current:
        if not ids:
            raise Refusal.about("remarks", msg("Choose at least one draft."))
        known = Remark.objects.on(current).in_bulk(ids)
        chosen = [known[pk] for pk in dict.fromkeys(ids) if pk in known]
        if len(chosen) < len(set(ids)) or any("send" not in workflow.steps_for(user, current, each) for each in chosen):
            raise Conflict(msg("One of these is not a draft that can be sent, so none was. Load the page again."))
        _confirm_latest(current)
        for remark in chosen:
            move(user, current, remark, "send", together=[each.pk for each in chosen])
    return chosen


def _confirm_latest(revision: Revision) -> None:
    if revision.series.filter(number__gt=revision.number).exists():
        raise Conflict(msg("A later revision has been submitted. Settle the remark there."))


def _confirm_place(revision: Revision, draft: Draft) -> None:
    conditions = (revision.run.overview or {}).get("conditions", []) if revision.run else []
    known = {
        "condition": list(revision.conditions.values_list("name", flat=True)),
        "criterion": [criterion["id"] for condition in conditions for criterion in condition["criteria"]],
        "document": list(revision.documents.values_list("name", flat=True)),
    }
    for field, names in known.items():
        if (name := getattr(draft, field)) and name not in names:
            raise Refusal.about(
                field, sentences(msg("This revision has none of that name."), nearest_name(name, names))
            )
    if draft.page and not draft.document:
        raise Refusal.about("document", msg("Say which file the page is in."))
    if not draft.text.strip():
        raise Refusal.about("text", msg("Write the remark."))


def take(user: User, revision: Revision, remark: Remark, step: str, text: str = "", kind: str = "") -> Remark:
    workflow.require_role(workflow.REMARK_STEPS[step], user)
    with workflow.taking("answer" if user.is_yard else "remark", user, revision) as current:
        found = Remark.objects.on(current).filter(pk=remark.pk).first()
        if found is None or step not in workflow.steps_for(user, current, found):
            raise Conflict(msg("That cannot be done to this remark as it now stands. Load the page again."))
        if not user.is_yard:
            _confirm_latest(current)
        if not (text := text.strip()) and step in NEED_WORDS:
            raise Refusal.about("text", msg("Write your answer or your reason."))
        if step == "edit":
            found.text = text
            if kind and not found.internal:
                found.kind = kind
        move(user, current, found, step, text)
    return found


def move(
    user: User, revision: Revision, remark: Remark, step: str, text: str = "", together: Sequence[int] = ()
) -> None:
    """Hold the vessel's lock. `together` are the remarks that go out in one email, this one among them."""
    remark.state = workflow.REMARK_STEPS[step].target or remark.state
    if step == "send":
        remark.number = (revision.vessel.remarks.aggregate(last=Max("number"))["last"] or 0) + 1
    if step in ("close", "accept", "reopen"):
        remark.settled_on = revision if step == "close" else None  # a deviation stays with her, and in her letters
        remark.accepted_because = text if step == "accept" else ""
    remark.save()
    internal = step == "note" or remark.number is None
    if revision.number is None:  # an answer from a draft is for the society, which cannot see that draft
        revision = revision.series.filter(number__isnull=False).latest("number")
    seals = log.of_remark(remark) | ({"together": list(together)} if len(together) > 1 else {})
    log.write(revision, user, LOGGED_AS[step], text, remark=remark, internal=internal, seals=seals)
    if step == "delete":
        remark.delete()


def for_the_letter(revision: Revision) -> list[dict[str, Any]]:
    """What is carried, what must be verified on board, and the deviations that were accepted."""
    sent = Remark.objects.on(revision).filter(number__isnull=False)
    on_board = sent.filter(kind=Remark.Kind.ON_BOARD).exclude(state=Remark.State.CLOSED)
    listed = on_board | sent.filter(state=Remark.State.CARRIED) | sent.exclude(accepted_because="")
    return [dict(row) for row in listed.values("number", "kind", "text", "condition", "accepted_because")]
