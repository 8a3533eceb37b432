"""The wave rule sets, applied to one condition."""

from collections.abc import Iterator, Sequence

from criteria.messages import msg
from criteria.result.condition import ConditionResult
from criteria.result.criterion import Criterion
from criteria.result.findings import Finding
from criteria.result.waves import WaveMode
from criteria.rules.rule import RuleSet
from criteria.rules.waves.modes import Mode
from criteria.waves.in_waves import InWaves


def judge_in_waves(sea: InWaves, rule_sets: Sequence[RuleSet]) -> tuple[list[Criterion], list[WaveMode]]:
    """A failure mode gives one criterion, whether she clears it; its levels are kept apart."""
    criteria, modes = [], []
    for rule_set in rule_sets:
        if isinstance(rule_set, Mode):
            mode, clears = rule_set.judge(sea)
            modes.append(mode)
            criteria.append(clears)
        else:
            criteria += rule_set.apply(sea)
    return criteria, modes


def vulnerabilities(conditions: Sequence[ConditionResult]) -> Iterator[Finding]:
    """An advisory check leaves the verdict alone, so its failure is said here too."""
    for condition in conditions:
        for mode in (mode for mode in condition.wave_modes if mode.outcome == "needs_more"):
            message = msg(
                "{mode}: she does not clear the levels of MSC.1/Circ.1627 that were calculated.", mode=mode.title
            )
            yield Finding(
                code="waves.vulnerable", severity="warning", message=message, condition=condition.name, quantity=mode.id
            )
