"""A sheet as its lines of text and its blocks of figures, each block with its headings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from criteria.messages import Message, msg
from criteria.phrases import fold
from criteria.readers import places
from criteria.readers.numbers import FORMULA_ERROR, Percentage
from criteria.readers.sheets import Sheet
from criteria.readers.yard.vocabulary import meaning, unit_of

FIGURE = re.compile(
    r"(?P<before>[fapsFAPS] ?(?=[0-9]))?(?P<figure>[-−–+]?(?:[0-9][0-9.,'\s]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?) ?"
    r"(?P<after>[fapsFAPS]|(?i:fwd|aft|stbd|port|sb|ps)|%|°|[*^]|(?<= )[mt])?"
)
BLANKS = {"", "-", "--", "–", "—", "nan", "n/a", "na"}
SIDES = {"f": "F", "fwd": "F", "a": "A", "aft": "A", "p": "P", "port": "P", "ps": "P", "s": "S", "stbd": "S", "sb": "S"}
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
    places: list[str]
    """Of each row of figures."""
    lines: list[tuple[int, list[str]]] = field(default_factory=list)
    """The text since the block before."""
    end: str = ""
    """Its last row, line or column, without the sheet or the page."""

    @property
    def place(self) -> Message:
        return msg("{first} to {last}", first=self.places[0], last=self.end)


def is_blank(cell: Any) -> bool:
    return cell is None or cell != cell or (isinstance(cell, str) and cell.strip().casefold() in BLANKS)


def is_figure(cell: Any) -> bool:
    """A failed formula counts, so that a row of them is reported and not passed over as a title."""
    if is_blank(cell):
        return False
    return isinstance(cell, int | float) or bool(
        FIGURE.fullmatch(text := cell.strip()) or FORMULA_ERROR.fullmatch(text)
    )


def text_of(cell: Any) -> str:
    if isinstance(cell, Percentage):
        return f"{100 * cell:.10g}%"
    if cell is None:
        return ""
    return f"{cell:.10g}" if isinstance(cell, float) else " ".join(str(cell).split())


def _words(row: list[Any]) -> list[str]:
    return [text_of(cell) for cell in row if not (is_blank(cell) or is_figure(cell) or fold(text_of(cell)) in SIDES)]


def _like_angles(cells: list[Any]) -> bool:
    fields = [meaning(text_of(cell))[0] for cell in cells]
    if len(fields) < 2 or not all(name.startswith("kn:") for name in fields):
        return False
    angles = sorted(float(name[3:]) for name in fields)
    return len(set(angles)) == len(angles) and 20 <= angles[-1] <= 180 and all(angle % 0.5 == 0 for angle in angles)


def _is_data(row: list[Any]) -> bool:
    figures, words = [cell for cell in row if is_figure(cell)], _words(row)
    if (
        words
        and meaning(words[0])[0] == ""
        and len(words) <= 3
        and figures
        and any(unit_of(word) for word in words[1:])
    ):
        return len(figures) >= 2 or len(words) > 2  # a criterion's line, with its unit and its verdict
    if words and all(meaning(word)[0] for word in words) and _like_angles(figures):
        return False
    if len(words) > 1 and all(meaning(word)[0] or unit_of(word) for word in words[:2]):
        return False  # several facts on one line
    return len(figures) >= 2 and len(figures) >= len(words)


def _transposed(rows: list[list[Any]], start: int) -> int:
    """The end of a table from here that has its headings down the side, or else `start`."""

    def label(row: list[Any]) -> str:
        return next((text_of(cell) for cell in row if not is_blank(cell)), "")

    def count(row: list[Any]) -> int:
        return sum(map(is_figure, row[[is_blank(cell) for cell in row].index(False) + 1 :])) if label(row) else 0

    if count(rows[start]) < 2 or is_figure(label(rows[start])) or meaning(label(rows[start]))[0] not in KEYS:
        return start
    end = start + 1
    while end < len(rows) and count(rows[end]) >= 2 and count(rows[end]) > count(rows[start]) / 2:
        end += 1
    labels = [label(row) for row in rows[start + 1 : end]]
    named = sum(bool(meaning(words)[0]) and (not is_figure(words) or "°" in words) for words in labels)
    by_angle = _like_angles(labels) and not _like_angles([cell for cell in rows[start] if is_figure(cell)])
    return end if labels and (named >= max(1, len(labels) / 4) or by_angle) else start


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
        unit = unit or next(filter(None, map(unit_of, parts[1:])), "")
        columns.append(Column(" ".join(parts), name, "" if name[:3] == "kn:" and unit == "°" else unit, cells))
    return columns


def _is_heading(row: list[Any]) -> bool:
    filled = [text_of(cell) for cell in row if not is_blank(cell)]
    is_fact = any(re.search(r"[:=]\s*\S|:$", cell) for cell in filled) or (
        len(filled) in (2, 3) and is_figure(filled[1]) and not _like_angles(filled[1:])
    )
    return not is_fact and (len(filled) >= 2 or (len(filled) == 1 and meaning(filled[0])[0] in KEYS and len(row) > 1))


def blocks_in(sheet: Sheet) -> Iterator[Block]:
    """The last block has no columns, and carries the text that follows the figures."""
    rows, at, lines, before = sheet.rows, 0, list[tuple[int, list[str]]](), list[list[Any]]()
    while at < len(rows):
        if (end := _transposed(rows, at)) > at:
            yield _turned_block(sheet, at, end, lines)
        elif _is_data(rows[at]):
            heads, width = list[list[Any]](), sum(not is_blank(cell) for cell in rows[at])
            for index, _ in lines[:-5:-1]:
                if not _is_heading(rows[index]) or len(heads) == 3:
                    break
                heads.insert(0, rows[index])
            lines = lines[: len(lines) - len(heads)]
            kept, end = list[int](), at
            while end < len(rows) and _belongs(rows, end, kept, width):
                kept += [end] if not all(map(is_blank, rows[end])) else []
                end += 1
            data = [rows[index] for index in kept]
            if (
                not any(column.field for column in _headed(heads, data))
                and before
                and max(map(len, before)) == max(map(len, data))
            ):
                heads = heads or before  # the table runs on over a page
            before = heads
            yield Block(
                at, _headed(heads, data), [sheet.place(index) for index in kept], lines, sheet.row_or_line(kept[-1])
            )
        else:
            if cells := [
                text_of(cell)
                for cell in rows[at]
                if not is_blank(cell) and not re.fullmatch(r"[-=_+ ]{3,}", text_of(cell))
            ]:
                lines.append((at, cells))
            at += 1
            continue
        at, lines = end, []
    yield Block(len(rows), [], [], lines)


def _turned_block(sheet: Sheet, start: int, end: int, lines: list[tuple[int, list[str]]]) -> Block:
    """Of a table with its headings down the side."""
    rows = sheet.rows[start:end]
    skip = min([is_blank(cell) for cell in row].index(False) for row in rows)
    turned = [list(cells) for cells in zip_longest(*rows, fillvalue="")][skip:]
    data = [row for row in turned[1:] if any(map(is_figure, row))]
    heads = [turned[0], *(row for row in turned[1:3] if not any(map(is_figure, row)))]
    columns = [places.column(skip + i + 2) for i in range(len(data))]
    below = places.onwards(sheet.place(start))
    return Block(start, _headed(heads, data), [places.within(below, column) for column in columns], lines, columns[-1])


def _belongs(rows: list[list[Any]], index: int, kept: list[int], width: int) -> bool:
    """A row with a slip in it is still a row, so that the slip is reported and the row not lost."""
    row = rows[index]
    filled = [cell for cell in row if not is_blank(cell)]
    if not kept or not filled:
        return True
    if _transposed(rows, index) > index:
        return False
    fact = not is_figure(filled[0]) and bool(meaning(text_of(filled[0]).rstrip(":="))[0]) and len(filled) <= 3
    slipped = len(filled) == width and any(map(is_figure, filled)) and not any(meaning(word)[0] for word in _words(row))
    return not fact and (_is_data(row) or (slipped and index == kept[-1] + 1))
