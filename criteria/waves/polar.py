"""The parametric roll that one wave gives at each speed and heading."""

import math

import numpy as np

from criteria.rules.rule import KNOT
from criteria.rules.waves.roll_motion import encounter
from criteria.stability.curve import Floats
from criteria.stability.seaway import Rolling, Seaway

HEADINGS = np.arange(0, 181, 10.0)  # from the bow: 0° is a head sea


def rolls_by_heading(sea: Seaway, rolling: Rolling, height: float, knots: Floats) -> Floats:
    """[heading, speed], in degrees. An oblique wave is longer along her; its own push on her roll is left out."""
    length, rows = sea.afloat.vessel.lpp, []
    for heading in HEADINGS.tolist():
        share = round(math.cos(math.radians(heading)), 9)
        along, felt = (length / abs(share), height) if share else (length, 0.0)
        encounters = encounter(length, -share * KNOT * knots) * (-1 if share > 0 else 1)
        rows.append(sea.rolls(rolling, along, felt, encounters, KNOT * knots).largest)
    return np.array(rows)
