"""What the lines about a table say of its figures: their units, an assumed KG, fresh water, a trim not understood."""

import math
import re
from itertools import pairwise
from typing import NamedTuple

from criteria.booklet.glossary import term
from criteria.messages import msg, quantity
from criteria.phrases import fold, listing
from criteria.readers.sheets import Sheet
from criteria.readers.yard import datums
from criteria.readers.yard.blocks import WORDS, Block, Column, is_figure, text_of
from criteria.readers.yard.parts import BY_TRIM, Datum, Part
from criteria.readers.yard.questions import Dialogue
from criteria.readers.yard.record import Kind
from criteria.readers.yard.vocabulary import FOOT, LENGTHS, SEA_WATER, UNITS_OF, meaning, scale_of, unit_of

UNIT = r"long tons|short tons|metric tons|[a-z]+"
IN_UNITS = re.compile(
    rf"(?P<subject>[a-z]+)(?: values)?(?: are| is)?(?: given)?(?: in|(?<=units):) (?P<one>{UNIT})(?:(?: and|,) (?P<two>{UNIT}))?"
)
OF_EVERYTHING = ("all", "distances", "dimensions", "lengths", "units", "values", "figures")
OF_LEVERS = ("levers", "arms")
ASSUMED_KG = re.compile(r"\b(?:v\.?c\.?g|k\.?g|pole?(?: height)?)\b[^0-9,;]{0,25}?([0-9]+(?:[.,][0-9]+)?)")
TRIM_WORDS = r"(\b(trimm?|assiette|asiento|assetto|caimento|stuurlast|koplast|styrlast|przeg[lł]ebienie)\b|дифферент)"
TRIM = re.compile(rf"{TRIM_WORDS}[^,;]*[1-9]|[1-9][^,;]*{TRIM_WORDS}")
FRESH = re.compile(r"fresh ?water|tatli su|(frisch|suss)wasser|пресн")
EXTREME = re.compile(
    r"dra(ft|ught)s? (is |are )?(measured )?(from|to|above) (the )?(usk|bok|(underside|bottom) of (the )?keel)"
)
SALT = re.compile(r"salt|sea ?water|1[.,]?025|deniz|seewasser|морск")
TITLED = re.compile(r"(?P<subject>kn|gz|cross curves)\b[a-z ]*[(\[](?:in )?(?P<unit>[a-z]+)[)\]]")
DERIVED = {("tpc", "ft"): "LT/in", ("mct", "ft"): "LT·ft/in", ("fsm", "ft"): "LT·ft", ("inertia", "ft"): "ft⁴"}
MOMENTS = {"kg": "kg·m", "kN": "kN·m", "lb": "lb·ft"}
STATED_BY_COLUMNS = {"heel": "Heel", "tcg": "TCG", "density": "Density", "assumed": "Assumed KG"}
NEAR = 4


class UnitNote(NamedTuple):
    row: int
    field: str
    """Empty for all that can have such a unit."""
    unit: str


class Notes:
    def __init__(self, file: str, sheet: Sheet, blocks: list[Block], dialogue: Dialogue) -> None:
        self.file, self.sheet, self.dialogue = file, sheet, dialogue
        self.following = {id(block): after.lines for block, after in pairwise(blocks)}
        self.units: dict[int, list[UnitNote]] = {}
        for index, cells in (line for block in blocks for line in block.lines):
            self.units.setdefault(self._page(index), []).extend(_unit_notes(index, _text(cells)))
        self.told: set[str] = set()
        self.kg, self.kg_layout = 0.0, ""
        self.datum: Datum | None = None
        """From where the last note said that lengths are measured."""

    def take_datum(self, block: Block) -> None:
        for _, cells in block.lines:
            self.datum = datums.noted(_text(cells)) or self.datum

    def _page(self, index: int) -> int:
        return self.sheet.places[index][0] if self.sheet.places else 0

    def _tell(self, message: str, place: str) -> None:
        if message not in self.told:
            self.told.add(message)
            self.dialogue.tell(message, self.file, place)

    def give_units(self, block: Block, chosen: set[int], kind: Kind) -> None:
        """To the columns that have none: from the nearest note on the page, or else feet if the others are in feet."""
        if kind in ("ignored", "particulars", "criteria"):
            return
        notes = sorted(self.units.get(self._page(block.index), []), key=lambda note: abs(note.row - block.index))
        used = [column for column in block.columns if column.field and column.field not in WORDS]
        if {column.unit for column in used} & {"ft", "m"} == {"ft"}:
            notes.append(UnitNote(block.index, "", "ft"))
        # A moment is in the unit of the masses beside it.
        notes[:0] = [
            UnitNote(block.index, "fsm", MOMENTS[c.unit]) for c in used if c.field == "mass" and c.unit in MOMENTS
        ]
        given = []
        for at, column in enumerate(block.columns):
            if column in used and at not in chosen and not column.unit and (unit := _noted_unit(column, notes)):
                column.unit = unit
                given += [unit] if scale_of(unit) != 1 else []
        if given:
            message = msg(
                "Columns with no unit were taken to be in {units}, as a note or the other columns say.",
                units=listing(dict.fromkeys(given)),
            )
            self._tell(message, block.place)
        if any(column.unit == SEA_WATER for column in used):
            self._tell(msg("Displacement is given as a volume, and was taken at 1.025 t/m³."), block.place)

    def qualify(self, block: Block, part: Part) -> None:
        if part.figures.kind not in BY_TRIM or not part.figures.rows:
            return
        above = [_text(cells) for _, cells in block.lines[-2 * NEAR :]]
        if part.shown.trim is None and "trim" not in part.figures.rows[0]:
            self._ask_trim(part, block)
        if part.figures.kind == "cross_curves":
            self._from_the_keel(part, block, above)
        elif part.figures.kind == "hydrostatics":
            self._of_hydrostatics(part, block, " ".join(above[-NEAR:]))

    def _ask_trim(self, part: Part, block: Block) -> None:
        words = next((" ".join(cells) for _, cells in block.lines[: -NEAR - 1 : -1] if _states_trim(cells)), None)
        if words is None or len(words) > 100:
            return
        message = msg("“{words}” was not understood. What is this table's trim, in metres by the stern?", words=words)
        answer = self.dialogue.ask_figure(f"trim.{self.file}.{words}", message, self.file, part.shown.place)
        if answer is None:
            part.shown.state = "question"
        else:
            part.shown.trim, part.trim_has_direction = answer, True

    def _from_the_keel(self, part: Part, block: Block, above: list[str]) -> None:
        """Some programs print levers for an assumed KG. Others use that KG only to trim her, and print true KN."""
        below = [_text(cells) for _, cells in self.following.get(id(block), [])[:2]]
        lines = [*above[::-1], *(line for line in below if re.search(r"assum|pole|kabul|angenommen", line))]
        if stated := next(filter(None, map(ASSUMED_KG.search, lines)), None):
            is_in_feet = any(column.unit == "ft" for column in block.columns)
            self.kg = float(stated[1].replace(",", ".")) * (FOOT if is_in_feet else 1)
        elif self.kg_layout != part.shown.layout:  # it may be stated on the first page alone
            self.kg = 0.0
        self.kg_layout = part.shown.layout
        if not self.kg:
            return
        message = msg("These cross curves name a KG of {kg}. What are their levers?", kg=quantity(self.kg, "m"))
        choices = {"gz": msg("GZ at that KG: add KG·sin φ"), "kn": msg("KN, from the keel")}
        answer = self.dialogue.ask(f"kg.{self.file}.{self.kg:g}", message, choices, self.file, part.shown.place)
        part.shown.state = part.shown.state if answer else "question"
        for row in part.figures.rows if answer == "gz" else ():
            for name in (name for name in row if name.partition(":")[0] == "kn"):
                heel = float(name[3:] or row.get("heel", 0))
                row[name] = round(row[name] + self.kg * math.sin(math.radians(heel)), 4)

    def _of_hydrostatics(self, part: Part, block: Block, above: str) -> None:
        if FRESH.search(above) and not SALT.search(above) and "water_density" not in self.dialogue.corrections.fields:
            message = msg("These hydrostatics seem to be for fresh water. Are they?")
            choices = {"omit": msg("Yes: leave them out, or state the density below"), "salt": msg("No")}
            if self.dialogue.ask(f"fresh.{self.file}", message, choices, self.file, part.shown.place) == "omit":
                part.figures.kind, part.shown.state = "ignored", "unused"
        below = " ".join(_text(cells) for _, cells in self.following.get(id(block), [])[:2])
        if said := EXTREME.search(f"{above} {below}"):
            message = msg(
                "The draughts under “{heading}” may not be moulded and amidships. Use them as such?", heading=said[0]
            )
            choices = {"use": msg("Yes"), "omit": msg("No: leave it out")}
            if self.dialogue.ask(f"extreme.{self.file}", message, choices, self.file, part.shown.place) == "omit":
                part.figures.kind, part.shown.state = "ignored", "unused"
        if part.shown.trim and any(c.field == "draught" and "lcf" in fold(c.header) for c in block.columns):
            message = msg("{figure} is given at LCF, and was used as if it were amidships.", figure=term("draught")[0])
            self._tell(message, block.place)


def in_columns(block: Block, fields: list[str], kind: Kind) -> list[tuple[int, list[str]]]:
    """What columns that such a table does not use say of it, as lines over it. `fields` are their headings'."""
    lines = []
    for column, name in zip(block.columns, fields, strict=True) if kind in BY_TRIM else ():
        name = "assumed" if re.search(r"assumed (vcg|kg)", fold(column.header)) else name
        if column.field or name not in STATED_BY_COLUMNS:
            continue
        figures = {text_of(cell) for cell in column.cells if is_figure(cell)}
        if len(figures) == 1 or (figures and name == "heel" and kind == "hydrostatics"):
            stated = max(figures, key=lambda text: text.strip("-0.,"))
            lines.append((block.index, [f"{STATED_BY_COLUMNS[name]} = {stated}"]))
    return lines


def _text(cells: list[str]) -> str:
    return " ".join(fold(" ".join(cells)[:300]).split())


def _states_trim(cells: list[str]) -> bool:
    return bool(
        TRIM.search(re.sub(r"trim (and|&|ve) stabil\w+|free (to )?trim|moment to (change )?trim", "", _text(cells)))
    )


def _unit_notes(row: int, text: str) -> list[UnitNote]:
    notes = []
    if (titled := TITLED.match(text)) and (unit := unit_of(titled["unit"])):
        notes.append(UnitNote(row, "gz" if titled["subject"] == "gz" else "kn", unit))
    for found in IN_UNITS.finditer(text):
        subject = found["subject"]
        field = "kn" if subject in OF_LEVERS else meaning(subject)[0] or meaning(subject.removesuffix("s"))[0]
        if field or subject in OF_EVERYTHING:
            units = (unit_of(words or "") for words in (found["one"], found["two"]))
            notes += [UnitNote(row, field, unit) for unit in units if unit]
    return notes


def _noted_unit(column: Column, notes: list[UnitNote]) -> str:
    name = column.field.partition(":")[0]
    alike = {name, {"displacement": "mass", "gz": "kn"}.get(name, name)}
    for note in sorted(notes, key=lambda note: not note.field):
        if not note.field and (name, note.unit) in DERIVED:
            return DERIVED[name, note.unit]
        if (note.field in alike or not note.field) and note.unit in UNITS_OF.get(name, LENGTHS):
            return note.unit
    return ""
