"""The booklet's own limit curve against ours, and against its own conditions."""

from collections.abc import Iterator, Sequence

from criteria.audit import tolerances
from criteria.booklet.limit_curves import DeclaredLimit
from criteria.limits.line import ROUNDING, allowed_by_line
from criteria.messages import msg, quantity, sentences
from criteria.phrases import trim_words
from criteria.result.condition import ConditionResult
from criteria.result.findings import Finding, TableCell
from criteria.result.limits import LimitingKg

PAST_THE_END = 0.02  # m of draught


def against_ours(limits: list[LimitingKg], profile: str) -> Iterator[Finding]:
    declared = [(limit, limit.declared_kg) for limit in limits if limit.declared_kg is not None]
    over = [(kg - limit.kg, limit) for limit, kg in declared if limit.kg is not None and kg > limit.kg + ROUNDING]
    if over:
        excess, worst = max(over, key=lambda pair: pair[0])
        message = msg(
            "The booklet's limit curve allows more than the criteria do. At worst ({draught}, {trim}) it allows a KG of "
            "{stated}, where the limit is {limit}, set by {criterion}. Lower it (TL 26 B.8.4.7).",
            draught=quantity(worst.draught, "m", 2),
            trim=trim_words(worst.trim),
            stated=quantity(worst.declared_kg or 0.0, "m"),
            limit=quantity(worst.kg or 0.0, "m"),
            criterion=next(found.label for found in worst.criteria if found.id == worst.criterion),
        )
        beyond = excess > tolerances.VERTICAL.allowed(worst.gm or 0.0)[profile]
        yield Finding(
            code="limits.too_generous",
            severity="error" if beyond else "warning",
            message=message,
            quantity="kg",
            cell=_cell(worst),
        )
    if first := next((limit for limit in limits if limit.kg is None and limit.declared_kg is not None), None):
        message = msg(
            "The booklet's limit curve could not be confirmed everywhere. The first such place is at {draught}, {trim}.",
            draught=quantity(first.draught, "m", 2),
            trim=trim_words(first.trim),
        )
        yield Finding(
            code="limits.unconfirmed",
            severity="error",
            message=sentences(message, first.reason),
            quantity="kg",
            cell=_cell(first),
        )


def _cell(limit: LimitingKg) -> TableCell:
    return TableCell(table="limits", trim=limit.trim, key="draught", at=limit.draught, column="kg")


def against_conditions(
    limits: list[LimitingKg], results: list[ConditionResult], line: Sequence[DeclaredLimit] = ()
) -> Iterator[Finding]:
    """By the curve nearest in trim. `line` is as the booklet states it; without it, as `limits` holds it."""
    line = line or [DeclaredLimit(draught=p.draught, trim=p.trim, kg=p.declared_kg) for p in limits if p.declared_kg]
    for result in results if line else ():
        if result.draught is None or result.vcg is None:
            continue
        nearest = min((point.trim for point in line), key=lambda trim: abs(trim - (result.trim or 0.0)))
        kg = result.vcg + (result.free_surface_correction or 0.0)
        deepest = max(point.draught for point in line if point.trim == nearest)
        if result.draught > deepest + PAST_THE_END:
            message = msg(
                "She floats deeper than the booklet's limit curve goes, which is {draught}. Extend the curve.",
                draught=quantity(deepest, "m"),
            )
            yield Finding(code="limits.too_short", severity="warning", message=message, condition=result.name)
            continue
        allowed = allowed_by_line(
            line, min(result.draught, deepest), nearest, None if result.gm is None else kg + result.gm
        )
        if allowed is not None and kg > allowed + ROUNDING:
            message = msg(
                "Her fluid KG of {kg} is over the booklet's own limit of {allowed} at this draught.",
                kg=quantity(kg, "m"),
                allowed=quantity(allowed, "m"),
            )
            yield Finding(
                code="limits.exceeded", severity="error", message=message, condition=result.name, quantity="vcg"
            )
