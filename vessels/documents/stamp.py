"""The yard's own PDF, with the stamp on every page."""

import io

from django.utils.translation import gettext as _
from pypdf import PdfReader, PdfWriter, Transformation

from criteria.messages import msg
from vessels.documents import typeset
from vessels.models import Decision
from vessels.refusals import Conflict
from vessels.text.formatting import day, scope_words
from vessels.text.language import say

MOST_PAGES, INSET = 2_000, 12


def stamped(decision: Decision, original: bytes) -> bytes:
    """Only the pages are taken, so that no script, form or attachment comes under the society's signature."""
    try:
        pages, book = PdfReader(io.BytesIO(original)).pages, PdfWriter()
        if not 0 < len(pages) <= MOST_PAGES:
            raise ValueError
        for page in pages:
            book.add_page(page, excluded_keys=["/Annots", "/AA"]).transfer_rotation_to_content()
    except Exception:  # the library raises whatever its parser meets
        message = msg(
            "The booklet's PDF is damaged, has a password or has over {most} pages, and cannot be stamped.",
            most=MOST_PAGES,
        )
        raise Conflict(message, code="file_damaged") from None
    approval = decision.record["approval"]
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
        box = page.cropbox
        scale = min(1.0, 0.45 * float(box.width) / float(stamp.mediabox.width))
        corner = float(box.right) - scale * float(stamp.mediabox.width) - INSET, float(box.bottom) + INSET
        page.merge_transformed_page(stamp, Transformation().scale(scale).translate(*corner))
    book.write(content := io.BytesIO())
    return content.getvalue()
