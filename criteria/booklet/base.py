"""The base class and field types of every part of a booklet."""

import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import islice
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, StringConstraints, ValidationError

from criteria.booklet import piecewise
from criteria.booklet.errors import MAX_PROBLEMS, BookletError, problems_in, refuse_if_too_many, worded
from criteria.booklet.field_descriptions import Described
from criteria.booklet.glossary import term
from criteria.booklet.validation_words import SMALLEST_POSITIVE
from criteria.messages import Message, joined, msg

GRAVITY = 9.81
KNOT = 1852 / 3600
MAX_ROWS = 5_000
MAX_TRIMS = 50


class Stated(Described):
    """Unknown fields are refused, so that a misspelt one cannot vanish."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @classmethod
    def from_data(cls, data: Any) -> Self:
        """Validate plain data as it is stated, in its own axes. Raises BookletError."""
        if piecewise.is_large(data):
            problems = list(islice(worded(piecewise.errors_in(cls, data), cls), MAX_PROBLEMS + 1))
            refuse_if_too_many(problems)
            if problems:
                raise BookletError(problems)
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise BookletError(problems_in(error, cls)) from None

    def exactly_one_of(self, *names: str) -> None:
        if sum(getattr(self, name) is not None for name in names) != 1:
            raise ValueError(
                msg("Give exactly one of: {fields}.", fields=joined(", ", (term(name)[0] for name in names)))
            )


def _not_boolean(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError(msg("Give a number, not true or false."))
    return value


def _plain_text(text: str) -> str:
    if any(unicodedata.category(letter) == "Cc" for letter in text):
        raise ValueError(msg("Remove the line break or control character from this name."))
    return unicodedata.normalize("NFC", text)


def _beside_booklet(name: str) -> str:
    if any(mark in name for mark in "/\\:") or name in (".", ".."):
        raise ValueError(msg("Give the name of a file beside the booklet, without a folder."))
    return name


def refuse_repeats(values: Iterable[Hashable], what: str) -> None:
    for value, count in Counter(values).items():
        if count > 1:
            repeated = _named(what, value)
            raise ValueError(msg("{repeated} is given {count} times. Give each once.", repeated=repeated, count=count))


def _named(what: str, value: Hashable) -> Message:
    return {
        "angle": msg('The angle "{value}"', value=value),
        "key": msg('The key "{value}"', value=value),
        "limit": msg('The limit "{value}"', value=value),
        "name": msg('The name "{value}"', value=value),
        "table at trim": msg('The table at trim "{value}"', value=value),
        "tank": msg('The tank "{value}"', value=value),
    }.get(what) or msg('The value "{value}"', value=value)


_NUMBER = BeforeValidator(_not_boolean)
# The bounds are far outside any ship; they keep sums and products finite.
Number = Annotated[float, Field(ge=-1e9, le=1e9), _NUMBER]
Positive = Annotated[float, Field(ge=SMALLEST_POSITIVE, le=1e9), _NUMBER]
NotNegative = Annotated[float, Field(ge=0, le=1e9), _NUMBER]
Angle = Annotated[float, Field(ge=0, le=180), _NUMBER]
Heel = Annotated[float, Field(ge=-180, le=180), _NUMBER]
Share = Annotated[float, Field(ge=0, le=1), _NUMBER]
WaterDensity = Annotated[float, Field(ge=0.95, le=1.3), _NUMBER]
Name = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200), AfterValidator(_plain_text)
]
FileName = Annotated[Name, AfterValidator(_beside_booklet)]
Point = tuple[Number, Number, Number]
