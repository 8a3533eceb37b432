"""A ship after damage: all that a damage rule may see."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from criteria.booklet.damage import Damage
from criteria.messages import Message, joined, msg
from criteria.result.criterion import Side
from criteria.result.damage import Outcome
from criteria.stability.afloat import NEVER, Afloat
from criteria.stability.curve import GZCurve

FINAL = msg("Final")


class Nearest(NamedTuple):
    """The opening that comes first, with its height above the water or the heel at which it dips."""

    value: float = NEVER
    name: str = ""


@dataclass
class Residual:
    """What she has left to one side. Angles count positive towards that side.

    Her range runs from where she rests, so on her high side it starts at a negative angle.
    """

    side: Side
    curve: GZCurve
    heel: float
    flooding: Nearest

    @cached_property
    def vanishing(self) -> float:
        """Where the curve ends first, nothing is claimed beyond."""
        angle = self.curve.vanishing_angle(self.heel)
        return self.curve.last if angle is None else angle

    @property
    def end(self) -> float:
        return max(min(self.vanishing, self.flooding.value), self.heel)

    @property
    def range(self) -> float:
        return self.end - self.heel

    @property
    def is_cut_short(self) -> bool:
        """Whether her range goes on beyond what was calculated."""
        return self.end >= self.curve.last

    def first(self, degrees: float) -> float:
        """Where the first part of her range ends. It is the same angle of heel to either side."""
        return min(self.end, abs(self.heel) + degrees)

    def peak(self, within: float = NEVER) -> tuple[float, float]:
        """The angle and size of the largest lever in her range, or in the first part of it."""
        return self.curve.largest(self.heel, self.first(within))

    def area(self, within: float = NEVER) -> float:
        return self.curve.area(self.heel, self.first(within))

    def slope(self, heel: float) -> float:
        """GM, at a heel."""
        low, high = max(heel - 0.05, self.curve.first), min(heel + 0.05, self.curve.last)
        return (self.curve.at(high) - self.curve.at(low)) / math.radians(high - low)


@dataclass
class Stage:
    """One stage of flooding, at rest."""

    name: str
    spaces: frozenset[str]
    outcome: Outcome
    sides: list[Residual] = field(default_factory=list)
    """The side that she lists to, and then the other; none if she is lost."""
    lost_curve: GZCurve | None = None
    """Where she capsizes."""
    draught: float = math.nan
    trim: float = math.nan
    pitch: float = math.nan
    """In radians."""
    opening: Nearest = field(default_factory=Nearest)
    """The lowest of those that would let the flooding spread."""
    immersed: list[int] = field(default_factory=list)
    """Their places among the booklet's openings."""
    deck_edge: float = math.nan
    margin_line: float = math.nan
    is_lopsided: bool = False
    """Whether the flooding itself heels her. A list from her loading, or a loll, does not make it so."""

    @property
    def heel(self) -> float:
        """Positive to starboard."""
        first = self.sides[0]
        return (first.heel if first.side == "starboard" else -first.heel) + 0.0

    @property
    def when(self) -> str:
        """To follow a sentence about it."""
        return self.noted("")

    def noted(self, words: str) -> str:
        """With the stage's name after them, unless it is the last."""
        return words if self.name == FINAL else msg("{words} ({stage})", words=words, stage=self.name)

    def sentence(self, event: str) -> Message:
        return joined("", [self.noted(event), "."])

    @property
    def symmetrical(self) -> bool:
        return len(self.sides) == 2 and not self.is_lopsided


class Crossing(NamedTuple):
    """Cross-flooding into one space."""

    name: str
    volume: float
    section: float
    """S·F, of all its ducts together."""
    first_head: float
    last_head: float
    seconds: float


class DeckWater(NamedTuple):
    freeboard: float
    wave_height: float
    height: float


@dataclass
class Damaged:
    intact: Afloat
    particulars: Damage
    final: Stage
    find_stages: Callable[[], list[Stage]] = list
    unequalised: Stage | None = None
    crossings: list[Crossing] = field(default_factory=list)
    deck_water: DeckWater | None = None
    compartments: int = 1
    has_ro_ro: bool = False
    kind: str = ""
    """Of a generated case: side, bottom, raking and so on."""

    @cached_property
    def stages(self) -> list[Stage]:
        """Those before the final one. They are found only if a rule asks."""
        return self.find_stages()
