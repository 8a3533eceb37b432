"""Beside feet, a single figure in plain tons or in no unit is not taken to be metric unasked."""

import re
from functools import cached_property

from criteria.booklet.glossary import term
from criteria.messages import msg
from criteria.phrases import fold
from criteria.readers.sheets import Sheet
from criteria.readers.yard.facts import Fact
from criteria.readers.yard.questions import Dialogue
from criteria.readers.yard.vocabulary import scale_of

IN_FEET = re.compile(
    r"\b([lvt]\.?c\.?g|k[gm]t?|gmt?|lbp|lpp|length|breadth|beam|depth|draft|draught|distances|dimensions)\b"
    r"((?!\bm\b).){0,40}?((?<![a-z])(ft|feet)\b(?![23])|[0-9]['′](?![0-9]{3}))"
)
MASSES = ("lightship", "mass", "displacement")
LENGTHS = ("lpp", "breadth", "depth", "summer_draught", "draught", "trim", "lcg", "tcg", "vcg", "vcg_fluid")
LENGTHS_OF_RESULTS = ("gm", "gm_corrected", "gm_solid", "free_surface_correction")


class Imperial:
    def __init__(self, file: str, sheet: Sheet, dialogue: Dialogue) -> None:
        self.file, self.sheet, self.dialogue = file, sheet, dialogue

    @cached_property
    def has_feet(self) -> bool:
        lines = (" ".join(cell for cell in row if isinstance(cell, str))[:300] for row in self.sheet.rows)
        return any(IN_FEET.search(fold(line)) for line in lines if re.search(r"(?i)ft|feet|['′]", line))

    def in_our_units(self, fact: Fact) -> Fact:
        name = fact.field.removeprefix("lightship_")
        if fact.has_unit or not fact.value or name not in (*MASSES, *LENGTHS, *LENGTHS_OF_RESULTS) or not self.has_feet:
            return fact
        if name in MASSES:
            key, choices = "tons", {"LT": msg("Long tons"), "ST": msg("Short tons"), "t": msg("Tonnes")}
        else:
            key, choices = "lengths", {"ft": msg("Feet"), "m": msg("Metres")}
        message = msg(
            "{figure} is given as {value:g}, beside lengths in feet. In which unit are such figures?",
            figure=term(name.removesuffix("_corrected").removesuffix("_fluid"))[0],
            value=fact.value,
        )
        unit = self.dialogue.ask(
            f"{key}.{self.file}", message, choices, self.file, self.sheet.place(fact.row), fact.mark
        )
        return fact._replace(value=float(fact.value) * scale_of(unit or ""))
