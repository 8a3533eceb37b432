"""GZ curves. One function draws every rule, from the diagram that the criterion carries."""

import math
from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from criteria.messages import msg, quantity
from criteria.result.condition import ConditionResult
from criteria.result.criterion import Area, Criterion, Curve, Diagram
from vessels.plots.labels import Labels
from vessels.plots.style import AMBER, BLUE, COLOURS, DASHES, FILLS, GREY, INK, RED, Figure, layout, line
from vessels.text.language import say

RADIAN = math.degrees(1)
HEEL_TO = {"starboard": msg("Heel to starboard (°)"), "port": msg("Heel to port (°)")}


def gz_figure(condition: ConditionResult, criterion: Criterion | None) -> Figure | None:
    name = "GZ"
    if criterion and criterion.side:
        condition = _other_side(condition, criterion.side)
    if criterion and (own := criterion.diagram.curve):
        condition, name = _with_curve(condition, own), say(own.label)
    if condition.gz is None:
        return None
    diagram = criterion.diagram if criterion else Diagram()
    curve = _both_sides(condition.gz, condition.gz_windward)
    reach = [part.start for part in diagram.areas] + [part.start for part in diagram.spans]
    first = max(min(reach) - 5, curve.heel[0]) if reach and min(reach) < 0 else 0.0
    last = _last_of_interest(condition.gz, diagram)

    traces = [_shaded(area, curve, diagram, fill) for area, fill in zip(diagram.areas, cycle(FILLS))]
    shown = curve if first < 0 else condition.gz
    traces.append(line(name, shown.heel, shown.lever, BLUE, width=2.5))
    for arm, dash in zip(diagram.arms, cycle(DASHES[1:])):
        traces.append(line(say(arm.label), arm.heel, arm.lever, AMBER, dash, width=1.5))
    if (yard := condition.declared_gz) and condition.basis != "declared":
        traces.append(
            line(
                msg("Booklet's GZ"),
                yard.heel,
                yard.lever,
                INK,
                "dot",
                width=1,
                mode="lines+markers",
                marker={"symbol": "circle-open"},
            )
        )
    drawn = [shown, *diagram.arms]
    if condition.gm is not None:
        upright = condition.gz.lever[0]
        drawn.append(tangent := Curve(heel=[0, RADIAN], lever=[upright, upright + condition.gm]))
        name = msg("GM {gm}, at 57.3°", gm=quantity(condition.gm, "m"))
        traces.append(line(name, tangent.heel, tangent.lever, GREY, "dash", width=1, hoverinfo="skip"))

    low, high = _lever_range(curve, diagram, first, last)
    high = max([high, *(1.1 * lever for lever in (yard.lever if yard else ()))])
    labels, uprights = Labels((first, last), (low, high)), list(_uprights(condition, diagram, last))
    for each in drawn:
        labels.avoid(each.heel, each.lever)
    shapes = []
    for _label, heel, colour, _is_high in uprights:
        style = {"color": colour, "dash": "dot", "width": 1.5}
        shapes.append({"type": "line", "x0": heel, "x1": heel, "yref": "paper", "y0": 0, "y1": 1, "line": style})
        labels.avoid([heel, heel], [low, high])
    for area in diagram.areas:
        labels.on(area.label, *_centre(area, curve, diagram))
    for number, span in enumerate(diagram.spans):
        level = high * (0.55 - 0.2 * number)
        ends = {"symbol": ["triangle-left", "triangle-right"], "size": 8}
        arrow: Figure = {"mode": "lines+markers", "marker": ends, "showlegend": False, "hoverinfo": "skip"}
        traces.append(line(say(span.label), [span.start, span.end], [level, level], INK, width=1, **arrow))
        labels.on(span.label, (span.start + span.end) / 2, level + 0.05 * (high - low))
    for label, heel, colour, is_high in uprights:
        labels.beside(label, heel, is_high, colour)
    for mark in diagram.marks:
        if mark.lever is not None:
            labels.pointing_at(mark.label, mark.heel, mark.lever)
    axes = {
        "xaxis": {"range": [first, last], "hoverformat": ".1f"},
        "yaxis": {"range": [low, high], "hoverformat": ".3f"},
    }
    title = msg("Heel (°)") if diagram.curve else HEEL_TO[condition.side]
    # A rule's own curve may be the only line, and only the legend says that it is not her GZ.
    over = {"shapes": shapes, "annotations": labels.notes, "showlegend": True}
    return {"data": traces, "layout": layout(title, msg("Lever (m)"), **over, **axes)}


def overlay_figure(conditions: Sequence[ConditionResult]) -> Figure | None:
    """Each curve towards its own worse side, with a cross where she floods."""
    curves = [(condition, condition.gz) for condition in conditions if condition.gz]
    traces: list[Figure] = []
    for (condition, gz), colour, dash in zip(curves, cycle(COLOURS), cycle(DASHES)):
        group = {"legendgroup": str(len(traces))}
        traces.append(line(condition.name, gz.heel, gz.lever, colour, dash, **group))
        if (flooding := condition.downflooding_angle) is not None and flooding <= gz.heel[-1]:
            cross: Figure = {"mode": "markers", "marker": {"symbol": "x", "size": 9}, "showlegend": False, **group}
            lever = np.interp(flooding, gz.heel, gz.lever)
            traces.append(line(msg("Downflooding"), [flooding], [lever], colour, **cross))
    if not curves:
        return None
    last = max(_last_of_interest(gz, Diagram()) for _, gz in curves)
    lows, highs = zip(*(_lever_range(gz, Diagram(), 0, last) for _, gz in curves), strict=True)
    levers = {"hoverformat": ".3f", "range": [min(lows), max(highs)]}
    axes = {"xaxis": {"range": [0, last]}, "yaxis": levers, "showlegend": True}
    return {"data": traces, "layout": layout(msg("Heel to the worse side (°)"), "GZ (m)", **axes)}


def _other_side(condition: ConditionResult, side: str) -> ConditionResult:
    def turned(curve: Curve | None) -> Curve | None:
        return curve and Curve(heel=[-heel for heel in curve.heel[::-1]], lever=[-lever for lever in curve.lever[::-1]])

    curves = {"gz": turned(condition.gz_windward), "gz_windward": turned(condition.gz), "declared_gz": None}
    return condition.model_copy(update={**curves, "side": side, "downflooding_angle": None, "deck_edge_angle": None})


def _with_curve(condition: ConditionResult, curve: Curve) -> ConditionResult:
    """The condition's GM and angles do not belong to the rule's own curve."""
    upright = curve.heel.index(0.0)
    ahead, behind = (
        Curve(heel=curve.heel[part], lever=curve.lever[part]) for part in (slice(upright, None), slice(upright + 1))
    )
    return ConditionResult(name=condition.name, basis=condition.basis, gz=ahead, gz_windward=behind)


def _both_sides(gz: Curve, windward: Curve | None) -> Curve:
    if windward is None:
        return gz
    return Curve(heel=windward.heel[:-1] + gz.heel, lever=windward.lever[:-1] + gz.lever)


def _last_of_interest(gz: Curve, diagram: Diagram) -> float:
    """A little past the range of stability; the rest is there for whoever pans to it."""
    positive = [heel for heel, lever in zip(gz.heel, gz.lever, strict=True) if lever > 1e-6 and heel <= 90]
    wanted = max(60.0, min(max(positive, default=0.0) + 10, 90), *(area.end + 5 for area in diagram.areas))
    return min(gz.heel[-1], wanted)


def _lever_range(curve: Curve, diagram: Diagram, first: float, last: float) -> tuple[float, float]:
    angles = np.linspace(first, last, 100)
    drawn: list[Curve] = [curve, *diagram.arms]
    levers = np.concatenate([np.interp(angles, each.heel, each.lever) for each in drawn])
    high = max(float(levers.max()), 0.05)
    # The plunge after the range of stability would squash the part that is judged.
    judged = max([0.0, *(area.end for area in diagram.areas)])
    floor = min(-0.4 * high, float(np.interp(angles[angles <= judged], curve.heel, curve.lever).min()))
    low = min(max(float(levers.min()), floor), 0.0) if high > 0.05 else min(float(levers.min()), 0.0)
    return low - 0.06 * (high - low), high + 0.25 * (high - low)


def _uprights(condition: ConditionResult, diagram: Diagram, last: float) -> Iterator[tuple[str, float, str, bool]]:
    """Each with its label, its colour, and whether that goes at the top."""
    if (flooding := condition.downflooding_angle) is not None and flooding <= last:
        yield msg("downflooding {angle}", angle=quantity(flooding, "°")), flooding, RED, True
    if (deck_edge := condition.deck_edge_angle) is not None and deck_edge <= last:
        yield msg("deck edge {angle}", angle=quantity(deck_edge, "°")), deck_edge, GREY, True
    yield from ((mark.label, mark.heel, INK, False) for mark in diagram.marks if mark.lever is None)


def _edges(area: Area, curve: Curve, diagram: Diagram) -> tuple[Any, Any, Any]:
    heel = np.array([area.start, *(angle for angle in curve.heel if area.start < angle < area.end), area.end])
    arm = next((arm for arm in diagram.arms if arm.label == area.arm), None)
    base = np.interp(heel, arm.heel, arm.lever) if arm else np.zeros_like(heel)
    return heel, np.interp(heel, curve.heel, curve.lever), base


def _shaded(area: Area, curve: Curve, diagram: Diagram, fill: str) -> Figure:
    heel, lever, base = _edges(area, curve, diagram)
    x, y = np.r_[heel, heel[::-1]].tolist(), np.r_[lever, base[::-1]].tolist()
    name = msg("Area {label}", label=say(area.label))
    return line(name, x, y, fill, width=0, fill="toself", fillcolor=fill, hoverinfo="skip")


def _centre(area: Area, curve: Curve, diagram: Diagram) -> list[float]:
    heel, lever, base = _edges(area, curve, diagram)
    weights = np.abs(lever - base) + 1e-12
    return [float(np.average(values, weights=weights)) for values in (heel, (lever + base) / 2)]
