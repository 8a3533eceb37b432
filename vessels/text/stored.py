"""A sentence in the database: its English in one column, and its template and values in another."""

import json

from django.utils import translation
from django.utils.functional import Promise

from criteria.messages import Message, msg


def template_of(words: str) -> str:
    """JSON, kept as text: the log's hashes cover it, so the database must not rewrite its numbers."""
    return json.dumps(words.source) if isinstance(words, Message) else ""


def restored(english: str, template: str) -> str:
    """A row from release 0.1 has no template, and stays in English."""
    return Message(english, json.loads(template)) if template else english


def label(lazy: Promise | str) -> Message:
    """A model's label as a message, so that it is stored in English whoever is being served."""
    with translation.override(None):
        return msg(str(lazy))
