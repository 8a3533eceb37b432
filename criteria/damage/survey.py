"""Where each space lies, found along rays that are exact in their own direction and straddle every bulkhead and deck."""

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from criteria.booklet.shapes import Shape
from criteria.geometry.rays import ACROSS, UPWARD, Runs, runs_in
from criteria.geometry.tree import Array
from criteria.result.criterion import Side
from criteria.stability.arrangement import Arrangement

SAME_PLANE = 0.02  # m: two limits this close are one bulkhead
EDGE = 0.05  # m: the cell on each side of a plane
CELLS = (80, 20, 16)  # at least so many along, across and up
OUTWARD: dict[Side, int] = {"starboard": -1, "port": 1}


class Axis:
    """Planes, the bands between them, and the cells of those bands."""

    def __init__(self, places: Iterable[float], low: float, high: float, count: int) -> None:
        planes = [low]
        for place in sorted(places):
            if planes[-1] + SAME_PLANE < place < high - SAME_PLANE:
                planes.append(place)
        self.planes = np.array([*planes, high])
        edges = [high]
        for start, end in pairwise(self.planes.tolist()):
            cells = int(np.ceil((end - start) * count / (high - low)))
            edges += [start, *(np.linspace(start + EDGE, end - EDGE, cells + 1) if end - start > 3 * EDGE else ())]
        self.edges = np.sort(edges)
        self.middles, self.widths = (self.edges[:-1] + self.edges[1:]) / 2, np.diff(self.edges)
        self.band = np.searchsorted(self.planes, self.middles) - 1


class View(NamedTuple):
    """The rays of one direction."""

    levels: Axis
    hull: Runs
    runs: Runs
    space: Array
    """Whose each of `runs` is."""

    def shell(self, outward: int) -> Array:
        """[station, level]: how far the hull reaches that way."""
        reach = np.full((int(self.hull.station.max(initial=0)) + 1, len(self.levels.middles)), -np.inf)
        np.maximum.at(reach, (self.hull.station, self.hull.level), outermost(self.hull, outward))
        return reach

    def from_shell(self, outward: int) -> Array:
        shell = self.shell(outward)
        return shell[self.runs.station.clip(max=len(shell) - 1), self.runs.level] - outermost(self.runs, outward)


def outermost(runs: Runs, outward: int) -> Array:
    return runs.high if outward > 0 else -runs.low


class Survey:
    def __init__(self, arrangement: Arrangement, names: list[str], draught: float, zones: Iterable[float] = ()) -> None:
        self.arrangement, self.names, self.draught = arrangement, names, draught
        assert arrangement.shapes.hull is not None
        self.hull = arrangement.shapes.hull
        limits = [self._limits(name) for name in names]
        self.x, self.y, self.z = (
            Axis([*(zones if axis == 0 else ()), *(place for each in limits for place in each[axis])], low, high, count)
            for axis, (low, high, count) in enumerate(zip(*self.hull.bounds, CELLS, strict=True))
        )

    def _limits(self, name: str) -> list[Iterable[float]]:
        if box := self.arrangement.boxes.get(name):
            return [box.x, box.y, box.z]
        return [_flat_faces(self.arrangement.shapes.spaces[name], axis) for axis in range(3)]

    @cached_property
    def across(self) -> View:
        return self._view(ACROSS, self.z)

    @cached_property
    def upward(self) -> View:
        return self._view(UPWARD, self.y)

    def _view(self, axis: int, levels: Axis) -> View:
        hull = runs_in(self.hull, self.x.middles, levels.middles, axis)
        each = [self._runs_of(name, hull, axis, levels) for name in self.names]
        space = np.repeat(np.arange(len(each)), [len(runs.low) for runs in each])
        return View(levels, hull, Runs(*map(np.concatenate, zip(*each, strict=True))), space)

    def _runs_of(self, name: str, hull: Runs, axis: int, levels: Axis) -> Runs:
        if (box := self.arrangement.boxes.get(name)) is None:
            return runs_in(self.arrangement.shapes.spaces[name], self.x.middles, levels.middles, axis)
        along, other = (box.y, box.z) if axis == ACROSS else (box.z, box.y)
        runs = hull.where(slice(*np.searchsorted(hull.station, np.searchsorted(self.x.middles, box.x))))
        runs = runs._replace(low=np.maximum(runs.low, along[0]), high=np.minimum(runs.high, along[1]))
        level = levels.middles[runs.level]
        return runs.where((other[0] < level) & (level < other[1]) & (runs.high - runs.low > 1e-4))

    @cached_property
    def ends(self) -> Array:
        """[space, (aft, forward)]"""
        view, found = self.across, np.full((len(self.names), 2), [np.inf, -np.inf])
        np.minimum.at(found[:, 0], view.space, self.x.edges[view.runs.station])
        np.maximum.at(found[:, 1], view.space, self.x.edges[view.runs.station + 1])
        return found

    @cached_property
    def floors(self) -> Array:
        """The lowest point of each space."""
        return np.array([self.arrangement.space(name).low[2] for name in self.names])

    @cached_property
    def half_breadths(self) -> dict[Side, Array]:
        """At each station, on the waterline; where the hull does not meet that, at her widest."""
        waterline, found = runs_in(self.hull, self.x.middles, np.array([self.draught]), ACROSS), {}
        for side, outward in OUTWARD.items():
            afloat, widest = np.full((2, len(self.x.middles)), -np.inf)
            np.maximum.at(afloat, waterline.station, outermost(waterline, outward))
            np.maximum.at(widest, self.across.hull.station, outermost(self.across.hull, outward))
            found[side] = np.where(np.isfinite(afloat), afloat, widest.clip(min=0))
        return found

    def inboard(self, side: Side) -> Array:
        """How far each of the runs across her lies from that side at the waterline."""
        runs = self.across.runs
        return np.maximum(self.half_breadths[side][runs.station] - outermost(runs, OUTWARD[side]), 0.0)

    @cached_property
    def bulkheads(self) -> list[float]:
        """The main transverse ones: those that no space on the waterline runs through."""
        view, level = self.across, max(int(np.searchsorted(self.z.middles, self.draught)) - 1, 0)
        afloat: list[set[int]] = [set() for _ in self.x.middles]
        on_it = view.runs.level == level
        for station, space in zip(view.runs.station[on_it].tolist(), view.space[on_it].tolist(), strict=True):
            afloat[station].add(space)
        meeting = enumerate(pairwise(afloat), 1)
        return [float(self.x.edges[i]) for i, (aft, fore) in meeting if aft and fore and not aft & fore]


def _flat_faces(shape: Shape, axis: int) -> list[float]:
    """A mesh's two ends, and any step between them."""
    places = shape.triangles[:, :, axis]
    areas = np.abs(np.cross(*(shape.triangles[:, 1:] - shape.triangles[:, :1]).transpose(1, 0, 2))[:, axis]) / 2
    flat = np.ptp(places, axis=1) < 1e-3
    planes, which = np.unique(places[flat, 0].round(3), return_inverse=True)
    return [
        float(places.min()),
        float(places.max()),
        *planes[np.bincount(which, areas[flat], len(planes)) > 1.0].tolist(),
    ]
