"""Her deck edge, from the points that are stated, her moulded depth and her hull."""

import numpy as np
from numpy.typing import NDArray

from criteria.booklet.model import Booklet
from criteria.booklet.shapes import Shape
from criteria.booklet.vessel import Vessel
from criteria.facts.notes import Notes
from criteria.messages import msg, quantity

Points = NDArray[np.float64]
PLATING = 0.1  # m that a point may stand over the moulded surface
NEAR_THE_END = 0.02  # of Lpp
AT_HER_SIDE = ("forecastle", "poop", "superstructure")
INBOARD = 0.1  # of her breadth


def deck_edge_of(booklet: Booklet, hull: Shape | None, notes: Notes) -> Points:
    """[x, y, z] on both sides. Whichever point dips first governs, so each piece of evidence only adds points."""
    vessel = booklet.vessel
    if not booklet.deck_edge:
        return _found(booklet, hull)[0] if hull else straight_deck(vessel)
    stated = _both_sides(np.array(booklet.deck_edge))
    (aft, forward), spare = (stated[:, 0].min(), stated[:, 0].max()), NEAR_THE_END * vessel.lpp
    level, top = _found(booklet, hull) if hull else (None, None)
    if not _is_credible(stated, top, vessel, notes):
        return np.concatenate([stated, deck_edge_of(booklet.model_copy(update={"deck_edge": []}), hull, notes)])
    if aft > spare or forward < vessel.lpp - spare:
        message = msg("The deck edge is not given over her whole length. Beyond its ends it was taken with no sheer.")
        if hull:
            message = msg(
                "The deck edge is not given over her whole length. Beyond its ends it was taken from the hull."
            )
        notes.assume("deck_edge.extended", message)
    if level is None or top is None:
        ends = [x for x in (0.0, vessel.lpp) if not aft - spare <= x <= forward + spare]
        return np.concatenate([stated, _straight(vessel, np.array(ends))])
    if (buoyancy := booklet.shapes.buoyancy) and any(p.kind in AT_HER_SIDE and not p.counts for p in buoyancy.parts):
        top = level  # the sea runs through an open poop, over the deck beneath
    short_aft, short_forward = (
        (level[:, 0] < aft) & (aft > spare),
        (level[:, 0] > forward) & (forward < vessel.lpp - spare),
    )
    return np.concatenate([stated, top, level[short_aft | short_forward]])


def _both_sides(points: Points) -> Points:
    one_side = points[:, 1].min() >= -1e-6 or points[:, 1].max() <= 1e-6
    return np.concatenate([points, points * [1, -1, 1]]) if one_side else points


def straight_deck(vessel: Vessel) -> Points:
    return _straight(vessel, np.array([0, 0.5, 1]) * vessel.lpp)


def _straight(vessel: Vessel, stations: Points) -> Points:
    return np.array([(x, side * vessel.breadth / 2, vessel.depth) for x in stations for side in (1, -1)]).reshape(-1, 3)


def _found(booklet: Booklet, hull: Shape) -> tuple[Points, Points]:
    """The edge of her freeboard deck, and that of her weather deck."""
    if buoyancy := booklet.shapes.buoyancy:
        return buoyancy.deck_edge, buoyancy.weather_deck_edge
    from criteria.geometry.deck import find_deck  # loads the compiled kernel

    deck = find_deck(hull, booklet.vessel.depth)
    return deck.edge, deck.weather_edge


def _is_credible(stated: Points, top: Points | None, vessel: Vessel, notes: Notes) -> bool:
    """Amidships the deck edge is, by definition, at her depth and near her side."""
    order = np.lexsort((stated[:, 2], stated[:, 0]))
    x, z = stated[order, 0], stated[order, 2]
    over = float(z.min()) - vessel.depth if not x[0] <= vessel.lpp / 2 <= x[-1] else _over_depth(x, z, vessel)
    if top is not None:
        # Beside a step in the deck, a point is held to the higher side.
        near = np.abs(top[:, 0] - stated[:, :1]) <= np.ptp(top[:, 0]) / 39
        highest = np.where(near, top[:, 2], -np.inf).max(axis=1)
        over = max(over, float((stated[:, 2] - highest)[near.any(axis=1)].max(initial=0.0)))
    if over > PLATING:
        message = msg(
            "The deck edge is given up to {over} above her hull or her moulded depth. It was taken no higher than that "
            "depth. Correct it.",
            over=quantity(over, "m", 2),
        )
        notes.contradicted("deck_edge", message)
        return False
    if np.abs(stated[:, 1]).max() < (0.5 - INBOARD) * vessel.breadth:
        notes.contradicted("deck_edge", msg("No point of the deck edge is near her side. It was taken at her side."))
        return False
    return True


def _over_depth(x: Points, z: Points, vessel: Vessel) -> float:
    """The lowest of the line over the middle half of her length, since the least depth need not be right amidships."""
    middle = np.linspace(0.25, 0.75, 11) * vessel.lpp
    within = (middle[0] <= x) & (x <= middle[-1])
    return float(np.r_[np.interp(middle, x, z), z[within]].min()) - vessel.depth
