"""Hydrostatics and cross curves from a hull, as a booklet would print them."""

import math
from collections.abc import Sequence

import numpy as np

from criteria.booklet.tables import HydrostaticRow
from criteria.geometry.floating import Floating, Forest
from criteria.geometry.solid import Cut, Solid
from criteria.messages import msg, quantity
from criteria.stability.curve import Floats
from criteria.stability.unknown import OutOfRange


class Hydrostatics(HydrostaticRow):
    lcb: float
    lcf: float
    vcb: float
    mct: float
    tpc: float
    lwl: float
    trim: float
    volume: float
    tcb: float
    kml: float
    waterplane_area: float
    bwl: float

    @classmethod
    def of(cls, cut: Cut, draught: float, trim: float, lpp: float, density: float) -> "Hydrostatics":
        """The waterplane is taken in plan, since draughts are read up the ship's own vertical."""
        plan = math.cos(math.atan(trim / lpp))
        (lcb, tcb, vcb), volume = cut.centre.tolist(), cut.volume
        return cls.model_construct(  # a hull may reach below her baseline, which a booklet's table may not
            draught=draught,
            trim=trim,
            volume=volume,
            displacement=density * volume,
            lcb=lcb,
            tcb=tcb,
            vcb=vcb,
            lcf=float(cut.flotation[0]),
            kmt=vcb + cut.transverse_inertia * plan / volume,
            kml=vcb + cut.longitudinal_inertia * plan**3 / volume,
            mct=density * cut.longitudinal_inertia * plan**3 / (100 * lpp),
            tpc=density * cut.area * plan / 100,
            waterplane_area=cut.area * plan,
            lwl=cut.length,
            bwl=cut.breadth,
        )


def at_draught(hull: Solid, draught: float, trim: float, lpp: float, density: float) -> Hydrostatics:
    cut = hull.below((lpp / 2, 0, draught), 0, math.atan(trim / lpp))
    if cut.area <= 1e-9 or cut.volume <= 1e-9:
        raise OutOfRange(msg("A draught of {draught} is below the hull or above it.", draught=quantity(draught, "m")))
    return Hydrostatics.of(cut, draught, trim, lpp, density)


def at_displacement(hull: Solid, displacement: float, trim: float, lpp: float, density: float) -> Hydrostatics:
    if not 0 < displacement / density < hull.volume:
        raise OutOfRange(msg("The hull cannot displace {displacement}.", displacement=quantity(displacement, "t")))
    cut = hull.holding(displacement / density, 0, math.atan(trim / lpp))
    x, _, z = cut.flotation.tolist()
    return Hydrostatics.of(cut, z + (x - lpp / 2) * trim / lpp, trim, lpp, density)


def weighed(forest: Forest, upright: Hydrostatics, lpp: float, kg: float) -> Floating:
    """The ship with G at this height, on the vertical through B."""
    g = (upright.lcb + (kg - upright.vcb) * upright.trim / lpp, 0.0, kg)
    return Floating(forest, upright.displacement / upright.volume, upright.displacement, g)


def kn_levers(
    forest: Forest, upright: Hydrostatics, lpp: float, heels: Sequence[float], kg: float = 0.0, free_trim: bool = True
) -> Floats:
    """From the keel. `kg` is the height at which G is assumed while she trims."""
    run = weighed(forest, upright, lpp, kg).at(heels, math.atan(upright.trim / lpp), free_trim)
    return np.asarray(run.lever + kg * np.sin(np.radians(run.heel)))
