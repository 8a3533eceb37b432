"""A loading instrument: a second kind of submission, tied to the standing approval of her booklet."""

from collections.abc import Sequence
from typing import Any

from django.core.files import File
from django.db import transaction

from criteria import Booklet, BookletError
from criteria.booklet.instrument import Instrument
from criteria.instrument.check import proposed_set
from criteria.messages import msg
from criteria.phrases import listing
from criteria.readers.text import same_name
from vessels import storage, workflow
from vessels.documents import instrument as documents
from vessels.models import Document, Event, Kind, LoadingCondition, Revision, State, User
from vessels.refusals import Conflict, NotAllowed, NotFound, Refusal
from vessels.services import checks, log, papers, revisions, ships, uploads
from vessels.text.language import speaking


def approved_conditions(booklet: Revision) -> list[str]:
    if booklet.is_instrument or booklet.state != State.APPROVED:
        raise Conflict(msg("A loading instrument is submitted against a booklet whose approval stands."))
    if not (names := booklet.decision.record["approval"]["loading_conditions"]):
        raise Conflict(msg("This approval covers no loading condition, so there is none to test an instrument by."))
    return list(names)


def proposal(booklet: Revision) -> tuple[list[str], list[str]]:
    """The approved conditions to print, and what is needed besides."""
    names = approved_conditions(booklet)
    return proposed_set(ships.ship_of(booklet), names)


def start(
    user: User, booklet: Revision, stated: dict[str, Any], files: Sequence["File[Any]"], submit_now: bool = False
) -> Revision:
    """It holds a copy of the approved data, so its result names its exact input. A worker reads the printouts."""
    if not user.is_yard:
        raise NotAllowed(msg("Only a yard may submit a loading instrument."))
    conditions, named = approved_conditions(booklet), uploads.by_name(files)
    ours = {"approved_conditions": conditions, "axes": booklet.data.get("conventions", {}), "files": list(named)}
    try:
        instrument = Instrument.from_data(stated | ours)
    except BookletError as error:
        raise Refusal(msg("The loading instrument was not added."), error.problems) from None
    uploads.refuse_damaged_pdfs(named)
    geometry = _geometry(booklet, list(named))
    printouts = [Document(name=name, sha256=storage.keep(file), size=file.size) for name, file in named.items()]
    with transaction.atomic():
        workflow.lock(booklet.vessel_id)
        approved_conditions(Revision.objects.get(pk=booklet.pk))
        revision = Revision.objects.create(
            vessel=booklet.vessel,
            kind=Kind.INSTRUMENT,
            approved_booklet=booklet,
            instrument=instrument.model_dump(mode="json"),
            data=booklet.data,
            booklet_sha256=booklet.booklet_sha256,
            created_by=user,
        )
        uploads.Upload(None, [*printouts, *geometry]).attach_to(revision)
        copies = (LoadingCondition(revision=revision, name=row.name, data=row.data) for row in booklet.conditions.all())
        LoadingCondition.objects.bulk_create(copies)
        checks.queue(revision)
        revision.save(update_fields=["run"])
        log.write(revision, user, Event.Action.DRAFTED, listing(named))
        return revisions.submit(user, revision) if submit_now else revision


def _geometry(booklet: Revision, taken: list[str]) -> list[Document]:
    needed = list(Booklet.from_data(booklet.booklet_data()).mesh_files().values())
    for name in (name for name in taken if any(same_name(name, each) for each in needed)):
        raise Refusal.about("files", msg("The approved booklet has a file of this name. Rename this one."), name)
    own = (each for each in booklet.documents.all() if any(same_name(each.name, name) for name in needed))
    return [Document(name=each.name, sha256=each.sha256, size=each.size) for each in own]


def yearly_sheet(revision: Revision, language: str) -> bytes:
    if not revision.is_instrument:
        raise NotFound(msg("This submission is not of a loading instrument."))
    decision = papers.approval_of(revision)
    if revision.state != State.APPROVED or revision.is_out_of_date:
        raise Conflict(msg("This approval no longer stands, so the instrument is not to be tested against it."))
    with speaking(language):
        return documents.yearly_sheet(decision, papers.result_of(revision))
