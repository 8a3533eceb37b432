"""One loaded hull on any wave, balanced in sinkage and trim. Free surfaces are taken by their inertia."""

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from criteria.geometry import wave
from criteria.geometry.tree import Array
from criteria.messages import msg, quantity
from criteria.stability.afloat import Afloat
from criteria.stability.arrangement import Arrangement
from criteria.stability.curve import GZCurve
from criteria.stability.from_hull import SIGNS
from criteria.stability.unknown import Incomplete, need

HEELS = np.r_[-3:61:3].astype(float)
_slices: WeakKeyDictionary[Arrangement, wave.Slices] = WeakKeyDictionary()


class Poised(NamedTuple):
    """Upright, with the crest at one place."""

    crest: float
    gm: float
    pitch: float
    draught: float
    """To the wave's mean level, at Lpp/2."""


class Held(NamedTuple):
    volume: float
    kb: float
    bm: float
    gm: float


class OnWave:
    def __init__(self, arrangement: Arrangement, afloat: Afloat) -> None:
        if afloat.condition.hopper:
            raise Incomplete(msg("A hopper that spills is not put on a wave by this version."))
        self.lpp, self.sign = afloat.vessel.lpp, SIGNS[afloat.side]
        self.volume, self.rise_of_g = (
            need(afloat.displacement) / afloat.water_density,
            need(afloat.free_surface_correction),
        )
        self.centre = np.array([need(afloat.lcg), need(afloat.tcg), need(afloat.vcg)])
        if arrangement not in _slices:
            _slices[arrangement] = wave.Slices(arrangement.hull)
        self.slices, self.pitch = _slices[arrangement], math.atan(need(afloat.trim) / self.lpp)
        x, _, z = np.array([self.lpp / 2, 0, need(afloat.draught)]) - self.slices.origin
        self.level = float(x * math.sin(self.pitch) + z * math.cos(self.pitch))

    def _rows(self, length: float, height: float, crest: float, heels: Array) -> Array:
        surface = self.slices.surface(length, height, crest)
        return self.slices.balance(surface, self.volume, self.centre, heels, self.pitch, self.level)

    def upright(self, length: float, height: float, crest: float) -> Poised:
        _, pitch, level, kb, bm, _ = self._rows(length, height, crest, np.zeros(1))[0].tolist()
        if not math.isfinite(pitch):
            raise Incomplete(
                msg(
                    "She has no balance on a wave {height} high with its crest at x = {crest}.",
                    height=quantity(height, "m", 1),
                    crest=quantity(crest, "m", 1),
                )
            )
        x, _, z = self.slices.origin.tolist()
        draught = z + (level - (self.lpp / 2 - x) * math.sin(pitch)) / math.cos(pitch)
        return Poised(crest, z + kb + bm - float(self.centre[2]) - self.rise_of_g, pitch, draught)

    def held(self, length: float, height: float, crest: float) -> Held:
        """At her calm-water draught and trim, as Yıldız's table 4.4 has her."""
        row = self.slices.held(self.slices.surface(length, height, crest), self.pitch, self.level)
        if not math.isfinite(row[wave.DISPLACED]):
            raise Incomplete(msg("Held at her calm-water draught, she is clear of the wave."))
        kb, bm = float(self.slices.origin[2] + row[wave.KB]), float(row[wave.BM])
        return Held(float(row[wave.DISPLACED]), kb, bm, kb + bm - float(self.centre[2]) - self.rise_of_g)

    def curve(self, length: float, height: float, crest: float) -> GZCurve:
        """Towards the side of her list."""
        levers = self.sign * self._rows(length, height, crest, self.sign * HEELS)[:, wave.LEVER]
        if (count := int(np.isfinite(levers).sum())) < 4:
            raise Incomplete(
                msg("She has no balance as she heels on a wave {height} high.", height=quantity(height, "m", 1))
            )
        levers = levers - self.rise_of_g * np.sin(np.radians(HEELS))
        return GZCurve(HEELS[:count], levers[:count], msg("Beyond that she has no balance on the wave."))

    def crests(self, length: float, count: int) -> list[float]:
        return [self.lpp / 2 + length * n / count for n in range(count)]
