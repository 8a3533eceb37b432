"""The highest KG at which she survives every case of a deterministic rule set."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from criteria.booklet.conditions import Condition
from criteria.damage.cases import Batch
from criteria.damage.deterministic import flood_case
from criteria.damage.flooding import Flooding
from criteria.damage.generate import Case
from criteria.damage.sequence import TO_JUDGE
from criteria.damage.service import Service
from criteria.damage.stated import no_limit
from criteria.messages import msg, sentences
from criteria.phrases import listing
from criteria.result.condition import LoadItem
from criteria.result.limits import CriterionLimit
from criteria.roots import root
from criteria.rules.damage.standard import DamageSet
from criteria.rules.rule import Rule
from criteria.stability.loading import Loading
from criteria.stability.unknown import Incomplete

LOWEST = 0.2  # of KMt
CLOSE = 1e-3  # m


class Limit:
    """At one draught and trim. A case that she survives is taken to be survived at any lower KG too."""

    def __init__(self, batch: Batch, condition: Condition, draught: float, trim: float, moment: float = 0.0) -> None:
        self.batch, self.condition, self.draught, self.trim = batch, condition, draught, trim
        self.moment = moment

    def tasks(self) -> list[Callable[[], Any]]:
        return [partial(self._chunk, rule_set) for rule_set in self.batch.rule_sets]

    def gather(self, outputs: Sequence[Any]) -> list[CriterionLimit]:
        limits = [CriterionLimit.model_validate(output) for output in outputs]
        for limit, rule_set in zip(limits, self.batch.rule_sets, strict=True):
            limit.label = rule_set.title  # JSON gives it back as plain text, and findings quote it
        return limits

    def _chunk(self, rule_set: DamageSet) -> Any:
        found = no_limit(rule_set)
        try:
            cases = [case for case, judges in self.batch.cases if rule_set in judges]
            if doubt := self.batch.doubts.get(rule_set.id) or self.batch.layout.check.doubt:
                raise Incomplete(doubt)
            found.kg, found.reason = self._highest(rule_set, cases)
        except Incomplete as error:
            found.reason = str(error)
        found.reason = sentences(found.reason)  # so that one with no values is stored with its template too
        return found.model_dump(mode="json")

    def _fillings(self, displacement: float) -> list[tuple[str, list[LoadItem]]]:
        """What a tank holds is lost with it. With no condition chosen, they are tried empty and as in the nearest one."""
        ship, chosen = self.batch.layout.ship, bool(self.condition.tanks)
        empty: list[tuple[str, list[LoadItem]]] = [(msg("with her tanks empty"), [])]
        loadings = [(each, ship.loading(each)) for each in ([self.condition] if chosen else ship.booklet.conditions)]
        if not (loaded := [(each, loading) for each, loading in loadings if isinstance(loading, Loading)]):
            return empty
        condition, loading = min(loaded, key=lambda pair: abs(pair[1].displacement - displacement))
        tanks = [item for item in loading.items if item.kind == "tank" and item.mass > 0]
        if not 0 < sum(tank.mass for tank in tanks) < 0.98 * displacement:
            return empty
        if chosen:
            return [(msg("with her tanks as in the condition chosen"), tanks)]
        return [*empty, (msg('with her tanks as in "{condition}"', condition=condition.name), tanks)]

    def _highest(self, rule_set: DamageSet, cases: list[Case]) -> tuple[float | None, str]:
        service, layout = (
            Service(self.batch.layout, self.condition, self.draught, self.trim, self.moment),
            self.batch.layout,
        )
        rules = [rule for rule in rule_set.rules if rule.scope == "case"]
        kg, lowest, why = service.upright.kmt, LOWEST * service.upright.kmt, msg("It holds right up to KMt.")
        governing: list[Rule] = []

        def margin(case: Case, tanks: list[LoadItem], kg: float) -> float:
            flooding = Flooding(layout, service.loading(kg, tanks), self.batch.assumptions)
            damaged = flood_case(flooding, service.intact, case, TO_JUDGE)
            shares = [(rule.margin(damaged) / (rule.required or 1.0), place) for place, rule in enumerate(rules)]
            least, place = min(shares)
            if least < 0:
                governing.append(rules[place])
            return min(max(least, -1.0), 1.0)

        # The largest damages first: they bring the limit down soonest, and the rest then need one try each.
        for words, tanks in self._fillings(service.upright.displacement):
            for case in sorted(cases, key=lambda case: -len(case.spaces)):
                spare = partial(margin, case, tanks)
                if (at_top := spare(kg)) >= 0:
                    continue
                flooded = msg(
                    "{case} ({spaces}), {tanks}",
                    case=case.name,
                    spaces=listing(layout.in_order(case.spaces), 6),
                    tanks=words,
                )
                if (at_bottom := spare(lowest)) < 0:
                    return None, msg(
                        "No KG meets it. {criterion} fails in {case}.", criterion=governing[-1].label, case=flooded
                    )
                kg = math.floor(1000 * root(spare, lowest, kg, at_bottom, at_top, CLOSE)) / 1000
                while kg > lowest and spare(kg) < 0:  # a margin that jumps can leave the root on the wrong side
                    kg = round(kg - 5 * CLOSE, 3)
                why = msg("Set by {criterion} in {case}.", criterion=governing[-1].label, case=flooded)
        return kg, why
