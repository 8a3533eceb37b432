"""The body of the matrix. In a template, its thousands of cells took most of the page's time."""

from collections.abc import Sequence
from functools import cache
from html import escape
from urllib.parse import quote

from django import template
from django.template import Context
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from criteria.result.criterion import Criterion
from vessels.pages.filters import SIGNS, badge
from vessels.pages.matrix import Matrix, Row
from vessels.text import formatting
from vessels.text.language import say

register = template.Library()


@register.simple_tag(takes_context=True)
def matrix_rows(context: Context, matrix: Matrix) -> SafeString:
    row, criterion = context.get("row"), context.get("criterion")
    chosen = (row.condition.name, criterion.id) if row and criterion else None
    writer = _Writer(matrix, context["page_url"], f"{context['panel_url']}?check={context['run'].pk}", chosen)
    return SafeString("\n".join(map(writer.row, matrix.rows)))


class _Writer:
    def __init__(self, matrix: Matrix, page: str, panel: str, chosen: tuple[str, str] | None) -> None:
        self.is_open, self.panel, self.chosen = bool(matrix.opened), panel, chosen
        self.page = f"{page}?open={quote(matrix.opened.key)}&amp;" if matrix.opened else f"{page}?"
        self.status_words, self.quoted = cache(formatting.status_words), cache(lambda words: quote(words, safe=""))
        self.label = cache(lambda label: escape(say(label)))
        self.overlay, self.not_applied = escape(_("Overlay %(name)s")), escape(_("not applied"))
        self.met_otherwise = escape(_("but the rule set is met"))

    def row(self, row: Row) -> str:
        name = row.condition.name
        cells = [self.heading(row), self.cell(name, row.governing, governs=True)]
        if not self.is_open:
            cells += (f'<td class="number">{figure}</td>' for figure in _figures(row))
        cells += (self.cell(name, criterion, cleared=row.aside.cleared) for criterion in row.cells)
        return f"<tr>{''.join(cells)}</tr>"

    def link(self, query: str) -> str:
        return f'href="{self.page}{query}" hx-get="{self.panel}&amp;{query}"'

    def heading(self, row: Row) -> str:
        name, counts = escape(row.condition.name), ""
        if errors := row.errors:
            counts += badge("error", ngettext("%(n)s error", "%(n)s errors", errors) % {"n": errors})
        if warnings := row.warnings:
            counts += " " + badge("warning", ngettext("%(n)s warning", "%(n)s warnings", warnings) % {"n": warnings})
        tick = f'<input class="no-print" type="checkbox" name="with" value="{name}" aria-label="{self.overlay % {"name": name}}">'
        link = self.link(f"condition={self.quoted(row.condition.name)}")
        return f'<th scope="row"><div>{tick}<span><a {link}>{name}</a><small>{counts}</small></span></div></th>'

    def cell(
        self, condition: str, criterion: Criterion | None, governs: bool = False, cleared: Sequence[str] = ()
    ) -> str:
        kind = " governs" if governs else ""
        if criterion is None:
            return f'<td class="muted{kind}"><small>{self.not_applied}</small></td>'
        label, status = self.label(criterion.label), self.status_words(criterion.status)
        value, margin = "", status
        if criterion.attained is not None:
            value = escape(formatting.quantity(criterion.attained, criterion.unit))
            margin = formatting.margin(criterion) or status
        tint: str = criterion.status
        if criterion.id in cleared:  # or the fold's pass would seem to hide a failure
            tint, margin = "muted", f"{margin}, {self.met_otherwise}"
        if governs:
            first, second = label, f"{value} <span>{margin}</span>"
        elif self.is_open:
            first, second = formatting.figure(criterion.attained, criterion.unit) if value else "", margin
        else:
            first, second = f"<span>{margin}</span>", label
        link = self.link(f"condition={self.quoted(condition)}&amp;criterion={self.quoted(criterion.id)}")
        if self.chosen == (condition, criterion.id):
            link, self.chosen = f'{link} aria-current="true"', None
        spoken = f"{escape(condition)}, {label}: {status}, {value}, {margin}"
        return (
            f'<td class="{tint}{kind}"><a {link} aria-label="{spoken}">'
            f"<b>{SIGNS[criterion.status]}</b>&nbsp;{first}<small>{second}</small></a></td>"
        )


def _figures(row: Row) -> list[str]:
    condition, aft, forward = row.condition, None, None
    if condition.draught is not None and condition.trim is not None:
        aft, forward = condition.draught + condition.trim / 2, condition.draught - condition.trim / 2
    return [
        formatting.figure(condition.displacement, "t"),
        *(formatting.cell(draught, 2) for draught in (aft, condition.draught, forward)),
        formatting.figure(condition.gm, "m"),
        formatting.cell(row.aside.kg_reserve, 2),
    ]
