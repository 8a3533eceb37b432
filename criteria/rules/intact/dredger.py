"""`tl.dredger`: hopper dredgers."""

from criteria.messages import msg
from criteria.rules.arms import Heeled
from criteria.rules.intact.general import equivalent_rules, largest_lever
from criteria.rules.rule import TL_2020, DoesNotApply, Rule, RuleSet, Sheet, cited, guarded
from criteria.stability.afloat import Afloat

UNEVEN = msg("TL, dredgers, B.1.2.2.3")


def is_uneven(afloat: Afloat) -> bool:
    return bool(afloat.condition.hopper and afloat.condition.hopper.uneven_discharge)


def _even(afloat: Afloat, sheet: Sheet) -> Afloat:
    if is_uneven(afloat):
        raise DoesNotApply(msg("An uneven discharge has its own criteria."))
    if afloat.condition.hopper is None:
        afloat.remark(
            "hopper.missing",
            "warning",
            msg("No hopper is given, so no cargo spills and no sea runs in. State the hopper for this condition."),
        )
    return afloat


def _uneven(afloat: Afloat, sheet: Sheet) -> Heeled:
    if not is_uneven(afloat):
        raise DoesNotApply(msg("The discharge is not uneven."))
    return Heeled(afloat, sheet, needed_to=55)


def uneven_lever(afloat: Afloat, sheet: Sheet) -> float:
    heel = _uneven(afloat, sheet).heel
    return largest_lever(heel, heel + 30, afloat, sheet)


DREDGER = RuleSet(
    "tl.dredger",
    msg("Dredgers"),
    cited(TL_2020, msg("dredgers, B.1")),
    confirmed=True,
    rules=(
        *(guarded(rule, _even) for rule in equivalent_rules(msg("TL, dredgers, B.1.3"))),
        Rule(
            "uneven_heel",
            msg("Heel after an uneven discharge"),
            msg("Uneven: heel"),
            UNEVEN,
            "°",
            lambda a, s: _uneven(a, s).dry_heel(),
            25.0,
            "max",
        ),
        Rule(
            "uneven_gz", msg("Largest GZ within 30° of that heel"), msg("Uneven: GZ"), UNEVEN, "m", uneven_lever, 0.10
        ),
        Rule(
            "uneven_range",
            msg("Range after an uneven discharge"),
            msg("Uneven: range"),
            UNEVEN,
            "°",
            lambda a, s: _uneven(a, s).range(),
            30.0,
        ),
    ),
    reading=(
        msg(
            "Levers are the righting moment over the displacement before anything spills. Deeper than the summer "
            "draught the weather criterion takes 270 Pa; the text's N/mm² is a misprint."
        )
    ),
)
