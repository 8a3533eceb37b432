from itertools import accumulate

import pytest
from pytest import approx

from tests.booklets import assess, box_barge, box_km, box_mass, box_tank, errors, findings

MASS = box_mass(6)


def inclined(gm=0.8, move=10.0, **changes):
    """Two 6 t blocks on the box, whose tangent of heel is moment / (Δ·GM)."""
    moves = [move, move, -move, -move, -move, -move, move, move]
    tangents = [6 * across / (MASS * gm) for across in accumulate(moves)]
    test = {
        "draught": 6,
        "water_density": 1.025,
        "pendulums": [{"name": "Aft", "length": 5}, {"name": "Forward", "length": 6}],
        "shifts": [
            {"mass": 6, "distance": d, "deflections": [5 * t, 6 * t]} for d, t in zip(moves, tangents, strict=True)
        ],
        "test_weights": [{"name": "Blocks", "mass": 24, "lcg": 30, "vcg": 14}],
    }
    return box_barge() | {"inclining_test": test | changes, "spaces": [box_tank()]}


def test_from_readings_to_lightship():
    others = {
        "to_add": [{"name": "Boat", "mass": 10, "lcg": 5, "vcg": 16}],
        "tanks": [{"name": "Tank", "density": 1, "percent": 50}],
    }
    result = assess(inclined(**others))
    vcg, mass = box_km(6) - 0.8 - 180 / MASS, MASS - 24 - 60 + 10
    expected = {"mass": mass, "lcg": 30 - 250 / mass, "tcg": 0, "vcg": (MASS * vcg - 24 * 14 - 60 * 0.5 + 160) / mass}
    assert result.inclining_test.lightship.model_dump() == approx(expected)
    assert [reading.residual for reading in result.inclining_test.readings] == approx([0] * 18)
    assert [finding.code for finding in errors(result)] == ["lightship.mismatch"]  # the booklet still has its own


def weights(share):
    return [{"name": "Gear", "mass": share * MASS, "lcg": 30, "vcg": 4}]


@pytest.mark.parametrize(
    ("label", "inside", "outside"),
    [
        ("Greatest heel to one side", {"move": 5.2}, {"move": 5.1}),
        ("Greatest heel to the other", {"move": 20.6}, {"move": 20.7}),
        ("Least full deflection of a pendulum", {"move": 8.9}, {"move": 8.8}),
        ("Initial list", {"heel": 0.5}, {"heel": -0.51}),
        ("Trim beyond that of the hydrostatics", {"trim": 0.6}, {"trim": 0.61}),
        ("Weights still to come aboard", {"to_add": weights(0.0202)}, {"to_add": weights(0.0204)}),
        ("Weights to be taken off", {"to_take_off": weights(0.0382)}, {"to_take_off": weights(0.0384)}),
    ],
)
def test_the_limits_of_b_6_1(label, inside, outside):
    limits = [
        {limit.label: limit for limit in assess(inclined(**change)).inclining_test.limits}
        for change in (inside, outside)
    ]
    assert [each[label].holds for each in limits] == [True, False]


def test_a_wild_reading_is_warned_of():
    booklet = inclined()
    booklet["inclining_test"]["shifts"][2]["deflections"][0] += 0.02
    assert "Scatter about the line" in findings(assess(booklet), "inclining.procedure")[0].message


def event(kind, year, mass=1000, lcg=30, vcg=5):
    return {"kind": kind, "date": f"{year}-01-01", "mass": mass, "lcg": lcg, "vcg": vcg}


def change(year, *masses, lcg=30, vcg=5):
    return {
        "kind": "alteration",
        "date": f"{year}-01-01",
        "items": [{"name": "Steel", "mass": m, "lcg": lcg, "vcg": vcg} for m in masses],
    }


def history(*events, vessel=None, **more):
    booklet = box_barge() | {"lightship_history": list(events), **more}
    booklet["vessel"] |= vessel or {}
    return assess(booklet)


LEAD, TEST, ESTIMATE = event("lead_ship", 2020), event("inclining", 2020), event("estimate", 2019)
PASSENGER = {"type": "passenger"}


@pytest.mark.parametrize(
    ("events", "vessel", "outcome"),
    [
        ([LEAD, event("survey", 2021, 1005)], {}, "unchanged"),
        ([LEAD, event("survey", 2021, 1006)], {}, "amend"),
        ([LEAD, event("survey", 2021, 1015)], {"lpp": 105}, "amend"),
        ([LEAD, event("survey", 2021, 1016)], {"lpp": 105}, "incline"),
        ([LEAD, event("survey", 2021, lcg=30.3)], {}, "unchanged"),
        ([LEAD, event("survey", 2021, lcg=30.31)], {}, "incline"),
        ([LEAD, event("survey", 2021)], PASSENGER, "incline"),
        ([TEST, change(2021, 10)], {}, "unchanged"),
        ([TEST, change(2021, 11)], {}, "amend"),
        ([TEST, change(2021, 10, -10)], {}, "unchanged"),
        ([TEST, change(2021, 11, -10)], {}, "incline"),
        ([TEST, change(2021, 8), change(2022, 8), change(2023, 8)], {}, "incline"),
        ([TEST, change(2021, 5, vcg=10)], {}, "unchanged"),
        ([TEST, change(2021, 5, vcg=15)], {}, "amend"),
        ([TEST, change(2021, 5, vcg=15.1)], {}, "incline"),
        ([TEST, event("survey", 2024, 1020, 30.6)], PASSENGER, "amend"),
        ([TEST, event("survey", 2024, 1021)], PASSENGER, "incline"),
        ([TEST, event("survey", 2024, lcg=30.61)], PASSENGER, "incline"),
        ([ESTIMATE, event("inclining", 2020, 1019, 30.59, 5)], {}, "unchanged"),
        ([ESTIMATE, event("inclining", 2020, 1020)], {}, "amend"),
        ([ESTIMATE, event("inclining", 2020, lcg=30.6)], {}, "amend"),
        ([ESTIMATE, event("inclining", 2020, vcg=5.001)], {}, "amend"),
    ],
)
def test_rulings(events, vessel, outcome):
    result = history(*events, vessel=vessel)
    assert result.lightship_rulings[-1].outcome == outcome
    assert bool(findings(result, "lightship.inclining_required")) == (outcome == "incline")


@pytest.mark.parametrize(("issued", "due"), [("2025-01-01", False), ("2025-01-02", True)])
def test_a_passenger_ship_is_weighed_every_five_years(issued, due):
    assert bool(findings(history(TEST, vessel=PASSENGER, issued=issued), "lightship.survey_due")) == due
