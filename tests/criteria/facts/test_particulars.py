import pytest
from pytest import approx

from tests.booklets import B, L, box_mass, box_tank, criterion
from tests.criteria.facts.barges import applied, assumed, barge, checked, doubted, ship_of, weight

CROWD = {"passengers": {"count": 100, "shift": 4}, "weights": [weight(10)]}


@pytest.mark.parametrize(
    ("stated", "longer", "shorter", "doubts"),
    [(23, 60, 23, 1), (56.9, 60, 56.9, 1), (57.1, 57.1, 57.1, 0), (60.5, 60.5, 60.5, 0), (60.7, 60.7, 60, 1)],
)
def test_her_length_is_held_to_96_percent_of_her_waterline(stated, longer, shorter, doubts):
    data = barge(vessel={"load_line_length": stated})
    facts = ship_of(data).facts
    assert (facts.booklet.vessel.length, facts.least_length) == (longer, shorter)
    assert doubted(checked(data)) == ["load_line_length"] * doubts


def test_a_short_length_does_not_excuse_a_fishing_vessel_from_the_weather():
    assert "is2008.weather" in applied(checked(barge(vessel={"type": "fishing", "load_line_length": 23})))


@pytest.mark.parametrize(("cargo", "is_due"), [(4_890, False), (5_010, True)])
def test_the_deadweight_is_at_least_what_she_loads(cargo, is_due):
    data = barge({"weights": [weight(cargo)]}, draught=2, vessel={"type": "oil_tanker", "deadweight": 4_900})
    result = checked(data)
    assert ("marpol.intact" in applied(result), doubted(result)) == (is_due, ["deadweight"] * is_due)


def test_the_deadweight_is_at_least_what_her_load_line_allows():
    data = barge(draught=2, vessel={"type": "oil_tanker", "deadweight": 4_900, "summer_draught": 10})
    assert ship_of(data).booklet.vessel.deadweight == approx(box_mass(8))


@pytest.mark.parametrize(
    ("stated", "is_due"), [({}, True), ({"carries_oil": True}, True), ({"carries_oil": False}, False)]
)
def test_a_chemical_tanker_carries_oil_unless_she_is_said_not_to(stated, is_due):
    result = checked(barge(vessel={"type": "chemical_tanker", **stated}))
    assert ("marpol.intact" in applied(result), "cargo.no_oil" in assumed(result)) == (is_due, not is_due)


def test_a_ship_full_of_cargo_tanks_is_a_tanker_whatever_she_is_called():
    result = checked(barge(spaces=[box_tank("Cargo", "liquid_cargo", 50, 10, 8)]))
    assert "marpol.intact" in applied(result) and doubted(result) == ["type"]


@pytest.mark.parametrize(
    ("vessel", "condition", "key", "quantity"),
    [
        ({"service_speed": 0}, CROWD, "turning_heel", "service_speed"),
        (
            {"service_speed": 12},
            CROWD | {"passengers": {"count": 100, "shift": 0}},
            "crowding_heel",
            "passengers.shift",
        ),
    ],
)
def test_a_nought_that_would_pass_anything_is_named_and_not_used(vessel, condition, key, quantity):
    result = checked(barge(condition, vessel={"type": "passenger", **vessel}))
    assert (criterion(result.conditions[0], key).status, doubted(result)) == ("incomplete", [quantity])


def test_passengers_weigh_something():
    assert doubted(checked(barge(CROWD | {"weights": [weight(7.3)]}))) == ["passengers.count"]
    assert doubted(checked(barge(CROWD | {"weights": [weight(7.5)]}))) == []


def test_there_are_no_fewer_persons_than_passengers():
    assert ship_of(barge(CROWD, damage={"persons": 20})).booklet.damage.persons == 100


PONTOON = {"type": "pontoon", "depth": 3.9}


@pytest.mark.parametrize(
    ("vessel", "more", "is_one"),
    [
        ({}, {}, True),
        ({"service_speed": 8}, {}, True),
        ({"service_speed": 16}, {}, False),
        ({"depth": B / 3}, {}, False),
        ({}, {"spaces": [box_tank("Hold", "dry_cargo")]}, False),
        (
            {},
            {"conditions": [{"name": "Manned", "passengers": {"count": 4, "shift": 3}, "weights": [weight(1)]}]},
            False,
        ),
    ],
)
def test_the_scope_of_the_pontoon_criteria(vessel, more, is_one):
    result = checked(barge(draught=1.5, vessel=PONTOON | vessel) | more)
    assert applied(result) == (["is2008.pontoon"] if is_one else ["is2008.general", "is2008.pontoon", "is2008.weather"])
    assert doubted(result) == ([] if is_one else ["type"])


@pytest.mark.parametrize(("block", "is_one"), [(0.9, True), (0.89, False)])
def test_a_pontoon_is_full_bodied(block, is_one):
    declared = {"declared": {"displacement": block * box_mass(2), "draught": 2}}
    assert doubted(checked(barge(declared, vessel=PONTOON, hull=None, lightship=None))) == ([] if is_one else ["type"])


def test_the_surveyor_may_allow_the_pontoon_criteria_alone_but_not_with_passengers():
    fast, terms = barge(draught=1.5, vessel=PONTOON | {"service_speed": 16}), {"alternatives": ["is2008.pontoon"]}
    assert applied(checked(fast, **terms)) == ["is2008.pontoon"]
    assert "is2008.general" in applied(checked(barge(CROWD, draught=1.5, vessel=PONTOON), **terms))


@pytest.mark.parametrize(("share", "is_one"), [(1.01, True), (0.99, False)])
def test_a_high_speed_craft_is_fast(share, is_one):
    knots = 0.9 * 3.7 * (L * B * 6) ** 0.1667 * 3600 / 1852
    result = checked(barge(vessel={"type": "high_speed", "service_speed": share * knots}))
    assert ("is2008.general" not in applied(result)) == is_one


def test_a_summer_draught_at_her_deck_is_no_load_line():
    result = checked(barge(vessel={"summer_draught": 14}))
    assert doubted(result) == ["summer_draught"]
    assert next(scope.status for scope in result.scopes if scope.id == "load_line") == "not_checked"
