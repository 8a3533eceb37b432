"""Blocks that several parts of the report share."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.utils.translation import gettext as _

from criteria.messages import joined, msg
from criteria.result.base import Step
from criteria.result.criterion import Criterion
from criteria.result.model import RuleSetEdition
from vessels.documents import drawing
from vessels.documents.typeset import Block, heading, picture, table
from vessels.text import formatting
from vessels.text.formatting import quantity, status_words
from vessels.text.language import say

PLOT_MM = 165


def plot(figure: dict[str, Any]) -> Block:
    return picture(drawing.svg(figure), PLOT_MM)


def rule_sets_table(rule_sets: Iterable[dict[str, Any]]) -> Block:
    """From a result or a record, as they are stored."""

    def row(each: RuleSetEdition) -> list[str]:
        advisory = None if each.mandatory else _("(advisory, and no part of the verdict)")
        unconfirmed = None if each.confirmed else _("(figures not confirmed against a text)")
        return [joined(" ", [say(each.title), advisory]), joined(" ", [say(each.edition), unconfirmed])]

    return table("12", [_("Rule set"), _("Edition")], (row(RuleSetEdition.model_validate(each)) for each in rule_sets))


def criteria_table(criteria: list[Criterion]) -> Block:
    def row(each: Criterion) -> list[str]:
        title = say(each.title if each.mandatory else msg("{title} (advisory)", title=say(each.title)))
        judged = [formatting.requirement(each), quantity(each.attained, each.unit), status_words(each.status)]
        return ["\n".join(filter(None, [title, say(each.reason)])), say(each.clause), *judged]

    head = [_("Criterion"), _("Clause"), _("Required"), _("Attained"), _("Status")]
    return table("52##-", head, map(row, criteria), (each.status if each.mandatory else "" for each in criteria))


def working_table(groups: Iterable[tuple[str, list[Step]]]) -> Iterator[Block]:
    rows = [
        ["" if index else title, say(step.label), quantity(step.value, step.unit), say(step.formula), say(step.clause)]
        for title, steps in groups
        for index, step in enumerate(steps)
    ]
    if rows:
        yield from (heading(_("Working")), table("23#52", ["", _("Step"), _("Value"), _("Working"), _("Clause")], rows))
