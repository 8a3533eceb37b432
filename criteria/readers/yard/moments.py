"""A list of weights that gives moments in place of arms. Such a column is its centre's, in a unit of moment."""

import re

from criteria.phrases import fold
from criteria.readers.yard.blocks import Column
from criteria.readers.yard.vocabulary import UNITS_OF, has_strange_unit, unit_in

MOMENT_UNITS = UNITS_OF["fsm"]
MOMENT = re.compile(r"mom|\bmmt|момент|^m ?[xyzlvt]\b|[x×*] ?(w|wt|weight|mass|[lvt]cg|kg)\b")
OTHER = re.compile(r"\bf\W?s|free|inertia|serbest|свобод|grain|heel|shift|trim")
ABOUT = {
    "lcg": re.compile(r"\b(long(itudinal|l|it)?|lcg|l\W?mom\w*|m ?[xl]|boyuna|midships?|a\.?p)\b|продольн"),
    "tcg": re.compile(r"\b(trans(verse|v)?|tcg|t\W?mom\w*|m ?y|enine|centre ?line|center ?line)\b|поперечн"),
    "vcg": re.compile(
        r"\b(vert(ical|l)?|vcg|kg(?!\W?m)|v\W?mom\w*|m ?[zv]|dusey|dikey|keel|base ?(line)?)\b|вертикальн"
    ),
}


def take_for_centres(columns: list[Column]) -> None:
    fields = {column.field for column in columns}
    mass = next((column for column in columns if column.field == "mass"), None)
    if mass is None or fields & {"level", "ullage", "draught"}:
        return
    for column in (c for c in columns if c.field == "inertia" and "vcg" not in fields):
        if fold(column.header).startswith("tmom") and column.unit != "m⁴":  # beside VMOM it is no tank's inertia
            column.field = ""
    moments = [c for c in columns if not c.field and MOMENT.search(fold(c.header)) and not OTHER.search(fold(c.header))]
    for name in (name for name in ABOUT if name not in fields):
        own = [column for column in moments if not column.field and ABOUT[name].search(fold(column.header))]
        if len(own) != 1 or has_strange_unit(own[0].header):
            continue
        unit = own[0].unit or unit_in(own[0].header) or ("t·m" if mass.unit == "t" else "")
        if unit in MOMENT_UNITS:
            own[0].field, own[0].unit = name, unit
