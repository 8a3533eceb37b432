"""A fishing vessel under her gear's pull. GZ = φ, and she draws 5 m."""

from math import atan, cos, degrees, hypot, radians, sin

import pytest
from pytest import approx

from tests.booklets import assess, criterion
from tests.criteria.rules.limits import MASS, judged, on_both_sides, ship

GEAR = "is2008.fishing_gear"


def pulling(heel, arm, **gear):
    return {"fishing_gear": {"pull": radians(heel) * 9.81 * MASS / arm, "point": {"x": 9, "y": -4, "z": 15}, **gear}}


@pytest.mark.parametrize(
    ("gear", "arm"),
    [
        ({"gear": "boom"}, lambda phi: 4 * cos(phi) + 10 * sin(phi)),
        ({"gear": "net", "pull_angle": 0}, lambda phi: 12.5 * cos(phi) - 4 * sin(phi)),
        ({"gear": "power_block"}, lambda phi: hypot(4 * cos(phi) + 10 * sin(phi), 12.5 * cos(phi) - 4 * sin(phi))),
    ],
)
def test_the_heel(gear, arm):
    on_both_sides(
        lambda heel: judged(ship(GEAR, condition=pulling(heel, arm(radians(heel)), **gear)), "heel"), 10, "max"
    )


def test_the_deck_edge_dips_sooner_by_the_sinkage():
    condition = pulling(2, 4, gear="boom")
    sinkage = condition["fishing_gear"]["pull"] / (9.81 * 1.025 * 0.7 * 60 * 12)
    assert judged(ship(GEAR, condition=condition, deck_edge_angle=8), "heel").required == approx(
        8 - degrees(atan(sinkage / 6))
    )


def test_the_residual_area():
    slight = pulling(1e-5, 4, gear="boom")

    def find(area):
        return judged(ship(GEAR, lambda phi: 2 * area / radians(40) ** 2 * phi, condition=slight), "residual_area")

    on_both_sides(find, 0.08)


def test_it_is_due_at_both_ends_of_the_voyage_or_is_said_not_to_be_judged():
    data = ship(GEAR, vessel={"type": "fishing"}) | {"rule_sets": None}
    assert "fishing_gear.not_stated" in [each.id for each in assess(data).assumptions]
    [plain] = data["conditions"]
    hauling = plain | pulling(30, 12, gear="net") | {"name": "Out", "stage": "departure"}
    result = assess(data | {"conditions": [hauling, plain | {"stage": "arrival"}]})
    assert [criterion(each, "fishing_gear.heel").status for each in result.conditions] == ["fail", "fail"]
