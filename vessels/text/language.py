"""The reader's language, and messages rendered in it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from typing import Any

from django.utils import dateformat, formats, translation

from criteria.messages import Message, render

# Django's own record of the language is slow to ask, and a review screen asks a thousand times.
_spoken = ContextVar("language", default="en")
current = _spoken.get


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _spoken.set(language[:2])
    try:
        with translation.override(language):
            yield
    finally:
        _spoken.reset(token)


class _Spoken:
    """The reader's language, from Django's catalogue and formats."""

    def template(self, english: str) -> str:
        return translation.gettext(english) if english else ""

    def plural(self, one: str, many: str, count: int) -> str:
        return translation.ngettext(one, many, count)

    def number(self, written: str) -> str:
        if current() == "en":
            return written
        marks = formats.get_format("DECIMAL_SEPARATOR") + formats.get_format("THOUSAND_SEPARATOR")
        return written.translate(str.maketrans(".,", marks))

    def date(self, day: date) -> str:
        return dateformat.format(day, "j M Y")


def say(words: Any) -> str:
    """A message in the reader's language.

    A plain str is looked up whole, since a message with no values is stored as its English alone. So a user's words
    come here only as `typed`, or as a value of a message.
    """
    text = "" if words is None else str(words)
    if current() == "en":
        return text
    return render(text.source, _Spoken()) if isinstance(text, Message) else _Spoken().template(text)


def lowered(words: str) -> str:
    """Turkish has two letters i, and Python knows only the English one."""
    return (words.replace("I", "ı").replace("İ", "i") if current() == "tr" else words).lower()


def capitalised(words: str) -> str:
    first = words[:1].replace("i", "İ") if current() == "tr" else words[:1]
    return first.upper() + words[1:]


def decimals(figures: str) -> str:
    """With the reader's decimal mark. For figures alone: a clause's number or a sentence would lose its points."""
    return figures if current() == "en" else figures.replace(".", formats.get_format("DECIMAL_SEPARATOR"))


def said_figure(figure: dict[str, Any]) -> dict[str, Any]:
    """A plot with the reader's number format. Its labels were translated as it was drawn."""
    marks = formats.get_format("DECIMAL_SEPARATOR") + formats.get_format("THOUSAND_SEPARATOR")
    return figure | {"layout": figure["layout"] | {"separators": marks}}
