"""Errors in a booklet, each with its file, its place and its cure."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from criteria.booklet.validation_words import complaint
from criteria.messages import joined, msg, plural, sentences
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
        return joined(": ", [self.file, self.place, self.message])


class BookletError(ValueError):
    """The booklet cannot be read; `problems` lists every reason found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return joined("\n", map(str, self.problems))

    def in_file(self, name: str) -> "BookletError":
        return BookletError(replace(problem, file=problem.file or name) for problem in self.problems)


def place_of(location: Location) -> str:
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part[:80]}" for part in location).lstrip(".")


def problems_in(error: ValidationError, model: type[BaseModel]) -> Iterator[Problem]:
    details = error.errors(include_url=False)
    yield from worded(details[:MAX_PROBLEMS], model)
    if len(details) > MAX_PROBLEMS:
        more = plural(
            "There is {count} more problem. Mend these first.",
            "There are {count} more problems. Mend these first.",
            len(details) - MAX_PROBLEMS,
        )
        yield Problem("", more)


def worded(details: Iterable[ErrorDetails], model: type[BaseModel]) -> Iterator[Problem]:
    for detail in details:
        cause = detail.get("ctx", {}).get("error")
        if isinstance(cause, BookletError):
            yield from cause.problems[:MAX_PROBLEMS]
        else:
            yield Problem(place_of(detail["loc"]), _message(detail, model))


def refuse_if_too_many(problems: list[Problem]) -> None:
    """Stops a search for problems, which could otherwise fill the memory."""
    if len(problems) > MAX_PROBLEMS:
        raise BookletError([*problems[:MAX_PROBLEMS], Problem("", msg("There are more problems. Mend these first."))])


def _message(detail: ErrorDetails, model: type[BaseModel]) -> str:
    if detail["type"] == "extra_forbidden":
        cure = nearest_name(str(detail["loc"][-1]), _fields_at(model, detail["loc"][:-1]))
        return sentences(msg("Unknown field."), cure)
    if detail["type"] == "value_error":
        return str(detail["ctx"]["error"])
    return complaint(detail)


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
