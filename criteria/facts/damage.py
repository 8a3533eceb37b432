"""What the damage rules need to know of her, held to her length, her persons, her spaces and her loads."""

from collections.abc import Sequence
from contextlib import suppress

from criteria.booklet.conditions import Condition, Passengers
from criteria.booklet.damage import Damage
from criteria.booklet.errors import BookletError
from criteria.booklet.model import Booklet
from criteria.booklet.vessel import Vessel
from criteria.facts.established import Facts, SettledCondition
from criteria.facts.evidence import Evidence
from criteria.facts.notes import Notes
from criteria.facts.trade import TANKERS
from criteria.facts.voyage import AT_HER_MARKS, LITTLE_CARGO, NOT_CARGO
from criteria.messages import msg, quantity
from criteria.phrases import fold

LONGEST_2PG = 150.0  # m
MOST_IN_CATEGORY_A = 450  # passengers
TWO_COMPARTMENTS_FROM = 400  # persons
MOST_CREW = 0.5  # of those on board
PERSON = 0.075  # t
# Shares of her breadth. Spread evenly over one side of the deck, people are a quarter of it from the centreline.
LEAST_SHIFT, USUAL_SHIFT = 0.2, 0.45
DECK_CARGO = 0.02  # of the displacement
FILLED = 0.98  # of the hull


def damage_of(booklet: Booklet, vessel: Vessel, passengers: int, notes: Notes) -> Damage | None:
    """The booklet has her persons settled already, and `vessel` her size for damage."""
    if (damage := booklet.damage) is None:
        return None
    _question_crowds(booklet, damage, passengers, notes)
    settled = {
        "ship_type": _ship_type(vessel, damage, notes),
        "freeboard": _freeboard(booklet, damage, notes),
        "compartments": _compartments(booklet, damage, max(damage.persons or 0, passengers), notes),
        "category": _category(damage, passengers_aboard(damage, passengers), notes),
    }
    return damage.model_copy(update=settled)


def _ship_type(vessel: Vessel, damage: Damage, notes: Notes) -> str | None:
    kind = damage.ship_type
    if kind and vessel.type == ("chemical_tanker" if kind.endswith("G") else "gas_carrier"):
        message = msg(
            "Ship type {type} belongs to the other Code. The strictest type was taken. Correct it.", type=kind
        )
        notes.contradicted("ship_type", message)
        return None
    if kind == "2PG" and vessel.length > LONGEST_2PG:
        message = msg(
            "Type 2PG is for ships of up to 150 m, and she is {length} long. She was taken as type 2G (IGC 2.1.2.3).",
            length=quantity(vessel.length, "m", 1),
        )
        notes.contradicted("ship_type", message)
        return "2G"
    return kind


def _freeboard(booklet: Booklet, damage: Damage, notes: Notes) -> str | None:
    if damage.freeboard != "A" or booklet.vessel.type in TANKERS or booklet.vessel.carries_oil:
        return damage.freeboard
    message = msg("A freeboard of type A is for tankers alone. She was taken as type B-100 (Load Lines 27).")
    notes.contradicted("freeboard", message)
    return "B-100"


def _compartments(booklet: Booklet, damage: Damage, persons: int, notes: Notes) -> int | None:
    if damage.compartments != 1 or persons < TWO_COMPARTMENTS_FROM:
        return damage.compartments
    if has_ro_ro(booklet):
        message = msg(
            "A ro-ro ship with {persons} persons must survive the flooding of two compartments, and one is stated. Two "
            "were flooded (SOLAS 90 II-1/8-2).",
            persons=persons,
        )
    else:
        message = msg(
            "One compartment is stated for a ship with {persons} persons. From 400 persons two are flooded, unless the "
            "surveyor accepts her factor of subdivision.",
            persons=persons,
        )
    notes.contradicted("compartments", message)
    return 2


def _category(damage: Damage, passengers: int, notes: Notes) -> str | None:
    if damage.category != "A" or passengers <= MOST_IN_CATEGORY_A:
        return damage.category
    message = msg(
        "Category A is for up to 450 passengers, and she carries {passengers}. She was taken as category B.",
        passengers=passengers,
    )
    notes.contradicted("category", message)
    return "B"


def passengers_aboard(damage: Damage | None, listed: int) -> int:
    """The most in any condition; or all on board, where those would leave too many for a crew."""
    persons = (damage and damage.persons) or 0
    return persons if listed < (1 - MOST_CREW) * persons else listed


def _question_crowds(booklet: Booklet, damage: Damage, listed: int, notes: Notes) -> None:
    if 0 < listed < passengers_aboard(damage, listed):
        message = msg(
            "She has {persons} persons on board, but no condition has more than {passengers} passengers. After damage "
            "all on board were taken to crowd to one side. Add a condition with all her passengers.",
            persons=damage.persons,
            passengers=listed,
        )
        notes.contradicted("passengers.count", message)
    crowds = [each.passengers for each in booklet.conditions if each.passengers and each.passengers.count]
    if any(people.shift < LEAST_SHIFT * booklet.vessel.breadth for people in crowds):
        message = msg(
            "The passengers are said to move less than a fifth of her breadth. After damage they were taken to move 0.45 "
            "of it (SOLAS II-1/7-2)."
        )
        notes.implausible("passengers.shift", message)


def crowd_in(facts: Facts, condition: Condition) -> Passengers | None:
    """Those who crowd to one side after damage: all that she may carry. None where the condition says nothing of them."""
    if (people := condition.passengers) is None or not people.count:
        return None
    breadth = facts.in_damage.vessel.breadth
    return Passengers.model_construct(
        count=passengers_aboard(facts.booklet.damage, max(facts.passengers, people.count)),
        shift=people.shift if people.shift >= LEAST_SHIFT * breadth else USUAL_SHIFT * breadth,
        mass=max(people.mass, PERSON),
    )


def has_ro_ro(booklet: Booklet) -> bool:
    return booklet.vessel.type in ("ro_ro", "ro_ro_passenger") or any(each.kind == "ro_ro" for each in booklet.spaces)


def has_only_dry_cargo(booklet: Booklet) -> bool:
    kinds = {space.kind for space in booklet.spaces}
    return "liquid_cargo" not in kinds and bool(kinds & {"dry_cargo", "ro_ro"})


def carries_deck_cargo(facts: Facts) -> bool:
    vessel = facts.booklet.vessel
    on_deck = (
        sum(
            each.mass for each in condition.weights if each.vcg > vessel.depth and not NOT_CARGO.search(fold(each.name))
        )
        > DECK_CARGO * (condition.mass or 0.0)
        or condition.timber
        for condition in facts.conditions
    )
    return vessel.type in ("container", "ro_ro") or "timber" in vessel.operations or any(on_deck)


def is_in_ballast(booklet: Booklet, condition: SettledCondition) -> bool:
    """As it is stated, and with nothing in her cargo tanks and no weights that could be cargo."""
    cargo_tanks = {space.name for space in booklet.spaces if space.kind == "liquid_cargo"}
    laden = any(tank.name in cargo_tanks and (tank.percent or tank.volume or tank.mass) for tank in condition.tanks)
    dry = sum(each.mass for each in condition.weights if not NOT_CARGO.search(fold(each.name)))
    return condition.load == "ballast" and not laden and dry <= LITTLE_CARGO * (condition.mass or 0.0)


def stays_in_port(booklet: Booklet, condition: SettledCondition, all_of_them: Sequence[SettledCondition]) -> bool:
    """As it is stated. But she is loaded to her marks, or deeper than in any condition at sea, only to sail so."""
    if condition.stage != "port" and condition.load not in ("lightship", "docking"):
        return False
    summer, draught = booklet.vessel.summer_draught, condition.level_draught
    heaviest = max((each.mass or 0.0 for each in all_of_them if each.at_sea), default=0.0)
    at_her_marks = bool(summer and draught and draught >= AT_HER_MARKS * summer)
    return condition.load == "lightship" or not (at_her_marks or (condition.mass or 0.0) > heaviest > 0)


def spaces_fill_hull(booklet: Booklet, evidence: Evidence) -> bool:
    """Whether there is geometry enough to flood her. A booklet for intact stability draws only her tanks and holds."""
    shaped = [space for space in booklet.spaces if space.box or space.file]
    if evidence.hull and shaped:
        with suppress(BookletError):  # a space outside the hull is named where it is used
            return sum(evidence.capacity(space.name) or 0.0 for space in shaped) >= FILLED * evidence.hull.volume
    return False
