"""The nonlinear roll equation in time, with GZ from a table of heel and crest position."""

import math
from collections.abc import Sequence

import numpy as np

from criteria.geometry.compiled import compiled
from criteria.geometry.tree import Array
from criteria.stability.curve import GZCurve
from criteria.stability.seaway import Rolling

FIRST_ROLL = 5.0  # degrees
PERIODS = 40  # of her natural roll, in a history
SPELL, MOST_SPELLS = 8, 25  # an amplitude is the largest in a spell of so many periods
DIED_OUT, STEADY = 0.5, 0.003  # degrees; and the share by which a settled amplitude may still change
STEPS = 32  # in the shorter of the periods of roll and of encounter
PHASES = 40
LAST_HEEL, CAPSIZED = 60, 90.0


def table_of(curves: Sequence[GZCurve]) -> Array:
    """[crest, whole degree], with any list taken out. The crests are filled in by their Fourier series."""
    heel = np.arange(0, math.floor(min(LAST_HEEL, *(curve.last for curve in curves))) + 1.0)
    levers = np.array([curve.levers(heel) - curve.at(0) * np.cos(np.radians(heel)) for curve in curves])
    spectrum = np.fft.rfft(levers, axis=0)
    if len(curves) % 2 == 0:
        spectrum[-1] /= 2
    return np.ascontiguousarray(np.fft.irfft(spectrum, PHASES, axis=0) * PHASES / len(curves))


@compiled
def _acceleration(table: Array, constants: Array, encounter: float, time: float, roll: float, rate: float) -> float:
    frequency, gm, damping, quadratic = constants[0], constants[1], constants[2], constants[3]
    waves = encounter * time / (2 * math.pi)
    phase = min((waves - math.floor(waves)) * len(table), len(table) - 1e-9)
    heel = min(abs(math.degrees(roll)), table.shape[1] - 1.000001)
    i, j = int(phase), int(heel)
    k, s, t = i + 1 if i + 1 < len(table) else 0, phase - i, heel - j
    lever = (1 - s) * ((1 - t) * table[i, j] + t * table[i, j + 1]) + s * ((1 - t) * table[k, j] + t * table[k, j + 1])
    return (
        -2 * damping * frequency * rate
        - quadratic * rate * abs(rate)
        - constants[4] * rate**3
        - frequency**2 * math.copysign(1.0, roll) * lever / gm
    )


@compiled
def _advance(
    table: Array, constants: Array, encounter: float, time: float, step: float, roll: float, rate: float
) -> tuple[float, float]:
    """By Runge and Kutta."""
    half = step / 2
    a = _acceleration(table, constants, encounter, time, roll, rate)
    b = _acceleration(table, constants, encounter, time + half, roll + half * rate, rate + half * a)
    c = _acceleration(table, constants, encounter, time + half, roll + half * (rate + half * a), rate + half * b)
    d = _acceleration(table, constants, encounter, time + step, roll + step * (rate + half * b), rate + step * c)
    return roll + step * (rate + step / 6 * (a + b + c)), rate + step / 6 * (a + 2 * b + 2 * c + d)


@compiled
def _simulate(table: Array, constants: Array, encounter: float, roll: float, step: float, count: int) -> Array:
    """It ends early if she rolls past the table."""
    history, rate = np.empty(count + 1), 0.0
    history[0] = roll
    for n in range(count):
        roll, rate = _advance(table, constants, encounter, n * step, step, roll, rate)
        history[n + 1] = roll
        if not abs(math.degrees(roll)) < table.shape[1] - 1:
            return history[: n + 2]
    return history


@compiled
def _settle(table: Array, constants: Array, encounter: float, step: float) -> tuple[float, float]:
    """Spell after spell, until the roll has died out or has been steady for three."""
    count = math.ceil(SPELL * 2 * math.pi / constants[0] / step)
    roll, rate, largest = math.radians(FIRST_ROLL), 0.0, FIRST_ROLL
    earlier = before = now = 0.0
    for spell in range(MOST_SPELLS):
        earlier, before, now = before, now, 0.0
        for n in range(spell * count, (spell + 1) * count):
            roll, rate = _advance(table, constants, encounter, n * step, step, roll, rate)
            if not abs(math.degrees(roll)) < table.shape[1] - 1:
                return CAPSIZED, CAPSIZED
            now = max(now, abs(math.degrees(roll)))
        largest = max(largest, now)
        if now < DIED_OUT:
            return largest, 0.0
        if max(abs(now - before), abs(now - earlier)) < STEADY * now:
            break
    return largest, max(earlier, before, now)


def _step(table: Array, rolling: Rolling, encounter: float) -> float:
    stiffest = rolling.frequency * math.sqrt(max(float(table[:, 1].max()) / math.radians(1) / rolling.gm, 1.0))
    return 2 * math.pi / min(max(stiffest, abs(encounter)), 200 * rolling.frequency) / STEPS


def history(table: Array, rolling: Rolling, encounter: float, first: float = FIRST_ROLL) -> tuple[Array, Array]:
    """Seconds, and degrees of roll."""
    step = _step(table, rolling, encounter)
    count = math.ceil(PERIODS * 2 * math.pi / rolling.frequency / step)
    roll = _simulate(table, np.array(rolling, dtype=float), float(encounter), math.radians(first), step, count)
    return step * np.arange(len(roll)), np.degrees(roll)


def linearised(table: Array) -> Array:
    """GZ = GM(t)·φ at any heel, which makes the roll equation Mathieu's."""
    return np.outer(table[:, 1], np.arange(LAST_HEEL + 1.0))


def amplitudes(table: Array, rolling: Rolling, encounter: float) -> tuple[float, float]:
    """The largest roll, and that at which she settles. A roll past the end of the table counts as a capsize."""
    return _settle(table, np.array(rolling, dtype=float), float(encounter), _step(table, rolling, encounter))


def largest_roll(table: Array, rolling: Rolling, encounter: float) -> float:
    return amplitudes(table, rolling, encounter)[0]
