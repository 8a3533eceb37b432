"""Signing in through the society's OpenID Connect provider. It only names the person: accounts and roles stay here."""

from typing import Any

import jwt
import requests
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from mozilla_django_oidc import auth, views

from criteria.messages import msg
from vessels.models import User
from vessels.text.language import say


class Backend(auth.OIDCAuthenticationBackend):
    def verify_token(self, token: str, **more: Any) -> Any:
        """The library checks the signature and the nonce, but not whom the token is from or for."""
        claims = super().verify_token(token, **more)
        audience = claims.get("aud")
        is_ours = settings.OIDC_RP_CLIENT_ID in (audience if isinstance(audience, list) else [audience])
        return claims if is_ours and claims.get("iss") == settings.OIDC_ISSUER else None

    def filter_users_by_claims(self, claims: dict[str, Any]) -> Any:
        if claims.get("email_verified") is not True or not claims.get("email"):
            return User.objects.none()
        return User.objects.filter(email__iexact=claims["email"], is_active=True)

    def get_user(self, user_id: int) -> User | None:
        """Deactivating a person ends their session, as it does after a password."""
        return User.objects.filter(pk=user_id, is_active=True).first()


class _Callback(views.OIDCAuthenticationCallbackView):
    def get(self, request: HttpRequest) -> Any:
        try:
            return super().get(request)
        except (requests.RequestException, jwt.PyJWTError):
            return self.login_failure()

    def login_failure(self) -> HttpResponse:
        why = msg("Single sign-on did not succeed. It needs an active account here with your verified email address.")
        messages.error(self.request, say(why))
        return redirect("login")


@login_not_required
def step(request: HttpRequest, is_answer: bool = False) -> Any:
    if not settings.OIDC_RP_CLIENT_ID:
        raise Http404
    view = _Callback if is_answer else views.OIDCAuthenticationRequestView
    return view.as_view()(request)
