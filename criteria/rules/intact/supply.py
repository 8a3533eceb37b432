"""`is2008.supply` and `is2008.special_purpose`, TL 26 D.5 and D.6."""

from dataclasses import replace

from criteria.messages import msg
from criteria.rules.intact.general import GENERAL, equivalent_rules
from criteria.rules.rule import TL_2020, DoesNotApply, Rule, RuleSet, Sheet, cited, guarded
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import need

EQUIVALENTS_UP_TO = 100.0


def stern_freeboard(afloat: Afloat, sheet: Sheet) -> float:
    length = afloat.vessel.length
    sheet.required = sheet.show(
        "limit", msg("Limit"), 0.005 * length, "m", msg("0.005·L = 0.005 × {length:g}", length=length)
    )
    return sheet.show(
        "freeboard",
        msg("Freeboard at the stern"),
        need(afloat.stern_freeboard),
        "m",
        msg("the deck's height less the draught there"),
    )


def stern_rule(clause: str) -> Rule:
    return Rule(
        "stern_freeboard",
        msg("Freeboard at the stern"),
        msg("Stern freeboard"),
        clause,
        "m",
        stern_freeboard,
        limit_words=msg("0.005·L"),
    )


def _small(afloat: Afloat, sheet: Sheet) -> Afloat:
    if afloat.vessel.length > EQUIVALENTS_UP_TO:
        raise DoesNotApply(msg("Over 100 m the general criteria apply."))
    return afloat


def _large(afloat: Afloat, sheet: Sheet) -> Afloat:
    if afloat.vessel.length <= EQUIVALENTS_UP_TO:
        raise DoesNotApply(msg("Up to 100 m the area to the peak stands in its place."))
    return afloat


def _peak_by_length(afloat: Afloat, sheet: Sheet) -> Afloat:
    sheet.required = 15.0 if afloat.vessel.length <= EQUIVALENTS_UP_TO else 25.0
    return afloat


def _rules(clause: str) -> tuple[Rule, ...]:
    to_max, area_30_40, gz_30, peak, gm = equivalent_rules(clause)
    general = (guarded(rule, _large) for rule in GENERAL.rules[:2])
    return *general, guarded(to_max, _small), area_30_40, gz_30, guarded(peak, _peak_by_length), gm


READING = msg(
    "Up to 100 m the surveyor may allow the equivalent criteria of D.5.5.2 in place of the general ones (D.5.5.1)."
)
SUPPLY = RuleSet(
    "is2008.supply",
    msg("Offshore supply vessels"),
    cited(TL_2020, "26 D.5"),
    True,
    (*_rules("TL 26 D.5.5.2"), stern_rule("TL 26 D.5.4.2")),
    reading=READING,
)
SUPPLY_UNEASED = replace(SUPPLY, rules=SUPPLY.rules[-1:])
"""What is due beside the general criteria, until the surveyor allows the equivalent ones."""
SPECIAL_PURPOSE = RuleSet(
    "is2008.special_purpose",
    msg("Special purpose ships"),
    cited(TL_2020, "26 D.6"),
    True,
    _rules("TL 26 D.6.2"),
    reading=READING,
)
