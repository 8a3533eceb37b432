"""Subdivided box barges, 60 × 12 × 14 m unless a test says otherwise."""

from itertools import pairwise

from criteria import Terms
from criteria.damage import closeup
from criteria.stability.ship import Ship
from tests.booklets import BARGE, RHO, B, D, L
from tests.meshes import box, read
from tests.ships.subdivided import pair, space

OWN_PERMEABILITY = Terms(credits=["permeability"])


def voids(*bulkheads, **more):
    return [space(f"V{n}", "void", x) | more for n, x in enumerate(pairwise(bulkheads), 1)]


def double_hull(bulkheads, inner, bottom, kind="liquid_cargo"):
    spaces = []
    for n, x in enumerate(pairwise(bulkheads), 1):
        spaces += [space(f"C{n}", kind, x, (-inner, inner), (bottom, 99))]
        spaces += [*pair(f"W{n}", "ballast", x, (inner, 99), (bottom, 99)), *pair(f"B{n}", "ballast", x, z=(0, bottom))]
    return spaces


def barge(
    spaces, *cases, rules="marpol.damage", draught=6.0, kg=4.0, size=(L, B, D), vessel=None, condition=None, **more
):
    length, breadth, depth = size
    particulars = {"lpp": length, "breadth": breadth, "depth": depth, "summer_draught": draught}
    return {
        "format": 1,
        "vessel": BARGE | particulars | (vessel or {}),
        "rule_sets": rules.split(),
        "hull": {"file": "hull.stl"},
        "lightship": {"mass": RHO * length * breadth * draught, "lcg": length / 2, "vcg": kg},
        "spaces": spaces,
        "conditions": [{"name": "Afloat", **(condition or {})}],
        "damage_cases": [{"name": f"Case {n}", "spaces": names} for n, names in enumerate(cases, 1)],
        **more,
    }


def booklet_of(folder, data, **files):
    vessel = data["vessel"]
    hull = box((0, vessel["lpp"]), (-vessel["breadth"] / 2, vessel["breadth"] / 2), (0, vessel["depth"]))
    return read(folder, data, hull, **files)


def first_case(result):
    return next(case for case in result.conditions[0].damage if case.name == "Case 1")


def in_full(folder, data):
    """The first of the yard's cases, flooded by itself."""
    case = closeup.DamageResult(name="Case 1", spaces=data["damage_cases"][0]["spaces"], status="pass")
    return closeup.of_case(Ship(booklet_of(folder, data)), "Afloat", case)


def opening(name, x, y, z, *spaces, kind="unprotected"):
    return {"name": name, "kind": kind, "x": x, "y": y, "z": z, "spaces": list(spaces)}
