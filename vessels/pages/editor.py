"""Adding and editing a draft's loading conditions."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import urlencode
from django.views.decorators.http import require_POST

from criteria import Problem
from criteria.booklet.catalogue import RULE_SET_IDS
from criteria.booklet.conventions import Conventions
from criteria.booklet.glossary import term
from criteria.booklet.hull import HullFile
from criteria.messages import joined, msg, quantity, sentences
from criteria.result.condition import ConditionResult
from criteria.result.criterion import Criterion
from vessels import workflow
from vessels.models import FlagRuleSet, LoadingCondition, Revision
from vessels.pages.controls import Builder
from vessels.pages.grid import Grid
from vessels.pages.lookup import revision_for, user_of
from vessels.plots.gz import gz_figure
from vessels.plots.style import RED, line
from vessels.refusals import Refusal
from vessels.services import loading, revisions, ships
from vessels.text.language import say
from vessels.text.places import place_in_words


def rule_set_ids() -> list[str]:
    return [*RULE_SET_IDS, *FlagRuleSet.objects.values_list("name", flat=True)]


def builder_for(revision: Revision) -> Builder:
    spaces = [space["name"] for space in revision.data.get("spaces", [])]
    ids = rule_set_ids()
    in_hull_file = "hull" in revision.data and HullFile.model_validate(revision.data["hull"]).has_spaces
    return Builder({"rule_sets": ids} | ({} if in_hull_file else {"tanks.name": spaces, "hopper.name": spaces}))


def axes_of(revision: Revision) -> str:
    return Conventions.model_validate(revision.data.get("conventions", {})).in_words()


def edit(request: HttpRequest, pk: int, condition_id: int | None = None, copy: bool = False) -> HttpResponse:
    user, revision = user_of(request), revision_for(request, pk)
    source = get_object_or_404(revision.conditions, pk=condition_id) if condition_id else None
    stated: dict[str, Any] = source.data if source else {}
    refusal = None
    if request.method == "POST":
        grid, saved = Grid(revision, builder_for(revision), stated, request.POST), list[LoadingCondition]()
        refusal = grid.form.refusal_of(
            lambda data: saved.append(revisions.save_condition(user, revision, data, None if copy else source))
        )
        if saved:
            return redirect(f"{revision.get_absolute_url()}?{urlencode({'condition': saved[0].name})}")
    else:
        workflow.require("edit", user, revision)
        if copy:  # the printed figures belong to the original
            name = say(msg("{name} (copy)", name=stated["name"]))
            stated = {**stated, "name": name, "declared": None, "source": None}
        grid = Grid(revision, builder_for(revision), stated, None)
    context = {"revision": revision, "form": grid.form, "refusal": refusal, "axes": axes_of(revision)}
    context |= {"grid": grid, "sections": grid.sections(every="all" in request.GET), "tab": "inputs"}
    context["title"] = msg("Edit “{name}”", name=source.name) if source and not copy else msg("Add a loading condition")
    return render(request, "editor/page.html", context, status=refusal.status if refusal else 200)


@require_POST
def remove(request: HttpRequest, pk: int, condition_id: int) -> HttpResponse:
    revision = revision_for(request, pk)
    revisions.remove_condition(user_of(request), get_object_or_404(revision.conditions, pk=condition_id))
    return redirect(revision)


@require_POST
def figures(request: HttpRequest, pk: int) -> HttpResponse:
    """How she floats as the condition is typed. Nothing is stored."""
    revision = revision_for(request, pk)
    grid = Grid(revision, builder_for(revision), {}, request.POST)
    data = {"name": say(msg("This condition"))} | grid.form.value()
    context: dict[str, Any] = {"revision": revision, "cells": {}}
    try:
        if faults := [Problem(control.place, error) for control in grid.form.walk() for error in control.errors]:
            raise Refusal(msg("This condition cannot be calculated."), faults)
        condition = loading.stated(revision, data)
        context["cells"] = grid.figures(condition)
        tried = ships.tried(revision, condition.model_dump(exclude_unset=True), None)
    except Refusal as refusal:
        placed = [joined(": ", [place_in_words(each.place, data), each.message]) for each in refusal.problems]
        context["problems"] = placed[:8] or [refusal.message]
    else:
        afloat = tried.condition
        governing = min((each for each in afloat.criteria if each.mandatory), key=lambda each: each.rank, default=None)
        ends = zip((term("draught_aft")[0], term("draught_forward")[0]), afloat.draughts, strict=False)
        context |= {"tried": tried, "governing": governing, "figure": _small_figure(afloat, governing)}
        context["ends"] = [(label, each.draught) for label, each in ends]
    return render(request, "editor/figures.html", context)


def _small_figure(afloat: ConditionResult, governing: Criterion | None) -> dict[str, Any] | None:
    """Too narrow for labels on the curve, so the legend names what is drawn."""
    if figure := gz_figure(afloat, governing):
        figure["layout"] |= {"annotations": [], "shapes": []}
        if (angle := afloat.downflooding_angle) is not None:
            name = say(joined(" ", [term("downflooding_angle")[0], quantity(angle, "°")]))
            figure["data"].append(line(name, [angle, angle], figure["layout"]["yaxis"]["range"], RED, "dot"))
    return figure


@require_POST
def arrival(request: HttpRequest, pk: int, condition_id: int) -> HttpResponse:
    revision = revision_for(request, pk)
    row, used = loading.add_arrival(user_of(request), get_object_or_404(revision.conditions, pk=condition_id))
    messages.success(request, say(sentences(msg("“{name}” is added.", name=row.name), used)))
    return redirect(f"{revision.get_absolute_url()}?{urlencode({'condition': row.name})}")
