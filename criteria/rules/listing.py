"""The rule library as data, made from the rules themselves."""

from criteria.booklet.terms import Terms
from criteria.result.base import Reported
from criteria.result.model import RuleSetEdition
from criteria.rules.library import all_sets
from criteria.rules.rule import Rule


class ListedCriterion(Reported):
    id: str
    title: str
    clause: str
    limit: str
    required: float | None
    unit: str
    reading: str


class ListedRuleSet(RuleSetEdition):
    reading: str
    criteria: list[ListedCriterion]


def _limit(rule: Rule) -> str:
    figure = rule.limit_words or f"{rule.required:g}{'' if rule.unit in ('', '°') else ' '}{rule.unit}"
    return f"at least {figure}" if rule.limit == "min" else f"at most {figure}"


def rule_library(terms: Terms | None = None) -> list[ListedRuleSet]:
    return [
        ListedRuleSet(
            **each.describe().model_dump(),
            reading=each.reading,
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
