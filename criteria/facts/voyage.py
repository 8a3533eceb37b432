"""Where in her voyage a condition is, and how she is loaded. What is aboard outweighs its labels and its name."""

import re
from typing import TypeVar

from criteria.booklet.conditions import Condition, Filling
from criteria.booklet.model import Booklet
from criteria.facts.established import Load, Stage
from criteria.facts.evidence import Evidence
from criteria.facts.notes import Notes
from criteria.messages import Message, msg, quantity
from criteria.phrases import fold

T = TypeVar("T")
STAGES: dict[Stage, str] = {
    "arrival": r"\barr(iv|\b)|varis|приход|\b10 ?% (stores|fuel|consum)|% ?10 (kumanya|yakit)",
    "departure": r"\bdep(art|\b)|kalkis|отход|выход",
    "port": r"\bin port\b|harbou?r|limanda|в порту",
}
# A percentage in a name may be of her cargo or her catch, so it counts only where nothing else tells.
STORES: dict[Stage, str] = {"arrival": r"\b10 ?%|% ?10\b", "departure": r"\b100 ?%|% ?100"}
LOADS: dict[Load, str] = {
    "docking": r"\bdocking|dry.?dock|havuz|\bдок",
    "lightship": r"light ?(ship|weight)|bos gemi|порожн",
    "ballast": r"bal+ast|балласт|(no|without) cargo|yuksuz|kargosuz|без груз",
    "full": r"\bfull|homo[gj]en|loaded|tam yuk|полн",
}
NOT_CARGO = re.compile(
    r"bal+ast|fuel|water|stores|crew|provision|yakit|tatli su|kumanya|murettebat|балласт|топлив|запас"
)
ARRIVAL_FUEL, DEPARTURE_FUEL = 0.2, 0.7  # of all that her fuel tanks hold
LEAST_BUNKERS = 0.002  # of L·B·D; less is only her day tanks
PASSENGER_WITH_LUGGAGE = 0.1  # t
# Shares of the displacement.
LIGHTSHIP_ABOARD, LITTLE_CARGO, MOST_CARGO_IN_BALLAST = 0.02, 0.05, 0.25
# Shares of the summer draught.
FULL_LOAD, AT_HER_MARKS = 0.85, 0.97


def _by_name(patterns: dict[T, str], condition: Condition) -> T | None:
    return next((tag for tag, pattern in patterns.items() if re.search(pattern, fold(condition.name))), None)


def _volume(tank: Filling, evidence: Evidence) -> float:
    return tank.volume_in(evidence.capacity(tank.name) or 0.0)


def is_itemised(booklet: Booklet, condition: Condition) -> bool:
    """Whether its weights and tanks are all that is aboard. With none, she is light unless it prints that she is not."""
    lightship, declared = booklet.lightship, condition.declared
    if lightship is None:
        return False
    if condition.weights or condition.tanks or condition.hopper:
        return True
    if declared is None:
        return True
    if declared.displacement:
        return declared.displacement <= (1 + LIGHTSHIP_ABOARD) * lightship.mass
    return declared.draught is None and declared.gz is None


def mass_of(booklet: Booklet, condition: Condition, evidence: Evidence) -> float | None:
    declared = condition.declared
    if booklet.lightship is None or not is_itemised(booklet, condition):
        if declared and declared.draught and not declared.displacement:
            return evidence.displacement_at(declared.draught)
        return declared.displacement if declared else None
    liquids = sum(_volume(tank, evidence) * tank.density for tank in condition.tanks)
    if (hopper := condition.hopper) and hopper.cargo != "open_to_sea":
        liquids += (evidence.capacity(hopper.name) or 0.0) * hopper.density * hopper.percent / 100
    return booklet.lightship.mass + sum(weight.mass for weight in condition.weights) + liquids


def _fuel_share(booklet: Booklet, condition: Condition, evidence: Evidence) -> float | None:
    """By volume, so that a full day tank does not outweigh an empty bunker."""
    capacities = {space.name: evidence.capacity(space.name) or 0.0 for space in booklet.spaces if space.kind == "fuel"}
    aboard = [_volume(tank, evidence) for tank in condition.tanks if tank.name in capacities]
    vessel = booklet.vessel
    has_bunkers = sum(capacities.values()) >= LEAST_BUNKERS * vessel.lpp * vessel.breadth * vessel.depth
    return sum(aboard) / sum(capacities.values()) if aboard and has_bunkers else None


def stage_of(booklet: Booklet, condition: Condition, evidence: Evidence, notes: Notes) -> Stage | None:
    """None where nothing tells, or where the evidence disagrees. No rule is then eased for her stage."""
    if condition.stage == "port":
        notes.assume("stage.port", msg("It is taken to arise only in port, as stated, where some rules ask less."))
        return "port"
    named, fuel = _by_name(STAGES, condition), _fuel_share(booklet, condition, evidence)
    if named == "port" and condition.stage is None:
        return None  # a name alone excuses her from nothing
    said = {stage for stage in (condition.stage, named) if stage in ("departure", "arrival")}
    if len(said) > 1:
        message = msg("Its name and its stated stage of the voyage disagree, so it counts as neither. Correct one.")
        notes.contradicted("stage", message)
        return None
    shown: Stage | None = None
    if fuel is not None and not ARRIVAL_FUEL < fuel < DEPARTURE_FUEL:
        shown = "arrival" if fuel <= ARRIVAL_FUEL else "departure"
    if fuel is not None and shown and said - {shown}:
        notes.contradicted("stage", _wrong_stage(shown, fuel))
        return None
    stage = shown or next(iter(said), None) or _by_name(STORES, condition)
    if stage == "departure" and condition.timber:
        message = msg("It is taken as a departure, so the timber has absorbed no water yet.")
        notes.assume("stage.departure", message)
    return stage


def _wrong_stage(shown: Stage, fuel: float) -> Message:
    share = quantity(100 * fuel, "%", 0)
    if shown == "arrival":
        return msg(
            "It is called a departure, but her fuel tanks are {share} full. It counts as neither departure nor arrival.",
            share=share,
        )
    return msg(
        "It is called an arrival, but her fuel tanks are {share} full. It counts as neither departure nor arrival.",
        share=share,
    )


def _cargo(booklet: Booklet, condition: Condition, evidence: Evidence) -> float:
    cargo_tanks = {space.name for space in booklet.spaces if space.kind == "liquid_cargo"}
    liquid = sum(_volume(tank, evidence) * tank.density for tank in condition.tanks if tank.name in cargo_tanks)
    dry = sum(weight.mass for weight in condition.weights if not NOT_CARGO.search(fold(weight.name)))
    people = condition.passengers.count * PASSENGER_WITH_LUGGAGE if condition.passengers else 0.0
    return liquid + max(dry - people, 0.0)


def _belied(
    load: Load, booklet: Booklet, condition: Condition, mass: float | None, draught: float | None, cargo: float
) -> Message | None:
    """What shows that she is not as light as she is called."""
    if load in ("full", "part"):
        return None
    if condition.grain or condition.timber or (condition.hopper and condition.hopper.cargo != "open_to_sea"):
        return msg("she has cargo aboard")
    if load != "ballast" and condition.passengers and condition.passengers.count:
        return msg("she has passengers aboard")
    summer, lightship = booklet.vessel.summer_draught, booklet.lightship
    if mass and cargo > MOST_CARGO_IN_BALLAST * mass:
        return msg("she has {cargo} of cargo aboard", cargo=quantity(cargo, "t"))
    if load == "lightship" and mass and lightship and mass > (1 + LIGHTSHIP_ABOARD) * lightship.mass:
        return msg("she has {aboard} aboard", aboard=quantity(mass - lightship.mass, "t"))
    # A tug or a ferry may float near her marks with no cargo at all.
    carries_cargo = booklet.vessel.type not in ("tug", "passenger", "fishing", "high_speed", "special_purpose")
    if carries_cargo and summer and draught and draught >= AT_HER_MARKS * summer:
        return msg("she floats at her load line")
    return None


def load_of(
    booklet: Booklet, condition: Condition, mass: float | None, draught: float | None, evidence: Evidence, notes: Notes
) -> Load | None:
    """`full` stands for any laden condition here. `full_or_part` tells them apart, once all are weighed."""
    cargo, named = _cargo(booklet, condition, evidence), _by_name(LOADS, condition)
    if condition.load:
        if not (why := _belied(condition.load, booklet, condition, mass, draught, cargo)):
            if condition.load in ("lightship", "docking"):
                notes.assume("load.not_at_sea", msg("It is taken not to arise at sea, as stated."))
            return condition.load
        message = msg("It is marked as a light condition, but {why}. It was checked as a laden one.", why=why)
        notes.contradicted("load", message)
        return "full"
    if named:
        return "full" if _belied(named, booklet, condition, mass, draught, cargo) else named
    if mass is None or not is_itemised(booklet, condition):
        return None
    if not _belied("lightship", booklet, condition, mass, draught, cargo):
        return "lightship"
    is_light = cargo < LITTLE_CARGO * mass and not _belied("ballast", booklet, condition, mass, draught, cargo)
    return "ballast" if is_light else "full"


def full_or_part(booklet: Booklet, mass: float | None, draught: float | None, heaviest: float) -> Load:
    if (summer := booklet.vessel.summer_draught) and draught:
        return "full" if draught >= FULL_LOAD * summer else "part"
    return "full" if mass is None or mass >= FULL_LOAD * heaviest else "part"
