"""Where in the yard's own files each figure of an imported booklet stands."""

from typing import Annotated

from pydantic import Field

from criteria.booklet.base import MAX_ROWS, Name, Positive, Stated
from criteria.messages import Message, joined, msg

MARK = r"^[0-9]{1,4}( [0-9]{1,4}){4}$"
PageMark = Annotated[str, Field(pattern=MARK)]


class Origin(Stated):
    source: Name
    """The `source` of a table, a space or a condition; or vessel, lightship, openings or wind_areas."""
    file: Name
    sheet: Name | None = None
    row: int | None = Field(None, ge=1)
    """Of the sheet, or the line of the page, at which it starts."""
    mark: PageMark | None = None
    """Its page, and the left, top, right and bottom of its box in thousandths of the page."""
    scanned_pages: list[int] = Field(default_factory=list, max_length=MAX_ROWS)
    """Those that were read by OCR."""
    water_density: Positive | None = None
    """The one that a condition prints, where it is not the booklet's."""
    figures: dict[str, PageMark] = Field(default_factory=dict, max_length=100 * MAX_ROWS)
    """The same for each figure: under its name, such as gm, or its row's key and its column, such as "1.1 kmt"."""

    def mark_of(self, figure: str = "") -> str | None:
        return self.figures.get(figure) or self.mark

    def cited(self, figure: str = "") -> Message:
        if mark := self.mark_of(figure):
            return joined(", ", [self.file, msg("page {number}", number=int(mark.split()[0]))])
        sheet = msg("sheet {name}", name=self.sheet) if self.sheet else None
        return joined(", ", [self.file, sheet, msg("row {number}", number=self.row) if self.row else None])
