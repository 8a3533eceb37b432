"""Signs that a table gives in a way of its own: by a letter on some figures only, or by brackets."""

from criteria.messages import msg
from criteria.readers.yard.columns import label_of
from criteria.readers.yard.parts import Part
from criteria.readers.yard.questions import Dialogue

ALONG = {"plus": msg("Forward"), "minus": msg("Aft")}
SIDES = {"tcg": {"plus": msg("To port"), "minus": msg("To starboard")}} | dict.fromkeys(
    ("lcg", "lcb", "lcf", "trim"), ALONG
)
SIGNED = (*SIDES, "gz", "heel")


def settle(part: Part, dialogue: Dialogue) -> None:
    figures, shown = part.figures, part.shown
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
    for name in (name for name in SIDES if name in figures.sided and name in figures.unlettered):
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
