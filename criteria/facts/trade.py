"""Whether she is the type of ship that she is said to be. Several types have milder criteria of their own."""

from collections.abc import Iterator, Sequence

from criteria.booklet.base import KNOT
from criteria.booklet.model import Booklet
from criteria.facts.established import SettledCondition
from criteria.facts.evidence import Evidence
from criteria.facts.notes import Notes
from criteria.messages import Message, msg, quantity, sentences

FASTEST_TOW = 8.0  # knots
OWN_CRITERIA = ("fishing", "pontoon", "high_speed", "dredger", "floating_dock")
TAKEN_AS = {
    "monohull": msg("She is taken to be a monohull with no foils."),
    "multihull": msg("She is taken to be a multihull."),
    "hydrofoil": msg("She is taken to be a hydrofoil."),
}
TANKERS = ("tanker", "oil_tanker", "chemical_tanker", "gas_carrier")


def outside_her_type(
    booklet: Booklet, conditions: Sequence[SettledCondition], passengers: int, evidence: Evidence, notes: Notes
) -> str:
    """Why the criteria for her stated type do not stand alone; empty if they do."""
    kind = booklet.vessel.type
    if kind not in OWN_CRITERIA:
        return ""
    reasons = []
    if passengers > 12 and kind != "high_speed":
        reasons.append(msg("She carries more than 12 passengers (TL 26 C.1)."))
    elif passengers and kind == "pontoon":
        reasons.append(msg("A pontoon is unmanned, and she carries passengers (TL 26 D.3.1)."))
    if kind == "pontoon":
        reasons += _not_a_pontoon(booklet, conditions, evidence)
    if kind == "high_speed":
        reasons += _not_fast(booklet, conditions)
    if not reasons:
        message = msg("Her type is taken as stated. Its own criteria were applied in place of the general ones.")
        notes.assume("type.own_criteria", message)
        if kind == "high_speed":
            notes.assume(f"type.{booklet.vessel.craft}", TAKEN_AS[booklet.vessel.craft])
        return ""
    why = sentences(*reasons)
    message = msg("{why} The general criteria are due as well as those for her stated type.", why=why)
    notes.contradicted("type", message)
    return why


def _not_a_pontoon(booklet: Booklet, conditions: Sequence[SettledCondition], evidence: Evidence) -> Iterator[Message]:
    vessel = booklet.vessel
    if (vessel.service_speed or 0.0) > FASTEST_TOW:
        yield msg(
            "A pontoon is not self-propelled, and she makes {speed} (TL 26 D.3.1).",
            speed=quantity(vessel.service_speed or 0.0, "kn"),
        )
    if any(space.kind in ("dry_cargo", "liquid_cargo", "ro_ro") for space in booklet.spaces):
        yield msg("A pontoon carries cargo only on deck, and she has cargo spaces (TL 26 D.3.1).")
    if (ratio := vessel.breadth / vessel.depth) <= 3:
        yield msg("A pontoon's B/D is over 3, and hers is {ratio:.2f} (TL 26 D.3.1).", ratio=ratio)
    deepest = max(conditions, key=lambda condition: condition.level_draught or 0.0, default=None)
    draught = vessel.summer_draught or (deepest.level_draught if deepest else None)
    mass = evidence.displacement_at(draught) if draught else None
    if mass is None and deepest:
        draught, mass = deepest.level_draught, deepest.mass
    if draught and mass:
        length = min(evidence.waterline_length(draught) or vessel.lpp, vessel.lpp)
        block = mass / (booklet.water_density * length * vessel.breadth * draught)
        if round(block, 2) < 0.9:
            yield msg(
                "A pontoon's block coefficient is 0.9 or more, and hers is {block:.2f} (TL 26 D.3.1).", block=block
            )


def _not_fast(booklet: Booklet, conditions: Sequence[SettledCondition]) -> Iterator[Message]:
    """The definition is by her greatest speed, and her service speed is taken as nine tenths of that."""
    speed, mass = booklet.vessel.service_speed, max((condition.mass or 0.0 for condition in conditions), default=0.0)
    least = 0.9 * 3.7 * (max(mass, 0.0) / booklet.water_density) ** 0.1667 / KNOT
    if speed is not None and speed < least:
        yield msg(
            "A high-speed craft of her size makes at least {least} in service, and she makes {speed} (TL 26 A.2.12).",
            least=quantity(least, "kn"),
            speed=quantity(speed, "kn"),
        )


def carries_oil(booklet: Booklet, conditions: Sequence[SettledCondition], evidence: Evidence, notes: Notes) -> bool:
    """Whether she is an oil tanker by TL 26 A.2.5, which takes in chemical tankers and combination carriers."""
    vessel = booklet.vessel
    if vessel.type in ("tanker", "oil_tanker"):
        if vessel.carries_oil is False:
            notes.contradicted("carries_oil", msg("She is a tanker, and is said to carry no oil. She was taken to."))
        return True
    if vessel.carries_oil is not None:
        if not vessel.carries_oil and vessel.type != "gas_carrier":
            notes.assume("cargo.no_oil", msg("She is taken to carry no oil as cargo, as stated (TL 26 A.2.5)."))
        return vessel.carries_oil
    if vessel.type in TANKERS:
        return vessel.type == "chemical_tanker"
    volume = sum(evidence.capacity(space.name) or 0.0 for space in booklet.spaces if space.kind == "liquid_cargo")
    heaviest = max((condition.mass or 0.0 for condition in conditions), default=0.0)
    if vessel.type == "supply" or not volume > 0.4 * heaviest > 0:
        return False
    message = msg(
        "She is not said to be a tanker, but has {volume} of cargo tanks. She was taken to carry oil. If she carries "
        "none, state that.",
        volume=quantity(volume, "m³", 0),
    )
    notes.contradicted("type", message)
    return True
