"""Her rule length, deadweight, speed and persons."""

from collections.abc import Sequence

from criteria.booklet.model import Booklet
from criteria.booklet.vessel import Vessel
from criteria.facts.established import SettledCondition
from criteria.facts.evidence import Evidence
from criteria.facts.notes import Notes
from criteria.messages import msg, quantity

LENGTH_TOLERANCE = 0.01
LONGEST_OVER_LPP = 1.1  # no overhang makes 96 % of the waterline longer than this
SUMMED_TOLERANCE, DISPLACED_TOLERANCE = 0.001, 0.01  # of the displacement: weights add up exactly, a mesh does not
LEAST_SPEED = 1.0  # knots
MARKS = {
    "summer_draught": msg("summer draught"),
    "timber_draught": msg("timber draught"),
    "dredging_draught": msg("dredging draught"),
}
NOT_PROPELLED = ("pontoon", "floating_dock")


def rule_length(vessel: Vessel, evidence: Evidence, notes: Notes) -> tuple[float, float]:
    """The longer and the shorter reading of L (TL 26 A.2.14). They differ only where the stated one is too long."""
    waterline = evidence.waterline_length(0.85 * vessel.depth)
    derived = max(vessel.lpp, 0.96 * (waterline or 0.0))
    stated = vessel.load_line_length
    if stated is None:
        if derived <= vessel.lpp * (1 + LENGTH_TOLERANCE):
            return vessel.lpp, vessel.lpp
        message = msg(
            "No load line length is given. It was taken as {length}, which is 96 % of her waterline at 85 % of her depth "
            "(TL 26 A.2.14).",
            length=quantity(derived, "m", 2),
        )
        notes.assume("length.from_waterline", message)
        return derived, vessel.lpp
    shortest = 0.96 * (waterline or vessel.lpp) * (1 - LENGTH_TOLERANCE)
    longest = max(waterline * (1 + LENGTH_TOLERANCE), derived) if waterline else LONGEST_OVER_LPP * vessel.lpp
    lengths = {"stated": quantity(stated, "m", 2), "derived": quantity(derived, "m", 2)}
    if not shortest <= stated <= longest:
        message = msg(
            "The load line length is given as {stated}, but her dimensions give about {derived} (TL 26 A.2.14). Each rule "
            "was applied with the harder of the two. Correct it.",
            **lengths,
        )
        notes.contradicted("load_line_length", message)
        return max(stated, derived), min(stated, derived)
    if stated != derived:
        message = msg(
            "The load line length of {stated} is taken as stated. Her dimensions alone would give {derived}.", **lengths
        )
        notes.assume("length.stated", message)
    return stated, stated


def deadweight(
    booklet: Booklet, conditions: Sequence[SettledCondition], evidence: Evidence, notes: Notes
) -> float | None:
    """None where it is not stated: the rules that go by it then take her to be large."""
    vessel, stated = booklet.vessel, booklet.vessel.deadweight
    if stated is None:
        return None
    at_her_marks = evidence.displacement_at(vessel.summer_draught) if vessel.summer_draught else None
    # Deadweight is counted to the summer load line, and timber or spoil may take her to a deeper mark.
    to_summer = [
        each
        for each in conditions
        if not ((each.timber and vessel.timber_draught) or (each.hopper and vessel.dredging_draught))
    ]
    heaviest = max((condition.mass or 0.0 for condition in to_summer), default=0.0)
    # With no lightship stated, she can weigh no more than in her lightest condition.
    masses = [condition.mass for condition in conditions if condition.mass]
    light = booklet.lightship.mass if booklet.lightship else min(masses, default=None)
    shown = [(heaviest, SUMMED_TOLERANCE), (at_her_marks or 0.0, DISPLACED_TOLERANCE)]
    over = [mass - light for mass, spare in shown if light and mass * (1 - spare) - light > stated]
    if over:
        message = msg(
            "The deadweight is given as {stated}, but her loading conditions and load line show {carried}. The greater "
            "was used. Correct it.",
            stated=quantity(stated, "t"),
            carried=quantity(max(over), "t"),
        )
        notes.contradicted("deadweight", message)
        return max(over)
    if at_her_marks is None or booklet.lightship is None:
        message = msg(
            "The deadweight of {stated} is taken as stated, for want of the data to find it at her load line.",
            stated=quantity(stated, "t"),
        )
        notes.assume("deadweight.stated", message)
    return stated


def service_speed(vessel: Vessel, notes: Notes) -> float | None:
    speed = vessel.service_speed
    if speed is None or speed >= LEAST_SPEED or (vessel.type in NOT_PROPELLED and speed == 0):
        return speed or None
    message = msg(
        "A service speed of {speed} is not that of a ship under way, and was not used. Give her speed in knots.",
        speed=quantity(speed, "kn"),
    )
    notes.implausible("service_speed", message)
    return None


def load_line(vessel: Vessel, name: str, notes: Notes) -> float | None:
    """`name` is one of MARKS."""
    draught: float | None = getattr(vessel, name)
    if draught is None or draught < vessel.depth:
        return draught
    message = msg(
        "The {mark} of {draught} leaves no freeboard at a depth of {depth}, and was not used. Correct it.",
        mark=MARKS[name],
        draught=quantity(draught, "m"),
        depth=quantity(vessel.depth, "m"),
    )
    notes.implausible(name, message)
    return None


def persons(booklet: Booklet, passengers: int, notes: Notes) -> int | None:
    """All on board, where the booklet states them for damage."""
    stated = booklet.damage.persons if booklet.damage else None
    if stated is None or stated >= passengers:
        return stated
    message = msg(
        "She is said to have {stated} persons on board, but a loading condition has {passengers} passengers. The greater "
        "number was used. Correct it, and count the crew.",
        stated=stated,
        passengers=passengers,
    )
    notes.contradicted("persons", message)
    return passengers
