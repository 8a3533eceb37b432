"""One loaded ship with some of her spaces open to the sea. Buoyancy is lost, and a damaged tank loses what it held."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache

import numpy as np

from criteria.damage.layout import Layout
from criteria.damage.settle import Hulk
from criteria.geometry.floating import Floating, Liquid
from criteria.geometry.hulk import CLOSE, NO_WATER
from criteria.messages import msg
from criteria.rules.damage.standard import TANKS, USUAL_PERMEABILITY, Assumptions
from criteria.stability.damaged import Stage
from criteria.stability.loading import Loading
from criteria.stability.unknown import Incomplete

NEARLY_FULL = 1 - 1e-6  # a liquid needs a surface


class Flooding:
    def __init__(self, layout: Layout, loading: Loading, assumptions: Assumptions) -> None:
        self.layout, self.loading, self.assumptions = layout, loading, assumptions
        self.sea, self.space = layout.booklet.water_density, layout.arrangement.space
        self.mass, self.moment = loading.displacement, loading.displacement * np.array(loading.centre)
        self.tanks = {item.name: item for item in loading.items if item.kind == "tank"}
        self.is_itemised = all(item.kind != "total" for item in loading.items)
        actual = layout.booklet.free_surface_method == "actual"
        self.flowing = {
            name: Liquid([(self.space(name), 1.0)], *held)
            for name, held in loading.slack.items()
            if actual and name in layout.place
        }
        self._at_rest = {name: self.space(name).holding(q.volume).centre for name, q in self.flowing.items()}
        self.permeability = cache(self._permeability)
        self.lever, self.inertia = float(self.moment[1] / self.mass), loading.free_surface_moment

    def _permeability(self, name: str) -> float:
        space, assumed = self.layout.ship.spaces[name], self.assumptions
        usual = assumed.permeability.get(space.kind, USUAL_PERMEABILITY)
        if space.kind == "dry_cargo" and assumed.loaded_hold is not None and self._has_cargo(name):
            usual = assumed.loaded_hold
        if space.permeability is None:
            return usual
        return space.permeability if self.layout.is_granted("permeability") else max(space.permeability, usual)

    def _has_cargo(self, name: str) -> bool:
        solid, weights = self.space(name), [item for item in self.loading.items if item.kind == "weight"]
        inside = [w.mass for w in weights if ((solid.low < (at := (w.lcg, w.tcg, w.vcg))) & (at < solid.high)).all()]
        return sum(inside) > 0.05 * solid.volume

    def floating(
        self, damaged: Collection[str], lost: Sequence[str], water: Sequence[Liquid] = ()
    ) -> tuple[Floating, float]:
        """With the `damaged` tanks emptied, the `lost` spaces open and any `water` aboard; and her free-surface moment."""
        mass, moment, inertia = self.mass, self.moment.copy(), self.inertia
        if not self.is_itemised and any(self.layout.kind(name) in TANKS for name in damaged):
            raise Incomplete(
                msg("A tank is damaged, and the condition gives only its totals. List its tanks and weights.")
            )
        liquids = []
        for name, item in self.tanks.items():
            if name in damaged:
                mass, inertia = mass - item.mass, inertia - item.fsm
                moment -= item.mass * np.array([item.lcg, item.tcg, item.vcg])
            elif liquid := self.flowing.get(name):
                liquids.append(liquid)
                mass, inertia = mass - liquid.volume * liquid.density, inertia - item.fsm
                moment -= liquid.volume * liquid.density * self._at_rest[name]
        parts = [(self.space(name), share) for name in lost if (share := self.permeability(name))]
        return Floating(self.layout.forest, self.sea, mass, moment / mass, [*liquids, *water], parts, CLOSE), inertia

    def open_to_sea(self, spaces: frozenset[str]) -> Hulk:
        floating, inertia = self.floating(spaces, self.layout.in_order(spaces))
        return Hulk(floating, floating.volume, inertia / (floating.volume * self.sea), self.lever)

    def water_in(self, name: str, stage: Stage) -> float:
        """m³, as she lies."""
        sea = (self.layout.vessel.lpp / 2, 0, stage.draught)
        return self.permeability(name) * self.space(name).below(sea, stage.heel, stage.pitch).volume

    def on_the_way(self, at_last: Mapping[str, float], share: float) -> Hulk | None:
        """With a share of each space's final water aboard, under one surface. A tank's liquid gives way in step."""
        names = list(at_last)
        filled = [name for name in names if name in self.tanks and self.tanks[name].mass > 0]
        others = [name for name in names if name not in filled]
        water, kept = [], 0.0
        if (volume := share * sum(at_last[name] for name in others)) > NO_WATER:
            water.append(Liquid([(self.space(name), self.permeability(name)) for name in others], volume, self.sea))
        for name in filled:
            item, solid, sea = self.tanks[name], self.space(name), share * at_last[name]
            volume = min((1 - share) * solid.volume * (item.percent or 0) / 100 + sea, NEARLY_FULL * solid.volume)
            water.append(Liquid([(solid, 1.0)], volume, ((1 - share) * item.mass + sea * self.sea) / volume))
            kept += item.mass * (1 - share)
        if not water:
            return None
        floating, inertia = self.floating(names, (), water)
        displacement = self.mass - sum(self.tanks[name].mass for name in filled) + kept
        return Hulk(floating, displacement / self.sea, inertia / displacement, self.lever)
