"""Signs that a table gives in a way of its own: by a letter on some figures only, or by brackets."""

import re

from criteria.messages import msg
from criteria.phrases import fold
from criteria.readers.yard.axes import PORT, STARBOARD
from criteria.readers.yard.columns import label_of
from criteria.readers.yard.parts import Part
from criteria.readers.yard.questions import Dialogue

ALONG = {"plus": msg("Forward"), "minus": msg("Aft")}
SIDES = {"tcg": {"plus": msg("To port"), "minus": msg("To starboard")}} | dict.fromkeys(
    ("lcg", "lcb", "lcf", "trim"), ALONG
)
SIGNED = (*SIDES, "gz", "heel")


def sides_from_names(part: Part, dialogue: Dialogue) -> None:
    """A list may give each TCG as a distance, and leave the side to the name."""
    rows = [row for row in part.figures.rows if row.get("tcg") and not row["is_total"]]
    if (
        part.figures.kind not in ("weights", "openings")
        or "tcg" in part.figures.sided
        or any(r["tcg"] < 0 for r in rows)
    ):
        return
    names = [fold(row.get("name", "")) for row in rows]
    sides = [bool(re.search(PORT, name)) - bool(re.search(STARBOARD, name)) for name in names]
    if not {1, -1} <= {side for side, row in zip(sides, rows, strict=True) if row["tcg"] > 0.3}:
        return
    message = msg("Items named as port and as starboard all have a positive TCG. Do their names give the side?")
    choices = {"names": msg("Yes"), "signs": msg("No")}
    if dialogue.ask(f"sides.{part.file}", message, choices, part.file, part.shown.place, part.shown.mark) == "names":
        part.figures.sided.add("tcg")
        part.figures.unlettered["tcg"] = [row for side, row in zip(sides, rows, strict=True) if not side]
        for side, row in zip(sides, rows, strict=True):
            row["tcg"] *= side or 1


def settle(part: Part, dialogue: Dialogue) -> None:
    figures, shown = part.figures, part.shown
    sides_from_names(part, dialogue)
    for name, rows in figures.bracketed.items():
        if name in SIGNED:
            if not any(block.layout == shown.layout for block in dialogue.reading.blocks):
                message = msg("{figure} in brackets was taken as negative.", figure=label_of(name))
                dialogue.tell(message, part.file, rows[0]["place"])
            continue
        # A mass may be bracketed because it is taken off, or only estimated.
        message = msg("{figure} is in brackets here. Is such a figure negative?", figure=label_of(name))
        choices = {"minus": msg("Yes"), "plus": msg("No")}
        answer = dialogue.ask(
            f"brackets.{part.file}.{name.partition(':')[0]}", message, choices, part.file, rows[0]["place"], shown.mark
        )
        shown.state = shown.state if answer else "question"
        for row in rows if answer != "minus" else ():
            row[name] = -row[name]
    for name in (name for name in SIDES if name in figures.sided and figures.unlettered.get(name)):
        rows = figures.unlettered[name]
        message = msg(
            "{figure} has a letter for its side in some rows only. Which way is a figure with no letter positive?",
            figure=label_of(name),
        )
        answer = dialogue.ask(
            f"unlettered.{part.file}.{name}", message, SIDES[name], part.file, rows[0]["place"], shown.mark
        )
        shown.state = shown.state if answer else "question"
        for row in rows if answer == "minus" else ():
            row[name] = -row[name]
