from math import atan, degrees, radians, sin, tan

import pytest
from pytest import approx

import criteria
from criteria.stability import printed
from criteria.stability.ship import Ship
from tests.booklets import B, D, L, assess, box_gz, box_km, criterion, errors, findings
from tests.meshes import box, check, hull_barge, prism, read
from tests.ships.form import stl

TANK = {"name": "Tank", "kind": "ballast", "box": {"x": [20, 40], "y": [-9, 9], "z": [-1, 8]}}
HALF_FULL = {"tanks": [{"name": "Tank", "density": 1.025, "percent": 50}]}


def vent(name, y, z, kind="unprotected"):
    return {"name": name, "kind": kind, "x": 30, "y": y, "z": z}


def test_immersion_angles_and_the_opening_that_governs(tmp_path):
    openings = [vent("High", -5, 13), vent("Low", -5, 10), vent("Pipe", -6, 7, "weathertight"), vent("Port", 5, 13)]
    [condition] = check(tmp_path, hull_barge(7, openings=openings)).conditions
    assert (condition.downflooding_opening, condition.downflooding_angle) == (
        "Low",
        approx(degrees(atan(3 / 5)), abs=1e-7),
    )
    assert condition.deck_edge_angle == approx(degrees(atan(7 / 6)), abs=1e-7)
    assert [point.freeboard for point in condition.clearances] == approx([7, 6, 3, 0, 6], abs=1e-9)
    assert condition.gz.heel[-1] == 180


def test_upright_she_is_judged_on_her_worse_side(tmp_path):
    [condition] = check(tmp_path, hull_barge(openings=[vent("Port", 5, 8)])).conditions
    assert (condition.side, criterion(condition, "gz_30").status) == ("port", "fail")


def test_a_slight_list_does_not_hide_an_opening_on_the_other_side(tmp_path):
    result = check(tmp_path, hull_barge(tcg=-0.01, openings=[vent("Port", 5, 8)]))
    [condition] = result.conditions
    assert (condition.side, criterion(condition, "gz_30").side, result.verdict) == ("starboard", "port", "fail")


def test_draughts_at_the_marks_follow_her_list(tmp_path):
    marks = [{"name": "Port", "x": 30, "y": 6, "z": -0.02}]
    [condition] = check(tmp_path, hull_barge(tcg=0.11 * (1 + 0.11**2), draught_marks=marks)).conditions
    assert [mark.draught for mark in condition.draughts] == approx([6, 6, 6 + 6 * 0.11 + 0.02], abs=1e-6)


@pytest.mark.parametrize("method", ["inertia", "actual"])
def test_free_surface_in_a_box_cut_by_the_hull(tmp_path, method):
    [condition] = check(
        tmp_path, hull_barge(5, condition=HALF_FULL, spaces=[TANK], free_surface_method=method)
    ).conditions
    draught = 5 + 4 / 3
    kg, rise = (5 * 4 + 4 / 3 * 2) / draught, 20 * B**3 / 12 / (L * B * draught)
    assert (condition.draught, condition.gm) == approx((draught, box_km(draught) - kg - rise), abs=1e-9)
    shift = rise * sin(radians(30)) * (1 + tan(radians(30)) ** 2 / 2 * (method == "actual"))
    assert condition.gz.lever[30] == approx(box_gz(draught, kg, 30) - shift, abs=1e-8)


def test_a_vee_tank_from_a_mesh(tmp_path):
    mesh = stl(prism([(0, 1), (3, 4), (-3, 4)], (25, 35)))
    condition = {"tanks": [{"name": "Vee", "density": 1, "volume": 10, "free_surface": "max"}]}
    data = hull_barge(condition=condition, spaces=[{"name": "Vee", "kind": "fuel", "file": "vee.stl"}])
    booklet = read(tmp_path, data, **{"vee.stl": mesh})
    tank = criteria.assess(booklet).conditions[0].loading[-1]
    assert (tank.percent, tank.vcg, tank.fsm) == approx((100 / 9, 1 + 2 / 3, 10 * 6**3 / 12))
    for row in printed.sounding_tables(Ship(booklet).arrangement)["Vee"]:
        assert (row.volume, row.inertia) == approx((10 * row.level**2, 10 * (2 * row.level) ** 3 / 12), abs=0.02)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"spaces": [{**TANK, "box": {**TANK["box"], "y": [7, 9]}}]}, "lies inside the hull"),
        (
            {"conditions": [{"name": "Over", "tanks": [{"name": "Tank", "density": 1, "volume": 1960}]}]},
            "holds 1920.00",
        ),
    ],
)
def test_tanks_that_cannot_be(tmp_path, change, words):
    with pytest.raises(criteria.BookletError, match=words):
        check(tmp_path, hull_barge(condition=HALF_FULL, spaces=[TANK]) | change)


def test_a_catamaran(tmp_path):
    data = hull_barge(2, hull={"file": "hull.stl", "mirror": True})
    [condition] = check(tmp_path, data, box(y=(3, 6))).conditions
    assert (condition.draught, condition.gm) == approx((4, 2 + (12**3 - 6**3) / 12 / 24 - 4), abs=1e-9)


def test_bodies_overlap_once_and_deductions_come_off(tmp_path):
    bodies = [
        {"name": "House", "box": {"x": [0, 10], "y": [-4, 4], "z": [D - 2, D + 3]}},
        {"name": "Tunnels", "file": "tunnel.stl", "deduct": True, "mirror": True},
    ]
    tunnel = stl(box((50, 52), (2, 9), (1, 2)))
    booklet = read(tmp_path, hull_barge(hull={"file": "hull.stl", "bodies": bodies}), **{"tunnel.stl": tunnel})
    assert booklet.shapes.hull.volume == approx(L * B * D + 10 * 8 * 3 - 2 * 2 * 4, abs=1e-6)


def test_wind_area_from_the_bare_hull_is_warned_of(tmp_path):
    result = check(tmp_path, hull_barge(rule_sets=["is2008.weather"]))
    working = criterion(result.conditions[0], "area_ratio").working
    assert (working["wind_area"], working["z"]) == approx((L * 8, 10 - 3))
    assert findings(result, "windage.from_hull")


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (hull_barge(D + 0.1), "condition.sinks"),
        (hull_barge(openings=[vent("Door", 6, 5, "weathertight")]), "opening.immersed"),
    ],
)
def test_a_ship_that_takes_water_fails(tmp_path, data, code):
    assert [finding.code for finding in errors(check(tmp_path, data))] == [code]


def test_a_ship_that_capsizes_passes_nothing(tmp_path):
    [condition] = check(tmp_path, hull_barge(kg=9)).conditions
    assert condition.heel is None and {c.status for c in condition.criteria} == {"fail"}


def test_a_hull_that_was_never_read_is_not_passed_over():
    with pytest.raises(criteria.BookletError, match="has not been read"):
        assess(hull_barge())
