"""Sample ships for damage stability, whose spaces fill the hull, and for stability in waves."""

from itertools import pairwise

from tests.ships.form import Flared, Form

FAR = 99  # m: past the shell, which cuts every box
SIDES = (("P", 1), ("S", -1))


def space(name, kind, x, y=(-FAR, FAR), z=(0, FAR)):
    return {"name": name, "kind": kind, "box": {"x": list(x), "y": sorted(y), "z": list(z)}}


def pair(name, kind, x, y=(0, FAR), z=(0, FAR)):
    return [space(f"{name} {side}", kind, x, (sign * y[0], sign * y[1]), z) for side, sign in SIDES]


def openings(name, kind, x, y, z, into=None):
    """One to each side. `into` may hold {side}."""
    return [
        {"name": f"{name} {side}", "kind": kind, "x": x, "y": sign * y, "z": z}
        | ({"spaces": [into.format(side=side)]} if into else {})
        for side, sign in SIDES
    ]


def filled(names, percent, density, **more):
    return [
        {"name": f"{name} {side}", "percent": percent, "density": density, **more}
        for name in names
        for side, _ in SIDES
    ]


def weight(name, mass, lcg, vcg):
    return {"name": name, "mass": mass, "lcg": lcg, "vcg": vcg}


def outline(name, kind, form, file, draught, lightship, house, **vessel):
    """`house` is the x of its two ends, and its height."""
    (aft, fore, top), lpp, depth = house, form.lpp, form.depth
    particulars = {"name": name, "type": kind, "lpp": lpp, "breadth": form.breadth, "depth": depth}
    return {
        "format": 1,
        "vessel": particulars | {"keel_laid": "2025-04-07", "summer_draught": draught, "bilge": "round", **vessel},
        "lightship": dict(zip(("mass", "lcg", "vcg"), lightship, strict=True)),
        "hull": {"file": file},
        "deck_edge": form.deck_edge,
        "wind_profile": [
            [0, 0],
            [lpp, 0],
            [lpp, depth],
            [fore, depth],
            [fore, top],
            [aft, top],
            [aft, depth],
            [0, depth],
        ],
    }


def double_hull_tanker(file):
    """Her booklet has the full-depth side damages, and none of the lesser ones."""
    form = Form(176, 31, 17.2, fullness=16, entrance=0.17, run=0.22, end_fullness=3, bays=20, points=8)
    booklet = outline(
        "Kervan", "oil_tanker", form, file, 11.2, (9400, 74, 11.2), (10, 30, 34), service_speed=14.5, bilge_keel_area=44
    )
    bulkheads, spaces, vents = [160, 130, 99, 68, 37], [], []
    for number, (fore, aft) in enumerate(pairwise(bulkheads), 1):
        inner = 11.5 if number == 1 else 13.4
        spaces += pair(f"Cargo {number}", "liquid_cargo", (aft, fore), (0, inner), (2.15, FAR))
        spaces += pair(f"Wing {number}", "ballast", (aft, fore), (inner, FAR), (2.15, FAR))
        spaces += pair(f"Bottom {number}", "ballast", (aft, fore), z=(0, 2.15))
        vents += openings(f"Air pipe, wing {number}", "weathertight", aft + 2, 14.2, 17.96, f"Wing {number} {{side}}")
    spaces += [space("Fore peak", "ballast", (160, 180)), *pair("Fuel", "fuel", (33, 37))]
    spaces += [space("Engine room", "machinery", (9, 33)), space("Aft peak", "void", (-4, 9))]
    cargo, stores = [f"Cargo {number}" for number in range(1, 5)], [weight("Crew, stores and water", 320, 18, 17)]
    ballast = filled([f"{tank} {number}" for tank in ("Wing", "Bottom") for number in range(1, 5)], 100, 1.025)
    conditions = [
        {"name": f"{name}, {stage}", "stage": stage, "load": load, "weights": stores}
        | ({"waves": {"damping": 0.13}} if load == "full" else {})
        | {"tanks": [*filled(["Fuel"], fuel, 0.95, free_surface="max"), *tanks]}
        for name, load, stage, fuel, tanks in (
            ("Full load", "full", "departure", 90, filled(cargo, 98, 0.93)),
            ("Full load", "full", "arrival", 10, filled(cargo, 98, 0.93)),
            ("Ballast", "ballast", "departure", 90, ballast),
        )
    ]
    cases = [
        {
            "name": f"Tanks {n} and {n + 1}, starboard",
            "spaces": [f"{t} {k} S" for k in (n, n + 1) for t in ("Wing", "Bottom", "Cargo")],
        }
        for n in (1, 2, 3)
    ]
    return form, booklet | {
        "openings": [*openings("Engine room vent", "unprotected", 20, 8, 25, "Engine room"), *vents],
        "spaces": spaces,
        "conditions": conditions,
        "damage_cases": [*cases, {"name": "Engine room", "spaces": ["Engine room"]}],
        "limiting_kg": {"draughts": [9.6, 10.4, 11.2], "condition": "Full load, departure"},
    }


def cargo_ship(file):
    form = Form(118, 19.6, 10.4, fullness=10, entrance=0.24, run=0.26, bays=20, points=8)
    booklet = outline(
        "Gündoğusu",
        "general_cargo",
        form,
        file,
        7.2,
        (3300, 54, 7.6),
        (5, 19, 24),
        service_speed=13.5,
        bilge_keel_area=24,
    )
    spaces, vents = (
        [space("Fore peak", "ballast", (109, 121)), space("Bow store", "stores", (101, 109), z=(1.3, FAR))],
        [],
    )
    spaces.append(space("Bow tank", "ballast", (101, 109), z=(0, 1.3)))
    for number, (fore, aft) in enumerate(pairwise([101, 76, 51, 26]), 1):
        inner = 6.6 if number == 1 else 7.9
        spaces.append(space(f"Hold {number}", "dry_cargo", (aft, fore), (-inner, inner), (1.3, FAR)))
        spaces += pair(f"Wing {number}", "ballast", (aft, fore), (inner, FAR), (1.3, 8.2))
        spaces += pair(f"Passage {number}", "void", (aft, fore), (inner, FAR), (8.2, FAR))
        spaces += pair(f"Bottom {number}", "ballast", (aft, fore), z=(0, 1.3))
        vents += openings(f"Vent, hold {number}", "weathertight", aft + 2, 6, 12.4, f"Hold {number}")
    spaces += [*pair("Fuel", "fuel", (23, 26)), space("Engine room", "machinery", (7, 23), z=(1.3, FAR))]
    spaces += [space("Engine room bottom", "void", (7, 23), z=(0, 1.3)), space("Aft peak", "void", (-3, 7))]
    stores = [weight("Crew, stores and water", 110, 10, 11)]
    cargo = [
        weight(f"Cargo, hold {n}", *item, 6.1) for n, item in enumerate([(3200, 87.5), (3900, 63.5), (3500, 39)], 1)
    ]
    ballast = filled([f"{tank} {number}" for tank in ("Wing", "Bottom") for number in (1, 2, 3)], 100, 1.025)
    conditions = [
        {"name": f"{name}, {stage}", "weights": [*stores, *weights]}
        | {"tanks": [*filled(["Fuel"], fuel, 0.9, free_surface="max"), *tanks]}
        for name, weights, tanks in (("Full load", cargo, []), ("Ballast", [], ballast))
        for stage, fuel in (("departure", 80), ("arrival", 10))
    ]
    return form, booklet | {
        "openings": [*openings("Engine room vent", "unprotected", 14, 5.5, 15.5, "Engine room"), *vents],
        "spaces": spaces,
        "conditions": conditions,
        "subdivision": {
            "deepest": {"draught": 7.2, "gm": 1.0},
            "partial": {"gm": 1.0},
            "light": {"draught": 3.6, "trim": 1.0, "gm": 2.0},
            "trims": [-1.0],
        },
        "limiting_kg": {"draughts": [5.8, 6.3, 6.8, 7.2]},
    }


def ro_ro_passenger(file):
    """Her vehicle deck is at 7.6 m. The side voids under it are cross-flooded."""
    form = Form(112, 21, 13, fullness=6, entrance=0.3, run=0.24, transom=0.9, counter=0.3, bays=20, points=8)
    booklet = outline(
        "Akyel",
        "ro_ro_passenger",
        form,
        file,
        4.9,
        (6300, 54.6, 6.5),
        (14, 92, 21),
        service_speed=19,
        bilge_keel_area=30,
    )
    deck, ducts = 7.6, []
    spaces = [space("Fore peak", "void", (105, 115)), space("Vehicle deck", "ro_ro", (-3, 105), z=(deck, FAR))]
    kinds = ["machinery", "stores", "void", "void", "machinery", "machinery", "stores"]
    names = ["Thruster room", "Stores", "Void 1", "Void 2", "Generator room", "Engine room", "Workshop"]
    for name, kind, (fore, aft) in zip(names, kinds, pairwise([105, 92, 78, 64, 50, 37, 23, 10]), strict=True):
        is_void = kind == "void"
        spaces.append(space(name, kind, (aft, fore), (-7, 7) if is_void else (-FAR, FAR), (1.2, deck)))
        spaces.append(space(f"Bottom, {name.lower()}", "fuel" if is_void else "void", (aft, fore), z=(0, 1.2)))
        if is_void:
            spaces += (wings := pair(f"Side {name.lower()}", "void", (aft, fore), (7, FAR), (1.2, deck)))
            duct = {"x": aft + 7, "z": 1.4, "area": 0.9, "friction": 1.6}
            ducts.append({"name": f"Duct, {name.lower()}", "spaces": [wing["name"] for wing in wings], **duct})
    spaces.append(space("Steering gear", "machinery", (-3, 10), z=(0, deck)))
    aboard = [weight("Passengers, crew and stores", 130, 54, 17), weight("Fresh water", 90, 60, 3)]
    conditions = [
        {"name": f"Full load, {stage}", "weights": [*aboard, weight("Vehicles", 1750, 52, 9.4)]}
        | {"tanks": [{"name": "Bottom, void 2", "percent": fuel, "density": 0.86, "free_surface": "max"}]}
        | {"passengers": {"count": 560, "shift": 7.5}}
        for stage, fuel in (("departure", 95), ("arrival", 10))
    ]
    return form, booklet | {
        "openings": openings("Engine room vent", "unprotected", 30, 8, 16.5),
        "spaces": spaces,
        "conditions": conditions,
        "damage": {
            "persons": 600,
            "compartments": 2,
            "survival_craft_moment": 190,
            "wave_height": 2.5,
            "cross_flooding": ducts,
        },
        "subdivision": {
            "deepest": {"draught": 4.9, "gm": 2.7},
            "partial": {"gm": 2.7},
            "light": {"draught": 3.8, "gm": 3.0},
        },
    }


def flared_container_ship(file):
    """Her waterplane shrinks on a crest and spreads in a trough."""
    form = Flared(
        230, 32.2, 19, fullness=7, entrance=0.25, run=0.3, end_fullness=3, transom=0.98, bays=26, points=16, knuckle=0.5
    )
    booklet = outline(
        "Kıble", "container", form, file, 11, (17_500, 106, 12), (14, 212, 33), service_speed=23, bilge_keel_area=56
    )
    booklet["vessel"] |= {"bilge_keel_length": 70, "bilge_keel_breadth": 0.4}
    conditions = [
        {"name": f"Full load, {stage}", "waves": {}}
        | {
            "weights": [
                weight("Containers", 33_000, 119.7, 14.5),
                weight("Fuel and stores", stores, 108, 6) | {"fsm": 4000},
            ]
        }
        for stage, stores in (("departure", 3600), ("arrival", 400))
    ]
    return form, booklet | {
        "openings": openings("Engine room vent", "unprotected", 48, 9, 29),
        "conditions": conditions,
    }


SUBDIVIDED = {
    "container-waves": flared_container_ship,
    "tanker": double_hull_tanker,
    "cargo-index": cargo_ship,
    "ro-ro-passenger": ro_ro_passenger,
}
