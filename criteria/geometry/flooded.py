"""One flooding judged in one call: where she comes to rest, and what she has left to each side."""

import math

import numpy as np

from criteria.geometry import residual
from criteria.geometry.balance import new_track
from criteria.geometry.compiled import compiled
from criteria.geometry.cut import CUT_SIZE, dot, frame_at
from criteria.geometry.hulk import (
    BEYOND,
    GZ,
    HEEL,
    LOLL_REACH,
    PEAK,
    RANGE,
    RUN_LEVEL,
    RUN_PITCH,
    least_height,
    lie_at,
    march,
)
from criteria.geometry.tree import Array

FLOATS, SINKS, CAPSIZES, UNSETTLED = range(4)
# What is found of her. SIGN is 1 where she lists to starboard. The clearances are the least wherever she can rest.
OUTCOME, SIGN, UPRIGHT_LEVER, LIST, PITCH, LEVEL, DECK_EDGE, MARGIN_LINE = range(8)
# And then of each side, the low one first. DIPPING is the place of an opening. The last three are within WINDOW.
REST, VANISHES, DIPS, DIPPING, PEAK_ANGLE, PEAK_LEVER, NEAR_PEAK_ANGLE, NEAR_PEAK_LEVER, NEAR_AREA = range(9)
SIDES, SIDE_SIZE = 8, 9

WINDOW = 20.0  # degrees
NO_LEVER = 1e-4  # m upright: under this the asymmetry is the mesh's and not the ship's
EITHER_WAY = 2e-3  # m upright: with less than this she may as well fall to either side
WELL_OVER = 2.0  # degrees of list, from which her high side is taken in double steps


@compiled
def _seen_from(sign: float, low: Array, high: Array) -> tuple[Array, Array]:
    """Two runs as one, and its curve, with angles that count towards the side of `low`."""
    run = np.empty((len(low) + len(high) - 1, 4))
    curve = np.zeros((3, len(run)))
    for i in range(len(run)):
        row = high[len(high) - 1 - i] if i < len(high) else low[i + 1 - len(high)]
        for k in range(4):
            run[i, k] = row[k]
        noise = low[0, GZ] * math.cos(math.radians(row[HEEL])) if abs(low[0, GZ]) < NO_LEVER else 0.0
        curve[residual.ANGLE, i], curve[residual.GZ, i] = sign * row[HEEL] + 0.0, sign * (row[GZ] - noise)
    residual.fit(curve)
    return run, curve


@compiled
def _height(point: Array, row: Array) -> float:
    up = frame_at(math.radians(row[HEEL]), row[RUN_PITCH])[2]
    return dot(up, point[0], point[1], point[2]) - row[RUN_LEVEL]


@compiled
def _first_to_dip(points: Array, run: Array, sign: float, lying: Array) -> tuple[float, int]:
    dry, angle, which = lying, np.inf, -1
    for i in range(-1, len(run)):
        row = lying if i < 0 else run[i]
        if i >= 0 and sign * row[HEEL] <= sign * lying[HEEL]:
            continue
        if least_height(points, row[HEEL], row[RUN_PITCH], row[RUN_LEVEL]) <= 0:
            for k in range(len(points)):
                above, below = _height(points[k], dry), _height(points[k], row)
                # Of those that are under already, the deepest is named.
                at = above if i < 0 else sign * (dry[HEEL] + (row[HEEL] - dry[HEEL]) * above / (above - below))
                if below <= 0 and at < angle:
                    angle, which = at, k
            return sign * lying[HEEL] if i < 0 else angle, which
        dry = row
    return angle, which


@compiled
def _judge(curve: Array, marks: Array, rest: float, dips: float, which: int, out: Array) -> None:
    vanishes = min(residual.next_crossing(curve, marks, rest, -1.0), curve[residual.ANGLE, -1])
    end = max(min(vanishes, dips), rest)
    near = min(end, abs(rest) + WINDOW)
    out[REST], out[VANISHES], out[DIPS], out[DIPPING] = rest, vanishes, dips, which
    out[PEAK_ANGLE], out[PEAK_LEVER] = residual.largest(curve, marks, rest, end)
    out[NEAR_PEAK_ANGLE], out[NEAR_PEAK_LEVER] = residual.largest(curve, marks, rest, near)
    out[NEAR_AREA] = residual.area(curve, rest, near)


@compiled
def _rest_on_high_side(curve: Array, marks: Array, listed: float, upright: float) -> float:
    """Her second angle of loll; else her list, as a negative angle. Infinite if she may as well capsize that way."""
    upsets = residual.next_crossing(curve, marks, 0.0, -1.0)
    rights = residual.next_crossing(curve, marks, upsets, 1.0)
    if abs(upright) < EITHER_WAY and upsets <= LOLL_REACH and (listed > 0 or upsets == 0):
        return rights
    return rights if rights <= listed + LOLL_REACH else -listed + 0.0


@compiled
def come_to_rest(
    faces: Array,
    boxes: Array,
    links: Array,
    parts: Array,
    starts: Array,
    load: Array,
    liquids: Array,
    figures: Array,
    wet_deck: Array,
    heels: Array,
    enough: Array,
    openings: Array,
    unprotected: Array,
    deck_edge: Array,
    margin_line: Array,
) -> tuple[Array, Array, Array]:
    """What is found, her curve towards her low side, and each opening's height. Points are from the hull's origin."""
    hulk = (((faces, boxes, links), parts, starts, load, liquids), figures, wet_deck)
    found, heights = np.full(SIDES + 2 * SIDE_SIZE, np.inf), np.full(len(openings), np.inf)
    scratch, runs = (np.empty(CUT_SIZE), np.empty(9)), np.zeros((2, len(heels), 4))
    track, curve, found[OUTCOME] = new_track(np.full(3, np.nan), 0.0), np.zeros((3, 0)), SINKS
    if not lie_at(hulk, 0.0, track, scratch[0], scratch[1], runs[0, 0]):
        return found, curve, heights
    upright = runs[0, 0, GZ]
    sign = found[SIGN] = -1.0 if upright >= NO_LEVER else 1.0
    found[UPRIGHT_LEVER] = upright
    for k in range(4):
        runs[1, 0, k] = runs[0, 0, k]

    count, rest, span, peak = march(hulk, heels, sign, np.nan, enough, unprotected, track.copy(), scratch, runs[0])
    # Her high side matters only until it has shown more than her low one.
    wanted, steps = enough.copy(), heels[::2].copy() if rest > WELL_OVER else heels
    wanted[RANGE], wanted[PEAK] = min(enough[RANGE], span + 1), min(enough[PEAK], 1.01 * peak + 1e-4)
    wanted[BEYOND] = min(enough[BEYOND], span)
    if math.isnan(rest):
        steps, rest = heels[:3].copy(), 0.0
    other = march(hulk, steps, -sign, max(rest, 0.0), wanted, unprotected, track.copy(), scratch, runs[1])[0]
    if count < 2 or count + other < 5:
        return found, curve, heights
    if math.isnan(runs[:, :, GZ].sum()):
        for side in range(2):
            for i in range(other if side else count):
                if math.isnan(runs[side, i, GZ]):
                    found[OUTCOME], found[LIST] = UNSETTLED, runs[side, i, HEEL]
                    return found, curve, heights

    lying, low, high = np.empty(4), runs[0, :count], runs[1, :other]
    for side in range(2):
        towards = -sign if side else sign
        run, seen = _seen_from(towards, high if side else low, low if side else high)
        marks = residual.landmarks(seen)
        if side:
            rest = _rest_on_high_side(seen, marks, rest, upright)
        else:
            curve, rest = seen, residual.next_crossing(seen, marks, 0.0, 1.0)
        if not rest < 90:
            found[OUTCOME] = CAPSIZES if side or count == len(heels) else SINKS
            return found, curve, heights
        if rest == 0:
            lying = runs[0, 0].copy()
        elif rest > 0 and not lie_at(hulk, towards * rest, track.copy(), scratch[0], scratch[1], lying):
            return found, curve, heights
        heel, pitch, level = lying[HEEL], lying[RUN_PITCH], lying[RUN_LEVEL]
        if not side:
            found[LIST], found[PITCH], found[LEVEL] = heel, pitch, level
        found[DECK_EDGE] = min(found[DECK_EDGE], least_height(deck_edge, heel, pitch, level))
        found[MARGIN_LINE] = min(found[MARGIN_LINE], least_height(margin_line, heel, pitch, level))
        for k in range(len(openings)):
            heights[k] = min(heights[k], _height(openings[k], lying))
        dips, which = _first_to_dip(unprotected, run, towards, lying)
        _judge(seen, marks, rest, dips, which, found[SIDES + side * SIDE_SIZE :])
    found[OUTCOME] = FLOATS
    return found, curve, heights
