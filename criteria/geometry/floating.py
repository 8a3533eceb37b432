"""A hull with her weight aboard, any liquids that shift and any spaces open to the sea, at any heel."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np
from numpy.typing import ArrayLike

from criteria.geometry import balance
from criteria.geometry import cut as kernel
from criteria.geometry.solid import Cut, Solid
from criteria.geometry.tree import FIRST, LAST, SKIP, Array
from criteria.roots import root

Parts = Sequence[tuple[Solid, float]]
"""Solids, each with the share of it that counts."""


@dataclass(frozen=True)
class Liquid:
    parts: Parts
    """The spaces in which it stands at one level."""
    volume: float
    density: float


class Forest:
    """The trees of a hull and her spaces in one set of arrays, as the kernel wants them."""

    def __init__(self, hull: Solid, spaces: Sequence[Solid] = ()) -> None:
        self.hull, self.roots = hull, {}
        links, boxes, faces = [], 0, 0
        for solid in (hull, *spaces):
            moved = solid.trees[2].copy()
            moved[:, SKIP] += boxes
            moved[:, FIRST : LAST + 1] += faces
            links.append(moved)
            self.roots[solid] = boxes
            faces, boxes = faces + len(solid.trees[0]), boxes + len(moved)
        joined = (np.concatenate([solid.trees[i] for solid in (hull, *spaces)]) for i in (0, 1))
        self.trees: kernel.Trees = (next(joined), next(joined), np.concatenate(links)) if spaces else hull.trees

    def table(self, parts: Parts) -> Array:
        return np.array([(self.roots[solid], share) for solid, share in parts], dtype=float)


@dataclass(frozen=True)
class Attitudes:
    """How she floats at each of some heels. A heel with no balance has NaN."""

    heel: Array
    rows: Array
    origin: Array

    @property
    def lever(self) -> Array:
        return self.rows[:, balance.LEVER]

    @property
    def pitch(self) -> Array:
        return self.rows[:, balance.PITCH]

    @property
    def axes(self) -> Array:
        """[heel, (u, v, w), (x, y, z)]"""
        heel = np.radians(self.heel)
        sh, ch, sp, cp = np.sin(heel), np.cos(heel), np.sin(self.pitch), np.cos(self.pitch)
        return np.array([(cp, -sp * sh, -sp * ch), (0 * sh, ch, -sh), (sp, sh * cp, ch * cp)]).transpose(2, 0, 1)

    @cached_property
    def up(self) -> Array:
        """[heel, (x, y, z)]: the true vertical, for far less than all the axes cost."""
        heel, level, up = np.radians(self.heel), np.cos(self.pitch), np.empty((len(self.heel), 3))
        up[:, 0], up[:, 1], up[:, 2] = np.sin(self.pitch), np.sin(heel) * level, np.cos(heel) * level
        return up

    @property
    def buoyancy(self) -> Array:
        return self.origin + np.einsum("hi,hij->hj", self.rows[:, balance.BU : balance.BW + 1], self.axes)

    @property
    def gravity(self) -> Array:
        return self.origin + np.einsum("hi,hij->hj", self.rows[:, balance.GU : balance.GW + 1], self.axes)

    def heights(self, points: ArrayLike) -> Array:
        """[heel, point]: above the water, along the true vertical."""
        return self.up @ (np.asarray(points) - self.origin).T - self.rows[:, balance.LEVEL, None]

    def draughts(self, x: float, y: float = 0.0) -> Array:
        """Where the water meets the ship's own vertical at a point in plan."""
        return -self.heights([(x, y, 0.0)])[:, 0] / self.up[:, 2]


class Floating:
    """`mass` and `centre` are of all that does not flow."""

    def __init__(
        self,
        forest: Forest,
        density: float,
        mass: float,
        centre: ArrayLike,
        liquids: Sequence[Liquid] = (),
        flooded: Parts = (),
        close: float = balance.CLOSE,
    ) -> None:
        self.forest, self.origin, self.close = forest, forest.hull.origin, close
        bodies = [[(forest.hull, 1.0), *((space, -share) for space, share in flooded)], *(q.parts for q in liquids)]
        self._buoyant, self._parts = bodies[0], forest.table([part for body in bodies for part in body])
        self._starts = np.array([0, *accumulate(map(len, bodies))])
        self.volume = (mass + sum(liquid.volume * liquid.density for liquid in liquids)) / density
        self._load = np.array([self.volume, *(mass / density * (np.asarray(centre) - self.origin)).tolist()])
        rows = [(liquid.volume, liquid.density / density, math.nan, math.nan, math.nan) for liquid in liquids]
        self._liquids = np.array(rows, dtype=float).reshape(-1, 5)
        self._flotation = np.full(3, math.nan)

    @property
    def reserve(self) -> float:
        """Of buoyancy, in m³. With none she sinks."""
        return sum(solid.volume * share for solid, share in self._buoyant) - self.volume

    @property
    def arrays(self) -> tuple[Array, ...]:
        """As the kernel takes a ship. It writes in the last two."""
        return *self.forest.trees, self._parts, self._starts, self._load.copy(), self._liquids.copy()

    def at(self, heels: ArrayLike, pitch: float = 0.0, free_trim: bool = True) -> Attitudes:
        """Each heel starts from the one before, so give them in order."""
        heel = np.array(heels, dtype=float, ndmin=1)
        liquids, flotation = self._liquids.copy(), self._flotation.copy()
        ship = (*self.forest.trees, self._parts, self._starts, self._load, liquids)
        rows = balance.incline(*ship, heel, float(pitch), free_trim, self.close, flotation)
        if len(heel) == 1 and heel[0] == 0:  # later runs start from her surfaces upright, and need not search for them
            self._liquids, self._flotation = liquids, flotation
        return Attitudes(heel, rows, self.origin)

    def waterplane(self, attitudes: Attitudes, index: int = 0) -> Cut:
        frame = kernel.frame_at(math.radians(attitudes.heel[index]), float(attitudes.pitch[index]))
        level, out = float(attitudes.rows[index, balance.LEVEL]), np.empty(kernel.CUT_SIZE)
        kernel.cut(self.forest.trees, self._parts[: self._starts[1]], frame, level, out)
        return Cut.from_kernel(out, frame, level, self.origin)

    def immersion(self, run: Attitudes, points: ArrayLike, free_trim: bool = True) -> tuple[float, int]:
        """The first heel of a run at which one of the points dips, and which. Infinite if none does in the run."""
        heights = run.heights(points)
        if not len(dipped := np.flatnonzero(heights.min(axis=1) <= 0)):
            return math.inf, -1
        if (after := int(dipped[0])) == 0:
            return float(run.heel[0]), int(heights[0].argmin())
        dry, wet = run.heel[after - 1 : after + 1].tolist()
        tried = [heights[after]]

        def lowest(heel: float) -> float:
            tried.append(self.at(heel, run.pitch[after], free_trim).heights(points)[0])
            return _least(tried[-1])

        return root(lowest, dry, wet, _least(heights[after - 1]), _least(heights[after]), 1e-5), int(tried[-1].argmin())


def _least(heights: Array) -> float:
    least = float(heights.min())
    return least if math.isfinite(least) else -1.0  # with no balance, take it as under
