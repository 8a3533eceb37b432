"""The import screen: what was recognised in a yard's own files, and the yard's corrections."""

import re
from typing import Any, get_args

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from criteria.booklet.origins import MARK
from criteria.booklet.spaces import SpaceKind
from criteria.readers.yard.record import Kind, Reading
from criteria.readers.yard.vocabulary import UNITS
from vessels.models import Import
from vessels.pages import corrections
from vessels.pages.lookup import go_to, revision_for, user_of
from vessels.services import imports


def _import_for(request: HttpRequest, pk: int) -> Import:
    return get_object_or_404(imports.visible_to(user_of(request)), pk=pk)


def screen(request: HttpRequest, pk: int) -> HttpResponse:
    job = _import_for(request, pk)
    if job.revision:
        return redirect(job.revision)
    reading, refusal = Reading.model_validate(job.reading or {}), None
    post = request.POST if request.method == "POST" else None
    form = corrections.CorrectionsForm(job.corrections, reading, post, request.GET.get("table", ""))
    if request.method == "POST" and not (refusal := form.refusal_of(lambda data: imports.correct(job, data))):
        return redirect(job)
    context: dict[str, Any] = {"job": job, "reading": reading, "form": form, "refusal": refusal}
    context |= {"kinds": get_args(Kind), "space_kinds": get_args(SpaceKind), "units": list(UNITS)}
    return render(request, "import.html", context, status=400 if refusal else 200)


def _png(request: HttpRequest, files: dict[str, str]) -> HttpResponse:
    picture = imports.picture(files, request.GET.get("file", ""), request.GET.get("mark", ""), "close" in request.GET)
    if picture is None:
        raise Http404
    return HttpResponse(picture, content_type="image/png", headers={"Cache-Control": "private, max-age=600"})


def picture(request: HttpRequest, pk: int) -> HttpResponse:
    return _png(request, _import_for(request, pk).files)


def place(request: HttpRequest, pk: int) -> HttpResponse:
    """What a finding is about, marked on the page of the yard's own file."""
    revision = revision_for(request, pk)
    if "picture" in request.GET:
        return _png(request, dict(revision.documents.values_list("name", "sha256")))
    file, mark = request.GET.get("file", ""), request.GET.get("mark", "")
    if not re.fullmatch(MARK, mark):
        raise Http404
    return render(
        request, "import/place.html", {"revision": revision, "file": file, "mark": mark, "page": mark.split()[0]}
    )


@require_POST
def files(request: HttpRequest, pk: int) -> HttpResponse:
    job = imports.change_files(_import_for(request, pk), request.FILES.getlist("files"), request.POST.get("remove", ""))
    return go_to(request, job.get_absolute_url())


@require_POST
def finish(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(imports.finish(user_of(request), _import_for(request, pk)))


@require_POST
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    imports.discard(_import_for(request, pk))
    return redirect("upload")
