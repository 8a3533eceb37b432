"""What the wave rules share: her natural roll, her speed, and how often she meets a wave."""

import math

import numpy as np

from criteria.booklet.base import GRAVITY
from criteria.messages import msg, quantity
from criteria.rules.rule import KNOT, Fails, Sheet, stated
from criteria.rules.waves.damping import USUAL_DAMPING as USUAL_DAMPING
from criteria.rules.waves.damping import damped
from criteria.stability.curve import Floats
from criteria.stability.seaway import Rolling, Seaway
from criteria.stability.unknown import Incomplete, known, need


def calm_gm(sea: Seaway) -> float:
    if (gm := need(sea.afloat.gm)) <= 0:
        raise Fails(msg("GM is {gm}: she is unstable upright, and has no roll period.", gm=quantity(gm, "m")))
    return gm


def rolling(sea: Seaway, sheet: Sheet, period: float) -> Rolling:
    return damped(sea, sheet, 2 * math.pi / period, calm_gm(sea))


def code_period(sea: Seaway, sheet: Sheet, gm: float | None = None) -> float:
    """By the weather criterion's formula, unless it is stated."""
    gm, vessel = gm or calm_gm(sea), sea.afloat.vessel
    if sea.stated.roll_period:
        return sheet.show("roll_period", msg("Roll period Tr"), sea.stated.roll_period, "s", msg("as stated"))
    c = 0.373 + 0.023 * vessel.breadth / need(sea.afloat.draught) - 0.043 * (known(sea.afloat.lwl) or vessel.lpp) / 100
    if c <= 0:
        raise Incomplete(
            msg(
                "The formula for the roll period has no value for this ship. Add her roll period to the condition's "
                "wave data."
            )
        )
    formula = msg("2·C·B / √GM = 2 × {c:.4f} × {breadth:g} / √{gm:.3f}", c=c, breadth=vessel.breadth, gm=gm)
    return sheet.show(
        "roll_period", msg("Roll period Tr"), 2 * c * vessel.breadth / math.sqrt(gm), "s", formula, "TL 26 B.11.4"
    )


def service_speed(sea: Seaway) -> float:
    """m/s"""
    return KNOT * stated(sea.afloat.vessel.service_speed, msg("the vessel's service speed"))


def froude_number(sea: Seaway, sheet: Sheet) -> float:
    speed, length = service_speed(sea), sea.afloat.vessel.length
    formula = msg("V / √(g·L) = {speed:.2f} / √({g} × {length:g})", speed=speed, g=GRAVITY, length=length)
    return sheet.show("froude", msg("Froude number"), speed / math.sqrt(GRAVITY * length), "", formula)


def wave_frequency(length: float) -> float:
    return math.sqrt(2 * math.pi * GRAVITY / length)


def encounter(length: float, speeds: Floats) -> Floats:
    """Speeds are in m/s, along with the waves. The frequency is negative where she overtakes the crests."""
    return wave_frequency(length) - 2 * math.pi / length * speeds


def passing(length: float, speeds: Floats) -> Floats:
    """The same, but positive only where the crests run forward along her. A speed of −0.0 is at rest, head to sea."""
    return encounter(length, speeds) * np.copysign(1.0, speeds)
