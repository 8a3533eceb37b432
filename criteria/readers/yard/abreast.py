"""Tables that stand side by side under the same headings: a port and a starboard tank, two trims, or two conditions."""

from typing import Any, NamedTuple

from criteria.readers.yard.vocabulary import meaning

Rows = list[list[Any]]
Lines = list[tuple[int, list[str]]]
# Each of the tables has one of these. A lever and a moment, twice over, are one table.
AMOUNTS = {"mass", "displacement", "volume", "gz", "percent"}


class Table(NamedTuple):
    heads: Rows
    data: Rows
    lines: Lines


def side_by_side(heads: Rows, data: Rows, above: list[int], lines: Lines) -> list[Table]:
    """The tables in these rows, each with its own titles. `above` holds the index of each row of headings."""
    whole = [Table(heads, data, lines)]
    at, groups = next(((at, groups) for at, row in enumerate(heads) if (groups := _groups(row))), (0, []))
    if not groups:
        return whole
    times, shared = len(groups), list(range(groups[0][0]))
    over = [(index, _texts(row)) for index, row in zip(above, heads[:at], strict=False)]
    titles = [(index, cells) for index, cells in [*lines[-3:], *over] if cells and len(cells) % times == 0]
    titles = [(index, cells) for index, cells in titles if len(set(cells)) > len(cells) // times]
    has_shared = any(_texts(_cut(row, shared)) for row in data)
    if not titles and (has_shared or not _restart(data, groups)):
        return whole  # one table printed in halves, or with a column twice
    tables = []
    for side, columns in enumerate([*shared, *group] for group in groups):
        own = [(index, cells[side * len(cells) // times : (side + 1) * len(cells) // times]) for index, cells in titles]
        common = [line for line in lines if line not in titles and not side]
        tables.append(
            Table([_cut(row, columns) for row in heads[at:]], [_cut(row, columns) for row in data], common + own)
        )
    return tables


def _texts(row: list[Any]) -> list[str]:
    return [cell if isinstance(cell, str) else f"{cell:g}" for cell in row if cell not in ("", None)]


def _cut(row: list[Any], columns: list[int]) -> list[Any]:
    return [row[at] if at < len(row) else "" for at in columns]


def _groups(row: list[Any]) -> list[list[int]]:
    """The columns of each repeat of these headings. The first one or two may belong to them all."""
    filled = [at for at, cell in enumerate(row) if cell not in ("", None)]
    texts = [str(row[at]).strip() for at in filled]
    for shared in range(min(3, len(texts) - 3)):
        rest = texts[shared:]
        if rest[0] not in rest[1:] or (width := rest.index(rest[0], 1)) < 2:
            continue
        if rest == rest[:width] * (len(rest) // width) and AMOUNTS & {meaning(text)[0] for text in rest[:width]}:
            starts = filled[shared::width]
            return [list(range(start, start + filled[shared + width - 1] - starts[0] + 1)) for start in starts]
    return []


def _restart(data: Rows, groups: list[list[int]]) -> bool:
    """Whether the second begins with the same draughts or soundings as the first."""
    first, second = ({_cut(row, group)[0] for row in data} - {"", None} for group in groups[:2])
    return len(first & second) > len(second) / 2
