"""The rule sets that this version calculates, and which of them a check uses."""

from dataclasses import replace

from criteria.booklet.catalogue import WAVE_RULE_SETS
from criteria.booklet.conditions import Condition
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.result.applicability import Proposal
from criteria.rules import applicability
from criteria.rules.damage import cargo, high_speed, index, passenger, scope, tankers
from criteria.rules.intact.anchor_handling import ANCHOR_HANDLING
from criteria.rules.intact.container import CONTAINER
from criteria.rules.intact.dredger import DREDGER
from criteria.rules.intact.fishing import FISHING
from criteria.rules.intact.flag import rule_set_from
from criteria.rules.intact.floating_dock import FLOATING_DOCK
from criteria.rules.intact.general import GENERAL
from criteria.rules.intact.grain import GRAIN
from criteria.rules.intact.high_speed import HSC_PASSENGER, MONOHULL, MULTIHULL
from criteria.rules.intact.hydrofoil import HYDROFOIL
from criteria.rules.intact.lifting import LIFTING
from criteria.rules.intact.passenger import A749_PASSENGER, PASSENGER
from criteria.rules.intact.pontoon import PONTOON
from criteria.rules.intact.supply import SPECIAL_PURPOSE, SUPPLY
from criteria.rules.intact.tanker import TANKER
from criteria.rules.intact.timber import TIMBER
from criteria.rules.intact.towing import ESCORT, TOWING
from criteria.rules.intact.turkish_series import TURKISH_SERIES
from criteria.rules.intact.weather import WEATHER
from criteria.rules.intact.wide import WIDE
from criteria.rules.rule import Rule, RuleSet, Sheet, Study
from criteria.rules.waves.modes import MODES
from criteria.rules.waves.susceptibility import ABS_2004, SLF_53
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete

_IN_ORDER = (
    *(
        GENERAL,
        WIDE,
        TIMBER,
        CONTAINER,
        FISHING,
        PONTOON,
        SUPPLY,
        SPECIAL_PURPOSE,
        MONOHULL,
        MULTIHULL,
        HYDROFOIL,
        DREDGER,
    ),
    *(FLOATING_DOCK, WEATHER, PASSENGER, A749_PASSENGER, HSC_PASSENGER, TANKER, GRAIN, ANCHOR_HANDLING, TOWING, ESCORT),
    *(LIFTING, TURKISH_SERIES),
    *(tankers.MARPOL, tankers.IBC, tankers.IGC, passenger.SOLAS_90, passenger.STOCKHOLM, high_speed.HIGH_SPEED),
    *(cargo.LOAD_LINE, cargo.BULK, cargo.SUPPLY, cargo.TORREMOLINOS),
    *(index.SOLAS_2020, index.SPECIAL_PURPOSE, index.SOLAS_1992),
    *(ABS_2004, SLF_53, *MODES),
)
RULE_SETS = {rule_set.id: rule_set for rule_set in _IN_ORDER}


def all_sets(terms: Terms) -> dict[str, RuleSet]:
    binding: dict[str, RuleSet] = {name: replace(RULE_SETS[name], mandatory=True) for name in terms.mandatory}
    return RULE_SETS | binding | {rules.id: rule_set_from(rules) for rules in terms.flag_rules}


def _reasons(booklet: Booklet, condition: Condition, terms: Terms) -> dict[str, applicability.Reason]:
    found = applicability.reasons(booklet, condition) | scope.reasons(booklet)
    asked = condition.waves is not None
    found |= dict.fromkeys(WAVE_RULE_SETS, (asked, "It is advisory, and is used where a condition has waves."))
    found |= dict.fromkeys(terms.mandatory, (True, "The surveyor makes it mandatory."))
    for name, (fits, why) in applicability.alternatives(booklet, condition).items():
        allowed = fits and name in terms.alternatives
        found[name] = allowed, why + (" The surveyor allows it." if allowed else " The surveyor may allow it." * fits)
        if allowed and found[GENERAL.id][0]:
            found[GENERAL.id] = False, f"The surveyor allows {name} in their place."
    return found | {rules.id: applicability.flag_reason(rules, booklet.vessel) for rules in terms.flag_rules}


def applicable(booklet: Booklet, condition: Condition, terms: Terms) -> list[str]:
    reasons = _reasons(booklet, condition, terms)
    return sorted((name for name, (applies, _) in reasons.items() if applies), key=[*RULE_SETS, *reasons].index)


def selected(booklet: Booklet, condition: Condition, terms: Terms, study: Study | None = "intact") -> list[RuleSet]:
    """Those of one study, or with None of them all."""
    due = applicable(booklet, condition, terms)
    ids = [
        *(condition.rule_sets or booklet.rule_sets or due),
        *(due if terms.enforce else ()),
        *terms.added,
        *terms.mandatory,
    ]
    if set(due) & set(terms.alternatives):
        ids = [name for name in [*ids, *(name for name in due if name in terms.alternatives)] if name != GENERAL.id]
    known = all_sets(terms)
    # A check with nothing left to apply would pass anything.
    chosen = [known.get(name) or _not_calculated(name) for name in dict.fromkeys(ids) if name not in terms.waived]
    return [each for each in chosen or [_not_calculated("")] if study in (None, each.study)]


def eased_by(booklet: Booklet, condition: Condition, terms: Terms) -> frozenset[str]:
    """The sets that may change how another is read. A yard cannot bring that about just by listing one."""
    ids = {rule_set.id for rule_set in selected(booklet, condition, terms)}
    return frozenset(ids & {*applicable(booklet, condition, terms), *terms.added} if terms.enforce else ids)


def proposals(booklet: Booklet, terms: Terms) -> list[Proposal]:
    conditions = booklet.conditions or [Condition(name="None")]
    reasons = [_reasons(booklet, condition, terms) for condition in conditions]
    applied = {rule_set.id for condition in conditions for rule_set in selected(booklet, condition, terms, None)}
    found = []
    for name, rule_set in all_sets(terms).items():
        applies, why = max(each[name] for each in reasons)
        count = sum(each[name][0] for each in reasons)
        why += f" That is so in {count} of her {len(conditions)} conditions." if 0 < count < len(conditions) else ""
        found.append(Proposal(id=name, title=rule_set.title, applies=applies, why=why, applied=name in applied))
    return found


def _not_calculated(name: str) -> RuleSet:
    """A set that is asked for and cannot be applied keeps the verdict from being a pass."""

    def refuse(afloat: Afloat, sheet: Sheet) -> float:
        raise Incomplete(
            f"This version does not calculate {name}. Check it by other means." if name else "Every rule set is waived."
        )

    rule = Rule("not_calculated", f"Rule set {name}", name or "None", "", "", refuse)
    return RuleSet(name or "none", name or "None", "not calculated", False, (rule,))
