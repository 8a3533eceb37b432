"""Printouts in several layouts, of a barge whose figures are worked by hand."""

from copy import deepcopy
from itertools import chain

import pytest

import criteria
from criteria.booklet.instrument import Instrument
from criteria.instrument.check import check_instrument, proposed_set
from criteria.stability.ship import Ship
from tests.booklets import errors, findings
from tests.meshes import box, read
from tests.ships import printing_barge as barge
from tests.ships.printing_barge import as_text, figures, flooded_trunk, items, results, rows

NAMES = list(barge.LOADS)
THIRD = NAMES[2]


def approved(folder, data):
    booklet = read(folder, data, box(z=(0, barge.D)))
    return booklet, criteria.assess(booklet)


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return approved(tmp_path_factory.mktemp("barge"), barge.booklet())


@pytest.fixture(scope="module")
def subdivided(tmp_path_factory):
    return approved(tmp_path_factory.mktemp("barge"), barge.booklet(damage=True))


def pages(language="en", **wrong):
    return [rows(name, language, **wrong if name == THIRD else {}) for name in NAMES]


def checked(ship, *files, type=1):
    return check_instrument(*ship, Instrument(program="SeaLoad", version="4.2", type=type), files)


def text(*parts, name="tests.txt"):
    return name, as_text(chain(*parts))


def scope(result, name):
    return next(each.status for each in result.scopes if each.id == name)


LAYOUTS = {
    "text": lambda **wrong: [text(*pages(**wrong))],
    "a file each": lambda **wrong: [text(page, name=f"{n}.txt") for n, page in enumerate(pages(**wrong))],
    "pdf": lambda **wrong: [("tests.pdf", barge.as_pdf(pages(**wrong)))],
    "workbook": lambda **wrong: [("tests.xlsx", barge.as_workbook(pages(**wrong)))],
    "turkish": lambda **wrong: [("tests.csv", barge.as_turkish_csv(chain(*pages("tr", **wrong))))],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_passes_and_shows_a_wrong_draught(ship, layout):
    sound = checked(ship, *LAYOUTS[layout]())
    assert (sound.verdict, [each for each in sound.findings if each.severity != "note"]) == ("pass", [])
    wrong = checked(ship, *LAYOUTS[layout](draught_aft=figures(THIRD)["draught_aft"] + 0.07))
    assert [run.status for run in wrong.instrument.runs] == ["pass", "pass", "fail", "pass"]


def test_lengths_from_amidships_are_told_by_her_approved_length(ship):
    def moved(name):
        listed = [(item, mass, lcg - barge.L / 2, *rest) for item, mass, lcg, *rest in items(name)]
        return rows(name, listed=listed, **{key: figures(name)[key] - barge.L / 2 for key in ("lcg", "lcb", "lcf")})

    assert checked(ship, text(*map(moved, NAMES))).verdict == "pass"


# Table 26.5 for her: the greater of the share and the length.
ALLOWED = {"displacement": 0.02 * 1469.76, "lcg": 0.5, "lcb": 0.5, "lcf": 0.5, "gml": 1.4859, "mct": 0.02 * 36.9}
ALLOWED |= {"heel": 1.0} | dict.fromkeys(("vcg", "vcb", "gm", "gm_solid", "draught", "draught_aft"), 0.05)
ALLOWED |= {"draught_forward": 0.05}


@pytest.mark.parametrize("times", [-1.04, -0.96, 0.96, 1.04])
def test_each_tolerance_from_both_sides(ship, times):
    right = figures(THIRD)
    levers = [lever + times * max(0.05, 0.05 * lever) for lever in right["gz"]["lever"][1:]]
    wrong = {name: right[name] + times * allowed for name, allowed in ALLOWED.items()}
    result = checked(ship, text(rows(THIRD, **wrong, gz={"heel": barge.HEELS, "lever": [0.0, *levers]})))
    moved = [row for row in result.instrument.runs[0].figures if row.printed and row.quantity in (*ALLOWED, "gz")]
    assert len(moved) == len(ALLOWED) + len(levers)
    assert {row.booklet.agrees for row in moved} == {abs(times) < 1}
    assert {row.ours.agrees for row in moved if row.quantity != "mct"} == {abs(times) < 1}  # ours is by BMl or GMl


@pytest.mark.parametrize(("times", "status"), [(0.96, "pass"), (1.04, "fail")])
def test_a_tanks_figures_from_both_sides(ship, times, status):
    light, (name, mass, lcg, vcg, fsm), *rest = items(THIRD)
    fuel = name, mass * (1 + 0.02 * times), lcg + 0.5 * times, vcg - 0.05 * times, fsm * (1 - 0.02 * times)
    run = checked(ship, text(rows(THIRD, listed=[light, fuel, *rest]))).instrument.runs[0]
    assert [row.status for row in run.figures if row.label.endswith("Fuel")] == [status] * 4


def test_a_free_surface_printed_as_nothing_is_found(ship):
    light, fuel, *rest = items(THIRD)
    result = checked(ship, text(*pages(listed=[light, (*fuel[:4], 0.0), *rest])))
    assert [each.quantity for each in errors(result)] == ["item.fsm"]


def test_items_under_other_names_must_be_the_same_loads(ship):
    light, *tanks = items(THIRD)
    renamed = [(f"R{n}", *row[1:]) for n, row in enumerate(tanks)]
    shifted = [(name, mass + more, *rest) for (name, mass, *rest), more in zip(renamed, (0, 9, -9), strict=True)]
    runs = [checked(ship, text(rows(THIRD, listed=[light, *each]))).instrument.runs[0] for each in (renamed, shifted)]
    assert [run.status for run in runs] == ["pass", "incomplete"]


def test_a_later_condition_cannot_hide_another_lightship(ship):
    lower = ("Lightship", 900.0, 29.5, 4.49, 0.0)
    assert scope(checked(ship, text(*pages(listed=[lower, *items(THIRD)[1:]]))), "ship_data") == "fail"


def test_an_open_question_of_the_reader_is_no_pass(ship):
    result = checked(ship, text(*pages(), [["GM fluid", 9.9, "m"]]))
    assert (result.verdict, "9.9" in findings(result, "instrument.reading")[0].message) == ("incomplete", True)


def test_a_file_that_gave_nothing_is_named_among_the_assumptions(ship):
    result = checked(ship, text(*pages()), ("more.pdf", b"%PDF-1.4"))
    assert any("more.pdf" in each.message for each in result.assumptions)


@pytest.mark.parametrize(("name", "status"), [("M/V MARTI", "pass"), ("Martı (NB 12)", "pass"), ("Martı II", "fail")])
def test_her_sister_is_another_ship(ship, name, status):
    assert scope(checked(ship, text([[f"Vessel: {name}"], []], rows(THIRD))), "ship_data") == status


def test_a_numbered_title(ship):
    page = [[f"Condition 7 - {THIRD}"], *rows(THIRD)[1:]]
    assert checked(ship, text(page)).instrument.runs[0].condition == THIRD


def damaged(subdivided, titles, found=None, type=3):
    page = [*([title] for title in titles), [], *results(found or flooded_trunk(NAMES[1]))]
    result = checked(subdivided, text(*pages(), page), type=type)
    return result.instrument.runs[-1], next(
        each.status for each in result.instrument.requirements if each.id == "damage"
    )


@pytest.mark.parametrize(
    "titles",
    [
        ["Loading condition: Laden arrival: Trunk open"],
        ["Loading condition: Laden arrival", "Damage case: Trunk open"],
        ["Damage case 4: Trunk", "Loading condition: Laden arrival"],
        ["Damage case Trunk open, Laden arrival"],
    ],
)
def test_a_damaged_printout_under_any_title(subdivided, titles):
    run, met = damaged(subdivided, titles)
    assert (run.condition, run.damage_case, run.status, met) == (NAMES[1], "Trunk open", "pass", "pass")
    assert all(row.ours for row in run.figures)


def test_a_wrong_lever_or_gm_after_damage_is_found(subdivided):
    right, titles = flooded_trunk(NAMES[1]), ["Loading condition: Laden arrival", "Damage case: Trunk"]
    (wrong := deepcopy(right))["gz"]["lever"][4] += 0.06
    for found in (wrong, right | {"gm": right["gm"] + 0.06}):
        assert damaged(subdivided, titles, found)[0].status == "fail"


def test_any_spaces_that_a_title_names_are_flooded(subdivided):
    """With both peaks open she is a box 54 m long."""
    run, _ = damaged(subdivided, ["Loading condition: Laden arrival", "Damage case: Fore peak + Aft peak"], type=4)
    draught = next(row.ours.value for row in run.figures if row.quantity == "draught")
    assert draught == pytest.approx(figures(NAMES[1])["draught"] * 60 / 54, abs=0.002)


def test_an_unknown_damage_is_not_taken_for_the_intact_ship(subdivided):
    run, met = damaged(subdivided, ["Loading condition: Laden arrival", "Damage case 9"])
    assert (run.status, met) == ("incomplete", "fail")


def test_the_proposed_set_has_the_damage_cases(ship, subdivided):
    intact, (third, fourth) = (proposed_set(Ship(each[0]), NAMES)[1] for each in (ship, subdivided))
    assert (intact, "Trunk open" in third, "three damage cases" in fourth) == ([], True, True)


def test_a_manuals_examples_are_not_read(ship):
    example = text(rows(THIRD, gm=9.9), name="SeaLoad user manual.txt")
    assert checked(ship, text(*pages()), example).verdict == "pass"


def test_a_program_of_type_2_is_held_to_the_approved_limit_curve(tmp_path):
    """The curve asks for a GM of 1.2 m at a draught of 1 m, and of 0.4 m at 5 m."""
    limits = [{"draught": 1, "gm": 1.2}, {"draught": 5, "gm": 0.4}]
    ship, found = approved(tmp_path, barge.booklet() | {"damage": {"limits": limits}}), figures(THIRD)
    least, km = 1.4 - 0.2 * found["draught"], found["gm_solid"] + found["vcg"]

    def status(*line):
        return checked(ship, text(rows(THIRD), [list(line)]), type=2).instrument.runs[0].status

    for label, limit in (("Minimum GM", least), ("Max. allowable KG", km - least)):
        allowed = max(0.05, 0.01 * limit)
        assert [status(label, limit - times * allowed, "m") for times in (0.95, 1.05)] == ["pass", "fail"]
    assert status() == "incomplete"
