"""The table of damage cases, and one case drawn."""

from collections import Counter
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from criteria.damage import closeup
from criteria.messages import msg
from criteria.result.condition import ConditionResult
from criteria.result.criterion import Criterion
from criteria.result.model import Result
from criteria.stability.damaged import Stage
from vessels.models import Revision
from vessels.pages.lookup import page_of, result_of, revision_for
from vessels.plots import flooded
from vessels.plots.gz import gz_figure
from vessels.refusals import Conflict
from vessels.services import ships


def checked(revision: Revision) -> Result:
    if (result := result_of(revision)) is None:
        raise Conflict(msg("This page is drawn once the check has a result."))
    return result


def cases(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    result, asked = checked(revision), {name: request.GET.get(name, "") for name in ("condition", "origin", "space")}
    every = [(condition, case) for condition in result.conditions for case in condition.damage]
    rows = [
        (condition, case)
        for condition, case in every
        if asked["condition"] in ("", condition.name)
        and asked["origin"] in ("", case.origin)
        and asked["space"] in ("", *case.spaces)
    ]
    context = {
        "revision": revision,
        "tab": "damage",
        "findings": [
            finding
            for finding in result.findings
            if finding.code.startswith(("damage.", "subdivision.overlap", "subdivision.uncovered"))
        ],
        "page": page_of(request, sorted(rows, key=lambda row: row[1].rank)),
        "counts": Counter(case.status for _condition, case in every),
        "total": len(every),
        "generated": sum(case.origin == "generated" for _condition, case in every),
        "conditions": [condition.name for condition in result.conditions if condition.damage],
        "spaces": sorted({name for _condition, case in every for name in case.spaces}),
        "asked": asked,
        "others": [
            (condition, each)
            for condition in result.conditions
            for each in condition.criteria
            if _is_beside_the_cases(each)
        ],
    }
    return render(request, "studies/damage.html", context)


def _is_beside_the_cases(criterion: Criterion) -> bool:
    return criterion.id.endswith((".limit_curve", ".exempt")) or (
        criterion.id.endswith(".cases") and criterion.status != "pass"
    )


def case(request: HttpRequest, pk: int) -> HttpResponse:
    revision, condition = revision_for(request, pk), request.GET.get("condition", "")
    found = [each for c in checked(revision).conditions if c.name == condition for each in c.damage]
    stored = next((each for each in found if each.name == request.GET.get("case")), None)
    if stored is None or (drawn := closeup.of_case(ships.ship_of(revision), condition, stored)) is None:
        raise Http404
    context = {"revision": revision, "tab": "damage", "condition": condition, "case": stored}
    return render(request, "studies/case.html", context | closeup_context(drawn, request.GET.get("criterion")))


def closeup_context(drawn: closeup.Closeup, chosen: str | None) -> dict[str, Any]:
    criteria = [each for each in drawn.criteria if each.status != "not_applicable"]
    criterion = min(criteria, key=lambda each: (each.id != chosen, each.rank), default=None)
    context: dict[str, Any] = {"criteria": criteria, "criterion": criterion}
    if (damaged := drawn.damaged) is None:
        return context
    stages: list[Stage] = [*damaged.stages, damaged.final]
    openings = drawn.layout.booklet.openings
    return context | {
        "final": damaged.final,
        "stages": [(stage, min(stage.sides, key=lambda side: side.range, default=None)) for stage in stages],
        "spaces": drawn.spaces(),
        "openings": [(openings[place], height, counts) for place, height, counts in drawn.openings()],
        "crossings": damaged.crossings,
        "curve": gz_figure(ConditionResult(name="", basis="hull"), criterion) or flooded.curve(damaged.final),
        "profile": flooded.profile(drawn),
        "plan": flooded.plan(drawn),
        "section": flooded.cross_section(drawn),
        "solid": flooded.in_three_dimensions(drawn),
    }
