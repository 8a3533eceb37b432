"""A flag state's own criteria, made from data."""

from dataclasses import replace
from functools import partial

from criteria.booklet.terms import FlagArm, FlagCriterion, FlagRules
from criteria.messages import msg, typed
from criteria.rules.arms import Heeled, cosine
from criteria.rules.intact import general
from criteria.rules.intact.weather import steady_wind_lever
from criteria.rules.rule import Rule, RuleSet, Sheet
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import need

UNITS = {"area": "m·rad", "lever": "m", "gm": "m"}


def _upright_lever(arm: FlagArm, afloat: Afloat, sheet: Sheet) -> float:
    if arm.wind_pressure:
        return steady_wind_lever(afloat, sheet, arm.wind_pressure)
    lever = arm.lever or (arm.moment or 0.0) / need(afloat.displacement)
    return sheet.show(
        "arm",
        msg("Arm upright"),
        lever,
        "m",
        msg("as stated") if arm.lever else msg("{moment:g} t·m / Δ", moment=arm.moment),
    )


def _attain(criterion: FlagCriterion, arm: FlagArm | None, afloat: Afloat, sheet: Sheet) -> float:
    if criterion.measure == "gm":
        return general.initial_gm(afloat, sheet)
    if criterion.measure == "downflooding_angle":
        return sheet.show(
            "angle",
            msg("Downflooding angle"),
            min(need(afloat.downflooding_angle), 180),
            "°",
            msg("180° if no opening dips"),
        )
    levers = (
        cosine(afloat, _upright_lever(arm, afloat, sheet), arm.cosine_power) if arm and criterion.under_arm else None
    )
    if criterion.measure in ("heel", "range"):
        heeled = Heeled(
            afloat, sheet, 0.0 if levers is None else levers, "" if levers is None else msg("arm"), criterion.limit
        )
        return heeled.dry_heel() if criterion.measure == "heel" else heeled.range()
    if levers is not None:
        afloat = replace(afloat, curve=(residual := need(afloat.curve).less(levers)))
        sheet.draw_curve(msg("GZ less the arm"), residual)
    if criterion.measure == "peak_angle":
        return general.angle_of_max_gz(afloat, sheet)
    measure = general.area_between if criterion.measure == "area" else general.largest_lever
    return measure(criterion.start, criterion.end, afloat, sheet)


def rule_set_from(data: FlagRules) -> RuleSet:
    rules = tuple(
        Rule(
            c.key,
            typed(c.title),
            typed(c.title[:24]),
            typed(c.clause),
            UNITS.get(c.measure, "°"),
            partial(_attain, c, data.arm),
            c.limit,
            "max" if c.measure == "heel" else "min",
        )
        for c in data.criteria
    )
    return RuleSet(
        data.id,
        typed(data.title),
        typed(data.edition),
        False,
        rules,
        not data.advisory,
        msg("Entered by the society as data."),
    )
