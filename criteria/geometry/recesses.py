"""Hollows under the deck that the sea can reach only from above: an open hold, or the inside of a plated shell."""

from itertools import product
from typing import NamedTuple

import numpy as np
from manifold3d import CrossSection, Manifold

from criteria.geometry.booleans import bounds_of, column, cuboid, shape_of, under, widened
from criteria.geometry.clip import section
from criteria.geometry.deck import Deck
from criteria.geometry.tree import Array

SMALLEST = 1e-4  # of the hull's bounding box
INTO_THE_WALL = 0.002  # m
BRIM = 0.05  # of the deck's clearance


class Recess(NamedTuple):
    solid: Manifold
    """Up to the deck."""
    rim: Array
    """The points of its rim that can be the first to dip. There are none where it is decked over."""


def recesses_in(hull: Manifold, deck: Deck) -> list[Recess]:
    low, high = bounds_of(hull)
    bottom, top = low[2] - 1, high[2] + 1

    def beneath(rise: float, cambered: bool = True) -> Manifold:
        return under(deck.surface(deck.weather + rise, low, high, cambered), bottom - 1)

    def hollows_under(lid: Manifold) -> list[Manifold]:
        """But for the sea, and all that opens into it."""
        pieces = ((cuboid(low - 0.5, high + 0.5) ^ lid) - hull).decompose()
        least = SMALLEST * (high - low).prod()
        return [each for each in pieces if bounds_of(each)[0][2] >= low[2] and each.volume() >= least]

    lid, found = beneath(-deck.clearance, cambered=False), []
    hollows = hollows_under(lid)
    brimful = hollows_under(beneath(-BRIM * deck.clearance, cambered=False)) if hollows else []
    # A cover that hangs over a hold without touching her closes nothing.
    up_to_deck = max(hull.decompose(), key=Manifold.volume) ^ beneath(deck.clearance)
    for hollow in hollows:
        depth = deck.clearance
        # The mouth of a hopper is wider at the deck than a little under it.
        for fuller in brimful:
            extra = fuller - hollow
            if fuller.volume() - extra.volume() > 0.99 * hollow.volume() and (extra ^ lid).volume() < 1e-3:
                hollow, depth = fuller, BRIM * deck.clearance
                break
        just_under = beneath(-depth - 0.05 * deck.clearance, cambered=False)
        mouth = (hollow - just_under).project()
        neck = (column(widened(mouth, INTO_THE_WALL), bottom, top) ^ beneath(0)) - just_under
        decked = (up_to_deck - beneath(-depth, cambered=False)).project()
        opening = widened(widened(mouth - decked, -5 * INTO_THE_WALL), 6 * INTO_THE_WALL)
        found.append(Recess(hollow + neck, _rim(hull, opening, deck)))
    return found


def _rim(hull: Manifold, opening: CrossSection, deck: Deck) -> Array:
    """On top of the coaming, where there is one."""
    if opening.is_empty():
        return np.empty((0, 3))
    triangles, points = shape_of(hull).triangles, []
    triangles = triangles[triangles[:, :, 2].max(axis=1) > deck.weather.min() - deck.clearance]
    for x, y in _round(opening):
        level = float(np.interp(x, deck.x, deck.weather))
        (y0, z0), (y1, z1) = section(triangles, 0, x)[:, :, 1:].transpose(1, 2, 0)
        over = (y1 <= y) & (y < y0)  # faces that look up
        heights = z0[over] + (z1 - z0)[over] * (y - y0[over]) / (y1 - y0)[over]
        points.append((x, y, min(heights[heights > level - deck.clearance], default=level)))
    rim = np.array(points)
    attitudes = product((-0.05, -0.005, 0.005, 0.05), (-3, -0.6, -0.1, 0.1, 0.6, 3))
    return rim[sorted({int((rim @ [trim, heel, 1]).round(4).argmin()) for trim, heel in attitudes})]


def _round(opening: CrossSection) -> Array:
    """Its corners, and points between them, since a coaming may be lower in one place."""
    loops = opening.simplify(INTO_THE_WALL / 4).to_polygons()
    sides = [pair for loop in loops for pair in zip(loop, np.roll(loop, -1, axis=0), strict=True)]
    step = sum(float(np.linalg.norm(end - start)) for start, end in sides) / 120
    points = np.concatenate(
        [np.linspace(start, end, int(np.linalg.norm(end - start) / step) + 1, endpoint=False) for start, end in sides]
    )
    return points[:: len(points) // 500 + 1]
