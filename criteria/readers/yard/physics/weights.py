"""A list of weights: masses add up to the total, centres are their weighted means, and moments their products."""

import numpy as np

from criteria.messages import msg
from criteria.readers.yard.physics.series import Found, Series, Table

CENTRE = ("lcg", "tcg", "vcg")


def sum_rows(mass: Series, levers: list[Series]) -> dict[int, list[int]]:
    """The rows that are sums, whatever they are called, each with the rows that it adds up."""
    sums: dict[int, list[int]] = {}
    items: list[int] = []
    start = 0
    for row in np.flatnonzero(np.isfinite(mass)).tolist():
        groups = (items[start:], items, items[1:], items[start + 1 :])
        if added := next((rows for rows in groups if _is_sum(row, rows, mass, levers)), None):
            sums[row], start = added, len(items)
        else:
            items = [*items, row]
    return sums


def _is_sum(row: int, rows: list[int], mass: Series, levers: list[Series]) -> bool:
    if np.count_nonzero(mass[rows]) < 2 or not _adds_up(mass, row, rows):
        return False
    return all(np.isnan(lever[row]) or _is_mean(lever, row, rows, mass) for lever in levers)


def _adds_up(values: Series, row: int, rows: list[int]) -> bool:
    rounding = 0.51 if values[row] % 1 == 0 and values[row] > 500 else 0.051
    return bool(values[row] and abs(np.nansum(values[rows]) - values[row]) <= rounding + 2e-4 * abs(values[row]))


def _is_mean(lever: Series, row: int, rows: list[int], mass: Series) -> bool:
    total = mass[rows].sum()
    return bool(total and abs(np.nansum(lever[rows] * mass[rows]) / total - lever[row]) < 0.012)


def find(table: Table) -> Found | None:
    if table.labels is None:
        return None
    in_tonnes = [at for at in table.free("t", "LT", "kg") if table.units.get(at)]
    masses = table.headed("mass") or table.headed("displacement") or in_tonnes or table.free()
    tried = (_from_mass(table, at, is_named=len(masses) == 1 and masses != table.free()) for at in masses)
    return max(filter(None, tried), key=lambda found: (bool(found.proof), len(found.fields)), default=None)


def _from_mass(table: Table, at: int, is_named: bool) -> Found | None:
    series, mass = table.series, table.series[at]
    others = [other for other in series if other != at]
    found = Found("weights", {at: "mass"}, explained={c for c in others if not np.nansum(np.abs(series[c]))})
    sums = sum_rows(mass, [])
    total, items = max(sums.items(), key=lambda pair: len(pair[1]), default=(-1, []))
    rows = [row for row in range(len(mass)) if row not in sums and np.isfinite(mass[row]) and mass[row]]
    levers = [
        c
        for c in others
        if items and np.ptp(np.nan_to_num(series[c][items])) and _is_mean(series[c], total, items, mass)
    ]
    for lever, moment in ((a, b) for a in others for b in others if a != b and not {a, b} & found.explained):
        gaps = np.abs(series[moment] - mass * series[lever])[rows]
        if (
            len(rows) > 1
            and np.all(np.nan_to_num(gaps) <= 0.6 + 0.006 * np.abs(mass[rows]))
            and np.isfinite(gaps).sum() > 1
        ):
            levers += [lever] * (lever not in levers)
            found.explained.add(moment)
    unnamed = [c for c in levers if not table.fields.get(c)]
    is_plain = _name_levers(table, found, unnamed, rows, mass)
    named = {*found.fields.values(), *(table.fields.get(c) for c in series)}
    if not {"lcg", "vcg"} <= named or not (levers or is_named):
        return None
    _free_surface(table, found, rows)
    if is_plain and levers:
        found.proof = msg("Its masses and centres give its moments or its total.")
    elif is_plain:
        found.proof = msg("It is the one column in tonnes, beside the centres.")
    return found


def _name_levers(table: Table, found: Found, unnamed: list[int], rows: list[int], mass: Series) -> bool:
    """A ship is longer than she is deep, nothing lies under her keel, and she floats about upright."""
    wanted = [name for name in CENTRE if not table.headed(name)]
    values = {at: np.nan_to_num(table.series[at][rows]) for at in unnamed}
    if not unnamed or not wanted or not mass[rows].sum():
        return True
    means = {at: abs(float(values[at] @ mass[rows] / mass[rows].sum())) for at in unnamed}
    left, is_plain = sorted(unnamed, key=lambda at: -np.ptp(values[at])), len(unnamed) <= len(wanted)
    if "lcg" in wanted:
        found.fields[lcg := left.pop(0)] = "lcg"
        is_plain &= all(np.abs(values[lcg]).max() > 1.5 * np.abs(values[at]).max() for at in left)
    heights = [at for at in left if values[at].min() >= 0 and means[at] > 0.5]
    if "vcg" in wanted and heights:
        found.fields[heights[0]] = "vcg"
        is_plain &= len(heights) == 1
    sides = [at for at in left if at not in found.fields]
    if "tcg" in wanted and sides:
        found.fields[sides[0]] = "tcg"
        is_plain &= means[sides[0]] < 0.5
    return bool(is_plain)


def _free_surface(table: Table, found: Found, rows: list[int]) -> None:
    """A moment that is no product of a centre, and never negative."""
    rest = [at for at in table.free("t·m") if at not in found.fields and at not in found.explained]
    moments = [at for at in rest if table.units.get(at) == "t·m" and np.nanmin(table.series[at]) >= 0]
    has_solids = [at for at in moments if not np.nan_to_num(table.series[at][rows]).all()]
    if len(moments) == 1 and has_solids and not table.headed("fsm"):
        found.fields[moments[0]] = "fsm"
