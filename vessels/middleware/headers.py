"""What a browser may load and keep."""

import re
from base64 import b64encode
from collections.abc import Callable
from functools import cache
from hashlib import sha256
from pathlib import Path

from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse

Handler = Callable[[HttpRequest], HttpResponse]


@cache
def _policy() -> str:
    """Plotly adds two stylesheets of its own: an empty one that it fills by script, and one that it carries."""
    carried = re.findall(
        rb"\.textContent='(\.maplibregl-.*?)',document", Path(str(finders.find("plotly/plotly.min.js"))).read_bytes()
    )
    sheets = " ".join(f"'sha256-{b64encode(sha256(sheet).digest()).decode()}'" for sheet in (b"", *carried))
    return (
        f"default-src 'none'; script-src 'self'; style-src 'self' {sheets}; img-src 'self' data: blob:; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    )


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.setdefault("Content-Security-Policy", _policy())
        response.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware
