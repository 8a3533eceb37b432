"""A yard's webhooks: asked for by the yard, allowed by an administrator, signed on every call."""

import hmac
import ipaddress
import json
import secrets
import socket
import time
from urllib.parse import urlsplit

import urllib3
from django.db import transaction
from django.db.models import QuerySet

from criteria.messages import msg
from vessels.models import Event, User, Webhook
from vessels.refusals import NotAllowed, Refusal
from vessels.services import log

MAX_WEBHOOKS, TIMEOUT = 10, 10


def visible_to(user: User) -> QuerySet[Webhook]:
    hooks = Webhook.objects.select_related("yard")
    return hooks if user.is_administrator else hooks.filter(yard=user.organisation_id)


@transaction.atomic
def add(user: User, url: str) -> Webhook:
    if not user.is_yard:
        raise NotAllowed(msg("Only a yard has webhooks."))
    address = urlsplit(url)
    if address.scheme not in ("http", "https") or not address.hostname or "@" in address.netloc:
        raise Refusal.about("url", msg("Give an http or https address, with no name or password in it."))
    if user.organisation.webhooks.count() >= MAX_WEBHOOKS:
        raise Refusal.about("url", msg("A yard has at most {most} webhooks. Remove one.", most=MAX_WEBHOOKS))
    log.administered(user, msg("Asked for the webhook “{address}”", address=url))
    return user.organisation.webhooks.create(url=url, secret=secrets.token_hex(32))


@transaction.atomic
def allow(user: User, hook: Webhook, allowed: bool) -> None:
    if not user.is_administrator:
        raise NotAllowed(msg("Only an administrator may allow an address."))
    hook.allowed = allowed
    hook.save(update_fields=["allowed"])
    log.administered(
        user,
        msg("Allowed the webhook “{address}”", address=hook)
        if allowed
        else msg("Stopped the webhook “{address}”", address=hook),
    )


@transaction.atomic
def remove(user: User, hook: Webhook) -> None:
    log.administered(user, msg("Removed the webhook “{address}”", address=hook))
    hook.delete()


def call(hook: Webhook, event: Event) -> None:
    """Raises unless the answer is 2xx. A redirect is not followed: its address was never allowed."""
    if not hook.allowed:
        raise ValueError(msg("The address is no longer allowed."))
    revision, address = event.revision, urlsplit(hook.url)
    assert revision is not None and address.hostname
    told = {"id": event.pk, "action": event.action, "at": event.at.isoformat(), "detail": event.detail}
    told |= {"submission": revision.pk, "vessel": revision.vessel_id, "remark": event.remark_id}
    body, now = json.dumps(told).encode(), str(int(time.time()))
    signature = hmac.new(hook.secret.encode(), now.encode() + b"." + body, "sha256").hexdigest()
    headers = {"Host": address.netloc, "Content-Type": "application/json"}
    headers |= {"X-Portal-Timestamp": now, "X-Portal-Signature": f"sha256={signature}"}
    port = address.port or (443 if address.scheme == "https" else 80)
    host, path = _resolved(address.hostname, port), address._replace(scheme="", netloc="", fragment="").geturl()
    pool = (
        urllib3.HTTPSConnectionPool(host, port, server_hostname=address.hostname)
        if address.scheme == "https"
        else urllib3.HTTPConnectionPool(host, port)
    )
    with pool:
        answer = pool.urlopen(
            "POST", path or "/", body, headers, retries=False, redirect=False, timeout=TIMEOUT, preload_content=False
        )
        answer.close()
    if not 200 <= answer.status < 300:
        raise ValueError(msg("The address answered with status {status}.", status=answer.status))


def _resolved(host: str, port: int) -> str:
    """The yard controls its own name, and could point it into the society's network after it was allowed."""
    found = ipaddress.ip_address(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][4][0])
    if found.is_link_local or not (found.is_global or host in (str(found), "localhost")):
        raise ValueError(
            msg("Its name leads to a private address. Such an address must be given, and allowed, in figures.")
        )
    return str(found)
