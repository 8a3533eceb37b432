"""Finding what a request is about. What the user may not see is not found."""

from collections.abc import Callable
from typing import Any, cast

from django.core.paginator import Page, Paginator
from django.forms import Form
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django_htmx.http import HttpResponseClientRedirect

from criteria.messages import sentences
from criteria.result.findings import Finding
from criteria.result.model import Result
from vessels.models import Revision, User, Vessel
from vessels.refusals import Refusal

PAGE_SIZE = 25


def user_of(request: HttpRequest) -> User:
    return cast(User, request.user)


def administrator_of(request: HttpRequest) -> User:
    if not (user := user_of(request)).is_administrator:
        raise Http404
    return user


def revision_for(request: HttpRequest, pk: int) -> Revision:
    visible = Revision.objects.visible_to(user_of(request)).select_related(
        "vessel__yard", "run", "submitted_by", "surveyor"
    )
    return get_object_or_404(visible.defer("data", "run__result"), pk=pk)


def result_of(revision: Revision) -> Result | None:
    return Result.model_validate(revision.run.result) if revision.run and revision.run.result else None


def overview_of(revision: Revision) -> Result | None:
    return Result.model_validate(revision.run.overview) if revision.run and revision.run.overview else None


def findings_about(revision: Revision, *codes: str) -> list[Finding]:
    result = overview_of(revision)
    return [finding for finding in result.findings if finding.code.startswith(codes)] if result else []


def vessel_for(request: HttpRequest, pk: int) -> Vessel:
    return get_object_or_404(Vessel.objects.visible_to(user_of(request)).select_related("yard"), pk=pk)


def page_of(request: HttpRequest, rows: Any) -> "Page[Any]":
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))


def refusal_of(step: Callable[[], object]) -> Refusal | None:
    """For a page that shows a refusal beside what was typed."""
    try:
        step()
    except Refusal as refusal:
        return refusal
    return None


def valid(form: Form) -> dict[str, Any]:
    if not form.is_valid():
        raise Refusal(sentences(*(f"{form[name].label}: {errors[0]}" for name, errors in form.errors.items())))
    return form.cleaned_data


def is_partial(request: HttpRequest) -> bool:
    """Whether htmx asks for part of a page."""
    return "HX-Request" in request.headers


def go_to(request: HttpRequest, url: str) -> HttpResponse:
    return HttpResponseClientRedirect(url) if is_partial(request) else redirect(url)
