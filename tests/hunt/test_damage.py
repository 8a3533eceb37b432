"""A short hunt in damage. `make hunt` tries every rule set, on many ships."""

import pytest

from criteria.booklet.catalogue import DAMAGE_RULE_SETS
from criteria.rules.damage.not_built import NOT_BUILT
from tests.hunt import damage


def test_every_damage_rule_set_has_a_trade_and_a_list_of_what_is_not_built():
    assert set(damage.TRADES) == set(NOT_BUILT) == set(DAMAGE_RULE_SETS)


@pytest.mark.parametrize("rule_set", ["solas.bulk"])
def test_the_properties_hold(rule_set):
    assert list(damage.breaches(rule_set, 0, most_changes=2)) == []
