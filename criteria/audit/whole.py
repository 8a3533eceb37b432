"""The audit of a whole booklet, once its conditions are calculated."""

from collections.abc import Iterator, Mapping, Sequence

from criteria.audit import causes, consumables, limit_curve, noise, omissions, standard_conditions, tables
from criteria.audit.trial import Trial
from criteria.result.condition import ConditionResult
from criteria.result.criterion import WORST_FIRST
from criteria.result.findings import Finding
from criteria.result.limits import LimitingKg
from criteria.rules.due import Entry
from criteria.stability.ship import Ship
from criteria.waves.study import vulnerabilities


def audit(
    ship: Ship,
    due: Mapping[str, Sequence[Entry]],
    trials: Sequence[Trial],
    conditions: list[ConditionResult],
    limiting: list[LimitingKg],
) -> Iterator[Finding]:
    booklet = ship.booklet
    yield from (Finding(**remark._asdict()) for remark in booklet.shapes.remarks)
    yield from (finding.model_copy() for finding in ship.facts.notes.findings)
    if ship.has_hull or booklet.shapes.spaces:
        from criteria.audit import tanks  # loads the compiled kernel

        yield from tanks.misplaced(ship)
    yield from causes.explain(trials)
    yield from tables.audit(ship, trials)
    yield from noise.said_once(finding for trial in trials for finding in trial.afloat.findings)
    if booklet.limiting_kg:
        yield from omissions.of_the_limits(ship)
        yield from limit_curve.against_ours(limiting, booklet.tolerance_profile)
        yield from limit_curve.against_conditions(limiting, conditions, booklet.limiting_kg.declared)
    yield from standard_conditions.missing(ship.facts, conditions)
    yield from consumables.understated(ship, trials)
    yield from omissions.of_what_is_due(ship.facts, ship.terms, due)
    yield from vulnerabilities(conditions)
    yield from omissions.lone_openings(booklet)
    yield from omissions.unused(booklet, conditions)
    yield from omissions.unchecked(booklet, conditions)


def merged(findings: list[Finding]) -> list[Finding]:
    """Worst first. What is said of several conditions in the same words is said once."""
    once: dict[tuple[str, str], Finding] = {}
    # Where the damage study finds spaces that overlap, it names the tanks among them too.
    if any(each.code == "subdivision.overlap" and each.quantity is None for each in findings):
        findings = [each for each in findings if (each.code, each.quantity) != ("subdivision.overlap", "volume")]
    for finding in findings:
        named = finding.conditions or ([finding.condition] if finding.condition else [])
        kept = once.setdefault((finding.code, finding.message), finding)
        kept.conditions = list(dict.fromkeys([*kept.conditions, *named]))
        kept.condition = next(iter(kept.conditions), None)
    return sorted(once.values(), key=lambda finding: WORST_FIRST[finding.severity])
