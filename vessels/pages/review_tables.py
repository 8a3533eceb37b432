"""One of the booklet's own tables, figure by figure, with each finding under the row that it is about."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import urlencode

from criteria.booklet.glossary import term
from criteria.booklet.model import Booklet
from criteria.booklet.tables import SoundingRow, in_step
from criteria.messages import joined, msg
from criteria.phrases import trim_words
from criteria.result.findings import Finding
from vessels.pages.lookup import findings_about, revision_for
from vessels.pages.review_axes import axes_for
from vessels.services import ships
from vessels.text import formatting
from vessels.text.axes import Axes
from vessels.text.language import say

Figures = dict[str, float | None]
MOST_PLACES = 4


@dataclass(frozen=True)
class Table:
    kind: str
    title: str
    rows: list[Figures]
    source: str | None
    trim: float | None = None
    tank: str = ""

    @property
    def query(self) -> str:
        return urlencode({"table": self.kind} | ({"tank": self.tank} if self.tank else {"trim": str(self.trim or 0.0)}))

    def is_named(self, kind: str | None, trim: float | None, tank: str) -> bool:
        return kind == self.kind and (tank == self.tank if self.tank else trim == self.trim)


@dataclass
class Line:
    cells: list[tuple[str, str]]
    """Each column's name, and its figure."""
    findings: list[Finding] = field(default_factory=list)
    columns: set[str] = field(default_factory=set)
    """Those that the findings are about."""


def tables_of(booklet: Booklet) -> Iterator[Table]:
    for kind in ("hydrostatics", "cross_curves", "immersion_angles"):
        for each in sorted(getattr(booklet, kind), key=lambda table: table.trim):
            rows = [_figures(row, getattr(each, "heel", ())) for row in each.rows]
            title = joined(", ", [term(kind)[0], trim_words(each.trim)])
            yield Table(kind, title, rows, booklet.cited(each.source), trim=each.trim)
    for space in booklet.spaces:
        if space.table:
            title = msg("Sounding table of “{name}”", name=space.name)
            yield Table("soundings", title, _soundings(space.table), booklet.cited(space.source), tank=space.name)


def _figures(row: Any, heels: Sequence[float]) -> Figures:
    figures = row.model_dump()
    levers = figures.pop("kn", ())
    return figures | {f"kn:{heel:g}": lever for heel, lever in zip(heels, levers, strict=True)}


def _soundings(rows: list[SoundingRow]) -> list[Figures]:
    capacity = in_step(rows)[-1].volume or 1.0
    figures = []
    for row in rows:
        stated = row.model_dump() | (dict.fromkeys(("lcg", "tcg", "vcg")) if row.is_placeholder else {})
        figures.append({"level": row.level, "percent": round(100 * row.volume / capacity, 1)} | stated)
    return figures


def _heading(name: str, axes: Axes) -> tuple[str, str]:
    if name.startswith("kn:"):
        return say(msg("KN at {heel:g}°", heel=float(name[3:]))), "m"
    label, unit = term(name, "rows")
    return say(label), ", ".join(filter(None, (unit, say(axes.sense(name)))))


def _written(values: list[float | None]) -> list[str]:
    """To as many places as the booklet gives."""
    given = [value for value in values if value is not None]
    enough = (places for places in range(MOST_PLACES) if all(abs(round(v, places) - v) < 1e-9 for v in given))
    places = next(enough, MOST_PLACES)
    return [formatting.cell(value, places) for value in values]


def nearest_row(rows: Sequence[Figures], key: str, at: float | None) -> int | None:
    if at is None:
        return None
    gaps = [(abs(value - at), index) for index, row in enumerate(rows) if (value := row.get(key)) is not None]
    return min(gaps)[1] if gaps else None


def number_in(request: HttpRequest, name: str) -> float | None:
    try:
        value = float(request.GET.get(name, ""))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def table(request: HttpRequest, pk: int) -> HttpResponse:
    revision, asked = revision_for(request, pk), request.GET
    if not (tables := list(tables_of(ships.ship_of(revision).stated))):
        raise Http404
    named = (
        each for each in tables if each.is_named(asked.get("table"), number_in(request, "trim"), asked.get("tank", ""))
    )
    shown, axes = next(named, tables[0]), axes_for(request, revision)
    names = [name for name in shown.rows[0] if any(row[name] is not None for row in shown.rows)]
    columns = [_written([axes.value(name, row[name]) for row in shown.rows]) for name in names]
    lines = [Line(list(zip(names, figures, strict=True))) for figures in zip(*columns, strict=True)]
    of_the_whole = []
    for finding in findings_about(revision, "tables."):
        if not (cell := finding.cell) or not shown.is_named(cell.table, cell.trim, cell.tank):
            continue
        if (index := nearest_row(shown.rows, cell.key, cell.at)) is None:
            of_the_whole.append(finding)
        else:
            lines[index].findings.append(finding)
            lines[index].columns.add(cell.column)
    context = {
        "revision": revision,
        "tab": "curves",
        "tables": tables,
        "table": shown,
        "headings": [_heading(name, axes) for name in names],
        "lines": lines,
        "of_the_whole": of_the_whole,
        "chosen": nearest_row(shown.rows, asked.get("key", ""), number_in(request, "at")),
    }
    return render(request, "review/table.html", context)
