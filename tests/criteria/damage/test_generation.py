"""The cases that the rules' extents give, and the model that they are taken from."""

import numpy as np
import pytest
from pytest import approx

import criteria
from criteria.damage.generate import generated
from criteria.damage.layout import Layout
from criteria.rules.library import RULE_SETS
from criteria.stability.ship import Ship
from tests.booklets import criterion, findings
from tests.criteria.damage.barges import OWN_PERMEABILITY, barge, booklet_of, double_hull, voids
from tests.meshes import box, prism
from tests.ships.form import stl
from tests.ships.subdivided import space


def cases_of(folder, data, **files):
    layout = Layout(Ship(booklet_of(folder, data, **files)))
    return generated(layout, RULE_SETS[data["rule_sets"][0]].standard(layout.particulars))


def sets_of(folder, data, kind=None, **files):
    return {case.spaces for case in cases_of(folder, data, **files) if kind in (None, case.kind)}


def test_they_are_exactly_what_random_damages_open(tmp_path):
    spaces = double_hull([0, 60, 68, 150, 240], 13, 1.6)
    found = sets_of(tmp_path, barge(spaces, size=(240, 30, 18), vessel={"deadweight": 15_000}))
    low, high = np.array([[space["box"][axis] for axis in "xyz"] for space in spaces]).transpose(2, 0, 1)
    chance, longest, opened = np.random.default_rng(0), 240 ** (2 / 3) / 3, set()
    for _ in range(6000):
        x = chance.choice([60, 64, 68, 150, chance.uniform(0, 240)]) + chance.uniform(-4, 4)
        if chance.random() < 0.6:
            length, y = longest, sorted(chance.choice([-1, 1]) * np.array([15, 15 - chance.uniform(0, 6)]))
            z = np.sort(chance.uniform(0, 4, 2))
        else:
            length, z = longest if x > 168 else 5, (0, chance.uniform(0, 2))
            y = chance.choice([-13, 0, 13]) + chance.uniform(-2, 2) + np.array([-1, 1]) * chance.uniform(0, 2.5)
        half = chance.uniform(0, length / 2)
        start, end = np.array([(x - half, x + half), y, z]).T
        if hit := frozenset(
            s["name"] for s, met in zip(spaces, ((low < end) & (start < high)).all(axis=1), strict=True) if met
        ):
            opened.add(hit)
    assert found == opened


def spans(tmp_path, rules, length, **more):
    """The groups of compartments that flood. V2 is the engine room."""
    spaces = voids(*(length * share for share in (0, 0.15, 0.3, 0.5, 0.75, 1)))
    spaces[1]["kind"] = "machinery"
    found = sets_of(tmp_path, barge(spaces, rules=rules, size=(length, 20, 12), **more), "side")
    return " ".join(sorted("".join(sorted(name[1] for name in names)) for names in found))


ANYWHERE, ALONE, SPARED = "1 12 2 23 3 34 4 45 5", "1 2 3 34 4 45 5", "1 3 34 4 45 5"
BETWEEN, BETWEEN_SPARED = "1 2 3 4 5", "1 3 4 5"
OLD = {"vessel": {"keel_laid": "2016-06-30"}}


@pytest.mark.parametrize(
    ("rules", "length", "more", "expected"),
    [
        ("marpol.damage", 226, {}, ANYWHERE),
        ("marpol.damage", 225, {}, ALONE),
        ("marpol.damage", 151, {}, ALONE),
        ("marpol.damage", 150, {}, BETWEEN_SPARED),
        ("ibc.damage", 100, {}, ANYWHERE),
        ("ibc.damage", 151, {"damage": {"ship_type": 2}}, ANYWHERE),
        ("ibc.damage", 150, {"damage": {"ship_type": "2"}}, ALONE),
        ("ibc.damage", 226, {"damage": {"ship_type": "3"}}, ANYWHERE),
        ("ibc.damage", 125, {"damage": {"ship_type": "3"}}, ALONE),
        ("ibc.damage", 124, {"damage": {"ship_type": "3"}}, SPARED),
        ("igc.damage", 151, {"damage": {"ship_type": "2G"}}, ANYWHERE),
        ("igc.damage", 150, {"damage": {"ship_type": "2G"}}, ALONE),
        ("igc.damage", 140, {"damage": {"ship_type": "2PG"}}, BETWEEN),
        ("igc.damage", 80, {"damage": {"ship_type": "3G"}}, BETWEEN),
        ("igc.damage", 79, {"damage": {"ship_type": "3G"}}, BETWEEN_SPARED),
        ("igc.damage", 124, {"damage": {"ship_type": "3G"}, **OLD}, BETWEEN_SPARED),
        ("solas90.passenger", 100, {"damage": {"compartments": 1}}, BETWEEN),
        ("solas90.passenger", 100, {"damage": {"compartments": 2}}, ANYWHERE),
        ("solas90.passenger", 100, {}, "1 12 123 2 23 234 3 34 345 4 45 5"),
        ("loadline.damage", 151, {"damage": {"freeboard": "B-60"}}, BETWEEN),
        ("loadline.damage", 150, {"damage": {"freeboard": "B-60"}}, BETWEEN_SPARED),
        ("loadline.damage", 151, {"damage": {"freeboard": "B-100"}}, ALONE),
        ("osv.damage", 60, {}, BETWEEN),
        ("torremolinos.damage", 110, {}, BETWEEN),
        ("hsc.damage", 60, {}, ANYWHERE),
    ],
)
def test_the_standard_of_each_rule(tmp_path, rules, length, more, expected):
    assert spans(tmp_path, rules, length, **more) == expected


@pytest.mark.parametrize(("spacing", "joined"), [(8.3, True), (8.4, False)])
def test_bulkheads_nearer_than_the_damage_is_long_do_not_count(tmp_path, spacing, joined):
    found = sets_of(tmp_path, barge(voids(0, 50, 50 + spacing, 125), size=(125, 20, 12)))  # 125^⅔ / 3 = 8.33
    assert ({"V1", "V2"} in found, {"V2", "V3"} in found, {"V1", "V2", "V3"} in found) == (joined, joined, False)


@pytest.mark.parametrize(("inner", "bottom", "by_side", "by_bottom"), [(9, 2, False, False), (9.05, 1.95, True, True)])
def test_the_depth_of_damage(tmp_path, inner, bottom, by_side, by_bottom):
    data = barge(double_hull([0, 120], inner, bottom), size=(120, 30, 14))
    assert any("C1" in names for names in sets_of(tmp_path, data, "side")) == by_side
    assert ({"B1 S", "B1 P", "C1"} in sets_of(tmp_path, data)) == by_bottom


@pytest.mark.parametrize(("deadweight", "aftmost"), [(19_999, None), (20_000, 4), (74_999, 4), (75_000, 3)])
def test_raking_opens_the_outer_bottom_from_the_bow(tmp_path, deadweight, aftmost):
    data = barge(
        double_hull([0, 40, 79, 119, 150, 175, 200], 13, 2.5), size=(200, 30, 18), vessel={"deadweight": deadweight}
    )
    longest = max(sets_of(tmp_path, data, "raking"), key=len, default=None)
    assert longest == (aftmost and {f"B{n} {side}" for n in range(aftmost, 7) for side in "PS"})


def test_only_category_b_is_raked_from_end_to_end(tmp_path):
    people = {"passengers": {"count": 200, "shift": 3}}
    for category, expected in (("A", False), ("B", True)):
        data = barge(voids(0, 15, 30, 45, 60), rules="hsc.damage", condition=people, damage={"category": category})
        assert ({"V1", "V2", "V3", "V4"} in sets_of(tmp_path, data)) == expected


@pytest.mark.parametrize(("laid", "holds"), [("1999-07-01", [{"V3"}, {"V2"}]), ("1999-06-30", [{"V3"}])])
def test_a_bulk_carriers_holds(tmp_path, laid, holds):
    spaces = [
        each | ({"kind": "dry_cargo"} if each["name"] in ("V2", "V3") else {}) for each in voids(0, 10, 30, 50, 60)
    ]
    assert [
        case.spaces for case in cases_of(tmp_path, barge(spaces, rules="solas.bulk", vessel={"keel_laid": laid}))
    ] == holds


def test_spaces_given_as_meshes(tmp_path):
    hopper = prism([(-6, 0), (-3, 0), (-6, 3)], (0, 60))
    hold = prism([(-3, 0), (6, 0), (6, 14), (-6, 14), (-6, 3)], (0, 60))
    data = barge(
        [{"name": "Hopper", "kind": "ballast", "file": "a.stl"}, {"name": "Hold", "kind": "void", "file": "b.stl"}]
    )
    files = {"a.stl": stl(hopper), "b.stl": stl(hold)}
    assert sets_of(tmp_path, data, **files) == {
        frozenset(names) for names in (["Hopper"], ["Hold"], ["Hopper", "Hold"])
    }
    check = Layout(Ship(booklet_of(tmp_path, data, **files))).check
    assert (check.uncovered, check.shared) == (0, 0)


def test_a_missed_lesser_case_fails_a_booklet_whose_own_cases_pass(tmp_path):
    """With the full cargo tank holed as well, what runs out offsets what comes in."""
    spaces = [*voids(0, 20), *double_hull([20, 40], 4, 1)[1:], space("V2", "void", (40, 60))]
    spaces += [
        space("CS", "liquid_cargo", (20, 40), (-4, 0), (1, 99)),
        space("CP", "liquid_cargo", (20, 40), (0, 4), (1, 99)),
    ]
    for end in (spaces[0], spaces[5]):
        end["permeability"] = 0.05
    tanks = [{"name": name, "percent": 98, "density": 1.0} for name in ("CS", "CP")]
    data = barge(spaces, ["W1 S", "B1 S", "CS"], ["W1 P", "B1 P", "CP"], draught=5, kg=4.45, condition={"tanks": tanks})
    data["vessel"]["summer_draught"] = 8
    result = criteria.assess(booklet_of(tmp_path, data))
    cases = result.conditions[0].damage
    assert [case.status for case in cases if case.origin == "yard"] == ["pass", "pass"]
    assert (cases[0].status, cases[0].origin, result.verdict) == ("fail", "generated", "fail")
    [finding] = findings(result, "damage.cases_omitted")
    assert finding.severity == "error"
    assert " + ".join(cases[0].spaces) in finding.message


def test_gaps_and_overlaps_are_measured_and_nothing_passes_on_them(tmp_path):
    gap = [*voids(0, 20, 28), space("Fore", "void", (30, 60))]
    overlap = [*voids(0, 30, 60), {"name": "Tank", "kind": "fuel", "file": "tank.stl"}]
    for spaces, code, words in (
        (gap, "uncovered", "336.0 m³ of the hull (3.3%): x 28.0 to 30.0 m"),
        (overlap, "overlap", '"V1" with "Tank" (60.0 m³)'),
    ):
        data = barge([each | {"permeability": 0.1} for each in spaces])
        files = {"tank.stl": stl(box((5, 10), (0, 4), (1, 4)))}
        result = criteria.assess(booklet_of(tmp_path, data, **files), terms=OWN_PERMEABILITY)
        assert words in findings(result, f"subdivision.{code}")[0].message
        assert (criterion(result.conditions[0], "cases").status, result.verdict) == ("incomplete", "incomplete")
    whole = criteria.assess(booklet_of(tmp_path, barge(voids(0, 30, 60, permeability=0.1))), terms=OWN_PERMEABILITY)
    assert (whole.verdict, criterion(whole.conditions[0], "cases").attained) == ("pass", approx(2))
