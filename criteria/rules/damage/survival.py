"""The criteria that the deterministic rule sets share. The worse side counts, whatever her list."""

import math
from collections.abc import Callable
from functools import partial
from typing import Literal

from criteria.messages import msg, quantity, typed
from criteria.phrases import heel_words
from criteria.rules.rule import DoesNotApply, Fails, Rule, Scratch, Sheet, Undrawn, digest
from criteria.stability.afloat import NEVER
from criteria.stability.damaged import Damaged, Residual, Stage

RANGE, LEVER, AREA = 20.0, 0.1, 0.0175
STAGE_LEVER, STAGE_RANGE = 0.05, 7.0
LOST = {"sinks": msg("She sinks"), "capsizes": msg("She capsizes")}
CURVE_LABELS = {"starboard": msg("GZ to starboard, damaged"), "port": msg("GZ to port, damaged")}
TOWARDS = {"starboard": msg("to starboard"), "port": msg("to port")}


def case_rule(
    key: str,
    title: str,
    label: str,
    clause: str,
    unit: str,
    attain: Callable[[Damaged, Sheet], float],
    required: float | None = None,
    limit: Literal["min", "max"] = "min",
    limit_words: str = "",
) -> Rule:
    return Rule(key, title, label, clause, unit, attain, required, limit, limit_words, scope="case")


def afloat(stage: Stage, sheet: Sheet) -> Stage:
    if stage.outcome == "floats":
        return stage
    if stage.lost_curve:
        sheet.draw_curve(msg("GZ, damaged"), stage.lost_curve)
    raise Fails(stage.sentence(LOST[stage.outcome]))


def drawn(stage: Stage, side: Residual, sheet: Sheet) -> Residual:
    if isinstance(sheet, Scratch):
        return side
    if not isinstance(sheet, Undrawn):  # most cases are never drawn, and their labels cost time
        _draw(stage, side, sheet)
    towards = side.side if side.heel >= 0 else stage.sides[0].side
    sheet.show("heel", msg("Angle of equilibrium"), abs(side.heel), "°", stage.noted(TOWARDS[towards]))
    if side.flooding.value < NEVER:
        label = msg("First unprotected opening dips")
        sheet.show("flooding_angle", label, side.flooding.value, "°", typed(side.flooding.name))
    return side


def _draw(stage: Stage, side: Residual, sheet: Sheet) -> None:
    sheet.draw_curve(stage.noted(CURVE_LABELS[side.side]), side.curve)
    sheet.mark(quantity(side.heel, "°"), side.heel, 0.0)
    if side.flooding.value < NEVER:
        sheet.mark(msg("opening {angle}", angle=quantity(side.flooding.value, "°")), side.flooding.value)


def worse_side(damaged: Damaged, sheet: Sheet, measure: Callable[[Residual], float]) -> Residual:
    stage = afloat(damaged.final, sheet)
    if water := damaged.deck_water:
        sheet.show("residual_freeboard", msg("Residual freeboard fr"), water.freeboard, "m", "", digest("B.2.1"))
        formula = msg(
            "0.5 × (2 − fr)/1.7 × (Hs − 1.5)/2.5, each share within 0 and 1; Hs = {wave_height:g} m",
            wave_height=water.wave_height,
        )
        sheet.show("deck_water", msg("Water on deck hw"), water.height, "m", formula, digest("B.2.1, B.2.2"))
    return drawn(stage, min(stage.sides, key=measure), sheet)


def shown_range(side: Residual, sheet: Sheet) -> float:
    if isinstance(sheet, Scratch):
        return side.range
    if side.is_cut_short:
        sheet.at_least(msg("GZ is still positive where the curve ends, so the range is at least this."))
    sheet.span(msg("range {range}", range=quantity(side.range, "°")), side.heel, side.end)
    if side.flooding.value <= side.vanishing:
        formula = msg("{end:.1f} − {heel:.1f}, where the opening dips", end=side.end, heel=side.heel)
    else:
        formula = msg("{end:.1f} − {heel:.1f}, where GZ vanishes", end=side.end, heel=side.heel)
    return sheet.show("range", msg("Range"), side.range, "°", formula)


def shown_peak(side: Residual, sheet: Sheet, within: float = NEVER) -> float:
    angle, lever = side.peak(within)
    if isinstance(sheet, Scratch):
        return lever
    if within == NEVER and side.is_cut_short and angle >= side.end:
        sheet.at_least(msg("GZ is still rising where the curve ends, so its largest value is at least this."))
    sheet.mark(quantity(lever, "m"), angle, lever)
    formula = msg(
        "at {angle}, between {heel} and {end}",
        angle=quantity(angle, "°"),
        heel=quantity(side.heel, "°"),
        end=quantity(side.first(within), "°"),
    )
    return sheet.show("gz_max", msg("Largest residual GZ"), lever, "m", formula)


def shown_area(side: Residual, sheet: Sheet, end: float, area: float | None = None) -> float:
    area = side.curve.area(side.heel, end) if area is None else area
    sheet.shade(quantity(area, "m·rad"), side.heel, end)
    return sheet.show(
        "area",
        msg("Residual area"),
        area,
        "m·rad",
        msg("∫ GZ dφ from {heel} to {end}", heel=quantity(side.heel, "°"), end=quantity(end, "°")),
    )


def residual_range(damaged: Damaged, sheet: Sheet) -> float:
    return shown_range(worse_side(damaged, sheet, lambda side: side.range), sheet)


def _peak_within(within: float, damaged: Damaged, sheet: Sheet) -> float:
    return shown_peak(worse_side(damaged, sheet, lambda side: side.peak(within)[1]), sheet, within)


def area_within(within: float, damaged: Damaged, sheet: Sheet) -> float:
    side = worse_side(damaged, sheet, lambda side: side.area(within))
    return shown_area(side, sheet, side.first(within), side.area(within))


def _judged(damaged: Damaged, sheet: Sheet, every_stage: bool) -> list[Stage]:
    final = afloat(damaged.final, sheet)
    return [final, *(afloat(stage, sheet) for stage in damaged.stages)] if every_stage else [final]


def _heel(wet: float, dry: float, every_stage: bool, damaged: Damaged, sheet: Sheet) -> float:
    def limit(stage: Stage) -> float:
        return dry if stage.deck_edge > 0 else wet

    stage = min(_judged(damaged, sheet, every_stage), key=lambda stage: limit(stage) - abs(stage.heel))
    sheet.required = limit(stage)
    drawn(stage, stage.sides[0], sheet)
    if wet != dry:
        sheet.show("deck_edge", msg("Deck edge above the water"), stage.deck_edge, "m")
    sheet.mark(msg("limit {limit:g}°", limit=sheet.required), sheet.required)
    return abs(stage.heel)


def lowest_opening(every_stage: bool, damaged: Damaged, sheet: Sheet) -> float:
    stage = min(_judged(damaged, sheet, every_stage), key=lambda stage: stage.opening.value)
    if not math.isfinite(stage.opening.value):
        raise DoesNotApply(msg("No opening is given that could let the flooding spread."))
    drawn(stage, stage.sides[0], sheet)
    formula = msg("{opening}, as she lies {heel}", opening=stage.opening.name, heel=heel_words(stage.heel))
    return sheet.show("clearance", msg("Lowest opening above the water"), stage.opening.value, "m", formula)


def residual_gm(damaged: Damaged, sheet: Sheet) -> float:
    stage = afloat(damaged.final, sheet)
    side = drawn(stage, stage.sides[0], sheet)
    heel = 0.0 if stage.symmetrical else side.heel
    return sheet.show(
        "gm", msg("Residual GM"), side.slope(heel), "m", msg("the slope of GZ at {heel}", heel=quantity(heel, "°"))
    )


def _worst_stage(damaged: Damaged, sheet: Sheet, measure: Callable[[Residual], float]) -> Residual:
    _, *earlier = _judged(damaged, sheet, True)
    sides = [(stage, side) for stage in earlier for side in stage.sides]
    if not sides:
        raise DoesNotApply(msg("No water enters her as she lies, so there is no stage before the last."))
    return drawn(*min(sides, key=lambda pair: measure(pair[1])), sheet)


def _stage_peak(within: float, damaged: Damaged, sheet: Sheet) -> float:
    return shown_peak(_worst_stage(damaged, sheet, lambda side: side.peak(within)[1]), sheet, within)


def _stage_area(damaged: Damaged, sheet: Sheet) -> float:
    side = _worst_stage(damaged, sheet, lambda side: side.area(RANGE))
    return shown_area(side, sheet, side.first(RANGE), side.area(RANGE))


def _stage_range(damaged: Damaged, sheet: Sheet) -> float:
    return shown_range(_worst_stage(damaged, sheet, lambda side: side.range), sheet)


def equalising_time(damaged: Damaged, sheet: Sheet) -> float:
    if not damaged.crossings:
        raise DoesNotApply(msg("No cross-flooding takes place."))
    slowest, clause = max(damaged.crossings, key=lambda crossing: crossing.seconds), msg("MSC.362(92), not confirmed")
    sheet.show("volume", msg("Water that crosses, Wf"), slowest.volume, "m³", typed(slowest.name), clause)
    sheet.show("section", msg("Effective section S·F"), slowest.section, "m²", "Σ S / √(Σk + 1)", clause)
    sheet.show("first_head", msg("Head at the start, H0"), slowest.first_head, "m", "", clause)
    sheet.show("last_head", msg("Head at the end, hf"), slowest.last_head, "m", "", clause)
    return sheet.show(
        "time", msg("Time to equalise"), slowest.seconds, "s", msg("2·Wf / (S·F·√(2g)·(√H0 + √hf))"), clause
    )


def heel_rule(clause: str, wet: float, dry: float, every_stage: bool = False) -> Rule:
    words = (
        msg("{wet:g}°", wet=wet)
        if dry == wet
        else msg("{wet:g}°, or {dry:g}° with the deck edge dry", wet=wet, dry=dry)
    )
    attain = partial(_heel, wet, dry, every_stage)
    return case_rule("heel", msg("Heel after damage"), msg("Damaged heel"), clause, "°", attain, wet, "max", words)


def openings_rule(clause: str, every_stage: bool = False) -> Rule:
    attain = partial(lowest_opening, every_stage)
    return case_rule(
        "openings", msg("Openings above the damaged waterline"), msg("Openings dry"), clause, "m", attain, 0.0
    )


def gm_rule(clause: str, least: float) -> Rule:
    return case_rule("gm", msg("GM after damage"), msg("Damaged GM"), clause, "m", residual_gm, least)


def curve_rules(clause: str) -> tuple[Rule, Rule, Rule]:
    """A range of 20°, and within those 20° a lever of 0.1 m and an area of 0.0175 m·rad."""
    peak, area = partial(_peak_within, RANGE), partial(area_within, RANGE)
    return (
        case_rule(
            "range", msg("Range of residual stability"), msg("Damaged range"), clause, "°", residual_range, RANGE
        ),
        case_rule("gz_max", msg("Largest residual GZ within 20°"), msg("Damaged GZ"), clause, "m", peak, LEVER),
        case_rule("area", msg("Residual area within 20°"), msg("Damaged area"), clause, "m·rad", area, AREA),
    )


def _stage_rules(clause: str, lever: float, degrees: float, within: float) -> tuple[Rule, Rule]:
    peak, ranged = msg("Largest GZ at each stage of flooding"), msg("Range at each stage of flooding")
    return (
        case_rule("stage_gz", peak, msg("Stage GZ"), clause, "m", partial(_stage_peak, within), lever),
        case_rule("stage_range", ranged, msg("Stage range"), clause, "°", _stage_range, degrees),
    )


def stage_rules(clause: str) -> tuple[Rule, Rule]:
    return _stage_rules(clause, STAGE_LEVER, STAGE_RANGE, NEVER)


def curve_rules_on_the_way(clause: str) -> tuple[Rule, ...]:
    """The figures of `curve_rules`, at each stage before the last."""
    title = msg("Area at each stage of flooding")
    area = case_rule("stage_area", title, msg("Stage area"), clause, "m·rad", _stage_area, AREA)
    return *_stage_rules(clause, LEVER, RANGE, RANGE), area


EQUALISATION = case_rule(
    "equalisation",
    msg("Time of cross-flooding"),
    msg("Cross-flooding"),
    "TL 26 E.5.1",
    "s",
    equalising_time,
    600.0,
    "max",
)
