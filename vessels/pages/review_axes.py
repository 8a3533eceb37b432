"""Which axes a reader sees a booklet's figures in, and the template tags that write them so."""

from typing import Any

from django import template
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template import Context
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from criteria.booklet.glossary import term
from criteria.result.condition import Comparison
from vessels.models import Revision
from vessels.pages.lookup import revision_for, user_of
from vessels.text import formatting
from vessels.text.axes import Axes
from vessels.text.language import say

register = template.Library()


def axes_for(request: HttpRequest, revision: Revision) -> Axes:
    """A yard starts in its own, and the society in the standard ones."""
    is_own = request.session.get("own_axes", user_of(request).is_yard)
    return Axes.of(revision.data) if is_own else Axes()


@require_POST
def choose(request: HttpRequest, pk: int) -> HttpResponse:
    revision, back = revision_for(request, pk), request.headers.get("Referer", "")
    request.session["own_axes"] = request.POST.get("axes") == "own"
    is_ours = url_has_allowed_host_and_scheme(back, {request.get_host()})
    return redirect(back if is_ours else revision.get_absolute_url())


@register.filter
def own_axes(revision: Revision) -> Axes:
    return Axes.of(revision.data)


@register.simple_tag(takes_context=True)
def shown_axes(context: Context) -> Axes:
    if "revision" not in context or "request" not in context:
        return Axes()
    return axes_for(context["request"], context["revision"])


@register.simple_tag
def coordinate(axes: Axes, name: str, standard: float | None, unit: str = "") -> str:
    value = axes.value(name, standard)
    return formatting.quantity(value, unit) if unit else formatting.figure(value)


@register.filter
def named(axes: Axes, name: str) -> str:
    """A coordinate is never headed without the way that it counts."""
    return ", ".join(say(part) for part in (term(name)[0], axes.sense(name)) if part)


@register.filter
def in_axes(line: Comparison, axes: Axes) -> dict[str, Any]:
    # A trim is compared by the draughts that it gives, which no axes change.
    name = "draught" if line.quantity == "trim" else line.quantity.removeprefix("tank.")
    return {
        "declared": axes.value(name, line.declared),
        "calculated": axes.value(name, line.calculated),
        "deviation": axes.difference(name, line.deviation),
        "sense": axes.sense(name),
    }


@register.filter
def worst_of(lines: list[Comparison], quantity: str) -> Comparison | None:
    return max(
        (line for line in lines if line.quantity == quantity),
        key=lambda line: (not line.agrees, abs(line.deviation)),
        default=None,
    )
