"""`is2008.pontoon`: unmanned seagoing pontoons, TL 26 D.3.4."""

import math

import numpy as np

from criteria.messages import msg
from criteria.rules.arms import Heeled
from criteria.rules.intact.general import area_between, peak_of
from criteria.rules.intact.weather import steady_wind_lever
from criteria.rules.rule import TL_2020, Rule, RuleSet, Sheet, cited
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import need

WIND_PRESSURE = 540.0


def area_to_max(afloat: Afloat, sheet: Sheet) -> float:
    curve, peak = need(afloat.curve), peak_of(afloat, 0)
    area = area_between(0, peak, afloat, sheet)
    if peak == curve.last and area < (sheet.required or 0):
        curve.reach(need(afloat.downflooding_angle))  # the peak lies further on
    return area


def wind_heel(afloat: Afloat, sheet: Sheet) -> float:
    freeboard, breadth = afloat.freeboard(upright=True), afloat.vessel.breadth
    formula = msg("atan((f/2) / (B/2)) = atan({freeboard:.3f} / {breadth:g})", freeboard=freeboard, breadth=breadth)
    sheet.required = sheet.show(
        "limit", msg("Heel at half the freeboard"), math.degrees(math.atan(freeboard / breadth)), "°", formula
    )
    return Heeled(
        afloat, sheet, steady_wind_lever(afloat, sheet, WIND_PRESSURE), msg("wind"), sheet.required
    ).dry_heel()


def stability_range(afloat: Afloat, sheet: Sheet) -> float:
    length = afloat.facts.least_length if afloat.facts else afloat.vessel.length
    sheet.required = sheet.show(
        "limit",
        msg("Limit"),
        float(np.interp(length, (100, 150), (20, 15))),
        "°",
        msg("at L = {length:g} m", length=length),
    )
    return Heeled(afloat, sheet, needed_to=20).range()


PONTOON = RuleSet(
    "is2008.pontoon",
    msg("Pontoons"),
    cited(TL_2020, "26 D.3.4"),
    confirmed=True,
    rules=(
        Rule(
            "area_to_max",
            msg("Area under GZ to its peak"),
            msg("Area to peak"),
            "TL 26 D.3.4.1",
            "m·rad",
            area_to_max,
            0.08,
        ),
        Rule(
            "wind_heel",
            msg("Heel under 540 Pa of wind"),
            msg("Wind heel"),
            "TL 26 D.3.4.2",
            "°",
            wind_heel,
            None,
            "max",
            msg("the angle of half her freeboard"),
        ),
        Rule(
            "range",
            msg("Range of stability"),
            msg("Range"),
            "TL 26 D.3.4.3",
            "°",
            stability_range,
            None,
            "min",
            msg("20° up to 100 m, falling to 15° at 150 m"),
        ),
    ),
    reading=msg(
        "The freeboard is the least, upright and with her trim. "
        "The area and the range run from equilibrium and stop at downflooding."
    ),
)
