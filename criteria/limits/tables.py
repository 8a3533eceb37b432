"""The tables that her rule sets ask for."""

from collections.abc import Iterator, Sequence

from criteria.limits.grain_moments import allowable_moments
from criteria.result.limits import Table
from criteria.rules.intact.anchor_handling import permissible_tension
from criteria.stability.afloat import Afloat
from criteria.stability.ship import Ship
from criteria.stability.unknown import known, need


def tables_for(ship: Ship, afloats: Sequence[Afloat]) -> Iterator[Table]:
    calculated = [each for each in afloats if each.basis != "declared" and known(each.curve) is not None]
    for afloat in calculated:
        if wire := afloat.condition.anchor_handling:
            yield permissible_tension(afloat, wire)
    if laden := [afloat for afloat in calculated if afloat.condition.grain]:
        heights = [need(afloat.vcg) + need(afloat.free_surface_correction) for afloat in laden]
        if table := allowable_moments(ship, [need(afloat.draught) for afloat in laden], heights):
            yield table
