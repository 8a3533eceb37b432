"""Rate limits, counted by the minute in Redis, or in this process while there is none."""

import time

from django.conf import settings
from django.core.cache import caches
from django.http import HttpRequest
from redis import RedisError

from criteria.messages import msg
from vessels.refusals import TooMany


def client_address(request: HttpRequest) -> str:
    """Only what our own proxies added to X-Forwarded-For can be believed."""
    hops = [
        *filter(None, map(str.strip, request.headers.get("X-Forwarded-For", "").split(","))),
        request.META.get("REMOTE_ADDR", ""),
    ]
    return str(hops[max(len(hops) - 1 - settings.PROXIES, 0)])[:45]


def minute() -> int:
    return int(time.time() // 60)


def count(kind: str, who: object) -> None:
    """Raises TooMany past the limit of this kind."""
    if not (limit := settings.RATE_LIMITS[kind]):
        return
    key = f"rate:{kind}:{str(who).replace(' ', '')}:{minute()}"
    for cache in (caches["default"], caches["local"]):
        try:
            cache.add(key, 0, 120)
            if cache.incr(key) > limit:
                raise TooMany(
                    msg("At most {limit} such requests are taken in a minute. Wait, and try again.", limit=limit)
                )
            return
        except (RedisError, ValueError):
            continue
