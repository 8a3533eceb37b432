"""Cells that wrap, in a table with no upright rules: their lines are put on the line of the row's figures."""

from bisect import bisect
from itertools import groupby

from criteria.readers.cells import together
from criteria.readers.pdf.ruled import DECIMAL, FIGURE, Placed

MOST_LINES = 6


def unwrapped(words: list[Placed], levels: list[float]) -> list[Placed]:
    """`levels` are the heights of the level rules. The words come in reading order."""
    lines = [list(line) for _, line in groupby(words, key=lambda word: word.line)]
    figured = [at for at, line in enumerate(lines) if _has_figures(line)]
    strips = [bisect(levels, _middle(line)) for line in lines]
    is_row, owners = set(figured), dict[int, int]()
    # Only where rules part the rows does a strip with one line of figures make a row.
    single = {strip for strip, ats in groupby(figured, key=strips.__getitem__) if len(list(ats)) == 1}
    for at in figured:
        height = lines[at][0].box[3] - lines[at][0].box[1]
        is_ruled_row = strips[at] in single and bool(single & {strips[at] - 1, strips[at] + 1})
        is_ruled_row &= 0 < strips[at] < len(levels) and strips.count(strips[at]) <= MOST_LINES
        for other in range(max(at - MOST_LINES, 0), min(at + MOST_LINES + 1, len(lines))):
            is_near = abs(_middle(lines[other]) - _middle(lines[at])) < 0.75 * height
            if other not in is_row and (is_near or (is_ruled_row and strips[other] == strips[at])):
                owners.setdefault(other, at)
    if not owners:
        return words
    rows: dict[int, list[Placed]] = {}
    for at, line in enumerate(lines):
        rows.setdefault(owners.get(at, at), []).extend(line)
    wrapped = set(owners.values())
    return [word for at, row in rows.items() for word in (_as_cells(row, lines[at][0]) if at in wrapped else row)]


def _has_figures(line: list[Placed]) -> bool:
    figures = [word.text for word in line if FIGURE.fullmatch(word.text)]
    return len(figures) >= 2 and any(map(DECIMAL.fullmatch, figures))


def _middle(line: list[Placed]) -> float:
    return (line[0].box[1] + line[0].box[3]) / 2


def _as_cells(row: list[Placed], first: Placed) -> list[Placed]:
    """Words that stand over one another, or only a space apart, are one cell."""
    cells: list[list[Placed]] = []
    reach, space = -1e9, 0.4 * (first.box[3] - first.box[1])
    for word in sorted(row, key=lambda word: word.box[0]):
        if word.box[0] > reach + space:
            cells.append([])
        cells[-1].append(word)
        reach = max(reach, word.box[2])
    return [
        Placed(
            first.line,
            (cell[0].box[0], first.box[1], max(word.box[2] for word in cell), first.box[3]),
            together(*(word.text for word in sorted(cell))),
        )
        for cell in cells
    ]
