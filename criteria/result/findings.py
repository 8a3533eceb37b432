"""What the check has to say of a booklet."""

from typing import Literal

from pydantic import Field

from criteria.booklet.errors import Severity
from criteria.booklet.origins import Origin
from criteria.result.base import Phrase, Reported, Worded


class Place(Reported):
    file: str
    mark: str
    """The page, and the left, top, right and bottom of the box in thousandths of the page."""

    @classmethod
    def of(cls, origin: Origin | None, figure: str = "") -> "Place | None":
        return cls(file=origin.file, mark=mark) if origin and (mark := origin.mark_of(figure)) else None


class TableCell(Reported):
    """A table of the booklet and, where a finding has one, the row and the column. In the standard axes."""

    table: Literal["hydrostatics", "cross_curves", "immersion_angles", "soundings", "limits"]
    trim: float | None = None
    tank: str = ""
    key: str = ""
    """The column that the row is found by."""
    at: float | None = None
    column: str = ""
    """A field of the row; in the cross curves, `kn:30` for 30°."""


class Finding(Worded):
    code: str
    severity: Severity
    message: Phrase
    condition: str | None = None
    """The first of `conditions`."""
    conditions: list[str] = []
    quantity: str | None = None
    cause: str | None = None
    place: Place | None = Field(None, exclude_if=lambda place: place is None)
    """Where the yard's own PDF prints what it is about."""
    cell: TableCell | None = Field(None, exclude_if=lambda cell: cell is None)
    """Where the booklet's data hold it."""
