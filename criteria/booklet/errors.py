"""Errors in a booklet, each with its file, its place and its cure."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from criteria.phrases import nearest_name

MAX_PROBLEMS = 100
Severity = Literal["error", "warning", "note"]
Location = tuple[int | str, ...]


@dataclass(frozen=True)
class Problem:
    place: str
    message: str
    file: str = ""

    def __str__(self) -> str:
        return ": ".join(filter(None, [self.file, self.place, self.message]))


class BookletError(ValueError):
    """The booklet cannot be read; `problems` lists every reason found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def in_file(self, name: str) -> "BookletError":
        return BookletError(replace(problem, file=problem.file or name) for problem in self.problems)


def place_of(location: Location) -> str:
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part[:80]}" for part in location).lstrip(".")


def problems_in(error: ValidationError, model: type[BaseModel]) -> Iterator[Problem]:
    details = error.errors(include_url=False)
    for detail in details[:MAX_PROBLEMS]:
        cause = detail.get("ctx", {}).get("error")
        if isinstance(cause, BookletError):
            yield from cause.problems[:MAX_PROBLEMS]
        else:
            yield Problem(place_of(detail["loc"]), _message(detail, model))
    if len(details) > MAX_PROBLEMS:
        yield Problem("", f"There are {len(details) - MAX_PROBLEMS} more problems. Mend these first.")


def _message(detail: ErrorDetails, model: type[BaseModel]) -> str:
    kind, given, context = detail["type"], detail["input"], detail.get("ctx", {})
    if kind == "extra_forbidden":
        return f"Unknown field. {nearest_name(str(detail['loc'][-1]), _fields_at(model, detail['loc'][:-1]))}"
    if kind == "missing":
        return "This is required. Add it."
    if kind == "value_error":
        return str(context["error"])
    if kind == "model_type":
        return "Give an object with named fields here."
    if kind == "float_parsing":
        return f"{str(given)[:40]!r} is not a number. Write it with a decimal point, and no unit or thousands mark."
    wanted = detail["msg"].replace("greater than or equal to 0.000001", "greater than 0")
    return f"{wanted}." if isinstance(given, dict | list) else f"{wanted}, not {repr(given)[:40]}."


def _fields_at(model: type[BaseModel], location: Location) -> list[str]:
    for part in location:
        if isinstance(part, str) and part in model.model_fields:
            model = _model_in(model.model_fields[part].annotation) or model
    return list(model.model_fields)


def _model_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)


def refusal(message: str, place: str = "") -> BookletError:
    return BookletError([Problem(place, message)])
