"""Mistyped cells. A real knuckle or step lies on the run of one side or the other; a slip stands off both."""

from collections.abc import Iterator

import numpy as np

from criteria.audit.tables.grid import Grid, Name, allowed, label_of, quantity_of, resolution
from criteria.booklet.model import Booklet
from criteria.messages import Message, msg, plural, quantity, sentences
from criteria.phrases import listing
from criteria.result.findings import Finding
from criteria.stability.curve import Floats

MOST_TOLD = 12


def mend(grids: list[Grid], booklet: Booklet) -> Iterator[Finding]:
    findings = [finding for grid in grids if len(grid.keys) >= 6 for finding in _in_grid(grid, booklet)]
    findings.sort(key=lambda finding: finding.severity)
    if len(findings) > MOST_TOLD:
        more = plural(
            "One more cell is out of line too.", "Another {count} cells are out of line too.", len(findings) - MOST_TOLD
        )
        last = findings[MOST_TOLD - 1]
        last.message = sentences(last.message, more)
    return iter(findings[:MOST_TOLD])


def _in_grid(grid: Grid, booklet: Booklet) -> Iterator[Finding]:
    rows: dict[int, list[tuple[Name, float, float]]] = {}
    for name, values in grid.columns.items():
        # No criterion reads KN past her beam ends, where it turns sharply as each deckhouse goes under.
        for _ in range(3 if isinstance(name, str) or name <= 90 else 0):
            if (found := _worst_slip(grid, name)) is None:
                break
            index, likely = found
            rows.setdefault(index, []).append((name, values[index], likely))
            values[index] = likely
    in_service = grid.in_service(booklet)
    for index, cells in rows.items():
        is_idle = not in_service[index] and all(not isinstance(name, str) and name > 60 for name, _, _ in cells)
        if is_idle or _may_be_a_knuckle(grid, index, len(cells), booklet):
            for name, typed, _ in cells:
                grid.columns[name][index] = typed
            continue
        matters = in_service[index] and any(
            abs(typed - likely) > allowed(n, np.array([likely]))[0] for n, typed, likely in cells
        )
        if len(cells) > 2:
            quantity_name = grid.key if grid.title == "hydrostatics" else "kn"
            message = _whole_row(grid, index)
        else:
            quantity_name = quantity_of(cells[0][0])
            message = msg(
                "In {table}, at {row}, {slips}. It seems mistyped: correct it.",
                table=str(grid),
                row=grid.row_words(index),
                slips=listing(_slip_words(*cell) for cell in cells),
            )
        yield Finding(
            code="tables.inconsistent",
            severity="error" if matters else "warning",
            message=message,
            quantity=quantity_name,
            cause="mistyped_cell",
            place=grid.place(index, grid.key if len(cells) > 2 else cells[0][0]),
            cell=grid.cell(index, grid.key if len(cells) > 2 else cells[0][0]),
        )


def _whole_row(grid: Grid, index: int) -> Message:
    return sentences(
        msg("In {table}, the whole row at {row} is out of line.", table=str(grid), row=grid.row_words(index)),
        msg("Check its draught.") if grid.key == "draught" else msg("Check its displacement."),
    )


def _slip_words(name: Name, stated: float, likely: float) -> Message:
    label, unit = label_of(name)
    return msg(
        "{label} is {stated} where its neighbours give about {likely}",
        label=label,
        stated=quantity(stated, unit),
        likely=quantity(likely, unit),
    )


def _may_be_a_knuckle(grid: Grid, index: int, columns: int, booklet: Booklet) -> bool:
    """An end row has neighbours on one side only, and the deck or the bottom may leave the water just there."""
    if 0 < index < len(grid.keys) - 1:
        return False
    if grid.title != "hydrostatics":
        return columns > 1
    return columns > 1 or not abs(grid.trim) < grid.keys[index] < 0.9 * booklet.vessel.depth - abs(grid.trim) / 2


def _off(x: Floats, y: Floats, offsets: tuple[int, ...]) -> Floats:
    """Each value less that of the polynomial through its neighbours at these offsets; NaN where it has not all of them."""
    here = np.arange(max(0, -min(offsets)), len(x) - max(0, *offsets))
    off = np.full(len(x), np.nan)
    off[here] = y[here]
    for one in offsets:
        others = [(x[here] - x[here + o]) / (x[here + one] - x[here + o]) for o in offsets if o != one]
        off[here] -= y[here + one] * np.prod(others, axis=0)
    return off


def _stencil(index: int, count: int) -> tuple[int, ...]:
    """The four nearest rows; at an end, the next three."""
    if index in (0, count - 1):
        return (1, 2, 3) if index == 0 else (-3, -2, -1)
    first = min(max(index - 2, 0), count - 5)
    return tuple(row - index for row in range(first, first + 5) if row != index)


def _worst_slip(grid: Grid, name: Name) -> tuple[int, float] | None:
    x, y, count = grid.keys, grid.columns[name], len(grid.keys)
    # KMt climbs like a hyperbola towards the keel; its moment is smooth.
    scale = grid.keys.clip(0.01) if name == "kmt" else np.ones(count)
    off = _off(x, y * scale, (-2, -1, 1, 2))
    for end in (0, 1, count - 2, count - 1):
        off[end] = _off(x, y * scale, _stencil(end, count))[end]
    off /= scale
    floor = np.maximum(0.5 * allowed(name, y - off), 8 * resolution(y))
    best = None
    for index in np.argsort(-np.abs(off) / floor)[:8].tolist():
        if abs(off[index]) <= floor[index]:
            break
        mended, near = y.copy(), slice(max(index - 4, 0), index + 5)
        mended[index] -= off[index]
        # With the cell put right, the rows about it must run smoothly: a knuckle or a step would still show.
        rough = float(np.nanmax(np.abs(_off(x, mended * scale, (-2, -1, 1)) / scale)[near])) + resolution(y) / 2
        clear = 10 if 1 < index < count - 2 else 40
        if not isinstance(name, str) and _confirmed_across(grid, name, index, off[index]):
            clear = 3
        if abs(off[index]) > clear * rough and (best is None or rough < best[0]):
            best = rough, index, float(mended[index])
    return best and best[1:]


def _confirmed_across(grid: Grid, heel: float, index: int, off: float) -> bool:
    """Whether the lever stands off its own row's curve by as much, once the like bend in the next row is taken away."""
    heels = np.array(list(grid.columns), dtype=float)
    if len(heels) < 5:
        return False
    at, rows = list(grid.columns).index(heel), np.array(list(grid.columns.values())).T
    beside = rows[index + 1 if index == 0 else index - 1]
    return bool(abs(_off(heels, rows[index] - beside, _stencil(at, len(heels)))[at] / off - 1) < 0.3)
