"""A yard's steps: uploading, changing a draft's files, submitting."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.contrib import messages
from django.core.files import File
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from criteria import Booklet
from criteria.booklet.hull import kind_of
from criteria.messages import msg
from criteria.phrases import quoted
from vessels import workflow
from vessels.models import Import, Revision, Vessel
from vessels.pages.lookup import go_to, is_partial, revision_for, user_of, vessel_for
from vessels.refusals import NotAllowed, Refusal
from vessels.services import imports, rereading, revisions, sources, uploads
from vessels.text.language import say


def upload(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    user, vessel = user_of(request), vessel_for(request, pk) if pk else None
    if not user.is_yard:
        raise NotAllowed(msg("Only a yard may submit a booklet."))
    if request.method != "POST":
        unfinished = imports.visible_to(user).filter(revision=None).defer("reading")[:20]
        return render(request, "upload.html", {"vessel": vessel, "unfinished": unfinished})
    files = request.FILES.getlist("files")
    try:
        made = _started(request, files, vessel)
    except Refusal as refusal:
        # Only the message is swapped in, so the files that were chosen stay chosen.
        template = "parts/problems.html" if is_partial(request) else "upload.html"
        return render(request, template, {"vessel": vessel, "refusal": refusal}, status=refusal.status)
    return go_to(request, made.get_absolute_url())


@transaction.atomic
def _started(request: HttpRequest, files: Sequence["File[Any]"], vessel: Vessel | None) -> Revision | Import:
    """A vessel's own files are read into what she already has."""
    user = user_of(request)
    if uploads.hold_data(files):
        return revisions.start(user, files, vessel)
    if vessel is None:
        return imports.start(user, files)
    draft = revisions.carry_on(user, vessel)
    if all(kind_of(file.name or "") == "pdf" for file in files):
        _add(request, draft, files)
        return draft
    return rereading.start(user, draft, files)


def _add(request: HttpRequest, draft: Revision, files: Sequence["File[Any]"]) -> None:
    added, job = revisions.add_files(user_of(request), draft, files), sources.last_import(draft)
    used = [*(job.files if job else ()), *Booklet.from_data(draft.data).mesh_files().values()]
    if not any(each.is_data for each in added) and (names := [each.name for each in added if each.name not in used]):
        words = msg(
            "Kept as a document, and not read: {files}. To use its contents, see the Inputs tab.",
            files=quoted(names),
        )
        messages.info(request, say(words))


def read_files(request: HttpRequest, pk: int) -> HttpResponse:
    """A GET is the draft's page asking whether the reading has ended."""
    revision = revision_for(request, pk)
    if request.method == "POST":
        return redirect(rereading.start(user_of(request), revision, request.FILES.getlist("files")))
    job = sources.under_way(revision)
    return HttpResponse(status=204) if job and job.pending else HttpResponseClientRefresh()


class SisterForm(forms.Form):
    name = forms.CharField(label=_("Her name"), max_length=200)
    imo_number = forms.CharField(label=_("IMO number"), max_length=20, required=False)


def sister(request: HttpRequest, pk: int) -> HttpResponse:
    user, lead, form = user_of(request), revision_for(request, pk), SisterForm(request.POST or None)
    workflow.require("revise", user, lead)
    try:
        if form.is_valid():
            return redirect(revisions.start_sister(user, lead, **form.cleaned_data))
    except Refusal as refusal:
        return render(request, "sister.html", {"lead": lead, "form": form, "refusal": refusal}, status=refusal.status)
    return render(request, "sister.html", {"lead": lead, "form": form})


@require_POST
def add_files(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    _add(request, revision, request.FILES.getlist("files"))
    return go_to(request, revision.get_absolute_url())


@require_POST
def remove_file(request: HttpRequest, pk: int, file_id: int) -> HttpResponse:
    revision = revision_for(request, pk)
    revisions.remove_file(user_of(request), get_object_or_404(revision.documents, pk=file_id))
    return redirect(revision)


@require_POST
def submit(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revisions.submit(user_of(request), revision_for(request, pk), "same_vessel" in request.POST)
    messages.success(
        request, say(msg("Submitted as revision {number}. It can no longer be changed.", number=revision.number))
    )
    return redirect(revision)


@require_POST
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    revisions.discard(user_of(request), revision_for(request, pk))
    messages.success(request, say(msg("The draft is discarded.")))
    return redirect("home")


@require_POST
def revise(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(revisions.revise(user_of(request), revision_for(request, pk)))


@require_POST
def carry_on(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect("inputs", revisions.carry_on(user_of(request), vessel_for(request, pk)).pk)
