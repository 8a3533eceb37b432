"""The yard's tables against the hull, against themselves, and against the conditions that they must serve."""

from collections.abc import Iterator, Sequence

from criteria.audit.tables import coverage, identities, soundings, typos
from criteria.audit.tables.grid import Grid
from criteria.audit.trial import Trial
from criteria.result.findings import Finding
from criteria.stability.ship import Ship


def audit(ship: Ship, trials: Sequence[Trial]) -> Iterator[Finding]:
    booklet = ship.booklet
    if ship.has_hull or booklet.shapes.spaces:
        from criteria.audit.tables import against_hull  # loads the compiled kernel

        yield from against_hull.findings(ship)
    hydrostatics = [Grid.of_hydrostatics(table).traced(booklet) for table in booklet.hydrostatics]
    cross_curves = [Grid.of_cross_curves(table).traced(booklet) for table in booklet.cross_curves]
    repeated = set()
    for grids in (hydrostatics, cross_curves):
        for finding, trims in identities.repeats(grids, ship.tables.copies if grids is hydrostatics else set()):
            repeated |= trims
            yield finding
    # Each mistyped cell is put right as it is found, so that it upsets none of the later checks.
    yield from typos.mend(hydrostatics + cross_curves, booklet)
    yield from identities.broken([grid for grid in hydrostatics if grid.trim not in repeated], cross_curves, booklet)
    yield from coverage.too_coarse(hydrostatics, cross_curves, booklet)
    yield from coverage.uncovered(ship, trials)
    yield from soundings.out_of_step(booklet)
