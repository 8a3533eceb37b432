"""One condition in waves: from her hull, or else from the least and greatest GM that the booklet states."""

from copy import copy
from dataclasses import replace
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from criteria.booklet.conditions import Waves
from criteria.messages import msg
from criteria.stability.afloat import Afloat
from criteria.stability.curve import Floats, GZCurve
from criteria.stability.seaway import Level, Rolling, Rolls
from criteria.stability.ship import Ship
from criteria.stability.unknown import Incomplete, known, need

if TYPE_CHECKING:
    from criteria.waves.on_wave import OnWave

CRESTS = 10
NO_HULL = msg("This needs her hull, and a condition with its weights.")


class InWaves:
    def __init__(self, ship: Ship, afloat: Afloat) -> None:
        self.ship, self.afloat, self.stated = ship, afloat, afloat.condition.waves or Waves()
        self.has_hull = afloat.basis == "hull"
        self._curves, self.table, self._gms = cache(self._find_curves), cache(self._find_table), cache(self._find_gms)
        self._midship, self._level = cache(self._find_midship), cache(self._find_level)

    def varied(self, waves: dict[str, Any], vessel: dict[str, Any]) -> "InWaves":
        """The same hull with other damping or keels. What is said of it stays out of the result."""
        other = copy(self)
        other.stated = self.stated.model_copy(update=waves)
        other.afloat = replace(
            self.afloat, vessel=self.afloat.vessel.model_copy(update=vessel), findings=[], assumptions=[]
        )
        return other

    @cached_property
    def hull(self) -> "OnWave":
        if not self.has_hull:
            raise Incomplete(NO_HULL)
        from criteria.waves.on_wave import OnWave  # it loads the compiled kernel

        return OnWave(self.ship.arrangement, self.afloat)

    def gms(self, length: float, height: float, count: int) -> Floats:
        """With no hull, a cosine between the stated values, whatever the wave."""
        return self._gms(length, height, count, False)

    def held_gms(self, length: float, height: float, count: int) -> Floats:
        return self._gms(length, height, count, True)

    def _find_gms(self, length: float, height: float, count: int, held: bool) -> Floats:
        if self.has_hull:
            pose = self.hull.held if held else self.hull.upright
            return np.array([pose(length, height, crest).gm for crest in self.hull.crests(length, count)])
        least, most = self.stated.gm_min, self.stated.gm_max
        if least is None or most is None:
            raise Incomplete(msg("With no hull, this needs the condition's least and greatest GM in waves. Add them."))
        return (least + most) / 2 - (most - least) / 2 * np.cos(2 * np.pi * np.arange(count) / count)

    def curves(self, length: float, height: float) -> list[GZCurve]:
        return self._curves(length, height)

    def _find_curves(self, length: float, height: float) -> list[GZCurve]:
        return [self.hull.curve(length, height, crest) for crest in self.hull.crests(length, CRESTS)]

    def modelled_curves(self, length: float, height: float) -> list[GZCurve]:
        """With no hull: her calm-water curve with GM changed, or with no curve either, the thesis's cubic (eq. 3.13)."""
        if self.has_hull:
            return self.curves(length, height)
        gms, heel = self.gms(length, height, CRESTS), np.arange(0, 58.0)
        if calm := known(self.afloat.curve):
            return [calm.less((need(self.afloat.gm) - gm) * np.sin(np.radians(calm.heel))) for gm in gms]
        return [GZCurve(heel, gm * np.radians(heel) * (1 - np.radians(heel) ** 2)) for gm in gms]

    def _find_table(self, length: float, height: float) -> Floats:
        from criteria.waves.roll import table_of

        curves = self.modelled_curves(length, height)
        for curve in curves:
            curve.reach(30)
        return table_of(curves)

    def rolls(self, rolling: Rolling, length: float, height: float, encounters: Floats, speeds: Floats) -> Rolls:
        from criteria.waves.roll import amplitudes

        table, runs = self.table(length, height), zip(encounters.tolist(), speeds.tolist(), strict=True)
        return Rolls(*np.array([amplitudes(table, rolling.under_way(speed), each) for each, speed in runs]).T)

    def largest_rolls(self, rolling: Rolling, length: float, height: float, encounters: Floats) -> Floats:
        return self.rolls(rolling, length, height, encounters, np.zeros(len(encounters))).largest

    def at_even_keel(self, draught: float) -> Level:
        return self._level(draught)

    def _find_level(self, draught: float) -> Level:
        if not self.has_hull:
            raise Incomplete(NO_HULL)
        cut = self.ship.arrangement.hull.below((0, 0, draught - 1e-6))
        return Level(cut.volume, cut.area, cut.transverse_inertia)

    def midship_coefficient(self) -> float:
        """At full load."""
        return self._midship(self.afloat.vessel.summer_draught or need(self.afloat.draught))

    def midship_here(self) -> float:
        """At this condition's draught. With no hull, a stated coefficient keeps the bilge's area as it is at full load."""
        vessel, draught = self.afloat.vessel, need(self.afloat.draught)
        if self.has_hull or vessel.midship_coefficient is None:
            return self._midship(draught)
        return 1 - (1 - vessel.midship_coefficient) * (vessel.summer_draught or draught) / draught

    def _find_midship(self, draught: float) -> float:
        if not self.has_hull:
            raise Incomplete(NO_HULL)
        from criteria.geometry import outline

        vessel = self.afloat.vessel
        cuts = outline.sections(self.ship.arrangement.hull.shape, [vessel.lpp / 2 + 1e-6])
        return sum(abs(outline.wetted_area(cut, draught)) for _, cut in cuts) / (vessel.breadth * draught)

    def highest_point(self) -> tuple[float, float]:
        return max(self.high_places(), key=lambda point: (point[1], abs(point[0] - self.afloat.vessel.lpp / 2)))

    def high_places(self) -> list[tuple[float, float]]:
        """x and z: of the place stated, or else of each corner of her wind profile."""
        if place := self.stated.highest_place:
            return [(place.x, place.z)]
        if profile := self.ship.booklet.wind_profile or self.afloat.condition.wind_profile:
            return list(profile)
        raise Incomplete(
            msg(
                "This needs the highest place where people may be. Add it to the condition's wave data, or give a "
                "wind profile."
            )
        )
