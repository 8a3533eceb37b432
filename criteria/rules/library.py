"""The rule sets that a check uses, for whoever needs no more of `due` than that."""

from criteria.booklet.conditions import Condition
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.facts.established import Facts
from criteria.facts.settle import facts_of, settle_condition
from criteria.result.applicability import Proposal
from criteria.rules import due
from criteria.rules.catalogue import RULE_SETS as RULE_SETS
from criteria.rules.catalogue import all_sets as all_sets
from criteria.rules.rule import RuleSet, Study


def selected(
    booklet: Facts | Booklet, condition: Condition, terms: Terms, study: Study | None = "intact"
) -> list[RuleSet]:
    """Those of one study, or with None of them all. A bare booklet is settled without its hull and tables."""
    applied = (each.rule_set for each in due.entries(facts_of(booklet), condition, terms) if each.state == "applied")
    return [each for each in applied if study in (None, each.study)]


def applicable(booklet: Facts | Booklet, condition: Condition, terms: Terms) -> list[str]:
    facts = facts_of(booklet)
    return due.applicable(facts, settle_condition(facts, condition), terms)


def eased_by(booklet: Facts | Booklet, condition: Condition, terms: Terms) -> frozenset[str]:
    facts = facts_of(booklet)
    return due.easing(facts, condition, terms, due.entries(facts, condition, terms))


def proposals(booklet: Facts | Booklet, terms: Terms) -> list[Proposal]:
    return due.proposals(facts_of(booklet), terms)
