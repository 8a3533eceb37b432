"""s: the probability that she survives one flooding."""

import math
from collections.abc import Callable
from functools import partial

from criteria.booklet.damage import Damage
from criteria.messages import msg, plural, quantity
from criteria.rules.damage.passenger import largest_moment
from criteria.rules.damage.survival import LOST, drawn, equalising_time, shown_peak, shown_range
from criteria.rules.rule import Scratch, Sheet, digest
from criteria.stability.afloat import Afloat
from criteria.stability.damaged import FINAL, Damaged, Residual, Stage
from criteria.stability.unknown import Unknown, need

SLOWEST = 600.0  # s
# The lever and the range that earn all there is.
USUAL, RO_RO, IN_1992, ON_THE_WAY = (0.12, 16.0), (0.20, 20.0), (0.1, 20.0), (0.05, 7.0)


def most_asked_1992(passenger: bool, has_ro_ro: bool, intact: Afloat, stated: Damage) -> tuple[float, float]:
    return IN_1992


def most_asked_2020(passenger: bool, has_ro_ro: bool, intact: Afloat, stated: Damage) -> tuple[float, float]:
    """No greater lever or range than these can raise s."""
    lever, degrees = RO_RO if passenger and has_ro_ro else USUAL
    if passenger and not isinstance(intact.windage, Unknown):
        unflooded = Damaged(intact, stated, Stage(FINAL, frozenset(), "floats"))
        lever = max(lever, _heeling_moment(unflooded, Scratch(None)) / need(intact.displacement) + 0.04)
    return lever, degrees


def _heel_factor(heel: float, least: float, most: float) -> float:
    return math.sqrt(min(max((most - abs(heel)) / (most - least), 0.0), 1.0))


def _reserve(side: Residual, lever: float, degrees: float) -> float:
    return min(max(side.peak()[1], 0.0) / lever, 1.0) * min(side.range / degrees, 1.0)


def _is_lost(stage: Stage, sheet: Sheet, last: bool = True) -> bool:
    if stage.outcome != "floats":
        if stage.lost_curve:
            sheet.draw_curve(msg("GZ, damaged"), stage.lost_curve)
        sheet.remarks.append(stage.sentence(LOST[stage.outcome]))
        return True
    if last and stage.opening.value < 0:
        drawn(stage, stage.sides[0], sheet)
        depth = quantity(-stage.opening.value, "m")
        sheet.remarks.append(
            stage.sentence(msg("{opening} is {depth} under water", opening=stage.opening.name, depth=depth))
        )
        return True
    return False


def _final(stage: Stage, sheet: Sheet, s_of: Callable[[Residual], float]) -> Residual:
    side = drawn(stage, min(stage.sides, key=s_of), sheet)
    shown_range(side, sheet)
    shown_peak(side, sheet)
    return side


def s_1992(passenger: bool, damaged: Damaged, sheet: Sheet) -> float:
    def s_of(side: Residual) -> float:
        return _heel_factor(side.heel, 25, 30) * math.sqrt(_reserve(side, *IN_1992))

    if _is_lost(damaged.final, sheet) or (damaged.unequalised and _is_lost(damaged.unequalised, sheet)):
        return sheet.show("s", "s", 0.0)
    s = s_of(_final(damaged.final, sheet, s_of))
    if damaged.unequalised and equalising_time(damaged, sheet) > SLOWEST:
        s = min(s, *map(s_of, damaged.unequalised.sides))
    return sheet.show("s", "s", s, "", msg("C·√(0.5·GZmax·range), with at most 0.1 m and 20°"), digest("B.7.5.1"))


def s_2020(passenger: bool, damaged: Damaged, sheet: Sheet) -> float:
    lever, degrees = RO_RO if passenger and damaged.has_ro_ro else USUAL
    heels = (7.0, 15.0) if passenger else (25.0, 30.0)
    show = partial(sheet.show, clause="SOLAS II-1/7-2")

    def s_of(side: Residual) -> float:
        return float(_heel_factor(side.heel, *heels) * _reserve(side, lever, degrees) ** 0.25)

    if _is_lost(damaged.final, sheet):
        return show("s", "s", 0.0)
    side = _final(damaged.final, sheet, s_of)
    show(
        "k",
        "K",
        _heel_factor(side.heel, *heels),
        "",
        msg("1 up to {least:g}°, and 0 from {most:g}°", least=heels[0], most=heels[1]),
    )
    s = show(
        "s_final",
        msg("s final"),
        s_of(side),
        "",
        msg("K·(GZmax/{lever:g} × range/{degrees:g})^¼, each share at most 1", lever=lever, degrees=degrees),
    )
    if damaged.unequalised and equalising_time(damaged, sheet) > SLOWEST:
        slow = 0.0 if _is_lost(damaged.unequalised, sheet) else min(map(s_of, damaged.unequalised.sides))
        label = msg("s final, without the cross-flooding")
        s = min(s, show("s_unequalised", label, slow, "", msg("it takes over 10 minutes")))
    if s > 0 and passenger:
        s *= _moment_part(damaged, sheet)
    if s > 0 and (passenger or damaged.unequalised):
        stages = [_stage_part(stage, sheet, heels[1], passenger) for stage in damaged.stages]
        formula = plural(
            "the least of (GZmax/0.05 × range/7)^¼ in {count} stage; 0 beyond {most:g}° of heel",
            "the least of (GZmax/0.05 × range/7)^¼ in {count} stages; 0 beyond {most:g}° of heel",
            len(stages),
            most=heels[1],
        )
        s = min(s, show("s_intermediate", msg("s intermediate"), min(stages, default=1.0), "", formula))
    return show("s", "s", s, "", msg("min(s intermediate, s final · s mom)"))


def _stage_part(stage: Stage, sheet: Sheet, most_heel: float, openings_count: bool) -> float:
    if stage.outcome != "floats" or (openings_count and stage.opening.value < 0):
        event = LOST.get(stage.outcome) or msg("{opening} is under water", opening=stage.opening.name)
        sheet.remarks.append(stage.sentence(event))
        return 0.0
    return (
        0.0 if abs(stage.heel) > most_heel else float(min(_reserve(side, *ON_THE_WAY) for side in stage.sides) ** 0.25)
    )


def _heeling_moment(damaged: Damaged, sheet: Sheet) -> float:
    people, breadth = damaged.intact.condition.passengers, damaged.intact.vessel.breadth
    count = people.count if people else damaged.particulars.persons or 0
    formula = msg("0.075·Np·0.45·B = 0.075 × {count} × 0.45 × {breadth:g}", count=count, breadth=breadth)
    crowding = sheet.show("crowding_moment", msg("Moment of crowding"), 0.075 * count * 0.45 * breadth, "t·m", formula)
    return largest_moment(damaged, sheet, crowding)


def _moment_part(damaged: Damaged, sheet: Sheet) -> float:
    moment, displacement = _heeling_moment(damaged, sheet), need(damaged.intact.displacement)
    lever = min(side.peak()[1] for side in damaged.final.sides)
    formula = msg(
        "(GZmax − 0.04)·Δ / M = ({lever:.3f} − 0.04) × {displacement:.1f} / {moment:.1f}, within 0 and 1",
        lever=lever,
        displacement=displacement,
        moment=moment,
    )
    return sheet.show("s_mom", msg("s mom"), min(max((lever - 0.04) * displacement / moment, 0.0), 1.0), "", formula)
