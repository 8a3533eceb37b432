"""Printed text to cells, by where each word stands on its line. Positions are in widths of a character."""

import io
import re
from itertools import pairwise
from typing import NamedTuple

from criteria.booklet.errors import refusal
from criteria.messages import Message, msg, plural, sentences
from criteria.phrases import listing

MOST_PAGES = 500
FIGURE = re.compile(r"[-−–+]?[0-9.,\u00a0\u202f]*[0-9][.]?[a-zA-Z°%]?|[-–—]")


class Word(NamedTuple):
    start: float
    end: float
    text: str


def pdf_lines(content: bytes) -> tuple[list[tuple[int, int]], list[list[Word]], str]:
    """The page and number of each line, the words of each line, and a note of any scanned pages."""
    import pdfplumber  # slow to import

    places, lines, scanned = list[tuple[int, int]](), list[list[Word]](), []
    try:
        with pdfplumber.open(io.BytesIO(content)) as pdf:
            too_long = len(pdf.pages) > MOST_PAGES
            for page in [] if too_long else pdf.pages:
                words = page.extract_words(x_tolerance_ratio=0.15)
                scanned += [str(page.page_number)] if page.images and len(words) < 15 else []
                rows: list[list[dict]] = []
                for word in sorted(words, key=lambda word: word["bottom"]):
                    if not rows or word["bottom"] - rows[-1][0]["bottom"] > 0.45 * word["height"]:
                        rows.append([])
                    rows[-1].append(word)
                width = 0.4 * sorted(word["height"] for word in words)[len(words) // 2] if words else 1
                lines += [sorted(Word(w["x0"] / width, w["x1"] / width, w["text"]) for w in row) for row in rows]
                places += [(page.page_number, number) for number in range(1, len(rows) + 1)]
                page.close()
    except Exception:  # the library raises whatever its parser meets
        raise refusal(msg("The PDF is damaged or has a password. Print it to PDF again.")) from None
    if too_long:
        raise refusal(
            msg("It has over {limit} pages, which is the limit. Give the pages with tables.", limit=MOST_PAGES)
        )
    note = _scanned_note(scanned) if scanned else ""
    if not lines:
        cure = msg("Export the tables from the program, or type them.")
        raise refusal(sentences(note or msg("It has no text layer."), cure))
    return places, lines, note


def _scanned_note(pages: list[str]) -> Message:
    return plural(
        "Page {pages} is scanned: it is a picture with no text layer, and cannot be read.",
        "Pages {pages} are scanned: they are pictures with no text layer, and cannot be read.",
        len(pages),
        pages=listing(pages),
    )


def _phrases(line: list[Word]) -> list[Word]:
    """Words a single space apart belong together, unless they are two figures."""
    is_spaced = any(b.start - a.end > 1.6 for a, b in pairwise(line))
    cells: list[Word] = []
    for word in line:
        if cells and word.start - cells[-1].end <= 1.6:
            last, figure = cells[-1].text.rpartition(" ")[2], FIGURE.fullmatch(word.text)
            thousands = re.fullmatch(r"[-−]?[0-9]{1,3}", last) and re.fullmatch(r"[0-9]{3}([.,][0-9]+)?", word.text)
            if (
                not figure
                or (is_spaced and (thousands or not FIGURE.fullmatch(last)))
                or not (FIGURE.fullmatch(last) or re.search(r"[.,]", word.text))
            ):
                cells[-1] = Word(cells[-1].start, word.end, f"{cells[-1].text} {word.text}")
                continue
        cells.append(word)
    return cells


def _is_figures(cells: list[Word]) -> bool:
    count = sum(bool(re.fullmatch(r"[-−–+]?[0-9][0-9.,\s]*[a-zA-Z%]?|[-−]?\.[0-9]+", cell.text)) for cell in cells)
    return count >= 2 and count >= len(cells) / 2 + (0.5 if len(cells) == 4 and count == 2 else 0)


def aligned(lines: list[list[Word]]) -> list[list[str]]:
    """Each run of figures sets its own columns, and the headings above it are shared out among them."""
    phrases = [_phrases(line) for line in lines]
    rows, start, done = [[cell.text for cell in cells] for cells in phrases], 0, 0
    while start < len(rows):
        end = start
        while end < len(rows) and (_is_figures(phrases[end]) or (end > start and not phrases[end])):
            end += 1
        if end == start:
            start += 1
            continue
        run, columns = [i for i in range(start, end) if phrases[i]], list[list[float]]()
        widest = max(len(phrases[i]) for i in run)
        for cells in zip(*(phrases[i] for i in run if len(phrases[i]) == widest), strict=True):
            columns.append([min(cell.start for cell in cells), max(cell.end for cell in cells)])
        above = [i for i in range(max(start - 4, done), start) if len(lines[i]) >= 2 and not _is_figures(phrases[i])]
        above = [i for i in above if not any(word.text.endswith(":") for word in lines[i])]  # a fact, not a heading
        for i in run + [i for i in above if len(phrases[i]) > 1 or len(lines[i]) == widest]:
            if i in run and len(phrases[i]) == widest:
                continue
            one_each = next((words for words in (phrases[i], lines[i]) if len(words) == widest and i not in run), None)
            parts = phrases[i] if i in run else [p for each in phrases[i] for p in _parted(each, lines[i], columns)]
            rows[i] = [word.text for word in one_each] if one_each else _shared_out(parts, columns)
        start = done = end
    return rows


def _parted(phrase: Word, line: list[Word], columns: list[list[float]]) -> list[Word]:
    """Headings set close together look like one, but for standing over several columns."""
    if sum(start < phrase.end and phrase.start < end for start, end in columns) < 2:
        return [phrase]
    words: list[Word] = []
    for word in (word for word in line if phrase.start <= word.start < phrase.end):
        if words and word.text[0] in "([":
            word = Word(words[-1].start, word.end, f"{words.pop().text} {word.text}")
        words.append(word)
    return words


def _shared_out(words: list[Word], columns: list[list[float]]) -> list[str]:
    cells = [""] * len(columns)
    for word in words:
        at = max(range(len(columns)), key=lambda i: min(word.end, columns[i][1]) - max(word.start, columns[i][0]))
        cells[at] = f"{cells[at]} {word.text}".strip()
    return cells
