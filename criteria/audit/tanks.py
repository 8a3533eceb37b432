"""Tanks against the hull and against each other. Liquid where there is no room for it puts her centre of gravity out."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from criteria.booklet.errors import BookletError
from criteria.booklet.shapes import Shape
from criteria.geometry.rays import ACROSS, Runs, runs_in
from criteria.geometry.tree import Array
from criteria.messages import msg, quantity
from criteria.phrases import listing, quoted
from criteria.result.findings import Finding
from criteria.stability.arrangement import LIQUIDS
from criteria.stability.ship import Ship

RAYS = (24, 24)
SLIVER = 0.05  # m: the gap between two meshes of one surface
TOLERATED = 0.01  # of a tank


def misplaced(ship: Ship) -> Iterator[Finding]:
    arrangement, filled = ship.arrangement, {tank.name for each in ship.stated.conditions for tank in each.tanks}
    names = [space.name for space in ship.stated.spaces if space.kind in LIQUIDS or space.name in filled]
    tanks, nowhere = dict[str, Shape](), []
    for name in filter(arrangement.has_shape, names):
        try:
            tanks[name] = arrangement.space(name).shape
        except BookletError:
            nowhere.append(name)
    if nowhere:
        message = msg(
            "No part of these tanks lies inside the hull: {tanks}. Check their limits.", tanks=quoted(nowhere)
        )
        yield Finding(code="hull.doubt", severity="warning", message=message, quantity="volume")
    if ship.has_hull:  # a box is cut by the hull, and cannot stand out of it
        # A dry space that rises above the hull's file may be in a house or a hatchway that is not drawn.
        top = arrangement.drawn.bounds[1][2] + SLIVER
        meshes = ship.stated.shapes.spaces.items()
        drawn = {name: shape for name, shape in meshes if name in tanks or shape.bounds[1][2] <= top}
        yield from _outside(drawn, arrangement.drawn)
    yield from _overlapping(tanks)


def _outside(tanks: dict[str, Shape], hull: Shape) -> Iterator[Finding]:
    said = []
    for name, tank in tanks.items():
        stations, levels, _ = _grid(*tank.bounds)
        own, ship = (runs_in(shape, stations, levels, ACROSS) for shape in (tank, hull))
        lengths = own.high - own.low
        beyond = lengths - _shared(own, ship)
        if (share := beyond[beyond > 2 * SLIVER].sum() / max(lengths.sum(), 1e-9)) > TOLERATED:
            volume = quantity(share * tank.volume, "m³", 1)
            said.append(msg('"{name}" (about {volume}, or {share:.0%})', name=name, volume=volume, share=share))
    if said:
        message = msg(
            "These tanks lie outside the hull, wholly or in part: {tanks}. Unless they stand on deck, correct their "
            "shapes or their places.",
            tanks=listing(said),
        )
        yield Finding(code="hull.doubt", severity="warning", message=message, quantity="volume")


def _overlapping(tanks: dict[str, Shape]) -> Iterator[Finding]:
    found = []
    for (first, one), (second, other) in combinations(tanks.items(), 2):
        low, high = np.maximum(one.bounds[0], other.bounds[0]), np.minimum(one.bounds[1], other.bounds[1])
        if (high - low).min() > SLIVER:
            stations, levels, cell = _grid(low, high)
            lengths = _shared(*(runs_in(shape, stations, levels, ACROSS) for shape in (one, other)))
            if (volume := cell * float(lengths[lengths > SLIVER].sum())) > TOLERATED * min(one.volume, other.volume):
                found.append((volume, first, second))
    if found:
        pairs = (
            msg('"{first}" with "{second}" ({volume})', first=first, second=second, volume=quantity(volume, "m³", 1))
            for volume, first, second in sorted(found, reverse=True)
        )
        message = msg(
            "Spaces overlap by {shared}: {pairs}. Give each part to one space.",
            shared=quantity(sum(volume for volume, _, _ in found), "m³", 1),
            pairs=listing(pairs, 5),
        )
        yield Finding(code="subdivision.overlap", severity="warning", message=message, quantity="volume")


def _grid(low: Array, high: Array) -> tuple[Array, Array, float]:
    """Stations, levels, and the area that each ray stands for."""
    steps = (high - low)[[0, 2]] / RAYS
    stations, levels = (at + step * (np.arange(n) + 0.5) for at, step, n in zip(low[[0, 2]], steps, RAYS, strict=True))
    return stations, levels, float(steps.prod())


def _shared(runs: Runs, others: Runs) -> Array:
    """How much of each run lies within the others."""
    same_ray = (runs.station[:, None] == others.station) & (runs.level[:, None] == others.level)
    lengths = np.minimum(runs.high[:, None], others.high) - np.maximum(runs.low[:, None], others.low)
    return (same_ray * lengths.clip(min=0)).sum(axis=1)
