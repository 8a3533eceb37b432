"""Who gets as far as a view: the size of the request, signing in, rate limits and the second factor."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, resolve_url
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin
from django.utils.http import urlencode

from criteria.messages import msg
from criteria.readers.text import MEGABYTE
from vessels.http import rate_limits
from vessels.middleware.errors import refuse
from vessels.pages import second_factor
from vessels.refusals import NotAllowed, TooLarge, TooMany

Handler = Callable[[HttpRequest], HttpResponse]

OPEN_DOORS = ("login", "password_reset", "password_reset_confirm", "code")


def limit_request_size(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and int(length) > settings.MAX_REQUEST_BYTES:
            limit = settings.MAX_REQUEST_BYTES // MEGABYTE
            return refuse(
                request,
                TooLarge(msg("One upload may hold {limit} MB. Add the other files to the draft after.", limit=limit)),
            )
        return get_response(request)

    return middleware


class SignInRequired(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        if request.headers.get("HX-Request"):  # or the sign-in page would be swapped into part of another
            return HttpResponse(status=401, headers={"HX-Redirect": resolve_url(settings.LOGIN_URL)})
        return super().handle_no_permission(request, view_func)


class Gate(MiddlewareMixin):
    """Rate limits, and the second factor. The API counts its callers itself, once it knows their tokens."""

    def process_view(self, request: HttpRequest, view: Any, *_: Any) -> HttpResponse | None:
        name = request.resolver_match.view_name if request.resolver_match else ""
        if name in ("health", "working"):
            return None
        try:
            if name == "verify" or (name in OPEN_DOORS and request.method == "POST"):
                rate_limits.count("public", rate_limits.client_address(request))
            elif not name.startswith("api:") or name in ("api:schema", "api:docs"):
                rate_limits.count("user", request.user.pk or rate_limits.client_address(request))
        except TooMany as refusal:
            return refuse(request, refusal)
        is_public = not getattr(view, "login_required", True) and not name.startswith("api:")
        if (
            is_public
            or name in ("code", "logout")
            or not (request.user.is_authenticated and second_factor.is_owed(request))
        ):
            return None
        if name.startswith("api:") or "HX-Request" in request.headers:
            return refuse(request, NotAllowed(msg("Give your one-time code first.")))
        return redirect(f"{reverse('code')}?{urlencode({'next': request.get_full_path()})}")


def locked_out(request: HttpRequest, *_: Any) -> HttpResponse:
    return refuse(
        request,
        TooMany(msg("Too many failed sign-ins. Try again in {minutes} minutes.", minutes=settings.LOCKOUT_MINUTES)),
    )
