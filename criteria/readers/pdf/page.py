"""A page's words and ruling lines, in points from the top left of the page turned so that its text is upright."""

import ctypes
import math
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""
Turn = Callable[[float, float], tuple[float, float]]

PDFIUM = threading.RLock()  # the library is not safe for two threads at once
THIN, SHORTEST_RULE = 2.5, 4.0
MOST_SEGMENTS = 5_000


class Piece(NamedTuple):
    box: Box
    text: str
    is_sure: bool = True


class Rule(NamedTuple):
    at: float
    start: float
    end: float


@dataclass
class Page:
    number: int
    shown: Turn
    """To shares of the page's width and height, as a viewer shows it."""
    words: list[Piece] = field(default_factory=list)
    across: list[Rule] = field(default_factory=list)
    down: list[Rule] = field(default_factory=list)
    picture_share: float = 0.0
    slanting: int = 0
    """How many strokes are neither level nor upright, as those of a graph are."""
    is_scanned: bool = False

    def share(self, box: Box) -> Box:
        (x0, y0), (x1, y1) = self.shown(box[0], box[1]), self.shown(box[2], box[3])
        return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def read_page(source: Any, number: int) -> Page:
    """Of a page of pypdfium2."""
    text = source.get_textpage()
    quarter = _quarter_turns(text)
    cos, sin = [(1, 0), (0, 1), (-1, 0), (0, -1)][quarter]
    left, bottom, right, top = source.get_bbox()
    viewed = source.get_rotation() // 90

    def upright(x: float, y: float) -> tuple[float, float]:
        return x * cos - y * sin, -x * sin - y * cos

    def shown(u: float, v: float) -> tuple[float, float]:
        x, y = (u * cos - v * sin - left) / (right - left), (top + u * sin + v * cos) / (top - bottom)
        return [(x, y), (1 - y, x), (1 - x, 1 - y), (y, 1 - x)][viewed]

    page = Page(number, shown, list(_words(text, upright)))
    text.close()
    _take_drawing(page, source, upright, (right - left) * (top - bottom))
    return page


def _quarter_turns(text: Any) -> int:
    """Clockwise, of most of its letters: a wide table is often laid on its side."""
    import pypdfium2.raw as pdfium

    count = text.count_chars()
    angles = (pdfium.FPDFText_GetCharAngle(text.raw, index) for index in range(0, count, count // 60 + 1))
    turns = Counter(round(angle / (math.pi / 2)) % 4 for angle in angles if angle >= 0)
    turns[0] -= sum(pdfium.FPDFText_IsGenerated(text.raw, index) == 1 for index in range(0, count, count // 60 + 1))
    return max(range(4), key=lambda quarter: turns[quarter])


def _words(text: Any, upright: Turn) -> Iterator[Piece]:
    import pypdfium2.raw as pdfium

    handle, rect, letters = text.raw, pdfium.FS_RECTF(), ""
    left = top = right = bottom = 0.0
    for index in range(text.count_chars()):
        code = pdfium.FPDFText_GetUnicode(handle, index)
        if code in (2, 0xFFFE, 0xAD):  # its marks for a hyphen that ends a line, which may be a minus
            code = ord("-")
        if code == 32 and pdfium.FPDFText_IsGenerated(handle, index) == 1:
            continue  # its guess, which parts "f" from "i"; the gap will tell
        if code <= 32 or code > 0x10FFFF or 0xD800 <= code <= 0xDFFF:
            if letters:
                yield Piece((left, top, right, bottom), letters)
            letters = ""
            continue
        pdfium.FPDFText_GetLooseCharBox(handle, index, rect)
        (x0, y0), (x1, y1) = upright(rect.left, rect.top), upright(rect.right, rect.bottom)
        x0, x1 = (x0, x1) if x0 < x1 else (x1, x0)
        y0, y1 = (y0, y1) if y0 < y1 else (y1, y0)
        height = y1 - y0
        # The letters of a ligature share one box.
        if (
            letters
            and x0 >= left - 0.01
            and -1.2 * height < x0 - right < 0.15 * height
            and abs(y1 - bottom) < 0.6 * height
        ):
            letters, right = letters + chr(code), x1
            continue
        if letters:
            yield Piece((left, top, right, bottom), letters)
        letters, left, top, right, bottom = chr(code), x0, y0, x1, y1
    if letters:
        yield Piece((left, top, right, bottom), letters)


def _objects(source: Any) -> Iterator[tuple[Any, int, Any]]:
    """Each path and picture, with the matrix of the forms that hold it."""
    import pypdfium2
    import pypdfium2.raw as pdfium

    def within(handles: Iterator[Any], outer: Any, depth: int) -> Iterator[tuple[Any, int, Any]]:
        for handle in handles:
            kind = pdfium.FPDFPageObj_GetType(handle)
            if kind == pdfium.FPDF_PAGEOBJ_FORM and depth < 5:
                count = pdfium.FPDFFormObj_CountObjects(handle)
                inner = (pdfium.FPDFFormObj_GetObject(handle, index) for index in range(count))
                yield from within(inner, _matrix(handle).multiply(outer), depth + 1)
            elif kind in (pdfium.FPDF_PAGEOBJ_PATH, pdfium.FPDF_PAGEOBJ_IMAGE):
                yield handle, kind, outer

    handles = (pdfium.FPDFPage_GetObject(source.raw, i) for i in range(pdfium.FPDFPage_CountObjects(source.raw)))
    return within(handles, pypdfium2.PdfMatrix(), 0)


def _matrix(handle: Any) -> Any:
    import pypdfium2
    import pypdfium2.raw as pdfium

    pdfium.FPDFPageObj_GetMatrix(handle, matrix := pdfium.FS_MATRIX())
    return pypdfium2.PdfMatrix.from_raw(matrix)


def _take_drawing(page: Page, source: Any, upright: Turn, area: float) -> None:
    import pypdfium2.raw as pdfium

    bounds = [ctypes.c_float() for _ in range(4)]
    for handle, kind, outer in _objects(source):
        pdfium.FPDFPageObj_GetBounds(handle, *bounds)
        a = upright(*outer.on_point(bounds[0].value, bounds[1].value))
        b = upright(*outer.on_point(bounds[2].value, bounds[3].value))
        width, height = abs(a[0] - b[0]), abs(a[1] - b[1])
        if kind == pdfium.FPDF_PAGEOBJ_IMAGE:
            page.picture_share += width * height / area
        elif min(width, height) <= THIN:
            _take_stroke(page, a, b)
        else:
            matrix = _matrix(handle).multiply(outer)
            for start, end in _strokes(handle):
                _take_stroke(page, upright(*matrix.on_point(*start)), upright(*matrix.on_point(*end)))


def _strokes(path: Any) -> Iterator[tuple[tuple[float, float], tuple[float, float]]]:
    import pypdfium2.raw as pdfium

    x, y, points = ctypes.c_float(), ctypes.c_float(), []
    for index in range(min(pdfium.FPDFPath_CountSegments(path), MOST_SEGMENTS)):
        segment = pdfium.FPDFPath_GetPathSegment(path, index)
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        points.append(((x.value, y.value), pdfium.FPDFPathSegment_GetType(segment) == pdfium.FPDF_SEGMENT_MOVETO))
    return ((start, end) for (start, _), (end, is_move) in pairwise(points) if not is_move)


def _take_stroke(page: Page, a: tuple[float, float], b: tuple[float, float]) -> None:
    width, height = abs(a[0] - b[0]), abs(a[1] - b[1])
    if height <= THIN and width >= SHORTEST_RULE:
        page.across.append(Rule((a[1] + b[1]) / 2, min(a[0], b[0]), max(a[0], b[0])))
    elif width <= THIN and height >= SHORTEST_RULE:
        page.down.append(Rule((a[0] + b[0]) / 2, min(a[1], b[1]), max(a[1], b[1])))
    elif width and height:
        page.slanting += 1
