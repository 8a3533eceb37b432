"""`hsc.damage`: monohulls and multihulls, with passengers or cargo."""

import math
from dataclasses import replace
from functools import partial

from criteria.booklet.operations import HighSpeed
from criteria.messages import msg, quantity
from criteria.rules.damage.limit_curve import LIMIT_CURVE
from criteria.rules.damage.passenger import (
    PERMEABILITY,
    crowding_moment,
    largest_moment,
    lever_over_moment,
    residual_rules,
    wind_moment,
)
from criteria.rules.damage.standard import Assumptions, DamageSet, Extent, Particulars, Standard
from criteria.rules.damage.survival import (
    EQUALISATION,
    afloat,
    area_within,
    case_rule,
    drawn,
    lowest_opening,
    residual_range,
    stage_rules,
    worse_side,
)
from criteria.rules.intact.high_speed import ROLL
from criteria.rules.rule import DIGEST, DoesNotApply, Fails, Rule, Sheet, cited, digest, stated
from criteria.stability.afloat import NEVER
from criteria.stability.damaged import Damaged, Residual
from criteria.stability.unknown import need

OBSTRUCTION = 7.0  # m: the width that may strike several hulls at once


def _standard(ship: Particulars) -> Standard:
    vessel, size = ship.vessel, ship.volume ** (1 / 3)
    length, deep = min(0.75 * size, 3 + 0.225 * size, 11), min(0.04 * size, 0.5)
    girth = max(size, OBSTRUCTION) if vessel.craft == "multihull" else size
    anywhere = vessel.length * (0.35 if vessel.length >= 50 else (vessel.length / 2 + 10) / 100)
    raking = [
        Extent("raking", math.inf, deep, girth, vessel.lpp - 0.55 * vessel.length, from_shell=True),
        Extent("raking", anywhere, deep, girth, from_shell=True),
    ]
    if ship.damage.category == "B" or (ship.passengers > 12 and ship.damage.category is None):
        raking.append(Extent("whole raking", math.inf, deep, girth, from_shell=True))
    extents = [
        Extent("side", length, 0.2 * size),
        Extent("bottom", length, 0.02 * size, 0.2 * size, from_shell=True),
        *(
            each._replace(top=ship.draught)
            for extent in raking
            for each in (extent, extent._replace(on_side=True, width=size))
        ),
    ]
    return Standard(tuple(extents))


def _has_passengers(damaged: Damaged) -> bool:
    people = damaged.intact.condition.passengers
    return max(people.count if people else 0, damaged.particulars.persons or 0) > 12 or bool(
        damaged.particulars.category
    )


def _pressure(damaged: Damaged) -> float:
    return 120 * ((damaged.intact.condition.high_speed or HighSpeed()).wind_speed / 26) ** 2


def _multihull_wind(damaged: Damaged, sheet: Sheet) -> float:
    """A and Z are those of her lightest waterline (Digest B.6.2.2)."""
    intact = damaged.intact
    lightest = min(need(intact.draught), (intact.facts and intact.facts.lightest_draught) or math.inf)
    if intact.source and lightest < need(intact.draught):
        sheet.show("lightest_draught", msg("Lightest service draught"), lightest, "m")
        damaged = replace(
            damaged, intact=replace(intact, windage=intact.source.windage_at(intact, lightest), draught=lightest)
        )
    return wind_moment(damaged, sheet, _pressure(damaged))


def _crowding(damaged: Damaged, sheet: Sheet) -> float:
    return crowding_moment(damaged, sheet) if _has_passengers(damaged) else 0.0


def _lever(damaged: Damaged, sheet: Sheet) -> float:
    return lever_over_moment(
        damaged, sheet, lambda: largest_moment(damaged, sheet, _crowding(damaged, sheet), _pressure(damaged))
    )


def _inclination(damaged: Damaged, sheet: Sheet) -> float:
    if damaged.kind == "whole raking":
        sheet.required = 20.0
    else:
        sheet.required = 10.0 if _has_passengers(damaged) else 15.0
    stage = afloat(damaged.final, sheet)
    heel = drawn(stage, stage.sides[0], sheet).heel
    pitch = sheet.show("pitch", msg("Angle of trim"), math.degrees(stage.pitch), "°")
    angle = math.degrees(math.acos(math.cos(math.radians(heel)) * math.cos(math.radians(pitch))))
    return sheet.show("inclination", msg("Inclination"), angle, "°", msg("acos(cos heel · cos trim)"))


def _openings(damaged: Damaged, sheet: Sheet) -> float:
    if (clearance := lowest_opening(False, damaged, sheet)) >= 0:
        waves = stated(damaged.particulars.wave_height, msg("the significant wave height for damage"))
        sheet.required = sheet.show(
            "limit", msg("Limit"), 0.5 * waves, "m", msg("0.5·Hs = 0.5 × {waves:g}", waves=waves)
        )
    return clearance


def _heel_under(side: Residual, lever: float) -> float:
    heel = side.curve.less(lever).equilibrium()
    return NEVER if heel is None or heel > side.end else heel


def _under_arm(damaged: Damaged, sheet: Sheet, symbol: str, moment: float, by_area: bool) -> float:
    displacement = need(damaged.intact.displacement)
    lever = sheet.show(
        "lever",
        msg("Arm {symbol}", symbol=symbol),
        moment / displacement,
        "m",
        msg("{moment:.1f} / {displacement:.1f}", moment=moment, displacement=displacement),
    )
    roll = damaged.intact.terms.roll_angle(damaged.intact.condition.name) or ROLL

    def end(side: Residual) -> float:
        heel = _heel_under(side, lever)
        return min(abs(heel) + roll, side.end, side.curve.less(lever).vanishing_angle(heel) or NEVER)

    def area(side: Residual) -> float:
        return side.curve.less(lever).area(_heel_under(side, lever), end(side))

    side = worse_side(damaged, sheet, area if by_area else lambda side: -_heel_under(side, lever))
    sheet.draw_arm(symbol, side.curve, lever)
    if (heel := _heel_under(side, lever)) == NEVER:
        raise Fails(msg("GZ does not reach {symbol} within her range.", symbol=symbol))
    sheet.show("arm_heel", msg("Heel under {symbol}", symbol=symbol), heel, "°")
    if not by_area:
        return heel
    sheet.shade("A2", heel, end(side), symbol)
    return sheet.show(
        "area",
        msg("Area A2"),
        area(side),
        "m·rad",
        msg(
            "∫ (GZ − {symbol}) dφ from {heel} to {end}",
            symbol=symbol,
            heel=quantity(heel, "°"),
            end=quantity(end(side), "°"),
        ),
    )


def _wind_heel(damaged: Damaged, sheet: Sheet) -> float:
    sheet.required = 15.0 if _has_passengers(damaged) else 20.0
    afloat(damaged.final, sheet)
    return _under_arm(damaged, sheet, "HL3", _multihull_wind(damaged, sheet), False)


def _residual_area(damaged: Damaged, sheet: Sheet) -> float:
    afloat(damaged.final, sheet)
    moment = _multihull_wind(damaged, sheet) + _crowding(damaged, sheet)
    return _under_arm(damaged, sheet, "HL4", moment, True)


def _only(craft: str, rule: Rule) -> Rule:
    """For a monohull, a multihull, either of them, or else for raking over her whole length."""

    def attain(damaged: Damaged, sheet: Sheet) -> float:
        hers = "multihull" if damaged.intact.vessel.craft == "multihull" else "monohull"
        applying = ("whole raking",) if damaged.kind == "whole raking" else (hers, "either")
        if craft not in applying:
            raise DoesNotApply(msg("This criterion does not apply to this type of craft or to this damage."))
        return rule.attain(damaged, sheet)

    return replace(rule, attain=attain)


HIGH_SPEED = DamageSet(
    "hsc.damage",
    msg("Damage stability of high-speed craft"),
    cited(DIGEST, msg("B.6 (HSC Code 2000)")),
    confirmed=False,
    rules=(
        *(_only("monohull", rule) for rule in residual_rules(digest("B.6.3"), _lever)),
        _only(
            "multihull",
            case_rule(
                "residual_area",
                msg("Multihull: area over wind and crowding"),
                msg("Damaged A2"),
                digest("B.6.2.1"),
                "m·rad",
                _residual_area,
                0.028,
            ),
        ),
        _only(
            "multihull",
            case_rule(
                "wind_heel",
                msg("Multihull: heel in steady wind"),
                msg("Damaged wind heel"),
                digest("B.6.2.2"),
                "°",
                _wind_heel,
                15.0,
                "max",
                msg("15° with passengers, else 20°"),
            ),
        ),
        case_rule(
            "heel",
            msg("Inclination in any direction"),
            msg("Inclination"),
            digest("B.6.4"),
            "°",
            _inclination,
            10.0,
            "max",
            msg("10° with passengers, else 15°; 20° after raking from end to end"),
        ),
        _only(
            "either",
            case_rule(
                "openings",
                msg("Openings above the damaged waterline"),
                msg("Openings dry"),
                digest("B.6.1.4.1"),
                "m",
                _openings,
                0.0,
                "min",
                msg("half the significant wave height"),
            ),
        ),
        _only(
            "whole raking",
            case_rule(
                "raking_range",
                msg("Category B: range after raking"),
                msg("Raked range"),
                digest("B.6.4.2.2"),
                "°",
                residual_range,
                15.0,
            ),
        ),
        _only(
            "whole raking",
            case_rule(
                "raking_area",
                msg("Category B: area after raking"),
                msg("Raked area"),
                digest("B.6.4.2.3"),
                "m·rad",
                partial(area_within, NEVER),
                0.015,
            ),
        ),
        *stage_rules(digest("B.6.3.4")),
        EQUALISATION,
        LIMIT_CURVE,
    ),
    reading=(
        msg(
            "All of the shell under water is taken as open to raking, and the girth as a straight width. A "
            "passenger craft with no category is taken as category B. Side damage is from outboard only. Not "
            "confirmed: the permeabilities, as in SOLAS 90."
        )
    ),
    standard=_standard,
    assumptions=Assumptions(PERMEABILITY, equalises=True),
)
