"""The subdivision index: where it is gained and lost, and any one of its floodings."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from criteria.damage import closeup
from criteria.result.damage import IndexResult
from criteria.rules.damage.index import IndexSet
from criteria.rules.library import RULE_SETS
from vessels.pages.lookup import page_of, revision_for
from vessels.pages.studies.damage import checked, closeup_context
from vessels.plots.triangle import triangle
from vessels.services import ships


def _chosen(request: HttpRequest, indices: list[IndexResult]) -> IndexResult | None:
    return min(indices, key=lambda index: index.rule_set != request.GET.get("rule_set"), default=None)


def subdivision(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    result = checked(revision)
    about = (
        "subdivision",
        "damage.by_limit_curve",
        "damage.no_openings",
        "damage.large_stores",
        "booklet.not_calculated",
    )
    findings = [
        each for each in result.findings if each.code.startswith(about) or (each.quantity or "").startswith(about)
    ]
    context = {"revision": revision, "tab": "subdivision", "findings": findings, "indices": result.indices}
    if (index := _chosen(request, result.indices)) is None:
        return render(request, "studies/subdivision.html", context)
    names = [each.name for each in index.draughts]
    draught = request.GET.get("draught") if request.GET.get("draught") in names else None
    cases = sorted(index.cases, key=lambda case: -(case.p * (1 - case.s[draught]) if draught else case.lost))
    zones = min(cases, key=lambda case: case.name != request.GET.get("zones"), default=None)
    damages = [
        (
            penetration,
            height,
            [index.spaces[place] for place in height.spaces],
            penetration.p * height.v * (1 - height.s),
        )
        for penetration in (zones.penetrations if zones else ())
        for height in penetration.heights
        if draught in (None, height.draught)
    ]
    context |= {
        "index": index,
        "draught": draught,
        "draughts": [(each, index.partial_indices[each.name]) for each in index.draughts],
        "trims": [(each, [each.partial_indices[name] for name in names]) for each in index.trims],
        "figure": triangle(index, draught) if index.cases else None,
        "page": page_of(request, [(case, [case.s[name] for name in names]) for case in cases]),
        "zones": zones,
        "extent": zones and (index.zones[zones.first - 1], index.zones[zones.last]),
        "damages": sorted(damages, key=lambda row: -row[3]),
    }
    return render(request, "studies/subdivision.html", context)


def flooding(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    if (index := _chosen(request, checked(revision).indices)) is None:
        raise Http404
    names = {str(place): name for place, name in enumerate(index.spaces)}
    places, rule_set = request.GET.get("spaces", "").split(","), RULE_SETS[index.rule_set]
    at = next((each for each in index.draughts if each.name == request.GET.get("draught")), None)
    if at is None or not set(places) <= set(names) or not isinstance(rule_set, IndexSet):
        raise Http404
    drawn = closeup.of_index(ships.ship_of(revision), rule_set, at, [names[place] for place in dict.fromkeys(places)])
    context = {"revision": revision, "tab": "subdivision", "index": index, "at": at, "breached": drawn.breached}
    return render(request, "studies/flooding.html", context | closeup_context(drawn, None))
