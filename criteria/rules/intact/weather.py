"""`is2008.weather`: severe wind and rolling, TL 26 B.11."""

import math

from criteria.booklet.base import GRAVITY
from criteria.booklet.operations import HighSpeed
from criteria.messages import joined, msg, quantity
from criteria.rules.intact.roll import S_BY_PERIOD, look_up, roll_angle
from criteria.rules.rule import TL_2020, Fails, Rule, RuleSet, Sheet, cited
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


def is_of_her_type(afloat: Afloat) -> bool:
    return not (afloat.facts and afloat.facts.not_of_her_type)


def worst_wind(afloat: Afloat) -> float:
    """In m/s, for a high-speed craft."""
    speed = (afloat.condition.high_speed or HighSpeed()).wind_speed
    if speed < HighSpeed().wind_speed:
        message = msg("She is taken never to sail in more than {speed:g} m/s of wind, as stated.", speed=speed)
        afloat.assume("wind.limited", message)
    return speed


def pressure_of(afloat: Afloat) -> tuple[float, str]:
    vessel, condition = afloat.vessel, afloat.condition
    if afloat.terms.wind_pressure:
        return afloat.terms.wind_pressure, msg("as the surveyor allows")
    if "hsc.monohull" in afloat.applied and is_of_her_type(afloat):
        speed = worst_wind(afloat)
        return 500 * (speed / 26) ** 2, msg("500·(Vw/26)² at {speed:g} m/s", speed=speed)
    if is_of_her_type(afloat) and vessel.type == "fishing" and 24 <= vessel.length < 45:
        height = need(afloat.windage).height - need(afloat.draught)
        afloat.assume(
            "wind.fishing_pressure", msg("The lesser wind pressure for small fishing vessels is used (TL 26 D.2.3.2).")
        )
        return look_up(FISHING_PRESSURE, height), msg("TL 26 D.2.3.2, at h = {height}", height=quantity(height, "m", 2))
    dredging = condition.hopper and vessel.type == "dredger" and is_of_her_type(afloat)
    if dredging and vessel.summer_draught and need(afloat.draught) > vessel.summer_draught + 0.02:
        return DREDGING_PRESSURE, msg("at the dredging load line")
    return WIND_PRESSURE, ""


def steady_wind_lever(afloat: Afloat, sheet: Sheet, pressure: float | None = None) -> float:
    windage, draught, displacement = afloat.wind(), need(afloat.draught), need(afloat.displacement)
    clause = sheet.clause if pressure else "TL 26 B.11.2"
    pressure, source = pressure_of(afloat) if pressure is None else (pressure, "")
    sheet.show("wind_pressure", msg("Wind pressure P"), pressure, "Pa", source)
    area = sheet.show("wind_area", msg("Wind area A"), windage.area, "m²", windage.source, clause)
    formula = msg(
        "centre of A − d/2 = {height:.3f} − {half_draught:.3f}", height=windage.height, half_draught=draught / 2
    )
    z = sheet.show("z", msg("Wind lever Z"), windage.height - draught / 2, "m", formula, clause)
    formula = msg(
        "P·A·Z / (1000·g·Δ) = {pressure:g} × {area:.1f} × {z:.3f} / (1000 × {g} × {displacement:.1f})",
        pressure=pressure,
        area=area,
        z=z,
        g=GRAVITY,
        displacement=displacement,
    )
    lw1 = pressure * area * z / (1000 * GRAVITY * displacement)
    return sheet.show("lw1", msg("Steady wind arm lw1"), lw1, "m", formula, clause)


def _first_crossing(residual: GZCurve, arm: str, needed_to: float) -> float:
    angle = residual.equilibrium()
    if angle is None or angle > 90:
        residual.reach(needed_to)
        raise Fails(
            msg(
                "GZ does not reach {arm} up to {last:g}°: the wind blows her over.",
                arm=arm,
                last=min(residual.last, 90),
            )
        )
    return angle


def _heel_in_steady_wind(afloat: Afloat, sheet: Sheet, needed_to: float) -> tuple[float, float]:
    """lw1, and φ0."""
    if (gm := need(afloat.gm)) <= 0:
        raise Fails(msg("GM is {gm}: she is unstable upright, and has no roll period.", gm=quantity(gm, "m")))
    lw1, curve = steady_wind_lever(afloat, sheet), need(afloat.curve)
    sheet.draw_arm("lw1", curve, lw1)
    phi0 = _first_crossing(curve.less(lw1), "lw1", needed_to)
    sheet.mark(msg("φ0 {phi0}", phi0=quantity(phi0, "°")), phi0, lw1)
    return lw1, sheet.show(
        "steady_heel",
        msg("Steady heel φ0"),
        phi0,
        "°",
        msg("where GZ = {lw1}", lw1=quantity(lw1, "m", 4)),
        "TL 26 B.11.1.2",
    )


def steady_heel(afloat: Afloat, sheet: Sheet) -> float:
    deck_edge = NEVER if "is2008.timber" in afloat.applied else afloat.deck_edge_angle  # TL 26 C.3.2.4
    limit = sheet.required = STEADY_HEEL_LIMIT
    formula = "16°"
    if not isinstance(deck_edge, Unknown) and math.isfinite(deck_edge):
        limit = sheet.required = min(limit, DECK_EDGE_SHARE * deck_edge)
        formula = msg("min(16°, 0.8 × deck edge at {deck_edge})", deck_edge=quantity(deck_edge, "°"))
    _, phi0 = _heel_in_steady_wind(afloat, sheet, limit)
    if phi0 <= STEADY_HEEL_LIMIT:
        need(deck_edge)  # beyond 16° she fails wherever the deck edge is
    sheet.show("limit", msg("Limit"), limit, "°", formula)
    sheet.mark(msg("limit {limit}", limit=quantity(limit, "°")), limit)
    if (flooding := need(afloat.downflooding_angle)) < phi0 <= limit:
        raise Fails(
            msg(
                "She floods at {flooding}, before she reaches the steady heel of {phi0}.",
                flooding=quantity(flooding, "°"),
                phi0=quantity(phi0, "°"),
            )
        )
    return phi0


def area_ratio(afloat: Afloat, sheet: Sheet, steepness: dict[float, float] = S_BY_PERIOD) -> float:
    flooding = afloat.downflooding_angle
    needed_to = LAST_ANGLE if isinstance(flooding, Unknown) else min(flooding, LAST_ANGLE)
    lw1, phi0 = _heel_in_steady_wind(afloat, sheet, needed_to)
    curve = need(afloat.curve)
    lw2 = sheet.show(
        "lw2", msg("Gust arm lw2"), GUST_FACTOR * lw1, "m", msg("1.5·lw1 = 1.5 × {lw1:.4f}", lw1=lw1), "TL 26 B.11.2"
    )
    sheet.draw_arm("lw2", curve, lw2)
    phi1 = roll_angle(afloat, sheet, steepness)
    start = sheet.show(
        "windward_angle",
        msg("Start of area a"),
        phi0 - phi1,
        "°",
        msg("φ0 − φ1 = {phi0:.2f} − {phi1:.2f}", phi0=phi0, phi1=phi1),
    )
    sheet.span(msg("roll φ1 {phi1}", phi1=quantity(phi1, "°")), start, phi0)

    residual = curve.less(lw2)
    gust = _first_crossing(residual, "lw2", needed_to)
    sheet.show(
        "gust_angle", msg("First crossing of lw2"), gust, "°", msg("where GZ = {lw2}", lw2=quantity(lw2, "m", 4))
    )
    a = -residual.area(start, gust)
    sheet.show(
        "area_a",
        msg("Area a"),
        a,
        "m·rad",
        msg("∫ (lw2 − GZ) dφ from {start} to {gust}", start=quantity(start, "°"), gust=quantity(gust, "°")),
    )
    sheet.shade("a", start, gust, "lw2")

    ends = {"φf": need(flooding), "φc": residual.vanishing_angle(gust) or math.inf}
    named = [joined(" = ", [symbol, quantity(angle, "°")]) for symbol, angle in ends.items() if angle < math.inf]
    formula = msg("min({angles})", angles=joined(", ", ["50°", *named]))
    phi2 = sheet.show("end_angle", msg("End of area b, φ2"), min(LAST_ANGLE, *ends.values()), "°", formula)
    b = residual.area(gust, phi2)
    sheet.show(
        "area_b",
        msg("Area b"),
        b,
        "m·rad",
        msg("∫ (GZ − lw2) dφ from {gust} to {phi2}", gust=quantity(gust, "°"), phi2=quantity(phi2, "°")),
    )
    sheet.shade("b", gust, phi2, "lw2")
    sheet.mark(msg("φ2 {phi2}", phi2=quantity(phi2, "°")), phi2)
    if a <= 0 or (b >= a and residual.at(start) > 0):
        # Beyond that angle the curve takes area from a, and would flatter the ratio.
        raise Fails(msg("The roll to windward takes her past the angle at which her stability vanishes."))
    return sheet.show("area_ratio", "b / a", b / a, "", msg("{b:.4f} / {a:.4f}", b=b, a=a))


CONDITION_DUE = Rule(
    "condition_due",
    msg("The condition in which the weather criterion is due"),
    msg("Weather, as due"),
    msg("TL, dredgers, B.1.4"),
    "",
    area_ratio,
)
"""Stands for the criterion in a condition that the booklet lacks."""
WEATHER = RuleSet(
    "is2008.weather",
    msg("Severe wind and rolling"),
    cited(TL_2020, msg("26 B.11 (2008 IS Code, A 2.3)")),
    confirmed=True,
    reading=msg(
        "Z runs to half the draught. r uses solid KG, the period fluid GM, and CB the waterline length. GM ≤ 0 fails."
    ),
    rules=(
        Rule(
            "steady_heel",
            msg("Heel under steady wind"),
            msg("Wind heel"),
            "TL 26 B.11.1.2",
            "°",
            steady_heel,
            limit="max",
            limit_words=msg("16°, or 80 % of the deck-edge angle if less"),
            reading=msg("Flooding before this heel fails. With no deck-edge angle it is incomplete."),
        ),
        Rule(
            "area_ratio",
            msg("Weather criterion, area b over a"),
            msg("Weather b/a"),
            "TL 26 B.11.1.4",
            "",
            area_ratio,
            1.0,
            reading=msg("Area a runs from φ0 − φ1 to the first crossing of lw2, on the true curve to windward."),
        ),
    ),
)
