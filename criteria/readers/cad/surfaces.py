"""Surfaces to triangles, with Open CASCADE, finely enough for her volume."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS
from scipy.spatial import ConvexHull, QhullError

from criteria.readers.cad.converted import AIM, Converted, Progress, Record
from criteria.readers.meshes import MOST_TRIANGLES

MILLIMETRE = 0.001  # the library's own unit
FIRST_SAG = 1e-4  # of the length
ANGLE = 0.35  # radians between neighbouring triangles
SAMPLED = 200  # triangles of each face
LEAST_FULLNESS = 0.25  # of its convex hull, which is all that is known of an open surface's volume


def faces_of(shape: Any) -> Iterator[Any]:
    explorer = TopExp_Explorer(shape, TopAbs_FACE)
    while explorer.More():
        yield TopoDS.Face(explorer.Current())
        explorer.Next()


def area_of(shape: Any) -> float:
    """In the library's unit."""
    BRepGProp.SurfaceProperties_s(shape, properties := GProp_GProps())
    return abs(float(properties.Mass()))


def meshed(shape: Any, record: Record, progress: Progress) -> Converted:
    """`shape` is in millimetres. It is meshed again and finer, until the mesh lies close enough to the surfaces."""
    if shape.IsNull() or not any(True for _ in faces_of(shape)):
        return Converted(np.empty((0, 3, 3)), record)
    BRepBndLib.AddOptimal_s(shape, box := Bnd_Box(), False, False)
    length = float(np.subtract(box.CornerMax().Coord(), box.CornerMin().Coord()).max())
    if not TopExp_Explorer(shape, TopAbs_SOLID).More():  # sewn faces share the points on their seams
        sewing = BRepBuilderAPI_Sewing(2e-5 * length)
        sewing.Add(shape)
        sewing.Perform()
        shape = shape if sewing.SewedShape().IsNull() else sewing.SewedShape()
    sag, faces = FIRST_SAG * length, list(faces_of(shape))
    coarser = np.inf
    for percent in (55, 75, 85, 90, 95):
        BRepTools.Clean_s(shape)
        BRepMesh_IncrementalMesh(shape, sag, False, ANGLE, False)
        progress(percent)
        meshes = [_mesh_of(face) for face in faces]
        triangles = np.concatenate([np.empty((0, 3, 3)), *(mesh[0] for mesh in meshes if mesh)])
        record.error = sum(mesh[1] for mesh in meshes if mesh) / _least_volume(triangles)
        finer = float(np.clip(record.error / (0.7 * AIM), 1.5, 10))
        is_stuck = record.error > 0.9 * coarser and record.error > 10 * AIM  # a face is wrongly trimmed
        if record.error <= AIM or is_stuck or len(triangles) * finer > MOST_TRIANGLES / 2:
            break
        sag, coarser = sag / (finer if record.error < 100 * AIM else 2), record.error
    skipped = [face for face, mesh in zip(faces, meshes, strict=True) if mesh is None]
    record.faces, record.skipped = len(faces) - len(skipped), record.skipped + len(skipped)
    if record.skipped_area is not None:
        record.skipped_area += sum(map(area_of, skipped)) * MILLIMETRE**2
    return Converted(triangles * MILLIMETRE, record)


def _mesh_of(face: Any) -> tuple[NDArray[Any], float] | None:
    """Its triangles, and the volume between them and the surface."""
    mesh = BRep_Tool.Triangulation_s(face, location := TopLoc_Location())
    if mesh is None or not mesh.NbTriangles():
        return None
    placing, nodes = location.Transformation(), range(1, mesh.NbNodes() + 1)
    points = np.array([mesh.Node(i).Transformed(placing).Coord() for i in nodes])
    corners = np.array([mesh.Triangle(i).Get() for i in range(1, mesh.NbTriangles() + 1)]) - 1
    triangles = points[corners[:, ::-1] if face.Orientation() == TopAbs_REVERSED else corners]
    if not mesh.HasUVNodes():  # the file gave a mesh, and no surface
        return triangles, 0.0
    some, surface = slice(None, None, len(corners) // SAMPLED + 1), BRepAdaptor_Surface(face)
    middles = np.array([mesh.UVNode(i).Coord() for i in nodes])[corners[some]].mean(axis=1)
    gaps = np.array([surface.Value(u, v).Coord() for u, v in middles.tolist()]) - triangles[some].mean(axis=1)
    areas = np.cross(triangles[some, 1] - triangles[some, 0], triangles[some, 2] - triangles[some, 0]) / 2
    # A shallow dome over a triangle has a mean height of three quarters of that at its middle.
    return triangles, 0.75 * float(np.abs((gaps * areas).sum(axis=1)).mean()) * len(corners)


def _least_volume(triangles: NDArray[Any]) -> float:
    try:
        return LEAST_FULLNESS * float(ConvexHull(triangles.reshape(-1, 3)).volume)
    except (QhullError, ValueError):  # flat or empty, which the mending will say
        return np.inf
