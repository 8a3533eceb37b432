"""Booklet to result: the one entry point."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from criteria.audit import (
    causes,
    consumables,
    contents,
    lightship,
    limit_curve,
    limits,
    omissions,
    standard_conditions,
    tables,
)
from criteria.audit.inclining import evaluate_test
from criteria.audit.trial import Trial
from criteria.booklet.conditions import Condition
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.damage.outcome import DamageOutcome
from criteria.damage.work import whole_work
from criteria.limits.grain_moments import allowable_moments
from criteria.limits.kg import limiting_kg
from criteria.result.condition import ConditionResult, Draught
from criteria.result.criterion import WORST_FIRST, Criterion, Curve, worst
from criteria.result.findings import Finding
from criteria.result.limits import Table
from criteria.result.model import Result
from criteria.rules import library
from criteria.rules.intact.anchor_handling import permissible_tension
from criteria.stability.afloat import Afloat
from criteria.stability.curve import whole_degrees
from criteria.stability.from_declared import UPRIGHT_VALUES
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.unknown import Unknown, known, need
from criteria.version import __version__
from criteria.waves.in_waves import InWaves
from criteria.waves.study import judge_in_waves, vulnerabilities

LAST_DRAUGHT = 80.0  # degrees

Progress = Callable[[int, int], None]


def assess(
    booklet: Booklet, progress: Progress | None = None, terms: Terms | None = None, chunks: Sequence[str] | None = None
) -> Result:
    """Recalculate every condition and apply its criteria. `progress` is told steps done and in all.

    `chunks` are the outputs of `criteria.damage.work.run_chunk`, in order, where other processes did the flooding.
    """
    booklet = booklet.in_standard_axes()
    ship = Ship(booklet, terms)
    work, trials = whole_work(ship), list[Trial]()
    steps = len(booklet.conditions) + 1 + (len(work.tasks) if chunks is None else 0)
    for condition in booklet.conditions:
        trials.append(trial := Trial.of(ship, condition, ship.loading(condition)))
        limits.check(trial.afloat, booklet, trial.criteria)
        if progress:
            progress(len(trials), steps)
    if chunks is None:
        chunks = []
        for index in range(len(work.tasks)):
            chunks.append(work.run(index))
            if progress:
                progress(len(trials) + len(chunks), steps)
    damage = DamageOutcome(work, chunks)
    conditions = [with_studies(_with_declared(trial), ship, trial.afloat, damage) for trial in trials]
    inclining, of_the_test = evaluate_test(ship)
    rulings, of_the_history = lightship.rule_on(booklet, inclining)
    limiting = limiting_kg(ship, booklet.limiting_kg, damage.limits) if booklet.limiting_kg else []
    applied = {
        each.id: each
        for condition in booklet.conditions or [Condition(name="None")]
        for each in library.selected(booklet, condition, ship.terms, None)
    }
    findings = merged(
        [
            *(Finding(**remark._asdict()) for remark in booklet.shapes.remarks),
            *causes.explain(trials),
            *(finding for trial in trials for finding in trial.afloat.findings),
            *tables.audit(ship, trials),
            *limit_curve.against_ours(limiting, booklet.tolerance_profile),
            *limit_curve.against_conditions(limiting, conditions),
            *of_the_test,
            *of_the_history,
            *standard_conditions.missing(booklet, conditions),
            *consumables.understated(ship, trials),
            *omissions.omitted_rule_sets(booklet, ship.terms),
            *omissions.omitted_damage(booklet, ship.terms, applied),
            *damage.findings(),
            *vulnerabilities(conditions),
            *omissions.lone_openings(booklet),
            *omissions.unchecked(booklet, conditions),
        ]
    )

    # An index needs no loading condition. Every other rule does.
    unproven = not conditions and not (damage.indices and all(each.study == "index" for each in applied.values()))
    meets = worst(
        [*(each.status for each in conditions), *(each.status for each in damage.indices), *["incomplete"] * unproven]
    )
    wrong = any(finding.severity == "error" for finding in findings)
    compared = any(result.comparisons for result in conditions) or (ship.has_hull and bool(booklet.hydrostatics))
    return Result(
        engine=__version__,
        vessel=booklet.vessel.name,
        verdict="fail" if wrong else meets,
        meets_criteria=meets,
        agrees_with_booklet="fail" if wrong else "pass" if compared else "not_applicable",
        tolerance_profile=booklet.tolerance_profile,
        rule_sets=[each.describe() for each in applied.values()],
        findings=findings,
        inclining_test=inclining,
        lightship_rulings=rulings,
        contents=contents.checklist(booklet, conditions, inclining),
        conditions=conditions,
        applicability=library.proposals(booklet, ship.terms),
        terms=ship.terms.in_words(),
        tables=list(_tables(ship, trials)),
        limiting_kg=limiting,
        subdivision=next(iter(damage.indices), None),
        other_indices=damage.indices[1:],
    )


def with_studies(
    result: ConditionResult, ship: Ship, afloat: Afloat, damage: DamageOutcome, advisory: bool = True
) -> ConditionResult:
    wanted = [
        each
        for each in library.selected(ship.booklet, afloat.condition, ship.terms, "waves")
        if advisory or each.mandatory
    ]
    in_waves, result.wave_modes = judge_in_waves(InWaves(ship, afloat), wanted) if wanted else ([], [])
    result.criteria = [*result.criteria, *damage.criteria(afloat), *in_waves]
    result.damage = damage.cases(result.name)
    return result


def _tables(ship: Ship, trials: list[Trial]) -> Iterator[Table]:
    """Those that her rule sets ask for."""
    calculated = [
        trial.afloat for trial in trials if trial.afloat.basis != "declared" and known(trial.afloat.curve) is not None
    ]
    for afloat in calculated:
        if wire := afloat.condition.anchor_handling:
            yield permissible_tension(afloat, wire)
    if laden := [afloat for afloat in calculated if afloat.condition.grain]:
        heights = [need(afloat.vcg) + need(afloat.free_surface_correction) for afloat in laden]
        yield from filter(None, [allowable_moments(ship, [need(afloat.draught) for afloat in laden], heights)])


def merged(findings: list[Finding]) -> list[Finding]:
    """Worst first. What is said of several conditions in the same words is said once."""
    once: dict[tuple[str, str], Finding] = {}
    for finding in findings:
        named = finding.conditions or ([finding.condition] if finding.condition else [])
        kept = once.setdefault((finding.code, finding.message), finding)
        kept.conditions = list(dict.fromkeys([*kept.conditions, *named]))
        kept.condition = next(iter(kept.conditions), None)
    return sorted(once.values(), key=lambda finding: WORST_FIRST[finding.severity])


def _with_declared(trial: Trial) -> ConditionResult:
    result = describe(trial.afloat, trial.loading, trial.criteria)
    result.comparisons = trial.comparisons
    if (stated := trial.condition.declared) and stated.gz:
        result.declared_gz = Curve(heel=stated.gz.heel, lever=stated.gz.lever)
    return result


def describe(afloat: Afloat, loading: Loading | Unknown | None, criteria: list[Criterion]) -> ConditionResult:
    values = {name: known(getattr(afloat, name)) for name in (*UPRIGHT_VALUES, "downflooding_angle", "deck_edge_angle")}
    result = ConditionResult(
        name=afloat.condition.name,
        basis=afloat.basis,
        heel=afloat.heel,
        side=afloat.side,
        steps=afloat.steps,
        loading=list(loading.items) if isinstance(loading, Loading) else [],
        criteria=criteria,
        downflooding_opening=afloat.downflooding_opening,
        clearances=afloat.clearances,
        hydrostatics=afloat.hydrostatics,
        **{name: value for name, value in values.items() if value is not None and math.isfinite(value)},
    )
    if result.draught is not None and result.trim is not None:
        aft = Draught(name="Aft perpendicular", x=0, draught=result.draught + result.trim / 2)
        forward = Draught(name="Forward perpendicular", x=afloat.vessel.lpp, draught=result.draught - result.trim / 2)
        result.draughts = [aft, forward, *afloat.draughts]
    if curve := known(afloat.curve):

        def sampled(first: float, last: float) -> Curve:
            heel = whole_degrees(first, last)
            return Curve(heel=heel.tolist(), lever=(curve.levers(heel).round(9) + 0.0).tolist())

        result.gz = sampled(0, curve.last)
        if afloat.heeled:
            angles, heel = afloat.heeled[0], [angle for angle in result.gz.heel if angle <= LAST_DRAUGHT]
            result.gz_draught, result.gz_trim = (
                (np.interp(heel, angles, values).round(3) + 0.0).tolist() for values in afloat.heeled[1:]
            )
        furthest = curve.first if afloat.other_side else max(curve.first, -60)
        result.gz_windward = sampled(furthest, 0) if curve.first < 0 else None
    return result
