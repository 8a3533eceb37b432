"""What a booklet states for damage, against the evidence; its credits; and the answer that every ship gets."""

from math import atan, degrees

import numpy as np
import pytest
from pytest import approx

import criteria
from criteria.damage.index import Draught
from criteria.damage.layout import Layout
from criteria.facts.damage import crowd_in
from criteria.rules.library import RULE_SETS
from criteria.rules.rule import Sheet
from criteria.stability.curve import GZCurve
from criteria.stability.damaged import Residual
from criteria.stability.ship import Ship
from tests.booklets import BARGE, assess, criterion, findings
from tests.criteria.damage.barges import barge, booklet_of, double_hull, first_case, in_full, opening, voids
from tests.criteria.damage.test_flooding import MIDDLE, WINGS
from tests.criteria.damage.test_index import subdivided
from tests.ships.subdivided import space, weight


def bare(vessel, **more):
    return {"format": 1, "vessel": BARGE | vessel, "conditions": [{"name": "Any"}], **more}


@pytest.mark.parametrize(
    ("vessel", "stated", "passengers", "field", "settled"),
    [
        ({"type": "gas_carrier", "lpp": 150}, {"ship_type": "2PG"}, 0, "ship_type", "2PG"),
        ({"type": "gas_carrier", "lpp": 151}, {"ship_type": "2PG"}, 0, "ship_type", "2G"),
        ({"type": "bulk_carrier"}, {"freeboard": "A"}, 0, "freeboard", "B-100"),
        ({"type": "ro_ro_passenger"}, {"compartments": 1, "persons": 399}, 300, "compartments", 1),
        ({"type": "ro_ro_passenger"}, {"compartments": 1}, 400, "compartments", 2),
        ({"type": "high_speed"}, {"category": "A"}, 450, "category", "A"),
        ({"type": "high_speed"}, {"category": "A"}, 451, "category", "B"),
    ],
)
def test_her_particulars_are_held_to_her_size(vessel, stated, passengers, field, settled):
    data = bare(vessel, damage=stated, conditions=[{"name": "Any", "passengers": {"count": passengers, "shift": 4}}])
    facts = Ship(criteria.Booklet.from_data(data)).facts
    assert getattr(facts.booklet.damage, field) == settled
    assert any(each.quantity == field for each in facts.notes.findings) == (settled != stated[field])


@pytest.mark.parametrize(("count", "shift", "expected"), [(250, 2.5, (250, 2.5)), (249, 2.3, (500, 0.45 * 12))])
def test_too_few_passengers_or_too_short_a_shift_do_not_count(count, shift, expected):
    people = [{"name": "Any", "passengers": {"count": count, "shift": shift}}]
    facts = Ship(criteria.Booklet.from_data(bare({}, damage={"persons": 500}, conditions=people))).facts
    crowd = crowd_in(facts, facts.conditions[0])
    assert (crowd.count, crowd.shift) == approx(expected)


@pytest.mark.parametrize(
    ("vessel", "status", "words"),
    [
        ({"lpp": 79}, "not_applicable", "from 80 m"),
        ({"lpp": 81, "load_line_length": 79}, "not_checked", "must confirm"),
        ({"type": "supply", "lpp": 160}, "not_checked", "must decide"),
        ({"type": "dredger", "lpp": 160}, "not_checked", "must decide"),
        ({"lpp": 160, "keel_laid": "1991-01-01"}, "not_applicable", "before February 1992"),
    ],
)
def test_every_ship_gets_an_answer(vessel, status, words):
    [scope] = [each for each in assess(bare(vessel)).scopes if each.id == "damage"]
    assert (scope.status, words in scope.reason) == (status, True)


def test_a_low_permeability_counts_only_once_it_is_granted(tmp_path):
    booklet = booklet_of(tmp_path, barge(voids(0, 30, 60, permeability=0.1), ["V1"], rules="loadline.damage"))
    for credits, verdict in (([], "fail"), (["permeability"], "pass")):
        result = criteria.assess(booklet, terms=criteria.Terms(credits=credits))
        [credit] = result.credits
        assert (result.verdict, credit.granted, credit.decisive) == (verdict, bool(credits), True)


@pytest.mark.parametrize(
    ("rules", "credits", "level"), [("marpol.damage", 1, 0), ("solas90.passenger", 0, 0), ("solas90.passenger", 1, 1)]
)
def test_a_valve_needs_both_the_rule_and_the_surveyor(tmp_path, rules, credits, level):
    duct = {"name": "Duct", "spaces": ["Wing S", "Wing P"], "x": 30, "z": 0, "area": 9, "friction": 1, "valved": True}
    data = barge(WINGS, ["Wing S"], kg=3, rules=rules, damage={"cross_flooding": [duct]})
    result = criteria.assess(
        booklet_of(tmp_path, data), terms=criteria.Terms(credits=["valved_cross_flooding"] * credits)
    )
    assert (first_case(result).heel == 0) == level


def test_the_margin_line_lies_under_the_deck_where_the_bulkheads_end(tmp_path):
    spaces = [space(f"V{n}", "void", x, z=(0, 9)) for n, x in enumerate([(0, 24), (24, 36), (36, 60)], 1)]
    spaces.append(space("Saloon", "accommodation", (0, 60), z=(9, 99)))
    data = barge(spaces, ["V2"], rules="solas90.passenger", damage={"margin_line": [[0, 6, 13], [60, 6, 13]]})
    assert criterion(in_full(tmp_path, data), "margin_line").attained == approx(9 - 0.076 - 6 * 60 / (60 - 12 * 0.95))


@pytest.mark.parametrize("tcg", [-0.02, 0.02])
def test_an_opening_counts_on_her_high_side_too(tmp_path, tcg):
    data = barge(MIDDLE, ["V2"], openings=[opening("Intake", 30, 6, 9)])
    data["lightship"]["tcg"] = tcg
    found = in_full(tmp_path, data)
    dips = degrees(atan((9 - 6 * 60 / (60 - 12 * 0.95)) / 6))
    assert criterion(found, "range").attained == approx(dips + found.damaged.final.heel, abs=0.02)


def test_the_kernel_judges_a_curve_as_any_other_is_judged(tmp_path):
    for side in in_full(tmp_path, barge(WINGS, ["Wing S"], kg=3.6, draught=8)).damaged.final.sides:
        plain = Residual(side.side, GZCurve(side.curve.heel, side.curve.lever), side.heel, side.flooding)
        assert plain.curve.at(side.heel) == approx(0, abs=1e-4)
        assert (side.vanishing, *side.peak(), *side.peak(20), side.area(20)) == approx(
            (plain.vanishing, *plain.peak(), *plain.peak(20), plain.area(20)), abs=1e-4
        )


@pytest.mark.parametrize("lopsided", [False, True])
def test_stopping_early_and_mirroring_change_no_s(tmp_path, lopsided):
    vents = [opening("Vent P", 30, 5, 11), opening("Vent S", 30, -5, 10 if lopsided else 11)]
    layout = Layout(Ship(booklet_of(tmp_path, subdivided(double_hull([0, 15, 30, 45, 60], 4, 1), openings=vents))))
    draught, chance = Draught(layout, RULE_SETS["solas2020.index"], "deepest", 6, 0, 0.4), np.random.default_rng(0)
    floodings = [frozenset(chance.choice(layout.names, 3).tolist()) for _ in range(60)]
    whole = [draught.survival(each, Sheet(""))[0] for each in floodings]
    assert [draught.s(each) for each in floodings] == approx(whole, abs=1e-4)
    assert (layout.twins is None, any(0 < s < 1 for s in whole)) == (lopsided, True)


@pytest.mark.parametrize(("inner", "status"), [(5.23, "pass"), (5.25, "fail")])
def test_a_chemical_tankers_tanks_lie_clear_of_the_shell(tmp_path, inner, status):
    data = barge(double_hull([0, 60], inner, 0.9), rules="ibc.damage", damage={"ship_type": "2"})
    found = criterion(criteria.assess(booklet_of(tmp_path, data)).conditions[0], "tank_location")
    assert (found.attained, found.required, found.status) == (approx(6 - inner), 0.76, status)


@pytest.mark.parametrize(("cargo", "excused"), [(100, True), (1000, False)])
def test_she_is_not_at_her_marks_only_in_port(tmp_path, cargo, excused):
    data = barge(voids(0, 60), rules="osv.damage", vessel={"summer_draught": 7.4})
    data["conditions"] = [
        {"name": "Alongside", "stage": "port", "weights": [weight("Cargo", cargo, 30, 4)]},
        {"name": "At sea", "weights": [weight("Cargo", 500, 30, 4)]},
    ]
    result = criteria.assess(booklet_of(tmp_path, data))
    assert (not result.conditions[0].damage, "damage.excused" in {each.id for each in result.assumptions}) == (
        excused,
    ) * 2


@pytest.mark.parametrize(("attained", "short"), [(0.5295, False), (0.529, True)])
def test_a_declared_index_must_meet_r(attained, short):
    stated = subdivided([], subdivision={"declared": {"attained": attained}})["subdivision"]
    result = assess(bare({"lpp": 120}, subdivision=stated))  # R = 1 − 128/272 = 0.52941
    assert bool(findings(result, "subdivision.declared_short")) == short
