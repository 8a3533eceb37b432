"""What stands above a draft's pages: a reading under way, the last change, and what is still missing."""

from typing import Any

from django import template

from vessels.models import Event, Revision
from vessels.pages.inputs import checklist
from vessels.services import sources

register = template.Library()


@register.filter
def draft_state(draft: Revision) -> dict[str, Any]:
    return {
        "job": sources.under_way(draft),
        "unread": sources.unread(draft),
        "last_change": draft.events.filter(action=Event.Action.EDITED).order_by("-id").first(),
        "lacks": [section for section in checklist(draft) if section["lacks"]],
    }
