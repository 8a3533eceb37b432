"""The log: one chain of events, each written in the transaction of the action that it records."""

import hashlib
import json
from datetime import UTC
from typing import Any

from django.db import connection, transaction

from vessels.models import Decision, Event, Remark, Revision, User
from vessels.services import notices
from vessels.text.stored import template_of

FIRST = "0" * 64
CHAIN_LOCK = 0x57AB_1117


def digest(data: Any) -> str:
    """SHA-256 of JSON with sorted keys and no spaces."""
    return hashlib.sha256(json.dumps(data, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def content(event: Event) -> dict[str, Any]:
    """What its hash is of."""
    names = ("previous", "action", "revision_id", "remark_id", "actor_id", "detail", "internal", "seals")
    hashed = {"at": event.at.astimezone(UTC).isoformat(), **{name: getattr(event, name) for name in names}}
    if event.detail_template:  # release 0.1 wrote none, and its hashes must still hold
        hashed["detail_template"] = event.detail_template
    return hashed


@transaction.atomic(savepoint=False)
def write(revision: Revision | None, actor: User | None, action: str, detail: str = "", **more: Any) -> Event:
    """Take the vessel's lock first, never after: the chain's own is held until the transaction ends."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [CHAIN_LOCK])
    previous = Event.objects.values_list("sha256", flat=True).first() or FIRST
    event = Event(revision=revision, actor=actor, action=action, detail=detail, previous=previous, **more)
    event.detail_template = template_of(detail)
    event.sha256 = digest(content(event))
    event.save()
    notices.post(event)
    return event


def administered(actor: User | None, detail: str) -> None:
    write(None, actor, Event.Action.ADMINISTERED, detail, internal=True)


# What an event vouches for. Each is read back from the database, as `verify_records` will read it.


def of_revision(revision: Revision) -> dict[str, Any]:
    stored = Revision.objects.get(pk=revision.pk)
    files = dict(stored.documents.values_list("name", "sha256"))
    seals = {"booklet": stored.booklet_sha256, "data": digest(stored.booklet_data()), "files": files}
    tie = [stored.kind, stored.approved_booklet_id, stored.instrument]
    return seals | {"instrument": digest(tie)} if stored.is_instrument else seals


def of_decision(decision: Decision) -> dict[str, Any]:
    names = ("revision_id", "run_id", "kind", "reason", "verdict", "decided_by_id", "tracking_number", "record")
    stored = Decision.objects.get(pk=decision.pk)
    when = stored.decided_at.astimezone(UTC).isoformat()
    return {"decision": digest([when, *(getattr(stored, name) for name in names)])}


def of_remark(remark: Remark) -> dict[str, Any]:
    names = ("number", "kind", "state", "text", "condition", "criterion", "document", "page", "accepted_because")
    return {"remark": digest([getattr(remark, name) for name in names])}
