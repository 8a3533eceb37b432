"""The GZ curve. Areas, crossings and peaks are written here, once, whatever the curve came from."""

import math
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from criteria.messages import Message, msg, quantity, sentences
from criteria.stability.spline import Floats as Floats
from criteria.stability.spline import Spline
from criteria.stability.unknown import Incomplete

# Levers closer than this are equal: far below any booklet's rounding, well above the arithmetic's.
LEVER_NOISE = 1e-9
ANGLE_NOISE = 1e-6
# A spline across a wider step invents levers rather than interpolating them.
WIDEST_STEP = 20.0


class GZCurve:
    """Righting levers against heel in degrees, as a cubic spline. Negative angles are the other side.

    Nothing is extrapolated: asking beyond either end raises Incomplete.
    """

    def __init__(self, heel: ArrayLike, lever: ArrayLike, why_it_ends: str = "", slopes: Floats | None = None) -> None:
        self._take(Spline(np.asarray(heel, dtype=float), np.asarray(lever, dtype=float), slopes), why_it_ends)

    def _take(self, spline: Spline, why_it_ends: str) -> None:
        self._spline, self.why_it_ends = spline, why_it_ends
        self.heel: Floats = spline.x
        self.lever: Floats = spline.y
        self.first, self.last = float(self.heel[0]), float(self.heel[-1])
        self._lowered: dict[float, GZCurve] = {}

    def reach(self, angle: float) -> None:
        if not self.first - ANGLE_NOISE <= angle <= self.last + ANGLE_NOISE:
            raise Incomplete(sentences(self._short_of(angle), self.why_it_ends))

    def _short_of(self, angle: float) -> Message:
        needed = quantity(abs(angle), "°")
        if angle > self.last:
            if math.isfinite(angle):
                return msg("The GZ curve ends at {end:g}° but is needed to {needed}.", end=self.last, needed=needed)
            return msg("The GZ curve ends at {end:g}° but is needed further.", end=self.last)
        if math.isfinite(angle):
            return msg(
                "The GZ curve ends at {end:g}° on the windward side but is needed to {needed}.",
                end=-self.first,
                needed=needed,
            )
        return msg("The GZ curve ends at {end:g}° on the windward side but is needed further.", end=-self.first)

    def at(self, angle: float) -> float:
        self.reach(angle)
        return self._spline.at(angle)

    def levers(self, angles: ArrayLike) -> Floats:
        wanted = np.asarray(angles, dtype=float)
        self.reach(float(wanted.min()))
        self.reach(float(wanted.max()))
        return self._spline.values(wanted)

    def area(self, start: float, end: float) -> float:
        """In m·rad. A stretch below the axis counts against it; an empty range has none."""
        if end <= start:
            return 0.0
        self.reach(start)
        self.reach(end)
        return math.radians(self._spline.integral(end) - self._spline.integral(start))

    def less(self, arm: float | Floats) -> "GZCurve":
        """The residual curve under a heeling arm: a constant, or a value for each of `heel`."""
        if not isinstance(arm, int | float):
            return GZCurve(self.heel, self.lever - arm, self.why_it_ends)
        if arm not in self._lowered:  # the criteria of one rule set mostly share their arms
            self._lowered[arm] = GZCurve.__new__(GZCurve)
            self._lowered[arm]._take(self._spline.lowered(arm), self.why_it_ends)
        return self._lowered[arm]

    def plus(self, other: "GZCurve", times: float) -> "GZCurve":
        """With a multiple of another curve on the same angles. A spline is linear in its points, so none is solved."""
        slopes = self._spline.slopes + times * other._spline.slopes
        return GZCurve(self.heel, self.lever + times * other.lever, self.why_it_ends, slopes)

    def mirrored(self) -> "GZCurve":
        """The same ship seen from the other side."""
        return GZCurve(-self.heel[::-1], -self.lever[::-1], self.why_it_ends, self._spline.slopes[::-1])

    def equilibrium(self) -> float | None:
        """Where the first righting stretch of this side starts; None if there is none before her beam ends."""
        righting = (start for start, end, sign in self._stretches if sign > 0 and end > 1e-3 and start < 90)
        angle = next(righting, None)
        return 0.0 if angle is not None and abs(angle) < 1e-3 else angle

    def vanishing_angle(self, after: float) -> float | None:
        """Where the lever next turns negative; None if it is still positive at the curve's end."""
        upsetting = (max(start, after) for start, end, sign in self._stretches if sign < 0 and end > after + 1e-4)
        return next(upsetting, None)

    def first_peak(self, after: float) -> float | None:
        """None if the curve is still rising at its end."""
        return next((angle for angle in self._peaks if angle > after + ANGLE_NOISE), None)

    def largest(self, start: float, end: float) -> tuple[float, float]:
        """The angle and size of the largest lever in a range."""
        angle = max([start, *(peak for peak in self._peaks if start < peak < end), end], key=self.at)
        return angle, self.at(angle)

    @cached_property
    def _stretches(self) -> list[tuple[float, float, int]]:
        """Start, end and sign of each run between crossings of the axis."""
        runs = [(a, b, self._spline.at((a + b) / 2)) for a, b in pairwise([self.first, *self._spline.roots, self.last])]
        return [(start, end, (lever > LEVER_NOISE) - (lever < -LEVER_NOISE)) for start, end, lever in runs]

    @property
    def _peaks(self) -> list[float]:
        return self._spline.turns[0]


def whole_degrees(first: float, last: float) -> Floats:
    """Every whole degree in a range, and its two ends."""
    inner = np.arange(math.ceil(first + 1e-3), math.floor(last - 1e-3) + 1, dtype=float)
    return np.concatenate([[first], inner, [last]])


def close_enough(heel: Floats) -> tuple[int, str]:
    """How many of these ascending angles come before a step too wide to interpolate, and why the rest are dropped."""
    wide = np.flatnonzero(np.diff(heel) > WIDEST_STEP + ANGLE_NOISE)
    if not len(wide):
        return len(heel), ""
    at = int(wide[0])
    return at + 1, (
        msg(
            "The step from {start:g}° to {end:g}° is too wide to interpolate: give a lever every {step:g}° or closer.",
            start=heel[at],
            end=heel[at + 1],
            step=WIDEST_STEP,
        )
    )


def odd_curve(heel: ArrayLike, lever: ArrayLike) -> GZCurve:
    """The curve of a symmetrical ship, from levers to one side. It passes through zero when upright."""
    angles, levers = np.asarray(heel, dtype=float), np.asarray(lever, dtype=float)
    order = np.argsort(angles)
    order = order[angles[order] > ANGLE_NOISE]
    count, why = close_enough(np.concatenate([[0.0], angles[order]]))
    if count < 2:
        raise Incomplete(why or msg("The curve has no lever beyond upright."))
    angles, levers = angles[order[: count - 1]], levers[order[: count - 1]]
    return GZCurve(np.r_[-angles[::-1], 0.0, angles], np.r_[-levers[::-1], 0.0, levers], why)
