"""Plane outlines."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike


def cut_at(
    outline: Sequence[tuple[float, float]], height: float, slope: float = 0.0, side: int = 1
) -> list[tuple[float, float]]:
    """The part of an [x, z] outline above the line z = height + slope·x, or with a `side` of −1 below it."""
    kept: list[tuple[float, float]] = []
    for (x0, z0), (x1, z1) in zip(outline, [*outline[1:], outline[0]], strict=True):
        over0, over1 = side * (z0 - height - slope * x0), side * (z1 - height - slope * x1)
        if over0 >= 0:
            kept.append((x0, z0))
        if (over0 >= 0) != (over1 >= 0):
            share = over0 / (over0 - over1)
            kept.append((x0 + share * (x1 - x0), z0 + share * (z1 - z0)))
    return kept


def convex_outline(points: ArrayLike) -> list[tuple[float, float]]:
    from scipy.spatial import ConvexHull

    corners = np.asarray(points)
    return [(x, y) for x, y in corners[ConvexHull(corners, qhull_options="QJ").vertices].tolist()]


def part_above(outline: Sequence[tuple[float, float]], height: float, slope: float) -> tuple[float, float]:
    """Area and centroid height of the part of an [x, z] outline above the line z = height + slope·x."""
    kept = cut_at(outline, height, slope)
    area = moment = 0.0
    for (x0, z0), (x1, z1) in zip(kept, kept[1:] + kept[:1], strict=True):
        cross = x0 * z1 - x1 * z0
        area += cross / 2
        moment += cross * (z0 + z1) / 6
    return abs(area), moment / area if area else 0.0


def union_above(outlines: Sequence[Sequence[tuple[float, float]]], height: float, slope: float) -> tuple[float, float]:
    """As `part_above`, for all that any of the outlines covers."""
    from manifold3d import CrossSection  # on first use, as the rest of the kernel is

    anticlockwise = [list(outline) if _turning(outline) > 0 else list(outline)[::-1] for outline in outlines]
    area = moment = 0.0
    for loop in CrossSection(anticlockwise).to_polygons():
        points = [(float(x), float(z)) for x, z in loop]
        part, centre = part_above(points, height, slope)
        part = math.copysign(part, _turning(points))  # a hole runs clockwise
        area, moment = area + part, moment + part * centre
    return area, moment / area if area else 0.0


def _turning(outline: Sequence[tuple[float, float]]) -> float:
    return sum(x0 * z1 - x1 * z0 for (x0, z0), (x1, z1) in zip(outline, [*outline[1:], outline[0]], strict=True))
