"""What the damage calculation has to say of the booklet."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from criteria.booklet.model import Booklet
from criteria.booklet.vessel import Opening
from criteria.facts.established import Facts
from criteria.messages import joined, msg, plural, quantity, sentences
from criteria.phrases import listing, trim_words
from criteria.result.damage import DamageResult, IndexResult
from criteria.result.findings import Finding
from criteria.result.limits import CriterionLimit
from criteria.rules.damage.index import IndexSet
from criteria.rules.damage.scope import NOTHING_STATED
from criteria.rules.damage.standard import Particulars
from criteria.rules.library import RULE_SETS

INDEX_TOLERANCE = 0.01
REQUIRED_TOLERANCE = 0.001
LARGEST_STORE = 0.1  # of the hull's volume
KG_TOLERANCE = 0.05  # m, as for a vertical centre in TL table 26.5
INDEX_NAMES = {
    "attained": msg("attained index"),
    "required": msg("required index"),
    "deepest": msg("partial index at the deepest draught"),
    "partial": msg("partial index at the partial draught"),
    "light": msg("partial index at the light draught"),
}


def left_out(booklet: Booklet, by_condition: Mapping[str, Sequence[DamageResult]]) -> Iterator[Finding]:
    cases = sorted(
        (case for cases in by_condition.values() for case in cases if case.origin == "generated"), key=lambda c: c.rank
    )
    worst = {tuple(case.spaces): case for case in reversed(cases)}
    if not worst or not booklet.damage_cases:
        return
    ordered = sorted(worst.values(), key=lambda case: case.rank)
    failing = [case for case in ordered if case.status == "fail"]
    named = listing((joined("", [case.name, " (", " + ".join(case.spaces), ")"]) for case in failing or ordered), 4)
    asked = plural(
        "The rules ask for {count} damage case that the booklet leaves out.",
        "The rules ask for {count} damage cases that the booklet leaves out.",
        len(worst),
    )
    if failing:
        outcome = msg("She fails {count} of them: {cases}.", count=len(failing), cases=named)
    else:
        outcome = msg("She fails none. The nearest are {cases}.", cases=named)
    message = sentences(asked, outcome)
    conditions = [
        name
        for name, cases in by_condition.items()
        if any(c.origin == "generated" and c.status == "fail" for c in cases)
    ]
    yield Finding(
        code="damage.cases_omitted", severity="error" if failing else "warning", message=message, conditions=conditions
    )


def of_the_inputs(booklet: Booklet, misplaced: Sequence[Opening] = ()) -> Iterator[Finding]:
    if misplaced:
        message = msg(
            "These openings lie far from the spaces that they are said to lead into: {openings}. They were counted in "
            "every damage case. Correct them.",
            openings=listing(each.name for each in misplaced),
        )
        yield Finding(code="damage.opening_misplaced", severity="warning", message=message)
    if not booklet.openings:
        message = msg(
            "No opening is given, so none limits her range after damage. Add the vents, air pipes, doors and hatches."
        )
        yield Finding(code="damage.no_openings", severity="warning", message=message)


def of_large_stores(volumes: Mapping[str, float], hull: float) -> Iterator[Finding]:
    """Calling a space a store earns what stating a low permeability would not."""
    if large := [name for name, volume in volumes.items() if volume > LARGEST_STORE * hull]:
        message = msg(
            "Each of these is marked as a store, and so floods to only 0.60, but takes up over a tenth of her hull: "
            "{spaces}. Confirm that each is a store.",
            spaces=listing(large),
        )
        yield Finding(code="damage.large_stores", severity="warning", message=message, quantity="kind")


def of_the_declared_index(facts: Facts, rule_set: IndexSet) -> Iterator[Finding]:
    """With nothing to flood, the yard's own figures must at least meet R, which needs no geometry."""
    booklet, (vessel, passengers) = facts.booklet, facts.in_damage
    if (subdivision := booklet.subdivision) is None:
        return
    yield from _of_the_deepest_draught(booklet)
    declared = subdivision.declared
    partials = {name: getattr(declared, name, None) for name in rule_set.weights}
    stated = [value for value in partials.values() if value is not None]
    summed = float(np.dot(stated, list(rule_set.weights.values()))) if len(stated) == len(partials) else None
    if declared is None or (declared.attained is None and summed is None):
        message = msg("The booklet declares no attained index, so nothing shows that its GMs meet R. Declare it.")
        yield Finding(code="subdivision.not_declared", severity="warning", message=message, quantity="attained")
    if declared is None:
        return
    ends = subdivision.zones or ([float(each[0]) for each in hull.bounds] if (hull := booklet.shapes.hull) else [0.0])
    ls = max(max(ends) - min(ends), vessel.subdivision_length or 0.0, vessel.length)
    ship = Particulars(vessel, booklet.damage or NOTHING_STATED, subdivision.deepest.draught, 0, None, passengers)
    required = max(rule_set.required(ship, ls)[0], declared.required or 0.0)
    if summed is not None:
        yield from _of_the_sum(summed, declared.attained, required)
    shares = dict.fromkeys(partials if rule_set.asks("partial") else (), rule_set.partial_share(ship))
    for name, share in {"attained": 1.0, **shares}.items():
        if (value := getattr(declared, name)) is not None and value < share * required - 5e-5:
            message = msg(
                'The booklet declares {declared:.4f} for the {index}, and "{rule_set}" requires {least:.4f}.',
                declared=value,
                index=INDEX_NAMES[name],
                rule_set=rule_set.title,
                least=share * required,
            )
            yield Finding(code="subdivision.declared_short", severity="error", message=message, quantity=name)


def _of_the_sum(summed: float, attained: float | None, required: float) -> Iterator[Finding]:
    """A is the weighted sum of the partial indices, whatever is declared for it."""
    if summed < required - REQUIRED_TOLERANCE:
        message = msg(
            "The partial indices that the booklet declares give an attained index of {summed:.4f}, and R is {least:.4f}.",
            summed=summed,
            least=required,
        )
        yield Finding(code="subdivision.declared_short", severity="error", message=message, quantity="attained")
    elif attained is not None and attained > summed + INDEX_TOLERANCE:
        message = msg(
            "The booklet declares an attained index of {attained:.4f}, but its partial indices give {summed:.4f}. Correct "
            "it.",
            attained=attained,
            summed=summed,
        )
        yield Finding(code="subdivision.declared_sum", severity="warning", message=message, quantity="attained")


def _of_the_deepest_draught(booklet: Booklet) -> Iterator[Finding]:
    subdivision, vessel = booklet.subdivision, booklet.vessel
    if subdivision and vessel.summer_draught and subdivision.deepest.draught < vessel.summer_draught - 0.02:
        message = msg(
            "The deepest subdivision draught, {deepest}, is under the summer draught of {summer_draught}. Find "
            "the index at the summer draught.",
            deepest=quantity(subdivision.deepest.draught, "m"),
            summer_draught=quantity(vessel.summer_draught, "m"),
        )
        yield Finding(code="subdivision.draught", severity="error", message=message, quantity="draught")


def of_the_index(booklet: Booklet, index: IndexResult) -> Iterator[Finding]:
    subdivision, vessel = booklet.subdivision, booklet.vessel
    if subdivision is None or index.attained is None:
        return
    yield from _of_the_deepest_draught(booklet)
    ls, stated = index.zones[-1] - index.zones[0], vessel.subdivision_length
    differs = abs(ls - stated) > 0.005 * stated if stated else ls < 0.96 * vessel.lpp
    if differs:
        message = msg(
            "Ls was taken as the {ls} that the zones span, but she is {length} long.",
            ls=quantity(ls, "m", 2),
            length=quantity(stated or vessel.lpp, "m", 2),
        )
        yield Finding(code="subdivision.length", severity="warning", message=message)
    ours = {"attained": index.attained, "required": index.required, **index.partial_indices}
    declarations = subdivision.declared.model_dump(exclude_none=True) if subdivision.declared else {}
    for name, declared in declarations.items():
        tolerance = REQUIRED_TOLERANCE if name == "required" else INDEX_TOLERANCE
        if (found := ours.get(name)) is None or abs(declared - found) <= tolerance:
            continue
        message = msg(
            'The booklet declares {declared:.4f} for the {index}; the recalculation under "{rule_set}" gives {found:.4f}.',
            declared=declared,
            index=INDEX_NAMES[name],
            rule_set=RULE_SETS[index.rule_set].title,
            found=found,
        )
        if name != "required" and declared < found:
            message = sentences(
                message, msg("The lower figure is on the safe side: the yard may have counted fewer damages.")
            )
            yield Finding(code="subdivision.declared_lower", severity="note", message=message, quantity=name)
        else:
            message = sentences(message, msg("The portal's own tolerance is {tolerance:g}.", tolerance=tolerance))
            yield Finding(code="declared.mismatch", severity="error", message=message, quantity=f"subdivision.{name}")


def of_the_limit_curve(points: Sequence[tuple[float, float, float, CriterionLimit]]) -> Iterator[Finding]:
    """Each point is a draught, a trim, the KG that the booklet allows there, and our limit."""
    over = [(kg - (ours.kg or 0.0), draught, trim, kg, ours) for draught, trim, kg, ours in points]
    excess, draught, trim, kg, ours = max(over, key=lambda point: point[0], default=(0.0, 0.0, 0.0, 0.0, None))
    if ours and excess > KG_TOLERANCE:
        point = {"draught": quantity(draught, "m", 2), "trim": trim_words(trim), "kg": quantity(kg, "m")}
        if ours.kg:
            found = msg(
                'At {draught}, {trim}, the damage limit curve allows a KG of {kg}, but "{rule_set}" allows {limit}.',
                **point,
                rule_set=ours.label,
                limit=quantity(ours.kg, "m"),
            )
        else:
            found = msg(
                "At {draught}, {trim}, the damage limit curve allows a KG of {kg}, but that could not be confirmed.",
                **point,
            )
        message = sentences(found, ours.reason)
        yield Finding(
            code="limits.too_generous" if ours.kg else "limits.unconfirmed",
            severity="error",
            message=message,
            quantity="kg",
        )
