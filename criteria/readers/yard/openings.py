"""How each opening closes, and whether there is one on each side, where its row says so."""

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
BOTH_SIDES = re.compile(
    r"\b(p|ps|port|iskele) ?(&|/|\+|and|ve) ?(s|sb|stbd|starboard|sancak)\b|\bboth( sides)?$|\bs ?[&/] ?p\b"
)
LINES = re.compile(r"(deck.?edge|margin line)[\W\d]*(\b[ps]\b\W*)?(\(.*\))?")
MIRRORED = re.compile(r"symm|mirror|both sides|simetri")


def leave_out_lines(part: Part, dialogue: Dialogue) -> None:
    """Programs list the deck edge and the margin line among their key points."""
    rows = part.figures.rows
    if names := [row["name"] for row in rows if LINES.fullmatch(fold(row.get("name", "")))]:
        message = msg("These points are no openings, and were left out: {names}.", names=quoted(names))
        dialogue.tell(message, part.file, part.shown.place)
        rows[:] = [row for row in rows if row.get("name") not in names]


def take_pairs(block: Block, part: Part, dialogue: Dialogue) -> None:
    """Left on one side, such an opening would not flood her when she heels to the other."""
    places = {
        place
        for column in block.columns
        for place, cell in zip(block.places, column.cells, strict=False)
        if BOTH_SIDES.search(text := fold(text_of(cell)))
        or (MIRRORED.search(fold(column.header)) and text in ("yes", "y", "x", "true", "evet"))
    }
    rows = part.figures.rows
    points = {(row.get("lcg"), row.get("tcg"), row.get("vcg")) for row in rows}
    pairs = [row for row in rows if row["place"] in places and row.get("tcg") and "name" in row]
    if pairs := [row for row in pairs if (row.get("lcg"), -row["tcg"], row.get("vcg")) not in points]:
        rows += [row | {"name": f"{row['name']} (2)", "tcg": -row["tcg"]} for row in pairs]
        message = msg(
            "These openings are listed for both sides, and were put on each: {names}.",
            names=quoted(r["name"] for r in pairs),
        )
        dialogue.tell(message, part.file, part.shown.place)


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
