"""Text saved from a PDF has lost its layout. This puts its rows together again; every line keeps its number."""

import re
from collections import Counter
from itertools import accumulate, groupby, pairwise
from statistics import mean

from criteria.readers.printed import Word
from criteria.readers.yard.vocabulary import fits, meaning, unit_of

FIGURE = re.compile(r"[-−–+]?[0-9]*[.,]?[0-9]+")
WIDEST = 40
Lines = list[list[Word]]


def reflowed(lines: Lines) -> tuple[Lines, dict[int, list[str]], list[int]]:
    """The lines; the rows of cells that stand in place of some of them; and the lines that fit no row."""
    lines = [_without_rule(line) for line in lines]
    _join_cut_columns(lines)
    _join_broken_rows(lines)
    odd = _odd_lines(lines)
    for index in odd:
        lines[index] = []
    made = _from_single_cells(lines) | _from_short_headings(lines)
    return [[] if index in made else line for index, line in enumerate(lines)], made, odd


def _spaced(words: list[str]) -> list[Word]:
    starts = accumulate((len(word) + 1 for word in words), initial=0)
    return [Word(start, start + len(word), word) for start, word in zip(starts, words, strict=False)]


def _is_single_spaced(line: list[Word]) -> bool:
    return all(b.start - a.end <= 1 for a, b in pairwise(line))


def _join_cut_columns(lines: Lines) -> None:
    """The last columns of a page may follow it on one line, each row's end run into the next one's start."""
    filled = [index for index, line in enumerate(lines) if line]
    for at, index in enumerate(filled):
        words = [word.text for word in lines[index]]
        if len(words) < 5 or not any(word.count(".") == 2 for word in words) or "." not in words[-1]:
            continue
        glued = re.compile(rf"(-?[0-9]+\.[0-9]{{{len(words[-1].partition('.')[2])}}})(-?[0-9]+\.[0-9]+)")
        joints = [glued.fullmatch(word) for word in words]
        cells = [
            cell for word, joint in zip(words, joints, strict=True) for cell in (joint.groups() if joint else [word])
        ]
        count = sum(map(bool, joints)) + 1
        rows, width = filled[max(at - count, 0) : at], len(cells) // count
        lengths = {_figures(lines[row]) for row in rows}
        if len(rows) == count > 1 and width * count == len(cells) and len(lengths) == 1 and 0 not in lengths:
            for number, row in enumerate(rows):
                lines[row] = _spaced([word.text for word in lines[row]] + cells[number * width : (number + 1) * width])
            lines[index] = []


def _odd_lines(lines: Lines) -> list[int]:
    """Among single-spaced rows, nothing tells which figures a shorter one lacks."""
    counts = {index: _figures(line) * _is_single_spaced(line) for index, line in enumerate(lines) if line}
    usual, odd = Counter(counts.values()), []
    for is_figures, group in groupby(counts, key=lambda index: counts[index] > 0):
        run = list(group)
        width = max((counts[index] for index in run), key=lambda count: (count > 1, usual[count], count))
        odd += [index for index in run if counts[index] not in (1, width)] if is_figures and width >= 4 else []
    return odd


def _text(line: list[Word]) -> str:
    return " ".join(word.text for word in line)


def _figures(line: list[Word]) -> int:
    """How many it has, if it has nothing else."""
    return len(line) if all(FIGURE.fullmatch(word.text) for word in line) else 0


def _without_rule(line: list[Word]) -> list[Word]:
    if line and (rest := re.fullmatch(r"[-=_]{8,}([^-=_].*)", line[0].text)):
        return [line[0]._replace(text=rest[1]), *line[1:]]
    return line


def _join_broken_rows(lines: Lines) -> None:
    """Two short lines of figures that together are as long as a row beside them."""
    filled = [index for index, line in enumerate(lines) if line]
    counts = [_figures(lines[index]) for index in filled]
    for at in range(len(filled) - 1):
        whole = counts[at] + counts[at + 1]
        beside = counts[max(at - 1, 0) : at] + counts[at + 2 : at + 3]
        if counts[at] and counts[at + 1] and whole >= 5 and whole in beside:
            first, second = filled[at], filled[at + 1]
            lines[first], lines[second] = [], _spaced([word.text for word in (*lines[first], *lines[second])])
            counts[at], counts[at + 1] = 0, whole


def _from_single_cells(lines: Lines) -> dict[int, list[str]]:
    filled = [index for index, line in enumerate(lines) if line]
    runs = [list(run) for _, run in groupby(filled, key=lambda index: _figures(lines[index]) == 1)]
    made: dict[int, list[str]] = {}
    for labels, run in pairwise(runs):
        if _figures(lines[run[0]]) != 1 or len(run) < 3:
            continue
        cells, names = [lines[index][0].text for index in run], [_text(lines[index]) for index in labels]
        width = _width([float(re.sub("[−–]", "-", cell).replace(",", ".")) for cell in cells])
        if width == 1:  # a column at a time, under its heading: it is a table with its headings down the side
            used = 2 if len(names) > 1 and unit_of(names[-1]) else 1
            made |= {index: [] for index in (*labels[-used:], *run)} | {run[0]: [" ".join(names[-used:]), *cells]}
            continue
        made |= {index: [] for index in run} | {run[i]: cells[i : i + width] for i in range(0, len(run), width)}
        if len(names) >= 2 * width and sum(bool(unit_of(name)) for name in names[-2 * width :]) >= width - 1:
            both = names[-2 * width :]
            pairs = (both[::2], both[1::2]) if unit_of(both[1]) else (both[:width], both[width:])
            made |= {index: [] for index in labels[-2 * width :]}
            made[labels[-1]] = [f"{name} {unit}" for name, unit in zip(*pairs, strict=True)]
        elif len(names) >= width:
            made |= {index: [] for index in labels[-width:]} | {labels[-1]: names[-width:]}
    return made


def _width(values: list[float]) -> int:
    """The length of row at which each figure is most like the one above it."""

    def roughness(width: int) -> float:
        return mean(abs(a - b) / (abs(a) + abs(b) or 1) for a, b in zip(values, values[width:], strict=False))

    return min(range(1, min(len(values) // 2, WIDEST) + 1), key=roughness)


def _from_short_headings(lines: Lines) -> dict[int, list[str]]:
    """Over single-spaced figures, position tells nothing. The first heading may stand a line above the others,
    and a column may have no unit."""
    filled = [i for i, line in enumerate(lines) if line and not re.fullmatch(r"[-=_ ]+", _text(line))]
    made: dict[int, list[str]] = {}
    for above, named, measured, first in zip(filled, filled[1:], filled[2:], filled[3:], strict=False):
        width, row = _figures(lines[first]), lines[first]
        if width < 4 or _figures(lines[measured]) or not _is_single_spaced(row):
            continue
        names, units = ([word.text for word in lines[index]] for index in (named, measured))
        is_led = len(names) == width - 1 and len(lines[above]) == 1
        names = [lines[above][0].text, *names] if is_led else names
        if len(names) != width or not all(map(unit_of, units)) or (len(units) == width and not is_led):
            continue
        spare, placed = width - len(units), []
        for name in names:
            field = meaning(name)[0]
            takes = units and (not spare or field in ("", "trim") or fits(field, unit_of(units[0]) or ""))
            placed.append(units.pop(0) if takes else "")
            spare -= not takes
        made |= {named: names, measured: placed} | ({above: []} if is_led else {})
    return made
