"""Tables of offsets: half-breadths by station and waterline, or a list of x, y and z."""

import re
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from criteria.booklet.errors import refusal
from criteria.geometry.loft import loft, twisted
from criteria.messages import msg, sentences
from criteria.readers import places
from criteria.readers.numbers import decimal_mark_of, is_comment, typed_number
from criteria.readers.sheets import Sheet

MOST_OFFSETS = 200_000
STATION = re.compile(r"\b(x|st|sta|stn|stations?|frames?|fr|posta\w*|шп\w*)\b", re.IGNORECASE)
WATERLINE = re.compile(r"\b(z|wl|waterlines?|heights?|su hat\w*|вл)\b", re.IGNORECASE)
LABEL = re.compile(r"^(wl|z|x|вл)\s*[=:]?\s*(?=[-0-9.,])|\s*m$", re.IGNORECASE)
NOTES = re.compile(r"remarks?|notes?|comments?|not|notlar|açıklama|примечани[ея]", re.IGNORECASE)
TOO_NARROW = "###"  # what is printed for a number that does not fit its column
OVER_THE_CENTRELINE = 0.01  # of the half-breadth: a slip of the pen, or of the digitiser
BLANK = ("", "-", "–", "—")


def read_offsets(sheets: list[Sheet], stations: str | None) -> NDArray[Any]:
    """Triangles of both sides, closed by a flat deck at each station's last half-breadth."""
    filled = [sheet for sheet in sheets if any(str(cell).strip() for row in sheet.rows for cell in row)]
    if len(filled) != 1:
        raise refusal(
            msg("It has {count} sheets with something on them. Keep the one table of offsets alone.", count=len(filled))
        )
    rows = [(n, [str(cell).strip() for cell in row]) for n, row in enumerate(filled[0].rows, 1)]
    rows = [(n, row) for n, row in rows if any(row) and (row[0].startswith(TOO_NARROW) or not is_comment(row[0]))]
    if sum(len(row) for _, row in rows) > MOST_OFFSETS:
        raise refusal(
            msg("It has over {limit:,} cells, which is the limit. Give the hull as a mesh.", limit=MOST_OFFSETS)
        )
    mark = decimal_mark_of(LABEL.sub("", cell) for _, row in rows for cell in row)
    for at, (_, row) in enumerate(rows[:20]):
        names = [re.sub(r"[\s(\[].*", "", cell).lower() for cell in row]
        if {"x", "y", "z"} <= set(names):
            columns = [names.index(axis) for axis in "xyz"]
            body = [(n, cells + [""] * len(names)) for n, cells in rows[at + 1 :] if cells != row]
            return _from_points([[_number(cells[c], mark, n, c) for c in columns] for n, cells in body])
    return _from_grid(rows, mark, stations)


def _number(cell: str, mark: str | None, row: int, column: int) -> float:
    try:
        if abs(value := typed_number(LABEL.sub("", cell), mark)) > 1e7:
            raise ValueError(msg("{value:g} is too large to be an offset.", value=value))
    except ValueError as error:
        raise refusal(str(error), places.within(places.row(row), places.column(column + 1))) from None
    return value


def _from_grid(rows: list[tuple[int, list[str]]], mark: str | None, stations: str | None) -> NDArray[Any]:
    def numeric(row: list[str]) -> int:
        return sum(bool(re.fullmatch(r"[-−+0-9.,eE ]*[0-9]", LABEL.sub("", cell))) for cell in row[1:])

    top = next((at for at, (_, row) in enumerate(rows) if numeric(row) >= 2), None)
    if top is None or len(rows) - top < 3:
        raise refusal(
            msg("No table of offsets was found. Give stations down the first column and waterlines along the top.")
        )
    (line, head), body = rows[top], [(n, row) for n, row in rows[top + 1 :] if row != rows[top][1]]
    left = min(next(i for i, cell in enumerate(row) if cell) for _, row in body)
    notes = [i for i, cell in enumerate(head) if i > left and NOTES.fullmatch(cell)]
    columns = [i for i, cell in enumerate(head) if cell and i > left and i not in notes]
    across = np.array([_number(head[i], mark, line, i) for i in columns])
    down = np.array([_number(row[left], mark, n, left) for n, row in body])
    for n, row in body:
        if len(row) <= columns[-1] or any(cell for i, cell in enumerate(row) if i > left and i not in columns + notes):
            raise refusal(
                msg("This row does not have one cell under each heading. Write 0 where there is no hull."),
                places.row(n),
            )
    half = np.array([[np.nan if row[i] in BLANK else _number(row[i], mark, n, i) for i in columns] for n, row in body])
    if (stations or _labelled(head[left], " ".join(head[left + 1 :]), down, across)) == "columns":
        down, across, half = across, down, half.T
    if len(set(down)) < len(down) or len(set(across)) < len(across) or (half < 0).any():
        raise refusal(msg("A station or a waterline is given twice, or a half-breadth is negative. Correct it."))
    x, z, half = np.sort(down), np.sort(across), half[np.argsort(down)][:, np.argsort(across)]
    above_something = np.maximum.accumulate(np.nan_to_num(half) > 0, axis=1)
    above_deck = above_something & np.logical_and.accumulate(np.isnan(half)[:, ::-1], axis=1)[:, ::-1]
    if len(gaps := np.argwhere(np.isnan(half) & above_something & ~above_deck)):
        place = msg("station {x:g}, waterline {z:g}", x=x[gaps[0, 0]], z=z[gaps[0, 1]])
        raise refusal(msg("This half-breadth is blank, though there is hull below it. Give it, or write 0."), place)
    port = np.stack([np.broadcast_to(x[:, None], half.shape), np.nan_to_num(half), np.broadcast_to(z, half.shape)], -1)
    port = _decked(port, (~above_deck).sum(axis=1) - 1)
    # A border of points on the centreline closes the bottom, the deck and the ends.
    port = np.pad(port, ((1, 1), (1, 1), (0, 0)), "edge")
    port[[0, -1], :, 1] = port[:, [0, -1], 1] = 0
    side = twisted(port[:-1, :-1], port[:-1, 1:], port[1:, 1:], port[1:, :-1])
    side = side[side[:, :, 1].any(axis=1)]
    return np.concatenate([side, side[:, ::-1] * [1, -1, 1]])


def _decked(port: NDArray[Any], tops: NDArray[Any]) -> NDArray[Any]:
    """Each station ends at its last half-breadth. Between two stations the deck is the lower one's, up to a bulkhead."""

    def up_to(station: int, top: int) -> NDArray[Any]:
        return port[station, np.minimum(np.arange(port.shape[1]), top)]

    rows = []
    for station, top in enumerate(tops.tolist()):
        aft, forward = tops[max(station - 1, 0)], tops[min(station + 1, len(tops) - 1)]
        rows += [up_to(station, aft)] if aft < top else []
        rows += [up_to(station, top)] + ([up_to(station, forward)] if forward < top else [])
    return np.array(rows)


def _labelled(corner: str, headings: str, down: NDArray[Any], across: NDArray[Any]) -> str:
    first = re.split(r"[\\/]", corner)[0]
    if WATERLINE.search(re.sub(r"[0-9]", " ", headings)) or STATION.search(first):
        return "rows"
    if STATION.search(re.sub(r"[0-9]", " ", headings)) or WATERLINE.search(first):
        return "columns"
    spans = msg(
        "The table has no labels. Its rows run from {first_row:g} to {last_row:g}, "
        "and its columns from {first_column:g} to {last_column:g}.",
        first_row=down.min(),
        last_row=down.max(),
        first_column=across.min(),
        last_column=across.max(),
    )
    if np.ptp(down) > np.ptp(across):
        cure = msg('If the rows are the stations, add "stations": "rows" to the hull.')
    else:
        cure = msg('If the columns are the stations, add "stations": "columns" to the hull.')
    raise refusal(sentences(spans, cure))


def _from_points(points: list[list[float]]) -> NDArray[Any]:
    by_station = groupby(sorted(points, key=lambda point: point[0]), key=lambda point: point[0])
    return from_half_sections([(x, np.array(list(group))[:, 1:]) for x, group in by_station])


def from_half_sections(halves: list[tuple[float, NDArray[Any]]]) -> NDArray[Any]:
    """At ascending x. Each station's [y, z] run round the half section, from the keel to the deck or back."""
    across = np.concatenate([np.zeros(1), *(outline[:, 0] for _, outline in halves)])
    side = 1 if across.max() >= -across.min() else -1
    is_one_sided = (side * across).min() >= -OVER_THE_CENTRELINE * np.abs(across).max()
    if len(halves) < 2 or max(len(outline) for _, outline in halves) > 1_000 or not is_one_sided:
        raise refusal(msg("Give two stations or more, each with up to 1,000 points on one side of the centreline."))
    sections = []
    for x, outline in halves:
        y, z = (outline[::-1] if outline[0, 1] > outline[-1, 1] else outline).T
        sections.append((x, np.vstack([[0, z[0]], np.c_[np.maximum(side * y, 0), z], [0, z[-1]]])))
    half = loft(sections)
    return np.concatenate([half, half[:, ::-1] * [1, -1, 1]])
