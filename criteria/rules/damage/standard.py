"""What a damage rule set asks to have flooded, as data."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from criteria.booklet.damage import Damage
from criteria.booklet.vessel import Vessel
from criteria.rules.rule import RuleSet, Study

TANKS = ("ballast", "fuel", "fresh_water", "lubricating_oil", "other_liquid", "liquid_cargo")
USUAL_PERMEABILITY = 0.95
BY_KIND = {"stores": 0.60, "machinery": 0.85}


@dataclass(frozen=True)
class Assumptions:
    """Rule sets that share these share their floodings."""

    permeability: Mapping[str, float] = field(default_factory=lambda: BY_KIND)
    """By kind of space, where it is not 0.95."""
    loaded_hold: float | None = None
    """The permeability of a hold with cargo in it, where that differs."""
    equalises: bool = False
    """Whether cross-flooding that takes over a minute counts towards the final stage."""
    leaks: bool = False
    """Whether flooding is followed through an immersed weathertight opening. Otherwise that opening fails her."""
    water_on_deck: bool = False
    stages: int = 3
    """How many come before the last, in equal steps."""


class Extent(NamedTuple):
    """The largest damage of one kind. Every lesser one is tried too."""

    kind: Literal["side", "bottom", "raking", "whole raking"]
    length: float
    depth: float
    """Inboard from the side at the summer waterline, or up from the baseline."""
    width: float = math.inf
    """Across the bottom, or up the side."""
    start: float = -math.inf
    end: float = math.inf
    top: float = math.inf
    from_shell: bool = False
    """Whether the depth is measured from the shell itself, wherever that is."""
    on_side: bool = False
    """For raking: along the side, in place of the bottom."""


class Standard(NamedTuple):
    extents: tuple[Extent, ...]
    bulkheads: int | None = None
    """How many effective transverse bulkheads one damage may breach. None: as many as it reaches."""
    machinery: Literal["as_any", "alone", "spared"] = "as_any"
    """An aft machinery space may keep its bulkheads whole, or not be damaged at all."""
    holds: Literal["each", "foremost"] | None = None
    """In place of extents."""
    spares_wing_bulkheads: bool = False
    """Whether, in damage between bulkheads, the end of a wing or bottom tank counts though the damage goes deeper."""


class Particulars(NamedTuple):
    vessel: Vessel
    damage: Damage
    draught: float
    """Summer, or else the deepest known."""
    volume: float
    """Displaced there."""
    deadweight: float | None
    passengers: int


@dataclass(frozen=True, kw_only=True)
class DamageSet(RuleSet):
    standard: Callable[[Particulars], Standard]
    assumptions: Assumptions = field(default_factory=Assumptions)
    at_summer_draught: bool = False
    """Whether the rule is written for a condition at that draught."""
    study: Study = "damage"


def usual_length(length: float, most: float = 14.5) -> float:
    return float(min(length ** (2 / 3) / 3, most))


def usual_side(vessel: Vessel) -> Extent:
    return Extent("side", usual_length(vessel.length), min(vessel.breadth / 5, 11.5))


def bottom(vessel: Vessel, height: float, aft_length: float) -> tuple[Extent, Extent]:
    """A damage takes the forward extents if its middle is within 0.3 L of the forward perpendicular."""
    length, breadth = usual_length(vessel.length), vessel.breadth
    start = vessel.lpp - 0.3 * vessel.length - length / 2
    return (
        Extent("bottom", usual_length(vessel.length, aft_length), height, min(breadth / 6, 5)),
        Extent("bottom", length, height, min(breadth / 6, 10), start),
    )
