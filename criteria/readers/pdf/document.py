"""A whole PDF, or a picture, as rows of cells: one row for each printed line, so that a line keeps its number."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from criteria.booklet.errors import refusal
from criteria.messages import Message, msg, plural, sentences
from criteria.phrases import listing
from criteria.readers import printed
from criteria.readers.cells import Mark, Printed
from criteria.readers.pdf import ocr
from criteria.readers.pdf.page import PDFIUM, Page, read_page
from criteria.readers.pdf.pictures import opened
from criteria.readers.pdf.ruled import FIGURE, Placed, distinct, ruled_rows
from criteria.readers.pdf.wrapped import unwrapped
from criteria.readers.printed import Word, aligned

MOST_SCANNED = 40
Progress = Callable[[int, int], None]
"""Is told how many pages have been read, and of how many."""


@dataclass
class Pages:
    count: int = 0
    places: list[tuple[int, int]] = field(default_factory=list)
    lines: list[list[Word]] = field(default_factory=list)
    """The words that stand in no ruled table."""
    ruled: dict[int, list[str]] = field(default_factory=dict)
    """Each ruled row, at the line of its first figure."""
    scanned: list[int] = field(default_factory=list)
    """Read by OCR."""
    unread: list[int] = field(default_factory=list)
    """Scanned, and not read."""
    graphs: list[int] = field(default_factory=list)

    @property
    def note(self) -> Message | str:
        if not self.unread:
            return ""
        scanned = plural(
            "Page {pages} is scanned: it is a picture with no text layer, and cannot be read.",
            "Pages {pages} are scanned: they are pictures with no text layer, and cannot be read.",
            len(self.unread),
            pages=listing(map(str, self.unread)),
        )
        if self.scanned:
            return sentences(scanned, msg("At most {limit} scanned pages of a file are read.", limit=MOST_SCANNED))
        return (
            scanned if ocr.is_installed() else sentences(scanned, msg("Reading scans needs the portal's extra “ocr”."))
        )

    def rows(self) -> list[list[str]]:
        rows = aligned(self.lines, set(self.ruled))
        for index, cells in self.ruled.items():
            rows[index] = [*cells, *rows[index]]
        return rows

    def running(self, rows: list[list[str]]) -> set[int]:
        """The lines that head or foot most pages."""
        ends = [
            index
            for index, (page, line) in enumerate(self.places)
            if line <= 3 or index + 2 >= len(self.places) or self.places[index + 2][0] != page
        ]
        texts = {index: re.sub(r"\s+", " ", " ".join(rows[index])) for index in ends if index not in self.ruled}
        times = Counter(texts.values())
        return {index for index, text in texts.items() if times[text] >= max(2, 0.7 * self.count)}


def read_pages(content: bytes, progress: Progress | None = None, scans: bool = True, rules: bool = True) -> Pages:
    pages = Pages()
    with opened(content) as document:
        pages.count = len(document)
        if pages.count > printed.MOST_PAGES:
            limit = printed.MOST_PAGES
            raise refusal(
                msg("It has over {limit} pages, which is the limit. Give the pages with tables.", limit=limit)
            )
        for page in _each_page(document):
            if page.picture_share > 0.25 and len(page.words) < (15 if page.picture_share < 0.6 else 40):
                is_read = scans and ocr.is_installed() and len(pages.scanned) < MOST_SCANNED
                (pages.scanned if is_read else pages.unread).append(page.number)
                page = ocr.read_scan(document, page.number) if is_read else page
            elif page.slanting > 60:
                pages.graphs.append(page.number)
            _take(page, pages, rules)
            if progress:
                progress(page.number, pages.count)
    if not pages.lines:
        cure = msg("Export the tables from the program, or type them.")
        raise refusal(sentences(pages.note or msg("It has no text layer."), cure))
    return pages


def _each_page(document: Any) -> Iterator[Page]:
    import pypdfium2

    for index in range(len(document)):
        with PDFIUM:
            try:
                page = read_page(source := document[index], index + 1)
            except (pypdfium2.PdfiumError, ZeroDivisionError):
                raise refusal(msg("The PDF is damaged or has a password. Print it to PDF again.")) from None
            source.close()
        yield page


def _character_width(words: list[Placed]) -> float:
    """In a typewriter's face a space is as wide as a letter, and must not pass for the gap between two cells."""
    usual = 0.35 * sorted(word.box[3] - word.box[1] for word in words)[len(words) // 2] or 1.0
    letters = sorted((word.box[2] - word.box[0]) / len(word.text) for word in words if word.text.isalpha())
    if len(letters) < 5 or letters[-1 - len(letters) // 10] > 1.02 * letters[len(letters) // 10]:
        return usual
    return max(usual, letters[len(letters) // 2] / 1.5)


def _take(page: Page, pages: Pages, rules: bool) -> None:
    words, first, line, bottom = [], len(pages.lines), -1, -1e9
    # Bold is sometimes made by printing twice.
    once = {(word.text, round(word.box[0] / 2), round(word.box[3] / 2)): word for word in page.words}
    for word in sorted(once.values(), key=lambda word: word.box[3]):
        if word.box[3] - bottom > 0.4 * (word.box[3] - word.box[1]):
            line, bottom = line + 1, word.box[3]
        mark = Mark(page.number, *(min(max(round(1000 * share), 0), 1000) for share in page.share(word.box)))
        words.append(Placed(line, word.box, Printed(word.text, mark, word.is_sure)))
    if not words:
        return
    words.sort(key=lambda word: (word.line, word.box[0]))
    pages.places += [(page.number, number + 1) for number in range(line + 1)]
    pages.lines += [[] for _ in range(line + 1)]
    taken: set[int] = set()
    for row, cells in ruled_rows(page, words) if rules else ():
        at = first + next((word for word in row if FIGURE.fullmatch(word.text)), row[0]).line
        if at not in pages.ruled:
            pages.ruled[at] = cells
            taken.update(map(id, row))
    width = _character_width(words)
    loose = [word for word in words if id(word) not in taken]
    for each in unwrapped(loose, distinct([rule.at for rule in page.across])) if rules else loose:
        left, top, right, _ = each.box
        pages.lines[first + each.line].append(Word(left / width, right / width, each.text, top / width))
