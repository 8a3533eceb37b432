"""The terminals and the light draught of her index, held to her hull and her loading conditions."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from criteria.booklet.damage import Subdivision
from criteria.booklet.model import Booklet
from criteria.facts.established import SettledCondition
from criteria.facts.evidence import Evidence
from criteria.facts.notes import Notes
from criteria.messages import msg, quantity

HARMONISED = date(2009, 1, 1)
SAME_TERMINAL = 0.005  # of Ls
# Shares of the deepest draught. She may sail a little lighter than in any condition that the booklet prints.
SAME_DRAUGHT, LIGHTER_STILL = 0.02, 0.1
LEAST_ZONE = 0.02  # m


def subdivision_of(
    booklet: Booklet, conditions: Sequence[SettledCondition], evidence: Evidence, notes: Notes
) -> Subdivision | None:
    if (stated := booklet.subdivision) is None:
        return None
    settled = _with_light_draught(booklet, stated, conditions, evidence, notes)
    if stated.zones is None or evidence.hull is None:
        return settled
    (aft, _, _), (forward, _, _) = evidence.hull.bounds
    return settled.model_copy(update={"zones": _zones(sorted(stated.zones), float(aft), float(forward), notes)})


def _zones(stated: list[float], aft: float, forward: float, notes: Notes) -> list[float]:
    """A zone in open water would survive every damage, and a short Ls asks for a smaller R."""
    if max(abs(stated[0] - aft), abs(stated[-1] - forward)) <= SAME_TERMINAL * (forward - aft):
        aft, forward, inner = stated[0], stated[-1], [x for x in stated[1:-1] if aft < x < forward]
        return [aft, *inner, forward]
    message = msg(
        "The zones run from {first} to {last}, but her hull runs from {aft} to {forward}. The terminals were put at its "
        "ends (SOLAS II-1/2). Correct them.",
        first=quantity(stated[0], "m", 2),
        last=quantity(stated[-1], "m", 2),
        aft=quantity(aft, "m", 2),
        forward=quantity(forward, "m", 2),
    )
    notes.contradicted("subdivision.zones", message)
    return [aft, *(x for x in stated[1:-1] if aft + LEAST_ZONE < x < forward - LEAST_ZONE), forward]


def _with_light_draught(
    booklet: Booklet, stated: Subdivision, conditions: Sequence[SettledCondition], evidence: Evidence, notes: Notes
) -> Subdivision:
    """A light draught that she never sails at flatters the light index, and draws the partial draught down with it."""
    vessel, deepest = booklet.vessel, stated.deepest.draught
    bare = evidence.draught_at(booklet.lightship.mass) if booklet.lightship else None
    at_sea = [each for each in conditions if each.at_sea and each.level_draught]
    # The index of 1992 starts from the lightship draught.
    is_old = (vessel.keel_laid or date.max) < HARMONISED or "solas92.index" in (booklet.rule_sets or ())
    in_ballast = not is_old and any(each.loaded_as == "ballast" for each in at_sea)
    lightest = min(each.level_draught or 0.0 for each in at_sea) if in_ballast else bare
    least = max((lightest or 0.0) - LIGHTER_STILL * deepest, (bare or 0.0) - SAME_DRAUGHT * deepest)
    if lightest is None or stated.light.draught >= least or lightest >= (1 - SAME_DRAUGHT) * deepest:
        if not in_ballast or stated.light.draught < (lightest or 0.0) - SAME_DRAUGHT * deepest:
            message = msg(
                "The light draught of the index, {draught}, is taken as stated. No condition in ballast bears it out.",
                draught=quantity(stated.light.draught, "m", 2),
            )
            notes.assume("subdivision.light_draught", message)
        return stated
    message = msg(
        "The light draught of the index is given as {stated}, but her lightship and loading conditions show no less than "
        "{lightest}. That was used, with the GMs that her stated ones give there (SOLAS II-1/2). Correct it.",
        stated=quantity(stated.light.draught, "m", 2),
        lightest=quantity(lightest, "m", 2),
    )
    notes.contradicted("subdivision.light", message)
    line = sorted((each.draught, each.gm) for each in stated.draughts().values())
    light, partial = np.interp([lightest, lightest + 0.6 * (deepest - lightest)], *np.transpose(line)).tolist()
    return stated.model_copy(
        update={
            "light": stated.light.model_copy(update={"draught": lightest, "gm": light}),
            "partial": stated.partial.model_copy(update={"gm": partial}),
        }
    )
