"""One-time codes from an authenticator (RFC 6238)."""

import hmac
import time
from datetime import timedelta

import pyotp
from django.conf import settings
from django.db import transaction
from django.utils import timezone

from criteria.messages import msg
from vessels.models import User
from vessels.refusals import Refusal, TooMany
from vessels.services import log

STEP_SECONDS = 30


def is_required(user: User) -> bool:
    return settings.REQUIRE_SECOND_FACTOR and not user.is_yard


def _step_of(code: str, secret: str, after: int) -> int | None:
    """The unused step of time that this code belongs to, if any."""
    codes, given, now = pyotp.HOTP(secret), "".join(code.split()).encode(), int(time.time() // STEP_SECONDS)
    for step in (now - 1, now, now + 1):  # clocks differ a little
        if step > after and hmac.compare_digest(codes.at(step).encode(), given):
            return step
    return None


def confirm(user: User, code: str, new_secret: str = "") -> None:
    """Raises unless the code is right and unused. With `new_secret`, that becomes the user's."""
    with transaction.atomic():
        user, now = User.objects.select_for_update(no_key=True).get(pk=user.pk), timezone.now()
        if user.code_failed_at and now - user.code_failed_at > timedelta(minutes=settings.LOCKOUT_MINUTES):
            user.code_failures = 0
        if user.code_failures >= settings.AXES_FAILURE_LIMIT:
            raise TooMany(
                msg("Too many wrong codes. Try again in {minutes} minutes.", minutes=settings.LOCKOUT_MINUTES)
            )
        used = _step_of(code, new_secret or user.code_secret, after=user.code_last_step)
        if used:
            user.code_last_step, user.code_failures, user.code_secret = used, 0, new_secret or user.code_secret
        else:
            user.code_failures, user.code_failed_at = user.code_failures + 1, now
        user.save(update_fields=["code_last_step", "code_failures", "code_failed_at", "code_secret"])
        if used and new_secret:
            log.administered(user, msg("Set up a second factor"))
    if not used:
        raise Refusal(msg("This code is wrong, or has been used. Give the one that the authenticator now shows."))


@transaction.atomic
def remove(administrator: User | None, user: User) -> None:
    User.objects.filter(pk=user.pk).update(code_secret="", code_failures=0)
    log.administered(administrator, msg("Removed the second factor of “{name}”", name=user.username))
