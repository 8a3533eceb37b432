"""Limiting KG and least GM, and the tables that her rules ask for."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from criteria.messages import msg
from criteria.rules import library
from vessels.pages.lookup import findings_about, result_of, revision_for
from vessels.pages.review_tables import nearest_row, number_in
from vessels.plots.limits import limit_figures
from vessels.refusals import Conflict
from vessels.services import ships


def limits(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    if (result := result_of(revision)) is None:
        raise Conflict(msg("The limits are drawn once the check has a result."))
    chosen, condition = request.GET.getlist("rule_sets"), request.GET.get("condition", "")
    found = result.limiting_kg
    if chosen or condition or not found:
        draughts = [each.draught for each in result.conditions if each.draught]
        grid: dict[str, Any] = ships.grid_about(revision, draughts, [each.trim or 0.0 for each in result.conditions])
        found = ships.limits(revision, grid | {"rule_sets": chosen or None, "condition": condition or None})
    trims = sorted({limit.trim for limit in found})
    trim = next((trim for trim in trims if str(trim) == request.GET.get("trim")), min(trims, key=abs))
    rows = sorted((limit for limit in found if limit.trim == trim), key=lambda limit: limit.draught)
    context = {
        "revision": revision,
        "tab": "limits",
        "result": result,
        "findings": findings_about(revision, "limits."),
        "rows": rows,
        "marked": nearest_row([{"draught": row.draught} for row in rows], "draught", number_in(request, "at")),
        "figures": limit_figures(found, trim, result.conditions),
        "trim": str(trim),
        "trims": [(str(each), each) for each in trims],
        "rule_sets": [each for each in library.all_sets(ships.ship_of(revision).terms).values() if each.mandatory],
        "chosen": chosen,
        "condition": condition,
    }
    return render(request, "review/limits.html", context)
