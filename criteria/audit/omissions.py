"""What the booklet left out, and what it holds that was not checked."""

from collections.abc import Collection, Iterator

from criteria.booklet.catalogue import DAMAGE_RULE_SETS, WAVE_RULE_SETS
from criteria.booklet.conditions import Declared
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.phrases import nearest_name, quoted
from criteria.result.condition import ConditionResult
from criteria.result.findings import Finding
from criteria.rules import library
from criteria.rules.damage import scope

STUDIES = DAMAGE_RULE_SETS + WAVE_RULE_SETS


def omitted_rule_sets(booklet: Booklet, terms: Terms) -> Iterator[Finding]:
    left_out: dict[str, list[str]] = {}
    for condition in booklet.conditions:
        listed = condition.rule_sets or booklet.rule_sets
        for name in library.applicable(booklet, condition, terms) if listed else ():
            if name not in [*(listed or ()), *terms.waived, *terms.alternatives, *WAVE_RULE_SETS]:
                left_out.setdefault(name, []).append(condition.name)
    for name, conditions in left_out.items():
        where = "" if len(conditions) == len(booklet.conditions) else f" for {quoted(conditions)}"
        cure = "It was applied all the same." if terms.enforce else "Add it, or say why it does not."
        message = f"The rule set {name} applies to this vessel but was left out{where}. {cure}"
        yield Finding(code="rules.omitted", severity="warning", message=message, quantity=name)


def omitted_damage(booklet: Booklet, terms: Terms, applied: Collection[str]) -> Iterator[Finding]:
    for name, (due, _) in scope.due(booklet).items():
        if due and not scope.is_offered(booklet, name) and name not in (*applied, *terms.waived):
            message = (
                f"She must also meet {name}, and this booklet has nothing for it. Her damage stability was not checked."
            )
            yield Finding(code="rules.omitted", severity="warning", message=message, quantity=name)


def unchecked(booklet: Booklet, results: list[ConditionResult]) -> Iterator[Finding]:
    if not booklet.conditions:
        message = "The booklet has no loading condition, so none was checked. Add its conditions."
        yield Finding(code="condition.missing", severity="warning", message=message)
    if booklet.hull and not booklet.deck_edge:
        message = "No deck edge is given, so it was taken from the hull's side, with no sheer. Add deck_edge points."
        yield Finding(code="deck_edge.assumed", severity="note", message=message, quantity="deck_edge_angle")
    for condition, result in zip(booklet.conditions, results, strict=True):
        stated = condition.declared or Declared()
        for name in (each.id for each in result.criteria if each.id in stated.criteria and each.id.startswith(STUDIES)):
            message = f'The value declared for "{name}" was not compared: only the intact criteria are.'
            yield Finding(
                code="declared.unchecked", severity="note", message=message, condition=condition.name, quantity=name
            )
        for names, found in (
            (list(stated.criteria), [criterion.id for criterion in result.criteria]),
            (list(stated.freeboards), [point.name for point in result.clearances]),
            ([tank.name for tank in stated.tanks], [item.name for item in result.loading if item.kind == "tank"]),
        ):
            for name in (name for name in names if name not in found):
                message = f'A value is declared for "{name}", which was not calculated. {nearest_name(name, found)}'
                yield Finding(
                    code="declared.unchecked",
                    severity="warning",
                    message=message,
                    condition=condition.name,
                    quantity=name,
                )


def lone_openings(booklet: Booklet) -> Iterator[Finding]:
    """Vents and air pipes mostly come in pairs. With none to one side, the curve to that side is uncut."""
    sides = {"port" if o.y > 0 else "starboard" for o in booklet.openings if o.lets_sea_in and abs(o.y) > 0.1}
    if len(sides) == 1:
        message = (
            f"Every unprotected opening off the centreline is to {sides.pop()}. Confirm that the other side has none."
        )
        yield Finding(code="openings.one_sided", severity="warning", message=message, quantity="downflooding_angle")
