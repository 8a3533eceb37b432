"""From where a column is measured, where its heading, a note or its figures say that it is not the usual place."""

import re

import numpy as np

from criteria.booklet.glossary import term
from criteria.messages import Message, msg
from criteria.phrases import fold
from criteria.readers.yard.blocks import Block
from criteria.readers.yard.figures import Row
from criteria.readers.yard.parts import Datum, Part
from criteria.readers.yard.questions import Dialogue
from criteria.readers.yard.record import Kind

ORIGINS = {
    "ap": r"a\.? ?p\b|(aft|after) perp|kic dikme|кормового перп",
    "midship": r"a?mid-?ships?|mid\b|ms\b|mastori|мидел",
    "fp": r"f\.? ?p\b|(fore|forward|fwd) perp|bas dikme|носового перп",
}
FROM = r"\b(?:from|about|rel\w* to|(?P<side>aft|fwd|forward) (?:of|from)|от) (?:the )?"
POSITIVE = re.compile(
    r"(?:\+(?:ve)?|positive) ?(?:is |= ?)?(fwd|forward|aft)|(fwd|forward|aft) ?(?:is |= ?)?(?:\+|positive)"
)
OF_LENGTHS = re.compile(r"longitudinal (dist|cent|pos|meas|co-?ord|dim)\w*|\blengths\b")
WATERLINE = re.compile(r"\b(above|abv|from|over|uber|от|над)\.? (the )?(w\.? ?l\b|water|wasser|вл\b|ватерл)|su hatt")
ELSEWHERE = re.compile(r"\b(above|abv|from|over)\.? (the )?(\w+ ){0,2}(deck|tank ?(top|bottom)|inner bottom|hatch)")
HEIGHTS = ("vcg", "vcb", "kmt", "height")


def _stated(text: str) -> Datum | None:
    found = [(name, said) for name, words in ORIGINS.items() if (said := re.search(rf"{FROM}(?:{words})", text))]
    if len(found) != 1:
        return None
    (origin, said), positive = found[0], POSITIVE.search(text)
    side = (positive[1] or positive[2]) if positive else said["side"] or ""
    return Datum(origin, side.replace("fwd", "forward"))


def noted(line: str) -> Datum | None:
    """Of a line such as "longitudinal distances are measured from FP, positive aft"."""
    return _stated(line) if OF_LENGTHS.search(line) else None


def lengthwise(block: Block, note: Datum | None = None) -> dict[str, Datum]:
    return {
        column.field: datum
        for column in block.columns
        if column.field in ("lcb", "lcf", "lcg") and (datum := _stated(fold(column.header)) or note)
    }


def is_from_waterline(heading: str) -> bool:
    return bool(WATERLINE.search(fold(heading)))


def doubt_about(block: Block, kind: Kind) -> Message | None:
    """Beside a draught, a height above the waterline is converted. Nothing here gives the height of a deck."""
    has_draught = kind in ("hydrostatics", "wind_areas")
    for column in (column for column in block.columns if column.field in HEIGHTS):
        if ELSEWHERE.search(fold(column.header)) or (is_from_waterline(column.header) and not has_draught):
            return msg(
                "The heights under “{heading}” are not from the baseline. Give them from it in the file, or leave the table out.",
                heading=column.header,
            )
    return None


def from_the_baseline(block: Block, part: Part, dialogue: Dialogue) -> None:
    rows = [row for row in part.figures.rows if "draught" in row]
    shares = {c.field: 1.0 for c in block.columns if c.field in HEIGHTS and is_from_waterline(c.header)}
    if part.figures.kind == "wind_areas" and not shares and (share := _wind_datum(rows, part, dialogue)):
        shares["height"] = share
    elif rows:
        for name in shares:
            message = msg("{figure} is given above the waterline, so the draught was added.", figure=term(name)[0])
            dialogue.tell(message, part.file, part.shown.place)
    for row in rows:
        row.update(
            {name: round(row[name] + share * row["draught"], 6) for name, share in shares.items() if name in row}
        )


def _wind_datum(rows: list[Row], part: Part, dialogue: Dialogue) -> float:
    """The share of the draught that the heights lack. As she sinks, the centre of what is left of her side rises."""
    whole = sorted((row["draught"], row["height"]) for row in rows if "height" in row)
    if not whole:
        return 0.0
    draught, height = np.array(whole).T
    if np.all(height > draught) and (draught[-1] == draught[0] or height[-1] - height[0] > 0.1 * np.ptp(draught)):
        return 0.0
    message = msg("The centre of her wind area does not rise with her draught. From where is its height measured?")
    choices = {
        "waterline": msg("From the waterline"),
        "half": msg("From half her draught"),
        "baseline": msg("From the baseline"),
    }
    answer = dialogue.ask(f"wind.{part.shown.layout}", message, choices, part.file, part.shown.place, part.shown.mark)
    part.shown.state = part.shown.state if answer else "question"
    return {"waterline": 1.0, "half": 0.5}.get(answer or "", 0.0)
