"""The geometry that a booklet's files hold, once read: in metres, in the standard axes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from criteria.booklet.errors import Severity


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
class Shapes:
    hull: Shape | None = None
    spaces: dict[str, Shape] = field(default_factory=dict)
    """Those given as meshes."""
    remarks: list[Remark] = field(default_factory=list)
