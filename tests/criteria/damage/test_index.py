"""The probabilities against a sample of damages, and the index on boxes."""

from collections import Counter
from math import log

import numpy as np
import pytest
from pytest import approx

import criteria
from criteria.damage import zones
from criteria.damage.layout import Layout
from criteria.rules.damage import factors
from criteria.rules.library import RULE_SETS
from criteria.stability.ship import Ship
from tests.booklets import criterion, findings
from tests.criteria.damage.barges import barge, booklet_of, double_hull, opening, voids
from tests.ships.subdivided import pair, space

SAMPLE = 400_000


def drawn(chance, xs, densities):
    """From a density that is linear between some points."""
    x = np.linspace(xs[0], xs[-1], 4001)
    below = np.cumsum(np.interp(x, xs, densities))
    return np.interp(chance.random(SAMPLE), (below - below[0]) / (below[-1] - below[0]), x)


def groups_of(tmp_path, data, rules="solas2020.index"):
    layout = Layout(Ship(booklet_of(tmp_path, data)))
    limits = zones.proposed(layout.survey)
    return layout.names, limits, list(zones.groups(layout.survey, limits, RULE_SETS[rules], data["vessel"]["breadth"]))


def test_p_and_r_agree_with_a_sample_of_damages(tmp_path):
    """Under 198 m the length has a knuckle at 5/33 Ls and ends at 10/33; the depth is at most 15·B times that share."""
    spaces = double_hull([0, 20, 26], 10, 1)[:5] + double_hull([0, 20, 26], 11, 1)[5:]
    spaces += [
        space("Hold", "void", (26, 90), (-7, 7)),
        *pair("Wing", "void", (26, 90), (7, 99)),
        space("Bow", "void", (90, 150)),
    ]
    names, limits, groups = groups_of(tmp_path, barge(spaces, size=(150, 24, 14)))
    assert limits == approx([0, 20, 26, 90, 150])
    ours = Counter()
    for breach in (breach for group in groups for breach in group.breaches):
        ours[sum(1 << place for place in breach.spaces)] += breach.p

    chance = np.random.default_rng(0)
    share = drawn(chance, [0, 5 / 33, 10 / 33], [11, 1.1, 0])
    depth = np.minimum(drawn(chance, [0, 12], [4, 1]), 15 * 24 * share)
    middle, to_port = chance.uniform(0, 150, SAMPLE), chance.random(SAMPLE) < 0.5
    half, opened = np.minimum(75 * share, np.minimum(middle, 150 - middle)), np.zeros(SAMPLE, int)
    for each in spaces:
        (aft, fore), (starboard, port) = each["box"]["x"], each["box"]["y"]
        reached = np.where(to_port, port > 12 - depth, starboard < depth - 12)
        opened += (reached & (aft < middle + half) & (middle - half < fore)) << names.index(each["name"])
    sampled = Counter(opened.tolist())
    assert sum(ours.values()) == approx(1, abs=1e-12)
    for spaces in {*ours, *sampled}:
        assert ours[spaces] == approx(sampled[spaces] / SAMPLE, abs=4 * np.sqrt(max(ours[spaces], 1e-5) / SAMPLE))


def test_the_p_of_1992_agrees_with_a_sample_too(tmp_path):
    _, limits, groups = groups_of(
        tmp_path, barge(voids(0, 20, 45, 70, 90, 130, 150), size=(150, 24, 14)), "solas92.index"
    )
    chance = np.random.default_rng(1)
    middle, length = drawn(chance, [0, 75, 150], [0.4, 1.2, 1.2]), drawn(chance, [0, 36], [1, 0])
    half = np.minimum(length / 2, np.minimum(middle, 150 - middle))
    first, last = (np.searchsorted(limits[1:-1], middle + end * half) + 1 for end in (-1, 1))
    for group in groups:
        assert group.p == approx(np.mean((first == group.first) & (last == group.last)), abs=0.0025)


@pytest.mark.parametrize("rules", ["solas2020.index", "solas92.index"])
@pytest.mark.parametrize("seed", range(4))
def test_p_sums_to_one_whatever_the_subdivision(tmp_path, rules, seed):
    chance = np.random.default_rng(seed)
    length = [90, 180, 240, 330][seed]
    bulkheads = [0, *np.sort(chance.choice(np.arange(2, length, 2), 9, replace=False)).tolist(), length]
    _, _, groups = groups_of(
        tmp_path, barge(double_hull(bulkheads, chance.uniform(8, 14), 2), size=(length, 30, 14)), rules
    )
    assert sum(breach.p for group in groups for breach in group.breaches) == approx(1, abs=1e-9)


@pytest.mark.parametrize(
    ("ls", "expected"),
    [
        (150, (0.071964, 0.102649, 0.464820, 0.435380)),
        (230, (0.034483, 0.060720, 0.499413, 0.442193)),
        (300, (0.023993, 0.045330, 0.533335, 0.455906)),
    ],
)
def test_p_and_r_against_a_separate_calculation(ls, expected):
    spans = [(60, 80), (0, 20)]
    assert [*(factors.p_2020(*x, ls) for x in spans), *(factors.r_2020(*x, 3, ls, 24) for x in spans)] == approx(
        expected, abs=1e-6
    )


def test_the_other_factors():
    assert [factors.v_2020(6 + above, 6, 150) for above in (-1, 3.9, 7.8, 10.15, 13)] == approx([0, 0.4, 0.8, 0.9, 1])
    assert [factors.v_1992(8, 6, ls) for ls in (100, 300)] == approx([2 / 4.48, 2 / 7])
    assert [factors.r_1992(0, 18, b, 100, 20) for b in (2, 6)] == approx([0.1 * 2.7 + 0.1, 0.08 + 0.3 + 0.36])
    assert [factors.required_cargo(ls) for ls in (80, 100, 168)] == approx([0.393939, 0.492063, 0.6], abs=1e-6)
    assert factors.required_1992(136.667) == approx(0.5, abs=1e-5)
    passengers = [0.722, 1000 / 7580 + 0.66923, 0.0369 * log(3089.048) + 0.579, 1 - 1240 / 15000]
    assert [factors.required_passenger(n) for n in (399, 1000, 3000, 10_000)] == approx(passengers)
    assert [factors.required_special_purpose(100, n, n) for n in (60, 240)] == approx(
        [0.8 * (1 - 5000 / 15475), 1 - 5000 / 15925]
    )


def subdivided(spaces, gm=2.0, rules="solas2020.index", subdivision=None, **more):
    draughts = {"deepest": {"draught": 6, "gm": gm}, "partial": {"gm": gm}, "light": {"draught": 4, "gm": gm}}
    return barge(spaces, rules=rules, subdivision=draughts | (subdivision or {}), **{"kg": 2.5} | more)


def index_of(tmp_path, data):
    return criteria.assess(booklet_of(tmp_path, data)).subdivision


def test_a_deck_earns_v_and_each_draught_its_own_permeability(tmp_path):
    """She sinks if the damage goes over the deck."""
    spaces = [space("Lower", "dry_cargo", (0, 60), z=(0, 7)), space("Upper", "void", (0, 60), z=(7, 99))]
    data = subdivided(spaces, size=(60, 12, 20), openings=[opening("Hatch", 30, 0, 10.93, kind="weathertight")])
    index = index_of(tmp_path, data)  # she floats at 10.9, 10.8 and 10.65 m
    assert index.partial_indices == approx({"deepest": 0.8 / 7.8, "partial": 0.8 * 1.8 / 7.8, "light": 0.8 * 3 / 7.8})
    assert index.attained == approx(0.8 / 7.8 * (0.4 + 0.4 * 1.8 + 0.2 * 3))
    data["openings"][0]["z"] = 10.7
    assert index_of(tmp_path, data).partial_indices == approx({"deepest": 0, "partial": 0, "light": 0.8 * 3 / 7.8})


def test_a_damage_that_spares_the_double_bottom_can_be_the_worse(tmp_path):
    spaces = [
        *voids(0, 22),
        space("Hold", "void", (22, 38), z=(2, 99)),
        space("Bottom", "void", (22, 38), z=(0, 2)),
        space("Bow", "void", (38, 60)),
    ]
    index = index_of(
        tmp_path, subdivided(spaces, gm=0.1, openings=[opening("Vent", 30, 6, 10.5), opening("Vent S", 30, -6, 10.5)])
    )
    [case] = [case for case in index.cases if case.name == "2-2"]
    assert [index.spaces[place] for place in case.penetrations[0].heights[0].spaces] == ["Hold"]
    assert case.s["deepest"] < 1


SIMPLE = voids(*range(0, 61, 6))


def test_the_index_decides_the_verdict_and_bounds_each_condition(tmp_path):
    grid = {"draughts": [4, 6]}
    result = criteria.assess(booklet_of(tmp_path, subdivided(SIMPLE, kg=2.99, limiting_kg=grid)))
    assert result.verdict == "pass"
    assert [limit.kg for limit in result.limiting_kg] == approx([2 + 3 - 2, 3 + 2 - 2])
    assert criteria.assess(booklet_of(tmp_path, subdivided(SIMPLE, kg=3.01))).verdict == "fail"
    drowned = subdivided(SIMPLE, limiting_kg=grid, openings=[opening("Door", 30, 0, 6.1)])
    result = criteria.assess(booklet_of(tmp_path, drowned))
    assert (result.conditions[0].status, criterion(result.subdivision, "partial").status, result.verdict) == (
        "pass",
        "fail",
        "fail",
    )
    assert [limit.kg for limit in result.limiting_kg] == [None, None]


def test_a_further_trim_must_meet_r_too(tmp_path):
    door = [opening("Door", 0, 0, 9)]
    index = index_of(tmp_path, subdivided(voids(0, 15, 30, 45, 60), subdivision={"trims": [5]}, openings=door))
    assert criterion(index, "attained").attained == index.trims[0].attained < index.attained


@pytest.mark.parametrize(
    ("more", "code"), [(0.009, None), (0.011, "declared.mismatch"), (-0.011, "subdivision.declared_lower")]
)
def test_the_declared_index_is_compared(tmp_path, more, code):
    spaces = [space("Lower", "dry_cargo", (0, 60), z=(0, 7)), space("Upper", "void", (0, 60), z=(7, 99))]
    data = subdivided(spaces, size=(60, 12, 20), subdivision={"declared": {"deepest": 0.8 / 7.8 + more}})
    result = criteria.assess(booklet_of(tmp_path, data))
    said = [finding.code for finding in result.findings if (finding.quantity or "").endswith("deepest")]
    assert said == ([code] if code else [])


@pytest.mark.parametrize(("height", "asked"), [(0.76, False), (0.75, True)])
def test_a_low_double_bottom_must_survive_bottom_damage(tmp_path, height, asked):
    spaces = [space("Hold", "dry_cargo", (0, 60), z=(height, 99)), space("Bottom", "ballast", (0, 60), z=(0, height))]
    found = criterion(index_of(tmp_path, subdivided(spaces)), "bottom")
    assert (found.status, found.working["inner_bottom"]) == ("fail" if asked else "pass", approx(height))


@pytest.mark.parametrize(("persons", "side", "bow"), [(35, None, None), (36, 10, None), (399, 10, None), (400, 19, 1)])
def test_regulation_8_goes_by_persons(tmp_path, persons, side, bow):
    data = subdivided(SIMPLE, vessel={"type": "passenger"}, damage={"persons": persons, "survival_craft_moment": 0})
    index = index_of(tmp_path, data)
    assert [criterion(index, key).working.get("cases") for key in ("side", "bow")] == [side, bow]
    assert criterion(index, "partial").required == approx(0.9 * index.required)


def test_a_passenger_ship_does_not_pass_without_her_persons(tmp_path):
    index = index_of(tmp_path, subdivided(SIMPLE, rules="sps.index"))
    assert index.attained > index.required
    assert (index.status, "number of persons" in criterion(index, "attained").reason) == ("incomplete", True)


@pytest.mark.parametrize(("height", "status"), [(10.5, "pass"), (8.5, "fail")])
def test_the_forepeak_rule_of_1992(tmp_path, height, status):
    hatch = [opening("Hatch", 60, 0, height, kind="weathertight")]  # the bow sinks to about 9.3 m
    index = index_of(tmp_path, subdivided(SIMPLE, rules="solas92.index", openings=hatch))
    assert (criterion(index, "forepeak").status, list(index.partial_indices)) == (status, ["deepest", "partial"])


def test_an_index_with_no_subdivision_is_incomplete(tmp_path):
    result = criteria.assess(booklet_of(tmp_path, barge(SIMPLE, rules="solas2020.index")))
    assert (result.verdict, result.subdivision.attained) == ("incomplete", None)
    assert not findings(result, "damage.by_limit_curve")
