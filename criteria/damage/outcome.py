"""The chunks of damage work put together: each condition's cases and criteria, the indices and the limits."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from criteria.damage import findings
from criteria.damage.stated import allowed_kg, no_limit, points_to_prove, stated_curves, stated_limit
from criteria.damage.work import Key, Work
from criteria.messages import msg, sentences
from criteria.phrases import listing
from criteria.result.criterion import Criterion
from criteria.result.damage import DamageResult, IndexResult
from criteria.result.findings import Finding
from criteria.result.limits import CriterionLimit
from criteria.result.scopes import Credit
from criteria.rules.damage import scope
from criteria.rules.damage.index import IndexSet
from criteria.rules.damage.limit_curve import LIMIT_CURVE, Limited
from criteria.rules.rule import DoesNotApply, refusing
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete, Unknown, need

EXEMPT = replace(LIMIT_CURVE, key="exempt", title=msg("Damage stability"), label=msg("Damage"), clause="", unit="")


class DamageOutcome:
    def __init__(self, work: Work, chunks: Sequence[str] | None = None) -> None:
        """With no chunks given, they are run here."""
        self.work, self.booklet = work, work.booklet
        self._found: defaultdict[Key, list[Any]] = defaultdict(list)
        for key, found in work.gather([work.run(i) for i in range(len(work.tasks))] if chunks is None else chunks):
            self._found[key].append(found)
        self.indices = [self._index(rule_set) for rule_set in work.index_sets if not work.rests_on_curve]

    def _index(self, rule_set: IndexSet) -> IndexResult:
        [index] = self._found["index", rule_set.id]
        if isinstance(index, Unknown):
            criteria = [
                refusing(rule, index.reason).apply(rule_set, None) for rule in rule_set.rules if rule.scope == "ship"
            ]
            return IndexResult(rule_set=rule_set.id, criteria=criteria)
        declared = self.booklet.subdivision and self.booklet.subdivision.declared
        index.declared = declared.attained if declared else None
        return index

    def cases(self, condition: str) -> list[DamageResult]:
        found = [case for each in self._found["condition", condition] for case in need(each)[0]]
        return sorted(found, key=lambda case: case.rank)

    def _flooded(self, condition: str) -> list[Criterion]:
        """Where only her tanks are drawn, flooding them can fail her. What it cannot show is left to her limit curve."""
        found = [criterion for each in self._found["condition", condition] for criterion in need(each)[1]]
        return [each for each in found if each.status != "incomplete"] if found and self.work.rests_on_curve else found

    def credits(self) -> Iterator[Credit]:
        for name, trial in self.work.trials.items():
            from criteria.damage.credits import weighed

            other_way = DamageOutcome(trial, self._found["credit", name][0])
            yield weighed(name, name in self.work.ship.terms.credits, self._judged(), other_way._judged())

    def _judged(self) -> dict[str, list[Criterion]]:
        found = {each.name: self._flooded(each.name) for each in self.work.conditions}
        return found | {"": [criterion for index in self.indices for criterion in index.criteria]}

    def criteria(self, afloat: Afloat) -> list[Criterion]:
        """Each from the case that does worst by it, and then her GM against any limit curve."""
        condition = afloat.condition
        found = self._flooded(condition.name)
        for rule_set in self.work.sets_for(condition):
            if why := scope.exemption(rule_set.id, self.work.ship.facts, condition):
                found.append(refusing(EXEMPT, why, DoesNotApply).apply(rule_set, None))
            elif self.work.rests_on_curve or (isinstance(rule_set, IndexSet) and self.booklet.subdivision):
                found.append(LIMIT_CURVE.apply(rule_set, Limited(afloat, stated_curves(self.booklet, rule_set))))
        return found

    def limits(self, draught: float, trim: float, kmt: float) -> list[CriterionLimit]:
        """One for each damage rule set. With no `kg`, the set allows none there, or could not be judged."""
        found = [limit for each in self._found["limit", (draught, trim)] for limit in need(each)]
        for rule_set in self.work.limit_sets:
            if any(index.rule_set == rule_set.id and index.status != "pass" for index in self.indices):
                found.append(no_limit(rule_set, msg("The GMs of her subdivision are not shown to meet it.")))
            elif isinstance(rule_set, IndexSet) or self.work.rests_on_curve:
                source = (
                    msg("From the GMs at which the index is met.")
                    if not self.work.rests_on_curve
                    else msg("As the booklet states it.")
                )
                found.append(stated_limit(self.booklet, rule_set, (draught, trim), kmt, source))
        return found

    def findings(self) -> Iterator[Finding]:
        work, booklet = self.work, self.booklet
        chosen = {each.id: each for condition in work.conditions for each in work.due_in(condition)}
        if work.rests_on_curve:
            for rule_set in work.index_sets:
                yield from findings.of_the_declared_index(work.ship.facts, rule_set)
            if by_curve := [rule_set.title for rule_set in chosen.values() if stated_curves(self.booklet, rule_set)]:
                message = msg(
                    "Damage was not recalculated, for want of her hull and spaces. For {sets} each condition was checked "
                    "against the damage limit curve that the booklet states, which must be approved by other means.",
                    sets=listing(by_curve),
                )
                if work.can_flood:
                    message = msg(
                        "Only her tanks are drawn, so only they were flooded. For the rest of {sets} each condition was "
                        "checked against the booklet's damage limit curve, which must be approved by other means.",
                        sets=listing(by_curve),
                    )
                yield Finding(code="damage.by_limit_curve", severity="warning", message=message)
                yield from self._not_flooded()
            elif booklet.damage_cases or booklet.subdivision:
                message = msg(
                    "The booklet's damage cannot be calculated without her hull, and a box or a mesh for each space."
                )
                yield Finding(code="booklet.not_calculated", severity="warning", message=message)
            return
        if booklet.subdivision and not self.indices:
            message = msg("The booklet gives a subdivision, but no rule set uses it. Add one that has an index.")
            yield Finding(code="booklet.not_calculated", severity="warning", message=message, quantity="subdivision")
        if booklet.damage_cases and not any(each.study == "damage" for each in chosen.values()):
            message = msg(
                "The booklet's damage cases were flooded, but no deterministic rule set is applied to judge them."
            )
            yield Finding(code="damage.not_judged", severity="warning", message=message, quantity="damage_cases")
        if work.studies:
            yield from work.layout.check.findings()
            yield from findings.of_the_inputs(booklet, work.layout.misplaced)
            yield from findings.of_large_stores(work.layout.stores, work.layout.check.hull)
        yield from findings.left_out(booklet, {each.name: self.cases(each.name) for each in work.conditions})
        for index in self.indices[:1]:
            yield from findings.of_the_index(booklet, index)
        yield from findings.of_the_limit_curve(list(self._stated_and_ours()))

    def _not_flooded(self) -> Iterator[Finding]:
        """Beside a limit curve these cases decide nothing, so it must be said that they were not judged."""
        for condition in self.work.conditions:
            if reasons := [case.reason for case in self.cases(condition.name) if case.status == "incomplete"]:
                message = sentences(msg("Her tanks could not be flooded, so the limit curve stands alone."), reasons[0])
                yield Finding(code="damage.not_flooded", severity="warning", message=message, condition=condition.name)

    def _stated_and_ours(self) -> Iterator[tuple[float, float, float, CriterionLimit]]:
        from criteria.stability.hydrostatics import at_draught

        work, booklet = self.work, self.booklet
        for draught, trim in points_to_prove(booklet) if work.limit_sets else ():
            try:
                kmt = at_draught(work.ship.arrangement.hull, draught, trim, booklet.vessel.lpp, 1.0).kmt
            except Incomplete as error:
                yield draught, trim, 1.0, CriterionLimit(id="", label="", reason=str(error))
                continue
            kg = allowed_kg(booklet, draught, trim, kmt)
            yield from ((draught, trim, kg, ours) for ours in self.limits(draught, trim, kmt))
