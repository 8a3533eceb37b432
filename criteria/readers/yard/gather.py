"""Blocks to booklet fields, sheet by sheet. The text above a block says whose it is."""

import re
from dataclasses import dataclass, field
from typing import Any

from criteria.messages import msg
from criteria.phrases import fold
from criteria.readers import places
from criteria.readers.dates import typed_date
from criteria.readers.numbers import decimal_mark_of
from criteria.readers.sheets import Sheet
from criteria.readers.yard.blocks import Block, blocks_in, text_of
from criteria.readers.yard.facts import Fact, facts_in
from criteria.readers.yard.figures import Figures, Row, figures_of, settle_columns
from criteria.readers.yard.record import BlockChoice, Corrections, Reading, Said, ShownBlock, ShownColumn

PARTICULARS = ("lpp", "breadth", "depth", "summer_draught", "bilge_keel_area", "service_speed")
RESULTS = {
    name: name
    for name in ("displacement", "lcg", "tcg", "vcg", "free_surface_correction", "draught", "trim", "heel", "gm")
}
RESULTS |= {"downflooding": "downflooding_angle", "deck_edge": "deck_edge_angle"}
BY_TRIM = ("hydrostatics", "cross_curves", "immersion_angles")
PLOTS = {
    "hydrostatics": "draught kmt vcb",
    "immersion_angles": "draught displacement downflooding deck_edge",
    "soundings": "volume vcg",
}
PLOTS |= {"wind_areas": "draught area", "gz": "heel gz"}


@dataclass
class Part:
    """One block's figures, with what the text about it said."""

    file: str
    figures: Figures
    shown: ShownBlock
    headers: str
    trim_has_direction: bool = False

    @property
    def source(self) -> str:
        return places.source(self.file, self.shown.place)


@dataclass
class Gathered:
    parts: list[Part] = field(default_factory=list)
    vessel: dict[str, Any] = field(default_factory=dict)
    others: dict[str, Any] = field(default_factory=dict)
    results: dict[str, dict[str, Fact]] = field(default_factory=dict)
    """What is printed for each condition."""


class SheetReader:
    def __init__(self, file: str, sheet: Sheet, corrections: Corrections, reading: Reading, gathered: Gathered) -> None:
        self.file, self.sheet, self.corrections = file, sheet, corrections
        self.reading, self.gathered = reading, gathered
        self.mark = decimal_mark_of(cell for row in sheet.rows for cell in row if isinstance(cell, str))
        self.name = (
            sheet.name
            if sheet.name and not re.fullmatch(r"(sheet|sayfa|лист) ?\d*", fold(sheet.name))
            else file.rpartition(".")[0]
        )
        self.tank = self.condition = self.title = ""
        self.trim = self._trim_named(sheet.name) or self._trim_named(file.rpartition(".")[0], needs_word=True)
        self.loose: dict[str, Fact] = {}

    def _trim_named(self, name: str, needs_word: bool = False) -> Fact | None:
        if needs_word and "trim" not in fold(name):
            return None
        words = re.sub(r"(?i).*trim[ _=]*", "", name) if "trim" in fold(name) or re.match(r"[-−+]?[0-9]", name) else ""
        try:
            return next(facts_in(["trim", words.replace("_", " ")], "," if "," in words else "."), None)
        except ValueError:
            return None

    def read(self) -> None:
        for block in blocks_in(self.sheet):
            for index, cells in block.lines:
                self.take_line(index, cells)
            if block.columns:
                self.take_block(block)

    def take_line(self, index: int, cells: list[str]) -> None:
        try:
            facts = list(facts_in(cells, self.mark))
            for fact in facts:
                self.take_fact(fact)
        except ValueError as error:
            self.reading.problems.append(Said(file=self.file, place=self.sheet.place(index), message=str(error)))
            return
        if not facts and len(cells) == 1 and not re.search(r"\b(page|sayfa|стр)\b|^\W*\d+\W*(\d+)?$", fold(cells[0])):
            self.title = cells[0][:200]
            if re.search(r"hydrostatic|hidrostatik|гидростат|cross curve|capraz|пантокарен|\bkn\b", fold(self.title)):
                self.condition = ""

    def take_fact(self, fact: Fact) -> None:
        vessel = self.gathered.vessel
        if fact.field in ("tank", "condition"):
            self.tank, self.condition = (str(fact.value), "") if fact.field == "tank" else ("", str(fact.value))
        elif fact.field in ("vessel", "imo_number", "keel_laid", *PARTICULARS):
            vessel["name" if fact.field == "vessel" else fact.field] = (
                typed_date(str(fact.value)) if fact.field == "keel_laid" else fact.value
            )
        elif fact.field == "density" and not (self.tank or self.condition):
            self.gathered.others["water_density"] = float(fact.value) / (1000 if float(fact.value) > 100 else 1)
        elif fact.field in RESULTS:
            results = self.gathered.results.setdefault(self.condition, {}) if self.condition else self.loose
            if fact.field == "trim":
                self.trim = fact
            results.setdefault(RESULTS[fact.field], fact)

    def take_block(self, block: Block) -> None:
        block_id = f"{self.file}#{self.sheet.name}#{block.index + 1}"
        choice = self.corrections.blocks.get(block_id) or BlockChoice()
        kind = settle_columns(block, choice, self.corrections)
        figures = figures_of(block, kind, choice.decimal or self.mark, self.file, block_id, self.reading)
        columns = [
            ShownColumn(header=c.header, field=c.field, unit=c.unit, sample=[text_of(cell) for cell in c.cells[:4]])
            for c in block.columns
        ]
        shown = ShownBlock(
            id=block_id, file=self.file, place=block.place, kind=kind, rows=len(block.places), columns=columns
        )
        if kind in BY_TRIM:
            printed = float(self.trim.value) if self.trim else None
            shown.trim = printed if choice.trim is None else choice.trim
        elif kind == "soundings":
            shown.name, shown.space_kind = (
                choice.name or self.tank or (self.title if not self.sheet.name else "") or self.name,
                choice.space_kind or "",
            )
        elif kind in ("weights", "gz", "criteria"):
            # A heading with no word "condition" in it starts one only above a list of weights.
            self.condition = shown.name = (
                choice.name or self.condition or (self.title if kind == "weights" else "") or self.name
            )
            results = self.gathered.results.setdefault(self.condition, {})
            results.update(self.loose | results)
        elif kind == "ignored" and self.condition and not choice.kind and len(block.columns) > 3:
            # Left out in silence, a list of weights would make another condition of it.
            message = msg(
                "What are these figures of “{condition}”? Say what their columns are, or leave them out.",
                condition=self.condition,
            )
            said = Said(file=self.file, place=shown.place, message=message, answer_in=f"blocks.{block_id}.kind")
            self.reading.questions.append(said)
        self.loose, shown.plot = {}, _plot(kind, figures.rows)
        self.reading.blocks.append(shown)
        directed = bool(self.trim and self.trim.has_direction and choice.trim is None)
        headers = fold(" ".join(column.header for column in block.columns if column.field[:2] == "lc"))
        self.gathered.parts.append(Part(self.file, figures, shown, headers, directed))


def _plot(kind: str, rows: list[Row]) -> dict[str, list[float]]:
    """Of the first trim alone."""
    rows = [row for row in rows if row.get("trim") == rows[0].get("trim")]
    wanted = PLOTS.get(kind, "").split() or (
        ["displacement", "draught", *(name for name in rows[0] if name[:3] == "kn:")]
        if rows and kind == "cross_curves"
        else []
    )
    names = [name for name in wanted if all(name in row for row in rows)]
    names = [name for i, name in enumerate(names) if not (i and name in ("draught", "displacement"))]
    return (
        {name: [row[name] for row in rows[:: len(rows) // 60 + 1]] for name in names[:14]}
        if rows and len(names) > 1
        else {}
    )
