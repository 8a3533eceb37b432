"""The documents of a revision. Those of an approval are signed, stored and logged once, and never made again."""

from collections.abc import Callable

from django.conf import settings
from django.db import transaction

from criteria import Result
from criteria.messages import joined, msg
from vessels import storage, workflow
from vessels.documents import instrument, letter, report, signing, stamp
from vessels.models import Decision, Document, Event, Paper, Revision, State
from vessels.refusals import Conflict, NotFound
from vessels.services import log, sealed, ships
from vessels.text import stored
from vessels.text.language import speaking


def approval_of(revision: Revision) -> Decision:
    if (decision := Decision.objects.filter(revision=revision, kind=Decision.Kind.APPROVE).first()) is None:
        raise NotFound(msg("This revision has not been approved."))
    return decision


def result_of(revision: Revision) -> Result:
    if not (revision.run and revision.run.result):
        raise Conflict(msg("The check has no result yet."))
    return Result.model_validate(revision.run.result)


def issue_letters(decision: Decision) -> None:
    """In the approval's own transaction, so that there is no approval without its letter."""
    entry = decision.revision.events.get(action=Event.Action.APPROVED)
    for language, _ in settings.LANGUAGES:
        _issued(decision, Paper.Kind.LETTER, language, lambda: letter.letter(decision, entry.sha256))


def letter_of(revision: Revision, language: str) -> bytes:
    papers = approval_of(revision).papers.filter(kind=Paper.Kind.LETTER)
    return storage.read_verified((papers.filter(language=language).first() or papers[0]).sha256)


def confirm_stampable(revision: Revision, name: str) -> None:
    """Before approving. Release 0.1 took any file that was named as a PDF."""
    if document := revision.documents.filter(name=name).first():
        stamp.confirm_stampable(storage.read_verified(document.sha256))


def to_stamp(revision: Revision) -> Document:
    name = approval_of(revision).record["approval"]["booklet_file"]
    if revision.state != State.APPROVED:
        raise Conflict(msg("This approval no longer stands, so nothing more is stamped under it."))
    if (document := revision.documents.filter(name=name).first()) is None:
        raise NotFound(msg("No PDF came with this revision, so there is nothing to stamp."))
    return document


def stamped_booklet(revision: Revision, language: str) -> bytes:
    decision = approval_of(revision)

    def make() -> bytes:
        return stamp.stamped(decision, storage.read_verified(to_stamp(revision).sha256))

    return _issued(decision, Paper.Kind.STAMPED, language, make)


def report_of(revision: Revision, language: str) -> bytes:
    def make() -> bytes:
        if revision.is_instrument:
            return instrument.report(revision, result_of(revision))
        return report.report(revision, result_of(revision), lambda: ships.ship_of(revision))

    was_issued = Paper.objects.filter(decision__revision=revision, kind=Paper.Kind.REPORT, language=language).exists()
    if was_issued or revision.state == State.APPROVED:
        return _issued(approval_of(revision), Paper.Kind.REPORT, language, make)
    with speaking(language):
        return make()


def _issued(decision: Decision, kind: Paper.Kind, language: str, make: Callable[[], bytes]) -> bytes:
    if (paper := decision.papers.filter(kind=kind, language=language).first()) is None:
        with speaking(language):
            sha256 = storage.keep_bytes(signing.signed(make(), decision.tracking_number, sealed.hashes(decision)))
        with transaction.atomic():
            workflow.lock(decision.revision.vessel_id)
            paper, is_new = decision.papers.get_or_create(kind=kind, language=language, defaults={"sha256": sha256})
            if is_new:
                seals = {"paper": paper.pk, "files": {f"{kind}-{language}.pdf": sha256}}
                detail = joined(" ", [stored.label(kind.label), f"({language})"])
                log.write(decision.revision, None, Event.Action.ISSUED, detail, seals=seals, internal=True)
    return storage.read_verified(paper.sha256)


def recognised(decision: Decision, sha256: str) -> str | None:
    """What a file with this hash is to the approval, if anything."""
    if paper := decision.papers.filter(sha256=sha256).first():
        return paper.kind
    return "submitted" if any(file["sha256"] == sha256 for file in decision.record["files"]) else None
