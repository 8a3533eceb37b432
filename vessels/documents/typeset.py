"""Blocks of a document, and setting them as a PDF."""

import io
import json
import logging
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import typst
from django.conf import settings
from django.utils.translation import gettext as _
from PIL import Image

from vessels.documents import glyphs, in_parts
from vessels.text import language

Block = dict[str, Any]
FIGURE_LETTERS = 9
HERE = Path(__file__).parent


def heading(text: str, level: int = 2, new_page: bool = False) -> Block:
    return {"kind": "heading", "text": text, "level": level, "new_page": new_page}


def title_block(text: str) -> Block:
    return {"kind": "title", "text": text}


def contents(depth: int = 1) -> Block:
    return {"kind": "contents", "text": _("Table of contents"), "depth": depth}


def sides(*lines: Iterable[str], ruled: bool = False) -> Block:
    """One or two short texts side by side, each with its first line in bold: an address, or signatures."""
    return {"kind": "sides", "sides": [[line for line in side if line] for side in lines], "ruled": ruled}


def captioned(block: Block, caption: str) -> Block:
    """A table or a picture. It is numbered as the document is set."""
    return block | {"caption": caption}


def with_totals(block: Block, *rows: Sequence[str]) -> Block:
    return block | {"totals": [list(row) for row in rows]}


def words(text: str, warning: bool = False) -> Block:
    return {"kind": "warning" if warning else "words", "text": text}


def facts(pairs: Iterable[tuple[str, Any]], across: int = 1) -> Block:
    return {"kind": "facts", "pairs": [[label, str(value)] for label, value in pairs if value], "across": across}


def table(shape: str, head: Sequence[str], rows: Iterable[Sequence[Any]], statuses: Iterable[str] = ()) -> Block:
    """`shape` has a letter a column: `#` for figures, `-` for short words, a digit for a share of the width left."""
    widths = [int(letter) if letter.isdecimal() else 0 for letter in shape]
    if set(shape) == {"#"}:  # they share the page, each with room for the longest word of its heading
        widths = [max([FIGURE_LETTERS, *map(len, words.split())]) for words in head]
    return {
        "kind": "table",
        "head": list(head),
        "rows": [[str(cell) for cell in row] for row in rows],
        "figures": [letter == "#" for letter in shape],
        "widths": widths,
        "statuses": list(statuses),
    }


def picture(svg: str, width_mm: float, beside: str = "") -> Block:
    return {"kind": "picture", "svg": svg, "width": width_mm, "beside": beside}


def _for_typst(data: dict[str, Any]) -> dict[str, Any]:
    return dict(glyphs.legible(data), language=language.current())


def compiled(template: str, **data: Any) -> bytes:
    inputs = {"data": json.dumps(_for_typst(data))}
    return typst.compile(str(HERE / template), root=str(HERE), sys_inputs=inputs)


def _logo() -> list[int] | None:
    """Typst reads few formats, so any picture goes to it as a PNG. One that cannot be read holds up no approval."""
    path = Path(settings.SOCIETY_LOGO)
    if not settings.SOCIETY_LOGO:
        return None
    try:
        if path.suffix.lower() == ".svg":
            typst.compile(b"#image(bytes(sys.inputs.svg))", sys_inputs={"svg": path.read_text("utf-8")})
            return list(path.read_bytes())
        with Image.open(path) as image:
            image.thumbnail((1600, 400))
            image.convert("RGBA").save(content := io.BytesIO(), "PNG")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError, typst.TypstError) as error:
        logging.getLogger(__name__).warning("SOCIETY_LOGO is left out of the document: %s", error)
        return None
    return list(content.getvalue())


def _numbered(blocks: Iterable[Block]) -> Iterator[Block]:
    counts: Counter[str] = Counter()
    for block in blocks:
        if block.get("caption"):
            counts[block["kind"]] += 1
            name = _("Table") if block["kind"] == "table" else _("Figure")
            block = block | {"caption": f"{name} {counts[block['kind']]}. {block['caption']}"}
        yield block


def pdf(
    title: str, society: str, footer: str, blocks: Iterable[Block], size: float = 9.5, watermark: str = ""
) -> bytes:
    address = "\n".join(line.strip() for line in settings.SOCIETY_ADDRESS.split(";"))
    head: dict[str, Any] = {
        "title": title,
        "society": society,
        "address": address,
        "logo": _logo(),
        "watermark": watermark,
    }
    common, parts = head | {"footer": footer, "size": size}, in_parts.split(_numbered(blocks))
    if len(parts) > 1:
        return in_parts.bound(HERE / "page.typ", _for_typst(common), glyphs.legible(parts))
    return compiled("page.typ", **common, blocks=parts[0])
