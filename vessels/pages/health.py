"""For whatever runs and watches the portal."""

import redis
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse

from vessels.models import Organisation
from vessels.services import metrics


@login_not_required
def health(request: HttpRequest) -> JsonResponse:
    """Whether this process can serve. It accepts submissions while the broker is down, so that is not asked."""
    try:
        Organisation.objects.exists()
    except DatabaseError:
        return JsonResponse({"database": "unavailable"}, status=503)
    return JsonResponse({"database": "ok"})


@login_not_required
def working(request: HttpRequest) -> JsonResponse:
    """Whether checks are getting done."""
    try:
        found = {"database": "ok", "workers": "stalled" if metrics.is_stalled() else "ok"}
        found["long_workers"] = "stalled" if metrics.is_stalled(is_long=True) else "ok"
    except DatabaseError:
        found = {"database": "unavailable"}
    if settings.REDIS_URL:
        try:
            with redis.from_url(settings.REDIS_URL, socket_connect_timeout=2, socket_timeout=2) as broker:
                broker.ping()
            found["broker"] = "ok"
        except redis.RedisError:
            found["broker"] = "unavailable"
    return JsonResponse(found, status=200 if set(found.values()) == {"ok"} else 503)
