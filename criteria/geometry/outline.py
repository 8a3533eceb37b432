"""Lines taken off a hull: sections, the side view and the deck edge."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from criteria.booklet.shapes import Shape
from criteria.geometry.clip import section
from criteria.geometry.tree import Array


def sections(shape: Shape, stations: ArrayLike) -> Iterator[tuple[float, Array]]:
    """x and the segments of each station that meets the hull."""
    along = shape.triangles[:, :, 0]
    aft, forward = along.min(axis=1), along.max(axis=1)
    for x in np.asarray(stations).tolist():
        if len(segments := section(shape.triangles[(aft < x) & (x <= forward)], 0, x)):
            yield x, segments


def stations_along(shape: Shape, count: int) -> Array:
    (aft, _, _), (forward, _, _) = shape.bounds
    return np.linspace(aft + 1e-7, forward - 1e-7, count)


def side_view(shape: Shape) -> list[tuple[float, float]]:
    """The keel line forward, then the top line aft."""
    cuts = [(x, *_tallest(cut[:, :, 2])) for x, cut in sections(shape, stations_along(shape, 201))]
    return [(x, float(low)) for x, low, _ in cuts] + [(x, float(high)) for x, _, high in cuts[::-1]]


def _tallest(heights: Array) -> tuple[float, float]:
    """A section's bottom, and the top of its tallest unbroken part. The air under a crane's jib catches no wind."""
    low, high = np.sort(heights, axis=1)[np.argsort(heights.min(axis=1))].T
    reach = np.maximum.accumulate(high)
    gaps = np.flatnonzero(low[1:] > reach[:-1] + 1e-3)
    bottoms, tops = low[np.r_[0, gaps + 1]], reach[np.r_[gaps, -1]]
    return bottoms[0], tops[(tops - bottoms).argmax()]


def deck_edge(shape: Shape, depth: float) -> Array:
    """The upper corner of each section, no higher than the moulded depth. Leaving out the sheer is the safe side."""
    points = []
    for _, segments in sections(shape, stations_along(shape, 41)):
        start, end = segments[:, 0], segments[:, 1]
        crosses = (start[:, 2] < depth) != (end[:, 2] < depth)
        share = (depth - start[crosses, 2]) / (end - start)[crosses, 2]
        low = np.concatenate([start[start[:, 2] < depth], start[crosses] + share[:, None] * (end - start)[crosses]])
        if len(low):
            points += [low[(side * low[:, 1] + 2 * low[:, 2]).argmax()] for side in (-1, 1)]
    return np.array(points)


def wetted_area(segments: Array, draught: float) -> float:
    """Of a transverse section, below a level waterline: ∮ y dz."""
    (y0, z0), (y1, z1) = segments[:, 0, 1:].T, segments[:, 1, 1:].T
    low0, low1, slope = np.minimum(z0, draught), np.minimum(z1, draught), (y1 - y0) / np.where(z0 == z1, 1, z1 - z0)
    return float(((y0 + slope * ((low0 + low1) / 2 - z0)) * (low1 - low0)).sum())
