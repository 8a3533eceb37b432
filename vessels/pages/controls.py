"""A form made from the booklet's own model, so that every input a rule takes can be typed.

A control is named by its place in the data, `weights[2].mass`, which is also how a refusal names it.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, get_args, get_origin

from django.http import QueryDict
from pydantic import BaseModel

from criteria.booklet.annotations import bare as without_none
from criteria.booklet.conditions import Levers
from criteria.booklet.glossary import term
from criteria.booklet.terms import CREDITS
from criteria.messages import msg
from criteria.messages import typed as typed_words
from criteria.readers.numbers import typed_number
from criteria.rules.library import RULE_SETS
from vessels.refusals import Refusal
from vessels.text import formatting, language

NEW_ROW = "__row__"


@dataclass
class Control:
    place: str
    kind: str
    """text, number, pair, choice or many; points, levers or named (typed as lines); group or table (holding others)."""
    label: str = ""
    unit: str = ""
    hint: str = ""
    typed: Any = ""
    choices: list[str] = field(default_factory=list)
    has_own_choices: bool = False
    """Names from the booklet, which are shown as they are."""
    parts: list["Control"] = field(default_factory=list)
    blank_row: "Control | None" = None
    errors: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.place.rpartition(".")[2]

    @property
    def options(self) -> list[tuple[str, str]]:
        """Each choice, with the words that it is shown in."""
        return [(choice, self._shown(choice)) for choice in self.choices]

    def _shown(self, choice: str) -> str:
        if choice in RULE_SETS:
            return RULE_SETS[choice].title
        if choice in CREDITS and not self.has_own_choices:
            return CREDITS[choice]
        return typed_words(choice) if self.has_own_choices or "." in choice else formatting.type_name(choice)

    @property
    def filled(self) -> bool:
        return bool(self.typed) or any(part.filled for part in self.parts)

    @property
    def is_faulty(self) -> bool:
        return any(control.errors for control in self.walk())

    def walk(self) -> Iterator["Control"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def blame(self, place: str, message: str) -> None:
        """Puts a problem on the innermost control that holds its place."""
        holders = [c for c in self.walk() if re.match(rf"{re.escape(c.place)}($|[.\[])", place)]
        (holders[-1] if holders else self).errors.append(message)

    def refusal_of(self, save: Callable[[Any], object]) -> Refusal | None:
        """Saves what was typed. If that is refused, each problem goes on its own control."""
        data = self.value()
        try:
            if self.is_faulty:
                raise Refusal(msg("That was not saved."))
            save(data)
        except Refusal as refusal:
            for problem in refusal.problems:
                self.blame(problem.place, problem.message)
            return refusal
        return None

    def value(self) -> Any:
        """As booklet data. What cannot be read is noted in `errors`."""
        if self.kind == "group":
            return {part.name: part.value() for part in self.parts if part.filled}
        if self.kind == "table":
            return [part.value() for part in self.parts]
        try:
            return READERS.get(self.kind, lambda typed: typed)(self.typed)
        except ValueError as error:
            self.errors.append(str(error))
            return None


class Builder:
    """`choices` go by place without its indices: `tanks.name`."""

    def __init__(self, choices: Mapping[str, list[str]]) -> None:
        self.choices = choices

    def from_data(self, model: type[BaseModel], data: Any) -> Control:
        return self._build(model, "", data, None)

    def from_post(self, model: type[BaseModel], post: QueryDict) -> Control:
        return self._build(model, "", None, post)

    def _build(self, annotation: Any, place: str, data: Any, post: QueryDict | None, source: str = "") -> Control:
        """`source` is the place in the posted form, which differs where blank rows were left out."""
        bare = without_none(annotation)
        choices = self.choices.get(re.sub(r"\[\w+\]", "", place))
        control = Control(place, _kind(bare, choices is not None), has_own_choices=choices is not None)
        if control.kind == "group":
            for name, info in bare.model_fields.items():
                inner, posted = f"{place}.{name}".lstrip("."), f"{source}.{name}".lstrip(".")
                part = self._build(info.annotation, inner, (data or {}).get(name), post, posted)
                (part.label, part.unit), part.hint = term(name, control.name.partition("[")[0]), info.description or ""
                control.parts.append(part)
        elif control.kind == "table":
            [row_model] = get_args(bare)
            rows = [(row, "") for row in data or []] if post is None else [(None, at) for at in _rows_in(post, source)]
            for row, at in rows:
                if (part := self._build(row_model, f"{place}[{len(control.parts)}]", row, post, at)).filled:
                    control.parts.append(part)
            control.blank_row = self._build(row_model, f"{place}[{NEW_ROW}]", None, None)
        elif post is None:
            control.typed = "" if data is None else WRITERS.get(control.kind, _written)(data)
        else:
            control.typed = post.getlist(source) if control.kind == "many" else post.get(source, "").strip()
        if control.kind in ("choice", "many"):
            item = without_none(get_args(bare)[0]) if control.kind == "many" else bare
            control.choices = choices or (["yes", "no"] if item is bool else [str(arg) for arg in get_args(item)])
        return control


def number_typed(text: str) -> float:
    """To a reader of Turkish, 7,555 is in no doubt."""
    return typed_number(text, "," if "," in text and language.current() == "tr" else None)


def _rows_in(post: QueryDict, source: str) -> list[str]:
    pattern = re.compile(rf"{re.escape(source)}\[[0-9]+\]")
    matches = filter(None, map(pattern.match, post))
    return list(dict.fromkeys(match[0] for match in matches))


def _kind(bare: Any, has_choices: bool) -> str:
    if get_origin(bare) is list:
        item = _kind(without_none(get_args(bare)[0]), False)
        if item == "group":
            return "table"
        return "many" if has_choices or item == "choice" else "points"
    if has_choices or get_origin(bare) is Literal or bare is bool:
        return "choice"
    if get_origin(bare) in (dict, tuple):
        return "named" if get_origin(bare) is dict else "pair"
    if get_origin(bare) is None and issubclass(bare, BaseModel):
        return "levers" if bare is Levers else "group"
    return "number" if bare in (int, float) else "text"


def _written(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _write_lines(rows: Any) -> str:
    return "\n".join("\t".join(map(_written, row)) for row in rows)


def _read_lines(typed: str, named: bool = False) -> list[list[Any]]:
    """Two values a line, as pasted from a spreadsheet."""
    rows = []
    for number, line in enumerate(typed.splitlines(), 1):
        cells = line.strip().rsplit(None, 1) if named else [cell for cell in re.split(r",?\s+|;", line) if cell]
        try:
            if len(cells) not in (0, 2):
                raise ValueError(msg("Give two values, with a space or a tab between them."))
            if cells:
                rows.append([cells[0] if named else number_typed(cells[0]), number_typed(cells[1])])
        except ValueError as error:
            raise ValueError(msg("Line {number}: {error}", number=number, error=str(error))) from None
    return rows


def _read_levers(typed: str) -> dict[str, list[float]]:
    rows = _read_lines(typed)
    return {"heel": [row[0] for row in rows], "lever": [row[1] for row in rows]}


def _read_named(typed: str) -> dict[str, float]:
    rows = _read_lines(typed, named=True)
    if len(values := dict(rows)) < len(rows):
        raise ValueError(msg("A name is given twice. Keep one."))
    return values


READERS: dict[str, Any] = {
    "number": number_typed,
    "pair": lambda typed: _read_lines(typed)[0],
    "points": _read_lines,
    "levers": _read_levers,
    "named": _read_named,
}
WRITERS: dict[str, Any] = {
    "many": list,
    "pair": lambda pair: " ".join(map(_written, pair)),
    "points": _write_lines,
    "levers": lambda curve: _write_lines(zip(curve["heel"], curve["lever"], strict=True)),
    "named": lambda values: _write_lines(values.items()),
}
