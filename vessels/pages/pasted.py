"""Figures and tables as they are typed, or pasted from a spreadsheet, and written back in the same form."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from pydantic import BaseModel

from criteria.booklet.annotations import bare
from criteria.booklet.base import MAX_ROWS
from criteria.booklet.frames import AT_FRAME
from criteria.booklet.glossary import heading, term
from criteria.booklet.tables import KeyedRow
from criteria.messages import msg
from criteria.phrases import fold, listing
from criteria.readers.numbers import DOUBTFUL, decimal_mark_of, typed_number
from vessels.text import language

BLANK = "-"
OTHER_HEADINGS = {
    "draft": "draught",
    "δ": "displacement",  # Δ, as it is folded
    "∆": "displacement",
    "disp": "displacement",
    "displ": "displacement",
    "km": "kmt",
    "mtc": "mct",
    "mctc": "mct",
    "sounding": "level",
    "vol": "volume",
    "kg": "vcg",
}
HEADING = re.compile(r"(?P<words>.*?)\.?\s*(?:[(\[](?P<unit>[^()\[\]]*)[)\]])?")
ANGLE = re.compile(r"(?:KN)?\s*([0-9]+(?:[.,][0-9]+)?)\s*(?:°|deg)?", re.IGNORECASE)


def number_typed(text: str) -> float:
    """To a reader of Turkish, 7,555 is in no doubt."""
    return typed_number(text, "," if "," in text and language.current() == "tr" else None)


def read_figure(text: str, marks: Iterable[str] = ()) -> float | str:
    """A frame number is left for the service. `marks` are the decimal marks that the figures beside this one prove."""
    if AT_FRAME.fullmatch(text):
        return text
    if not (marks and DOUBTFUL.fullmatch(text)):
        return number_typed(text)
    if text[-4] not in marks:
        raise ValueError(
            msg("“{text}” has another decimal mark than the rest. Write it without a mark for thousands.", text=text)
        )
    return typed_number(text, text[-4])


def written(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return language.decimals(str(value).removesuffix(".0")) if isinstance(value, float) else str(value)


def write_lines(rows: Iterable[Iterable[Any]]) -> str:
    return "\n".join("\t".join(BLANK if cell is None else written(cell) for cell in row) for row in rows)


def read_figures(text: str) -> list[float | str]:
    cells = _loose_cells(text)
    marks = _marks([cells])
    return [read_figure(cell, marks) for cell in cells]


def read_points(text: str, width: int = 2) -> list[list[Any]]:
    lines, rows = [_loose_cells(line) for line in text.splitlines()], []
    marks = _marks(lines)
    for number, cells in enumerate(lines, 1):
        with _on_line(number):
            if cells and len(cells) != width:
                raise ValueError(msg("Give {count} values, with a space or a tab between them.", count=width))
            rows += [[read_figure(cell, marks) for cell in cells]] if cells else []
    return rows


def read_levers(text: str) -> dict[str, list[float]]:
    rows = read_points(text)
    return {"heel": [row[0] for row in rows], "lever": [row[1] for row in rows]}


def read_named(text: str) -> dict[str, float]:
    values: dict[str, float] = {}
    for number, line in enumerate(text.splitlines(), 1):
        with _on_line(number):
            if len(cells := line.strip().rsplit(None, 1)) == 1:
                raise ValueError(msg("Give {count} values, with a space or a tab between them.", count=2))
            if cells and cells[0] in values:
                raise ValueError(msg("A name is given twice. Keep one."))
            values |= {cells[0]: number_typed(cells[1])} if cells else {}
    return values


def headings(names: Iterable[str]) -> list[str]:
    return [language.say(heading(name, "rows")) for name in names]


def write_sheet(rows: Sequence[dict[str, Any]], model: type[BaseModel]) -> str:
    names = _given(rows, model)
    return write_lines([headings(names), *([row.get(name) for name in names] for row in rows)]) if rows else ""


def read_sheet(text: str, model: type[BaseModel]) -> list[dict[str, Any]]:
    """The first line names the columns: by their order alone, LCB would pass for KM."""
    head, lines, marks = _table(text)
    names = _columns(head, model)
    texts = {name for name, info in model.model_fields.items() if bare(info.annotation) is str}
    rows = []
    for number, cells in lines:
        with _on_line(number):
            given = [(name, cell) for name, cell in zip(names, cells, strict=True) if name and cell not in ("", BLANK)]
            rows.append({name: cell if name in texts else read_figure(cell, marks) for name, cell in given})
    return rows


def write_cross_curves(table: dict[str, Any]) -> str:
    keys = _given(table["rows"], KeyedRow)
    head = [*headings(keys), *(f"{written(angle)}°" for angle in table["heel"])]
    return write_lines([head, *([*map(row.get, keys), *row["kn"]] for row in table["rows"])])


def read_cross_curves(text: str) -> dict[str, Any]:
    head, lines, marks = _table(text)
    angles = {index: match[1] for index, cell in enumerate(head) if (match := ANGLE.fullmatch(cell))}
    names = _columns([BLANK if index in angles else cell for index, cell in enumerate(head)], KeyedRow)
    rows = []
    for number, cells in lines:
        with _on_line(number):
            given = [(name, cell) for name, cell in zip(names, cells, strict=True) if name and cell not in ("", BLANK)]
            keys = {name: read_figure(cell, marks) for name, cell in given}
            rows.append({**keys, "kn": [read_figure(cells[index], marks) for index in angles]})
    return {"heel": [float(angle.replace(",", ".")) for angle in angles.values()], "rows": rows}


@contextmanager
def _on_line(number: int) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(msg("Line {number}: {error}", number=number, error=str(error))) from None


def _given(rows: Sequence[dict[str, Any]], model: type[BaseModel]) -> list[str]:
    return [name for name in model.model_fields if any(row.get(name) is not None for row in rows)]


def _loose_cells(line: str) -> list[str]:
    return [cell for cell in re.split(r",?\s+|;", line) if cell]


def _marks(lines: Iterable[list[str]]) -> set[str]:
    return {mark for cells in lines for cell in cells if (mark := decimal_mark_of([cell]))}


def _cells(line: str) -> list[str]:
    """A unit in brackets stays with its heading."""
    divider = "\t" if "\t" in line else ";" if ";" in line else r",?\s+(?![\s(\[])"
    return [cell.strip() for cell in re.split(divider, line.strip(" "))]


def _table(text: str) -> tuple[list[str], list[tuple[int, list[str]]], set[str]]:
    """Its headings, its numbered lines, and the decimal marks that it proves."""
    (_, first), *others = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    if len(others) > MAX_ROWS:
        raise ValueError(msg("A table holds at most {most} rows. Leave some out.", most=MAX_ROWS))
    head, lines = _cells(first.rstrip()), []
    for number, line in others:
        cells = _cells(line.rstrip())
        if len(cells) > len(head) or (len(cells) < len(head) and "\t" not in line):
            with _on_line(number):
                raise ValueError(msg("Give one value under each heading, with a dash for a blank."))
        lines.append((number, cells + [""] * (len(head) - len(cells))))
    return head, lines, _marks(cells for _, cells in lines)


def _columns(head: list[str], model: type[BaseModel]) -> list[str]:
    """The field under each heading; none under a dash."""
    known = {words: name for words, name in OTHER_HEADINGS.items() if name in model.model_fields}
    for name in model.model_fields:
        label = term(name, "rows")[0]
        known |= dict.fromkeys(map(fold, (name, label, language.say(label))), name)
    names = []
    for cell in head:
        match = HEADING.fullmatch(cell[:80])
        if cell == BLANK:
            names.append("")
        elif not match or (name := known.get(fold(match["words"]), "")) == "":
            raise ValueError(
                msg(
                    "“{text}” is not a heading of this table. The first line names the columns, from: {known}. "
                    "A dash for a heading leaves its column out.",
                    text=cell[:40],
                    known=listing((term(name, "rows")[0] for name in model.model_fields), 20),
                )
            )
        elif match["unit"] and _plain_unit(match["unit"]) != _plain_unit(unit := term(name, "rows")[1]):
            raise ValueError(msg("Give “{text}” in {unit}, or import the file.", text=cell[:40], unit=unit))
        elif name in names:
            raise ValueError(msg("“{text}” heads two columns. Keep one.", text=cell[:40]))
        else:
            names.append(name)
    return names


def _plain_unit(unit: str) -> str:
    return re.sub(r"[\s·.*^-]", "", fold(unit)).replace("deg", "°").replace("tonnes", "t")
