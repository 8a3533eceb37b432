"""A ship at one draught and trim, with G at any height. Her KN curve is found once and serves them all."""

from dataclasses import replace

import numpy as np

from criteria.booklet.conditions import Condition
from criteria.result.condition import LoadItem
from criteria.roots import root
from criteria.stability.afloat import Afloat
from criteria.stability.curve import GZCurve
from criteria.stability.loading import Loading
from criteria.stability.ship import Recalculation, Ship
from criteria.stability.unknown import Incomplete, OutOfRange, attempt, known, need

HEELS = np.r_[0:45:1.5, 45:91:3].astype(float)


class Family:
    def __init__(self, ship: Ship, condition: Condition, draught: float, trim: float, applied: frozenset[str]) -> None:
        booklet = ship.booklet
        base = Afloat(
            booklet.vessel,
            condition,
            booklet.water_density,
            "hull" if ship.has_hull else "tables",
            terms=ship.terms,
            applied=applied,
        )
        base.draught, base.trim, base.tcg, base.free_surface_correction = draught, trim, 0.0, 0.0
        base.source = Recalculation(ship, condition, None)
        (_from_hull if ship.has_hull else _from_tables)(ship, base)
        ship.complete(base, trim)
        self.sides, self.kmt, self.displacement = base.sides, base.hydrostatics["kmt"], need(base.displacement)
        self._sines = [GZCurve(heel := need(side.curve).heel, np.sin(np.radians(heel))) for side in self.sides]

    def at(self, kg: float) -> list[Afloat]:
        """To each side that differs."""
        return [
            replace(side, vcg=kg, gm=self.kmt - kg, curve=need(side.curve).plus(sine, -kg), findings=[], steps=[])
            for side, sine in zip(self.sides, self._sines, strict=True)
        ]


def _from_hull(ship: Ship, afloat: Afloat) -> None:
    """Leaves KN as the curve. She trims as she would with G at a likely height; its true one hardly changes that."""
    from criteria.stability.from_hull import Heeling, load_hull, take_sides  # these load the compiled kernel
    from criteria.stability.hydrostatics import at_draught

    if afloat.condition.hopper:
        raise Incomplete("A hopper that spills has no one curve for a draught. Check each condition.")
    lpp, trim = afloat.vessel.lpp, need(afloat.trim)
    upright = at_draught(ship.arrangement.hull, need(afloat.draught), trim, lpp, afloat.water_density)
    kg = min(0.85 * upright.kmt, afloat.vessel.depth)
    whole = LoadItem(
        name="All",
        kind="total",
        mass=upright.displacement,
        lcg=upright.lcb + (kg - upright.vcb) * trim / lpp,
        tcg=0,
        vcg=kg,
    )
    floating, _ = load_hull(ship.arrangement, afloat.condition, Loading((whole,)))
    afloat.displacement, afloat.lwl, afloat.hydrostatics = (
        upright.displacement,
        upright.lwl,
        {"kmt": upright.kmt, "tpc": upright.tpc},
    )
    take_sides(afloat, Heeling.of(floating, -kg, heels=HEELS), ship.arrangement)


def _from_tables(ship: Ship, afloat: Afloat) -> None:
    tables, draught, trim = ship.tables, need(afloat.draught), need(afloat.trim)
    if not (tables.hydrostatics and tables.cross_curves):
        raise Incomplete("A limit needs her hull, or her hydrostatics and cross curves.")
    if max(tables.hydrostatics.beyond(trim), tables.cross_curves.beyond(trim)) > 0.005 * afloat.vessel.lpp:
        raise OutOfRange("The tables do not reach this trim.")
    columns = [table["draught"] for _, table, _ in tables.hydrostatics.around(trim)]
    least, most = max(column.keys[0] for column in columns), min(column.keys[-1] for column in columns)

    def deeper(mass: float) -> float:
        return round(tables.hydrostatic("draught", mass, trim) - draught, 9)

    if not deeper(least) <= 0 <= deeper(most):
        raise OutOfRange(f"The hydrostatics do not reach a draught of {draught:.3f} m.")
    mass = afloat.displacement = root(deeper, least, most, deeper(least), deeper(most), 1e-6)
    afloat.curve, afloat.lwl = tables.kn(mass, trim), attempt(lambda: tables.hydrostatic("lwl", mass, trim))
    afloat.hydrostatics = {
        "kmt": tables.hydrostatic("kmt", mass, trim),
        "tpc": known(attempt(lambda: tables.hydrostatic("tpc", mass, trim))) or 0.0,
    }
