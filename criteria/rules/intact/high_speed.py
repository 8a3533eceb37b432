"""`hsc.monohull`, `hsc.multihull` and `hsc.passenger`: high-speed craft."""

import math
from dataclasses import replace
from functools import partial

from criteria.booklet.base import GRAVITY
from criteria.booklet.operations import HighSpeed
from criteria.messages import msg
from criteria.rules.arms import Heeled
from criteria.rules.intact.general import area_between, equivalent_rules, peak_of, peak_rule
from criteria.rules.intact.hydrofoil import gm_at_speed, heel_at_speed, wind_lever
from criteria.rules.intact.passenger import crowding_lever
from criteria.rules.intact.weather import steady_wind_lever, worst_wind
from criteria.rules.rule import DIGEST, KNOT, Fails, Rule, RuleSet, Sheet, cited, digest, stated
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import need

ROLL = 15.0


def _turning_lever(afloat: Afloat, sheet: Sheet) -> float:
    radius = stated((afloat.condition.high_speed or HighSpeed()).turning_radius, msg("the turning radius at speed"))
    speed = KNOT * stated(afloat.vessel.service_speed, msg("the vessel's service speed"))
    height = abs(need(afloat.vcg) - need(afloat.draught) / 2)
    formula = msg(
        "V²/(g·R)·(KG − d/2) = {speed:.2f}² / ({g} × {radius:g}) × {height:.3f}",
        speed=speed,
        g=GRAVITY,
        radius=radius,
        height=height,
    )
    return sheet.show(
        "turning_lever",
        msg("Turning arm TL"),
        speed**2 / (GRAVITY * radius) * height,
        "m",
        formula,
        digest("A.10.2.4.2"),
    )


def multihull_area(afloat: Afloat, sheet: Sheet) -> float:
    if (end := min(peak_of(afloat, 30), need(afloat.downflooding_angle), 30)) <= 0:
        raise Fails(msg("She floods upright."))
    sheet.required = sheet.show(
        "limit", msg("Limit"), 0.055 * 30 / end, "m·rad", msg("0.055 × 30 / {end:.1f}", end=end)
    )
    return area_between(0, end, afloat, sheet)


def _gust_lever(afloat: Afloat, sheet: Sheet) -> float:
    """A and Z are those of her lightest waterline, whatever this condition's draught."""
    afloat.wind()
    lightest = min(need(afloat.draught), (afloat.facts and afloat.facts.lightest_draught) or math.inf)
    sheet.show("lightest_draught", msg("Lightest service draught"), lightest, "m", clause=digest("A.10.2.3"))
    if afloat.source and lightest < need(afloat.draught):
        afloat = replace(afloat, windage=afloat.source.windage_at(afloat, lightest), draught=lightest)
    pressure = 500 * (worst_wind(afloat) / 26) ** 2
    steady = steady_wind_lever(afloat, sheet, pressure) * GRAVITY / 9.8  # this rule divides by 9800
    return sheet.show(
        "gust_lever", msg("Gust arm HL2"), 1.5 * steady, "m", msg("1.5·P·A·Z / (9800·Δ)"), digest("A.10.2.3")
    )


def multihull_gust_heel(afloat: Afloat, sheet: Sheet) -> float:
    return Heeled(afloat, sheet, _gust_lever(afloat, sheet), "HL2", 10).dry_heel()


def multihull_residual(afloat: Afloat, sheet: Sheet) -> float:
    gust = _gust_lever(afloat, sheet)
    carries_people = afloat.condition.passengers is not None or "hsc.passenger" in afloat.applied
    worse = max(crowding_lever(afloat, sheet) if carries_people else 0.0, _turning_lever(afloat, sheet))
    heeled = Heeled(
        afloat,
        sheet,
        sheet.show("lever", msg("Arm HTL"), gust + worse, "m", msg("{gust:.4f} + {worse:.4f}", gust=gust, worse=worse)),
        "HTL",
    )
    roll = afloat.terms.roll_angle(afloat.condition.name) or ROLL
    return heeled.area(heeled.heel, heeled.end(roll=heeled.heel + roll))


def crowding(afloat: Afloat, sheet: Sheet) -> float:
    return Heeled(afloat, sheet, crowding_lever(afloat, sheet), msg("crowding"), 10).dry_heel()


def _at_speed(crowded: bool, turning: bool, windy: bool, afloat: Afloat, sheet: Sheet) -> float:
    levers = [
        lever(afloat, sheet)
        for lever, counts in ((crowding_lever, crowded), (_turning_lever, turning), (wind_lever, windy))
        if counts
    ]
    return heel_at_speed(afloat, math.fsum(levers), gm_at_speed(afloat, sheet), sheet)


MONOHULL = RuleSet(
    "hsc.monohull",
    msg("High-speed monohulls"),
    cited(DIGEST, msg("A.10.3 (HSC Code)")),
    confirmed=True,
    rules=equivalent_rules(digest("A.10.3")),
    reading=msg("With this rule set, the weather criterion takes 500·(Vw/26)² Pa. Vw is 26 m/s unless stated."),
)
MULTIHULL = RuleSet(
    "hsc.multihull",
    msg("High-speed multihulls"),
    cited(DIGEST, msg("A.10.2 (HSC Code)")),
    confirmed=False,
    rules=(
        Rule(
            "area",
            msg("Area under GZ"),
            msg("Area A1"),
            digest("A.10.2.1"),
            "m·rad",
            multihull_area,
            limit_words=msg("0.055·30°/θ, θ being the peak, downflooding or 30°"),
        ),
        peak_rule(10.0, digest("A.10.2.2")),
        Rule(
            "residual_area",
            msg("Residual area in wind, with crowding or a turn"),
            msg("Area A2"),
            digest("A.10.2.5"),
            "m·rad",
            multihull_residual,
            0.028,
        ),
        Rule(
            "gust_heel",
            msg("Heel in a gust"),
            msg("Gust heel"),
            msg("2000 HSC Code, annex 7"),
            "°",
            multihull_gust_heel,
            10.0,
            "max",
            reading=msg("This limit is not in the digest, and was not confirmed against the Code's text."),
        ),
    ),
    reading=msg(
        "A2 lies between GZ and the arm, over a roll of 15° beyond her heel. The wind area is that above her lightest waterline."
    ),
)
HSC_PASSENGER = RuleSet(
    "hsc.passenger",
    msg("High-speed passenger craft"),
    cited(DIGEST, msg("A.10.4 (HSC Code)")),
    confirmed=True,
    rules=(
        Rule(
            "crowding_heel",
            msg("Heel from crowding, in displacement mode"),
            msg("Crowding heel"),
            digest("A.10.4.1"),
            "°",
            crowding,
            10.0,
            "max",
        ),
        Rule(
            "crowding_wind_heel",
            msg("Heel from crowding and wind, at speed"),
            msg("Crowding, wind"),
            digest("A.10.4.2"),
            "°",
            partial(_at_speed, True, False, True),
            10.0,
            "max",
        ),
        Rule(
            "turning_heel",
            msg("Heel in a turn, at speed"),
            msg("Turning heel"),
            digest("A.10.4.2"),
            "°",
            partial(_at_speed, False, True, False),
            8.0,
            "max",
        ),
        Rule(
            "turning_wind_heel",
            msg("Heel in a turn and wind, at speed"),
            msg("Turning, wind"),
            digest("A.10.4.2"),
            "°",
            partial(_at_speed, False, True, True),
            12.0,
            "max",
        ),
    ),
    reading=msg("A still-water curve says nothing of her at speed, so those heels come from the GM of that mode."),
)
