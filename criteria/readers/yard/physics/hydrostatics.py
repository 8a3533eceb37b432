"""Hydrostatics: displacement grows by TPC, KB and LCB are the centres of the layers, and BM·∇ is the waterplane's inertia."""

from itertools import permutations

import numpy as np

from criteria.messages import msg
from criteria.readers.yard.physics.series import (
    FEWEST_ROWS,
    Found,
    Series,
    Table,
    centre_misfit,
    integral,
    ratio,
    rises,
)

DEEPEST = 35.0
BY_TPC = 0.012  # half of what parts salt water from fresh


def find(table: Table) -> Found | None:
    draughts = table.headed("draught") or [
        at for at in table.free("m") if np.nanmin(table.series[at]) >= 0 and np.nanmax(table.series[at]) < DEEPEST
    ]
    # Of two draughts that fit, the lesser is the moulded one.
    tried = (_from_draught(table.along(at), at) for at in sorted(draughts, key=lambda at: np.nanmean(table.series[at])))
    return max(filter(None, tried), key=lambda found: (bool(found.proof), len(found.fields)), default=None)


def _from_draught(table: Table, at: int) -> Found | None:
    series = table.series
    if at not in series or len(draught := series[at]) < FEWEST_ROWS:
        return None
    named = table.headed("displacement") + table.headed("mass")
    masses = [m for m in (*named, *table.free("t", "LT")) if m != at and _grows_as_a_hull(series[m], draught)]
    if not masses:
        return None
    fits = [
        (misfit, m, t)
        for m in masses
        for t in table.headed("tpc") or table.free("t/cm", "t", "LT/in")
        if (misfit := _tpc_misfit(series[m], series[t], draught)) < BY_TPC
    ]
    found = Found("hydrostatics", {at: "draught"})
    if fits:
        heaviest = max(series[m][-1] for _, m, _ in fits)  # in salt water, where both are given
        _, mass, tpc = min(fit for fit in fits if series[fit[1]][-1] > 0.99 * heaviest)
        found.fields[tpc], found.proof = "tpc", msg("Displacement grows by TPC.")
    elif not (like := [m for m in masses if m in named or _keel_to_centre(table, draught, series[m], {at, m})]):
        return None
    else:
        mass = next((m for m in like if m in named), max(like, key=lambda m: series[m][-1]))
        is_mass = mass in named or table.units.get(mass) in ("t", "LT")
        is_mass |= any(
            1.02 < (ratio(series[mass], other) or 0) < 1.04 for other in series.values()
        )  # beside its volume
        if is_mass and _keel_to_centre(table, draught, series[mass], {at, mass}):
            found.proof = msg("KB is the centre of the layers of her displacement.")
    found.fields[mass] = "displacement"
    _centres(table, found, draught, series[mass])
    return found


def _grows_as_a_hull(mass: Series, draught: Series) -> bool:
    middle = len(mass) // 3
    if not rises(mass) or min(mass[middle], draught[middle]) <= 0:
        return False
    return bool(0.6 < np.log(mass[-1] / mass[middle]) / np.log(draught[-1] / draught[middle]) < 3.2)


def _tpc_misfit(mass: Series, tpc: Series, draught: Series) -> float:
    if tpc.min() < 0 or np.median(tpc) <= 0:
        return np.inf
    ends = np.unique(np.linspace(0, len(mass) - 1, 4).round().astype(int))
    layers = 100 * np.diff(integral(tpc, draught)[ends])
    return float(np.median(np.abs(np.diff(mass[ends]) / np.maximum(layers, 1e-9) - 1)))


def _keel_to_centre(table: Table, draught: Series, mass: Series, taken: set[int]) -> list[int]:
    """The column of KB, if there is one."""
    fits = sorted(
        (centre_misfit(table.series[at], draught, mass), at)
        for at in (*table.headed("vcb"), *table.free("m"))
        if at not in taken and 0.45 < table.series[at][-1] / draught[-1] < 0.75
    )
    return [at for misfit, at in fits[:1] if misfit < 0.02 + 0.006 * draught[-1]]


def _centres(table: Table, found: Found, draught: Series, mass: Series) -> None:
    series, fields = table.series, found.fields

    def open_for(name: str, *units: str) -> list[int]:
        return [at for at in table.headed(name) or table.free(*units) if at not in fields]

    fields.update(dict.fromkeys(_keel_to_centre(table, draught, mass, set(fields)), "vcb"))
    kb = next((series[at] for at, name in fields.items() if name == "vcb"), 0.53 * draught)
    size = float(mass[-1]) ** (1 / 3)
    layers = np.gradient(mass, draught)
    metacentres = [at for at in open_for("kmt", "m") if _is_metacentre(series[at] - kb, mass, layers)]
    transverse = [at for at in metacentres if series[at][-1] < 2.5 * size or at in table.headed("kmt")]
    # BM, or GM at some KG, may stand beside it. KM is the one that is another plus KB.
    summed = [
        a for a in transverse if any(np.median(np.abs(series[a] - kb - other)) < 0.02 for other in series.values())
    ]
    if len(summed or transverse) == 1:
        fields[(summed or transverse)[0]] = "kmt"
    _lengthwise(table, found, mass, size)
    lcb = next((abs(series[at][-1]) for at, name in fields.items() if name == "lcb"), 0)
    moments = [
        at
        for at in open_for("mct", "t·m/cm", "t·m")
        if series[at].min() > 0 and _is_mct(series[at], layers, mass, [v - kb for v in series.values()], lcb, size)
    ]
    if len(moments) == 1:
        fields[moments[0]] = "mct"


def _is_metacentre(radius: Series, mass: Series, layers: Series) -> bool:
    """The waterplane's inertia grows with its area, and no faster than its cube or so."""
    low = len(mass) // 4
    if radius[low:].min() <= 0 or layers[low] <= 0:
        return False
    widening = max(float(np.mean(layers[-2:]) / np.mean(layers[low : low + 2])), 1.0)
    growth = radius[-1] * mass[-1] / (radius[low] * mass[low])
    return bool(0.96 < growth < 1.06 * widening**3.2 and radius[-1] < 0.98 * radius[low])


def _lengthwise(table: Table, found: Found, mass: Series, size: float) -> None:
    series = table.series
    free = [at for at in table.free("m") if at not in found.fields]
    free += [] if table.headed("lcb") else table.headed("lcg")
    columns = [at for at in (*table.headed("lcb"), *table.headed("lcf"), *free) if np.abs(series[at]).max() > 1.05]
    fits = sorted(
        (misfit, b, f)
        for b, f in permutations(columns, 2)
        if max(np.ptp(series[b]), np.abs(series[b] - series[f]).max()) < 1.2 * size
        if (misfit := centre_misfit(series[b], series[f], mass)) < 0.03 + 0.002 * size
    )
    # The headings stand unless only another pair fits: in Polish, xF is LCB.
    as_headed = [fit for fit in fits if table.fields.get(fit[1]) != "lcf" and table.fields.get(fit[2]) != "lcb"]
    if not (fits := as_headed or fits):
        return
    misfit, b, f = fits[0]
    rivals = [fit for fit in fits[1:] if fit[0] < 2 * misfit + 0.003]
    if all({lcb, lcf} == {b, f} and np.abs(series[b] - series[f]).max() < 0.02 for _, lcb, lcf in rivals):
        found.fields |= {b: "lcb", f: "lcf"}


def _is_mct(moment: Series, layers: Series, mass: Series, radii: list[Series], lcb: float, size: float) -> bool:
    """MCT is Δ·BMl / 100L. Without BMl, a waterplane's inertia of about 0.07·A·L² makes it 0.07·L·TPC."""
    for radius in (radius for radius in radii if radius[-1] > 2.5 * size):
        lengths = mass * radius / (100 * moment)
        if 3 * size < lengths[-1] < 11 * size and np.ptp(lengths) < 0.04 * lengths[-1]:
            return True
    share = moment[-1] / (layers[-1] / 100) / (2 * lcb) if lcb > size and layers[-1] > 0 else 0
    return bool(0.055 < share < 0.088 and 0.99 < moment[-1] / moment[0] < 1.05 * max(layers[-1] / layers[0], 1) ** 3.2)
