"""Chunks, limits on KG, the stated limit curve, and which rule sets apply."""

import json

import pytest
from pytest import approx
from scipy.optimize import brentq

import criteria
from criteria.booklet.catalogue import DAMAGE_RULE_SETS
from criteria.booklet.conditions import Condition
from criteria.booklet.limit_curves import LimitingKgGrid
from criteria.damage import deterministic, index, work
from criteria.limits import kg as envelope
from criteria.rules.listing import rule_library
from criteria.stability.ship import Ship
from criteria.what_if import try_condition
from tests.booklets import BARGE, assess, box_barge, box_km, criterion, findings
from tests.criteria.damage.barges import OWN_PERMEABILITY, barge, booklet_of, double_hull, opening, voids
from tests.criteria.damage.test_flooding import wall_sided
from tests.criteria.damage.test_index import subdivided

ENDS_DRY = [each | {"permeability": 0.95 if each["name"] == "V2" else 0} for each in voids(0, 24, 36, 60)]
# With V2 open she floats at 7.407 m, and the area under GZ is what governs.
SUNK = 6 * 60 / (60 - 12 * 0.95)
HIGHEST = brentq(lambda kg: sum(wall_sided(SUNK, 12, kg, n / 10 + 0.05) for n in range(200)) / 572.958 - 0.0175, 0, 9)


def test_chunks_in_any_order_give_the_same_result(tmp_path, monkeypatch):
    monkeypatch.setattr(deterministic, "CASES_A_CHUNK", 7)
    monkeypatch.setattr(index, "BREACHES_A_CHUNK", 8)
    data = subdivided(
        double_hull([0, 20, 40, 60], 4, 1),
        rules="marpol.damage osv.damage solas2020.index",
        limiting_kg={"draughts": [5]},
    )
    booklet = booklet_of(tmp_path, data)
    count = work.chunk_count(booklet, None)
    chunks = [json.loads(json.dumps(work.run_chunk(booklet, None, n))) for n in reversed(range(count))][::-1]
    assert count > 6
    assert criteria.assess(booklet, chunks=chunks) == criteria.assess(booklet_of(tmp_path, data))
    with pytest.raises(ValueError, match="chunks"):
        criteria.assess(booklet, chunks=chunks[1:])


def test_an_intact_booklet_has_no_chunks():
    assert work.chunk_count(criteria.Booklet.from_data(box_barge()), None) == 0


def test_damage_joins_the_envelope(tmp_path):
    data = barge(ENDS_DRY, rules="loadline.damage", limiting_kg={"draughts": [6]})
    data["spaces"] = [each | {"permeability": 0.001} if each["name"] != "V2" else each for each in ENDS_DRY]
    [limit] = criteria.assess(booklet_of(tmp_path, data), terms=OWN_PERMEABILITY).limiting_kg
    intact = brentq(lambda kg: sum(wall_sided(6, 12, kg, n / 10 + 0.05) for n in range(200)) / 572.958 - 0.0175, 0, 9)
    assert (limit.kg, limit.criterion) == (approx(min(HIGHEST, intact), abs=0.003), "loadline.damage")


def test_a_stated_damage_curve_is_proved_where_there_is_geometry(tmp_path):
    for gm, expected in ((0.3, []), (0.1, ["error"])):  # unflooded, she needs a GM of 0.227 m for the area
        data = barge(ENDS_DRY, ["V2"], rules="loadline.damage", damage={"limits": [{"draught": 6, "gm": gm}]})
        found = findings(criteria.assess(booklet_of(tmp_path, data), terms=OWN_PERMEABILITY), "limits.too_generous")
        assert [finding.severity for finding in found] == expected


def test_a_stated_damage_curve_is_proved_between_its_points_too(tmp_path):
    """Unflooded she is wall-sided, and the limit on KG sags between two draughts as KM does."""

    def highest(draught):
        return brentq(
            lambda kg: sum(wall_sided(draught, 12, kg, n / 10 + 0.05) for n in range(200)) / 572.958 - 0.0175, 0, 9
        )

    for spare, expected in ((0.0, 1), (0.3, 0)):
        limits = [{"draught": draught, "kg": highest(draught) - spare} for draught in (3, 6)]
        data = barge(voids(0, 30, 60, permeability=0), rules="loadline.damage", kg=3, damage={"limits": limits})
        found = findings(criteria.assess(booklet_of(tmp_path, data), terms=OWN_PERMEABILITY), "limits.too_generous")
        assert ["At 4." in each.message for each in found] == [True] * expected


def test_a_what_if_floods_her_again(tmp_path):
    ship = Ship(booklet_of(tmp_path, barge(ENDS_DRY, ["V2"])))
    for kg, status in ((HIGHEST - 0.01, "pass"), (HIGHEST + 0.01, "fail")):
        result, _ = try_condition(ship, Condition(name="Tried"), kg)
        assert criterion(next(case for case in result.damage if case.name == "Case 1"), "area").status == status


CURVE = [{"draught": 5, "kg": 4.2}, {"draught": 7, "kg": 3.8}]


@pytest.mark.parametrize(
    ("kg", "limits", "status"),
    [
        (3.99, CURVE, "pass"),
        (4.01, CURVE, "fail"),
        (3.99, [{"draught": 5, "gm": 0.5}, {"draught": 7, "gm": 1.5}], "pass"),
        (4.01, [{"draught": 5, "gm": 0.5}, {"draught": 7, "gm": 1.5}], "fail"),
        (3, [{"draught": 4, "kg": 4.2}, {"draught": 5.9, "kg": 4}], "incomplete"),
        (3, [point | {"trim": 0.31} for point in CURVE], "incomplete"),
        (
            3.9,
            [*(point | {"trim": 0.2} for point in CURVE), *(point | {"trim": -1, "kg": 3.8} for point in CURVE)],
            "fail",
        ),
        (3, [], "incomplete"),
    ],
)
def test_with_no_geometry_she_is_held_to_her_stated_curve(kg, limits, status):
    result = assess(box_barge(kg=kg) | {"rule_sets": ["marpol.damage"], "damage": {"limits": limits}})
    assert result.verdict == status
    assert bool(findings(result, "damage.by_limit_curve")) == bool(limits)


def test_the_stated_curve_joins_the_envelope_too():
    data = box_barge() | {
        "rule_sets": ["is2008.general", "ibc.damage"],
        "damage": {"limits": CURVE},
        "limiting_kg": {"draughts": [6]},
    }
    [limit] = assess(data).limiting_kg
    assert (limit.kg, limit.gm, limit.criterion) == (approx(4), approx(box_km(6) - 4), "ibc.damage")


@pytest.mark.parametrize(
    ("vessel", "damage", "expected"),
    [
        ({"lpp": 79.9}, {}, ""),
        ({"lpp": 80}, {}, "solas2020.index"),
        ({"lpp": 80, "keel_laid": "2008-12-31"}, {}, "solas92.index"),
        ({"type": "bulk_carrier", "lpp": 150}, {"freeboard": "B-60"}, "loadline.damage solas.bulk"),
        ({"type": "oil_tanker", "lpp": 200}, {}, "marpol.damage"),
        ({"type": "chemical_tanker"}, {}, "marpol.damage ibc.damage"),
        ({"type": "chemical_tanker", "carries_oil": False}, {}, "ibc.damage"),
        ({"type": "container", "lpp": 120}, {"freeboard": "B-60"}, "loadline.damage solas2020.index"),
        ({"type": "tug", "lpp": 80}, {}, "solas2020.index"),
        ({"type": "gas_carrier"}, {}, "igc.damage"),
        ({"type": "passenger", "keel_laid": "2008-12-31"}, {}, "solas90.passenger"),
        ({"type": "ro_ro_passenger"}, {"wave_height": 2}, "stockholm solas2020.index"),
        ({"type": "high_speed"}, {}, "hsc.damage"),
        ({"type": "supply", "lpp": 100}, {}, "osv.damage"),
        ({"type": "fishing", "lpp": 100}, {"persons": 100}, "torremolinos.damage"),
        ({"type": "fishing", "lpp": 100}, {"persons": 99}, ""),
        ({"type": "special_purpose"}, {}, "sps.index"),
    ],
)
def test_what_applies(vessel, damage, expected):
    data = {"format": 1, "vessel": BARGE | vessel, "conditions": [{"name": "Any"}]}
    applied = [each.id for each in assess(data | {"damage": damage}).rule_sets if each.id in DAMAGE_RULE_SETS]
    assert " ".join(applied) == expected
    if not damage:
        assert " ".join(finding.quantity for finding in findings(assess(data), "rules.omitted")) == expected


def test_a_ballast_condition_is_excused_only_beside_a_laden_one(tmp_path):
    data = barge(voids(0, 60), condition={"load": "ballast"})
    data["vessel"]["summer_draught"] *= 1.1
    assert criteria.assess(booklet_of(tmp_path, data)).conditions[0].status == "fail"
    data["conditions"].append({"name": "Laden"})
    assert [each.status for each in criteria.assess(booklet_of(tmp_path, data)).conditions] == ["pass", "fail"]


def test_every_damage_set_is_listed_and_says_what_is_not_confirmed():
    listed = {each.id: each for each in rule_library()}
    for name in DAMAGE_RULE_SETS:
        assert listed[name].confirmed != ("Not confirmed" in listed[name].reading), name


def test_an_opening_names_spaces_that_exist():
    with pytest.raises(criteria.BookletError, match=r'openings\[0\].spaces.*Did you mean "V2"'):
        criteria.Booklet.from_data(barge(ENDS_DRY, openings=[opening("Door", 0, 0, 0, "v2")]))


def test_a_limit_that_takes_too_long_on_demand_is_not_left_out_in_silence(tmp_path, monkeypatch):
    monkeypatch.setattr(envelope, "MOST_CHUNKS", 0)
    ship = Ship(booklet_of(tmp_path, subdivided(ENDS_DRY, rules="marpol.damage solas2020.index")))
    [limit] = envelope.limiting_kg(ship, LimitingKgGrid(draughts=[6]))
    assert (limit.kg, "too long" in limit.reason) == (None, True)
    assert (limit.criteria[-1].kg, "only if" in limit.criteria[-1].reason) == (approx(3), True)
