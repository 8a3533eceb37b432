"""`is2008.fishing_gear`: a fishing vessel under the pull of her gear, TL 26 D.2.1.2 and D.2.1.8."""

import math
from dataclasses import replace

import numpy as np

from criteria.booklet.base import GRAVITY
from criteria.booklet.operations import FishingGear
from criteria.messages import msg
from criteria.rules.arms import Heeled, heel_within_deck_edge
from criteria.rules.rule import TL_2020, Rule, RuleSet, Sheet, cited, stated
from criteria.stability.afloat import Afloat
from criteria.stability.curve import Floats
from criteria.stability.unknown import attempt, need

CLAUSE = "TL 26 D.2.1.8"
GREATEST_HEEL, LEAST_AREA, LAST_ANGLE = 10.0, 0.08, 40.0
LEAN_WATERPLANE = 0.7  # of L·B, where she has no TPC
ARMS = {"net": msg("pull of the net"), "power_block": msg("pull at the power block"), "boom": msg("pull at the boom")}


def _slope(afloat: Afloat, gear: FishingGear) -> float | None:
    """In radians below the horizontal; None for the worst at each heel."""
    if gear.pull_angle is None and gear.gear == "boom":
        afloat.assume("fishing_gear.plumb", msg("The load is taken to hang plumb from her boom, with no side pull."))
        return math.pi / 2
    return None if gear.pull_angle is None else math.radians(gear.pull_angle)


def _moment_arm(gear: FishingGear, slope: float | None, draught: float, heel: Floats) -> Floats:
    """The downward part is borne at her waterplane, and the sideways part at half her draught."""
    y, z, cos, sin = abs(gear.point.y), gear.point.z, np.cos(heel), np.sin(heel)
    down, out = y * cos + (z - draught) * sin, (z - draught / 2) * cos - y * sin
    if slope is None:
        return np.hypot(down.clip(0), out.clip(0))
    return down * math.sin(slope) + out * math.cos(slope)


def _pulled_down(afloat: Afloat, sheet: Sheet, mass: float) -> Afloat:
    vessel = afloat.vessel
    tpc = afloat.hydrostatics.get("tpc") or afloat.water_density * LEAN_WATERPLANE * vessel.lpp * vessel.breadth / 100
    formula = msg("{mass:.2f} t / {tpc:.2f} t/cm; her deck edge and openings dip sooner by it", mass=mass, tpc=tpc)
    sinkage = sheet.show("sinkage", msg("Sinkage"), mass / tpc / 100, "m", formula)
    sooner = math.degrees(math.atan(2 * sinkage / vessel.breadth))
    return replace(
        afloat,
        deck_edge_angle=attempt(lambda: max(need(afloat.deck_edge_angle) - sooner, 0.0)),
        downflooding_angle=attempt(lambda: max(need(afloat.downflooding_angle) - sooner, 0.0)),
    )


def _under_the_pull(afloat: Afloat, sheet: Sheet) -> Heeled:
    gear = stated(afloat.condition.fishing_gear, msg("the pull of her fishing gear"))
    mass, draught, slope = need(afloat.displacement), need(afloat.draught), _slope(afloat, gear)
    share = gear.pull / (GRAVITY * mass)
    upright = float(_moment_arm(gear, slope, draught, np.zeros(1))[0])
    formula = msg(
        "P·[(y·cos φ + (z − d)·sin φ)·sin θ + ((z − d/2)·cos φ − y·sin φ)·cos θ] / (g·Δ) = {pull:g} × {arm:.3f} / "
        "({g} × {mass:.1f}), {direction}",
        pull=gear.pull,
        arm=upright,
        g=GRAVITY,
        mass=mass,
        direction=msg("with the worst θ at each heel")
        if slope is None
        else msg("θ = {angle:g}°", angle=math.degrees(slope)),
    )
    sheet.show("lever", msg("Arm upright"), share * upright, "m", formula)
    deeper = _pulled_down(afloat, sheet, gear.pull / GRAVITY * (1.0 if slope is None else math.sin(slope)))
    arm = share * _moment_arm(gear, slope, draught, np.radians(need(afloat.curve).heel))
    return Heeled(deeper, sheet, arm, ARMS[gear.gear], LAST_ANGLE)


def heel(afloat: Afloat, sheet: Sheet) -> float:
    return heel_within_deck_edge(_under_the_pull(afloat, sheet), rule=GREATEST_HEEL)


def residual_area(afloat: Afloat, sheet: Sheet) -> float:
    heeled = _under_the_pull(afloat, sheet)
    if min(LAST_ANGLE, need(heeled.afloat.downflooding_angle)) <= heeled.heel:
        return 0.0
    return heeled.reserve(LEAST_AREA, rule=LAST_ANGLE)


FISHING_GEAR = RuleSet(
    "is2008.fishing_gear",
    msg("Pull of fishing gear"),
    cited(TL_2020, "26 D.2.1.2, D.2.1.8"),
    confirmed=False,
    rules=(
        Rule(
            "heel",
            msg("Heel under the gear's pull"),
            msg("Gear heel"),
            CLAUSE,
            "°",
            heel,
            limit="max",
            limit_words=msg("10°, or the deck-edge angle"),
        ),
        Rule(
            "residual_area",
            msg("Residual area under the gear's pull, to 40°"),
            msg("Gear area"),
            CLAUSE,
            "m·rad",
            residual_area,
            LEAST_AREA,
        ),
    ),
    reading=msg(
        "Not confirmed: the rule warns of a dangerous heel and gives no figure. The arm is the portal's own, and the "
        "10° and 0.080 m·rad are borrowed from lifting in exposed water (TL 26 D.9). The pull is tried to both sides."
    ),
)
