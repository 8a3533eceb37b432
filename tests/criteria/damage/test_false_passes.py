"""Each kind of false pass that was once proved, beside a sound ship that differs in that alone.

A box that is flooded amidships from side to side floats as a shorter box does, so `Section` gives her levers.
"""

from math import atan, degrees, radians, sin

import numpy as np
import pytest
from pytest import approx

import criteria
from tests.booklets import BARGE, RHO, assess, criterion, findings
from tests.criteria.damage.barges import barge, booklet_of, first_case, in_full, opening, voids
from tests.criteria.damage.test_generation import sets_of
from tests.criteria.damage.test_index import subdivided
from tests.hunt.section import Section
from tests.meshes import box, read
from tests.ships.subdivided import pair, space, weight


def checked(folder, data):
    return criteria.assess(booklet_of(folder, data))


def warned(result):
    return {each.quantity for each in findings(result, "facts.contradicted")}


def levers(size, draught, kg, lost, heels):
    """`lost` is the flooded length times its permeability."""
    length, breadth, depth = size
    section = Section(breadth, depth)
    return np.array([section.kn(draught * length / (length - lost), heel) - kg * sin(radians(heel)) for heel in heels])


@pytest.mark.parametrize(("permeability", "kind"), [(None, "void"), (0.0, "void"), (0.5, "ballast")])
def test_her_levers_are_those_of_the_rules_permeability(tmp_path, permeability, kind):
    spaces, size = voids(0, 44, 66, 110, kind=kind, permeability=permeability), (110, 18, 9)
    found = in_full(tmp_path, barge(spaces, ["V2"], size=size, draught=6.4, kg=6.6))
    heels = np.arange(0.1, 40, 0.1)
    expected = levers(size, 6.4, 6.6, 0.95 * 22, heels)
    assert criterion(found, "gz_max").attained == approx(expected[heels <= 20].max(), abs=1e-3)
    assert criterion(found, "range").attained == approx(heels[expected > 0].max(), abs=0.15)


@pytest.mark.parametrize(("length", "warns"), [(5.8, False), (6.2, True)])
def test_a_store_of_over_a_tenth_of_her_hull_is_questioned(tmp_path, length, warns):
    spaces = [space("Store", "stores", (0, length)), *voids(length, 30, 60)]
    assert bool(findings(checked(tmp_path, barge(spaces, rules="osv.damage")), "damage.large_stores")) == warns


@pytest.mark.parametrize(("lpp", "stated", "breached"), [(154, 148, True), (150.5, 149.5, False), (149, 144, False)])
def test_a_short_stated_length_does_not_spare_her_bulkheads(tmp_path, lpp, stated, breached):
    vessel = {"type": "oil_tanker", "load_line_length": stated, "deadweight": 15_000}
    data = barge(voids(0, 50, 100, lpp), size=(lpp, 24, 14), vessel=vessel)
    assert ({"V1", "V2"} in sets_of(tmp_path, data, "side")) == breached


@pytest.mark.parametrize(("stated", "reached"), [(17.6, True), (19.9, False)])
def test_the_damage_goes_a_fifth_of_her_real_breadth(tmp_path, stated, reached):
    """Her hull is 20 m broad, and the wings 3.99 m. A stated breadth within 1 % stands."""
    spaces = [space("Hold", "void", (0, 100), (-6.01, 6.01)), *pair("Wing", "void", (0, 100), (6.01, 99))]
    data = barge(spaces, rules="loadline.damage", size=(100, 20, 14), vessel={"breadth": stated})
    result = criteria.assess(read(tmp_path, data, box((0, 100), (-10, 10), (0, 14))))
    assert any("Hold" in case.spaces for case in result.conditions[0].damage) == reached
    assert ("breadth" in warned(result)) == reached


@pytest.mark.parametrize(("persons", "required"), [(100, 0.28), (101, 0.722), (758, 0.1 + 0.66923)])
def test_a_cargo_ship_with_too_many_for_a_crew_meets_the_index_of_a_passenger_ship(tmp_path, persons, required):
    result = checked(tmp_path, subdivided(voids(0, 30, 60), damage={"persons": persons}))
    assert result.subdivision.required == approx(required, abs=0.004)
    assert ("persons" in warned(result)) == (persons > 100)


@pytest.mark.parametrize(("kind", "rules"), [("passenger", "solas2020.index"), ("special_purpose", "sps.index")])
@pytest.mark.parametrize(("hold", "lever", "wanted"), [("ro_ro", 0.20, 20), ("void", 0.12, 16)])
def test_a_flooded_ro_ro_space_asks_more_whatever_she_is_called(tmp_path, kind, rules, hold, lever, wanted):
    spaces = [*voids(0, 25), space("Hold", hold, (25, 35), z=(0, 99)) | {"permeability": 0.95}]
    vents = [opening(f"Vent {y}", 30, y, 8.6) for y in (-6, 6)]
    people = {"persons": 20, "survival_craft_moment": 0}
    data = subdivided([*spaces, space("Bow", "void", (35, 60))], 0.6, rules, vessel={"type": kind}, damage=people)
    index = checked(tmp_path, data | {"openings": vents}).subdivision
    dips = degrees(atan((8.6 - 6 * 60 / 50.5) / 6))
    [gz] = levers((60, 12, 14), 6, 5 - 0.6, 9.5, [dips])
    [case] = [each for each in index.cases if each.name == "2-2"]
    assert case.s["deepest"] == approx((min(gz / lever, 1) * dips / wanted) ** 0.25, abs=2e-3)


def test_the_index_takes_the_wind_of_a_conditions_own_profile(tmp_path):
    tall = {"wind_profile": [[0, 0], [60, 0], [60, 60], [0, 60]]}
    vents = [opening(f"Vent {y}", 30, y, 9) for y in (-6, 6)]
    data = subdivided(voids(0, 25, 35, 60), 0.3, vessel={"type": "passenger"}, condition=tall, openings=vents)
    index = checked(tmp_path, data | {"damage": {"persons": 20, "survival_craft_moment": 0}}).subdivision
    [gz] = levers((60, 12, 14), 6, 5 - 0.3, 9.5, [degrees(atan((9 - 6 * 60 / 50.5) / 6))])
    wind = 120 * (60 * 54) * (33 - 3) / 9806
    [case] = [each for each in index.cases if each.name == "2-2"]
    assert case.s["deepest"] == approx((gz - 0.04) * RHO * 60 * 12 * 6 / wind, abs=3e-3)


def declaring(summer=6.0, **declared):
    stated = subdivided([], subdivision={"declared": declared})["subdivision"]
    vessel = BARGE | {"lpp": 120, "summer_draught": summer}  # R = 1 − 128/272 = 0.529
    return assess({"format": 1, "vessel": vessel, "conditions": [{"name": "Any"}], "subdivision": stated})


@pytest.mark.parametrize("attained", [None, 0.6])
@pytest.mark.parametrize(("light", "short"), [(0.63, True), (0.66, False)])
def test_declared_partial_indices_must_add_up_to_r(attained, light, short):
    result = declaring(attained=attained, deepest=0.45, partial=0.55, light=light)  # 0.526 or 0.532
    assert bool(findings(result, "subdivision.declared_short")) == short
    assert bool(findings(result, "subdivision.declared_sum")) == bool(attained and not short)


@pytest.mark.parametrize(("summer", "too_light"), [(6.01, False), (6.5, True)])
def test_a_declared_index_is_for_her_summer_draught(summer, too_light):
    assert bool(findings(declaring(summer, attained=0.6), "subdivision.draught")) == too_light


def with_one_tank(length, **more):
    tank = [space("Tank", "liquid_cargo", (30 - length / 2, 30 + length / 2))]
    limits = [{"draught": 2, "gm": 0.2}, {"draught": 8, "gm": 0.2}]
    return barge(tank, vessel={"summer_draught": None}, damage={"limits": limits}, **more)


@pytest.mark.parametrize(("length", "verdict"), [(6, "pass"), (40, "fail")])
def test_beside_a_limit_curve_her_tanks_are_flooded_though_she_has_no_marks(tmp_path, length, verdict):
    assert checked(tmp_path, with_one_tank(length, kg=3)).verdict == verdict  # 40 m would float her at 16.4 m


def test_a_condition_whose_tanks_cannot_be_flooded_says_so(tmp_path):
    totals = {"declared": {"displacement": 5000, "lcg": 30, "vcg": 3}}
    [finding] = findings(checked(tmp_path, with_one_tank(40, condition=totals)), "damage.not_flooded")
    assert "has no weights" in finding.message


@pytest.mark.parametrize(("height", "status"), [(2.0, "pass"), (5.3, "fail")])
def test_a_deep_tank_is_no_double_bottom(tmp_path, height, status):
    """The partial draught is 5.2 m. With 20 m of deep tanks open she floats at 7.7 m, over the hatch."""
    tanks = [space(f"Tank {x}", "ballast", (x, x + 10), z=(0, height)) for x in range(0, 60, 10)]
    spaces = [*tanks, *(space(f"Hold {x}", "dry_cargo", (x, x + 10), z=(height, 99)) for x in range(0, 60, 10))]
    data = subdivided(spaces, openings=[opening("Hatch", 30, 0, 7.3, kind="weathertight")])
    assert criterion(checked(tmp_path, data).subdivision, "bottom").status == status


@pytest.mark.parametrize(("short", "joined"), [(5.9, True), (6.1, False)])
def test_close_bulkheads_count_as_one_under_two_compartments(tmp_path, short, joined):
    data = barge(voids(0, 25, 45, 45 + short, 75, 100), rules="solas90.passenger", size=(100, 20, 14))
    found = sets_of(tmp_path, data | {"damage": {"compartments": 2}})  # the damage is 6 m long
    assert ({"V2", "V3", "V4"} in found, {"V1", "V2", "V3"} in found) == (joined, joined)


@pytest.mark.parametrize(("lightship", "raked"), [(13_300, False), (12_700, True)])
def test_raking_goes_by_the_deadweight_at_her_marks(tmp_path, lightship, raked):
    data = barge(voids(*range(0, 181, 20)), size=(180, 30, 14), vessel={"type": "oil_tanker", "deadweight": 19_950})
    data["lightship"]["mass"] = lightship  # she displaces 33,210 t
    assert ({"V6", "V7", "V8", "V9"} in sets_of(tmp_path, data)) == raked


@pytest.mark.parametrize(("name", "excused"), [("Ballast water", True), ("Steel coils", False)])
def test_cargo_is_not_ballast_for_being_called_so(tmp_path, name, excused):
    data = barge(voids(0, 30, 60), ["V1"], vessel={"summer_draught": 9})
    data["conditions"] = [
        {"name": "Light", "load": "ballast", "weights": [weight(name, 600, 30, 4)]},
        {"name": "Laden", "weights": [weight("Cargo", 2000, 30, 4)]},
    ]
    assert (checked(tmp_path, data).conditions[0].damage == []) == excused


def test_zones_in_open_water_and_a_stated_trim_earn_nothing(tmp_path):
    spaces, door = voids(0, 15, 30, 45, 60), [opening("Door", 0, 0, 9)]
    honest = checked(tmp_path, subdivided(spaces, openings=door)).subdivision
    flattering = {"zones": [-45, 0, 15, 30, 45, 60, 80], "deepest": {"draught": 6, "gm": 2, "trim": -5}}
    index = checked(tmp_path, subdivided(spaces, subdivision=flattering, openings=door)).subdivision
    assert (index.zones, index.required) == (honest.zones, honest.required)
    assert [each.attained for each in index.trims] == approx([honest.attained])


@pytest.mark.parametrize(("height", "status"), [(9.3, "fail"), (9.5, "pass")])
def test_a_tanker_needs_twenty_degrees_to_her_opening(tmp_path, height, status):
    """She floats at 7.13 m, so 20° puts the water at 9.31 m on her side."""
    data = barge(voids(0, 25, 35, 60), ["V2"], kg=3, openings=[opening("Intake", 30, -6, height)])
    data["lightship"]["tcg"] = 0.0003
    assert criterion(first_case(checked(tmp_path, data)), "range").status == status
