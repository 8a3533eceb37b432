"""Her stage, her load, her cargo and her work."""

import pytest
from pytest import approx

from tests.booklets import D, L, box_mass, box_tank, criterion, findings
from tests.criteria.facts.barges import applied, assumed, barge, checked, doubted, ship_of, weight

FUEL = [box_tank("Bunker", "fuel", 20, 4, 1.5), box_tank("Day tank", "fuel", 2, 2, 1)]
LOGS = {"weights": [weight(900, D + 2, "Logs"), weight(90, D + 2, "Water"), weight(800)], "timber": {"cargo": "Logs"}}
LOGS["wind"] = {"area": 700, "height": 12}
STOW = {"x": [5, 55], "y": [-6, 6], "z": [D, D + 4]}
TOW = {
    "bollard_pull": 300,
    "propulsion": "conventional",
    "towing_point": {"x": 20, "z": 15},
    "propeller": {"x": 2, "z": 1},
}


def fuel(bunker):
    return [{"name": "Bunker", "density": 0.9, "volume": bunker}, {"name": "Day tank", "density": 0.9, "percent": 100}]


def absorbed(result):
    return sum(item.mass for item in result.conditions[0].loading if item.kind == "allowance")


@pytest.mark.parametrize(
    ("bunker", "labels", "stage", "doubts"),
    [
        (20, {}, "arrival", []),  # 24 of 124 m³, though the tanks' mean filling is 58 %
        (21, {}, None, []),
        (82, {}, None, []),
        (83, {}, "departure", []),
        (50, {"name": "Kalkış"}, "departure", []),
        (12, {"stage": "departure"}, None, ["stage"]),
        (110, {"name": "Arrival"}, None, ["stage"]),
        (50, {"name": "Arrival", "stage": "departure"}, None, ["stage"]),
        (12, {"name": "100 % cargo"}, "arrival", []),
    ],
)
def test_her_stage_follows_her_fuel_and_only_a_sure_departure_spares_the_timber(bunker, labels, stage, doubts):
    data = barge(LOGS | {"tanks": fuel(bunker)} | labels, spaces=FUEL)
    result = checked(data)
    assert (ship_of(data).facts.conditions[0].stage, doubted(result)) == (stage, doubts)
    assert absorbed(result) == (0 if stage == "departure" else 90)


@pytest.mark.parametrize(("named", "added"), [("Water", 0), ("Cargo", 90), ("Logs", 90)])
def test_the_absorbed_water_is_a_small_weight_at_the_timbers_height(named, added):
    result = checked(barge(LOGS | {"timber": {"cargo": "Logs", "absorbed_in": named}}))
    assert (absorbed(result), doubted(result)) == (added, ["timber.absorbed_in"] * bool(added))


@pytest.mark.parametrize(
    ("mass", "stow", "fits"),
    [
        (481, {}, True),
        (479, {}, False),
        (900, {"y": [-5.52, 6]}, True),
        (900, {"y": [-5.5, 6]}, False),
        (900, {"x": [20, 39]}, False),
        (900, {"x": [-10, 55]}, False),
    ],
)
def test_the_scope_of_the_timber_criteria(mass, stow, fits):
    logs = {"weights": [weight(mass, D + 2, "Logs")], "timber": {"cargo": "Logs", "stow": STOW | stow}}
    result = checked(barge(logs, wind_profile=None), enforce=True, alternatives=["is2008.timber"])
    assert ("is2008.general" not in applied(result), doubted(result)) == (fits, [] if fits else ["timber"])


def test_listing_the_timber_criteria_puts_no_timber_on_deck():
    result = checked(barge(rule_sets=["is2008.timber", "is2008.weather"]))
    assert "is2008.general" in applied(result) and findings(result, "rules.not_fitting")


def test_a_token_of_timber_earns_no_timber_load_line():
    logs = {"weights": [weight(20, D + 1, "Logs")], "timber": {"cargo": "Logs"}}
    assert findings(checked(barge(logs, vessel={"summer_draught": 5.9, "timber_draught": 6.5})), "condition.overloaded")


@pytest.mark.parametrize(
    ("load", "aboard", "stands"),
    [
        ("lightship", {"weights": [weight(0.019 * box_mass(6))]}, True),
        ("lightship", {"weights": [weight(0.021 * box_mass(6))]}, False),
        ("docking", {"weights": [weight(10)], "passengers": {"count": 100, "shift": 3}}, False),
        ("ballast", {"weights": [weight(2000, name="Ballast, all tanks")]}, True),
        ("ballast", {"weights": [weight(2000)]}, False),
        ("ballast", {"weights": [weight(box_mass(3.8), name="Ballast, all tanks")]}, False),
    ],
)
def test_a_light_condition_must_be_light(load, aboard, stands):
    data = barge({"load": load, **aboard}, {}, vessel={"summer_draught": 10})
    assert (ship_of(data).facts.conditions[0].load, doubted(checked(data))) == (
        (load, []) if stands else (None, ["load"])
    )


def test_not_every_condition_is_in_port():
    result = checked(barge({"stage": "port"}, vessel={"type": "tanker"}, rule_sets=["marpol.intact"]))
    assert criterion(result.conditions[0], "area_0_30").status == "pass" and doubted(result) == ["stage"]


def laden(stage, mass=1500, **work):
    return {"stage": stage, "weights": [weight(mass)], **work}


def test_towing_stated_at_departure_is_applied_at_arrival():
    result = checked(barge(laden("departure", towing=TOW), laden("arrival", 1400)))
    lever = criterion(result.conditions[1], "self_tripping").working["lever"]
    assert lever == approx(300 * 0.5 * 14 / (9.81 * (box_mass(6) + 1400)))
    assert "towing.carried_over" in assumed(result)


@pytest.mark.parametrize(("kind", "tows"), [("tug", True), ("supply", False)])
def test_once_both_stages_are_stated_only_a_tug_tows_in_her_other_conditions(kind, tows):
    conditions = laden("departure", towing=TOW), laden("arrival", towing=TOW), laden("arrival", 150)
    result = checked(barge(*conditions, vessel={"type": kind}))
    assert ("is2008.towing" in applied(result, 2), "towing.not_here" in assumed(result)) == (tows, not tows)


def test_the_same_escort_moment_heels_a_lighter_ship_further():
    result = checked(barge(laden("departure", escort={"heeling_lever": 0.1}), laden("arrival", 1000)))
    lever = criterion(result.conditions[1], "area_ratio_20").working["lever"]
    assert lever == approx(0.1 * (box_mass(6) + 1500) / (box_mass(6) + 1000))


def test_a_lift_stated_at_departure_is_owed_at_arrival():
    lift = {"hook_load": 5, "hook": {"x": L / 2, "y": 8, "z": 20}, "appliance_heel": 5, "sheltered": True}
    result = checked(barge(laden("departure", lifting=lift), laden("arrival")))
    assert ([each.status for each in result.conditions], len(findings(result, "work.missing"))) == (
        ["pass", "incomplete"],
        1,
    )


@pytest.mark.parametrize(("radius", "used"), [(6, 6), (6.1, 0)])
def test_a_hook_cannot_swing_beyond_her_side(radius, used):
    data = barge({"towing": TOW | {"hook_radius": radius}})
    assert ship_of(data).facts.conditions[0].towing.hook_radius == used
    assert doubted(checked(data)) == ([] if used else ["towing.hook_radius"])


def test_the_same_timber_at_arrival_absorbs_its_water_though_it_is_not_marked():
    result = checked(barge({"stage": "arrival", "weights": LOGS["weights"]}, LOGS | {"stage": "departure"}))
    assert absorbed(result) == 90 and "timber.carried_over" in assumed(result)


@pytest.mark.parametrize(("mass", "is_grain"), [(1490, True), (1480, False)])
def test_the_same_cargo_at_arrival_is_grain_too(mass, is_grain):
    grain = {"volumetric_heeling_moment": 100, "stowage_factor": 1.3}
    assert ("grain" in applied(checked(barge(laden("departure", grain=grain), laden("arrival", mass))), 1)) == is_grain


def test_a_day_tank_alone_does_not_tell_her_stage():
    day_tank = {"name": "Timber, 10 % stores", "tanks": fuel(0)[1:]}
    assert absorbed(checked(barge(LOGS | day_tank, spaces=FUEL[1:]))) == 90


def test_a_name_does_not_put_a_tug_in_dock():
    conditions = laden("departure", towing=TOW), laden("arrival", 100) | {"name": "Docking assistance"}
    assert "is2008.towing" in applied(checked(barge(*conditions, vessel={"type": "tug"})), 1)


@pytest.mark.parametrize(("stated", "used"), [(270, 270), (269, 300)])
def test_her_bollard_pull_is_the_same_in_every_condition(stated, used):
    data = barge(laden("departure", towing=TOW), laden("arrival", towing=TOW | {"bollard_pull": stated}))
    assert ship_of(data).facts.conditions[1].towing.bollard_pull == used


def test_timber_may_take_her_past_her_summer_deadweight():
    vessel = {"summer_draught": 7, "timber_draught": 8.5, "deadweight": box_mass(1)}
    assert doubted(checked(barge(LOGS, vessel=vessel))) == []
