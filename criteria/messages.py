"""Sentences as data: a template and its typed values, which each reader sees in a language of their own.

    msg("GM is {gm} in the booklet.", gm=quantity(0.15, "m"))

A Message is also a str, holding its English, so programs and exceptions can treat it as one. A value is a number
(with a format in the template), a quantity, a date, another Message, or a plain str, which is shown as it was typed.
"""

import math
from collections.abc import Iterable, Mapping
from datetime import date
from functools import lru_cache
from numbers import Integral, Real
from string import Formatter
from typing import Any, Protocol, Self

Source = dict[str, Any]
"""A message as JSON. It has a `template` and `values`; or a `quantity`; or `parts` and what to `join` them with."""

DECIMALS = {
    "m·rad": 4,
    "m": 3,
    "°": 1,
    "t": 1,
    "t·m": 1,
    "m²": 1,
    "m³": 2,
    "m⁴": 1,
    "s": 2,
    "kn": 1,
    "m/s²": 2,
    "Pa": 0,
    "t·m/cm": 2,
    "t/cm": 2,
    "kN": 1,
    "kN·m": 0,
    "count": 0,
    "%": 1,
}
_UNSPACED = {"": "", "count": "", "°": "°"}


class Message(str):
    """Adding to one, slicing it or putting it in an f-string gives plain English. Use `msg` and `joined` instead."""

    __slots__ = ("_parts",)
    _parts: Mapping[str, Any]

    def __new__(cls, english: str, parts: Mapping[str, Any]) -> Self:
        message = str.__new__(cls, english)
        message._parts = parts
        return message

    def __str__(self) -> Self:
        return self  # so that str(error) keeps the template

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (str.__str__(self), self.source)

    @property
    def source(self) -> Source:
        """Made only when it is stored or shown: a search for a limit writes thousands that nobody reads."""
        return {key: _stored(part) for key, part in self._parts.items()}


def msg(template: str, /, **values: Any) -> Message:
    if not values:
        return _fixed(template)
    return Message(template.format_map(values), {"template": template, "values": values})


@lru_cache(4096)
def _fixed(template: str) -> Message:
    """A search for a limit asks for the same few labels a hundred thousand times."""
    return Message(template, {"template": template})


def plural(one: str, many: str, /, count: int, **values: Any) -> Message:
    values["count"] = count
    english = one if count == 1 else many
    return Message(english.format_map(values), {"template": one, "plural": many, "values": values})


def typed(words: str) -> Message:
    """A user's own words, where a message is expected. They are never translated."""
    return joined("", [words])


def joined(mark: str, parts: Iterable[str | None]) -> Message:
    """Empty parts are left out."""
    kept = [part for part in parts if part]
    return Message(mark.join(kept), {"join": mark, "parts": kept})


def sentences(*parts: str | None) -> Message:
    return joined(" ", parts)


def figure(value: float, unit: str = "", decimals: int | None = None) -> str:
    places = DECIMALS.get(unit, 3) if decimals is None else decimals
    return f"{round(value, places) + 0.0:.{places}f}"  # adding 0.0 drops the sign of -0.0


def quantity(value: float, unit: str = "", decimals: int | None = None) -> Message:
    """With the decimals that are usual for its unit, unless told otherwise."""
    parts = {"quantity": value, "unit": unit}
    if decimals is not None:
        parts["decimals"] = decimals
    return Message(figure(value, unit, decimals) + _unit_sign(unit), parts)


def _unit_sign(unit: str) -> str:
    return _UNSPACED.get(unit, f" {unit}")


def _stored(value: Any) -> Any:
    if isinstance(value, Message):
        return value.source
    if isinstance(value, str):
        return value
    if isinstance(value, dict):
        return {name: _stored(part) for name, part in value.items()}
    if isinstance(value, list):
        return [_stored(part) for part in value]
    if isinstance(value, date):
        return {"date": value.isoformat()[:10]}
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        number = float(value) + 0.0
        return number if math.isfinite(number) else {"number": str(number)}  # JSON has no infinity
    return str(value)


class Language(Protocol):
    def template(self, english: str) -> str: ...

    def plural(self, one: str, many: str, count: int) -> str: ...

    def number(self, written: str) -> str:
        """A number as English writes it, with this language's decimal and thousands marks."""

    def date(self, day: date) -> str: ...


def render(source: Source, language: Language) -> str:
    if "parts" in source:
        return str(source["join"].join(_written(part, "", language) for part in source["parts"]))
    if "quantity" in source:
        number = figure(_number(source["quantity"]), source["unit"], source.get("decimals"))
        return language.number(number) + _unit_sign(source["unit"])
    if "values" not in source:
        return language.template(source["template"])
    values = source["values"]
    if "plural" in source:
        template = language.plural(source["template"], source["plural"], values["count"])
    else:
        template = language.template(source["template"])
    pieces = []
    for words, name, form, _ in Formatter().parse(template):
        pieces += [words, "" if name is None else _written(values[name], form or "", language)]
    return "".join(pieces)


def _number(stored: Any) -> Any:
    return float(stored["number"]) if isinstance(stored, dict) else stored


def _written(value: Any, form: str, language: Language) -> str:
    if isinstance(value, str):
        return value
    if not isinstance(value, dict) or "number" in value:
        return language.number(format(_number(value), form))
    if "date" in value:
        return language.date(date.fromisoformat(value["date"]))
    return render(value, language)
