"""Bulwarks that are drawn as surfaces with no thickness. Closed across at the rail, they would float her."""

import numpy as np

from criteria.booklet.shapes import Shape
from criteria.geometry.overlap import touches
from criteria.geometry.topology import Mesh
from criteria.geometry.tree import Array


def walls_in(mesh: Mesh) -> list[Array]:
    """The faces of each upright sheet that stands high on the hull, with a free edge and no deck over it."""
    if not len(mesh.free) or not (piece := mesh.pieces()).any():
        return []
    triangles = mesh.triangles
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    whole, level = np.bincount(piece, areas), np.bincount(piece, areas * (np.abs(normals[:, 2]) > 0.9 * areas))
    lowest, highest = np.full(len(whole), np.inf), np.full(len(whole), -np.inf)
    np.minimum.at(lowest, piece, triangles[:, :, 2].min(axis=1))
    np.maximum.at(highest, piece, triangles[:, :, 2].max(axis=1))
    rail = np.full(len(whole), -np.inf)
    np.maximum.at(rail, piece[mesh.free // 3], mesh.points[mesh.free_edges, 2].min(axis=1))
    # The shell is the largest piece that reaches her bottom.
    shell = int((whole * (lowest < lowest.min() + 0.25 * (highest.max() - lowest.min()))).argmax())
    sides = triangles[piece == shell].reshape(-1, 3)
    side_top = sides[np.abs(sides[:, 1]) > 0.9 * np.abs(sides[:, 1]).max(), 2].max()
    is_wall = (level < 0.25 * whole) & (rail > (lowest + highest) / 2) & (lowest > (lowest[shell] + side_top) / 2)
    is_wall &= whole > 1e-5 * whole.sum()
    return [np.flatnonzero(piece == each) for each in np.flatnonzero(is_wall)]


def is_deck_of(outline: Array, hull: Shape, gap: float) -> bool:
    """Whether the rim of a surface runs along both of the hull's sides, as a deck's does inside a bulwark."""
    ring = np.vstack([outline, outline[:1]])
    run = np.r_[0, np.cumsum(np.abs(np.diff(ring[:, 0])))]
    at = np.linspace(0.01, 0.99, 24) * run[-1]
    probes = np.column_stack([np.interp(at, run, values) for values in ring.T])
    normals = np.cross(hull.triangles[:, 1] - hull.triangles[:, 0], hull.triangles[:, 2] - hull.triangles[:, 0])
    sides = hull.triangles[np.abs(normals[:, 2]) < 0.9 * np.linalg.norm(normals, axis=1)]
    return bool(np.mean([touches(sides, probe, gap) for probe in probes]) > 0.7)


def cut_down(hull: Shape, decks: list[Array], gap: float) -> Shape | None:
    """The hull with nothing left above the highest of these decks, each given by its rim. None if it is too tangled."""
    from criteria.geometry import booleans  # only a hull with a loose deck pays for loading it

    if (solid := booleans.solid_of(hull.triangles)) is None:
        return None
    low, high = hull.bounds
    spans, kept = [], []
    for rim in decks:
        x, which = np.unique((rim[:, 0] / gap).round(), return_inverse=True)
        z = np.full(len(x), np.inf)
        np.minimum.at(z, which, rim[:, 2])
        # A bulwark leans out over the ends of her deck.
        near = 0.05 * (high[0] - low[0])
        aft = low[0] - 1 if x[0] * gap - low[0] < near else x[0] * gap - gap
        forward = high[0] + 1 if high[0] - x[-1] * gap < near else x[-1] * gap + gap
        line = zip([aft, *(x * gap), forward], np.r_[z[0], z, z[-1]] + 1e-3, strict=True)
        surface = np.array([[(at, y, height) for y in (low[1] - 1, high[1] + 1)] for at, height in line])
        spans.append(booleans.cuboid(np.r_[aft, low[1:] - 0.5], np.r_[forward, high[1:] + 0.5]))
        kept.append(booleans.under(surface, low[2] - 1))
    return booleans.shape_of(solid - (booleans.union(spans) - booleans.union(kept)))
