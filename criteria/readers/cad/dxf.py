"""DXF files: transverse sections, each at its own station, or else a mesh."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf import disassemble, recover, units
from ezdxf.filemanagement import readfile
from ezdxf.lldxf.const import DXFError
from ezdxf.path import make_path
from ezdxf.render import MeshBuilder
from numpy.typing import NDArray

from criteria.booklet.errors import refusal
from criteria.messages import msg, quantity
from criteria.readers.cad.converted import Converted, Progress, Record

CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")
SAG = 3e-5  # of a curve's size
MOST_POINTS = 900  # in a half section
Curve = NDArray[Any]


def read(path: Path, progress: Progress) -> Converted:
    drawing = _opened(path)
    progress(30)
    unit = _unit(drawing.units)
    record, curves, triangles = Record(unit=unit), list[Curve](), list[Any]()
    off = {layer.dxf.name.lower() for layer in drawing.layers if layer.is_off() or layer.is_frozen()}
    drawn = (each for each in drawing.modelspace() if each.dxftype() not in ("DIMENSION", "LEADER", "MULTILEADER"))
    for entity in disassemble.recursive_decompose(drawn):
        if entity.dxf.layer.lower() in off or entity.dxf.invisible:
            record.hidden += 1
        elif faces := list(_faces(entity)):
            triangles += [(face[0], face[i], face[i + 1]) for face in faces for i in range(1, len(face) - 1)]
        elif entity.dxftype() in CURVES and len(curve := _points(entity)) > 1:
            curves.append(curve)
    progress(60)
    if triangles:
        return Converted(np.array(triangles, dtype=float) * (unit or 1.0), record)
    return Converted(_lofted([curve * (unit or 1.0) for curve in curves], record), record)


def _opened(path: Path) -> Any:
    content = path.read_bytes()
    try:
        if content.startswith(b"AutoCAD Binary DXF"):
            return readfile(path)
        if b"EOF" in content[-256:]:
            return recover.readfile(path)[0]
    except (DXFError, OSError, ValueError, IndexError):
        pass
    raise refusal(msg("It is not a whole {format} file. Export or copy it again.", format="DXF"))


def _unit(code: int) -> float | None:
    try:
        return round(units.conversion_factor(units.InsertUnits(code), units.InsertUnits.Meters), 9)
    except (TypeError, ValueError):
        return None


def _faces(entity: Any) -> Iterator[list[tuple[float, ...]]]:
    kind = entity.dxftype()
    if kind == "3DFACE":
        yield [corner.xyz for corner in entity.wcs_vertices()]
    elif kind == "MESH" or (kind == "POLYLINE" and (entity.is_poly_face_mesh or entity.is_polygon_mesh)):
        mesh = MeshBuilder.from_mesh(entity) if kind == "MESH" else MeshBuilder.from_polyface(entity)
        yield from ([corner.xyz for corner in face] for face in mesh.faces_as_vertices())


def _points(entity: Any) -> Curve:
    path = make_path(entity)
    if not len(path):
        return np.empty((0, 3))
    size = float(np.ptp([corner.xyz for corner in path.control_vertices()], axis=0).max())
    points = entity.flattening(SAG * size) if entity.dxftype() == "SPLINE" else path.flattening(max(SAG * size, 1e-9))
    return np.array([point.xyz for point in points])


def _lofted(curves: list[Curve], record: Record) -> NDArray[Any]:
    from criteria.readers.offsets import from_half_sections  # loads the compiled kernel

    size = np.ptp(np.concatenate(curves), axis=0) if curves else np.zeros(3)
    gap = 1e-4 * float(size.max())
    # A tank may be shorter than it is broad.
    along = 0 if all(np.ptp(curve[:, 0]) <= gap for curve in curves) else int(size.argmax())
    # Sections that are drawn flat, each at its elevation, have their height along y.
    order = {0: [0, 1, 2], 1: [1, 0, 2], 2: [2, 0, 1]}[along]
    flat = sorted((c[:, order] for c in curves if np.ptp(c[:, along]) <= gap), key=lambda curve: curve[0, 0])
    stations: list[list[Curve]] = []
    for curve in flat:
        if not stations or curve[0, 0] - stations[-1][0][0, 0] > gap:
            stations.append([])
        stations[-1].append(curve)
    # One straight line is a stem at her end. Between her sections it is a mark of the grid, and would pinch her.
    stations = [
        pieces
        for place, pieces in enumerate(stations)
        if place in (0, len(stations) - 1) or np.ptp(np.concatenate(pieces), axis=0)[1:].min() > gap
    ]
    if len(stations) < 2 or size.min() <= gap:
        raise refusal(
            msg(
                "It has no sections that stand at their own stations. A flat body plan does not say where each one "
                "lies: move each section to its station, or give it that elevation."
            )
        )
    record.sections, record.other_curves = len(stations), len(curves) - sum(map(len, stations))
    if (solids := _off_the_centreline(stations, 5 * gap)) is not None:
        return solids
    is_whole = min(-min(c[:, 1].min() for c in flat), max(c[:, 1].max() for c in flat)) > 0.45 * size[order[1]]
    outlines = {float(pieces[0][0, 0]): _chained(pieces, 5 * gap) for pieces in stations}
    is_one_sided = np.ptp(across := np.concatenate(list(outlines.values()))[:, 0]) < 1.02 * np.abs(across).max()
    if is_one_sided and all(_is_closed(outline, gap) for outline in outlines.values()):
        record.side = int(np.sign(across.mean()))
    return from_half_sections([(x, _half(outline, is_whole, gap)) for x, outline in outlines.items()])


def _off_the_centreline(stations: list[list[Curve]], gap: float) -> NDArray[Any] | None:
    """Closed sections that are neither half of her nor alike on both sides, as of a wing tank or a catamaran."""
    from criteria.geometry.loft import loft

    loops = [
        sorted((piece[:, 1:] for piece in pieces), key=lambda loop: loop[:, 0].min())
        if all(_is_closed(piece, gap) for piece in pieces)
        else [_chained(pieces, gap)]
        for pieces in stations
    ]
    every = [loop for each in loops for loop in each]
    spans = np.array([(loop[:, 0].min(), loop[:, 0].max()) for loop in every])
    near = 0.02 * np.ptp(spans, axis=1) + gap
    if ((np.abs(spans).min(axis=1) <= near) | (np.abs(spans.sum(axis=1)) <= near)).all():
        return None
    if not all(_is_closed(loop, gap) for loop in every) or len({len(each) for each in loops}) > 1:
        return None
    places = [float(pieces[0][0, 0]) for pieces in stations]
    bodies = zip(*loops, strict=True)
    return np.concatenate([loft(list(zip(places, map(_anticlockwise, body), strict=True))) for body in bodies])


def _is_closed(curve: Curve, gap: float) -> bool:
    return bool(np.linalg.norm(curve[0] - curve[-1]) <= gap)


def _anticlockwise(loop: Curve) -> Curve:
    y, z = _thinned(loop)[:-1].T
    return np.column_stack([y, z])[:: 1 if y @ np.roll(z, -1) > z @ np.roll(y, -1) else -1]


def _thinned(outline: Curve) -> Curve:
    return outline[np.unique(np.linspace(0, len(outline) - 1, MOST_POINTS).round().astype(int))]


def _chained(pieces: list[Curve], gap: float) -> Curve:
    """The lines and arcs of one station, end to end, as [y, z]."""
    chain, *rest = sorted(pieces, key=lambda piece: -len(piece))
    while rest:
        ways = [(i, a, b) for i, piece in enumerate(rest) for a in (chain, chain[::-1]) for b in (piece, piece[::-1])]
        index, head, tail = min(ways, key=lambda way: float(np.linalg.norm(way[1][-1] - way[2][0])))
        if np.linalg.norm(head[-1] - tail[0]) > gap:
            message = msg(
                "The curves at this station do not join end to end. Draw it as one line, and hide the grid and all else."
            )
            raise refusal(message, msg("station at {x}", x=quantity(chain[0, 0], "m")))
        chain = np.concatenate([head, tail[1:]])
        del rest[index]
    return chain[:, 1:]


def _half(outline: Curve, is_whole: bool, gap: float) -> Curve:
    """From the keel to the deck or back, on one side."""
    is_closed = _is_closed(outline, gap)
    if is_whole and outline[:, 0].min() < -gap and outline[:, 0].max() > gap:
        if abs(outline[:, 0].min() + outline[:, 0].max()) > 0.02 * np.ptp(outline[:, 0]):
            raise refusal(
                msg("Its sections are not the same on both sides of the centreline. Give the hull as a mesh.")
            )
        # A point is put wherever it crosses the centreline, and the far side is dropped.
        y, crosses = outline[:, 0], np.flatnonzero(outline[:-1, 0] * outline[1:, 0] < 0)
        share = (y[crosses] / (y[crosses] - y[crosses + 1]))[:, None]
        outline = np.insert(outline, crosses + 1, outline[crosses] + share * np.diff(outline, axis=0)[crosses], axis=0)
        if is_closed:
            outline = np.roll(outline[:-1], -int(outline[:, 0].argmin()), axis=0)
        outline = outline[outline[:, 0] > -1e-9]
    elif is_closed:  # it goes back down the centreline
        ring = np.roll(outline[:-1], -int((np.abs(outline[:-1, 0]) + 1e-3 * outline[:-1, 1]).argmin()), axis=0)
        outline = ring if abs(ring[1, 0]) > abs(ring[-1, 0]) else np.roll(ring[::-1], 1, axis=0)
    outline = np.column_stack([np.abs(outline[:, 0]), outline[:, 1]]) if is_whole else outline
    return _thinned(outline)
