"""The loading conditions that TL 26 B.2 asks of each type of ship."""

from collections.abc import Iterator

from criteria.booklet.model import Booklet
from criteria.phrases import listing
from criteria.result.condition import ConditionResult
from criteria.result.findings import Finding
from criteria.stability.voyage import load_of, stage_of

Standard = dict[tuple[str, str], str]


def _both_ways(load: str, words: str) -> Standard:
    return {(load, "departure"): f"{words} at departure", (load, "arrival"): f"{words} at arrival"}


CARGO = _both_ways("full", "full load") | _both_ways("ballast", "ballast")
TANKER = CARGO | _both_ways("part", "part load")
PASSENGER = _both_ways("full", "full load") | _both_ways("ballast", "all passengers and no cargo")
FISHING: Standard = {
    ("ballast", "departure"): "departure for the fishing grounds",
    ("full", ""): "leaving the grounds with a full catch",
    ("full", "arrival"): "arrival with a full catch",
    ("part", "arrival"): "arrival with 20 % of the catch",
}
BY_TYPE: dict[str, tuple[str, Standard]] = {
    "passenger": ("B.2.1", PASSENGER),
    "ro_ro_passenger": ("B.2.1", PASSENGER),
    "tanker": ("B.2.3", TANKER),
    "oil_tanker": ("B.2.3", TANKER),
    "chemical_tanker": ("B.2.4", TANKER),
    "gas_carrier": ("B.2.5", CARGO),
    "supply": ("B.2.9", CARGO),
    "fishing": ("B.2.10", FISHING),
    "tug": ("B.2.11", {("", "departure"): "departure with full stores", ("", "arrival"): "arrival with 10 % stores"}),
    "pontoon": ("B.2", {}),
    "floating_dock": ("B.2", {}),
}
DOCKED = ("B.2.2", "B.2.3", "B.2.4", "B.2.5")


def absent(booklet: Booklet, results: list[ConditionResult]) -> tuple[str, list[str], list[str]]:
    """The clause, the voyage conditions that are not there, and the others."""
    clause, standard = BY_TYPE.get(booklet.vessel.type, ("B.2.2", CARGO))
    heaviest = max((result.displacement or 0.0 for result in results), default=0.0)
    pairs = zip(booklet.conditions, results, strict=True)
    given = [
        (load_of(booklet, condition, result, heaviest), stage_of(booklet, condition)) for condition, result in pairs
    ]
    voyage = []
    # The most particular are matched first, and no condition stands for two.
    for (load, stage), words in sorted(standard.items(), key=lambda entry: not all(entry[0])):
        if match := next((pair for pair in given if load in ("", pair[0]) and stage in ("", pair[1])), None):
            given.remove(match)
        else:
            voyage.append(words)
    others = {"lightship": "the lightship"} | ({"docking": "docking afloat"} if clause in DOCKED else {})
    return clause, voyage, [words for load, words in others.items() if all(pair[0] != load for pair in given)]


def missing(booklet: Booklet, results: list[ConditionResult]) -> Iterator[Finding]:
    clause, voyage, others = absent(booklet, results)
    if results and voyage:
        message = (
            f"These standard conditions were not found: {listing(voyage)} (TL 26 {clause}). Add them, or if one is "
            "there under another name, state its stage and load."
        )
        yield Finding(code="condition.missing", severity="warning", message=message)
    if results and others:
        message = f"TL 26 B.2 also asks for {listing(others)}, which the data do not give as a condition."
        yield Finding(code="condition.advised", severity="note", message=message)
