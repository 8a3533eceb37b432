"""Limit curves against draught, with the booklet's conditions on them."""

from collections.abc import Callable, Sequence
from itertools import cycle

from criteria.messages import msg
from criteria.phrases import trim_words
from criteria.result.condition import ConditionResult
from criteria.result.limits import LimitingKg
from vessels.plots.style import COLOURS, DASHES, GREY, INK, RED, Figure, layout, line, text
from vessels.text.language import say

Value = Callable[[LimitingKg, float], float]


def limit_figures(limits: Sequence[LimitingKg], trim: float, conditions: Sequence[ConditionResult]) -> list[Figure]:
    kgs = [
        (c, c.vcg + (c.free_surface_correction or 0)) for c in conditions if c.draught is not None and c.vcg is not None
    ]
    gms = [(c, c.gm) for c in conditions if c.draught is not None and c.gm is not None]
    return [
        _figure(limits, trim, lambda _, kg: kg, kgs, msg("Highest fluid KG (m)")),
        _figure(limits, trim, lambda limit, kg: (limit.kmt or 0) - kg, gms, msg("Least GM (m)")),
    ]


def _figure(
    limits: Sequence[LimitingKg], trim: float, value: Value, points: list[tuple[ConditionResult, float]], title: str
) -> Figure:
    def drawn(
        name: str, pairs: Sequence[tuple[LimitingKg, float | None]], colour: str, dash: str, **more: object
    ) -> Figure:
        pairs = sorted(pairs, key=lambda pair: pair[0].draught)
        values = [None if kg is None else round(value(limit, kg), 3) for limit, kg in pairs]
        return line(name, [limit.draught for limit, _ in pairs], values, colour, dash, **more)

    rows = [limit for limit in limits if limit.trim == trim]
    labels = {found.id: say(found.label) for limit in rows for found in limit.criteria if found.kg is not None}
    traces = [
        drawn(label, [(r, next((c.kg for c in r.criteria if c.id == name), None)) for r in rows], colour, dash, width=1)
        for (name, label), colour, dash in zip(labels.items(), cycle(COLOURS[:-1]), cycle(DASHES))
    ]
    for other in sorted({limit.trim for limit in limits} - {trim}):
        pairs = [(limit, limit.kg) for limit in limits if limit.trim == other]
        name = msg("Envelope, {trim}", trim=trim_words(other))
        traces.append(drawn(name, pairs, GREY, "solid", visible="legendonly"))
    traces.append(
        drawn(msg("Envelope"), [(limit, limit.kg) for limit in rows], INK, "solid", width=3, mode="lines+markers")
    )
    if declared := [(limit, limit.declared_kg) for limit in rows if limit.declared_kg is not None]:
        traces.append(drawn(msg("Booklet's limit"), declared, RED, "dash", mode="lines+markers"))
    symbols = ["diamond" if condition.status == "pass" else "x" for condition, _ in points]
    style: Figure = {
        "mode": "markers",
        "marker": {"symbol": symbols, "size": 11},
        "text": [text(c.name) for c, _ in points],
    }
    traces.append(
        line(msg("Conditions"), [c.draught for c, _ in points], [round(v, 3) for _, v in points], COLOURS[0], **style)
    )
    return {"data": traces, "layout": layout(msg("Draught (m)"), title, hovermode="closest")}
