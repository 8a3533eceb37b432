"""A hull on a regular wave that runs along her. She is sliced, and each slice is cut by its own plane."""

import math
from collections.abc import Iterator

import numpy as np

from criteria.booklet.shapes import Shape
from criteria.geometry.clip import clipped
from criteria.geometry.compiled import compiled
from criteria.geometry.cut import AREA, CUT_SIZE, IUU, IVV, MU, MV, MW, SU, SV, VOLUME, cut, dot, frame_at
from criteria.geometry.floating import Forest
from criteria.geometry.solid import Solid
from criteria.geometry.tree import Array

SLICES = 48
# A row of the answer. KB is over the origin; BM is of the waterplane in plan, and has meaning upright.
LEVER, PITCH, LEVEL, KB, BM, DISPLACED = range(6)


@compiled
def _balance(
    faces: Array,
    boxes: Array,
    links: Array,
    parts: Array,
    surface: Array,
    load: Array,
    heels: Array,
    pitch: float,
    level: float,
    held: bool,
) -> Array:
    """`surface` has each slice's water as a rise and a slope in x. `load` is her volume, then G. NaN where she has no balance."""
    rows, wet, length = np.full((len(heels), 6), np.nan), np.empty(CUT_SIZE), 2 * boxes[0, 3]
    for i in range(len(heels)):
        heel = math.radians(heels[i])
        if i >= 3:  # the heels are evenly spaced, so a parabola through the last three gives a close start
            pitch = 3 * (rows[i - 1, PITCH] - rows[i - 2, PITCH]) + rows[i - 3, PITCH]
            level = 3 * (rows[i - 1, LEVEL] - rows[i - 2, LEVEL]) + rows[i - 3, LEVEL]
        for _attempt in range(80):
            volume = mx = my = mz = area = sx = ixx = sy = iyy = 0.0
            for n in range(len(parts)):
                forward, up = math.sin(pitch) - surface[n, 1], math.cos(pitch)
                height = (level + surface[n, 0]) / math.hypot(forward, up)
                u, v, w = frame = frame_at(heel, math.atan2(forward, up))
                cut((faces, boxes, links), parts[n : n + 1], frame, height, wet)
                volume += wet[VOLUME]
                mx += dot((u[0], v[0], w[0]), wet[MU], wet[MV], wet[MW])
                my += dot((u[1], v[1], w[1]), wet[MU], wet[MV], wet[MW])
                mz += dot((u[2], v[2], w[2]), wet[MU], wet[MV], wet[MW])
                plan, shift = u[0], w[0] * height
                area, sy, iyy = area + plan * wet[AREA], sy + plan * wet[SV], iyy + plan * wet[IVV]
                sx += plan * (plan * wet[SU] + shift * wet[AREA])
                ixx += plan * (plan * plan * wet[IUU] + 2 * plan * shift * wet[SU] + shift * shift * wet[AREA])
            u, v, w = frame_at(heel, pitch)
            apart = (mx - volume * load[1], my - volume * load[2], mz - volume * load[3])
            area = max(area, 1e-6 * length * length)
            sink, centre = (load[0] - volume) / area, sx / area
            stiffness = max(ixx - centre * sx + dot(w, *apart), 0.02 * length * load[0])
            turn = (dot(u, *apart) + (centre - dot(u, load[1], load[2], load[3])) * (load[0] - volume)) / stiffness
            sink += centre * turn
            if held and volume <= 0:
                break
            if held or abs(sink) + abs(turn) * length < 1e-6 * length:
                rows[i, DISPLACED] = volume
                rows[i, LEVER], rows[i, PITCH], rows[i, LEVEL] = -dot(v, *apart) / volume, pitch, level
                rows[i, KB], rows[i, BM] = mz / volume, (iyy - sy * sy / area) / volume
                break
            share = min(1.0, 0.03 / max(abs(turn), 1e-12), 0.3 * boxes[0, 5] / max(abs(sink), 1e-12))
            pitch, level = pitch + share * turn, level + share * sink
        else:
            break
    return rows


def _sliced(shape: Shape, edges: list[float]) -> Iterator[tuple[Shape, float, float]]:
    if len(edges) == 2:
        yield shape, edges[0], edges[1]
    elif len(shape.triangles):
        middle = len(edges) // 2
        yield from _sliced(clipped(shape, 0, edges[middle], True), edges[: middle + 1])
        yield from _sliced(clipped(shape, 0, edges[middle], False), edges[middle:])


class Slices:
    def __init__(self, hull: Solid) -> None:
        edges = np.linspace(hull.low[0], hull.high[0], SLICES + 1).tolist()
        found = [each for each in _sliced(hull.shape, edges) if len(each[0].triangles)]
        solids = [Solid(shape, hull.origin) for shape, _, _ in found]
        self.origin, self.forest = hull.origin, Forest(hull, solids)
        self.parts = self.forest.table([(solid, 1.0) for solid in solids])
        self.middles, self.width = np.array([(aft + forward) / 2 for _, aft, forward in found]), edges[1] - edges[0]

    def surface(self, length: float, height: float, crest: float) -> Array:
        """The straight line nearest to the wave over each slice, which keeps the volume and the moment under it."""
        k = 2 * math.pi / length
        half, phase = k * self.width / 2, k * (self.middles - crest)
        slope = -height / 2 * k * np.sin(phase) * 3 * (math.sin(half) - half * math.cos(half)) / half**3
        rise = height / 2 * np.cos(phase) * math.sin(half) / half
        return np.column_stack([rise - slope * (self.middles - self.origin[0]), slope])

    def balance(self, surface: Array, volume: float, centre: Array, heels: Array, pitch: float, level: float) -> Array:
        """A row for each of some evenly spaced heels, from a first guess at her trim and level."""
        load = np.array([volume, *(centre - self.origin)])
        heels = np.asarray(heels, dtype=float)
        return _balance(*self.forest.trees, self.parts, surface, load, heels, pitch, level, False)

    def held(self, surface: Array, pitch: float, level: float) -> Array:
        """The row for her upright at this trim and level, whatever she then displaces."""
        return _balance(*self.forest.trees, self.parts, surface, np.ones(4), np.zeros(1), pitch, level, True)[0]
