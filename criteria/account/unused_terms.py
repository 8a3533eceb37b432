"""Terms that were set and changed nothing. A result repeats its terms, so it must say which were idle."""

from collections.abc import Iterator, Mapping, Sequence

from criteria.booklet.terms import CREDITS, Terms
from criteria.facts.established import Facts
from criteria.facts.settle import settle_condition
from criteria.messages import Message, msg, sentences
from criteria.phrases import nearest_name
from criteria.result.findings import Finding
from criteria.result.scopes import Credit
from criteria.rules import applicability, due
from criteria.rules.catalogue import RULE_SETS


def unused_terms(
    facts: Facts, terms: Terms, listed: Mapping[str, Sequence[due.Entry]], weighed: Sequence[Credit]
) -> Iterator[Finding]:
    for name, message in (*_credits(facts, terms, weighed), *_figures(facts, terms, listed)):
        yield Finding(code="terms.unused", severity="warning", message=message, quantity=name)


def _credits(facts: Facts, terms: Terms, weighed: Sequence[Credit]) -> Iterator[tuple[str, Message]]:
    used = {credit.id for credit in weighed}
    conditions = facts.conditions or [settle_condition(facts, due.NO_CONDITION)]  # a limit curve may stand alone
    used |= {name for condition in conditions for name in applicability.granted(facts, condition, terms)}
    titles = {name: RULE_SETS[name].title for name in terms.alternatives} | {
        name: CREDITS[name] for name in terms.credits
    }
    for name, title in titles.items():
        if name not in used:
            yield (
                name,
                msg("The terms grant this credit, but it does not fit her and was not used: {title}.", title=title),
            )


def _figures(facts: Facts, terms: Terms, listed: Mapping[str, Sequence[due.Entry]]) -> Iterator[tuple[str, Message]]:
    names = [condition.name for condition in facts.conditions]
    for tested in terms.roll_angles:
        if tested.condition not in names:
            message = msg(
                'The terms give a roll angle for "{name}", which is not one of her conditions.', name=tested.condition
            )
            yield "roll_angles", sentences(message, nearest_name(tested.condition, names))
    if terms.fishing_gm and "is2008.fishing" not in {rule_set.id for rule_set in due.applied(listed)}:
        yield (
            "fishing_gm",
            msg("The terms give a least GM for a fishing vessel, but those criteria were not applied to her."),
        )
