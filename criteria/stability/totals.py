"""A condition that prints its totals but not its items can still be floated."""

import math

from criteria.booklet.conditions import Declared
from criteria.messages import msg
from criteria.result.condition import LoadItem
from criteria.stability.loading import Loading
from criteria.stability.measures import Measures, Upright
from criteria.stability.unknown import attempt, known


def declared_trim(declared: Declared) -> float | None:
    if declared.trim is None and declared.draught_aft is not None and declared.draught_forward is not None:
        return declared.draught_aft - declared.draught_forward
    return declared.trim


def declared_draught(declared: Declared) -> float | None:
    if declared.draught is None and declared.draught_aft is not None and declared.draught_forward is not None:
        return (declared.draught_aft + declared.draught_forward) / 2
    return declared.draught


def declared_totals(declared: Declared | None, measures: Measures) -> Loading | None:
    """A total that is not printed is worked back from how she floats. None where too little is printed for that."""
    if declared is None:
        return None
    trim, upright = declared_trim(declared), _upright(declared, measures)
    mass = declared.displacement or (upright.displacement if upright else None)
    vcg, correction = _height_of_g(declared, upright)
    if mass is None or vcg is None or correction is None:
        return None
    lcg, tcg = declared.lcg, declared.tcg
    if lcg is None and upright and trim is not None:
        lcg = upright.lcg_for(vcg, measures.lpp)
    if tcg is None and declared.heel and upright:
        tcg = _tcg_of_list(declared.heel, upright, vcg + correction)
    if lcg is None or (tcg is None and declared.heel):
        return None
    name = msg("Declared totals")
    return Loading(
        (LoadItem(name=name, kind="total", mass=mass, lcg=lcg, tcg=tcg or 0, vcg=vcg, fsm=correction * mass),)
    )


def _upright(declared: Declared, measures: Measures) -> Upright | None:
    mass, draught, trim = declared.displacement, declared_draught(declared), declared_trim(declared) or 0.0
    if mass:
        return known(attempt(lambda: measures.at_displacement(mass, trim)))
    return known(attempt(lambda: measures.at_draught(draught, trim))) if draught else None


def _height_of_g(declared: Declared, upright: Upright | None) -> tuple[float | None, float | None]:
    """Solid KG and the free-surface correction. What the printed GM lacks of KM − KG is taken as free surface."""
    vcg, correction, gm = declared.vcg, declared.free_surface_correction, declared.gm
    if correction is None and gm is not None and declared.gm_solid is not None:
        correction = max(declared.gm_solid - gm, 0.0)
    if upright is None or gm is None:
        return vcg, correction
    if vcg is None:
        return upright.kmt - gm - (correction or 0.0), correction or 0.0
    return vcg, max(upright.kmt - vcg - gm, 0.0) if correction is None else correction


def _tcg_of_list(heel: float, upright: Upright, fluid_kg: float) -> float:
    """By the wall-sided formula. A loll needs none."""
    slope = math.tan(math.radians(min(abs(heel), 45)))
    bm = upright.kmt - (upright.draught / 2 if upright.vcb is None else upright.vcb)
    return -math.copysign(max(slope * (upright.kmt - fluid_kg + bm * slope**2 / 2), 0.0), heel)
