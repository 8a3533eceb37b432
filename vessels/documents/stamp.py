"""The yard's own PDF, with the stamp on every page."""

import io
from typing import Any

from django.utils.translation import gettext as _
from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import ContentStream, RectangleObject

from criteria.messages import msg
from vessels.documents import leaves, typeset
from vessels.models import Decision
from vessels.refusals import Conflict
from vessels.text.formatting import day, scope_words
from vessels.text.language import say

MOST_PAGES, INSET = 2_000, 6


def _bare(pages: list[PageObject]) -> PdfWriter:
    """Only the pages are taken, so that no script, form or attachment comes under the society's signature."""
    book = PdfWriter()
    for page in pages:
        book.add_page(page, excluded_keys=["/Annots", "/AA"])
    return book


def _as_seen(original: bytes) -> PdfWriter:
    """A page that would look otherwise without its layers, fields or annotations is replaced by a picture of it."""
    reader = PdfReader(io.BytesIO(original))
    if not 0 < len(reader.pages) <= MOST_PAGES:
        raise ValueError
    pages = list(reader.pages)
    _bare(pages).write(copy := io.BytesIO())
    root: Any = reader.root_object
    layers = root["/OCProperties"]["/OCGs"] if "/OCProperties" in root else []
    viewers_differ = any("/Usage" in layer.get_object() for layer in layers)  # each hides such a layer in its own way
    for index, picture in leaves.pictures_where_unlike(original, copy.getvalue(), viewers_differ).items():
        pages[index] = PdfReader(io.BytesIO(picture)).pages[0]
    return _bare(pages)


def _stamp_below(page: PageObject, stamp: PageObject) -> None:
    """In a strip that is added under what can be seen of the page, so that the stamp covers nothing."""
    page.transfer_rotation_to_content()
    boxes = [[float(edge) for edge in box] for box in (page.mediabox, page.cropbox)]
    left, bottom = (max(min(box[axis], box[axis + 2]) for box in boxes) for axis in (0, 1))
    right, top = (min(max(box[axis], box[axis + 2]) for box in boxes) for axis in (0, 1))
    if (content := page.get_contents()) is not None:  # what was cropped away must not show in the strip
        clipped = ContentStream(None, None)
        clip = f"q {left:f} {bottom:f} {right - left:f} {top - bottom:f} re W n\n"
        clipped.set_data(clip.encode() + content.get_data() + b"\nQ")
        page.replace_contents(clipped)
    scale = min(1.0, 0.9 * (right - left) / float(stamp.mediabox.width))
    foot = bottom - scale * float(stamp.mediabox.height) - 2 * INSET
    page.mediabox = page.cropbox = page.trimbox = page.bleedbox = page.artbox = RectangleObject(
        (left, foot, right, top)
    )
    corner = right - scale * (float(stamp.mediabox.width) + INSET), foot + INSET
    page.merge_transformed_page(stamp, Transformation().scale(scale).translate(*corner))
    page.compress_content_streams()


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
    try:
        book = _as_seen(original)
    except Exception:  # the library raises whatever its parser meets
        raise _unstampable() from None
    pages, approval = book.pages, decision.record["approval"]
    subject_to = msg("subject to letter {number}", number=decision.tracking_number)
    stamps = typeset.compiled(
        "stamp.typ",
        society=decision.record["organisation"],
        verdict=_("APPROVED") if approval["stage"] == "final" else _("PRELIMINARY APPROVAL"),
        reference=f"{day(decision.decided_at)} · {say(subject_to)}",
        scope=scope_words(approval),
        places=[
            say(msg("Page {number} / {pages}", number=number, pages=len(pages))) for number in range(1, len(pages) + 1)
        ],
    )
    for page, stamp in zip(book.pages, PdfReader(io.BytesIO(stamps)).pages, strict=True):
        _stamp_below(page, stamp)
    book.write(content := io.BytesIO())
    return content.getvalue()
