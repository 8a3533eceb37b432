"""Seeded subdivided ships, one trade for each damage rule set, and what must hold of them."""

import random
from functools import cached_property
from itertools import pairwise

import criteria
from criteria.booklet.shapes import Shape, Shapes
from tests.hunt import arrangements, properties
from tests.meshes import box
from tests.ships.subdivided import openings, pair, space, weight

PEOPLE = {"persons": 300, "survival_craft_moment": 20}
# Her type, her lengths, the kind of her holds, when her keel was laid, and what she states for damage.
TRADES = {
    "marpol.damage": ("oil_tanker", (100, 170), "liquid_cargo", 2022, {}),
    "ibc.damage": ("chemical_tanker", (100, 160), "liquid_cargo", 2022, {"ship_type": "2"}),
    "igc.damage": ("gas_carrier", (100, 145), "liquid_cargo", 2022, {"ship_type": "2PG"}),
    "solas90.passenger": ("passenger", (80, 120), "void", 2001, PEOPLE | {"compartments": 1}),
    "stockholm": ("ro_ro_passenger", (90, 120), "void", 2001, PEOPLE | {"compartments": 1, "wave_height": 3}),
    "hsc.damage": ("high_speed", (60, 80), "void", 2022, {"survival_craft_moment": 0, "wave_height": 1}),
    "loadline.damage": ("general_cargo", (110, 145), "dry_cargo", 2022, {"freeboard": "B-60"}),
    "solas.bulk": ("bulk_carrier", (155, 190), "dry_cargo", 1990, {}),
    "osv.damage": ("supply", (70, 98), "void", 2022, {}),
    "torremolinos.damage": ("fishing", (102, 130), "dry_cargo", 2022, {"persons": 120}),
    "solas2020.index": ("general_cargo", (100, 150), "dry_cargo", 2022, {}),
    "sps.index": ("special_purpose", (90, 120), "void", 2022, PEOPLE | {"persons": 80}),
    "solas92.index": ("general_cargo", (100, 150), "dry_cargo", 2001, {}),
}


class Ship:
    """It answers as the intact hunt's ship does, so the same properties are tried on it."""

    def __init__(self, rule_set, seed):
        self.rule_set, self.chance = rule_set, random.Random(f"{rule_set} {seed}")
        self.type, lengths, self.holds, self.year, self.damage = TRADES[rule_set]
        self.lpp = round(self.chance.uniform(*lengths))
        self.breadth, self.depth = round(self.lpp / 5.5), round(self.lpp / 9)
        self.draught = round(self.depth * self.chance.uniform(0.36, 0.44), 2)
        self.km = self.draught / 2 + self.breadth**2 / (12 * self.draught)
        self.vent = 0.4 * self.breadth, round(self.chance.uniform(1.0, 1.2) * self.depth, 2)
        self.bulkheads = [
            0,
            *(round(self.lpp * (n + self.chance.uniform(-0.1, 0.1)) / 8) for n in range(1, 8)),
            self.lpp,
        ]
        self.terms = criteria.Terms()
        self.shapes = Shapes(hull=Shape.of(box((0, self.lpp), (-self.breadth / 2, self.breadth / 2), (0, self.depth))))

    def assess(self, data):
        booklet = criteria.Booklet.from_data(data)
        if booklet.hull:
            booklet = booklet.with_shapes(self.shapes, booklet.spaces, booklet.openings)
        return criteria.assess(booklet, terms=self.terms)

    def _spaces(self):
        top, inner, bottom = (
            0.75 * self.depth if self.rule_set == "stockholm" else 99,
            0.42 * self.breadth,
            self.breadth / 14,
        )
        spaces = [space("Car deck", "ro_ro", (0, self.lpp), z=(top, 99))] if top < 99 else []
        for n, x in enumerate(pairwise(self.bulkheads)):
            spaces.append(space(f"Bottom {n}", "void", x, z=(0, bottom)))
            if n in (3, 4):
                spaces.append(space(f"Hold {n}", self.holds, x, (-inner, inner), (bottom, top)))
                spaces += pair(f"Wing {n}", "void", x, (inner, 99), (bottom, top))
            else:
                spaces.append(space(f"Room {n}", "void" if n else "machinery", x, z=(bottom, top)))
        return spaces

    def booklet(self, kg, tcg=0.0, vent=None):
        mass, (y, z) = 1.025 * self.lpp * self.breadth * self.draught, vent or self.vent
        vessel = {"name": "Quarry", "type": self.type, "lpp": self.lpp, "breadth": self.breadth, "depth": self.depth}
        condition = {"name": "Departure", "weights": [weight("Cargo", mass / 2, self.lpp / 2, kg)]}
        if "passenger" in self.type:
            condition["passengers"] = {"count": 280, "shift": 0.4 * self.breadth}
        data = {
            "format": 1,
            "vessel": vessel | {"keel_laid": f"{self.year}-03-01", "summer_draught": self.draught},
            "rule_sets": [self.rule_set],
            "hull": {"file": "hull.stl"},
            "lightship": {"mass": mass / 2, "lcg": self.lpp / 2, "tcg": 2 * tcg, "vcg": kg},
            "wind_profile": [[0, 0], [self.lpp, 0], [self.lpp, 1.5 * self.depth], [0, 1.5 * self.depth]],
            # One is lower than the other, so that a list to the wrong side could hide it.
            "openings": [
                openings("Vent", "unprotected", self.lpp / 2, y, z + up)[side] for side, up in enumerate((0, 3))
            ],
            "spaces": self._spaces(),
            "conditions": [condition],
            "damage": dict(self.damage),
        }
        if self.rule_set.endswith(".index"):
            gm = {"gm": round(self.km - kg - 0.002, 3)}
            light = {"draught": 0.7 * self.draught, "gm": gm["gm"] + 1}
            data["subdivision"] = {"deepest": {"draught": self.draught} | gm, "partial": gm, "light": light}
        return data

    @cached_property
    def failing_kg(self):
        low, high = 0.1 * self.depth, self.km + 0.5
        for _ in range(6):
            middle = (low + high) / 2
            low, high = (middle, high) if self.assess(self.booklet(middle)).verdict == "pass" else (low, middle)
        return high


def no_credit_counts_unasked(ship):
    data = ship.booklet(ship.failing_kg)
    before = ship.assess(data).verdict
    data["spaces"] = [each | {"permeability": 0.3} for each in data["spaces"]]
    data["damage"]["margin_line"] = [[x, ship.breadth / 2, 2 * ship.depth] for x in (0, ship.lpp)]
    if (after := ship.assess(data).verdict) != before:
        yield f"with low permeabilities and a high margin line, a {before} turns into a {after}"


def worse_never_passes(ship):
    """Of the verdict alone: a single criterion can gain by a deeper heel, or by a curve that is cut sooner."""
    y, z = ship.vent
    for words, data in (
        ("G higher", ship.booklet(ship.failing_kg + 0.3)),
        ("her vents lower", ship.booklet(ship.failing_kg, vent=(y, 0.8 * z))),
    ):
        if ship.assess(data).verdict == "pass":
            yield f"with {words}, she passes"


def a_slight_list_hides_nothing(ship):
    low = ship.vent[0], ship.draught + 0.25 * ship.depth
    upright = ship.assess(ship.booklet(ship.failing_kg - 1, vent=low))
    for tcg in (0.004, -0.004):
        listed = ship.assess(ship.booklet(ship.failing_kg - 1, tcg, low))
        yield from (f"upright and with a TCG of {tcg} m, {line}" for line in properties._disagreements(upright, listed))


def breaches(rule_set, seed, most_changes=40):
    ship = Ship(rule_set, seed)
    found = [*properties.nothing_passes_in_silence(ship, most_changes)]
    found += [
        line
        for holds in (no_credit_counts_unasked, worse_never_passes, a_slight_list_hides_nothing)
        for line in holds(ship)
    ]
    yield from (f"{rule_set}, seed {seed}: {line}" for line in found)
    for standard in (name for name, each in arrangements.STANDARDS.items() if each[0] == rule_set):
        yield from arrangements.every_damage_is_a_case(standard, seed)
