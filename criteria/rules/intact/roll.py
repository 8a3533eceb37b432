"""The roll to windward under wave action, TL 26 B.11.4."""

import math

import numpy as np

from criteria.messages import joined, msg, quantity
from criteria.rules.rule import Sheet
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete, known, need

CLAUSE = "TL 26 B.11.4"
X1_BY_BREADTH_OVER_DRAUGHT = {
    2.4: 1.0, 2.5: 0.98, 2.6: 0.96, 2.7: 0.95, 2.8: 0.93, 2.9: 0.91,
    3.0: 0.90, 3.1: 0.88, 3.2: 0.86, 3.3: 0.84, 3.4: 0.82, 3.5: 0.80,
}  # fmt: skip
X2_BY_BLOCK_COEFFICIENT = {0.45: 0.75, 0.50: 0.82, 0.55: 0.89, 0.60: 0.95, 0.65: 0.97, 0.70: 1.0}
K_BY_KEEL_AREA = {0.0: 1.0, 1.0: 0.98, 1.5: 0.95, 2.0: 0.88, 2.5: 0.79, 3.0: 0.74, 3.5: 0.72, 4.0: 0.70}
S_BY_PERIOD = {6.0: 0.1, 7.0: 0.098, 8.0: 0.093, 12.0: 0.065, 14.0: 0.053, 16.0: 0.044, 18.0: 0.038, 20.0: 0.035}


def look_up(table: dict[float, float], key: float) -> float:
    """Linear between rows. The rule's tables hold their end values beyond their ends."""
    return float(np.interp(key, list(table), list(table.values())))


def roll_angle(afloat: Afloat, sheet: Sheet, steepness: dict[float, float] = S_BY_PERIOD) -> float:
    if tested := afloat.terms.roll_angle(afloat.condition.name):
        return sheet.show(
            "roll_angle",
            msg("Roll to windward φ1"),
            tested,
            "°",
            msg("by model test, as the surveyor allows"),
            "TL 26 B.11.5",
        )
    breadth, d = afloat.vessel.breadth, need(afloat.draught)
    kg, gm, displacement = need(afloat.vcg), need(afloat.gm), need(afloat.displacement)

    def show(name: str, label: str, value: float, formula: str, unit: str = "", clause: str = CLAUSE) -> float:
        return sheet.show(name, label, value, unit, formula, clause)

    lwl = known(afloat.lwl)
    length = show(
        "lwl", msg("Waterline length L"), lwl or afloat.vessel.lpp, "" if lwl else msg("Lpp: no Lwl is given"), "m"
    )
    block = show(
        "block_coefficient",
        msg("Block coefficient CB"),
        displacement / (afloat.water_density * length * breadth * d),
        msg(
            "Δ / (ρ·L·B·d) = {displacement:.1f} / ({density:g} × {length:.2f} × {breadth:g} × {d:.3f})",
            displacement=displacement,
            density=afloat.water_density,
            length=length,
            breadth=breadth,
            d=d,
        ),
    )
    x1 = look_up(X1_BY_BREADTH_OVER_DRAUGHT, breadth / d)
    show("x1", "X1", x1, msg("at B/d = {breadth_ratio:.3f}", breadth_ratio=breadth / d), clause=msg("TL table 26.1"))
    x2 = show(
        "x2",
        "X2",
        look_up(X2_BY_BLOCK_COEFFICIENT, block),
        msg("at CB = {block:.3f}", block=block),
        clause=msg("TL table 26.2"),
    )
    k = show("k", "k", *_damping(afloat, length), clause=msg("TL table 26.3"))
    r = show(
        "r",
        "r",
        0.73 + 0.6 * (kg - d) / d,
        msg("0.73 + 0.6·(KG − d)/d = 0.73 + 0.6 × ({kg:.3f} − {d:.3f}) / {d:.3f}", kg=kg, d=d),
    )
    c = show(
        "c",
        "C",
        0.373 + 0.023 * breadth / d - 0.043 * length / 100,
        msg(
            "0.373 + 0.023·B/d − 0.043·L/100 = 0.373 + 0.023 × {breadth_ratio:.3f} − 0.043 × {hundreds:.3f}",
            breadth_ratio=breadth / d,
            hundreds=length / 100,
        ),
    )
    if r <= 0 or c <= 0:
        raise Incomplete(msg("The roll formula has no value for this ship. Check her KG, draught and length."))
    formula = msg("2·C·B / √GM = 2 × {c:.4f} × {breadth:g} / √{gm:.3f}", c=c, breadth=breadth, gm=gm)
    period = show("roll_period", msg("Roll period T"), 2 * c * breadth / math.sqrt(gm), formula, "s")
    table = msg("TL table 26.4") if steepness is S_BY_PERIOD else "MSC.1/Circ.1200"
    s = show("s", "s", look_up(steepness, period), msg("at T = {period}", period=quantity(period, "s")), clause=table)
    _warn_outside_range(afloat, breadth / d, kg / d - 1, period)
    formula = msg(
        "109·k·X1·X2·√(r·s) = 109 × {k:.3f} × {x1:.3f} × {x2:.3f} × √({r:.3f} × {s:.4f})", k=k, x1=x1, x2=x2, r=r, s=s
    )
    return show("roll_angle", msg("Roll to windward φ1"), 109 * k * x1 * x2 * math.sqrt(r * s), formula, "°")


def _damping(afloat: Afloat, length: float) -> tuple[float, str]:
    vessel = afloat.vessel
    if vessel.bilge == "sharp" or vessel.bilge_keel_area:
        afloat.assume(
            "roll.damping", msg("Her sharp bilge or her bilge keels are as stated. They lessen the roll angle.")
        )
    if vessel.bilge == "sharp":
        return 0.7, msg("sharp bilge")
    if not vessel.bilge_keel_area:
        if vessel.bilge:
            return 1.0, msg("round bilge with no keels")
        return 1.0, msg("round bilge with no keels, as nothing else is stated")
    share = 100 * vessel.bilge_keel_area / (length * vessel.breadth)
    return look_up(K_BY_KEEL_AREA, share), msg("at 100·Ak/(L·B) = {share:.3f}", share=share)


def _warn_outside_range(afloat: Afloat, breadth_ratio: float, height_ratio: float, period: float) -> None:
    checks = [
        (
            breadth_ratio < 3.5,
            msg("B/d is {breadth_ratio:.2f}, and the formula holds below 3.5", breadth_ratio=breadth_ratio),
        ),
        (
            -0.3 <= height_ratio <= 0.5,
            msg("KG/d − 1 is {height_ratio:.2f}, and the formula holds from −0.3 to 0.5", height_ratio=height_ratio),
        ),
        (
            period < 20,
            msg("the roll period is {period}, and the formula holds below 20 s", period=quantity(period, "s", 1)),
        ),
    ]
    if outside := [words for holds, words in checks if not holds]:
        afloat.remark(
            "weather.outside_range",
            "warning",
            msg(
                "The roll formula is used outside its range: {values}. "
                "The roll angle may be found by model test instead (TL 26 B.11.5).",
                values=joined("; ", outside),
            ),
            "is2008.weather.area_ratio",
        )
