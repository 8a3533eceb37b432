"""Which bodies, and what shell, the yard's cross curves were calculated with, where they are not ours."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from criteria.booklet.shapes import Buoyancy, Part
from criteria.geometry.floating import Forest
from criteria.geometry.solid import Solid
from criteria.geometry.tree import Array
from criteria.messages import Message, msg, quantity, sentences
from criteria.phrases import listing
from criteria.readers.buoyancy import afloat
from criteria.stability.hydrostatics import at_displacement, at_draught, kn_levers
from criteria.stability.ship import Ship
from criteria.stability.unknown import OutOfRange

MOST_TRIED = 10  # bodies, the largest
SHELL = 0.02  # m: the thickness that is tried, from which the best one follows
THICKEST = 0.1


class Row(NamedTuple):
    trim: float
    key: str
    at: float
    heels: list[float]
    stated: list[float]


class Guess(NamedTuple):
    counted: frozenset[Part]
    shell: float


def explanation(ship: Ship, rows: Sequence[Row], allowed: float) -> tuple[str, Message] | None:
    """A cause and its words, if one set of bodies and one shell bring all of these rows within the tolerance."""
    hull, buoyancy = ship.stated.hull, ship.stated.shapes.buoyancy
    if hull is None or buoyancy is None:
        return None
    search = _Search(ship, buoyancy, rows)
    ours = Guess(frozenset(buoyancy.counted), hull.shell_thickness)
    by_bodies = search.best_bodies(ours, allowed)
    for guess in (by_bodies, search.best_shell(ours), search.best_shell(by_bodies)):
        if guess != ours and np.abs(search.misses(guess)).max() <= allowed:
            cause = "other_bodies" if guess.counted != ours.counted else "shell_thickness"
            return cause, sentences(*_words(ours, guess, buoyancy.parts))
    return None


class _Search:
    def __init__(self, ship: Ship, buoyancy: Buoyancy, rows: Sequence[Row]) -> None:
        self.booklet, self.buoyancy, self.rows = ship.booklet, buoyancy, rows
        self.tried: dict[Guess, Array] = {}

    def best_bodies(self, start: Guess, allowed: float) -> Guess:
        """One body in or out at a time, for as long as that brings the levers clearly nearer."""
        bodies = [part for part in self.buoyancy.parts if part.kind != "recess"]
        largest = sorted(bodies, key=lambda part: -part.shape.volume)[:MOST_TRIED]
        best = min((start, Guess(frozenset(), start.shell)), key=self.size)
        for _ in range(2):
            for part in largest:
                other = Guess(best.counted ^ {part}, best.shell)
                best = other if self.size(other) < self.size(best) - allowed / 200 else best
        return best

    def best_shell(self, start: Guess) -> Guess:
        """So thin a skin changes the levers in proportion."""
        misses = self.misses(start)
        change = self.misses(Guess(start.counted, start.shell + SHELL)) - misses
        if not (np.isfinite(change).all() and change.any()):
            return start
        shell = start.shell - SHELL * float(misses @ change / (change @ change))
        return Guess(start.counted, round(min(max(shell, 0.0), THICKEST), 3))

    def size(self, guess: Guess) -> float:
        return float(np.sqrt(np.mean(self.misses(guess) ** 2)))

    def misses(self, guess: Guess) -> Array:
        if guess not in self.tried:
            assert self.booklet.hull
            shape = afloat(
                self.buoyancy.counting(list(guess.counted)), guess.shell, self.booklet.hull.appendage_allowance
            )
            solid = Solid(shape)
            forest = Forest(solid)
            self.tried[guess] = np.concatenate([self._misses_in(row, solid, forest) for row in self.rows])
        return self.tried[guess]

    def _misses_in(self, row: Row, solid: Solid, forest: Forest) -> Array:
        vessel, on_hull = self.booklet.vessel, at_draught if row.key == "draught" else at_displacement
        try:
            upright = on_hull(solid, row.at, row.trim, vessel.lpp, self.booklet.water_density)
        except OutOfRange:
            return np.full(len(row.heels), 1e3)
        misses = [kn_levers(forest, upright, vessel.lpp, row.heels, kg) - row.stated for kg in (0, 0.7 * vessel.depth)]
        return np.nan_to_num(np.where(np.abs(misses[1]) < np.abs(misses[0]), misses[1], misses[0]), nan=1e3)


def _words(ours: Guess, theirs: Guess, parts: Sequence[Part]) -> Iterator[Message]:
    yield msg("The table agrees with the hull if the hull is taken otherwise.")
    if left_out := [part.name for part in parts if part in ours.counted - theirs.counted]:
        yield msg("It leaves out: {parts}. If they are not enclosed, state that.", parts=listing(left_out, 12))
    if put_in := [part.name for part in parts if part in theirs.counted - ours.counted]:
        yield msg("It counts what the booklet does not state to be enclosed: {parts}.", parts=listing(put_in, 12))
    if theirs.shell != ours.shell:
        thickness = quantity(1000 * theirs.shell, "mm", 0)
        yield msg("It has a shell about {thickness} thick. If that is right, state it.", thickness=thickness)
