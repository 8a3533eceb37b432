"""A result as a workbook, with its numbers as numbers."""

import io
from typing import Any

from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.styles import Font

from criteria import Result
from criteria.booklet.glossary import heading
from criteria.readers.workbook.writing import HEAD, append_row
from criteria.result import scope_words
from criteria.result.criterion import Criterion
from criteria.result.damage import DamageResult, IndexResult
from criteria.result.limits import LimitingKg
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


def _unit(criterion: Criterion) -> str:
    return _("Number") if criterion.unit == "count" else criterion.unit


def _summary(result: Result) -> Sheet:
    axes = _("x is forward from the aft perpendicular, y to port and z up from the baseline. Draughts are moulded.")
    signs = _("Trim is positive by the stern, and heel to starboard.")
    rows = [[result.vessel, status_words(result.verdict), result.engine], []]
    rows += [[formatting.scope_name(each.id), status_words(each.status), say(each.reason)] for each in result.scopes]
    if not result.scopes:
        rows.append([say(scope_words.NOT_RECORDED)])
    return _("Summary"), [_("Vessel"), _("Verdict"), _("Engine")], [*rows, [], [axes], [signs]]


def _assumptions(result: Result) -> Sheet:
    rows = [[say(each.message), "; ".join(each.conditions), each.id] for each in result.assumptions]
    return _("Assumptions"), [_("Assumption"), _("Conditions"), "id"], rows


def _conditions(result: Result) -> Sheet:
    rows = [[each.name, status_words(each.status), *_values(each, FLOATING)] for each in result.conditions]
    return _("Conditions"), [_("Condition"), _("Status"), *_headings(FLOATING)], rows


def _criteria(result: Result) -> Sheet:
    def row(owner: str, each: Criterion) -> list[Any]:
        named = [owner, say(each.title), say(each.clause), status_words(each.status)]
        judged = [each.attained, "≥" if each.limit == "min" else "≤", each.required, each.margin, _unit(each)]
        return [*named, *judged, say(each.reason), each.id]

    head = [_("Condition"), _("Criterion"), _("Clause"), _("Status")]
    head += [_("Attained"), "", _("Required"), _("Margin"), _("Unit"), _("Reason"), "id"]
    rows = [row(condition.name, each) for condition in result.conditions for each in condition.criteria]
    rows += [row(_title(index), each) for index in result.indices for each in index.criteria]
    return _("Criteria"), head, rows


def _findings(result: Result) -> Sheet:
    rows = [[status_words(f.severity), "; ".join(f.conditions), say(f.message), f.code] for f in result.findings]
    return _("Findings"), [_("Kind"), _("Conditions"), _("Finding"), "code"], rows


def _levers(result: Result) -> Sheet:
    curves = [(each.name, each.gz) for each in result.conditions if each.gz]
    rows = [[name, heel, lever] for name, gz in curves for heel, lever in zip(gz.heel, gz.lever, strict=True)]
    return "GZ", [_("Condition"), _("Heel (°)"), "GZ (m)"], rows


def _weights(result: Result) -> Sheet:
    rows = [[each.name, item_name(item), *_values(item, WEIGHT)] for each in result.conditions for item in each.loading]
    return _("Weights and tanks"), [_("Condition"), _("Item"), *_headings(WEIGHT)], rows


def _damage_cases(result: Result) -> Sheet:
    def row(case: DamageResult) -> list[Any]:
        worst = case.governing
        named = [formatting.case_name(case), " + ".join(case.spaces), status_words(case.status)]
        judged = [say(worst.label), worst.attained, worst.required, _unit(worst)] if worst else [say(case.reason)]
        return [*named, *_values(case, LYING), *judged]

    head = [_("Condition"), _("Case"), _("Spaces"), _("Status"), *_headings(LYING)]
    head += [_("Worst criterion"), _("Attained"), _("Required"), _("Unit")]
    return _("Damage cases"), head, [[each.name, *row(case)] for each in result.conditions for case in each.damage]


def _title(index: IndexResult) -> str:
    return say(formatting.rule_set_title(index.rule_set))


def _zones(result: Result) -> Sheet:
    draughts = result.subdivision.draughts if result.subdivision else []
    head = [_("Rule set"), _("Zones"), "p", _("Lost")]
    head += [f"s, {lowered(formatting.draught_name(at.name))}" for at in draughts]
    rows = [
        [_title(index), case.name, case.p, case.lost, *(case.s[at.name] for at in index.draughts)]
        for index in result.indices
        for case in index.cases
    ]
    return _("Subdivision index"), head, rows


def _limits(result: Result) -> Sheet:
    def governed_by(limit: LimitingKg) -> str:
        return say(next((each.label for each in limit.criteria if each.id == limit.criterion), limit.reason))

    rows = [[*_values(limit, LIMIT), governed_by(limit)] for limit in result.limiting_kg]
    return _("Limit curves"), [*_headings(LIMIT), _("Governed by")], rows


SHEETS = (_summary, _assumptions, _conditions, _criteria, _findings, _levers, _weights, _damage_cases, _zones, _limits)


def workbook(result: Result) -> bytes:
    book = Workbook()
    book.remove(book.active)
    for title, head, rows in (make(result) for make in SHEETS):
        if not rows:
            continue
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
