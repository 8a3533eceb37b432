"""One condition changed and tried again, on a ship that is kept ready."""

import math
from typing import NamedTuple

from criteria.account import reliance
from criteria.account.summary import account_for
from criteria.audit import consumables, limit_curve
from criteria.audit.trial import Trial
from criteria.audit.whole import merged
from criteria.booklet.conditions import Condition, Levers
from criteria.booklet.errors import BookletError, Problem
from criteria.damage.outcome import DamageOutcome
from criteria.damage.work import Work
from criteria.describe import describe, with_studies
from criteria.facts.established import SettledCondition
from criteria.facts.wind import Sail
from criteria.messages import msg, sentences
from criteria.phrases import nearest_name
from criteria.result.condition import ConditionResult
from criteria.result.criterion import Verdict
from criteria.result.findings import Finding
from criteria.result.scopes import Assumption, Scope
from criteria.rules.due import entries
from criteria.stability.immersion import SAME_DISPLACEMENT
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship

SCOPES = ("intact", "damage", "load_line", "waves")


class WhatIf(NamedTuple):
    condition: ConditionResult
    findings: list[Finding]
    scopes: list[Scope]
    """Those that one condition can be judged on."""
    assumptions: list[Assumption]

    @property
    def status(self) -> Verdict:
        """As a booklet's verdict: an error fails her, such as being over her marks."""
        return "fail" if any(each.severity == "error" for each in self.findings) else self.condition.status


def try_condition(ship: Ship, condition: Condition, vcg: float | None = None) -> tuple[ConditionResult, list[Finding]]:
    tried = what_if(ship, condition, vcg)
    return tried.condition, tried.findings


def what_if(ship: Ship, condition: Condition, vcg: float | None = None) -> WhatIf:
    """`vcg` puts the solid KG there, whatever the weights add up to. Nothing is compared with the declared figures."""
    for index, tank in enumerate(condition.tanks):
        if tank.name not in ship.spaces:
            message = sentences(
                msg('There is no space "{name}".', name=tank.name), nearest_name(tank.name, ship.spaces)
            )
            raise BookletError([Problem(f"tanks[{index}].name", message)])
    if vcg is not None and not abs(vcg) < 1000:
        raise BookletError([Problem("vcg", msg("Give the KG in metres above the baseline."))])
    asked, condition = condition, _for_her_new_draught(ship, condition)
    if _changes_her_facts(ship, ship.settled(condition)):
        ship = ship.also_in(condition)
    condition = ship.settled(condition)
    loading = ship.loading(condition)
    if vcg is not None and ship.lack(loading):
        condition = _raised(condition, vcg)
    if vcg is not None and isinstance(loading, Loading) and loading.displacement > 0:
        loading = loading.moved("vcg", vcg)
    trial = Trial.checked(ship, condition, loading)
    if trial.afloat.basis == "declared":
        message = msg("The yard's own curve can follow a change of KG, and nothing else.")
        trial.afloat.remark("basis.declared", "warning", message)
    damage = DamageOutcome(Work(ship, [condition], None, whole=False, vcg=vcg))
    result = with_studies(describe(trial.afloat, loading, trial.criteria), ship, trial.afloat, damage, advisory=False)
    if reliance.in_doubt(ship):
        without = what_if(Ship(reliance.bare(ship), ship.terms), asked, vcg)
        reliance.withhold_in(ship, result, without.condition)
    line = ship.booklet.limiting_kg.declared if ship.booklet.limiting_kg else []
    of_the_line = limit_curve.against_conditions([], [result], line)
    of_the_ship = (finding.model_copy() for finding in ship.facts.notes.findings)
    findings = merged([*of_the_ship, *trial.afloat.findings, *consumables.understated(ship, [trial]), *of_the_line])
    due = {condition.name: [each for each in entries(ship.facts, condition, ship.terms) if each.rule_set.mandatory]}
    account = account_for(ship, due, [trial], [result], [], findings)
    return WhatIf(
        result,
        findings,
        [each for each in account.scopes if each.id in SCOPES or each.status == "fail"],
        account.assumptions,
    )


def _changes_her_facts(ship: Ship, tried: SettledCondition) -> bool:
    """More passengers can change her type, and more weight her deadweight."""
    heaviest = max((each.mass or 0.0 for each in ship.facts.conditions), default=0.0)
    more_passengers = tried.passengers is not None and tried.passengers.count > ship.facts.passengers
    return more_passengers or (ship.booklet.vessel.deadweight is not None and (tried.mass or 0.0) > heaviest)


def _for_her_new_draught(ship: Ship, tried: Condition) -> Condition:
    """The angles and the wind area that the booklet states for a condition hold only as it is loaded there."""
    now, was = ship.settled(tried), next((each for each in ship.facts.conditions if each.name == tried.name), None)
    if was is None or not (was.mass and now.mass) or abs(now.mass / was.mass - 1) <= SAME_DISPLACEMENT:
        return tried
    unstated = {"downflooding_angle": None, "deck_edge_angle": None}
    changes: dict[str, object] = {"declared": tried.declared and tried.declared.model_copy(update=unstated)}
    if tried.wind and tried.wind == was.wind and was.level_draught and now.level_draught:
        sail = Sail(tried.wind.area, tried.wind.height)
        sail = sail.at_draught(was.level_draught, now.level_draught, ship.booklet.vessel.lpp)
        changes["wind"] = tried.wind.model_copy(update=sail._asdict())
    return tried.model_copy(update=changes)


def _raised(condition: Condition, vcg: float) -> Condition:
    if (declared := condition.declared) is None or declared.vcg is None:
        raise BookletError(
            [Problem("vcg", msg("The booklet declares no KG for this condition, so it cannot be changed."))]
        )
    rise, changes = vcg - declared.vcg, dict[str, object](vcg=vcg)
    if declared.gm is not None:
        changes["gm"] = declared.gm - rise
    if gz := declared.gz:
        levers = [lever - rise * math.sin(math.radians(heel)) for heel, lever in zip(gz.heel, gz.lever, strict=True)]
        changes["gz"] = Levers(heel=gz.heel, lever=levers)
    return condition.model_copy(update={"declared": declared.model_copy(update=changes)})
