"""Paging, content types and the rate limit."""

from collections.abc import Iterable
from typing import Any

from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination
from rest_framework.throttling import BaseThrottle

from vessels.http import rate_limits


class Pages(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 200


class ByCaller(BaseThrottle):
    def allow_request(self, request: Any, view: Any) -> bool:
        request._request.caller = request.user  # for the request's line in the log
        rate_limits.count("user", request.user.pk or rate_limits.client_address(request))
        return True


class AlwaysJson(DefaultContentNegotiation):
    """A client that asks for application/pdf, say, still gets its download or a JSON error."""

    def select_renderer(self, request: Any, renderers: Iterable[Any], format_suffix: str | None = None) -> Any:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type
