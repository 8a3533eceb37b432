"""A short hunt: one ship for each rule set. `make hunt` tries many more."""

import pytest

from criteria.booklet.catalogue import INTACT_RULE_SETS
from tests.hunt import properties
from tests.hunt.changes import all_changes, place_of
from tests.hunt.ships import TRADES, Ship

MOST_CHANGES = 8


def test_every_intact_rule_set_has_a_trade():
    assert set(TRADES) == set(INTACT_RULE_SETS)


def test_the_schema_drives_the_changes():
    changes = {(place_of(paths[0]), str(value)) for paths, value in all_changes(Ship("grain", 0).booklet(4, "hull"))}
    assert changes >= {("openings", "None"), ("conditions.load", "lightship"), ("vessel.deadweight", "4000")}


@pytest.mark.parametrize("rule_set", TRADES)
def test_the_properties_hold(rule_set):
    ship = Ship(rule_set, 0)
    breaches = list(properties.nothing_passes_in_silence(ship, MOST_CHANGES))
    breaches += [line for holds in properties.PROPERTIES[1:] for line in holds(ship)]
    assert breaches == []
