"""A new booklet, and the sections in which everything in a draft is entered."""

import re
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from pydantic import BaseModel, create_model

from criteria import Booklet, Problem
from criteria.booklet.hull import kind_of
from criteria.messages import joined, msg
from vessels import workflow
from vessels.models import Revision
from vessels.pages.controls import Builder
from vessels.pages.editor import axes_of, rule_set_ids
from vessels.pages.lookup import revision_for, user_of
from vessels.refusals import Conflict, NotAllowed, Refusal
from vessels.services import inputs, lacking, revisions, ships
from vessels.text.language import say
from vessels.text.places import place_in_words


@dataclass(frozen=True)
class Section:
    title: str
    fields: tuple[str, ...] = ()
    """The first is unfolded."""
    advice: str = ""


SECTIONS = {
    "particulars": Section(
        msg("Particulars"),
        ("vessel", "conventions", "frames", "draught_marks", "water_density", "free_surface_method", "issued"),
        msg("Choose the axes before you enter positions. Changing them later converts no figure."),
    ),
    "hull": Section(
        msg("Hull"),
        ("hull",),
        msg("The scale and the offset alone are in the standard axes: x forward of the aft perpendicular, y to port."),
    ),
    "tables": Section(
        msg("Tables"),
        ("hydrostatics", "cross_curves", "immersion_angles"),
        msg("Add a row for each trim, and paste its table with the line of headings."),
    ),
    "lightship": Section(msg("Lightship"), ("lightship", "inclining_test", "lightship_history")),
    "tanks": Section(
        msg("Tanks and spaces"),
        ("spaces",),
        msg("Give each a box that the hull cuts (x, y and z), a mesh file or a sounding table."),
    ),
    "openings": Section(msg("Openings and deck edge"), ("openings", "deck_edge")),
    "wind": Section(msg("Wind profile"), ("wind_profile", "wind_areas")),
    "damage": Section(msg("Damage"), ("damage", "damage_cases", "subdivision")),
    "limits": Section(msg("Limits and rules"), ("limits", "limiting_kg", "rule_sets", "tolerance_profile")),
    "conditions": Section(msg("Loading conditions")),
    "files": Section(msg("Files")),
}
NOT_TYPED = ("format", "conditions", "origins")
FIRST_ASKED = ("name", "type", "lpp", "breadth", "depth", "imo_number", "keel_laid", "summer_draught")


def fields_of(key: str) -> tuple[str, ...]:
    """A field that no section names stands with the particulars, so that all can be entered."""
    placed = {*NOT_TYPED, *(name for section in SECTIONS.values() for name in section.fields)}
    others = [name for name in Booklet.model_fields if name not in placed and key == "particulars"]
    return (*SECTIONS[key].fields, *others)


@cache
def model_of(names: tuple[str, ...]) -> type[BaseModel]:
    fields: dict[str, Any] = {
        name: (Booklet.model_fields[name].annotation, Booklet.model_fields[name]) for name in names
    }
    return create_model("Section", **fields)


def new(request: HttpRequest) -> HttpResponse:
    user, model, refusal = user_of(request), model_of(("vessel", "conventions")), None
    if not user.is_yard:
        raise NotAllowed(msg("Only a yard may submit a booklet."))
    if request.method == "POST":
        form, made = Builder({}).from_post(model, request.POST), list[Revision]()
        refusal = form.refusal_of(lambda data: made.append(revisions.start_blank(user, {"vessel": {}} | data)))
        if made:
            return redirect("inputs", made[0].pk)
    else:
        form = Builder({}).from_data(model, {"conventions": Booklet.model_fields["conventions"].default.model_dump()})
    form.parts[0].parts = [part for part in form.parts[0].parts if part.name in FIRST_ASKED]
    context = {"form": form, "refusal": refusal, "unfolded": ["vessel"]}
    return render(request, "inputs/new.html", context, status=refusal.status if refusal else 200)


def checklist(revision: Revision) -> list[dict[str, Any]]:
    lacks, rows = lacking.of(revision), []
    has = {"conditions": revision.conditions.exists(), "files": revision.documents.exists()}
    for key, section in SECTIONS.items():
        url = reverse("inputs_section", args=[revision.pk, key]) if section.fields else ""
        rows.append(
            {
                "key": key,
                "title": section.title,
                "url": url or reverse("inputs", args=[revision.pk], fragment="documents" if key == "files" else key),
                "lacks": [lack.message for lack in lacks if lack.section == key],
                "is_given": has.get(key) or any(revision.data.get(name) for name in section.fields),
            }
        )
    return rows


def overview(request: HttpRequest, pk: int) -> HttpResponse:
    user, revision = user_of(request), revision_for(request, pk)
    workflow.require("edit", user, revision)
    context = {"revision": revision, "tab": "inputs", "sections": checklist(revision), "run": revision.run}
    context |= {"conditions": revision.conditions.defer("data"), "actions": workflow.actions_for(user, revision)}
    return render(request, "inputs/overview.html", context | {"is_checklist": True})


def section(request: HttpRequest, pk: int, key: str) -> HttpResponse:
    user, revision = user_of(request), revision_for(request, pk)
    if key not in SECTIONS or not (names := fields_of(key)):
        raise Http404
    workflow.require("edit", user, revision)
    builder, refusal = _builder(revision), None
    proposed = _placement(revision) if key == "hull" and request.method != "POST" else None
    form = builder.from_data(model_of(names), revision.data | (proposed or {}))
    if request.method == "POST":
        shown, files, post = form.value(), request.FILES.getlist("files"), request.POST.copy()
        if key == "hull" and files:
            post["hull.file"] = files[0].name or ""
        form = builder.from_post(model_of(names), post)

        def save(data: dict[str, Any]) -> None:
            changed = {name: data.get(name) for name in names if data.get(name) != shown.get(name)}
            try:
                inputs.replace(user, revision, changed, files)
            except Refusal as refused:
                refused.problems = [_placed(problem, names, revision) for problem in refused.problems]
                raise

        if not (refusal := form.refusal_of(save)):
            messages.success(request, say(msg("Saved: {section}.", section=SECTIONS[key].title)))
            return redirect("inputs", pk)
    context = {"revision": revision, "tab": "inputs", "key": key, "section": SECTIONS[key], "form": form}
    context |= {"sections": checklist(revision), "refusal": refusal, "axes": axes_of(revision)}
    context |= {"proposed": proposed, "unfolded": names if key in ("tables", "wind") else names[:1]}
    return render(request, "inputs/section.html", context, status=refusal.status if refusal else 200)


def _placement(revision: Revision) -> dict[str, Any] | None:
    """The hull as it would fit, where it does not."""
    from criteria.readers.fit import Misfit  # it brings the compiled kernel

    try:
        ships.ship_of(revision)
    except Conflict as refusal:
        if isinstance(misfit := refusal.__cause__, Misfit) and misfit.placement:
            return {"hull": revision.data["hull"] | misfit.placement.model_dump()}
    return None


def _builder(revision: Revision) -> Builder:
    names = revision.documents.filter(is_data=False).values_list("name", flat=True)
    named = Booklet.from_data(revision.data).mesh_files().values()
    files = list(dict.fromkeys([*named, *(name for name in names if kind_of(name) != "pdf")]))
    choices = dict.fromkeys(("hull.file", "hull.bodies.file", "spaces.file"), files)
    return Builder(choices | dict.fromkeys(("rule_sets", "limiting_kg.rule_sets"), rule_set_ids()))


def _placed(problem: Problem, names: tuple[str, ...], revision: Revision) -> Problem:
    """A problem that this section causes in another says where, since it has no field here to stand by."""
    if re.split(r"[.\[]", problem.place)[0] in (*names, "", "files"):
        return problem
    return replace(
        problem, message=joined(": ", [place_in_words(problem.place, revision.booklet_data()), problem.message])
    )
