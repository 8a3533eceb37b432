"""The highest KG that each criterion allows at one draught and trim, and their envelope."""

import math
from collections.abc import Callable, Sequence
from functools import cache

from criteria.limits.family import Family
from criteria.messages import msg, quantity, sentences
from criteria.result.limits import CriterionLimit, LimitingKg
from criteria.roots import root
from criteria.rules.rule import Rule, RuleSet
from criteria.stability.unknown import Incomplete

# A criterion need not worsen as G rises, so each is tried over the whole height: at these shares of KMt.
TRIED = (0.2, 0.4, 0.55, 0.68, 0.78, 0.87, 0.94, 0.9999)
CLOSE = 5e-4  # m
UNJUDGED = -1e3


def edge_of(margin: Callable[[float], float], a: float, b: float, at_a: float, at_b: float) -> float:
    """Where a margin changes sign between two heights of G; where it jumps, on the side that passes.

    An outright fail has no size, and a secant through it would stop at the other end. So halve until both have one.
    """
    while max(abs(at_a), abs(at_b)) >= -UNJUDGED:
        if abs(b - a) < CLOSE:
            return a if at_a >= 0 else b
        if ((found := margin(middle := (a + b) / 2)) >= 0) == (at_a >= 0):
            a, at_a = middle, found
        else:
            b, at_b = middle, found
    return root(margin, a, b, at_a, at_b, CLOSE)


def limit_at(
    family: Family, rule_sets: Sequence[RuleSet], limit: LimitingKg, damage: Sequence[CriterionLimit] = ()
) -> LimitingKg:
    limit.displacement, limit.kmt = family.displacement, family.kmt
    search = _Search(family)
    limit.criteria = [search.limit_of(f"{s.id}.{rule.key}", rule) for s in rule_sets for rule in s.rules]
    limit.criteria += damage
    search.blocked |= {found.id for found in damage if found.kg is None}
    if blocked := next((found for found in limit.criteria if found.id in search.blocked), None):
        limit.criterion = blocked.id
        limit.reason = msg("{criterion}: {reason}", criterion=blocked.label, reason=blocked.reason or "")
        return limit
    if not (bounded := [found for found in limit.criteria if found.kg is not None]):
        limit.reason = msg("No criterion limits KG below KMt.")
        return limit
    governing = min(bounded, key=lambda found: found.kg or 0.0)
    floor = max(limit.criteria, key=lambda found: found.kg_min or 0.0)
    highest, lowest = governing.kg or 0.0, floor.kg_min or 0.0
    limit.criterion = governing.id
    if lowest > highest:
        limit.reason = msg(
            "{first} needs KG under {highest}, but {second} needs it over {lowest}.",
            first=governing.label,
            highest=quantity(highest, "m"),
            second=floor.label,
            lowest=quantity(lowest, "m"),
        )
        return limit
    limit.kg, limit.gm, limit.kg_min, limit.reason = highest, family.kmt - highest, floor.kg_min, governing.reason
    if lowest and not limit.reason:
        limit.reason = msg("{criterion} also fails below {kg}.", criterion=floor.label, kg=quantity(lowest, "m"))
    return limit


def meets(family: Family, rule_sets: Sequence[RuleSet], kg: float) -> bool:
    """What cannot be shown to pass counts as failing."""
    sides = family.at(kg)
    try:
        return all(rule.margin(side) >= 0 for each in rule_sets for rule in each.rules for side in sides)
    except Incomplete:
        return False


class _Search:
    def __init__(self, family: Family) -> None:
        self.at, self.heights = cache(family.at), [share * family.kmt for share in TRIED]
        self.blocked: set[str] = set()

    def limit_of(self, name: str, rule: Rule) -> CriterionLimit:
        found, doubts = CriterionLimit(id=name, label=rule.label), []

        def margin(kg: float) -> float:
            """What cannot be shown to pass counts as failing. Bounded, so that a secant can use it."""
            try:
                return min(max(min(rule.margin(side) for side in self.at(kg)), UNJUDGED), -UNJUDGED)
            except Incomplete as error:
                doubts.append(str(error))
                return UNJUDGED

        def edge(index: int) -> float:
            (low, high), (below, above) = self.heights[index : index + 2], margins[index : index + 2]
            kg = edge_of(margin, low, high, below, above)
            return math.floor(kg * 1000) / 1000 if below >= 0 else math.ceil(kg * 1000) / 1000

        margins = [margin(kg) for kg in self.heights]
        if max(margins) < 0:
            self.blocked.add(name)
            found.reason = doubts[0] if doubts else self.why_not(rule)
            return found
        first = next(index for index, spare in enumerate(margins) if spare >= 0)
        found.kg_min = edge(first - 1) if first else None
        if (failing := next((i for i in range(first, len(margins)) if margins[i] < 0), None)) is None:
            found.reason = msg("It holds right up to KMt.")
            return found
        found.kg = edge(failing - 1)
        if max(margins[failing:]) >= 0:
            found.reason = msg("It holds again at some higher KG. The lower limit is the one given.")
        elif doubts and margins[failing] == UNJUDGED:
            found.reason = sentences(msg("A higher KG could not be judged."), doubts[-1])
        return found

    def why_not(self, rule: Rule) -> str:
        said = rule.apply(RuleSet("", "", "", False, ()), self.at(self.heights[0])[0]).reason
        return sentences(msg("No KG meets it."), said)
