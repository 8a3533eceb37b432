"""The geometry that a booklet's files hold, once read: in metres, in the standard axes."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from criteria.booklet.errors import Severity
from criteria.booklet.hull import Placement
from criteria.messages import Message, msg

PartKind = Literal[
    "forecastle", "poop", "superstructure", "deckhouse", "trunk", "hatch", "fitting", "fittings", "bulwark", "recess"
]
PART_KINDS: dict[PartKind, Message] = {
    "forecastle": msg("Forecastle"),
    "poop": msg("Poop"),
    "superstructure": msg("Superstructure"),
    "deckhouse": msg("Deckhouse"),
    "trunk": msg("Trunk"),
    "hatch": msg("Hatch"),
    "fitting": msg("Fitting"),
    "fittings": msg("Small fittings"),
    "bulwark": msg("Bulwark"),
    "recess": msg("Recess"),
}


class Remark(NamedTuple):
    code: str
    severity: Severity
    message: str


@dataclass(frozen=True, eq=False)
class Shape:
    """A closed surface, its triangles anticlockwise from outside."""

    triangles: NDArray[Any]
    factors: NDArray[Any]
    """The share of its volume that each triangle's body counts for: 1, except in a GHS file."""

    @classmethod
    def of(cls, triangles: NDArray[Any], factor: float = 1.0) -> "Shape":
        return cls(np.asarray(triangles, dtype=float), np.full(len(triangles), factor))

    @classmethod
    def joined(cls, shapes: Sequence["Shape"]) -> "Shape":
        return cls(np.concatenate([s.triangles for s in shapes]), np.concatenate([s.factors for s in shapes]))

    @cached_property
    def bounds(self) -> tuple[NDArray[Any], NDArray[Any]]:
        axes = [self.triangles[:, :, axis] for axis in range(3)]
        return np.array([values.min() for values in axes]), np.array([values.max() for values in axes])

    @cached_property
    def volume(self) -> float:
        if not len(self.triangles):
            return 0.0
        a, b, c = (self.triangles - self.triangles[0, 0]).transpose(1, 0, 2)
        return float(np.einsum("ij,ij->i", a, np.cross(b, c)) @ self.factors / 6)

    def mirrored(self) -> "Shape":
        return Shape(self.triangles[:, ::-1] * [1, -1, 1], self.factors)


@dataclass(frozen=True, eq=False)
class Part:
    """A body above the freeboard deck, or a recess in it."""

    kind: PartKind
    shape: Shape
    name: str = ""
    enclosed: bool | None = None
    """As the booklet states it, if it does."""
    rim: NDArray[Any] | None = None
    """Of a recess: points all round it, on top of whatever stands there."""

    @property
    def is_in_doubt(self) -> bool:
        """Counted, though nobody has said that it keeps the sea out."""
        return self.enclosed is None and self.kind not in ("bulwark", "recess")

    @property
    def counts(self) -> bool:
        """A recess is already within the hull."""
        return self.kind != "recess" and (bool(self.enclosed) or self.is_in_doubt)


@dataclass(frozen=True, eq=False)
class Buoyancy:
    """What the hull is made of. All of it is moulded."""

    drawn: Shape
    """With every part, whether it counts or not."""
    hull: Shape
    """Up to the freeboard deck."""
    parts: list[Part]
    deck_edge: NDArray[Any]
    """Of the freeboard deck."""
    weather_deck_edge: NDArray[Any]
    """The same, but over the top of each superstructure."""

    @property
    def counted(self) -> list[Part]:
        return [part for part in self.parts if part.counts]

    @cached_property
    def moulded(self) -> Shape:
        if all(part.counts or part.kind == "recess" for part in self.parts):
            return self.drawn
        return Shape.joined([self.hull, *(part.shape for part in self.counted)])

    def counting(self, counted: Sequence[Part]) -> "Buoyancy":
        parts = [part if part.kind == "recess" else replace(part, enclosed=part in counted) for part in self.parts]
        return replace(self, parts=parts)


@dataclass(frozen=True, eq=False)
class Shapes:
    hull: Shape | None = None
    """As she floats: with the parts that count, and her plating."""
    spaces: dict[str, Shape] = field(default_factory=dict)
    """Those given as meshes."""
    remarks: list[Remark] = field(default_factory=list)
    buoyancy: Buoyancy | None = None
    proposal: Placement | None = None
    """A placement that seems to suit the hull better than the stated one."""
