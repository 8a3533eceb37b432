"""A user's own account and API tokens."""

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from criteria.messages import msg
from vessels.models import User
from vessels.pages.lookup import user_of
from vessels.services import tokens
from vessels.text.language import say


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What it is for"), max_length=100)


@never_cache
def account(request: HttpRequest) -> HttpResponse:
    user, secret = user_of(request), None
    form = TokenForm(request.POST or None)
    if form.is_valid():
        secret = tokens.issue(user, form.cleaned_data["name"])[1]
        form = TokenForm()
    return render(request, "account.html", {"form": form, "secret": secret, "tokens": user.tokens.all()})


@login_not_required
@require_POST
def choose_language(request: HttpRequest) -> HttpResponse:
    """Kept with the account as well as the browser, since emails are written in it."""
    if request.POST.get("language") in dict(settings.LANGUAGES):
        User.objects.filter(pk=request.user.pk or 0).update(language=request.POST["language"])
    return set_language(request)


@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(user_of(request).tokens, pk=pk)
    tokens.revoke(token)
    messages.success(request, say(msg("The token “{name}” is revoked.", name=token.name)))
    return redirect("account")
