"""The remarks on a revision, and their threads."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from criteria.messages import msg
from criteria.phrases import listing
from vessels import workflow
from vessels.models import Remark, Revision
from vessels.pages.lookup import overview_of, refusal_of, revision_for, user_of, valid
from vessels.refusals import Refusal
from vessels.services import remarks as service
from vessels.text.language import say


class RemarkForm(forms.Form):
    kind = forms.ChoiceField(label=_("Kind"), choices=Remark.Kind)
    condition = forms.ChoiceField(label=_("Condition"), required=False)
    criterion = forms.ChoiceField(label=_("Criterion"), required=False)
    document = forms.ChoiceField(label=_("File"), required=False)
    page = forms.IntegerField(label=_("Page"), required=False, min_value=1, max_value=100_000)
    text = forms.CharField(label=_("Remark"), max_length=service.MAX_TEXT, widget=forms.Textarea({"rows": 3}))

    def __init__(self, data: Any, revision: Revision, **more: Any) -> None:
        super().__init__(data, label_suffix="", **more)
        result = overview_of(revision)
        self.titles = {k.id: say(k.title) for c in (result.conditions if result else ()) for k in c.criteria}
        choices = {
            "condition": [(name, name) for name in revision.conditions.values_list("name", flat=True)],
            "criterion": list(self.titles.items()),
            "document": [(name, name) for name in revision.documents.values_list("name", flat=True)],
        }
        for name, offered in choices.items():
            self.fields[name].choices = [("", "–"), *offered]  # type: ignore[attr-defined]


class StepForm(forms.Form):
    step = forms.ChoiceField(label=_("Step"), choices=[(step, step) for step in workflow.REMARK_STEPS])
    text = forms.CharField(label=_("Remark"), required=False, max_length=service.MAX_TEXT)
    kind = forms.ChoiceField(label=_("Kind"), choices=Remark.Kind, required=False)


class FindingForm(forms.Form):
    finding = forms.IntegerField(label=_("Finding"))
    check = forms.IntegerField(label=_("Check"))


class Numbers(forms.TypedMultipleChoiceField):
    """The service says which of them it does not know."""

    def __init__(self, **more: Any) -> None:
        super().__init__(coerce=int, required=False, **more)

    def valid_value(self, value: Any) -> bool:
        return str(value).isdecimal() and len(str(value)) < 10


class FindingsForm(forms.Form):
    findings = Numbers(label=_("Findings"))
    check = forms.IntegerField(label=_("Check"))


class DraftsForm(forms.Form):
    remarks = Numbers(label=_("Remarks"))


def _page(
    request: HttpRequest, revision: Revision, form: RemarkForm, refusal: Refusal | None, at: int = 0
) -> HttpResponse:
    user, files = user_of(request), dict(revision.documents.values_list("name", "pk"))
    shown: list[dict[str, Any]] = [
        {
            "remark": each,
            "steps": workflow.steps_for(user, revision, each),
            "title": form.titles.get(each.criterion, each.criterion),
            "file": files.get(each.document),
        }
        for each in service.of(user, revision)
    ]
    context: dict[str, Any] = {
        "revision": revision,
        "tab": "remarks",
        "shown": shown,
        "form": form,
        "refusal": refusal,
        "refused_at": at,
    }
    context |= {"may_remark": "remark" in workflow.actions_for(user, revision), "kinds": Remark.Kind.choices}
    if context["may_remark"]:
        findings = service.findings_of(revision)
        context["findings"] = list(zip(findings, service.made_of(revision, findings), strict=True))
        context["drafts"] = [each["remark"] for each in shown if "send" in each["steps"]]
    context["typed"] = request.POST.get("text", "")
    return render(request, "review/remarks.html", context, status=refusal.status if refusal else 200)


def _show(revision: Revision, remark: Remark) -> HttpResponse:
    return redirect(f"{reverse('remarks', args=[revision.pk])}#remark-{remark.pk}")


def remarks(request: HttpRequest, pk: int) -> HttpResponse:
    user, revision = user_of(request), revision_for(request, pk)
    form = RemarkForm(request.POST if request.method == "POST" else None, revision, initial=request.GET.dict())
    try:
        if form.is_valid():
            draft = service.Draft(**form.cleaned_data, internal="internal" in request.POST)
            return _show(revision, service.add(user, revision, draft, send="send" in request.POST))
    except Refusal as refusal:
        return _page(request, revision, form, refusal)
    return _page(request, revision, form, None)


@require_POST
def from_finding(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    given = valid(FindingForm(request.POST))
    return _show(revision, service.from_finding(user_of(request), revision, given["finding"], given["check"]))


@require_POST
def from_findings(request: HttpRequest, pk: int) -> HttpResponse:
    user, revision, send = user_of(request), revision_for(request, pk), "send" in request.POST
    workflow.require("remark", user, revision)
    try:
        given = valid(FindingsForm(request.POST))
        made = service.from_findings(user, revision, given["findings"], given["check"], send)
    except Refusal as refusal:
        return _page(request, revision, RemarkForm(None, revision), refusal)
    return _sent(request, revision, made) if send else _show(revision, made[0])


@require_POST
def send_drafts(request: HttpRequest, pk: int) -> HttpResponse:
    """Each as it now stands in its box."""
    user, revision = user_of(request), revision_for(request, pk)
    workflow.require("remark", user, revision)
    try:
        with transaction.atomic():
            ids = valid(DraftsForm(request.POST))["remarks"]
            for remark in service.of(user, revision).filter(pk__in=ids, state=Remark.State.DRAFT):
                _keep_typed(request, revision, remark)
            sent = service.send_together(user, revision, ids)
    except Refusal as refusal:
        return _page(request, revision, RemarkForm(None, revision), refusal)
    return _sent(request, revision, sent)


def _keep_typed(request: HttpRequest, revision: Revision, remark: Remark) -> None:
    text, kind = (request.POST.get(f"{name}-{remark.pk}", getattr(remark, name)) for name in ("text", "kind"))
    given = valid(StepForm({"step": "edit", "text": text, "kind": kind}))
    if (given["text"], given["kind"]) != (remark.text, remark.kind):
        service.take(user_of(request), revision, remark, "edit", given["text"], given["kind"])


def _sent(request: HttpRequest, revision: Revision, sent: list[Remark]) -> HttpResponse:
    numbers = listing((str(remark.number) for remark in sent), most=20)
    messages.success(request, say(msg("These remarks are with the yard: {numbers}.", numbers=numbers)))
    return redirect("remarks", revision.pk)


@require_POST
def step(request: HttpRequest, pk: int, remark_id: int) -> HttpResponse:
    user, revision = user_of(request), revision_for(request, pk)
    remark = get_object_or_404(service.of(user, revision), pk=remark_id)

    def take() -> None:
        given = valid(StepForm(request.POST))
        if given["step"] == "send" and given["text"]:  # as it now stands in the box
            service.take(user, revision, remark, "edit", given["text"], given["kind"])
        text = "" if given["step"] in ("send", "delete") else given["text"]
        service.take(user, revision, remark, given["step"], text, given["kind"])

    if refusal := refusal_of(take):
        return _page(request, revision, RemarkForm(None, revision), refusal, remark.pk)
    return _show(revision, remark)
