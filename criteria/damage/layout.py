"""Her spaces, openings and ducts, made ready for flooding."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from criteria.damage.model_check import ModelCheck, check_model
from criteria.damage.survey import SAME_PLANE, Survey
from criteria.geometry import outline
from criteria.geometry.floating import Forest
from criteria.geometry.tree import Array
from criteria.messages import msg
from criteria.rules.damage.scope import NOTHING_STATED
from criteria.rules.damage.standard import Particulars
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.unknown import Incomplete

MARGIN = 0.076  # m


class Layout:
    def __init__(self, ship: Ship) -> None:
        self.ship, self.booklet, self.arrangement = ship, ship.booklet, ship.arrangement
        self.vessel, self.damage = self.booklet.vessel, self.booklet.damage or NOTHING_STATED
        self.names = [name for name in ship.spaces if self.arrangement.has_shape(name)]
        self.place = {name: index for index, name in enumerate(self.names)}
        self.points = np.array([opening.point for opening in self.booklet.openings]).reshape(-1, 3)
        self.unprotected = np.array([opening.kind == "unprotected" for opening in self.booklet.openings], dtype=bool)
        self._joining = [(i, opening.spaces) for i, opening in enumerate(self.booklet.openings) if opening.spaces]

    @cached_property
    def draught(self) -> float:
        """From which penetration is measured."""
        if stated := self.vessel.summer_draught or (
            self.booklet.subdivision and self.booklet.subdivision.deepest.draught
        ):
            return stated
        raise Incomplete(
            msg("The extents of damage are measured at the summer waterline. Add the vessel's summer draught.")
        )

    @cached_property
    def deepest_loaded(self) -> float:
        """The draught of her heaviest condition."""
        loadings = [self.ship.loading(condition) for condition in self.booklet.conditions]
        mass = max((loading.displacement for loading in loadings if isinstance(loading, Loading)), default=0.0)
        return float(self.arrangement.hull.holding(mass / self.booklet.water_density).flotation[2])

    @cached_property
    def particulars(self) -> Particulars:
        booklet = self.booklet
        volume = self.arrangement.hull.below((0, 0, self.draught)).volume
        carried = volume * booklet.water_density - booklet.lightship.mass if booklet.lightship else None
        deadweight = self.vessel.deadweight or carried
        crowd = max((each.passengers.count for each in booklet.conditions if each.passengers), default=0)
        return Particulars(self.vessel, self.damage, self.draught, volume, deadweight, crowd)

    @cached_property
    def survey(self) -> Survey:
        subdivision = self.booklet.subdivision
        draught = self.vessel.summer_draught or (
            subdivision.deepest.draught if subdivision else 0.7 * self.vessel.depth
        )
        return Survey(self.arrangement, self.names, draught, (subdivision and subdivision.zones) or ())

    @cached_property
    def check(self) -> ModelCheck:
        return check_model(self.survey)

    @cached_property
    def forest(self) -> Forest:
        return self.arrangement.forest(self.names)

    def kind(self, name: str) -> str:
        return self.ship.spaces[name].kind

    def in_order(self, names: Iterable[str]) -> list[str]:
        """The booklet's order, so that sums come out alike to the last bit in every process."""
        if shapeless := sorted(name for name in names if name not in self.place):
            raise Incomplete(
                msg('"{space}" has no shape, so it cannot be flooded. Give it a box or a mesh.', space=shapeless[0])
            )
        return sorted(names, key=self.place.__getitem__)

    def ends(self, names: Iterable[str]) -> Array:
        return self.survey.ends[[self.place[name] for name in names]]

    def compartments(self, names: Iterable[str]) -> int:
        """One more than the main bulkheads that have a flooded space wholly on each side."""
        ends = self.ends(names)
        first, last = ends[:, 1].min() - SAME_PLANE, ends[:, 0].max() + SAME_PLANE
        return 1 + sum(bool(first <= x <= last) for x in self.survey.bulkheads)

    def open_ways(self, flooded: frozenset[str]) -> Array:
        """Which openings would let water into a space that is dry."""
        counts = np.ones(len(self.points), dtype=bool)
        for index, spaces in self._joining:
            counts[index] = sum(name in flooded for name in spaces) == len(spaces) - 1
        return counts

    def floor_edge(self, name: str) -> Array:
        """Points along the sides of a space, at its lowest deck."""
        solid = self.arrangement.space(name)
        return outline.deck_edge(solid.shape, float(solid.low[2]) + 1e-3) - [0, 0, 1e-3]

    @cached_property
    def ro_ro_deck(self) -> list[str]:
        """The ro-ro spaces on the first deck above the waterline."""
        floors = {name: float(self.arrangement.space(name).low[2]) for name in self.names if self.kind(name) == "ro_ro"}
        above = {name: floor for name, floor in floors.items() if floor > self.survey.draught}
        return [name for name, floor in above.items() if floor < min(above.values()) + 1.0]

    @cached_property
    def margin_line(self) -> Array:
        if self.damage.margin_line:
            stated = np.array(self.damage.margin_line)
            return np.concatenate([stated, stated * [1, -1, 1]])
        if self.ro_ro_deck:
            deck = min(float(self.arrangement.space(name).low[2]) for name in self.ro_ro_deck)
            return outline.deck_edge(self.arrangement.hull.shape, deck) - [0, 0, MARGIN]
        return self.arrangement.deck_edge - [0, 0, MARGIN]
