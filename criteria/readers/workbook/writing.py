"""A booklet, or a blank template, as a workbook."""

import io
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Literal, get_args, get_origin

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.cell.cell import Cell as Written
from openpyxl.styles import Alignment, Font, PatternFill

from criteria.booklet.annotations import bare
from criteria.booklet.conditions import Waves
from criteria.booklet.glossary import term
from criteria.messages import Message, msg
from criteria.readers.workbook.layout import MARK, PARTICULARS, ROW_KEY, Cell, Page, entries_at, pages

Say = Callable[[str], str]
VALUE, HINT, EXAMPLE = msg("Value"), msg("Hint"), msg("Example")
# What the workbook names that is no field of a booklet.
OWN_LABELS = {PARTICULARS: msg("Particulars"), ROW_KEY: msg("Entry"), "value": VALUE}
QUIET, HEAD = Font(color="66757F", italic=True, size=9), PatternFill("solid", fgColor="DCE6EE")


def _at(data: Any, path: Any) -> Any:
    for name in path:
        data = data.get(name) if isinstance(data, dict) else None
    return data


def _owners(page: Page, data: dict[str, Any], split: int) -> Iterator[tuple[list[Any], dict[str, Any]]]:
    """Each entry that has rows on this page, after the cells that name it in them."""
    if not page.owner:
        yield [], data
        return
    for number, entry in enumerate(_at(data, page.path[:split]) or [], 1):
        yield [entry.get(page.owner, 0.0 if page.owner == "trim" else number)], entry


def _as_rows(page: Page, held: Any) -> Iterable[Any]:
    match page.shape:
        case "points":
            return held
        case "named":
            return held.items()
        case "levers":
            return zip(held["heel"], held["lever"], strict=True)
    records = held if page.shape == "rows" else [held]
    return [[_at(record, cell.key.split(".")) for cell in page.cells] for record in records]


def _rows(page: Page, data: dict[str, Any]) -> Iterator[list[Any]]:
    split = entries_at(page.path) if page.owner else 0
    for owner, entry in _owners(page, data, split):
        held = _at(entry, page.path[split:])
        if page.path[-1] == "waves" and held == {}:  # it asks for the checks in waves, and so needs its row
            held = {"cycles": Waves().cycles}
        if not held:
            continue
        for row in _as_rows(page, held):
            cells = [*row[:-1], *row[-1]] if page.cells[-1].key == "kn" else list(row)
            yield owner + [_value(cell) for cell in cells]


def _value(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return "; ".join(map(str, value))
    if isinstance(value, float) and float(f"{value:.15g}") != value:
        return repr(value)  # a cell keeps 15 digits of a number, and all of a text
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value


def _term(name: str, parent: str = "") -> tuple[Message, str]:
    return (OWN_LABELS[name], "") if name in OWN_LABELS else term(name, parent)


def _label(key: str, parent: str, say: Say) -> tuple[str, str]:
    *above, name = key.split(".")
    label, unit = _term(name, above[-1] if above else parent)
    return ": ".join([*(say(term(part)[0]) for part in above), say(label)]), unit


def _hint(cell: Cell, say: Say) -> str:
    hints = [say(cell.hint)]
    item = bare(get_args(cell.type)[0]) if get_origin(cell.type) is list else cell.type
    if get_origin(item) is Literal:
        hints.append(", ".join(map(str, get_args(item))))
    elif item is bool:
        hints.append(say(msg("yes, no")))
    if cell.key == "kn":
        hints.append(say(msg("One lever a column, for each angle of the trim.")))
    elif get_origin(cell.type) in (list, tuple):
        hints.append(say(msg("Separate them with semicolons.")))
    return " ".join(filter(None, hints))


def append_row(sheet: Any, row: list[Any], font: Font | None = None, fill: PatternFill | None = None) -> None:
    cells = [
        Written(sheet, value=ILLEGAL_CHARACTERS_RE.sub(" ", value) if isinstance(value, str) else value)
        for value in row
    ]
    for cell in cells:
        cell.data_type = "s" if isinstance(cell.value, str) else cell.data_type  # a name must not run as a formula
        if font:
            cell.font, cell.alignment = font, Alignment(wrap_text=True, vertical="top")
        if fill:
            cell.fill = fill
    sheet.append(cells)


def _particulars(sheet: Any, page: Page, data: dict[str, Any], example: dict[str, Any], say: Say) -> list[int]:
    append_row(sheet, [MARK + page.id, "", say(VALUE), "", say(HINT), say(EXAMPLE)], QUIET)
    for cell in page.cells:
        (label, unit), path = _label(cell.key, "", say), cell.key.split(".")
        append_row(
            sheet, [cell.key, label, _value(_at(data, path)), unit, _hint(cell, say), _value(_at(example, path))]
        )
        sheet.cell(sheet.max_row, 1).font, sheet.cell(sheet.max_row, 3).fill = QUIET, HEAD
    return [30, 44, 22, 8, 70, 20]


def _table(sheet: Any, page: Page, data: dict[str, Any], example: dict[str, Any], say: Say) -> list[int]:
    owner = [Cell(f"{page.path[entries_at(page.path) - 1]}.{page.owner}", str, "")] if page.owner else []
    cells = [*owner, *page.cells]
    headings = [_label(cell.key, page.path[-1], say) for cell in cells]
    append_row(sheet, [MARK + page.id, *(cell.key for cell in cells)], QUIET)
    append_row(
        sheet, ["#", *(f"{label} ({unit})" if unit else label for label, unit in headings)], Font(bold=True), HEAD
    )
    append_row(sheet, [f"# {say(HINT)}", *(_hint(cell, say) for cell in cells)], QUIET)
    append_row(sheet, [f"# {say(EXAMPLE)}", *next(_rows(page, example), [])], QUIET)
    for row in _rows(page, data):
        append_row(sheet, [None, *row])
    sheet.freeze_panes = "B3"
    return [12, *[20] * len(cells)]


def to_workbook(data: dict[str, Any], say: Say = str, example: dict[str, Any] | None = None) -> bytes:
    """`say` translates the labels. Column A and row 1 hold the keys that are read back; any label may be changed."""
    book = Workbook()
    book.remove(book.active)
    for page in pages().values():
        *above, label = (say(_term(name)[0]) for name in page.path[-2:])
        stands_alone = not above or page.path[-2] == "conditions"
        sheet = book.create_sheet(
            re.sub(r"[][:*?/\\]", " ", label if stands_alone else f"{above[0][:15]}, {label}")[:28]
        )
        widths = (_particulars if page.id == PARTICULARS else _table)(sheet, page, data, example or {}, say)
        for index, width in enumerate(widths, 1):
            sheet.column_dimensions[sheet.cell(1, index).column_letter].width = width
    book.save(content := io.BytesIO())
    return content.getvalue()
