"""The kernel against closed forms, and against changes to a mesh that must change nothing."""

from math import atan, cos, degrees, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.interpolate import CubicSpline

from criteria import Hull, Incomplete
from criteria.stability.spline import Spline
from tests.booklets import RHO, B, D, L, box_gz, box_km, box_mass, box_row
from tests.meshes import box, prism, stl, subdivided
from tests.ships.form import Form
from tests.ships.strips import Strips

EXACT = {"abs": 1e-9, "rel": 1e-9}
FORM = Form(78, 13.2, 6.8)
SHIP = FORM.triangles()
ROUND = np.arange(-180, 181, 15)


def test_a_box_upright_and_trimmed():
    hull = Hull.from_triangles(box())
    for trim in (0.0, 1.5):
        found, expected = hull.hydrostatics(6, L, trim), box_row(6, trim)
        assert {name: getattr(found, name) for name in expected} == approx(expected, **EXACT)


def test_wall_sided_levers_to_both_sides():
    heels = [-44, -10, 0, 0.001, 25, 45]  # at 45° the water passes through the corners of the bilge
    levers = Hull.from_triangles(box()).righting_levers(box_mass(6), (L / 2, -0.3, 4), heels)
    assert levers == approx([box_gz(6, 4, heel, 0.3) for heel in heels], **EXACT)


def test_a_half_sunk_square_all_the_way_round():
    """Every quarter turn is wall-sided again, and at each eighth the water lies along two edges."""
    heels = np.arange(0, 181, 5)
    near = np.radians((heels + 45) % 90 - 45)
    expected = np.sin(near) * (-B / 12 + B / 12 * np.tan(near) ** 2) + 2 * np.sin(np.radians(heels))
    levers = Hull.from_triangles(box(z=(0, B))).righting_levers(box_mass(B / 2), (L / 2, 0, B / 2 - 2), heels)
    assert levers == approx(expected, **EXACT)


def test_a_cylinder_rights_about_her_axis():
    """At heels that turn the polygon onto itself, B is under the axis exactly as in a circle."""
    turn = np.linspace(0, 2 * pi, 72, endpoint=False)
    hull = Hull.from_triangles(prism(np.c_[5 * np.cos(turn), 5 + 5 * np.sin(turn)]))
    assert hull.volume == approx(L * 36 * 25 * sin(2 * pi / 72), **EXACT)
    for share in (0.02, 0.5, 0.98):
        levers = hull.righting_levers(share * RHO * hull.volume, (L / 2, 0, 3.5), ROUND)
        assert levers == approx(1.5 * np.sin(np.radians(ROUND)), **EXACT)


def test_list_loll_and_trim():
    hull, bm = Hull.from_triangles(box()), B**2 / 72
    loll = hull.equilibrium(box_mass(6), (L / 2, 0, box_km(6) + 0.1), L)
    assert loll == approx((6, 0, degrees(atan(sqrt(2 * 0.1 / bm)))), abs=1e-8)
    tcg = tan(radians(7)) * (1 + bm / 2 * tan(radians(7)) ** 2)
    assert hull.equilibrium(box_mass(6), (L / 2, tcg, 4), L).heel == approx(-7, abs=1e-8)
    lcg = box_row(6, 2)["lcb"] + (4 - box_row(6, 2)["vcb"]) * 2 / L
    assert hull.equilibrium(box_mass(6), (lcg, 0, 4), L) == approx((6, 2, 0), **EXACT)


def test_cross_curves():
    levers = Hull.from_triangles(box()).cross_curves([box_mass(5), box_mass(7)], [10, 30], L)
    assert levers == approx(np.array([[box_gz(t, 0, heel) for heel in (10, 30)] for t in (5, 7)]), **EXACT)


def test_water_along_a_flat_deck():
    stepped = Hull.from_triangles(prism([(-6, 0), (6, 0), (6, 4), (2, 4), (2, 8), (-2, 8), (-2, 4), (-6, 4)]))
    awash = stepped.hydrostatics(4, L)
    assert (awash.volume, awash.waterplane_area) == approx((L * 48, L * 12), **EXACT)
    assert stepped.equilibrium(RHO * L * 48, (L / 2, 0, 1), L).draught == approx(4, **EXACT)
    assert Hull.from_triangles(box()).hydrostatics(D, L).volume == approx(L * B * D, **EXACT)


def test_nearly_under_she_hangs_from_her_centre():
    levers = Hull.from_triangles(box()).righting_levers(box_mass(D) * (1 - 1e-7), (L / 2, 0, 5), ROUND[7:-7])
    assert levers == approx(2 * np.sin(np.radians(ROUND[7:-7])), abs=1e-5)


def test_what_cannot_float_has_no_levers():
    hull = Hull.from_triangles(box())
    with pytest.raises(Incomplete, match="sinks"):
        hull.righting_levers(box_mass(D + 0.001), (L / 2, 0, 5), [10])
    with pytest.raises(Incomplete, match="No trim"):
        hull.righting_levers(box_mass(6), (-L, 0, 9), [10])


def test_a_ship_against_strip_theory():
    heels, g = [5, 20, 35, 60, 90, 130], (37.5, 0.1, 4.4)
    expected = [Strips(FORM).lever(3500, g, heel) for heel in heels]
    assert Hull.from_triangles(SHIP).righting_levers(3500, g, heels) == approx(expected, abs=0.003)


loads = st.tuples(st.floats(800, 5500), st.floats(38, 41), st.floats(-0.5, 0.5), st.floats(2, 6))


@given(loads, st.tuples(*[st.floats(-500, 500)] * 3))
def test_moving_a_mesh_changes_nothing(load, shift):
    mass, *g = load
    moved = Hull.from_triangles(SHIP + shift).righting_levers(mass, np.add(g, shift), ROUND)
    assert moved == approx(Hull.from_triangles(SHIP).righting_levers(mass, g, ROUND), abs=1e-8)


@given(loads)
def test_mirroring_a_mesh_changes_only_the_side(load):
    mass, x, y, z = load
    skewed = SHIP + 0.1 * SHIP[:, :, 2:] * [0, 1, 0]
    mirrored = Hull.from_triangles(skewed * [1, -1, 1]).righting_levers(mass, (x, -y, z), -ROUND)
    assert -mirrored == approx(Hull.from_triangles(skewed).righting_levers(mass, (x, y, z), ROUND), abs=1e-8)


@given(loads, st.randoms(use_true_random=True))
def test_subdividing_a_mesh_and_shuffling_the_heels_change_nothing(load, chance):
    mass, *g = load
    order = chance.sample(range(len(ROUND)), len(ROUND))
    fine = Hull.from_triangles(subdivided(SHIP)).righting_levers(mass, g, ROUND[order])
    assert fine == approx(Hull.from_triangles(SHIP).righting_levers(mass, g, ROUND)[order], abs=1e-8)


@given(st.sampled_from(sorted(set(SHIP[:, :, 2].ravel()))[1:]))
def test_a_waterplane_through_corners_is_like_one_just_beside_them(z):
    hull = Hull.from_triangles(SHIP)
    if z > 0.01:
        through, below = hull.hydrostatics(z, 78), hull.hydrostatics(z - 1e-9, 78)
        assert (through.volume, through.waterplane_area) == approx((below.volume, below.waterplane_area), rel=1e-6)


@given(st.lists(st.tuples(st.integers(1, 20), st.integers(-300, 300)), min_size=2, max_size=15))
def test_our_spline_is_scipys(steps):
    x, y = (
        np.cumsum([float(step) for step, _ in steps]),
        np.array([value / 100 + cos(i) for i, (_, value) in enumerate(steps)]),
    )
    ours, theirs, at = Spline(x, y), CubicSpline(x, y), np.linspace(x[0], x[-1], 7)
    assert ours.values(at) == approx(theirs(at), abs=1e-8)
    assert ours.integral(at[4]) == approx(theirs.integrate(x[0], at[4]), abs=1e-7)
    assert ours.roots == approx(theirs.roots(extrapolate=False), abs=1e-6)
    level = theirs.derivative().roots(extrapolate=False)
    assert np.unique(np.round(ours.turns[0], 7)) == approx(level[theirs(level, 2) < 0], abs=1e-6)
    assert np.unique(np.round(ours.turns[1], 7)) == approx(level[theirs(level, 2) > 0], abs=1e-6)


@pytest.mark.parametrize("heights", [(-8, 0), (-9, -1)])
def test_a_hull_that_is_drawn_below_the_baseline_is_read(tmp_path, heights):
    (path := tmp_path / "hull.stl").write_bytes(stl(box(z=heights)))
    assert Hull.from_file(path).volume == approx(L * B * 8)
