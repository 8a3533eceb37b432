"""The highest KG that each criterion allows, and their envelope."""

import math
from collections.abc import Callable, Sequence
from functools import cache

from criteria.booklet.limit_curves import LimitingKgGrid
from criteria.damage.outcome import DamageOutcome
from criteria.damage.stated import no_limit, stated_limit
from criteria.damage.work import Work
from criteria.limits.family import Family
from criteria.result.limits import CriterionLimit, LimitingKg
from criteria.roots import root
from criteria.rules import library
from criteria.rules.rule import Rule, RuleSet
from criteria.stability.ship import Ship
from criteria.stability.template import template_for as template_for
from criteria.stability.unknown import Incomplete

# A criterion need not worsen as G rises, so each is tried over the whole height: at these shares of KMt.
TRIED = (0.2, 0.4, 0.55, 0.68, 0.78, 0.87, 0.94, 0.9999)
CLOSE = 5e-4  # m
MOST_CHUNKS = 10  # of damage work, while someone waits for a page
TOO_LONG = "It takes too long to find here. Ask for limiting_kg in the booklet, or choose the intact rule sets."
UNPROVEN = "From the GMs of her subdivision. It holds only if the check shows that they meet the index."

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
    """`damage` gives the damage limits at a draught, trim and KMt, where they have been found already."""
    condition, damage = template_for(ship, grid), damage or _damage_limits(ship, grid)
    rule_sets = library.selected(ship.booklet, condition, ship.terms)
    # Sets for work that this limit is not for, such as grain, have their own conditions.
    idle = {
        f"is2008.{name}".replace("is2008.grain", "grain")
        for name in ("grain", "towing", "escort", "lifting", "anchor_handling")
        if not getattr(condition, name)
    }
    rule_sets = [s for s in rule_sets if s.mandatory and (s.id not in idle or s.id in (grid.rule_sets or ()))]
    applied = library.eased_by(ship.booklet, condition, ship.terms)
    declared = {(limit.draught, limit.trim): limit for limit in grid.declared}
    limits = []
    for draught, trim in grid.points():
        try:
            family = Family(ship, condition, draught, trim, applied)
            limit = limit_at(
                family, rule_sets, LimitingKg(draught=draught, trim=trim), damage(draught, trim, family.kmt)
            )
        except Incomplete as error:
            limit = LimitingKg(draught=draught, trim=trim, reason=str(error))
        if ship.terms.mandatory:
            limit.reason = f"{limit.reason or ''} The mandatory checks in waves are not in this limit.".strip()
        if stated := declared.get((draught, trim)):
            limit.declared_kg = stated.kg or (None if limit.kmt is None else limit.kmt - (stated.gm or 0.0))
        limits.append(limit)
    return limits


def limit_at(
    family: Family, rule_sets: Sequence[RuleSet], limit: LimitingKg, damage: Sequence[CriterionLimit] = ()
) -> LimitingKg:
    limit.displacement, limit.kmt = family.displacement, family.kmt
    search = _Search(family)
    limit.criteria = [search.limit_of(f"{s.id}.{rule.key}", rule) for s in rule_sets for rule in s.rules]
    limit.criteria += damage
    search.blocked |= {found.id for found in damage if found.kg is None}
    if blocked := next((found for found in limit.criteria if found.id in search.blocked), None):
        limit.criterion, limit.reason = blocked.id, f"{blocked.label}: {blocked.reason}"
        return limit
    if not (bounded := [found for found in limit.criteria if found.kg is not None]):
        limit.reason = "No criterion limits KG below KMt."
        return limit
    governing, floor = (
        min(bounded, key=lambda found: found.kg or 0.0),
        max(limit.criteria, key=lambda found: found.kg_min or 0.0),
    )
    limit.criterion = governing.id
    if (floor.kg_min or 0.0) > (governing.kg or 0.0):
        limit.reason = (
            f"{governing.label} needs KG under {governing.kg:.3f} m, but {floor.label} over {floor.kg_min:.3f} m."
        )
        return limit
    limit.kg, limit.gm, limit.kg_min = governing.kg, family.kmt - (governing.kg or 0.0), floor.kg_min
    limit.reason = governing.reason or (
        f"{floor.label} also fails below {floor.kg_min:.3f} m." if floor.kg_min else None
    )
    return limit


class _Search:
    def __init__(self, family: Family) -> None:
        self.at, self.heights = cache(family.at), [share * family.kmt for share in TRIED]
        self.blocked: set[str] = set()

    def limit_of(self, name: str, rule: Rule) -> CriterionLimit:
        found, doubts = CriterionLimit(id=name, label=rule.label), []

        def margin(kg: float) -> float:
            """What cannot be shown to pass counts as failing. Bounded, so that a secant can use it."""
            try:
                return min(max(min(rule.margin(side) for side in self.at(kg)), -1e3), 1e3)
            except Incomplete as error:
                doubts.append(str(error))
                return -1e3

        def edge(index: int) -> float:
            (low, high), (below, above) = self.heights[index : index + 2], margins[index : index + 2]
            kg = root(margin, low, high, below, above, CLOSE)
            return math.floor(kg * 1000) / 1000 if below >= 0 else math.ceil(kg * 1000) / 1000

        margins = [margin(kg) for kg in self.heights]
        if max(margins) < 0:
            self.blocked.add(name)
            found.reason = doubts[0] if doubts else self.why_not(rule)
            return found
        first = next(index for index, spare in enumerate(margins) if spare >= 0)
        found.kg_min = edge(first - 1) if first else None
        if (failing := next((i for i in range(first, len(margins)) if margins[i] < 0), None)) is None:
            found.reason = "It holds right up to KMt."
            return found
        found.kg = edge(failing - 1)
        if max(margins[failing:]) >= 0:
            found.reason = "It holds again at some higher KG. The lower limit is the one given."
        elif doubts and margins[failing] == -1e3:
            found.reason = f"A higher KG could not be judged. {doubts[-1]}"
        return found

    def why_not(self, rule: Rule) -> str:
        said = rule.apply(RuleSet("", "", "", False, ()), self.at(self.heights[0])[0]).reason
        return f"No KG meets it. {said or ''}".strip()
