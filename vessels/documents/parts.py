"""Blocks that several parts of the report share."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _

from criteria.messages import joined, msg
from criteria.result import scope_words
from criteria.result.base import Step
from criteria.result.criterion import Criterion
from criteria.result.findings import Finding
from criteria.result.model import RuleSetEdition
from criteria.result.scopes import Assumption, Scope
from vessels.documents import drawing
from vessels.documents.typeset import Block, captioned, facts, heading, picture, table, words
from vessels.text import formatting
from vessels.text.formatting import quantity, status_words
from vessels.text.language import say

PLOT_MM = 165


def plot(figure: dict[str, Any], caption: str = "") -> Block:
    return captioned(picture(drawing.svg(figure), PLOT_MM), caption)


def scopes_table(scopes: Sequence[Scope]) -> Block:
    if not scopes:
        return words(say(scope_words.NOT_RECORDED), warning=True)
    rows = ([formatting.scope_name(each.id), status_words(each.status), say(each.reason)] for each in scopes)
    tints = ("incomplete" if each.status == "not_checked" else each.status for each in scopes)
    return table("--1", [_("Scope"), _("Status"), _("Reason")], rows, tints)


def numbered(title: str, points: Sequence[Assumption | Finding], conditions: Collection[str]) -> Iterator[Block]:
    """Assumptions or warnings, each with where it holds. `conditions` are all that there are."""

    def in_words(point: Assumption | Finding) -> str:
        is_everywhere = bool(conditions) and set(conditions) == set(point.conditions)
        where = _("In every condition.") if is_everywhere else formatting.in_conditions(point.conditions)
        return joined(" ", [say(point.message), where])

    if points:
        yield heading(title)
        yield facts((f"{number}.", in_words(point)) for number, point in enumerate(points, 1))


def rule_sets_table(rule_sets: Iterable[dict[str, Any]], not_checked: Collection[str] = ()) -> Block:
    """From a result or a record, as they are stored."""

    def row(each: RuleSetEdition) -> list[str]:
        advisory = None if each.mandatory else _("(advisory, and no part of the verdict)")
        unconfirmed = None if each.confirmed else _("(figures not confirmed against a text)")
        unchecked = _("(not checked)") if each.id in not_checked else None
        return [joined(" ", [say(each.title), advisory, unchecked]), joined(" ", [say(each.edition), unconfirmed])]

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
