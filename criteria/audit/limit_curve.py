"""The booklet's own limit curve against ours, and against its own conditions."""

from collections.abc import Iterator

import numpy as np

from criteria.audit import tolerances
from criteria.phrases import trim_words
from criteria.result.condition import ConditionResult
from criteria.result.findings import Finding
from criteria.result.limits import LimitingKg

ROUNDING = 0.01


def against_ours(limits: list[LimitingKg], profile: str) -> Iterator[Finding]:
    declared = [(limit, limit.declared_kg) for limit in limits if limit.declared_kg is not None]
    over = [(kg - limit.kg, limit) for limit, kg in declared if limit.kg is not None and kg > limit.kg + ROUNDING]
    if over:
        excess, worst = max(over, key=lambda pair: pair[0])
        message = (
            f"The booklet's limit curve allows more than the criteria at {len(over)} of its {len(declared)} points. At worst "
            f"({worst.draught:.2f} m, {trim_words(worst.trim)}) it allows a KG of {worst.declared_kg:.3f} m, where "
            f"{worst.criterion} allows {worst.kg:.3f} m. Lower it (TL 26 B.8.4.7)."
        )
        beyond = excess > tolerances.VERTICAL.allowed(worst.gm or 0.0)[profile]
        yield Finding(
            code="limits.too_generous", severity="error" if beyond else "warning", message=message, quantity="kg"
        )
    if unfounded := [limit for limit, _ in declared if limit.kg is None]:
        first = unfounded[0]
        message = (
            f"At {len(unfounded)} of its points the booklet's limit curve could not be confirmed, the first being "
            f"{first.draught:.2f} m, {trim_words(first.trim)}. {first.reason}"
        )
        yield Finding(code="limits.unconfirmed", severity="error", message=message, quantity="kg")


def against_conditions(limits: list[LimitingKg], results: list[ConditionResult]) -> Iterator[Finding]:
    """By the curve nearest in trim."""
    declared = sorted(
        (limit.trim, limit.draught, limit.declared_kg) for limit in limits if limit.declared_kg is not None
    )
    for result in results if declared else ():
        if result.draught is None or result.vcg is None:
            continue
        nearest = min((point[0] for point in declared), key=lambda trim: abs(trim - (result.trim or 0.0)))
        _, draughts, kgs = zip(*(point for point in declared if point[0] == nearest), strict=True)
        kg, allowed = (
            result.vcg + (result.free_surface_correction or 0.0),
            float(np.interp(result.draught, draughts, kgs)),
        )
        if draughts[0] <= result.draught <= draughts[-1] and kg > allowed + ROUNDING:
            message = f"Her fluid KG of {kg:.3f} m is over the booklet's own limit of {allowed:.3f} m at this draught."
            yield Finding(
                code="limits.exceeded", severity="error", message=message, condition=result.name, quantity="vcg"
            )
