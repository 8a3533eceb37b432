"""A ship on a wave: her GM and GZ as it passes, the Ince-Strutt diagram, her roll, and the courses to avoid."""

import math
from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext as _

from criteria.geometry.tree import Array
from criteria.rules.waves.level_2 import SEVERE_ROLL
from criteria.rules.waves.susceptibility import Mathieu
from criteria.stability.curve import GZCurve, whole_degrees
from criteria.stability.seaway import Rolls
from criteria.waves.mathieu import half_trace
from criteria.waves.on_wave import Poised
from criteria.waves.polar import HEADINGS
from vessels.plots.style import BLUE, GREY, INK, RED, Figure, layout, line
from vessels.text.language import decimals

MOST_POINTS = 2_000


def gm_figure(crests: Array, gms: Array, calm: float, held: Array | None = None) -> Figure:
    along, name = crests.round(2).tolist(), _("On the wave") if held is None else _("Balanced")
    traces = [
        line(name, along, gms.round(3).tolist(), BLUE, mode="lines+markers"),
        line(_("Calm water"), [crests[0], crests[-1]], [calm, calm], GREY, "dash"),
    ]
    if held is not None:
        traces.append(line(_("Held at her draught"), along, held.round(3).tolist(), RED, "dot"))
    return {"data": traces, "layout": layout(_("Crest, forward of the aft perpendicular (m)"), "GM (m)")}


def hull_figure(
    side_view: Sequence[tuple[float, float]], lpp: float, height: float, poses: Sequence[Poised], shown: int
) -> Figure:
    """In her own axes, with a slider that moves the crest."""
    x, z = np.array([*side_view, side_view[0]]).round(2).T
    along = np.linspace(x.min() - 0.03 * lpp, x.max() + 0.03 * lpp, 81)

    def surface(pose: Poised) -> list[float]:
        wave = height / 2 * np.cos(2 * math.pi * (along - pose.crest) / lpp) / math.cos(pose.pitch)
        return list((pose.draught - (along - lpp / 2) * math.tan(pose.pitch) + wave).round(2).tolist())

    steps = [
        {
            "label": decimals(f"{pose.crest:.0f} m · GM {pose.gm:.2f} m"),
            "method": "restyle",
            "args": [{"y": [surface(pose)]}, [1]],
        }
        for pose in poses
    ]
    traces = [
        line(
            _("Hull"),
            x.tolist(),
            z.tolist(),
            INK,
            width=1.5,
            fill="toself",
            fillcolor="rgba(143,163,177,0.3)",
            hoverinfo="skip",
        ),
        line(_("Wave"), along.round(2).tolist(), surface(poses[shown]), BLUE),
    ]
    words = {"currentvalue": {"prefix": _("Crest") + ": ", "font": {"color": INK}}, "font": {"color": "rgba(0,0,0,0)"}}
    slider = {"active": shown, "steps": steps, "pad": {"t": 60}, **words}
    axes = {"yaxis": {"range": [z.min() - height / 2, z.max() + height / 2]}, "sliders": [slider], "showlegend": False}
    return {"data": traces, "layout": layout(_("Forward of the aft perpendicular (m)"), _("Height (m)"), **axes)}


def gz_figure(calm: GZCurve | None, crest: GZCurve, trough: GZCurve) -> Figure:
    traces = []
    for name, curve, colour, dash in (
        (_("Calm water"), calm, GREY, "dash"),
        (_("Crest amidships"), crest, RED, "solid"),
        (_("Trough amidships"), trough, BLUE, "dot"),
    ):
        if curve:
            heel = whole_degrees(0, min(curve.last, 60))
            traces.append(line(name, heel.tolist(), curve.levers(heel).round(3).tolist(), colour, dash))
    return {"data": traces, "layout": layout(_("Heel (°)"), "GZ (m)")}


def ince_strutt(point: Mathieu) -> Figure:
    p, q = (
        np.linspace(min(-0.1, point.p - 0.1), max(1.3, point.p + 0.1), 141),
        np.linspace(0, max(0.6, 1.3 * point.q), 61),
    )
    size = np.abs(half_trace(p, q[:, None])).clip(max=3).round(5).tolist()
    traces: list[Figure] = []
    for name, damping, fill, dash in (
        (_("Unstable with no damping"), 0.0, "rgba(230,159,0,0.25)", "dot"),
        (_("Unstable with her damping"), point.damping, "rgba(179,38,30,0.3)", "solid"),
    ):
        # Plotly shades the side of a constraint that breaks it.
        bound = {"type": "constraint", "operation": "<", "value": math.cosh(2 * math.pi * damping)}
        style = {
            "contours": bound,
            "fillcolor": fill,
            "line": {"color": INK, "width": 1, "dash": dash},
            "hoverinfo": "skip",
        }
        traces.append(
            {
                "type": "contour",
                "name": name,
                "x": p.round(4).tolist(),
                "y": q.round(4).tolist(),
                "z": size,
                "showlegend": True,
                **style,
            }
        )
    traces.append(
        line(_("The ship"), [point.p], [point.q], INK, mode="markers", marker={"symbol": "diamond", "size": 12})
    )
    return {"data": traces, "layout": layout("p", "q", hovermode="closest")}


def _in_time(name: str, seconds: Array, roll: Array, colour: str, dash: str) -> Figure:
    kept = np.r_[np.arange(0, len(roll) - 1, len(roll) // MOST_POINTS + 1), len(roll) - 1]
    return line(name, seconds[kept].round(1).tolist(), roll[kept].round(2).tolist(), colour, dash, width=1.2)


def roll_history(seconds: Array, roll: Array, linear: tuple[Array, Array] | None = None) -> Figure:
    traces = [_in_time(_("Nonlinear, with her GZ curve"), seconds, roll, BLUE, "solid")]
    if linear:
        traces.append(_in_time(_("Linear (Mathieu), cut off at 60°"), *linear, RED, "dot"))
    return {"data": traces, "layout": layout(_("Time (s)"), _("Roll (°)"))}


def response(ratios: Array, rolls: Rolls, here: float) -> Figure:
    """Amplitude against the frequency of encounter over that of her natural roll."""
    across = ratios.round(3).tolist()
    traces = [
        line(_("Settled"), across, rolls.settled.round(1).tolist(), BLUE),
        line(_("Largest"), across, rolls.largest.round(1).tolist(), RED, "dot"),
    ]
    if ratios[0] <= here <= ratios[-1]:
        traces.append(line(_("At this speed"), [here, here], [0, float(rolls.largest.max())], GREY, "dash"))
    return {"data": traces, "layout": layout("ωE / ω0", _("Roll (°)"))}


def polar(knots: Array, rolls: Array) -> Figure:
    """Both sides are alike. A band is told by its hatching as well as its colour."""
    step, traces = float(knots[1] - knots[0]), []
    headings = np.r_[HEADINGS, 360 - HEADINGS[1:-1]]
    rolls = np.vstack([rolls, rolls[1:-1]])
    for name, least, most, colour, shape in (
        (_("Under 15°"), 0, 15, "#e7f4ea", ""),
        (_("15° to 25°"), 15, SEVERE_ROLL, "#f2c879", "/"),
        (_("Over 25°: avoid"), SEVERE_ROLL, math.inf, "#e8837b", "x"),
    ):
        heading, speed = np.nonzero((least < rolls) & (rolls <= most))
        notes = [
            decimals(f"{headings[h]:.0f}°, {knots[s]:.1f} kn: {rolls[h, s]:.0f}°")
            for h, s in zip(heading, speed, strict=True)
        ]
        cells = {
            "theta": headings[heading].tolist(),
            "base": (knots[speed] - step / 2).round(3).tolist(),
            "r": [step] * len(speed),
            "width": 10,
        }
        marker = {
            "color": colour,
            "pattern": {"shape": shape, "size": 6, "fillmode": "overlay", "fgcolor": INK, "solidity": 0.15},
            "line": {"color": "#fff", "width": 0.5},
        }
        traces.append(
            {"type": "barpolar", "name": name, **cells, "marker": marker, "hovertext": notes, "hoverinfo": "text"}
        )
    ticks = {
        "tickvals": [0, 45, 90, 135, 180, 225, 270, 315],
        "ticktext": [_("Head seas"), "45°", _("Beam"), "135°", _("Following seas"), "135°", _("Beam"), "45°"],
    }
    chart = {
        "barmode": "overlay",
        "angularaxis": {"direction": "clockwise", "rotation": 90, **ticks},
        "radialaxis": {"ticksuffix": " kn", "angle": 0, "tickangle": 0, "nticks": 4},
    }
    plain = {key: value for key, value in layout("", "", hovermode="closest").items() if not key.endswith("axis")}
    return {"data": traces, "layout": plain | {"polar": chart, "margin": {"l": 50, "r": 50, "t": 30, "b": 70}}}
