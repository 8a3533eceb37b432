"""`is2008.general`: the criteria on the GZ curve, TL 26 B.10.2."""

import math
from functools import partial

from criteria.messages import msg, quantity
from criteria.rules.rule import TL_2020, Fails, Rule, RuleSet, Sheet, cited
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import need


def area_between(start: float, end: float, afloat: Afloat, sheet: Sheet) -> float:
    """The area under GZ, from no earlier than equilibrium to no later than downflooding."""
    curve, flooding = need(afloat.curve), need(afloat.downflooding_angle)
    formula = (
        msg("min({end:g}°, φf = {flooding})", end=end, flooding=quantity(flooding, "°"))
        if math.isfinite(flooding)
        else msg("{end:g}°; no opening immerses", end=end)
    )
    stop = sheet.show("end_angle", msg("To"), min(end, flooding), "°", formula)
    if stop < end:
        sheet.remarks.append(
            msg("The area stops at the downflooding angle, {flooding}.", flooding=quantity(flooding, "°"))
        )
    equilibrium = curve.equilibrium()
    if equilibrium is None:
        curve.reach(stop)
        sheet.remarks.append(msg("GZ is nowhere positive: she has no equilibrium."))
        return 0.0
    begin = sheet.show(
        "start_angle",
        msg("From"),
        max(start, equilibrium),
        "°",
        msg("max({start:g}°, equilibrium at {equilibrium})", start=start, equilibrium=quantity(equilibrium, "°")),
    )
    sheet.steps[-2:] = sheet.steps[-2:][::-1]
    area = curve.area(begin, stop)
    sheet.shade(quantity(area, "m·rad"), begin, stop)
    return sheet.show(
        "area",
        msg("Area"),
        area,
        "m·rad",
        msg("∫ GZ dφ from {begin} to {stop}", begin=quantity(begin, "°"), stop=quantity(stop, "°")),
    )


def largest_lever(start: float, stop: float, afloat: Afloat, sheet: Sheet) -> float:
    curve, flooding = need(afloat.curve), need(afloat.downflooding_angle)
    if flooding < start:
        raise Fails(
            msg(
                "She floods at {flooding}, so no lever counts at {start:g}° or beyond.",
                flooding=quantity(flooding, "°"),
                start=start,
            )
        )
    curve.reach(start)
    end = min(flooding, curve.last, stop)
    angle, lever = curve.largest(start, end)
    sheet.show(
        "angle",
        msg("Angle of the largest lever"),
        angle,
        "°",
        msg("searched from {start:g}° to {end}", start=start, end=quantity(end, "°")),
    )
    sheet.mark(quantity(lever, "m"), angle, lever)
    if lever < (sheet.required or 0) and curve.at(end) > 0:
        curve.reach(min(flooding, stop))  # a larger lever may lie beyond the curve's end
    if angle == curve.last < min(flooding, stop):
        sheet.at_least(msg("GZ is still rising where the curve ends, so the largest lever is at least this."))
    return sheet.show("lever", msg("Largest lever"), lever, "m", msg("GZ({angle})", angle=quantity(angle, "°")))


def angle_of_max_gz(afloat: Afloat, sheet: Sheet) -> float:
    """The first peak of the curve, uncut by downflooding."""
    curve, limit = need(afloat.curve), sheet.required or 0
    equilibrium = curve.equilibrium()
    if equilibrium is None:
        curve.reach(limit)
        raise Fails(msg("GZ is nowhere positive up to {last:g}°, so it has no peak.", last=curve.last))
    peak = curve.first_peak(equilibrium)
    if peak is None:
        curve.reach(limit)
        peak = curve.last
        sheet.at_least(msg("GZ is still rising where the curve ends, so its peak is at least this far out."))
    lever = sheet.show(
        "lever", msg("Lever at the first peak"), curve.at(peak), "m", msg("GZ({peak})", peak=quantity(peak, "°"))
    )
    sheet.mark(msg("{lever} at {peak}", lever=quantity(lever, "m"), peak=quantity(peak, "°")), peak, lever)
    sheet.mark(msg("limit {limit:g}°", limit=limit), limit)
    return sheet.show("angle", msg("Angle of the first peak"), peak, "°", msg("where dGZ/dφ = 0"))


def initial_gm(afloat: Afloat, sheet: Sheet) -> float:
    gm = need(afloat.gm)
    formula = next((step.formula for step in afloat.steps if step.name == "gm"), msg("as declared"))
    return sheet.show("gm", msg("GM, corrected for free surface"), gm, "m", formula)


def peak_of(afloat: Afloat, needed_to: float) -> float:
    """The first peak, or the end of a curve that is still rising beyond `needed_to`."""
    curve = need(afloat.curve)
    if (equilibrium := curve.equilibrium()) is None:
        curve.reach(needed_to)
        raise Fails(msg("GZ is nowhere positive: she has no equilibrium."))
    if (peak := curve.first_peak(equilibrium)) is None:
        curve.reach(needed_to)
    return curve.last if peak is None else peak


def area_to_max(afloat: Afloat, sheet: Sheet) -> float:
    end = min(peak_of(afloat, 30), 30)
    at = max(end, 15)
    sheet.required = sheet.show(
        "limit", msg("Limit"), 0.055 + 0.001 * (30 - at), "m·rad", msg("0.055 + 0.001 × (30 − {at:.1f})", at=at)
    )
    return area_between(0, end, afloat, sheet)


def area_rule(start: int, end: int, required: float | None, clause: str) -> Rule:
    title = msg("Area under GZ from {start}° to {end}° or downflooding", start=start, end=end)
    reading = msg("From the angle of equilibrium if that is later. A stretch below the axis counts against it.")
    return Rule(
        f"area_{start}_{end}",
        title,
        msg("Area {start}–{end}°", start=start, end=end),
        clause,
        "m·rad",
        partial(area_between, start, end),
        required,
        reading=reading,
    )


def gz_30_rule(required: float | None, clause: str) -> Rule:
    # Past her beam ends a positive lever is no reserve: it only means that she would not stay upside down.
    reading = msg("The largest lever from 30° to downflooding. It fails if she floods before 30°.")
    return Rule(
        "gz_30",
        msg("Largest GZ at 30° or beyond"),
        msg("GZ from 30°"),
        clause,
        "m",
        partial(largest_lever, 30, 90),
        required,
        reading=reading,
    )


def gz_max_rule(required: float | None, clause: str) -> Rule:
    return Rule(
        "gz_max",
        msg("Largest GZ"),
        msg("Largest GZ"),
        clause,
        "m",
        partial(largest_lever, 0, 90),
        required,
        reading=msg("Up to downflooding."),
    )


def peak_rule(required: float, clause: str) -> Rule:
    return Rule(
        "angle_of_max_gz",
        msg("Angle of maximum GZ"),
        msg("Peak angle"),
        clause,
        "°",
        angle_of_max_gz,
        required,
        reading=msg("The first peak of the uncut curve."),
    )


def gm_rule(required: float, clause: str) -> Rule:
    return Rule("gm", msg("Initial metacentric height"), "GM", clause, "m", initial_gm, required)


def equivalent_rules(clause: str) -> tuple[Rule, ...]:
    """What several rules allow a broad, shallow hull in place of the general criteria."""
    words = msg("0.070 m·rad for a peak at 15°, falling to 0.055 m·rad at 30°")
    to_max = Rule(
        "area_to_max",
        msg("Area under GZ to its peak"),
        msg("Area to peak"),
        clause,
        "m·rad",
        area_to_max,
        limit_words=words,
        reading=msg("To the first peak, 30° or downflooding."),
    )
    return (
        to_max,
        area_rule(30, 40, 0.03, clause),
        gz_30_rule(0.2, clause),
        peak_rule(15.0, clause),
        gm_rule(0.15, clause),
    )


GENERAL = RuleSet(
    "is2008.general",
    msg("General criteria"),
    cited(TL_2020, msg("26 B.10.2 (2008 IS Code, A 2.2)")),
    confirmed=True,
    rules=(
        area_rule(0, 30, 0.055, "TL 26 B.10.2.1"),
        area_rule(0, 40, 0.09, "TL 26 B.10.2.1"),
        area_rule(30, 40, 0.03, "TL 26 B.10.2.1"),
        gz_30_rule(0.2, "TL 26 B.10.2.2"),
        peak_rule(25.0, "TL 26 B.10.2.3"),
        gm_rule(0.15, "TL 26 B.10.2.4"),
    ),
)
