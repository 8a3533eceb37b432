"""One case flooded again, with all that a stored result leaves out, for its page."""

from collections.abc import Sequence
from dataclasses import dataclass

from criteria.damage.deterministic import Deterministic
from criteria.damage.flooding import Flooding
from criteria.damage.index import Draught
from criteria.damage.layout import Layout
from criteria.damage.settle import heights_over
from criteria.damage.work import Work
from criteria.messages import msg
from criteria.result.criterion import Criterion
from criteria.result.damage import DamageResult, IndexDraught
from criteria.rules.damage.index import IndexSet
from criteria.rules.rule import Rule, Sheet
from criteria.stability.damaged import Damaged
from criteria.stability.ship import Ship
from criteria.stability.unknown import known, need


@dataclass(frozen=True)
class Closeup:
    layout: Layout
    breached: list[str]
    criteria: list[Criterion]
    damaged: Damaged | None = None
    flooding: Flooding | None = None

    @property
    def floats(self) -> bool:
        return self.damaged is not None and self.damaged.final.outcome == "floats"

    def spaces(self) -> list[tuple[str, bool, float, float | None]]:
        """Each flooded space: whether the damage itself opens it, its permeability, and the tonnes of sea in it."""
        if not (self.damaged and (flooding := self.flooding)):
            return []
        final = self.damaged.final
        return [
            (
                name,
                name in self.breached,
                flooding.permeability(name),
                flooding.water_in(name, final) * flooding.sea if self.floats else None,
            )
            for name in self.layout.in_order(final.spaces)
        ]

    def openings(self) -> list[tuple[int, float, bool]]:
        """Lowest first: each one's place in the booklet, its height over the water, and whether it counts in this case."""
        if not (self.damaged and self.floats):
            return []
        layout, final = self.layout, self.damaged.final
        heights, ways = (
            heights_over(final, layout.vessel.lpp, layout.points).tolist(),
            layout.open_ways(final.spaces).tolist(),
        )
        return sorted(zip(range(len(heights)), heights, ways, strict=True), key=lambda row: (not row[2], row[1]))


def of_case(ship: Ship, condition: str, stored: DamageResult) -> Closeup | None:
    """None if the check, as it would now be made, has no such case."""
    work = Work(ship, [each for each in ship.booklet.conditions if each.name == condition], None, whole=False)
    for study in (study for _, study in work.studies if isinstance(study, Deterministic)):
        for case, rule_sets in study.batch.cases:
            # An older result may word the name otherwise, so its rule sets will do in place of that.
            is_named = case.name == stored.name or [each.id for each in rule_sets] == stored.rule_sets
            if is_named and case.spaces == set(stored.spaces):
                result, found = study.judge(case, rule_sets)
                damaged = known(found)
                return Closeup(
                    work.layout, result.spaces, result.criteria, damaged, need(study.loaded)[0] if damaged else None
                )
    return None


def of_index(ship: Ship, rule_set: IndexSet, at: IndexDraught, spaces: Sequence[str]) -> Closeup:
    """Its one criterion is s, against the 1 that loses nothing."""
    layout = Layout(ship)
    draught, found = Draught(layout, rule_set, at.name, at.draught, at.trim, at.gm), list[Damaged]()

    def attain(_: None, sheet: Sheet) -> float:
        s, damaged = draught.survival(frozenset(spaces), sheet)
        found.append(damaged)
        return s

    rule = Rule("s", msg("Probability of survival"), "s", rule_set.survival_clause, "", attain, 1.0, advisory=True)
    criterion = rule.apply(rule_set, None)
    return Closeup(layout, list(spaces), [criterion], next(iter(found), None), draught.flooding)
