"""Sample ships with rules of their own. Each is given by her hull alone."""

from tests.ships.form import Form
from tests.ships.yard import Yard

COARSE = {"bays": 18, "points": 8}
FINE_LINED = {"fullness": 3.5, "entrance": 0.42, "run": 0.35, "end_fullness": 1.8, **COARSE}


def _outfitted(yard, file, conditions, **vessel):
    booklet = yard.outline() | yard.geometry(file) | {"conditions": conditions}
    booklet["vessel"] |= vessel
    for space in booklet["spaces"]:
        del space["table"]  # in a finer hull the shell cuts these boxes
    for tank in (tank for condition in conditions for tank in condition["tanks"] if "Ballast" not in tank["name"]):
        tank["free_surface"] = "max"
    return yard.form, booklet


def _renamed(conditions, *names):
    for condition in conditions:
        for weight, name in zip(condition["weights"][1:], names, strict=False):
            weight["name"] = name
    return conditions


def ferry(file):
    yard = Yard("İmbat", Form(58, 12.4, 4.8, fullness=5, **COARSE), "passenger", 0.55, 0.85, 0.95, 1.7)
    conditions = _renamed(yard.conditions(), "Cars, forward", "Passengers and luggage", "Cars, aft")
    for condition in conditions:
        condition["passengers"] = {"count": 520, "shift": 4.4}
        condition["name"] = condition["name"].replace("Ballast", "No cargo")
    for condition in conditions[2:]:
        condition["weights"].append(conditions[0]["weights"][2] | {"mass": 52.0})
    return _outfitted(yard, file, conditions, service_speed=15)


def fishing_boat(file):
    yard = Yard("Hamsi", Form(27, 7.6, 4.2, **FINE_LINED), "fishing", 0.66, 0.76, 0.58, 1.6)
    full, home, out, light = _renamed(yard.conditions(), "Catch, forward", "Catch, amidships", "Nets and ice")
    out["name"], full["name"], home["name"] = "Departure for the grounds", "Leaving the grounds", "Arrival, full catch"
    light["name"], light["weights"] = (
        "Arrival, 20 % catch",
        [{**w, "mass": round(0.2 * w["mass"], 1)} for w in home["weights"]],
    )
    home["icing"] = {"deck_area": 150, "lcg": 13, "vcg": 4.9}
    return _outfitted(yard, file, [out, full, home, light], block_coefficient=0.53)


def tug(file):
    yard = Yard("Palamar", Form(30, 11, 5.4, **FINE_LINED), "tug", 0.66, 0.8, 0.62, 1.65)
    conditions = _renamed(yard.conditions()[:2], "Towing winch", "Machinery spares and outfit", "Deck gear")
    points = {"towing_point": {"x": 12, "z": 6.6}, "propeller": {"x": 2.5, "z": 1.2}}
    for condition in conditions:
        condition["towing"] = {"bollard_pull": 490, "propulsion": "stern_drive_over_stern", **points}
        condition["escort"] = {"heeling_lever": 0.28}
    return _outfitted(yard, file, conditions)


def grain_carrier(file):
    yard = Yard("Başak", Form(110, 18, 10, fullness=10, **COARSE), "bulk_carrier", cargo_height=0.56)
    conditions = _renamed(yard.conditions(), *(f"Wheat, hold {number}" for number in (1, 2, 3)))
    for condition in conditions[:2]:
        condition["grain"] = {"volumetric_heeling_moment": 3400, "stowage_factor": 1.3}
    form, booklet = _outfitted(yard, file, conditions)
    declared = [{"draught": draught, "gm": gm} for draught, gm in ((3.5, 2.2), (5, 1.0), (6, 0.9), (7, 1.0))]
    return form, booklet | {
        "limiting_kg": {"draughts": [3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7], "trims": [0, 1], "declared": declared}
    }


def pontoon(file):
    form = Form(72, 22, 4.8, fullness=40, end_fullness=40, entrance=0.01, run=0.12, transom=1, counter=0.6, **COARSE)
    cargo = [{"name": "Module on deck", "mass": 2300, "lcg": 37, "vcg": 11}]
    booklet = {
        "format": 1,
        "vessel": {"name": "Duba 7", "type": "pontoon", "lpp": 72, "breadth": 22, "depth": 4.8, "summer_draught": 3.6},
        "lightship": {"mass": 1150, "lcg": 36, "vcg": 2.6},
        "hull": {"file": file},
        "deck_edge": form.deck_edge,
        "openings": [{"name": f"Pump-room vent {side}", "x": 6, "y": y, "z": 7.2} for side, y in (("P", 4), ("S", -4))],
        "wind_profile": [[0, 0], [72, 0], [72, 4.8], [58, 4.8], [58, 17], [16, 17], [16, 4.8], [0, 4.8]],
        "conditions": [{"name": "Module on deck", "weights": cargo}, {"name": "Lightship"}],
    }
    return form, booklet


SPECIAL = {"ferry": ferry, "fishing-boat": fishing_boat, "tug": tug, "grain-carrier": grain_carrier, "pontoon": pontoon}
