"""A result as plain text, for the terminal."""

import textwrap
from collections.abc import Iterator

from criteria.phrases import figure, heel_words, listing, quantity, quoted, trim_words
from criteria.result import scope_words
from criteria.result.base import Step
from criteria.result.condition import ConditionResult
from criteria.result.criterion import Criterion
from criteria.result.damage import DamageResult, IndexResult
from criteria.result.model import Result
from criteria.rules.catalogue import RULE_SETS

WIDTH = 110
MOST_CASES = 5
AGREEMENT = {"pass": "yes", "fail": "NO", "not_applicable": "nothing to compare"}
COMPLIANCE = {"pass": "yes", "fail": "NO", "incomplete": "INCOMPLETE"}
BASES = {"hull": "from the hull", "tables": "from the tables", "declared": "the yard's own curve, not recalculated"}


def printout(result: Result, file: str, working: bool = False) -> str:
    lines = [f"{result.vessel} ({file}), engine {result.engine}"]
    for condition in result.conditions:
        lines += ["", *_condition(condition, working)]
    for index in result.indices:
        lines += ["", *_index(index, working)]
    lines += [*_limits(result), *(["", *_wrapped("Terms. " + " ".join(result.terms), 0)] if result.terms else ())]
    if result.findings:
        lines += ["", "Findings"]
    for finding in result.findings:
        lines += _wrapped(f"{finding.severity.upper()}: {_where(finding.conditions, result)}{finding.message}", 2)
    return "\n".join([*lines, *_account(result)])


def _where(conditions: list[str], result: Result) -> str:
    """Each name in quotation marks, since most have a comma."""
    if not conditions:
        return ""
    return "In every condition: " if len(conditions) == len(result.conditions) > 1 else f"In {quoted(conditions, 12)}: "


def _account(result: Result) -> Iterator[str]:
    if result.assumptions:
        yield "\nAssumptions"
    for each in result.assumptions:
        yield from _wrapped(_where(each.conditions, result) + each.message, 2)
    if result.credits:
        yield "\nCredits, which only the surveyor's terms can grant"
    for credit in result.credits:
        yield from _wrapped(f"{credit.title} ({'granted' if credit.granted else 'not granted'}). {credit.effect}", 2)
    yield "\nScopes"
    for scope in result.scopes:
        yield from _wrapped(f"{scope_words.outcome(scope.id, scope.status)} {scope.reason}", 2)
    yield f"\nMeets the criteria: {COMPLIANCE[result.meets_criteria]}"
    yield f"Agrees with the booklet: {AGREEMENT[result.agrees_with_booklet]}"
    yield f"Verdict: {result.verdict.upper()}. {scope_words.in_brief(result.scopes)}"


def _condition(condition: ConditionResult, working: bool) -> Iterator[str]:
    yield f"{condition.name} ({BASES[condition.basis]})"
    values = [
        ("displacement", condition.displacement, "t"),
        ("draught", condition.draught, "m"),
        ("KG", condition.vcg, "m"),
        ("free surface", condition.free_surface_correction, "m"),
        ("GM", condition.gm, "m"),
        ("downflooding", condition.downflooding_angle, "°"),
    ]
    facts = [f"{name} {quantity(value, unit)}" for name, value, unit in values if value is not None]
    facts += [trim_words(condition.trim)] if condition.trim is not None else []
    facts += [heel_words(condition.heel)] if condition.heel is not None else []
    yield from _wrapped(", ".join(facts), 2)
    if working:
        yield from _steps(condition.steps)
    yield from _criteria(condition.criteria, working)
    yield from _damage(condition.damage, working)


def _damage(cases: list[DamageResult], every: bool) -> Iterator[str]:
    shown = cases if every else [case for n, case in enumerate(cases) if n < MOST_CASES or case.origin == "yard"]
    if cases:
        failing = sum(case.status == "fail" for case in cases)
        yield f"  Damage cases, worst first: {len(cases)} flooded, {failing} failing, {len(shown)} listed"
    for case in shown:
        lying = case.outcome or case.reason
        if case.heel is not None and case.trim is not None:
            lying = f"{heel_words(case.heel)}, draught {case.draught:.3f} m, {trim_words(case.trim)}"
        if (worst := case.governing) and worst.attained is not None:
            lying = f"{lying}; {worst.label} {quantity(worst.attained, worst.unit)}"
        spaces = " + ".join(case.spaces)
        yield from _wrapped(f"{case.status.upper()} {case.name} [{case.origin}] ({spaces}): {lying}", 4)


def _index(index: IndexResult, working: bool) -> Iterator[str]:
    yield f"Subdivision index: {RULE_SETS[index.rule_set].title}"
    if index.attained is not None:
        partials = ", ".join(f"{name} {value:.4f}" for name, value in index.partial_indices.items())
        yield f"  A {index.attained:.4f}, R {index.required:.4f}; {partials}; {len(index.zones) - 1} zones"
        losses = sorted((case for case in index.cases if case.lost > 5e-5), key=lambda case: -case.lost)[:MOST_CASES]
        yield from _wrapped(
            "Most is lost in zones " + listing(f"{c.name} ({c.lost:.4f})" for c in losses) if losses else "", 2
        )
    yield from _criteria(index.criteria, working)


def _criteria(criteria: list[Criterion], working: bool) -> Iterator[str]:
    yield f"  {'Criterion':<20}{'Attained':>10}{'Required':>11}{'Margin':>10}  {'Unit':<7}{'Status':<16}Clause"
    for criterion in criteria:
        yield _row(criterion)
        yield from _wrapped(criterion.reason or "", 6)
        if working:
            yield from _steps(criterion.steps)


def _limits(result: Result) -> Iterator[str]:
    if result.limiting_kg:
        yield "\nLimiting KG"
    for limit in result.limiting_kg:
        governing = next((each.label for each in limit.criteria if each.id == limit.criterion), "")
        found = "no limit" if limit.kg is None else f"KG {limit.kg:.3f} m, GM {limit.gm:.3f} m, set by {governing}"
        yield from _wrapped(f"{limit.draught:.3f} m, {trim_words(limit.trim)}: {found}. {limit.reason or ''}", 2)
    for table in result.tables:
        yield f"\n{table.title}{f', {table.condition}' if table.condition else ''} ({table.clause})"
        yield "  " + "  ".join(table.columns)
        for row in table.rows:
            cells = (
                f"{v:.{d}f}" if isinstance(v, float) else v or "-" for v, d in zip(row, table.decimals, strict=True)
            )
            yield "  " + "  ".join(cell.rjust(len(column)) for cell, column in zip(cells, table.columns, strict=True))


def _row(criterion: Criterion) -> str:
    attained, required, margin = (
        "-" if value is None else figure(value, criterion.unit)
        for value in (criterion.attained, criterion.required, criterion.margin)
    )
    if criterion.required is not None:
        required = f"{'≥' if criterion.limit == 'min' else '≤'} {required}"
    status = criterion.status if criterion.status == "pass" else criterion.status.upper()
    clause = criterion.clause + ("" if criterion.mandatory else " (advisory)")
    return f"  {criterion.label:<20}{attained:>10}{required:>11}{margin:>10}  {criterion.unit:<7}{status:<16}{clause}"


def _steps(steps: list[Step]) -> Iterator[str]:
    for step in steps:
        how = "; ".join(filter(None, [step.formula, step.clause]))
        yield from _wrapped(f"{step.label} = {quantity(step.value, step.unit)}" + (f"  [{how}]" if how else ""), 6)


def _wrapped(text: str, indent: int) -> list[str]:
    return textwrap.wrap(text, WIDTH, initial_indent=" " * indent, subsequent_indent=" " * (indent + 2))
