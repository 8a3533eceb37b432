"""The box barge with her hull, for tests that change one statement and look at what follows."""

import criteria
from criteria.booklet.shapes import Shape, Shapes
from criteria.stability.ship import Ship
from tests.booklets import D, L
from tests.meshes import box, hull_barge

PROFILE = [[0, 0], [L, 0], [L, D], [0, D]]


def barge(*conditions, draught=6.0, kg=4.0, vessel=None, **more):
    """Her lightship is all that she weighs, and every rule set that is due applies."""
    data = hull_barge(draught, kg, wind_profile=PROFILE) | more
    if "rule_sets" not in more:
        del data["rule_sets"]
    data["vessel"] |= vessel or {}
    data["conditions"] = [{"name": f"C{number}", **each} for number, each in enumerate(conditions or [{}], 1)]
    return {name: part for name, part in data.items() if part is not None}


def booklet_of(data):
    booklet = criteria.Booklet.from_data(data)
    vessel = booklet.vessel
    hull = Shape.of(box((0, vessel.lpp), (-vessel.breadth / 2, vessel.breadth / 2), (0, vessel.depth)))
    return booklet.with_shapes(Shapes(hull=hull), booklet.spaces, booklet.openings) if booklet.hull else booklet


def checked(data, **terms):
    return criteria.assess(booklet_of(data), terms=criteria.Terms(**terms))


def ship_of(data):
    return Ship(booklet_of(data))


def doubted(result):
    return [finding.quantity for finding in result.findings if finding.code.startswith("facts.")]


def assumed(result):
    return [assumption.id for assumption in result.assumptions]


def applied(result, index=0):
    return list(dict.fromkeys(each.id.rpartition(".")[0] for each in result.conditions[index].criteria))


def weight(mass, vcg=4.0, name="Cargo", **more):
    return {"name": name, "mass": mass, "lcg": L / 2, "vcg": vcg, **more}
