"""`abs2004.parametric_roll` and `slf53.parametric_roll`, as Yıldız's thesis gives them."""

import math
from typing import NamedTuple

import numpy as np

from criteria.booklet.base import GRAVITY
from criteria.rules.intact.roll import look_up
from criteria.rules.rule import KNOT, DoesNotApply, Fails, Rule, RuleSet, Scratch, Sheet
from criteria.rules.waves.roll_motion import calm_gm, encounter, rolling, service_speed, wave_frequency
from criteria.stability.seaway import Rolling, Seaway
from criteria.stability.unknown import Incomplete, known

THESIS = "Yıldız, thesis on second-generation criteria"
HEIGHT_BY_LENGTH = {
    50.0: 5.9,
    100.0: 11.6,
    150.0: 14.2,
    200.0: 15.1,
    250.0: 15.2,
    300.0: 14.6,
    350.0: 13.6,
    400.0: 12.0,
    450.0: 9.9,
}
CRESTS = 20
SPEEDS = 41


class Mathieu(NamedTuple):
    p: float
    q: float
    damping: float
    """μ·ω0/ωE"""
    speed: float
    """In knots, along with the waves: negative in head seas."""


def design_height(length: float) -> float:
    if not min(HEIGHT_BY_LENGTH) <= length <= max(HEIGHT_BY_LENGTH):
        raise Incomplete(f"The table of design waves runs from 50 to 450 m, and she is {length:g} m long.")
    return look_up(HEIGHT_BY_LENGTH, length)


def gm_swing(sea: Seaway, sheet: Sheet, height: float | None = None) -> tuple[float, float]:
    """GMm and GMa, in the design wave unless a height is given."""
    length, source = sea.afloat.vessel.lpp, "as the booklet states"
    if sea.has_hull:
        height = design_height(length) if height is None else height
        sheet.show("wave_height", "Wave height", height, "m", f"for a length of {length:g} m", "Thesis table 4.2")
        source = f"over {CRESTS} crest positions, balanced in sinkage and trim"
    gms = sea.gms(length, height or 0.0, CRESTS)
    least = sheet.show("gm_min", "Least GM", float(gms.min()), "m", source)
    most = sheet.show("gm_max", "Greatest GM", float(gms.max()), "m", source)
    mean = sheet.show("gm_mean", "GMm", (most + least) / 2, "m", f"({most:.3f} + {least:.3f}) / 2")
    swing = sheet.show("gm_amplitude", "GMa", (most - least) / 2, "m", f"({most:.3f} − {least:.3f}) / 2")
    if mean <= 0:
        raise Fails(f"Her mean GM in the wave is {mean:.3f} m.")
    return mean, swing


def natural_roll(sea: Seaway, sheet: Sheet) -> Rolling:
    gm, breadth, period = calm_gm(sea), sea.afloat.vessel.breadth, sea.stated.roll_period
    frequency = 2 * math.pi / period if period else 7.854 * math.sqrt(gm) / breadth
    formula = f"2π / {period:g} s" if period else f"7.854·√GM / B = 7.854 × √{gm:.3f} / {breadth:g}"
    return rolling(
        sea, sheet, 2 * math.pi / sheet.show("calm_frequency", "Roll frequency ω0", frequency, "rad/s", formula)
    )


def mathieu(sea: Seaway, sheet: Sheet, height: float | None = None) -> Mathieu:
    """At the speed that makes her meet two waves in each roll."""
    roll, (mean, swing) = natural_roll(sea, sheet), gm_swing(sea, sheet, height)
    wm = sheet.show("mean_frequency", "ωm", roll.frequency * math.sqrt(mean / roll.gm), "rad/s", "ω0·√(GMm/GM)")
    wa = sheet.show("amplitude_frequency", "ωa", roll.frequency * math.sqrt(swing / roll.gm), "rad/s", "ω0·√(GMa/GM)")
    ww = sheet.show(
        "wave_frequency", "Wave frequency ωw", wave_frequency(sea.afloat.vessel.lpp), "rad/s", "√(2π·g / Lpp)"
    )
    speed = 19.06 * (ww - 2 * wm) / ww**2
    formula = f"19.06·|2ωm − ωw| / ωw², in {'following' if speed > 0 else 'head'} seas"
    sheet.show("most_likely_speed", "Most likely speed", abs(speed), "kn", formula)
    we = sheet.show(
        "encounter_frequency", "Encounter frequency ωE", abs(ww - 0.0524 * speed * ww**2), "rad/s", "ωw ± 0.0524·V·ωw²"
    )
    p = sheet.show("p", "p", (wm**2 - (roll.damping * roll.frequency) ** 2) / we**2, "", "(ωm² − (μ·ω0)²) / ωE²")
    q = sheet.show("q", "q", wa**2 / we**2, "", "ωa² / ωE²")
    return Mathieu(p, q, roll.damping * roll.frequency / we, speed)


def susceptibility(sea: Seaway, sheet: Sheet) -> float:
    p, q, damping, speed = mathieu(sea, sheet)
    clause = "Thesis eq. 4.1"
    low = sheet.show(
        "p_min",
        "Least p for resonance",
        0.25 - q / 2 - q**2 / 8 + q**3 / 32,
        "",
        "0.25 − 0.5q − 0.125q² + 0.03125q³",
        clause,
    )
    high = sheet.show("p_max", "Greatest p for resonance", 0.25 + q / 2, "", "0.25 + 0.5q", clause)
    threshold = 0.0
    if q > 1e-9:
        k1 = sheet.show("k1", "k1", 1 - 0.1875 * q**2, "", "1 − 0.1875q²")
        k2 = sheet.show("k2", "k2", 1.002 * p + 0.16 * q + 0.759, "", "1.002p + 0.16q + 0.759")
        k3 = (q**2 - 16 + math.sqrt(max(q**4 + 352 * q**2 + 1024 * p, 0.0))) / (16 * q)
        if sheet.show("k3", "k3", k3, "", "(q² − 16 + √(q⁴ + 352q² + 1024p)) / 16q") > 1:
            raise Incomplete(
                "k3 is over 1, where the criterion does not hold. So large a swing of GM needs a simulation."
            )
        threshold = q * k1 * k2 * math.sqrt(max(1 - k3**2, 0.0))
    sheet.required = sheet.show(
        "damping_threshold", "Damping threshold", threshold, "", "q·k1·k2·√(1 − k3²)", "Thesis eq. 4.2"
    )
    if not low <= p <= high:
        sheet.required = 0.0
        sheet.remarks.append("p lies outside the zone of resonance, so she needs no damping.")
    elif (service := sea.afloat.vessel.service_speed) is not None and abs(speed) > service and damping < threshold:
        sheet.remarks.append(f"The most likely speed is over her service speed of {service:g} kn. See the severity.")
    return sheet.show("effective_damping", "Effective damping", damping, "", "μ·ω0 / ωE", "Thesis eq. 4.2")


def severity(sea: Seaway, sheet: Sheet) -> float:
    if susceptibility(sea, trial := Scratch(None)) >= (trial.required or 0.0):
        raise DoesNotApply("She is not susceptible.")
    vessel, roll = sea.afloat.vessel, natural_roll(sea, sheet)
    likely = mathieu(sea, Scratch(None)).speed
    most = abs(likely) if vessel.service_speed is None else vessel.service_speed
    speeds = np.r_[np.linspace(-most, most, SPEEDS), np.clip(likely, -most, most)]
    height = design_height(vessel.lpp) if sea.has_hull else 0.0
    rolls = sea.largest_rolls(roll, vessel.lpp, height, encounter(vessel.lpp, KNOT * speeds))
    worst = float(speeds[rolls.argmax()])
    sheet.show(
        "speed",
        "Worst speed",
        abs(worst),
        "kn",
        f"in {'following' if worst > 0 else 'head'} seas; tried up to {most:.1f} kn",
    )
    largest = sheet.show(
        "roll", "Largest roll", float(rolls.max()), "°", "from 5°, over 40 periods; 90° stands for a capsize"
    )
    if largest >= 90:
        sheet.remarks.append("She capsizes in the simulation.")
    if not sea.has_hull and known(sea.afloat.curve) is None:
        sheet.remarks.append("She has no GZ curve, so a cubic stood in for it (Thesis eq. 3.15).")
        if largest <= (sheet.required or 0.0):
            raise Incomplete("A stand-in curve cannot clear her. Add her own.")
    return largest


def speed_window(sea: Seaway, sheet: Sheet) -> float:
    length, period = sea.afloat.vessel.lpp, 2 * math.pi / natural_roll(sea, sheet).frequency
    fast, slow = (
        sheet.show(
            f"speed_{number}",
            f"Speed {number}, negative in head seas",
            math.sqrt(GRAVITY * length)
            / 0.5144
            * (1 / math.sqrt(2 * math.pi) - math.sqrt(k * length / GRAVITY) / period),
            "kn",
            f"√(gL)/0.5144 · (1/√(2π) − √({k}L/g) / T0), T0 = {period:.2f} s",
        )
        for number, k in ((1, 2), (2, 6))
    )
    sheet.required = sheet.show("limit", "Least speed in the window", max(slow, -fast, 0.0), "kn")
    if not sheet.required:
        raise Fails(
            f"The window runs from {-slow:.1f} kn in head seas, through rest, to {fast:.1f} kn in following seas."
        )
    return service_speed(sea) / KNOT


def level_1(sea: Seaway, sheet: Sheet) -> float:
    f, n, damping = sea.stated.amplification, sea.stated.cycles, sea.stated.level_1_damping
    limit = round(2 * math.log(2 * f) / (math.pi * n) + 4 * damping, 2)
    formula = f"2·(ln f + ln 2) / (π·n) + 4·δ/ω, with f = {f:g}, n = {n:g}, δ/ω = {damping:g}; to two places"
    sheet.required = sheet.show("limit", "Limit", limit, "", formula)
    mean, swing = gm_swing(sea, sheet)
    return sheet.show("ratio", "GMa / GMm", swing / mean, "", f"{swing:.3f} / {mean:.3f}")


ABS_2004 = RuleSet(
    "abs2004.parametric_roll",
    "Parametric roll: susceptibility and severity",
    f"{THESIS}, chapter 4 (ABS guide of 2004)",
    confirmed=False,
    rules=(
        Rule(
            "susceptibility",
            "Damping against the threshold of parametric roll",
            "Susceptibility",
            "Thesis table 4.6",
            "",
            susceptibility,
            limit_words="q·k1·k2·√(1 − k3²)",
            advisory=True,
        ),
        Rule("severity", "Largest roll in the design wave", "Severity", "Thesis 3.2.3", "°", severity, 15.0, "max"),
    ),
    mandatory=False,
    reading=(
        "The threshold is the thesis's, with no leading 0.5, which is the safe side. Where the set is made mandatory, a "
        "susceptible ship is judged by the severity. Not confirmed: its limit of 15°. All else is as in the thesis."
    ),
    study="waves",
)
SLF_53 = RuleSet(
    "slf53.parametric_roll",
    "Parametric roll: the level 1 proposal",
    f"{THESIS}, section 3.3 (SLF 53)",
    confirmed=True,
    rules=(
        Rule(
            "speed_window",
            "Service speed short of the window of resonance",
            "Speed window",
            "Thesis eq. 3.18",
            "kn",
            speed_window,
            limit="max",
            limit_words="the least speed in the window",
            advisory=True,
        ),
        Rule(
            "level_1",
            "Swing of GM over its mean",
            "GMa/GMm",
            "Thesis eq. 3.33",
            "",
            level_1,
            limit="max",
            limit_words="0.49, with the usual cycles, amplification and damping",
        ),
    ),
    mandatory=False,
    reading="She is in the window if any speed up to her service speed is. The ratio is applied in either case.",
    study="waves",
)
