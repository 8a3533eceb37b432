"""The booklet as a JSON file."""

import json
import os
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.messages import msg, sentences
from criteria.readers import places
from criteria.readers.text import MEGABYTE, decode, read_beside, read_bytes, refuse_oversize

if TYPE_CHECKING:
    from criteria.readers.cad.converted import Converter

MAX_BOOKLET_BYTES = 20 * MEGABYTE
MAX_ROWS_IN_ALL = 800_000  # sound rows fill the size limit first. Each takes 200 bytes of memory, however short it is
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


USUAL_JSON_CURE = msg("Look there for a stray or missing comma, quote or bracket.")
# By the parser's own name for the fault.
JSON_CURES = {
    "Extra data": msg("Something follows the closing bracket. Remove it."),
    "Invalid \\escape": msg("Write each backslash in a text twice."),
    "Invalid control character at": msg("A text holds a line break or a tab, or lacks its closing quote."),
}


def read_booklet(path: str | os.PathLike[str]) -> Booklet:
    """The booklet in a file, in the standard axes. Raises BookletError, which names every problem."""
    file = Path(path)
    stated = parse_booklet(read_bytes(file, MAX_BOOKLET_BYTES), file.name)
    return made_whole(stated, lambda name: read_beside(file, name))


def made_whole(stated: Booklet, opener: Callable[[str], bytes], converter: "Converter | None" = None) -> Booklet:
    """In the standard axes, with the files that it names read through `opener`."""
    booklet = stated.in_standard_axes()
    if not booklet.mesh_files():
        return booklet
    from criteria.readers.hulls import with_geometry  # a booklet of tables starts without the compiled kernel

    return with_geometry(booklet, opener, converter)


def read_terms(path: Path) -> Terms:
    try:
        return Terms.from_data(parse_json(read_bytes(path, MAX_BOOKLET_BYTES), path.name))
    except BookletError as error:
        raise error.in_file(path.name) from None


def parse_booklet(content: bytes, name: str) -> Booklet:
    """The booklet as it is stated, in its own axes."""
    try:
        return Booklet.from_data(own_workbook(content) or parse_json(content, name))
    except BookletError as error:
        raise error.in_file(name) from None


def own_workbook(content: bytes) -> dict[str, Any] | None:
    """The data in a workbook made from our template; None for any other file."""
    if not content.startswith(WORKBOOK_MARKS):
        return None
    from criteria.readers.sheets import read_sheets  # a JSON booklet starts without these
    from criteria.readers.workbook.reading import from_workbook, is_ours

    refuse_oversize(len(content), MAX_BOOKLET_BYTES, "")
    sheets = read_sheets(content)
    return from_workbook(sheets) if any(map(is_ours, sheets)) else None


def parse_json(content: bytes, name: str) -> Any:
    refuse_oversize(len(content), MAX_BOOKLET_BYTES, name)
    if content.startswith((b"%PDF", *WORKBOOK_MARKS)):
        raise BookletError(
            [Problem("", msg("This is a document or a workbook of your own. Import it, or use `read`."), name)]
        )
    text = decode(content, name)
    if not text.strip():
        raise BookletError([Problem("", msg("The file is empty. Give the booklet data as JSON."), name)])
    if text.count("{") + text.count("[") > MAX_ROWS_IN_ALL:
        why = msg("It has over {limit:,} rows and lists, which is the limit.", limit=MAX_ROWS_IN_ALL)
        raise BookletError([Problem("", why, name)])
    try:
        return json.loads(text, object_pairs_hook=_without_repeated_keys)
    except json.JSONDecodeError as error:
        place = places.within(places.line(error.lineno), places.column(error.colno))
        problem = Problem(place, sentences(msg("This is not valid JSON."), JSON_CURES.get(error.msg, USUAL_JSON_CURE)))
    except BookletError as error:
        problem = error.problems[0]
    except (RecursionError, ValueError):
        problem = Problem("", msg("The JSON nests too deeply, or holds a number too long, to be a booklet."))
    raise BookletError([problem]).in_file(name)


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON keeps the last of two equal keys and would drop the other in silence."""
    fields = dict(pairs)
    if len(fields) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        place = key[:200]
        if isinstance(fields.get("name"), str):
            place = msg('{field} of "{name}"', field=key[:100], name=fields["name"][:100])
        raise BookletError([Problem(place, msg("This field is given twice in one object. Keep one."))])
    return fields
