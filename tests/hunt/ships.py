"""Seeded random ships, one trade for each intact rule set, each on any of the three bases."""

import copy
import random
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from math import cos, radians, sin
from unittest import mock

import numpy as np

import criteria
from criteria.booklet.shapes import Shape, Shapes
from tests.hunt.section import Section
from tests.meshes import box

RHO = 1.025
HEELS = [2.5 * step for step in range(37)]


@dataclass
class Trade:
    """What makes a ship of one trade. Each function is given the ship."""

    type: str = "general_cargo"
    lengths: tuple = (50, 110)
    breadth_over_depth: tuple = (1.7, 2.3)
    vessel: dict = field(default_factory=dict)
    condition: object = lambda ship: {}
    terms: dict = field(default_factory=dict)
    bases: tuple = ("hull", "tables", "declared")


def _crowd(ship):
    return {
        "passengers": {
            "count": max(int(0.5 * ship.mass * ship.chance.uniform(0.3, 1)), 20),
            "shift": 0.35 * ship.breadth,
        }
    }


def _fast(ship, **more):
    return {"high_speed": {"turning_radius": 900, "gm_at_speed": 2.5, "wind_speed": 22, **more}}


def _foils(ship):
    foils = [{"share": 1, "span": 2 * ship.breadth, "dihedral": 35}]
    return _fast(ship, turning_speed=12, foils=foils, height_of_g=3, gm_transient=2)


def _timber(ship):
    stow = {
        "x": [0.15 * ship.lpp, 0.85 * ship.lpp],
        "y": [-ship.breadth / 2, ship.breadth / 2],
        "z": [ship.depth, ship.depth + 2],
    }
    logs = {"name": "Logs", "mass": 0.6 * ship.lpp * ship.breadth, "lcg": ship.lpp / 2, "vcg": ship.depth + 1}
    return {"timber": {"cargo": "Logs", "stow": stow}, "weights": [logs]}


def _tow(ship):
    points = {"towing_point": {"x": 0.4 * ship.lpp, "z": ship.depth + 1.3}, "propeller": {"x": 2, "z": 1}}
    pull = ship.mass * ship.chance.uniform(0.3, 0.7)
    return {"towing": {"bollard_pull": pull, "propulsion": "stern_drive_over_stern", "hook_radius": 0.5, **points}}


def _wire(ship):
    tension = ship.mass * ship.chance.uniform(0.1, 0.3)
    pins = {"pin_height": ship.depth, "pin_offset": 1, "pin_to_stern": 2, "stern": {"x": 0, "z": ship.depth}}
    return {
        "anchor_handling": {
            "tension": tension,
            "wire_angle": 30,
            "design_tension": 1.2 * tension,
            "bollard_pull": tension,
            **pins,
        }
    }


def _lift(ship):
    method = ship.lift_method
    hook = {"x": ship.lpp / 2, "y": 0.8 * ship.breadth, "z": 3 * ship.depth}
    limits = {"appliance_heel": 5, "appliance_trim": 2, "wave_height": 1, "wind_speed": 15, "load_area": 20}
    return {"lifting": {"hook_load": 0.006 * ship.mass, "hook": hook, "method": method, **limits}}


def _gear(ship):
    point = {"x": 0.3 * ship.lpp, "y": 0.4 * ship.breadth, "z": 2 * ship.depth}
    return {"fishing_gear": {"gear": "power_block", "pull": 0.08 * ship.mass, "point": point}}


def _hopper(ship):
    edge = [{"x": x * ship.lpp, "y": 0.2 * ship.breadth, "z": ship.depth} for x in (0.4, 0.6)]
    return {"hopper": {"name": "Hopper", "cargo": "liquid", "density": 1.2, "spill_edge": edge}}


WIDE, WORKING = (2.6, 3.2), {"bases": ("hull", "tables")}
FAST = {"type": "high_speed", "lengths": (28, 40), "breadth_over_depth": (2.2, 2.8)}
TRADES = {
    "is2008.general": Trade(condition=lambda s: {"icing": {"deck_area": 300, "lcg": s.lpp / 2, "vcg": s.depth}}, **WORKING),
    "is2008.weather": Trade("ro_ro", condition=lambda s: {"wind": {"area": s.lpp * 1.6 * s.depth, "height": 1.4 * s.depth}}),
    "is2008.wide": Trade(breadth_over_depth=WIDE, terms={"alternatives": ["is2008.wide"]}),
    "is2008.passenger": Trade("passenger", (35, 70), condition=_crowd),
    "a749.passenger": Trade("passenger", (35, 70), vessel={"keel_laid": "2001-05-01"}, condition=_crowd),
    "is2008.timber": Trade(
        condition=_timber, terms={"alternatives": ["is2008.timber"], "credits": ["timber_buoyancy"]}, bases=("hull",)
    ),
    "is2008.fishing": Trade("fishing", (20, 44)),
    "series.turkish_fishing": Trade("fishing", (21, 28), terms={"added": ["series.turkish_fishing"]}),
    "is2008.pontoon": Trade("pontoon", (50, 130), (3.5, 5), {"service_speed": None}),
    "is2008.container": Trade("container", (105, 150), terms={"alternatives": ["is2008.container"]}, **WORKING),
    "is2008.supply": Trade("supply", (50, 90), WIDE, terms={"alternatives": ["is2008.supply"]}),
    "is2008.special_purpose": Trade("special_purpose", (50, 90), WIDE, terms={"alternatives": ["is2008.special_purpose"]}),
    "is2008.anchor_handling": Trade("supply", (55, 80), condition=_wire, **WORKING),
    "is2008.towing": Trade("tug", (25, 35), condition=_tow),
    "is2008.escort": Trade(lengths=(28, 40), condition=lambda s: {"escort": {"heeling_lever": 0.15}}),
    "is2008.lifting": Trade("other", (50, 80), (2.2, 2.8), condition=_lift, **WORKING),
    "is2008.fishing_gear": Trade("fishing", (25, 44), condition=_gear),
    "marpol.intact": Trade("oil_tanker", (105, 130), vessel={"deadweight": 30_000}, **WORKING),
    "grain": Trade(condition=lambda s: {"grain": {"volumetric_heeling_moment": 0.15 * s.mass, "stowage_factor": 1.3}}),
    "hsc.monohull": Trade(**FAST, vessel={"service_speed": 30}, condition=_fast),
    "hsc.passenger": Trade(**FAST, vessel={"service_speed": 30}, condition=lambda s: _fast(s) | _crowd(s)),
    "hsc.multihull": Trade(**FAST, vessel={"service_speed": 30, "craft": "multihull"}, condition=_fast),
    "hsc.hydrofoil": Trade(**FAST, vessel={"service_speed": 35, "craft": "hydrofoil"}, condition=_foils),
    "tl.dredger": Trade("dredger", (60, 90), (2.2, 2.6), condition=_hopper, bases=("hull",)),
    "tl.floating_dock": Trade(
        "floating_dock", (80, 120), WIDE, {"service_speed": None},
        lambda s: {"dock": {"state": "rated_load", "pontoon_depth": 0.8 * s.depth}},
    ),
}  # fmt: skip


class Ship:
    def __init__(self, rule_set, seed):
        self.rule_set, self.trade, self.chance = rule_set, TRADES[rule_set], random.Random(f"{rule_set} {seed}")
        self.name, between = f"{rule_set}, seed {seed}", self.chance.uniform
        self.lpp = round(between(*self.trade.lengths))
        self.breadth = round(self.lpp / between(3.2, 4.2) if self.lpp < 45 else self.lpp / between(4.8, 6), 1)
        self.depth = round(self.breadth / between(*self.trade.breadth_over_depth), 1)
        self.draught = round(self.depth * between(0.45, 0.62), 2)
        self.section, self.mass = Section(self.breadth, self.depth), self.mass_at(self.draught)
        self.vent = round(between(0.15, 0.35) * self.breadth, 2), round(between(1.1, 1.45) * self.depth, 2)
        self.tcg = self.chance.choice([0, 0, 0.002 * self.breadth, -0.003 * self.breadth])
        self.lift_method = self.chance.choice(["ordinary", "limited_weather", "alternative"])
        self.basis, self.work = self.chance.choice(self.trade.bases), self.trade.condition(self)
        self.terms = criteria.Terms(enforce=True, **self.trade.terms)
        self.shapes = Shapes(hull=Shape.of(box((0, self.lpp), (-self.breadth / 2, self.breadth / 2), (0, self.depth))))

    def mass_at(self, draught):
        return RHO * self.lpp * self.breadth * draught

    def assess(self, data, terms=None):
        booklet = criteria.Booklet.from_data(data)
        if booklet.hull:
            booklet = booklet.with_shapes(self.shapes, booklet.spaces, booklet.openings)
        # No property reads the grain or tension tables, and they take twenty times as long as all the rest.
        with mock.patch.object(import_module("criteria.assess"), "tables_for", return_value=()):
            return criteria.assess(booklet, terms=terms or self.terms)

    def booklet(self, kg, basis=None, tcg=None, vent=None):
        """At departure and at arrival. `kg` is that of her lightship and cargo."""
        basis, vent, half = basis or self.basis, vent or self.vent, self.breadth / 2
        vessel = {
            "name": "Quarry",
            "type": self.trade.type,
            "lpp": self.lpp,
            "breadth": self.breadth,
            "depth": self.depth,
        }
        vessel |= {"keel_laid": "2024-02-01", "summer_draught": 0.8 * self.depth, "service_speed": 12, "bilge": "round"}
        top = 0.7 * self.breadth if self.trade.type == "pontoon" else 1.4 * self.depth  # her cargo stands on deck
        data = {
            "format": 1,
            "vessel": {name: value for name, value in (vessel | self.trade.vessel).items() if value is not None},
            "lightship": {
                "mass": 0.5 * self.mass,
                "lcg": self.lpp / 2,
                "tcg": 2 * (self.tcg if tcg is None else tcg),
                "vcg": kg,
            },
            "wind_profile": [[0, 0], [self.lpp, 0], [self.lpp, top], [0, top]],
            "deck_edge": [[x, half, self.depth] for x in (0, self.lpp / 2, self.lpp)],
            "openings": [
                {"name": f"Vent {side}", "x": self.lpp / 2, "y": side * vent[0], "z": vent[1]} for side in (1, -1)
            ],
            "spaces": [self._tank("Bunker", "fuel", 0), self._tank("Ballast", "ballast", 1)],
            "conditions": [self._condition(kg, "departure", 95), self._condition(kg, "arrival", 10)],
        }
        if "hopper" in self.work:
            limits = {"x": [0.4 * self.lpp, 0.6 * self.lpp], "y": [-0.2 * self.breadth, 0.2 * self.breadth]}
            data["spaces"].append({"name": "Hopper", "kind": "dry_cargo", "box": limits | {"z": [1, self.depth]}})
        if basis == "hull":
            return data | {"hull": {"file": "hull.stl"}}
        if basis == "tables":
            return data | copy.deepcopy(self._tables) | {"immersion_angles": [{"rows": self._angles(vent)}]}
        for condition in data["conditions"]:
            condition["declared"] = self._declared(data, condition, vent)
            del condition["weights"], condition["tanks"]
        return {name: part for name, part in data.items() if name not in ("lightship", "spaces")}

    def _tank(self, name, kind, level):
        length, width = 0.1 * self.lpp, 0.3 * self.breadth
        rows = [
            {
                "level": h,
                "volume": length * width * h,
                "lcg": self.lpp / 2,
                "vcg": level + h / 2,
                "inertia": length * width**3 / 12,
            }
            for h in (0, 0.5, 1)
        ]
        return {"name": name, "kind": kind, "table": rows}

    def _condition(self, kg, stage, fuel):
        work = copy.deepcopy(self.work)
        weights = [
            {"name": "Cargo", "mass": 0.48 * self.mass, "lcg": self.lpp / 2, "vcg": kg},
            *work.pop("weights", []),
        ]
        tanks = [{"name": "Bunker", "density": 0.9, "percent": fuel}]
        return {"name": stage.capitalize(), "stage": stage, "weights": weights, "tanks": tanks, **work}

    @cached_property
    def _draughts(self):
        return (self.draught * np.linspace(0.9, 1.12, 9)).tolist()

    @cached_property
    def _tables(self):
        plane = RHO * self.lpp * self.breadth
        same = {
            "lcb": self.lpp / 2,
            "lcf": self.lpp / 2,
            "mct": plane * self.lpp / 1200,
            "tpc": plane / 100,
            "lwl": self.lpp,
        }
        rows = [
            {"draught": t, "displacement": self.mass_at(t), "kmt": self.section.km(t), "vcb": t / 2, **same}
            for t in self._draughts
        ]
        levers = [{"draught": t, "kn": [self.section.kn(t, heel) for heel in HEELS]} for t in self._draughts]
        return {"hydrostatics": [{"rows": rows}], "cross_curves": [{"heel": HEELS, "rows": levers}]}

    def _dipping(self, draught, vent):
        return self.section.dips_at(draught, *vent), self.section.dips_at(draught, self.breadth / 2, self.depth)

    def _angles(self, vent):
        known = self.__dict__.setdefault("_known_angles", {})
        if vent not in known:
            known[vent] = [(t, *self._dipping(t, vent)) for t in self._draughts]
        return [dict(zip(("draught", "downflooding", "deck_edge"), row, strict=True)) for row in known[vent]]

    def _declared(self, data, condition, vent):
        full, share = data["spaces"][0]["table"][-1], condition["tanks"][0]["percent"] / 100
        items = [data["lightship"], *condition["weights"], {"mass": 0.9 * share * full["volume"], "vcg": share / 2}]
        mass = sum(item["mass"] for item in items)
        vcg, tcg = (sum(item["mass"] * item.get(lever, 0) for item in items) / mass for lever in ("vcg", "tcg"))
        draught, correction = mass / self.mass_at(1), 0.9 * full["inertia"] / mass
        levers = [
            self.section.kn(draught, heel) - (vcg + correction) * sin(radians(heel)) - abs(tcg) * cos(radians(heel))
            for heel in HEELS
        ]
        flooding, deck_edge = self._dipping(draught, vent)
        return {
            **{
                "displacement": mass,
                "lcg": self.lpp / 2,
                "tcg": tcg,
                "vcg": vcg,
                "free_surface_correction": correction,
            },
            **{"draught": draught, "trim": 0, "gm": self.section.km(draught) - vcg - correction, "lwl": self.lpp},
            **{"downflooding_angle": flooding, "deck_edge_angle": deck_edge, "gz": {"heel": HEELS, "lever": levers}},
        }

    @cached_property
    def failing_kg(self):
        """A little above where she first fails, since only there can a small change turn her into a pass."""
        low, high = 0.4 * self.depth, 1.1 * self.section.km(self.draught)
        for _ in range(7):
            middle = (low + high) / 2
            low, high = (middle, high) if self.assess(self.booklet(middle)).verdict == "pass" else (low, middle)
        return high
