"""The ship and her tanks in profile and in plan, for drawing. No result rests on them."""

import math
from dataclasses import dataclass

import numpy as np

from criteria.booklet.errors import BookletError
from criteria.booklet.spaces import Box, Space
from criteria.booklet.tables import SoundingRow, in_step
from criteria.booklet.vessel import Vessel
from criteria.geometry.polygon import convex_outline, cut_at
from criteria.stability.arrangement import LIQUIDS
from criteria.stability.ship import Ship

Ring = list[tuple[float, float]]


@dataclass(frozen=True)
class Outline:
    profile: Ring
    plan: Ring
    is_estimated: bool = False

    @classmethod
    def of(cls, box: Box, is_estimated: bool = False) -> "Outline":
        return cls(_rectangle(box.x, box.z), _rectangle(box.x, box.y), is_estimated)

    @property
    def heights(self) -> tuple[float, float]:
        return min(z for _, z in self.profile), max(z for _, z in self.profile)


class Outlines:
    """`tanks` has every space for liquids, and any other that a condition fills."""

    def __init__(self, ship: Ship) -> None:
        self.ship = ship
        filled = {filling.name for condition in ship.booklet.conditions for filling in condition.tanks}
        self.hull = self._hull()
        spaces = (space for space in ship.booklet.spaces if space.kind in LIQUIDS or space.name in filled)
        self.tanks = {each.name: self._tank(each) for each in spaces if each.box or each.table or self._is_shaped(each)}

    def liquid(self, name: str, percent: float) -> Ring:
        """In profile, at even keel."""
        tank, share = self.tanks[name], min(percent / 100, 1.0)
        bottom, top = tank.heights
        level = bottom + share * (top - bottom)
        if self._is_shaped(self.ship.spaces[name]):
            solid = self.ship.arrangement.space(name)
            level = float(solid.holding(share * solid.volume).flotation[2])
        return cut_at(tank.profile, level, side=-1)

    def _is_shaped(self, space: Space) -> bool:
        try:
            return bool((space.file or (space.box and self.ship.has_hull)) and self.ship.arrangement.space(space.name))
        except BookletError:  # it lies outside her, which the drawing should show
            return False

    def _hull(self) -> Outline:
        booklet, vessel = self.ship.booklet, self.ship.booklet.vessel
        if self.ship.has_hull:
            arrangement = self.ship.arrangement
            return Outline(arrangement.side_view, convex_outline(arrangement.drawn.triangles.reshape(-1, 3)[:, :2]))
        if not booklet.deck_edge:
            half = vessel.breadth / 2
            return Outline.of(Box(x=(0, vessel.lpp), y=(-half, half), z=(0, vessel.depth)), is_estimated=True)
        edge = self.ship.facts.deck_edge
        sheer = sorted({(x, z) for x, _, z in edge.tolist()}, reverse=True)
        return Outline([(0.0, 0.0), (vessel.lpp, 0.0), *sheer], convex_outline(edge[:, :2]), is_estimated=True)

    def _tank(self, space: Space) -> Outline:
        if self._is_shaped(space):
            corners = self.ship.arrangement.space(space.name).shape.triangles.reshape(-1, 3)
            return Outline(convex_outline(corners[:, [0, 2]]), convex_outline(corners[:, :2]))
        return Outline.of(space.box or box_like(space.table or [], self.ship.booklet.vessel), is_estimated=True)


def box_like(table: list[SoundingRow], vessel: Vessel) -> Box:
    """A box with the tank's volume, centre and free surface, which is all that a sounding table tells of its shape."""
    rows = [row for row in in_step(table) if row.volume > 0]
    first, full = rows[0], rows[-1]
    height = min(full.volume ** (1 / 3), 2 * abs(full.vcg))
    if full.vcg > first.vcg and full.volume > first.volume:
        height = 2 * (full.vcg - first.vcg) / (1 - first.volume / full.volume)
    height = float(np.clip(height, 0.1, 2 * vessel.depth))
    area, inertia = full.volume / height, max(row.inertia or 0.0 for row in rows)
    breadth = math.sqrt(12 * inertia / area) if inertia else math.sqrt(area)
    breadth = float(np.clip(breadth, 0.1, vessel.breadth))
    length = float(np.clip(area / breadth, 0.1, vessel.lpp))
    bottom, side = max(full.vcg - height / 2, 0.0), max(vessel.breadth - breadth, 0.0) / 2
    middle = float(np.clip(full.tcg, -side, side))
    return Box(
        x=(full.lcg - length / 2, full.lcg + length / 2),
        y=(middle - breadth / 2, middle + breadth / 2),
        z=(bottom, bottom + height),
    )


def _rectangle(across: tuple[float, float], up: tuple[float, float]) -> Ring:
    return [(across[0], up[0]), (across[1], up[0]), (across[1], up[1]), (across[0], up[1])]
