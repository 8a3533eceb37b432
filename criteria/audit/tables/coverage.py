"""Whether the tables are fine enough, and reach far enough."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from criteria.audit.tables.grid import Grid, Name, allowed, label_of, quantity_of
from criteria.audit.trial import Trial
from criteria.booklet.model import Booklet
from criteria.messages import msg, quantity
from criteria.phrases import trim_words
from criteria.result.findings import Finding
from criteria.stability.from_tables import TRIM_ALLOWANCE
from criteria.stability.ship import Ship
from criteria.stability.unknown import known

WIDEST_HEEL_STEP = 10.0  # up to 40°, where the areas are taken


def too_coarse(hydrostatics: list[Grid], cross_curves: list[Grid], booklet: Booklet) -> Iterator[Finding]:
    for grids in (hydrostatics, cross_curves):
        errors = [error for grid in grids if len(grid.keys) > 2 for error in _between_rows(grid, booklet)]
        size, error, name, grid, index = max(errors, key=lambda found: found[0], default=(0, 0, "", None, 0))
        if grid and size > 1:
            label, unit = label_of(name)
            message = msg(
                "The rows of {table} are too far apart: after {row}, a straight line between two may miss "
                "{label} by {error}. Add rows.",
                table=str(grid),
                row=grid.row_words(index),
                label=label,
                error=quantity(error, unit),
            )
            yield Finding(
                code="tables.coarse",
                severity="warning",
                message=message,
                quantity=quantity_of(name),
                cell=grid.cell(index, name),
            )
    steps = [pair for grid in cross_curves for pair in _steps(grid) if pair[0] < 40]
    low, high = max(steps, key=lambda pair: pair[1] - pair[0], default=(0, 0))
    if high - low > WIDEST_HEEL_STEP:
        message = msg(
            "The cross curves step from {low:g}° to {high:g}°. Give a lever at least every 10° up to 40°.",
            low=low,
            high=high,
        )
        cell = next(grid for grid in cross_curves if (low, high) in _steps(grid)).cell()
        yield Finding(code="tables.coarse", severity="warning", message=message, quantity="heel", cell=cell)


def _steps(cross_curves: Grid) -> list[tuple[float, float]]:
    return list(pairwise(sorted({0.0, *map(float, cross_curves.columns)})))


def _between_rows(grid: Grid, booklet: Booklet) -> Iterator[tuple[float, float, Name, Grid, int]]:
    """A chord misses a curve by an eighth of its bend times its length squared."""
    steps, in_service = np.diff(grid.keys), grid.in_service(booklet)
    for name, values in grid.columns.items():
        if name == "kmt" or (not isinstance(name, str) and name <= 50):
            bends = np.abs(np.diff(np.diff(values) / steps)) * 2 / (steps[1:] + steps[:-1])
            errors = np.minimum(np.r_[bends[0], bends], np.r_[bends, bends[-1]]) * steps**2 / 8 * in_service[1:]
            sizes = errors / allowed(name, values[1:])
            index = int(sizes.argmax())
            yield float(sizes[index]), float(errors[index]), name, grid, index


def uncovered(ship: Ship, trials: Sequence[Trial]) -> Iterator[Finding]:
    """From tables, each condition says this itself. From the hull nothing depends on them, but the master will."""
    tables = [table for table in (ship.tables.hydrostatics, ship.tables.cross_curves) if table]
    spare = TRIM_ALLOWANCE * ship.booklet.vessel.lpp
    trims = {
        t.condition.name: trim
        for t in trials
        if t.afloat.basis == "hull" and (trim := known(t.afloat.trim)) is not None
    }
    if beyond := {name: trim for name, trim in trims.items() if any(table.beyond(trim) > spare for table in tables)}:
        message = msg(
            "The booklet's tables do not reach within 0.5 % of Lpp of {trim}. "
            "Give tables that cover the trims of service (TL 26 B.8.4.4).",
            trim=trim_words(max(beyond.values(), key=abs)),
        )
        yield Finding(
            code="tables.out_of_range", severity="warning", message=message, conditions=list(beyond), quantity="trim"
        )
    masses = {t.condition.name: known(t.afloat.displacement) or 0.0 for t in trials if t.condition.name in trims}
    columns = [table["draught"] for table in ship.tables.hydrostatics.tables.values()]
    if outside := [
        name for name, mass in masses.items() if columns and not any(column.covers(mass) for column in columns)
    ]:
        message = msg("The displacement is outside the booklet's hydrostatics. Extend them (TL 26 B.8.4.4).")
        yield Finding(
            code="tables.out_of_range", severity="warning", message=message, conditions=outside, quantity="displacement"
        )
