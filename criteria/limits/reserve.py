"""How far G may rise in each loading condition before a mandatory intact criterion fails."""

import math

from criteria.booklet.conditions import Condition
from criteria.limits.family import Movable
from criteria.limits.search import UNJUDGED, edge_of
from criteria.rules import library
from criteria.stability.ship import Ship
from criteria.stability.unknown import Incomplete, need

# A criterion need not worsen as G rises, so the way is gone in steps, and the first edge is the one given.
STEPS = (0.25, 0.5, 0.75, 1.0)


def kg_reserve(ship: Ship, condition: Condition) -> float | None:
    """In metres, rounded down to a centimetre. Negative where G must come down; None where there is no telling."""
    try:
        return _reserve(ship, condition)
    except Incomplete:
        return None


def _reserve(ship: Ship, condition: Condition) -> float | None:
    rule_sets = [each for each in library.selected(ship.facts, condition, ship.terms) if each.mandatory]
    rules = [rule for each in rule_sets for rule in each.rules]
    if not rules:
        return None
    afloat = ship.afloat(condition, ship.loading(condition))
    for side in afloat.sides:
        side.applied = library.eased_by(ship.facts, condition, ship.terms)
    movable, displacement = Movable(afloat), need(afloat.displacement)

    def spare(rise: float) -> float:
        sides = movable.raised(rise * displacement).sides
        least = min(rule.margin(side) for rule in rules for side in sides)
        return min(max(least, UNJUDGED), -UNJUDGED)

    def shown_spare(rise: float) -> float:
        """What cannot be shown to pass counts as failing."""
        try:
            return spare(rise)
        except Incomplete:
            return UNJUDGED

    last, before = 0.0, spare(0.0)
    passes = before >= 0
    reach = max(need(afloat.gm), 0.0) if passes else -need(afloat.vcg)
    for rise in (share * reach for share in STEPS):
        now = shown_spare(rise)
        if (now >= 0) != passes:
            edge = math.floor(100 * edge_of(shown_spare, last, rise, before, now)) / 100
            return max(edge, 0.0) if passes else min(edge, -0.01)
        last, before = rise, now
    return math.floor(100 * reach) / 100 if passes else None
