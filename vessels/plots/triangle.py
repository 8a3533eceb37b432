"""The triangle diagram: a cell for each group of zones, at the height of its length."""

from django.utils.translation import gettext as _

from criteria.messages import msg
from criteria.result.damage import IndexResult, ZoneCase
from vessels.plots.style import GREY, INK, Figure, layout, line, text
from vessels.text.language import decimals

MOST_LABELS = 120


def _cell(zones: list[float], case: ZoneCase) -> tuple[list[float], list[float]]:
    """Every damage whose after end is in the first zone and whose fore end is in the last: its middle, and its length."""
    (a0, a1), (f0, f1) = zones[case.first - 1 : case.first + 1], zones[case.last - 1 : case.last + 1]
    ends = [(a0, a0), (a0, f1), (f1, f1)] if case.first == case.last else [(a0, f0), (a0, f1), (a1, f1), (a1, f0)]
    return [round((aft + fore) / 2, 2) for aft, fore in ends], [round(fore - aft, 2) for aft, fore in ends]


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
        labels.append(f"<b>{case.name}</b><br>" + decimals(f"p {case.p:.3f}<br>s {s:.2f}"))
        note = msg(
            "Zones {name}: p {p:.5f}, s {s:.3f}, lost {lost:.5f}", name=case.name, p=case.p, s=s, lost=case.p * (1 - s)
        )
        notes.append(text(note))
    traces = []
    for (_least, name, colour, shape), (across, up) in zip(bands, outlines, strict=True):
        pattern = {"shape": shape, "bgcolor": colour, "fgcolor": "rgba(20,33,43,0.22)", "solidity": 0.12, "size": 9}
        traces.append(
            line(
                name, across, up, GREY, width=1, fill="toself", fillcolor=colour, fillpattern=pattern, hoverinfo="skip"
            )
        )
    mode = "text" if len(labels) <= MOST_LABELS else "markers"
    words: Figure = {"mode": mode, "text": labels, "hovertext": notes, "hoverinfo": "text", "textfont": {"size": 10}}
    traces.append(line("", xs, ys, INK, showlegend=False, marker={"size": 3}, **words))
    axes = {
        "xaxis": {"tickvals": index.zones, "tickformat": ".1f"},
        "yaxis": {"rangemode": "tozero"},
        "hovermode": "closest",
    }
    return {
        "data": traces,
        "layout": layout(
            _("Middle of the damage, forward of the aft perpendicular (m)"), _("Length of the damage (m)"), **axes
        ),
    }
