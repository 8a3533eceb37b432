"""A program written against release 0.1 keeps working.

`released_names.txt` has a line for each of its modules, with the public functions, classes and methods. An argument with
a default ends in `=`. Never write it again from a later release.
"""

import inspect
from functools import reduce
from importlib import import_module
from inspect import Parameter
from pathlib import Path

import pytest
from pydantic import BaseModel

from criteria import Terms
from criteria.stability.ship import Ship
from tests.criteria.facts.barges import barge, booklet_of, weight
from vessels.text.language import speaking

# None was documented or exported, and each went with the code that it served.
GONE = {
    "criteria.damage.cases": "Batch",
    "criteria.damage.deck_water": "WetDeck.at",
    "criteria.damage.flooding": "Flooding.permeability",  # still there on each instance
    "criteria.damage.generate": "Reaches Strip",
    "criteria.damage.layout": "Layout.floor_edge",
    "criteria.damage.settle": "Hulk settle",
    "criteria.readers.yard.gather": "SheetReader.take_line SheetReader.take_fact",
    "criteria.stability.seaway": "Seaway.highest_point Seaway.largest_rolls",  # still there on `InWaves`
    "stability_portal.settings": "env",  # a variable that happened to be callable
    "vessels.language": "Pattern Said Catalogue catalogue",
    "vessels.pages.filters": "cells page_of_finding",
    "vessels.search": "type_name",  # only its argument's name has changed
    "vessels.services.changes": "Changed",
}


def parameters_of(found):
    """A model has its signature only once it is built, which is put off until it is used."""
    if not (isinstance(found, type) and issubclass(found, BaseModel)):
        return inspect.signature(getattr(found, "py_func", found)).parameters.values()
    return [
        Parameter(name, Parameter.KEYWORD_ONLY, default=Parameter.empty if field.is_required() else None)
        for name, field in found.model_fields.items()
    ]


def takes(found, released):
    """Whether every call that the released arguments allowed still binds, to the same names."""
    signature = inspect.Signature([each for each in parameters_of(found) if each.name != "self"])
    names = [each.rstrip("=") for each in released]
    by_place = names[: names.index("*")] if "*" in names else names
    required = [each for each in released if each != "*" and not each.endswith("=")]
    try:
        signature.bind(
            *(each for each in required if each in by_place), **{e: e for e in required if e not in by_place}
        )
    except TypeError:
        return False
    return list(signature.parameters)[: len(by_place)] == by_place and set(names) - {"*"} <= set(signature.parameters)


def test_every_released_name_takes_its_arguments():
    broken = []
    for line in Path(__file__).with_name("released_names.txt").read_text().splitlines():
        path, *entries = line.split()
        module, gone = import_module(path), GONE.get(path, "").split()
        for entry in entries:
            name, _, arguments = entry.removesuffix(")").partition("(")
            if name in gone or name.partition(".")[0] in gone:
                continue
            found = reduce(lambda owner, part: getattr(owner, part, None), name.split("."), module)
            if not callable(found) or not takes(found, arguments.split(",") if arguments else []):
                broken.append(f"{path}.{entry}")
    assert broken == []


def test_what_applies_is_told_from_a_bare_booklet():
    from criteria.rules.applicability import alternatives, reasons

    booklet = booklet_of(barge(vessel={"type": "tug", "depth": 4.8}, draught=3.0))
    assert reasons(booklet, booklet.conditions[0])["is2008.towing"][0]
    assert alternatives(booklet, booklet.conditions[0])["is2008.wide"][0]  # B/D is 12 / 4.8


def test_omissions_are_told_apart():
    from criteria.audit.omissions import omitted_damage, omitted_rule_sets

    booklet = booklet_of(barge(vessel={"type": "gas_carrier"}) | {"rule_sets": ["is2008.general"]})
    assert [each.quantity for each in omitted_rule_sets(booklet, Terms())] == ["is2008.weather"]
    assert [each.quantity for each in omitted_damage(booklet, Terms(), [])] == ["igc.damage"]
    assert list(omitted_damage(booklet, Terms(), ["igc.damage"])) == []


def test_an_arrival_absorbs_a_tenth_of_her_timber():
    from criteria.stability.voyage import load_of, stage_of

    from criteria.stability.allowances import with_allowances

    timber = {"name": "Arrival", "weights": [weight(300, 15, "Logs")], "timber": {"cargo": "Logs"}}
    booklet = booklet_of(barge(timber))
    ship, [condition] = Ship(booklet), booklet.conditions
    dry = ship.itemised(booklet.lightship, condition)
    assert with_allowances(ship, condition, dry).displacement - dry.displacement == pytest.approx(30)
    assert (stage_of(booklet, condition), load_of(booklet, condition, None, 0)) == ("arrival", "full")


def test_a_clause_keeps_its_points_in_turkish():
    from vessels.language import decimals, said_figure

    with speaking("tr"):
        assert decimals(text="0.15 m, B.3.4") == "0,15 m, B.3.4"
        said = said_figure({"data": [{"name": "Lightship"}], "layout": {}})
    assert said == {"data": [{"name": "Boş gemi"}], "layout": {"separators": ",."}}
