"""One condition changed and tried again, on a ship that is kept ready."""

import math

from criteria.assess import describe, with_studies
from criteria.audit import limits
from criteria.booklet.conditions import Condition, Levers
from criteria.booklet.errors import BookletError, Problem
from criteria.damage.outcome import DamageOutcome
from criteria.damage.work import Work
from criteria.phrases import nearest_name
from criteria.result.condition import ConditionResult
from criteria.result.findings import Finding
from criteria.rules.sides import judge
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship


def try_condition(ship: Ship, condition: Condition, vcg: float | None = None) -> tuple[ConditionResult, list[Finding]]:
    """`vcg` puts the solid KG there, whatever the weights add up to. Nothing is compared with the declared figures."""
    for index, tank in enumerate(condition.tanks):
        if tank.name not in ship.spaces:
            message = f'There is no space "{tank.name}". {nearest_name(tank.name, ship.spaces)}'
            raise BookletError([Problem(f"tanks[{index}].name", message)])
    if vcg is not None and not abs(vcg) < 1000:
        raise BookletError([Problem("vcg", "Give the KG in metres above the baseline.")])
    loading = ship.loading(condition)
    if vcg is not None and ship.lack(loading):
        condition = _raised(condition, vcg)
    if vcg is not None and isinstance(loading, Loading) and loading.displacement > 0:
        loading = loading.moved("vcg", vcg)
    afloat, criteria = judge(ship.afloat(condition, loading), ship.booklet)
    limits.check(afloat, ship.booklet, criteria)
    if afloat.basis == "declared":
        afloat.remark("basis.declared", "warning", "The yard's own curve can follow a change of KG, and nothing else.")
    damage = DamageOutcome(Work(ship, [condition], None, whole=False, vcg=vcg))
    return with_studies(describe(afloat, loading, criteria), ship, afloat, damage, advisory=False), afloat.findings


def _raised(condition: Condition, vcg: float) -> Condition:
    if (declared := condition.declared) is None or declared.vcg is None:
        raise BookletError([Problem("vcg", "The booklet declares no KG for this condition, so it cannot be changed.")])
    rise, changes = vcg - declared.vcg, dict[str, object](vcg=vcg)
    if declared.gm is not None:
        changes["gm"] = declared.gm - rise
    if gz := declared.gz:
        levers = [lever - rise * math.sin(math.radians(heel)) for heel, lever in zip(gz.heel, gz.lever, strict=True)]
        changes["gz"] = Levers(heel=gz.heel, lever=levers)
    return condition.model_copy(update={"declared": declared.model_copy(update=changes)})
