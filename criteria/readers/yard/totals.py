"""A condition is accepted when its items add up to what it prints. Otherwise a row was lost, or the sum is wrong."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from criteria.booklet.glossary import term
from criteria.messages import Message, msg, quantity
from criteria.phrases import fold
from criteria.readers.yard.figures import Row
from criteria.readers.yard.parts import CENTRE
from criteria.readers.yard.physics.weights import sum_rows

PARTIAL = re.compile(r"dead|dwt|sub|\bara\b|дедве")
# Far inside the audit's tolerances, yet beyond any rounding. A share of the greatest lever is allowed too.
LEVER, SHARE = 0.015, 0.002


@dataclass
class Sum:
    total: Row | None = None
    """The printed total that takes in the lightship."""
    is_proved: bool = False
    fault: Message | None = None


def mark_sums(rows: list[Row]) -> None:
    """Marks the rows that add up those above, whatever they are called."""
    mass, *levers = (np.array([row.get(name, np.nan) for row in rows]) for name in ("mass", "lcg", "vcg"))
    sums = sum_rows(np.where([row["is_total"] for row in rows], np.nan, mass), levers)
    for at in sums:
        # With no centre to confirm it, a named row may be an item that happens to weigh as much.
        rows[at]["is_total"] = "vcg" in rows[at] or "lcg" in rows[at] or "name" not in rows[at]


def sort_by_the_total(rows: list[Row]) -> list[Row]:
    """An item may be called "Total cargo", and a group's sum may look like an item. The printed whole tells.

    Returns the rows that it shows to be sums.
    """
    rows = [row for row in rows if row.get("mass")]
    whole = max((row for row in rows if row["is_total"]), key=lambda row: row["mass"], default=None)
    if whole is None or "vcg" not in whole:
        return []
    items = [row for row in rows[::-1] if not row["is_total"]]
    named = [row for row in rows if row["is_total"] and row is not whole and "vcg" in row]
    mass, *levers = (np.array([row.get(name, np.nan) for row in items]) for name in ("mass", "lcg", "vcg"))
    over = [items[at] for at in sum_rows(mass, levers)]
    of_one = [b for b, a in pairwise(items) if all(a.get(name) == b.get(name) for name in ("mass", *CENTRE))]
    bare = [row for row in items if "vcg" not in row]
    for turned in ([], named, *([row] for row in named), over, of_one, over + of_one, bare):
        ids = set(map(id, turned))
        if _compared([row for row in rows if row["is_total"] == (id(row) in ids)], whole)[0]:
            changed = [row for row in rows if id(row) in ids]
            for row in changed:
                row["is_total"] = not row["is_total"]
            return [row for row in changed if row["is_total"]]
    return []


def added_up(items: list[Row], totals: list[Row], lightship: Row | None, displacement: float | None) -> Sum:
    """Of the items other than the lightship, each with its mass if that is known."""
    if any("mass" not in item for item in items):
        return Sum()
    deadweight, whole = sum(item["mass"] for item in items), [*items, *([lightship] if lightship else [])]
    mass = sum(item["mass"] for item in whole)
    greatest = max(totals, key=lambda row: row["mass"], default=None)
    light = lightship["mass"] if lightship else 0.0
    is_whole = greatest is not None and lightship is not None and not PARTIAL.search(fold(greatest.get("name", "")))
    if greatest and is_whole and greatest["mass"] > deadweight + light / 2:
        return Sum(greatest, *_compared(whole, greatest))
    if displacement is not None and lightship and _near(displacement, mass, len(whole)):
        return Sum(is_proved=True)
    if displacement is not None and lightship:
        return Sum(fault=_compared(whole, {"mass": displacement})[1])
    if greatest is None:
        return Sum()
    if _near(sum(row["mass"] for row in totals), deadweight, len(items)) and len(totals) > 1:
        return Sum(is_proved=True)  # a total for each group
    if len(totals) > 1 and greatest["mass"] < deadweight:
        return Sum(fault=_compared(items, {"mass": sum(row["mass"] for row in totals)})[1])
    return Sum(None, *_compared(items, greatest))


def _near(printed: float, added: float, count: int) -> bool:
    rounding = 0.5 if printed % 1 == 0 else 0.05
    return abs(printed - added) <= rounding + 0.03 * count**0.5 + 1e-4 * abs(printed)


def _compared(items: list[Row], total: Row) -> tuple[bool, Message | None]:
    mass = sum(item["mass"] for item in items)
    if not _near(total["mass"], mass, len(items)):
        return False, _fault("mass", mass, total["mass"], "t")
    for name in (name for name in CENTRE if name in total and mass and all("vcg" in item for item in items)):
        centre = sum(item["mass"] * item.get(name, 0) for item in items) / mass
        if abs(centre - total[name]) > LEVER + SHARE * max(abs(item.get(name, 0)) for item in items):
            return False, _fault(name, centre, total[name], "m")
    return True, None


def _fault(name: str, added: float, printed: float, unit: str) -> Message:
    return msg(
        "{figure}: the items give {added}, but {printed} is printed.",
        figure=term(name)[0],
        added=quantity(added, unit),
        printed=quantity(printed, unit),
    )
