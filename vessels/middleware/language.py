"""Which language a request is answered in."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils import translation

from vessels.text.language import speaking

Handler = Callable[[HttpRequest], HttpResponse]


def _chosen(request: HttpRequest) -> str:
    return getattr(request.user, "language", "") or translation.get_language_from_request(request)


def readers_language(get_response: Handler) -> Handler:
    """The user's own choice, else the browser's. The API speaks English."""

    def middleware(request: HttpRequest) -> HttpResponse:
        is_page = not request.path.startswith(("/api/", "/health/"))
        with speaking(_chosen(request) if is_page else "en"):
            return get_response(request)

    return middleware
