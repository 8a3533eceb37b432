"""A floating dock's two decks. Her freeboards are measured from them, and her GM is least with the lower one just awash."""

import numpy as np

from criteria.booklet.operations import Dock
from criteria.booklet.vessel import Vessel
from criteria.facts.evidence import Evidence
from criteria.facts.notes import Notes
from criteria.messages import msg, quantity

WALLS_ALONE = 0.6  # of the pontoon's waterplane: with less than this, the pontoon is under water
PLATING = 0.03  # m
SLICE = 0.001  # m


def depth_of(vessel: Vessel, evidence: Evidence, notes: Notes) -> float:
    """Her walls are no higher than her hull."""
    if vessel.type != "floating_dock":
        return vessel.depth
    message = msg(
        "The dock is taken to work in sheltered water, and to lift no more than its conditions show. Its longitudinal "
        "stability was not judged (TL, floating docks, F.1 and F.3.1)."
    )
    notes.assume("dock.service", message)
    top = float(evidence.hull.bounds[1][2]) if evidence.hull else vessel.depth
    if top >= vessel.depth - PLATING:
        return vessel.depth
    message = msg(
        "Her depth is given as {stated}, but her walls end at {found}. The lesser was used.",
        stated=quantity(vessel.depth, "m", 2),
        found=quantity(top, "m", 2),
    )
    notes.contradicted("depth", message)
    return top


def dock_of(
    vessel: Vessel, dock: Dock | None, draught: float | None, evidence: Evidence, notes: Notes
) -> tuple[Dock | None, float | None]:
    """Her docking data, and the depth of water over her pontoon at this draught."""
    if dock is None:
        return None, None
    found = _pontoon_deck(vessel, evidence)
    if found is None:
        notes.assume("dock.pontoon_depth", msg("The height of the pontoon's deck is as stated."))
        found = dock.pontoon_depth
    if dock.pontoon_depth > found + PLATING:
        message = msg(
            "The pontoon's deck is given at {stated}, but in her hull it is at {found}. The lesser was used.",
            stated=quantity(dock.pontoon_depth, "m", 2),
            found=quantity(found, "m", 2),
        )
        notes.contradicted("dock.pontoon_depth", message)
        dock = dock.model_copy(update={"pontoon_depth": found})
    return dock, None if draught is None else draught - found


def _pontoon_deck(vessel: Vessel, evidence: Evidence) -> float | None:
    """Where her waterplane shrinks to that of her walls. A table is too coarse to show it."""
    if evidence.hull is None:
        return None

    def waterplane(height: float) -> float:
        below, above = evidence.displacement_at(height), evidence.displacement_at(height + SLICE)
        return 0.0 if below is None or above is None else above - below

    low, greatest = 0.0, 0.0
    for high in (np.linspace(0.02, 0.95, 20) * vessel.depth).tolist():
        if (plane := waterplane(high)) < WALLS_ALONE * greatest:
            break
        low, greatest = high, max(greatest, plane)
    else:
        return None
    while high - low > SLICE / 10:
        middle = (low + high) / 2
        if waterplane(middle) < WALLS_ALONE * greatest:
            high = middle
        else:
            low = middle
    return round(high + SLICE / 2, 3)
