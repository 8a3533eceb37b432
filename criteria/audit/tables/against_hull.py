"""Every cell of the yard's tables beside the hull's own value, by TL table 26.5."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from criteria.audit import tolerances
from criteria.audit.tables import other_buoyancy
from criteria.audit.tables.grid import COLUMNS, TITLES, cell_in, column_of, key_words
from criteria.audit.tolerances import PROFILES, Tolerance
from criteria.booklet.glossary import term
from criteria.booklet.tables import CrossCurveTable, HydrostaticTable, ImmersionTable, KeyedRow, in_step
from criteria.booklet.vessel import Rim
from criteria.messages import Message, joined, msg, quantity, sentences
from criteria.phrases import quoted, trim_words
from criteria.result.findings import Finding, TableCell
from criteria.stability.from_hull import SIGNS
from criteria.stability.hydrostatics import Hydrostatics, at_displacement, at_draught, kn_levers, weighed
from criteria.stability.shaped_tank import ShapedTank
from criteria.stability.ship import Ship
from criteria.stability.unknown import OutOfRange

MOST_ROWS = 400  # of one table; a longer one is sampled evenly
FIXED_TRIM = msg("The levers follow if the trim is held as she heels: use free trim (TL 26 B.9.1).")
IN_TANKS = {
    "lcg": tolerances.LONGITUDINAL,
    "tcg": tolerances.TRANSVERSE,
    "vcg": tolerances.VERTICAL,
    "inertia": tolerances.MOMENT,
}


@dataclass(frozen=True)
class Cell:
    table: str
    quantity: str
    trim: float | None
    series: str
    """The angle or the tank."""
    key: str
    at: float
    stated: float
    found: float
    allowed: float
    matters: bool
    at_fixed_trim: float = math.nan
    heel: float = 0.0

    @property
    def size(self) -> float:
        return abs(self.stated - self.found) / self.allowed

    def in_booklet(self) -> TableCell:
        column = column_of(self.heel) if self.quantity == "kn" else self.quantity.removesuffix("_angle")
        tank = self.series if self.trim is None else ""
        return cell_in(self.table, trim=self.trim, tank=tank, key=self.key, at=self.at, column=column)


def findings(ship: Ship) -> Iterator[Finding]:
    columns: dict[tuple[str, str], list[Cell]] = {}
    for cell in cells(ship):
        columns.setdefault((cell.table, cell.quantity), []).append(cell)
    for (table, name), column in columns.items():
        if not (wrong := [cell for cell in column if cell.size > 1 + 1e-9]):
            continue
        worst = max(wrong, key=lambda cell: (cell.matters, cell.size))
        label, unit = term(name)
        deviation = msg(
            "{label} in the {table} differs from the hull in {wrong} of {count} cells. "
            "At worst ({place}) it is {stated} against {found}; {authority} allows {tolerance}.",
            label=label,
            table=TITLES[table],
            wrong=len(wrong),
            count=len(column),
            place=_place(worst, ship),
            stated=quantity(worst.stated, unit),
            found=quantity(worst.found, unit),
            authority=PROFILES[ship.booklet.tolerance_profile],
            tolerance=quantity(worst.allowed, unit),
        )
        fixed = all(abs(cell.stated - cell.at_fixed_trim) < cell.allowed / 3 for cell in wrong)
        explained: tuple[str, str] | None = ("fixed_trim", FIXED_TRIM) if fixed else None
        if not fixed and name == "kn":
            explained = _by_other_buoyancy(ship, column)
        cause, why = explained or (None, _pattern(wrong))
        yield Finding(
            code="tables.mismatch",
            severity="error" if worst.matters else "warning",
            message=sentences(deviation, why),
            quantity=name,
            cause=cause,
            cell=worst.in_booklet(),
        )


def _by_other_buoyancy(ship: Ship, column: list[Cell]) -> tuple[str, Message] | None:
    """Tried on the worst rows, and on a few from all over the tables."""
    by_row: dict[tuple[float, str, float], list[Cell]] = {}
    in_service = [cell for cell in column if cell.matters]
    for cell in in_service if any(cell.size > 1 for cell in in_service) else column:
        by_row.setdefault((cell.trim or 0.0, cell.key, cell.at), []).append(cell)
    keys = list(by_row)
    worst = sorted(keys, key=lambda key: -max(cell.size for cell in by_row[key]))[:2]
    rows = [
        other_buoyancy.Row(*key, [cell.heel for cell in by_row[key]], [cell.stated for cell in by_row[key]])
        for key in dict.fromkeys([*worst, *keys[:: len(keys) // 7 + 1]])
    ]
    return other_buoyancy.explanation(ship, rows, column[0].allowed)


def _place(cell: Cell, ship: Ship) -> Message:
    row = key_words(cell.key, cell.at)
    if cell.trim is None:
        return joined(", ", [cell.series, row])
    tables = getattr(ship.booklet, cell.table.replace(" ", "_"))
    sources = [ship.booklet.cited(table.source) for table in tables if table.trim == cell.trim]
    return joined(", ", [*sources, trim_words(cell.trim), cell.series, row])


def _pattern(wrong: list[Cell]) -> Message:
    if wrong[0].trim is None:
        return msg("Check {tanks}.", tanks=quoted(dict.fromkeys(cell.series for cell in wrong)))
    if wrong[0].quantity == "kn" and len(wrong) > 2 and all(cell.stated > cell.found for cell in wrong):
        return msg(
            "They are all too large, from {heel:g}° on. Say what buoyancy they count that the hull lacks (TL 26 B.9.2).",
            heel=min(cell.heel for cell in wrong),
        )
    return msg("Correct the table, or the hull.")


def cells(ship: Ship, trim: float | None = None) -> Iterator[Cell]:
    """Those of one trim, or of all, and those of the tanks."""
    booklet, compared = ship.booklet, _Comparer(ship)
    for tables, compare in (
        (booklet.hydrostatics, compared.hydrostatics),
        (booklet.cross_curves, compared.cross_curves),
        (booklet.immersion_angles, compared.immersion_angles),
    ):
        for table in tables if ship.has_hull else ():
            if trim in (None, table.trim):
                yield from compare(table)  # type: ignore[arg-type]
    yield from compared.tanks()


class _Comparer:
    def __init__(self, ship: Ship) -> None:
        self.ship, self.booklet, self.vessel = ship, ship.booklet, ship.booklet.vessel
        self.lightest = 0.85 * self.booklet.lightship.mass if self.booklet.lightship else 0.0

    def allowed(self, tolerance: Tolerance, base: float) -> float:
        return tolerance.allowed(base)[self.booklet.tolerance_profile]

    def upright(self, trim: float, draught: float | None, mass: float | None = None) -> Hydrostatics | None:
        on_hull, key = (at_draught, draught or 0.0) if mass is None else (at_displacement, mass)
        try:
            return on_hull(self.ship.arrangement.hull, key, trim, self.vessel.lpp, self.booklet.water_density)
        except OutOfRange:
            return None

    def rows(self, table: CrossCurveTable | ImmersionTable) -> Iterator[tuple[KeyedRow, str, float, Hydrostatics]]:
        for row in table.rows[:: len(table.rows) // MOST_ROWS + 1]:
            if upright := self.upright(table.trim, row.draught, row.displacement):
                key = "draught" if row.displacement is None else "displacement"
                yield row, key, getattr(row, key), upright

    def in_service(self, upright: Hydrostatics) -> bool:
        return upright.displacement >= self.lightest and upright.draught <= 1.1 * (
            self.vessel.summer_draught or 0.85 * self.vessel.depth
        )

    def hydrostatics(self, table: HydrostaticTable) -> Iterator[Cell]:
        for row in table.rows[:: len(table.rows) // MOST_ROWS + 1]:
            # Where a flat stern meets the water the waterplane jumps, and a centimetre decides which side a row is on.
            ours, *beside = (self.upright(table.trim, row.draught + step) for step in (0, -0.01, 0.01))
            for name, tolerance in (COLUMNS | {"lwl": tolerances.WATERLINE_LENGTH}).items() if ours else ():
                if ours is None or (stated := getattr(row, name)) is None:
                    continue
                found, limit = getattr(ours, name), self.allowed(tolerance, getattr(ours, name))
                fair = [getattr(each, name) for each in beside if each and name not in ("displacement", "vcb", "lcb")]
                if name == "mct":  # it may be from GMl, with G anywhere up to the deck
                    fair.append(found - ours.displacement * (self.vessel.depth - ours.vcb) / (100 * self.vessel.lpp))
                if abs(stated - found) > limit:
                    found = min(max(stated, min([found, *fair])), max([found, *fair]))
                matters = tolerance.tabled and self.in_service(ours)
                yield Cell("hydrostatics", name, table.trim, "", "draught", row.draught, stated, found, limit, matters)

    def cross_curves(self, table: CrossCurveTable) -> Iterator[Cell]:
        order, forest, lpp = np.argsort(table.heel), self.ship.arrangement.forest(), self.vessel.lpp
        heels, limit = np.array(table.heel)[order].tolist(), self.allowed(tolerances.CROSS_CURVE, 0)
        for row, key, at, upright in self.rows(table):
            stated, found = np.array(getattr(row, "kn", ()))[order], kn_levers(forest, upright, lpp, heels)
            fixed = np.full(len(heels), np.nan)
            if (np.abs(stated - found) > limit).any():
                # The height of G has a slight say in how she trims, and the yard may have assumed a real one.
                raised = kn_levers(forest, upright, lpp, heels, kg=0.7 * self.vessel.depth)
                found = np.where(np.abs(stated - raised) < np.abs(stated - found), raised, found)
                fixed = kn_levers(forest, upright, lpp, heels, free_trim=False)
            for heel, theirs, ours, held in zip(heels, stated.tolist(), found.tolist(), fixed.tolist(), strict=True):
                if math.isfinite(ours):
                    matters = heel <= 90 and self.in_service(upright)
                    angle = msg("{heel:g}°", heel=heel)
                    yield Cell(
                        "cross curves", "kn", table.trim, angle, key, at, theirs, ours, limit, matters, held, heel
                    )

    def immersion_angles(self, table: ImmersionTable) -> Iterator[Cell]:
        vents = [opening.point for opening in self.booklet.openings if opening.kind == "unprotected"]
        if all(isinstance(each, Rim) for each in self.booklet.openings if each.kind == "unprotected"):
            vents = []  # the table may be of openings that the booklet does not list
        marks = {
            "downflooding": (vents, tolerances.FLOODING_ANGLE),
            "deck_edge": (self.booklet.deck_edge, tolerances.DECK_EDGE_ANGLE),
        }
        for row, key, at, upright in self.rows(table):
            floating = weighed(self.ship.arrangement.forest(), upright, self.vessel.lpp, 0.5 * self.vessel.depth)
            runs = [floating.at(sign * np.arange(0, 91, 5.0)) for sign in SIGNS.values()]
            for name, (points, tolerance) in marks.items():
                if points and (stated := getattr(row, name)) is not None:
                    found = min(90, *(abs(floating.immersion(run, points)[0]) for run in runs))
                    # Beyond 60° no criterion looks, and programs stop at different angles.
                    matters = tolerance.tabled and self.in_service(upright) and min(stated, found) < 60
                    limit = self.allowed(tolerance, 0)
                    column, stated = f"{name}_angle", min(stated, 90)
                    yield Cell("immersion angles", column, table.trim, "", key, at, stated, found, limit, matters)

    def tanks(self) -> Iterator[Cell]:
        """At the same share of full, since a table's levels may run from anywhere."""
        for space in self.booklet.spaces:
            if not (
                space.table
                and self.ship.arrangement.has_shape(space.name)
                and isinstance(tank := self.ship.tank(space.name), ShapedTank)
            ):
                continue
            rows = in_step(space.table)
            capacity, limit = rows[-1].volume, self.allowed(tolerances.MASS, tank.capacity)
            yield Cell(
                "sounding tables", "volume", None, space.name, "percent", 100, capacity, tank.capacity, limit, True
            )
            for row in rows[:: len(rows) // 40 + 1]:
                if (share := row.volume / capacity) < 0.02:
                    continue
                ours = vars(tank.centre(share * tank.capacity))
                if row.inertia is not None and share < 0.98:
                    near = [tank.inertia((share + step) * tank.capacity) for step in (0, -0.005, 0.005)]
                    ours = ours | {"inertia": min(max(row.inertia, min(near)), max(near))}
                for name, found in ours.items():
                    limit = self.allowed(IN_TANKS[name], self.vessel.breadth if name == "tcg" else found)
                    stated, percent = getattr(row, name), 100 * share
                    yield Cell(
                        "sounding tables", name, None, space.name, "percent", percent, stated, found, limit, True
                    )
