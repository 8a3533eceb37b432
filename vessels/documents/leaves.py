"""The pages of a yard's PDF as pictures: the reader's browser never opens the file itself."""

import io
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import NamedTuple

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


class View(NamedTuple):
    """What is seen of a page: left, bottom, right and top, and the degrees by which it is turned clockwise."""

    box: tuple[float, float, float, float]
    rotation: int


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
            is_drawn = all(min(pdf.get_page_size(index)) >= 1 for index in range(len(pdf)))
            return is_drawn and 0 < len(pdf) == len(PdfReader(io.BytesIO(content)).pages)
    except Exception:  # each raises whatever its parser meets
        return False


def _view(page: pypdfium2.PdfPage) -> View:
    with closing(page):
        return View(page.get_bbox(), page.get_rotation())


def views(content: bytes) -> list[View]:
    with _one_at_a_time, pypdfium2.PdfDocument(content) as pdf:
        return [_view(page) for page in pdf]


def _drawn(page: pypdfium2.PdfPage, longer_side: float) -> Image.Image:
    image: Image.Image = page.render(scale=longer_side / max(*page.get_size(), 1)).to_pil().convert("RGB")
    page.close()
    return image


def _look_alike(page: pypdfium2.PdfPage, stamped: pypdfium2.PdfPage) -> bool:
    stamped.set_cropbox(*page.get_bbox())  # without its strip
    first, second = _drawn(page, COMPARED_SIDE), _drawn(stamped, COMPARED_SIDE)
    return first.size == second.size and np.asarray(ImageChops.difference(first, second)).max() <= SAME_SHADE


def _as_picture(page: pypdfium2.PdfPage) -> bytes:
    inches = max(page.get_size()) / 72
    pixels = min(200 * inches, 5000)
    _drawn(page, pixels).save(content := io.BytesIO(), "PDF", resolution=pixels / inches, quality=90)
    return content.getvalue()


def pictures_where_unlike(original: bytes, copy: bytes | None) -> dict[int, bytes]:
    """For each page that the stamped copy does not show as the original does, a picture of the original as a PDF."""
    with _one_at_a_time, pypdfium2.PdfDocument(original) as seen, pypdfium2.PdfDocument(copy or original) as copied:
        seen.init_forms()
        unlike = [index for index in range(len(seen)) if not (copy and _look_alike(seen[index], copied[index]))]
        return {index: _as_picture(seen[index]) for index in unlike}
