"""`is2008.fishing`: decked fishing vessels, TL 26 D.2."""

from dataclasses import replace

from criteria.messages import joined, msg
from criteria.rules.intact.general import GENERAL, initial_gm
from criteria.rules.rule import TL_2020, DoesNotApply, Rule, RuleSet, Sheet, cited, guarded
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete


def has_no_curves(afloat: Afloat) -> bool:
    declared = afloat.condition.declared
    has_curves = (afloat.source and afloat.source.has_curves) or (declared and declared.gz)
    return afloat.vessel.length < 30 and afloat.basis == "declared" and not has_curves


def _with_curves(afloat: Afloat, sheet: Sheet) -> Afloat:
    if has_no_curves(afloat):
        raise DoesNotApply(msg("She is under 30 m and has no curves, so the formula for GM stands in (TL 26 D.2.4.2)."))
    return afloat


def least_gm(afloat: Afloat, sheet: Sheet) -> float:
    if allowed := afloat.terms.fishing_gm:
        sheet.required = sheet.show("limit", msg("Limit"), allowed, "m", msg("as the surveyor allows"))
    return initial_gm(afloat, sheet)


def gm_by_formula(afloat: Afloat, sheet: Sheet) -> float:
    if not has_no_curves(afloat):
        raise DoesNotApply(msg("The formula is only for a vessel under 30 m that has no curves."))
    vessel = afloat.vessel
    least_freeboard = sheet.show("freeboard", msg("Least freeboard"), afloat.freeboard(upright=True), "m")
    freeboard = sheet.show("freeboard_ratio", "f/B", least_freeboard / vessel.breadth)
    breadth = sheet.show("breadth_ratio", "B/D", vessel.breadth / vessel.depth)
    covered = sheet.show("superstructure_ratio", "ls/L", vessel.superstructure_length / vessel.length)
    ranges = [
        (
            0.02 <= freeboard <= 0.2,
            msg("f/B is {freeboard:.3f}, and the formula holds from 0.02 to 0.20", freeboard=freeboard),
        ),
        (
            1.75 <= breadth <= 2.15,
            msg("B/D is {breadth:.2f}, and the formula holds from 1.75 to 2.15", breadth=breadth),
        ),
        (covered < 0.6, msg("ls/L is {covered:.2f}, and the formula holds below 0.60", covered=covered)),
    ]
    if outside := [words for holds, words in ranges if not holds]:
        raise Incomplete(
            msg("She is outside the formula's range: {ratios}. Give her GZ curves.", ratios=joined("; ", outside))
        )
    least = 0.53 + 2 * vessel.breadth * (
        0.075 - 0.37 * freeboard + 0.82 * freeboard**2 - 0.014 * breadth - 0.032 * covered
    )
    sheet.required = sheet.show(
        "gm_min", "GMmin", least, "m", msg("0.53 + 2B·[0.075 − 0.37·f/B + 0.82·(f/B)² − 0.014·B/D − 0.032·ls/L]")
    )
    message = msg(
        "She has no curves, so a formula for GM stands in. It takes her to have at least the standard sheer, and the "
        "enclosed superstructure that is stated (TL 26 D.2.4)."
    )
    afloat.assume("fishing.formula", message)
    return initial_gm(afloat, sheet)


FISHING = RuleSet(
    "is2008.fishing",
    msg("Fishing vessels"),
    cited(TL_2020, "26 D.2"),
    confirmed=True,
    rules=(
        *(guarded(rule, _with_curves, "TL 26 D.2.2.1") for rule in GENERAL.rules[:5]),
        replace(GENERAL.rules[5], attain=least_gm, required=0.35, clause="TL 26 D.2.2.1"),
        Rule(
            "gm_min",
            msg("GM by the simplified formula"),
            "GMmin",
            "TL 26 D.2.4.1",
            "m",
            gm_by_formula,
            limit_words=msg("by formula"),
            reading=msg("Outside the formula's range, the criterion is incomplete."),
        ),
    ),
    reading=msg("From 24 to 45 m the weather criterion takes its pressure from the table of D.2.3.2."),
)
