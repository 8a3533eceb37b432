"""API tokens. Only a hash is stored; 256 random bits need no slow one."""

import hashlib
import secrets
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from criteria.messages import msg
from vessels.models import ApiToken, User
from vessels.services import log


def _hash(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


@transaction.atomic
def issue(user: User, name: str) -> tuple[ApiToken, str]:
    """The token, and its secret, which cannot be shown again."""
    secret = secrets.token_hex(32)
    log.administered(user, msg("Made the token “{name}”", name=name))
    return ApiToken.objects.create(user=user, name=name, prefix=secret[:8], sha256=_hash(secret)), secret


@transaction.atomic
def revoke(token: ApiToken) -> None:
    if ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        log.administered(token.user, msg("Revoked the token “{name}”", name=token))


def find(secret: str) -> ApiToken | None:
    live = ApiToken.objects.filter(revoked_at=None, user__is_active=True).select_related("user")
    if settings.TOKEN_DAYS:
        live = live.filter(created_at__gt=timezone.now() - timedelta(days=settings.TOKEN_DAYS))
    token, now = live.filter(sha256=_hash(secret)).first(), timezone.now()
    if token and (token.last_used_at is None or now - token.last_used_at > timedelta(minutes=1)):
        ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)
    return token
