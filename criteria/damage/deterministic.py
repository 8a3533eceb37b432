"""One condition through one batch of cases."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from criteria.booklet.conditions import Condition
from criteria.damage.cases import Batch
from criteria.damage.flooding import Flooding
from criteria.damage.generate import Case
from criteria.damage.sequence import TO_DRAW, TO_JUDGE, TO_SHOW, Needs, flood
from criteria.facts.damage import crowd_in
from criteria.messages import msg, sentences
from criteria.phrases import listing
from criteria.result.criterion import WORST_FIRST, Criterion, Curve, worst
from criteria.result.damage import DamageResult
from criteria.rules.damage.standard import DamageSet
from criteria.rules.damage.tank_location import Tanks
from criteria.rules.rule import Rule, Sheet, Undrawn, refusing
from criteria.stability.afloat import Afloat
from criteria.stability.curve import whole_degrees
from criteria.stability.damaged import Damaged
from criteria.stability.unknown import Incomplete, Unknown, attempt, need

CASES_A_CHUNK = 125
AT_SUMMER_DRAUGHT = 0.99
NO_RULE = msg("No deterministic damage rule set is applied, so this case was not judged.")


def flood_case(flooding: Flooding, intact: Afloat, case: Case, needs: Needs) -> Damaged:
    damaged = flood(flooding, intact, case.spaces, case.kind, needs=needs)
    damaged.compartments = min(damaged.compartments, case.compartments or damaged.compartments)
    return damaged


class Deterministic:
    def __init__(self, batch: Batch, condition: Condition, vcg: float | None = None) -> None:
        self.batch, self.condition, self.layout, self.vcg = batch, condition, batch.layout, vcg

    @cached_property
    def loaded(self) -> tuple[Flooding, Afloat] | Unknown:
        ship = self.layout.ship
        loading = ship.loading(self.condition)
        if self.condition.hopper:
            return Unknown(msg("A hopper that spills is not flooded by this version. Check the damage by other means."))
        if loading is None or isinstance(loading, Unknown):
            return loading or Unknown(msg("The damage cannot be calculated, because {reason}.", reason=ship.lack(None)))
        if self.vcg is not None and loading.displacement > 0:
            loading = loading.moved("vcg", self.vcg)
        intact = ship.afloat(self.condition, loading)
        if isinstance(intact.displacement, Unknown):
            return intact.displacement
        crowded = intact.condition.model_copy(update={"passengers": crowd_in(ship.facts, intact.condition)})
        measured = replace(intact, vessel=self.layout.vessel, condition=crowded)
        return Flooding(self.layout, loading, self.batch.assumptions), measured

    def flooded(self, case: Case, needs: Needs = TO_SHOW) -> Damaged | Unknown:
        return attempt(lambda: flood_case(*need(self.loaded), case, needs))

    def judge(self, case: Case, rule_sets: Sequence[DamageSet]) -> tuple[DamageResult, Damaged | Unknown]:
        """In full, with every criterion's working and diagram."""
        damaged = self.flooded(case)
        return self._judged(case, rule_sets, damaged, Sheet), damaged

    def _judged(
        self, case: Case, rule_sets: Sequence[DamageSet], damaged: Damaged | Unknown, paper: type[Sheet]
    ) -> DamageResult:
        criteria = [
            rule.apply(rule_set, damaged, paper)
            if isinstance(damaged, Damaged)
            else refusing(rule, damaged.reason).apply(rule_set, None)
            for rule_set in rule_sets
            for rule in rule_set.rules
            if rule.scope == "case"
        ]
        order = self.layout.ship.spaces
        result = DamageResult(
            name=case.name,
            spaces=[name for name in order if name in case.spaces],
            origin="generated" if case.kind else "yard",
            rule_sets=[rule_set.id for rule_set in rule_sets],
            status=worst(criterion.status for criterion in criteria) if criteria else "not_applicable",
            reason=None if criteria else NO_RULE,
            criteria=criteria,
        )
        if isinstance(damaged, Unknown):
            result.status, result.reason = "incomplete", damaged.reason
            return result
        final = damaged.final
        result.outcome = final.outcome
        result.spread_to = [name for name in order if name in final.spaces - case.spaces]
        if final.outcome != "floats":
            result.status = "fail"
            return result
        side = min(final.sides, key=lambda side: round(side.range, 2))
        result.heel = (side.heel if side.side == "starboard" else -side.heel) + 0.0
        result.draught, result.trim, result.side = final.draught, final.trim, side.side
        if paper is Sheet or not case.kind:
            heel = whole_degrees(0, min(side.curve.last, max(60, math.ceil(side.vanishing))))
            result.gz = Curve(heel=heel.tolist(), lever=(side.curve.levers(heel).round(5) + 0.0).tolist())
        return result

    def tasks(self) -> list[Callable[[], Any]]:
        return [partial(self._chunk, start) for start in range(0, len(self.batch.cases), CASES_A_CHUNK)]

    def _chunk(self, start: int) -> Any:
        """Each case in brief, and in full the worst case of each criterion."""
        cases, worst_of = [], dict[str, tuple[tuple[int, float], int]]()
        own = self.batch.cases[start : start + CASES_A_CHUNK]
        for place, (case, rule_sets) in enumerate(own):
            result = self._judged(case, rule_sets, self.flooded(case, TO_JUDGE if case.kind else TO_DRAW), Undrawn)
            for criterion in result.criteria:
                if criterion.id not in worst_of or _badness(criterion) < worst_of[criterion.id][0]:
                    worst_of[criterion.id] = _badness(criterion), place
            kept = result.criteria if not case.kind else sorted(result.criteria, key=_governs)[:1]
            result.criteria = [each.model_copy(update={"steps": []}) for each in kept]
            cases.append(result.model_dump(mode="json", exclude_defaults=True))
        drawn = {
            place: self._judged(*own[place], self.flooded(own[place][0], TO_DRAW), Sheet)
            for place in {place for _, place in worst_of.values()}
        }
        return {"cases": cases, "worst": [_as_worst(name, drawn[place]) for name, (_, place) in worst_of.items()]}

    def gather(self, outputs: Sequence[Any]) -> tuple[list[DamageResult], list[Criterion]]:
        cases = [DamageResult.model_validate(case) for output in outputs for case in output["cases"]]
        found = [Criterion.model_validate(criterion) for output in outputs for criterion in output["worst"]]
        criteria = []
        for rule_set in self.batch.rule_sets:
            for name in (f"{rule_set.id}.{rule.key}" for rule in rule_set.rules if rule.scope == "case"):
                criteria += sorted((each for each in found if each.id == name), key=_badness)[:1]
            count = sum(rule_set.id in case.rule_sets for case in cases)
            criteria.append(_ALL_CASES.apply(rule_set, (self, rule_set, count)))
            if self.layout.has_draught and any(rule.scope == "ship" for rule in rule_set.rules):
                any_will_do = rule_set.id == "ibc.damage" and self.layout.is_granted("tank_location")
                criteria += rule_set.apply(Tanks(self.layout.particulars, self.layout.cargo_tanks, any_will_do), "ship")
        return cases, criteria


def _as_worst(name: str, case: DamageResult) -> Any:
    criterion = next(each for each in case.criteria if each.id == name)
    if criterion.status != "not_applicable":
        where = msg("Worst in {case}: {spaces}.", case=case.name, spaces=listing(case.spaces, 8))
        criterion.reason = sentences(where, criterion.reason)
    return criterion.model_dump(mode="json")


def _governs(criterion: Criterion) -> tuple[int, bool, float]:
    """A curve that was stopped once it had shown enough says nothing of how near its limit she is."""
    return WORST_FIRST[criterion.status], criterion.at_least, criterion.rank[2]


def _badness(criterion: Criterion) -> tuple[int, float]:
    """A limit of zero has no share, so its margin is taken as it is."""
    spare = criterion.margin if criterion.margin is not None and not criterion.required else criterion.rank[2]
    return WORST_FIRST[criterion.status], spare


def _all_cases(subject: tuple[Deterministic, DamageSet, int], sheet: Sheet) -> float:
    study, rule_set, count = subject
    layout = study.layout
    sheet.show(
        "cases", msg("Cases flooded"), count, "count", msg("the yard's, and those generated from the rule's extents")
    )
    sheet.show("uncovered", msg("Hull that no space covers"), layout.check.uncovered, "m³")
    sheet.show("overlap", msg("Volume that spaces share"), layout.check.shared, "m³")
    if doubt := study.batch.doubts.get(rule_set.id) or layout.check.doubt:
        raise Incomplete(doubt)
    if not count:
        raise Incomplete(msg("The rule's damage reaches no space. Check the spaces' limits."))
    if rule_set.at_summer_draught and layout.deepest_under(rule_set.id) < AT_SUMMER_DRAUGHT * layout.draught:
        raise Incomplete(msg("This rule is for her summer draught, and no condition is within 1 % of it. Add one."))
    return count


_ALL_CASES = Rule(
    "cases", msg("Every damage case, on a sound model"), msg("Damage cases"), "TL 26 F.4.1.3", "count", _all_cases, 1.0
)
