"""A long document, set a part at a time and then bound.

Typst holds a whole document in memory, at about 2 MB a page, and does not give it back. So each part has a process of
its own. The table of contents and the page numbers are set last, once the pages have been counted.
"""

import io
import json
import subprocess
import sys
from collections.abc import Iterable, Iterator
from itertools import accumulate
from pathlib import Path
from typing import Any

from pypdf import PdfReader, PdfWriter

Block = dict[str, Any]
PART = 12_000  # cells, which is some forty pages
CELLS_A_PICTURE = 200


def split(blocks: Iterable[Block]) -> list[list[Block]]:
    """Where a new page begins anyway, unless that is far off."""
    parts: list[list[Block]] = [[]]
    size = 0
    for block in blocks:
        if size > (PART if block.get("new_page") else 2 * PART):
            parts.append([])
            size = 0
        parts[-1].append(block)
        size += 1 + sum(map(len, block.get("rows") or block.get("pairs") or ())) + CELLS_A_PICTURE * ("svg" in block)
    return parts


def bound(template: Path, data: dict[str, Any], parts: list[list[Block]]) -> bytes:
    def set_part(role: str, blocks: list[Block], **more: Any) -> PdfReader:
        command = [sys.executable, "-P", str(Path(__file__).with_name("one_part.py")), str(template)]
        stated = json.dumps(data | {"blocks": blocks, "whole": {"role": role, **more}}).encode()
        return PdfReader(io.BytesIO(subprocess.run(command, input=stated, stdout=subprocess.PIPE, check=True).stdout))

    headings = [block | {"page": 0} for part in parts for block in part if block["kind"] == "heading"]
    pdfs = [set_part("first", parts[0], headings=headings), *(set_part("later", part) for part in parts[1:])]
    *before, total = accumulate((len(pdf.pages) for pdf in pdfs), initial=0)
    pages = (start + page for start, pdf in zip(before, pdfs, strict=True) for page in _bookmarked(pdf, pdf.outline))
    for heading, page in zip(headings, pages, strict=True):
        heading["page"] = page
    pdfs[0] = set_part("first", parts[0], headings=headings)
    book = PdfWriter()
    while pdfs:
        book.append(pdfs.pop(0))
    for sheet, number in zip(book.pages, set_part("numbers", [], pages=total).pages, strict=True):
        sheet.merge_page(number)
        sheet.compress_content_streams()
    book.add_metadata({"/Title": data["title"]})
    book.write(content := io.BytesIO())
    return content.getvalue()


def _bookmarked(pdf: PdfReader, outline: list[Any]) -> Iterator[int]:
    """The page of each heading, counted from 1."""
    for entry in outline:
        if isinstance(entry, list):
            yield from _bookmarked(pdf, entry)
        else:
            yield (pdf.get_destination_page_number(entry) or 0) + 1
