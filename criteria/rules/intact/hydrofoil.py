"""`hsc.hydrofoil`: on her hull, on her foils, and between."""

import math

from criteria.booklet.base import GRAVITY
from criteria.booklet.operations import HighSpeed
from criteria.messages import msg, quantity
from criteria.roots import root
from criteria.rules.arms import Heeled, ratio
from criteria.rules.intact.passenger import crowding_lever, waterline_length
from criteria.rules.intact.weather import worst_wind
from criteria.rules.rule import DIGEST, KNOT, DoesNotApply, Fails, Rule, RuleSet, Sheet, cited, digest, stated
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete, known, need

ROLL = 15.0


def _inputs(afloat: Afloat) -> HighSpeed:
    return afloat.condition.high_speed or HighSpeed()


def wind_lever(afloat: Afloat, sheet: Sheet) -> float:
    """About the waterline, unlike the weather criterion's."""
    side, mass, clause = afloat.wind(), need(afloat.displacement), digest("A.10.1.1.1")
    pressure = sheet.show(
        "wind_pressure",
        msg("Wind pressure"),
        750 * (worst_wind(afloat) / 26) ** 2,
        "Pa",
        "750·(Vw/26)²",
        clause,
    )
    height = side.height - need(afloat.draught)
    formula = msg(
        "0.001·P·A·Z / (g·Δ) = 0.001 × {pressure:.0f} × {area:.1f} × {height:.3f} / ({g} × {mass:.1f})",
        pressure=pressure,
        area=side.area,
        height=height,
        g=GRAVITY,
        mass=mass,
    )
    return sheet.show(
        "wind_lever", msg("Wind arm"), 0.001 * pressure * side.area * height / (GRAVITY * mass), "m", formula, clause
    )


def turning_heel(afloat: Afloat, sheet: Sheet) -> float:
    knots = _inputs(afloat).turning_speed
    speed = KNOT * (stated(afloat.vessel.service_speed, msg("the speed in a turn")) if knots is None else knots)
    length, kg = waterline_length(afloat, sheet), need(afloat.vcg)
    formula = msg(
        "0.196·V²·KG / (L·g) = 0.196 × {speed:.2f}² × {kg:.3f} / ({length:.2f} × {g})",
        speed=speed,
        kg=kg,
        length=length,
        g=GRAVITY,
    )
    lever = sheet.show("turning_lever", msg("Turning arm"), 0.196 * speed**2 * kg / (length * GRAVITY), "m", formula)
    return Heeled(afloat, sheet, lever, msg("turning"), 10).dry_heel()


def wind_heel(afloat: Afloat, sheet: Sheet) -> float:
    return Heeled(afloat, sheet, wind_lever(afloat, sheet), msg("wind"), 10).dry_heel()


def capsizing_ratio(afloat: Afloat, sheet: Sheet) -> float:
    """The capsizing arm is the one whose work, from the windward end of a roll, just uses up all that she has."""
    wind, upright = wind_lever(afloat, sheet), Heeled(afloat, sheet)
    curve, last = upright.curve, min(upright.end(), 90)
    roll = sheet.show(
        "roll_angle", msg("Roll"), afloat.terms.roll_angle(afloat.condition.name) or ROLL, "°", msg("15° unless tested")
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
        raise Fails(msg("The roll alone would capsize or flood her."))
    peak = 0.999 * curve.largest(upright.heel, min(last, curve.last))[1]
    lever = root(spare, 0, peak, spare(0), spare(peak), 1e-7)
    if lever < wind:
        curve.reach(turning_point(lever))
    sheet.draw_arm(msg("capsizing"), curve, lever)
    crossing = curve.less(lever).equilibrium() or 0.0
    sheet.shade("S1", start, crossing, msg("capsizing"))
    sheet.shade("S2", crossing, min(turning_point(lever), curve.last), msg("capsizing"))
    sheet.show("capsizing_lever", msg("Capsizing arm"), lever, "m", msg("where S1 = S2"))
    sheet.show(
        "capsizing_moment",
        msg("Capsizing moment Mc"),
        GRAVITY * lever * need(afloat.displacement),
        "kN·m",
        msg("g·arm·Δ"),
    )
    return ratio(sheet, lever, wind, "K = Mc / Mv")


def gm_at_speed(afloat: Afloat, sheet: Sheet) -> float:
    inputs = _inputs(afloat)
    if not inputs.foils:
        return sheet.show(
            "gm",
            msg("GM at speed"),
            stated(inputs.gm_at_speed, msg("the foil data or the GM at speed")),
            "m",
            msg("as stated"),
        )
    if abs(sum(foil.share for foil in inputs.foils) - 1) > 0.01:
        raise Incomplete(msg("The foils' shares of her weight do not add up to 1. Correct them."))
    height = stated(inputs.height_of_g, msg("the height of G above the water when foil-borne"))
    gm = sum(foil.share * (foil.span / (2 * math.tan(math.radians(foil.dihedral))) - height) for foil in inputs.foils)
    return sheet.show("gm", msg("GM, foil-borne"), gm, "m", msg("Σ n·(span / (2·tan l) − S)"), digest("A.10.1.3"))


def heel_on_gm(lever: float, gm: float, sheet: Sheet, tcg: float = 0.0) -> float:
    """Where GM·sin φ = arm + TCG·cos φ."""
    if gm <= lever:
        raise Fails(
            msg("A GM of {gm} cannot hold an arm of {lever}.", gm=quantity(gm, "m"), lever=quantity(lever, "m"))
        )
    heel = math.degrees(math.atan2(tcg, gm) + math.asin(lever / math.hypot(gm, tcg)))
    formula = msg("{gm:.3f}·sin φ = {lever:.4f} + {tcg:.3f}·cos φ", gm=gm, lever=lever, tcg=tcg)
    return sheet.show("heel", msg("Heel"), heel, "°", formula)


def heel_at_speed(afloat: Afloat, lever: float, gm: float, sheet: Sheet) -> float:
    """With whatever makes her list at rest."""
    curve = known(afloat.curve)
    if not (afloat.condition.high_speed and afloat.condition.high_speed.foils):
        afloat.assume("gm.at_speed", msg("Her GM out of displacement mode is taken as stated, from trials or tests."))
    return heel_on_gm(lever, gm, sheet, max(abs(known(afloat.tcg) or 0.0), abs(curve.at(0)) if curve else 0.0))


def _crowding(afloat: Afloat, sheet: Sheet) -> float:
    if afloat.condition.passengers is None and "hsc.passenger" not in afloat.applied:
        raise DoesNotApply(msg("She carries no passengers."))
    return crowding_lever(afloat, sheet)


def transient_heel(afloat: Afloat, sheet: Sheet) -> float:
    return heel_at_speed(
        afloat,
        _crowding(afloat, sheet),
        stated(_inputs(afloat).gm_transient, msg("the GM in the transient mode")),
        sheet,
    )


HYDROFOIL = RuleSet(
    "hsc.hydrofoil",
    msg("Hydrofoils"),
    cited(DIGEST, msg("A.10.1 (HSC Code)")),
    confirmed=True,
    rules=(
        Rule(
            "turning_heel",
            msg("Heel in a turn, on her hull"),
            msg("Turning heel"),
            digest("A.10.1.1.1"),
            "°",
            turning_heel,
            10.0,
            "max",
        ),
        Rule(
            "wind_heel",
            msg("Heel in wind, on her hull"),
            msg("Wind heel"),
            digest("A.10.1.1.1"),
            "°",
            wind_heel,
            10.0,
            "max",
        ),
        Rule("weather", msg("Capsizing moment over the wind's"), "K", digest("A.10.1.1.2"), "", capsizing_ratio, 1.0),
        Rule(
            "foil_borne_gm",
            msg("GM, foil-borne"),
            msg("Foil-borne GM"),
            digest("A.10.1.3"),
            "m",
            gm_at_speed,
            0.0,
            reading=msg("The text sets no figure, so it must be positive."),
        ),
        Rule(
            "foil_borne_heel",
            msg("Heel from crowding, foil-borne"),
            msg("Crowding, on foils"),
            digest("A.10.1.2.3"),
            "°",
            lambda a, s: heel_at_speed(a, _crowding(a, s), gm_at_speed(a, s), s),
            8.0,
            "max",
        ),
        Rule(
            "transient_heel",
            msg("Heel from crowding, transient"),
            msg("Crowding, transient"),
            digest("A.10.1.2.3"),
            "°",
            transient_heel,
            12.0,
            "max",
        ),
    ),
    reading=msg("The wind pressure is in Pa; the text's kN/m² is a misprint."),
)
