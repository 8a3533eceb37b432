"""What the damage calculation has to say of the booklet."""

from collections.abc import Iterator, Mapping, Sequence

from criteria.booklet.model import Booklet
from criteria.phrases import listing, trim_words
from criteria.result.damage import DamageResult, IndexResult
from criteria.result.findings import Finding
from criteria.result.limits import CriterionLimit

INDEX_TOLERANCE = 0.01
REQUIRED_TOLERANCE = 0.001
KG_TOLERANCE = 0.05  # m, as for a vertical centre in TL table 26.5


def left_out(booklet: Booklet, by_condition: Mapping[str, Sequence[DamageResult]]) -> Iterator[Finding]:
    cases = sorted(
        (case for cases in by_condition.values() for case in cases if case.origin == "generated"), key=lambda c: c.rank
    )
    worst = {tuple(case.spaces): case for case in reversed(cases)}
    if not worst or not booklet.damage_cases:
        return
    ordered = sorted(worst.values(), key=lambda case: case.rank)
    failing = [case for case in ordered if case.status == "fail"]
    named = listing((f"{case.name} ({' + '.join(case.spaces)})" for case in failing or ordered), 4)
    message = f"The rules ask for {len(worst)} damage cases that the booklet leaves out. "
    message += f"She fails {len(failing)} of them: {named}." if failing else f"She fails none. The nearest are {named}."
    conditions = [
        name
        for name, cases in by_condition.items()
        if any(c.origin == "generated" and c.status == "fail" for c in cases)
    ]
    yield Finding(
        code="damage.cases_omitted", severity="error" if failing else "warning", message=message, conditions=conditions
    )


def of_the_inputs(booklet: Booklet) -> Iterator[Finding]:
    if not booklet.openings:
        message = (
            "No opening is given, so none limits her range after damage. Add the vents, air pipes, doors and hatches."
        )
        yield Finding(code="damage.no_openings", severity="warning", message=message)


def of_the_index(booklet: Booklet, index: IndexResult) -> Iterator[Finding]:
    subdivision, vessel = booklet.subdivision, booklet.vessel
    if subdivision is None or index.attained is None:
        return
    if vessel.summer_draught and subdivision.deepest.draught < vessel.summer_draught - 0.02:
        message = (
            f"The deepest subdivision draught, {subdivision.deepest.draught:.3f} m, is under the summer draught of "
            f"{vessel.summer_draught:.3f} m. Find the index at the summer draught."
        )
        yield Finding(code="subdivision.draught", severity="error", message=message, quantity="draught")
    ls, stated = index.zones[-1] - index.zones[0], vessel.subdivision_length
    if abs(ls - stated) > 0.005 * stated if stated else ls < 0.96 * vessel.lpp:
        message = f"Ls was taken as the {ls:.2f} m that the zones span, but she is {stated or vessel.lpp:.2f} m long."
        yield Finding(
            code="subdivision.length", severity="warning" if index.zones_proposed else "error", message=message
        )
    ours = {"attained": index.attained, "required": index.required, **index.partial_indices}
    for name, declared in (subdivision.declared.model_dump(exclude_none=True) if subdivision.declared else {}).items():
        tolerance = REQUIRED_TOLERANCE if name == "required" else INDEX_TOLERANCE
        if (found := ours.get(name)) is None or abs(declared - found) <= tolerance:
            continue
        words = f"{name} index" if name in ("attained", "required") else f"partial index at the {name} draught"
        message = f"The booklet declares {declared:.4f} for the {words}; {index.rule_set} gives {found:.4f}."
        if name != "required" and declared < found:
            message += " The lower figure is on the safe side: the yard may have counted fewer damages."
            yield Finding(code="subdivision.declared_lower", severity="note", message=message, quantity=name)
        else:
            message += f" The portal's own tolerance is {tolerance:g}."
            yield Finding(code="declared.mismatch", severity="error", message=message, quantity=f"subdivision.{name}")


def of_the_limit_curve(points: Sequence[tuple[float, float, float, CriterionLimit]]) -> Iterator[Finding]:
    """Each point is a draught, a trim, the KG that the booklet allows there, and our limit."""
    over = [(kg - (ours.kg or 0.0), draught, trim, kg, ours) for draught, trim, kg, ours in points]
    excess, draught, trim, kg, ours = max(over, key=lambda point: point[0], default=(0.0, 0.0, 0.0, 0.0, None))
    if ours and excess > KG_TOLERANCE:
        found = f"{ours.id} allows {ours.kg:.3f} m. " if ours.kg else "that could not be confirmed. "
        where = f"{draught:.2f} m, {trim_words(trim)}"
        message = f"At {where}, the damage limit curve allows a KG of {kg:.3f} m, but {found}{ours.reason}"
        yield Finding(
            code="limits.too_generous" if ours.kg else "limits.unconfirmed",
            severity="error",
            message=message,
            quantity="kg",
        )
