"""Hydrostatics that repeat those of another trim. B must move with trim, so only one of them can be true."""

from collections.abc import Sequence

import numpy as np

from criteria.booklet.tables import HydrostaticTable


def _figures(table: HydrostaticTable) -> tuple[tuple[float | None, ...], ...]:
    rows = sorted(table.rows, key=lambda row: row.draught)
    return tuple((row.draught, row.displacement, row.kmt, row.lcb) for row in rows)


def _lcb(table: HydrostaticTable, displacement: float) -> float:
    masses, centres = zip(*sorted((row.displacement, row.lcb or 0.0) for row in table.rows), strict=True)
    return float(np.interp(displacement, masses, centres))


def copies(tables: Sequence[HydrostaticTable]) -> set[float]:
    """Their trims. The true one is that whose LCB lies in line with the other tables'; failing those, the most level."""
    groups: dict[object, list[HydrostaticTable]] = {}
    for table in (table for table in tables if all(row.lcb is not None for row in table.rows)):
        groups.setdefault(_figures(table), []).append(table)
    single, found = [group[0] for group in groups.values() if len(group) == 1], set()
    for group in (group for group in groups.values() if len(group) > 1):
        likely = 0.0
        if len(single) > 1:
            mass = float(np.median([row.displacement for row in group[0].rows]))
            slope, level = np.polyfit([table.trim for table in single], [_lcb(table, mass) for table in single], 1)
            likely = (_lcb(group[0], mass) - level) / slope if slope else 0.0
        found |= set(sorted((table.trim for table in group), key=lambda trim: abs(trim - likely))[1:])
    return found
