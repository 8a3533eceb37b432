"""Which damage rule sets apply to a vessel (TL 26 E.1.1), and whether the booklet offers anything for them."""

from datetime import date

from criteria.booklet.conditions import Condition
from criteria.booklet.damage import Damage
from criteria.booklet.model import Booklet
from criteria.messages import msg, quantity, sentences
from criteria.rules.ship_types import she_is

Reason = tuple[bool, str]
HARMONISED, CARGO_INDEX_FROM = date(2009, 1, 1), date(1992, 2, 1)
NOTHING_STATED = Damage.model_construct()
TANKERS = {
    "marpol.damage": ("tanker", "oil_tanker"),
    "ibc.damage": ("chemical_tanker",),
    "igc.damage": ("gas_carrier",),
}
DRY_CARGO = ("general_cargo", "bulk_carrier", "container", "ro_ro", "other")


def due(booklet: Booklet) -> dict[str, Reason]:
    """By her type, size and age alone."""
    vessel, damage, kind = booklet.vessel, booklet.damage or NOTHING_STATED, booklet.vessel.type
    laid, length = vessel.keel_laid or date.max, vessel.length
    typed = she_is(kind)
    sized = sentences(typed, msg("Her length is {length}.", length=quantity(length, "m", 1)))
    crowd = max((condition.passengers.count for condition in booklet.conditions if condition.passengers), default=0)
    people = kind not in ("high_speed", "special_purpose") and (kind in ("passenger", "ro_ro_passenger") or crowd > 12)
    cargo = kind in DRY_CARGO and not people and length >= 80 and damage.freeboard is None
    return {
        **{name: (kind in types, typed) for name, types in TANKERS.items()},
        "solas90.passenger": (
            people and laid < HARMONISED,
            sentences(typed, msg("It is for passenger ships laid down before 2009.")),
        ),
        "stockholm": (
            kind == "ro_ro_passenger" and damage.wave_height is not None,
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
            kind == "supply" and 24 <= length <= 100,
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


def is_offered(booklet: Booklet, name: str) -> bool:
    """A yard often submits damage stability apart from the intact booklet."""
    if booklet.damage is not None:
        return True
    if name.endswith(".index"):
        return booklet.subdivision is not None
    cargo_tanks = any(space.kind == "liquid_cargo" and (space.box or space.file) for space in booklet.spaces)
    return bool(booklet.damage_cases) or (name in TANKERS and booklet.hull is not None and cargo_tanks)


def _excuse(name: str, booklet: Booklet, condition: Condition) -> str:
    if condition.stage == "port" or condition.load in ("lightship", "docking"):
        return msg("It is for conditions at sea.")
    cargo_tanks = {space.name for space in booklet.spaces if space.kind == "liquid_cargo"}
    laden = any(tank.name in cargo_tanks and (tank.percent or tank.volume or tank.mass) for tank in condition.tanks)
    for_cargo = name in ("marpol.damage", "loadline.damage", "solas.bulk")
    return (
        msg("It is not for conditions in ballast.") if for_cargo and condition.load == "ballast" and not laden else ""
    )


def exemption(name: str, booklet: Booklet, condition: Condition) -> str:
    """Why a condition need not meet a set. A booklet cannot excuse all of its conditions."""
    why = _excuse(name, booklet, condition)
    return why if why and not all(_excuse(name, booklet, other) for other in booklet.conditions) else ""


def reasons(booklet: Booklet) -> dict[str, Reason]:
    return {
        name: (False, sentences(why, msg("It is due, but this booklet holds intact stability only.")))
        if applies and not is_offered(booklet, name)
        else (applies, why)
        for name, (applies, why) in due(booklet).items()
    }
