"""Rows of a list that are not what they seem: sums, items, page numbers and running headers."""

import pytest
from pytest import approx

from tests.criteria.readers.yard.files import read
from tests.criteria.readers.yard.printing import typeset
from tests.criteria.readers.yard.programs import GZ, ITEMS, KN_ROWS, LEVEL, LIGHT, LIQUIDS, SOLIDS, TOTAL, summed
from tests.criteria.readers.yard.test_programs import HEAD, KN_HEAD, assert_cross_curves, assert_hydrostatics
from tests.criteria.readers.yard.test_units_and_datums import (
    FUEL,
    FULL,
    LEVEL_GRID,
    TANK,
    WEIGHTS,
    asked,
    changed,
    reading_of,
)


def renamed(name, row):
    return name, *row[1:]


@pytest.mark.parametrize(
    "rows",
    [
        [renamed("Total cargo", SOLIDS[0]), renamed("Stores total", SOLIDS[1]), *LIQUIDS],
        [summed("Solids", SOLIDS), *SOLIDS, summed("Liquids", LIQUIDS), *LIQUIDS],
        [SOLIDS[0], renamed("Holds", SOLIDS[0]), SOLIDS[1], *LIQUIDS],
        [*SOLIDS, ("Solids", 2020, "", "", "", ""), *LIQUIDS],
        [*SOLIDS, renamed("WB Side 2 P", LIQUIDS[0]), renamed("Side 2 S", LIQUIDS[1])],
    ],
)
def test_the_total_tells_items_from_sums(rows):
    reading = reading_of(FULL, [HEAD, LIGHT, *rows, TOTAL])
    assert [weight["mass"] for weight in reading.booklet["conditions"][0]["weights"]] == [2000, 20, 50, 30]
    assert "add up" not in asked(reading)


def test_deadweight_as_the_one_item():
    [condition] = reading_of(FULL, [HEAD, LIGHT, summed("Deadweight", ITEMS), TOTAL]).booklet["conditions"]
    assert [weight["mass"] for weight in condition["weights"]] == [2100]


@pytest.mark.parametrize(("name", "first"), [("Lightship with ice", (40, 13)), ("Lightship", (2000, 3.5))])
def test_a_lightship_that_holds_more(name, first):
    iced = summed(name, [LIGHT, ("Ice", 40, 34, 0, 13, 0)])
    weight = reading_of(FULL, WEIGHTS, "Condition: Ice", [HEAD, iced, *ITEMS]).booklet["conditions"][1]["weights"][0]
    assert (weight["mass"], weight["vcg"]) == approx(first, abs=0.02)


@pytest.mark.parametrize(
    "lines",
    [
        ("KG solid: 3.992 m", "KG fluid: 4.112 m"),
        ("GM solid: 1.52 m", "GM fluid: 1.40 m"),
        ("GM: 1.52 m", "GM corrigé: 1.40 m"),
    ],
)
def test_free_surface_that_only_the_results_show(lines):
    [condition] = reading_of(FULL, [row[:5] for row in WEIGHTS], *lines).booklet["conditions"]
    assert sum(weight.get("fsm", 0) for weight in condition["weights"]) == approx(0.12 * 3100)


def test_a_summary_of_conditions_is_no_table_of_hydrostatics():
    rows = [
        [f"Voyage {n}", row["displacement"], row["draught"], 4.0, row["kmt"], 1.5] for n, row in enumerate(LEVEL[6:])
    ]
    head = ["Case", "Displacement (t)", "Draught (m)", "KG (m)", "KM (m)", "GM (m)"]
    reading = reading_of([head, *rows], LEVEL_GRID)
    assert_hydrostatics(reading, {0: LEVEL})
    assert "conditions" not in reading.booklet


@pytest.mark.parametrize("heading", ["D", "D [t]"])
def test_d_may_be_displacement(heading):
    assert_cross_curves(reading_of([[heading, *KN_HEAD[1:]], *([mass, *levers] for mass, levers in KN_ROWS)]))


def test_mt1_beside_metres_is_metric():
    assert_hydrostatics(reading_of(changed(LEVEL_GRID, 6, "MT1")), {0: LEVEL})


@pytest.mark.parametrize(("filling", "is_asked"), [(0.98, True), (1.5, False), ("0.98%", False)])
def test_a_filling_that_may_be_a_fraction(filling, is_asked):
    reading = reading_of(FUEL, TANK, FULL, [["Tank", "Filling", "Density"], ["FO 1 P", filling, 0.85]])
    assert ("“Filling”" in asked(reading)) == is_asked


def test_how_openings_close():
    kinds = ("unprotected", "Weather-tight", "not weathertight", "watertight")
    rows = [[f"Vent {n}", kind, 10.5, 5.5, 8.5] for n, kind in enumerate(kinds)]
    reading = reading_of("Openings", [["Name", "Type", "X (m)", "Y (m)", "Z (m)"], *rows])
    assert [opening.get("kind") for opening in reading.booklet["openings"]] == [None, "weathertight", None]
    assert any("Vent 3" in said.message for said in reading.inferred)


def test_a_running_header_is_no_part_of_a_tables_headings():
    curve = [["Escora (grados)", "GZ (m)"], *GZ.items()]
    parts = [part for n in range(1, 5) for part in (f"Situación de carga {n}", WEIGHTS, curve)]
    reading = read(**{"f.pdf": typeset(parts, "no rules", page="width: 14cm, height: 7cm, margin: 1.5cm")})
    assert not reading.questions
    assert not any("Yard" in column.header for block in reading.blocks for column in block.columns)
    assert [each["declared"]["gz"]["lever"] for each in reading.booklet["conditions"]] == [list(GZ.values())] * 4


def test_the_figures_tell_lcb_under_a_symbol_that_elsewhere_means_lcf():
    assert_hydrostatics(reading_of(changed(changed(LEVEL_GRID, 2, "xF [m]"), 3, "xS [m]")), {0: LEVEL})


def test_one_row_of_kn_with_no_displacement_loses_only_itself():
    rows = [[mass if at else "", *levers] for at, (mass, levers) in enumerate(KN_ROWS)]
    assert len(reading_of([KN_HEAD, *rows]).booklet["cross_curves"][0]["rows"]) == len(rows) - 1


def test_full_width_digits():
    [space] = reading_of(FUEL, [TANK[0], ["０．０", *TANK[1][1:]], *TANK[2:]]).booklet["spaces"]
    assert [row["level"] for row in space["table"]] == [row[0] for row in TANK[1:]]


def test_a_moment_is_not_its_centre():
    rows = [[name, mass, mass * lcg, lcg, vcg] for name, mass, lcg, _, vcg, _ in (LIGHT, *SOLIDS)]
    reading = reading_of(FULL, [["Item", "Weight (t)", "LCG x W", "LCG (m)", "VCG (m)"], *rows])
    assert [weight["lcg"] for weight in reading.booklet["conditions"][0]["weights"]] == [42, 6]


def test_a_capacity_may_not_be_the_mass_aboard():
    assert "“Capacity (t)”" in asked(reading_of(FULL, changed(WEIGHTS, 1, "Capacity (t)")))


def test_two_lightships_are_asked_about():
    lines = (
        "Lightship (estimated)",
        "Weight: 950 t",
        "VCG: 4.8 m",
        "Lightship (inclined)",
        "Weight: 1000 t",
        "VCG: 5.0 m",
    )
    assert "both as 950 and as 1000" in asked(reading_of(*lines))
    assert reading_of(*lines, corrections={"answers": {"mass.1000": "1000"}}).booklet["lightship"] == {
        "mass": 1000,
        "vcg": 5,
    }


def test_her_lightship_as_a_table_of_one_row():
    booklet = reading_of("Lightship particulars", [HEAD[1:5], LIGHT[1:5]]).booklet
    assert booklet["lightship"] == {"mass": 1000, "lcg": 34, "tcg": 0, "vcg": 5} and "conditions" not in booklet


def test_kn_with_a_row_for_each_angle_under_a_corner_that_names_them():
    rows = zip(*([mass, *levers] for mass, levers in KN_ROWS), strict=True)
    labels = ("Heel (deg)", *(heading.rstrip("°") for heading in KN_HEAD[1:]))
    assert_cross_curves(reading_of([[label, *row] for label, row in zip(labels, rows, strict=True)]))
