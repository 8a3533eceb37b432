"""A hull as it is drawn, to the hull proper and the named parts whose buoyancy is in question."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from manifold3d import Manifold

from criteria.booklet.shapes import PART_KINDS, Part, PartKind, Shape
from criteria.geometry import booleans, erections
from criteria.geometry.clip import clipped
from criteria.geometry.deck import Deck, find_deck
from criteria.geometry.overlap import encloses
from criteria.geometry.recesses import recesses_in
from criteria.messages import joined

PLATED = 0.25  # of her volume: a solid that is less than this is her steel, and not her form
WELL = 0.005  # of her volume
SMALL = 2e-4  # of her volume
CRUMB = 1e-5  # of her volume: not worth a name, or a question


class Divided(NamedTuple):
    deck: Deck
    whole: Shape
    """With each recess filled."""
    hull: Shape
    """Up to her freeboard deck."""
    parts: list[Part]
    plate_thickness: float | None = None
    """The mean, where the file was of her plating."""


def divided(drawn: Shape, depth: float, flooded: Sequence[Shape] = ()) -> Divided:
    """`flooded` are the bodies that the booklet takes out of her."""
    deck = find_deck(drawn, depth)
    if not (deck.is_hollow or erections.stands_above(drawn, deck)):
        return Divided(deck, drawn, drawn, [])
    if (solid := booleans.solid_of(drawn.triangles[drawn.factors > 0])) is None:
        return _by_a_plane(drawn, deck)
    if len(pieces := solid.decompose()) > 1 and all(piece.volume() > 0 for piece in pieces):
        solid = booleans.union(pieces)
    is_plain = bool((drawn.factors == 1).all())
    whole, parts, thickness = drawn, [], None
    hollows = recesses_in(solid, deck) if deck.is_hollow and is_plain else []
    hollows = [each for each in hollows if not _is_within(booleans.shape_of(each.solid), flooded)]
    hollows = [each for each in hollows if not _is_a_well(each.solid, solid, depth)]
    if hollows:
        steel, solid = solid, booleans.union([solid, *(each.solid for each in hollows)])
        whole = booleans.shape_of(solid)
        thickness = 2 * steel.volume() / steel.surface_area() if steel.volume() < PLATED * solid.volume() else None
        parts = [Part("recess", booleans.shape_of(each.solid), rim=each.rim) for each in hollows if len(each.rim)]
    rest, bodies = erections.cut_off(solid, deck)
    bodies = [body for body in bodies if body.volume() > CRUMB * rest.volume()]
    if not bodies:
        return Divided(deck, whole, whole, _named(parts), thickness)
    found = [Part(erections.kind_of_body(body, deck, depth), booleans.shape_of(body)) for body in bodies]
    small = [part for part in found if part.kind != "bulwark" and part.shape.volume < SMALL * rest.volume()]
    if len(small) > 3:
        found = [part for part in found if part not in small]
        parts.append(Part("fittings", Shape.joined([part.shape for part in small])))
    parts += [part for part in found if part.kind != "bulwark"]
    if walls := [part.shape for part in found if part.kind == "bulwark"]:
        parts.append(Part("bulwark", Shape.joined(walls)))
    if is_plain:
        return Divided(deck, whole, booleans.shape_of(rest), _named(parts), thickness)
    # Where each component counts for a share of its volume, the bodies are deducted and not cut off.
    parts = [replace(part, shape=Shape.of(part.shape.triangles, _share_in(drawn, part.shape))) for part in parts]
    less = [Shape(part.shape.triangles, -part.shape.factors) for part in parts]
    return Divided(deck, drawn, Shape.joined([drawn, *less]), _named(parts))


def _by_a_plane(drawn: Shape, deck: Deck) -> Divided:
    """A mesh that the boolean library will not take is still cut, but in one piece, and level with her lowest deck."""
    if not erections.stands_above(drawn, deck):
        return Divided(deck, drawn, drawn, [])
    level = float(np.median(deck.freeboard + deck.camber)) + erections.HAIR
    above = Part("superstructure", clipped(drawn, 2, level, keep_low=False))
    return Divided(deck, drawn, clipped(drawn, 2, level, keep_low=True), _named([above]))


def _is_a_well(hollow: Manifold, hull: Manifold, depth: float) -> bool:
    """A small and shallow dip in the deck, as between two hatches, is left to flood. It lets no water below."""
    return bool(booleans.bounds_of(hollow)[0][2] > 0.75 * depth and hollow.volume() < WELL * hull.volume())


def _is_within(shape: Shape, others: Sequence[Shape]) -> bool:
    return any(encloses(other, np.mean(shape.bounds, axis=0)) for other in others)


def _share_in(drawn: Shape, body: Shape) -> float:
    """That of the component whose corner is nearest the body's top."""
    corners = body.triangles.reshape(-1, 3)
    distance = np.linalg.norm(drawn.triangles - corners[corners[:, 2].argmax()], axis=2).min(axis=1)
    return float(drawn.factors[np.where(drawn.factors > 0, distance, np.inf).argmin()])


def _named(parts: list[Part]) -> list[Part]:
    """From aft forward, and numbered where there are several of a kind."""
    parts = sorted(parts, key=lambda part: tuple(part.shape.bounds[0][[0, 2, 1]].round(1)))
    totals, seen, named = Counter(part.kind for part in parts), Counter[PartKind](), []
    for part in parts:
        seen[part.kind] += 1
        number = str(seen[part.kind]) if totals[part.kind] > 1 else None
        named.append(replace(part, name=joined(" ", [PART_KINDS[part.kind], number])))
    return named
