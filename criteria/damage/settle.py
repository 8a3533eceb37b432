"""Where a flooded ship comes to rest, and the curve that she has left to each side."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from criteria.damage.layout import Layout, Ways
from criteria.geometry import flooded
from criteria.geometry.floating import Floating
from criteria.geometry.hulk import FOUNDERS as FOUNDERS
from criteria.geometry.tree import Array
from criteria.messages import msg
from criteria.result.criterion import Side
from criteria.stability.afloat import NEVER
from criteria.stability.curve import GZCurve
from criteria.stability.damaged import Nearest, Residual, Stage
from criteria.stability.unknown import Incomplete

FULL = np.r_[0:60:1, 60:91:2.5].astype(float)
SHORT = np.r_[0:53:2].astype(float)  # no s looks beyond 30° of heel and 20° of range
COARSE = np.r_[0:30:2, 30:63:4].astype(float)
WET_DECK = np.r_[0:6:1, 6:31:2, 34:47:4].astype(float)  # the water runs to the side within the first few degrees
SYMMETRICAL = 0.02  # m of lever that the flooding itself may give her upright
NO_DECK = np.empty((0, 3))
GOES_DOWN = msg("Beyond that she goes down by one end.")


def enough(degrees: float = math.inf, lever: float = math.inf, beyond: float = 0.0, whole: bool = False) -> Array:
    """A curve may stop once it has this range and lever, and is `beyond` her list; and unless `whole`, past its range."""
    return np.array([degrees, lever, beyond, whole], dtype=float)


class Hulk(NamedTuple):
    """A flooded ship that can be heeled."""

    floating: Floating
    displaced: float
    """The levers are the righting moment over this one volume."""
    rise_of_g: float
    intact_lever: float
    """Upright, from her loading alone."""
    deck_water: tuple[float, float, float] = (0.0, 0.0, 0.0)
    """Its height, the most that the deck holds, and her volume without it."""
    wet_deck: Array = NO_DECK


class Found(Residual):
    """As the kernel judged it. The curve itself is made only if it is asked for."""

    def __init__(self, side: Side, points: Array, is_low: bool, found: Sequence[float], names: Sequence[str]) -> None:
        self.side, self._points, self._is_low, self._found = side, points, is_low, found
        self.heel, self.vanishing = found[flooded.REST], found[flooded.VANISHES]
        dipping = int(found[flooded.DIPPING])
        self.flooding = Nearest(found[flooded.DIPS], names[dipping]) if dipping >= 0 else Nearest()

    @cached_property
    def curve(self) -> GZCurve:  # type: ignore[override]
        heel, lever, slopes = self._points if self._is_low else self._points[:, ::-1] * [[-1], [-1], [1]]
        first = max(int(heel.searchsorted(min(self.heel, 0.0) - 2, "right")) - 1, 0)
        return GZCurve(heel[first:] + 0.0, lever[first:], GOES_DOWN, slopes[first:])

    @property
    def is_cut_short(self) -> bool:
        return bool(self.end >= (self._points[0, -1] if self._is_low else -self._points[0, 0]))

    def peak(self, within: float = NEVER) -> tuple[float, float]:
        if within == NEVER:
            return self._found[flooded.PEAK_ANGLE], self._found[flooded.PEAK_LEVER]
        if within == flooded.WINDOW:
            return self._found[flooded.NEAR_PEAK_ANGLE], self._found[flooded.NEAR_PEAK_LEVER]
        return super().peak(within)

    def area(self, within: float = NEVER) -> float:
        return self._found[flooded.NEAR_AREA] if within == flooded.WINDOW else super().area(within)


def settle(
    layout: Layout, hulk: Hulk, name: str, spaces: frozenset[str], heels: Array, needs: Array, ways: Ways
) -> Stage:
    """`ways` are the openings that count, and `needs` is from `enough`."""
    if hulk.floating.reserve <= 0:
        return Stage(name, spaces, "sinks")
    figures = np.array([hulk.rise_of_g, hulk.displaced, *hulk.deck_water])
    answer, points, heights = flooded.come_to_rest(
        *hulk.floating.arrays, figures, hulk.wet_deck, heels, needs, ways.points, ways.unprotected, *layout.edges
    )  # type: ignore[call-arg]
    found = answer.tolist()
    outcome, sign, upright, heel, pitch, level, deck_edge, margin_line = found[: flooded.SIDES]
    if outcome == flooded.UNSETTLED:
        raise Incomplete(msg("The water on deck did not settle at a heel of {heel:g}°.", heel=abs(heel)))
    if outcome != flooded.FLOATS:
        drawn = points[:, points[0] >= -2]
        curve = GZCurve(drawn[0], drawn[1], GOES_DOWN, drawn[2]) if drawn.size else None
        return Stage(name, spaces, "capsizes" if outcome == flooded.CAPSIZES else "sinks", lost_curve=curve)

    low, high = found[flooded.SIDES : -flooded.SIDE_SIZE], found[-flooded.SIDE_SIZE :]
    sides: list[Residual] = [
        Found("starboard" if sign > 0 else "port", points, True, low, ways.unprotected_names),
        Found("port" if sign > 0 else "starboard", points, False, high, ways.unprotected_names),
    ]
    (x, y, z), lpp, up = layout.origin, layout.vessel.lpp, _up(heel, pitch)
    draught = z + (level + up[0] * (x - lpp / 2) + up[1] * y) / up[2]
    stage = Stage(name, spaces, "floats", sides, None, draught, up[0] * lpp / up[2], pitch)
    stage.deck_edge, stage.margin_line = deck_edge, margin_line
    stage.is_lopsided = min(abs(upright), abs(upright - hulk.intact_lever)) > SYMMETRICAL
    if clear := heights.tolist():
        stage.opening = Nearest(least := min(clear), ways.names[clear.index(least)])
        if least < 0:
            stage.immersed = [place for place, height in zip(ways.places, clear, strict=True) if height < 0]
    return stage


def _up(heel: float, pitch: float) -> tuple[float, float, float]:
    angle = math.radians(heel)
    return math.sin(pitch), math.sin(angle) * math.cos(pitch), math.cos(angle) * math.cos(pitch)


def heights_over(stage: Stage, lpp: float, points: Array) -> Array:
    """Above the water, as she lies at a stage."""
    return np.asarray((np.asarray(points) - [lpp / 2, 0, stage.draught]) @ _up(stage.heel, stage.pitch))
