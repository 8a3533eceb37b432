"""A ship in waves: all that a wave rule may see."""

import math
from typing import NamedTuple, Protocol

from criteria.booklet.conditions import Waves
from criteria.stability.afloat import Afloat
from criteria.stability.curve import Floats, GZCurve


class Level(NamedTuple):
    """The hull at even keel."""

    volume: float
    area: float
    inertia: float


class Rolling(NamedTuple):
    """The roll equation's constants: φ″ + 2ζω·φ′ + β·φ′|φ′| + γ·φ′³ + ω²·GZ(φ, t)/GM = 0."""

    frequency: float
    gm: float
    damping: float
    quadratic: float
    cubic: float = 0.0
    lift: float = 0.0
    """What each m/s of her speed adds to `damping`."""

    def under_way(self, speed: float) -> "Rolling":
        return self._replace(damping=self.damping + self.lift * abs(speed), lift=0.0)

    def equivalent(self, amplitude: float) -> float:
        """The linear damping that takes as much energy from a roll of so many degrees."""
        roll = math.radians(amplitude)
        return self.damping + 4 / (3 * math.pi) * self.quadratic * roll + 3 / 8 * self.cubic * self.frequency * roll**2


class Rolls(NamedTuple):
    """In degrees, for each frequency of encounter. 90 stands for a capsize."""

    largest: Floats
    settled: Floats


class Seaway(Protocol):
    """What needs her hull raises Incomplete without one. Crests are evenly spaced, forward from amidships."""

    afloat: Afloat
    stated: Waves
    has_hull: bool

    def gms(self, length: float, height: float, count: int) -> Floats: ...

    def held_gms(self, length: float, height: float, count: int) -> Floats:
        """At her calm-water draught and trim, where `gms` balances her."""

    def curves(self, length: float, height: float) -> list[GZCurve]: ...

    def at_even_keel(self, draught: float) -> Level: ...

    def midship_coefficient(self) -> float: ...

    def midship_here(self) -> float: ...

    def high_places(self) -> list[tuple[float, float]]: ...

    def rolls(self, rolling: Rolling, length: float, height: float, encounters: Floats, speeds: Floats) -> Rolls:
        """A frequency is positive where the crests run forward along her. Her speeds, in m/s, add to her damping."""
