"""The triangle diagram: a cell for each group of zones, at the height of its length."""

from typing import NamedTuple

import numpy as np
from django.utils.translation import gettext as _

from criteria.messages import msg
from criteria.result.damage import IndexResult, ZoneCase
from vessels.plots.labels import Room, size_of
from vessels.plots.style import GREY, INK, Figure, layout, line, text
from vessels.text.language import decimals

SMALLEST, FONT = (820.0, 370.0), 10  # pixels inside the axes: on a narrower screen the page scrolls it


def _cell(zones: list[float], case: ZoneCase) -> tuple[list[float], list[float]]:
    """Every damage whose after end is in the first zone and whose fore end is in the last: its middle, and its length."""
    (a0, a1), (f0, f1) = zones[case.first - 1 : case.first + 1], zones[case.last - 1 : case.last + 1]
    ends = [(a0, a0), (a0, f1), (f1, f1)] if case.first == case.last else [(a0, f0), (a0, f1), (a1, f1), (a1, f0)]
    return [round((aft + fore) / 2, 2) for aft, fore in ends], [round(fore - aft, 2) for aft, fore in ends]


class _Label(NamedTuple):
    name: str
    figures: str
    lost: float
    x: list[float]
    y: list[float]
    """The corners of its cell."""


def _fitted(labels: list[_Label], room: Room) -> list[str]:
    """With its figures where the cell is large, its name alone where it is small, and else nothing but on pointing."""
    fitted = [""] * len(labels)
    for place, label in sorted(enumerate(labels), key=lambda pair: -pair[1].lost):
        corners = room.pixels(np.c_[label.x, label.y])
        centre, extent = corners.mean(axis=0), np.ptp(corners, axis=0)
        for words in (f"{label.name}<br>{label.figures}", label.name):
            size = np.array(size_of(words, FONT))
            if np.all(size <= extent * (0.8 if "<br>" in words else 1)) and room.is_free(centre, size):
                room.take(centre, size)
                fitted[place] = words
                break
    return fitted


def _apart(zones: list[float], room: Room) -> list[float]:
    """The bulkheads whose figures have room along the axis."""
    kept = zones[:1]
    for zone in zones[1:]:
        if (zone - kept[-1]) * room.scale[0] >= size_of(f"{zone:.1f}")[0] + 2:
            kept.append(zone)
    return kept


def triangle(index: IndexResult, draught: str | None) -> Figure:
    """A cell that loses index is hatched, as well as coloured and labelled."""
    weights = {each.name: each.weight for each in index.draughts}
    bands = [
        (0.9995, _("s = 1"), "#cfe8d5", ""),
        (0.5, _("s from 0.5 to 1"), "#fff2d1", "."),
        (0.0005, _("s under 0.5"), "#ffd9a8", "/"),
        (-1.0, _("s = 0"), "#f3b4ae", "x"),
    ]
    outlines: list[tuple[list[float | None], list[float | None]]] = [([], []) for _band in bands]
    xs, ys, labels, notes = [], [], [], []
    for case in index.cases:
        s = case.s[draught] if draught else sum(weight * case.s[name] for name, weight in weights.items())
        (x, y), band = _cell(index.zones, case), next(i for i, (least, *_rest) in enumerate(bands) if s > least)
        outlines[band][0].extend([*x, x[0], None])
        outlines[band][1].extend([*y, y[0], None])
        xs.append(sum(x) / len(x))
        ys.append(sum(y) / len(y))
        labels.append(_Label(case.name, decimals(f"p {case.p:.3f}<br>s {s:.2f}"), case.p * (1 - s), x, y))
        note = msg(
            "Zones {name}: p {p:.5f}, s {s:.3f}, lost {lost:.5f}", name=case.name, p=case.p, s=s, lost=case.p * (1 - s)
        )
        notes.append(text(note))
    traces = []
    for (_least, name, colour, shape), (aft, rise) in zip(bands, outlines, strict=True):
        pattern = {"shape": shape, "bgcolor": colour, "fgcolor": "rgba(20,33,43,0.22)", "solidity": 0.12, "size": 9}
        traces.append(
            line(name, aft, rise, GREY, width=1, fill="toself", fillcolor=colour, fillpattern=pattern, hoverinfo="skip")
        )
    spare = 0.015 * (index.zones[-1] - index.zones[0])
    across = index.zones[0] - spare, index.zones[-1] + spare
    up = 0.0, 1.02 * max((max(label.y) for label in labels), default=1.0)
    room = Room(across, up, SMALLEST)
    words: Figure = {"text": _fitted(labels, room), "hovertext": notes, "hoverinfo": "text", "textfont": {"size": FONT}}
    traces.append(line("", xs, ys, INK, showlegend=False, mode="text", **words))
    axes = {
        "xaxis": {"range": across, "tickvals": _apart(index.zones, room), "tickformat": ".1f", "tickangle": 0},
        "yaxis": {"range": up},
        "hovermode": "closest",
    }
    return {
        "data": traces,
        "layout": layout(
            _("Middle of the damage, forward of the aft perpendicular (m)"), _("Length of the damage (m)"), **axes
        ),
    }
