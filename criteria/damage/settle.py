"""Where a flooded ship comes to rest, and the curve that she has left."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from criteria.damage.layout import Layout
from criteria.geometry import balance
from criteria.geometry.floating import Attitudes
from criteria.geometry.tree import Array
from criteria.messages import msg
from criteria.result.criterion import Side
from criteria.stability.curve import GZCurve
from criteria.stability.damaged import Nearest, Residual, Stage
from criteria.stability.from_hull import SIGNS, UPRIGHT_LEVER

# Each starts short of upright, so that the spline is true there.
FULL = np.r_[-2:60:1, 60:91:2.5].astype(float)
SHORT = np.r_[-2:36:1, 36:53:2].astype(float)  # no s looks beyond 30° of heel and 20° of range
COARSE = np.r_[-2:30:2, 30:47:4].astype(float)
WET_DECK = np.r_[-1:6:1, 6:31:2, 34:47:4].astype(float)  # the water runs to the side within the first few degrees
SYMMETRICAL = 2e-3  # m of lever: with less than this she may as well fall to either side
FOUNDERS = math.radians(20)  # of trim


@dataclass(frozen=True)
class Hulk:
    """A flooded ship that can be heeled."""

    at: Callable[[Array, float], Attitudes]
    """From heels and a first trim. The levers are the righting moment over one constant displacement."""
    rise_of_g: float
    reserve: float


def settle(layout: Layout, hulk: Hulk, name: str, spaces: frozenset[str], heels: Array, ways: Array) -> Stage:
    """`ways` are the openings that count."""
    upright = hulk.at(np.zeros(1), 0.0) if hulk.reserve > 0 else None
    if upright is None or not abs(upright.pitch[0]) < FOUNDERS:
        return Stage(name, spaces, "sinks")
    lever, pitch = float(upright.lever[0]), float(upright.pitch[0])
    sides: list[Side] = ["port", "starboard"] if lever >= UPRIGHT_LEVER else ["starboard", "port"]
    stage = Stage(name, spaces, "floats")
    for side in sides[: 2 if abs(lever) < SYMMETRICAL else 1]:
        run = hulk.at(SIGNS[side] * heels, pitch)
        # Past the heel at which she goes down by one end, nothing is claimed.
        count = int(np.append(np.abs(run.pitch) < FOUNDERS, False).argmin())
        levers = SIGNS[side] * run.lever - hulk.rise_of_g * np.sin(np.radians(heels))
        if SIGNS[side] * lever > -UPRIGHT_LEVER:
            levers = levers - SIGNS[side] * lever * np.cos(np.radians(heels))
        if count < 4:
            return Stage(name, spaces, "sinks")
        curve = GZCurve(heels[:count], levers[:count], msg("Beyond that she goes down by one end."))
        if (heel := curve.equilibrium()) is None:
            return Stage(name, spaces, "capsizes" if count == len(heels) else "sinks", lost_curve=curve)
        heel = max(heel, 0.0)
        lying = hulk.at(np.array([SIGNS[side] * heel]), float(np.interp(heel, curve.heel, run.pitch[:count])))
        if not abs(lying.pitch[0]) < FOUNDERS:
            return Stage(name, spaces, "sinks")
        stage.sides.append(Residual(side, curve, heel, _first_to_dip(layout, run, lying, curve, heel, ways)))
        _measure(layout, stage, lying, ways)
    return stage


def _first_to_dip(
    layout: Layout, run: Attitudes, lying: Attitudes, curve: GZCurve, heel: float, ways: Array
) -> Nearest:
    if not len(places := np.flatnonzero(ways & layout.unprotected)):
        return Nearest()
    beyond, points = slice(int(curve.heel.searchsorted(heel, "right")), len(curve.heel)), layout.points[places]
    angles = [heel, *curve.heel[beyond].tolist()]
    heights = np.concatenate([lying.heights(points), run.heights(points)[beyond]])
    if not len(dipped := np.flatnonzero(heights.min(axis=1) <= 0)):
        return Nearest()
    if (after := int(dipped[0])) == 0:
        return Nearest(heel, layout.booklet.openings[places[heights[0].argmin()]].name)
    dry, wet = heights[after - 1], heights[after]
    shares = np.where(wet <= 0, dry / np.maximum(dry - wet, 1e-12), np.inf)
    angle = angles[after - 1] + shares.min() * (angles[after] - angles[after - 1])
    return Nearest(float(angle), layout.booklet.openings[places[shares.argmin()]].name)


def _measure(layout: Layout, stage: Stage, lying: Attitudes, ways: Array) -> None:
    """A ship that lolls may lie to either side, so the lesser clearance is kept."""
    up, lpp = lying.up[0], layout.vessel.lpp
    sea = float(up @ lying.origin + lying.rows[0, balance.LEVEL])
    if len(stage.sides) == 1:
        stage.draught, stage.trim = float((sea - up[0] * lpp / 2) / up[2]), float(up[0] * lpp / up[2])
        stage.pitch, stage.deck_edge, stage.margin_line = float(lying.pitch[0]), math.inf, math.inf
    stage.deck_edge = min(stage.deck_edge, float((layout.arrangement.deck_edge @ up).min()) - sea)
    stage.margin_line = min(stage.margin_line, float((layout.margin_line @ up).min()) - sea)
    if len(places := np.flatnonzero(ways)):
        heights = layout.points[places] @ up - sea
        stage.opening = min(
            stage.opening, Nearest(float(heights.min()), layout.booklet.openings[places[heights.argmin()]].name)
        )
        stage.immersed += places[heights < 0].tolist()


def heights_over(stage: Stage, lpp: float, points: Array) -> Array:
    """Above the water, as she lies at a stage."""
    heel, pitch = math.radians(stage.heel), stage.pitch
    up = [math.sin(pitch), math.sin(heel) * math.cos(pitch), math.cos(heel) * math.cos(pitch)]
    return np.asarray((np.asarray(points) - [lpp / 2, 0, stage.draught]) @ up)
