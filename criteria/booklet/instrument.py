"""A loading instrument: what the yard says it is, and what its printouts hold."""

from typing import Literal, Self

from pydantic import ConfigDict, Field, model_validator

from criteria.booklet.base import MAX_TRIMS, Name, NotNegative, Number, Positive, Stated
from criteria.booklet.conditions import Declared
from criteria.booklet.conventions import Conventions
from criteria.booklet.model import MAX_CONDITIONS
from criteria.booklet.tables import CrossCurveTable, HydrostaticTable, SoundingRow
from criteria.messages import msg


class Instrument(Stated):
    program: Name
    version: Name
    type: Literal[1, 2, 3, 4]
    works_from: Literal["hull", "tables"] = "hull"
    # The portal fills in the rest, from the booklet's approval.
    approved_conditions: list[Name] | None = None
    axes: Conventions = Conventions()
    files: list[str] = Field(default_factory=list)

    @model_validator(mode="after")
    def _floods_a_hull(self) -> Self:
        if self.type > 2 and self.works_from != "hull":
            raise ValueError(msg("A program of type 3 or 4 must work from a model of the hull (TL 26 F.3.4)."))
        return self


class Printed(Stated):
    """A printout may hold much that is not compared. A figure that is needed and not found is asked for by name."""

    model_config = ConfigDict(extra="ignore")


class PrintedItem(Printed):
    name: Name = "-"
    mass: Number | None = None
    volume: NotNegative | None = None
    percent: NotNegative | None = None
    density: Positive | None = None
    lcg: Number | None = None
    tcg: Number | None = None
    vcg: Number | None = None
    fsm: NotNegative | None = None


class PrintedCondition(Printed):
    name: Name
    lightship: PrintedItem | None = None
    weights: list[PrintedItem] = Field(default_factory=list, max_length=2_000)
    tanks: list[PrintedItem] = Field(default_factory=list, max_length=1_000)
    declared: Declared = Declared()
    least_gm: Number | None = None
    """By the program's limit curve, as is `highest_kg`."""
    highest_kg: Number | None = None

    @property
    def items(self) -> list[PrintedItem]:
        return [*self.weights, *self.tanks]


class PrintedVessel(Printed):
    name: Name | None = None
    imo_number: str | int | None = None
    lpp: Positive | None = None
    breadth: Positive | None = None
    depth: Positive | None = None


class PrintedSpace(Printed):
    name: Name
    table: list[SoundingRow] | None = None


class Printout(Printed):
    """One file."""

    conventions: Conventions = Conventions()
    vessel: PrintedVessel = PrintedVessel()
    lightship: PrintedItem | None = None
    hydrostatics: list[HydrostaticTable] = Field(default_factory=list, max_length=MAX_TRIMS)
    cross_curves: list[CrossCurveTable] = Field(default_factory=list, max_length=MAX_TRIMS)
    spaces: list[PrintedSpace] = Field(default_factory=list, max_length=1_000)
    conditions: list[PrintedCondition] = Field(default_factory=list, max_length=MAX_CONDITIONS)

    def in_standard_axes(self, lpp: float) -> Self:
        stated = self.model_dump(exclude={"conventions"}, exclude_none=True, exclude_unset=True)
        return self.from_data(self.conventions.to_standard(stated, lpp))
