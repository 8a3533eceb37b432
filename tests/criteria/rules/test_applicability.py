import pytest

import criteria
from criteria.booklet.catalogue import INTACT_RULE_SETS
from criteria.rules.listing import rule_library
from tests.criteria.rules.limits import ship

USUAL = "is2008.general is2008.weather"


def applied(vessel=None, listed="", condition=None, **terms):
    booklet = ship(listed, vessel=vessel, condition=condition)
    result = criteria.assess(
        criteria.Booklet.from_data(booklet | {"rule_sets": booklet["rule_sets"] or None}), terms=criteria.Terms(**terms)
    )
    assert all(proposal.why for proposal in result.applicability)
    return " ".join(rule_set.id for rule_set in result.rule_sets)


@pytest.mark.parametrize(
    ("vessel", "expected"),
    [
        ({"type": "passenger", "keel_laid": "2010-07-01"}, f"{USUAL} is2008.passenger"),
        ({"type": "passenger", "keel_laid": "2010-06-30"}, f"{USUAL} a749.passenger"),
        ({"type": "oil_tanker", "deadweight": 5000}, f"{USUAL} marpol.intact"),
        ({"type": "oil_tanker", "deadweight": 4999}, USUAL),
        ({"type": "fishing", "lpp": 24}, "is2008.fishing is2008.weather"),
        ({"type": "fishing", "lpp": 23.9}, "is2008.fishing"),
        ({"type": "tug", "operations": ["escort"]}, f"{USUAL} is2008.towing is2008.escort"),
        ({"type": "high_speed", "craft": "multihull"}, "hsc.multihull"),
        ({"type": "pontoon", "depth": 3.9, "operations": ["lifting"]}, "is2008.pontoon is2008.lifting"),
        ({"type": "container", "lpp": 150}, USUAL),
    ],
)
def test_what_applies(vessel, expected):
    assert applied(vessel) == expected


def test_a_booklets_list_only_adds_to_an_enforced_check():
    assert applied({"depth": 4}, "is2008.wide") == "is2008.wide"
    assert applied({"depth": 4}, "is2008.wide", enforce=True) == f"is2008.wide {USUAL}"


def test_an_alternative_replaces_the_general_criteria_only_where_it_fits():
    assert applied({"depth": 4}, enforce=True, alternatives=["is2008.wide"]) == "is2008.wide is2008.weather"
    assert applied({"depth": 5}, enforce=True, alternatives=["is2008.wide"]) == USUAL


def test_waiving_everything_passes_nothing():
    terms = criteria.Terms(waived=["is2008.general"])
    assert criteria.assess(criteria.Booklet.from_data(ship("is2008.general")), terms=terms).verdict == "incomplete"


def test_the_library_lists_every_intact_set_with_its_limits():
    listed = rule_library()
    assert {each.id for each in listed} >= set(INTACT_RULE_SETS)
    assert listed[0].criteria[0].limit == "at least 0.055 m·rad"
    assert all(criterion.clause for each in listed for criterion in each.criteria)
