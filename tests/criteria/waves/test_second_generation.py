"""MSC.1/Circ.1627, levels 1 and 2."""

from math import cos, exp, pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import criteria
from criteria.booklet.catalogue import WAVE_RULE_SETS
from criteria.booklet.conditions import Waves
from criteria.rules.library import RULE_SETS
from criteria.rules.waves import climate
from criteria.rules.waves.level_1 import wave_slope_factor
from criteria.rules.waves.level_2 import two_figures
from criteria.stability.curve import GZCurve
from tests.booklets import B, L, box_km, criterion, sample
from tests.criteria.waves.seas import KNOT, stated
from tests.meshes import check, hull_barge, prism, read
from tests.ships.fleet import SAMPLES


def test_the_sixteen_waves_follow_from_the_scatter_table():
    waves = climate.regular_waves()
    assert climate.scatter().sum() == approx(1)
    for number, row in {
        1: (0.000013, 22.574, 0.350),
        6: (0.248788, 133.139, 2.205),
        12: (0.002473, 387.440, 4.769),
        16: (0.000007, 630.684, 5.950),
    }.items():
        assert waves[number - 1] == approx(row, rel=5e-4)


def effective(length, height, period):
    """√m0, with Grim's wave found as the cosine that fits a wave best over her length."""

    def density(w):
        fit = 2 * quad(lambda x: cos(w * w / 9.81 * length * x) * cos(2 * pi * x), -0.5, 0.5, limit=200)[0]
        return (
            fit**2 * height**2 / (4 * pi) * (2 * pi / period) ** 4 * w**-5 * exp(-((2 * pi / period) ** 4) / pi * w**-4)
        )

    return sqrt(quad(density, 0.1, 2, limit=200)[0])


def test_grims_wave():
    assert climate.effective_deviation(200)[5, 6] == approx(effective(200, 5.5, 9.5), rel=1e-3)


class Drawn:
    """A sea in which her response is drawn to order."""

    has_hull, stated = True, Waves(roll_period=20)

    def __init__(self, afloat, swing=0.0, roll=None, lever=None):
        self.afloat, self.swing, self.roll, self.lever = afloat, swing, roll, lever

    def midship_coefficient(self):
        return 0.98

    def gms(self, length, height, count):
        return self.afloat.gm * (1 + self.swing * np.array([-1, 1]))

    def midship_here(self):
        return 0.98

    def rolls(self, rolling, length, height, encounters, speeds):
        return 2 * self.roll(height / length, encounters), self.roll(height / length, encounters)

    def curves(self, length, height):
        heel = np.arange(-3, 61.0)
        return [GZCurve(heel, self.lever(height / length, heel))]


def level_2(name, key, sea):
    rules = RULE_SETS[f"sgisc.{name}"]
    return next(rule for rule in rules.rules if rule.key == f"level_2_{key}").apply(rules, sea)


def share_over(factor, steepness):
    return climate.scatter()[factor * climate.effective_deviation(230) > steepness * 230].sum()


def test_c1_counts_the_waves_that_she_can_be_in_resonance_with(container):
    standard = 0.17 + 0.425 * 100 * 56 / (230 * 32.2)
    assert level_2("parametric_roll", "first", Drawn(container.afloat, 0.999 * standard)).attained == 0
    within = [
        w for w, length, _ in climate.regular_waves() if abs(length / 10 - sqrt(9.81 * length / (2 * pi))) < 23 * KNOT
    ]
    vulnerable = level_2("parametric_roll", "first", Drawn(container.afloat, 1.001 * standard))
    assert (vulnerable.attained, vulnerable.required, vulnerable.status) == (approx(sum(within)), 0.06, "fail")


def test_c2_takes_the_settled_roll_and_runs_the_crests_aft_in_head_seas(container):
    at_rest = sqrt(2 * pi * 9.81 / 230)
    sea = Drawn(container.afloat, roll=lambda steepness, encounters: 1000 * steepness * (encounters < -at_rest - 1e-9))
    result = level_2("parametric_roll", "second", sea)
    assert (result.working["head"], result.working["following"]) == (approx(12 * share_over(4.0043, 0.025)), 0)
    settled, largest = (float(f"{12 / 25 * share_over(4.0043, steepness):.2g}") for steepness in (0.025, 0.0125))
    assert (result.attained, result.working["c2_largest"], result.required) == (settled, largest, 0.025)


def test_two_figures_never_round_a_fail_into_a_pass():
    assert [two_figures(c2) for c2 in (0.01749, 0.0249, 0.025, 0.0251, 0.1234)] == [0.017, 0.025, 0.025, 0.026, 0.12]


def test_pure_loss_by_vanishing_angle_and_by_heel(container):
    shrinking = Drawn(container.afloat, lever=lambda steepness, heel: np.sin(pi * heel / (50 - 400 * steepness)))
    assert level_2("pure_loss", "vanishing", shrinking).attained == approx(share_over(5.9725, 0.05))
    steepness = 25 * 0.008 / (8 * container.afloat.draught * (23 * KNOT) ** 2 / (9.81 * 230))
    result = level_2("pure_loss", "heel", Drawn(container.afloat, lever=lambda _, heel: 0.008 * heel))
    assert (result.attained, result.required) == (approx(share_over(5.9725, steepness)), 0.06)


def mode(tmp_path, name, triangles=None, vessel=None, condition=None, **more):
    data = hull_barge(condition=condition, rule_sets=[f"sgisc.{name}"], **more)
    data["vessel"] |= {"service_speed": 14, **(vessel or {})}
    return check(tmp_path, data, triangles).conditions[0].wave_modes[0]


VEE = prism([(0, 0), (14, 14), (-14, 14)])  # at 6 m: 36 m² of section, KB 4 m, and I = 2·T³·L/3


def on_vee(tmp_path, name, kg, **vessel):
    return mode(
        tmp_path, name, VEE, {"breadth": 28, **vessel}, lightship={"mass": 1.025 * 36 * L, "lcg": L / 2, "vcg": kg}
    )


def test_level_1_of_pure_loss(tmp_path):
    highest = 4 + 2 * (6 - 0.0334 * L / 2) ** 3 / 3 / 36 - 0.05
    assert [on_vee(tmp_path, "pure_loss", highest + more).criteria[0].status for more in (-0.002, 0.002)] == [
        "pass",
        "fail",
    ]
    slow, fast = (0.24 * sqrt(9.81 * L) / KNOT + more for more in (-0.02, 0.02))
    assert [on_vee(tmp_path, "pure_loss", 5, service_speed=speed).outcome for speed in (slow, fast)] == [
        "not_applicable",
        "level_1",
    ]


@pytest.mark.parametrize(
    ("vessel", "standard"), [({}, 0.17), ({"bilge_keel_area": 33.6}, 0.17 + 0.2125 * 2), ({"bilge": "sharp"}, 1.87)]
)
def test_level_1_of_parametric_roll(tmp_path, vessel, standard):
    swing = (6.501**3 - 5.499**3) / 3 / 36
    checks = [
        on_vee(tmp_path, "parametric_roll", 8 - swing / standard + more, **vessel).criteria[0]
        for more in (-0.005, 0.005)
    ]
    assert [(each.status, each.required) for each in checks] == [("pass", approx(standard)), ("fail", approx(standard))]


def test_tumblehome_cannot_clear_at_level_1(tmp_path):
    found = mode(tmp_path, "parametric_roll", prism([(-6, 0), (6, 0), (6, 7), (5, 14), (-5, 14), (-6, 7)]))
    assert (found.criteria[0].status, found.outcome) == ("fail", "level_2")


@pytest.mark.parametrize(
    ("length", "froude", "outcome"), [(199, 0.299, "level_1"), (199, 0.301, "needs_more"), (200, 0.5, "level_1")]
)
def test_surf_riding(length, froude, outcome):
    result = stated("sgisc.surf_riding", vessel={"lpp": length, "service_speed": froude * sqrt(9.81 * length) / KNOT})
    assert result.conditions[0].wave_modes[0].outcome == outcome


def test_excessive_acceleration(tmp_path):
    def at(z, kg=3.0):
        waves = {"roll_period": 8, "highest_place": {"x": 30, "z": z}}
        return mode(tmp_path, "excessive_acceleration", vessel={"bilge": "sharp"}, condition={"waves": waves}, kg=kg)

    assert wave_slope_factor(12, 6, 0.8, 4, 400) == approx(1, abs=0.01)
    angle = 4.43 * wave_slope_factor(B, 6, 1, 3, 8) * 0.093 / sqrt(pi / 2 * 1.87)
    highest = 4.5 + (4.64 / angle - 9.81) * 64 / (4 * pi**2)
    assert [at(z).outcome for z in (14.39, 14.41, highest - 0.05, highest + 0.05)] == [
        "not_applicable",
        "level_1",
        "level_1",
        "needs_more",
    ]
    assert at(99, kg=box_km(6) - 0.95).outcome == "not_applicable"


def test_the_dead_ship_takes_the_longer_table_of_steepness(tmp_path):
    profile = [[0, 0], [60, 0], [60, 14], [0, 14]]
    areas = mode(tmp_path, "dead_ship", kg=box_km(6) - 0.09, wind_profile=profile).criteria[1]
    assert (areas.working["roll_period"] > 30, areas.working["s"]) == (True, 0.02)
    assert mode(tmp_path, "dead_ship", wind_profile=profile).outcome == "level_1"
    assert mode(tmp_path, "dead_ship", wind_profile=[[0, 0], [60, 0], [60, 50], [0, 50]]).outcome == "needs_more"


def test_with_no_hull_level_2_is_incomplete():
    outcomes = [
        stated("sgisc.parametric_roll", 1.5 - swing, 1.5 + swing).conditions[0].wave_modes[0].outcome
        for swing in (0.25, 0.26)
    ]
    assert outcomes == ["level_1", "incomplete"]


def test_slack_tanks_do_not_excuse_a_stiff_ship(tmp_path):
    waves = {"roll_period": 8, "highest_place": {"x": 30, "z": 30}}
    slack = [{"name": "Slack", "mass": 0, "lcg": 30, "vcg": 3, "fsm": 6000}]
    dry, wet = (
        mode(tmp_path, "excessive_acceleration", condition={"waves": waves, "weights": weights}, kg=3.0).criteria[0]
        for weights in ([], slack)
    )
    assert (wet.status, wet.attained) == ("fail", approx(dry.attained))


def test_the_dead_ship_is_not_for_a_low_weather_deck(tmp_path):
    vessels = [{"type": "supply"}, {"low_weather_deck": True}, {"type": "supply", "low_weather_deck": False}]
    outcomes = [mode(tmp_path, "dead_ship", vessel=vessel).outcome for vessel in vessels]
    assert outcomes == ["not_applicable", "not_applicable", "level_1"]


def test_the_tanker_is_not_vulnerable(tmp_path):
    data = sample("tanker") | {"rule_sets": list(WAVE_RULE_SETS), "damage_cases": [], "limiting_kg": None}
    laden = criteria.assess(read(tmp_path, data, **{"tanker.stl": (SAMPLES / "tanker.stl").read_bytes()})).conditions[0]
    assert {each.outcome for each in laden.wave_modes} == {"level_1", "not_applicable"}
    assert criterion(laden, "level_1").status == "pass"


def test_every_wave_set_says_what_is_not_confirmed():
    for name in WAVE_RULE_SETS:
        assert RULE_SETS[name].confirmed != ("Not confirmed" in RULE_SETS[name].reading), name
