"""The answer on damage that every ship gets, and what it takes on trust."""

from collections.abc import Iterator, Mapping, Sequence

from criteria.account.scopes import of_the_rules
from criteria.booklet.catalogue import DAMAGE_RULE_SETS
from criteria.facts.damage import has_ro_ro
from criteria.facts.established import Facts
from criteria.messages import Message, msg, quantity
from criteria.result.scopes import Assumption, DueEntry, Scope
from criteria.rules.damage import scope
from criteria.rules.rule import RuleSet

WITH_CROWDING = {"solas90.passenger", "stockholm", "hsc.damage", "sps.index"}


def answer(facts: Facts, ledger: Sequence[DueEntry], rule_sets: Mapping[str, RuleSet]) -> Scope:
    if any(each.rule_set in DAMAGE_RULE_SETS for each in ledger):
        return of_the_rules("damage", ledger, rule_sets)
    if why := scope.left_to_the_society(facts):
        return Scope(id="damage", status="not_checked", reason=why)
    return Scope(id="damage", status="not_applicable", reason=scope.why_none_is_due(facts))


def trusted(facts: Facts, ledger: Sequence[DueEntry]) -> Iterator[Assumption]:
    own = [each for each in ledger if each.rule_set in DAMAGE_RULE_SETS]
    applied = {each.rule_set for each in own if each.status in ("pass", "fail", "incomplete")}
    for name, message in (*_not_due(facts), *(_as_stated(facts, applied) if applied else ())):
        yield Assumption.made(f"damage.{name}", message)
    by_name = {condition.name: condition for condition in facts.conditions}
    for each in own:
        if each.condition in by_name and scope.exemption(each.rule_set, facts, by_name[each.condition]):
            message = msg("It is excused from a damage rule as one in port or in ballast, as it is stated to be.")
            yield Assumption.made("damage.excused", message, each.condition)


def _not_due(facts: Facts) -> Iterator[tuple[str, Message]]:
    booklet, damage = facts.booklet, facts.booklet.damage or scope.NOTHING_STATED
    if scope.freeboard_stands_for_index(facts):
        yield (
            "no_deck_cargo",
            msg("She is taken to carry no deck cargo, so Load Lines 27 stands in place of the index."),
        )
    if booklet.damage and facts.is_passenger_ship and has_ro_ro(booklet) and damage.wave_height is None:
        yield "no_stockholm", msg("No wave height is given, so she is taken not to sail where water on deck is due.")
    if booklet.vessel.type == "fishing" and booklet.vessel.length >= 100 and (damage.persons or 100) < 100:
        yield "few_persons", msg("She is taken to have under 100 persons on board, so no damage rule is due.")


def _as_stated(facts: Facts, applied: set[str]) -> Iterator[tuple[str, Message]]:
    booklet, damage = facts.booklet, facts.booklet.damage or scope.NOTHING_STATED
    yield "not_built", msg("Some clauses of the damage rules are left to the surveyor. The rule library lists them.")
    if booklet.hull and booklet.spaces:
        yield "spaces", msg("Each space is taken to be watertight and of its stated kind, which sets its permeability.")
    if any(not duct.valved for duct in damage.cross_flooding):
        yield "ducts", msg("The cross-flooding ducts are taken to be as stated, and open unless a valve is stated.")
    if damage.ship_type and applied & {"ibc.damage", "igc.damage"}:
        yield "ship_type", msg("Her products are taken to allow ship type {type}.", type=damage.ship_type)
    if damage.freeboard and "loadline.damage" in applied:
        yield "freeboard", msg("Her freeboard is taken to be of type {type}.", type=damage.freeboard)
    if damage.compartments and applied & {"solas90.passenger", "stockholm"}:
        yield (
            "compartments",
            msg("Her factor of subdivision was not found. It is taken to ask for no more compartments."),
        )
    if damage.category == "A" and "hsc.damage" in applied:
        yield "category", msg("Her route is taken to allow category A.")
    if damage.wave_height is not None and applied & {"stockholm", "hsc.damage"}:
        waves = quantity(damage.wave_height, "m", 1)
        yield "wave_height", msg("The significant wave height on her route is taken as {waves}.", waves=waves)
    if "sps.index" in applied:
        yield "special_personnel", msg("No more than 12 of those on board are taken to be passengers (SPS Code 2008).")
    if applied & WITH_CROWDING or facts.is_passenger_ship or facts.in_damage.passengers > 12:
        yield "persons", msg("Her persons, their crowding and the moment of her survival craft are as stated.")
        if not (booklet.wind_profile or booklet.wind_areas):
            yield "wind", msg("Where no wind area is given, the wind after damage acts on the bare hull alone.")
