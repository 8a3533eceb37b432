"""No pass rests on a body that nobody has stated to be enclosed: she is checked again without those bodies."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from criteria.booklet.errors import BookletError
from criteria.booklet.model import Booklet
from criteria.booklet.shapes import Part
from criteria.booklet.vessel import Rim
from criteria.messages import Message, msg, sentences
from criteria.phrases import listing
from criteria.result.condition import ConditionResult
from criteria.result.criterion import Criterion
from criteria.result.damage import DamageResult, IndexResult
from criteria.result.findings import Finding
from criteria.result.limits import LimitingKg
from criteria.result.model import Result
from criteria.stability.ship import Ship

LIMITS_UNPROVED = "limits.unproved"


def in_doubt(ship: Ship) -> list[Part]:
    buoyancy = ship.stated.shapes.buoyancy
    return [part for part in buoyancy.parts if part.is_in_doubt] if buoyancy else []


def bare(ship: Ship) -> Booklet:
    """Her booklet, as if it said that the bodies in doubt were open."""
    from criteria.readers.buoyancy import afloat, rims_of  # loads the compiled kernel

    booklet, shapes = ship.stated, ship.stated.shapes
    assert booklet.hull and shapes.buoyancy
    buoyancy = shapes.buoyancy.counting([part for part in shapes.buoyancy.parts if part.enclosed])
    hull = afloat(buoyancy, booklet.hull.shell_thickness, booklet.hull.appendage_allowance)
    unaudited = booklet.model_copy(update={"cross_curves": []})
    openings = [*(each for each in booklet.openings if not isinstance(each, Rim)), *rims_of(buoyancy)]
    return unaudited.with_shapes(replace(shapes, hull=hull, buoyancy=buoyancy), booklet.spaces, openings)


def withhold(
    ship: Ship,
    conditions: Sequence[ConditionResult],
    indices: Sequence[IndexResult],
    limits: list[LimitingKg],
    check: Callable[[Booklet], Result],
) -> tuple[Result | None, list[Finding]]:
    """Makes incomplete whatever passes only with those bodies. Returns the result without them, for its limits."""
    if not in_doubt(ship):
        return None, []
    try:
        without = check(bare(ship))
    except BookletError:  # a space lies in one of them, say
        without = None
    others = {each.name: each for each in without.conditions} if without else {}
    for condition in conditions:
        withhold_in(ship, condition, others.get(condition.name))
    other_indices = [without.subdivision, *without.other_indices] if without else []
    for index in indices:
        alike = (each.criteria for each in other_indices if each and each.rule_set == index.rule_set)
        _withhold(index.criteria, next(alike, []), _reason(ship))
    errors = [each.code for each in without.findings if each.severity == "error"] if without else ["limits."]
    findings = []
    if any(each.declared_kg is not None for each in limits) and any(code.startswith("limits.") for code in errors):
        message = sentences(msg("The booklet's limit curve could not be confirmed."), _reason(ship))
        findings.append(Finding(code=LIMITS_UNPROVED, severity="warning", message=message, quantity="kg"))
    return without, findings


def withhold_in(ship: Ship, condition: ConditionResult, without: ConditionResult | None) -> None:
    _withhold(condition.criteria, without.criteria if without else [], _reason(ship))
    survived = {case.name for case in without.damage if case.status == "pass"} if without else set()
    for case in (each for each in condition.damage if each.status == "pass" and each.name not in survived):
        _unproved(case, _reason(ship))


def _withhold(criteria: Sequence[Criterion], without: Sequence[Criterion], reason: Message) -> None:
    met = {each.id for each in without if each.status in ("pass", "not_applicable")}
    for criterion in (each for each in criteria if each.status == "pass" and each.id not in met):
        _unproved(criterion, reason)


def _unproved(judged: Criterion | DamageResult, reason: Message) -> None:
    judged.status, judged.reason = "incomplete", sentences(reason, judged.reason)


def _reason(ship: Ship) -> Message:
    return msg(
        "It holds only with the buoyancy of bodies that nobody has stated to be enclosed: {parts}.",
        parts=listing(part.name for part in in_doubt(ship)),
    )
