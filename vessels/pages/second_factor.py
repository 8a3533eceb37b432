"""Giving a one-time code after the password, and setting that up."""

import pyotp
import segno
from django import forms
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from vessels.pages.lookup import refusal_of, user_of
from vessels.services import second_factor

PROVED, OFFERED = "second_factor", "second_factor_offered"


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Code"),
        max_length=12,
        widget=forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric", "autofocus": True}),
    )


def is_owed(request: HttpRequest) -> bool:
    user = user_of(request)
    return not request.session.get(PROVED) if user.code_secret else second_factor.is_required(user)


@never_cache
def code(request: HttpRequest) -> HttpResponse:
    user, form, refusal = user_of(request), CodeForm(request.POST or None), None
    offered = "" if user.code_secret else request.session.setdefault(OFFERED, pyotp.random_base32())
    if form.is_valid():
        refusal = refusal_of(lambda: second_factor.confirm(user, form.cleaned_data["code"], offered))
    if form.is_valid() and not refusal:
        request.session.cycle_key()
        request.session[PROVED] = True
        request.session.pop(OFFERED, None)
        onward = request.GET.get("next", "")
        return redirect(onward if onward.startswith("/") and url_has_allowed_host_and_scheme(onward, None) else "home")
    context = {"form": form, "refusal": refusal, "secret": offered}
    if offered:
        address = pyotp.TOTP(offered).provisioning_uri(
            name=user.username, issuer_name=settings.SOCIETY_NAME or "Stability Portal"
        )
        context["picture"] = segno.make(address).svg_data_uri(scale=4, light="white")
    return render(request, "registration/code.html", context, status=refusal.status if refusal else 200)
