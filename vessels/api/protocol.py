"""Paging, content types and the rate limit."""

from collections.abc import Iterable
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination
from rest_framework.throttling import BaseThrottle

from vessels.http import rate_limits


def public(url: str) -> str:
    """At the address that users see. Behind a proxy, the request's own may be the proxy's way in."""
    if settings.ON_LOOPBACK:
        return url
    portal = urlsplit(settings.PORTAL_URL)
    return urlsplit(url)._replace(scheme=portal.scheme, netloc=portal.netloc).geturl()


class Pages(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 200

    def get_next_link(self) -> str | None:
        link = super().get_next_link()
        return link and public(link)

    def get_previous_link(self) -> str | None:
        link = super().get_previous_link()
        return link and public(link)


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
