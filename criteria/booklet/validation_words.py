"""Pydantic's own complaints, each by its type, in the words that a reader sees."""

import re
from collections.abc import Mapping
from typing import Any

from pydantic_core import ErrorDetails

from criteria.messages import Message, joined, msg, plural, sentences

SMALLEST_POSITIVE = 1e-6

_NUMBER = msg("Give a number.")
_WHOLE_NUMBER = msg("Give a whole number.")
_TRUE_OR_FALSE = msg("Give true or false.")
_LIST = msg("Give a list.")
_DATE = msg("Give a date of the calendar, such as 2024-03-01.")
_OBJECT = msg("Give an object with named fields here.")
WANTED = {
    "bool_parsing": _TRUE_OR_FALSE,
    "bool_type": _TRUE_OR_FALSE,
    "date_from_datetime_inexact": _DATE,
    "date_from_datetime_parsing": _DATE,
    "date_parsing": _DATE,
    "date_type": _DATE,
    "dict_type": _OBJECT,
    "finite_number": msg("Give a finite number."),
    "float_type": _NUMBER,
    "int_from_float": _WHOLE_NUMBER,
    "int_parsing": _WHOLE_NUMBER,
    "int_parsing_size": _WHOLE_NUMBER,
    "int_type": _WHOLE_NUMBER,
    "list_type": _LIST,
    "string_pattern_mismatch": msg("Begin with a small letter, and use only small letters, digits and underscores."),
    "string_too_short": msg("This may not be blank."),
    "string_type": msg("Give text."),
    "string_unicode": msg("Give text."),
    "tuple_type": _LIST,
}


def complaint(detail: ErrorDetails) -> Message:
    kind, given, context = detail["type"], detail["input"], detail.get("ctx", {})
    if kind == "missing":
        return msg("This is required. Add it.")
    if kind == "model_type":
        return _OBJECT
    if kind == "float_parsing":
        return msg(
            "{given} is not a number. Write it with a decimal point, and no unit or thousands mark.",
            given=repr(str(given)[:40]),
        )
    wanted = _wanted(kind, context)
    if isinstance(given, dict | list):
        return wanted
    return sentences(wanted, msg("It is given as {given}.", given=repr(given)[:40]))


def _wanted(kind: str, context: Mapping[str, Any]) -> Message:
    match kind:
        case "greater_than":
            return msg("Give a number greater than {limit:.10g}.", limit=context["gt"])
        case "greater_than_equal" if context["ge"] == SMALLEST_POSITIVE:
            return msg("Give a number greater than {limit:.10g}.", limit=0)
        case "greater_than_equal":
            return msg("Give a number of at least {limit:.10g}.", limit=context["ge"])
        case "less_than":
            return msg("Give a number less than {limit:.10g}.", limit=context["lt"])
        case "less_than_equal":
            return msg("Give a number of at most {limit:.10g}.", limit=context["le"])
        case "too_short":
            return plural(
                "Give at least {count} item, not {given}.",
                "Give at least {count} items, not {given}.",
                context["min_length"],
                given=context["actual_length"],
            )
        case "too_long":
            return plural("Give at most {count} item.", "Give at most {count} items.", context["max_length"])
        case "string_too_long":
            return msg("Use at most {count} characters.", count=context["max_length"])
        case "string_pattern_mismatch" if context["pattern"].startswith("^flag"):
            return msg('Write "flag." and then a name in small letters, digits and underscores, such as flag.lakes.')
        case "literal_error":
            # Pydantic gives the choices only as a phrase: 'a', 'b' or 'c'.
            choices = re.findall(r"'[^']*'|\d+", context["expected"])
            return msg("Give one of these: {choices}.", choices=joined(", ", choices))
    return WANTED.get(kind) or msg("This value cannot be used here.")
