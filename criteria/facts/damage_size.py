"""The length, breadth and passengers by which the damage rules measure her."""

import numpy as np

from criteria.booklet.model import Booklet
from criteria.booklet.shapes import Shape
from criteria.booklet.vessel import Vessel
from criteria.facts.established import DamageSize
from criteria.facts.evidence import Evidence
from criteria.facts.notes import Notes
from criteria.facts.particulars import LENGTH_TOLERANCE
from criteria.messages import msg, quantity

BREADTH_TOLERANCE = 0.01
MOST_CREW = 100
# The lengths in metres at which a type's standard of damage grows harder.
STEPS = {
    "tanker": (150, 225),
    "oil_tanker": (150, 225),
    "chemical_tanker": (125, 150, 225),
    "gas_carrier": (80, 125, 150),
    "bulk_carrier": (150,),
}
MANY_ABOARD = ("passenger", "ro_ro_passenger", "special_purpose", "fishing", "supply", "dredger", "pontoon")


def damage_size(booklet: Booklet, passengers: int, evidence: Evidence, notes: Notes) -> DamageSize:
    """These are harder only in damage. A greater breadth, for one, would ease the weather criterion."""
    measured = {"load_line_length": _length(booklet.vessel, notes), "breadth": _breadth(booklet, evidence, notes)}
    return DamageSize(booklet.vessel.model_copy(update=measured), _passengers(booklet, passengers, notes))


def _length(vessel: Vessel, notes: Notes) -> float:
    """L reaches at least to her rudder stock, so it is not much under Lpp."""
    steps = (*STEPS.get(vessel.type, ()), *(STEPS["tanker"] if vessel.carries_oil else ()))
    crossed = [step for step in steps if vessel.length <= step <= vessel.lpp]
    if not crossed or vessel.lpp <= (1 + LENGTH_TOLERANCE) * vessel.length:
        return vessel.length
    message = msg(
        "The damage rules ask more from {step}. Her load line length of {stated} is under that, but her Lpp is {lpp}, and "
        "was used for damage (TL 26 A.2.14). Correct one of them.",
        step=quantity(crossed[0], "m", 0),
        stated=quantity(vessel.length, "m", 2),
        lpp=quantity(vessel.lpp, "m", 2),
    )
    notes.contradicted("load_line_length", message)
    return vessel.lpp


def _breadth(booklet: Booklet, evidence: Evidence, notes: Notes) -> float:
    vessel = booklet.vessel
    draught = vessel.summer_draught or (booklet.subdivision and booklet.subdivision.deepest.draught)
    if evidence.hull is None or not draught or not any(space.box or space.file for space in booklet.spaces):
        return vessel.breadth
    found = _breadth_up_to(evidence.hull, draught)
    if found <= (1 + BREADTH_TOLERANCE) * vessel.breadth:
        return vessel.breadth
    message = msg(
        "Her breadth is given as {stated}, but her hull is {found} broad at or under the summer waterline. That was used "
        "for damage. Correct it.",
        stated=quantity(vessel.breadth, "m", 2),
        found=quantity(found, "m", 2),
    )
    notes.contradicted("breadth", message)
    return found


def _breadth_up_to(hull: Shape, draught: float) -> float:
    start, end = hull.triangles.reshape(-1, 3), hull.triangles[:, [1, 2, 0]].reshape(-1, 3)
    is_wet = start[:, 2] <= draught
    crosses = is_wet != (end[:, 2] <= draught)
    along = end[crosses] - start[crosses]
    on_waterline = start[crosses, 1] + (draught - start[crosses, 2]) / along[:, 2] * along[:, 1]
    across = np.concatenate([start[is_wet, 1], on_waterline])
    return float(np.ptp(across)) if len(across) else 0.0


def _passengers(booklet: Booklet, listed: int, notes: Notes) -> int:
    persons = (booklet.damage and booklet.damage.persons) or 0
    if listed > 12 or persons <= MOST_CREW or booklet.vessel.type in MANY_ABOARD:
        return listed
    message = msg(
        "She has {persons} persons on board, who are too many for her crew. For damage she was taken as a passenger ship. "
        "Correct her type or the number.",
        persons=persons,
    )
    notes.contradicted("persons", message)
    return persons
