"""`solas90.passenger` and `stockholm`."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from criteria.messages import joined, msg, quantity
from criteria.rules.damage.limit_curve import LIMIT_CURVE
from criteria.rules.damage.standard import Assumptions, DamageSet, Extent, Particulars, Standard
from criteria.rules.damage.survival import (
    EQUALISATION,
    afloat,
    case_rule,
    drawn,
    openings_rule,
    residual_gm,
    residual_range,
    shown_area,
    shown_peak,
    stage_rules,
    worse_side,
)
from criteria.rules.rule import DIGEST, DoesNotApply, Rule, Sheet, cited, digest
from criteria.stability.damaged import Damaged, Residual
from criteria.stability.unknown import Incomplete, need

PERMEABILITY = {"stores": 0.60, "dry_cargo": 0.60, "machinery": 0.85, "ro_ro": 0.90}
WIND_PRESSURE = 120.0  # Pa
FULL_RANGE, LEAST_RANGE, AREA = 15.0, 10.0, 0.015
NO_CRAFT = msg(
    "The heeling moment of her survival craft is not given. Add it to the damage particulars, as 0 if none swings out."
)


def wind_moment(damaged: Damaged, sheet: Sheet, pressure: float = WIND_PRESSURE) -> float:
    windage, draught = need(damaged.intact.windage), need(damaged.intact.draught)
    lever = windage.height - draught / 2
    formula = msg(
        "P·A·Z / 9806 = {pressure:g} × {area:.1f} × {lever:.3f} / 9806",
        pressure=pressure,
        area=windage.area,
        lever=lever,
    )
    return sheet.show("wind_moment", msg("Moment of the wind"), pressure * windage.area * lever / 9806, "t·m", formula)


def crowding_moment(damaged: Damaged, sheet: Sheet) -> float:
    people, breadth = damaged.intact.condition.passengers, damaged.intact.vessel.breadth
    if people:
        moment, formula = (
            people.count * people.mass * people.shift,
            msg("{count} × {mass:g} × {shift:g}", count=people.count, mass=people.mass, shift=people.shift),
        )
    elif (persons := damaged.particulars.persons) is not None:
        moment, formula = (
            0.075 * persons * 0.45 * breadth,
            msg("0.075·N·0.45·B = 0.075 × {persons} × 0.45 × {breadth:g}", persons=persons, breadth=breadth),
        )
    else:
        raise Incomplete(
            msg(
                "This rule needs the condition's passengers, or the number of persons in the damage particulars. Add "
                "one of them."
            )
        )
    return sheet.show("crowding_moment", msg("Moment of crowding"), moment, "t·m", formula)


def largest_moment(damaged: Damaged, sheet: Sheet, crowding: float, pressure: float = WIND_PRESSURE) -> float:
    craft = sheet.show(
        "craft_moment", msg("Moment of survival craft"), damaged.particulars.survival_craft_moment or 0, "t·m"
    )
    return max(crowding, wind_moment(damaged, sheet, pressure), craft)


def lever_over_moment(damaged: Damaged, sheet: Sheet, moment_of: Callable[[], float]) -> float:
    lever = shown_peak(worse_side(damaged, sheet, lambda side: side.peak()[1]), sheet)
    if lever < 0.1:
        return lever  # she fails whatever the moments are
    moment, displacement = moment_of(), need(damaged.intact.displacement)
    formula = msg(
        "max(0.10, M/Δ + 0.04) = max(0.10, {moment:.1f} / {displacement:.1f} + 0.04)",
        moment=moment,
        displacement=displacement,
    )
    sheet.required = sheet.show("limit", msg("Limit"), max(0.1, moment / displacement + 0.04), "m", formula)
    if damaged.particulars.survival_craft_moment is None and lever >= sheet.required:
        raise Incomplete(NO_CRAFT)
    return lever


def _lever(damaged: Damaged, sheet: Sheet) -> float:
    return lever_over_moment(damaged, sheet, lambda: largest_moment(damaged, sheet, crowding_moment(damaged, sheet)))


def _area(damaged: Damaged, sheet: Sheet) -> float:
    most = 22.0 if damaged.compartments == 1 else 27.0

    def end(side: Residual) -> float:
        return max(min(side.end, most), side.heel)

    def needed(side: Residual) -> float:
        return AREA * FULL_RANGE / min(max(side.range, LEAST_RANGE), FULL_RANGE)

    side = worse_side(damaged, sheet, lambda side: side.curve.area(side.heel, end(side)) / needed(side))
    sheet.show(
        "compartments",
        msg("Compartments flooded"),
        damaged.compartments,
        "count",
        msg("so the area ends by {most:g}°", most=most),
    )
    formula = msg(
        "0.015 × 15 / range, the range of {range} being taken within 10° and 15°", range=quantity(side.range, "°")
    )
    sheet.required = sheet.show("limit", msg("Limit"), needed(side), "m·rad", formula)
    return shown_area(side, sheet, end(side))


def _heel(damaged: Damaged, sheet: Sheet) -> float:
    sheet.required = 7.0 if damaged.compartments == 1 else 12.0
    sheet.show("compartments", msg("Compartments flooded"), damaged.compartments, "count")
    stage = afloat(damaged.final, sheet)
    return abs(drawn(stage, stage.sides[0], sheet).heel)


def _heel_before_equalising(damaged: Damaged, sheet: Sheet) -> float:
    if damaged.unequalised is None:
        raise DoesNotApply(msg("She does not depend on slow cross-flooding in this case."))
    stage = afloat(damaged.unequalised, sheet)
    return abs(drawn(stage, stage.sides[0], sheet).heel)


def _gm(damaged: Damaged, sheet: Sheet) -> float:
    if not afloat(damaged.final, sheet).symmetrical:
        raise DoesNotApply(msg("The flooding is not symmetrical."))
    return residual_gm(damaged, sheet)


def _margin_line(damaged: Damaged, sheet: Sheet) -> float:
    stage = afloat(damaged.final, sheet)
    drawn(stage, stage.sides[0], sheet)
    return sheet.show(
        "clearance", msg("Margin line above the water"), stage.margin_line, "m", msg("at its lowest point")
    )


def _standard(ship: Particulars) -> Standard:
    side = Extent("side", min(3 + 0.03 * ship.vessel.length, 11), ship.vessel.breadth / 5)
    return Standard((side,), (ship.damage.compartments or 3) - 1)


def residual_rules(clause: str, lever: Callable[[Damaged, Sheet], float] = _lever) -> tuple[Rule, Rule, Rule]:
    ranged = msg("10°; under 15° the area must be the larger")
    rule = partial(case_rule, limit="min")
    return (
        rule(
            "range",
            msg("Range of residual stability"),
            msg("Damaged range"),
            joined(".", [clause, "1"]),
            "°",
            residual_range,
            LEAST_RANGE,
            limit_words=ranged,
        ),
        rule(
            "area",
            msg("Residual area"),
            msg("Damaged area"),
            joined(".", [clause, "2"]),
            "m·rad",
            _area,
            AREA,
            limit_words=msg("0.015 m·rad × 15°/range"),
        ),
        rule(
            "gz_max",
            msg("Largest residual GZ"),
            msg("Damaged GZ"),
            joined(".", [clause, "3"]),
            "m",
            lever,
            0.1,
            limit_words=msg("M/Δ + 0.04 m, and 0.10 m"),
        ),
    )


SOLAS_90 = DamageSet(
    "solas90.passenger",
    msg("Damage stability of passenger ships, SOLAS 90"),
    cited(DIGEST, "B.1 (SOLAS II-1/8, 1990)"),
    confirmed=False,
    rules=(
        *residual_rules(digest("B.1.3")),
        case_rule(
            "heel",
            msg("Heel after damage"),
            msg("Damaged heel"),
            digest("B.1.5.2"),
            "°",
            _heel,
            7.0,
            "max",
            msg("7°, or 12° with two compartments or more"),
        ),
        case_rule("gm", msg("GM after symmetrical flooding"), msg("Damaged GM"), digest("B.1.5.1"), "m", _gm, 0.05),
        case_rule(
            "margin_line",
            msg("Margin line above the water"),
            msg("Margin line"),
            digest("B.1.5.3"),
            "m",
            _margin_line,
            0.0,
        ),
        openings_rule(digest("B.1.3.2")),
        *stage_rules(digest("B.1.4")),
        case_rule(
            "unequalised_heel",
            msg("Heel before cross-flooding"),
            msg("Heel at first"),
            "SOLAS 90 II-1/8.5",
            "°",
            _heel_before_equalising,
            15.0,
            "max",
        ),
        EQUALISATION,
        LIMIT_CURVE,
    ),
    reading=(
        msg(
            "22° and 27° are measured from upright. With no number of compartments, three are flooded. Not "
            "confirmed: the permeability of cargo spaces, 0.60, and of ro-ro spaces, 0.90."
        )
    ),
    standard=_standard,
    assumptions=Assumptions(PERMEABILITY, equalises=True),
)
WET_DECK_LABELS = {"range": msg("Wet-deck range"), "area": msg("Wet-deck area"), "gz_max": msg("Wet-deck GZ")}
STOCKHOLM = DamageSet(
    "stockholm",
    msg("Water on a ro-ro deck"),
    cited(DIGEST, msg("B.2 (Stockholm Agreement; Directive 2003/25/EC)")),
    confirmed=False,
    rules=(
        *(replace(rule, label=WET_DECK_LABELS[rule.key]) for rule in residual_rules(digest("B.2, B.1.3"))),
        LIMIT_CURVE,
    ),
    reading=(
        msg(
            "At each heel the water stands hw above the lowest point of the deck edge, or above the sea once "
            "that is under. With no wave height, Hs is 4 m. Freeing ports earn nothing, and a barrier counts "
            "only as the end of a space. Not confirmed: the permeabilities, as in SOLAS 90."
        )
    ),
    standard=_standard,
    assumptions=Assumptions(PERMEABILITY, equalises=True, water_on_deck=True),
)
