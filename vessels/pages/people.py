"""The administrator's pages: organisations, the people in them, and the log of such changes."""

from typing import Any

from axes import utils as axes
from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _

from criteria.messages import msg
from criteria.phrases import fold
from vessels.models import Event, Organisation, Role, User
from vessels.pages.lookup import administrator_of, page_of
from vessels.services import invitations, log, second_factor
from vessels.text import stored
from vessels.text.language import say


class OrganisationForm(forms.ModelForm):
    class Meta:
        model = Organisation
        fields = ["name", "kind"]
        labels = {"name": _("Name"), "kind": _("Kind")}


class PersonForm(forms.ModelForm):
    email = forms.EmailField(label=_("Email"), help_text=_("The link to choose a password is sent here."))
    unlock = forms.BooleanField(label=_("Lift a lock-out"), required=False)
    forget_code = forms.BooleanField(label=_("Remove the second factor, which they have lost"), required=False)

    class Meta:
        model = User
        fields = ["username", "first_name", "last_name", "email", "organisation", "role", "is_active"]
        help_texts = {"is_active": _("Untick to end their sign-in and their API tokens. Their records stay.")}
        labels = {"organisation": _("Organisation"), "role": _("Role")}

    def __init__(self, *args: Any, editor: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.pk:
            del self.fields["unlock"], self.fields["forget_code"]
        if self.instance == editor:  # or the last administrator could lock everyone out
            for name in ("organisation", "role", "is_active"):
                self.fields[name].disabled = True


def people(request: HttpRequest) -> HttpResponse:
    editor = administrator_of(request)
    form = OrganisationForm(request.POST or None)
    if form.is_valid():
        with transaction.atomic():
            log.administered(editor, msg("Added the organisation “{name}”", name=form.save()))
        messages.success(request, say(msg("“{name}” is added. Now add its people.", name=form.instance)))
        return redirect("people")
    members = User.objects.select_related("organisation").order_by("organisation__name", "username")
    context = {"form": form, "page": page_of(request, members), "organisations": Organisation.objects.all()}
    return render(request, "people.html", context)


def organisation(request: HttpRequest, pk: int) -> HttpResponse:
    editor, edited = administrator_of(request), get_object_or_404(Organisation, pk=pk)
    old_name, form = edited.name, OrganisationForm(request.POST or None, instance=edited)
    if edited.members.exists() or edited.vessels.exists():  # or a yard's people could become the society's
        form.fields["kind"].disabled = True
        form.fields["kind"].help_text = _("It cannot be changed once there are people or vessels.")
    if not form.is_valid():
        return render(request, "organisation.html", {"form": form})
    if form.has_changed():
        with transaction.atomic():
            edited.save(update_fields=["name", "kind"])
            for vessel in edited.vessels.all():  # she is searched for by her yard's name too
                vessel.search_text = vessel.search_text.removesuffix(fold(old_name)) + fold(edited.name)
                vessel.save(update_fields=["search_text"])
            kind = stored.label(Organisation.Kind(edited.kind).label)
            detail = msg(
                "Saved the organisation “{old}” as “{name}”: {kind}", old=old_name, name=edited.name, kind=kind
            )
            log.administered(editor, detail)
    messages.success(request, say(msg("“{name}” is saved.", name=edited)))
    return redirect("people")


def person(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    editor = administrator_of(request)
    form = PersonForm(request.POST or None, instance=get_object_or_404(User, pk=pk) if pk else None, editor=editor)
    if not form.is_valid():
        return render(request, "person.html", {"form": form})
    with transaction.atomic():
        member = form.save()
        standing = stored.label(Role(member.role).label) if member.is_active else msg("Deactivated")
        log.administered(
            editor,
            msg(
                "Saved “{name}” of “{organisation}”: {standing}",
                name=member.username,
                organisation=member.organisation,
                standing=standing,
            ),
        )
        if form.cleaned_data.get("unlock"):
            axes.reset(username=member.username)
        if form.cleaned_data.get("forget_code"):
            second_factor.remove(editor, member)
    if pk:
        messages.success(request, say(msg("“{name}” is saved.", name=member)))
    elif invitations.invite(member):
        messages.success(request, say(msg("“{name}” is added, and invited by email.", name=member)))
    else:
        messages.error(
            request,
            say(msg("“{name}” is added, but no email could be sent. They can use “Forgotten password”.", name=member)),
        )
    return redirect("people")


def log_page(request: HttpRequest) -> HttpResponse:
    administrator_of(request)
    return render(
        request, "log.html", {"page": page_of(request, Event.objects.filter(revision=None).select_related("actor"))}
    )
