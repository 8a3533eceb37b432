"""Looking up the yard's tables: linear in displacement and trim, by cubic spline in heel, never beyond their ends."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import Generic, TypeVar

import numpy as np

from criteria.booklet.model import Booklet
from criteria.booklet.tables import HydrostaticRow, ImmersionRow, key_of
from criteria.messages import Message, msg, quantity
from criteria.phrases import trim_words
from criteria.stability.curve import Floats, GZCurve, odd_curve, whole_degrees
from criteria.stability.repeated_tables import copies
from criteria.stability.unknown import Incomplete, OutOfRange

T = TypeVar("T")

IMMERSION_TITLES = {"downflooding": msg("downflooding angles"), "deck_edge": msg("deck-edge angles")}
# The columns that a hydrostatic table may leave out.
SYMBOLS = {"lcb": "LCB", "lcf": "LCF", "vcb": "VCB", "mct": "MCT", "tpc": "TPC", "lwl": "LWL"}


def weights_at(keys: Sequence[float], key: float) -> list[tuple[int, float]]:
    """The one or two neighbours of a key among ascending keys, with their shares; past an end, that end."""
    above = min(bisect_left(keys, key - 1e-9), len(keys) - 1)
    if above == 0 or keys[above] <= key + 1e-9:
        return [(above, 1.0)]
    share = (key - keys[above - 1]) / (keys[above] - keys[above - 1])
    return [(above - 1, 1 - share), (above, share)]


class Column:
    """Values, or rows of values, against displacement or draught."""

    def __init__(self, title: str, key: str, cells: Iterable[tuple[float, float | list[float] | None]]) -> None:
        self.title, self.key = title, key
        filled = {at: value for at, value in cells if value is not None}
        self.keys = sorted(filled)
        self.values: Floats = np.array([filled[at] for at in self.keys], dtype=float)

    def covers(self, key: float) -> bool:
        return bool(self.keys) and self.keys[0] - 1e-6 <= key <= self.keys[-1] + 1e-6

    def row(self, key: float) -> Floats:
        if not self.keys:
            raise Incomplete(msg("The booklet gives no {table}.", table=self.title))
        if not self.covers(key):
            raise OutOfRange(self._outside(key))
        return np.asarray(sum(share * self.values[index] for index, share in weights_at(self.keys, key)))

    def _outside(self, key: float) -> Message:
        by_displacement = self.key == "displacement"
        value, first, last = (
            quantity(each, "t" if by_displacement else "m") for each in (key, self.keys[0], self.keys[-1])
        )
        if by_displacement:
            return msg(
                "The displacement of {value} is outside the {table}, given from {first} to {last}. Extend the table.",
                value=value,
                table=self.title,
                first=first,
                last=last,
            )
        return msg(
            "The draught of {value} is outside the {table}, given from {first} to {last}. Extend the table.",
            value=value,
            table=self.title,
            first=first,
            last=last,
        )

    def at(self, key: float) -> float:
        return float(self.row(key))


class ByTrim(Generic[T]):
    """One table a trim. Outside their trims the nearest stands."""

    def __init__(self, tables: dict[float, T]) -> None:
        self.trims = sorted(tables)
        self.tables = tables

    def __bool__(self) -> bool:
        return bool(self.tables)

    def around(self, trim: float) -> list[tuple[float, T, float]]:
        """Trim, table and share of each table that counts at this trim."""
        return [(self.trims[i], self.tables[self.trims[i]], share) for i, share in weights_at(self.trims, trim)]

    def beyond(self, trim: float) -> float:
        return max(self.trims[0] - trim, trim - self.trims[-1], 0.0)


class Tables:
    def __init__(self, booklet: Booklet) -> None:
        self.copies = copies(booklet.hydrostatics)
        """The trims whose hydrostatics only repeat another's, and are left out."""
        self.hydrostatics = ByTrim(
            {t.trim: _hydrostatic_columns(t.trim, t.rows) for t in booklet.hydrostatics if t.trim not in self.copies}
        )
        self.cross_curves = ByTrim(
            {
                table.trim: (table.heel, _column(msg("cross curves"), table.trim, table.rows, "kn"))
                for table in booklet.cross_curves
            }
        )
        self.immersion = {
            name: ByTrim(
                {
                    table.trim: _column(IMMERSION_TITLES[name], table.trim, table.rows, name)
                    for table in booklet.immersion_angles
                    if any(getattr(row, name) is not None for row in table.rows)
                }
            )
            for name in ImmersionRow.model_fields
            if name not in ("displacement", "draught")
        }

    def hydrostatic(self, name: str, displacement: float, trim: float) -> float:
        return sum(share * table[name].at(displacement) for _, table, share in self.hydrostatics.around(trim))

    def kn(self, displacement: float, trim: float) -> GZCurve:
        parts = [
            (odd_curve(heel, column.row(self._key(column, displacement, at))), share)
            for at, (heel, column), share in self.cross_curves.around(trim)
        ]
        shortest = min((curve for curve, _ in parts), key=lambda curve: curve.last)
        heel = whole_degrees(-shortest.last, shortest.last)
        levers = sum(share * curve.levers(heel) for curve, share in parts)
        return GZCurve(heel, levers, shortest.why_it_ends or msg("Extend the cross curves."))

    def immersion_angle(self, name: str, displacement: float, trim: float) -> float:
        return sum(
            share * column.at(self._key(column, displacement, at))
            for at, column, share in self.immersion[name].around(trim)
        )

    def _key(self, column: Column, displacement: float, trim: float) -> float:
        """A table by draught is entered with the draught that this displacement has at the table's own trim."""
        if column.key == "displacement":
            return displacement
        if not self.hydrostatics:
            raise Incomplete(
                msg("The {table} go by draught, and the booklet has no hydrostatic table.", table=column.title)
            )
        return self.hydrostatic("draught", displacement, trim)


def _column(title: str, trim: float, rows: Sequence, name: str) -> Column:
    key = key_of(rows)
    return Column(
        msg("{title} at {trim}", title=title, trim=trim_words(trim)),
        key,
        ((getattr(row, key), getattr(row, name)) for row in rows),
    )


def _hydrostatic_columns(trim: float, rows: list[HydrostaticRow]) -> dict[str, Column]:
    def title(name: str) -> Message:
        return msg("{symbol} values", symbol=SYMBOLS[name]) if name in SYMBOLS else msg("hydrostatics")

    return {name: _column(title(name), trim, rows, name) for name in HydrostaticRow.model_fields}
