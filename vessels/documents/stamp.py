"""The yard's own PDF, with the stamp on every page."""

import io
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from django.utils.translation import gettext as _
from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import ContentStream, DictionaryObject, IndirectObject, NameObject, RectangleObject, StreamObject

from criteria.messages import msg
from vessels.documents import leaves, typeset
from vessels.models import Decision
from vessels.refusals import Conflict
from vessels.text.formatting import day, scope_words
from vessels.text.language import say

MOST_PAGES, INSET = 2_000, 6


def _as_form(page: PageObject, view: leaves.View, book: PdfWriter) -> IndirectObject:
    """Only what the page draws is taken, so that no script, field or attachment comes under the society's signature.

    As a form it is cut to what was seen of it, and nothing that it leaves unclosed can reach the stamp.
    """
    content, form = page.get_contents(), StreamObject()
    form.set_data(b"" if content is None else content.get_data())
    form[NameObject("/Subtype")], form[NameObject("/BBox")] = NameObject("/Form"), RectangleObject(view.box)
    if "/Resources" in page:
        form[NameObject("/Resources")] = page.raw_get("/Resources").clone(book)
    return book._add_object(form.flate_encode())  # pypdf has no public way to add a form


def _add_stamped(book: PdfWriter, page: PageObject, view: leaves.View, stamp: PageObject) -> None:
    """The stamp goes in a strip that is added under what can be seen of the page, so that it covers nothing."""
    left, bottom, right, top = view.box
    corner = {0: (left, bottom), 90: (right, bottom), 180: (right, top), 270: (left, top)}[view.rotation]
    as_read = Transformation().rotate(view.rotation).translate(*corner)  # from the page as its reader holds it
    width, height = (top - bottom, right - left) if view.rotation % 180 else (right - left, top - bottom)
    scale = min(1.0, 0.9 * width / float(stamp.mediabox.width))
    foot = -scale * float(stamp.mediabox.height) - 2 * INSET
    # Rounded, or the signer would write an edge at 0 as 3E-15, which is no number in a PDF.
    x0, y0, x1, y1 = (round(edge, 6) for point in ((0, foot), (width, height)) for edge in as_read.apply_on(point))

    forms = DictionaryObject({NameObject("/Booklet"): _as_form(page, view, book)})
    kept = {NameObject(key): page.raw_get(key).clone(book) for key in ("/Group", "/UserUnit") if key in page}
    (content := ContentStream(None, None)).set_data(b"/Booklet Do")
    sheet = book.add_blank_page(width, height)
    sheet.update(kept | {NameObject("/Resources"): DictionaryObject({NameObject("/XObject"): forms})})
    sheet.replace_contents(content)
    sheet.rotation, sheet.mediabox = (
        view.rotation,
        RectangleObject((min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))),
    )
    place = Transformation().scale(scale).translate(width - scale * (float(stamp.mediabox.width) + INSET), foot + INSET)
    sheet.merge_transformed_page(stamp, place.transform(as_read))
    sheet.compress_content_streams()


def _bound(original: bytes, pictures: dict[int, bytes], stamps: bytes) -> bytes:
    book, pages = PdfWriter(), PdfReader(io.BytesIO(original)).pages
    for index, (view, stamp) in enumerate(
        zip(leaves.views(original), PdfReader(io.BytesIO(stamps)).pages, strict=True)
    ):
        if picture := pictures.get(index):
            _add_stamped(book, PdfReader(io.BytesIO(picture)).pages[0], leaves.views(picture)[0], stamp)
        else:
            _add_stamped(book, pages[index], view, stamp)
    book.write(content := io.BytesIO())
    return content.getvalue()


def _viewers_differ(original: bytes) -> bool:
    """Whether it has a layer that each viewer hides in its own way, such as one that is only for printing."""
    root: Any = PdfReader(io.BytesIO(original)).root_object
    layers = root["/OCProperties"]["/OCGs"] if "/OCProperties" in root else []
    return any("/Usage" in layer.get_object() for layer in layers)


def _as_seen(original: bytes, stamps: bytes) -> bytes:
    """A page that looks otherwise once stamped, as one with layers or fields may, is replaced by a picture of it."""
    try:
        copy = None if _viewers_differ(original) else _bound(original, {}, stamps)
    except (SoftTimeLimitExceeded, MemoryError):
        raise
    except Exception:  # pypdf raises whatever its parser meets. PDFium has drawn these pages, so pictures will do
        copy = None
    pictures = leaves.pictures_where_unlike(original, copy)
    return copy if copy and not pictures else _bound(original, pictures, stamps)


def _unstampable() -> Conflict:
    message = msg(
        "The booklet's PDF is damaged, has a password or has over {most} pages, and cannot be stamped.",
        most=MOST_PAGES,
    )
    return Conflict(message, code="file_damaged")


def confirm_stampable(original: bytes) -> None:
    if not leaves.can_be_opened(original) or len(PdfReader(io.BytesIO(original)).pages) > MOST_PAGES:
        raise _unstampable()


def stamped(decision: Decision, original: bytes) -> bytes:
    confirm_stampable(original)
    pages, approval = len(leaves.views(original)), decision.record["approval"]
    subject_to = msg("subject to letter {number}", number=decision.tracking_number)
    stamps = typeset.compiled(
        "stamp.typ",
        society=decision.record["organisation"],
        verdict=_("APPROVED") if approval["stage"] == "final" else _("PRELIMINARY APPROVAL"),
        reference=f"{day(decision.decided_at)} · {say(subject_to)}",
        scope=scope_words(approval),
        places=[say(msg("Page {number} / {pages}", number=number, pages=pages)) for number in range(1, pages + 1)],
    )
    return _as_seen(original, stamps)
