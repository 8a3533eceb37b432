import re

import pytest
from pytest import approx

from tests.booklets import B, L, assess, box_barge, box_km, box_kn, box_mass, box_tank, errors, findings, sample
from tests.meshes import check, hull_barge
from tests.ships.planted import PLANTS, drawn, is_found

SEEDS = (1, 2)


@pytest.mark.parametrize("basis", ["tables", "hull", "both"])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_sound_ship_raises_no_error(tmp_path, seed, basis):
    result = check(tmp_path, drawn(seed).sound(basis), drawn(seed).yard.form.triangles())
    assert errors(result) == [] and not findings(result, "condition.missing")


@pytest.mark.parametrize("name", dict(PLANTS))
def test_every_planted_mistake_is_found(tmp_path, name):
    cases = [drawn(seed).planted(*plant) for seed in SEEDS for plant in PLANTS if plant[0] == name]
    found = [is_found(check(tmp_path, booklet, hull), expected) for booklet, hull, expected in filter(None, cases)]
    assert found and all(found)


def test_no_cause_is_claimed_that_does_not_reproduce_the_figures():
    booklet = sample("slack-tanks-forgotten")
    for condition in booklet["conditions"][2:]:
        condition["declared"]["gm"] += 0.2
    [finding] = errors(assess(booklet))
    assert (finding.cause, len(finding.conditions)) == (None, 2)


def test_one_wrong_condition_is_not_blamed_on_the_lightship():
    booklet = sample("coaster")
    booklet["conditions"][0]["weights"][2]["vcg"] += 0.5
    assert [finding.cause for finding in errors(assess(booklet))] == [None]


def test_a_mistyped_cell_is_named_with_its_likely_value():
    booklet = box_barge()
    booklet["cross_curves"][0]["rows"][4]["kn"][6] += 0.27
    [finding] = errors(assess(booklet))
    assert "4428.0 t, KN at 30°" in finding.message
    assert float(re.search(r"about ([\d.]+)", finding.message)[1]) == approx(box_kn(6, 30), abs=0.001)


@pytest.mark.parametrize("step", [0.0, -0.8])
@pytest.mark.parametrize("at", [5.5, 5.9, 6.25, 6.6, 6.9])
def test_a_knuckle_or_a_step_is_no_slip(at, step):
    booklet = box_barge() | {"cross_curves": []}
    for row in booklet["hydrostatics"][0]["rows"]:
        row["kmt"] = round(row["kmt"] + (step - 2 * (row["draught"] - at) if row["draught"] > at else 0), 3)
    booklet["vessel"]["depth"] = 7.5
    assert findings(assess(booklet), "tables.inconsistent") == []


@pytest.mark.parametrize(
    ("profile", "gap", "agrees"),
    [("tl", 0.049, True), ("tl", 0.051, False), ("msc1461", 0.009, True), ("msc1461", 0.011, False)],
)
def test_gm_under_both_profiles(profile, gap, agrees):
    booklet = box_barge(declared={"gm": box_km(6) - 4 + gap}) | {"tolerance_profile": profile}
    assert (errors(assess(booklet)) == []) == agrees


def test_the_rest_of_table_26_5(tmp_path):
    tank = {"name": "Tank", "volume": 240, "mass": 246, "level": 1, "lcg": 30, "tcg": 0, "vcg": 0.5, "fsm": 2952}
    # At 30° the liquid is a triangle against one side.
    width = (2 * 12 * 3**0.5) ** 0.5
    tank["shifting_moment"] = 246 * ((6 - width / 3) * 3**0.5 / 2 + (width / 3**0.5 / 3 - 0.5) / 2)
    kg = (box_mass(6) - 246) * 4 / box_mass(6) + 246 * 0.5 / box_mass(6)
    declared = {
        "lcb": 30,
        "tcb": 0,
        "vcb": 3,
        "lcf": 30,
        "mct": 36.9,
        "gm_solid": 5 - kg,
        "gml": 53 - kg,
        "draught_aft": 6,
    }
    declared |= {"draught_forward": 6, "freeboards": {"Vent": 6}, "tanks": [tank]}
    condition = {"tanks": [{"name": "Tank", "density": 1.025, "volume": 240}], "declared": declared}
    spaces = [{"name": "Tank", "kind": "ballast", "box": {"x": [20, 40], "y": [-B, B], "z": [0, 8]}}]
    booklet = hull_barge(
        6 - 1 / 3, condition=condition, spaces=spaces, openings=[{"name": "Vent", "x": 9, "y": 0, "z": 12}]
    )
    rows = check(tmp_path, booklet).conditions[0].comparisons
    assert len(rows) == 18 and [row.calculated for row in rows] == approx([row.declared for row in rows], abs=1e-6)


def test_a_missing_standard_condition_is_named():
    booklet = sample("coaster")
    del booklet["conditions"][3]
    for number, condition in enumerate(booklet["conditions"]):
        condition["name"] = f"LC {number}"
    [finding] = findings(assess(booklet), "condition.missing")
    assert "found: ballast at arrival (TL 26 B.2.2)" in finding.message


@pytest.mark.parametrize(("more", "warned"), [({}, True), ({"free_surface": "max"}, False)])
def test_full_fuel_tanks_still_need_a_free_surface(more, warned):
    booklet = box_barge(tanks=[{"name": "Tank", "density": 0.9, "percent": 100, **more}]) | {
        "spaces": [box_tank(kind="fuel")]
    }
    assert bool(findings(assess(booklet), "free_surface.consumables")) == warned


@pytest.mark.parametrize(
    ("code", "inside", "outside"),
    [
        ("margin.thin", box_barge(kg=5 - 0.158), box_barge(kg=5 - 0.157)),
        ("condition.list", box_barge(tcg=0.0174), box_barge(tcg=0.0176)),
        ("condition.outside_limits", *(box_barge() | {"limits": {"draught_forward_min": t}} for t in (6, 6.01))),
        (
            "condition.outside_limits",
            *(box_barge(lcg=L / 2 - 0.2) | {"limits": {"trims": [0, t]}} for t in (0.25, 0.24)),
        ),
    ],
)
def test_warnings_at_their_limits(code, inside, outside):
    assert [bool(findings(assess(booklet), code)) for booklet in (inside, outside)] == [False, True]


def test_coarse_tables():
    booklet = sample("coaster")
    assert not findings(assess(booklet), "tables.coarse")
    for table in booklet["hydrostatics"]:
        table["rows"] = table["rows"][::4] + table["rows"][-1:]
    assert [finding.quantity for finding in findings(assess(booklet), "tables.coarse")] == ["kmt"]


def test_the_checklist_ticks_only_what_the_data_prove():
    proved = [item.clause.removeprefix("B.8.4.") for item in assess(sample("coaster")).contents if item.proof]
    assert proved == ["4", "6", "8a", "16"]
