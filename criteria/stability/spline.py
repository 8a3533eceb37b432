"""A not-a-knot cubic spline, as SciPy's. A limit on KG builds thousands, and this one is made in a tenth of the time."""

import math
from bisect import bisect_right
from functools import cached_property
from itertools import chain, pairwise
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from criteria.roots import root

Floats = NDArray[np.float64]
N = TypeVar("N", float, Floats)


class Spline:
    """Arrays find the few pieces that turn or cross. Those are then worked in plain floats, which is quicker."""

    def __init__(self, x: Floats, y: Floats, slopes: Floats | None = None) -> None:
        self.x, self.y, self.width = x, y, x[1:] - x[:-1]
        self._chord = (y[1:] - y[:-1]) / self.width
        self.slopes = _slopes(self.width, self._chord) if slopes is None else slopes
        self._knots, self._heights, self._rises = x.tolist(), y.tolist(), self.slopes.tolist()

    def lowered(self, by: float) -> "Spline":
        """It turns where this one does, and has the same slopes, so neither is found again."""
        lower = Spline.__new__(Spline)
        lower.x, lower.width, lower._chord, lower.slopes = self.x, self.width, self._chord, self.slopes
        lower.y, lower._knots, lower._rises, lower.turns = self.y - by, self._knots, self._rises, self.turns
        lower._heights = lower.y.tolist()
        return lower

    def _piece(self, at: float) -> tuple[int, float]:
        index = bisect_right(self._knots, at, 1, len(self._knots) - 1) - 1
        return index, at - self._knots[index]

    def _terms(self, i: int) -> tuple[float, float, float, float]:
        x, y, slope = self._knots, self._heights, self._rises
        return _cubic(x[i + 1] - x[i], y[i], y[i + 1], slope[i], slope[i + 1])

    def at(self, at: float) -> float:
        index, t = self._piece(at)
        a, b, c, d = self._terms(index)
        return float(a + t * (b + t * (c + t * d)))

    def values(self, at: Floats) -> Floats:
        i = np.searchsorted(self.x[1:-1], at, "right")
        t = at - self.x[i]
        a, b, c, d = _cubic(self.width[i], self.y[i], self.y[i + 1], self.slopes[i], self.slopes[i + 1])
        return np.asarray(a + t * (b + t * (c + t * d)))

    def integral(self, at: float) -> float:
        """From the first knot."""
        index, t = self._piece(at)
        a, b, c, d = self._terms(index)
        return float(self._running[index] + t * (a + t * (b / 2 + t * (c / 3 + t * d / 4))))

    @cached_property
    def _running(self) -> Floats:
        areas = self.width * ((self.y[:-1] + self.y[1:]) / 2 + self.width * (self.slopes[:-1] - self.slopes[1:]) / 12)
        return np.concatenate([[0.0], np.cumsum(areas)])

    @cached_property
    def turns(self) -> tuple[list[float], list[float]]:
        """The peaks, and the troughs."""
        # A piece's slope is a parabola, which stays between these three values.
        first, last = self.slopes[:-1], self.slopes[1:]
        middle = 3 * self._chord - first - last
        peaks, troughs = list[float](), list[float]()
        for i in (np.minimum(first * middle, last * middle) <= 0).nonzero()[0].tolist():
            _, b, c, d = self._terms(i)
            if (spread := math.sqrt(max(c * c - 3 * d * b, 0.0))) > 0:
                # Each root of the slope in the form that does not cancel.
                far = -(c + math.copysign(spread, c))
                pair = b / far, far / (3 * d) if d else math.inf
                for found, t in zip((peaks, troughs) if far > 0 else (troughs, peaks), pair, strict=True):
                    if -1e-9 <= t <= self._knots[i + 1] - self._knots[i] + 1e-9:
                        found.append(self._knots[i] + t)
        return peaks, troughs

    @cached_property
    def roots(self) -> list[float]:
        """Where it changes sign. Between knots and turns it is monotonic, so none is missed."""
        x, y, above = self._knots, self._heights, self.y > 0
        turns = [(turn, self.at(turn)) for turn in chain(*self.turns)]
        pieces = [*(above[:-1] != above[1:]).nonzero()[0].tolist(), *(self._piece(turn)[0] for turn, _ in turns)]
        points = sorted({*turns, *((x[i + end], y[i + end]) for i in pieces for end in (0, 1))})
        return [self._root(a, b, fa, fb) for (a, fa), (b, fb) in pairwise(points) if (fa > 0) != (fb > 0)]

    def _root(self, low: float, high: float, at_low: float, at_high: float) -> float:
        """Between two points of one piece."""
        index, _ = self._piece((low + high) / 2)
        start, (a, b, c, d) = self._knots[index], self._terms(index)

        def height(at: float) -> float:
            t = at - start
            return a + t * (b + t * (c + t * d))

        return root(height, low, high, at_low, at_high, 1e-11)


def _cubic(width: N, start: N, end: N, first_slope: N, last_slope: N) -> tuple[N, N, N, N]:
    """A piece's terms, in rising powers of the distance from its start."""
    chord = (end - start) / width
    bend = (first_slope + last_slope - 2 * chord) / width
    return start, first_slope, (chord - first_slope) / width - bend, bend / width


def _slopes(width: Floats, chord: Floats) -> Floats:
    if len(width) < 3:  # a line, or a parabola
        bend = (chord[-1] - chord[0]) / width.sum()
        return np.r_[chord - bend * width, chord[-1] + bend * width[-1]]
    h, m = width.tolist(), chord.tolist()

    def end(near: int, next_in: int) -> float:
        both = h[near] + h[next_in]
        return float(((h[near] + 2 * both) * h[next_in] * m[near] + h[near] ** 2 * m[next_in]) / both)

    lower, upper = [0.0, *h[1:], h[-1] + h[-2]], [h[0] + h[1], *h[:-1], 0.0]
    diagonal = [h[1], *(2 * (width[:-1] + width[1:])).tolist(), h[-2]]
    right = [end(0, 1), *(3 * (width[1:] * chord[:-1] + width[:-1] * chord[1:])).tolist(), end(-1, -2)]
    for i in range(1, len(right)):
        share = lower[i] / diagonal[i - 1]
        diagonal[i] -= share * upper[i - 1]
        right[i] -= share * right[i - 1]
    slope = 0.0
    for i in range(len(right) - 1, -1, -1):
        slope = right[i] = (right[i] - upper[i] * slope) / diagonal[i]
    return np.array(right)
