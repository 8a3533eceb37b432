"""The lightship's page, and the checklist of the booklet's contents."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from criteria.messages import msg
from vessels import workflow
from vessels.models import ContentsMark
from vessels.pages.lookup import findings_about, result_of, revision_for, user_of
from vessels.plots.curves import inclining_figures
from vessels.services import checklist
from vessels.text.language import say


def lightship(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    result = result_of(revision)
    test = result.inclining_test if result else None
    context = {"revision": revision, "tab": "lightship", "result": result, "test": test}
    context |= {
        "findings": findings_about(revision, "inclining.", "lightship."),
        "figures": test and inclining_figures(test),
    }
    return render(request, "review/lightship.html", context)


def contents(request: HttpRequest, pk: int) -> HttpResponse:
    user, revision = user_of(request), revision_for(request, pk)
    items = checklist.items(revision)
    if request.method == "POST":
        checklist.mark(user, revision, {item["clause"]: request.POST.get(item["clause"], "") for item in items})
        messages.success(request, say(msg("The checklist is saved.")))
        return redirect("contents", pk)
    context = {"revision": revision, "tab": "contents", "items": items, "marks": ContentsMark.Mark.choices}
    return render(
        request, "review/contents.html", context | {"may_mark": "review" in workflow.actions_for(user, revision)}
    )
