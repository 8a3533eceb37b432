"""What stands on a hull's freeboard deck, cut off it and apart."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from manifold3d import CrossSection, Manifold

from criteria.booklet.shapes import PartKind, Shape
from criteria.geometry.booleans import bounds_of, column, cuboid, shape_of, under, union, widened
from criteria.geometry.clip import section
from criteria.geometry.deck import SIDE_DECK, Deck
from criteria.geometry.topology import Mesh, groups
from criteria.geometry.tree import Array

HAIR = 1e-4  # m: keeps a cut off the very face that it follows
ROOF = 0.2  # of a body's plan: less is a ledge or a platform
TIERS = 6
WALL = 0.06  # of her breadth: a long low body that is nowhere wider is a wall
THIN = 0.2  # m: the mean thickness of a bulwark or a coaming, stays and rail included


def stands_above(shape: Shape, deck: Deck) -> bool:
    x, _, z = shape.triangles.reshape(-1, 3).T
    return bool((z > np.interp(x, deck.x, deck.freeboard + deck.camber) + deck.clearance).any())


def cut_off(whole: Manifold, deck: Deck) -> tuple[Manifold, list[Manifold]]:
    """The hull up to her freeboard deck, and each body above it."""
    low, high = bounds_of(whole)
    bottom, top = low[2] - 1, high[2] + 1

    def beneath(heights: Array) -> Manifold:
        return under(deck.surface(heights, low, high), bottom - 1)

    # The deck is known only nearly. So a body is found clear of it, and then followed down to it.
    clear = beneath(deck.weather + deck.clearance)
    feet = ((whole - clear) ^ beneath(deck.weather + 1.05 * deck.clearance)).project()
    shafts = column(widened(feet, 10 * HAIR), bottom, top) - beneath(deck.weather + HAIR)
    hull, above = whole.split(clear - shafts)
    bodies = [tier for piece in above.decompose() for tier in _tiers(piece, deck.clearance, TIERS)]
    freeboard = beneath(deck.freeboard + HAIR)
    for aft, forward in _superstructures(deck):
        body, hull = hull.split(cuboid(np.r_[aft, low[1:] - 1], np.r_[forward, high[1:] + 1]) - freeboard)
        bodies.append(body)
    return hull, _rejoined([body for body in bodies if body.volume() > 1e-7 * whole.volume()], deck.clearance)


def _rejoined(bodies: list[Manifold], clearance: float) -> list[Manifold]:
    """A house that reaches her side only where she narrows was cut in two there. Its halves meet under one roof."""
    joined: list[Manifold] = []
    for body in sorted(bodies, key=lambda body: body.bounding_box()[0]):
        aft = body.bounding_box()[0]
        for index, other in enumerate(joined):
            if abs(other.bounding_box()[3] - aft) < clearance / 5 and _meet_alike(other, body, aft, clearance):
                joined[index] = other + body
                break
        else:
            joined.append(body)
    return joined


def _meet_alike(aft: Manifold, forward: Manifold, x: float, clearance: float) -> bool:
    ends = [section(shape_of(body).triangles, 0, x + way * clearance / 2) for body, way in ((aft, -1), (forward, 1))]
    if not all(len(end) for end in ends):
        return False
    one, other = (np.r_[end[:, :, 1].min(), end[:, :, 1:].max(axis=(0, 1))] for end in ends)
    return bool(np.abs(one - other).max() < clearance / 2)


def _superstructures(deck: Deck) -> Iterator[tuple[float, float]]:
    """The ends of each stretch over which her sides go on up to one higher deck."""
    rise, last = deck.weather - deck.freeboard, len(deck.x) - 1
    breaks = (np.abs(np.diff(deck.weather)) > np.maximum(np.diff(deck.x), 5 * deck.clearance)) & (rise[1:] > 0)
    starts = np.flatnonzero(breaks | np.diff(rise > 0)) + 1
    for first, end in pairwise([0, *starts.tolist(), last + 1]):
        if rise[first:end].max() > deck.clearance:
            yield (deck.x[first - 1] if first else deck.x[0] - 50, deck.x[end] if end <= last else deck.x[last] + 50)


def _tiers(body: Manifold, clearance: float, most: int) -> list[Manifold]:
    """All that is under its lowest roof is one body. What stands on that roof, or beside it, is another."""
    if not most or (roof := _lowest_roof(body, clearance)) is None:
        return [body]
    (aft, starboard, eaves), (forward, port, height) = roof.min(axis=0), roof.max(axis=0)
    plan = widened(CrossSection.hull_points(roof[:, :2]), 10 * HAIR)
    tier, rest = body.split(column(plan, bounds_of(body)[0][2] - 1, height + HAIR))
    own, others = [tier], list[Manifold]()
    for piece in rest.decompose():
        low, high = bounds_of(piece)
        beyond = max(aft - low[0], starboard - low[1], high[0] - forward, high[1] - port)
        # What reaches just to the roof is its own sloping wall.
        is_apart = high[2] > height + 3 * clearance or (beyond > 10 * clearance and high[2] < eaves - clearance)
        (others if is_apart and piece.volume() > 1e-4 * body.volume() else own).append(piece)
    if not others or tier.volume() < 0.02 * body.volume():
        return [body]
    return [union(own), *(each for piece in others for each in _tiers(piece, clearance, most - 1))]


def _lowest_roof(body: Manifold, clearance: float) -> Array | None:
    """Its corners. A roof has the body solid beneath it, as the top of a crane's jib has not."""
    triangles = shape_of(body).triangles
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2
    is_flat = normals[:, 2] > 0.94 * np.linalg.norm(normals, axis=1)
    if not is_flat.any():
        return None
    mesh, foot = Mesh.welded(triangles[is_flat]), triangles[:, :, 2].min()
    label = groups(len(mesh.points), *mesh.edges.T)
    corners = mesh.triangles
    plans = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])[:, 2] / 2
    areas = np.bincount(label[mesh.faces[:, 0]], plans)
    roofs = [mesh.points[label == each] for each in np.flatnonzero(areas >= ROOF * areas.sum())]
    for roof in sorted(roofs, key=lambda roof: roof[:, 2].max()):
        plan, height = CrossSection.hull_points(roof[:, :2]), roof[:, 2].min()
        if height > foot + clearance and (body.slice((foot + 3 * height) / 4) ^ plan).area() > 0.6 * plan.area():
            return roof
    return None


def kind_of_body(body: Manifold, deck: Deck, depth: float) -> PartKind:
    """A name for the reader, which changes no figure; except that a bulwark floats nothing, and may be a coaming."""
    low, high = bounds_of(body)
    (length, width, height), ship_length, breadth = high - low, np.ptp(deck.x), 2 * deck.half_breadth.max()
    volume, plan = body.volume(), body.project().area()
    if 2 * volume / body.surface_area() < min(THIN, 0.02 * breadth) and volume > plan * deck.clearance:
        return "bulwark" if max(length, width) > 2 * height else "fitting"
    is_narrow = widened(body.project(), -WALL * breadth / 2).is_empty()
    if is_narrow and max(length, width) > 5 * height and volume / plan < min(2.0, 0.45 * depth):
        return "bulwark"
    along = np.linspace(low[0], high[0], 41)
    deck_area = 2 * np.interp(along, deck.x, deck.half_breadth).mean() * length
    on_deck = low[2] < np.interp(along, deck.x, deck.freeboard + deck.camber).max() + deck.clearance
    if on_deck and plan >= (1 - 2.5 * SIDE_DECK) * deck_area:
        is_aft, is_forward = low[0] < deck.x[0] + 0.05 * ship_length, high[0] > deck.x[-1] - 0.05 * ship_length
        return "superstructure" if is_aft == is_forward else "poop" if is_aft else "forecastle"
    if len(pieces := body.decompose()) > 1:  # a casing on each side, or the walls of a dock
        return kind_of_body(max(pieces, key=Manifold.volume), deck, depth)
    covered = sum(CrossSection([loop]).area() for loop in body.project().to_polygons())  # with any hatchway in it
    if min(length, width) < 0.12 * breadth or covered < 0.4 * length * width or height > 2 * max(length, width):
        return "fitting"
    if volume / plan >= min(2.0, 0.45 * depth):
        return "deckhouse"
    return "trunk" if length > 0.5 * ship_length else "hatch"
