"""Our own workbook back to booklet data."""

from datetime import date
from typing import Any, get_args, get_origin

from criteria.booklet.annotations import bare
from criteria.booklet.errors import BookletError, Problem, refuse_if_too_many
from criteria.booklet.glossary import term
from criteria.messages import msg, sentences
from criteria.phrases import fold, nearest_name
from criteria.readers import places
from criteria.readers.dates import typed_date
from criteria.readers.numbers import decimal_mark_of, in_per_cent, is_comment, typed_number
from criteria.readers.sheets import Sheet
from criteria.readers.workbook.layout import MARK, PARTICULARS, ROW_KEY, Page, entries_at, pages

TOP = 20
TRUTH = {"yes": True, "evet": True, "true": True, "no": False, "hayir": False, "false": False}


def is_ours(sheet: Sheet) -> bool:
    return _mark_in(sheet) is not None


def _mark_in(sheet: Sheet) -> tuple[int, int] | None:
    """The row and the column. A title may have been put above it."""
    cells = ((at, *each) for at, row in enumerate(sheet.rows[:TOP]) for each in enumerate(row[:TOP]))
    return next(((at, column) for at, column, cell in cells if str(cell).startswith(MARK)), None)


def _has_lost_its_mark(sheet: Sheet) -> bool:
    """It still has our keys or our rows of hints, which a sheet of the user's own working has not."""
    firsts = [str(row[0]) for row in sheet.rows[:TOP] if row]
    keys = {cell.key for cell in pages()[PARTICULARS].cells if "." in cell.key}
    return sum(first == "#" or first.startswith("# ") for first in firsts) >= 2 or bool(keys.intersection(firsts))


def from_workbook(sheets: list[Sheet]) -> dict[str, Any]:
    """Raises BookletError with the cells that cannot be read."""
    reader = _Reader()
    by_id = reader.marked(sheets)
    for name, page in pages().items():
        if name in by_id:
            sheet, top = by_id[name]
            reader.mark = decimal_mark_of(cell for row in sheet.rows for cell in row if isinstance(cell, str))
            read = reader.particulars if name == PARTICULARS else reader.table
            read(page, sheet, top)
    if reader.problems:
        raise BookletError(reader.problems)
    return reader.data


def _inside(data: dict[str, Any], path: Any) -> dict[str, Any]:
    for name in path:
        data = data.setdefault(name, {})
    return data


def _is_empty(cell: Any) -> bool:
    return cell is None or not str(cell).strip()


class _Reader:
    def __init__(self) -> None:
        self.data: dict[str, Any] = {"format": 1}
        self.problems: list[Problem] = []
        self.mark: str | None = None

    def note(self, problem: Problem) -> None:
        self.problems.append(problem)
        refuse_if_too_many(self.problems)

    def marked(self, sheets: list[Sheet]) -> dict[str, tuple[Sheet, int]]:
        """Each page's sheet, and the index of its row of keys. A sheet passed over would lose its figures in silence."""
        found: dict[str, tuple[Sheet, int]] = {}
        altered = msg("The keys in row 1 or column A were changed or moved. Copy them from a fresh workbook.")
        for sheet in sheets:
            if (mark := _mark_in(sheet)) is None:
                if _has_lost_its_mark(sheet):
                    self.note(Problem(sheet.place(0), altered))
                continue
            top, column = mark
            name = str(sheet.rows[top][column]).removeprefix(MARK).strip()
            above = [row for row in sheet.rows[:top] if any(isinstance(cell, int | float) for cell in row[1:])]
            if column or name not in pages() or above:
                self.note(Problem(sheet.place(top), altered))
            elif name in found:
                message = msg("This is a copy of the sheet “{sheet}”. Keep one of them.", sheet=found[name][0].name)
                self.note(Problem(sheet.place(top), message))
            else:
                found[name] = sheet, top
        return found

    def value(self, cell: Any, kind: Any) -> Any:
        if get_origin(kind) in (list, tuple):
            parts = cell if isinstance(cell, list) else [part.strip() for part in str(cell).split(";") if part.strip()]
            return [self.value(part, bare(get_args(kind)[0])) for part in parts]
        text = f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()
        if kind in (int, float) or get_args(kind) == (1,):
            number = typed_number(text, self.mark if "," in text else None) if isinstance(cell, str) else float(cell)
            return int(number) if kind is not float and number.is_integer() else number
        if kind is date:
            return typed_date(text)
        return TRUTH.get(fold(text), text) if kind is bool else text

    def put(self, row: dict[str, Any], key: str, cell: Any, kind: Any, place: str) -> None:
        try:
            if not _is_empty(cell):
                *above, name = key.split(".")
                _inside(row, above)[name] = self.value(in_per_cent(cell) if name == "percent" else cell, kind)
        except ValueError as error:
            self.note(Problem(place, str(error)))

    def particulars(self, page: Page, sheet: Sheet, top: int) -> None:
        kinds = {cell.key: cell.type for cell in page.cells}
        for index, row in enumerate(sheet.rows[top + 1 :], top + 1):
            if len(row) > 2 and not _is_empty(row[2]):
                if row[0] in kinds:
                    place = places.within(sheet.place(index), places.column("C"))
                    self.put(self.data, row[0], row[2], kinds[row[0]], place)
                else:
                    message = sentences(msg("Column A names no field."), nearest_name(str(row[0]), kinds))
                    self.note(Problem(sheet.place(index), message))

    def table(self, page: Page, sheet: Sheet, top: int) -> None:
        kinds, keys = {cell.key: cell.type for cell in page.cells}, [str(key) for key in sheet.rows[top]]
        split, owner = entries_at(page.path) if page.owner else 0, None
        columns = [places.column(key or number) for number, key in enumerate(keys, 1)]
        for index, cells in enumerate(sheet.rows[top + 1 :], top + 1):
            if is_comment(str(cells[0])) or all(map(_is_empty, cells)):
                continue
            row: dict[str, Any] = {}
            row_place = sheet.place(index)
            for column, (key, cell) in enumerate(zip(keys, cells, strict=False)):
                place = places.within(row_place, columns[column])
                if key == "kn":
                    self.put(row, key, [lever for lever in cells[column:] if not _is_empty(lever)], kinds[key], place)
                    break
                if key in kinds:
                    self.put(row, key, cell, kinds[key], place)
                elif column == 1 and page.owner:
                    self.put(row, "owner", cell, {"trim": float, ROW_KEY: int}.get(page.owner, str), place)
                elif not _is_empty(cell):
                    self.note(Problem(place, msg("This column has no field named in row 1. Move or clear its value.")))
            owner = row.pop("owner", owner)  # a merged cell gives it once for many rows
            entry = self.entry(page, split, owner, row_place) if page.owner else self.data
            if entry is not None:
                self.store(page, _inside(entry, page.path[split:-1]), row)

    def entry(self, page: Page, split: int, owner: Any, place: str) -> dict[str, Any] | None:
        entries = _inside(self.data, page.path[: split - 1]).setdefault(page.path[split - 1], [])
        keys = [
            entry.get(page.owner, 0.0 if page.owner == "trim" else number) for number, entry in enumerate(entries, 1)
        ]
        if owner in keys:
            return entries[keys.index(owner)]
        if page.owner == "trim":
            entries.append({"trim": owner or 0.0})
            return entries[-1]
        absent = msg(
            "“{name}” is not on the sheet “{sheet}”.", name=str(owner or ""), sheet=term(page.path[split - 1])[0]
        )
        self.note(Problem(place, sentences(absent, nearest_name(str(owner), map(str, keys)))))
        return None

    @staticmethod
    def store(page: Page, parent: dict[str, Any], row: dict[str, Any]) -> None:
        name = page.path[-1]
        if page.shape == "one":
            parent.setdefault(name, {}).update(row)
        elif page.shape == "named":
            parent.setdefault(name, {})[row.get("name", "")] = row.get("value")
        elif page.shape == "levers":
            for key in ("heel", "lever"):
                parent.setdefault(name, {}).setdefault(key, []).append(row.get(key))
        else:
            parent.setdefault(name, []).append(
                [row.get(cell.key) for cell in page.cells] if page.shape == "points" else row
            )
