"""Cross curves start as KM·sin φ, a GZ curve starts from nothing, and a tank's VCG is the centre of its layers."""

import re

import numpy as np

from criteria.messages import msg
from criteria.phrases import fold
from criteria.readers.yard.blocks import are_angles
from criteria.readers.yard.physics.hydrostatics import DEEPEST
from criteria.readers.yard.physics.series import FEWEST_ROWS, Found, Table, centre_misfit, integral, ratio, rises

GRAIN = re.compile(r"grain|shift|heeling|vhm|tahil|getreide|зерн|кренящ")
DEADWEIGHT = re.compile(r"dead ?w|\bdwt?\b|дедве|tragfah|port en lourd|peso muerto|portata")


def cross_curves(table: Table) -> Found | None:
    angles = {at: angle for at in table.series if (angle := _angle(table, at)) is not None}
    heeled = sorted((angle, at) for at, angle in angles.items() if angle)
    if len(heeled) < 3 or not are_angles(list(angles.values())):
        return None
    (first, a), (second, b) = heeled[:2]
    slopes = [table.series[at] / np.sin(np.radians(angle)) for angle, at in ((first, a), (second, b))]
    if not (np.nanmedian(slopes[0]) > 0.3 and 0.65 < np.nanmedian(slopes[1]) / np.nanmedian(slopes[0]) < 1.2):
        return None
    found = Found("cross_curves", {at: f"kn:{angle:g}" for at, angle in angles.items()})
    keys = [at for at in table.free("m", "t", "LT") if at not in angles and _is_key(table, at)]
    is_deadweight = [at for at in keys if DEADWEIGHT.search(fold(table.headers[at]))]
    is_sure = True
    keys = [at for at in keys if at not in is_deadweight] or keys
    for name, fitting in (
        ("displacement", [at for at in keys if np.nanmax(table.series[at]) > DEEPEST or table.units.get(at) == "t"]),
        ("draught", [at for at in keys if np.nanmax(table.series[at]) <= DEEPEST and table.units.get(at) != "t"]),
    ):
        if fitting and not table.headed(name):
            found.fields[at := max(fitting, key=lambda at: np.nanmax(table.series[at]))] = name
            is_sure &= at not in is_deadweight
            # A displacement may be a volume, and a boat's may be taken for her draught.
            is_sure &= bool(table.units.get(at)) or len(fitting) > 1 or name == "displacement"
    if not (keys or table.headed("displacement") or table.headed("draught")):
        return None
    # GZ at some KG starts in the same way, but a ship's KM is about the cube root of her displacement, or half that.
    masses = table.headed("displacement") + [at for at, name in found.fields.items() if name == "displacement"]
    is_sure &= not masses or np.nanmedian(slopes[0] / np.maximum(table.series[masses[0]], 1e-6) ** (1 / 3)) > 0.25
    found.proof = msg("KN starts as KM·sin φ.") if is_sure else ""
    return found


def _angle(table: Table, at: int) -> float | None:
    if (name := table.fields.get(at, "")).startswith("kn:"):
        return float(name[3:])
    numbers = re.findall(r"[0-9]+(?:[.,][0-9]+)?", table.headers[at])
    is_open = not name and table.units.get(at, "") in ("", "m", "°") and len(numbers) == 1
    return float(numbers[0].replace(",", ".")) if is_open else None


def _is_key(table: Table, at: int) -> bool:
    rising = table.along(at).series.get(at, np.array([]))
    return len(rising) >= 2 and rising[0] >= 0 and len(rising) >= min(len(table.series[at]), FEWEST_ROWS)


def righting_levers(table: Table) -> Found | None:
    heels = table.headed("heel") or [at for at in table.free("°") if _are_heels(table, at)]
    if (
        len(heels) != 1
        or len(heel := (table := table.along(heels[0])).series.get(heels[0], np.array([]))) < FEWEST_ROWS
    ):
        return None
    series, upright = table.series, int(np.argmin(np.abs(heel)))
    columns = table.headed("gz") + table.free("m") + [at for at in series if table.headers[at].startswith("l ")]
    columns = [at for at in columns if not re.search(r"dynami|динамич", fold(table.headers[at]))]
    levers = {
        at
        for at in columns
        if at != heels[0]
        and 0.02 < series[at].max() < 12
        and abs(series[at][upright]) < 0.35 * series[at].max()
        and series[at][-1] - series[at][-2] < 0.9 * np.diff(series[at]).max()  # it bends over, as an area does not
    }
    areas = [np.radians(integral(series[at], np.asarray(heel))) for at in levers]
    levers -= {at for at in levers for area in areas if 0.8 < (ratio(series[at], area) or 0) < 1.2}
    # KN and KG·sin φ stand beside GZ in a worked table.
    parts = {a: [(b, c) for b in series for c in series if len({a, b, c}) == 3] for a in levers}
    differences = {
        a for a in levers if any(np.abs(series[b] - series[c] - series[a]).max() < 0.003 for b, c in parts[a])
    }
    sines = {a for a in levers if ratio(series[a], np.sin(np.radians(heel)))}
    levers = set(table.headed("gz")) or (differences - sines) or levers
    if not levers:
        return None
    found = Found("gz", {heels[0]: "heel", min(levers, key=lambda at: (not table.units.get(at), at)): "gz"})
    named = [at for at in levers if table.units.get(at) == "m"]
    # Its shape is also that of KN at one displacement, or of a heeling arm, unless it has passed its peak.
    if len(named or levers) == 1 and (table.headed("heel") or table.units.get(heels[0])):
        lever = series[(named or list(levers))[0]]
        if lever.max() < 3 and (named or lever[-1] < lever.max()):
            found.proof = msg("The lever starts from nothing, and rises to a peak.")
    return found


def _are_heels(table: Table, at: int) -> bool:
    values = table.series[at]
    return bool(rises(values) and 30 <= values[-1] <= 180 and values[0] <= 10 and np.mean(values % 5 == 0) > 0.6)


def soundings(table: Table) -> Found | None:
    for level in table.headed("level") or table.free("m", "cm", "mm"):
        run = table.along(level)
        if level not in run.series or len(run.series[level]) < FEWEST_ROWS:
            continue
        series = run.series
        amounts = [at for at in run.headed("volume") or run.free("m³") if at != level and rises(series[at])]
        amounts = [at for at in amounts if abs(series[at][-1] - 100) > 0.05 or run.units.get(at)]  # not per cent
        for volume in sorted(amounts, key=lambda at: not run.units.get(at)):
            for vcg in (at for at in run.headed("vcg") or run.free("m") if at not in (level, volume)):
                # The level may be sounded from anywhere, and the bottom lies below the first centre.
                bottoms = np.linspace(-0.5, 0.1, 13) + series[vcg][0] - series[level][0] / 2
                misfit = min(centre_misfit(series[vcg], series[level] + z, series[volume]) for z in bottoms)
                if rises(series[vcg]) and misfit < 0.02 + 0.01 * np.ptp(series[level]):
                    return _of_tank(run, {level: "level", volume: "volume", vcg: "vcg"})
    return None


def _of_tank(table: Table, fields: dict[int, str]) -> Found:
    """Nothing proves which of the rest is LCG or TCG, so without their headings it is only proposed."""
    series, volume = table.series, next(at for at, name in fields.items() if name == "volume")
    is_sure = bool(table.headed("lcg") and (table.headed("volume") or table.units.get(volume)))
    found = Found("soundings", fields, msg("VCG is the centre of the layers of its volume.") if is_sure else "")
    found.explained = {at for at in series if ratio(series[at], series[volume])}
    rest = [at for at in table.free("m", "m⁴") if at not in fields and at not in found.explained]
    rest = [at for at in rest if np.ptp(series[at] + series[next(iter(fields))]) > 0.01]  # not the ullage
    rest = [at for at in rest if not GRAIN.search(fold(table.headers[at]))]  # a shifting moment is in m⁴ too
    inertias = [at for at in rest if table.units.get(at) == "m⁴"]
    if inertias and not table.headed("inertia"):
        fields[min(inertias, key=lambda at: series[at].sum())] = "inertia"  # the other is fore and aft
    if not is_sure:
        names = [name for name in ("lcg", "tcg", "inertia") if not table.headed(name) and name not in fields.values()]
        fields.update(zip([at for at in rest if at not in inertias], names, strict=False))
    return found
