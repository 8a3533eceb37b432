"""Her spaces, openings and ducts, made ready for flooding."""

from collections.abc import Iterable
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from criteria.booklet.terms import Credit
from criteria.booklet.vessel import Opening
from criteria.damage import margin_line, mirror, tank_location
from criteria.damage.margin_line import MARGIN
from criteria.damage.model_check import ModelCheck, check_model
from criteria.damage.survey import SAME_PLANE, Survey
from criteria.facts.damage import has_ro_ro
from criteria.geometry import outline
from criteria.geometry.floating import Forest
from criteria.geometry.tree import Array
from criteria.messages import msg
from criteria.rules.damage.scope import NOTHING_STATED, exemption
from criteria.rules.damage.standard import Particulars
from criteria.rules.damage.tank_location import Placed
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.unknown import Incomplete

LONGEST_TRUNK = 0.15  # of her length, from an opening to the space that it is said to lead into


class Ways(NamedTuple):
    """The openings that count in one flooding. Points are from the hull's origin."""

    places: list[int]
    names: list[str]
    points: Array
    unprotected_names: list[str]
    unprotected: Array


class Layout:
    def __init__(self, ship: Ship) -> None:
        self.ship, self.booklet, self.arrangement = ship, ship.booklet, ship.arrangement
        self.vessel, self.damage = ship.facts.in_damage.vessel, self.booklet.damage or NOTHING_STATED
        if self.is_granted("one_compartment") and ship.stated.damage and not has_ro_ro(self.booklet):
            self.damage = self.damage.model_copy(update={"compartments": ship.stated.damage.compartments})
        self.names = [name for name in ship.spaces if self.arrangement.has_shape(name)]
        self.place = {name: index for index, name in enumerate(self.names)}
        self.ro_ro_spaces = frozenset(name for name in self.names if self.kind(name) == "ro_ro")
        self.misplaced = [each for each in self.booklet.openings if self._is_misplaced(each)]
        """They count in every case, as if they named no space."""
        self.openings = [
            each.model_copy(update={"spaces": []}) if each in self.misplaced else each for each in self.booklet.openings
        ]
        self.points = np.array([opening.point for opening in self.openings]).reshape(-1, 3)
        self._joining = [(i, opening.spaces) for i, opening in enumerate(self.openings) if opening.spaces]
        self._ways, self.floor_edge = lru_cache(1024)(self._ways_without), cache(self._floor_edge)

    def is_granted(self, credit: Credit) -> bool:
        return credit in self.ship.terms.credits

    def _is_misplaced(self, opening: Opening) -> bool:
        solids = [self.arrangement.space(name) for name in opening.spaces if name in self.place]
        apart = [max(solid.low[0] - opening.x, opening.x - solid.high[0]) for solid in solids]
        return bool(max(apart, default=0.0) > LONGEST_TRUNK * self.vessel.lpp)

    @property
    def _stated_draught(self) -> float | None:
        subdivision = self.booklet.subdivision
        return self.vessel.summer_draught or (subdivision.deepest.draught if subdivision else None)

    @property
    def _deepest_condition(self) -> float:
        return max((each.level_draught or 0.0 for each in self.ship.facts.conditions), default=0.0)

    @property
    def has_draught(self) -> bool:
        """Where a limit curve speaks for what is not drawn, leaving out her marks must not spare what is."""
        return bool(self._stated_draught or (self.damage.limits and self._deepest_condition and self.check.has_gaps))

    @cached_property
    def draught(self) -> float:
        """From which penetration is measured."""
        if self.has_draught:
            return self._stated_draught or self._deepest_condition
        raise Incomplete(
            msg("The extents of damage are measured at the summer waterline. Add the vessel's summer draught.")
        )

    def deepest_under(self, rule_set: str) -> float:
        """The draught of the heaviest condition that must meet a rule set."""
        facts = self.ship.facts
        loadings = [self.ship.loading(each) for each in facts.conditions if not exemption(rule_set, facts, each)]
        mass = max((loading.displacement for loading in loadings if isinstance(loading, Loading)), default=0.0)
        return float(self.arrangement.hull.holding(mass / self.booklet.water_density).flotation[2])

    @cached_property
    def particulars(self) -> Particulars:
        booklet = self.booklet
        volume = self.arrangement.hull.below((0, 0, self.draught)).volume
        carried = volume * booklet.water_density - booklet.lightship.mass if booklet.lightship else None
        deadweight = self.vessel.deadweight or carried
        return Particulars(
            self.vessel, self.damage, self.draught, volume, deadweight, self.ship.facts.in_damage.passengers
        )

    @cached_property
    def survey(self) -> Survey:
        subdivision = self.booklet.subdivision
        draught = self._stated_draught or self._deepest_condition or 0.7 * self.vessel.depth
        return Survey(self.arrangement, self.names, draught, (subdivision and subdivision.zones) or ())

    @cached_property
    def check(self) -> ModelCheck:
        return check_model(self.survey)

    @cached_property
    def forest(self) -> Forest:
        return self.arrangement.forest(self.names)

    @cached_property
    def twins(self) -> dict[str, str] | None:
        return mirror.twins(self)

    @cached_property
    def cargo_tanks(self) -> list[Placed]:
        return list(tank_location.placed(self))

    @property
    def stores(self) -> dict[str, float]:
        """The volume of each."""
        return {name: self.arrangement.space(name).volume for name in self.names if self.kind(name) == "stores"}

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
        ends = [self._ends[name] for name in names]
        first, last = min(fore for _, fore in ends) - SAME_PLANE, max(aft for aft, _ in ends) + SAME_PLANE
        return 1 + sum(first <= x <= last for x in self.survey.bulkheads)

    @cached_property
    def _ends(self) -> dict[str, list[float]]:
        return dict(zip(self.names, self.survey.ends.tolist(), strict=True))

    def ways(self, *floodings: frozenset[str]) -> Ways:
        """The openings that would let water into a space that is dry, in each of these floodings."""
        shut = (i for flooded in floodings for i, spaces in self._joining if len(set(spaces) - flooded) != 1)
        return self._ways(frozenset(shut))

    def _ways_without(self, shut: frozenset[int]) -> Ways:
        places = [place for place in range(len(self.openings)) if place not in shut]
        bare = [place for place in places if self.openings[place].kind == "unprotected"]
        names, points = [each.name for each in self.openings], self.points - self.origin
        return Ways(places, [names[i] for i in places], points[places], [names[i] for i in bare], points[bare])

    def open_ways(self, flooded: frozenset[str]) -> Array:
        return np.isin(np.arange(len(self.points)), self.ways(flooded).places)

    @cached_property
    def origin(self) -> list[float]:
        return list(self.arrangement.hull.origin.tolist())

    @cached_property
    def edges(self) -> tuple[Array, Array]:
        """Her deck edge and her margin line, from the hull's origin."""
        deck_edge, margin = (
            np.ascontiguousarray(each - self.origin) for each in (self.arrangement.deck_edge, self.margin_line)
        )
        return deck_edge, margin

    def _floor_edge(self, name: str) -> Array:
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
    def _usual_margin_line(self) -> Array:
        lowest = min((float(self.arrangement.space(name).low[2]) for name in self.ro_ro_deck), default=np.inf)
        return np.concatenate([self.arrangement.deck_edge, margin_line.bulkhead_deck(self.survey, lowest)]) - [
            0,
            0,
            MARGIN,
        ]

    @property
    def claims_margin_line(self) -> bool:
        stated = self.damage.margin_line
        return bool(stated) and margin_line.is_higher(np.array(stated), self._usual_margin_line)

    @cached_property
    def margin_line(self) -> Array:
        """Whichever point dips first governs. Even a line that is granted lies no higher than the top of her hull allows."""
        stated, hull = np.array(self.damage.margin_line).reshape(-1, 3), self.arrangement.hull
        usual = self._usual_margin_line
        if len(stated) and self.is_granted("margin_line"):
            usual = outline.deck_edge(hull.shape, float(hull.high[2]) + 1) - [0, 0, MARGIN]
        return np.concatenate([stated, stated * [1, -1, 1], usual])
