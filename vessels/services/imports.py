"""Importing a yard's own files: read on a worker, corrected as often as needed, then made a draft."""

import json
import re
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from django.core.files import File
from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from criteria import Booklet, BookletError, Problem
from criteria.booklet.origins import MARK
from criteria.messages import msg
from criteria.readers.cells import Mark
from criteria.readers.pdf.pictures import marked_png
from criteria.readers.yard.reader import flattened, read_yard_files
from criteria.readers.yard.record import Corrections, Reading
from vessels import storage, workflow
from vessels.models import Import, Organisation, Revision, RunState, User, Vessel
from vessels.refusals import Conflict, NotAllowed, Refusal
from vessels.services import jobs, register, rereading, revisions, sources, uploads

DATA_NAME = sources.DATA_NAME


def visible_to(user: User) -> QuerySet[Import]:
    return Import.objects.filter(yard=user.organisation_id).order_by("-id")


def start(user: User, files: Sequence["File[Any]"], vessel: Vessel | None = None) -> Import:
    if not user.is_yard:
        raise NotAllowed(msg("Only a yard may submit a booklet."))
    kept = {name: storage.keep(file) for name, file in uploads.by_name(files).items()}
    corrections = dict(user.organisation.import_choices)
    with transaction.atomic():
        job = Import.objects.create(
            yard=user.organisation, created_by=user, vessel=vessel, files=kept, corrections=corrections
        )
        jobs.announce(job)
    return job


@contextmanager
def _unfinished(job: Import) -> Iterator[Import]:
    with transaction.atomic():
        current = Import.objects.select_for_update().filter(pk=job.pk, revision=None).first()
        if current is None:
            raise Conflict(msg("This import has been made into a draft. Change the draft."))
        yield current


@contextmanager
def _changing(job: Import) -> Iterator[Import]:
    """Whatever a worker was reading is out of date, and it loses its claim."""
    with _unfinished(job) as current:
        yield current
        current.state, current.attempts, current.touched_at = RunState.QUEUED, 0, timezone.now()
        current.error = current.error_template = ""
        current.save()
        jobs.announce(current)


def correct(job: Import, data: Any) -> Import:
    try:
        corrections = Corrections.from_data(data).model_dump(mode="json", exclude_defaults=True)
    except BookletError as error:
        raise Refusal(msg("The corrections were not saved."), error.problems) from None
    with _changing(job) as current:
        current.corrections = corrections
    return current


def change_files(job: Import, added: Sequence["File[Any]"] = (), removed: str = "") -> Import:
    """A file replaces one of its own name, and the corrections stay."""
    kept = {name: storage.keep(file) for name, file in uploads.by_name(added).items()} if not removed else {}
    with _changing(job) as current:
        current.files = {name: sha256 for name, sha256 in (current.files | kept).items() if name != removed}
        if len(current.files) >= uploads.MAX_DOCUMENTS:
            raise Refusal.about(
                "files", msg("A revision holds at most {most} files. Zip the smaller ones.", most=uploads.MAX_DOCUMENTS)
            )
    return current


def discard(job: Import) -> None:
    with _unfinished(job) as current:
        current.delete()


def _contents(job: Import) -> Iterator[tuple[str, bytes]]:
    return ((name, storage.read_verified(sha256)) for name, sha256 in sorted(job.files.items()))


def picture(files: dict[str, str], name: str, mark: str, is_close: bool = False) -> bytes | None:
    """A page of one of these files, or of a file in a zip among them, with a place on it marked."""
    if not re.fullmatch(MARK, mark):
        return None
    holders = [name] if name in files else [each for each in files if each.lower().endswith(".zip")]
    contents = flattened(((each, storage.read_verified(files[each])) for each in holders), Reading())
    try:
        content = next((content for each, content in contents if each == name), b"")
        return marked_png(content, Mark(*map(int, mark.split())), is_close)
    except BookletError:
        return None


def execute(import_id: int) -> None:
    told = time.monotonic()

    def progress(done: int, pages: int) -> None:
        nonlocal told
        if job and time.monotonic() - told > 0.5:
            told = time.monotonic()
            if not jobs.still_mine(job).update(reading={"progress": {"done": done, "pages": pages}}):
                raise jobs.Stopped

    def read() -> dict[str, Any]:
        assert job is not None
        reading = read_yard_files(_contents(job), Corrections.from_data(job.corrections), progress)
        return {"reading": json.loads(reading.model_dump_json().replace("\\u0000", ""))}

    if job := jobs.claim(Import, import_id):
        outcome = jobs.attempt(job, read)
        with transaction.atomic():  # so that a draft is never seen between the reading and its effect
            _lock_draft(job)
            if jobs.finish(job, **outcome) and job.draft and rereading.is_routine(job := Import.objects.get(pk=job.pk)):
                with suppress(Refusal):  # the draft then sends the yard to the import screen, which says why
                    finish(job.created_by, job)


def _lock_draft(job: Import) -> None:
    """Before the import's own lock, which is the order that a change to the draft's files takes them in."""
    if job.draft:
        register.lock(job.yard)
        workflow.lock(job.draft.vessel_id)


@transaction.atomic
def finish(user: User, job: Import, submit_now: bool = False, same_vessel: bool = False) -> Revision:
    """The draft keeps the yard's files as they came, beside the booklet that was read from them."""
    _lock_draft(job)
    with _unfinished(job) as current:
        if current.state != RunState.DONE:
            raise Conflict(current.error_words or msg("The files are still being read."))
        reading = Reading.model_validate(current.reading)
        if not reading.is_whole:
            said = (*reading.problems, *reading.questions, *reading.missing)
            problems = [Problem(each.place, each.message, each.file) for each in said]
            raise Refusal(msg("The files do not yet make a whole booklet."), problems, "invalid_booklet")
        files = dict(_contents(current))
        if needed := Booklet.from_data(reading.booklet).mesh_files().values():  # they may have come in a zip
            files |= {name: content for name, content in flattened(files.items(), Reading()) if name in needed}
        files[DATA_NAME] = json.dumps(reading.booklet, ensure_ascii=False, indent=1).encode()
        uploaded = [ContentFile(content, name) for name, content in files.items()]
        _remember(current, reading)
        if current.draft:
            current.revision = rereading.take(user, current, uploaded)
        else:
            current.revision = revisions.start(user, uploaded, current.vessel, data_name=DATA_NAME)
        current.save(update_fields=["revision"])
    return revisions.submit(user, current.revision, same_vessel) if submit_now else current.revision


def _remember(job: Import, reading: Reading) -> None:
    yard, corrections = Organisation.objects.select_for_update(no_key=True).get(pk=job.yard_id), job.corrections
    headers = {
        block.columns[int(index)].header: choice
        for block in reading.blocks
        for index, choice in corrections.get("blocks", {}).get(block.id, {}).get("columns", {}).items()
        if 0 <= int(index) < len(block.columns) and block.columns[int(index)].header
    }
    layouts = {
        layout: {name: choice[name] for name in ("kind", "columns") if name in choice}
        for layout, choice in corrections.get("layouts", {}).items()
        if not layout.startswith("@")  # with no headings, nothing says that the next is the same
    }
    layouts = yard.import_choices.get("layouts", {}) | layouts
    yard.import_choices = ({"layouts": layouts} if layouts else {}) | {
        "headers": yard.import_choices.get("headers", {}) | corrections.get("headers", {}) | headers,
        "habits": yard.import_choices.get("habits", {}) | corrections.get("fields", {}).get("conventions", {}),
    }
    yard.save(update_fields=["import_choices"])
