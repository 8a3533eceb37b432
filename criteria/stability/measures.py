"""The upright ship at any draught or displacement: from her hull, else from her tables."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from criteria.booklet.model import Booklet
from criteria.messages import msg, quantity
from criteria.roots import root
from criteria.stability.tables import Tables
from criteria.stability.tanks import Tank
from criteria.stability.unknown import Incomplete, OutOfRange, attempt, known

if TYPE_CHECKING:
    from criteria.stability.arrangement import Arrangement


class Upright(NamedTuple):
    displacement: float
    draught: float
    trim: float
    kmt: float
    lcb: float | None
    vcb: float | None
    lwl: float | None

    def lcg_for(self, vcg: float, lpp: float) -> float:
        """Where G must be for her to float so. Tables with no LCB are entered at a given trim, wherever G is."""
        if self.lcb is None:
            return lpp / 2
        return self.lcb + (0.0 if self.vcb is None else (vcg - self.vcb) * self.trim / lpp)


class Measures:
    """It is also the evidence from which the facts are settled."""

    def __init__(
        self, booklet: Booklet, tables: Tables, arrangement: "Callable[[], Arrangement]", tank: Callable[[str], Tank]
    ) -> None:
        self.hull, self.lpp, self.density = booklet.shapes.hull, booklet.vessel.lpp, booklet.water_density
        self._tables, self._arrangement, self._tank = tables, arrangement, tank

    def at_draught(self, draught: float, trim: float = 0.0) -> Upright:
        if self.hull:
            from criteria.stability.hydrostatics import at_draught  # loads the compiled kernel

            found = at_draught(self._arrangement().hull, draught, trim, self.lpp, self.density)
            return Upright(*(getattr(found, name) for name in Upright._fields))
        columns = [table["draught"] for _, table, _ in self._hydrostatics().hydrostatics.around(trim)]
        least, most = max(column.keys[0] for column in columns), min(column.keys[-1] for column in columns)

        def deeper(mass: float) -> float:
            return round(self._tabled_draught(mass, trim) - draught, 9)

        if not deeper(least) <= 0 <= deeper(most):
            raise OutOfRange(
                msg("The hydrostatics do not reach a draught of {draught}.", draught=quantity(draught, "m"))
            )
        return self.at_displacement(root(deeper, least, most, deeper(least), deeper(most), 1e-6), trim)

    def at_displacement(self, mass: float, trim: float = 0.0) -> Upright:
        if self.hull:
            from criteria.stability.hydrostatics import at_displacement

            found = at_displacement(self._arrangement().hull, mass, trim, self.lpp, self.density)
            return Upright(*(getattr(found, name) for name in Upright._fields))
        kmt = self._hydrostatics().hydrostatic("kmt", mass, trim)
        lcb, vcb, lwl, mct = (self._tabled(name, mass, trim) for name in ("lcb", "vcb", "lwl", "mct"))
        if lcb is not None and mct:
            lcb -= self._beyond_tables(trim) * 100 * mct / mass
        return Upright(mass, self._tabled_draught(mass, trim), trim, kmt, lcb, vcb, lwl)

    def capacity(self, tank: str) -> float | None:
        return known(attempt(lambda: self._tank(tank).capacity))

    def displacement_at(self, draught: float) -> float | None:
        return known(attempt(lambda: self.at_draught(draught).displacement))

    def draught_at(self, displacement: float) -> float | None:
        return known(attempt(lambda: self.at_displacement(displacement).draught)) if displacement > 0 else None

    def waterline_length(self, draught: float) -> float | None:
        return known(attempt(lambda: self.at_draught(draught).lwl))

    def _hydrostatics(self) -> Tables:
        if not self._tables.hydrostatics:
            raise Incomplete(msg("This needs her hull or her hydrostatics."))
        return self._tables

    def _tabled(self, name: str, mass: float, trim: float) -> float | None:
        return known(attempt(partial(self._tables.hydrostatic, name, mass, trim)))

    def _beyond_tables(self, trim: float) -> float:
        return trim - sum(at * share for at, _, share in self._tables.hydrostatics.around(trim))

    def _tabled_draught(self, mass: float, trim: float) -> float:
        """Trimming on from the nearest table, she turns about the centre of flotation."""
        lcf = self._tabled("lcf", mass, trim)
        turned = 0.0 if lcf is None else self._beyond_tables(trim) * (lcf / self.lpp - 0.5)
        return self._tables.hydrostatic("draught", mass, trim) + turned
