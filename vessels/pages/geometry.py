"""The hull's page, and the page of hydrostatic and cross curves."""

from typing import Any

import numpy as np
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from criteria.audit.tables import against_hull
from criteria.geometry.holes import OpenMesh
from criteria.stability import printed
from criteria.stability.unknown import known
from vessels import workflow
from vessels.pages.hull_edits import PlatingForm
from vessels.pages.lookup import findings_about, revision_for, user_of
from vessels.pages.review_axes import axes_for
from vessels.pages.review_tables import tables_of
from vessels.plots import curves as curve_plots
from vessels.plots import hull as hull_plots
from vessels.refusals import Conflict
from vessels.services import hulls, ships


def hull(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    context: dict[str, Any] = {"revision": revision, "tab": "hull"}
    context["may_edit"] = "edit" in workflow.actions_for(user_of(request), revision)
    if context["may_edit"] and (proposal := hulls.proposal(revision)):
        context["proposal"] = proposal.model_dump_json(exclude_defaults=True)
    try:
        ship = ships.ship_of(revision)
    except Conflict as refusal:
        holes = hull_plots.holes_figure(refusal.__cause__) if isinstance(refusal.__cause__, OpenMesh) else None
        return render(request, "review/hull.html", context | {"refusal": refusal, "holes": holes})
    if not ship.has_hull:
        raise Http404
    booklet, arrangement = ship.booklet, ship.arrangement
    draught, trim = booklet.vessel.summer_draught or booklet.vessel.depth / 2, 0.0
    named = [condition for condition in booklet.conditions if condition.name == request.GET.get("condition")]
    if condition := next(iter(named or booklet.conditions), None):
        afloat = ship.afloat(condition, ship.loading(condition))
        draught, trim = known(afloat.draught) or draught, known(afloat.trim) or 0.0
        frames, curve = hull_plots.heeling_of(ship, condition) or (None, None)
        context |= {"condition": condition, "frames": frames, "curve": curve, "heel": round(afloat.heel or 0)}
    context |= {
        "booklet": booklet,
        "parts": [(part, np.transpose(part.shape.bounds).round(2) + 0.0) for part in arrangement.parts],
        "plating": booklet.hull and PlatingForm.of(booklet.hull),
        "findings": findings_about(revision, "hull."),
        "draught": draught,
        "trim": trim,
        "ship": hull_plots.ship_figure(arrangement),
        "body_plan": hull_plots.body_plan(arrangement, draught),
        "areas": hull_plots.sectional_areas(arrangement, draught, trim),
        "spaces": [
            (space, arrangement.space(space.name)) for space in booklet.spaces if arrangement.has_shape(space.name)
        ],
    }
    return render(request, "review/hull.html", context)


def curves(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    ship = ships.ship_of(revision)
    hydrostatics = {table.trim: table.rows for table in ship.booklet.hydrostatics}
    cross_curves = {table.trim: table for table in ship.booklet.cross_curves}
    usual = [round(share * ship.booklet.vessel.lpp, 1) for share in (-0.01, 0, 0.01, 0.02)] if ship.has_hull else []
    trims = sorted({*hydrostatics, *cross_curves} or {0.0, *usual})
    trim = next((trim for trim in trims if str(trim) == request.GET.get("trim")), min(trims, key=abs))
    ours = printed.hydrostatic_table(ship.arrangement, trim) if ship.has_hull else []
    levers = printed.cross_curve_table(ship.arrangement, ours) if ours else np.empty(0)
    context = {
        "revision": revision,
        "tab": "curves",
        "trim": str(trim),
        "trims": [(str(each), each) for each in trims],
        "has_hull": ship.has_hull,
        "has_tables": any(tables_of(ship.stated)),
        "findings": findings_about(revision, "tables."),
        "deviations": curve_plots.deviation_figures(list(against_hull.cells(ship, trim))),
        "hydrostatics": curve_plots.hydrostatic_figures(ours, hydrostatics.get(trim, []), axes_for(request, revision)),
        "cross_curves": curve_plots.cross_curves_figure(ours, levers, cross_curves.get(trim)),
    }
    return render(request, "review/curves.html", context)
