"""A yard's steps: uploading, changing a draft's files, submitting."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from criteria.messages import msg
from vessels import workflow
from vessels.pages.lookup import go_to, is_partial, revision_for, user_of, vessel_for
from vessels.refusals import NotAllowed, Refusal
from vessels.services import imports, revisions, uploads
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
        made = revisions.start(user, files, vessel) if uploads.hold_data(files) else imports.start(user, files, vessel)
    except Refusal as refusal:
        # Only the message is swapped in, so the files that were chosen stay chosen.
        template = "parts/problems.html" if is_partial(request) else "upload.html"
        return render(request, template, {"vessel": vessel, "refusal": refusal}, status=refusal.status)
    return go_to(request, made.get_absolute_url())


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
    revisions.add_files(user_of(request), revision, request.FILES.getlist("files"))
    return go_to(request, revision.get_absolute_url())


@require_POST
def remove_file(request: HttpRequest, pk: int, file_id: int) -> HttpResponse:
    revision = revision_for(request, pk)
    revisions.remove_file(user_of(request), get_object_or_404(revision.documents, pk=file_id))
    return redirect(revision)


@require_POST
def submit(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revisions.submit(user_of(request), revision_for(request, pk))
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
