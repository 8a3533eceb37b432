"""Rhino files: their meshes as they are, and their surfaces meshed afresh."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import rhino3dm
from numpy.typing import NDArray

from criteria.booklet.errors import refusal
from criteria.messages import msg
from criteria.readers.cad.converted import Converted, Progress, Record

rhino: Any = rhino3dm  # its own stubs leave out much of it
DEEPEST = 8  # blocks within blocks


def read(path: Path, progress: Progress) -> Converted:
    if (model := rhino.File3dm.Read(str(path))) is None:
        raise refusal(msg("It is not a whole {format} file. Export or copy it again.", format="Rhino"))
    progress(10)
    system = model.Settings.ModelUnitSystem
    has_unit = system.name not in ("None", "Unset", "CustomUnits")
    record = Record(unit=rhino.UnitSystem.UnitScale(system, rhino.UnitSystem.Meters) if has_unit else None)
    in_metres = np.diag([*[record.unit or 1.0] * 3, 1.0])
    meshes, breps = [], []
    top = (each for each in model.Objects if not each.Attributes.IsInstanceDefinitionObject)
    for geometry, placing in _shown(model, top, in_metres, record, DEEPEST):
        if isinstance(geometry, rhino.Mesh):
            meshes.append(_triangles(geometry, placing))
        elif isinstance(geometry, rhino.Extrusion):
            breps.append((geometry.ToBrep(True), placing))
        elif isinstance(geometry, rhino.Brep | rhino.Surface):
            is_brep = isinstance(geometry, rhino.Brep)
            breps.append((geometry if is_brep else rhino.Brep.CreateFromSurface(geometry), placing))
        elif isinstance(geometry, rhino.SubD):
            record.skipped, record.skipped_area = record.skipped + geometry.FaceCount, None
    if breps:
        meshes += _surfaces(breps, record, progress)
    return Converted(np.concatenate([np.empty((0, 3, 3)), *meshes]), record)


def _shown(
    model: Any, objects: Iterable[Any], placing: NDArray[Any], record: Record, depth: int
) -> Iterator[tuple[Any, NDArray[Any]]]:
    """Each thing that Rhino would show, with the matrix that places it."""
    off = _layers_off(model)
    for each in objects:
        geometry = each.Geometry
        if not (each.Attributes.Visible and each.Attributes.LayerIndex not in off):
            record.hidden += isinstance(geometry, rhino.Mesh | rhino.Brep | rhino.Surface | rhino.InstanceReference)
        elif not isinstance(geometry, rhino.InstanceReference):
            yield geometry, placing
        elif depth and (block := model.InstanceDefinitions.FindId(geometry.ParentIdefId)):
            matrix = np.array([[getattr(geometry.Xform, f"M{i}{j}") for j in range(4)] for i in range(4)])
            members = filter(None, (model.Objects.FindId(member) for member in block.GetObjectIds()))
            yield from _shown(model, members, placing @ matrix, record, depth - 1)


def _layers_off(model: Any) -> set[int]:
    layers = list(model.Layers)
    off = {layer.Id for layer in layers if not layer.Visible}
    for _ in range(DEEPEST):
        off |= {layer.Id for layer in layers if layer.ParentLayerId in off}
    return {layer.Index for layer in layers if layer.Id in off}


def _triangles(mesh: Any, placing: NDArray[Any]) -> NDArray[Any]:
    points = np.array([(point.X, point.Y, point.Z, 1.0) for point in mesh.Vertices]).reshape(-1, 4) @ placing[:3].T
    quads = np.array([mesh.Faces[i] for i in range(len(mesh.Faces))], dtype=int).reshape(-1, 4)
    return points[np.concatenate([quads[:, :3], quads[quads[:, 2] != quads[:, 3]][:, [0, 2, 3]]])]


def _surfaces(breps: list[tuple[Any, NDArray[Any]]], record: Record, progress: Progress) -> list[NDArray[Any]]:
    """A display mesh is made to look well and may be coarse, so it only checks the rebuilt face, or stands in for it."""
    from criteria.readers.cad import nurbs, surfaces  # a file of meshes needs no Open CASCADE

    rebuilt, stored = [], []
    for brep, placing in breps:
        for face in brep.Faces if brep else ():
            shown = face.GetMesh(rhino.MeshType.Any)
            triangles = _triangles(shown, placing) if shown else np.empty((0, 3, 3))
            ours = nurbs.face_of(brep, face, placing / surfaces.MILLIMETRE)
            area = surfaces.area_of(ours) * surfaces.MILLIMETRE**2 if ours else 0.0
            if len(triangles) and not 0.9 < area / max(_area(triangles), 1e-12) < 1.15:
                stored.append(triangles)
            elif area:
                rebuilt.append(ours)
            else:
                record.skipped, record.skipped_area = record.skipped + 1, None
    progress(40)
    record.stored_meshes = len(stored)
    return [*stored, surfaces.meshed(nurbs.together(rebuilt), record, progress).triangles]


def _area(triangles: NDArray[Any]) -> float:
    a, b, c = triangles.transpose(1, 0, 2)
    return float(np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2)
