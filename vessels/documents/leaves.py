"""The pages of a yard's PDF as pictures: the reader's browser never opens the file itself."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import pypdfium2
from PIL import Image, ImageChops
from pypdf import PdfReader

from criteria.messages import msg
from vessels import storage
from vessels.refusals import Conflict

LONGER_SIDE = 1800  # pixels
COMPARED_SIDE, SAME_SHADE = 1200, 8  # pixels, and of 255
_one_at_a_time = threading.Lock()  # PDFium is not safe on several threads


@contextmanager
def _opened(sha256: str) -> Iterator[pypdfium2.PdfDocument]:
    content = storage.read_verified(sha256)
    with _one_at_a_time:
        try:
            with pypdfium2.PdfDocument(content) as pdf:
                pdf.init_forms()
                yield pdf
        except pypdfium2.PdfiumError:
            raise Conflict(
                msg("This PDF is damaged or has a password, and cannot be shown."), code="file_damaged"
            ) from None


def count(sha256: str) -> int:
    with _opened(sha256) as pdf:
        return len(pdf)


def picture(sha256: str, number: int) -> bytes | None:
    with _opened(sha256) as pdf:
        if not 1 <= number <= len(pdf):
            return None
        page = pdf[number - 1]
        page.render(scale=LONGER_SIDE / max(*page.get_size(), 1)).to_pil().save(content := io.BytesIO(), "PNG")
    return content.getvalue()


def can_be_opened(content: bytes) -> bool:
    """By both libraries: one shows it, and the other stamps it."""
    try:
        with _one_at_a_time, pypdfium2.PdfDocument(content) as pdf:
            return 0 < len(pdf) == len(PdfReader(io.BytesIO(content)).pages)
    except Exception:  # each raises whatever its parser meets
        return False


def _drawn(page: pypdfium2.PdfPage, longer_side: float) -> Image.Image:
    image: Image.Image = page.render(scale=longer_side / max(*page.get_size(), 1)).to_pil().convert("RGB")
    page.close()
    return image


def _look_alike(first: Image.Image, second: Image.Image) -> bool:
    return first.size == second.size and np.asarray(ImageChops.difference(first, second)).max() <= SAME_SHADE


def pictures_where_unlike(original: bytes, copy: bytes, every: bool = False) -> dict[int, bytes]:
    """For each page of the copy that does not look as the original does, a picture of the original as a PDF."""
    found = {}
    with _one_at_a_time, pypdfium2.PdfDocument(original) as seen, pypdfium2.PdfDocument(copy) as copied:
        seen.init_forms()
        for index in range(len(seen)):
            if every or not _look_alike(_drawn(seen[index], COMPARED_SIDE), _drawn(copied[index], COMPARED_SIDE)):
                inches = max(seen.get_page_size(index)) / 72
                pixels = min(200 * inches, 5000)
                _drawn(seen[index], pixels).save(content := io.BytesIO(), "PDF", resolution=pixels / inches, quality=90)
                found[index] = content.getvalue()
    return found
