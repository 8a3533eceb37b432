"""What is due: each rule set in each condition, listed from the facts before anything is judged."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from criteria.booklet.catalogue import WAVE_RULE_SETS
from criteria.booklet.conditions import Condition
from criteria.booklet.terms import Terms
from criteria.facts.established import Facts, SettledCondition
from criteria.facts.settle import settle_condition
from criteria.messages import msg, sentences
from criteria.result.applicability import Proposal
from criteria.rules import applicability
from criteria.rules.applicability import Reason
from criteria.rules.catalogue import RULE_SETS, all_sets, not_calculated
from criteria.rules.damage import scope
from criteria.rules.intact.general import GENERAL
from criteria.rules.intact.supply import SUPPLY, SUPPLY_UNEASED
from criteria.rules.intact.timber import TIMBER
from criteria.rules.intact.weather import CONDITION_DUE, WEATHER
from criteria.rules.rule import RuleSet, refusing

NO_CONDITION = Condition.model_construct(name="")
"""Stands in where a booklet has none, so that what is due of the ship is still listed."""


@dataclass(frozen=True)
class Entry:
    rule_set: RuleSet
    state: Literal["applied", "left_out", "not_offered", "waived"]
    """`left_out` of the booklet's own list, with no terms to enforce it; `not_offered` where it has nothing for it."""
    is_listed_only: bool = False
    """Whether nothing but the booklet's list asks for it."""


def listed(facts: Facts, terms: Terms) -> dict[str, list[Entry]]:
    """By the condition's name."""
    conditions: Sequence[Condition] = facts.conditions
    return {each.name: entries(facts, each, terms) for each in conditions or [NO_CONDITION]}


def applied(due: Mapping[str, Sequence[Entry]]) -> list[RuleSet]:
    found = (entry.rule_set for each in due.values() for entry in each if entry.state == "applied")
    return list({rule_set.id: rule_set for rule_set in found}.values())


def entries(facts: Facts, condition: Condition, terms: Terms) -> list[Entry]:
    """Those that are applied come first, in the order in which they are judged."""
    settled, known = settle_condition(facts, condition), all_sets(terms)
    due, own_list = applicable(facts, settled, terms), settled.rule_sets or facts.booklet.rule_sets or []
    asked = [*due, *terms.added, *terms.mandatory]
    chosen = _chosen(facts, settled, terms, due, own_list)

    def as_due(name: str) -> RuleSet:
        rule_set = known.get(name) or not_calculated(name)
        if rule_set is SUPPLY and GENERAL.id in chosen and name not in (*own_list, *terms.added):
            return SUPPLY_UNEASED
        return _weather_as_due(facts, settled, name in own_list) if rule_set is WEATHER else rule_set

    found = [Entry(as_due(name), "applied", name not in asked) for name in chosen if name not in terms.waived]
    if not found:  # a check with nothing left to apply would pass anything
        found.append(Entry(not_calculated(""), "applied"))
    unoffered = [name for name, (applies, _) in scope.due(facts).items() if applies and name not in due]
    for name in dict.fromkeys([*chosen, *due, *unoffered]):
        if name in terms.waived:
            found.append(Entry(as_due(name), "waived"))
        elif name not in chosen and name not in WAVE_RULE_SETS:
            found.append(Entry(as_due(name), "not_offered" if name in unoffered else "left_out"))
    return found


def _chosen(facts: Facts, condition: SettledCondition, terms: Terms, due: list[str], own_list: list[str]) -> list[str]:
    ids = [*(own_list or due), *(due if terms.enforce else ()), *terms.added, *terms.mandatory]
    if allowed := applicability.granted(facts, condition, terms):
        ids = [name for name in [*ids, *allowed] if name != GENERAL.id]
    elif TIMBER.id in own_list and GENERAL.id in due and not _fits(TIMBER.id, facts, condition):
        ids.append(GENERAL.id)  # listing the timber criteria puts no timber on her deck
    return list(dict.fromkeys(ids))


def _fits(name: str, facts: Facts, condition: SettledCondition) -> bool:
    return applicability.alternatives(facts, condition)[name][0]


def _weather_as_due(facts: Facts, condition: SettledCondition, is_listed: bool) -> RuleSet:
    lack, can_judge = applicability.weather_lacks(facts, condition)
    if not lack:
        return WEATHER
    return replace(WEATHER, rules=(*(WEATHER.rules if can_judge or is_listed else ()), refusing(CONDITION_DUE, lack)))


def reasons(facts: Facts, condition: SettledCondition, terms: Terms) -> dict[str, Reason]:
    found = applicability.reasons(facts, condition, terms) | scope.reasons(facts)
    advisory = msg("It is advisory, and is used where a condition has waves.")
    found |= dict.fromkeys(WAVE_RULE_SETS, (condition.waves is not None, advisory))
    found |= dict.fromkeys(terms.mandatory, (True, msg("The surveyor makes it mandatory.")))
    for name, (fits, why) in applicability.alternatives(facts, condition).items():
        if fits and name in terms.alternatives:
            found[name] = True, sentences(why, msg("The surveyor allows it."))
            found[GENERAL.id] = False, msg("The surveyor allows other criteria in their place.")
        elif fits:
            found[name] = name in found and found[name][0], sentences(why, msg("The surveyor may allow it."))
        else:
            found.setdefault(name, (False, why))
    return found | {rules.id: applicability.flag_reason(rules, facts.booklet.vessel) for rules in terms.flag_rules}


def applicable(facts: Facts, condition: SettledCondition, terms: Terms) -> list[str]:
    found = reasons(facts, condition, terms)
    return sorted((name for name, (applies, _) in found.items() if applies), key=[*RULE_SETS, *found].index)


def easing(facts: Facts, condition: Condition, terms: Terms, found: list[Entry]) -> frozenset[str]:
    """The sets that may change how another is read. Under terms, a yard cannot bring that about by listing one."""
    ids = {
        each.rule_set.id for each in found if each.state == "applied" and not (terms.enforce and each.is_listed_only)
    }
    if TIMBER.id in ids and not _fits(TIMBER.id, facts, settle_condition(facts, condition)):
        ids.remove(TIMBER.id)
    return frozenset(ids)


def proposals(facts: Facts, terms: Terms) -> list[Proposal]:
    conditions = facts.conditions or [settle_condition(facts, NO_CONDITION)]
    by_condition = [reasons(facts, condition, terms) for condition in conditions]
    in_use = {rule_set.id for rule_set in applied(listed(facts, terms))}
    found = []
    for name, rule_set in all_sets(terms).items():
        applies, why = max(each[name] for each in by_condition)
        count = sum(each[name][0] for each in by_condition)
        if 0 < count < len(conditions):
            why = sentences(
                why, msg("That is so in {count} of her {all} conditions.", count=count, all=len(conditions))
            )
        found.append(Proposal(id=name, title=rule_set.title, applies=applies, why=why, applied=name in in_use))
    return found
