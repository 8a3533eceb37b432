"""Whether she is the same to port as to starboard, so that a damage on one side speaks for the other."""

from typing import TYPE_CHECKING

import numpy as np

from criteria.booklet.damage import CrossFlooding
from criteria.booklet.vessel import Opening
from criteria.geometry.solid import Solid
from criteria.geometry.tree import Array

if TYPE_CHECKING:
    from criteria.damage.layout import Layout

SAME = 2e-4  # m
# Planes through a solid: a share of its height, a heel in degrees, and a pitch in radians.
PLANES = ((0.3, 12.0, 0.02), (0.55, 31.0, -0.03), (0.8, 52.0, 0.0), (0.95, 6.0, 0.0))


def _print(solid: Solid, side: int) -> Array:
    """Figures in metres that two solids share only if they are alike. With -1, those of its mirror image."""
    middle, size, seen = (solid.low + solid.high) / 2, solid.high - solid.low, [1, side, 1]
    cuts = [
        solid.below(middle + np.array([0, 0, (share - 0.5) * size[2]]), side * heel, pitch)
        for share, heel, pitch in PLANES
    ]
    shares = [cut.volume / solid.volume for cut in cuts]
    moments = [(cut.centre - middle) * seen * share for cut, share in zip(cuts, shares, strict=True)]
    whole = [middle * seen, size, solid.centre * seen, [solid.volume / (size[0] * size[1])]]
    return np.concatenate([*whole, np.multiply(shares, size[2]), *moments])


def twins(layout: "Layout") -> dict[str, str] | None:
    """Each space's mirror image, which may be itself. None unless her hull, openings and ducts are symmetrical too."""
    hull, spaces = layout.arrangement.hull, layout.ship.spaces
    if np.abs(_print(hull, 1) - _print(hull, -1)).max() > SAME:
        return None
    solids = [layout.arrangement.space(name) for name in layout.names]
    prints, found = np.array([_print(solid, 1) for solid in solids]), {}
    for name, solid in zip(layout.names, solids, strict=True):
        apart = np.abs(prints - _print(solid, -1)).max(axis=1)
        twin = spaces[layout.names[int(apart.argmin())]]
        if apart.min() > SAME or (twin.kind, twin.permeability) != (spaces[name].kind, spaces[name].permeability):
            return None
        found[name] = twin.name
    is_paired = all(found[twin] == name for name, twin in found.items())
    return found if is_paired and _fittings(layout, {}, 1) == _fittings(layout, found, -1) else None


def _fittings(layout: "Layout", names: dict[str, str], side: int) -> list[str]:
    fittings: list[Opening | CrossFlooding] = [*layout.openings, *layout.damage.cross_flooding]
    return sorted(
        repr(
            (
                sorted(names.get(name, name) for name in each.spaces),
                side * each.y + 0.0,
                each.model_dump(exclude={"name", "spaces", "y"}),
            )
        )
        for each in fittings
    )
