"""How far a zipped workbook's sheets spread. A few bytes can name a far corner, which would be padded out to billions."""

import re
import zipfile
from collections.abc import Iterator

XLSX_SHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
XLSX_CELL = re.compile(rb'<(?:\w+:)?c\s[^<>]*?\br="([A-Za-z]{1,7})([0-9]{1,12})"[^<>]*(?<!/)>')
ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(\s[^<>]*)?/?>")
REPEATED = re.compile(rb'-repeated="([0-9]{1,12})')


def cell_counts(archive: zipfile.ZipFile) -> Iterator[int]:
    """For each sheet, up to its last row and column that hold a value."""
    return (spread for spread, _ in sizes(archive))


def sizes(archive: zipfile.ZipFile) -> Iterator[tuple[int, int]]:
    """For each sheet, how many cells it spreads over, and how many of them are filled."""
    for name in archive.namelist():
        if XLSX_SHEET.fullmatch(name):
            yield _of_xlsx(archive.read(name))
        elif name == "content.xml":
            yield from _of_ods(archive.read(name))


def _of_xlsx(sheet: bytes) -> tuple[int, int]:
    cells = XLSX_CELL.findall(sheet)
    columns = (
        sum((letter % 32) * 26**i for i, letter in enumerate(each[::-1])) for each in {cell[0] for cell in cells}
    )
    return int(max(columns, default=0) * max((int(cell[1]) for cell in cells), default=0)), len(cells)


def _of_ods(content: bytes) -> Iterator[tuple[int, int]]:
    row = column = height = width = filled = rows = 0
    for tag in ODS_TAG.finditer(content):
        times = int(found[1]) if (found := REPEATED.search(tag[2] or b"")) else 1
        if tag[1] == b"table":
            yield height * width, filled
            row = height = width = filled = 0
        elif tag[1] == b"table-row":
            row, column, rows = row + times, 0, times
        else:
            column += times
            if b"value" in (tag[2] or b""):
                height, width, filled = row, max(width, column), filled + rows * times
    yield height * width, filled
