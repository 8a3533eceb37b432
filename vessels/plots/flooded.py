"""A damaged ship in profile, plan and section, and in three dimensions."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from criteria.damage.closeup import Closeup
from criteria.damage.settle import heights_over
from criteria.geometry.clip import section
from criteria.geometry.cut import frame_at
from criteria.geometry.polygon import convex_outline
from criteria.geometry.tree import Array
from criteria.messages import msg
from criteria.stability.damaged import Stage
from vessels.plots import hull as solid
from vessels.plots.style import AMBER, BLUE, GREY, INK, RED, Figure, layout, line, text

BREACHED, SPREAD = "rgba(213,94,0,0.35)", "rgba(0,114,178,0.25)"


def _round(corners: Array) -> Array:
    """The convex outline of points in a plane, closed."""
    ring = convex_outline(corners)
    return np.array([*ring, ring[0]])


def _strokes(name: str, lines: Iterable[Any], colour: str, dash: str = "solid", **more: Any) -> Figure:
    points = [point for each in lines for point in (*np.round(each, 2).tolist(), (None, None))]
    return line(name, [x for x, _y in points], [y for _x, y in points], colour, dash, hoverinfo="skip", **more)


def _flooded(drawn: Closeup) -> list[str]:
    return drawn.layout.in_order(drawn.damaged.final.spaces) if drawn.damaged else []


def _corners(drawn: Closeup, name: str) -> Array:
    return drawn.layout.arrangement.space(name).shape.triangles.reshape(-1, 3)


def _filled(drawn: Closeup, outlines: dict[str, Array]) -> Iterator[Figure]:
    shown = set()
    for name, ring in outlines.items():
        title, fill, dash = (
            (_("Breached"), BREACHED, "solid") if name in drawn.breached else (_("Flooded later"), SPREAD, "dot")
        )
        style: Figure = {"fill": "toself", "fillcolor": fill, "legendgroup": title, "showlegend": title not in shown}
        shown.add(title)
        yield line(
            title,
            ring[:, 0].round(2).tolist(),
            ring[:, 1].round(2).tolist(),
            INK,
            dash,
            width=1,
            text=text(name),
            hoverinfo="text",
            hoveron="fills",
            **style,
        )


def _openings(drawn: Closeup) -> Iterator[tuple[str, str, str, Array, list[str]]]:
    """Title, colour and symbol, with their places and names."""
    openings, rows = drawn.layout.booklet.openings, [row for row in drawn.openings() if row[2]]
    for title, colour, symbol, kept in (
        (_("Opening under water"), RED, "x", [i for i, height, _counts in rows if height < 0]),
        (
            _("Unprotected opening"),
            RED,
            "circle-open",
            [i for i, h, _counts in rows if h >= 0 and openings[i].kind == "unprotected"],
        ),
        (
            _("Weathertight opening"),
            AMBER,
            "square-open",
            [i for i, h, _counts in rows if h >= 0 and openings[i].kind != "unprotected"],
        ),
    ):
        if kept:
            yield title, colour, symbol, drawn.layout.points[kept], [text(openings[i].name) for i in kept]


def _view(drawn: Closeup, axes: list[int], traces: list[Figure], x_title: str, y_title: str, **more: Any) -> Figure:
    for title, colour, symbol, places, names in _openings(drawn):
        marks: Figure = {"mode": "markers", "marker": {"symbol": symbol, "size": 8}, "text": names, "hoverinfo": "text"}
        traces.append(line(title, places[:, axes[0]].tolist(), places[:, axes[1]].tolist(), colour, **marks))
    return {
        "data": traces,
        "layout": layout(x_title, y_title, hovermode="closest", yaxis={"scaleanchor": "x", "zeroline": False}, **more),
    }


def _arrangement(drawn: Closeup, axes: list[int]) -> list[Figure]:
    rings = {name: _round(_corners(drawn, name)[:, axes]) for name in drawn.layout.names}
    return [
        _strokes(_("Spaces"), rings.values(), "#b5c0c7", width=1, showlegend=False),
        *_filled(drawn, {name: rings[name] for name in _flooded(drawn)}),
    ]


def _sea_at(drawn: Closeup, x: Array, y: Array) -> Array:
    """The height of the water, in her own axes."""
    assert drawn.damaged is not None
    final, lpp = drawn.damaged.final, drawn.layout.vessel.lpp
    return final.draught + final.trim * (0.5 - x / lpp) - y * np.tan(np.radians(final.heel))


def profile(drawn: Closeup) -> Figure:
    arrangement = drawn.layout.arrangement
    traces = [
        *_arrangement(drawn, [0, 2]),
        _strokes(_("Hull"), [[*arrangement.side_view, arrangement.side_view[0]]], INK, showlegend=False),
    ]
    if drawn.damaged and drawn.floats:
        x = np.array([arrangement.hull.low[0] - 3, arrangement.hull.high[0] + 3])
        traces.append(_strokes(_("Waterline on the centreline"), [np.c_[x, _sea_at(drawn, x, 0 * x)]], BLUE))
        if abs(heel := drawn.damaged.final.heel) > 0.05:
            low = np.full(2, -np.sign(heel) * drawn.layout.vessel.breadth / 2)
            traces.append(
                _strokes(_("Waterline at the low side"), [np.c_[x, _sea_at(drawn, x, low)]], BLUE, "dash", width=1)
            )
    return _view(drawn, [0, 2], traces, _("Forward of the aft perpendicular (m)"), _("Height (m)"))


def plan(drawn: Closeup) -> Figure:
    triangles = drawn.layout.arrangement.hull.shape.triangles
    traces = [
        *_arrangement(drawn, [0, 1]),
        _strokes(_("Hull"), [_round(triangles.reshape(-1, 3)[:, :2])], INK, showlegend=False),
    ]
    if drawn.damaged and drawn.floats:
        levelled = triangles.copy()
        levelled[:, :, 2] = heights_over(drawn.damaged.final, drawn.layout.vessel.lpp, triangles)
        traces.append(_strokes(_("Waterline"), section(levelled, 2, 0.0)[:, :, :2], BLUE))
    return _view(drawn, [0, 1], traces, _("Forward of the aft perpendicular (m)"), _("To port (m)"))


def cross_section(drawn: Closeup) -> Figure:
    """Seen from aft, through the shortest of the breached spaces."""
    arrangement = drawn.layout.arrangement
    x = (
        float(min(map(arrangement.space, drawn.breached), key=lambda space: space.high[0] - space.low[0]).centre[0])
        + 1e-4
    )
    cuts = {name: section(arrangement.space(name).shape.triangles, 0, x)[:, :, 1:] for name in drawn.layout.names}
    rings = {name: _round(cut.reshape(-1, 2)) for name, cut in cuts.items() if len(cut) > 2}
    traces = [
        _strokes(_("Spaces"), rings.values(), "#b5c0c7", width=1, showlegend=False),
        *_filled(drawn, {name: rings[name] for name in _flooded(drawn) if name in rings}),
        _strokes(_("Hull"), section(arrangement.hull.shape.triangles, 0, x)[:, :, 1:], INK, showlegend=False),
    ]
    if drawn.floats:
        y = np.array([-0.6, 0.6]) * drawn.layout.vessel.breadth
        traces.append(_strokes(_("Waterline"), [np.c_[y, _sea_at(drawn, np.full(2, x), y)]], BLUE))
    title = msg("To port (m), seen from aft at x = {x:.1f} m", x=x)
    axes = {"xaxis": {"autorange": "reversed", "zeroline": False}, "yaxis": {"scaleanchor": "x", "zeroline": False}}
    return {"data": traces, "layout": layout(title, _("Height (m)"), hovermode="closest", **axes)}


def in_three_dimensions(drawn: Closeup) -> Figure:
    """As she lies; if she is lost, upright and with no sea."""
    arrangement, lpp = drawn.layout.arrangement, drawn.layout.vessel.lpp
    final = drawn.damaged.final if drawn.damaged and drawn.floats else None
    frame = np.array(frame_at(np.radians(final.heel), final.pitch)) if final else np.eye(3)

    def placed(points: Array) -> Array:
        return (points - [lpp / 2, 0, final.draught if final else 0]) @ frame.T

    shell = placed(arrangement.hull.shape.triangles)
    traces, names = [solid.surface(_("Hull"), shell, "#8fa3b1", 0.25)], _flooded(drawn)
    for name in names:
        colour, most = "#d55e00" if name in drawn.breached else "#0072b2", max(solid.MOST_DRAWN // len(names), 200)
        triangles = placed(arrangement.space(name).shape.triangles)
        traces.append(
            solid.surface(name, triangles, colour, 0.6, most, showlegend=False, hoverinfo="text", text=text(name))
        )
    corners = np.vstack([shell.reshape(-1, 3), placed(drawn.layout.points)])
    low, high = corners.min(axis=0) - 3, corners.max(axis=0) + 3
    if final:
        (x0, y0, _z0), (x1, y1, _z1) = low + 0.1, high - 0.1
        sea = np.array([[(x0, y0, 0), (x1, y0, 0), (x1, y1, 0)], [(x0, y0, 0), (x1, y1, 0), (x0, y1, 0)]])
        traces.append(solid.surface(_("Waterplane"), sea, "#56b4e9", 0.35))
    traces += [
        solid.points(title, placed(places), colour, text=names)
        for title, colour, _symbol, places, names in _openings(drawn)
    ]
    return {"data": traces, "layout": solid.scene(low, high)}


def curve(stage: Stage) -> Figure | None:
    """For a case that no criterion judges."""
    if not stage.sides:
        return None
    gz = stage.sides[0].curve
    trace = line("GZ", gz.heel.tolist(), gz.lever.round(4).tolist(), BLUE)
    return {
        "data": [trace],
        "layout": layout(_("Heel (°)"), _("Lever (m)"), xaxis={"range": [0, 60], "zerolinecolor": GREY}),
    }
