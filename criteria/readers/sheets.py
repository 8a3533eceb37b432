"""Workbooks, delimited and fixed-width text, and PDFs, as grids of cells."""

import csv
import io
import json
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook

from criteria.booklet.errors import refusal
from criteria.messages import Message, msg
from criteria.readers import places, shown_cells
from criteria.readers.pdf.document import Pages, Progress, read_pages
from criteria.readers.pdf.pictures import has_pages
from criteria.readers.printed import Word, aligned
from criteria.readers.reflow import reflowed
from criteria.readers.spread import sizes
from criteria.readers.text import MEGABYTE, refuse_oversize

MOST_BYTES, MOST_UNPACKED, MOST_FILES = 50 * MEGABYTE, 200 * MEGABYTE, 300
MOST_CELLS, MOST_ROWS = 1_000_000, 100_000
MOST_SPREAD, MOST_PADDED = 8_000_000, 200_000  # Calamine holds every cell up to the farthest, filled or not
CODE_PAGES = {"cp1254": "çğıöşüÇĞİÖŞÜ", "cp1252": "àáâãäåæèéêëíîïñòóôõøùúûßÀÁÄÅÆÉÑÓØçöüÇÖÜ"}


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[list[Any]]
    places: list[tuple[int, int]] = field(default_factory=list)
    """In a PDF, the page of each row and its line on that page."""
    note: str = ""
    pages: Pages | None = None
    running: frozenset[int] = frozenset()
    """The rows that head or foot most pages."""
    odd: tuple[int, ...] = ()
    """The lines of figures that could not be put into their table's columns, and are blank here."""

    def place(self, index: int) -> Message:
        if self.places:
            return places.within(msg("page {number}", number=self.places[index][0]), self.row_or_line(index))
        sheet = msg("sheet {name}", name=self.name) if self.name else ""
        return places.within(sheet, self.row_or_line(index))

    def row_or_line(self, index: int) -> Message:
        return places.line(self.places[index][1]) if self.places else places.row(index + 1)


def _zip(content: bytes) -> zipfile.ZipFile:
    with _refusing_damage():
        archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.filelist) > MOST_UNPACKED:
        raise refusal(msg("Unpacked it is over {limit} MB, which is the limit.", limit=MOST_UNPACKED // MEGABYTE))
    return archive


def unzipped(content: bytes) -> Iterator[tuple[str, bytes]]:
    archive = _zip(content)
    parts = [
        part
        for part in archive.filelist
        if not part.is_dir() and not re.search(r"(^|/)(__MACOSX/|\.|~\$)", part.filename)
    ]
    if len(parts) > MOST_FILES:
        raise refusal(msg("It holds over {limit} files, which is the limit.", limit=MOST_FILES))
    for part in parts:
        try:
            yield re.split(r"[/\\]", part.filename)[-1], archive.read(part)
        except (RuntimeError, NotImplementedError, zipfile.BadZipFile, EOFError, OSError, ValueError, zlib.error):
            raise refusal(
                msg("{filename} is damaged or has a password. Zip it again without one.", filename=part.filename)
            ) from None


def read_sheets(content: bytes, is_report: bool = False, progress: Progress | None = None) -> list[Sheet]:
    """In a report, scanned pages are read, and rows that were broken over several lines are put together."""
    refuse_oversize(len(content), MOST_BYTES, "")
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        sheets = _workbook(content)
    elif has_pages(content):
        pages = read_pages(content, progress, scans=is_report)
        rows = pages.rows()
        sheets = [Sheet("", rows, pages.places, pages.note, pages, frozenset(pages.running(rows)))]
    else:
        text, note = _decoded(content)
        rows, odd = _text_rows(text, is_report)
        sheets = [Sheet("", rows, note=note, odd=odd)]
    _refuse_filled(sum(len(row) - row.count("") for sheet in sheets for row in sheet.rows))
    return sheets


def _refuse_filled(cells: int) -> None:
    if cells > MOST_CELLS:
        raise refusal(msg("It has over {limit:,} cells, which is the limit. Split it.", limit=MOST_CELLS))


def _sparse(content: bytes) -> list[Sheet]:
    """An xlsx with far-flung cells, row by row. It is slower than Calamine, but pads out only the rows that hold them."""
    import openpyxl

    sheets, cells = [], 0
    with _refusing_damage():
        for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()
            sheets.append(Sheet(sheet.title, []))
            for row in sheet.iter_rows(values_only=True):
                if (cells := cells + len(row) + 4) > MOST_SPREAD:
                    break
                sheets[-1].rows.append(_trimmed(["" if cell is None else cell for cell in row]))
    _refuse_spread(cells)
    return sheets


def _trimmed(row: list[Any]) -> list[Any]:
    if row.count("") == len(row):
        return []
    while row[-1] == "":
        row.pop()
    return list(map(_plain, row))


def _workbook(content: bytes) -> list[Sheet]:
    if is_zipped := content.startswith(b"PK"):
        archive = _zip(content)
        if "xl/workbook.bin" in archive.namelist():
            raise refusal(msg("It is a binary workbook, whose failed formulas cannot be seen. Save it as xlsx."))
        with _refusing_damage():
            counts = list(sizes(archive))
        _refuse_filled(sum(filled for _, filled in counts))
        with _refusing_damage():
            content = shown_cells.marked(archive) or content
        if (spread := sum(cells for cells, _ in counts)) > MOST_SPREAD and "content.xml" not in archive.namelist():
            return _sparse(content)
        _refuse_spread(spread)
    try:
        book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(content)), []
        for name in book.sheet_names:
            last_row, last_column = (sheet := book.get_sheet_by_name(name)).end or (0, 0)
            _refuse_spread(spread := (last_row + 1) * (last_column + 1))
            grid = sheet.to_python(skip_empty_area=False)
            sheets.append(Sheet(name, [_trimmed(r) if spread > MOST_PADDED else list(map(_plain, r)) for r in grid]))
    except BaseException as error:
        is_panic = type(error).__name__ == "PanicException"  # Rust's has no public name
        if not (isinstance(error, CalamineError) or is_panic):
            raise
        raise refusal(msg("The workbook cannot be opened. Save it again as xlsx, without a password.")) from None
    if not is_zipped:
        rows = {sheet.name: sheet.rows for sheet in sheets}
        with _refusing_damage():
            for name, row, column, cell in shown_cells.of_xls(content):
                rows[name][row] += [""] * (column + 1 - len(rows[name][row]))
                rows[name][row][column] = cell
    return sheets


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except Exception:  # the zip library and xlrd raise whatever a damaged record leads to
        raise refusal(msg("It is cut short or damaged. Save or copy it again.")) from None


def _refuse_spread(cells: int) -> None:
    if cells > MOST_SPREAD:
        raise refusal(
            msg(
                "It spreads over more than {limit:,} cells, which is the limit. Clear its stray cells.",
                limit=MOST_SPREAD,
            )
        )


def _plain(cell: Any) -> Any:
    if isinstance(cell, date):
        return (cell.date() if isinstance(cell, datetime) else cell).isoformat()
    return cell if isinstance(cell, int | float) else shown_cells.unmarked(str(cell))


def _decoded(content: bytes) -> tuple[str, str]:
    """Numbers are the same in every code page, so a wrong choice can only misspell a name; and the choice is told."""
    try:
        text, note = content.decode(json.detect_encoding(content)), ""
    except UnicodeDecodeError:
        high = re.findall(rb"[\xc0-\xff]+", content)
        mostly = content.decode(errors="replace")
        if mostly.count("\ufffd") < len(re.findall("[\xa0-\ufffc]", mostly)) / 2:
            return mostly.lstrip("\ufeff"), msg("Some bytes are not UTF-8 as the rest is, and were read as “\ufffd”.")
        if sum(len(run) for run in high if len(run) > 3) > sum(map(len, high)) / 2:  # whole words of them
            page = "cp1251"
        else:
            page = max(
                CODE_PAGES, key=lambda name: sum(c in CODE_PAGES[name] for c in b"".join(high).decode(name, "replace"))
            )
        text = content.decode(page, "replace")
        note = msg("The text is not UTF-8, and was read as Windows-{page}.", page=page[2:])
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise refusal(msg("It is neither text, a workbook nor a PDF. Export its tables as one of those."))
    return text, note


def _text_rows(text: str, is_report: bool) -> tuple[list[list[Any]], tuple[int, ...]]:
    lines = re.sub(r"\Asep=.(?=\r?\n)", "", text).splitlines()  # Excel's hint
    if len(lines) > MOST_ROWS:
        raise refusal(msg("It has over {limit:,} lines, which is the limit. Split it.", limit=MOST_ROWS))
    figures = [
        line
        for line in lines
        if len(re.findall(r"[0-9]+(?:[.,][0-9]+)?", line)) >= 2 or re.search(r"[0-9][,;\t]", line)
    ]
    spaced = (
        sum(bool(re.search(r"[0-9] +[-−+]?[0-9]+[.,]|[0-9] {2,}[-−+]?[0-9]", line)) for line in figures)
        > len(figures) / 2
    )
    is_column = is_report and len(figures) >= 12 and not any(re.search(r"[^\W\d],\S|[;\t|]", line) for line in lines)
    is_column = is_column and all(line.count(",") <= 1 and "." not in line for line in figures)  # of decimal commas
    for mark in "" if is_column else "\t;|,":
        if sum(mark in line for line in figures) > len(figures) / 2 and not (
            mark == "," and spaced and '"' not in text
        ):
            try:
                return list(csv.reader(io.StringIO("\n".join(lines)), delimiter=mark, skipinitialspace=True)), ()
            except csv.Error:
                raise refusal(msg("It cannot be read as a table. Look for an unclosed quote.")) from None
    words = [[Word(m.start(), m.end(), m[0]) for m in re.finditer(r"[^ |]+", line.expandtabs())] for line in lines]
    if not is_report:
        return aligned(words), ()
    words, made, odd = reflowed(words)
    return [made.get(index, row) for index, row in enumerate(aligned(words, set(made)))], tuple(odd)
