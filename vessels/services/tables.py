"""The recalculated tables, as CSV."""

import csv
import io
import math
from collections.abc import Callable, Iterator
from typing import Any

from criteria.booklet.glossary import heading
from criteria.messages import msg
from criteria.stability import printed
from criteria.stability.arrangement import Arrangement
from vessels.models import Revision
from vessels.refusals import Conflict, Refusal
from vessels.services import ships

HYDROSTATIC_COLUMNS = (
    "draught",
    "trim",
    "volume",
    "displacement",
    "lcb",
    "vcb",
    "lcf",
    "kmt",
    "kml",
    "tpc",
    "mct",
    "lwl",
)
SOUNDING_COLUMNS = ("level", "volume", "lcg", "tcg", "vcg", "inertia")
Rows = Iterator[list[Any]]


def _hydrostatics(arrangement: Arrangement, trim: float) -> Rows:
    yield [heading(name) for name in HYDROSTATIC_COLUMNS]
    for row in printed.hydrostatic_table(arrangement, trim):
        yield [getattr(row, name) for name in HYDROSTATIC_COLUMNS]


def _cross_curves(arrangement: Arrangement, trim: float) -> Rows:
    yield [*map(heading, ("draught", "trim", "displacement")), *(f"KN {heel}° (m)" for heel in printed.KN_HEELS)]
    rows = printed.hydrostatic_table(arrangement, trim)
    for row, levers in zip(rows, printed.cross_curve_table(arrangement, rows).tolist(), strict=True):
        yield [row.draught, trim, row.displacement, *levers]


def _soundings(arrangement: Arrangement, trim: float) -> Rows:
    yield ["Space", *map(heading, SOUNDING_COLUMNS)]
    for name, rows in printed.sounding_tables(arrangement).items():
        yield from ([name, *(getattr(row, column) for column in SOUNDING_COLUMNS)] for row in rows)


TABLES: dict[str, Callable[[Arrangement, float], Rows]] = {
    "hydrostatics": _hydrostatics,
    "cross-curves": _cross_curves,
    "soundings": _soundings,
}


def as_csv(revision: Revision, table: str, trim: float) -> bytes:
    ship = ships.ship_of(revision)
    if not ship.has_hull:
        raise Conflict(msg("This booklet has no hull to calculate tables from."))
    if not abs(trim) <= ship.booklet.vessel.lpp / 10:
        raise Refusal.about("trim", msg("Give a trim of at most a tenth of her length between perpendiculars."))
    text = io.StringIO()
    csv.writer(text).writerows(map(_cell, row) for row in TABLES[table](ship.arrangement, trim))
    return text.getvalue().encode("utf-8-sig")  # with the mark, Excel reads m³ and Turkish names rightly


def _cell(value: Any) -> Any:
    if isinstance(value, str):
        return f"'{value}" if value.startswith(("=", "+", "-", "@")) else value  # a name must not run as a formula
    return round(value, 4) + 0.0 if math.isfinite(value) else ""
