"""A Rhino face, built again in Open CASCADE from its surface and the edges that trim it."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from OCP import collections as arrays
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.ShapeExtend import ShapeExtend_WireData
from OCP.ShapeFix import ShapeFix_Face, ShapeFix_Wire
from OCP.TopoDS import TopoDS_Compound, TopoDS_Face

TOLERANCE = 0.01  # mm
LOOSEST = 10.0  # mm by which an edge may lie off its surface


def together(faces: Iterable[Any]) -> Any:
    builder, compound = BRep_Builder(), TopoDS_Compound()
    builder.MakeCompound(compound)
    for face in faces:
        builder.Add(compound, face)
    return compound


def face_of(brep: Any, face: Any, placing: NDArray[Any]) -> Any:
    """None where it cannot be built."""
    try:
        surface = _surface(face.UnderlyingSurface().ToNurbsSurface(), placing)
        loops = [
            [(_curve(brep.Edges[trim.EdgeIndex].ToNurbsCurve(), placing), trim.IsReversed) for trim in trims]
            for trims in ([trim for trim in loop.Trims if trim.EdgeIndex >= 0] for loop in face.Loops)
        ]
        if len(loops) == 1 and _is_its_border(surface, [curve for curve, _ in loops[0]]):
            built = BRepBuilderAPI_MakeFace(surface, TOLERANCE).Face()
        else:
            built = _trimmed(surface, loops)
    except MemoryError:
        raise
    except Exception:  # the library has an exception of its own for each fault
        return None
    return built.Reversed() if face.OrientationIsReversed else built


def _is_its_border(surface: Any, curves: list[Any]) -> bool:
    finder, (u0, u1, v0, v1) = ShapeAnalysis_Surface(surface), surface.Bounds()
    for curve in curves:
        for at in np.linspace(curve.FirstParameter(), curve.LastParameter(), 7)[1:-1].tolist():
            u, v = finder.ValueOfUV(curve.Value(at), TOLERANCE).Coord()
            borders = (surface.Value(*uv) for uv in ((u0, v), (u1, v), (u, v0), (u, v1)))
            if min(point.Distance(surface.Value(u, v)) for point in borders) > LOOSEST / 5:
                return False
    return True


def _trimmed(surface: Any, loops: list[list[tuple[Any, bool]]]) -> Any:
    builder, face = BRep_Builder(), TopoDS_Face()
    builder.MakeFace(face, surface, TOLERANCE)
    for loop in loops:
        edges = ShapeExtend_WireData()
        for curve, is_reversed in loop:
            edges.Add(BRepBuilderAPI_MakeEdge(curve.Reversed() if is_reversed else curve).Edge())
        wire = ShapeFix_Wire()
        wire.Load(edges)
        wire.SetFace(face)
        wire.SetPrecision(TOLERANCE)
        wire.SetMaxTolerance(LOOSEST)
        wire.FixConnected(LOOSEST)
        builder.Add(face, wire.WireAPIMake())
    mender = ShapeFix_Face(face)
    mender.SetPrecision(TOLERANCE)
    mender.SetMaxTolerance(LOOSEST)
    mender.FixAddNaturalBoundMode = 0
    mender.Perform()
    return mender.Result()


def _surface(nurbs: Any, placing: NDArray[Any]) -> Any:
    rows, columns = nurbs.Points.CountU, nurbs.Points.CountV
    poles, weights = arrays.Array2_gp_Pnt(1, rows, 1, columns), arrays.Array2_double(1, rows, 1, columns)
    for i, j in np.ndindex(rows, columns):
        point = nurbs.Points.GetControlPoint(i, j)
        poles.SetValue(i + 1, j + 1, _pole(point, placing))
        weights.SetValue(i + 1, j + 1, point.W)
    (u, u_repeats), (v, v_repeats) = _knots(nurbs.KnotsU), _knots(nurbs.KnotsV)
    return Geom_BSplineSurface(poles, weights, u, v, u_repeats, v_repeats, nurbs.OrderU - 1, nurbs.OrderV - 1)


def _curve(nurbs: Any, placing: NDArray[Any]) -> Any:
    count = len(nurbs.Points)
    poles, weights = arrays.Array1_gp_Pnt(1, count), arrays.Array1_double(1, count)
    for i in range(count):
        poles.SetValue(i + 1, _pole(nurbs.Points[i], placing))
        weights.SetValue(i + 1, nurbs.Points[i].W)
    return Geom_BSplineCurve(poles, weights, *_knots(nurbs.Knots), nurbs.Degree)


def _pole(point: Any, placing: NDArray[Any]) -> Any:
    """Rhino holds a control point multiplied by its weight."""
    return gp_Pnt(*(placing[:3] @ [point.X, point.Y, point.Z, point.W] / point.W))


def _knots(stored: Any) -> tuple[Any, Any]:
    """Each once, and how often it is repeated. Rhino leaves out the first and the last, which do nothing."""
    listed = [stored[i] for i in range(len(stored))]
    values, counts = np.unique([listed[0], *listed, listed[-1]], return_counts=True)
    knots, repeats = arrays.Array1_double(1, len(values)), arrays.Array1_int(1, len(values))
    for i, (value, count) in enumerate(zip(values.tolist(), counts.tolist(), strict=True), 1):
        knots.SetValue(i, value)
        repeats.SetValue(i, count)
    return knots, repeats
