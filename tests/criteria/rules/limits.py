"""Putting a criterion just inside and just outside its limit."""

from math import asin, cos, degrees, radians, sin

from pytest import approx

import criteria
from tests.booklets import box_mass, criterion, stated_curve

MASS = box_mass(5)
UPRIGHT = {"displacement": MASS, "draught": 5, "trim": 0, "vcg": 4.5, "lwl": 60, "deck_edge_angle": 40}
WIND = {"wind": {"area": 400, "height": 9}}
TIMBER = {"weights": [{"name": "Logs", "mass": 400, "lcg": 30, "vcg": 15}], "timber": {"cargo": "Logs"}}
NUDGE = 0.003


def ship(rule_set, lever=lambda phi: phi, vessel=None, condition=None, **declared):
    """Unless told otherwise GZ = φ, so that a constant arm heels her by its own size in radians."""
    if "is2008.timber" in rule_set:
        condition = TIMBER | (condition or {})
    return stated_curve(lever, rule_sets=rule_set.split(), vessel=vessel, condition=condition, **(UPRIGHT | declared))


def judged(booklet, key, **terms):
    return criterion(
        criteria.assess(criteria.Booklet.from_data(booklet), terms=criteria.Terms(**terms)).conditions[0], key
    )


def on_both_sides(find, limit, kind="min"):
    """`find(value)` judges a ship built to attain that value."""
    for share in (1 + NUDGE, 1 - NUDGE):
        found = find(limit * share)
        assert (found.required, found.attained) == (approx(limit, rel=5e-4), approx(limit * share, rel=5e-4)), (
            found.reason
        )
        assert found.status == ("pass" if (share > 1) == (kind == "min") else "fail")


def hump(size, peak=45):
    return lambda phi: size * sin(phi * 90 / peak)


def under_hump(start, end, peak=45):
    return (cos(radians(start) * 90 / peak) - cos(radians(end) * 90 / peak)) * peak / 90


def crossing_hump(arm, size, peak=45):
    return degrees(asin(arm / size)) * peak / 90
