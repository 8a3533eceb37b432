"""Scopes, the ledger of what was due, credits and assumptions."""

from math import sin

import pytest
from pytest import approx

import criteria
from criteria.account.ledger import combined
from criteria.booklet.conditions import Condition
from criteria.what_if import what_if
from tests.booklets import D, L, box_km, box_mass, box_tank, criterion, errors, findings, sample, stated_curve
from tests.criteria.facts.barges import applied, assumed, barge, checked, ship_of, weight


def scopes(result):
    return {scope.id: scope.status for scope in result.scopes}


def test_what_was_not_given_is_not_checked():
    result = checked(
        barge({"passengers": {"count": 50, "shift": 4}, "weights": [weight(5)]}, vessel={"service_speed": 9})
    )
    assert result.verdict == "pass"
    assert scopes(result) == {
        **{"intact": "pass", "damage": "not_checked", "load_line": "not_checked", "standard_conditions": "incomplete"},
        **{"lightship": "not_checked", "booklet": "not_checked", "waves": "not_applicable"},
    }
    assert all(scope.reason for scope in result.scopes)
    assert {"openings.missing", "lightship.stated", "load_line.none", "passengers.stated"} == set(assumed(result))


@pytest.mark.parametrize(("over", "status"), [(0.019, "pass"), (0.021, "fail")])
def test_overloading_fails_the_load_line_and_nothing_else(over, status):
    found = scopes(checked(barge(vessel={"summer_draught": 6 - over})))
    assert (found["load_line"], found["intact"]) == (status, "pass")


def test_a_wrong_figure_fails_the_booklet_and_not_the_ship():
    found = scopes(checked(barge({"declared": {"gm": 2}})))
    assert (found["booklet"], found["intact"]) == ("fail", "pass")


def test_a_set_that_the_booklets_list_leaves_out_stays_in_the_ledger():
    data = barge(rule_sets=["is2008.general"])
    as_listed, enforced = checked(data), checked(data, enforce=True)
    assert [(entry.rule_set, entry.status) for entry in as_listed.due] == [
        ("is2008.general", "pass"),
        ("is2008.weather", "not_checked"),
    ]
    assert (as_listed.verdict, scopes(as_listed)["intact"], scopes(enforced)["intact"]) == (
        "pass",
        "incomplete",
        "pass",
    )
    assert ("rules.as_listed" in assumed(as_listed), "rules.as_listed" in assumed(enforced)) == (True, False)


def test_a_waived_set_is_in_the_ledger_and_among_the_assumptions():
    result = checked(barge(), enforce=True, waived=["is2008.weather"])
    assert result.due[1].status == "not_applicable" and "waived.is2008.weather" in assumed(result)


def test_with_no_condition_what_is_due_is_still_listed():
    result = checked(barge() | {"conditions": []})
    assert (result.verdict, {entry.status for entry in result.due}) == ("incomplete", {"incomplete"})


@pytest.mark.parametrize(
    ("parts", "whole"),
    [
        ("pass fail incomplete", "fail"),
        ("pass not_checked", "incomplete"),
        ("pass not_applicable", "pass"),
        ("not_checked not_applicable", "not_checked"),
        ("", "not_applicable"),
    ],
)
def test_statuses_combine(parts, whole):
    assert combined(parts.split()) == whole


@pytest.mark.parametrize("kind", ["supply", "special_purpose"])
def test_the_eased_criteria_wait_for_the_surveyor(kind):
    """Her GZ peaks at 20°."""
    figures = {"displacement": box_mass(5), "draught": 5, "trim": 0, "gm": 3.6}
    data = stated_curve(lambda phi: 0.8 * sin(4.5 * phi), vessel={"type": kind}, **figures) | {"rule_sets": None}
    terms, name = {"enforce": True, "waived": ["is2008.weather"]}, f"is2008.{kind}"
    without, granted = checked(data, **terms), checked(data, **terms, alternatives=[name])
    assert (without.verdict, granted.verdict) == ("fail", "pass")
    assert [(c.id, c.granted, c.decisive) for r in (without, granted) for c in r.credits] == [
        (name, False, True),
        (name, True, True),
    ]
    assert "Peak angle" in without.credits[0].effect and findings(without, "credit.not_granted")
    assert f"credit.{name}" in assumed(granted)
    as_listed = checked(data | {"rule_sets": [name]})
    assert (as_listed.verdict, applied(as_listed), "rules.as_listed" in assumed(as_listed)) == ("pass", [name], True)
    assert checked(data | {"rule_sets": [name]}, **terms).verdict == "fail"


def test_timber_floats_her_only_when_the_surveyor_allows():
    """With half a metre of freeboard, her own GZ is small."""
    stow = {"x": [0, L], "y": [-6, 6], "z": [D, D + 3]}
    logs = {
        "stage": "departure",
        "weights": [weight(box_mass(1), D + 1.5, "Logs")],
        "timber": {"cargo": "Logs", "stow": stow},
    }
    data = barge(logs, draught=12.5, kg=6.35, rule_sets=["is2008.general"])
    without, granted = checked(data), checked(data, credits=["timber_buoyancy"])
    assert (without.verdict, granted.verdict) == ("fail", "pass")
    assert next(credit.decisive for credit in without.credits if credit.id == "timber_buoyancy")


@pytest.mark.parametrize(("gm", "verdict"), [(0.32, "pass"), (0.26, "fail")])
def test_the_consumables_free_surface_is_an_error_where_she_then_fails(gm, verdict):
    """A full bunker has none. Slack, it would take 0.14 m off her GM, which must be 0.15 m."""
    bunker = box_tank("Bunker", "fuel", 0.14 * box_mass(6) * 12 / 1000, 10, 1e-3)
    data = barge({"tanks": [{"name": "Bunker", "density": 1, "percent": 100}]}, kg=box_km(6) - gm, spaces=[bunker])
    rules = {"id": "flag.gm", "title": "GM", "edition": "1"}
    rules["criteria"] = [{"key": "gm", "title": "GM", "clause": "1", "measure": "gm", "limit": 0.15}]
    result = checked(data | {"rule_sets": ["flag.gm"]}, flag_rules=[rules])
    assert (result.verdict, result.conditions[0].gm) == (verdict, approx(gm, abs=1e-3))
    assert [finding.code for finding in errors(result)] == ["free_surface.consumables"] * (verdict == "fail")


def dredging(cargo):
    edge = [{"x": x, "y": 2, "z": D} for x in (25, 35)]
    return {"hopper": {"name": "Hopper", "cargo": cargo, "density": 1.2, "spill_edge": edge}}


@pytest.mark.parametrize(
    ("cargoes", "summer", "weather"),
    [(["solid"], 8, ["incomplete"]), (["solid", "liquid"], 8, ["pass"]), (["liquid"], 6, ["incomplete"])],
)
def test_a_dredger_owes_the_weather_criterion_with_liquid_cargo_at_her_summer_line(cargoes, summer, weather):
    hopper = {"name": "Hopper", "kind": "dry_cargo", "box": {"x": [25, 35], "y": [-2, 2], "z": [1, D]}}
    vessel = {"type": "dredger", "summer_draught": summer, "dredging_draught": 9}
    result = checked(barge(*map(dredging, cargoes), kg=3, vessel=vessel, spaces=[hopper]))
    assert [entry.status for entry in result.due if entry.rule_set == "is2008.weather"] == weather
    assert "an empty hopper open to the sea at arrival" in findings(result, "condition.missing")[0].message


def test_a_what_if_over_her_marks_is_no_pass():
    ship = ship_of(barge(vessel={"summer_draught": 6.5}))
    tried = [what_if(ship, Condition.from_data({"name": "C1", "weights": [weight(box_mass(m))]})) for m in (0.4, 0.6)]
    assert [(each.status, scopes(each)["load_line"], scopes(each)["intact"]) for each in tried] == [
        ("pass", "pass", "pass"),
        ("fail", "fail", "pass"),
    ]


def test_a_what_if_does_not_keep_a_flooding_angle_declared_for_a_lighter_ship():
    stated = {"name": "C1", "declared": {"downflooding_angle": 40}}
    deeper = what_if(ship_of(barge(stated)), Condition.from_data(stated | {"weights": [weight(1000)]}))
    assert criterion(deeper.condition, "area_0_40").status == "incomplete"


def test_a_result_stored_without_scopes_still_opens():
    stored = criteria.assess(criteria.Booklet.from_data(sample("coaster"))).model_dump(mode="json")
    older = {name: part for name, part in stored.items() if name not in ("scopes", "assumptions", "credits", "due")}
    assert criteria.Result.model_validate(older).scopes == []


def test_passengers_tried_on_a_pontoon_make_her_a_passenger_ship():
    ship = ship_of(barge(draught=1.5, vessel={"type": "pontoon", "depth": 3.9}))
    tried = what_if(ship, Condition.from_data({"name": "C1", "passengers": {"count": 250, "shift": 4}}))
    assert "is2008.general.gm" in [each.id for each in tried.condition.criteria]
    assert scopes(tried)["damage"] == "not_checked"


@pytest.mark.parametrize(("kg", "status"), [(4.2, "pass"), (4.22, "fail")])
def test_a_what_if_is_held_to_the_booklets_own_line(kg, status):
    ship = ship_of(barge(limiting_kg={"declared": [{"draught": t, "kg": 4.2} for t in (5, 7)]}))
    assert what_if(ship, Condition(name="C1"), kg).status == status


def test_a_scope_names_what_was_waived_in_it():
    [intact, *_] = checked(barge(), waived=["is2008.weather"]).scopes
    assert intact.reason == "Met: General criteria. Waived: Severe wind and rolling."


@pytest.mark.parametrize(
    ("terms", "unused"),
    [
        ({"alternatives": ["is2008.container"]}, ["is2008.container"]),
        ({"alternatives": ["is2008.wide"]}, []),  # B/D is 12 / 4.8
        ({"credits": ["timber_buoyancy", "permeability"]}, ["timber_buoyancy", "permeability"]),
        ({"roll_angles": [{"condition": "C2", "angle": 10}]}, ["roll_angles"]),
        ({"roll_angles": [{"condition": "C1", "angle": 10}]}, []),
        ({"fishing_gm": 0.2}, ["fishing_gm"]),
    ],
)
def test_a_term_that_does_not_fit_her_is_said_to_be_unused(terms, unused):
    result = checked(stated_curve(sin, vessel={"depth": 4.8}, condition={"name": "C1"}), **terms)
    assert [each.quantity for each in findings(result, "terms.unused")] == unused


def test_a_granted_credit_that_is_harder_on_her_says_so():
    """GZ = 0.45·sin 2φ has 0.112 m·rad to 30°, and with no hull the container criteria have no form factor."""
    vessel = {"type": "container", "lpp": 150}
    data = stated_curve(lambda phi: 0.45 * sin(2 * phi), vessel=vessel, gm=0.9) | {"rule_sets": None}
    terms = {"enforce": True, "waived": ["is2008.weather"]}
    without, granted = checked(data, **terms), checked(data, **terms, alternatives=["is2008.container"])
    assert (scopes(without)["intact"], scopes(granted)["intact"]) == ("pass", "incomplete")
    assert "She falls short with it, and not without it" in granted.credits[0].effect
