"""Crossings, peaks and areas of a flooded ship's curve, in compiled code. An index judges thousands of them.

The spline is that of `GZCurve`, which a test holds these to. A curve has three rows: degrees, levers and slopes.
"""

import math

import numpy as np

from criteria.geometry.compiled import compiled
from criteria.geometry.tree import Array

ANGLE, GZ, SLOPE = range(3)
NOISE = 1e-9  # m
UPRIGHT = 1e-3  # degrees


@compiled
def fit(curve: Array) -> None:
    """Writes the slopes of the not-a-knot spline through four points or more."""
    x, y, right, n = curve[ANGLE], curve[GZ], curve[SLOPE], curve.shape[1]
    upper = np.empty(n)
    for i in range(n):
        at = min(max(i, 1), n - 2)
        h0, h1 = x[at] - x[at - 1], x[at + 1] - x[at]
        m0, m1, both = (y[at] - y[at - 1]) / h0, (y[at + 1] - y[at]) / h1, h0 + h1
        if i == 0:
            lower, diagonal, above, value = 0.0, h1, both, ((h0 + 2 * both) * h1 * m0 + h0 * h0 * m1) / both
        elif i == n - 1:
            lower, diagonal, above, value = both, h0, 0.0, ((h1 + 2 * both) * h0 * m1 + h1 * h1 * m0) / both
        else:
            lower, diagonal, above, value = h1, 2 * both, h0, 3 * (h1 * m0 + h0 * m1)
        if i:
            diagonal, value = diagonal - lower * upper[i - 1], value - lower * right[i - 1]
        upper[i], right[i] = above / diagonal, value / diagonal
    for i in range(n - 2, -1, -1):
        right[i] -= upper[i] * right[i + 1]


@compiled
def _terms(curve: Array, i: int) -> tuple[float, float, float, float]:
    width = curve[ANGLE, i + 1] - curve[ANGLE, i]
    chord = (curve[GZ, i + 1] - curve[GZ, i]) / width
    bend = (curve[SLOPE, i] + curve[SLOPE, i + 1] - 2 * chord) / width
    return curve[GZ, i], curve[SLOPE, i], (chord - curve[SLOPE, i]) / width - bend, bend / width


@compiled
def _piece(curve: Array, angle: float) -> int:
    i = 0
    while i < curve.shape[1] - 2 and curve[ANGLE, i + 1] <= angle:
        i += 1
    return i


@compiled
def _lever(curve: Array, i: int, angle: float) -> float:
    (a, b, c, d), t = _terms(curve, i), angle - curve[ANGLE, i]
    return a + t * (b + t * (c + t * d))


@compiled
def landmarks(curve: Array) -> Array:
    """Its points and its turns, in order. Between two of them it only rises or only falls."""
    marks, count = np.empty((2, 3 * curve.shape[1])), 0
    for i in range(curve.shape[1]):
        marks[ANGLE, count], marks[GZ, count] = curve[ANGLE, i], curve[GZ, i]
        count += 1
        if i == curve.shape[1] - 1:
            break
        _, b, c, d = _terms(curve, i)
        if c * c > 3 * d * b:
            far = -(c + math.copysign(math.sqrt(c * c - 3 * d * b), c))
            one, other = b / far, far / (3 * d)
            for t in (min(one, other), max(one, other)):
                if 0 < t < curve[ANGLE, i + 1] - curve[ANGLE, i]:
                    marks[ANGLE, count] = curve[ANGLE, i] + t
                    marks[GZ, count] = _lever(curve, i, curve[ANGLE, i] + t)
                    count += 1
    return marks[:, :count]


@compiled
def next_crossing(curve: Array, marks: Array, after: float, sign: float) -> float:
    """The first angle, from `after` on, beyond which the lever has this sign. Infinite if there is none."""
    for j in range(1, marks.shape[1]):
        if marks[ANGLE, j] > after + UPRIGHT and sign * marks[GZ, j] > NOISE:
            low, high = max(marks[ANGLE, j - 1], after), marks[ANGLE, j]
            i = _piece(curve, (low + high) / 2)
            for _ in range(40):
                middle = (low + high) / 2
                low, high = (low, middle) if sign * _lever(curve, i, middle) > 0 else (middle, high)
            return after if low - after < UPRIGHT else high
    return np.inf


@compiled
def largest(curve: Array, marks: Array, start: float, end: float) -> tuple[float, float]:
    """The angle and size of the largest lever in a range."""
    angle, lever = start, _lever(curve, _piece(curve, start), start)
    for j in range(marks.shape[1]):
        if start < marks[ANGLE, j] < end and marks[GZ, j] > lever:
            angle, lever = marks[ANGLE, j], marks[GZ, j]
    at_end = _lever(curve, _piece(curve, end), end)
    return (end, at_end) if at_end > lever else (angle, lever)


@compiled
def area(curve: Array, start: float, end: float) -> float:
    """In m·rad."""
    total = 0.0
    for i in range(curve.shape[1] - 1):
        low, high = max(start, curve[ANGLE, i]), min(end, curve[ANGLE, i + 1])
        if low < high:
            a, b, c, d = _terms(curve, i)
            for t, sign in ((high - curve[ANGLE, i], 1.0), (low - curve[ANGLE, i], -1.0)):
                total += sign * t * (a + t * (b / 2 + t * (c / 3 + t * d / 4)))
    return math.radians(total)
