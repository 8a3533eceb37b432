"""Cells from OCR that their own table puts in doubt. Each is read again, and asked about if that does not settle it."""

import re
from collections import Counter

import numpy as np

from criteria.messages import msg, plural
from criteria.phrases import listing
from criteria.readers import places
from criteria.readers.cells import Mark, Printed, around
from criteria.readers.numbers import typed_number
from criteria.readers.pdf import ocr
from criteria.readers.yard.blocks import WORDS, Block, Column, is_blank
from criteria.readers.yard.questions import Dialogue
from criteria.readers.yard.record import Kind

SMOOTH = ("hydrostatics", "cross_curves", "immersion_angles", "soundings", "wind_areas")
KEYS = ("draught", "level", "ullage", "displacement")
NUMBER = re.compile(r"[-−]?[0-9]*(?P<decimals>[.,][0-9]+)?(?<=[0-9])[%a-zA-Z]?")
MOST_DOUBTS = 60


def recheck(block: Block, kind: Kind, content: bytes, file: str, dialogue: Dialogue) -> bool:
    """Mends the block's cells. Returns whether all of them are settled."""
    columns = [column for column in block.columns if column.field and column.field not in WORDS]
    key = next((column for name in KEYS for column in columns if column.field == name), None)
    mended, is_settled, count = [], True, 0
    for column in sorted(columns, key=lambda column: column is not key):
        line = _Line(column, key if kind in SMOOTH else None)
        marks = {row: mark for row in line.doubts() if (mark := _mark(block, column, row))}
        count += len(marks)
        again = ocr.read_again(content, list(marks.values())) if marks and count <= MOST_DOUBTS else {}
        for row, mark in marks.items():
            place, first = places.within(block.places[row], places.column(f"“{column.header}”")), column.cells[row]
            votes = Counter(text for text in again.get(mark, []) if line.accepts(row, text)).most_common(2)
            if len(votes) == 1 and votes[0][1] >= (2 if line.is_smooth else 4):
                text = votes[0][0]
                mended += [place] if text != first else []
            elif is_blank(first) and again.get(mark) and not any(re.search("[0-9]", each) for each in again[mark]):
                continue
            else:
                message = msg(
                    "This cell of the scan was read as “{text}”, which is in doubt. What does it say?", text=first
                )
                text = dialogue.ask(f"cell.{file}.{mark}", message, {}, file, place, mark) or ""
                is_settled &= bool(text)
            column.cells[row] = Printed(text or (first if NUMBER.fullmatch(first) else ""), mark)
    if mended:
        message = plural(
            "{count} cell of the scan did not fit its table, and fitted when it was read again: {places}.",
            "{count} cells of the scan did not fit their table, and fitted when they were read again: {places}.",
            len(mended),
            places=listing(mended),
        )
        dialogue.tell(message, file)
    return is_settled


def _mark(block: Block, column: Column, row: int) -> Mark | None:
    """Of a cell that was not seen at all, where its row crosses its column."""
    if isinstance(cell := column.cells[row], Printed):
        return cell.mark
    across, down = around(each.cells[row] for each in block.columns), around(column.cells[max(row - 2, 0) : row + 3])
    return across._replace(left=down.left, right=down.right) if across and down else None


def _value(text: str) -> float:
    try:
        return typed_number(text.rstrip("%"), "," if "," in text else ".")
    except ValueError:
        return np.nan


def _decimals(text: str) -> int | None:
    return max(len(found["decimals"] or "") - 1, 0) if (found := NUMBER.fullmatch(text)) else None


class _Line:
    """A column, which is printed to the same decimals throughout and, against its table's key, runs smoothly."""

    def __init__(self, column: Column, key: Column | None) -> None:
        self.cells = cells = column.cells
        usual, times = Counter(map(_decimals, cells)).most_common(1)[0]
        self.decimals = usual if times >= 0.75 * len(cells) else None
        self.y = np.array([_value(cell) if self._is_well_formed(cell) else np.nan for cell in cells])
        self.x = np.arange(len(cells), dtype=float)
        if key is not None and key is not column:
            self.x = np.array([_value(cell) for cell in key.cells])
        self.is_smooth = key is not None and len(cells) >= 6 and len(set(self.x)) == len(cells)
        if self.is_smooth and key is column:  # only if its steps are even
            steps = Counter(np.diff(self.y).round(4).tolist())
            self.is_smooth = steps.most_common(1)[0][1] >= 0.6 * len(cells)
        self.step = 10.0 ** -(self.decimals or 0)

    def _is_well_formed(self, text: str) -> bool:
        return _decimals(text) is not None and self.decimals in (None, _decimals(text))

    def _off(self, row: int, value: float | None = None) -> float:
        """How far a figure is from the curve through its four nearest neighbours."""
        known = np.flatnonzero(np.isfinite(self.y + self.x))
        near = sorted((other for other in known[np.abs(known - row) < 7] if other != row), key=lambda o: abs(o - row))[
            :4
        ]
        if len(near) < 4 or np.isnan(self.x[row]):
            return 0.0
        is_end = not min(near) < row < max(near)
        due = np.polyfit(self.x[near] - self.x[row], self.y[near], 3)[-1]
        return float(abs((self.y[row] if value is None else value) - due)) / (5 if is_end else 1)

    def _allowed(self, row: int) -> float:
        """From how rough the rows about it are without it."""
        value, self.y[row] = self.y[row], np.nan
        near = [other for other in range(max(row - 4, 0), min(row + 5, len(self.y))) if np.isfinite(self.y[other])]
        rough = float(np.percentile([self._off(other) for other in near], 70)) if near else 0.0
        self.y[row] = value
        return 2 * self.step + 4 * rough

    def doubts(self) -> list[int]:
        is_full = sum(not is_blank(cell) for cell in self.cells) >= 0.75 * len(self.cells)
        rows = [
            row
            for row, cell in enumerate(self.cells)
            if (is_full and self.is_smooth if is_blank(cell) else not self._is_well_formed(cell))
            or not (self.is_smooth or getattr(cell, "is_sure", True))
        ]
        # The worst first: it puts its neighbours out of line too.
        offs = {row: self._off(row) for row in np.flatnonzero(np.isfinite(self.y)).tolist()} if self.is_smooth else {}
        for row in sorted(offs, key=lambda row: -offs[row]):
            if offs[row] > 2 * self.step and self._off(row) > self._allowed(row):
                self.y[row] = np.nan
                rows.append(row)
        return sorted(rows)

    def accepts(self, row: int, text: str) -> bool:
        if not self._is_well_formed(text):
            return False
        return not self.is_smooth or self._off(row, _value(text)) <= self._allowed(row)
