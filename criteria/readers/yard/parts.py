"""What has been gathered from the files, before it is put together as a booklet."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from criteria.readers import places
from criteria.readers.cells import Mark
from criteria.readers.yard.facts import Fact
from criteria.readers.yard.figures import Figures, Row
from criteria.readers.yard.record import Section, ShownBlock

BY_TRIM = ("hydrostatics", "cross_curves", "immersion_angles")
OF_A_CONDITION = ("weights", "gz", "criteria")
CENTRE = ("lcg", "tcg", "vcg")


class Datum(NamedTuple):
    origin: str
    positive: str
    """Empty where it is not said."""


@dataclass
class Part:
    """One block's figures, with what the text about it said."""

    file: str
    figures: Figures
    shown: ShownBlock
    headers: str
    trim_has_direction: bool = False
    sheet: str = ""
    row: int = 1
    """Of the sheet, or the line of the page, at which it starts."""
    code: str = ""
    """By which conditions may call a tank."""
    density: float | None = None
    """Of what a tank holds, where the lines over its table state it."""
    datums: dict[str, Datum] = field(default_factory=dict)
    """For each lengthwise column whose heading, or a note, says from where it is measured."""
    is_scanned: bool = False
    trim_angle: float | None = None
    """In degrees, where its trim is stated so. It becomes a trim once her length is known."""

    @property
    def source(self) -> str:
        return places.source(self.file, self.shown.place)


@dataclass
class Gathered:
    parts: list[Part] = field(default_factory=list)
    vessel: dict[str, Any] = field(default_factory=dict)
    others: dict[str, Any] = field(default_factory=dict)
    results: dict[str, dict[str, Fact]] = field(default_factory=dict)
    """What is printed for each condition."""
    lightship: dict[str, Fact] = field(default_factory=dict)
    waters: dict[str, float] = field(default_factory=dict)
    """The density of the water that a condition prints."""
    water_file: str | None = None
    """The file that states the booklet's density; empty once it has been stated over one of her tables."""
    listed: dict[tuple[str, str], list[tuple[Row, Part]]] = field(default_factory=dict)
    """From lists that are no tables by themselves: the mass of each "name", and the centre of each "code"."""
    pairs: dict[str, list[tuple[str, str, str]]] = field(default_factory=dict)
    """For each workbook, the rows of two words on its sheets of no figures, each after its place."""
    files: dict[str, str] = field(default_factory=dict)
    """Where each condition was first met."""
    by_sheet: set[str] = field(default_factory=set)
    """The conditions that have no name but their sheet's."""
    marks: dict[str, tuple[str, dict[str, Mark]]] = field(default_factory=dict)
    """For the vessel and the lightship: the file, and where each figure stands."""
    used_pages: dict[str, set[int]] = field(default_factory=dict)
    scanned_pages: dict[str, set[int]] = field(default_factory=dict)
    sections: list[Section] = field(default_factory=list)
    origins: list[dict[str, Any]] = field(default_factory=list)
    instrument_lpp: float | None = None

    @property
    def is_printout(self) -> bool:
        """Of a loading instrument. All that it prints is to be compared, where a booklet's is to be calculated from."""
        return self.instrument_lpp is not None

    def of(self, *kinds: str) -> list[Part]:
        return [part for part in self.parts if part.figures.kind in kinds]
