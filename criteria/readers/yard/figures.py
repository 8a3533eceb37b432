"""A block's cells as numbers in our units, and what kind of table they make."""

import re
from dataclasses import dataclass, field
from typing import Any

from criteria.messages import msg
from criteria.phrases import fold
from criteria.readers import places
from criteria.readers.numbers import DOUBTFUL, decimal_mark_of, in_per_cent, typed_number
from criteria.readers.yard.blocks import FIGURE, SIDES, Block, Column, is_blank, text_of
from criteria.readers.yard.record import BlockChoice, Corrections, Kind, Reading, Said
from criteria.readers.yard.vocabulary import scale_of

USES: dict[Kind, tuple[str, ...]] = {
    "hydrostatics": ("trim", "draught", "displacement", "kmt", "lcb", "lcf", "vcb", "mct", "tpc", "lwl"),
    "cross_curves": ("trim", "draught", "displacement", "heel", "kn", "at"),
    "immersion_angles": ("trim", "draught", "displacement", "downflooding", "deck_edge"),
    "soundings": ("name", "level", "ullage", "volume", "mass", "lcg", "tcg", "vcg", "inertia", "fsm"),
    "wind_areas": ("draught", "area", "height"),
    "weights": ("name", "mass", "percent", "volume", "density", "lcg", "tcg", "vcg", "fsm"),
    "gz": ("heel", "gz"),
    "openings": ("name", "lcg", "tcg", "vcg"),
    "criteria": ("criterion", "attained", "unit"),
    "ignored": (),
}
TEXT = ("name", "criterion", "unit")
TOTAL = re.compile(
    r"\W*((sub|grand|ara|genel)\W?)?(totals?|sum|toplam|итого|всего)\b"
    r"|(dead ?weight|dwt|displacement|deplasman|водоизмещение|дедве\w+)\W*$"
)
Row = dict[str, Any]


@dataclass
class Figures:
    kind: Kind
    rows: list[Row] = field(default_factory=list)
    """Each has its `place` too."""
    sided: set[str] = field(default_factory=set)
    """The fields whose signs were letters: forward and port are positive."""


def kind_of(fields: set[str]) -> Kind:
    keyed, angles = bool(fields & {"draught", "displacement"}), sum(name.startswith("kn:") for name in fields)
    tests: dict[Kind, object] = {
        "cross_curves": (keyed or any(name.startswith("at:") for name in fields))
        and (angles > 1 or {"heel", "kn"} <= fields),
        "hydrostatics": {"draught", "displacement"} <= fields and fields & {"kmt", "lcb", "vcb", "tpc", "mct"},
        "gz": {"heel", "gz"} <= fields,
        "immersion_angles": keyed and fields & {"downflooding", "deck_edge"},
        "wind_areas": {"draught", "area"} <= fields and fields & {"height", "vcg"},
        "soundings": {"volume", "vcg"} <= fields and (fields & {"level", "ullage"} or "name" not in fields),
        "weights": {"mass", "vcg"} <= fields
        or ({"name", "density"} <= fields and fields & {"mass", "percent", "volume"}),
        "criteria": {"criterion", "attained"} <= fields,
        "openings": {"name", "lcg", "tcg", "vcg"} <= fields and "area" not in fields and "volume" not in fields,
    }
    return next((kind for kind, holds in tests.items() if holds), "ignored")


def settle_columns(block: Block, choice: BlockChoice, corrections: Corrections) -> Kind:
    """Applies the user's choices, and leaves each column either a field that its kind of table uses, or none."""
    for index, column in enumerate(block.columns):
        if chosen := choice.columns.get(index) or corrections.headers.get(column.header):
            column.field, column.unit = chosen.field, chosen.unit
    fields = {column.field for column in block.columns}
    if "mass" in fields and "draught" in fields and "displacement" not in fields:
        _rename(block, "mass", "displacement")
    kind = choice.kind or kind_of({column.field for column in block.columns})
    if kind == "wind_areas" and "height" not in fields:
        _rename(block, "vcg", "height")
    if kind == "weights" and "name" not in fields:
        next(
            (c for c in block.columns if not c.field and not all(map(is_blank, c.cells))), Column("", "", "", [])
        ).field = "name"
    seen = set()
    for column in block.columns:
        if column.field.partition(":")[0] not in USES[kind] or column.field in seen:
            column.field = ""
        seen.add(column.field)
    return kind


def _rename(block: Block, old: str, new: str) -> None:
    for column in block.columns:
        column.field = new if column.field == old else column.field


def figures_of(block: Block, kind: Kind, mark: str | None, file: str, block_id: str, reading: Reading) -> Figures:
    figures, used = Figures(kind), [(i, column) for i, column in enumerate(block.columns) if column.field]
    cells = (cell for _, column in used if column.field not in TEXT for cell in column.cells if isinstance(cell, str))
    matches = (FIGURE.fullmatch(cell.strip()) for cell in cells)
    texts = [match["figure"] for match in matches if match]
    mark = decimal_mark_of(texts) or mark
    if mark is None and (doubtful := next((text for text in texts if "," in text and DOUBTFUL.fullmatch(text)), None)):
        message = msg(
            "Is the comma in “{figure}” a decimal mark, or does it mark thousands? Nothing in the file tells.",
            figure=doubtful,
        )
        reading.questions.append(
            Said(file=file, place=block.places[0], message=message, answer_in=f"blocks.{block_id}.decimal")
        )
        return figures
    for at, place in enumerate(block.places):
        words = " ".join(
            fold(text_of(column.cells[at]))
            for column in block.columns[:2]
            if isinstance(column.cells[at], str) and not FIGURE.fullmatch(column.cells[at])
        )
        row: Row = {"place": place, "is_total": bool(TOTAL.match(words.strip()))}
        if row["is_total"] and kind != "weights":
            continue
        for index, column in used:
            if is_blank(cell := column.cells[at]):
                continue
            if column.field in TEXT:
                row[column.field] = text_of(cell)
                continue
            beside = (
                block.columns[index + 1]
                if index + 1 < len(block.columns) and not block.columns[index + 1].field
                else None
            )
            try:
                if isinstance(cell, str) and cell.strip()[-2:] in (" m", " t") and scale_of(column.unit) != 1:
                    raise ValueError(
                        msg(
                            "“{cell}” is not in {unit}, as its heading is. Correct one of them.",
                            cell=cell,
                            unit=column.unit,
                        )
                    )
                cell = in_per_cent(cell) if column.field == "percent" else cell
                value, side = signed(cell, mark, text_of(beside.cells[at]) if beside else "")
                row[column.field] = round(value * scale_of(column.unit), 9)
                figures.sided |= {column.field} if side else set()
                if isinstance(cell, str) and cell.strip()[-1] in "*^":
                    message = msg(
                        "The mark after “{cell}” was taken for a footnote's, and left out.", cell=cell.strip()
                    )
                    reading.inferred.append(Said(file=file, place=place, message=message))
            except ValueError as error:
                cell_place = places.within(place, places.column(f"“{column.header}”"))
                reading.problems.append(Said(file=file, place=cell_place, message=str(error)))
                row["is_broken"] = True
        if not row.get("is_broken"):
            figures.rows.append(row)
    return figures


def signed(cell: Any, mark: str | None, beside: str = "") -> tuple[float, str]:
    """A figure, with the letter that gave it its sign. Trim is positive aft, and is turned where it is used."""
    match = FIGURE.fullmatch(cell.strip()) if isinstance(cell, str) else None
    value = typed_number(match["figure"] if match else cell, mark) if isinstance(cell, str) else float(cell)
    if not abs(value) < 1e9:
        raise ValueError(msg("{value:g} is too large. Correct it.", value=value))
    letter = (match["after"] or match["before"] or "").strip() if match else ""
    side = SIDES.get(fold(letter or beside), "")
    if not side:
        return value, side
    return (abs(value) if side in ("F", "P") else -abs(value)), side
