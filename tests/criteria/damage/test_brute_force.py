"""Case generation, and b and h of the index, against brute force."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

from criteria.damage import zones
from criteria.damage.generate import generated
from criteria.damage.layout import Layout
from criteria.rules.library import RULE_SETS
from criteria.stability.ship import Ship
from tests.criteria.damage.barges import barge, booklet_of, voids
from tests.criteria.damage.test_generation import sets_of
from tests.hunt.arrangements import STANDARDS, every_damage_is_a_case
from tests.meshes import prism, read
from tests.ships.form import stl
from tests.ships.subdivided import pair, space


@pytest.mark.parametrize("standard", STANDARDS)
def test_every_sampled_damage_is_among_the_cases(standard):
    assert [line for seed in range(2) for line in every_damage_is_a_case(standard, seed, 4000)] == []


@pytest.mark.parametrize("seed", range(3))
def test_so_it_is_on_a_hull_that_narrows(tmp_path, seed):
    """Penetration follows her side, so towards the bow it reaches spaces that it spares amidships."""
    chance = np.random.default_rng(seed)
    spaces, stations = [], [0, *np.sort(chance.choice(np.arange(10, 230, 4), 6, replace=False)).tolist(), 240]
    for n, x in enumerate(pairwise(stations)):
        inner, bottom = chance.choice([4, 5, 6.5, 7.5]).item(), chance.choice([1.5, 2.5]).item()
        spaces += [
            *pair(f"C{n}", "void", x, (0, inner), (bottom, 99)),
            *pair(f"W{n}", "void", x, (inner, 99), (bottom, 99)),
        ]
        spaces += pair(f"B{n}", "void", x, z=(0, bottom))
    hull = upright_prism([(0, -15), (240, -8), (240, 8), (0, 15)], 0, 18)
    layout = Layout(Ship(read(tmp_path, barge(spaces, size=(240, 30, 18)), hull)))
    cases = {case.spaces for case in generated(layout, RULE_SETS["marpol.damage"].standard(layout.particulars))}
    low, high = np.array([[each["box"][axis] for axis in "xyz"] for each in spaces]).transpose(2, 0, 1)
    hits = set()
    for _ in range(1500):
        aft, z = chance.uniform(0, 235), np.sort(chance.uniform(0, 4, 2))
        forward, depth = aft + chance.uniform(0, 12.8), chance.uniform(0, 6)
        # To port. Her side falls inward, so a space is nearest it at its forward end.
        short = 15 - 7 / 240 * np.minimum(high[:, 0], forward) - depth - high[:, 1]
        abreast = (low[:, 0] < forward) & (aft < high[:, 0]) & (low[:, 2] < z[1]) & (z[0] < high[:, 2])
        if np.abs(short[abreast]).min() > 0.1:  # the engine's stations are 3 m apart, over which her side moves 9 cm
            hits.add(frozenset(each["name"] for each, met in zip(spaces, abreast & (short < 0), strict=True) if met))
    missed = [sorted(each) for each in hits if each not in cases]
    assert (len(hits) > 25, missed) == (True, [])


def upright_prism(plan, floor, top):
    """From points [x, y] in plan. Its floor may be a function of x."""
    triangles = np.array(prism([tuple(point) for point in plan], (0, 1)), dtype=float)[:, :, [1, 2, 0]]
    floors = floor(triangles[:, :, 0]) if callable(floor) else floor
    triangles[:, :, 2] = np.where(triangles[:, :, 2] > 0.5, top, floors)
    return triangles


def tangent_b(x, y, aft, forward):
    """The greatest mean distance of a plane outboard of the points, no more than twice its least, from a side at 10 m."""
    at = np.r_[aft, x[(aft < x) & (x < forward)], forward]
    share = (at - aft) / (forward - aft)
    outboard = np.c_[1 - share, share]  # the unknowns are the plane's distances from the side at the two limits
    found = linprog([-0.5, -0.5], np.r_[outboard, [[-3, 1], [1, -3]]], np.r_[10 - np.interp(at, x, y), 0, 0])
    return -found.fun


def groups_with(tmp_path, hold, limits):
    data = barge([{"name": "Hold", "kind": "dry_cargo", "file": "hold.stl"}], size=(90, 20, 14))
    layout = Layout(Ship(booklet_of(tmp_path, data, **{"hold.stl": stl(hold)})))
    found = zones.groups(layout.survey, limits, RULE_SETS["solas2020.index"], 20)
    return {(group.first, group.last): group.breaches[-1].spaces.get(0) for group in found}


@pytest.mark.parametrize("seed", range(5))
def test_b_is_never_more_than_the_tangent_plane_gives(tmp_path, seed):
    chance = np.random.default_rng(seed)
    x, y = np.r_[30, np.sort(chance.uniform(32, 58, 4)), 60], chance.uniform(6, 8, 6)
    limits, hold = (
        [0, 30, 45, 60, 90],
        upright_prism([(30, -30), (60, -30), *zip(x[::-1], y[::-1], strict=True)], 1, 14),
    )
    hold[:, :, 1] = hold[:, :, 1].clip(min=-5)
    places = groups_with(tmp_path, hold, limits)
    for first, last in ((2, 2), (3, 3), (2, 3)):
        most = tangent_b(x, y, limits[first - 1], limits[last])
        assert 0.8 * most < places[first, last].b < most + 0.03


@pytest.mark.parametrize("seed", range(3))
def test_h_is_the_lowest_point_of_a_sloping_deck(tmp_path, seed):
    aft, forward = np.random.default_rng(seed).uniform(7, 11, 2)
    upper = upright_prism(
        [(30, -10), (60, -10), (60, 10), (30, 10)], lambda x: np.interp(x, [30, 60], [aft, forward]), 14
    )
    places = groups_with(tmp_path, upper, [0, 30, 45, 60, 90])
    assert places[2, 3].floor == approx(min(aft, forward), abs=1e-3)
    for zone, end in ((2, aft), (3, forward)):
        assert min(aft, forward) - 1e-3 <= places[zone, zone].floor <= min(end, (aft + forward) / 2) + 1e-3


@pytest.mark.parametrize(("short", "joined"), [(8.0, True), (8.2, False)])
def test_two_compartments_take_in_a_short_one_beside_them(tmp_path, short, joined):
    spaces = voids(0, 30, 50, 50 + short, 90, 120)  # the damage is 8.11 m long
    found = sets_of(tmp_path, barge(spaces, rules="loadline.damage", size=(120, 24, 14), damage={"freeboard": "B-100"}))
    assert ({"V1", "V2", "V3"} in found, {"V3", "V4", "V5"} in found) == (joined, joined)


@pytest.mark.parametrize(
    ("rules", "inner", "breached"), [("igc.damage", 5, True), ("igc.damage", 4.7, False), ("marpol.damage", 5, False)]
)
def test_a_wing_bulkhead_within_the_damage_is_breached(tmp_path, rules, inner, breached):
    spaces = [space("Hold", "void", (0, 100), (-inner, inner))]
    spaces += [*pair("Aft", "void", (0, 50), (inner, 99)), *pair("Fore", "void", (50, 100), (inner, 99))]
    found = sets_of(tmp_path, barge(spaces, rules=rules, size=(100, 16, 9), damage={"ship_type": "2PG"}), "side")
    assert ({"Aft S", "Fore S"} in found) == breached
