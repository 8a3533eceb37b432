"""Flooding angles that are given for each opening. The least governs."""

import re

from criteria.messages import msg
from criteria.phrases import fold
from criteria.readers.yard.blocks import Block, is_figure
from criteria.readers.yard.figures import Row

FLOODING = re.compile(r"flood(ing)? ?angles?|angles? of (down.?)?flooding|down.?flooding|su (alma|basma) aci|заливания")
NO_OPENING = re.compile(r"deck.?edge|deck imm|margin|guverte|палуб|vanish|\bmax|roll")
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
    angles = [
        column
        for column in block.columns
        if column.field == "downflooding"
        or (
            not column.field
            and is_titled
            and column.header
            and column.unit in ("", "°")
            and not NO_OPENING.search(fold(column.header))
            and any(map(is_figure, column.cells))
        )
    ]
    for number, column in enumerate(angles if len(angles) > 1 else (), 1):
        column.field = "downflooding" if number == 1 else f"downflooding:{number}"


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
