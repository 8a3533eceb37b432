"""The review screen, which the yard sees too."""

from dataclasses import replace
from typing import Any

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from criteria.result.findings import Finding
from vessels import workflow
from vessels.http.downloads import download
from vessels.models import Decision, Event, Revision, State
from vessels.pages import instruments
from vessels.pages.lookup import overview_of, revision_for, user_of
from vessels.pages.matrix import Matrix
from vessels.pages.review_summary import summary_of
from vessels.plots import gz as plots
from vessels.services import checks, overview, papers, register, remarks, scope, terms

MOST_ERRORS = 6


def _foremost(findings: list[Finding]) -> list[Finding]:
    """Those about the whole booklet, after the first errors in her conditions."""
    errors = [each for each in findings if each.conditions and each.severity == "error"]
    return [*errors[:MOST_ERRORS], *(each for each in findings if not each.conditions)]


def _check_context(request: HttpRequest, revision: Revision) -> dict[str, Any]:
    user, run = user_of(request), revision.run
    actions = workflow.actions_for(user, revision)
    context: dict[str, Any] = {"revision": revision, "run": run, "actions": actions}
    context |= {
        "may_rerun": "rerun" in actions and checks.needs_another(revision),
        "remarks": list(remarks.of(user, revision)),
    }
    if run is None or (result := overview_of(revision)) is None:
        return context
    overview.fill_in(run, result)
    matrix = Matrix(result, request.GET.get("open"), overview.asides_in(run))
    context["summary"] = summary_of(revision.data, result.findings)
    context["unconfirmed"] = sum(not rule_set.confirmed for rule_set in result.rule_sets)
    context |= {"result": result, "matrix": matrix, "general": _foremost(result.findings)}
    if "overlay" in request.GET:
        ticked = request.GET.getlist("with")
        conditions = [each for each in papers.result_of(revision).conditions if each.name in ticked or not ticked]
        return context | {"overlaid": conditions, "figure": plots.overlay_figure(conditions)}
    row, criterion = matrix.choose(request.GET.get("condition"), request.GET.get("criterion"))
    if row:
        whole = overview.whole_condition(run, [each.name for each in result.conditions].index(row.condition.name))
        row = replace(row, condition=whole)
        criterion = next((each for each in whole.criteria if criterion and each.id == criterion.id), None)
    return context | {"row": row, "criterion": criterion, "figure": row and plots.gz_figure(row.condition, criterion)}


def review(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    context: dict[str, Any] = _check_context(request, revision) | {
        "conditions": revision.conditions.defer("data"),
        "decision": Decision.objects.filter(revision=revision).first(),
        "pdfs": (pdfs := scope.printed_booklets(revision)),
        "tab": "review",
    }
    if revision.state == State.DRAFT:
        context["changed"] = context["to_confirm"] = register.to_confirm(revision)
    else:
        context["changed"] = register.to_review(revision)
    if revision.state in (State.DRAFT, State.SUBMITTED):
        context["offered"] = terms.offered_again(revision)
    for pdf in (pdf for pdf in pdfs if str(pdf.pk) == request.GET.get("file")):
        context["reading"] = reverse("reader", args=[pk, pdf.pk], query={"page": request.GET.get("page", "")})
    if revision.state in (State.SUPERSEDED, State.WITHDRAWN):
        context["ending"] = revision.events.filter(action__in=(Event.Action.SUPERSEDED, Event.Action.WITHDRAWN)).first()
    if revision.is_instrument:
        return instruments.review(request, revision, context)
    return render(request, "review/page.html", context)


def part(request: HttpRequest, pk: int, template: str) -> HttpResponse:
    """The check as it fills in, or the panel for one cell. Parts of two different checks never share a page."""
    revision = revision_for(request, pk)
    if request.GET.get("check", str(revision.run_id)) != str(revision.run_id):
        return HttpResponseClientRefresh()
    return render(request, template, _check_context(request, revision))


@require_POST
def rerun(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(checks.rerun(user_of(request), revision_for(request, pk)))


@require_POST
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(checks.cancel(user_of(request), revision_for(request, pk)))


def file(request: HttpRequest, pk: int, file_id: int) -> FileResponse:
    document = get_object_or_404(revision_for(request, pk).documents, pk=file_id)
    return download(document.sha256, document.name)
