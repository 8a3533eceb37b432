"""Tables that are not what their headings alone say, and tables that say it in a roundabout way."""

import io

import openpyxl
import pytest
from pytest import approx

from criteria import assess
from criteria.booklet.model import Booklet
from criteria.readers.workbook.writing import to_workbook
from tests.criteria.readers.yard.files import delimited, read, xlsx
from tests.criteria.readers.yard.programs import COASTER, FOOT, GZ, ITEMS, KN_ROWS, LIGHT, LONG_TON, TOTAL, summed
from tests.criteria.readers.yard.test_programs import HEAD, KN_HEAD, VESSEL
from tests.criteria.readers.yard.test_units_and_datums import FULL, LEVEL_GRID, TANK, WEIGHTS, asked, reading_of

CURVES = [KN_HEAD, *([mass, *levers] for mass, levers in KN_ROWS)]
LEVERS = [["Heel (deg)", "GZ (m)"], *GZ.items()]


def answered(answer, *parts):
    """After the one question that takes this answer."""
    [key] = [q.answer_in for q in reading_of(*parts).questions if answer in [each.value for each in q.choices]]
    return reading_of(*parts, corrections=VESSEL | {"answers": {key.removeprefix("answers."): answer}})


def told(reading):
    return " ".join(map(str, reading.inferred))


def weights(reading, at=0):
    rows = reading.booklet["conditions"][at]["weights"]
    return [tuple(row.get(name, 0) for name in ("name", "mass", "lcg", "tcg", "vcg", "fsm")) for row in rows]


@pytest.mark.parametrize(
    ("title", "table", "field"),
    [
        ("Damaged cross curves, hold 1", CURVES, "cross_curves"),
        ("Cross curves, initial heel 5 deg", CURVES, "cross_curves"),
        ("Cross curves on a wave", CURVES, "cross_curves"),
        ("Hydrostatics, engine room flooded", LEVEL_GRID, "hydrostatics"),
        ("Trim: 0 m, Heel: Stbd 10.00 deg.", LEVEL_GRID, "hydrostatics"),
        ("GZ after flooding", LEVERS, "conditions"),
        ("Heel = 3 deg", TANK, "spaces"),
    ],
)
def test_a_table_that_is_not_of_the_intact_upright_ship(title, table, field):
    assert field not in answered("omit", title, table).booklet
    assert field in answered("intact", title, table).booklet


@pytest.mark.parametrize("title", ["Heel = 0.00 deg", "No Trim, No Heel", "Damage Case - Intact", "Wave height 0.0 m"])
def test_a_table_that_is(title):
    assert not asked(reading_of(title, LEVEL_GRID))


@pytest.mark.parametrize("mass", ["1000 tons", "1000"])
def test_plain_tons_beside_feet(mass):
    lightship = answered("LT", f"Lightship: {mass}", "LCG: 111.5 ft", "VCG: 16.4 ft").booklet["lightship"]
    assert (lightship["mass"], lightship["vcg"]) == approx((1000 * LONG_TON, 16.4 * FOOT))


@pytest.mark.parametrize(
    ("mass", "vcg", "tonnes"), [("tons", "m", 1000), ("long tons", "ft", 1000 * LONG_TON), ("metric tons", "ft", 1000)]
)
def test_tons_that_are_not_in_doubt(mass, vcg, tonnes):
    reading = reading_of(f"Lightship: 1000 {mass}", f"VCG: 5 {vcg}")
    assert reading.booklet["lightship"]["mass"] == approx(tonnes) and not asked(reading)


def test_a_centre_with_no_unit_beside_feet():
    reading = answered("ft", "Distances in feet", "Lightship: 1000 LT", "VCG: 16.4")
    assert reading.booklet["lightship"]["vcg"] == approx(16.4 * FOOT)


@pytest.mark.parametrize(("answer", "side"), [("plus", 3), ("minus", -3)])
def test_a_letter_on_some_sides_only(answer, side):
    rows = [HEAD, LIGHT, ("Fuel", 50, 14, "2.0 P", 1, 0), ("Water", 30, 4, 3.0, 5.5, 0)]
    assert [row[3] for row in weights(answered(answer, FULL, rows))] == [2, side]


def test_brackets():
    rows = [HEAD, LIGHT, ITEMS[2], ("FW1.S", 30, 4, "(3.00)", 5.5, 12), ("Crane taken off", "(8.0)", 30, 0, 9, 0)]
    assert weights(answered("minus", FULL, rows))[1:] == [ITEMS[3], ("Crane taken off", -8, 30, 0, 9, 0)]
    assert weights(answered("plus", FULL, rows))[2][1] == 8


@pytest.mark.parametrize(
    ("file", "titles", "name"),
    [
        ("FO 1 P", ["Some title"], "FO 1 P"),
        ("t7", ["Prepared by the design office"], "t7"),
        ("t7", ["# Source: yard", "Capacity report"], "t7"),
        ("t7", ["Fuel oil 1 P", "Some remark"], "Fuel oil 1 P"),
        ("t7", ["Sludge"], "Sludge"),
    ],
)
def test_a_title_over_a_tank(file, titles, name):
    reading = read(VESSEL, **{f"{file}.csv": delimited([*([title, *[""] * 5] for title in titles), *TANK])})
    assert reading.booklet["spaces"][0]["name"] == name
    assert ("taken as the names" in told(reading)) == (name == "Sludge")


def test_a_title_over_a_condition():
    reading = read(VESSEL, **{"f.xlsx": xlsx(Arrival=[["Some title"], *WEIGHTS])})
    assert reading.booklet["conditions"][0]["name"] == "Arrival"


@pytest.mark.parametrize(
    "headings",
    [
        ("Long. moment (t.m)", "Trans. moment (t.m)", "Vert. moment (t.m)"),
        ("LMOM", "TMOM", "VMOM"),
        ("Mx, тм", "My, тм", "Mz, тм"),
    ],
)
def test_moments_in_place_of_arms(headings):
    rows = [(name, mass, mass * x, mass * y, mass * z, fsm) for name, mass, x, y, z, fsm in (LIGHT, *ITEMS)]
    total = ("Total", *(sum(row[at] for row in rows) for at in range(1, 6)))
    reading = reading_of(FULL, [[*HEAD[:2], *headings, HEAD[5]], *rows, total])
    assert weights(reading) == ITEMS and not asked(reading)
    assert reading.booklet["conditions"][0]["declared"]["vcg"] == approx(TOTAL[4], abs=0.001)


def test_conditions_as_columns():
    head = ["Item", "LCG (m)", "VCG (m)", "Departure (t)", "FSM departure (t.m)", "Arrival (t)", "FSM arrival (t.m)"]
    rows = [("Lightship", 34, 5, 1000, 0, 1000, 0), ("Fuel", 14, 1, 50, 0, 5, 31), ("Total", "", "", 1050, 0, 1005, 31)]
    levers = [["Heel (deg)", "GZ Departure (m)", "GZ Arrival (m)"], *((heel, gz, gz / 2) for heel, gz in GZ.items())]
    reading = reading_of([head, *rows], levers)
    assert [each["name"] for each in reading.booklet["conditions"]] == ["Departure", "Arrival"] and not asked(reading)
    assert [weights(reading, at) for at in (0, 1)] == [[("Fuel", 50, 14, 0, 1, 0)], [("Fuel", 5, 14, 0, 1, 31)]]
    assert not reading.missing
    assert reading.booklet["conditions"][1]["declared"]["gz"]["lever"][3] == GZ[30] / 2


ANGLES = [(2000, 60.0, 55.0), (3000, 44.0, 46.0), (4000, 31.0, 38.0)]
KEY, ANGLE = "Displacement (t)", "Flooding angle (deg)"


@pytest.mark.parametrize(
    "parts",
    [
        ["Flooding angles", [[KEY, "ER vent", "Door 2"], *ANGLES]],
        [[[KEY, ANGLE, ANGLE], *ANGLES]],
        [[["Opening", KEY, ANGLE], *((name, r[0], r[at]) for at, name in ((1, "Vent"), (2, "Door")) for r in ANGLES)]],
    ],
)
def test_the_least_flooding_angle_governs(parts):
    reading = reading_of(*parts)
    assert [row["downflooding"] for row in reading.booklet["immersion_angles"][0]["rows"]] == [55, 44, 31]
    assert "The least was taken" in told(reading) and not asked(reading)


def test_a_table_of_flooding_angles_for_each_opening():
    vent, door = ([[KEY, ANGLE], *((row[0], row[at]) for row in ANGLES)] for at in (1, 2))
    [table] = answered("least", "Vent", vent, "Door", door).booklet["immersion_angles"]
    assert [row["downflooding"] for row in table["rows"]] == [55, 44, 31]


def test_a_conditions_own_water_is_an_assumption():
    tables = [LEVEL_GRID, "Cross curves", CURVES]
    for reading in (
        reading_of(*tables, FULL, "Water density: 1000 kg/m3", WEIGHTS),
        answered("conditions", *tables, "Water density: 1.000 t/m3", FULL, WEIGHTS),
    ):
        assert "water_density" not in reading.booklet
        [said] = [each for each in assess(Booklet.from_data(reading.booklet)).assumptions if each.id == "water.other"]
        assert "Full" in said.message


def test_a_file_that_is_not_used_holds_nothing_up():
    frames = delimited([["Type", "Fr. min", "Fr. max"], [10, 163, 177], [10, 156, 163]])
    reading = read(VESSEL, **{"h.csv": delimited(LEVEL_GRID), "frames.csv": frames})
    assert reading.is_whole and "frames.csv: This file was not used" in told(reading)
    assert read(VESSEL, **{"frames.csv": frames}).problems


def test_an_item_called_by_name_and_place():
    lists = xlsx(
        Masses=[["Name RUS", "Name ENGL", "Mass (t)"], ["Первая", "Bulkhead A", 40], ["Вторая", "Bulkhead B", 45]],
        Places=[["Code", "Xg (m)", "Yg (m)", "Zg (m)"], ["P1", 30.5, 0, 4.5], ["P2", 50.5, 0, 4.0]],
    )
    full = xlsx(Full=[HEAD, LIGHT, *ITEMS], Bulkheads=[["Name", "Place"], ["Bulkhead B", "P1"]])
    reading = read(VESSEL, **{"full.xlsx": full, "lists.xlsx": lists})
    assert weights(reading) == [*ITEMS, ("Bulkhead B", 45, 30.5, 0, 4.5, 0)] and not asked(reading)


def altered(change):
    book = openpyxl.load_workbook(io.BytesIO(to_workbook(SMALL)))
    change(book)
    book.save(content := io.BytesIO())
    return read(**{"ours.xlsx": content.getvalue()})


SMALL = {"format": 1, "vessel": COASTER["vessel"], "openings": [{"name": "Vent", "x": 10.0, "y": 5.0, "z": 8.0}]}


def test_our_workbook_under_a_title():
    def entitle(book):
        for sheet in book:
            sheet.insert_rows(1, 2)
            sheet["A1"] = "Yard No 412"
        book.create_sheet("Working").append(["Sum", 1, 2])

    assert altered(entitle).booklet == SMALL


@pytest.mark.parametrize(
    "change",
    [
        lambda book: book["Openings"].delete_rows(1),
        lambda book: book["Openings"].insert_cols(1),
        lambda book: book.copy_worksheet(book["Openings"]),
    ],
)
def test_no_sheet_of_our_workbook_is_passed_over(change):
    [problem] = altered(change).problems
    assert "Openings" in problem.place


def with_column(table, heading, value):
    return [[*table[0], heading], *([*row, value] for row in table[1:])]


@pytest.mark.parametrize(
    ("table", "heading", "words"),
    [(LEVEL_GRID, "Heel (deg)", "Heel = 3"), (CURVES, "TCG m", "TCG = 3"), (CURVES, "Assumed VCG m", "KG of 3")],
)
def test_a_column_that_qualifies_its_table(table, heading, words):
    assert words in asked(reading_of(with_column(table, heading, 3)))
    assert not asked(reading_of(with_column(table, heading, 0)))


def test_a_column_of_density():
    assert reading_of(with_column(LEVEL_GRID, "Density (t/m3)", "1.000")).booklet["water_density"] == 1


def test_a_trim_marked_as_fixed():
    reading = reading_of(with_column(CURVES, "Trim (+ve by stern) m", "0.500 (fixed)"))
    assert reading.booklet["cross_curves"][0]["trim"] == 0.5 and not reading.problems


def test_results_just_over_a_table_are_not_its_headings():
    solid = [row[:5] for row in WEIGHTS]
    reading = reading_of(FULL, solid, "GM Solid|1.540 metres", "GM Fluid|1.440 metres", LEVERS)
    assert weights(reading)[-1][5] == approx(0.1 * TOTAL[1])


def test_results_before_the_list_are_kept():
    reading = reading_of("Floating Status", "F/S Corr.: 0.100 m", "Loading Summary", [row[:5] for row in WEIGHTS])
    assert weights(reading)[-1][5] == approx(0.1 * TOTAL[1])


def test_a_tanks_contents_are_not_the_sea():
    assert "density" not in told(reading_of(FULL, "FRESH WATER (SpGr 1.000)", WEIGHTS))


def test_small_totals_do_not_tell_the_origin():
    fuel = [("FO 1", 50, 14, 0, 1, 0), ("FO 2", 50, 14, 0, 1, 0)]
    rows = [HEAD, *fuel, summed("Total fuel", fuel), LIGHT, summed("Deadweight", fuel), summed("Total", [LIGHT, *fuel])]
    assert "x_origin" not in reading_of(FULL, rows).booklet.get("conventions", {})


def test_a_lightship_given_again_with_another_vcg():
    lines = "Lightship: 1000 t", "VCG: 5.0 m", "After the inclining test", "Lightship: 1000 t"
    assert answered("5.3", *lines, "VCG: 5.3 m").booklet["lightship"]["vcg"] == 5.3
    assert not asked(reading_of(*lines, "VCG: 5.004 m"))


def test_sides_in_a_column_or_in_names():
    unsigned = [HEAD, LIGHT, ("Fuel P", 50, 14, 2, 1, 0), ("Water S", 30, 4, 3, 5.5, 0)]
    sided = [[row[0], side, *row[1:]] for row, side in zip(unsigned, ("Side", "C", "P", "S"), strict=True)]
    for reading in (reading_of(FULL, sided), answered("names", FULL, unsigned)):
        assert [row[3] for row in weights(reading)] == [2, -3]


def test_openings_on_both_sides():
    rows = [("Vent P&S", 10, 5, 8, "No"), ("Door", 20, 4, 8, "Yes"), ("Hatch", 30, 3, 8, "No")]
    reading = reading_of("Openings", [["Name", "X (m)", "Y (m)", "Z (m)", "Symmetric"], *rows])
    assert sorted(each["y"] for each in reading.booklet["openings"]) == [-5, -4, 3, 4, 5]


def test_a_conditions_key_points():
    points = [
        ["Key point", "Type", "Immersion angle deg", "Emergence angle deg"],
        ["Deck Edge (immersion pos = 30 m)", "", 20.1, "n/a"],
        ["Vent", "Downflooding point", 44.2, 0],
        ["Door", "Downflooding point", 38.2, 0],
    ]
    reading = reading_of(FULL, WEIGHTS, LEVERS, points)
    assert reading.booklet["conditions"][0]["declared"]["downflooding_angle"] == 38.2 and not asked(reading)


def test_a_letter_between_a_figure_and_its_unit():
    lightship = reading_of("Lightship: 1000 LT", "LCG: 10.0a ft").booklet["lightship"]
    assert lightship["lcg"] == approx(-10 * FOOT)


@pytest.mark.parametrize(
    "lines",
    [
        ["Free Surface Adjustment: 0.100"],
        ["FS correction: -0.100 m"],
        ["Loss of GM due to free surface = 0.10 m"],
        ["GGo: 0.10 m"],
        ["Sum of free surface moments: 310 tm"],
        ["Free surface: 310"],
        ["VCG = 3.992 m", "VCG' = 4.092 m"],
        ["GM: 1.5 m", "GM corrected for free surface: 1.4 m"],
    ],
)
def test_free_surface_in_other_words(lines):
    reading = reading_of(FULL, [row[:5] for row in WEIGHTS], *lines)
    assert weights(reading)[-1][5] == approx(310) and not reading.missing


def test_free_surface_on_the_lightships_row():
    assert weights(reading_of(FULL, [HEAD, (*LIGHT[:5], 40), *ITEMS]))[-1][5] == 40


@pytest.mark.parametrize("head", [[ANGLE, "Opening"], ["Vent", "Door", "Freeboard"]])
def test_other_figures_beside_flooding_angles(head):
    rows = ([*row[: len(head)], 2] for row in ANGLES)
    [table] = reading_of("Flooding angles", [[KEY, *head], *rows]).booklet["immersion_angles"]
    assert table["rows"][-1]["downflooding"] == 31


@pytest.mark.parametrize("head", [["NAME", "WT", "X", "Y", "Z"], ["Name", "Type", "LCP", "TCP", "VCP"]])
def test_openings_of_other_programs(head):
    rows = [("Vent", "UNPROTECTED", 10, 5, 8), ("Door", "WEATHERTIGHT", 20, -4, 7.5), ("Deck edge", "", 30, 6.6, 6.8)]
    openings = reading_of("Openings", [head, *rows]).booklet["openings"]
    assert [(each["y"], each.get("kind")) for each in openings] == [(5, None), (-4, "weathertight")]


def test_a_note_that_draughts_are_extreme():
    assert "may not be moulded" in asked(reading_of(LEVEL_GRID, "Draft is from USK."))
    assert not asked(reading_of(LEVEL_GRID, "Draft is from Baseline."))
