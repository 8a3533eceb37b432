"""Her side area above the water. What is stated cannot be less than her hull and her stow of timber show."""

from collections.abc import Sequence
from typing import NamedTuple

from criteria.booklet.conditions import Condition
from criteria.booklet.vessel import Vessel
from criteria.geometry.polygon import part_above, union_above

Profile = Sequence[tuple[float, float]]
TOLERANCE = 0.05  # of the moment: a profile is drawn with few points
SIDE_SHARE = 0.9  # of Lpp times her freeboard, where there is no hull to measure


class Sail(NamedTuple):
    area: float
    height: float
    """Of its centre, above the baseline."""

    def moment(self, draught: float) -> float:
        return self.area * (self.height - draught / 2)

    def plus(self, area: float, height: float) -> "Sail":
        whole = self.area + area
        return Sail(whole, (self.area * self.height + area * height) / whole) if whole > 0 else Sail(0.0, 0.0)

    def at_draught(self, was: float, now: float, lpp: float) -> "Sail":
        """With the strip of her side that comes out of the water, or goes under it."""
        return self.plus(lpp * (was - now), (was + now) / 2)


def above_water(profiles: Sequence[Profile], draught: float, trim: float, lpp: float) -> Sail:
    """Where profiles overlap, the area counts once."""
    aft, slope = draught + trim / 2, -trim / lpp
    return Sail(*(part_above(profiles[0], aft, slope) if len(profiles) == 1 else union_above(profiles, aft, slope)))


def stow_of(condition: Condition) -> list[Profile]:
    """It catches the wind whether or not it is allowed to float her."""
    if condition.timber is None or (stow := condition.timber.stow) is None:
        return []
    return [[(stow.x[0], stow.z[0]), (stow.x[1], stow.z[0]), (stow.x[1], stow.z[1]), (stow.x[0], stow.z[1])]]


def least_side(vessel: Vessel) -> Profile:
    aft, forward = (0.5 + end * SIDE_SHARE / 2 for end in (-1, 1))
    return [(x * vessel.lpp, z * vessel.depth) for x, z in ((aft, 0), (forward, 0), (forward, 1), (aft, 1))]


def falls_short(stated: Sail, shown: Sail, draught: float) -> bool:
    return stated.moment(draught) < (1 - TOLERANCE) * shown.moment(draught)
