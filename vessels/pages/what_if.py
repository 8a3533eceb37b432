"""Trying a change to a condition, without touching the revision."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from criteria import Problem
from criteria.booklet.conditions import Condition
from criteria.messages import msg
from vessels.models import LoadingCondition, Revision
from vessels.pages.controls import Control
from vessels.pages.editor import axes_of, builder_for
from vessels.pages.lookup import is_partial, revision_for
from vessels.plots.gz import gz_figure
from vessels.plots.style import GREY, line
from vessels.refusals import Refusal
from vessels.services import ships
from vessels.text.language import say

KEPT = ("name", "stage", "load", "source", "declared")
ALWAYS = ("weights", "tanks", "icing")  # any other part is shown only where the condition has it


def what_if(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    rows = revision.conditions.all()
    if (row := rows.filter(name=request.GET.get("condition", "").replace("\0", "")).first() or rows.first()) is None:
        raise Refusal(msg("This booklet has no loading condition to change."))
    builder, posted = builder_for(revision), request.method == "POST"
    form = builder.from_post(Condition, request.POST) if posted else builder.from_data(Condition, row.data)
    form.parts = [part for part in form.parts if part.name not in KEPT and (part.filled or part.name in ALWAYS)]
    hint = msg("Leave it blank to use the KG that the weights add up to.")
    kg = Control("vcg", "number", msg("KG, solid"), "m", hint, request.POST.get("vcg", "").strip())
    context: dict[str, Any] = {"revision": revision, "tab": "what_if", "row": row, "form": form, "kg": kg}
    try:
        context |= _outcome(revision, row, form, kg, request.POST.get("criterion"))
    except Refusal as refusal:
        context["refusal"] = refusal
    if is_partial(request):
        return render(request, "review/what_if_result.html", context)
    return render(request, "review/what_if.html", context | {"rows": rows.defer("data"), "axes": axes_of(revision)})


def _outcome(
    revision: Revision, row: LoadingCondition, form: Control, kg: Control, chosen: str | None
) -> dict[str, Any]:
    data = form.value() | {name: row.data[name] for name in KEPT if name in row.data}
    vcg = kg.value() if kg.filled else None
    if problems := [Problem(control.place, error) for control in (kg, *form.walk()) for error in control.errors]:
        raise Refusal(msg("This condition cannot be calculated."), problems)
    tried = ships.tried(revision, data, vcg)
    after, before = tried.condition, ships.tried(revision, row.data, None).condition
    earlier = {criterion.id: criterion for criterion in before.criteria}
    criterion = min(after.criteria, key=lambda criterion: (criterion.id != chosen, criterion.rank), default=None)
    if (figure := gz_figure(after, criterion)) and before.gz:
        figure["data"].append(line(say(msg("As in the booklet")), before.gz.heel, before.gz.lever, GREY, "dot"))
        shown = figure["layout"]["yaxis"]["range"]
        shown[1] = max(shown[1], 1.15 * max(before.gz.lever[:60]))
    pairs = [(criterion, earlier.get(criterion.id)) for criterion in after.criteria]
    return {
        "condition": after,
        "tried": tried,
        "findings": tried.findings,
        "pairs": pairs,
        "criterion": criterion,
        "chosen": chosen,
        "figure": figure,
    }
