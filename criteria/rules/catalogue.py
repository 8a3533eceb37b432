"""The rule sets that this version calculates."""

from dataclasses import replace

from criteria.booklet.terms import Terms
from criteria.messages import msg, typed
from criteria.rules.damage import cargo, high_speed, index, passenger, tankers
from criteria.rules.intact.anchor_handling import ANCHOR_HANDLING
from criteria.rules.intact.container import CONTAINER
from criteria.rules.intact.dredger import DREDGER
from criteria.rules.intact.fishing import FISHING
from criteria.rules.intact.fishing_gear import FISHING_GEAR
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
from criteria.rules.rule import Rule, RuleSet, refusing
from criteria.rules.waves.modes import MODES
from criteria.rules.waves.slf_53 import SLF_53
from criteria.rules.waves.susceptibility import ABS_2004

_BY_TYPE = (
    GENERAL, WIDE, TIMBER, CONTAINER, FISHING, PONTOON, SUPPLY, SPECIAL_PURPOSE, MONOHULL, MULTIHULL, HYDROFOIL, DREDGER,
    FLOATING_DOCK,
)  # fmt: skip
_BY_LOAD_AND_WORK = (
    WEATHER, PASSENGER, A749_PASSENGER, HSC_PASSENGER, TANKER, GRAIN, ANCHOR_HANDLING, TOWING, ESCORT, LIFTING,
    FISHING_GEAR, TURKISH_SERIES,
)  # fmt: skip
_DAMAGE = (
    tankers.MARPOL, tankers.IBC, tankers.IGC, passenger.SOLAS_90, passenger.STOCKHOLM, high_speed.HIGH_SPEED,
    cargo.LOAD_LINE, cargo.BULK, cargo.SUPPLY, cargo.TORREMOLINOS, index.SOLAS_2020, index.SPECIAL_PURPOSE, index.SOLAS_1992,
)  # fmt: skip
_IN_ORDER = (*_BY_TYPE, *_BY_LOAD_AND_WORK, *_DAMAGE, ABS_2004, SLF_53, *MODES)
RULE_SETS = {rule_set.id: rule_set for rule_set in _IN_ORDER}


def all_sets(terms: Terms) -> dict[str, RuleSet]:
    binding: dict[str, RuleSet] = {name: replace(RULE_SETS[name], mandatory=True) for name in terms.mandatory}
    return RULE_SETS | binding | {rules.id: rule_set_from(rules) for rules in terms.flag_rules}


def titles(terms: Terms) -> dict[str, str]:
    return {name: rule_set.title for name, rule_set in all_sets(terms).items()}


def not_calculated(name: str) -> RuleSet:
    """A set that is asked for and cannot be applied keeps the verdict from being a pass."""
    why = msg("Every rule set is waived.")
    if name:
        why = msg('This version does not calculate "{name}". Check it by other means.', name=name)
    title = typed(name) if name else msg("None")
    rule = refusing(Rule("not_calculated", title, title, "", "", lambda afloat, sheet: 0.0), why)
    return RuleSet(name or "none", title, msg("not calculated"), False, (rule,))
