"""An item that a condition only names, with the code of its place. Other lists give its mass and that place's centre."""

import math

from criteria.messages import msg
from criteria.phrases import fold, quoted
from criteria.readers.yard.blocks import Block, is_blank, text_of
from criteria.readers.yard.columns import table_of
from criteria.readers.yard.figures import Row
from criteria.readers.yard.origins import note_section
from criteria.readers.yard.parts import CENTRE, Gathered, Part
from criteria.readers.yard.questions import Dialogue

NOWHERE = ("none", "no", "ashore", "yok", "нет")


def note_list(block: Block, fields: list[str], mark: str | None, part: Part, gathered: Gathered) -> None:
    """Of a block that is no table by itself. `fields` are those that its headings proposed."""
    key, wanted = ("name", ("mass",)) if "mass" in fields else ("code", CENTRE)
    if key not in fields or not set(wanted) <= set(fields):
        return
    series = table_of(block, mark).series
    columns = {name: series[fields.index(name)] for name in wanted if fields.index(name) in series}
    for cells in (column.cells for column, name in zip(block.columns, fields, strict=True) if name == key):
        for cell, *figures in zip(cells, *columns.values(), strict=False):
            if not is_blank(cell) and len(figures) == len(wanted) and all(map(math.isfinite, figures)):
                row = dict(zip(columns, map(float, figures), strict=True))
                gathered.listed.setdefault((key, fold(text_of(cell))), []).append((row, part))


def add_items(gathered: Gathered, dialogue: Dialogue) -> None:
    used: dict[int, Part] = {}
    for file, pairs in gathered.pairs.items():
        lists = [part for part in gathered.of("weights") if part.file == file]
        if len({part.shown.name for part in lists}) != 1:
            continue  # nothing tells whose they are
        added = []
        for place, name, code in pairs:
            mass, centre = _only(gathered, "name", name), _only(gathered, "code", code)
            if mass and centre:
                added.append({"place": place, "is_total": False, "name": name, **mass[0], **centre[0]})
                used |= {id(part): part for _, part in (mass, centre)}
            elif mass and fold(code) in NOWHERE:
                # The places listed beside it are then of no more use than its mass.
                lists_beside = (
                    part for found in gathered.listed.values() for _, part in found if part.file == mass[1].file
                )
                used |= {id(part): part for part in lists_beside if part is mass[1] or part.shown.proposed}
                dialogue.tell(msg("“{name}” is given no place, and was taken as not aboard.", name=name), file, place)
        if added:
            rows = lists[-1].figures.rows
            at = next((at for at, row in enumerate(rows) if row["is_total"]), len(rows))
            rows[at:at] = added
            message = msg(
                "The masses and centres of {names} were looked up in other lists, by name and by the code of the place.",
                names=quoted(row["name"] for row in added),
            )
            dialogue.tell(message, file, added[0]["place"])
    answered = {f"blocks.{part.shown.id}.kind" for part in used.values()}
    dialogue.reading.questions[:] = [said for said in dialogue.reading.questions if said.answer_in not in answered]
    for part in used.values():
        part.shown.state = "read"
    if used:
        note_section(gathered, "lookups", msg("Masses and places that conditions call by name"), list(used.values()))


def _only(gathered: Gathered, key: str, text: str) -> tuple[Row, Part] | None:
    found = gathered.listed.get((key, fold(text)), [])
    return found[0] if found and all(row == found[0][0] for row, _ in found) else None
