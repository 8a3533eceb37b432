"""Sending emails and webhooks, and trying again when they fail."""

from datetime import timedelta

from django.conf import settings
from django.core.mail import send_mail
from django.utils import timezone
from urllib3.exceptions import HTTPError

from criteria.messages import Message
from vessels.models import Delivery, Event, Remark, RunState, User
from vessels.services import jobs, webhooks
from vessels.text.language import say, speaking

RETRY_MINUTES = (1, 5, 30, 120, 480, 1440)


def execute(delivery_id: int) -> None:
    if (delivery := jobs.claim(Delivery, delivery_id)) is None:
        return
    try:
        if delivery.webhook:
            webhooks.call(delivery.webhook, delivery.event)
        elif delivery.recipient:
            _email(delivery.recipient, delivery.event)
    except (OSError, HTTPError, ValueError) as error:
        again = {}
        if delivery.failures < len(RETRY_MINUTES):
            due = timezone.now() + timedelta(minutes=RETRY_MINUTES[delivery.failures])
            again = {"state": RunState.QUEUED, "due_at": due, "attempts": 0}
        jobs.finish(delivery, error=_in_brief(error), failures=delivery.failures + 1, **again)
    else:
        jobs.finish(delivery, error="")


def _in_brief(error: Exception) -> str:
    words = str(error)
    return words if isinstance(words, Message) else words[:300] or type(error).__name__


def _email(user: User, event: Event) -> None:
    revision = event.revision
    assert revision is not None
    with speaking(user.language or settings.LANGUAGE_CODE):
        subject = f"{revision.vessel}, {say(revision)}: {event}"
        sent = Remark.objects.filter(pk__in=event.seals.get("together", [event.remark_id]))
        remarks = (f"{say(remark)}\n{remark.text}" for remark in sent)
        lines = [subject, *remarks, say(event.detail_words), settings.PORTAL_URL + revision.get_absolute_url()]
    send_mail(" ".join(subject.split()), "\n\n".join(filter(None, lines)), None, [user.email])
