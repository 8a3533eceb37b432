"""Adding a loading instrument, and its review screen."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from criteria.messages import msg
from criteria.result.instrument import PrintedFigure
from criteria.result.scope_words import NAMES
from vessels.models import Revision
from vessels.pages.lookup import result_of, revision_for, user_of
from vessels.refusals import NotAllowed, Refusal
from vessels.services import instruments
from vessels.text import instrument as tables

TYPES = [
    (1, _("Type 1: intact stability alone")),
    (2, _("Type 2: damage stability by a limit curve")),
    (3, _("Type 3: damage cases calculated directly")),
    (4, _("Type 4: any damage, for safe return to port")),
]
SOURCES = [("hull", _("A model of the hull")), ("tables", _("The booklet's tables"))]


class InstrumentForm(forms.Form):
    program = forms.CharField(label=_("Program"), max_length=200)
    version = forms.CharField(label=_("Version"), max_length=200)
    type = forms.TypedChoiceField(label=_("Type"), choices=TYPES, coerce=int)
    works_from = forms.ChoiceField(label=_("It works from"), choices=SOURCES)


def add(request: HttpRequest, pk: int) -> HttpResponse:
    user, booklet, refusal = user_of(request), revision_for(request, pk), None
    if not user.is_yard:
        raise NotAllowed(msg("Only a yard may submit a loading instrument."))
    form = InstrumentForm(request.POST if request.method == "POST" else None)
    try:
        if form.is_valid():
            return redirect(instruments.start(user, booklet, form.cleaned_data, request.FILES.getlist("files")))
    except Refusal as error:
        refusal = error
    proposed, to_add = instruments.proposal(booklet)
    context = {"revision": booklet, "form": form, "refusal": refusal, "proposed": proposed, "to_add": to_add}
    return render(request, "instruments/add.html", context, status=400 if refusal or form.errors else 200)


def _table(rows: list[PrintedFigure]) -> list[tuple[str, list[str]]]:
    return [(row.status, tables.cells(row)) for row in tables.shown(rows)]


def review(request: HttpRequest, revision: Revision, context: dict[str, Any]) -> HttpResponse:
    """`context` is that of a booklet's review screen."""
    if (result := result_of(revision)) and (found := result.instrument):
        context |= {
            "found": found,
            "scopes": [(NAMES[each.id], each) for each in result.scopes],
            "assumptions": result.assumptions,
            "head": tables.head(),
            "ship_data": _table(found.ship_data),
            "runs": [(run, _table(run.figures)) for run in found.runs],
        }
    return render(request, "instruments/review.html", context)
