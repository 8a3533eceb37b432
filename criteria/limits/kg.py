"""Limiting KG at each draught and trim that is asked for, and along the booklet's own line."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from criteria.booklet.limit_curves import LimitingKgGrid
from criteria.damage.outcome import DamageOutcome
from criteria.damage.stated import no_limit, stated_limit
from criteria.damage.work import Work
from criteria.facts.work import WORK
from criteria.limits.family import Family
from criteria.limits.line import ROUNDING, allowed_by_line
from criteria.limits.search import CLOSE as CLOSE
from criteria.limits.search import TRIED as TRIED
from criteria.limits.search import limit_at as limit_at
from criteria.limits.search import meets
from criteria.messages import msg, sentences
from criteria.result.limits import CriterionLimit, LimitingKg
from criteria.rules import library
from criteria.rules.intact.weather import CONDITION_DUE
from criteria.rules.rule import RuleSet
from criteria.stability.ship import Ship
from criteria.stability.template import heeling_moment, served_by
from criteria.stability.template import template_for as template_for
from criteria.stability.unknown import Incomplete

MOST_CHUNKS = 10  # of damage work, while someone waits for a page
TOO_LONG = msg(
    "It takes too long to find here. Ask for limiting KG in the booklet itself, or choose only the intact rule sets."
)
UNPROVEN = msg("From the GMs of her subdivision. It holds only if the check shows that they meet the index.")
PROBE_STEP = 0.015  # of her depth, between the points of the booklet's line
NEAR_ENOUGH = 0.003  # of Lpp: G moved by this changes her GMl, and so how she trims, by about as small a share
MOST_STEPS_DOWN = 60  # mm
DamageLimits = Callable[[float, float, float], list[CriterionLimit]]


def _damage_limits(ship: Ship, grid: LimitingKgGrid) -> DamageLimits:
    if len((work := Work(ship, [], grid, whole=False)).tasks) <= MOST_CHUNKS:
        return DamageOutcome(work).limits
    return lambda draught, trim, kmt: [
        stated_limit(ship.booklet, each, (draught, trim), kmt, UNPROVEN)
        if each.study == "index"
        else no_limit(each, TOO_LONG)
        for each in work.limit_sets
    ]


def limiting_kg(ship: Ship, grid: LimitingKgGrid, damage: DamageLimits | None = None) -> list[LimitingKg]:
    """`damage` gives the damage limits at a draught, trim and KMt, where they have been found already.

    After the points asked for comes, for each stretch of the booklet's line that allows too much, its worst draught.
    """
    limits, damage = _Limits(ship, grid), damage or _damage_limits(ship, grid)
    return [*(limits.at(draught, trim, damage) for draught, trim in grid.points()), *limits.between_points()]


class _Limits:
    def __init__(self, ship: Ship, grid: LimitingKgGrid) -> None:
        self.ship, self.grid = ship, grid
        self.moment = heeling_moment(ship, served_by(ship, grid))
        self._last_kg: float | None = None

    def family(self, draught: float, trim: float, kg: float | None = None) -> tuple[Family, list[RuleSet]]:
        ship, condition = self.ship, template_for(self.ship, self.grid, draught)
        # Sets for work that other conditions do, such as grain, have limits of their own.
        sets_of_work = {"grain": "grain"} | {f"is2008.{name}": name for name in WORK}
        elsewhere = {
            rule_set
            for rule_set, name in sets_of_work.items()
            if not getattr(condition, name) and any(getattr(each, name) for each in ship.facts.conditions)
        }
        rule_sets = [
            replace(each, rules=tuple(r for r in each.rules if r.key != CONDITION_DUE.key) or each.rules)
            for each in library.selected(ship.facts, condition, ship.terms)
            if each.mandatory and (each.id not in elsewhere or each.id in (self.grid.rule_sets or ()))
        ]
        applied = library.eased_by(ship.facts, condition, ship.terms)
        return Family(ship, condition, draught, trim, applied, self.moment, kg), rule_sets

    def at(self, draught: float, trim: float, damage: DamageLimits | None = None) -> LimitingKg:
        limit = LimitingKg(draught=draught, trim=trim)
        try:
            family, rule_sets = self.family(draught, trim, self._last_kg)
            limit_at(family, rule_sets, limit, damage(draught, trim, family.kmt) if damage else ())
            if self.ship.has_hull and abs((limit.kg or 0.0) - family.kg) > NEAR_ENOUGH * self.ship.booklet.vessel.lpp:
                self._confirm(limit)
            self._last_kg = limit.kg
        except Incomplete as error:
            limit.kg, limit.gm, limit.reason = None, None, str(error)
        if self.ship.terms.mandatory:
            limit.reason = sentences(limit.reason, msg("The mandatory checks in waves are not in this limit."))
        limit.declared_kg = allowed_by_line(self.grid.declared, draught, trim, limit.kmt)
        return limit

    def _confirm(self, limit: LimitingKg) -> None:
        """Floats her again with G on the limit, since its height changes a little how she trims as she heels."""
        if limit.kg is None or limit.kmt is None:
            return
        family, rule_sets = self.family(limit.draught, limit.trim, limit.kg)
        heights = (round(limit.kg - step / 1000, 3) for step in range(MOST_STEPS_DOWN))
        if (kg := next((kg for kg in heights if meets(family, rule_sets, kg)), None)) is None:
            raise Incomplete(msg("The limit that was found does not hold when she is floated at it."))
        for found in limit.criteria:
            found.kg = kg if found.id == limit.criterion else found.kg
        limit.kg, limit.gm = kg, limit.kmt - kg

    def between_points(self) -> Iterator[LimitingKg]:
        """A master reads the line between its points, where the true limit may sag under it."""
        step, asked = PROBE_STEP * self.ship.booklet.vessel.depth, set(self.grid.points())
        for (trim, low), (next_trim, high) in pairwise(sorted({(p.trim, p.draught) for p in self.grid.declared})):
            count = min(math.ceil((high - low) / step), 60) if trim == next_trim else 1
            draughts = np.linspace(low, high, count + 1)[1:-1].round(3).tolist()
            unproven = [at for at in draughts if (at, trim) not in asked and not self._line_holds(at, trim)]
            if unproven:
                yield max((self.at(draught, trim) for draught in unproven), key=_excess)

    def _line_holds(self, draught: float, trim: float) -> bool:
        try:
            family, rule_sets = self.family(draught, trim)
        except Incomplete:
            return False
        kg = allowed_by_line(self.grid.declared, draught, trim, family.kmt)
        return kg is None or meets(family, rule_sets, min(kg - ROUNDING, family.kmt))


def _excess(limit: LimitingKg) -> float:
    return math.inf if limit.kg is None else (limit.declared_kg or 0.0) - limit.kg
