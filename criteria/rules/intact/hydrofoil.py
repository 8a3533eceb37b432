"""`hsc.hydrofoil`: on her hull, on her foils, and between."""

import math

from criteria.booklet.base import GRAVITY
from criteria.booklet.operations import HighSpeed
from criteria.roots import root
from criteria.rules.arms import Heeled, ratio
from criteria.rules.intact.passenger import crowding_lever, waterline_length
from criteria.rules.rule import DIGEST, KNOT, DoesNotApply, Fails, Rule, RuleSet, Sheet, stated
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete, need

ROLL = 15.0


def _inputs(afloat: Afloat) -> HighSpeed:
    return afloat.condition.high_speed or HighSpeed()


def wind_lever(afloat: Afloat, sheet: Sheet) -> float:
    """About the waterline, unlike the weather criterion's."""
    side, mass, clause = need(afloat.windage), need(afloat.displacement), "Digest A.10.1.1.1"
    pressure = sheet.show(
        "wind_pressure", "Wind pressure", 750 * (_inputs(afloat).wind_speed / 26) ** 2, "Pa", "750·(Vw/26)²", clause
    )
    height = side.height - need(afloat.draught)
    formula = (
        f"0.001·P·A·Z / (g·Δ) = 0.001 × {pressure:.0f} × {side.area:.1f} × {height:.3f} / ({GRAVITY} × {mass:.1f})"
    )
    return sheet.show(
        "wind_lever", "Wind arm", 0.001 * pressure * side.area * height / (GRAVITY * mass), "m", formula, clause
    )


def turning_heel(afloat: Afloat, sheet: Sheet) -> float:
    knots = _inputs(afloat).turning_speed
    speed = KNOT * (stated(afloat.vessel.service_speed, "the high_speed's turning_speed") if knots is None else knots)
    length, kg = waterline_length(afloat, sheet), need(afloat.vcg)
    formula = f"0.196·V²·KG / (L·g) = 0.196 × {speed:.2f}² × {kg:.3f} / ({length:.2f} × {GRAVITY})"
    lever = sheet.show("turning_lever", "Turning arm", 0.196 * speed**2 * kg / (length * GRAVITY), "m", formula)
    return Heeled(afloat, sheet, lever, "turning", 10).dry_heel()


def wind_heel(afloat: Afloat, sheet: Sheet) -> float:
    return Heeled(afloat, sheet, wind_lever(afloat, sheet), "wind", 10).dry_heel()


def capsizing_ratio(afloat: Afloat, sheet: Sheet) -> float:
    """The capsizing arm is the one whose work, from the windward end of a roll, just uses up all that she has."""
    wind, upright = wind_lever(afloat, sheet), Heeled(afloat, sheet)
    curve, last = upright.curve, min(upright.end(), 90)
    roll = sheet.show(
        "roll_angle", "Roll", afloat.terms.roll_angle(afloat.condition.name) or ROLL, "°", "15° unless tested"
    )
    start = upright.heel - roll

    def turning_point(lever: float) -> float:
        residual = curve.less(lever)
        return min(residual.vanishing_angle(residual.equilibrium() or 0.0) or last, last)

    def spare(lever: float) -> float:
        end = min(turning_point(lever), curve.last)
        return curve.area(start, end) - lever * math.radians(end - start)

    if last <= upright.heel or spare(0) <= 0:
        curve.reach(last)
        raise Fails("The roll alone would capsize or flood her.")
    peak = 0.999 * curve.largest(upright.heel, min(last, curve.last))[1]
    lever = root(spare, 0, peak, spare(0), spare(peak), 1e-7)
    if lever < wind:
        curve.reach(turning_point(lever))
    sheet.draw_arm("capsizing", curve, lever)
    crossing = curve.less(lever).equilibrium() or 0.0
    sheet.shade("S1", start, crossing, "capsizing")
    sheet.shade("S2", crossing, min(turning_point(lever), curve.last), "capsizing")
    sheet.show("capsizing_lever", "Capsizing arm", lever, "m", "where S1 = S2")
    sheet.show(
        "capsizing_moment", "Capsizing moment Mc", GRAVITY * lever * need(afloat.displacement), "kN·m", "g·arm·Δ"
    )
    return ratio(sheet, lever, wind, "K = Mc / Mv")


def gm_at_speed(afloat: Afloat, sheet: Sheet) -> float:
    inputs = _inputs(afloat)
    if not inputs.foils:
        return sheet.show(
            "gm", "GM at speed", stated(inputs.gm_at_speed, "the high_speed's foils or gm_at_speed"), "m", "as stated"
        )
    if abs(sum(foil.share for foil in inputs.foils) - 1) > 0.01:
        raise Incomplete("The foils' shares of her weight do not add up to 1. Correct them.")
    height = stated(inputs.height_of_g, "the high_speed's height_of_g")
    gm = sum(foil.share * (foil.span / (2 * math.tan(math.radians(foil.dihedral))) - height) for foil in inputs.foils)
    return sheet.show("gm", "GM, foil-borne", gm, "m", "Σ n·(span / (2·tan l) − S)", "Digest A.10.1.3")


def heel_on_gm(lever: float, gm: float, sheet: Sheet) -> float:
    if gm <= lever:
        raise Fails(f"A GM of {gm:.3f} m cannot hold an arm of {lever:.3f} m.")
    return sheet.show(
        "heel", "Heel", math.degrees(math.asin(lever / gm)), "°", f"asin(arm / GM) = asin({lever:.4f} / {gm:.3f})"
    )


def _crowding(afloat: Afloat, sheet: Sheet) -> float:
    if afloat.condition.passengers is None and "hsc.passenger" not in afloat.applied:
        raise DoesNotApply("She carries no passengers.")
    return crowding_lever(afloat, sheet)


def transient_heel(afloat: Afloat, sheet: Sheet) -> float:
    return heel_on_gm(
        _crowding(afloat, sheet), stated(_inputs(afloat).gm_transient, "the high_speed's gm_transient"), sheet
    )


HYDROFOIL = RuleSet(
    "hsc.hydrofoil",
    "Hydrofoils",
    f"{DIGEST}, A.10.1 (HSC Code)",
    confirmed=True,
    rules=(
        Rule(
            "turning_heel",
            "Heel in a turn, on her hull",
            "Turning heel",
            "Digest A.10.1.1.1",
            "°",
            turning_heel,
            10.0,
            "max",
        ),
        Rule("wind_heel", "Heel in wind, on her hull", "Wind heel", "Digest A.10.1.1.1", "°", wind_heel, 10.0, "max"),
        Rule("weather", "Capsizing moment over the wind's", "K", "Digest A.10.1.1.2", "", capsizing_ratio, 1.0),
        Rule(
            "foil_borne_gm",
            "GM, foil-borne",
            "Foil-borne GM",
            "Digest A.10.1.3",
            "m",
            gm_at_speed,
            0.0,
            reading="The text sets no figure, so it must be positive.",
        ),
        Rule(
            "foil_borne_heel",
            "Heel from crowding, foil-borne",
            "Crowding, on foils",
            "Digest A.10.1.2.3",
            "°",
            lambda a, s: heel_on_gm(_crowding(a, s), gm_at_speed(a, s), s),
            8.0,
            "max",
        ),
        Rule(
            "transient_heel",
            "Heel from crowding, transient",
            "Crowding, transient",
            "Digest A.10.1.2.3",
            "°",
            transient_heel,
            12.0,
            "max",
        ),
    ),
    reading="The wind pressure is in Pa; the text's kN/m² is a misprint.",
)
