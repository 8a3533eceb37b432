"""The hull in three dimensions, her body plan and her sectional areas."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

import numpy as np

from criteria.booklet.conditions import Condition
from criteria.geometry import outline
from criteria.geometry.holes import OpenMesh
from criteria.geometry.topology import Mesh
from criteria.geometry.tree import Array
from criteria.messages import msg, quantity
from criteria.stability.arrangement import Arrangement
from criteria.stability.from_hull import Heeling, load_hull
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.unknown import attempt, known
from vessels.plots.style import AMBER, BLUE, COLOURS, GREY, INK, RED, Figure, layout, line, text
from vessels.text import formatting
from vessels.text.formatting import type_name
from vessels.text.language import decimals, say

MOST_DRAWN = 24_000  # triangles: enough to judge a shape by, and few enough to heel smoothly on a tablet
SLIDER = np.arange(0, 91.0)


def surface(name: str, triangles: Array, colour: str, opacity: float, most: int = MOST_DRAWN, **more: Any) -> Figure:
    mesh, cells = Mesh.welded(triangles), 200.0
    while len(mesh.faces) > most:  # corners are drawn together on an ever coarser grid
        step = np.maximum(np.ptp(mesh.points, axis=0), 1e-6) / [cells, cells / 3, cells / 3]
        _, first, cell = np.unique((mesh.points / step).round(), axis=0, return_index=True, return_inverse=True)
        mesh, cells = Mesh(mesh.points[first], cell.ravel()[mesh.faces], mesh.patch).without_collapsed(), cells / 1.4
    arrays = dict(zip("xyzijk", [*mesh.points.round(3).T.tolist(), *mesh.faces.T.tolist()], strict=True))
    style = {"color": colour, "opacity": opacity, "flatshading": True, "showlegend": True, "hoverinfo": "skip"}
    return {"type": "mesh3d", "name": text(name), **arrays, **style, **more}


def points(name: str, places: Any, colour: str, mode: str = "markers", **more: Any) -> Figure:
    arrays = dict(zip("xyz", np.reshape(places, (-1, 3)).round(3).T.tolist(), strict=True))
    style = {"marker": {"color": colour, "size": 4}, "line": {"color": colour, "width": 5}, "hoverinfo": "text"}
    return {"type": "scatter3d", "mode": mode, "name": text(name), **arrays, **style, **more}


def scene(low: Array, high: Array, visible: bool = False) -> Figure:
    size = (high - low) / (high - low).max() * 2.6
    axes = {f"{axis}axis": {"range": [low[i], high[i]], "visible": visible} for i, axis in enumerate("xyz")}
    view = {"aspectmode": "manual", "aspectratio": dict(zip("xyz", size.tolist(), strict=True))}
    camera = {"eye": {"x": 1.65, "y": -0.95, "z": 0.4}, "center": {"x": 0.3, "y": 0, "z": -0.12}}
    frame = {"margin": {"l": 0, "r": 0, "t": 0, "b": 0}, "legend": {"orientation": "h", "y": 0}, "uirevision": "kept"}
    return {"scene": {**axes, **view, "camera": camera, "uirevision": "kept"}, **frame}


def ship_figure(arrangement: Arrangement) -> Figure:
    """About the hull's own middle, in her own axes. The page turns it to each heel."""
    hull, booklet = arrangement.hull, arrangement.booklet
    bare = arrangement.shapes.buoyancy.hull if arrangement.shapes.buoyancy else hull.shape
    traces = [surface(msg("Hull"), bare.triangles - hull.origin, "#8fa3b1", 0.3)]
    traces += [*_parts(arrangement), *_spaces(arrangement)]
    for kind, title, colour in (
        ("unprotected", msg("Unprotected openings"), RED),
        ("weathertight", msg("Weathertight openings"), AMBER),
    ):
        if openings := [opening for opening in booklet.openings if opening.kind == kind]:
            places, names = [o.point for o in openings] - hull.origin, [text(o.name) for o in openings]
            traces.append(points(title, places, colour, text=names))
    traces.append(
        points(msg("Deck edge"), arrangement.deck_edge - hull.origin, GREY, marker={"size": 1.5, "color": GREY})
    )
    half = np.abs(np.array(arrangement.drawn.bounds) - hull.origin).max(axis=0)
    reach = np.array([1.05 * half[0], *[1.45 * np.hypot(*half[1:])] * 2])
    x, y = 0.99 * reach[:2]
    sea = np.array([[(-x, -y, 0), (x, -y, 0), (x, y, 0)], [(-x, -y, 0), (x, y, 0), (-x, y, 0)]])
    traces.append(surface(msg("Waterplane"), sea, "#56b4e9", 0.3, meta="sea"))
    for name, colour, place in (("G", INK, "top center"), ("B", BLUE, "bottom center")):
        label = {"text": [name], "textposition": place, "textfont": {"size": 16, "color": colour}}
        traces.append(points(name, [0, 0, 0], colour, "markers+text", meta=name, **label))
    return {"data": traces, "layout": scene(-reach, reach)}


def _parts(arrangement: Arrangement) -> Iterator[Figure]:
    shown: set[str] = set()
    for part in arrangement.parts:
        if part.kind == "recess":
            title, colour, opacity = msg("Recess"), GREY, 0.3
        elif part.is_in_doubt:
            title, colour, opacity = msg("Not stated"), AMBER, 0.7
        else:
            title, colour, opacity = (msg("Enclosed"), BLUE, 0.7) if part.counts else (msg("Not counted"), RED, 0.25)
        group = {
            "legendgroup": str(title),
            "showlegend": title not in shown,
            "hoverinfo": "text",
            "text": text(part.name),
        }
        shown.add(title)
        most = max(MOST_DRAWN // len(arrangement.parts), 200)
        yield surface(title, part.shape.triangles - arrangement.hull.origin, colour, opacity, most, **group)


def _spaces(arrangement: Arrangement) -> Iterator[Figure]:
    shaped = [space for space in arrangement.booklet.spaces if arrangement.has_shape(space.name)]
    for kind, colour in zip(dict.fromkeys(space.kind for space in shaped), cycle(COLOURS)):
        for index, space in enumerate(space for space in shaped if space.kind == kind):
            triangles = arrangement.space(space.name).shape.triangles - arrangement.hull.origin
            group = {"legendgroup": kind, "showlegend": index == 0, "hoverinfo": "text", "text": text(space.name)}
            yield surface(say(type_name(kind)), triangles, colour, 0.22, max(MOST_DRAWN // len(shaped), 200), **group)


def heeling_of(ship: Ship, condition: Condition) -> tuple[list[dict[str, Any]], Figure] | None:
    """How she floats at each heel of the slider, and the curve that goes with it. None if she does not float."""
    loading = ship.loading(condition)
    if not isinstance(loading, Loading) or loading.displacement <= 0:
        return None
    floating, rise_of_g = load_hull(ship.arrangement, condition, loading, ship.floats_timber(condition))
    heeling = known(attempt(lambda: Heeling.of(floating, rise_of_g, heels=SLIDER)))
    if heeling is None or (curve := known(attempt(heeling.curve))) is None:
        return None
    frames = {}
    for run in heeling.runs.values():
        level = -run.heights([run.origin])[:, 0]
        states = zip(
            run.heel.tolist(), run.axes, level, run.gravity - run.origin, run.buoyancy - run.origin, strict=True
        )
        for heel, axes, height, g, b in (state for state in states if curve.first <= state[0] <= curve.last):
            frames[heel] = {
                "heel": heel,
                "lever": curve.at(heel),
                "axes": axes.round(6).tolist(),
                "level": float(height),
            }
            frames[heel] |= {"G": g.round(3).tolist(), "B": b.round(3).tolist()}
            frames[heel]["words"] = _lying(heel, curve.at(heel))
    here: Figure = {"mode": "markers", "marker": {"size": 11}, "hoverinfo": "skip"}
    traces = [
        line("GZ", curve.heel.tolist(), curve.lever.round(4).tolist(), BLUE),
        line(msg("Shown"), [0], [0], RED, **here),
    ]
    axes = layout(msg("Heel to starboard (°); negative to port"), msg("Lever towards port (m)"), showlegend=False)
    return [frames[heel] for heel in sorted(frames)], {"data": traces, "layout": axes}


def _lying(heel: float, lever: float) -> str:
    """What the slider says. To port, a righting lever is drawn below the axis."""
    size = quantity(abs(heel), "°", 0)
    if heel < 0:
        side, righting = msg("{size} to port", size=size), -lever
    else:
        side, righting = msg("{size} to starboard", size=size) if heel else msg("upright"), lever
    return f"{say(side)}, GZ {formatting.quantity(righting, 'm')}"


def holes_figure(error: OpenMesh) -> Figure:
    traces = [surface(msg("Mesh"), error.triangles, "#8fa3b1", 0.5)]
    for number, hole in enumerate(error.holes, 1):
        traces.append(
            points(msg("Fault {number}", number=number), np.vstack([hole, hole[:1]]), RED, "lines", hoverinfo="x+y+z")
        )
    corners = error.triangles.reshape(-1, 3)
    return {"data": traces, "layout": scene(corners.min(axis=0) - 0.1, corners.max(axis=0) + 0.1, visible=True)}


def body_plan(arrangement: Arrangement, draught: float) -> Figure:
    """The afterbody to the left and the forebody to the right, at twenty stations."""
    lpp, traces = arrangement.booklet.vessel.lpp, []
    for x, segments in outline.sections(arrangement.hull.shape, np.linspace(1e-6, lpp - 1e-6, 21)):
        side = 1 if x > lpp / 2 else -1
        ends = segments[(side * segments[:, :, 1] > 1e-9).any(axis=1)].round(3)
        y, z = (
            [value for pair in values.tolist() for value in (*pair, None)]
            for values in (side * np.maximum(side * ends[:, :, 1], 0), ends[:, :, 2])
        )
        traces.append(line(decimals(f"x = {x:.2f} m"), y, z, BLUE if side > 0 else INK, width=1))
    half = 0.55 * arrangement.booklet.vessel.breadth
    traces.append(
        line(msg("Draught {draught:.2f} m", draught=draught), [-half, half], [draught, draught], AMBER, "dash", width=1)
    )
    axes = {"yaxis": {"scaleanchor": "x"}, "showlegend": False, "hovermode": "closest"}
    return {"data": traces, "layout": layout(msg("Afterbody · half-breadth (m) · forebody"), msg("Height (m)"), **axes)}


def sectional_areas(arrangement: Arrangement, draught: float, trim: float) -> Figure:
    shape, lpp = arrangement.hull.shape, arrangement.booklet.vessel.lpp
    cuts = outline.sections(shape, outline.stations_along(shape, 101))
    areas = {round(x, 3): round(outline.wetted_area(cut, draught + trim * (0.5 - x / lpp)), 3) for x, cut in cuts}
    trace = line(msg("Area"), list(areas), list(areas.values()), BLUE, fill="tozeroy", fillcolor="rgba(0,114,178,0.12)")
    return {
        "data": [trace],
        "layout": layout(msg("Forward of the aft perpendicular (m)"), msg("Area under water (m²)")),
    }
