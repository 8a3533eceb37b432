"""A form made from the booklet's own model, so that every input a rule takes can be typed.

A control is named by its place in the data, `weights[2].mass`, which is also how a refusal names it.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal, get_args, get_origin

from django.http import QueryDict
from pydantic import BaseModel

from criteria.booklet.annotations import bare as without_none
from criteria.booklet.conditions import Levers
from criteria.booklet.frames import Frame
from criteria.booklet.glossary import term
from criteria.booklet.tables import CrossCurveRow, CrossCurveTable, WindAreaRow
from criteria.booklet.terms import CREDITS
from criteria.messages import Message, joined, msg
from criteria.messages import typed as typed_words
from criteria.rules.library import RULE_SETS
from vessels.pages import pasted
from vessels.pages.pasted import number_typed as number_typed
from vessels.refusals import Refusal
from vessels.text import formatting

NEW_ROW = "__row__"
PASTED = ("points", "sheet", "cross")
LISTED = ("many", "pair")  # posted as several values under one name


@dataclass
class Control:
    place: str
    kind: str
    """text, number, date, pair, numbers, names, choice or many; points, levers, named, sheet or cross (typed as lines);
    group or table (holding others)."""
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
    width: int = 2
    """The values in a pair, or in each of the points."""
    row_model: type[BaseModel] = BaseModel
    """Of a sheet."""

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
    def slots(self) -> list[tuple[str, str]]:
        """Each value of a pair, with its name."""
        names = ("x", "y", "z") if self.width == 3 else (msg("From"), msg("To"))
        return list(zip(names, [*self.typed, "", "", ""], strict=False))

    @property
    def cells(self) -> list["Control"]:
        """Of a row. Those of a group within it, such as a box, stand in columns of their own."""
        shown = [part for part in self.parts if part.name != "source"]
        return [cell for part in shown for cell in (part.cells if part.kind == "group" else [part])]

    @property
    def source(self) -> "Control | None":
        return next((part for part in self.parts if part.name == "source"), None)

    @property
    def row_errors(self) -> list[str]:
        return [error for each in self.walk() if each.kind == "group" for error in each.errors]

    @property
    def columns(self) -> str:
        """The first line of what is to be pasted."""
        if self.kind == "cross":
            return "   ".join([*pasted.headings(["displacement"]), "10°", "20°", "30°", "…"])
        if self.kind == "sheet":
            return "   ".join(pasted.headings(self.row_model.model_fields))
        return "x   y   z" if self.width == 3 else "x   z"

    @property
    def row_count(self) -> int:
        return len(self.typed.splitlines()[1:])

    @property
    def filled(self) -> bool:
        return any(self.typed) or any(part.filled for part in self.parts if part.name != "source")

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
        holder = holders[-1] if holders else self
        holder.errors.append(joined(": ", [within, message]) if (within := _within(holder, place)) else message)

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
            values = {part.name: part.value() for part in self.parts if part.filled}
            if any(part.kind == "cross" for part in self.parts):  # its first line holds the table's angles
                values |= values.pop("rows", None) or {}
            return values
        if self.kind == "table":
            return [part.value() for part in self.parts]
        try:
            return READERS[self.kind](self) if self.kind in READERS else self.typed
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
        control = Control(place, _kind(bare, choices is not None, "[" in place), has_own_choices=choices is not None)
        if control.kind in ("pair", "points"):
            control.width = len(get_args(bare if control.kind == "pair" else without_none(get_args(bare)[0])))
        elif control.kind == "sheet":
            [control.row_model] = get_args(bare)
        if control.kind == "group":
            fields = dict(bare.model_fields)
            if bare is CrossCurveTable:
                del fields["heel"]
                data = data and data | {"rows": data}
            for name, info in fields.items():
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
        elif post is not None and control.kind in LISTED:
            control.typed = [each.strip() for each in post.getlist(source)]
        elif post is not None:
            control.typed = post.get(source, "").strip()
        elif data is not None:
            control.typed = WRITERS[control.kind](control, data) if control.kind in WRITERS else pasted.written(data)
        if control.kind in ("choice", "many"):
            item = without_none(get_args(bare)[0]) if control.kind == "many" else bare
            control.choices = choices or (["yes", "no"] if item is bool else [str(arg) for arg in get_args(item)])
        return control


def _rows_in(post: QueryDict, source: str) -> list[str]:
    pattern = re.compile(rf"{re.escape(source)}\[[0-9]+\]")
    matches = filter(None, map(pattern.match, post))
    return list(dict.fromkeys(match[0] for match in matches))


def _kind(bare: Any, has_choices: bool, in_a_row: bool = False) -> str:
    if get_origin(bare) is list:
        item = _kind(row := without_none(get_args(bare)[0]), False)
        if row is CrossCurveRow:
            return "cross"
        if item == "group":
            return "sheet" if in_a_row or row in (WindAreaRow, Frame) else "table"
        return "many" if has_choices or item == "choice" else {"number": "numbers", "text": "names"}.get(item, "points")
    if has_choices or get_origin(bare) is Literal or bare is bool:
        return "choice"
    if get_origin(bare) in (dict, tuple):
        return "named" if get_origin(bare) is dict else "pair"
    if get_origin(bare) is None and issubclass(bare, BaseModel):
        return "levers" if bare is Levers else "group"
    return "number" if bare in (int, float) else "date" if bare is date else "text"


def _within(control: Control, place: str) -> Message | None:
    """The row and the column, where the place is inside a pasted table."""
    match = re.match(r"\[([0-9]+)\](?:\.(\w+))?", place.removeprefix(control.place))
    if not match or control.kind not in PASTED:
        return None
    return joined(", ", [msg("Row {number}", number=int(match[1]) + 1), match[2] and term(match[2], "rows")[0]])


def _read_pair(control: Control) -> list[float | str]:
    cells = control.typed if len(control.typed) > 1 else control.typed[0].split()
    if len(cells) != control.width or not all(cells):
        raise ValueError(msg("Give all {count} values, or none.", count=control.width))
    return [pasted.read_figure(cell) for cell in cells]


READERS: dict[str, Callable[[Control], Any]] = {
    "number": lambda control: pasted.read_figure(control.typed),
    "pair": _read_pair,
    "numbers": lambda control: pasted.read_figures(control.typed),
    "names": lambda control: [name.strip() for name in control.typed.split(";") if name.strip()],
    "points": lambda control: pasted.read_points(control.typed, control.width),
    "levers": lambda control: pasted.read_levers(control.typed),
    "named": lambda control: pasted.read_named(control.typed),
    "sheet": lambda control: pasted.read_sheet(control.typed, control.row_model),
    "cross": lambda control: pasted.read_cross_curves(control.typed),
}
WRITERS: dict[str, Callable[[Control, Any], Any]] = {
    "many": lambda _, chosen: list(chosen),
    "pair": lambda _, values: [pasted.written(value) for value in values],
    "numbers": lambda _, values: " ".join(map(pasted.written, values)),
    "names": lambda _, names: "; ".join(names),
    "points": lambda _, points: pasted.write_lines(points),
    "levers": lambda _, curve: pasted.write_lines(zip(curve["heel"], curve["lever"], strict=True)),
    "named": lambda _, values: pasted.write_lines(values.items()),
    "sheet": lambda control, rows: pasted.write_sheet(rows, control.row_model),
    "cross": lambda _, table: pasted.write_cross_curves(table),
}
