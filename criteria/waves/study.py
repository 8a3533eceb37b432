"""The wave rule sets, applied to one condition."""

from collections.abc import Iterator, Sequence

from criteria.booklet.glossary import term
from criteria.messages import msg, quantity, sentences
from criteria.result.condition import ConditionResult
from criteria.result.criterion import Criterion
from criteria.result.findings import Finding
from criteria.result.waves import CrestRow, WaveMode, WaveStudy
from criteria.rules.rule import RuleSet
from criteria.rules.waves.modes import Mode
from criteria.rules.waves.susceptibility import CRESTS, design_height
from criteria.stability.unknown import attempt, known
from criteria.waves.clearing import damping_study
from criteria.waves.guidance import guidance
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


def study_of(sea: InWaves, rule_sets: Sequence[RuleSet], modes: Sequence[WaveMode]) -> WaveStudy:
    """What lies behind the verdicts, and what the master can do about them."""
    crests = known(attempt(lambda: crest_table(sea))) or []
    _question_stated_gms(sea, crests)
    rolls = any(each.id.endswith(".parametric_roll") for each in rule_sets)
    return WaveStudy(
        crests=crests, damping=damping_study(sea, rule_sets), guidance=guidance(sea, modes) if rolls else None
    )


def crest_table(sea: InWaves) -> list[CrestRow]:
    """Yıldız's table 4.4, from one perpendicular to the other."""
    length, rows = sea.afloat.vessel.lpp, []
    hull, height = sea.hull, design_height(length)
    balanced = known(attempt(lambda: sea.gms(length, height, CRESTS)))
    for n in range(-CRESTS // 2, CRESTS // 2 + 1):
        held = hull.held(length, height, length * (0.5 + n / CRESTS))
        beside = None if balanced is None else float(balanced[n])
        rows.append(CrestRow(crest=length * n / CRESTS, **held._asdict(), gm_balanced=beside))
    return rows


def _question_stated_gms(sea: InWaves, crests: Sequence[CrestRow]) -> None:
    gms = [row.gm for row in crests]
    for name, stated, pick in (("gm_min", sea.stated.gm_min, min), ("gm_max", sea.stated.gm_max, max)):
        if stated is None or not sea.has_hull:
            continue
        said = msg(
            "{name} in waves is stated as {gm}. It was not used, since she has a hull.",
            name=term(name)[0],
            gm=quantity(stated, "m"),
        )
        found = msg("The hull gives {gm} in the design wave.", gm=quantity(pick(gms), "m")) if gms else None
        differs = bool(gms) and abs(stated - pick(gms)) > max(0.05, 0.05 * abs(stated))
        sea.afloat.remark("waves.unused", "warning" if differs else "note", sentences(said, found), name)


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
