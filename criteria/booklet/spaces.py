"""Tanks and compartments."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from criteria.booklet.base import MAX_ROWS, FileName, Name, Number, Point, Share, Stated
from criteria.booklet.tables import SoundingRow, holds_something
from criteria.messages import msg

SpaceKind = Literal[
    "ballast",
    "fuel",
    "fresh_water",
    "lubricating_oil",
    "other_liquid",
    "liquid_cargo",
    "dry_cargo",
    "ro_ro",
    "machinery",
    "accommodation",
    "stores",
    "void",
]
OTHER_SPELLINGS = {"cargo_oil": "liquid_cargo", "cargo_liquid": "liquid_cargo", "cargo_tank": "liquid_cargo"}


def _usual_spelling(kind: Any) -> Any:
    return OTHER_SPELLINGS.get(kind, kind) if isinstance(kind, str) else kind


def _ascending(limits: tuple[float, float]) -> tuple[float, float]:
    if limits[0] == limits[1]:
        raise ValueError(msg("Both limits are the same. Give the box a size."))
    return min(limits), max(limits)


Limits = Annotated[tuple[Number, Number], AfterValidator(_ascending)]


class Box(Stated):
    x: Limits
    y: Limits
    z: Limits

    @property
    def corners(self) -> tuple[Point, Point]:
        return (self.x[0], self.y[0], self.z[0]), (self.x[1], self.y[1], self.z[1])


class Space(Stated):
    name: Name
    kind: Annotated[SpaceKind, BeforeValidator(_usual_spelling)]
    box: Box | None = None
    """Cut by the hull."""
    file: FileName | None = None
    """A mesh, or a GHS file with a tank of this name, placed as the hull's file is."""
    table: (
        Annotated[list[SoundingRow], Field(min_length=1, max_length=MAX_ROWS), AfterValidator(holds_something)] | None
    ) = None
    """The sounding table, up to full."""
    source: Name | None = None
    """The file, and the place in it, that this was read from."""
    permeability: Share | None = None
    """The share that the sea can fill after damage. It does not reduce a tank's capacity.

    One under the rule's own counts only once the surveyor grants it.
    """

    @model_validator(mode="after")
    def _has_shape(self) -> Self:
        if self.box and self.file:
            raise ValueError(msg("Give a box or a mesh file, not both."))
        if not (self.box or self.file or self.table):
            raise ValueError(msg("Give a box, a mesh file or a sounding table."))
        return self
