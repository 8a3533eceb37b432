"""A page's line plot drawn as SVG, so that the report needs no browser."""

import html
import math
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from vessels.text.language import decimals

WIDTH, LEFT, TOP, RIGHT, BOTTOM = 640, 52, 8, 632, 232
DASHES = {"dash": "7 4", "dot": "2 3", "dashdot": "7 3 2 3"}


def _label(words: str, x: float, y: float, anchor: str = "middle", more: str = "") -> str:
    text = html.escape(html.unescape(words))
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {more}>{text}</text>'


def _stroke(style: dict[str, Any]) -> str:
    dashes = DASHES.get(style.get("dash", ""), "none")
    return f'stroke="{style["color"]}" stroke-width="{0.7 * style["width"]}" stroke-dasharray="{dashes}"'


class Axis:
    def __init__(self, stated: dict[str, Any], values: list[Any], start: float, end: float) -> None:
        known = [value for value in values if value is not None] or [0.0]
        self.low, self.high = stated.get("range") or (min(known) - 0.05, max(known) + 0.05)
        self.title, self.start, self.end = stated["title"]["text"], start, end

    def at(self, value: float) -> float:
        return self.start + (self.end - self.start) * (value - self.low) / ((self.high - self.low) or 1)

    def match(self, other: "Axis") -> None:
        """Widens one of the two, so that a metre is as long on both."""
        scale = max((axis.high - axis.low) / abs(axis.end - axis.start) for axis in (self, other))
        for axis in (self, other):
            middle, half = (axis.low + axis.high) / 2, scale * abs(axis.end - axis.start) / 2
            axis.low, axis.high = middle - half, middle + half

    def ticks(self) -> Iterator[tuple[str, float]]:
        rough = ((self.high - self.low) or 1) / 9
        power = 10 ** math.floor(math.log10(abs(rough)))
        step = next(power * times for times in (1, 2, 5, 10) if power * times >= rough)
        for value in np.arange(math.ceil(self.low / step), self.high / step + 1e-9) * step:
            yield decimals(f"{value + 0.0:g}").replace("-", "−"), self.at(value)


def svg(figure: dict[str, Any]) -> str:
    layout, traces = figure["layout"], [trace for trace in figure["data"] if "visible" not in trace]
    x = Axis(layout["xaxis"], [value for trace in traces for value in trace["x"]], LEFT, RIGHT)
    y = Axis(layout["yaxis"], [value for trace in traces for value in trace["y"]], BOTTOM, TOP)
    if "scaleanchor" in layout["yaxis"]:
        x.match(y)
    frame = f'<rect x="{LEFT}" y="{TOP}" width="{RIGHT - LEFT}" height="{BOTTOM - TOP}" fill="none" stroke="#66757f"/>'
    legend, height = _legend(traces)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" font-family="Libertinus Serif" '
        f'font-size="11"><clipPath id="in">{frame}</clipPath>{"".join(_grid(x, y))}{frame}'
        f'<g clip-path="url(#in)">{"".join(_marks(traces, layout, x, y))}</g>{legend}</svg>'
    )


def _grid(x: Axis, y: Axis) -> Iterator[str]:
    for words, at in x.ticks():
        yield f'<path d="M{at:.1f} {TOP}V{BOTTOM}" stroke="#e4e8eb"/>' + _label(words, at, BOTTOM + 13)
    for words, at in y.ticks():
        colour = "#66757f" if words == "0" else "#e4e8eb"
        yield f'<path d="M{LEFT} {at:.1f}H{RIGHT}" stroke="{colour}"/>' + _label(words, LEFT - 4, at + 4, "end")
    yield _label(x.title, (LEFT + RIGHT) / 2, BOTTOM + 28)
    yield _label(y.title, -(TOP + BOTTOM) / 2, 12, more='transform="rotate(-90)"')


def _marks(traces: list[dict[str, Any]], layout: dict[str, Any], x: Axis, y: Axis) -> Iterator[str]:
    for trace in traces:
        path, pen = "", "M"
        for across, up in zip(trace["x"], trace["y"], strict=True):
            path, pen = (path, "M") if up is None else (f"{path}{pen}{x.at(across):.1f} {y.at(up):.1f}", "L")
            if up is not None and "markers" in trace["mode"]:
                yield f'<circle cx="{x.at(across):.1f}" cy="{y.at(up):.1f}" r="2" fill="{trace["line"]["color"]}"/>'
        if "lines" in trace["mode"] and path:
            yield f'<path d="{path}" fill="{trace.get("fillcolor", "none")}" {_stroke(trace["line"])}/>'
        if trace["mode"] == "text":
            for across, up, words in zip(trace["x"], trace["y"], trace["text"], strict=True):
                yield _label(
                    re.sub("<[^>]*>", "", words.partition("<br>")[0]), x.at(across), y.at(up) + 2, more='font-size="7"'
                )
    for shape in layout.get("shapes", ()):
        yield f'<path d="M{x.at(shape["x0"]):.1f} {TOP}V{BOTTOM}" {_stroke(shape["line"])}/>'
    for note in layout.get("annotations", ()):
        yield from _note(note, x, y)


def _note(note: dict[str, Any], x: Axis, y: Axis) -> Iterator[str]:
    """Where `plots.labels` put it."""
    across, up = x.at(note.get("ax", note["x"])), y.at(note.get("ay", note["y"]))
    if note["showarrow"]:
        spot = x.at(note["x"]), y.at(note["y"])
        half = 2.6 * len(note["text"])
        start = min(max(spot[0], across - half), across + half), min(max(spot[1], up - 6), up + 6)
        yield f'<path d="M{start[0]:.1f} {start[1]:.1f}L{spot[0]:.1f} {spot[1]:.1f}" stroke="#14212b" stroke-width="0.5"/>'
        yield f'<circle cx="{spot[0]:.1f}" cy="{spot[1]:.1f}" r="1.6"/>'
    anchor, shift = {"left": ("start", 3), "right": ("end", -3), "center": ("middle", 0)}[note["xanchor"]]
    colour = note.get("font", {}).get("color", "#14212b")
    if "bgcolor" in note:  # so that no line strikes it out
        width = 4.8 * len(html.unescape(note["text"]))
        left = across + shift - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        yield f'<rect x="{left:.1f}" y="{up - 5:.1f}" width="{width:.1f}" height="11" fill="#fff" fill-opacity="0.8"/>'
    yield _label(note["text"], across + shift, up + 3.5, anchor, f'fill="{colour}"')


def _legend(traces: list[dict[str, Any]]) -> tuple[str, int]:
    """With the height of the whole drawing, which grows by each row."""
    across, down, keys = LEFT, BOTTOM + 46, ""
    for trace in (trace for trace in traces if trace.get("showlegend", True)):
        if across + (width := 34 + 5.4 * len(trace["name"])) > WIDTH:
            across, down = LEFT, down + 14
        style = {"color": trace["fillcolor"], "width": 12} if "fillcolor" in trace else trace["line"]
        if trace["mode"] == "markers":
            keys += f'<circle cx="{across + 9}" cy="{down - 4}" r="2" fill="{style["color"]}"/>'
        else:
            keys += f'<path d="M{across} {down - 4}h18" {_stroke(style)}/>'
        keys += _label(trace["name"], across + 22, down, "start")
        across += round(width)
    return keys, down + 8
