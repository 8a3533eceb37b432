"""A figure in another unit, or measured from another place, is converted or asked about."""

import math

import pytest
from pytest import approx

from tests.criteria.readers.yard.files import HYDROSTATICS, delimited, grid, read
from tests.criteria.readers.yard.programs import (
    FOOT,
    GZ,
    HEELS,
    ITEMS,
    KN_ROWS,
    LEVEL,
    LIGHT,
    LIQUIDS,
    SOLIDS,
    TOTAL,
    arms,
)
from tests.criteria.readers.yard.test_programs import HEAD, KN_HEAD, TANK_HEAD, VESSEL, assert_hydrostatics

LEVEL_GRID, WEIGHTS = grid(LEVEL, HYDROSTATICS), [HEAD, LIGHT, *ITEMS, TOTAL]
TANK = [TANK_HEAD, *([step / 2, 12.0 * step, 14.0, 2.0, 1 + step / 4, 32.0] for step in range(7))]
FULL, FUEL = "Loading condition: Full", "Tank: FO 1 P"


def reading_of(*parts, corrections=VESSEL):
    """Each part is a line or a table. A spreadsheet pads the rows to one width."""
    rows = [list(row) for part in parts for row in ([part.split("|")] if isinstance(part, str) else [*part, []])]
    width = max(map(len, rows))
    return read(corrections, **{"f.csv": delimited([row + [""] * (width - len(row)) for row in rows], ";")})


def changed(table, at, heading, change=lambda value, row: value):
    figures = ([*row[:at], round(change(row[at], row), 5), *row[at + 1 :]] for row in table[1:])
    return [[*table[0][:at], heading, *table[0][at + 1 :]], *figures]


def times(factor):
    return lambda value, row: value * factor


def asked(reading):
    return " ".join(question.message for question in reading.questions)


@pytest.mark.parametrize(
    ("at", "heading", "change"),
    [
        (0, "Draught T [cm]", times(100)),
        (0, "draft_ft", times(1 / FOOT)),
        (1, "Displacement in kg", times(1000)),
        (4, "KB/cm", times(100)),
        (6, "MCT (kNm/cm)", times(9.81)),
        (3, "LCF from midship (m)", lambda lcf, row: lcf - 39),
        (3, "LCF aft of midship (m)", lambda lcf, row: 39 - lcf),
        (5, "KMt above WL (m)", lambda km, row: km - row[0]),
    ],
)
def test_hydrostatics_are_converted(at, heading, change):
    assert_hydrostatics(reading_of(changed(LEVEL_GRID, at, heading, change)), {0: LEVEL})


@pytest.mark.parametrize(
    ("title", "table", "at", "heading"),
    [
        ("Hydrostatics", LEVEL_GRID, 6, "MCT (x100 t.m)"),
        ("Hydrostatics", LEVEL_GRID, 2, "LCB (% Lpp)"),
        (FUEL, TANK, 1, "Volume (hl)"),
        (FUEL, TANK, 4, "VCG above tank bottom (m)"),
        (FUEL, TANK, 5, "Trägheitsmoment"),
        (FULL, WEIGHTS, 1, "Weight (t each)"),
        (FULL, WEIGHTS, 4, "VCG above main deck (m)"),
        (FULL, WEIGHTS, 5, "Momento sup. libre"),
        (FULL, WEIGHTS, 5, "FS corr. (m)"),
    ],
)
def test_what_cannot_be_converted_is_asked_about(title, table, at, heading):
    assert not reading_of(title, table).questions
    assert f"“{heading}”" in asked(reading_of(title, changed(table, at, heading)))


def test_lcb_and_lcf_with_two_origins_that_nothing_names():
    assert "too far apart" in asked(reading_of(changed(LEVEL_GRID, 3, "LCF (m)", lambda lcf, row: lcf - 39)))


@pytest.mark.parametrize(("heading", "lcg"), [("LCG from FP (m)", 64), ("LCG aft of midship (m)", 25)])
def test_a_tank_with_its_own_origin(heading, lcg):
    booklet = reading_of(FUEL, changed(TANK, 2, heading, lambda *_: lcg), LEVEL_GRID).booklet
    assert booklet["spaces"][0]["table"][-1]["lcg"] == 14 and "conventions" not in booklet


def test_a_note_gives_the_origin():
    table = changed(changed(LEVEL_GRID, 2, "LCB", lambda x, row: 78 - x), 3, "LCF", lambda x, row: 78 - x)
    booklet = reading_of("Longitudinal distances are measured from F.P., positive aft", table).booklet
    assert booklet["conventions"] == {"x_origin": "fp", "x_positive": "aft"}


def test_a_note_that_the_figures_disprove_moves_nothing():
    assert_hydrostatics(reading_of("Lengths are from amidships", LEVEL_GRID), {0: LEVEL})


def test_hydrostatics_printed_in_two_parts():
    halves = [row[:4] for row in LEVEL_GRID], [[row[0], *row[4:]] for row in LEVEL_GRID]
    assert_hydrostatics(reading_of(*halves), {0: LEVEL})


@pytest.mark.parametrize(
    ("heading", "share", "answer"), [("Centre above WL (m)", 1, None), ("Centroid (m)", 0.5, "half")]
)
def test_wind_heights_that_are_not_from_the_baseline(heading, share, answer):
    """A wall 12 m high has its centre halfway between the water and its top."""
    table = [
        ["Draught (m)", "Wind area (m2)", heading],
        *([d, 78 * (12 - d), 6 + d / 2 - share * d] for d in (2.5, 3.5, 4.5)),
    ]
    keys = [question.answer_in.removeprefix("answers.") for question in reading_of(table).questions]
    assert len(keys) == bool(answer)
    booklet = reading_of(table, corrections={"answers": dict.fromkeys(keys, answer)}).booklet
    assert [row["height"] for row in booklet["wind_areas"]] == [7.25, 7.75, 8.25]


def residual():
    for (mass, levers), row in zip(KN_ROWS, LEVEL, strict=True):
        yield mass, [round(kn - row["kmt"] * math.sin(math.radians(h)), 3) for h, kn in zip(HEELS, levers, strict=True)]


@pytest.mark.parametrize(
    ("rows", "answers"),
    [
        ([(mass, [round(kn / FOOT, 3) for kn in levers]) for mass, levers in KN_ROWS], {"levers": "mend"}),
        (list(residual()), {"levers": "mend"}),
        (list(arms(3)), {"assumed_kg": "3"}),
        (KN_ROWS, {}),
    ],
)
def test_levers_that_do_not_start_as_km(rows, answers):
    parts = LEVEL_GRID, [KN_HEAD, *([mass, *levers] for mass, levers in rows)]
    assert [question.answer_in for question in reading_of(*parts).questions] == [f"answers.{key}" for key in answers]
    [table] = reading_of(*parts, corrections={"answers": answers}).booklet["cross_curves"]
    assert table["rows"][5]["kn"] == approx(KN_ROWS[5][1], abs=0.002)


def test_deadweight_is_not_proved_to_be_displacement():
    reading = reading_of([["Deadweight (t)", *KN_HEAD[1:]], *([mass - 500, *levers] for mass, levers in KN_ROWS)])
    assert reading.questions and "cross_curves" not in reading.booklet


@pytest.mark.parametrize("heading", ["FSM (kg.m)", "FSM"])
def test_free_surface_beside_kilograms(heading):
    table = changed(changed(WEIGHTS, 1, "Mass (kg)", times(1000)), 5, heading, times(1000))
    assert [w.get("fsm") for w in reading_of(FULL, table).booklet["conditions"][0]["weights"]] == [None, None, 31, 12]


def test_a_tanks_moments_are_for_the_density_over_its_table():
    booklet = reading_of(FUEL, "Density: 0.85", changed(TANK, 5, "FSM (t.m)", times(0.85))).booklet
    assert booklet["spaces"][0]["table"][-1]["inertia"] == 32


def test_masses_beside_quantities_with_no_total():
    table = [
        ["Item", "Qty", "Weight (t)", "LCG (m)", "VCG (m)"],
        ["Lightship", 1, 1000, 34, 5],
        ["Boxes", 40, 14, 42, 8],
    ]
    assert "“Qty”" in asked(reading_of(FULL, table))


@pytest.mark.parametrize(
    ("second", "count"),
    [("3 - Full (continued)", 1), ("3 - Full, cont'd", 1), ("3 - Full (2/2)", 1), ("3", 1), ("31", 2), ("4 - Full", 2)],
)
def test_a_condition_over_two_pages(second, count):
    reading = reading_of("Condition 3 - Full", [HEAD, LIGHT, *SOLIDS], f"Condition {second}", [HEAD, *LIQUIDS])
    assert len(reading.booklet["conditions"]) == count


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        (["Heel (deg)", "GZ solid (m)", "GZ corrected (m)"], lambda heel, gz: [heel, round(1.1 * gz, 3), gz]),
        (["Heel (deg)", "GZ (m)", "GoZ (m)"], lambda heel, gz: [heel, round(1.1 * gz, 3), gz]),
        (["Heel (deg)", "GZ (m)"], lambda heel, gz: [-heel, -gz]),
        (["Heel (rad)", "GZ (m)"], lambda heel, gz: [round(math.radians(heel), 5), gz]),
    ],
)
def test_a_printed_curve(headings, row):
    reading = reading_of(FULL, WEIGHTS, [headings, *(row(*point) for point in GZ.items())])
    curve = reading.booklet["conditions"][0]["declared"]["gz"]
    assert curve["heel"] == approx(list(GZ), abs=0.001) and curve["lever"] == list(GZ.values())


@pytest.mark.parametrize(("unit", "area"), [("cm.rad", 20), ("metre-degrees", 11.459), ("ft-degrees", 37.596)])
def test_areas_in_other_units(unit, area):
    table = [["Criterion", "Required", "Attained", "Unit"], ["Area 0 to 30", round(0.275 * area, 2), area, unit]]
    declared = reading_of(FULL, WEIGHTS, table).booklet["conditions"][0]["declared"]
    assert declared["criteria"] == approx({"is2008.general.area_0_30": 0.2}, abs=1e-4)


@pytest.mark.parametrize(
    ("line", "name", "value"),
    [
        ("Breadth moulded: 43'-4\"", "breadth", 520 * 0.0254),
        ("Depth: 22 ft 6 in", "depth", 270 * 0.0254),
        ("Depth|D|6.8|m", "depth", 6.8),
        ("Breadth moulded, B: 13.2 m", "breadth", 13.2),
        ("Depth (of hold): 5.2 m", "depth", None),
        ("Speed: 22 km/h", "service_speed", None),
        ("Lightship KG: 5.0", "vcg", 5.0),
    ],
)
def test_particulars(line, name, value):
    booklet = reading_of("Lpp: 78.0 m", line, corrections={}).booklet
    assert (booklet["vessel"] | booklet.get("lightship", {})).get(name) == approx(value, abs=1e-4)


def test_results_that_are_not_what_they_start_with():
    reading = reading_of(FULL, WEIGHTS, "GM (longitudinal): 91.5 m", "GM (IMO): 0.15 m", "Water density: 1.000 t/m3")
    assert "gm" not in reading.booklet["conditions"][0]["declared"] and not reading.missing
    assert any("a density of 1.000" in said.message for said in reading.inferred)
