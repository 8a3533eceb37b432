"""What a block is and what its columns are: the user decides, else its headings propose and its figures prove."""

import hashlib
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from criteria.booklet.glossary import term
from criteria.messages import Message, msg
from criteria.phrases import fold, listing
from criteria.readers.numbers import decimal_mark_of
from criteria.readers.yard import moments
from criteria.readers.yard.blocks import TRIM_HEADING, WORDS, Block, Column, are_angles, is_blank, is_figure, text_of
from criteria.readers.yard.figures import USES, kind_of, signed
from criteria.readers.yard.physics import curves, hydrostatics, weights
from criteria.readers.yard.physics.series import FEWEST_ROWS, Found, Table
from criteria.readers.yard.record import BlockChoice, Corrections, Kind
from criteria.readers.yard.vocabulary import SEA_WATER, scale_of

FINDERS: dict[Kind, Callable[[Table], Found | None]] = {
    "cross_curves": curves.cross_curves,
    "hydrostatics": hydrostatics.find,
    "weights": weights.find,
    "soundings": curves.soundings,
    "gz": curves.righting_levers,
}
MOST_COLUMNS, MOST_ROWS = 80, 400
# Headings that are known to give nothing that a booklet needs.
UNNEEDED = re.compile(
    r"(x[12]|fr\W*(min|max)|frames?|n[or]?|№|#|quantity|qty|unit (mass|weight|volume)|aft limit|fwd limit"
    r"|погрешность.*|iy|il)\b.*"
)
MOMENT = re.compile(r"(?!.*f.?s).*mom")
SURFACE = re.compile(r"\bf\W?s|free surf|\bgg")
# Left out in silence, each of these would flatter her.
WANTED = {"weights": ("fsm", "tcg"), "soundings": ("tcg", "inertia")}


@dataclass
class Settled:
    kind: Kind
    proposed: Kind | None = None
    proof: str = ""
    doubt: Message | None = None
    worked_out: list[str] = field(default_factory=list)
    """What each column that only its figures named was taken for."""


def layout_of(block: Block, file: str) -> str:
    """With no headings, it is that of the blocks of one file that have figures in the same columns."""
    headers = [re.sub(r"\W+", "", fold(column.header)) for column in block.columns]
    if not any(headers):
        shape = [any(map(is_figure, column.cells)) for column in block.columns]
        return "@" + hashlib.sha256(f"{file}{shape}".encode()).hexdigest()[:12]
    return hashlib.sha256("|".join(headers).encode()).hexdigest()[:12]


def label_of(name: str) -> Message:
    if name.startswith("kn:"):
        return msg("KN at {heel:g}°", heel=float(name[3:]))
    return {"gz": msg("GZ"), "heel": msg("Heel")}.get(name) or term(name.partition(":")[0])[0]


def unfolded(block: Block) -> Block:
    """A long table printed in halves, side by side under the same headings, as one."""
    columns = [column for column in block.columns if column.header or not all(map(is_blank, column.cells))]
    headers = [column.header for column in columns]
    for width in range(2, len(columns) // 2 + 1):
        times = len(columns) // width
        if all(headers) and len(set(headers)) == width and headers == headers[:width] * times:
            whole = [
                Column(first.header, first.field, first.unit, [c for each in columns[at::width] for c in each.cells])
                for at, first in enumerate(columns[:width])
            ]
            kept = [row for row in range(len(whole[0].cells)) if not all(is_blank(c.cells[row]) for c in whole)]
            for column in whole:
                column.cells = [column.cells[row] for row in kept]
            block.columns, block.places = whole, [block.places[row % len(block.places)] for row in kept]
            break
    return block


def hydrostatics_in_parts(blocks: list[Block]) -> list[Block]:
    """A wide table is printed in parts that repeat its draughts. These are the parts that would be nothing alone."""
    alike: dict[tuple[str, ...], list[tuple[Block, set[str]]]] = {}
    for block in blocks:
        draughts = next((column.cells for column in block.columns if column.field == "draught"), [])
        if len(draughts) >= FEWEST_ROWS:
            alike.setdefault(tuple(map(text_of, draughts)), []).append((block, {c.field for c in block.columns}))
    return [
        block
        for group in alike.values()
        if {"displacement", "kmt"} <= {name for _, fields in group for name in fields}
        for block, fields in group
        if kind_of(fields) == "ignored"
        and fields & set(USES["hydrostatics"][2:])
        and not fields & {"name", "heel", "gm", "vcg", "gm_corrected"}
        and not any(name.startswith("kn:") for name in fields)
    ]


def _number(cell: Any, mark: str | None) -> float:
    try:
        return signed(cell, mark)[0] if is_figure(cell) else np.nan
    except ValueError:
        return np.nan


def table_of(block: Block, mark: str | None) -> Table:
    table = Table({}, {}, {}, {})
    mark = decimal_mark_of(c for each in block.columns for c in each.cells[:20] if isinstance(c, str)) or mark
    for at, column in enumerate(block.columns[:MOST_COLUMNS]):
        cells = column.cells[:MOST_ROWS]
        values = np.array([_number(cell, mark) for cell in cells]) * scale_of(column.unit)
        filled = sum(not is_blank(cell) for cell in cells)
        if filled and np.isfinite(values).sum() > 0.7 * filled and column.field not in WORDS:
            table.series[at], table.fields[at] = values, column.field
            table.units[at], table.headers[at] = column.unit, column.header
        elif filled > len(cells) / 2 and table.labels is None and len(set(map(text_of, cells))) > len(cells) / 2:
            table.labels = at if max(len(text_of(cell)) for cell in cells) > 2 else None
    return table


def _rename(block: Block, old: str, new: str) -> None:
    for column in block.columns:
        column.field = new if column.field == old else column.field


def _read_together(block: Block) -> None:
    """What a heading means depends on those beside it."""
    columns = block.columns
    trims = [(column, found) for column in columns if (found := TRIM_HEADING.match(column.header))]
    if len(trims) > 1 and any(column.field in ("level", "ullage") for column in columns):
        for column, found in trims:
            trim = float(re.sub("[−–]", "-", found[1] or "0").replace(",", ".").replace(" ", ""))
            column.field = f"volume:{trim:g}" if trim else "volume"
            column.unit = column.unit if column.unit in ("m³", "ft³", "litres") else ""
    angled = [column for column in columns if column.field.startswith("kn:")]
    if angled and any(float(column.field[3:]) % 0.5 for column in angled) and not _are_marked(angled):
        for column in angled:  # results that happen to stand beside the headings
            column.field = ""
    for column in (
        column for column in columns if not column.field and re.search(r"f.?s|free surf", fold(column.header))
    ):
        if any(isinstance(cell, str) and fold(cell).startswith("max") for cell in column.cells):
            column.field = "free_surface"
    for column in (column for column in columns if column.field == "heel" and len(angled) > 2):
        column.field = column.unit = ""  # a corner cell that names the angles, and not what stands under it
    for column in (column for column in columns if column.field == "draught" and column.header == "D"):
        if any(_number(cell, None) > hydrostatics.DEEPEST for cell in column.cells):
            column.field = "displacement"
    for column in (column for column in columns if column.field == "mass" and fold(column.header) == "wt"):
        column.field = "mass" if any(map(is_figure, column.cells)) else ""  # NAPA's watertightness
    if {"lcp", "vcp"} <= {fold(column.header)[:3] for column in columns}:  # GHS's critical points
        for column in (column for column in columns if re.match(r"[ltv]cp\b", fold(column.header))):
            column.field = f"{fold(column.header)[0]}cg"
    fields = {column.field for column in columns}
    is_of_her = len(angled) > 1 or {"draught", "kmt"} <= fields
    if is_of_her and not fields & {"displacement", "mass"} and not any(_may_be_mass(c) for c in columns):
        for column in (column for column in columns if column.field == "volume" and column.unit == "m³"):
            column.field, column.unit = "displacement", SEA_WATER
    if {"lcg", "tcg"} <= fields and "vcg" not in fields:  # in NAPA's XM, YM and ZM, it is no metacentre
        for column in (column for column in columns if fold(column.header).startswith("zm")):
            column.field = "vcg"
    if {"mass", "draught"} <= fields and "displacement" not in fields:
        _rename(block, "mass", "displacement")
    elif fields & {"name", "code", "level"} and "mass" not in fields:
        for column in (column for column in columns if re.match(r"[MМ]\b", column.header)):
            column.field = column.field.replace("displacement", "mass")
    moments.take_for_centres(columns)
    if "vcg" not in fields and {"lcg", "height"} <= fields and "area" not in fields:
        _rename(block, "height", "vcg")
    for column in columns if sum(column.field == "attained" for column in columns) > 1 else ():
        if fold(column.header) == "value":  # beside "Actual", it is the limit
            column.field = "required"
    if {"name", "attained"} <= fields and fields & {"required"}:
        _rename(block, "name", "criterion")


def _may_be_mass(column: Column) -> bool:
    return not column.field and column.unit in ("t", "LT")


def _are_marked(columns: list[Column]) -> bool:
    return all(re.search(r"°|deg|kn", fold(column.header)) for column in columns) or are_angles(
        [float(column.field[3:]) for column in columns]
    )


def found_in(block: Block, mark: str | None, kind: Kind | None = None) -> Found | None:
    """By its figures. A block whose headings make it one kind is not tried as another."""
    headed = kind or kind_of({column.field for column in block.columns})
    finders = [FINDERS[headed]] if headed in FINDERS else FINDERS.values() if headed in ("ignored", "openings") else []
    table = table_of(block, mark) if finders else None
    if table is None or len(table.series) < 2:
        return None
    with np.errstate(all="ignore"):
        tried = [found for finder in finders if (found := finder(table))]
    # A tank is a small hull: only a metacentre tells them apart.
    return max(
        tried, key=lambda f: (bool(f.proof), f.kind != "hydrostatics" or "kmt" in f.fields.values()), default=None
    )


def propose(block: Block, choice: BlockChoice, corrections: Corrections) -> set[int]:
    """Gives each column the field that the user or its heading does. Returns those that the user chose."""
    _read_together(block)
    chosen = {
        at: pick
        for at, column in enumerate(block.columns)
        if (pick := choice.columns.get(at) or corrections.headers.get(column.header))
    }
    for at, pick in chosen.items():
        block.columns[at].field, block.columns[at].unit = pick.field or "unwanted", pick.unit
    return set(chosen)


def settle(block: Block, choice: BlockChoice, corrections: Corrections, mark: str | None) -> Settled:
    chosen = propose(block, choice, corrections)
    return conclude(block, choice, chosen, found_in(block, mark, choice.kind))


def conclude(block: Block, choice: BlockChoice, chosen: set[int], found: Found | None) -> Settled:
    """Leaves each column either a field that its kind of table uses, or none."""
    columns, settled = block.columns, Settled("ignored")
    headed = kind_of({column.field for column in columns})
    is_confirmed = bool(choice.kind or chosen)
    if found and (found.proof or headed == "ignored" or choice.kind):
        _take(found, block, chosen, settled)
    fields = {column.field for column in columns}
    kind = choice.kind or kind_of(fields)
    if found and kind == "ignored" and not choice.kind:
        kind = found.kind if found.kind != "hydrostatics" or "vcb" in fields or "tpc" in fields else kind
    if kind == "wind_areas" and "height" not in fields:
        _rename(block, "vcg", "height")
    if kind in ("weights", "openings") and "name" not in fields:
        worded = (c for c in columns if not c.field and any(not is_blank(x) and not is_figure(x) for x in c.cells))
        next(worded, Column("", "", "", [])).field = "name"
    if kind == "ignored" and not choice.kind and {"lcg", "tcg", "vcg"} <= fields and not fields & {"area", "volume"}:
        settled.proposed = "openings" if "mass" not in fields else None
    if kind != "ignored" and headed == "ignored" and not is_confirmed and not (found and found.proof):
        kind, settled.proposed = "ignored", kind
    if not is_confirmed and kind != "ignored":
        settled.doubt = settled.doubt or _unread_columns(block, kind, found)
    twice = _one_of_each(block, settled.proposed or kind, chosen, fields if kind == "ignored" else set())
    settled.kind, settled.doubt = kind, None if is_confirmed or kind == "ignored" else settled.doubt or twice
    settled.proof = found.proof if found and found.kind == kind else ""
    return settled


def _take(found: Found, block: Block, chosen: set[int], settled: Settled) -> None:
    columns = block.columns
    for at, name in found.fields.items():
        if at in chosen or at >= len(columns) or any(columns[other].field == name for other in chosen):
            continue
        rivals = [other for other in columns if other.field == name and other is not columns[at]]
        if rivals and columns[at].field != name:
            settled.doubt = msg(
                "By its figures, {figure} is under “{heading}” and not under “{other}”. Which is it?",
                figure=label_of(name),
                heading=columns[at].header,
                other=rivals[0].header,
            )
        elif columns[at].field != name and not name.startswith("kn:"):
            heading = columns[at].header or str(at + 1)
            settled.worked_out.append(msg("“{heading}” as {figure}", heading=heading, figure=label_of(name)))
        for rival in rivals if found.kind == "hydrostatics" and name != "draught" else ():
            rival.field = "unwanted"
        columns[at].field = name
        columns[at].unit = "" if name.startswith("kn:") and columns[at].unit == "°" else columns[at].unit


def _unread_columns(block: Block, kind: Kind, found: Found | None) -> Message | None:
    fields = {column.field for column in block.columns}
    fields |= {"inertia"} if kind == "soundings" and "fsm" in fields else set()
    lacking = [name for name in WANTED.get(kind, ()) if name not in fields] if "vcg" in fields else []
    units = {"fsm": ("t·m", "m⁴"), "inertia": ("t·m", "m⁴"), "tcg": ("m", "t·m")}
    unknown = [
        column.header or str(at + 1)
        for at, column in enumerate(block.columns)
        if column.field in ("", "free_surface_correction", "inertia" if kind == "weights" else "")
        and not (found and at in found.explained)
        and not UNNEEDED.fullmatch(fold(column.header))
        and not curves.GRAIN.search(fold(column.header))
        and not (MOMENT.match(fold(column.header)) and _is_of_every_row(column, block, kind))
        and (
            column.unit in ("", *(unit for name in lacking for unit in units[name]))
            or ("fsm" in lacking and SURFACE.search(fold(column.header)))
        )
        and any(map(_is_something, column.cells))
        and (column.header or at)
    ]
    if not (lacking and unknown):
        return None
    return msg(
        "It has no column that is known as {figures}. Is that under {headings}?",
        figures=listing(map(label_of, lacking)),
        headings=listing(f"“{heading}”" for heading in unknown),
    )


def _is_preferred(column: Column) -> bool:
    """Of two columns of one figure: the moulded one, and the lever that is corrected for free surface."""
    return bool(re.search(r"\bcorr|fluid|g[o0]z" if column.field == "gz" else r"mo?u?ld", fold(column.header)))


def _is_something(cell: Any) -> bool:
    return is_figure(cell) and bool(re.search(r"[1-9]", text_of(cell)))


def _is_of_every_row(products: Column, block: Block, kind: Kind) -> bool:
    """Every weight has a moment about the keel and about the origin. Only some have a free surface, or lie to one side."""
    if kind == "soundings":  # there a free surface does not grow with the volume, as a moment does
        sizes = [abs(_number(cell, None)) for cell in products.cells if _is_something(cell)]
        return len(set(sizes)) == len(sizes) and sizes in (sorted(sizes), sorted(sizes, reverse=True))
    amounts = next((column.cells for column in block.columns if column.field in ("mass", "volume")), [])
    return all(_is_something(m) for m, amount in zip(products.cells, amounts, strict=False) if _is_something(amount))


def _one_of_each(block: Block, kind: Kind, chosen: set[int], kept_too: set[str]) -> Message | None:
    doubt, first = None, dict[str, Column]()
    order = sorted(
        enumerate(block.columns),
        key=lambda pair: (pair[0] not in chosen, not _is_preferred(pair[1])),
    )
    for _, column in order:
        name = column.field
        if name.partition(":")[0] not in USES[kind] and (name not in kept_too or name == "unwanted"):
            column.field = ""
        elif (other := first.setdefault(name, column)) is not column:
            column.field = ""
            differs = (
                column.cells != other.cells and len({column.unit, other.unit} - {""}) < 2 and name not in (*WORDS, "")
            )
            if differs and not _is_preferred(other) and not all(map(is_blank, column.cells)):
                doubt = msg(
                    "Both “{heading}” and “{other}” seem to be {figure}. Which is to be used?",
                    heading=other.header,
                    other=column.header,
                    figure=label_of(name),
                )
    return doubt
