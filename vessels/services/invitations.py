"""Letting a new person choose their own password."""

import logging
import secrets

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core.mail import send_mail
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from criteria.messages import msg
from vessels.models import User
from vessels.text.language import say, speaking

logger = logging.getLogger(__name__)


def password_link(user: User) -> str:
    """Locks the account with a password that nobody knows; Django sends no reset to an account that has none."""
    user.set_password(secrets.token_urlsafe(32))
    user.save(update_fields=["password"])
    key = [urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)]
    return settings.PORTAL_URL + reverse("password_reset_confirm", args=key)


def invite(user: User) -> bool:
    """Whether the email went."""
    opening = msg(
        "You have an account on the Stability Portal, as {name}. Choose your password here:", name=user.username
    )
    with speaking(user.language or settings.LANGUAGE_CODE):
        subject, body = say(msg("Your Stability Portal account")), f"{say(opening)}\n\n{password_link(user)}"
    try:
        send_mail(subject, body, None, [user.email])
    except OSError:
        logger.exception("The invitation to user %s could not be sent", user.pk)
        return False
    return True
