"""A hull by herself, for programs: hydrostatics, righting levers and cross curves."""

import math
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from criteria.booklet.hull import HullFile
from criteria.booklet.shapes import Remark, Shape
from criteria.geometry.floating import Floating, Forest
from criteria.geometry.mend import mend
from criteria.geometry.solid import Solid
from criteria.messages import msg, quantity
from criteria.readers.hulls import HullReader
from criteria.readers.text import read_beside
from criteria.stability.curve import Floats
from criteria.stability.from_hull import Heeling
from criteria.stability.hydrostatics import Hydrostatics, at_displacement, at_draught, kn_levers
from criteria.stability.unknown import Incomplete

SEA_WATER = 1.025


class Equilibrium(NamedTuple):
    draught: float
    trim: float
    heel: float


class Hull:
    """In metres, tonnes and degrees, and the standard axes. Whatever cannot be found raises Incomplete."""

    def __init__(self, shape: Shape, repairs: Sequence[Remark] = ()) -> None:
        self._solid = Solid(shape)
        self._forest = Forest(self._solid)
        self.repairs = [remark.message for remark in repairs]
        self.volume = self._solid.volume

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], **placement: Any) -> "Hull":
        """`placement` takes the fields of a booklet's `hull`, such as `scale` and `offset`. Raises BookletError."""
        file = Path(path)
        stated = HullFile.from_data({"file": file.name, **placement})
        reader = HullReader(stated, lambda name: read_beside(file, name))
        return cls(reader.hull(stated), reader.remarks)

    @classmethod
    def from_triangles(cls, triangles: ArrayLike) -> "Hull":
        """[triangle, corner, (x, y, z)], mended as a file would be."""
        corners = np.asarray(triangles, dtype=float)
        if corners.shape[1:] != (3, 3) or not len(corners) or not np.isfinite(corners).all():
            raise ValueError(msg("Give finite triangles, as an array of shape (n, 3, 3)."))
        mended = mend(corners)
        return cls(mended.shape, mended.remarks)

    def righting_levers(
        self, displacement: float, centre: Sequence[float], heels: ArrayLike, density: float = SEA_WATER
    ) -> Floats:
        """GZ at free trim. It is positive where it turns her towards port, and so negative when it rights her from there."""
        run = self._floating(displacement, centre, density).at(heels)
        if not math.isfinite(run.lever.sum()):
            raise Incomplete(
                msg("No trim puts B under G at a heel of {heel:g}°.", heel=run.heel[np.isnan(run.lever)][0])
            )
        return run.lever

    def hydrostatics(self, draught: float, lpp: float, trim: float = 0.0, density: float = SEA_WATER) -> Hydrostatics:
        return at_draught(self._solid, draught, trim, lpp, density)

    def cross_curves(
        self,
        displacements: Sequence[float],
        heels: Sequence[float],
        lpp: float,
        trim: float = 0.0,
        density: float = SEA_WATER,
    ) -> Floats:
        """KN at free trim, a row for each displacement."""
        uprights = [at_displacement(self._solid, mass, trim, lpp, density) for mass in displacements]
        levers = np.array([kn_levers(self._forest, upright, lpp, heels) for upright in uprights])
        if np.isnan(levers).any():
            raise Incomplete(msg("No trim puts B under G at one of these heels."))
        return levers

    def equilibrium(
        self, displacement: float, centre: Sequence[float], lpp: float, density: float = SEA_WATER
    ) -> Equilibrium:
        """As she lies, with her list; a loll with no list is taken to starboard."""
        floating = self._floating(displacement, centre, density)
        curve = Heeling.of(floating, 0.0).curve()
        side = -1 if curve.at(0) > 1e-9 else 1
        if (angle := (curve if side > 0 else curve.mirrored()).equilibrium()) is None:
            raise Incomplete(msg("She capsizes: no lever rights her before her beam ends."))
        heel = side * angle
        if abs(slope := (curve.at(heel + 0.01) - curve.at(heel - 0.01)) / 0.02) > 1e-6:
            heel -= floating.at(heel).lever[0] / slope  # from the spline's crossing to the hull's own
        lying = floating.at(heel)
        aft, middle, forward = (float(lying.draughts(x)[0]) for x in (0, lpp / 2, lpp))
        return Equilibrium(middle, aft - forward, float(heel))

    def _floating(self, displacement: float, centre: Sequence[float], density: float) -> Floating:
        if not (displacement > 0 and density > 0 and len(centre) == 3):
            raise ValueError(msg("Give a positive displacement and density, and G as (lcg, tcg, vcg)."))
        if displacement >= self.volume * density:
            raise Incomplete(msg("She sinks: the whole hull floats {mass}.", mass=quantity(self.volume * density, "t")))
        return Floating(self._forest, density, displacement, centre)
