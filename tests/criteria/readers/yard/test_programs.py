"""What other programs and yards print is read right, or asked about."""

import pytest
from pytest import approx

from tests.criteria.readers.yard import programs
from tests.criteria.readers.yard.files import HYDROSTATICS, delimited, grid, read, xlsx
from tests.criteria.readers.yard.programs import GZ, HEELS, ITEMS, KN_ROWS, LEVEL, LIGHT, TOTAL, TRIMMED, arms

LEVEL_GRID, TRIMMED_GRID = grid(LEVEL, HYDROSTATICS), grid(TRIMMED, HYDROSTATICS)
KN_HEAD = ["Displacement (t)", *(f"{heel:g}°" for heel in HEELS)]
HEAD = ["Item", "Mass (t)", "LCG (m)", "TCG (m)", "VCG (m)", "FSM (t.m)"]
TANK_HEAD = ["Sounding (m)", "Volume (m3)", "LCG (m)", "TCG (m)", "VCG (m)", "Inertia (m4)"]
VESSEL = {"fields": {"vessel": programs.COASTER["vessel"]}}


def answered(files, *values):
    keys = [question.answer_in.removeprefix("answers.") for question in read(**files).questions]
    return read({"answers": dict(zip(keys, values, strict=False))}, **files)


def assert_hydrostatics(reading, expected):
    """`expected` has the rows of each trim, by the stern."""
    assert not reading.questions and not reading.problems
    stern = -1 if reading.booklet.get("conventions", {}).get("trim_positive") == "bow" else 1
    tables = reading.booklet["hydrostatics"]
    assert [stern * table["trim"] for table in tables] == approx(list(expected), abs=0.01)
    for table, rows in zip(tables, expected.values(), strict=True):
        for name in ("draught", "displacement", "kmt", "lcb", "vcb", *table["rows"][0]):
            assert [row[name] for row in table["rows"]] == approx([row[name] for row in rows], abs=0.006)


def assert_cross_curves(reading):
    [table] = reading.booklet["cross_curves"]
    assert table["heel"] == HEELS and not reading.questions
    for row, (mass, levers) in zip(table["rows"], KN_ROWS, strict=True):
        assert row["displacement"] == approx(mass, abs=0.01) and row["kn"] == approx(levers, abs=0.001)


def tank(side, less=0):
    return [[level, 50 * level - less, 20, side, level / 2, 90] for level in (0.5, 1, 1.5, 2, 2.5)]


def abreast(left, right):
    return [[*a, None, *b] for a, b in zip(left, right, strict=True)]


@pytest.mark.parametrize(
    ("made", "expected"),
    [
        (programs.ghs_hydrostatics, {0: LEVEL}),
        (lambda: programs.ghs_hydrostatics(TRIMMED, "Trim: Aft 1.000/78.000"), {1: TRIMMED}),
        (lambda: programs.ghs_hydrostatics(TRIMMED, "Trim: Fwd 0.73 deg."), {-1: TRIMMED}),
        (lambda: programs.ghs_hydrostatics(metre=programs.FOOT, tonne=programs.LONG_TON), {0: LEVEL}),
        (programs.autohydro, {0: LEVEL, 1: TRIMMED}),
        (programs.napa_hydrostatics, {0: LEVEL, 1: TRIMMED}),
        (programs.pias_hydrostatics, {0: LEVEL}),
        (programs.german_tables, {1: TRIMMED}),
    ],
)
def test_hydrostatics(made, expected):
    assert_hydrostatics(read(VESSEL, tables=made()), expected)


@pytest.mark.parametrize(
    ("made", "gm"),
    [
        (programs.ghs_condition, None),
        (programs.autohydro_condition, programs.GM),
        (programs.napa_condition, programs.GM),
        (programs.delftship_condition, None),
        (programs.pias_condition, programs.GM),
        (programs.german_condition, programs.GM),
        (programs.turkish_condition, programs.GM),
    ],
)
def test_a_condition(made, gm):
    reading = read({"habits": {"trim_positive": "bow"}}, printed=made())
    assert not reading.questions and not reading.problems
    [condition] = reading.booklet["conditions"]
    port = -1 if reading.booklet.get("conventions", {}).get("y_positive") == "starboard" else 1
    weights = {weight["name"]: weight for weight in condition["weights"]}
    assert len(weights) == len(ITEMS) and reading.booklet["lightship"]["mass"] == LIGHT[1]
    for name, mass, lcg, tcg, vcg, fsm in ITEMS:
        weight = weights[name]
        assert (weight["mass"], weight["lcg"], weight["vcg"], weight.get("fsm", 0)) == (mass, lcg, vcg, fsm)
        assert "tcg" not in weight or port * weight["tcg"] == tcg
    assert condition["declared"]["gz"] == {"heel": list(GZ), "lever": list(GZ.values())}
    assert (condition["declared"]["displacement"], condition["declared"].get("gm")) == (TOTAL[1], gm)


@pytest.mark.parametrize("made", [programs.ghs_cross_curves, programs.german_cross_curves])
def test_cross_curves(made):
    assert_cross_curves(read(curves=made()))


def test_levers_for_an_assumed_kg_are_asked_about():
    rows = [KN_HEAD, *([mass, *levers] for mass, levers in arms(2))]
    for content in (programs.ghs_cross_curves(2), delimited([*rows, ["Levers are for an assumed VCG of 2.0 m"]])):
        assert_cross_curves(answered({"kn.txt": content}, "gz"))
    true_kn = [["VCG = 4.5 m"], KN_HEAD, *([mass, *levers] for mass, levers in KN_ROWS)]
    assert_cross_curves(answered({"kn.csv": delimited(true_kn)}, "kn"))


def test_levers_in_centimetres():
    rows = [KN_HEAD, *([mass, *(round(100 * lever, 1) for lever in levers)] for mass, levers in KN_ROWS)]
    assert_cross_curves(read(**{"kn.csv": delimited([["KN values in cm"], *rows])}))
    assert "fit no ship" in read(**{"kn.csv": delimited(rows)}).questions[0].message


def test_feet_that_nothing_names_are_asked_about():
    rows = [[row["draught"] / 0.3048, row["displacement"], row["kmt"] / 0.3048] for row in LEVEL]
    assert "fit no ship" in read(**{"h.csv": delimited([["Draft", "Displ", "KMT"], *rows])}).questions[0].message


@pytest.mark.parametrize(("unit", "tonne"), [("kN", 9.81), ("KN", 9.81), ("lbs", 2204.62), ("short tons", 1.10231)])
def test_other_units_of_weight(unit, tonne):
    rows = [["Item", f"Weight ({unit})", *HEAD[2:5]], *([r[0], r[1] * tonne, *r[2:5]] for r in (LIGHT, *ITEMS))]
    assert read(**{"c.csv": delimited(rows)}).booklet["lightship"]["mass"] == approx(1000, abs=0.01)


@pytest.mark.parametrize(
    ("words", "trim"),
    [
        ("1.0 m trim by the stern", 1),
        ("Trim by stern 1.0 m", 1),
        ("Kıça trim = 1.0 m", 1),
        ("Trim by head: 1 m", -1),
        ("Trim: 1.0000 m by the bow", -1),
    ],
)
def test_a_trim_in_words(words, trim):
    assert_hydrostatics(read(**{"h.csv": delimited([[words], *TRIMMED_GRID])}), {trim: TRIMMED})


def test_a_trim_that_is_not_understood_is_not_even_keel():
    files = {"h.csv": delimited([["Table 3 (vessel at a trim of 1 metre)"], *TRIMMED_GRID])}
    assert answered(files, "one").questions
    assert_hydrostatics(answered(files, "1,0"), {1: TRIMMED})


def test_a_title_is_no_trim():
    assert_hydrostatics(read(**{"h.csv": delimited([["Trim and stability booklet 2"], *LEVEL_GRID])}), {0: LEVEL})


def test_trims_under_their_tables():
    files = {"h.csv": delimited([*LEVEL_GRID, ["Even keel"], [], *TRIMMED_GRID, ["Trim = 1.0 m by the stern"]])}
    assert_hydrostatics(answered(files, "above"), {0: LEVEL, 1: TRIMMED})


@pytest.mark.parametrize(
    "rows",
    [[["Hydrostatics in fresh water"], *LEVEL_GRID], [["Draught extreme (m)", *LEVEL_GRID[0][1:]], *LEVEL_GRID[1:]]],
)
def test_hydrostatics_on_another_basis_are_asked_about(rows):
    assert len(read(**{"h.csv": delimited(rows)}).questions) == 1


def test_two_trims_side_by_side():
    rows = [["Trim 0 m", *[None] * 9, "Trim 1 m by the stern"], *abreast(LEVEL_GRID, TRIMMED_GRID)]
    assert_hydrostatics(read(**{"h.xlsx": xlsx(Tables=rows)}), {0: LEVEL, 1: TRIMMED})


def test_two_tanks_side_by_side():
    rows = [["Tank: WB P", *[None] * 6, "Tank: WB S"], *abreast([TANK_HEAD, *tank(3)], [TANK_HEAD, *tank(-3)])]
    spaces = read(**{"t.xlsx": xlsx(Tanks=rows)}).booklet["spaces"]
    assert {space["name"]: [row["tcg"] for row in space["table"]] for space in spaces} == {
        "WB P": [3] * 5,
        "WB S": [-3] * 5,
    }


def test_two_conditions_side_by_side():
    rows = [[None, "Departure", None, None, "Arrival"], ["Item", *["Mass (t)", "LCG (m)", "VCG (m)"] * 2]]
    rows += [["Lightship", 1000, 34, 5, 1000, 34, 5], ["Cargo", 900, 40, 3, 900, 40, 3], ["Fuel", 50, 9, 2, 5, 9, 1]]
    conditions = read(**{"c.xlsx": xlsx(Loads=rows)}).booklet["conditions"]
    assert {each["name"]: each["weights"][1]["mass"] for each in conditions} == {"Departure": 50, "Arrival": 5}


def test_a_tank_with_a_table_for_each_trim():
    rows = [["Tank: WB 1"], ["Trim: 1 m"], TANK_HEAD, *tank(0, 4), ["Trim: 0 m"], TANK_HEAD, *tank(0)]
    sounded = [["Condition: A"], ["Tank", "Sounding (m)", "Density"], ["WB 1", 1.5, 1.025], ["Trim: 0.5 m aft"]]
    booklet = read(**{"t.csv": delimited(rows), "c.csv": delimited(sounded)}).booklet
    assert [space["table"][0]["volume"] for space in booklet["spaces"]] == [25]
    assert booklet["conditions"][0]["tanks"][0]["volume"] == 73


@pytest.mark.parametrize("last", [TOTAL, ["Free surface moment: 43 t.m"], [f"FSC: {43 / 3100:.5f} m"]])
def test_free_surface_that_no_item_carries(last):
    rows = [["Condition: A"], HEAD, *([*row[:5], ""] for row in (LIGHT, *ITEMS)), last]
    weights = read(**{"c.csv": delimited(rows)}).booklet["conditions"][0]["weights"]
    assert sum(weight.get("fsm", 0) for weight in weights) == approx(43, abs=0.02)


def test_lightweight_cargo_is_not_her_lightship():
    booklet = read(**{"c.csv": delimited([HEAD, ["Lightweight containers", 100, 30, 0, 9, 0], LIGHT, *ITEMS])}).booklet
    assert booklet["lightship"]["mass"] == 1000 and booklet["conditions"][0]["weights"][0]["mass"] == 100


def test_of_two_gms_the_lesser_is_the_corrected_one():
    rows = [["Condition: A"], HEAD, LIGHT, *ITEMS, ["GM: 1.5 m"], ["GM: 1.486 m"]]
    assert read(**{"c.csv": delimited(rows)}).booklet["conditions"][0]["declared"]["gm"] == 1.486


def test_what_the_items_lack_may_be_added():
    reading = answered({"c.csv": delimited([HEAD, LIGHT, *ITEMS[1:], TOTAL])}, "add")
    rest = reading.booklet["conditions"][0]["weights"][-1]
    assert (rest["mass"], rest["lcg"], rest["vcg"]) == approx((2000, 42, 3.5), abs=0.002)


def test_two_workbooks_with_the_same_sheets_are_two_conditions():
    def book(gm):
        return xlsx(Weights=[HEAD, LIGHT, *ITEMS], Results=[["Displacement", 3100, "t"], ["GM", gm, "m"]])

    conditions = read(**{"a.xlsx": book(1.2), "b.xlsx": book(0.9)}).booklet["conditions"]
    assert [each["declared"]["gm"] for each in conditions] == [1.2, 0.9]
