"""Rules and allowances that change what is aboard, on a wall-sided box whose levers are known in closed form."""

from math import acos, atan, cos, degrees, radians, sin, tan

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import criteria
from tests.booklets import B, D, L, box_gz, box_mass, criterion
from tests.criteria.rules.limits import on_both_sides
from tests.meshes import hull_barge, read

VENTS = [{"name": f"Vent {y}", "x": 30, "y": y, "z": 6 + 5 * tan(radians(40))} for y in (5, -5)]
PROFILE = [[0, 0], [L, 0], [L, D], [0, D]]


@pytest.fixture
def run(tmp_path):
    shapes = read(tmp_path, hull_barge()).shapes

    def assess(rule_set, draught=6.0, kg=4.0, tcg=0.0, vessel=None, more=None, terms=None, **condition):
        data = hull_barge(draught, kg, tcg, condition, rule_sets=[rule_set], wind_profile=PROFILE, **(more or {}))
        data["vessel"] |= vessel or {}
        booklet = criteria.Booklet.from_data(data)
        return criteria.assess(booklet.with_shapes(shapes, booklet.spaces, booklet.openings), terms=terms)

    return assess


def area(lever, start, end):
    return radians(quad(lever, start, end)[0])


def added(result):
    return [(item.mass, item.vcg) for item in result.conditions[0].loading if item.kind == "allowance"]


LOGS = {
    "weights": [{"name": "Logs", "mass": 300, "lcg": 30, "vcg": 15}, {"name": "Wet", "mass": 10, "lcg": 30, "vcg": 15}]
}


@pytest.mark.parametrize(
    ("stage", "timber", "water"),
    [("departure", {}, []), ("arrival", {}, [(30, 15)]), (None, {"absorbed_in": "Wet"}, [(20, 15)])],
)
def test_timber_takes_up_water(run, stage, timber, water):
    assert added(run("is2008.timber", stage=stage, timber={"cargo": "Logs", **timber}, **LOGS)) == water


def test_three_quarters_of_a_timber_stow_is_buoyant(run):
    """With her deck just awash, the low side's wedge is all timber."""
    timber = {"cargo": "Logs", "stow": {"x": [0, L], "y": [-6, 6], "z": [D - 1, D + 6]}}
    logs, granted = [{"name": "Logs", "mass": 1500, "lcg": 30, "vcg": 17}], criteria.Terms(credits=["timber_buoyancy"])
    draught = D - 0.5 - 1500 / box_mass(1)
    [condition] = run(
        "is2008.timber", draught, terms=granted, stage="departure", timber=timber, weights=logs
    ).conditions
    y, z = np.meshgrid(np.arange(-5.995, 6, 0.01), np.arange(0.005, D + 6, 0.01))
    height, share = y * sin(radians(25)) + z * cos(radians(25)), np.where(z < D, 1, 0.75)
    order = np.argsort(height.ravel())
    wet = order[: np.searchsorted(np.cumsum(share.ravel()[order]), B * (D - 0.5) * 1e4)]
    yb, zb = (np.average(values.ravel()[wet], weights=share.ravel()[wet]) for values in (y, z))
    assert condition.gz.lever[25] == approx(-yb * cos(radians(25)) + (zb - condition.vcg) * sin(radians(25)), abs=5e-4)


def test_ice(run):
    found = added(run("is2008.general", icing={"deck_area": 700, "lcg": 30, "vcg": 14}))
    assert found == [approx((21, 14)), approx((2 * 0.0075 * 480 * 1.05, 10 * 1.1 / 1.05))]


@pytest.mark.parametrize(("freeboard", "share"), [(0.8, 0.3), (1.35, 0.2), (1.9, 0.1)])
def test_water_in_deck_pipes(run, freeboard, share):
    water = share * 200 * 1.025
    found = added(
        run("is2008.supply", D - freeboard - water / box_mass(1), pipes={"volume": 200, "lcg": 30, "vcg": 15})
    )
    assert found == [approx((water, 15), abs=0.01)]


WIRE = {
    "wire_angle": 30,
    "design_tension": 9000,
    "bollard_pull": 9000,
    "pin_height": 6,
    "pin_offset": 1,
    "pin_to_stern": 2,
}
WIRE["stern"] = {"x": 30, "z": 8}  # amidships, so that she does not trim


def pulled(tension, kg):
    """Her residual lever and her GZ, the pull bringing her to 6 m."""
    y = 1 + 2 * tan(radians(30))
    beta = atan(y / 3)
    load, arm = tension * sin(beta) / 9.81, tension * (3 * cos(beta) + y * sin(beta)) / 9.81 / box_mass(6)
    light = {"draught": 6 - load / box_mass(1), "kg": (kg * box_mass(6) - load * 8) / (box_mass(6) - load)}
    return light, lambda heel: box_gz(6, kg, heel, arm)


def anchor(run, key, tension, kg=4.0, flooding=40, **more):
    vents = [{**vent, "z": 6 + 5 * tan(radians(flooding))} for vent in VENTS]
    result = run(
        "is2008.anchor_handling",
        **pulled(tension, kg)[0],
        more={"openings": vents},
        anchor_handling=WIRE | {"tension": tension},
        **more,
    )
    return criterion(result.conditions[0], key)


def test_anchor_handling(run):
    residual = pulled(1500, 4)[1]
    heel = brentq(residual, 0, 40)
    on_both_sides(
        lambda a: anchor(run, "residual_area", 1500, flooding=brentq(lambda f: area(residual, heel, f) - a, heel, 44)),
        0.07,
    )
    on_both_sides(
        lambda gz: anchor(run, "residual_gz", 1500, flooding=brentq(lambda f: residual(f) - gz, heel, 44)), 0.2
    )
    on_both_sides(lambda h: anchor(run, "heel", brentq(lambda t: pulled(t, 4)[1](h), 1, 9000)), 15, "max")
    on_both_sides(lambda t: anchor(run, "tension", t), 9000, "max")
    half = brentq(lambda h: box_gz(6, 4, h) - box_gz(6, 4, 20) / 2, 0, 20)
    assert anchor(run, "heel", 1500, flooding=20).required == approx(half, abs=1e-3)


def test_the_wire_dips_when_it_pulls_harder_than_she_can(run):
    [condition] = run(
        "is2008.anchor_handling", anchor_handling=WIRE | {"tension": 2000, "bollard_pull": 500}
    ).conditions
    assert criterion(condition, "heel").working["beta"] == approx(degrees(acos(750 / (2000 * cos(radians(30))))))


def test_the_stern_under_the_wire_and_the_table_of_tensions(run):
    def find(freeboard):
        edge = {"deck_edge": [[x, 6, 6 + freeboard] for x in (0, L)]}
        return run("is2008.anchor_handling", **pulled(1500, 4)[0], more=edge, anchor_handling=WIRE | {"tension": 1500})

    on_both_sides(lambda f: criterion(find(f).conditions[0], "stern_freeboard"), 0.3)
    light, _ = pulled(1500, 4)

    def at_15(tension):
        y = 1 + 2 * tan(radians(30))
        load = tension * sin(atan(y / 3)) / 9.81
        mass = box_mass(light["draught"]) + load
        kg = (box_mass(light["draught"]) * light["kg"] + 8 * load) / mass
        return box_gz(mass / box_mass(1), kg, 15, tension * (9 + y * y) ** 0.5 / 9.81 / mass)

    rows = {row[0]: row[1:] for row in find(8).tables[0].rows}
    assert rows[30] == [approx(brentq(at_15, 1, 9000) - 23, abs=24), "Wire heel"]
    assert [row[0] for row in rows.values()] == sorted((row[0] for row in rows.values()), reverse=True)


def lift(run, key, net_tcg, counter=0.0, flooding=40, deck=D, kg=4.2, **lifting):
    """100 t on a hook 20 m up brings her to 6 m with this KG, and G this far to starboard."""
    mass = box_mass(6)
    hook = {"x": 30, "y": -(net_tcg + counter) * mass / 100, "z": 20}
    more = {"openings": [{**v, "z": 6 + 5 * tan(radians(flooding))} for v in VENTS], "deck_edge": [[30, 6, deck]]}
    light = {
        "draught": 6 - 100 / box_mass(1),
        "kg": (kg * mass - 2000) / (mass - 100),
        "tcg": counter * mass / (mass - 100),
    }
    lifting = {"hook_load": 100, "hook": hook, "appliance_heel": 12, **lifting}
    return criterion(run("is2008.lifting", **light, more=more, lifting=lifting).conditions[0], key)


def tcg_for(heel):
    return box_gz(6, 4.2, heel) / cos(radians(heel))


@pytest.mark.parametrize(("method", "limit"), [("ordinary", 12), ("alternative", 10)])
def test_heel_under_a_lift(run, method, limit):
    on_both_sides(lambda heel: lift(run, "heel", tcg_for(heel), method=method), limit, "max")


@pytest.mark.parametrize(
    ("lifting", "limit"), [({"sheltered": True}, 0.5), ({"wave_height": 1}, 1.0), ({"wave_height": 2}, 1.5)]
)
def test_freeboard_under_a_lift(run, lifting, limit):
    on_both_sides(
        lambda f: lift(run, "freeboard", tcg_for(5), deck=6 + 6 * tan(radians(5)) + f / cos(radians(5)), **lifting),
        limit,
    )


def net(heel):
    return box_gz(6, 4.2, heel, tcg_for(2))


@pytest.mark.parametrize(
    ("key", "lifting", "limit"),
    [
        ("area_to_20", {"method": "limited_weather"}, 0.03),
        ("residual_area", {"method": "alternative"}, 0.08),
        ("residual_area", {"method": "alternative", "sheltered": True}, 0.053),
    ],
)
def test_areas_under_a_lift(run, key, lifting, limit):
    on_both_sides(
        lambda a: lift(run, key, tcg_for(2), flooding=brentq(lambda f: area(net, 2, f) - a, 2, 40), **lifting), limit
    )


def test_a_lift_in_limited_weather(run):
    def find(ratio):
        lever = area(net, 2, 25) / radians(23) / ratio
        speed = 26 * (lever * 9810 * box_mass(6) / (504 * (480 * 7 + 50 * 17))) ** 0.5
        return lift(
            run, "wind_area_ratio", tcg_for(2), flooding=25, method="limited_weather", wind_speed=speed, load_area=50
        )

    on_both_sides(find, 1.4)


@pytest.mark.parametrize(
    ("key", "lifting", "limit"),
    [
        ("loss_of_load", {}, 1.4),
        ("loss_of_load", {"sheltered": True}, 1.0),
        ("loss_of_load_area", {"method": "alternative"}, 0.037),
    ],
)
def test_loss_of_the_hook_load(run, key, lifting, limit):
    mass, draught = box_mass(6), 6 - 100 / box_mass(1)

    def after(heel):
        return box_gz(draught, (4.2 * mass - 2000) / (mass - 100), heel, 0.15 * mass / (mass - 100))

    settled = brentq(after, 0, 30)
    first = -area(after, -2, settled)

    def find(value):
        second = first + value if "area" in key else first * value
        end = brentq(lambda f: area(after, settled, f) - second, settled, 44)
        return lift(run, key, tcg_for(2), 0.15, degrees(atan(tan(radians(end)) - (6 - draught) / 5)), **lifting)

    on_both_sides(find, limit)
    assert lift(run, key, tcg_for(2), **lifting).status == "not_applicable"


HOPPER = {"spaces": [{"name": "Hopper", "kind": "dry_cargo", "box": {"x": [15, 45], "y": [-4, 4], "z": [0, D]}}]}


def hopper(cargo, density=1.5, edge=8.0, **more):
    return {"name": "Hopper", "cargo": cargo, "density": density, "spill_edge": [{"x": 30, "y": 4, "z": edge}], **more}


def wall_sided(mass, moment, heel, breadths=((L, B),)):
    """Righting moment of boxes afloat together, given the weight's moment about the keel and across."""
    plane, inertia = (sum(length * breadth**n / m for length, breadth in breadths) for n, m in ((1, 1), (3, 12)))
    draught, phi = mass / 1.025 / plane, radians(heel)
    return sin(phi) * (mass * draught / 2 + 1.025 * inertia * (1 + tan(phi) ** 2 / 2) - moment)


def test_liquid_cargo_spills_as_she_heels(run):
    [condition] = run("tl.dredger", 2.0, more=HOPPER, hopper=hopper("liquid")).conditions
    light, level = box_mass(2), 8 - 4 * tan(radians(15))
    cargo, shift = 1.5 * 240 * level, 1.5 * 30 * 8**3 / 12 * (1 + tan(radians(15)) ** 2 / 2)
    expected = wall_sided(light + cargo, light * 4 + cargo * level / 2 + shift, 15) / (light + 1.5 * 240 * 8)
    assert condition.gz.lever[15] == approx(expected, abs=1e-6)


def test_the_sea_runs_in_over_a_solid_cargo(run):
    [condition] = run("tl.dredger", 3.5, 3, more=HOPPER, hopper=hopper("solid", 2, 6.0, percent=50)).conditions
    light, left = box_mass(3.5), (2 - 1.025) * 720
    assert condition.gz.lever[3] == approx(box_gz(3.5 + 1440 / box_mass(1), condition.vcg, 3), abs=1e-6)
    moment = wall_sided(light + left, light * 3 + left * 1.5, 25, ((L, B), (-30, 8)))
    assert condition.gz.lever[25] == approx(moment / (light + 1440), abs=1e-6)


def test_an_empty_hopper_open_to_the_sea(run):
    [condition] = run("tl.dredger", 4, more=HOPPER, hopper=hopper("open_to_sea")).conditions
    assert (condition.draught, condition.gm) == approx((6, 3 + (L * B**3 - 30 * 8**3) / 12 / (480 * 6) - 4))


def uneven(run, key, kg, flooding=44):
    """A fifth of the cargo leaves the top of the port half, and she floats at 6 m with this KG."""
    cargo, mass = 240 * 4 * 1.9, box_mass(6)
    light = mass - 0.8 * cargo
    vents = {"openings": [{**v, "z": 6 + 5 * tan(radians(flooding))} for v in VENTS]}
    kg = (kg * mass - cargo * 2 + 0.2 * cargo * 3.2) / light
    result = run(
        "tl.dredger",
        light / box_mass(1),
        kg,
        more=HOPPER | vents,
        hopper=hopper("solid", 1.9, D, percent=400 / D, uneven_discharge=True),
    )
    return criterion(result.conditions[0], key)


def test_an_uneven_discharge(run):
    tcg = 0.2 * 240 * 4 * 1.9 * 2 / box_mass(6)

    def kg_for(heel):
        return brentq(lambda kg: box_gz(6, kg, heel, tcg), 0, 6)

    on_both_sides(lambda heel: uneven(run, "uneven_heel", kg_for(heel)), 25, "max")
    on_both_sides(lambda span: uneven(run, "uneven_range", kg_for(10), 10 + span), 30)
    on_both_sides(
        lambda gz: uneven(run, "uneven_gz", kg_for(10), brentq(lambda f: box_gz(6, kg_for(10), f, tcg) - gz, 10, 40)),
        0.1,
    )


def test_a_dredger_below_her_summer_line_takes_less_wind(run):
    vessel = {"type": "dredger", "summer_draught": 5, "dredging_draught": 6}
    result = run("is2008.weather", 2.0, vessel=vessel, more=HOPPER, hopper=hopper("liquid"))
    assert criterion(result.conditions[0], "steady_heel").working["wind_pressure"] == 270
    assert "condition.overloaded" not in [finding.code for finding in result.findings]
