"""The cases of the deterministic rule sets: the yard's own, and all that the rules ask for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from criteria.damage.generate import Case, generated
from criteria.damage.layout import Layout
from criteria.messages import joined, msg, typed
from criteria.rules.damage.standard import Assumptions, DamageSet
from criteria.stability.unknown import Incomplete


@dataclass
class Batch:
    """Rule sets that flood on the same assumptions, and so share their cases."""

    layout: Layout
    assumptions: Assumptions
    rule_sets: list[DamageSet] = field(default_factory=list)
    title: str = ""
    """Tells its cases from those of the batches before it. The first has none."""
    doubts: dict[str, str] = field(default_factory=dict)
    """By rule set: why its cases could not be generated."""

    @cached_property
    def cases(self) -> list[tuple[Case, list[DamageSet]]]:
        """Each with the sets that judge it. One that the yard has given keeps the yard's name."""
        stated = [
            Case(_under(self.title, typed(case.name)), frozenset(case.spaces))
            for case in self.layout.booklet.damage_cases
        ]
        given, names = {case.spaces for case in stated}, {case.name for case in stated}
        asked: dict[tuple[frozenset[str], bool], tuple[Case, list[DamageSet]]] = {}
        for number, rule_set in enumerate(self.rule_sets):
            for case in self._generated(rule_set):
                name = _under(rule_set.title if number else self.title, case.name)
                while name in names:
                    name = joined("", [name, "′"])
                if case.spaces not in given:
                    key = case.spaces, case.kind == "whole raking"
                    asked.setdefault(key, (case._replace(name=name), []))[1].append(rule_set)
        return [*((case, self.rule_sets) for case in stated), *asked.values()]

    def _generated(self, rule_set: DamageSet) -> Iterator[Case]:
        layout = self.layout
        try:
            if self.assumptions.water_on_deck and not layout.ro_ro_deck:
                raise Incomplete(
                    msg(
                        "No ro-ro space lies above the waterline. Give that space a shape, and mark it as a ro-ro space."
                    )
                )
            for case in generated(layout, rule_set.standard(layout.particulars)):
                if not self.assumptions.water_on_deck or not case.spaces.isdisjoint(layout.ro_ro_deck):
                    yield case
        except Incomplete as error:
            self.doubts[rule_set.id] = str(error)


def _under(title: str, name: str) -> str:
    """A case's name, with the rule set that it is flooded for."""
    return msg("{case} ({rule_set})", case=name, rule_set=title) if title else name


def batches(layout: Layout, rule_sets: Sequence[DamageSet]) -> list[Batch]:
    """With no rule set, the yard's cases are flooded all the same."""
    found: list[Batch] = []
    for rule_set in rule_sets:
        batch = next((each for each in found if each.assumptions == rule_set.assumptions), None)
        if batch is None:
            batch = Batch(layout, rule_set.assumptions, title=rule_set.title if found else "")
            found.append(batch)
        batch.rule_sets.append(rule_set)
    return found or [Batch(layout, Assumptions())]
