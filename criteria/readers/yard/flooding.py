"""Flooding angles that are given for each opening. The least governs."""

import re
from dataclasses import replace
from itertools import takewhile
from typing import Any

from criteria.messages import msg
from criteria.phrases import fold
from criteria.readers.sheets import Sheet
from criteria.readers.yard.blocks import Block, is_blank, is_figure, text_of
from criteria.readers.yard.facts import NAMES
from criteria.readers.yard.figures import Row
from criteria.readers.yard.openings import CLOSURES

FLOODING = re.compile(r"flood(ing)? ?angles?|angles? of (down.?)?flooding|down.?flooding|su (alma|basma) aci|заливания")
NO_OPENING = re.compile(r"deck.?edge|deck imm|margin|guverte|палуб|vanish|\bmax|roll")
NO_ANGLE = re.compile(r"freeboard|height|distance|\bg[zm]\b|\b(no|nr|number|id)\W*$")
LIST_OF = re.compile(r"(key |flood(ing)? |downflooding )?points?|openings?( name)?|name")
ITS_ANGLE = re.compile(r"((down.?)?flood(ing)?|immersion) angle\W*(deg\w*|°)?\W*")
LEAST = msg("Several flooding angles are given for one draught or displacement. The least was taken.")


def name_columns(block: Block, titles: str) -> None:
    """The first becomes `downflooding`, and the others `downflooding:2` and so on."""
    fields = {column.field for column in block.columns} - {""}
    if not fields & {"draught", "displacement"} or fields - {
        "draught",
        "displacement",
        "trim",
        "downflooding",
        "deck_edge",
    }:
        return
    is_titled = bool(FLOODING.search(fold(" ".join([titles, *(column.header for column in block.columns)]))))
    units = ("°",) if "downflooding" in fields else ("", "°")
    angles = [
        column
        for column in block.columns
        if column.field == "downflooding"
        or (
            not column.field
            and is_titled
            and column.header
            and column.unit in units
            and not NO_ANGLE.search(fold(column.header))
            and not NO_OPENING.search(fold(column.header))
            and any(map(is_figure, column.cells))
        )
    ]
    for number, column in enumerate(angles if len(angles) > 1 else (), 1):
        column.field = "downflooding" if number == 1 else f"downflooding:{number}"


def with_least_of_lists(sheet: Sheet) -> Sheet:
    """Under a condition, a list of openings with the angle of each becomes one line that gives the least."""
    rows, is_in_condition = list(sheet.rows), False
    for at, row in enumerate(sheet.rows):
        first = next((fold(cell) for cell in row[:2] if cell and isinstance(cell, str)), "")
        is_in_condition = is_in_condition or bool(re.match(NAMES["condition"], first))
        if not is_in_condition or not LIST_OF.fullmatch(first):
            continue
        heads = [fold(text_of(cell)) for cell in row]
        column = next((i for i, head in enumerate(heads) if ITS_ANGLE.fullmatch(head)), None)
        if column is None or any(re.match(r"[xz]\b|[lv]cg|displ|dra(ft|ught)|long|vert", head) for head in heads):
            continue
        listed = list(takewhile(lambda each, i=column: _is_listed(each, i), sheet.rows[at + 1 :]))  # type: ignore[misc]
        if angles := [each[column] for each in listed if _floods(each) and is_figure(each[column])]:
            angle = min(angles, key=lambda cell: float(text_of(cell).replace(",", ".")))
            rows[at : at + 1 + len(listed)] = [["Flooding angle", angle, "deg"], *([] for _ in listed)]
    return replace(sheet, rows=rows)


def _is_listed(row: list[Any], column: int) -> bool:
    cell = text_of(row[column]) if column < len(row) else ""
    return bool(re.fullmatch(r"(?i)[0-9]+([.,][0-9]+)?|not immersed.*|n/a|-+", cell)) and not all(map(is_blank, row))


def _floods(row: list[Any]) -> bool:
    cells = [fold(text_of(cell)) for cell in row]
    is_closed = any(words.fullmatch(cell) for words in CLOSURES.values() for cell in cells)
    return not is_closed and not re.search(rf"{NO_OPENING.pattern}|embark|potential|immersion point", " ".join(cells))


def least(rows: list[Row]) -> list[Row] | None:
    """One row for each draught or displacement, if there are several angles for it.

    An opening that is listed at only some of them may govern at the others too, so such rows are not joined.
    """
    alike: dict[tuple, list[Row]] = {}
    for row in (row for row in rows if _angles(row)):
        alike.setdefault((row.get("draught"), row.get("displacement")), []).append(row)
    groups = list(alike.values())
    if len(set(map(len, groups))) != 1 or all(len({a for row in own for a in _angles(row)}) == 1 for own in groups):
        return None
    joined = []
    for own in groups:
        edges = [row["deck_edge"] for row in own if "deck_edge" in row]
        angle = min(angle for row in own for angle in _angles(row))
        joined.append(own[0] | {"downflooding": angle} | ({"deck_edge": min(edges)} if edges else {}))
    return joined + [row for row in rows if not _angles(row)]


def _angles(row: Row) -> list[float]:
    return [value for name, value in row.items() if name.partition(":")[0] == "downflooding"]
