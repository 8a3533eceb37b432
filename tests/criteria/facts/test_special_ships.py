"""Docks, dredgers and anchor handlers are held to what they are, and not to their labels."""

from math import atan, cos, radians, sin, tan

import pytest
from pytest import approx
from scipy.optimize import brentq

import criteria
from criteria.audit import standard_conditions
from criteria.booklet.shapes import Shape, Shapes
from tests.booklets import D, L, box_gz, box_mass, criterion
from tests.criteria.facts.barges import assumed, barge, checked, doubted, ship_of, weight
from tests.meshes import prism

WALLS = [(-10, 0), (10, 0), (10, 10), (8, 10), (8, 3), (-8, 3), (-8, 10), (-10, 10)]


def standard(result):
    return next(scope.status for scope in result.scopes if scope.id == "standard_conditions")


def dock(*stages, pontoon=3.0, depth=10.0, vcg=3.0):
    """A pontoon 20 m wide and 3 m deep, with walls 2 m wide up to 10 m. Each stage is a state and a draught."""
    conditions = []
    for state, draught in stages:
        mass = 1.025 * L * (20 * min(draught, 3) + 4 * max(draught - 3, 0))
        conditions.append({"dock": {"state": state, "pontoon_depth": pontoon}, "weights": [weight(mass - 1230, vcg)]})
    data = barge(*conditions, vessel={"type": "floating_dock", "breadth": 20, "depth": depth})
    booklet = criteria.Booklet.from_data(data | {"lightship": {"mass": 1230, "lcg": L / 2, "vcg": 3}})
    return criteria.assess(booklet.with_shapes(Shapes(hull=Shape.of(prism(WALLS))), [], []))


@pytest.mark.parametrize(
    ("awash", "pontoon", "status"),
    [(3.05, 3, "pass"), (2.95, 3, "incomplete"), (2.95, 2.8, "incomplete"), (3.6, 3, "incomplete")],
)
def test_a_dock_owes_a_condition_with_her_pontoon_just_under_water(awash, pontoon, status):
    stages = [("submerged", 8), ("passing", 4.5), ("passing", awash), ("rated_load", 2.4), ("maximum_load", 2.5)]
    result = dock(*stages, pontoon=pontoon)
    assert (standard(result), doubted(result)) == (status, [])
    assert "dock.service" in assumed(result)


def test_a_dock_awash_stands_on_her_walls_alone():
    km = (3600 * 1.5 + 12 * 3.025 + 2 * L * (2**3 / 12 + 2 * 9**2)) / 3612
    kg = 9 - 6 * 1230 / (1.025 * 3612)
    assert dock(("passing", 3.05), vcg=9).conditions[0].gm == approx(km - kg, abs=1e-4)


def test_a_docks_freeboards_are_from_the_decks_of_her_hull():
    result = dock(("rated_load", 2.9), ("submerged", 9.5), pontoon=3.5, depth=11)
    lifted, submerged = result.conditions
    assert criterion(lifted, "pontoon_freeboard").attained == approx(0.1, abs=1e-3)
    assert criterion(submerged, "wall_freeboard").attained == approx(0.5, abs=1e-3)
    assert set(doubted(result)) == {"depth", "dock.pontoon_depth"}


HOPPER = {"name": "Hopper", "kind": "dry_cargo", "box": {"x": [20, 40], "y": [-3, 3], "z": [4, D]}}
VOLUME, LIGHT = 20 * 6 * (D - 4), 4.0
MARK = LIGHT + 1.6 * VOLUME / box_mass(1)


def hopper(cargo, density, percent=100, **more):
    edge = [{"x": x, "y": 3, "z": D} for x in (20, 40)]
    return {"name": "Hopper", "cargo": cargo, "density": density, "percent": percent, "spill_edge": edge} | more


def dredger(*conditions, **more):
    vessel = {"type": "dredger", "summer_draught": MARK, "dredging_draught": MARK}
    return barge(*conditions, draught=LIGHT, kg=1, vessel=vessel, spaces=[HOPPER], **more)


@pytest.mark.parametrize(("share", "status"), [(1, "pass"), (0.3, "incomplete")])
def test_a_dredgers_conditions_count_only_when_she_is_loaded(share, status):
    def loaded(cargo, density, **more):
        return {"hopper": hopper(cargo, density, share * min(100, 160 / density)), **more}

    cargoes = ("liquid", "solid", "open_to_sea")
    conditions = [loaded(cargo, 1.6, stage=stage) for cargo in cargoes for stage in ("departure", "arrival")]
    conditions += [loaded("liquid", density) for density in (1.0, 1.2, 1.4, 1.8, 2.0)]
    conditions += [loaded("solid", density) for density in (1.8, 2.0, 2.2)]
    _, absent, _ = standard_conditions.absent(ship_of(dredger(*conditions)).facts)
    assert len(absent) == (0 if status == "pass" else 4 + 6 + 5)


def test_a_little_liquid_does_not_meet_a_dredgers_weather_criterion():
    result = checked(dredger({"hopper": hopper("liquid", 1.0, 30)}))
    assert [entry.status for entry in result.due if entry.rule_set == "is2008.weather"] == ["incomplete"]


def test_only_a_solid_cargo_is_discharged_unevenly():
    result = checked(dredger({"hopper": hopper("open_to_sea", 1.0, uneven_discharge=True)}))
    assert doubted(result) == ["hopper.uneven_discharge"]
    assert criterion(result.conditions[0], "gm").status == "pass"


@pytest.mark.parametrize("tcg", [0.1, -0.1])
def test_an_uneven_discharge_adds_to_her_list(tcg):
    data = dredger({"hopper": hopper("solid", 1.9, 50, uneven_discharge=True)})
    data["lightship"]["tcg"] = tcg
    [condition] = checked(data).conditions
    cargo = 1.9 * VOLUME / 2
    moment = 0.1 * box_mass(LIGHT) + 0.2 * cargo * 1.5
    assert abs(condition.tcg) == approx(moment / (box_mass(LIGHT) + 0.8 * cargo))


def test_a_hopper_spills_over_its_own_rim():
    aloft = hopper("liquid", 1.2, spill_edge=[{"x": 30, "y": 0, "z": D + 5}])
    sound, flattered = (checked(dredger({"hopper": each})) for each in (hopper("liquid", 1.2), aloft))
    assert (doubted(sound), doubted(flattered)) == ([], ["hopper.spill_edge"])
    assert flattered.conditions[0].gz.lever[30] == approx(sound.conditions[0].gz.lever[30])


def test_a_dredgers_limit_curve_has_the_weather_criterion_whichever_cargo_comes_first():
    conditions = [{"hopper": hopper(cargo, 1.6)} for cargo in ("solid", "liquid")]
    result = checked(dredger(*conditions, limiting_kg={"draughts": [round(MARK, 2)]}))
    assert any(each.id.startswith("is2008.weather") for each in result.limiting_kg[0].criteria)
    assert any("solid spoil" in each.message for each in result.assumptions)


WIRE = {"tension": 2000, "wire_angle": 30, "design_tension": 3000, "bollard_pull": 2000, "pin_height": 11}
WIRE |= {"pin_offset": 1, "pin_to_stern": 2, "stern": {"x": 0, "z": D}}


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({}, []),
        ({"bollard_pull": 190}, ["bollard_pull"]),
        ({"pin_height": 1}, ["pin_height"]),
        ({"stern": {"x": 0, "z": 0}}, ["stern"]),
        ({"stern": {"x": 30, "z": D}}, ["stern"]),
    ],
)
def test_a_wire_that_no_ship_could_have_is_named(change, named):
    facts = ship_of(barge({"anchor_handling": WIRE | change})).facts
    assert [each.quantity for each in facts.conditions[0].notes.findings] == [f"anchor_handling.{n}" for n in named]


def test_she_pulls_as_hard_on_a_wire_as_on_a_tow():
    points = {"towing_point": {"x": 20, "z": D + 1}, "propeller": {"x": 2, "z": 1}}
    tow = {"bollard_pull": 2000, "propulsion": "conventional", **points}
    result = checked(barge({"anchor_handling": WIRE | {"bollard_pull": 300}, "towing": tow}))
    assert doubted(result) == ["anchor_handling.bollard_pull"]
    assert criterion(result.conditions[0], "anchor_handling.heel").status == "fail"


def test_the_limiting_kg_under_a_wire():
    wire = WIRE | {"tension": 800, "stern": {"x": L / 2, "z": D}}  # amidships, so that she does not trim
    grid = {"draughts": [6], "rule_sets": ["is2008.anchor_handling"]}
    y, across = 1 + 2 * tan(radians(30)), 11 * sin(radians(30))
    beta = atan(y / across)
    load = 800 * sin(beta) / 9.81
    mass = box_mass(6) + load
    arm = 800 * (across * cos(beta) + y * sin(beta)) / 9.81 / mass
    limit = brentq(lambda kg: box_gz(mass / box_mass(1), (kg * box_mass(6) + load * D) / mass, 15, arm), 0, 6)
    assert checked(barge({"anchor_handling": wire}, limiting_kg=grid)).limiting_kg[0].kg == approx(limit, abs=1e-3)
