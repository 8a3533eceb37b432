"""The rule library as data, made from the rules themselves."""

from criteria.booklet.terms import Terms
from criteria.messages import Message, msg, quantity
from criteria.result.base import Text, Worded
from criteria.result.model import RuleSetEdition
from criteria.rules.damage.not_built import NOT_BUILT
from criteria.rules.library import all_sets
from criteria.rules.rule import Rule


class ListedCriterion(Worded):
    id: str
    title: Text
    clause: Text
    limit: Text
    required: float | None
    unit: str
    reading: Text


class ListedClause(Worded):
    text: Text


class ListedRuleSet(RuleSetEdition):
    reading: Text
    criteria: list[ListedCriterion]
    not_built: list[ListedClause] = []
    """What remains for the surveyor to check."""


def _limit(rule: Rule) -> Message:
    limit = rule.limit_words or _fixed_limit(rule)
    return msg("at least {limit}", limit=limit) if rule.limit == "min" else msg("at most {limit}", limit=limit)


def _fixed_limit(rule: Rule) -> Message:
    """With as many decimals as the rule gives it."""
    _, _, decimals = format(rule.required, "g").partition(".")
    return quantity(rule.required or 0.0, rule.unit, len(decimals))


def rule_library(terms: Terms | None = None) -> list[ListedRuleSet]:
    return [
        ListedRuleSet(
            **each.describe().model_dump(),
            reading=each.reading,
            not_built=[ListedClause(text=text) for text in NOT_BUILT.get(each.id, ())],
            criteria=[
                ListedCriterion(
                    id=f"{each.id}.{r.key}",
                    title=r.title,
                    clause=r.clause,
                    limit=_limit(r),
                    required=r.required,
                    unit=r.unit,
                    reading=r.reading,
                )
                for r in each.rules
            ],
        )
        for each in all_sets(terms or Terms()).values()
    ]
