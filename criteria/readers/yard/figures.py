"""A block's cells as numbers in our units, and what kind of table they make."""

import re
from dataclasses import dataclass, field
from typing import Any

from criteria.messages import msg
from criteria.phrases import fold
from criteria.readers import places
from criteria.readers.cells import Printed
from criteria.readers.numbers import DOUBTFUL, decimal_mark_of, in_per_cent, typed_number
from criteria.readers.yard.blocks import BRACKETED, FIGURE, SIDES, WORDS, Block, is_blank, is_figure, text_of
from criteria.readers.yard.moments import MOMENT_UNITS
from criteria.readers.yard.record import BlockChoice, Corrections, Kind, Reading, Said
from criteria.readers.yard.vocabulary import scale_of

USES: dict[Kind, tuple[str, ...]] = {
    "hydrostatics": ("trim", "draught", "displacement", "kmt", "lcb", "lcf", "vcb", "mct", "tpc", "lwl"),
    "cross_curves": ("trim", "draught", "displacement", "heel", "kn", "at"),
    "immersion_angles": ("trim", "draught", "displacement", "downflooding", "deck_edge"),
    "soundings": ("name", "level", "ullage", "volume", "mass", "lcg", "tcg", "vcg", "inertia", "fsm"),
    "wind_areas": ("draught", "area", "height"),
    "weights": (
        "name",
        "code",
        "mass",
        "percent",
        "volume",
        "level",
        "density",
        "stowage_factor",
        "lcg",
        "tcg",
        "vcg",
        "fsm",
        "free_surface",
    ),
    "gz": ("heel", "gz"),
    "openings": ("name", "lcg", "tcg", "vcg"),
    "criteria": ("criterion", "attained", "unit"),
    "particulars": ("name", "attained", "unit"),
    "ignored": (),
}
TEXT = WORDS
TOTAL = re.compile(
    r"\W*((sub|grand|ara|genel)\W?)?(totals?|sum|toplam|итого|всего|summe|gesamt|totale|totaal)\b"
    r"|(dead ?weight|dwt|displacement|deplasman|водоизмещение|дедве\w+)\W*$|.*\S (sub-?)?total\W*$"
)
AMOUNTS = ("mass", "volume", "percent", "level")  # a printed percentage is rounded the most
SIDE_HEADING = re.compile(r"side|p ?/ ?s|port ?/ ?st\w+|taraf|borda|seite|борт")
SIMPLE = re.compile(r"-?[0-9]{1,8}(\.[0-9]+)?")
Row = dict[str, Any]


@dataclass
class Figures:
    kind: Kind
    rows: list[Row] = field(default_factory=list)
    """Each has its `place` too, and on a page the `marks` of its figures."""
    sided: set[str] = field(default_factory=set)
    """The fields whose signs were letters: forward and port are positive."""
    unlettered: dict[str, list[Row]] = field(default_factory=dict)
    """For each field, the rows in which it has no letter and is not zero."""
    bracketed: dict[str, list[Row]] = field(default_factory=dict)


def kind_of(fields: set[str]) -> Kind:
    keyed, angles = bool(fields & {"draught", "displacement"}), sum(name.startswith("kn:") for name in fields)
    tests: dict[Kind, object] = {
        "cross_curves": (keyed or any(name.startswith("at:") for name in fields))
        and (angles > 1 or ({"heel", "kn"} <= fields and "gz" not in fields)),
        "hydrostatics": {"draught", "displacement"} <= fields
        and not fields & {"name", "heel"}
        and fields & {"kmt", "lcb", "vcb", "tpc", "mct"},
        "gz": {"heel", "gz"} <= fields,
        "immersion_angles": keyed and fields & {"downflooding", "deck_edge"},
        "wind_areas": {"draught", "area"} <= fields and fields & {"height", "vcg"},
        "soundings": {"volume", "vcg"} <= fields and (fields & {"level", "ullage"} or not fields & {"name", "code"}),
        "weights": {"mass", "vcg"} <= fields
        or (fields & {"name", "code"} and fields & {"density", "stowage_factor"} and fields & set(AMOUNTS)),
        "criteria": {"criterion", "attained"} <= fields,
        "openings": {"name", "lcg", "tcg", "vcg"} <= fields and "area" not in fields and "volume" not in fields,
    }
    return next((kind for kind, holds in tests.items() if holds), "ignored")


def settle_columns(block: Block, choice: BlockChoice, corrections: Corrections) -> Kind:
    """Applies the user's choices, and leaves each column either a field that its kind of table uses, or none."""
    from criteria.readers.yard.columns import settle  # which builds on this module

    return settle(block, choice, corrections, None).kind


def figures_of(block: Block, kind: Kind, mark: str | None, file: str, block_id: str, reading: Reading) -> Figures:
    figures, used = Figures(kind), [(i, column) for i, column in enumerate(block.columns) if column.field]
    cells = (cell for _, column in used if column.field not in TEXT for cell in column.cells if isinstance(cell, str))
    matches = (FIGURE.fullmatch(cell.strip(" ()")) or FIGURE.fullmatch(cell.strip()) for cell in cells)
    texts = [match["figure"] for match in matches if match]
    is_printed = any(isinstance(cell, Printed) for _, row in block.rows[-1:] for cell in row)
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
    sides = next((c for c in block.columns if not c.field and SIDE_HEADING.fullmatch(fold(c.header))), None)
    for at, place in enumerate(block.places):
        labels = (column.cells[at] for i, column in enumerate(block.columns) if i < 2 or column.field == "name")
        words = " ".join(fold(cell) for cell in labels if isinstance(cell, str) and not FIGURE.fullmatch(cell))
        row: Row = {"place": place, "is_total": bool(TOTAL.match(words.strip()))}
        if row["is_total"] and kind != "weights":
            continue
        if not is_printed and len(block.rows) >= len(block.places):
            row["number"] = block.rows[at - len(block.places)][0] + 1
        if is_printed:
            row["marks"] = {c.field: c.cells[at].mark for _, c in used if isinstance(c.cells[at], Printed)}
        for index, column in used:
            if is_blank(cell := column.cells[at]):
                continue
            if column.field in TEXT:
                row[column.field] = " ".join(text_of(cell).split())
                continue
            beside = (
                block.columns[index + 1]
                if index + 1 < len(block.columns) and not block.columns[index + 1].field
                else None
            )
            beside = sides if sides and column.field == "tcg" else beside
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
                value, side = signed(
                    cell, mark, text_of(beside.cells[at]) if beside and not is_figure(beside.cells[at]) else ""
                )
                row[column.field] = round(value * scale_of(column.unit), 9)
                figures.sided |= {column.field} if side else set()
                if value and not side:
                    figures.unlettered.setdefault(column.field, []).append(row)
                if isinstance(cell, str) and BRACKETED.fullmatch(cell.strip()):
                    figures.bracketed.setdefault(column.field, []).append(row)
                if isinstance(cell, str) and cell.strip()[-1] in "*^":
                    message = msg(
                        "The mark after “{cell}” was taken for a footnote's, and left out.", cell=cell.strip()
                    )
                    reading.inferred.append(Said(file=file, place=place, message=message))
            except ValueError as error:
                cell_place = places.within(place, places.column(f"“{column.header}”"))
                box = str(cell.mark) if isinstance(cell, Printed) else None
                reading.problems.append(Said(file=file, place=cell_place, message=str(error), mark=box))
                row["is_broken"] = True
        if not row.get("is_broken"):
            figures.rows.append(row)
    _towards_her_side(figures)
    return figures


def arms_from_moments(block: Block, figures: Figures, file: str, reading: Reading) -> None:
    for column in (c for c in block.columns if c.field in ("lcg", "tcg", "vcg") and c.unit in MOMENT_UNITS):
        for row in (row for row in figures.rows if column.field in row):
            moment = row.pop(column.field)
            if row.get("mass") or not moment:
                row[column.field] = round(moment / (row.get("mass") or 1), 4)
            elif not row["is_total"]:
                message = msg("A moment with no mass gives no centre. Give its mass in the file.")
                reading.problems.append(Said(file=file, place=row["place"], message=message))


def _towards_her_side(figures: Figures) -> None:
    """A curve is drawn towards one side, whichever that is; and a lever's letter is that of the heel."""
    if figures.kind not in ("gz", "cross_curves"):
        return
    lettered = [name for name in figures.sided if name.partition(":")[0] in ("heel", "gz", "kn")]
    if figures.kind == "gz" and not lettered and all(row.get("heel", 0) <= 0 for row in figures.rows):
        lettered = ["heel", "gz"] if sum(row.get("gz", 0) for row in figures.rows[:4]) < 0 else ["heel"]
    # Not by GZ where it can be helped: she may have no righting lever at all.
    telling = ["heel"] if "heel" in lettered else lettered
    if sum(row.get(name, 0) for row in figures.rows for name in telling) < 0:
        for row in figures.rows:
            row.update({name: 0.0 - row[name] for name in lettered if name in row})


def signed(cell: Any, mark: str | None, beside: str = "") -> tuple[float, str]:
    """A figure, with the letter that gave it its sign. Trim is positive aft, and is turned where it is used."""
    if mark == "." and not beside and isinstance(cell, str) and SIMPLE.fullmatch(cell):
        return float(cell), ""
    if isinstance(cell, str) and (bracketed := BRACKETED.fullmatch(cell.strip())):
        cell = f"-{bracketed[1]}"
    match = FIGURE.fullmatch(cell.strip()) if isinstance(cell, str) else None
    value = typed_number(match["figure"] if match else cell, mark) if isinstance(cell, str) else float(cell)
    if not abs(value) < 1e9:
        raise ValueError(msg("{value:g} is too large. Correct it.", value=value))
    letter = (match["after"] or match["before"] or "").strip() if match else ""
    side = SIDES.get(fold(letter or beside), "")
    if not side:
        return value, side
    return (abs(value) if side in ("F", "P") else -abs(value)), side
