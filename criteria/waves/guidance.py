"""For the master: the speeds and headings at which she may roll parametrically, by sea state. Advisory."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from criteria.booklet.base import GRAVITY
from criteria.messages import msg, quantity
from criteria.result.waves import Guidance, SeaState, WaveMode
from criteria.rules.rule import KNOT, Fails, Scratch
from criteria.rules.waves import climate
from criteria.rules.waves.level_1 import PURE_LOSS_FROUDE
from criteria.rules.waves.level_2 import SEVERE_ROLL, SIGNIFICANT, STEEPNESSES
from criteria.rules.waves.roll_motion import code_period, rolling, service_speed, wave_frequency
from criteria.stability.curve import Floats
from criteria.stability.seaway import Rolling, Seaway
from criteria.stability.unknown import Incomplete

HEADINGS = (0.0, 30.0, 60.0, 120.0, 150.0, 180.0)  # of the sea, from her bow
HEIGHTS = (2.5, 4.0, 6.0, 9.0, 14.0)  # significant: the top of sea states 4 to 8 of the WMO
LENGTHS = (0.8, 1.0, 1.25)  # of the wave along her, over her own: a sea has more than one
MOST_SPEEDS = 16
SURF_RIDING_FROUDE = 0.3


def guidance(sea: Seaway, modes: Sequence[WaveMode]) -> Guidance:
    try:
        if not sea.has_hull:
            raise Incomplete(msg("This needs her hull, and a condition with its weights."))
        most = service_speed(sea) / KNOT
        roll = rolling(sea, Scratch(None), code_period(sea, Scratch(None)))
        knots = np.r_[np.arange(0, most - 1e-6, math.ceil(most / MOST_SPEEDS)), most]
        severe = [_severe(sea, roll, heading, knots) for heading in HEADINGS]
    except (Incomplete, Fails) as error:
        return Guidance(reason=str(error))
    seas = [
        SeaState(height=height, avoid=[bands(knots, each[n]) for each in severe]) for n, height in enumerate(HEIGHTS)
    ]
    return Guidance(headings=list(HEADINGS), seas=seas, notes=list(_notes(sea, roll, modes)))


def _severe(sea: Seaway, roll: Rolling, heading: float, knots: Floats) -> Floats:
    """[sea state, speed]: whether she passes 25° in any wave up to the sea's effective one, at its worst period."""
    length, share = sea.afloat.vessel.length, math.cos(math.radians(heading))
    by_period = climate.effective_deviation(length * abs(share))
    met = np.where(climate.scatter() > 0, by_period / climate.HEIGHTS[:, None], 0.0).max(axis=1)
    heights = np.array(HEIGHTS)
    steepest = (SIGNIFICANT * heights * np.interp(heights, climate.HEIGHTS, met) / length).clip(max=STEEPNESSES[-1])
    along, speeds = np.repeat(LENGTHS, len(knots)) * length, np.tile(KNOT * knots, len(LENGTHS))
    frequencies = np.array([wave_frequency(each * abs(share)) for each in along.tolist()])
    encounters = -math.copysign(1.0, share) * frequencies - 2 * math.pi / along * speeds
    tried = STEEPNESSES[: int(np.searchsorted(STEEPNESSES, steepest.max())) + 1]
    rolls = [sea.rolls(roll, length, each * length, encounters, speeds).largest for each in tried.tolist()]
    worst = np.maximum.accumulate(np.reshape(rolls, (len(tried), len(LENGTHS), -1)).max(axis=1))
    return np.array([np.interp(steepest, tried, at_speed) > SEVERE_ROLL for at_speed in worst.T]).T


def bands(knots: Floats, severe: Floats) -> list[tuple[float, float]]:
    """Each reaches to the nearest speeds that were found clear, since those between were not tried."""
    found: list[tuple[float, float]] = []
    for n in np.flatnonzero(severe).tolist():
        low, high = float(knots[max(n - 1, 0)]), float(knots[min(n + 1, len(knots) - 1)])
        if found and low <= found[-1][1]:
            low = found.pop()[0]
        found.append((low, high))
    return found


def _notes(sea: Seaway, roll: Rolling, modes: Sequence[WaveMode]) -> Iterator[str]:
    yield msg(
        "Her natural roll period is taken as {period}, and her damping in a roll of 25° as {damping:.3f} of critical. "
        "If her period differs, the table does not hold.",
        period=quantity(2 * math.pi / roll.frequency, "s", 1),
        damping=roll.equivalent(SEVERE_ROLL),
    )
    yield msg(
        "Beam seas are not covered. On any heading she will also roll heavily if she meets the waves at that period."
    )
    outcomes, unit_speed = (
        {mode.id: mode.outcome for mode in modes},
        math.sqrt(GRAVITY * sea.afloat.vessel.length) / KNOT,
    )
    for name, froude, danger in (
        ("sgisc.pure_loss", PURE_LOSS_FROUDE, msg("loss of stability on a crest")),
        ("sgisc.surf_riding", SURF_RIDING_FROUDE, msg("surf-riding and broaching")),
    ):
        if name not in outcomes:
            yield msg("She was not checked for {danger}.", danger=danger)
        elif outcomes[name] in ("needs_more", "incomplete"):
            yield msg(
                "She was not cleared of {danger}. In heavy following and quartering seas, keep under {speed}.",
                danger=danger,
                speed=quantity(math.floor(froude * unit_speed), "kn", 0),
            )
