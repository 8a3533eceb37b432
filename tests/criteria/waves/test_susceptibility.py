"""The checks of the thesis."""

from math import log, pi, sin, sqrt

from pytest import approx

from criteria.booklet.catalogue import WAVE_RULE_SETS
from tests.booklets import assess, sample
from tests.criteria.waves.seas import found, stated

ABS, SLF = WAVE_RULE_SETS[:2]
THESIS_SHIP = {"least": 0.81, "most": 8.36, "gm": 2.45, "vessel": {"lpp": 260, "breadth": 40}}


def test_the_first_ship_of_the_thesis():
    working = found("susceptibility", ABS, **THESIS_SHIP, damping=0.1).working
    printed = {"p": 0.249, "q": 0.206, "p_min": 0.142, "p_max": 0.353, "k1": 0.992, "k2": 1.042, "k3": 0.143}
    printed |= {"damping_threshold": 0.211, "effective_damping": 0.037, "encounter_frequency": 0.842}
    assert {name: working[name] for name in printed} == approx(printed, abs=0.002)
    window = found("speed_window", SLF, **THESIS_SHIP, roll_period=2 * pi / 0.307).working  # as the thesis rounds it
    assert (window["speed_1"], window["speed_2"]) == approx((4.241, -21.33), abs=0.03)
    assert found("level_1", SLF, **THESIS_SHIP).attained == approx(0.823, abs=0.001)


def test_damping_on_both_sides_of_the_threshold():
    """With a small swing the threshold is GMa/4GMm, and the effective damping μ/2."""
    statuses = [found("susceptibility", ABS, 1.4, 1.6, damping=damping).status for damping in (0.0325, 0.0345)]
    assert statuses == ["fail", "pass"]
    assert found("susceptibility", ABS, 1.5, 1.5).status == "pass"
    assert found("susceptibility", ABS, -3, 2).status == "fail"
    assert found("susceptibility", ABS, -9, 11).status == "incomplete"


def test_the_level_1_ratio_and_its_inputs():
    assert [found("level_1", SLF, 1 - swing, 1 + swing).status for swing in (0.489, 0.491)] == ["pass", "fail"]
    limit = found("level_1", SLF, cycles=8, amplification=3, level_1_damping=0.05).required
    assert limit == approx(2 * (log(3) + log(2)) / (8 * pi) + 0.2, abs=0.005)


def test_a_ship_too_slow_for_the_window():
    window = sqrt(9.81 * 200) / 0.5144 * (sqrt(400 / 9.81) / 12 - 1 / sqrt(2 * pi))
    statuses = [
        found("speed_window", SLF, roll_period=12, vessel={"service_speed": window + more}).status
        for more in (-0.1, 0.1)
    ]
    assert statuses == ["pass", "fail"]


def test_the_window_is_a_gate():
    window = sqrt(9.81 * 200) / 0.5144 * (sqrt(400 / 9.81) / 12 - 1 / sqrt(2 * pi))
    slow, fast = (
        stated(SLF, 0.2, 2.8, roll_period=12, vessel={"service_speed": window + more}, terms={"mandatory": [SLF]})
        for more in (-0.1, 0.1)
    )
    assert [each.status for each in slow.conditions[0].criteria] == ["pass", "not_applicable", "not_applicable"]
    assert (slow.verdict, fast.verdict) == ("pass", "fail")
    assert "waves.speed_window" in [each.id for each in slow.assumptions]
    inside = stated(SLF, 1.4, 1.6, roll_period=12, vessel={"service_speed": window + 1})
    assert [scope.status for scope in inside.scopes if scope.id == "waves"] == ["pass"]


def test_the_ratio_over_calm_water_gm():
    assert found("calm_ratio", SLF, **THESIS_SHIP).attained == approx((8.36 - 0.81) / 2 / 2.45)
    assert [found("calm_ratio", SLF, 3 - swing, 3 + swing, 1).status for swing in (0.489, 0.491)] == ["pass", "fail"]


def test_severity_needs_her_own_curve_to_clear_her():
    mild = {"least": 1.3, "most": 1.7, "damping": 0.05}
    assert found("severity", ABS, **mild).status == "incomplete"
    assert found("severity", ABS, **mild, curve=lambda phi: 1.5 * sin(phi)).status == "pass"
    assert found("severity", ABS, 0.7, 2.3, curve=lambda phi: 1.5 * sin(phi)).status == "fail"


def test_they_change_the_verdict_only_when_the_surveyor_says_so():
    assert stated(SLF, 0.2, 2.8).verdict == "pass"
    assert stated(SLF, 0.2, 2.8, terms={"mandatory": [SLF]}).verdict == "fail"
    assert stated(SLF, 1.4, 1.6, terms={"mandatory": [SLF]}).verdict == "pass"
    assert stated(SLF, None, None, terms={"mandatory": [SLF]}).verdict == "incomplete"
    added = stated(SLF, 1.4, 1.6, terms={"mandatory": ["sgisc.surf_riding"]}, vessel={"lpp": 100, "service_speed": 20})
    assert (added.verdict, added.conditions[0].wave_modes[0].outcome) == ("fail", "needs_more")


def test_they_are_applied_where_a_condition_has_waves():
    data = sample("coaster") | {"rule_sets": None}
    data["conditions"][0]["waves"] = {}
    first, second = assess(data).conditions[:2]
    assert (len(first.wave_modes), len(second.wave_modes), first.status) == (5, 0, "pass")
