"""What the check has to say of a booklet."""

from pydantic import Field

from criteria.booklet.errors import Severity
from criteria.booklet.origins import Origin
from criteria.result.base import Reported, Text, Worded


class Place(Reported):
    file: str
    mark: str
    """The page, and the left, top, right and bottom of the box in thousandths of the page."""

    @classmethod
    def of(cls, origin: Origin | None, figure: str = "") -> "Place | None":
        return cls(file=origin.file, mark=mark) if origin and (mark := origin.mark_of(figure)) else None


class Finding(Worded):
    code: str
    severity: Severity
    message: Text
    condition: str | None = None
    """The first of `conditions`."""
    conditions: list[str] = []
    quantity: str | None = None
    cause: str | None = None
    place: Place | None = Field(None, exclude_if=lambda place: place is None)
    """Where the yard's own PDF prints what it is about."""
