"""Water on a damaged ro-ro deck. It stands at a fixed height over the low edge, so its amount changes with heel."""

import math

import numpy as np

from criteria.damage.flooding import NEARLY_FULL, NO_WATER, Flooding
from criteria.damage.settle import Hulk, heights_over
from criteria.geometry import balance
from criteria.geometry.floating import Attitudes, Liquid
from criteria.geometry.tree import Array
from criteria.messages import msg
from criteria.stability.damaged import DeckWater, Stage
from criteria.stability.unknown import Incomplete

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
        dry, self.inertia = flooding.floating(stage.spaces, self.others)
        self.volume, self.reserve, self.origin = dry.volume, dry.reserve, dry.origin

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
        return Hulk(self.at, self.inertia / (self.volume * self.flooding.sea), self.reserve)

    def at(self, heels: Array, pitch: float) -> Attitudes:
        rows, held = np.full((len(heels), 9), np.nan), 0.0
        for index, heel in enumerate(heels.tolist()):
            rows[index], held = self._balanced(heel, pitch, held)
            if not math.isfinite(pitch := float(rows[index, balance.PITCH])):
                break
        return Attitudes(heels, rows, self.origin)

    def _balanced(self, heel: float, pitch: float, held: float) -> tuple[Array, float]:
        """The water changes her waterline, and that the water: the secant method, kept within what is known."""
        low, high, before = 0.0, math.inf, None
        for _ in range(60):
            lying, wanted = self._holding(heel, pitch, held)
            if abs(lacking := wanted - held) < 2e-5 * self.volume or high - low < 1e-6 * self.volume:
                return lying.rows[0], held
            if not math.isfinite(lacking):
                return np.full(9, np.nan), held
            low, high = (held, high) if lacking > 0 else (low, held)
            slope = (before[1] - lacking) / (held - before[0]) if before and held != before[0] else 1.0
            before, step = (held, lacking), lacking / max(slope, 0.25)
            held = min(held + step, self.capacity) if low <= held + step <= high else (low + high) / 2
        raise Incomplete(msg("The water on deck did not settle at a heel of {heel:g}°.", heel=abs(heel)))

    def _holding(self, heel: float, pitch: float, held: float) -> tuple[Attitudes, float]:
        """How she lies with so much on deck, and how much the rule then puts there."""
        water = [Liquid(self.parts, held, self.flooding.sea)] if held > NO_WATER else []
        floating, _ = self.flooding.floating(self.spaces, self.others, water)
        lying = floating.at(heel, pitch)
        lying.rows[:, balance.LEVER] *= floating.volume / self.volume
        if not math.isfinite(pitch := float(lying.pitch[0])):
            return lying, math.nan
        heights = lying.heights(self.edge)[0]
        surface = self.edge[heights.argmin()] + lying.up[0] * (self.water.height + max(-heights.min(), 0.0))
        return lying, min(
            sum(share * solid.below(surface, heel, pitch).volume for solid, share in self.parts), self.capacity
        )
