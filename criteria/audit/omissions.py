"""What the booklet left out, and what it holds that was not checked or not used."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from criteria.booklet.catalogue import DAMAGE_RULE_SETS, WAVE_RULE_SETS
from criteria.booklet.conditions import Condition, Declared
from criteria.booklet.glossary import term
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.facts.established import Facts
from criteria.facts.work import WORK
from criteria.messages import Message, msg, quantity, sentences
from criteria.moved import now_in
from criteria.phrases import listing, nearest_name
from criteria.result.condition import ConditionResult
from criteria.result.findings import Finding
from criteria.rules import applicability
from criteria.rules.due import Entry, entries
from criteria.rules.intact.timber import TIMBER
from criteria.stability.ship import Ship
from criteria.stability.template import template_for

STUDIES = DAMAGE_RULE_SETS + WAVE_RULE_SETS


def of_what_is_due(facts: Facts, terms: Terms, due: Mapping[str, Sequence[Entry]]) -> Iterator[Finding]:
    """`due` has each condition's entries, by its name."""
    for condition in facts.conditions:
        listed = condition.rule_sets or facts.booklet.rule_sets or ()
        for entry in due[condition.name]:
            if entry.rule_set.id not in WAVE_RULE_SETS and (message := _omitted(entry, listed, terms)):
                yield _warning("rules.omitted", message, entry.rule_set.id, condition)
        fits, why = applicability.alternatives(facts, condition)[TIMBER.id]
        if TIMBER.id in listed and not fits:
            cure = msg("The timber criteria are listed for it, but cannot stand in for the general ones (TL 26 C.3.2).")
            yield _warning("rules.not_fitting", sentences(why, cure), TIMBER.id, condition)
        for name in sorted(condition.owed_work):
            message = msg(
                "Another condition states {work}, which is due at departure and at arrival alike (TL 26 B.10.1.1). "
                "State it for this stage of the voyage too.",
                work=WORK[name],
            )
            yield _warning("work.missing", message, name, condition)
    for entry in {
        each.rule_set.id: each for found in due.values() for each in found if each.state == "not_offered"
    }.values():
        message = msg(
            "Her damage stability was not checked. She must meet this rule set, and the booklet has nothing for it: "
            "{title}.",
            title=entry.rule_set.title,
        )
        yield Finding(code="rules.omitted", severity="warning", message=message, quantity=entry.rule_set.id)


def of_the_limits(ship: Ship) -> Iterator[Finding]:
    grid = ship.booklet.limiting_kg
    if grid is None or not grid.rule_sets:
        return
    for entry in entries(ship.facts, template_for(ship, grid), ship.terms):
        if entry.state == "left_out":
            message = msg(
                "This rule set applies to her, but the limit curve leaves it out: {title}.", title=entry.rule_set.title
            )
            yield Finding(code="rules.omitted", severity="warning", message=message, quantity=entry.rule_set.id)


def _omitted(entry: Entry, listed: Sequence[str], terms: Terms) -> Message | None:
    name, title = entry.rule_set.id, entry.rule_set.title
    if entry.state == "left_out":
        cure = msg("Add it, or say why it does not.")
    elif entry.state == "applied" and listed and name not in (*listed, *terms.alternatives, *terms.added):
        cure = msg("It was applied all the same.")
    else:
        return None
    return sentences(msg("This rule set applies to her, but the booklet leaves it out: {title}.", title=title), cure)


def _warning(code: str, message: str, quantity: str, condition: Condition) -> Finding:
    return Finding(code=code, severity="warning", message=message, quantity=quantity, condition=condition.name)


def unused(booklet: Booklet, results: Sequence[ConditionResult]) -> Iterator[Finding]:
    """Every input is used, or is said to be unused."""
    vessel = booklet.vessel
    if booklet.wind_profile and booklet.wind_areas:
        message = msg("The table of wind areas was not used, since a wind profile is given too.")
        yield Finding(code="input.unused", severity="warning", message=message, quantity="wind_areas")
    for condition, result in zip(booklet.conditions, results, strict=True):
        aboard = [
            name for name in ("weights", "tanks", "icing", "pipes", "timber", "hopper") if getattr(condition, name)
        ]
        if aboard and result.displacement and not any(item.kind == "lightship" for item in result.loading):
            message = msg(
                "These were not added up, and the declared figures are taken to include them: {inputs}. Give her "
                "lightship and all of this condition's weights.",
                inputs=listing(term(name)[0] for name in aboard),
            )
            yield _warning("input.unused", message, aboard[0], condition)
        judged = {each.id.partition(".")[0] for each in result.criteria}
        idle = {"high_speed": "hsc" not in judged, "dock": vessel.type != "floating_dock" and "tl" not in judged}
        for name in (name for name, is_idle in idle.items() if is_idle and getattr(condition, name)):
            message = msg("No rule set that was applied uses this input: {input}. Check her type.", input=term(name)[0])
            yield _warning("input.unused", message, name, condition)


def _low_deck(booklet: Booklet) -> Message | None:
    """A notch in her side dips long before her deck amidships, from which a booklet's angle is often taken."""
    if not (buoyancy := booklet.shapes.buoyancy) or not len(edge := buoyancy.deck_edge):
        return None
    if not len(low := edge[edge[:, 2] < 0.95 * booklet.vessel.depth]):
        return None
    return msg(
        "It lies below her depth between {aft} and {forward} forward of the aft perpendicular, down to {height}.",
        aft=quantity(float(low[:, 0].min()), "m", 1),
        forward=quantity(float(low[:, 0].max()), "m", 1),
        height=quantity(float(low[:, 2].min()), "m", 2),
    )


def unchecked(booklet: Booklet, results: list[ConditionResult]) -> Iterator[Finding]:
    if not booklet.conditions:
        message = msg("The booklet has no loading condition, so none was checked. Add its conditions.")
        yield Finding(code="condition.missing", severity="warning", message=message)
    if booklet.hull and not booklet.deck_edge:
        message = msg("No deck edge is given, so it was taken from the freeboard deck that was found in the hull.")
        message = sentences(message, _low_deck(booklet))
        yield Finding(code="deck_edge.assumed", severity="note", message=message, quantity="deck_edge_angle")
    for condition, result in zip(booklet.conditions, results, strict=True):
        stated = condition.declared or Declared()
        for each in (each for each in result.criteria if each.id in stated.criteria and each.id.startswith(STUDIES)):
            message = msg(
                "The value declared for {criterion} was not compared: only the intact criteria are.",
                criterion=each.label,
            )
            yield Finding(
                code="declared.unchecked", severity="note", message=message, condition=condition.name, quantity=each.id
            )
        for names, found in (
            (list(stated.criteria), [criterion.id for criterion in result.criteria]),
            (list(stated.freeboards), [point.name for point in result.clearances]),
            ([tank.name for tank in stated.tanks], [item.name for item in result.loading if item.kind == "tank"]),
        ):
            for name in (name for name in names if name not in found):
                message = msg('A value is declared for "{name}", which was not calculated.', name=name)
                yield _warning("declared.unchecked", sentences(message, nearest_name(name, found)), name, condition)


def lone_openings(booklet: Booklet) -> Iterator[Finding]:
    """Vents and air pipes mostly come in pairs. With none to one side, the curve to that side is uncut."""
    to_port = {o.y > 0 for o in booklet.openings if o.lets_sea_in and abs(o.y) > 0.1}
    if len(to_port) != 1:
        return
    if to_port.pop():
        message = msg("Every unprotected opening off the centreline is to port. Confirm that the other side has none.")
    else:
        message = msg(
            "Every unprotected opening off the centreline is to starboard. Confirm that the other side has none."
        )
    yield Finding(code="openings.one_sided", severity="warning", message=message, quantity="downflooding_angle")


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = now_in(__name__, omitted_rule_sets="criteria.released", omitted_damage="criteria.released")
