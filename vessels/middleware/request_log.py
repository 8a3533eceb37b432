"""One line in the server's log for each request."""

import logging
import time
import uuid
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

logger = logging.getLogger("vessels.requests")
Handler = Callable[[HttpRequest], HttpResponse]


def log_request(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        began, response = time.perf_counter(), get_response(request)
        response["X-Request-ID"] = request_id = uuid.uuid4().hex[:16]
        # The route, not the path: a path can hold a reset token or a tracking number.
        route = request.resolver_match.route if request.resolver_match else ""
        user = getattr(getattr(request, "_cached_user", None) or vars(request).get("caller"), "pk", None)
        about = {"request_id": request_id, "method": request.method, "route": route, "status": response.status_code}
        logger.info(
            "%s /%s",
            request.method,
            route,
            extra=about | {"ms": round(1000 * (time.perf_counter() - began)), "user": user},
        )
        return response

    return middleware
