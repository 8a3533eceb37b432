"""A result as a workbook, with its numbers as numbers."""

import io
from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.styles import Font

from criteria import Result
from criteria.booklet.glossary import heading
from criteria.readers.workbook.writing import HEAD, append_row
from criteria.result.damage import DamageResult
from criteria.stability.from_declared import UPRIGHT_VALUES
from vessels.text import formatting
from vessels.text.formatting import item_name, status_words
from vessels.text.language import lowered, say

FLOATING = (*UPRIGHT_VALUES, "heel", "downflooding_angle", "deck_edge_angle")
WEIGHT = ("mass", "lcg", "tcg", "vcg", "fsm")
LYING = ("heel", "draught", "trim")
LIMIT = ("draught", "trim", "displacement", "kg", "gm")
Sheet = tuple[str, list[str], list[list[Any]]]


def _headings(names: tuple[str, ...]) -> list[str]:
    return [say(heading(name)) for name in names]


def _values(of: Any, names: tuple[str, ...]) -> list[Any]:
    return [getattr(of, name) for name in names]


def _damage(case: DamageResult) -> list[Any]:
    worst = case.governing
    judged = [say(worst.label), worst.attained, worst.required, worst.unit] if worst else [say(case.reason)]
    return [
        formatting.case_name(case),
        " + ".join(case.spaces),
        status_words(case.status),
        *_values(case, LYING),
        *judged,
    ]


def _sheets(result: Result) -> Iterator[Sheet]:
    each, named = result.conditions, _("Condition")
    axes = _("x is forward from the aft perpendicular, y to port and z up from the baseline. Draughts are moulded.")
    signs = _("Trim is positive by the stern, and heel to starboard.")
    yield (
        _("Summary"),
        [_("Vessel"), _("Verdict"), _("Engine")],
        [[result.vessel, status_words(result.verdict), result.engine], [], [axes], [signs]],
    )
    yield (
        _("Conditions"),
        [named, _("Status"), *_headings(FLOATING)],
        [[c.name, status_words(c.status), *_values(c, FLOATING)] for c in each],
    )
    yield (
        _("Criteria"),
        [
            named,
            _("Criterion"),
            _("Clause"),
            _("Status"),
            _("Attained"),
            "",
            _("Required"),
            _("Margin"),
            _("Unit"),
            _("Reason"),
            "id",
        ],
        [
            [
                name,
                say(k.title),
                say(k.clause),
                status_words(k.status),
                k.attained,
                "≥" if k.limit == "min" else "≤",
                k.required,
                k.margin,
                k.unit,
                say(k.reason),
                k.id,
            ]
            for name, criteria in (
                *((c.name, c.criteria) for c in each),
                *((say(formatting.rule_set_title(i.rule_set)), i.criteria) for i in result.indices),
            )
            for k in criteria
        ],
    )
    yield (
        _("Findings"),
        [_("Kind"), _("Conditions"), _("Finding"), "code"],
        [[status_words(f.severity), "; ".join(f.conditions), say(f.message), f.code] for f in result.findings],
    )
    yield (
        "GZ",
        [named, _("Heel (°)"), "GZ (m)"],
        [[c.name, *point] for c in each if c.gz for point in zip(c.gz.heel, c.gz.lever, strict=True)],
    )
    yield (
        _("Weights and tanks"),
        [named, _("Item"), *_headings(WEIGHT)],
        [[c.name, item_name(item), *_values(item, WEIGHT)] for c in each for item in c.loading],
    )
    head = [
        named,
        _("Case"),
        _("Spaces"),
        _("Status"),
        *_headings(LYING),
        _("Worst criterion"),
        _("Attained"),
        _("Required"),
        _("Unit"),
    ]
    yield _("Damage cases"), head, [[c.name, *_damage(case)] for c in each for case in c.damage]
    head = [
        _("Rule set"),
        _("Zones"),
        "p",
        _("Lost"),
        *(f"s, {lowered(formatting.draught_name(at.name))}" for i in result.indices[:1] for at in i.draughts),
    ]
    yield (
        _("Subdivision index"),
        head,
        [
            [i.rule_set, z.name, z.p, z.lost, *(z.s[at.name] for at in i.draughts)]
            for i in result.indices
            for z in i.cases
        ],
    )
    yield (
        _("Limit curves"),
        [*_headings(LIMIT), _("Governed by")],
        [[*_values(limit, LIMIT), limit.criterion or say(limit.reason)] for limit in result.limiting_kg],
    )


def workbook(result: Result) -> bytes:
    book = Workbook()
    book.remove(book.active)
    for title, head, rows in (sheet for sheet in _sheets(result) if sheet[2]):
        sheet = book.create_sheet(title[:31])
        append_row(sheet, head, Font(bold=True), HEAD)
        for row in rows:
            append_row(sheet, row or [None])
        sheet.freeze_panes = "A2"
        for column in sheet.iter_cols(max_row=min(len(rows) + 1, 40)):
            widest = max(len(cell.value) for cell in column if isinstance(cell.value, str))
            sheet.column_dimensions[column[0].column_letter].width = min(max(widest + 2, 11), 70)
    book.save(content := io.BytesIO())
    return content.getvalue()
