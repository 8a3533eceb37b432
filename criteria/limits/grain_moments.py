"""The table of allowable grain heeling moments."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from criteria.booklet.conditions import Condition, Grain
from criteria.booklet.glossary import heading
from criteria.limits.family import Family
from criteria.messages import msg, quantity
from criteria.result.limits import Table
from criteria.roots import root
from criteria.rules.intact.grain import GRAIN
from criteria.rules.rule import digest
from criteria.stability.afloat import Afloat
from criteria.stability.ship import Ship
from criteria.stability.template import NAME, heeling_moment, like
from criteria.stability.unknown import Incomplete, attempt, known, need


def allowable_moment(sides: list[Afloat]) -> float:
    """In t·m. Nothing is allowed where she fails with no shift at all."""

    def margin(moment: float) -> float:
        grain = Grain.model_construct(volumetric_heeling_moment=moment, stowage_factor=1.0)
        shifted = [replace(side, condition=side.condition.model_copy(update={"grain": grain})) for side in sides]
        return max(min(rule.margin(side) for side in shifted for rule in GRAIN.rules), -1.0)

    if (unshifted := margin(0.0)) < 0:
        return 0.0
    most = 1.1 * need(sides[0].displacement) * need(sides[0].curve).largest(0, 13)[1]
    return math.floor(root(margin, 0.0, most, unshifted, margin(most), 0.05))


def allowable_moments(ship: Ship, draughts: list[float], heights: list[float]) -> Table | None:
    """At even keel. `draughts` and `heights` are those of her grain conditions, which the table spans."""
    step = 0.1 if max(heights) - min(heights) < 0.5 else 0.25
    kgs = np.arange(math.floor(min(heights) / step) - 3, math.ceil(max(heights) / step) + 4)[-16:] * step
    laden = [each for each in ship.facts.conditions if each.grain]
    condition, list_moment = like(laden[0]) if laden else Condition(name=NAME), heeling_moment(ship, laden)
    rows: list[list[float | str | None]] = []
    deepest = max(*draughts, ship.booklet.vessel.summer_draught or 0.0)
    for draught in np.linspace(0.85 * min(draughts), deepest, 8).round(2).tolist():
        try:
            family = Family(ship, condition, draught, 0.0, frozenset(), list_moment)
        except Incomplete:
            continue
        moments = (known(attempt(partial(allowable_moment, family.at(kg)))) for kg in kgs.tolist())
        rows.append([draught, family.displacement, *moments])
    if not rows:
        return None
    return Table(
        id="grain_moments",
        title=msg("Allowable grain heeling moments (t·m), by fluid KG"),
        clause=digest("A.6"),
        columns=[heading("draught"), heading("displacement"), *(msg("KG {kg}", kg=quantity(kg, "m", 2)) for kg in kgs)],
        rows=rows,
        decimals=[2, 1, *[0] * len(kgs)],
    )
