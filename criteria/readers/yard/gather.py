"""A sheet to its parts: each block is given its meaning, its figures and its section."""

import re
from typing import Any

from criteria.messages import Message, msg, plural, sentences
from criteria.phrases import fold, listing
from criteria.readers.cells import Printed, around
from criteria.readers.numbers import decimal_mark_of
from criteria.readers.sheets import Sheet
from criteria.readers.yard import columns, datums, doubts, flooding, lookups, openings, scans, signs
from criteria.readers.yard.blocks import Block, blocks_in, is_figure, text_of
from criteria.readers.yard.columns import Settled
from criteria.readers.yard.figures import Figures, Row, arms_from_moments, figures_of
from criteria.readers.yard.notes import Notes, in_columns
from criteria.readers.yard.particulars import PARTICULARS as PARTICULARS
from criteria.readers.yard.parts import BY_TRIM as BY_TRIM
from criteria.readers.yard.parts import Gathered as Gathered
from criteria.readers.yard.parts import Part as Part
from criteria.readers.yard.per_condition import one_for_each_condition
from criteria.readers.yard.physics.series import Found
from criteria.readers.yard.questions import Dialogue
from criteria.readers.yard.record import BlockChoice, Corrections, Reading, Said, ShownBlock, ShownColumn
from criteria.readers.yard.sections import RESULTS as RESULTS
from criteria.readers.yard.sections import Sections
from criteria.readers.yard.states import States
from criteria.readers.yard.vocabulary import unit_of

PLOTS = {
    "hydrostatics": "draught kmt vcb",
    "immersion_angles": "draught displacement downflooding deck_edge",
    "soundings": "volume vcg",
}
PLOTS |= {"wind_areas": "draught area", "gz": "heel gz"}
OPENINGS = re.compile(
    r"opening|flood|\bvent|door|hatch|air ?pipe|intake|\bdf\b|aciklik|su alma|hava ?firar|kapi|manika|отверсти|заливан|вентил"
)
CAPACITIES = re.compile(r"capacit|tank (plan|list|particulars|summary)|kapasite|вместимост")
TRIED_OF_A_LAYOUT = 4


class SheetReader:
    def __init__(
        self,
        file: str,
        sheet: Sheet,
        corrections: Corrections,
        reading: Reading,
        gathered: Gathered,
        content: bytes = b"",
        dialogue: Dialogue | None = None,
    ) -> None:
        sheet = flooding.with_least_of_lists(sheet)
        self.file, self.sheet, self.corrections, self.content = file, sheet, corrections, content
        self.reading, self.gathered, self.dialogue = reading, gathered, dialogue or Dialogue(corrections, reading)
        self.mark = decimal_mark_of(cell for row in sheet.rows for cell in row if cell and isinstance(cell, str))
        self.sections = Sections(file, sheet, self.mark, gathered, self.dialogue)
        self.states = States(file, self.sections.name, self.dialogue)
        self.found: dict[str, Found | None] = {}
        self.halves: set[int] = set()
        self.notes = Notes(file, sheet, [], self.dialogue)

    def read(self) -> None:
        *blocks, last = map(columns.unfolded, blocks_in(self.sheet))
        blocks = [each for block in blocks for each in one_for_each_condition(block)]
        self.sections.count_titles([*blocks, last])
        self.notes = Notes(self.file, self.sheet, [*blocks, last], self.dialogue)
        alike: dict[str, list[Block]] = {}
        chosen = {}
        for block in blocks:
            alike.setdefault(self._kin(block), []).append(block)
            titles = [cell for _, cells in block.lines[-3:] for cell in cells]
            flooding.name_columns(block, " ".join(titles or [self.sections.name]))
            chosen[id(block)] = columns.propose(block, self._choice(block), self.corrections)
        for layout, group in alike.items():
            # The last page of a table may be too short to prove anything.
            longest = sorted(group, key=lambda block: -len(block.places))[:TRIED_OF_A_LAYOUT]
            tried = (columns.found_in(block, self.mark, self._choice(block).kind) for block in longest)
            self.found[layout] = max(filter(None, tried), key=lambda f: (bool(f.proof), len(f.fields)), default=None)
        self.halves = {id(block) for block in columns.hydrostatics_in_parts(blocks)}
        for block in blocks:
            self.take_block(block, chosen[id(block)])
        self.sections.take_lines(last.lines)
        self.sections.close()
        if self.sheet.name and not blocks:
            pairs = [(self.sheet.place(index), cells[0], cells[1]) for index, cells in last.lines if len(cells) == 2]
            self.gathered.pairs.setdefault(self.file, []).extend(pairs)
        if self.sheet.odd:
            message = msg(
                "These lines have too few or too many figures for their table, so their columns cannot be told: {places}.",
                places=listing(map(self.sheet.place, self.sheet.odd)),
            )
            self.dialogue.ask(f"odd_lines.{self.file}", message, {"omit": msg("Leave them out")}, self.file)

    def _id(self, block: Block) -> str:
        return f"{self.file}#{self.sheet.name}#{block.index + 1}" + (f"+{block.side}" if block.side else "")

    def _layout(self, block: Block) -> str:
        return columns.layout_of(block, self.file)

    def _kin(self, block: Block) -> str:
        """What is proved of one block holds for those with the same headings."""
        return self._id(block) if (layout := self._layout(block)).startswith("@") else layout

    def _choice(self, block: Block) -> BlockChoice:
        own = self.corrections.blocks.get(self._id(block)) or BlockChoice()
        if (shared := self.corrections.layouts.get(self._layout(block))) is None:
            return own
        inherited = {name: getattr(own, name) or getattr(shared, name) for name in ("kind", "decimal", "space_kind")}
        return own.model_copy(update=inherited | {"columns": shared.columns | own.columns})

    def take_block(self, block: Block, chosen: set[int] | None = None) -> None:
        choice, layout = self._choice(block), self._layout(block)
        self.sections.take_lines(block.lines)
        self.notes.take_datum(block)
        proposals = [column.field for column in block.columns]
        if id(block) in self.halves and not choice.kind:
            settled = columns.conclude(block, BlockChoice(kind="hydrostatics"), chosen or set(), None)
        else:
            settled = columns.conclude(block, choice, chosen or set(), self.found.get(self._kin(block)))
        if not choice.kind:
            self._in_context(block, settled)
        if not choice.kind and _is_summary(block, proposals, self.mark):
            settled = columns.conclude(block, BlockChoice(kind="ignored"), set(), None)
        stated = in_columns(block, proposals, settled.kind)
        self.sections.take_lines([line for line in stated if line[1][0].startswith("Density")])
        block.lines = [*block.lines, *stated]
        self.notes.give_units(block, chosen or set(), settled.kind)
        if not chosen:
            settled.doubt = settled.doubt or doubts.about(block, settled.kind, self.mark)
        if settled.kind in ("ignored", "particulars") and choice.kind != "ignored" and not settled.proposed:
            settled.kind = "particulars" if self.sections.take_rows(block, proposals) else "ignored"
        cells = [cell for _, row in block.rows for cell in row if isinstance(cell, Printed)]
        pages = sorted({cell.mark.page for cell in cells})
        is_scanned = bool(self.sheet.pages and set(pages) & set(self.sheet.pages.scanned))
        is_table = settled.kind not in ("ignored", "particulars")
        is_legible = not (is_scanned and is_table) or scans.recheck(
            block, settled.kind, self.content, self.file, self.dialogue
        )
        figures = Figures(settled.kind)
        if is_table:
            figures = figures_of(
                block, settled.kind, choice.decimal or self.mark, self.file, self._id(block), self.reading
            )
        shown = self._shown(block, settled, figures)
        shown.layout, shown.pages, shown.mark = layout, pages, str(around(cells)) if cells else None
        headers = fold(" ".join(column.header for column in block.columns if column.field[:2] == "lc"))
        row = self.sheet.places[block.index][1] if self.sheet.places else block.index + 1
        part = Part(self.file, figures, shown, headers, sheet=self.sheet.name, row=row, is_scanned=is_scanned)
        part.datums = datums.lengthwise(block, self.notes.datum) if is_table else {}
        if settled.kind == "ignored" and not choice.kind:
            lookups.note_list(block, proposals, self.mark, part, self.gathered)
        signs.settle(part, self.dialogue)
        arms_from_moments(block, figures, self.file, self.reading)
        if settled.kind == "openings":
            openings.take_closures(block, part, self.dialogue)
            openings.leave_out_lines(part, self.dialogue)
            openings.take_pairs(block, part, self.dialogue)
        datums.from_the_baseline(block, part, self.dialogue)
        titles = self.sections.titles()
        self.sections.place(part, choice)
        if not self.gathered.is_printout:  # whose damage cases are compared too
            self.states.question(block, part, titles)
        self.notes.qualify(block, part)
        if doubt := None if choice.kind else settled.doubt or self._why_ask(block, settled, proposals):
            self._ask(shown, doubt)
        elif settled.worked_out and is_table and not any(each.layout == layout for each in self.reading.blocks):
            worked_out = msg(
                "These columns were told by their figures: {columns}.", columns=listing(settled.worked_out, 12)
            )
            self.dialogue.tell(sentences(worked_out, settled.proof), self.file, shown.place)
        if settled.kind == "hydrostatics" and doubts.has_kmt_over_kml(block, self.mark):
            message = msg("KMt is greater than KMl here. Check that the two columns are not exchanged.")
            self.dialogue.tell(message, self.file, shown.place)
        shown.state = shown.state if is_legible else "question"
        self.reading.blocks.append(shown)
        self.gathered.parts.append(part)

    def _in_context(self, block: Block, settled: Settled) -> None:
        """Names with three coordinates, or with masses and centres, may be many things."""
        about = self.sections.about()
        if "openings" in (settled.kind, settled.proposed):
            labels = (text_of(cell) for column in block.columns for cell in (column.header, *column.cells[:30]))
            if settled.kind == "openings" and OPENINGS.search(fold(" ".join([about, *labels]))):
                return
            settled.kind, settled.proposed = "ignored", "openings"
        elif settled.kind == "weights" and CAPACITIES.search(about) and not self.sections.is_in_condition():
            settled.kind, settled.proposed, settled.doubt = "ignored", None, None

    def _why_ask(self, block: Block, settled: Settled, proposals: list[str]) -> Message | None:
        """Other figures that were not recognised are only listed as left out."""
        if settled.kind != "ignored":
            return None
        if settled.proposed and any(column.header for column in block.columns):
            return msg("Nothing proves what these figures are. Check the kind and the columns that are proposed.")
        figured = sum(any(map(is_figure, column.cells)) for column in block.columns)
        if any(unit_of(text_of(column.cells[0])) for column in block.columns[1:]):
            return None  # labels and values, each with its unit
        if {"lcb", "vcb"} <= set(proposals) and not {"lcg", "vcg"} & set(proposals):
            return None  # her buoyancy, which some programs print under her weights
        is_telling = self.sections.label or self.sections.has_weights()
        if self.sections.condition and is_telling and (figured >= 2 or "heel" in proposals):
            # Left out in silence, a list of weights would make another condition of it.
            return msg(
                "What are these figures of “{condition}”? Say what their columns are, or leave them out.",
                condition=self.sections.condition,
            )
        if ("mass" in proposals and "name" in proposals and not CAPACITIES.search(self.sections.about())) or (
            OPENINGS.search(self.sections.about()) and figured >= 2
        ):
            return msg("What are these figures? Say what their columns are, or leave them out.")
        return None

    def _ask(self, shown: ShownBlock, doubt: Message) -> None:
        shown.state = "question"
        answer_in = f"blocks.{shown.id}.kind"
        said = Said(file=self.file, place=shown.place, message=doubt, answer_in=answer_in, mark=shown.mark)
        self.reading.questions.append(said)

    def _shown(self, block: Block, settled: Settled, figures: Figures) -> ShownBlock:
        return ShownBlock(
            id=self._id(block),
            file=self.file,
            place=block.place,
            kind=settled.kind,
            rows=len(block.places),
            columns=[
                ShownColumn(header=c.header, field=c.field, unit=c.unit, sample=[text_of(cell) for cell in c.cells[:4]])
                for c in block.columns
            ],
            plot=_plot(settled.kind, figures.rows),
            proposed=settled.proposed,
            state="unused" if settled.kind == "ignored" else "proved" if settled.proof else "read",
            proof=settled.proof,
        )


def _is_summary(block: Block, fields: list[str], mark: str | None) -> bool:
    """A row for each named condition, with her draught and her GM, is neither hydrostatics nor a list of weights."""
    is_of_her = {"displacement", "draught"} <= set(fields) and {"gm", "gm_corrected"} & set(fields)
    return bool(is_of_her) and len(block.places) > 1 and columns.table_of(block, mark).labels is not None


def once_for_each_layout(reading: Reading) -> None:
    """Of the questions about blocks that have the same headings, one stays, and its answer is for them all."""
    layouts = {f"blocks.{block.id}": block.layout for block in reading.blocks}
    groups: dict[Any, list[Said]] = {}
    for said in reading.questions:
        block, _, name = (said.answer_in or "").rpartition(".")
        groups.setdefault((layouts[block], name) if block in layouts and name != "trim" else id(said), []).append(said)
    for key, (first, *others) in groups.items():
        if others:
            first.message = sentences(
                first.message,
                plural(
                    "The answer holds for {count} more table like it.",
                    "The answer holds for {count} more tables like it.",
                    len(others),
                ),
            )
            first.answer_in = "layouts.{}.{}".format(*key)
    reading.questions = [group[0] for group in groups.values()]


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
