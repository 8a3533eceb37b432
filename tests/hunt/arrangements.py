"""Seeded random arrangements of boxes, and damages sampled on them by brute force. It shares no code with the engine."""

import random
from itertools import pairwise

import numpy as np

import criteria
from criteria.booklet.shapes import Shape, Shapes
from criteria.damage.generate import generated
from criteria.damage.layout import Layout
from criteria.rules.library import RULE_SETS
from criteria.stability.ship import Ship
from tests.criteria.damage.barges import barge
from tests.meshes import box
from tests.ships.subdivided import space

# A rule set, the lengths and particulars that it is tried with, and the bulkheads that its damage leaves whole.
STANDARDS = {
    "tanker over 225 m": ("marpol.damage", (230, 300), {}, "none"),
    "tanker to 150 m": ("marpol.damage", (90, 150), {}, "all"),
    "chemical, type 1": ("ibc.damage", (90, 200), {"ship_type": "1"}, "none"),
    "gas, type 1G": ("igc.damage", (90, 280), {"ship_type": "1G"}, "none"),
    "gas, type 2PG": ("igc.damage", (90, 150), {"ship_type": "2PG"}, "deep"),
    "B-60": ("loadline.damage", (155, 250), {"freeboard": "B-60"}, "deep"),
    "B-100": ("loadline.damage", (155, 250), {"freeboard": "B-100"}, "none"),
    "one compartment": ("solas90.passenger", (60, 150), {"compartments": 1}, "deep"),
    "two compartments": ("solas90.passenger", (60, 150), {"compartments": 2}, "none"),
    "supply": ("osv.damage", (80, 100), {}, "deep"),
    "fishing": ("torremolinos.damage", (100, 130), {}, "deep"),
    "high speed": ("hsc.damage", (40, 90), {}, "none"),
}
CLEAR = 0.03  # m: a damage that ends this near a boundary is left out, since the engine takes 2 cm for one plane


class Arrangement:
    def __init__(self, standard, seed):
        self.rule_set, lengths, self.damage, self.whole = STANDARDS[standard]
        self.chance, self.name = random.Random(f"{standard} {seed}"), f"{standard}, seed {seed}"
        self.lpp = round(self.chance.uniform(*lengths))
        self.breadth, self.depth = round(self.lpp / 6), round(self.lpp / 11)
        self.draught = 0.6 * self.depth
        self.main = [0, *self._cuts(0, self.lpp, 6), self.lpp]
        boxes = [each for x in pairwise(self.main) for each in self._compartment(x)]
        self.spaces = [space(f"S{n}", "void", *limits) for n, limits in enumerate(boxes)]
        self.low, self.high = np.array(boxes, dtype=float).transpose(2, 0, 1)

    def _cuts(self, low, high, most):
        """On a grid, so that two are either the same or well apart."""
        places = np.arange(np.floor(low * 4) / 4 + 0.25, high - 0.1, 0.25).tolist()
        return sorted(self.chance.sample(places, min(self.chance.randint(most // 2, most), len(places))))

    def _compartment(self, x):
        half, pick = self.breadth / 2, self.chance.choice
        bottom = pick([0, *self._cuts(0, self.depth / 4, 2)])
        port, starboard = (pick([half, *self._cuts(half / 3, half, 2)]) for _ in range(2))
        across = sorted({-half, -starboard, port, half})
        if bottom:
            for along in pairwise([x[0], *self._cuts(*x, 1), x[1]]):
                yield from ((along, y, (0, bottom)) for y in pairwise([-half, *self._cuts(-half, half, 2), half]))
        for y in pairwise(across):
            is_wing = y != (-starboard, port)
            for along in pairwise([x[0], *(self._cuts(*x, 1) if is_wing else ()), x[1]]):
                yield from ((along, y, z) for z in pairwise([bottom, *self._cuts(bottom, self.depth, 1), self.depth]))

    def generated(self):
        size = self.lpp, self.breadth, self.depth
        data = barge(self.spaces, rules=self.rule_set, draught=self.draught, size=size, damage=self.damage)
        data["vessel"]["keel_laid"] = "2012-01-01" if self.rule_set == "igc.damage" else "2024-01-01"
        booklet = criteria.Booklet.from_data(data)
        hull = Shape.of(box((0, self.lpp), (-self.breadth / 2, self.breadth / 2), (0, self.depth)))
        layout = Layout(Ship(booklet.with_shapes(Shapes(hull=hull), booklet.spaces, booklet.openings)))
        return {case.spaces for case in generated(layout, RULE_SETS[self.rule_set].standard(layout.particulars))}

    def extents(self):
        """From the rules' texts: the kind, the length, the depth inward, the width, and the aftmost place."""
        lpp, breadth, usual = self.lpp, self.breadth, min(self.lpp ** (2 / 3) / 3, 14.5)
        size = (lpp * breadth * self.draught) ** (1 / 3)
        side = {
            "solas90.passenger": (min(3 + 0.03 * lpp, 11), breadth / 5),
            "osv.damage": (usual, max(breadth / 20, 0.76)),
            "hsc.damage": (min(0.75 * size, 3 + 0.225 * size, 11), 0.2 * size),
        }.get(self.rule_set, (usual, min(breadth / 5, 11.5)))
        yield "side", *side, 2 * self.depth, 0
        if self.rule_set in ("marpol.damage", "ibc.damage", "igc.damage"):
            height = min(breadth / 15, 2 if self.rule_set == "igc.damage" else 6)
            yield "bottom", min(usual, 5), height, min(breadth / 6, 5), 0
            yield "bottom", usual, height, min(breadth / 6, 10), 0.7 * lpp
        if self.rule_set == "hsc.damage":
            yield "bottom", side[0], 0.02 * size, 0.2 * size, 0
            yield "bottom", 0.55 * lpp, min(0.04 * size, 0.5), size, 0.45 * lpp

    def sampled(self, count):
        """The sets of spaces that random damages open."""
        chance, half, found = np.random.default_rng(self.chance.getrandbits(32)), self.breadth / 2, {}
        for kind, length, depth, width, aftmost in self.extents():
            along, inward, wide = np.minimum(chance.uniform(0, 1.3, (3, count)), 1) * [[length], [depth], [width]]
            aft = chance.uniform(aftmost, self.lpp, count)
            if kind == "side":
                y = np.where(
                    chance.random(count) < 0.5,
                    [0 * inward - half - 1, inward - half],
                    [half - inward, 0 * aft + half + 1],
                )
                z = chance.uniform(-self.depth / 3, self.depth, count) + np.array([0 * wide, wide / 2])
            else:
                y, z = chance.uniform(-half - width, half, count) + np.array([0 * wide, wide]), [0 * aft - 1, inward]
            start, end = np.array([[aft, aft + along], y, z]).transpose(1, 2, 0)[:, :, None]
            hit, surely, maybe = (
                ((self.low < end - d) & (start + d < self.high)).all(axis=2) for d in (0, CLEAR, -CLEAR)
            )
            kept = hit.any(axis=1) & (surely == maybe).all(axis=1)
            for x in self._left_whole(kind, depth):
                kept &= ~((aft < x) & (x < aft + along))
            for row in np.unique(hit[kept], axis=0):
                found[frozenset(f"S{n}" for n in np.flatnonzero(row))] = kind
        return found

    def _left_whole(self, kind, depth):
        """Any end of a wing or bottom tank may be one under `all`. Under `deep`, only one that a damage cannot pass."""
        ends = np.unique(self.low[:, 0]).tolist()
        if self.whole != "deep":
            return ends if self.whole == "all" else []
        inboard = self.breadth / 2 - np.array([self.high[:, 1], -self.low[:, 1]])
        reaches = inboard if kind == "side" else self.low[None, :, 2]
        passed = (reaches < depth - CLEAR) & (self.low[:, 2] < self.draught)
        return [
            x
            for x in ends
            if x in self.main or not (passed & (self.low[:, 0] < x) & (x < self.high[:, 0])).any(axis=1).all()
        ]


def every_damage_is_a_case(standard, seed, count=20_000):
    ship = Arrangement(standard, seed)
    cases, sampled = ship.generated(), ship.sampled(count)
    if len(sampled) < 5:
        yield f"{ship.name}: only {len(sampled)} sets of spaces were sampled"
    yield from (
        f"{ship.name}: {kind} damage to {sorted(hit)} is no case" for hit, kind in sampled.items() if hit not in cases
    )
