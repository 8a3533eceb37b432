"""A printed cell: its text, which remembers where on the page it stands."""

from collections.abc import Iterable
from typing import Any, NamedTuple, Self


class Mark(NamedTuple):
    """A box on a page, in thousandths of its width and height from the top left."""

    page: int
    left: int
    top: int
    right: int
    bottom: int

    def __str__(self) -> str:
        return " ".join(map(str, self))


class Printed(str):
    __slots__ = ("is_sure", "mark")
    mark: Mark
    is_sure: bool
    """False where OCR was in doubt."""

    def __new__(cls, text: str, mark: Mark, is_sure: bool = True) -> Self:
        cell = super().__new__(cls, text)
        cell.mark, cell.is_sure = mark, is_sure
        return cell


def around(cells: Iterable[Any]) -> Mark | None:
    """Of those on the first one's page."""
    marks = [cell.mark for cell in cells if isinstance(cell, Printed)]
    if len(marks) < 2:
        return marks[0] if marks else None
    _, lefts, tops, rights, bottoms = zip(*(mark for mark in marks if mark.page == marks[0].page), strict=True)
    return Mark(marks[0].page, min(lefts), min(tops), max(rights), max(bottoms))


def together(*cells: str) -> str:
    """As one cell, with a space between them."""
    filled = [cell for cell in cells if cell]
    if len(filled) == 1:
        return filled[0]
    text, mark = " ".join(filled), around(filled)
    return Printed(text, mark, all(getattr(cell, "is_sure", True) for cell in filled)) if mark else text
