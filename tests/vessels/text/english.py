"""Finding English in what a reader of Turkish is shown."""

import json
import re
from functools import cache
from html.parser import HTMLParser

import polib
from pydantic import BaseModel

from criteria.result.base import Worded, _text_fields
from tools.translations import CATALOGUES

WORD = re.compile(r"[^\W\d_]{2,}")
# A hash, a tracking number, the IS Code, the symbol Ap, an imperial unit, and the identifier that a hint gives as its example.
NO_LANGUAGE = re.compile(r"[0-9a-f]{64}|(\w{4}-){3}\w{4}|\b(IS|Ap)\b|·deg|is2008\.general\.gm\.$")
SHOWN_ATTRIBUTES = ("title", "aria-label", "placeholder", "data-confirm", "alt")
PLOT_LABELS = ("name", "text", "hovertext", "ticktext", "label", "prefix", "words")


@cache
def english_words():
    """Those of the catalogue that no translation has. That leaves out symbols, and what Turkish has borrowed."""

    def words(texts):
        return set(WORD.findall(re.sub(r"\{.*?\}|%\(\w+\)", " ", " ".join(texts)).lower()))

    entries = polib.pofile(str(CATALOGUES[0]))
    turkish = words(text for entry in entries for text in (entry.msgstr, *entry.msgstr_plural.values()))
    return words(entry.msgid for entry in entries) - turkish | {"the", "and", "of", "to", "is", "with", "for"}


def english_in(texts, names=()):
    """The texts that hold an English word outside these names, which are the user's own."""
    own = re.compile("|".join(map(re.escape, sorted({*names, "Stability Portal"}, key=len, reverse=True))))

    def words(text):
        return set(WORD.findall(NO_LANGUAGE.sub(" ", own.sub(" ", text)).lower()))

    return sorted(text for text in set(texts) if english_words() & words(text))


def strings_in(data, keys=None, key=""):
    """Every string in JSON, or those under these keys."""
    if isinstance(data, dict):
        return [found for name, part in data.items() for found in strings_in(part, keys, name)]
    if isinstance(data, list):
        return [found for part in data for found in strings_in(part, keys, key)]
    return [data] if isinstance(data, str) and (keys is None or key in keys) else []


def texts_of(part):
    """Every Text in a result, whether or not a page shows it at first."""
    if isinstance(part, list):
        return [text for each in part for text in texts_of(each)]
    if not isinstance(part, BaseModel):
        return []
    found = [text for _, value in part for text in texts_of(value)]
    if isinstance(part, Worded):
        found += strings_in([getattr(part, name) for name in _text_fields(type(part))])
    return found


class Page(HTMLParser):
    """What a page shows, with its plots' labels. Identifiers, which stand in <code>, are the same in any language."""

    def __init__(self, html):
        super().__init__()
        self.texts, self.links, self.within = [], [], None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        self.texts += [given[name] for name in SHOWN_ATTRIBUTES if given.get(name)]
        self.links += [given["href"]] if tag == "a" else []
        self.within = "code" if given.get("lang") == "en" else tag

    def handle_endtag(self, tag):
        self.within = None

    def handle_data(self, data):
        if self.within == "script":
            self.texts += strings_in(json.loads(data), PLOT_LABELS)
        elif self.within != "code":
            self.texts.append(data.strip())
