"""Assigning, deciding, countersigning and withdrawing."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _

from criteria.messages import msg
from vessels import workflow
from vessels.http.downloads import attachment
from vessels.models import Decision, Remark, Revision, State, User
from vessels.pages.lookup import refusal_of, result_of, revision_for, user_of
from vessels.refusals import Refusal
from vessels.services import assignments, decisions, previews, records, remarks, scope
from vessels.services.scope import Approval
from vessels.text import formatting, language
from vessels.text.account import Accepted, Account
from vessels.text.language import say

STEPS = ("approve", "return", "reject", "countersign", "decline", "withdraw", "preview")


class DecisionForm(forms.Form):
    decision = forms.ChoiceField(choices=[(step, step) for step in STEPS])
    check = forms.IntegerField(widget=forms.HiddenInput)
    reason = forms.CharField(
        label=_("Reason or justification"),
        required=False,
        max_length=decisions.MAX_REASON,
        widget=forms.Textarea({"rows": 4}),
    )
    stage = forms.ChoiceField(label=_("Stage"), required=False)
    scope = forms.MultipleChoiceField(label=_("Scope"), required=False, widget=forms.CheckboxSelectMultiple)
    covers = forms.ChoiceField(label=_("Covers"), required=False)
    loading_conditions = forms.MultipleChoiceField(
        label=_("Loading conditions"), required=False, widget=forms.CheckboxSelectMultiple
    )
    booklet_file = forms.ChoiceField(label=_("PDF to stamp"), required=False)
    conditions_of_approval = forms.CharField(
        label=_("Conditions of approval, one a line"),
        required=False,
        max_length=decisions.MAX_REASON,
        widget=forms.Textarea({"rows": 3}),
    )
    acknowledged = forms.BooleanField(
        label=_("I have read these assumptions and warnings, and I accept them"), required=False
    )

    def __init__(self, data: Any, revision: Revision) -> None:
        result = result_of(revision)
        names = [each.name for each in result.conditions] if result else []
        checked = scope.checked(result) if result else []
        self.is_proposed = revision.state == State.COUNTERSIGNING
        self.scopes = result.scopes if result else []
        self.errors_found = [each for each in result.findings if each.severity == "error"] if result else []
        self.to_accept = records.to_accept(revision, result) if result else Accepted()
        initial = {"check": revision.run_id, "scope": checked, "loading_conditions": names}
        super().__init__(data, initial=initial, label_suffix="")
        choices = {
            "stage": [(key, say(words)) for key, words in formatting.STAGES.items()],
            "scope": [(key, say(formatting.SCOPES[key])) for key in checked],
            "covers": [(key, say(words)) for key, words in formatting.COVERS.items()],
            "loading_conditions": [(name, name) for name in names],
            "booklet_file": [(pdf.name, pdf.name) for pdf in scope.printed_booklets(revision)],
        }
        for name, offered in choices.items():
            self.fields[name].choices = offered  # type: ignore[attr-defined]

    def clean(self) -> None:
        given = self.cleaned_data
        step = given.get("decision")
        if step in ("approve", "countersign") and self.to_accept and not given.get("acknowledged"):
            self.add_error("acknowledged", _("To approve, tick this once you have read them."))
        if step not in ("approve", "preview") or self.is_proposed:
            return
        # To the service, none means all. Here it would mean that the surveyor had unticked them.
        needed = ["scope"] if given.get("covers") == "limit_curves" else ["scope", "loading_conditions"]
        for name in needed:
            if self.initial[name] and not given.get(name):
                self.add_error(name, _("Tick at least one."))

    def take(self, user: User, revision: Revision) -> None:
        given = self.cleaned_data
        step, reason = given["decision"], given["reason"]
        if step == "countersign":
            decisions.countersign(user, revision, given["check"])
        elif step == "decline":
            decisions.decline(user, revision, reason)
        elif step == "withdraw":
            decisions.withdraw(user, revision, reason)
        else:
            decisions.decide(user, revision, step, reason, given["check"], self._approval())

    def preview(self, user: User, revision: Revision) -> HttpResponse:
        content = previews.letter_of(user, revision, self.cleaned_data["reason"], self._approval(), language.current())
        return attachment(content, "letter-preview.pdf", "application/pdf")  # type: ignore[return-value]

    def _approval(self) -> Approval:
        given = self.cleaned_data
        names = ("stage", "scope", "covers", "loading_conditions", "booklet_file")
        chosen = {name: given[name] for name in names if given[name]}
        return Approval(**chosen, conditions_of_approval=given["conditions_of_approval"].splitlines())


def decide(request: HttpRequest, pk: int) -> HttpResponse:
    user, revision, refusal = user_of(request), revision_for(request, pk), None
    workflow.require_role(workflow.TRANSITIONS["approve"], user)
    form = DecisionForm(request.POST if request.method == "POST" else None, revision)
    status = 400 if form.errors else 200
    if form.is_valid():
        try:
            if form.cleaned_data["decision"] == "preview":
                return form.preview(user, revision)
            form.take(user, revision)
        except Refusal as error:
            refusal, status = error, error.status
        else:
            messages.success(request, say(msg("The decision is recorded.")))
            return redirect(revision)
    on_it = Remark.objects.on(revision)
    context = {
        "revision": revision,
        "form": form,
        "refusal": refusal,
        "actions": workflow.actions_for(user, revision),
        "proposal": revision.proposals.last() if revision.state == State.COUNTERSIGNING else None,
        "blocking": on_it.blocking(),
        "unsent": on_it.filter(state=Remark.State.DRAFT, internal=False),
        "carried": remarks.for_the_letter(revision),
    }
    return render(request, "review/decision.html", context, status=status)


def record(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    decision = get_object_or_404(Decision, revision=revision)
    context = {"revision": revision, "decision": decision, "record": decision.record}
    return render(request, "review/record.html", context | {"account": Account.in_record(decision.record)})


class AssignmentForm(forms.Form):
    surveyor = forms.ModelChoiceField(assignments.surveyors(), label=_("Surveyor"), required=False)
    countersigner = forms.ModelChoiceField(
        assignments.surveyors(), label=_("Second surveyor, who must countersign"), required=False
    )
    due = forms.DateField(label=_("Due"), required=False, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))


def assign(request: HttpRequest, pk: int) -> HttpResponse:
    user, revision, refusal = user_of(request), revision_for(request, pk), None
    workflow.require("assign", user, revision)
    now = {"surveyor": revision.surveyor_id or user.pk, "countersigner": revision.countersigner_id, "due": revision.due}
    form = AssignmentForm(request.POST if request.method == "POST" else None, initial=now)
    if form.is_valid():
        refusal = refusal_of(lambda: assignments.assign(user, revision, **form.cleaned_data))
        if refusal is None:
            return redirect(revision)
    return render(request, "review/assign.html", {"revision": revision, "form": form, "refusal": refusal})


def workload(request: HttpRequest) -> HttpResponse:
    if user_of(request).is_yard:
        raise Http404
    return render(request, "workload.html", {"loads": assignments.workload()})
