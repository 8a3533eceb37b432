"""Hydrostatic and cross curves: ours as lines, and the booklet's own as points."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np
from django.utils.translation import gettext as _

from criteria.audit.tables.against_hull import Cell
from criteria.booklet.glossary import heading, term
from criteria.booklet.tables import CrossCurveTable, HydrostaticRow, key_of
from criteria.messages import Message, joined, msg
from criteria.result.lightship import Inclining
from criteria.stability.curve import Floats
from criteria.stability.printed import KN_HEELS
from vessels.plots.style import COLOURS, DASHES, GREY, RED, Figure, layout, line, text
from vessels.text.axes import Axes
from vessels.text.language import decimals

TABLES = {
    "hydrostatics": msg("hydrostatics"),
    "cross curves": msg("cross curves"),
    "immersion angles": msg("immersion angles"),
    "sounding tables": msg("sounding tables"),
}
PANELS = (("displacement",), ("kmt", "vcb"), ("lcb", "lcf"), ("tpc",), ("mct",))


def _booklets(alone: bool) -> Figure:
    return {"mode": "lines+markers" if alone else "markers", "marker": {"symbol": "circle-open", "size": 6}}


def _in_booklet(label: str) -> Message:
    return msg("{label}, booklet", label=label)


def hydrostatic_figures(
    ours: Sequence[HydrostaticRow], theirs: Sequence[HydrostaticRow], shown: Axes | None = None
) -> list[Figure]:
    figures, shown = [], shown or Axes()
    for names in PANELS:
        traces = []
        for name, colour, dash in zip(names, COLOURS, DASHES, strict=False):
            label = term(name)[0]
            for rows, title, style in ((ours, label, {}), (theirs, _in_booklet(label), _booklets(not ours))):
                given = [row for row in rows if getattr(row, name) is not None]
                cells = sorted((row.draught, shown.value(name, getattr(row, name)) or 0.0) for row in given)
                if cells:
                    draughts, values = np.round(cells, 3).T.tolist()
                    traces.append(line(title, values, draughts, colour, dash, **style))
        if traces:
            axes = layout(joined(", ", map(heading, names)), heading("draught"), hovermode="closest", showlegend=True)
            figures.append({"data": traces, "layout": axes})
    return figures


def cross_curves_figure(
    rows: Sequence[HydrostaticRow], levers: Floats, theirs: CrossCurveTable | None
) -> Figure | None:
    traces, key = [], key_of(theirs.rows) if theirs else "displacement"
    heels = sorted({*(KN_HEELS if len(rows) else ()), *(theirs.heel if theirs else ())} - {0})
    for heel, colour in zip(heels, cycle(COLOURS)):
        group: Figure = {"legendgroup": str(heel)}
        angle = decimals(f"{heel:g}°")
        if drawn := len(rows) > 0 and heel in KN_HEELS:
            kn = [None if np.isnan(value) else round(value, 3) for value in levers[:, KN_HEELS.index(heel)].tolist()]
            traces.append(line(angle, [round(getattr(row, key), 3) for row in rows], kn, colour, **group))
        if theirs and heel in theirs.heel:
            at, kn = np.array(
                sorted((getattr(row, key), row.kn[theirs.heel.index(heel)]) for row in theirs.rows)
            ).T.tolist()
            traces.append(
                line(_in_booklet(angle), at, kn, colour, showlegend=not drawn, **_booklets(not drawn), **group)
            )
    return {"data": traces, "layout": layout(heading(key), "KN (m)", hovermode="closest")} if traces else None


def deviation_figures(cells: Sequence[Cell]) -> list[Figure]:
    """A plot for each column. Tanks differ in size, so theirs are in shares of the tolerance."""
    columns: dict[tuple[str, str], dict[str, list[Cell]]] = {}
    for cell in sorted(cells, key=lambda cell: cell.at):
        columns.setdefault((cell.table, cell.quantity), {}).setdefault(cell.series, []).append(cell)
    figures = []
    for (table, name), series in columns.items():
        traces, first = [], next(iter(series.values()))
        in_tanks = first[0].trim is None
        for (label, run), colour in zip(series.items(), cycle(COLOURS)):
            gaps = [round((cell.stated - cell.found) / (cell.allowed if in_tanks else 1), 4) for cell in run]
            marker = {
                "symbol": ["x" if cell.size > 1 else "circle" for cell in run],
                "size": [9 if cell.size > 1 else 4 for cell in run],
            }
            at = [text(label) if name == "volume" else cell.at for cell in run]
            traces.append(
                line(label or msg("Deviation"), at, gaps, colour, mode="lines+markers", width=1, marker=marker)
            )
        shapes = []
        for sign in (1, -1):
            style = {"color": RED, "dash": "dot", "width": 1}
            if in_tanks:
                shapes.append(
                    {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": sign, "y1": sign, "line": style}
                )
            else:
                traces.append(
                    line(
                        msg("Tolerance"), [c.at for c in first], [sign * c.allowed for c in first], RED, "dot", width=1
                    )
                )
        across = "" if name == "volume" else heading(first[0].key)
        up = msg("Share of the tolerance") if in_tanks else heading(name)
        title = {"text": text(joined(", ", [term(name)[0], TABLES[table]])), "font": {"size": 13}}
        figures.append(
            {
                "data": traces,
                "layout": layout(across, up, title=title, shapes=shapes, showlegend=False, hovermode="closest"),
            }
        )
    return figures


def inclining_figures(test: Inclining) -> list[Figure]:
    """The readings about their fitted line, and how far each lies from it."""
    ends = [min(r.moment for r in test.readings), max(r.moment for r in test.readings)]
    fitted = [line(msg("Fitted line"), ends, [test.intercept + test.slope * end for end in ends], GREY, width=1)]
    residuals = []
    for name, colour, symbol in zip(
        dict.fromkeys(r.pendulum for r in test.readings),
        cycle(COLOURS),
        cycle(("circle-open", "x-thin-open", "square-open")),
    ):
        own = [reading for reading in test.readings if reading.pendulum == name]
        style: Figure = {
            "mode": "markers",
            "marker": {"symbol": symbol, "size": 9},
            "text": [text(msg("after move {number}", number=r.move)) for r in own],
        }
        fitted.append(line(name, [r.moment for r in own], [r.tangent for r in own], colour, **style))
        residuals.append(line(name, [r.move for r in own], [r.residual for r in own], colour, **style))
    return [
        {"data": fitted, "layout": layout(_("Heeling moment (t·m)"), _("Tangent of heel"), hovermode="closest")},
        {
            "data": residuals,
            "layout": layout(_("Move"), _("Residual of the tangent"), yaxis={"exponentformat": "none"}),
        },
    ]


def quick_figure(series: dict[str, list[float]]) -> Figure | None:
    """An imported table's first column against its others: a slip shows as a kink."""
    if not series:
        return None
    (key, x), *others = series.items()
    names = [f"{name[3:]}°" if name.startswith("kn:") else heading(name) for name, _values in others]
    traces = [
        line(name, x, y, colour, width=1, mode="lines+markers", marker={"size": 3})
        for name, (_key, y), colour in zip(names, others, cycle(COLOURS))
    ]
    is_kn = others[0][0].startswith("kn:")
    return {
        "data": traces,
        "layout": layout(heading(key), "KN (m)" if is_kn else joined(", ", names), showlegend=False),
    }
