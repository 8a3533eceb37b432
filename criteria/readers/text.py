"""Bytes to text, by what the file itself marks."""

import codecs
import gzip
import io
import json
import unicodedata
import zlib
from pathlib import Path

from criteria.booklet.errors import BookletError, Problem
from criteria.messages import Message, msg, sentences
from criteria.readers import places

MEGABYTE = 1024 * 1024
MAX_MESH_BYTES = 300 * MEGABYTE


def refuse_oversize(size: int, limit: int, name: str) -> None:
    if size > limit:
        message = msg("The file is larger than {limit} MB, which is the limit.", limit=limit // MEGABYTE)
        raise BookletError([Problem("", message, name)])


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        message = sentences(_why_unopened(error), msg("Check the name and the folder."))
        raise BookletError([Problem("", message, path.name)]) from None
    refuse_oversize(len(content), limit, path.name)
    return content


def _why_unopened(error: OSError) -> Message:
    if isinstance(error, FileNotFoundError):
        return msg("No such file or directory.")
    if isinstance(error, IsADirectoryError):
        return msg("It is a folder, not a file.")
    if isinstance(error, PermissionError):
        return msg("Permission to read it was denied.")
    return msg("The system could not read it ({reason}).", reason=error.strerror or "")


def read_beside(booklet: Path, name: str) -> bytes:
    """Windows ignores the case of a file's name, and macOS decomposes its accents."""
    path = booklet.with_name(name)
    if not path.exists():
        path = next((other for other in booklet.parent.glob("*") if same_name(other.name, name)), path)
    return read_bytes(path, MAX_MESH_BYTES)


def same_name(one: str, other: str) -> bool:
    return unicodedata.normalize("NFC", one).casefold() == unicodedata.normalize("NFC", other).casefold()


def decode(content: bytes, name: str) -> str:
    """UTF-8, 16 or 32. A legacy code page is refused, because nothing in the file says which one it is."""
    encoding = json.detect_encoding(content)
    try:
        text = codecs.decode(content, encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        message = msg("This is not UTF-8 text, and its code page cannot be known. Save the file as UTF-8.")
        raise BookletError([Problem(places.line(line), message, name)]) from None
    return text.lstrip("\ufeff").rstrip("\x1a\x00")


def unpacked(content: bytes, name: str) -> bytes:
    """A geometry file, whether or not it is gzipped."""
    if content.startswith(b"\x1f\x8b\x08"):
        try:
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_MESH_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise BookletError(
                [Problem("", msg("It is gzipped, but cut short or damaged. Copy it again."), name)]
            ) from None
    refuse_oversize(len(content), MAX_MESH_BYTES, name)
    return content
