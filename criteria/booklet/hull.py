"""The files that hold the hull, and how they lie in the ship."""

from typing import Annotated, Any, Literal, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator

from criteria.booklet.base import FileName, Name, NotNegative, Point, Positive, Stated
from criteria.booklet.spaces import Box

MESHES, OFFSETS, GHS = ("stl", "obj", "ply"), ("csv", "tsv", "txt", "xlsx", "xls", "ods"), ("gf", "gft", "gf1")
CAD = ("step", "stp", "iges", "igs", "3dm", "dxf")
Axes = Literal["xyz", "xzy", "yxz", "yzx", "zxy", "zyx"]


class Placement(Stated):
    """Axes, scale, half turns and offset, in that order, bring a file into the standard axes."""

    axes: Axes = "xyz"
    """The file's axes that run along, across and up: `xzy` for a file with y up."""
    scale: Positive = 1.0
    """Metres a file unit. A GHS or CAD file is first brought from its own unit to metres."""
    x_positive: Literal["forward", "aft"] = "forward"
    z_positive: Literal["up", "down"] = "up"
    offset: Point = (0.0, 0.0, 0.0)
    stations: Literal["rows", "columns"] | None = None
    """Which way a table of offsets runs, where its labels do not say."""

    def place(self, points: NDArray[Any]) -> NDArray[Any]:
        """Always by a rotation, so that port never becomes starboard."""
        turn = -1 if self.x_positive == "aft" else 1
        up = -1 if self.z_positive == "down" else 1
        hand = 1 if self.axes in "xyzxy" else -1
        ordered = points if self.axes == "xyz" else points[..., ["xyz".index(axis) for axis in self.axes]]
        return ordered * (self.scale * np.array([turn, turn * hand * up, up])) + self.offset


class Body(Stated):
    """A superstructure, an appendage or a second hull; or, deducted, a tunnel or a well."""

    name: Name
    file: FileName | None = None
    """Placed as the hull's file is."""
    box: Box | None = None
    deduct: bool = False
    mirror: bool = False
    """Whether there is another like it on the other side."""

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        self.exactly_one_of("file", "box")
        return self


class PartStatement(Stated):
    """Whether something that the hull's file has above the freeboard deck, or a recess in that deck, is weathertight."""

    name: Name
    """As the check names it, unless a box says which it is."""
    box: Box | None = None
    """The statement is of every part that lies wholly inside it, unless a smaller box holds that part too."""
    enclosed: bool


class HullFile(Placement):
    file: FileName
    mirror: bool = False
    """Whether there is another like it on the other side, as in a catamaran."""
    bodies: list[Body] = Field(default_factory=list, max_length=100)
    """Where they overlap, the volume counts once."""
    parts: list[PartStatement] = Field(default_factory=list, max_length=500)
    shell_thickness: Annotated[NotNegative, Field(le=0.1)] = 0.0
    """The mean, added to her bottom and sides."""
    appendage_allowance: Annotated[NotNegative, Field(le=0.03)] = 0.0
    """The share by which what is not drawn adds to her volume: 0.005 for half of one per cent."""

    @property
    def has_spaces(self) -> bool:
        return kind_of(self.file) in GHS


def kind_of(file: str) -> str:
    return file.lower().removesuffix(".gz").rpartition(".")[2]
