"""Functions of release 0.1 that the engine no longer uses, answered from today's facts. `moved` gives them their old homes."""

from collections.abc import Collection, Iterator
from functools import partial

from criteria.audit.omissions import of_what_is_due
from criteria.audit.whole import merged
from criteria.booklet.conditions import Condition
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.facts.voyage import LOADS as LOADS
from criteria.facts.voyage import STAGES as STAGES
from criteria.result.condition import ConditionResult
from criteria.result.findings import Finding
from criteria.rules import due
from criteria.stability.allowances import add_allowances
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship


def stage_of(booklet: Booklet, condition: Condition) -> str | None:
    return Ship(booklet).settled(condition).stage


def load_of(booklet: Booklet, condition: Condition, result: ConditionResult, heaviest: float) -> str | None:
    """`result` and `heaviest` are not needed now that the facts weigh every condition."""
    return Ship(booklet).settled(condition).loaded_as


def with_allowances(ship: Ship, condition: Condition, loading: Loading) -> Loading:
    settled = ship.settled(condition)
    return add_allowances(settled, loading, partial(ship.afloat, settled), ship.arrangement if ship.has_hull else None)


def omitted_rule_sets(booklet: Booklet, terms: Terms) -> Iterator[Finding]:
    return (finding for finding in _omitted(booklet, terms) if finding.conditions)


def omitted_damage(booklet: Booklet, terms: Terms, applied: Collection[str]) -> Iterator[Finding]:
    return (each for each in _omitted(booklet, terms) if not each.conditions and each.quantity not in applied)


def _omitted(booklet: Booklet, terms: Terms) -> list[Finding]:
    facts = Ship(booklet, terms).facts
    findings = of_what_is_due(facts, terms, due.listed(facts, terms))
    return merged([finding for finding in findings if finding.code == "rules.omitted"])
