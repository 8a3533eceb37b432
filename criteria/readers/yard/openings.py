"""How each opening closes, where a column says so."""

import re

from criteria.messages import msg
from criteria.phrases import fold, quoted
from criteria.readers.yard.blocks import Block, text_of
from criteria.readers.yard.parts import Part
from criteria.readers.yard.questions import Dialogue

CLOSURES = {
    "weathertight": re.compile(r"weather\W?tight|hava gecirmez|wetterdicht|непроницаемое при воздеиствии моря"),
    "watertight": re.compile(r"water\W?tight|su gecirmez|wasserdicht|водонепроницаемое"),
}


def take_closures(block: Block, part: Part, dialogue: Dialogue) -> None:
    """Only a cell that says nothing else counts, so "not weathertight" leaves it unprotected."""
    closures = {
        place: name
        for column in block.columns
        if not column.field
        for place, cell in zip(block.places, column.cells, strict=False)
        for name, words in CLOSURES.items()
        if words.fullmatch(fold(text_of(cell)))
    }
    rows = part.figures.rows
    for row in (row for row in rows if row["place"] in closures):
        row["closure"] = closures[row["place"]]
    if sealed := [row.get("name") or row["place"] for row in rows if row.get("closure") == "watertight"]:
        message = msg("These openings are listed as watertight, and were left out: {names}.", names=quoted(sealed))
        dialogue.tell(message, part.file, part.shown.place)
        rows[:] = [row for row in rows if row.get("closure") != "watertight"]
