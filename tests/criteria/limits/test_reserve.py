"""The edge of a margin that ends in an outright fail, and the reserve of KG that is found by it."""

import pytest
from pytest import approx

import criteria
from criteria.limits.reserve import kg_reserve
from criteria.limits.search import UNJUDGED, edge_of
from criteria.stability.ship import Ship
from tests.booklets import SAMPLES


@pytest.mark.parametrize(
    ("margin", "edge"),
    [
        (lambda kg: 5.4 - kg if kg < 5.9 else UNJUDGED, 5.4),  # she capsizes at the top of the bracket
        (lambda kg: 5.4 - kg if kg > 5.1 else -UNJUDGED, 5.4),  # the criterion does not apply at its foot
        (lambda kg: 1.0 if kg < 5.7 else UNJUDGED, 5.7),
        (lambda kg: kg - 5.4 if kg > 5.1 else UNJUDGED, 5.4),
    ],
)
def test_an_outright_fail_at_one_end_does_not_put_the_edge_at_the_other(margin, edge):
    found = edge_of(margin, 5, 6, margin(5), margin(6))
    assert found == approx(edge, abs=5e-4) and margin(found) > -1e-9


def test_she_passes_with_her_reserve_used_and_fails_just_past_it():
    """In ballast, where the weather criterion capsizes her outright with G at the metacentre."""
    booklet = criteria.read_booklet(SAMPLES / "grain-carrier.json")
    [ballast] = (each for each in booklet.conditions if each.name == "Ballast, departure")
    ship = Ship(booklet, criteria.Terms())
    afloat = ship.afloat(ballast, ship.loading(ballast))
    reserve, light = kg_reserve(ship, ballast), booklet.lightship

    def status(rise):
        raised = light.model_copy(update={"vcg": light.vcg + rise * afloat.displacement / light.mass})
        changed = booklet.model_copy(update={"lightship": raised, "conditions": [ballast], "limiting_kg": None})
        return criteria.assess(changed).conditions[0].status

    assert (status(reserve), status(reserve + 0.015)) == ("pass", "fail")
