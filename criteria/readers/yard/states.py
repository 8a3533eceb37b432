"""Tables that are not of the intact ship upright in still water, which is all that a booklet has a place for."""

import re

from criteria.messages import msg
from criteria.phrases import fold
from criteria.readers.yard.blocks import Block, text_of
from criteria.readers.yard.parts import BY_TRIM, Part
from criteria.readers.yard.questions import Dialogue

NOT_INTACT = re.compile(
    r"\b(damaged?|flooded|bilged|after flooding|lost buoyancy|aground|grounded|hasar\w*|yarali|leck\w*|avari[ea]\w*)\b"
    r"|авариин|поврежд|\bwave (crest|trough|height\D{0,6}[0-9.,]*[1-9])|\b(on|in) (a )?waves?\b"
)
INTACT = re.compile(r"\bintact|\bbooklet|\b(no|not|without) damage|damage\W+(none|no)\b|hasarsiz")
ANGLE = r"( angle| acisi)?( of)?[\s:=]*((stbd|starboard|port)\W*)?[-−+]?[0-9.,]*[1-9]"
HEELED = re.compile(
    rf"\b(heel|list|meyil|крен|krangung){ANGLE}|[1-9][0-9.,]* ?(°|deg\w*)\.? (of )?(heel|list)|\bheeled"
)
# Curves of levers name their angles of heel as a matter of course.
FIRST_HEELED = re.compile(rf"\b(initial|permanent|fixed) (heel|list){ANGLE}")
OFF_CENTRE = re.compile(r"\btcg[\s:=]*[-−+]?[0-9.,]*[1-9]")
NEAR, LONGEST = 8, 120


class States:
    def __init__(self, file: str, name: str, dialogue: Dialogue) -> None:
        self.file, self.name, self.dialogue = file, name.replace("_", " "), dialogue
        self.words, self.layout = "", ""

    def question(self, block: Block, part: Part, titles: list[str]) -> None:
        kind = part.figures.kind
        if kind not in (*BY_TRIM, "gz", "soundings"):
            return
        lines = [" ".join(cells) for _, cells in block.lines[-NEAR:]]
        headings = [column.header for column in block.columns if column.field]
        named = [self.name] if kind != "soundings" else []
        words = next((line for line in [*lines[::-1], *headings, *named] if _tells(line, kind)), "")
        # What is said over its first page holds until another title.
        goes_on = part.shown.layout == self.layout and not titles
        self.words, self.layout = words or (self.words if goes_on else ""), part.shown.layout
        if not self.words:
            return
        message = msg(
            "This table is marked “{words}”. Is it for the intact ship, upright in still water?", words=self.words
        )
        choices = {"omit": msg("No: leave it out"), "intact": msg("Yes")}
        key = f"state.{self.file}.{re.sub(r'[0-9]+', '', self.words)}"
        answer = self.dialogue.ask(key, message, choices, self.file, part.shown.place, part.shown.mark)
        if answer == "omit":
            part.figures.kind = part.shown.kind = "ignored"
        part.shown.state = {None: "question", "omit": "unused"}.get(answer, part.shown.state)  # type: ignore[assignment]


def _tells(line: str, kind: str) -> bool:
    text = fold(text_of(line))
    if len(text) > LONGEST:
        return False
    if kind == "cross_curves" and OFF_CENTRE.search(text):
        return True
    if kind != "gz" and (FIRST_HEELED if kind in ("cross_curves", "immersion_angles") else HEELED).search(text):
        return True
    return kind != "soundings" and bool(NOT_INTACT.search(text)) and not INTACT.search(text)
