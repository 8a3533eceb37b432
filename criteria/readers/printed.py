"""Printed text to cells, by where each word stands on its line. Positions are in widths of a character."""

import re
from collections.abc import Set as AbstractSet
from itertools import pairwise
from statistics import mode
from typing import NamedTuple

from criteria.readers.cells import Printed, together

MOST_PAGES, MOST_HEADING_LINES = 3_000, 9
FIGURE = re.compile(r"[-−–+]?[0-9.,\u00a0\u202f]*[0-9][.]?[a-zA-Z°%]?|[-–—]")


class Word(NamedTuple):
    start: float
    end: float
    text: str
    top: float | None = None
    """On a page, in the same measure. A line is about three high."""


def pdf_lines(content: bytes) -> tuple[list[tuple[int, int]], list[list[Word]], str]:
    """The page and number of each line, the words of each line, and a note of any scanned pages."""
    from criteria.readers.pdf.document import read_pages

    pages = read_pages(content, scans=False, rules=False)
    return pages.places, pages.lines, pages.note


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
                or (is_spaced and cells[-1].text in ("-", "−", "–", "+") and word.text[0] in "0123456789.,")
                or (is_spaced and (thousands or not FIGURE.fullmatch(last)))
                or not (FIGURE.fullmatch(last) or re.search(r"[.,]", word.text))
            ):
                cells[-1] = Word(cells[-1].start, word.end, together(cells[-1].text, word.text), word.top)
                continue
        cells.append(word)
    return cells


def _sentences(cells: list[Word]) -> list[Word]:
    """Running text is parted only at its wide gaps."""
    whole: list[Word] = []
    for cell in cells:
        if whole and cell.start - whole[-1].end <= 1.6:
            cell = Word(whole[-1].start, cell.end, together(whole.pop().text, cell.text))
        whole.append(cell)
    return whole


def _is_figures(cells: list[Word]) -> bool:
    count = sum(
        bool(
            re.fullmatch(r"(?:[-−–+] ?)?[0-9][0-9.,\s]*(?:[a-zA-Z%]|°? ?\(?(?:PS|SB|CL)\)?)?|[-−]?\.[0-9]+", cell.text)
        )
        for cell in cells
    )
    return count >= 2 and count >= len(cells) / 2 + (0.5 if len(cells) == 4 and count == 2 else 0)


def aligned(lines: list[list[Word]], breaks: AbstractSet[int] = frozenset()) -> list[list[str]]:
    """Each run of figures sets its own columns, and the headings above it are shared out among them.

    No run or heading reaches over a line of `breaks`.
    """
    lines = [_undashed(line) for line in lines]
    phrases = [_phrases(line) for line in lines]
    figures = [_is_figures(cells) and index not in breaks for index, cells in enumerate(phrases)]
    rows = [[cell.text for cell in (cells if figures[i] else _sentences(cells))] for i, cells in enumerate(phrases)]
    start = done = 0
    while start < len(rows):
        if not figures[start]:
            start += 1
            done = start if start - 1 in breaks else done
            continue
        end = _end_of_run(phrases, figures, breaks, start)
        run = [i for i in range(start, end) if phrases[i]]
        columns = _columns([phrases[i] for i in run if figures[i]])
        while not _is_figure(phrases[start][0]) and (more := _next_group(phrases, figures, breaks, end, columns)):
            run, end = run + [i for i in more if phrases[i]], more.stop
            columns = _columns([phrases[i] for i in run if figures[i]])
        for i in run:
            is_whole = len(phrases[i]) == len(columns)
            rows[i] = [cell.text for cell in phrases[i]] if is_whole else _shared_out(phrases[i], columns)
        heads = _heading_lines(lines, phrases, columns, range(start - 1, done - 1, -1))
        heads = heads or _over_a_subheading(lines, phrases, columns, range(start - 1, done - 1, -1))
        for i in heads:
            one_each = next((words for words in (phrases[i], lines[i]) if len(words) == len(columns)), None)
            parts = [part for each in phrases[i] for part in _parted(each, lines[i], columns)]
            if one_each and (one_each is phrases[i] or len(phrases[i]) == 1 or len(parts) == len(columns)):
                rows[i] = [word.text for word in one_each]
            else:
                rows[i] = _shared_out(parts, columns)
        if len(heads) > 3 or any(sum(map(bool, rows[i])) == 1 for i in heads):  # wrapped, and perhaps centred
            whole = [together(*stack) for stack in zip(*(rows[i] for i in heads), strict=True)]
            for i in heads:
                rows[i] = whole if i == heads[-1] else []
        start = done = end
    return rows


def _undashed(line: list[Word]) -> list[Word]:
    """GHS joins its headings with dashes, and leads from a total's name to its figures with an arrow."""
    if not any("---" in word.text for word in line):
        return line
    words = []
    for word in line:
        if not re.search(r"[^-=_+|]---|--[^\W\d_]", word.text):
            words.append(word)
            continue
        step, mark = (word.end - word.start) / len(word.text), getattr(word.text, "mark", None)
        for part in re.finditer(r"[^->](?:(?!--).)*", word.text):
            text = Printed(part[0], mark) if mark else part[0]
            words.append(Word(word.start + part.start() * step, word.start + part.end() * step, text, word.top))
    return words


def _is_figure(word: Word) -> bool:
    return bool(FIGURE.fullmatch(word.text))


def _is_rule(line: list[Word]) -> bool:
    """A blank line is one too."""
    return all(re.fullmatch(r"[-=_+]{3,}", word.text) for word in line)


def _end_of_run(phrases: list[list[Word]], figures: list[bool], breaks: AbstractSet[int], start: int) -> int:
    end = start + 1
    while end < len(phrases) and end not in breaks and (figures[end] or _runs_on(phrases, figures, end)):
        end += 1
    return end


def _next_group(
    phrases: list[list[Word]], figures: list[bool], breaks: AbstractSet[int], end: int, columns: list[list[float]]
) -> range | None:
    """The lines with which a list of named rows goes on in the same columns, after a rule or a group's title."""
    start, titles = end, 0
    while start < len(phrases) and start not in breaks and not figures[start]:
        titles += not _is_rule(phrases[start])
        if titles > 1 or len(_sentences(phrases[start])) > 1:
            return None
        start += 1
    if start == len(phrases) or start in breaks or _is_figure(phrases[start][0]):
        return None
    group = range(start, _end_of_run(phrases, figures, breaks, start))
    fewer, more = sorted((columns, _columns([phrases[i] for i in group if figures[i]])), key=len)
    under = [[at for at, (left, right) in enumerate(more) if left < b and a < right] for a, b in fewer]
    is_alike = all(len(each) == 1 for each in under) and len({each[0] for each in under}) == len(under)
    return group if is_alike and len(fewer) >= 4 else None


def _over_a_subheading(
    lines: list[list[Word]], phrases: list[list[Word]], columns: list[list[float]], upwards: range
) -> list[int]:
    title = next((at for at, i in enumerate(upwards[:3]) if not _is_rule(lines[i])), None)
    if title is None or len(_sentences(phrases[upwards[title]])) > 1:
        return []
    heads = _heading_lines(lines, phrases, columns, upwards[title + 1 :])
    return heads if any(len(phrases[i]) == len(columns) >= 4 for i in heads) else []


def _runs_on(phrases: list[list[Word]], figures: list[bool], index: int) -> bool:
    """A blank line does not end a table, nor does a row with a word or a slip too many between two like it."""
    if not phrases[index]:
        return True
    between = index + 1 < len(figures) and figures[index - 1] and figures[index + 1]
    return (
        between
        and len(phrases[index - 1]) == len(phrases[index + 1]) >= len(phrases[index]) > 1
        and any(re.fullmatch(r"[-−]?[0-9]+[.,][0-9]+", word.text) for word in phrases[index][1:])
        and not FIGURE.fullmatch(phrases[index - 1][0].text)
    )


def _columns(rows: list[list[Word]]) -> list[list[float]]:
    """From the fullest rows. A cell of another row that stands clear of them all is a column too."""
    widest = max(map(len, rows))
    if all(b.start - a.end <= 1.6 for row in rows[:3] for a, b in pairwise(row)):
        widest = mode(map(len, rows))  # single-spaced, so that an odd row must not displace the others
    fullest = zip(*(row for row in rows if len(row) == widest), strict=True)
    columns = [[min(cell.start for cell in cells), max(cell.end for cell in cells)] for cells in fullest]
    if _are_parted(columns):
        for cell in (cell for row in rows if len(row) < widest for cell in row):
            if all(cell.start > end + 1.6 or cell.end < start - 1.6 for start, end in columns):
                columns.append([cell.start, cell.end])
    return sorted(columns) if len(columns) > widest and len(columns) - widest <= 2 else columns[:widest]


def _are_parted(columns: list[list[float]]) -> bool:
    return all(a[1] + 1 < b[0] for a, b in pairwise(columns))


def _is_result(cells: list[Word]) -> bool:
    """A label, its figure and perhaps its unit, each in a cell of its own; there may be several to a line."""
    shape = "".join("f" if FIGURE.fullmatch(cell.text) else "w" for cell in cells)
    return bool(re.fullmatch(r"(w{1,3}f)+w{0,2}", shape))


def _heading_lines(
    lines: list[list[Word]], phrases: list[list[Word]], columns: list[list[float]], upwards: range
) -> list[int]:
    found: list[int] = []
    kept = blanks = 0
    for i in upwards:
        if _is_rule(lines[i]):
            blanks += 1
            if blanks > 3 or (not lines[i] and kept and blanks > 1):
                break
            continue
        facts = sum(bool(re.search(r":$|^=$|=.", word.text)) for word in lines[i])
        if len(found) == MOST_HEADING_LINES or 0 < facts < 3 or any(word.text.endswith(":") for word in lines[i]):
            break
        has_decimal = any(re.fullmatch(r"[-−–+]?[0-9]*[.,][0-9]+m?", word.text) for word in lines[i])
        is_sentence = len(_sentences(phrases[i])) <= max(0.7 * len(columns), 2)
        if kept and has_decimal and (is_sentence or _is_result(phrases[i])):  # "Trim 0.5 m"
            break
        if kept and len(_sentences(phrases[i])) == 1 and any(word.text in "-–—" for word in lines[i][1:-1]):
            break  # "Condition 7 - Ballast"
        first, below = phrases[i][0], phrases[found[-1]][0] if found else None
        drop = below.top - first.top if below and below.top is not None and first.top is not None else None
        if len(phrases[i]) > 1 or (len(lines[i]) == len(columns) > 1 and (not kept or not _are_parted(columns))):
            if kept and drop is not None and not 0 < drop < 6:
                break
            kept = len(found) + 1
        elif len(_parted(first, lines[i], columns)) > 1 or len(lines[i]) > 3:
            break
        elif kept and drop is not None and 0 < drop < 2.4:  # half a line above the rest
            kept = len(found) + 1
        found.append(i)
    return found[:kept][::-1]


def _parted(phrase: Word, line: list[Word], columns: list[list[float]]) -> list[Word]:
    """Headings set close together look like one, but for standing over several columns."""
    if sum(start < phrase.end and phrase.start < end for start, end in columns) < 2:
        return [phrase]
    words: list[Word] = []
    for word in (word for word in line if phrase.start <= word.start < phrase.end):
        if words and word.text[0] in "([":
            word = Word(words[-1].start, word.end, together(words.pop().text, word.text))
        words.append(word)
    return words


def _shared_out(words: list[Word], columns: list[list[float]]) -> list[str]:
    cells = [""] * len(columns)
    for word in words:
        at = max(range(len(columns)), key=lambda i: min(word.end, columns[i][1]) - max(word.start, columns[i][0]))
        cells[at] = together(cells[at], word.text)
    return cells
