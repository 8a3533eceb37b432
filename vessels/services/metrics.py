"""The queues in figures, from the database, which is the truth about them."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.db.models import Count, Min
from django.utils import timezone

from vessels.models import CheckRun, Conversion, DamageChunk, Delivery, Import, Printing, Recheck, Revision, RunState
from vessels.models.revisions import UNDER_REVIEW
from vessels.services import jobs

KINDS: dict[str, Any] = {
    "check": CheckRun,
    "conversion": Conversion,
    "damage_chunk": DamageChunk,
    "document": Printing,
    "recheck": Recheck,
    "import": Import,
    "delivery": Delivery,
}
STALLED_AFTER = timedelta(minutes=2)


def is_stalled(is_long: bool = False) -> bool:
    """A job of this lane has waited two minutes, in which none of the lane's workers has spoken."""
    since = timezone.now() - STALLED_AFTER
    is_waiting = any(jobs.waiting(kind).filter(is_long=is_long, due_at__lt=since).exists() for kind in KINDS.values())
    heard = (kind._default_manager.filter(is_long=is_long, touched_at__gte=since) for kind in KINDS.values())
    # A check is marked as flooding by a quick worker, as it hands her to the long ones.
    return is_waiting and not any(
        each.exclude(state__in=(RunState.QUEUED, RunState.FLOODING)).exists() for each in heard
    )


def lines() -> Iterator[str]:
    """In Prometheus's text format."""
    now = timezone.now()
    yield "# TYPE portal_jobs gauge"
    for name, kind in KINDS.items():
        counts = dict(kind._default_manager.order_by().values_list("state").annotate(Count("pk")))
        yield from (f'portal_jobs{{kind="{name}",state="{state}"}} {counts.get(state, 0)}' for state in RunState.values)
    yield "# TYPE portal_oldest_waiting_seconds gauge"
    for name, kind in KINDS.items():
        oldest = jobs.waiting(kind).aggregate(due=Min("due_at"))["due"] or now
        yield f'portal_oldest_waiting_seconds{{kind="{name}"}} {(now - oldest).total_seconds():.1f}'
    waiting = Revision.objects.filter(state__in=UNDER_REVIEW)
    yield "# TYPE portal_under_review gauge"
    yield f"portal_under_review {waiting.count()}"
    yield "# TYPE portal_overdue gauge"
    yield f"portal_overdue {waiting.filter(due__lt=timezone.localdate()).count()}"
