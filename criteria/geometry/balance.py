"""Sinkage and trim at each heel. The waterplane's moments are the exact Jacobian for Newton's method.

Weights are in cubic metres of the water outside. `load` is the whole weight, then the moment in x, y and z of all that
does not flow. Body 0 floats her; each further body holds a liquid, with a row in `liquids`.
"""

import math

import numpy as np

from criteria.geometry.compiled import compiled
from criteria.geometry.cut import (
    AREA,
    CUT_SIZE,
    IUU,
    IUV,
    MU,
    MV,
    MW,
    SU,
    SV,
    VOLUME,
    Frame,
    Trees,
    cut,
    dot,
    fill,
    frame_at,
)
from criteria.geometry.tree import Array

# A row of `liquids`: volume, density over that outside, and a point on its surface when it was last levelled.
HELD, DENSITY, SURFACE = 0, 1, 2
# A row of the answer. B and G are in the water's axes.
LEVER, PITCH, LEVEL, BU, BV, BW, GU, GV, GW = range(9)
# A track, from which the next heel is guessed: after the waterplane's centre in x, y and z come these.
LAST_PITCH, LAST_HEEL, STRIDE, PITCH_RATE, LEVEL_CURVATURE = range(3, 8)

Ship = tuple[Trees, Array, Array, Array, Array]  # trees, parts, where each body's parts start, load, liquids
Weight = tuple[float, float, float, float, float]

CLOSE = 2e-7  # of her length; the step that is left is then made linearly, and errs by its square
LIQUID_CLOSE = 2e-3  # metres, likewise
SLIGHT_TURN = 2e-4  # radians, likewise
STEEPEST = math.radians(88)


@compiled
def _weigh(ship: Ship, frame: Frame, scratch: Array) -> Weight:
    """The weight's moments in u, v and w with every liquid level, and the free surfaces' uu and uv inertias."""
    trees, parts, starts, load, liquids = ship
    u, v, w = frame
    mu, mv, mw = dot(u, load[1], load[2], load[3]), dot(v, load[1], load[2], load[3]), dot(w, load[1], load[2], load[3])
    iuu = iuv = 0.0
    for i in range(len(liquids)):
        guess = dot(w, liquids[i, SURFACE], liquids[i, SURFACE + 1], liquids[i, SURFACE + 2])
        level = fill(trees, parts[starts[i + 1] : starts[i + 2]], frame, liquids[i, HELD], guess, LIQUID_CLOSE, scratch)
        density = liquids[i, DENSITY] if math.isfinite(level) else np.nan
        mu, mv, mw = mu + density * scratch[MU], mv + density * scratch[MV], mw + density * scratch[MW]
        if scratch[AREA] > 1e-12:
            fu, fv = scratch[SU] / scratch[AREA], scratch[SV] / scratch[AREA]
            iuu += density * (scratch[IUU] - fu * scratch[SU])
            iuv += density * (scratch[IUV] - fu * scratch[SV])
            for axis in range(3):
                liquids[i, SURFACE + axis] = fu * u[axis] + fv * v[axis] + level * w[axis]
    return mu, mv, mw, iuu, iuv


@compiled
def _step(volume: float, wet: Array, weight: Weight) -> tuple[float, float, float]:
    """The trimming moment by the stern, the stiffness against it, and the sinkage that her weight still needs."""
    excess, centre = wet[VOLUME] - volume, wet[SU] / wet[AREA] if wet[AREA] > 1e-12 else 0.0
    moment = wet[MU] - weight[0] - centre * excess
    return moment, wet[IUU] - centre * wet[SU] + wet[MW] - weight[2] - weight[3], -excess / wet[AREA]


@compiled
def _write(
    volume: float, wet: Array, weight: Weight, pitch: float, level: float, turn: float, sink: float, row: Array
) -> None:
    """The answer, one linear step on from the last cut."""
    row[PITCH], row[LEVEL] = pitch + turn, level + sink
    row[BU] = (wet[MU] + wet[SU] * sink - (wet[IUU] + wet[MW]) * turn) / volume
    row[BV] = (wet[MV] + wet[SV] * sink - wet[IUV] * turn) / volume
    row[BW] = (wet[MW] + level * (volume - wet[VOLUME]) + wet[MU] * turn) / volume
    row[GU] = (weight[0] - (weight[2] + weight[3]) * turn) / volume
    row[GV] = (weight[1] - weight[4] * turn) / volume
    row[GW] = (weight[2] + weight[0] * turn) / volume
    row[LEVER] = row[GV] - row[BV]


@compiled
def _by_newton(
    ship: Ship, heel: float, pitch: float, level: float, length: float, close: float, wet: Array, row: Array
) -> bool:
    trees, parts, starts, load, liquids = ship
    weighed_at, (mu, mv, mw, iuu, iuv) = np.inf, (0.0, 0.0, 0.0, 0.0, 0.0)
    for _attempt in range(8):
        frame = frame_at(heel, pitch)
        # Levelling every liquid again costs more than the hull's cut, and a slight turn can be followed linearly.
        if abs(pitch - weighed_at) > SLIGHT_TURN or not len(liquids):
            weighed_at, (mu, mv, mw, iuu, iuv) = pitch, _weigh(ship, frame, wet)
        since = pitch - weighed_at
        weight = (mu - (mw + iuu) * since, mv - iuv * since, mw + mu * since, iuu, iuv)
        cut(trees, parts[: starts[1]], frame, level, wet)
        moment, stiffness, sink = _step(load[0], wet, weight)
        turn = moment / stiffness
        if not (wet[AREA] > 1e-12 and stiffness > 0 and abs(turn) < 0.1):
            return False
        sink += wet[SU] / wet[AREA] * turn
        if abs(sink) + abs(turn) * length / 2 < close * length:
            _write(load[0], wet, weight, pitch, level, turn, sink, row)
            return True
        pitch, level = pitch + turn, level + sink
    return False


@compiled
def _by_bracket(ship: Ship, heel: float, pitch: float, level: float, free: bool, wet: Array, row: Array) -> bool:
    """Lets her trim the way that the moment pushes until it changes sign, so the balance found is a stable one."""
    trees, parts, starts, load, _ = ship
    low, high = -np.inf, np.inf
    for attempt in range(200):
        frame = frame_at(heel, pitch)
        weight = _weigh(ship, frame, wet)
        level = fill(trees, parts[: starts[1]], frame, load[0], level, 1e-7, wet)
        moment, stiffness, _sink = _step(load[0], wet, weight)
        if not math.isfinite(level + moment) or abs(pitch) > STEEPEST:
            return False
        if not free or (abs(moment) < 1e-10 * load[0] and stiffness >= 0) or high - low < 1e-13:
            _write(load[0], wet, weight, pitch, level, 0.0, 0.0, row)
            return True
        low, high = (pitch, high) if moment > 0 else (low, pitch)
        turn = math.copysign(min(abs(moment / stiffness), 0.03) if stiffness > 0 else 0.03, 1.0 if moment > 0 else -1.0)
        trusted = low < pitch + turn < high and (attempt < 100 or not math.isfinite(high - low))
        pitch = pitch + turn if trusted else (low + high) / 2
        if not math.isfinite(pitch):
            return False
    return False


@compiled
def new_track(flotation: Array, pitch: float) -> Array:
    track = np.zeros(8)
    track[0], track[1], track[2] = flotation[0], flotation[1], flotation[2]
    track[LAST_PITCH], track[LAST_HEEL] = pitch, np.nan
    return track


@compiled
def heel_to(ship: Ship, heel: float, free: bool, close: float, track: Array, wet: Array, row: Array) -> bool:
    """Writes her balance at a heel in radians, if she has one, and carries the track on to there."""
    trees, parts, starts, load, _ = ship
    length, pivot, pitch = 2 * trees[1][int(parts[0, 0]), 3], (track[0], track[1], track[2]), track[LAST_PITCH]
    # Equal volumes turn about the centre of flotation. What that missed last time corrects it this time.
    turned = heel - track[LAST_HEEL]
    step = turned if abs(turned) <= 3 * abs(track[STRIDE]) else 0.0
    start = pitch + track[PITCH_RATE] * step
    guess = dot(frame_at(heel, start)[2], *pivot)
    if not math.isfinite(guess):
        guess = fill(trees, parts[: starts[1]], frame_at(heel, start), load[0], np.nan, 0.002 * length, wet)
    level = guess + track[LEVEL_CURVATURE] * step * step
    if not (free and _by_newton(ship, heel, start, level, length, close, wet, row)) and not _by_bracket(
        ship, heel, pitch, guess, free, wet, row
    ):
        track[0], track[1], track[2], track[STRIDE] = np.nan, np.nan, np.nan, 0.0
        return False
    u, v, w = frame_at(heel, row[PITCH])
    track[STRIDE] = turned if math.isfinite(turned + pivot[0]) else 0.0
    if track[STRIDE] != 0:
        track[PITCH_RATE] = (row[PITCH] - pitch) / turned
        track[LEVEL_CURVATURE] = (row[LEVEL] - dot(w, *pivot)) / turned**2
    track[LAST_HEEL], track[LAST_PITCH] = heel, row[PITCH]
    afloat = (wet[SU] / wet[AREA], wet[SV] / wet[AREA], row[LEVEL])
    for axis in range(3):
        track[axis] = dot(afloat, u[axis], v[axis], w[axis])
    return True


@compiled
def incline(
    faces: Array,
    boxes: Array,
    links: Array,
    parts: Array,
    starts: Array,
    load: Array,
    liquids: Array,
    heels: Array,
    pitch: float,
    free: bool,
    close: float,
    flotation: Array,
) -> Array:
    """A row for each heel in degrees, NaN where she has no balance. She starts at `pitch`, and keeps it unless `free`.

    `flotation` is a guess at the waterplane's centre, or NaN. It and the liquids' surfaces are left as at the last heel.
    """
    ship = ((faces, boxes, links), parts, starts, load, liquids)
    rows, wet, track = np.full((len(heels), 9), np.nan), np.empty(CUT_SIZE), new_track(flotation, pitch)
    for i in range(len(heels)):
        heel_to(ship, math.radians(heels[i]), free, close, track, wet, rows[i])
    flotation[0], flotation[1], flotation[2] = track[0], track[1], track[2]
    return rows
