"""How a refusal or an error is shown: as a page, a part of a page, or JSON."""

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from criteria.messages import msg
from vessels.api.errors import error_body
from vessels.refusals import Refusal, TooLarge, TooMany, Unavailable, as_refusal


def refuse(request: HttpRequest, refusal: Refusal, status: int | None = None) -> HttpResponse:
    response = _refused(request, refusal, status or refusal.status)
    if isinstance(refusal, TooMany | Unavailable):
        response["Retry-After"] = "60"
    return response


def _refused(request: HttpRequest, refusal: Refusal, status: int) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(error_body(refusal), status=status)
    if request.headers.get("HX-Request"):
        return HttpResponse(render_to_string("parts/problems.html", {"refusal": refusal}), status=status)
    if status == 500 or not hasattr(request, "user"):  # without the database, or before the session is read
        return HttpResponse(render_to_string("refusal.html", {"refusal": refusal}), status=status)
    return render(request, "refusal.html", {"refusal": refusal}, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        files = settings.DATA_UPLOAD_MAX_NUMBER_FILES
        return refuse(
            request, TooLarge(msg("The request holds too much. Send at most {files} files at a time.", files=files))
        )
    return refuse(request, Refusal(msg("The request could not be understood.")))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refuse(request, Refusal(msg("There is nothing at this address."), code="not_found"), 404)


def server_error(request: HttpRequest) -> HttpResponse:
    return refuse(
        request, Refusal(msg("The portal met an error of its own, and has logged it."), code="server_error"), 500
    )


class ShowRefusals(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        refusal = as_refusal(exception)
        return refuse(request, refusal) if refusal else None
