"""Opening a PDF or a picture as pages, and drawing a page with a place on it marked."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from criteria.booklet.errors import refusal
from criteria.messages import msg
from criteria.readers.cells import Mark
from criteria.readers.pdf.page import PDFIUM

PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*")
MOST_PIXELS, MOST_FRAMES = 60_000_000, 100
A4_LENGTH = 842


def has_pages(content: bytes) -> bool:
    return b"%PDF-" in content[:1024] or content.startswith(PICTURES)


@contextmanager
def opened(content: bytes) -> Iterator[Any]:
    import pypdfium2  # slow to import

    with PDFIUM:
        try:
            document = _of_picture(content) if content.startswith(PICTURES) else pypdfium2.PdfDocument(content)
        except pypdfium2.PdfiumError:
            raise refusal(msg("The PDF is damaged or has a password. Print it to PDF again.")) from None
    try:
        yield document
    finally:
        with PDFIUM:
            document.close()


def _of_picture(content: bytes) -> Any:
    """Each frame fills a page."""
    import pypdfium2
    from PIL import Image, ImageOps, ImageSequence

    document, pixels = pypdfium2.PdfDocument.new(), 0
    too_large = msg("The picture is too large. Scan it at 300 dots an inch, and save many pages as a PDF.")
    try:
        for number, frame in enumerate(ImageSequence.Iterator(Image.open(io.BytesIO(content))), 1):
            pixels += frame.width * frame.height
            if frame.width * frame.height > MOST_PIXELS or pixels > 6 * MOST_PIXELS or number > MOST_FRAMES:
                raise refusal(too_large)
            upright = ImageOps.exif_transpose(frame).convert("RGBA")
            grey = Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("L")
            width, height = (side * A4_LENGTH / max(grey.size) for side in grey.size)
            picture, page = pypdfium2.PdfImage.new(document), document.new_page(width, height)
            picture.set_bitmap(pypdfium2.PdfBitmap.from_pil(grey))
            picture.set_matrix(pypdfium2.PdfMatrix().scale(width, height))
            page.insert_obj(picture)
            page.gen_content()
    except Image.DecompressionBombError:
        raise refusal(too_large) from None
    except (OSError, SyntaxError, EOFError, TypeError):
        raise refusal(msg("It is cut short or damaged. Save or copy it again.")) from None
    return document


def drawn(document: Any, number: int, length: int) -> Any:
    """The page as a Pillow image, with so many pixels along its longer side."""
    with PDFIUM:
        page = document[number - 1]
        bitmap = page.render(scale=length / max(*page.get_size(), 1))
        picture = bitmap.to_pil().convert("RGB")
        bitmap.close()
        page.close()
    return picture


def marked_png(content: bytes, mark: Mark, is_close: bool = False) -> bytes | None:
    """The whole page, or only what is close about the mark. None if the file has no such page."""
    from PIL import ImageDraw

    if not has_pages(content):
        return None
    with opened(content) as document:
        if not 1 <= mark.page <= len(document):
            return None
        picture = drawn(document, mark.page, 2200 if is_close else 1700)
    left, right = sorted(side * picture.width / 1000 for side in (mark.left, mark.right))
    top, bottom = sorted(side * picture.height / 1000 for side in (mark.top, mark.bottom))
    pen = ImageDraw.Draw(picture, "RGBA")
    pen.rectangle((left - 5, top - 4, right + 5, bottom + 4), fill=(255, 214, 0, 60), outline=(200, 30, 30), width=3)
    if is_close:
        picture = picture.crop(
            (max(left - 220, 0), max(top - 70, 0), min(right + 220, picture.width), min(bottom + 70, picture.height))
        )
    picture.save(png := io.BytesIO(), "PNG")
    return png.getvalue()
