"""The account of a whole check, or of one condition that is tried."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from criteria.account import assumptions, buoyancy, credits, damage, reliance, scopes
from criteria.account.ledger import accounted
from criteria.audit.trial import Trial
from criteria.result.condition import ConditionResult
from criteria.result.criterion import Verdict, worst
from criteria.result.damage import IndexResult
from criteria.result.findings import Finding
from criteria.result.scopes import Assumption, Credit, DueEntry, Scope
from criteria.rules.catalogue import all_sets
from criteria.rules.due import Entry
from criteria.stability.ship import Ship


class Account(NamedTuple):
    due: list[DueEntry]
    meets_criteria: Verdict
    scopes: list[Scope]
    assumptions: list[Assumption]


def account_for(
    ship: Ship,
    due: Mapping[str, Sequence[Entry]],
    trials: Sequence[Trial],
    conditions: Sequence[ConditionResult],
    indices: Sequence[IndexResult],
    findings: Sequence[Finding],
    weighed: Sequence[Credit] = (),
) -> Account:
    facts, afloats = ship.facts, [trial.afloat for trial in trials]
    rule_sets = {entry.rule_set.id: entry.rule_set for entries in due.values() for entry in entries}
    rule_sets = all_sets(ship.terms) | rule_sets
    ledger = list(accounted(due, conditions, indices))
    # With no condition, even advisory sets leave nothing shown.
    binding = (each.status for each in ledger if rule_sets[each.rule_set].mandatory or not conditions)
    found = [
        scopes.of_the_rules("intact", ledger, rule_sets),
        damage.answer(facts, ledger, rule_sets),
        scopes.load_line(facts, afloats),
        scopes.standard_conditions(facts),
        scopes.lightship(facts, findings),
        scopes.booklet(was_compared(ship, conditions), afloats, findings),
        scopes.of_the_rules("waves", ledger, rule_sets),
    ]
    trusted = [
        *assumptions.behind(findings),
        *(each for afloat in afloats for each in assumptions.of_a_condition(afloat)),
        *assumptions.of_the_ship(ship),
        *buoyancy.assumed(ship.stated),
        *assumptions.of_what_is_due(facts, ship.terms, due),
        *damage.trusted(facts, ledger),
        *credits.relied_on(weighed),
    ]
    unproved = [each.message for each in findings if each.code == reliance.LIMITS_UNPROVED]
    if unproved and found[0].status == "pass":
        found[0] = Scope(id="intact", status="incomplete", reason=unproved[0])
    verdict = worst([*binding, "incomplete" if unproved else "pass"])
    return Account(ledger, verdict, scopes.with_errors(found, findings), assumptions.merged(trusted))


def was_compared(ship: Ship, conditions: Sequence[ConditionResult]) -> bool:
    return any(result.comparisons for result in conditions) or (ship.has_hull and bool(ship.booklet.hydrostatics))
