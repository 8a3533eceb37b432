"""A scanned page's words and ruling lines, by OCR (the extra `ocr`).

The page is straightened and cut into phrases by its ink, so that no cell can be overlooked, and each is then recognised.
"""

import hashlib
import re
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from typing import Any

import numpy as np

from criteria.readers.cells import Mark
from criteria.readers.pdf.page import Page, Piece, Rule
from criteria.readers.pdf.pictures import A4_LENGTH, drawn, opened

LENGTH = 3000
"""Pixels along the longer side: about 250 to the inch on A4."""
POINT = LENGTH / A4_LENGTH
SURE, MOST_PHRASES, REMEMBERED = 0.9, 4_000, 100
Patch = tuple[int, int, int, int]
_read_before: dict[tuple[bytes, int], Page] = {}  # every correction reads the files again


def is_installed() -> bool:
    return all(find_spec(name) for name in ("rapidocr", "onnxruntime", "cv2"))


@cache
def _recogniser() -> Any:
    """RapidOCR's own pipeline would first look for text, and it overlooks a cell now and then."""
    from rapidocr import RapidOCR

    engine = RapidOCR(params={"Global.log_level": "error", "EngineConfig.onnxruntime.intra_op_num_threads": 1})
    engine(np.full((48, 96, 3), 255, np.uint8), use_det=False, use_cls=False)  # loads the model
    # It pads every picture out to a whole line, which for one figure is mostly wasted.
    engine.text_rec.rec_image_shape = [3, 48, 48]  # type: ignore[attr-defined]
    return engine.text_rec


def _recognised(crops: list[Any]) -> list[tuple[str, float]]:
    import cv2
    from rapidocr.ch_ppocr_rec import TextRecInput

    answers = (_recogniser()(TextRecInput(img=cv2.cvtColor(crop, cv2.COLOR_GRAY2BGR))) for crop in crops)
    return [(answer.txts[0].strip(), float(answer.scores[0])) for answer in answers]


def read_scan(document: Any, number: int) -> Page:
    grey = np.array(drawn(document, number, LENGTH).convert("L"))
    key = hashlib.sha256(grey.tobytes()).digest(), number
    if (page := _read_before.get(key)) is None:
        if len(_read_before) >= REMEMBERED:
            _read_before.clear()
        page = _read_before[key] = _read(grey, number)
    return page


def _read(grey: Any, number: int) -> Page:
    import cv2

    height, width = grey.shape
    angle = _skew(grey)
    straight, matrix = _turned(grey, angle)
    clean, ink, across, down = _without_rules(straight)
    if _legibility(clean, ink) < SURE:  # it may lie on its side, or upside down
        angle += 90 * max(range(4), key=lambda k: _legibility(np.rot90(clean, k).copy(), np.rot90(ink, k).copy()))
        straight, matrix = _turned(grey, angle)
        clean, ink, across, down = _without_rules(straight)
    back = cv2.invertAffineTransform(matrix)

    def shown(u: float, v: float) -> tuple[float, float]:
        x, y = back @ (u * POINT, v * POINT, 1)
        return float(x / width), float(y / height)

    patches, size = _phrases(ink)
    readings = _recognised([_crop(clean, patch, size) for patch in patches])
    words = [word for patch, said in zip(patches, readings, strict=True) for word in _words(patch, size, *said)]
    return Page(number, shown, words, across, down, is_scanned=True)


def _ink(grey: Any) -> Any:
    import cv2

    return cv2.adaptiveThreshold(
        cv2.GaussianBlur(grey, (3, 3), 0), 255, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY_INV, 51, 35
    )


def _skew(grey: Any) -> float:
    """The turn, in degrees, at which its ink falls most sharply into lines."""
    rows, columns = np.nonzero(_ink(grey)[::2, ::2])
    chance = np.random.default_rng(0)  # so that the pixels' own grid does not pass for lines
    ys, xs = rows + chance.random(len(rows)), columns + chance.random(len(rows))

    def sharpness(degrees: float) -> float:
        cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
        profiles = (np.bincount((along + LENGTH).astype(int)) for along in (ys * cos - xs * sin, xs * cos + ys * sin))
        return float(sum((np.diff(profile).astype(float) ** 2).sum() for profile in profiles))

    if not len(xs):
        return 0.0
    rough = max(np.arange(-8, 8.1, 0.25), key=sharpness)
    return float(max(np.arange(rough - 0.25, rough + 0.26, 0.05), key=sharpness))


def _turned(grey: Any, degrees: float) -> tuple[Any, Any]:
    import cv2

    height, width = grey.shape
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), degrees, 1)
    cos, sin = abs(matrix[0, 0]), abs(matrix[0, 1])
    size = round(width * cos + height * sin), round(width * sin + height * cos)
    matrix[:, 2] += (size[0] - width) / 2, (size[1] - height) / 2
    return cv2.warpAffine(grey, matrix, size, flags=cv2.INTER_CUBIC, borderValue=(int(np.median(grey)),)), matrix


def _without_rules(grey: Any) -> tuple[Any, Any, list[Rule], list[Rule]]:
    import cv2

    ink, clean = _ink(grey), grey.copy()
    level, upright = (cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones(shape, np.uint8)) for shape in ((1, 90), (70, 1)))
    rules = cv2.dilate(cv2.bitwise_or(level, upright), np.ones((5, 5), np.uint8)) > 0
    ink[rules], clean[rules] = 0, np.median(grey)
    across = [Rule((y + h / 2) / POINT, x / POINT, (x + w) / POINT) for x, y, w, h in _blots(level)]
    down = [Rule((x + w / 2) / POINT, y / POINT, (y + h) / POINT) for x, y, w, h in _blots(upright)]
    return clean, ink, across, down


def _blots(ink: Any) -> list[Patch]:
    import cv2

    return [(x, y, w, h) for x, y, w, h, _ in cv2.connectedComponentsWithStats(ink)[2][1:].tolist()]


def _phrases(ink: Any) -> tuple[list[Patch], int]:
    """Left, top, width and height of each; and the height of a figure."""
    import cv2

    heights = [h for _, _, w, h in _blots(ink) if 9 <= h <= 90 and w < 6 * h]
    if not heights:
        return [], 1
    size = int(np.percentile(heights, 65))
    reach = 2 * round(0.55 * size) + 1
    blots = _blots(cv2.dilate(ink, np.ones((3, reach), np.uint8)))
    patches = [(x + reach // 2, y, w - reach + 1, h) for x, y, w, h in blots if 0.6 * size < h < 3.5 * size]
    return [patch for patch in patches if patch[2] > 0.12 * size][:MOST_PHRASES], size


def _crop(grey: Any, patch: Patch, size: float, margin: float = 0.3) -> Any:
    import cv2

    x, y, w, h = patch
    inner = grey[max(y - 3, 0) : y + h + 3, max(x - 4, 0) : x + w + 4]
    pad = round(margin * size)
    return cv2.copyMakeBorder(inner, pad, pad, pad, pad, cv2.BORDER_CONSTANT, value=(int(np.percentile(inner, 85)),))


def _legibility(grey: Any, ink: Any) -> float:
    patches, size = _phrases(ink)
    wide = [patch for patch in patches if 2.5 * size < patch[2] < 14 * size]
    readings = _recognised([_crop(grey, patch, size) for patch in wide[:: len(wide) // 12 + 1]])
    return sum(score * (len(text) > 2) for text, score in readings) / max(len(readings), 1)


def _words(patch: Patch, size: int, text: str, score: float) -> Iterator[Piece]:
    x, y, w, h = patch
    text = re.sub(r"(?<=[0-9])([.,]) (?=[0-9]+\b(?![.,]))|(?<=[0-9]) ([.,])(?=[0-9])", r"\1\2", text)
    middle, step = y + h / 2, w / max(len(text), 1)
    for word in re.finditer(r"\S+", text):
        # As high as a font's own box would be, whatever letters it has.
        box = x + word.start() * step, middle - 0.85 * size, x + word.end() * step, middle + 0.85 * size
        yield Piece((box[0] / POINT, box[1] / POINT, box[2] / POINT, box[3] / POINT), word[0], score >= SURE)


def read_again(content: bytes, marks: list[Mark]) -> dict[Mark, list[str]]:
    """Each cell in several other ways: larger, smoother, and with more or less paper about it."""
    import cv2

    found: dict[Mark, list[str]] = {}
    with opened(content) as document:
        for number in sorted({mark.page for mark in marks}):
            grey = np.array(drawn(document, number, 4400).convert("L"))
            for mark in (mark for mark in marks if mark.page == number):
                left, right = (side * grey.shape[1] // 1000 for side in (mark.left - 1, mark.right + 1))
                top, bottom = (side * grey.shape[0] // 1000 for side in (mark.top, mark.bottom))
                size = bottom - top
                patch = max(left, 0), top + size // 7, max(right - left, 1), max(size * 5 // 7, 1)
                crops = [_crop(grey, patch, size, margin) for margin in (0.02, 0.15, 0.35)]
                crops += [cv2.GaussianBlur(crop, (0, 0), 1.6) for crop in crops[:2]]
                found[mark] = [text.replace(" ", "") for text, _ in _recognised(crops)]
    return found
