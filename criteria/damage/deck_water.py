"""Water on a damaged ro-ro deck. It stands at a fixed height over the low edge, so its amount changes with heel."""

import numpy as np

from criteria.damage.flooding import NEARLY_FULL, NO_WATER, Flooding
from criteria.damage.settle import Hulk, heights_over
from criteria.geometry.floating import Liquid
from criteria.stability.damaged import DeckWater, Stage

OPEN_SEA = 4.0  # m of significant wave height


def water_height(freeboard: float, wave_height: float) -> float:
    return 0.5 * min(max((2.0 - freeboard) / 1.7, 0.0), 1.0) * min(max((wave_height - 1.5) / 2.5, 0.0), 1.0)


class WetDeck:
    def __init__(self, flooding: Flooding, stage: Stage, decks: list[str]) -> None:
        self.flooding, self.spaces, layout = flooding, stage.spaces, flooding.layout
        self.others = [name for name in layout.in_order(stage.spaces) if name not in decks]
        self.parts = [(flooding.space(name), flooding.permeability(name)) for name in decks]
        self.capacity = NEARLY_FULL * sum(solid.volume * share for solid, share in self.parts)
        self.edge = np.concatenate([layout.floor_edge(name) for name in decks])

        ends = layout.ends(self.others or decks)
        in_way = self.edge.copy()
        in_way[:, 0] = in_way[:, 0].clip(ends[:, 0].min(), ends[:, 1].max())
        near = np.abs(in_way[:, 0] - self.edge[:, 0])
        freeboard = float(
            heights_over(stage, layout.vessel.lpp, in_way[near <= near.min() + layout.vessel.lpp / 40]).min()
        )
        waves = OPEN_SEA if layout.damage.wave_height is None else layout.damage.wave_height
        self.water = DeckWater(freeboard, waves, water_height(freeboard, waves))

    @property
    def hulk(self) -> Hulk:
        flooding = self.flooding
        floating, inertia = flooding.floating(self.spaces, self.others, [Liquid(self.parts, NO_WATER, flooding.sea)])
        dry, edge = floating.volume - NO_WATER, np.ascontiguousarray(self.edge - floating.origin)
        water = self.water.height, self.capacity, dry
        return Hulk(floating, dry, inertia / (dry * flooding.sea), flooding.lever, water, edge)
