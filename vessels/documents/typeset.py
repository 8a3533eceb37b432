"""Blocks of a document, and setting them as a PDF."""

import io
import json
import logging
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import typst
from django.conf import settings
from PIL import Image

from vessels.text import language

Block = dict[str, Any]
HERE = Path(__file__).parent


def heading(text: str, level: int = 2, new_page: bool = False) -> Block:
    return {"kind": "heading", "text": text, "level": level, "new_page": new_page}


def words(text: str, warning: bool = False) -> Block:
    return {"kind": "warning" if warning else "words", "text": text}


def facts(pairs: Iterable[tuple[str, Any]], across: int = 1) -> Block:
    return {"kind": "facts", "pairs": [[label, str(value)] for label, value in pairs if value], "across": across}


def table(shape: str, head: Sequence[str], rows: Iterable[Sequence[Any]], statuses: Iterable[str] = ()) -> Block:
    """`shape` has a letter a column: `#` for figures, `-` for short words, a digit for a share of the width left."""
    return {
        "kind": "table",
        "head": list(head),
        "rows": [[str(cell) for cell in row] for row in rows],
        "figures": [letter == "#" for letter in shape],
        "widths": [int(letter) if letter.isdecimal() else int(set(shape) == {"#"}) for letter in shape],
        "statuses": list(statuses),
    }


def picture(svg: str, width_mm: float, beside: str = "") -> Block:
    return {"kind": "picture", "svg": svg, "width": width_mm, "beside": beside}


def compiled(template: str, **data: Any) -> bytes:
    inputs = {"data": json.dumps(data | {"language": language.current()})}
    return typst.compile(str(HERE / template), root=str(HERE), sys_inputs=inputs)


def _logo() -> list[int] | None:
    """Typst reads few formats, so any picture goes to it as a PNG. One that cannot be read holds up no approval."""
    path = Path(settings.SOCIETY_LOGO)
    if not path.is_file():
        return None
    if path.suffix.lower() == ".svg":
        return list(path.read_bytes())
    try:
        with Image.open(path) as image:
            image.thumbnail((1600, 400))
            image.convert("RGBA").save(content := io.BytesIO(), "PNG")
    except OSError as error:
        logging.getLogger(__name__).warning("SOCIETY_LOGO is left out of the document: %s", error)
        return None
    return list(content.getvalue())


def pdf(title: str, society: str, footer: str, blocks: Iterable[Block], size: float = 9.5) -> bytes:
    return compiled(
        "page.typ", title=title, society=society, footer=footer, blocks=list(blocks), size=size, logo=_logo()
    )
