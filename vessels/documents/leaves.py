"""The pages of a yard's PDF as pictures: the reader's browser never opens the file itself."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import pypdfium2

from criteria.messages import msg
from vessels import storage
from vessels.refusals import Conflict

LONGER_SIDE = 1800  # pixels
_one_at_a_time = threading.Lock()  # PDFium is not safe on several threads


@contextmanager
def _opened(sha256: str) -> Iterator[pypdfium2.PdfDocument]:
    content = storage.read_verified(sha256)
    with _one_at_a_time:
        try:
            with pypdfium2.PdfDocument(content) as pdf:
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
