"""Cells from ruling lines. Whatever stands in one frame is one cell, however it wraps."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from criteria.readers.cells import together
from criteria.readers.pdf.page import Box, Page, Rule

NEAR = 3.0
FIGURE = re.compile(r"[-−–+]?[0-9]*[.,]?[0-9][0-9.,]*%?")
DECIMAL = re.compile(r"[-−–+]?[0-9]*[.,][0-9]+")


class Placed(NamedTuple):
    line: int
    box: Box
    text: str


class Band(NamedTuple):
    """The strip between two level rules."""

    edges: list[float]
    words: list[Placed]


def ruled_rows(page: Page, words: list[Placed]) -> Iterator[tuple[list[Placed], list[str]]]:
    """The words of each row of each ruled table, and its cells. The words come in reading order."""
    down, levels = _joined(page.down), distinct([rule.at for rule in page.across])
    if len(down) < 3 or len(levels) < 2:
        return
    strips: list[list[Placed]] = [[] for _ in range(len(levels) + 1)]
    for word in words:
        strips[bisect(levels, (word.box[1] + word.box[3]) / 2)].append(word)
    bands = []
    for (top, bottom), strip in zip(pairwise(levels), strips[1:], strict=False):
        edges = distinct([rule.at for rule in down if rule.start < top + NEAR and rule.end > bottom - NEAR])
        bands.append(Band(edges, [word for word in strip if edges and edges[0] < _middle(word) < edges[-1]]))
    for is_ruled, group in groupby(bands, key=lambda band: len(band.edges) > 2):
        table = [band for band in group if band.words]
        if is_ruled and table and not _holds_columns(table):
            edges = distinct([edge for band in table for edge in band.edges])
            for band in table:
                yield from ((row, _cells(row, band.edges, edges)) for row in _rows(band))


def _middle(word: Placed) -> float:
    return (word.box[0] + word.box[2]) / 2


def distinct(positions: list[float]) -> list[float]:
    kept: list[float] = []
    for at in sorted(positions):
        if not kept or at - kept[-1] > NEAR:
            kept.append(at)
    return kept


def _joined(rules: list[Rule]) -> list[Rule]:
    """A rule is often drawn a cell at a time."""
    whole: list[Rule] = []
    for rule in sorted(rules, key=lambda rule: (round(rule.at), rule.start)):
        if whole and round(whole[-1].at) == round(rule.at) and rule.start <= whole[-1].end + NEAR:
            whole[-1] = whole[-1]._replace(end=max(whole[-1].end, rule.end))
        else:
            whole.append(rule)
    return whole


def _holds_columns(table: list[Band]) -> bool:
    """Whether its frames are those of groups of columns, or of the page, so that they do not part the cells."""
    lines = crowded = 0
    for band in table:
        figures = Counter((w.line, bisect(band.edges, _middle(w))) for w in band.words if DECIMAL.fullmatch(w.text))
        lines += len({line for line, _ in figures})
        crowded += len({line for (line, _), count in figures.items() if count > 1})
    return crowded > lines / 3


def _rows(band: Band) -> list[list[Placed]]:
    """Many tables are not ruled between their rows. Figures do not wrap, so one under another begins a row."""
    lines = [list(line) for _, line in groupby(band.words, key=lambda word: word.line)]
    if len(lines) == 1:
        return lines
    figured, heads = [], []
    for number, line in enumerate(lines):
        frames: dict[int, bool] = {}
        for word in line:
            at = bisect(band.edges, _middle(word))
            frames[at] = frames.get(at, True) and bool(FIGURE.fullmatch(word.text))
        figured += [at for at, is_figure in frames.items() if is_figure]
        heads += [number] if sum(frames.values()) > 1 else []
    if len(figured) == len(set(figured)):
        return [band.words]
    rows: dict[int, list[Placed]] = {}
    for number, line in enumerate(lines):  # a centred cell of two lines has one half a line either side of its figures
        _, top, _, bottom = line[0].box
        near = (at for at in heads if abs(lines[at][0].box[3] - bottom) < 0.75 * (bottom - top))
        rows.setdefault(number if number in heads else next(near, number), []).extend(line)
    return list(rows.values())


def _cells(words: list[Placed], own_edges: list[float], edges: list[float]) -> list[str]:
    """A cell that spans several columns stands in the first, as in a workbook."""
    columns = [bisect(edges, edge + 0.01) - 1 for edge in own_edges]
    cells: list[list[str]] = [[] for _ in edges[1:]]
    for word in words:
        cells[min(columns[bisect(own_edges, _middle(word)) - 1], len(cells) - 1)].append(word.text)
    return [together(*cell) for cell in cells]
