"""A flooded ship heeled step by step, and no further than her criteria need."""

import math

import numpy as np

from criteria.geometry.balance import HELD, LAST_PITCH, LEVEL, LEVER, PITCH, Ship, heel_to
from criteria.geometry.compiled import compiled
from criteria.geometry.cut import VOLUME, cut, dot, frame_at
from criteria.geometry.tree import Array

# Her figures. The levers are taken over DISPLACED, in m³. With DECK_WATER, her last liquid stands so high over the low
# edge of a deck that can hold DECK_CAPACITY, and DRY_VOLUME is her weight without it.
RISE_OF_G, DISPLACED, DECK_WATER, DECK_CAPACITY, DRY_VOLUME = range(5)
# What is enough: a range and a lever, an angle beyond her list, and whether to go on past the end of her range.
RANGE, PEAK, BEYOND, WHOLE = range(4)
# A row of a run: the heel, positive to starboard, and the lever; then her pitch and the sea's level.
HEEL, GZ, RUN_PITCH, RUN_LEVEL = range(4)

Hulk = tuple[Ship, Array, Array]  # with her figures, and the edge of the deck that holds water

CLOSE = 2e-5  # of her length. Most heels then take one cut and not two, and levers err by under a micron
FOUNDERS = math.radians(20)  # of trim
LOLL_REACH = 5.0  # degrees: how much further than her list a second position of rest is looked for on her high side
NO_WATER = 1e-3  # m³


@compiled
def least_height(points: Array, heel: float, pitch: float, level: float) -> float:
    """Of some points over the water. The heel is in degrees."""
    up, least = frame_at(math.radians(heel), pitch)[2], np.inf
    for i in range(len(points)):
        least = min(least, dot(up, points[i, 0], points[i, 1], points[i, 2]) - level)
    return least


@compiled
def _due_on_deck(hulk: Hulk, heel: float, pitch: float, sea: float, wet: Array) -> float:
    (trees, parts, starts, _, _), figures, edge = hulk
    level = sea + max(least_height(edge, heel, pitch, sea), 0.0) + figures[DECK_WATER]
    cut(trees, parts[starts[-2] :], frame_at(math.radians(heel), pitch), level, wet)
    return min(max(wet[VOLUME], NO_WATER), figures[DECK_CAPACITY])


@compiled
def lie_at(hulk: Hulk, heel: float, track: Array, wet: Array, row: Array, out: Array) -> bool:
    """Writes a row of a run, unless she goes down by one end. If water on deck does not settle, its lever is NaN."""
    ship, figures, _ = hulk
    load, liquids, angle, on_deck = ship[3], ship[4], math.radians(heel), figures[DECK_WATER] > 0
    held, low, high, before, lacked = NO_WATER, 0.0, np.inf, np.nan, 0.0
    if on_deck and math.isfinite(track[0]):
        sea = dot(frame_at(angle, track[LAST_PITCH])[2], track[0], track[1], track[2])
        held = _due_on_deck(hulk, heel, track[LAST_PITCH], sea, wet)
    out[HEEL], out[GZ] = heel, np.nan
    # The water changes her waterline, and that the water: the secant method, kept within what is known.
    for _attempt in range(60):
        if on_deck:
            liquids[-1, HELD], load[0] = held, figures[DRY_VOLUME] + held
        free: bool = np.bool_(True)  # type: ignore[assignment]  # for a literal, all would be compiled again
        if not heel_to(ship, angle, free, CLOSE, track, wet, row):
            return False
        lacking = _due_on_deck(hulk, heel, row[PITCH], row[LEVEL], wet) - held if on_deck else 0.0
        if abs(lacking) < 2e-5 * load[0] or high - low < 1e-6 * load[0]:
            out[GZ] = row[LEVER] * load[0] / figures[DISPLACED] - figures[RISE_OF_G] * math.sin(angle)
            break
        low, high = (held, high) if lacking > 0 else (low, held)
        slope = (lacked - lacking) / (held - before) if abs(held - before) > 0 else 1.0
        before, lacked, step = held, lacking, lacking / max(slope, 0.25)
        held = min(held + step, figures[DECK_CAPACITY]) if low < held + step <= high else (low + high) / 2
    out[RUN_PITCH], out[RUN_LEVEL] = row[PITCH], row[LEVEL]
    return abs(row[PITCH]) < FOUNDERS


@compiled
def march(
    hulk: Hulk,
    heels: Array,
    sign: float,
    listed: float,
    enough: Array,
    open_to_sea: Array,
    track: Array,
    scratch: tuple[Array, Array],
    run: Array,
) -> tuple[int, float, float, float]:
    """Fills a run to one side, on from its first row, which is upright. `listed` is her list the other way, or NaN.

    Gives the count of rows, and roughly where she rests, her range and her largest lever. A curve that stops short can
    only understate her.
    """
    high_side, lever = listed >= 0, sign * run[0, GZ]
    rest, end, peak, spare = -listed, np.inf, max(lever, 0.0) if high_side else 0.0, 2
    for i in range(1, len(heels)):
        if not lie_at(hulk, sign * heels[i], track, scratch[0], scratch[1], run[i]):
            return i, rest, min(end, heels[i - 1]) - rest, peak
        angle, was, lever = heels[i], lever, sign * run[i, GZ]
        if lever > 0 and (math.isnan(rest) or (was <= 0 and heels[i - 1] <= listed + LOLL_REACH)):
            rest, end, peak, spare = angle - (angle - heels[i - 1]) * lever / (lever - min(was, 0.0)), np.inf, 0.0, 2
        if math.isnan(rest):
            continue
        if end == np.inf:
            peak = max(peak, lever)
            if lever <= 0 or least_height(open_to_sea, run[i, HEEL], run[i, RUN_PITCH], run[i, RUN_LEVEL]) <= 0:
                end = angle
        if i < 2 or (high_side and angle <= listed + LOLL_REACH and not lever > max(was, 0.0)):
            continue
        if end == np.inf:
            if angle - rest > enough[RANGE] and peak > enough[PEAK] and angle > abs(rest) + enough[BEYOND]:
                return i + 1, rest, angle - rest, peak
        elif not enough[WHOLE]:
            if not spare:  # a spline is true only some way short of its end
                return i + 1, rest, end - rest, peak
            spare -= 1
    return len(heels), rest, min(end, heels[-1]) - rest, peak
