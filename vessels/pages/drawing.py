"""The drawing of one condition. The review screen asks for it by itself, since it may need her hull to be read."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from vessels.pages.lookup import overview_of, revision_for
from vessels.plots import condition as plots
from vessels.refusals import Conflict
from vessels.services import overview, ships


def drawing(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    result = overview_of(revision)
    if not (revision.run and result):  # the draft has changed since the page was sent, and is being checked again
        return HttpResponse(status=204)
    names = [each.name for each in result.conditions]
    if not names or (name := request.GET.get("condition", names[0])) not in names:
        raise Http404
    condition = overview.whole_condition(revision.run, names.index(name))
    try:
        outlines = ships.outlines_of(revision)
    except Conflict as refusal:
        return render(request, "parts/problems.html", {"refusal": refusal})
    context = {
        "svg": plots.svg(outlines, condition),
        "notes": list(plots.notes(outlines)),
        "items": [(n, item) for n, item in plots.numbered(condition) if item.mass and item.kind != "total"],
    }
    return render(request, "review/drawing.html", context)
