"""GZ = slope·φ makes both areas triangles, so the whole criterion can be worked by hand."""

from math import degrees, radians, sin, sqrt

import pytest
from pytest import approx

from tests.booklets import LOW_SIDED, assess, box_mass, criterion, findings, first, stated_curve

MASS = box_mass(5)
LW1 = 504 * 400 * (9 - 2.5) / (1000 * 9.81 * MASS)
PERIOD = 2 * (0.373 + 0.023 * 2.4 - 0.043 * 0.6) * 12  # GM is 1 m
S = 0.093 + (PERIOD - 8) / 4 * (0.065 - 0.093)
ROLL = 109 * sqrt((0.73 + 0.6 * (4.5 - 5) / 5) * S)  # B/d = 2.4 and CB = 1 make X1 = X2 = 1


def weather(slope=1.0, lever=None, vessel=None, wind=True, **declared):
    declared = {"displacement": MASS, "draught": 5, "vcg": 4.5, "deck_edge_angle": 30, **declared}
    condition = {"wind": {"area": 400, "height": 9}} if wind else {}
    lever = lever or (lambda phi: slope * phi)
    vessel = LOW_SIDED | (vessel or {})
    return stated_curve(lever, rule_sets=["is2008.weather"], vessel=vessel, condition=condition, **declared)


def test_the_working_step_by_step():
    working = criterion(first(weather()), "area_ratio").working
    a, b = (radians(ROLL) + 0.5 * LW1) ** 2 / 2, (radians(50) - 1.5 * LW1) ** 2 / 2
    expected = {"lw1": LW1, "roll_period": PERIOD, "roll_angle": ROLL, "area_a": a, "area_b": b, "area_ratio": b / a}
    assert {name: working[name] for name in expected} == approx(expected)


@pytest.mark.parametrize(("beyond", "status"), [(0.05, "pass"), (-0.05, "fail")])
def test_area_b_against_area_a(beyond, status):
    equal_at = ROLL + degrees(2 * LW1)
    assert criterion(first(weather(downflooding_angle=equal_at + beyond)), "area_ratio").status == status


@pytest.mark.parametrize(
    ("heel", "deck_edge", "status"), [(15.9, 30, "pass"), (16.1, 30, "fail"), (7.9, 10, "pass"), (8.1, 10, "fail")]
)
def test_steady_heel(heel, deck_edge, status):
    found = criterion(first(weather(LW1 / radians(heel), deck_edge_angle=deck_edge)), "steady_heel")
    assert (found.status, found.attained) == (status, approx(heel))


@pytest.mark.parametrize(("vessel", "k"), [({"bilge": "sharp"}, 0.7), ({"bilge_keel_area": 0.02 * 60 * 12}, 0.88)])
def test_damping(vessel, k):
    assert criterion(first(weather(vessel=vessel)), "area_ratio").working["roll_angle"] == approx(k * ROLL)


def test_area_b_ends_at_the_second_crossing():
    working = criterion(first(weather(lever=lambda phi: 0.3 * sin(4 * phi))), "area_ratio").working
    assert working["end_angle"] == approx(45 - working["gust_angle"], abs=1e-3)


@pytest.mark.parametrize("booklet", [weather(gm=0.0), weather(lever=lambda phi: 0.9 * LW1 * sin(2 * phi))])
def test_no_gm_or_no_crossing_fails(booklet):
    assert [c.status for c in first(booklet).criteria] == ["fail", "fail"]


@pytest.mark.parametrize(
    ("booklet", "words"),
    [(weather(wind=False), "wind area"), (weather(deck_edge_angle=None), "deck-edge"), (weather(vcg=None), "VCG")],
)
def test_a_missing_input_is_incomplete(booklet, words):
    result = assess(booklet)
    assert result.verdict == "incomplete"
    assert any(words in (c.reason or "") for c in result.conditions[0].criteria)


def test_wind_area_from_a_profile_and_from_a_table():
    profile = weather(wind=False) | {"wind_profile": [[0, 0], [50, 0], [50, 13], [0, 13]]}
    rows = [{"draught": 4, "area": 450, "height": 8.5}, {"draught": 6, "area": 350, "height": 9.5}]
    for booklet in (profile, weather(wind=False) | {"wind_areas": rows}):
        assert criterion(first(booklet), "area_ratio").working["lw1"] == approx(LW1)


@pytest.mark.parametrize(("vcg", "warned"), [(7.45, False), (7.55, True)])
def test_the_formula_warns_outside_its_range(vcg, warned):
    assert bool(findings(assess(weather(vcg=vcg)), "weather.outside_range")) == warned
