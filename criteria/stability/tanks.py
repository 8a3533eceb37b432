"""What a tank holds at a given filling."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from criteria.booklet.tables import SoundingRow, in_step
from criteria.messages import msg
from criteria.stability.unknown import Incomplete


@dataclass(frozen=True)
class Liquid:
    lcg: float
    tcg: float
    vcg: float


class Tank(Protocol):
    capacity: float

    def centre(self, volume: float) -> Liquid: ...

    def inertia(self, volume: float) -> float: ...

    def largest_inertia(self) -> float: ...

    def level(self, volume: float) -> float | None: ...

    def shift(self, volume: float, heel: float) -> float | None:
        """How far the liquid's centre moves across the water, to the side on which it moves more."""


class SoundedTank:
    """A tank known by its sounding table. Below the first row, that row stands: its centre is the higher."""

    def __init__(self, name: str, table: list[SoundingRow]) -> None:
        self.name = name
        rows = [row for row in in_step(table) if not row.is_placeholder]
        self.capacity = rows[-1].volume
        self._volumes = [row.volume for row in rows]
        self._centres = np.array([(row.lcg, row.tcg, row.vcg) for row in rows]).T
        self._levels = [row.level for row in rows if row.level is not None]
        # An empty or a full tank is printed with no inertia. Interpolating towards that zero would understate
        # the free surface of a tank that is nearly so.
        self._surfaces = [
            (row.volume, row.inertia)
            for row in rows
            if row.inertia is not None and (row.inertia > 0 or 0 < row.volume < self.capacity)
        ]

    def centre(self, volume: float) -> Liquid:
        return Liquid(*(float(np.interp(volume, self._volumes, column)) for column in self._centres))

    def inertia(self, volume: float) -> float:
        volumes, inertias = self._inertias()
        return float(np.interp(volume, volumes, inertias))

    def largest_inertia(self) -> float:
        return max(self._inertias()[1])

    def level(self, volume: float) -> float | None:
        return (
            float(np.interp(volume, self._volumes, self._levels)) if len(self._levels) == len(self._volumes) else None
        )

    def shift(self, volume: float, heel: float) -> None:
        return None

    def _inertias(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        if not self._surfaces:
            raise Incomplete(msg('Tank "{tank}" has a free surface, but its table gives no inertia.', tank=self.name))
        volumes, inertias = zip(*self._surfaces, strict=True)
        return volumes, inertias
