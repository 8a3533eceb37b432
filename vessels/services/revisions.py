"""A yard's work on a revision, from upload to submitting."""

from collections.abc import Iterable, Sequence
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.files import File
from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from criteria import Booklet, BookletError, Problem
from criteria.booklet.frames import frames_of, in_metres
from criteria.booklet.vessel import Vessel as Particulars
from criteria.messages import joined, msg, sentences
from criteria.phrases import listing
from criteria.readers import geometry_files
from criteria.readers.text import same_name
from vessels import storage, workflow
from vessels.models import Document, Event, LoadingCondition, Revision, Role, State, User, Vessel
from vessels.models.revisions import Kind
from vessels.refusals import Conflict, NotAllowed, Refusal
from vessels.services import checks, instrument_scope, log, register, sources, uploads

Action = Event.Action
HER_OWN = ("inclining_test", "lightship_history", "issued")


def start(
    user: User,
    files: Sequence["File[Any]"],
    vessel: Vessel | None = None,
    submit_now: bool = False,
    data_name: str | None = None,
    key: str = "",
    same_vessel: bool = False,
) -> Revision:
    """A new revision from uploaded files. The vessel is found from the booklet, or made, unless one is given.

    The same request with the same `key` gives the revision that it gave before.
    """
    if not user.is_yard:
        raise NotAllowed(msg("Only a yard may submit a booklet."))
    upload = uploads.receive(files, needs_data=True, data_name=data_name)
    booklet = upload.booklet
    assert booklet is not None
    is_hers = vessel is not None
    with transaction.atomic():
        register.lock(user.organisation)
        asked = [sorted((each.name, each.sha256) for each in upload.documents), vessel and vessel.pk, submit_now]
        request = {"request_key": log.digest(key), "request_sha256": log.digest(asked)} if key else {}
        if key and (before := Revision.objects.filter(created_by=user, request_key=request["request_key"]).first()):
            if before.request_sha256 != request["request_sha256"]:
                raise Conflict(msg("This Idempotency-Key came with another request. Use a new one."), code="key_reused")
            return before
        vessel = workflow.lock((vessel or register.find_or_add(user.organisation, booklet.vessel)).pk)
        revision = Revision.objects.create(vessel=vessel, created_by=user, data={}, **request)
        upload.attach_to(revision)
        if is_hers:
            _carry_geometry(revision, booklet)
        _take_data(revision, booklet)
        _changed(revision, booklet, user, Action.DRAFTED, listing(document.name for document in upload.documents))
        return submit(user, revision, same_vessel) if submit_now else revision


@transaction.atomic
def start_blank(user: User, data: Any) -> Revision:
    """A new vessel, with a draft that needs no file: her particulars, and any other fields that are known."""
    if not user.is_yard:
        raise NotAllowed(msg("Only a yard may submit a booklet."))
    booklet = validated({"format": 1, **data} if isinstance(data, dict) else data)
    register.lock(user.organisation)
    vessel = workflow.lock(register.find_or_add(user.organisation, booklet.vessel).pk)
    if vessel.revisions.exclude(state=State.DISCARDED).exists():
        message = msg("You already have “{name}”. Go on from her page, or give this ship her own name.", name=vessel)
        raise Refusal.about("vessel.name", message)
    register.describe(vessel, booklet.vessel)
    return _copy(user, vessel, booklet, (), msg("From her particulars"))


def validated(data: Any) -> Booklet:
    """Any x in it may be a frame number."""
    try:
        if isinstance(data, dict):
            data = in_metres(data, frames_of(data))
        return Booklet.from_data(data)
    except BookletError as error:
        raise Refusal(msg("The booklet was not saved."), error.problems, "invalid_booklet") from None


def latest(user: User, vessel: Vessel) -> Revision | None:
    """Her newest draft, if it is newer than her last revision; else that revision."""
    hers = Revision.objects.visible_to(user).filter(vessel=vessel, kind=Kind.BOOKLET)
    last = hers.filter(number__isnull=False).order_by("-number").first()
    drafts = hers.filter(state=State.DRAFT)
    return (drafts.filter(pk__gt=last.pk) if last else drafts).first() or last


def carry_on(user: User, vessel: Vessel) -> Revision:
    """A draft with all that she already has."""
    if (found := latest(user, vessel)) is None:
        raise Conflict(msg("This revision is no longer there."))
    return found if found.state == State.DRAFT else revise(user, found)


def _carry_geometry(revision: Revision, booklet: Booklet) -> None:
    """A hull that is named but not sent again is the one that she last had."""
    last = revision.series.filter(number__isnull=False).order_by("-number").first()
    sent = list(revision.documents.values_list("name", flat=True))
    lacking = [name for name in booklet.mesh_files().values() if not any(same_name(name, each) for each in sent)]
    for document in last.documents.filter(is_data=False) if last else ():
        if any(same_name(document.name, name) for name in lacking):
            document.pk, document.revision = None, revision
            document.save()


def revise(user: User, earlier: Revision) -> Revision:
    """A draft that starts as a copy of a submitted revision."""
    with workflow.taking("revise", user, earlier) as source:
        booklet = Booklet.from_data(source.booklet_data())
        detail = msg("From revision {number}", number=source.number)
        return _copy(user, source.vessel, booklet, source.documents.all(), detail)


@transaction.atomic
def start_sister(user: User, lead: Revision, name: str, imo_number: str = "") -> Revision:
    """A new vessel, with a draft of her lead ship's data. The lead ship's own test, history and papers stay behind."""
    workflow.require("revise", user, lead)
    data = {key: value for key, value in lead.booklet_data().items() if key not in HER_OWN}
    data["vessel"] = data["vessel"] | {"name": name, "imo_number": imo_number or None}
    try:
        booklet = Booklet.from_data(data)
    except BookletError as error:
        raise Refusal(msg("The sister ship was not added."), error.problems) from None
    register.lock(user.organisation)
    vessel = workflow.lock(register.find_or_add(user.organisation, booklet.vessel).pk)
    if vessel.revisions.exclude(state=State.DISCARDED).exists():
        raise Refusal.about(
            "name", msg("You already have “{name}”. Give the sister her own name and number.", name=vessel)
        )
    vessel.lead_ship = lead.vessel.lead_ship or lead.vessel
    vessel.save(update_fields=["lead_ship"])
    needed = booklet.mesh_files().values()
    geometry = [each for each in lead.documents.all() if any(same_name(each.name, name) for name in needed)]
    detail = msg("From revision {number} of her lead ship, “{name}”", number=lead.number, name=lead.vessel.name)
    return _copy(user, vessel, booklet, geometry, detail)


def _copy(user: User, vessel: Vessel, booklet: Booklet, documents: Iterable[Document], detail: str) -> Revision:
    revision = Revision.objects.create(vessel=vessel, created_by=user, data={})
    for document in documents:
        document.pk, document.revision = None, revision
        document.save()
    _take_data(revision, booklet)
    _changed(revision, booklet, user, Action.DRAFTED, detail)
    return revision


def add_files(user: User, draft: Revision, files: Sequence["File[Any]"]) -> list[Document]:
    """New booklet data replaces the draft's data and conditions. A mended file that it was read from is read again."""
    workflow.require("edit", user, draft)
    upload = uploads.receive(files, needs_data=False)
    with workflow.taking("edit", user, draft) as revision:
        upload.attach_to(revision)
        if upload.booklet:
            _take_data(revision, upload.booklet)
        detail = msg("Added {files}", files=listing(document.name for document in upload.documents))
        shapes = [] if upload.booklet else [each for each in upload.documents if geometry_files.is_geometry(each.name)]
        if shapes:
            contents = {each.name: storage.read_verified(each.sha256) for each in shapes}
            data, said = geometry_files.taken_in(revision.data, contents)
            _change_data(revision, data)
            detail = joined(". ", [detail, sentences(*(joined(": ", each) for each in said))])
        _changed(revision, Booklet.from_data(revision.booklet_data()), user, Action.EDITED, detail)
        sources.follow(user, revision)
    return upload.documents


def store(user: User, revision: Revision, booklet: Booklet, detail: str) -> None:
    """Makes this the draft's booklet, within a step of `workflow.taking`. A condition that stays keeps its id."""
    register.confirm_identity(revision.vessel, booklet.vessel)
    if not revision.vessel.revisions.filter(number__isnull=False).exists():  # nobody else knows her yet
        register.describe(revision.vessel, booklet.vessel)
    revision.data = booklet.model_dump(mode="json", exclude_unset=True)
    conditions = {condition["name"]: condition for condition in revision.data.pop("conditions", [])}
    revision.save(update_fields=["data"])
    revision.conditions.exclude(name__in=conditions).delete()
    rows = {row.name: row for row in revision.conditions.all()}
    for name, data in conditions.items():
        if (row := rows.get(name) or LoadingCondition(revision=revision, name=name)).data != data:
            row.data = data
            row.save()
    _changed(revision, Booklet.from_data(revision.booklet_data()), user, Action.EDITED, detail)


def remove_file(user: User, document: Document) -> None:
    with workflow.taking("edit", user, document.revision) as revision:
        if document.is_data:
            raise Conflict(msg("This file is the booklet data. Upload new data to replace it."))
        revision.documents.filter(pk=document.pk).delete()
        if geometry_files.is_geometry(document.name):
            _change_data(revision, geometry_files.without(revision.data, document.name))
        detail = msg("Removed {file}", file=document.name)
        _changed(revision, Booklet.from_data(revision.booklet_data()), user, Action.EDITED, detail)
        sources.follow(user, revision)


def change_hull(user: User, draft: Revision, seen: str, fields: dict[str, Any], detail: str) -> None:
    """`seen` is the hash of the booklet as the user saw it."""
    with workflow.taking("edit", user, draft) as revision:
        if seen != revision.booklet_sha256 or not revision.data.get("hull"):
            raise Conflict(msg("The draft has changed meanwhile. Open its hull again."))
        booklet = _change_data(revision, revision.data | {"hull": revision.data["hull"] | fields})
        _changed(revision, booklet, user, Action.EDITED, detail)


def save_condition(user: User, draft: Revision, data: Any, row: LoadingCondition | None = None) -> LoadingCondition:
    """Adds a condition, or replaces `row`. The places in a refusal are within the condition."""
    with workflow.taking("edit", user, draft) as revision:
        rows = list(revision.conditions.all())
        if row and row not in rows:
            raise Conflict(msg("This condition was removed meanwhile. Add it as a new one."))
        index = rows.index(row) if row else len(rows)
        conditions = [other.data for other in rows]
        try:
            conditions[index : index + 1] = in_metres({"conditions": [data]}, frames_of(revision.data))["conditions"]
            booklet = Booklet.from_data({**revision.data, "conditions": conditions})
        except BookletError as error:
            problems = [Problem(_within_condition(problem.place), problem.message) for problem in error.problems]
            raise Refusal(msg("The condition was not saved."), problems) from None
        condition = booklet.conditions[index]
        row = row or LoadingCondition(revision=revision)
        row.name, row.data = condition.name, condition.model_dump(mode="json", exclude_unset=True)
        row.save()
        _changed(revision, booklet, user, Action.EDITED, msg("Saved condition “{name}”", name=row.name))
    return row


def remove_condition(user: User, row: LoadingCondition) -> None:
    with workflow.taking("edit", user, row.revision) as revision:
        revision.conditions.filter(pk=row.pk).delete()
        detail = msg("Removed condition “{name}”", name=row.name)
        _changed(revision, Booklet.from_data(revision.booklet_data()), user, Action.EDITED, detail)


def discard(user: User, draft: Revision) -> None:
    with workflow.taking("discard", user, draft) as revision:
        log.write(revision, user, Action.DISCARDED)


def submit(user: User, draft: Revision, same_vessel: bool = False) -> Revision:
    """Freezes the draft. It takes the place of any revision of this vessel that still awaits review."""
    with workflow.taking("submit", user, draft) as revision:
        instrument_scope.confirm_current(revision)
        sources.require_read(revision)
        vessel, particulars = revision.vessel, Particulars.model_validate(revision.data["vessel"])
        register.confirm_identity(vessel, particulars)
        changes = register.to_confirm(revision)
        if changes and not same_vessel:
            cure = msg("Confirm that this is the same vessel, or upload it as a new booklet.")
            raise Conflict(sentences(changes, cure), [Problem("same_vessel", cure)], "vessel_changed")
        if not revision.is_instrument:
            register.describe(vessel, particulars)
        revision.number = (revision.series.aggregate(last=Max("number"))["last"] or 0) + 1
        revision.submitted_by, revision.submitted_at = user, timezone.now()
        revision.due = timezone.localdate() + timedelta(days=settings.REVIEW_DAYS)
        before = revision.series.filter(number=revision.number - 1)
        if last := before.filter(surveyor__is_active=True, surveyor__role=Role.SURVEYOR).first():
            revision.surveyor = last.surveyor  # who knows her, and raised her remarks
        if last := before.exclude(state=State.APPROVED).first():
            revision.countersigner = last.countersigner  # a yard cannot shed the second surveyor by submitting again
        for waiting in revision.series.filter(state__in=workflow.TRANSITIONS["replace"].sources):
            workflow.follow("replace", waiting)
            log.write(waiting, user, Action.REPLACED, msg("By revision {number}", number=revision.number))
        if checks.needs_another(revision):
            checks.queue(revision)
        log.write(revision, user, Action.SUBMITTED, changes, seals=log.of_revision(revision))
    return revision


def _take_data(revision: Revision, booklet: Booklet) -> None:
    register.confirm_identity(revision.vessel, booklet.vessel)
    revision.data = booklet.model_dump(mode="json", exclude_unset=True)
    conditions = revision.data.pop("conditions", [])
    revision.save(update_fields=["data"])
    revision.conditions.all().delete()
    LoadingCondition.objects.bulk_create(
        LoadingCondition(revision=revision, name=condition["name"], data=condition) for condition in conditions
    )


def _change_data(revision: Revision, data: dict[str, Any]) -> Booklet:
    """All but her conditions, which stay as they are."""
    revision.data = data
    try:
        booklet = Booklet.from_data(revision.booklet_data())
    except BookletError as error:
        raise Refusal(msg("The booklet data cannot be read."), error.problems, "invalid_booklet") from None
    revision.data = booklet.model_dump(mode="json", exclude_unset=True, exclude={"conditions"})
    revision.save(update_fields=["data"])
    return booklet


def _changed(revision: Revision, booklet: Booklet, user: User, action: str, detail: str) -> None:
    """Every change stores the booklet as it now stands and checks that, so a result names its exact input."""
    names = set(revision.documents.values_list("name", flat=True))
    problems = [
        Problem(place, msg("The booklet needs “{name}”. Upload it with the data.", name=name))
        for place, name in booklet.mesh_files().items()
        if not any(same_name(name, uploaded) for uploaded in names)
    ]
    if problems:
        raise Refusal(msg("A file that the booklet needs is not there."), problems, "invalid_booklet")
    revision.booklet_sha256 = storage.keep_bytes(booklet.model_dump_json(exclude_unset=True).encode())
    checks.queue(revision)
    revision.save(update_fields=["booklet_sha256", "run"])
    log.write(revision, user, action, detail)


def _within_condition(place: str) -> str:
    return "name" if place == "conditions" else place.partition(".")[2]
