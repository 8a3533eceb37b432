"""Which damage rule sets are due (TL 26 E.1.1), or why none is; and whether the booklet offers anything for them."""

from datetime import date

from criteria.booklet.conditions import Condition
from criteria.booklet.damage import Damage
from criteria.booklet.model import Booklet
from criteria.facts.damage import carries_deck_cargo, has_only_dry_cargo, has_ro_ro, is_in_ballast, stays_in_port
from criteria.facts.established import Facts
from criteria.facts.settle import facts_of, settle_condition
from criteria.facts.subdivision import HARMONISED
from criteria.messages import msg, quantity, sentences
from criteria.rules.ship_types import she_is

Reason = tuple[bool, str]
CARGO_INDEX_FROM = date(1992, 2, 1)
NOTHING_STATED = Damage.model_construct()
TANKERS = {
    "marpol.damage": ("tanker", "oil_tanker"),
    "ibc.damage": ("chemical_tanker",),
    "igc.damage": ("gas_carrier",),
}
DRY_CARGO = ("general_cargo", "bulk_carrier", "container", "ro_ro", "tug", "other")
FOR_CARGO_ABOARD = ("marpol.damage", "loadline.damage", "solas.bulk")
INDEX_FROM, REDUCED_FREEBOARD_OVER = 80.0, 100.0  # m


def _sized(facts: Facts) -> str:
    vessel = facts.in_damage.vessel
    return sentences(she_is(vessel.type), msg("Her length is {length}.", length=quantity(vessel.length, "m", 1)))


def _takes_passengers(facts: Facts) -> bool:
    kind = facts.booklet.vessel.type
    has_own_code = kind == "special_purpose" or (kind == "high_speed" and not facts.not_of_her_type)
    return (facts.is_passenger_ship or facts.in_damage.passengers > 12) and not has_own_code


def _is_dry_cargo_ship(facts: Facts) -> bool:
    vessel = facts.booklet.vessel
    typed_as_tanker = any(vessel.type in types for types in TANKERS.values())
    by_her_spaces = typed_as_tanker and has_only_dry_cargo(facts.booklet)
    return not _takes_passengers(facts) and (vessel.type in DRY_CARGO or by_her_spaces or bool(facts.not_of_her_type))


def freeboard_stands_for_index(facts: Facts) -> bool:
    """Load Lines 27 takes the place of the index, but not in a ship for deck cargo (SOLAS II-1/4)."""
    booklet = facts.booklet
    is_reduced = bool(booklet.damage and booklet.damage.freeboard) and facts.least_length > REDUCED_FREEBOARD_OVER
    return is_reduced and _is_dry_cargo_ship(facts) and not (carries_deck_cargo(facts) or booklet.subdivision)


def due(booklet: Facts | Booklet) -> dict[str, Reason]:
    """By her type, size and age, and by what her spaces and loads show."""
    facts = facts_of(booklet)
    vessel, damage = facts.in_damage.vessel, facts.booklet.damage or NOTHING_STATED
    kind, laid, length = vessel.type, vessel.keel_laid or date.max, vessel.length
    typed, sized, people = she_is(kind), _sized(facts), _takes_passengers(facts)
    cargo = _is_dry_cargo_ship(facts) and length >= INDEX_FROM and not freeboard_stands_for_index(facts)
    oil = sentences(typed, msg("It is for ships that carry oil as cargo."))
    return {
        **{name: (kind in types, typed) for name, types in TANKERS.items()},
        "marpol.damage": (bool(vessel.carries_oil) and kind != "supply", oil),
        "solas90.passenger": (
            people and laid < HARMONISED,
            sentences(typed, msg("It is for passenger ships laid down before 2009.")),
        ),
        "stockholm": (
            people and has_ro_ro(facts.booklet) and damage.wave_height is not None,
            sentences(typed, msg("It is for ro-ro passenger ships that state the wave height of a European route.")),
        ),
        "hsc.damage": (kind == "high_speed", typed),
        "loadline.damage": (
            damage.freeboard is not None,
            msg("It is for ships that state a freeboard of type A, B-60 or B-100."),
        ),
        "solas.bulk": (
            kind == "bulk_carrier" and length >= 150,
            sentences(sized, msg("It is for bulk carriers from 150 m.")),
        ),
        "osv.damage": (
            kind == "supply" and length >= 24 and facts.least_length <= 100,
            sentences(sized, msg("It is for supply vessels of 24 to 100 m.")),
        ),
        "torremolinos.damage": (
            kind == "fishing" and length >= 100 and (damage.persons is None or damage.persons >= 100),
            sentences(sized, msg("It is for fishing vessels from 100 m with 100 persons or more.")),
        ),
        "solas92.index": (
            cargo and CARGO_INDEX_FROM <= laid < HARMONISED,
            sentences(sized, msg("It is for dry cargo ships from 80 m, laid down from February 1992 to 2008.")),
        ),
        "solas2020.index": (
            (cargo or people) and laid >= HARMONISED,
            sentences(sized, msg("It is for passenger ships, and dry cargo ships from 80 m, laid down from 2009.")),
        ),
        "sps.index": (kind == "special_purpose", typed),
    }


def left_to_the_society(facts: Facts) -> str:
    """Why the society must decide what is due. Empty where the rules do."""
    vessel = facts.booklet.vessel
    if any(applies for applies, _ in due(facts).values()):
        return ""
    if vessel.type == "supply" and vessel.length > 100:
        why = msg("The society must decide on damage stability for a supply vessel over 100 m (TL 26 E.1.1.9.2).")
    elif vessel.type == "dredger" and max(vessel.length, vessel.lpp) >= INDEX_FROM:
        why = msg(
            "The society must decide whether a dredger from 80 m meets the index of a cargo ship, or the guidelines for "
            "dredgers with a reduced freeboard (TL 26 E.1.1.1)."
        )
    elif _is_dry_cargo_ship(facts) and vessel.length < INDEX_FROM <= max(vessel.lpp, vessel.subdivision_length or 0):
        why = msg(
            "The index is due from 80 m, and only her stated load line length is less. The society must confirm that "
            "length (TL 26 E.1.1.1)."
        )
    else:
        return ""
    return sentences(_sized(facts), why)


def why_none_is_due(facts: Facts) -> str:
    vessel = facts.booklet.vessel
    if vessel.type in ("pontoon", "floating_dock") and not facts.not_of_her_type:
        why = msg("No damage rule is written for a vessel that is not propelled (TL 26 E.1.1).")
    elif vessel.type == "fishing":
        why = msg("Damage stability is due of fishing vessels from 100 m with 100 persons or more (TL 26 E.1.1.5).")
    elif vessel.type == "supply":
        why = msg("Damage stability is due of supply vessels from 24 m (TL 26 E.1.1.9).")
    elif vessel.length < INDEX_FROM:
        why = msg("Damage stability is due of cargo ships from 80 m (TL 26 E.1.1.1).")
    else:
        why = msg("Her keel is said to have been laid before February 1992, when the index for cargo ships began.")
    return sentences(_sized(facts), why)


def is_offered(booklet: Facts | Booklet, name: str) -> bool:
    """A yard often submits damage stability apart from the intact booklet."""
    facts = facts_of(booklet)
    booklet = facts.booklet
    if booklet.damage is not None:
        return True
    if name.endswith(".index"):
        return booklet.subdivision is not None
    cargo_tanks = any(space.kind == "liquid_cargo" and (space.box or space.file) for space in booklet.spaces)
    is_drawn_tanker = name in TANKERS and booklet.hull is not None and cargo_tanks
    return bool(booklet.damage_cases) or is_drawn_tanker or facts.spaces_fill_hull()


def _excuse(name: str, facts: Facts, condition: Condition) -> str:
    settled = settle_condition(facts, condition)
    if stays_in_port(facts.booklet, settled, facts.conditions):
        return msg("It is for conditions at sea.")
    in_ballast = name in FOR_CARGO_ABOARD and is_in_ballast(facts.booklet, settled)
    return msg("It is not for conditions in ballast.") if in_ballast else ""


def exemption(name: str, booklet: Facts | Booklet, condition: Condition) -> str:
    """Why a condition need not meet a set. A booklet cannot excuse all of its conditions."""
    facts = facts_of(booklet)
    why = _excuse(name, facts, condition)
    return why if why and not all(_excuse(name, facts, other) for other in facts.conditions) else ""


def reasons(booklet: Facts | Booklet) -> dict[str, Reason]:
    facts = facts_of(booklet)
    return {
        name: (False, sentences(why, msg("It is due, but this booklet holds intact stability only.")))
        if applies and not is_offered(facts, name)
        else (applies, why)
        for name, (applies, why) in due(facts).items()
    }
