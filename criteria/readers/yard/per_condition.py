"""Several conditions in one table: the items and their centres once, and a column of masses or of levers for each."""

import re
from dataclasses import replace

from criteria.phrases import fold
from criteria.readers.yard.blocks import Block, Column
from criteria.readers.yard.titles import is_like_a_name
from criteria.readers.yard.vocabulary import fits, meaning, unit_in, unit_of

FIGURE_NAME = re.compile(r"(?i)\b(mass|weight|ağırlık|масса|fsm|[lvt]cg|gz)\b")


def one_for_each_condition(block: Block) -> list[Block]:
    fields = {column.field for column in block.columns}
    amount = "gz" if "heel" in fields else "mass" if "vcg" in fields or "name" in fields else ""
    if not amount or block.side or fields & {"draught", "level", "ullage"}:
        return [block]
    shared: list[Column] = []
    own: dict[str, list[Column]] = {}
    for column in block.columns:
        if found := _of_a_condition(column, amount):
            name = next((name for name in own if fold(name) == fold(found[0])), found[0])
            own.setdefault(name, []).append(found[1])
        else:
            shared.append(column)
    is_each_whole = all([column.field for column in columns].count(amount) == 1 for columns in own.values())
    if len(own) < 2 or not is_each_whole or any(column.field == amount for column in shared):
        return [block]
    return [
        replace(
            block,
            columns=[*map(replace, shared), *columns],
            lines=[*(() if side else block.lines), (block.index, [f"Condition: {name}"])],
            side=side,
        )
        for side, (name, columns) in enumerate(own.items())
    ]


def _of_a_condition(column: Column, amount: str) -> tuple[str, Column] | None:
    """Its condition's name, and the column as that condition's."""
    if not is_like_a_name(column.header, "weights"):
        return None
    named, unit = FIGURE_NAME.search(column.header), column.unit or unit_in(column.header)
    field = meaning(named[0])[0] if named else amount
    if not fits(field, unit) or (not named and not unit and amount == "gz" and column.field):
        return None
    words = FIGURE_NAME.sub("", column.header).split()
    name = " ".join(words[:-1] if unit and unit_of(words[-1]) else words).strip(" ,:-–")
    return name, Column(column.header, field, unit, column.cells)
