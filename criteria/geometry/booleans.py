"""Shapes to and from the solids of the boolean library."""

from collections.abc import Iterable

import numpy as np
from manifold3d import CrossSection, Error, JoinType, Manifold, Mesh64, OpType

from criteria.booklet.shapes import Shape
from criteria.geometry.topology import Mesh
from criteria.geometry.tree import Array


def solid_of(triangles: Array) -> Manifold | None:
    """None if the mesh is too tangled for the library."""
    mesh = Mesh.welded(triangles)
    solid = Manifold(Mesh64(mesh.points, mesh.faces.astype(np.uint64)))
    return solid if solid.status() == Error.NoError and not solid.is_empty() else None


def shape_of(solid: Manifold) -> Shape:
    mesh = solid.to_mesh64()
    return Shape.of(np.array(mesh.vert_properties)[:, :3][np.array(mesh.tri_verts)])


def union(solids: Iterable[Manifold]) -> Manifold:
    return Manifold.batch_boolean(list(solids), OpType.Add)


def bounds_of(solid: Manifold) -> tuple[Array, Array]:
    box = np.array(solid.bounding_box())
    return box[:3], box[3:]


def cuboid(low: Array, high: Array) -> Manifold:
    return Manifold.cube(tuple(high - low)).translate(tuple(low))


def widened(plan: CrossSection, by: float) -> CrossSection:
    return plan.offset(by, JoinType.Miter)


def column(plan: CrossSection, bottom: float, top: float) -> Manifold:
    return Manifold.extrude(plan, top - bottom).translate((0, 0, bottom))


def under(surface: Array, bottom: float) -> Manifold:
    """All that lies beneath a grid of points [along, across, (x, y, z)], in which x and y ascend."""
    floor = surface[:, [-1, 0]] * [1, 1, 0] + [0, 0, bottom]
    rings = np.concatenate([surface, floor], axis=1)
    count, around = rings.shape[:2]
    index = np.arange(count * around).reshape(count, around)
    onward = np.roll(index, -1, axis=1)
    a, b, c, d = index[:-1], index[1:], onward[1:], onward[:-1]
    faces = [np.stack(three, axis=-1).reshape(-1, 3) for three in ((a, b, c), (a, c, d))]
    # Each end is a fan from a point far enough below to see all of its outline.
    hubs = floor[[0, -1]].mean(axis=1) + np.array([0, 0, 1e-3])
    faces.append(np.column_stack([np.full(around, index.size), index[0], onward[0]]))
    faces.append(np.column_stack([np.full(around, index.size + 1), onward[-1], index[-1]]))
    return Manifold(Mesh64(np.vstack([rings.reshape(-1, 3), hubs]), np.concatenate(faces).astype(np.uint64)))
