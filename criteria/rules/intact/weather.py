"""`is2008.weather`: severe wind and rolling, TL 26 B.11."""

import math

from criteria.booklet.base import GRAVITY
from criteria.booklet.operations import HighSpeed
from criteria.rules.intact.roll import S_BY_PERIOD, look_up, roll_angle
from criteria.rules.rule import TL_2020, Fails, Rule, RuleSet, Sheet
from criteria.stability.afloat import NEVER, Afloat
from criteria.stability.curve import GZCurve
from criteria.stability.unknown import Unknown, need

WIND_PRESSURE = 504.0  # Pa
FISHING_PRESSURE = {1.0: 316.0, 2.0: 386.0, 3.0: 429.0, 4.0: 460.0, 5.0: 485.0, 6.0: 504.0}
DREDGING_PRESSURE = 270.0
GUST_FACTOR = 1.5
STEADY_HEEL_LIMIT = 16.0
DECK_EDGE_SHARE = 0.8
LAST_ANGLE = 50.0


def pressure_of(afloat: Afloat) -> tuple[float, str]:
    vessel, condition = afloat.vessel, afloat.condition
    if afloat.terms.wind_pressure:
        return afloat.terms.wind_pressure, "as the surveyor allows"
    if "hsc.monohull" in afloat.applied:
        speed = (condition.high_speed or HighSpeed()).wind_speed
        return 500 * (speed / 26) ** 2, f"500·(Vw/26)² at {speed:g} m/s"
    if vessel.type == "fishing" and 24 <= vessel.length < 45:
        height = need(afloat.windage).height - need(afloat.draught)
        return look_up(FISHING_PRESSURE, height), f"TL 26 D.2.3.2, at h = {height:.2f} m"
    if condition.hopper and vessel.summer_draught and need(afloat.draught) > vessel.summer_draught + 0.02:
        return DREDGING_PRESSURE, "at the dredging load line"
    return WIND_PRESSURE, ""


def steady_wind_lever(afloat: Afloat, sheet: Sheet, pressure: float | None = None) -> float:
    windage, draught, displacement = need(afloat.windage), need(afloat.draught), need(afloat.displacement)
    if windage.doubt:
        afloat.remark("windage.from_hull", "warning", windage.doubt, "wind_area")
    clause = sheet.clause if pressure else "TL 26 B.11.2"
    pressure, source = pressure_of(afloat) if pressure is None else (pressure, "")
    sheet.show("wind_pressure", "Wind pressure P", pressure, "Pa", source)
    area = sheet.show("wind_area", "Wind area A", windage.area, "m²", windage.source, clause)
    formula = f"centre of A − d/2 = {windage.height:.3f} − {draught / 2:.3f}"
    z = sheet.show("z", "Wind lever Z", windage.height - draught / 2, "m", formula, clause)
    formula = f"P·A·Z / (1000·g·Δ) = {pressure:g} × {area:.1f} × {z:.3f} / (1000 × {GRAVITY} × {displacement:.1f})"
    lw1 = pressure * area * z / (1000 * GRAVITY * displacement)
    return sheet.show("lw1", "Steady wind arm lw1", lw1, "m", formula, clause)


def _first_crossing(residual: GZCurve, arm: str, needed_to: float) -> float:
    angle = residual.equilibrium()
    if angle is None or angle > 90:
        residual.reach(needed_to)
        raise Fails(f"GZ does not reach {arm} up to {min(residual.last, 90):g}°: the wind blows her over.")
    return angle


def _heel_in_steady_wind(afloat: Afloat, sheet: Sheet, needed_to: float) -> tuple[float, float]:
    """lw1, and φ0."""
    if (gm := need(afloat.gm)) <= 0:
        raise Fails(f"GM is {gm:.3f} m: she is unstable upright, and has no roll period.")
    lw1, curve = steady_wind_lever(afloat, sheet), need(afloat.curve)
    sheet.draw_arm("lw1", curve, lw1)
    phi0 = _first_crossing(curve.less(lw1), "lw1", needed_to)
    sheet.mark(f"φ0 {phi0:.1f}°", phi0, lw1)
    return lw1, sheet.show("steady_heel", "Steady heel φ0", phi0, "°", f"where GZ = {lw1:.4f} m", "TL 26 B.11.1.2")


def steady_heel(afloat: Afloat, sheet: Sheet) -> float:
    deck_edge = NEVER if "is2008.timber" in afloat.applied else afloat.deck_edge_angle  # TL 26 C.3.2.4
    limit = sheet.required = STEADY_HEEL_LIMIT
    formula = "16°"
    if not isinstance(deck_edge, Unknown) and math.isfinite(deck_edge):
        limit = sheet.required = min(limit, DECK_EDGE_SHARE * deck_edge)
        formula = f"min(16°, 0.8 × deck edge at {deck_edge:.1f}°)"
    _, phi0 = _heel_in_steady_wind(afloat, sheet, limit)
    if phi0 <= STEADY_HEEL_LIMIT:
        need(deck_edge)  # beyond 16° she fails wherever the deck edge is
    sheet.show("limit", "Limit", limit, "°", formula)
    sheet.mark(f"limit {limit:.1f}°", limit)
    if (flooding := need(afloat.downflooding_angle)) < phi0 <= limit:
        raise Fails(f"She floods at {flooding:.1f}°, before she reaches the steady heel of {phi0:.1f}°.")
    return phi0


def area_ratio(afloat: Afloat, sheet: Sheet, steepness: dict[float, float] = S_BY_PERIOD) -> float:
    flooding = afloat.downflooding_angle
    needed_to = LAST_ANGLE if isinstance(flooding, Unknown) else min(flooding, LAST_ANGLE)
    lw1, phi0 = _heel_in_steady_wind(afloat, sheet, needed_to)
    curve = need(afloat.curve)
    lw2 = sheet.show("lw2", "Gust arm lw2", GUST_FACTOR * lw1, "m", f"1.5·lw1 = 1.5 × {lw1:.4f}", "TL 26 B.11.2")
    sheet.draw_arm("lw2", curve, lw2)
    phi1 = roll_angle(afloat, sheet, steepness)
    start = sheet.show("windward_angle", "Start of area a", phi0 - phi1, "°", f"φ0 − φ1 = {phi0:.2f} − {phi1:.2f}")
    sheet.span(f"roll φ1 {phi1:.1f}°", start, phi0)

    residual = curve.less(lw2)
    gust = _first_crossing(residual, "lw2", needed_to)
    sheet.show("gust_angle", "First crossing of lw2", gust, "°", f"where GZ = {lw2:.4f} m")
    a = -residual.area(start, gust)
    sheet.show("area_a", "Area a", a, "m·rad", f"∫ (lw2 − GZ) dφ from {start:.1f}° to {gust:.1f}°")
    sheet.shade("a", start, gust, "lw2")

    ends = {"50°": LAST_ANGLE, "φf": need(flooding), "φc": residual.vanishing_angle(gust) or math.inf}
    formula = ", ".join(name if name == "50°" else f"{name} = {at:.1f}°" for name, at in ends.items() if at < math.inf)
    phi2 = sheet.show("end_angle", "End of area b, φ2", min(ends.values()), "°", f"min({formula})")
    b = residual.area(gust, phi2)
    sheet.show("area_b", "Area b", b, "m·rad", f"∫ (GZ − lw2) dφ from {gust:.1f}° to {phi2:.1f}°")
    sheet.shade("b", gust, phi2, "lw2")
    sheet.mark(f"φ2 {phi2:.1f}°", phi2)
    if a <= 0 or (b >= a and residual.at(start) > 0):
        # Beyond that angle the curve takes area from a, and would flatter the ratio.
        raise Fails("The roll to windward takes her past the angle at which her stability vanishes.")
    return sheet.show("area_ratio", "b / a", b / a, "", f"{b:.4f} / {a:.4f}")


WEATHER = RuleSet(
    "is2008.weather",
    "Severe wind and rolling",
    f"{TL_2020}, 26 B.11 (2008 IS Code, A 2.3)",
    confirmed=True,
    reading="Z runs to half the draught. r uses solid KG, the period fluid GM, and CB the waterline length. GM ≤ 0 fails.",
    rules=(
        Rule(
            "steady_heel",
            "Heel under steady wind",
            "Wind heel",
            "TL 26 B.11.1.2",
            "°",
            steady_heel,
            limit="max",
            limit_words="16°, or 80 % of the deck-edge angle if less",
            reading="Flooding before this heel fails. With no deck-edge angle it is incomplete.",
        ),
        Rule(
            "area_ratio",
            "Weather criterion, area b over a",
            "Weather b/a",
            "TL 26 B.11.1.4",
            "",
            area_ratio,
            1.0,
            reading="Area a runs from φ0 − φ1 to the first crossing of lw2, on the true curve to windward.",
        ),
    ),
)
