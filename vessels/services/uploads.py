"""Uploaded files: which of them is the booklet data, and keeping them all."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.core.files import File

from criteria import Booklet, BookletError, Problem
from criteria.messages import msg
from criteria.readers.booklet_json import MAX_BOOKLET_BYTES, parse_booklet, parse_json
from criteria.readers.sheets import read_sheets
from criteria.readers.text import MEGABYTE
from criteria.readers.workbook.reading import is_ours
from vessels import storage
from vessels.documents import leaves
from vessels.models import Document, Revision
from vessels.refusals import Refusal, TooLarge

MAX_DOCUMENTS = 200


@dataclass(frozen=True)
class Upload:
    booklet: Booklet | None
    documents: list[Document]
    """Stored, but not yet part of a revision."""

    def attach_to(self, revision: Revision) -> None:
        """A file replaces one of its own name, and new data replaces the old."""
        revision.documents.filter(name__in=[document.name for document in self.documents]).delete()
        if self.booklet:
            revision.documents.filter(is_data=True).delete()
        if revision.documents.count() + len(self.documents) > MAX_DOCUMENTS:
            raise Refusal.about(
                "files", msg("A revision holds at most {most} files. Zip the smaller ones.", most=MAX_DOCUMENTS)
            )
        for document in self.documents:
            document.revision = revision
        Document.objects.bulk_create(self.documents)


def by_name(files: Sequence["File[Any]"]) -> dict[str, "File[Any]"]:
    if not files:
        raise Refusal.about("files", msg("No file came with the request. Send each as a multipart part named “files”."))
    named: dict[str, File[Any]] = {}
    for file in files:
        name = unicodedata.normalize("NFC", file.name or "")
        if file.size > settings.MAX_FILE_BYTES:
            limit = settings.MAX_FILE_BYTES // MEGABYTE
            raise TooLarge.about(
                "files", msg("The file is larger than {limit} MB, which is the limit.", limit=limit), name
            )
        if not file.size:
            raise Refusal.about("files", msg("The file is empty. Save it again and upload that."), name)
        if named.setdefault(name, file) is not file:
            raise Refusal.about("files", msg("Two files have this name. Rename one."), name)
    return named


def hold_data(files: Sequence["File[Any]"]) -> bool:
    """Whether one of them is booklet data, so that there is nothing to import."""
    return _data_file(by_name(files), needed=False) is not None


def receive(files: Sequence["File[Any]"], needs_data: bool, data_name: str | None = None) -> Upload:
    named = by_name(files)
    data = data_name or _data_file(named, needs_data)
    try:
        booklet = parse_booklet(_content(named[data]), data) if data else None
    except BookletError as error:
        raise Refusal(msg("The booklet data cannot be read."), error.problems, "invalid_booklet") from None
    refuse_damaged_pdfs(named)
    documents = [
        Document(name=name, is_data=name == data, sha256=storage.keep(file), size=file.size)
        for name, file in named.items()
    ]
    return Upload(booklet, documents)


def refuse_damaged_pdfs(named: dict[str, "File[Any]"]) -> None:
    for name, file in named.items():
        if name.lower().endswith(".pdf") and not leaves.can_be_opened(b"".join(file.chunks())):
            why = msg("This PDF is damaged or has a password. Save it again without one, and upload that.")
            raise Refusal.about("files", why, name)


def _content(file: "File[Any]") -> bytes:
    file.seek(0)
    return bytes(file.read(MAX_BOOKLET_BYTES + 1))


def _data_file(files: dict[str, "File[Any]"], needed: bool) -> str | None:
    """A JSON file is the data unless it plainly is something else, so that broken data is never filed as a document."""
    names = [name for name in files if name.lower().endswith(".json")]
    if len(names) > 1 or not needed:
        names = [name for name in names if _may_be_booklet(files[name], name)]
    names = names or [name for name in files if name.lower().endswith(".xlsx") and _is_our_workbook(files[name])]
    if len(names) > 1:
        raise Refusal.about(
            "files",
            msg("Both {first} and {second} may be booklet data. Send one at a time.", first=names[0], second=names[1]),
        )
    if needed and not names:
        message = msg(
            "None of the files is booklet data. Add it as JSON or in our workbook, or import your own tables."
        )
        raise Refusal(message, [Problem("files", message)], "no_booklet_data")
    return names[0] if names else None


def _is_our_workbook(file: "File[Any]") -> bool:
    try:
        return file.size <= MAX_BOOKLET_BYTES and any(map(is_ours, read_sheets(_content(file))))
    except BookletError:
        return False


def _may_be_booklet(file: "File[Any]", name: str) -> bool:
    try:
        data = parse_json(_content(file), name)
    except BookletError:
        return True
    return isinstance(data, dict) and ("vessel" in data or "conditions" in data) and "verdict" not in data
