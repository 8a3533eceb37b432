"""Looking for faults in large data a piece at a time.

Pydantic builds every error before it tells of the first, and a million of them take gigabytes.
"""

from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import Any, get_args, get_origin

from pydantic import BaseModel, TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from criteria.booklet.annotations import bare, is_model
from criteria.booklet.errors import Location

PIECE = 20_000  # values
LONGEST_LIST = 5_000  # no list of a booklet may be longer, and pydantic reads no further than a list's limit


def is_large(data: Any) -> bool:
    count, waiting = 0, [data]
    while waiting:
        node = waiting.pop()
        if isinstance(node, (dict, list)):
            count += len(node)
            if count > PIECE:
                return True
            waiting.extend(node.values() if isinstance(node, dict) else node)
    return False


def errors_in(kind: Any, data: Any, at: Location = ()) -> Iterator[ErrorDetails]:
    """Lazily. What concerns a large part as a whole, such as a missing field or a repeated name, is not looked for."""
    if not is_large(data):
        yield from _in_a_piece(kind, data, at)
        return
    kind = bare(kind)
    if isinstance(data, list) and get_origin(kind) is list:
        for index, item in enumerate(islice(data, LONGEST_LIST + 1)):
            yield from errors_in(get_args(kind)[0], item, (*at, index))
    elif isinstance(data, dict) and get_origin(kind) is dict:
        key_kind, value_kind = get_args(kind)
        for key, value in data.items():
            yield from _in_a_piece(key_kind, key, (*at, key))
            yield from errors_in(value_kind, value, (*at, key))
    elif isinstance(data, dict) and is_model(kind):
        for name, value in data.items():
            if name in kind.model_fields:
                yield from errors_in(_field(kind, name), value, (*at, name))
            elif kind.model_config.get("extra") == "forbid":
                yield ErrorDetails(type="extra_forbidden", loc=(*at, name), msg="", input=None)


def _in_a_piece(kind: Any, data: Any, at: Location) -> Iterator[ErrorDetails]:
    try:
        _adapter(kind).validate_python(data)
    except ValidationError as error:
        for detail in error.errors(include_url=False):
            detail["loc"] = (*at, *detail["loc"])
            yield detail


@cache
def _field(model: type[BaseModel], name: str) -> Any:
    """Any value passes where the model rewrites it before it is checked."""
    validators = (each.info for each in model.__pydantic_decorators__.field_validators.values())
    if any(each.mode != "after" and name in each.fields for each in validators):
        return Any
    return model.model_fields[name].rebuild_annotation()


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
