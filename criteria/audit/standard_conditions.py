"""The loading conditions that the rules ask of each type of ship: TL 26 B.2, and those of dredgers and docks."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from criteria.booklet.model import Booklet
from criteria.facts.dredging import is_brimful, is_down_to
from criteria.facts.established import Facts, SettledCondition
from criteria.facts.settle import facts_of
from criteria.facts.work import WORK
from criteria.messages import Message, msg, sentences
from criteria.phrases import fold, listing, quoted
from criteria.result.condition import ConditionResult
from criteria.result.findings import Finding

Test = Callable[[SettledCondition], bool]


class Standard(NamedTuple):
    words: Message
    fits: Test
    stage: str | None = None
    shares: bool = False
    """Whether a condition that stands for another may stand for this one too."""


def _loaded(load: str) -> Test:
    return lambda condition: condition.loaded_as == load


def _both_ways(words: Message, fits: Test, shares: bool = False) -> list[Standard]:
    return [
        Standard(msg("{loading} at departure", loading=words), fits, "departure", shares),
        Standard(msg("{loading} at arrival", loading=words), fits, "arrival", shares),
    ]


def _holds(condition: SettledCondition, cargo: str, uneven: bool = False) -> bool:
    hopper = condition.hopper
    return hopper is not None and hopper.cargo == cargo and hopper.uneven_discharge == uneven


def _has_density(condition: SettledCondition, density: float) -> bool:
    return condition.hopper is not None and abs(condition.hopper.density - density) <= 0.03


def _filled_to_her_mark(cargo: str, mark: float | None) -> Test:
    """B.1.2.1.1 and B.1.2.2.1. No cargo is lighter than water, so water need not fill the hopper."""

    def fits(condition: SettledCondition) -> bool:
        is_filled = is_brimful(condition) or _has_density(condition, 1.0)
        return _holds(condition, cargo) and is_filled and is_down_to(condition, mark)

    return fits


def _loaded_with(cargo: str, density: float, mark: float | None, uneven: bool = False) -> Test:
    """Up to the spill-out edge, or down to her mark if that comes first."""

    def fits(condition: SettledCondition) -> bool:
        is_loaded = is_brimful(condition) or is_down_to(condition, mark)
        return _holds(condition, cargo, uneven) and _has_density(condition, density) and is_loaded

    return fits


def _docked(state: str, water: tuple[float, float] | None = None) -> Test:
    """`water` is the least and the most that stands over the pontoon's deck at that stage, in metres."""

    def fits(condition: SettledCondition) -> bool:
        if condition.dock is None or condition.dock.state != state:
            return False
        over = condition.water_over_pontoon
        return water is None or (over is not None and water[0] < over <= water[1])

    return fits


FULL = _both_ways(msg("full load"), _loaded("full"))
CARGO = FULL + _both_ways(msg("ballast"), _loaded("ballast"))
TANKER = CARGO + _both_ways(msg("part load"), _loaded("part"))
PASSENGER = FULL + _both_ways(msg("all passengers and no cargo"), _loaded("ballast"))
FISHING = [
    Standard(msg("departure for the fishing grounds"), _loaded("ballast"), "departure"),
    Standard(msg("arrival with a full catch"), _loaded("full"), "arrival"),
    Standard(msg("arrival with 20 % of the catch"), lambda each: each.loaded_as in ("part", "ballast"), "arrival"),
    Standard(msg("leaving the grounds with a full catch"), _loaded("full")),
]
TUG = [
    Standard(msg("departure with full stores"), lambda each: True, "departure"),
    Standard(msg("arrival with 10 % stores"), lambda each: True, "arrival"),
]
AWASH, HIGHEST_BLOCKS = 0.5, 3.0  # m over the pontoon's deck
DOCK = [
    Standard(msg("submerged to her greatest draught"), _docked("submerged", (AWASH, math.inf))),
    Standard(msg("the keel blocks just clear of the water"), _docked("passing", (AWASH, HIGHEST_BLOCKS))),
    Standard(msg("the pontoon's deck just under water"), _docked("passing", (0.001, AWASH))),
    Standard(msg("her rated load lifted"), _docked("rated_load")),
    Standard(msg("her greatest load lifted"), _docked("maximum_load")),
]
BY_TYPE: dict[str, tuple[str, list[Standard]]] = {
    "passenger": ("TL 26 B.2.1", PASSENGER),
    "ro_ro_passenger": ("TL 26 B.2.1", PASSENGER),
    "tanker": ("TL 26 B.2.3", TANKER),
    "oil_tanker": ("TL 26 B.2.3", TANKER),
    "chemical_tanker": ("TL 26 B.2.4", TANKER),
    "gas_carrier": ("TL 26 B.2.5", CARGO),
    "supply": ("TL 26 B.2.9", CARGO),
    "fishing": ("TL 26 B.2.10", FISHING),
    "tug": ("TL 26 B.2.11", TUG),
    "pontoon": ("TL 26 B.2", []),
    "dredger": (msg("TL, dredgers, B.1.2"), []),
    "floating_dock": (msg("TL, floating docks, F.1"), DOCK),
}
DOCKED = ("TL 26 B.2.2", "TL 26 B.2.3", "TL 26 B.2.4", "TL 26 B.2.5")
LIQUID_DENSITIES, SOLID_DENSITIES = (1.0, 1.2, 1.4, 1.6, 1.8, 2.0), (1.4, 1.6, 1.8, 2.0, 2.2)


def _for_her_work(facts: Facts) -> Iterator[Standard]:
    operations = facts.booklet.vessel.operations
    for name, words in (WORK | {"grain": msg("grain"), "timber": msg("timber on deck")}).items():
        if name in operations or any(getattr(each, name) for each in facts.conditions):
            yield from _both_ways(words, lambda each, name=name: bool(getattr(each, name)), shares=True)  # type: ignore[misc]


def _of_a_dredger(conditions: Sequence[SettledCondition], mark: float | None) -> Iterator[Standard]:
    """Other solids are asked for only above the density that fills her hopper at her mark (B.1.2.2.2)."""
    full_of_solid = _filled_to_her_mark("solid", mark)
    yield from _both_ways(msg("a hopper full of liquid cargo down to her marks"), _filled_to_her_mark("liquid", mark))
    yield from _both_ways(msg("a hopper full of solid cargo down to her marks"), full_of_solid)
    yield from _both_ways(msg("an empty hopper open to the sea"), lambda each: _holds(each, "open_to_sea"))
    for density in LIQUID_DENSITIES:
        words = msg("liquid cargo of {density:.1f} t/m³", density=density)
        yield Standard(words, _loaded_with("liquid", density, mark), shares=True)
    filling = min((each.hopper.density for each in conditions if each.hopper and full_of_solid(each)), default=0.0)
    for density in (each for each in SOLID_DENSITIES if each > filling):
        words = msg("solid cargo of {density:.1f} t/m³", density=density)
        yield Standard(words, _loaded_with("solid", density, mark), shares=True)


def absent(booklet: Facts | Booklet, results: Sequence[ConditionResult] = ()) -> tuple[str, list[str], list[str]]:
    """The clause, the voyage conditions that are not there, and the others."""
    facts = facts_of(booklet)
    vessel = facts.booklet.vessel
    kind, mark = vessel.type, vessel.dredging_draught or vessel.summer_draught
    clause, standard = BY_TYPE.get(kind, ("TL 26 B.2.2", CARGO))
    if facts.passengers > 12:
        clause, standard = BY_TYPE["passenger"]
    elif kind == "dredger":
        standard = list(_of_a_dredger(facts.conditions, mark))
    unused, voyage = list(facts.conditions), list[str]()
    for each in [*standard, *_for_her_work(facts)]:
        among = facts.conditions if each.shares else unused
        match = next((c for c in among if each.fits(c) and each.stage in (None, c.stage)), None)
        if match is None:
            voyage.append(each.words)
        elif not each.shares:
            unused = [other for other in unused if other is not match]
    wanted = {"lightship": msg("the lightship")} | ({"docking": msg("docking afloat")} if clause in DOCKED else {})
    others: list[str] = [words for load, words in wanted.items() if not any(map(_loaded(load), facts.conditions))]
    if kind == "dredger" and not any(map(_loaded_with("solid", 1.9, mark, uneven=True), facts.conditions)):
        others.append(msg("an uneven discharge of solid cargo of 1.9 t/m³, if she has bottom doors on both sides"))
    return clause, voyage, others


def _only_named_ballast(facts: Facts) -> Message | None:
    if any(map(_loaded("ballast"), facts.conditions)):
        return None
    if not (names := [each.name for each in facts.conditions if re.search(r"\bbal+ast", fold(each.name))]):
        return None
    return msg(
        "Ballast is named in {names}, but she was taken as laden there. A weight counts as cargo unless its name says "
        "that it is ballast, fuel, water or stores.",
        names=quoted(names),
    )


def missing(booklet: Facts | Booklet, results: Sequence[ConditionResult]) -> Iterator[Finding]:
    clause, voyage, others = absent(booklet)
    if results and voyage:
        message = msg(
            "These standard conditions were not found: {conditions} ({clause}). Add them, or if one is there under "
            "another name, state its stage and load.",
            conditions=listing(voyage, 20),
            clause=clause,
        )
        message = sentences(message, _only_named_ballast(facts_of(booklet)))
        yield Finding(code="condition.missing", severity="warning", message=message)
    if results and others:
        message = msg("The rules also ask for {conditions}, which the data do not give.", conditions=listing(others))
        yield Finding(code="condition.advised", severity="note", message=message)
