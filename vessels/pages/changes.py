"""A revision beside an earlier one."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from vessels.pages.lookup import result_of, revision_for, user_of
from vessels.plots.gz import overlay_figure
from vessels.services import changes as service


def changes(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    others = service.comparable(user_of(request), revision)
    context = {"revision": revision, "tab": "changes", "others": others}
    if not others:
        return render(request, "review/changes.html", context)
    earlier = next((other for other in others if str(other.pk) == request.GET.get("since")), others[0])
    results = result_of(earlier), result_of(revision)
    found = service.between(earlier, revision, results)
    moved = [margin for margin in found.margins if margin.has_moved]
    names = list(dict.fromkeys(margin.condition for margin in (*moved, *found.margins)))
    name = next((name for name in names if name == request.GET.get("condition")), next(iter(names), None))
    curves = [
        condition.model_copy(update={"name": label})
        for result, label in zip(results[::-1], (_("Now"), _("Before")), strict=True)
        for condition in (result.conditions if result else ())
        if condition.name == name
    ]
    context |= {
        "changes": found,
        "moved": moved,
        "unmoved": [margin for margin in found.margins if not margin.has_moved],
    }
    context |= {"names": names, "name": name, "figure": overlay_figure(curves), "is_checked": all(results)}
    return render(request, "review/changes.html", context)
