"""The engine's and the services' sentences in the reader's language and number format.

A result is stored in English, whoever reads it later. It is translated as it is shown: each sentence is matched against
the catalogue's patterns, such as "GM is {0} in the booklet", and what fills a hole is translated in turn.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import polib
from django.utils import dateformat, formats, translation

from criteria.messages import Message, render

LOCALE = Path(__file__).parents[1] / "locale"
HOLE = re.compile(r"\{(\d+)\}")
QUOTED = re.compile(r'"[^"]*"|“[^”]*”')
SENTENCE_END = re.compile(r'(?<=[.?]) (?=[A-Z"“])')
DECIMAL = re.compile(r"(?<![A-Za-z\d._/])(\d+)\.(\d+)(?!\.?\d)")
CITATION = re.compile(r"(MSC\.|SOLAS |MARPOL )(Circ|[^a-z])+")  # its numbers keep their points
MASKS = 0xE000  # private-use characters stand in for users' words meanwhile
WORD = re.compile(r"(?<![\w.·])(?!sin|cos|tan|rad|min|max)[a-z]{3,}\b")
SMALL_WORD = re.compile(r"\b(the|is|are|of|in|at|to|by|and|or|for|with|from|she|her|it|no|not)\b", re.IGNORECASE)
# The same in every language: a unit after a heading, the least of some angles, a named angle, a clause.
SHAPES = (
    (re.compile(r"(.+) \(([^()]+)\)"), "{0} ({1})"),
    (re.compile(r"min\((.+)\)"), "min({0})"),
    (re.compile(r"([a-z ]+) ([\d.]+°)"), "{0} {1}"),
    (re.compile(r"(.+), ([^,]*\d[^,]*)"), "{0}, {1}"),
)
LONGEST, MOST_TRIES = 3_000, 300


class Pattern(NamedTuple):
    anchor: str
    regex: re.Pattern[str]
    translated: str
    is_slight: bool  # such as "{0} in {1}", which fits sentences that it was not written for


class Said(NamedTuple):
    words: str
    english_left: int = 0


class Catalogue:
    def __init__(self, language: str) -> None:
        path = LOCALE / language / "LC_MESSAGES" / "django.mo"
        entries = {entry.msgid: entry.msgstr for entry in polib.mofile(str(path))} if path.exists() else {}
        self.whole = {english: other for english, other in entries.items() if not HOLE.search(english)}
        self.lowered = {english.lower(): other for english, other in self.whole.items()}
        self.own_quotes = {quote for english in entries for quote in QUOTED.findall(english) if "{" not in quote}
        self.patterns = []
        for english in sorted(entries.keys() - self.whole, key=lambda words: (-len(HOLE.sub("", words)), words)):
            parts = HOLE.split(english)[::2]
            regex = re.compile("(.*?)".join(map(re.escape, parts)), re.DOTALL)
            is_slight = english.islower() and sum(map(str.isalpha, english)) < 6
            self.patterns.append(Pattern(max(parts, key=len), regex, entries[english], is_slight))

    def text(self, words: str) -> str:
        kept: list[str] = []

        def mask(quote: re.Match[str]) -> str:
            if quote[0] in self.own_quotes:
                return quote[0]
            kept.append(quote[0][1:-1])
            return quote[0][0] + chr(MASKS + len(kept) - 1) + quote[0][-1]

        sentences = SENTENCE_END.split(QUOTED.sub(mask, words))
        return " ".join(_Reading(self).best(each).words for each in sentences).translate(dict(enumerate(kept, MASKS)))


class _Reading:
    """Of the ways to read one sentence, finds that which leaves the least English."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue, self.tried = catalogue, dict[str, Said]()

    def best(self, words: str) -> Said:
        if not re.search("[A-Za-z]{2}", words):
            return Said(decimals(words))
        if CITATION.fullmatch(words):
            return Said(words)
        if words not in self.tried:
            self.tried[words], found = _untranslated(words), []
            for way in self._ways(words) if len(self.tried) <= MOST_TRIES else ():
                found.append(way)
                if not way.english_left:
                    break
            self.tried[words] = min(found, key=lambda way: way.english_left, default=self.tried[words])
        return self.tried[words]

    def _ways(self, words: str) -> Iterator[Said]:
        if (bare := words.strip()) != words:
            yield self._filled(words.replace(bare, "{0}"), [bare])
            return
        if words in self.catalogue.whole:
            yield Said(self.catalogue.whole[words])
        if (other := self.catalogue.lowered.get(words.lower())) is not None:
            yield Said(_lower_first(other) if words[0].islower() else _upper_first(other))
        for anchor, regex, translated, is_slight in self.catalogue.patterns:
            if anchor in words and (match := regex.fullmatch(words)):
                said = self._filled(translated, match.groups())
                if not (is_slight and said.english_left):
                    yield said
        if words[-1] in ".:":
            yield self._filled("{0}" + words[-1], [words[:-1]])
        for shape, translated in SHAPES:
            if match := shape.fullmatch(words):
                yield self._filled(translated, match.groups())
        if mark := next((mark for mark in ("; ", ": ", ", ") if mark in words), None):
            yield self._filled(mark.join("{}" for _ in words.split(mark)), words.split(mark))

    def _filled(self, translated: str, holes: Sequence[str]) -> Said:
        parts = [self.best(hole) for hole in holes]
        return Said(translated.format(*(part.words for part in parts)), sum(part.english_left for part in parts))


def _untranslated(words: str) -> Said:
    is_name = words[0].isupper() and not SMALL_WORD.search(words)
    return Said(decimals(words), 0 if is_name else len(WORD.findall(words)) + len(SMALL_WORD.findall(words)))


def _upper_first(words: str) -> str:
    return words[:1].translate({ord("i"): "İ"}).upper() + words[1:]


def _lower_first(words: str) -> str:
    return words if words[:2].isupper() else words[:1].translate({ord("I"): "ı", ord("İ"): "i"}).lower() + words[1:]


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


@cache
def catalogue(language: str) -> Catalogue:
    return Catalogue(language)


@lru_cache(maxsize=20_000)
def _said(language: str, words: str) -> str:
    return catalogue(language).text(words)


class _Spoken:
    """The reader's language, from Django's catalogue and formats."""

    def template(self, english: str) -> str:
        return translation.gettext(english) if english else ""

    def plural(self, one: str, many: str, count: int) -> str:
        return translation.ngettext(one, many, count)

    def number(self, written: str) -> str:
        return written.replace(".", formats.get_format("DECIMAL_SEPARATOR"))

    def date(self, day: date) -> str:
        return dateformat.format(day, "j M Y")


def say(words: Any) -> str:
    """What the catalogue does not know stays in English. What stands in quotation marks is a user's, and is kept."""
    text = "" if words is None else str(words)
    if isinstance(text, Message) and current() != "en":
        return render(text.source, _Spoken())
    return text if current() == "en" or len(text) > LONGEST else _said(current(), text)


def lowered(words: str) -> str:
    """Turkish has two letters i, and Python knows only the English one."""
    return (words.replace("I", "ı").replace("İ", "i") if current() == "tr" else words).lower()


def capitalised(words: str) -> str:
    first = words[:1].replace("i", "İ") if current() == "tr" else words[:1]
    return first.upper() + words[1:]


def decimals(text: str) -> str:
    """With the reader's decimal mark. A clause's number, such as B.3.4, keeps its points."""
    return text if current() == "en" else DECIMAL.sub(rf"\1{formats.get_format('DECIMAL_SEPARATOR')}\2", text)


def said_figure(figure: dict[str, Any]) -> dict[str, Any]:
    """A plot with the reader's number format. Its labels were translated as it was drawn."""
    marks = formats.get_format("DECIMAL_SEPARATOR") + formats.get_format("THOUSAND_SEPARATOR")
    return figure | {"layout": figure["layout"] | {"separators": marks}}
