"""The remarks on a revision, and their threads."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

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


def _page(
    request: HttpRequest, revision: Revision, form: RemarkForm, refusal: Refusal | None, at: int = 0
) -> HttpResponse:
    user, files = user_of(request), dict(revision.documents.values_list("name", "pk"))
    shown = [
        {
            "remark": each,
            "steps": workflow.steps_for(user, revision, each),
            "title": form.titles.get(each.criterion, each.criterion),
            "file": files.get(each.document),
        }
        for each in service.of(user, revision)
    ]
    context = {
        "revision": revision,
        "tab": "remarks",
        "shown": shown,
        "form": form,
        "refusal": refusal,
        "refused_at": at,
    }
    context |= {"may_remark": "remark" in workflow.actions_for(user, revision), "kinds": Remark.Kind.choices}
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
