"""What a yard states on a draft's Hull tab."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from criteria.booklet.hull import HullFile
from criteria.messages import msg
from vessels import workflow
from vessels.pages.lookup import revision_for, user_of, valid
from vessels.services import hulls
from vessels.text.language import say


class Decimal(forms.FloatField):
    """With a point or a comma."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "size": 6})

    def to_python(self, value: Any) -> Any:
        return super().to_python(value.replace(",", ".") if isinstance(value, str) else value)


class PlatingForm(forms.Form):
    shell = Decimal(label=_("Mean shell thickness (mm)"), min_value=0, max_value=100, required=False)
    appendages = Decimal(label=_("Appendages (per cent of her volume)"), min_value=0, max_value=3, required=False)

    @classmethod
    def of(cls, hull: HullFile) -> "PlatingForm":
        return cls(
            initial={"shell": f"{1000 * hull.shell_thickness:g}", "appendages": f"{100 * hull.appendage_allowance:g}"}
        )


@require_POST
def parts(request: HttpRequest, pk: int) -> HttpResponse:
    user, draft = user_of(request), revision_for(request, pk)
    workflow.require("edit", user, draft)
    plating = valid(PlatingForm(request.POST))
    enclosed = {int(place) for place in request.POST.getlist("enclosed") if place.isdecimal() and len(place) < 9}
    shell, allowance = round((plating["shell"] or 0) / 1000, 6), round((plating["appendages"] or 0) / 100, 6)
    hulls.state_parts(user, draft, request.POST.get("seen", ""), enclosed, shell, allowance)
    messages.success(request, say(msg("It is saved, and she is being checked again.")))
    return redirect(draft)


@require_POST
def placement(request: HttpRequest, pk: int) -> HttpResponse:
    hulls.accept_placement(user_of(request), revision_for(request, pk), request.POST.get("seen", ""))
    messages.success(request, say(msg("The hull is placed anew. Check it against her lines.")))
    return redirect("hull", pk)
