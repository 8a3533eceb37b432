"""Template filters: numbers with their units, directions in words, and status with a sign as well as a colour."""

from functools import lru_cache
from typing import Any

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from criteria.booklet.glossary import term
from criteria.messages import Message, msg
from criteria.result import scope_words
from criteria.result.findings import Finding
from vessels.models import Revision
from vessels.pages import studies
from vessels.services import waiting
from vessels.text import formatting, language

register = template.Library()

SIGNS = {"pass": "✓", "fail": "✗", "incomplete": "?", "not_checked": "○", "not_applicable": "–"}
SIGNS |= {"error": "✗", "warning": "!", "note": "i"}

for name in ("figure", "quantity", "signed", "requirement", "margin", "cell", "item_name", "case_name", "scope_words"):
    register.filter(name, getattr(formatting, name))
for name in ("trim_words", "heel_words", "offset_words", "status_words", "basis_words", "draught_name", "point_kind"):
    register.filter(name, getattr(formatting, name))
register.filter("scope_name", formatting.scope_name)
register.filter("in_conditions", formatting.in_conditions)
register.filter("say", language.say)
register.filter("lowered", language.lowered)
register.filter("capitalised", language.capitalised)
register.filter("said_figure", language.said_figure)
register.filter("type_name", lambda name: language.say(formatting.type_name(name)))
register.filter("standing", waiting.standing_of)
register.filter("as_typed", lambda words: language.say(words) if isinstance(words, Message) else words)
register.filter("zip", lambda first, second: zip(first, second, strict=True))


@register.filter
def sign(status: str) -> str:
    return SIGNS[status]


@register.filter
def rule_set_title(name: str) -> str:
    return language.say(formatting.rule_set_title(name))


@register.filter
def badge(status: str, words: str = "") -> SafeString:
    return _badge(status, str(words) or formatting.status_words(status))


@lru_cache(maxsize=200, typed=True)
def _badge(status: str, words: str) -> SafeString:
    return format_html('<span class="badge {}"><b aria-hidden="true">{}</b> {}</span>', status, SIGNS[status], words)


@register.filter
def scopes_in_brief(scopes: list[dict[str, Any]]) -> SafeString:
    """For a row of a list, from the scopes as its run stores them."""
    return _scopes_in_brief(tuple((each["id"], each["status"]) for each in scopes), language.current())


@lru_cache(maxsize=500)
def _scopes_in_brief(scopes: tuple[tuple[str, str], ...], spoken: str) -> SafeString:
    said = ((status, language.say(scope_words.outcome(name, status))) for name, status in scopes)
    return format_html_join(" ", '<span class="{}">{}</span>', said)


@register.filter
def stated(value: Any) -> str:
    """A booklet's value, or a whole part of it in brief."""
    if isinstance(value, dict):
        plain = {name: part for name, part in value.items() if not isinstance(part, dict | list)}
        return "; ".join(f"{language.say(term(name)[0])} {stated(part)}" for name, part in plain.items())
    if isinstance(value, list):
        shown = "; ".join(map(stated, value[:8]))
        return f"{shown} …" if len(value) > 8 else shown
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, float):
        return language.decimals(f"{value:.10g}")
    return formatting.UNKNOWN if value is None else str(value)


@register.filter
def tabs(revision: Revision) -> list[tuple[str, str]]:
    """The pages that this booklet has something for."""
    if revision.is_instrument:
        return [("review", msg("Check")), ("remarks", msg("Remarks")), ("contents", msg("Checklist"))]
    has, is_loaded = revision.data.get, revision.conditions.exists()
    is_first = revision.number == 1 if revision.number else not revision.series.exclude(number=None).exists()
    pages = {
        ("review", msg("Check")): True,
        ("inputs", msg("Inputs")): revision.state == "draft",
        ("remarks", msg("Remarks")): True,
        ("changes", msg("Changes")): not is_first or revision.vessel.lead_ship_id,
        ("hull", msg("Hull")): has("hull"),
        ("curves", msg("Tables and curves")): has("hull") or has("hydrostatics") or has("cross_curves"),
        ("limits", msg("Limits")): has("hull") or (has("hydrostatics") and has("cross_curves")),
        **dict.fromkeys(studies.tabs(revision.data, is_loaded), True),
        ("rule_sets", msg("Rule sets")): True,
        ("lightship", msg("Lightship")): has("inclining_test") or has("lightship_history"),
        ("contents", msg("Contents")): True,
        ("what_if", msg("What if")): is_loaded,
    }
    return [page for page, shown in pages.items() if shown]


@register.filter
def place_in(finding: Finding, findings: list[Finding]) -> int:
    return findings.index(finding)
