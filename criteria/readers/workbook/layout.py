"""Which sheets the workbook has, and their columns."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args, get_origin

from pydantic import BaseModel

from criteria.booklet.annotations import bare, is_model
from criteria.booklet.conditions import Levers
from criteria.booklet.model import Booklet

MARK = "#stability-portal "
PARTICULARS = "particulars"
ROW_KEY = "entry"


@dataclass(frozen=True)
class Cell:
    key: str
    """Dotted, within the sheet's row."""
    type: Any
    hint: str


@dataclass(frozen=True)
class Page:
    path: tuple[str, ...]
    shape: str
    """rows, one, points, levers or named."""
    cells: tuple[Cell, ...]
    owner: str | None
    """The field that says which entry of the booklet's list a row belongs to."""

    @property
    def id(self) -> str:
        return ".".join(self.path)


def _has_own_page(annotation: Any) -> bool:
    kind = bare(annotation)
    item = bare(get_args(kind)[0]) if get_origin(kind) is list else None
    return kind is Levers or get_origin(kind) is dict or is_model(item) or get_origin(item) is tuple


def _cells(model: type[BaseModel], prefix: str = "", nested: bool = True) -> Iterator[Cell]:
    for name, info in model.model_fields.items():
        if _has_own_page(info.annotation):
            continue
        if not is_model(kind := bare(info.annotation)):
            yield Cell(prefix + name, kind, info.description or "")
        elif nested:
            yield from _cells(kind, f"{prefix}{name}.")


def _pages(model: type[BaseModel], path: tuple[str, ...], owner: str | None) -> Iterator[Page]:
    for name, info in model.model_fields.items():
        kind, here, hint = bare(info.annotation), (*path, name), info.description or ""
        item = bare(get_args(kind)[0]) if get_origin(kind) is list else None
        if kind is Levers or get_origin(kind) is dict:
            keys = (("heel", float), ("lever", float)) if kind is Levers else (("name", str), ("value", float))
            yield Page(
                here, "levers" if kind is Levers else "named", tuple(Cell(key, of, hint) for key, of in keys), owner
            )
        elif get_origin(item) is tuple:
            yield Page(
                here,
                "points",
                tuple(Cell(axis, float, hint) for axis in ("xyz" if len(get_args(item)) == 3 else "xz")),
                owner,
            )
        elif is_model(item):
            own = owner or next((key for key in ("name", "trim") if key in item.model_fields), ROW_KEY)
            is_condition = here == ("conditions",)
            yield Page(here, "rows", tuple(_cells(item, nested=not is_condition)), owner)
            yield from _pages(item, here, own)
        elif is_model(kind):
            if path == ("conditions",):
                yield Page(here, "one", tuple(_cells(kind)), owner)
            yield from _pages(kind, here, owner)


@cache
def pages() -> dict[str, Page]:
    found = [Page((PARTICULARS,), "one", tuple(_cells(Booklet)), None), *_pages(Booklet, (), None)]
    return {page.id: page for page in found if page.path[0] != "origins"}  # nobody types those


def entries_at(path: tuple[str, ...]) -> int:
    """How much of an owned page's path leads to the list of its owners."""
    return next(n for n in range(1, len(path)) if (page := pages().get(".".join(path[:n]))) and page.shape == "rows")
