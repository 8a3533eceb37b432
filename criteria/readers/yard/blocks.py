"""A sheet as its lines of text and its blocks of figures, each block with its headings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise, takewhile, zip_longest
from typing import Any

from criteria.messages import Message, msg
from criteria.readers import places
from criteria.readers.cells import Printed
from criteria.readers.numbers import FORMULA_ERROR, Percentage
from criteria.readers.sheets import Sheet
from criteria.readers.yard.abreast import side_by_side
from criteria.readers.yard.vocabulary import is_otherwise, meaning, unit_in, unit_of

FIGURE = re.compile(
    r"(?P<before>[fapsFAPS] ?(?=[0-9]))?"
    r"(?P<figure>(?:[-−–+－] ?)?(?:[0-9][0-9.,'\s]*|[.,][0-9]+|[０-９][０-９．]*)(?:[eE][-+]?[0-9]+)?) ?"
    r"(?:°? ?\(?(?P<after>[fapsuFAPS]|(?i:fwd|aft|stbd|port|sb|ps|bb|stb|cl))\)?|%|°|[*^]|\(fixed\)|(?<= )[mt])?"
)
# Not a whole number, which may be that of a column or a footnote.
BRACKETED = re.compile(r"\( ?([0-9][0-9.,]*[.,][0-9]+) ?\)")
MEASURE = re.compile(r"[-−+]?[0-9][0-9.,]* ([^\W\d]\S*).*")
BLANKS = {"", "-", "--", "–", "—", "nan", "n/a", "na"}
SIDES = {"f": "F", "fwd": "F", "a": "A", "aft": "A", "p": "P", "port": "P", "ps": "P", "s": "S", "stbd": "S", "sb": "S"}
SIDES |= {"bb": "P", "stb": "S", "starboard": "S", "iskele": "P", "sancak": "S"}
PAGE_NUMBER = re.compile(
    r"(\b(page|sayfa|стр|seite|pagina|blad)|^side)\b\W{0,3}[0-9]|[0-9]\W{0,3}\bpage$", re.IGNORECASE
)
TRIM_HEADING = re.compile(r"(?i)(?:tr(?:im)?|дифф\w*)\.? ?=? ?([-−–+]? ?[0-9]+(?:[.,][0-9]+)?)|(even keel)")
WORDS = ("name", "criterion", "unit", "code", "free_surface")
KEYS = ("draught", "displacement", "heel", "level", "trim")


@dataclass
class Column:
    header: str
    field: str
    unit: str
    cells: list[Any]


@dataclass
class Block:
    index: int
    """Of its first row in the sheet."""
    columns: list[Column]
    places: Sequence[str]
    """Of each row of figures."""
    lines: list[tuple[int, list[str]]] = field(default_factory=list)
    """The text since the block before."""
    end: str = ""
    """Its last row, line or column, without the sheet or the page."""
    rows: list[tuple[int, list[Any]]] = field(default_factory=list)
    """Its headings and its rows as they stand, each with its index in the sheet."""

    side: int = 0
    """How many tables stand to the left of it in the same rows."""

    @property
    def place(self) -> Message:
        return msg("{first} to {last}", first=self.places[0], last=self.end)


def is_blank(cell: Any) -> bool:
    return cell.strip().casefold() in BLANKS if isinstance(cell, str) else cell is None or cell != cell


def is_figure(cell: Any) -> bool:
    """A failed formula counts, so that a row of them is reported and not passed over as a title."""
    return _is_figure(cell.strip()) if isinstance(cell, str) else isinstance(cell, int | float) and cell == cell


@lru_cache(maxsize=16_384)
def _is_figure(text: str) -> bool:
    return len(text) < 60 and bool(FIGURE.fullmatch(text) or BRACKETED.fullmatch(text) or FORMULA_ERROR.fullmatch(text))


def text_of(cell: Any) -> str:
    if isinstance(cell, Percentage):
        return f"{100 * cell:.10g}%"
    if cell is None:
        return ""
    if isinstance(cell, Printed):
        return cell
    return f"{cell:.10g}" if isinstance(cell, float) else " ".join(str(cell).split())


def _words(row: list[Any]) -> list[str]:
    return [text_of(cell) for cell in row if not (is_blank(cell) or is_figure(cell) or text_of(cell).lower() in SIDES)]


def _like_angles(cells: list[Any]) -> bool:
    fields = [meaning(text_of(cell))[0] for cell in cells]
    if len(fields) < 2 or not all(name.startswith("kn:") for name in fields):
        return False
    return are_angles([float(name[3:]) for name in fields])


def are_angles(figures: list[float]) -> bool:
    angles = sorted(figures)
    return len(set(angles)) == len(angles) and 20 <= angles[-1] <= 180 and all(angle % 0.5 == 0 for angle in angles)


def _is_pairs(row: list[Any]) -> bool:
    """Label, figure, label, figure; each may have its unit."""
    shape = "".join("f" if is_figure(c) else "" if unit_of(text_of(c)) else "w" for c in row if not is_blank(c))
    return bool(re.fullmatch(r"(wf){2,}", shape))


def _is_furniture(row: list[Any]) -> bool:
    """A weight called "Side 2" is no page number."""
    return any(isinstance(cell, str) and PAGE_NUMBER.search(cell) for cell in row) and sum(map(is_figure, row)) < 3


def _is_under(row: list[Any], above: list[Any]) -> bool:
    """Whether it has a name under a heading for names, and a figure under one for figures."""
    if not above or _is_furniture(row):
        return False
    fields = [meaning(text_of(cell))[0] if not is_figure(cell) else "" for cell in above]
    pairs = [(name, cell) for name, cell in zip(fields, row, strict=False) if name and not is_blank(cell)]
    is_headings = not any(map(is_figure, above)) and len(above) >= len(row) and len(pairs) >= 3
    # In a list of names and values a result is a row; under a list of weights it is a fact.
    is_fact = "attained" not in fields and not _is_data(row) and any(meaning(word)[0] for word in _words(row)[:1])
    return (
        is_headings
        and not is_fact
        and any(name in WORDS and not is_figure(cell) for name, cell in pairs)
        and any(name not in WORDS and is_figure(cell) for name, cell in pairs)
    )


def _is_data(row: list[Any]) -> bool:
    figures, words = [cell for cell in row if is_figure(cell)], _words(row)
    if not words or not figures:
        return len(figures) >= 2
    if _is_pairs(row) or _is_furniture(row) or "=" in words:
        return False
    if (
        words
        and meaning(words[0])[0] == ""
        and len(words) <= 3
        and figures
        and any(unit_of(word) for word in words[1:])
    ):
        return len(figures) >= 2 or len(words) > 2  # a criterion's line, with its unit and its verdict
    if _like_angles(figures) and (all(meaning(word)[0] for word in words) or _heads_angles(row)):
        return False
    if len(words) > 1 and all(meaning(word)[0] or unit_of(word) for word in words[:2]):
        return False  # several facts on one line
    return len(figures) >= 2 and len(figures) >= len(words)


def _heads_angles(row: list[Any]) -> bool:
    """A word or two, and then four or more round angles that rise."""
    figures = [float(meaning(text_of(cell))[0][3:]) for cell in row if is_figure(cell)]
    return len(figures) >= 4 and figures == sorted(figures) and sum(angle % 5 == 0 for angle in figures) >= 4


def _transposed(rows: list[list[Any]], start: int) -> int:
    """The end of a table from here that has its headings down the side, or else `start`."""

    def label(row: list[Any]) -> str:
        return next((text_of(cell) for cell in row if not is_blank(cell)), "")

    def count(row: list[Any]) -> int:
        return sum(map(is_figure, row[[is_blank(cell) for cell in row].index(False) + 1 :])) if label(row) else 0

    if is_figure(first := label(rows[start])) or count(rows[start]) < 2 or _is_pairs(rows[start]):
        return start
    if meaning(first)[0] not in KEYS:
        return _wide(rows, start)
    end = start + 1
    while end < len(rows) and count(rows[end]) >= 2 and count(rows[end]) > count(rows[start]) / 2:
        end += 1
    labels = [label(row) for row in rows[start + 1 : end]]
    named = sum(bool(meaning(words)[0]) and (not is_figure(words) or "°" in words) for words in labels)
    by_angle = _like_angles(labels) and not _like_angles([cell for cell in rows[start] if is_figure(cell)])
    return end if labels and (named >= max(1, len(labels) / 4) or by_angle) else _wide(rows, start)


def _wide(rows: list[list[Any]], start: int) -> int:
    """The same for unknown headings: each row is a label and many figures, and those of the first rise evenly."""

    def figures(row: list[Any]) -> list[Any]:
        filled = [cell for cell in row if not is_blank(cell)]
        return [cell for cell in filled if is_figure(cell)] if filled and not is_figure(filled[0]) else []

    texts = [text_of(cell).replace(",", ".").rstrip("°") for cell in figures(rows[start])]
    if len(texts) < 5 or not all(re.fullmatch(r"[0-9]+(\.[0-9]+)?", text) for text in texts):
        return start
    steps = [round(float(b) - float(a), 3) for a, b in pairwise(texts)]
    end = start + 1
    while end < len(rows) and len(figures(rows[end])) == len(texts):
        end += 1
    return end if end > start + 1 and min(steps) > 0 and len(set(steps)) <= len(steps) / 2 else start


def _headed(heads: list[list[Any]], data: list[list[Any]]) -> list[Column]:
    width = max(map(len, data + heads))
    stacks = [[text_of(row[i]) if i < len(row) else "" for row in heads] for i in range(width)]
    columns = []
    for i, stack in enumerate(stacks):
        cells = [row[i] if i < len(row) else "" for row in data]
        # A merged heading is written over the first of its columns only.
        spanned = (
            next((other[0] for other in stacks[i::-1] if other and other[0]), "")
            if len(heads) > 1 and any(stack)
            else ""
        )
        parts = [part for part in stack if not is_blank(part)]
        if parts and (stated := meaning(parts[0])[1]):  # "LCG (m)" over "m" is not in mm
            parts = [parts[0], *(part for part in parts[1:] if unit_of(part) != stated)]
        trials = [
            " ".join(parts),
            *(" ".join(parts[k:]) for k in range(1, len(parts))),
            *parts[::-1],
            " ".join([spanned, *parts]),
        ]
        found = [
            meaning(trial)
            for trial in trials
            if not unit_of(trial) or len(parts) == 1 or meaning(trial)[0] == "percent"
        ]
        name, unit = next((pair for pair in found if pair[0]), ("", ""))
        if name == "heel" and len(parts) > 1 and meaning(parts[-1])[0] in KEYS:
            name, unit = meaning(parts[-1])  # a corner cell names the angles beside it, and then its own column
        if parts[-1:] in (["X"], ["Y"]) and meaning(spanned)[0].startswith("kn:"):  # a pair of columns for each angle
            name = meaning(spanned)[0].replace("kn", "kn" if parts[-1] == "Y" else "at")
        unit = unit or next(filter(None, map(unit_of, parts[1:])), "") or ("" if name else unit_in(" ".join(parts)))
        if name and name[:3] not in ("kn:", "at:") and is_otherwise(name, unit, " ".join(parts)):
            name = "volume" if unit in ("m³", "ft³") and name in ("mass", "displacement") else ""
        columns.append(Column(" ".join(parts), name, "" if name[:3] == "kn:" and unit == "°" else unit, cells))
    return columns


def _is_measures(cells: list[str]) -> bool:
    """A label and then a figure with its unit, such as a result that is printed just over a table."""
    found = MEASURE.fullmatch(cells[1]) if len(cells) > 1 and not MEASURE.fullmatch(cells[0]) else None
    is_one_of_many = len(cells) > 2 and MEASURE.fullmatch(cells[2])
    return bool(found and not is_one_of_many and (unit_of(found[1]) not in (None, "°") or len(cells) == 2))


def _is_heading(row: list[Any]) -> bool:
    filled = [text_of(cell) for cell in row if not is_blank(cell)]
    if sum(bool(TRIM_HEADING.match(cell)) for cell in filled) >= 2:
        return True
    is_fact = any(re.search(r"[:=]\s*\S|[:=]$", cell) for cell in filled) or (
        len(filled) in (2, 3) and any(map(is_figure, filled[1:])) and not _like_angles(filled[1:])
    )
    figures = [cell for cell in filled if is_figure(cell)]
    is_row = (
        len(figures) > 1
        and not _like_angles(figures)
        and len(_words(row)) > 1
        and sum(bool(meaning(word)[0]) for word in _words(row)) < 3
    )
    is_fact = is_fact or _is_measures(filled) or is_row or _is_pairs(row) or _is_furniture(row)
    return not is_fact and (len(filled) >= 2 or (len(filled) == 1 and meaning(filled[0])[0] in KEYS and len(row) > 1))


def blocks_in(sheet: Sheet) -> Iterator[Block]:
    """The last block has no columns, and carries the text that follows the figures."""
    rows, at, lines, before = sheet.rows, 0, list[tuple[int, list[str]]](), list[list[Any]]()
    banners = _banners(sheet)
    while at < len(rows):
        if all(map(is_blank, rows[at])):
            at += 1
            continue
        if (end := _transposed(rows, at)) > at:
            yield _turned_block(sheet, at, end, lines)
        elif (known := _known_headings(rows, at, lines, before)) or _is_data(rows[at]):
            kept, end, width = list[int](), at, sum(not is_blank(cell) for cell in rows[at])
            while end < len(rows) and (_belongs(rows, end, kept, width) or _is_under(rows[end], known)):
                kept += [end] if not all(map(is_blank, rows[end])) else []
                end += 1
            data, above = [rows[index] for index in kept], _headings_above(rows, lines)
            above = [index for index in above if index not in banners]
            heads = [rows[index] for index in above]
            if known and not (heads and heads[-1] is known):  # a subheading stands between
                heads, above = [known], []
            elif _runs_on(before, heads, data, sheet.running.issuperset(above)):
                heads, above = before, []
            elif not heads:
                heads = _over_a_subheading(rows, lines, data)
            before, lines = heads, lines[: len(lines) - len(above)]
            each_place, whole = [sheet.place(index) for index in kept], [(i, rows[i]) for i in (*above, *kept)]
            for side, table in enumerate(side_by_side(heads, data, above, lines)):
                columns, last = _headed(table.heads, table.data), sheet.row_or_line(kept[-1])
                yield Block(at, columns, each_place, table.lines, last, whole, side)
        else:
            cells = [text_of(cell) for cell in rows[at] if not is_blank(cell)]
            if cells := [cell for cell in cells if not re.fullmatch(r"[-=_+ ]{3,}", cell)]:
                lines.append((at, cells))
            at += 1
            continue
        at, lines = end, []
    yield Block(len(rows), [], [], lines)


def _banners(sheet: Sheet) -> set[int]:
    """The running lines that are no table's headings, since on some page they stand over a line of text."""
    texts = {index: tuple(_words(sheet.rows[index])) for index in sheet.running}
    over_text = {
        words
        for index, words in texts.items()
        if index + 1 < len(sheet.rows) and sum(not is_blank(cell) for cell in sheet.rows[index + 1]) == 1
        if not any(meaning(word)[0] for word in words)
    }
    return {index for index, words in texts.items() if words in over_text}


def _known_headings(
    rows: list[list[Any]], at: int, lines: list[tuple[int, list[str]]], before: list[list[Any]]
) -> list[Any]:
    """Those that this row stands under, with at most a subheading between."""
    above = [rows[index] for index, _ in lines[:-3:-1]]
    if lines and len(lines[-1][1]) > 1:
        above = above[:1]
    elif len(lines) == 1 and len(before) == 1:
        above = before
    return next((row for row in above if _is_under(rows[at], row)), [])


def _headings_above(rows: list[list[Any]], lines: list[tuple[int, list[str]]]) -> list[int]:
    return list(takewhile(lambda index: _is_heading(rows[index]), (index for index, _ in lines[:-4:-1])))[::-1]


def _over_a_subheading(
    rows: list[list[Any]], lines: list[tuple[int, list[str]]], data: list[list[Any]]
) -> list[list[Any]]:
    """The headings of a list whose first group has a title of its own."""
    heads = [rows[index] for index in _headings_above(rows, lines[:-1])]
    if not heads or max(map(len, heads)) != max(map(len, data)):
        return []
    return heads if sum(bool(column.field) for column in _headed(heads, data[:1])) >= 3 else []


def _runs_on(before: list[list[Any]], heads: list[list[Any]], data: list[list[Any]], is_running: bool) -> bool:
    """Whether a table goes on over a page without its headings. What stands over it may be the page's own."""
    if not before or max(map(len, before)) != max(map(len, data)):
        return False
    columns = _headed(heads, data[:1])
    filled = sum(not all(map(is_blank, cells)) for cells in zip_longest(*data, fillvalue=""))
    is_headed = sum(bool(column.header) for column in columns) > filled / 2 and not is_running
    return not is_headed and sum(bool(column.field) for column in columns) < 2


def _turned_block(sheet: Sheet, start: int, end: int, lines: list[tuple[int, list[str]]]) -> Block:
    """Of a table with its headings down the side."""
    rows = sheet.rows[start:end]
    skip = min([is_blank(cell) for cell in row].index(False) for row in rows)
    turned = [list(cells) for cells in zip_longest(*rows, fillvalue="")][skip:]
    data = [row for row in turned[1:] if any(map(is_figure, row))]
    heads = [turned[0], *(row for row in turned[1:3] if not any(map(is_figure, row)))]
    columns = [places.column(skip + i + 2) for i in range(len(data))]
    below = places.onwards(sheet.place(start))
    each_place = [places.within(below, column) for column in columns]
    return Block(start, _headed(heads, data), each_place, lines, columns[-1], list(enumerate(rows, start)))


def _belongs(rows: list[list[Any]], index: int, kept: list[int], width: int) -> bool:
    """A row with a slip in it is still a row, so that the slip is reported and the row not lost."""
    row = rows[index]
    filled = [cell for cell in row if not is_blank(cell)]
    if not kept or not filled:
        return True
    if all(map(is_figure, filled)) and len(filled) > 1:
        return True
    if "=" in filled:
        return False
    if _transposed(rows, index) > index or _is_furniture(row) or (_is_pairs(row) and not _is_pairs(rows[kept[0]])):
        return False
    label = "" if is_figure(filled[0]) else meaning(text_of(filled[0]).rstrip(":="))[0]
    if label and label not in WORDS and len(filled) <= 3 and width > 3:
        return False  # a fact
    slipped = len(filled) == width and any(map(is_figure, filled)) and not any(meaning(word)[0] for word in _words(row))
    return _is_data(row) or (slipped and index == kept[-1] + 1) or _is_shaped_like(row, rows[kept[0]])


def _is_shaped_like(row: list[Any], first: list[Any]) -> bool:
    """A named row that lacks most of its figures, such as a weight with no centre."""
    pairs = [(is_figure(a), is_figure(b), is_blank(b)) for a, b in zip(row, first, strict=False) if not is_blank(a)]
    alike = [mine for mine, theirs, is_empty in pairs if mine == theirs and not is_empty]
    return len(row) == len(first) > 2 and len(alike) >= len(pairs) - (len(pairs) > 3) and len(set(alike)) == 2
