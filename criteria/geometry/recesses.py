"""Hollows under the deck that the sea can reach only from above: an open hold, or the inside of a plated shell."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from manifold3d import CrossSection, Manifold

from criteria.geometry.booleans import bounds_of, column, cuboid, shape_of, under, union, widened
from criteria.geometry.clip import section
from criteria.geometry.deck import Deck
from criteria.geometry.tree import Array

SMALLEST = 1e-4  # of the hull's bounding box
INTO_THE_WALL = 0.002  # m
BRIM = 0.05  # of the deck's clearance
LOWEST_SILL = 0.5  # of her depth: a hollow with a lower opening is meant to flood
UNDER_THE_SILL = 0.25  # of her depth: a shallower hollow is a deck behind its freeing ports


class Recess(NamedTuple):
    solid: Manifold
    """Up to the deck."""
    rim: Array
    """Points all round it. There are none where it is decked over."""


def recesses_in(hull: Manifold, deck: Deck) -> list[Recess]:
    low, high = bounds_of(hull)
    bottom, top = low[2] - 1, high[2] + 1

    def beneath(rise: float, cambered: bool = True) -> Manifold:
        return under(deck.surface(deck.weather + rise, low, high, cambered), bottom - 1)

    def up_to_the_deck(hollow: Manifold, just_under: Manifold, depth: float) -> tuple[Recess, CrossSection]:
        mouth = (hollow - just_under).project()
        neck = (column(widened(mouth, INTO_THE_WALL), bottom, top) ^ beneath(0)) - just_under
        decked = (up_to_deck - beneath(-depth, cambered=False)).project()
        opening = widened(widened(mouth - decked, -5 * INTO_THE_WALL), 6 * INTO_THE_WALL)
        return Recess(hollow + neck, _rim(hull, opening, deck)), mouth

    lid, found = beneath(-deck.clearance, cambered=False), []
    hollows = _hollows_under(lid, hull)
    brimful = _hollows_under(beneath(-BRIM * deck.clearance, cambered=False), hull) if hollows else []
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
        found.append(up_to_the_deck(hollow, beneath(-depth - 0.05 * deck.clearance, cambered=False), depth)[0])
    for hollow, sill in _behind_sills(union([hull, *(each.solid for each in found)]), deck):
        recess, mouth = up_to_the_deck(hollow, _up_to(sill - 0.05 * deck.clearance, hull), deck.clearance)
        gaps = _tops_round(hull, widened(mouth, INTO_THE_WALL))
        gaps = gaps[(gaps[:, 2] > sill - deck.clearance) & (gaps[:, 2] < _at(deck, gaps) - deck.clearance / 2)]
        # Where the gap is not in the wall of its mouth, any of that wall may be the first to let the sea in.
        gaps = gaps if len(gaps) else np.insert(_round(mouth), 2, sill, axis=1)
        found.append(Recess(recess.solid, np.concatenate([recess.rim, gaps])))
    return found


def first_to_dip(rim: Array) -> Array:
    """The few of its points that are the lowest at some heel and trim."""
    attitudes = product((-0.05, -0.005, 0.005, 0.05), (-3, -0.6, -0.1, 0.1, 0.6, 3))
    return rim[sorted({int((rim @ [trim, heel, 1]).round(4).argmin()) for trim, heel in attitudes})]


def _hollows_under(lid: Manifold, hull: Manifold) -> list[Manifold]:
    """But for the sea, and all that opens into it."""
    low, high = bounds_of(hull)
    pieces = ((cuboid(low - 0.5, high + 0.5) ^ lid) - hull).decompose()
    least = SMALLEST * (high - low).prod()
    return [each for each in pieces if bounds_of(each)[0][2] >= low[2] and each.volume() >= least]


def _up_to(level: float, hull: Manifold) -> Manifold:
    low, high = bounds_of(hull)
    return cuboid(low - 1, np.r_[high[:2] + 1, level])


def _behind_sills(hull: Manifold, deck: Deck) -> Iterator[tuple[Manifold, float]]:
    """Each hollow that a notch or a port in its wall opens to the sea below the deck, with the height of that sill."""
    depth = float(np.median(deck.freeboard))
    for level in np.linspace(depth - deck.clearance, LOWEST_SILL * depth, 5).tolist():
        waterplane = hull.slice(level)
        if waterplane.num_contour() == len(waterplane.decompose()):  # it has no hole
            continue
        for hollow in _hollows_under(_up_to(level, hull), hull):
            dry, wet = level, float(deck.weather.max())
            while wet - dry > INTO_THE_WALL:
                trial = _hollows_under(_up_to(middle := (dry + wet) / 2, hull), hull)
                if fuller := [each for each in trial if (each ^ hollow).volume() > hollow.volume() / 2]:
                    dry, hollow = middle, fuller[0]
                else:
                    wet = middle
            low, high = bounds_of(hollow)
            if high[2] > dry - INTO_THE_WALL and dry - low[2] > UNDER_THE_SILL * depth:
                hull += hollow
                yield hollow, dry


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
    corners = _tops_round(hull, opening)  # a gap in the coaming may lie between those points
    return np.concatenate([points, corners[corners[:, 2] > _at(deck, corners) - deck.clearance]])


def _tops_round(hull: Manifold, opening: CrossSection) -> Array:
    """The corners of every face that looks up, in a thin wall along its outline."""
    low, high = bounds_of(hull)
    wall = hull ^ column(opening - widened(opening, -INTO_THE_WALL / 4), low[2] - 1, high[2] + 1)
    triangles = shape_of(wall).triangles
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    return np.unique(triangles[normals[:, 2] > 0.5 * np.linalg.norm(normals, axis=1) + 1e-9].reshape(-1, 3), axis=0)


def _at(deck: Deck, points: Array) -> Array:
    return np.interp(points[:, 0], deck.x, deck.weather)


def _round(opening: CrossSection) -> Array:
    """Its corners, and points between them, since a coaming may be lower in one place."""
    loops = opening.simplify(INTO_THE_WALL / 4).to_polygons()
    sides = [pair for loop in loops for pair in zip(loop, np.roll(loop, -1, axis=0), strict=True)]
    step = sum(float(np.linalg.norm(end - start)) for start, end in sides) / 120
    points = np.concatenate(
        [np.linspace(start, end, int(np.linalg.norm(end - start) / step) + 1, endpoint=False) for start, end in sides]
    )
    return points[:: len(points) // 500 + 1]
