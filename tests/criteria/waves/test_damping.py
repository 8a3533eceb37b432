"""Ikeda's method, the settled roll, and what is made of them."""

from math import pi, radians, sqrt

import numpy as np
import pytest
from pytest import approx

import criteria
from criteria.result.waves import WaveMode
from criteria.rules.waves.ikeda import Form
from criteria.stability.seaway import Rolling
from criteria.waves import roll
from criteria.waves.guidance import bands, guidance
from tests.booklets import B, L, criterion, findings, stated_curve
from tests.criteria.waves.seas import KNOT, sea_of, stated, swinging
from tests.meshes import check, hull_barge, read

ABS, TIME = "abs2004.parametric_roll", sqrt(50 / 19.62)
TEST_POINT = Form(300, 50, 12.5, 0.65, 0.98, 15, 0.6 / TIME, 60, 1.25)
KEELS = {"bilge_keel_length": 60, "bilge_keel_breadth": 1.25}


def test_ikedas_test_point():
    assert TEST_POINT.parts(10) == approx((0.0000149, 0.0034935, 0.0009950, 0.0056527), abs=1e-7)
    assert list(TEST_POINT.outside_range()) == []


def test_the_lift():
    slope = 2 * pi * 12.5 / 300 + 0.3 * (4.1 * 50 / 300 - 0.045)
    moment = 0.075 * 10 * 300 * 12.5**3 * slope * (1 + 0.56 + 4.667 * 0.04)
    share = moment * TEST_POINT.frequency / (2 * 9.81 * 0.65 * 300 * 50 * 12.5 * 4)
    assert TEST_POINT.share_of_critical(TEST_POINT.lift(10), 4) == approx(share)


def test_outside_its_range_keels_earn_no_more_than_at_its_edge():
    narrow, least, most, wide = (TEST_POINT._replace(keel_breadth=b).parts(10).keels for b in (0.25, 0.5, 3, 6))
    assert (narrow, wide) == approx((least / 2, most))


def like_the_test_point(waves=None, **vessel):
    vessel = {"lpp": 300, "breadth": 50, "depth": 25, "midship_coefficient": 0.98} | vessel
    waves = {"gm_min": 3.8, "gm_max": 4.2, "roll_period": 2 * pi / TEST_POINT.frequency} | (waves or {})
    upright = {"gm": 4, "draught": 12.5, "vcg": 15, "displacement": 1.025 * 0.65 * 300 * 50 * 12.5}
    data = stated_curve(np.sin, rule_sets=[ABS], vessel=vessel, condition={"waves": waves}, **upright)
    return criteria.assess(criteria.Booklet.from_data(data))


def trusted(result):
    return [each.id for each in result.assumptions if each.id.startswith("waves.damping")]


def test_keels_give_the_damping_and_anything_else_is_said():
    keeled = like_the_test_point(**KEELS)
    share = sum(TEST_POINT.parts(1)) * 50**2 * 0.6 / TIME**2 / (2 * 9.81 * 4)
    assert criterion(keeled.conditions[0], "susceptibility").working["damping"] == approx(share)
    assert (trusted(keeled), findings(keeled, "waves.ikeda_range")) == (["waves.damping_ikeda"], [])
    assert trusted(like_the_test_point(bilge_keel_area=150)) == ["waves.damping_default"]
    assert (
        "Cm is 0.850"
        in findings(like_the_test_point(**KEELS, midship_coefficient=0.85), "waves.ikeda_range")[0].message
    )
    generous = like_the_test_point({"damping": 0.3}, **KEELS)
    assert (trusted(generous), len(findings(generous, "waves.damping_high"))) == (["waves.damping_stated"], 1)


def test_keels_that_cannot_be():
    assert findings(like_the_test_point(**KEELS, bilge_keel_area=100), "facts.contradicted")
    in_millimetres = like_the_test_point(bilge_keel_length=60, bilge_keel_breadth=400)
    assert (trusted(in_millimetres), len(findings(in_millimetres, "facts.implausible"))) == (
        ["waves.damping_default"],
        1,
    )
    with pytest.raises(criteria.BookletError, match="both the length and the breadth"):
        like_the_test_point(bilge_keel_length=60)


def test_the_roll_settles_where_the_damping_takes_what_the_wave_gives():
    """At exact resonance with a linear GZ, h/4 = μ + (3/8)·γ·ω·φ²."""
    _, settled = roll.amplitudes(swinging(1, 0.2), Rolling(0.4, 1, 0.02, 0, 2.0), 0.8)
    assert radians(settled) == approx(sqrt((0.05 - 0.02) / (3 / 8 * 2.0 * 0.4)), rel=0.03)
    assert roll.amplitudes(swinging(1, 0.2), Rolling(0.4, 1, 0.02, 0, 0, 0.01).under_way(-6), 0.8) == (
        approx(5, abs=1),
        0,
    )


def test_the_damping_at_which_she_clears():
    """With a small swing she is susceptible below GMa/2GMm, and the level 1 limit is 0.366 + 4·δ."""
    row = stated(ABS, 1.4, 1.6).conditions[0].wave_study.damping.rows[0]
    assert (row.statuses[2:4], row.clears_at, row.keel_breadth) == (["fail", "pass"], 0.034, None)
    assert stated("slf53.parametric_roll", 0.3, 1.7).conditions[0].wave_study.damping.rows[0].clears_at == 0.084


def test_the_keel_that_is_proposed_is_the_least_that_clears_her():
    swing = {"gm_min": 3.7, "gm_max": 4.3}
    breadth = like_the_test_point(swing, **KEELS).conditions[0].wave_study.damping.rows[0].keel_breadth
    tried = (like_the_test_point(swing, bilge_keel_length=60, bilge_keel_breadth=b) for b in (breadth - 0.05, breadth))
    assert [criterion(each.conditions[0], "susceptibility").status for each in tried] == ["fail", "pass"]


def test_a_box_held_on_a_wave(tmp_path):
    """Over half a wave the mean rise is 2a/π, and the mean of its square a²/2."""
    volume, kb, bm, _ = sea_of(read(tmp_path, hull_barge())).hull.held(2 * L, 3, L / 2)
    mean = 6 + 3 / pi
    assert (volume / (L * B), bm) == approx((mean, B**2 / (12 * mean)), abs=1e-4)
    assert kb == approx((36 + 36 / pi + 1.5**2 / 2) / (2 * mean), abs=1e-4)


def test_stated_gms_beside_a_hull_are_said_to_be_unused(tmp_path):
    data = hull_barge(condition={"waves": {"gm_min": 9, "gm_max": 9}}, rule_sets=["slf53.parametric_roll"])
    result = check(tmp_path, data)
    assert [(each.quantity, each.severity) for each in findings(result, "waves.unused")] == [
        ("gm_min", "warning"),
        ("gm_max", "warning"),
    ]
    assert [row.crest for row in result.conditions[0].wave_study.crests[::10]] == [-L / 2, 0, L / 2]


def test_a_band_reaches_to_the_speeds_that_were_found_clear():
    assert bands(np.arange(0, 16.0, 2), np.array([1, 0, 0, 0, 1, 0, 1, 0])) == [(0, 2), (6, 14)]


def test_the_master_is_warned_off_the_speed_of_resonance(container):
    found = guidance(container, [WaveMode(id="sgisc.surf_riding", title="", outcome="needs_more")])
    resonant = (2 * 2 * pi / 18.0 - sqrt(2 * pi * 9.81 / 230)) * 230 / (2 * pi) / KNOT
    calm, rough = found.seas[0], found.seas[3]
    assert not any(calm.avoid) and any(low < resonant < high for low, high in rough.avoid[0])
    assert f"keep under {int(0.3 * sqrt(9.81 * 230) / KNOT)} kn" in found.notes[-1]
