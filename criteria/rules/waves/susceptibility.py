"""`abs2004.parametric_roll`, as Yıldız's thesis gives it."""

import math
from typing import NamedTuple

import numpy as np

from criteria.messages import Message, joined, msg, quantity
from criteria.moved import now_in
from criteria.rules.intact.roll import look_up
from criteria.rules.rule import KNOT, DoesNotApply, Fails, Rule, RuleSet, Scratch, Sheet, cited
from criteria.rules.waves.roll_motion import calm_gm, passing, rolling, wave_frequency
from criteria.stability.seaway import Rolling, Seaway
from criteria.stability.unknown import Incomplete, attempt, known

THESIS = msg("B. Yıldız, MSc thesis on second-generation criteria, Yıldız Technical University")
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


def _abs_equation(number: str) -> Message:
    return msg("ABS guide of 2004, as in Yıldız, equation {number}", number=number)


def _abs_table(number: str) -> Message:
    return msg("ABS guide of 2004, as in Yıldız, table {number}", number=number)


def design_height(length: float) -> float:
    if not min(HEIGHT_BY_LENGTH) <= length <= max(HEIGHT_BY_LENGTH):
        raise Incomplete(
            msg("The table of design waves runs from 50 to 450 m, and she is {length:g} m long.", length=length)
        )
    return look_up(HEIGHT_BY_LENGTH, length)


def gm_swing(sea: Seaway, sheet: Sheet, height: float | None = None) -> tuple[float, float]:
    """GMm and GMa, in the design wave unless a height is given."""
    length, source = sea.afloat.vessel.lpp, msg("as the booklet states")
    if sea.has_hull:
        height = design_height(length) if height is None else height
        sheet.show(
            "wave_height",
            msg("Wave height"),
            height,
            "m",
            msg("for a length of {length:g} m", length=length),
            _abs_table("4.2"),
        )
        source = msg("over {crests} crest positions, held at her calm-water draught and trim", crests=CRESTS)
    gms = sea.held_gms(length, height or 0.0, CRESTS)
    least = sheet.show("gm_min", msg("Least GM"), float(gms.min()), "m", source)
    most = sheet.show("gm_max", msg("Greatest GM"), float(gms.max()), "m", source)
    mean = sheet.show(
        "gm_mean", "GMm", (most + least) / 2, "m", msg("({most:.3f} + {least:.3f}) / 2", most=most, least=least)
    )
    swing = sheet.show(
        "gm_amplitude", "GMa", (most - least) / 2, "m", msg("({most:.3f} − {least:.3f}) / 2", most=most, least=least)
    )
    if sea.has_hull and (balanced := known(attempt(lambda: sea.gms(length, height or 0.0, CRESTS)))) is not None:
        how = msg("balanced in sinkage and trim; for comparison only")
        sheet.show("gm_min_balanced", msg("Least GM, balanced"), float(balanced.min()), "m", how)
        sheet.show("gm_max_balanced", msg("Greatest GM, balanced"), float(balanced.max()), "m", how)
    elif not sea.has_hull:
        sea.afloat.assume("waves.gm_stated", msg("Her least and greatest GM in the design wave are as stated."))
    if mean <= 0:
        raise Fails(msg("Her mean GM in the wave is {mean}.", mean=quantity(mean, "m")))
    return mean, swing


def natural_period(sea: Seaway, sheet: Sheet) -> float:
    gm, breadth, period = calm_gm(sea), sea.afloat.vessel.breadth, sea.stated.roll_period
    frequency = 2 * math.pi / period if period else 7.854 * math.sqrt(gm) / breadth
    formula = (
        msg("2π / {period:g} s", period=period)
        if period
        else msg("7.854·√GM / B = 7.854 × √{gm:.3f} / {breadth:g}", gm=gm, breadth=breadth)
    )
    return 2 * math.pi / sheet.show("calm_frequency", msg("Roll frequency ω0"), frequency, "rad/s", formula)


def natural_roll(sea: Seaway, sheet: Sheet) -> Rolling:
    return rolling(sea, sheet, natural_period(sea, sheet))


def _heading(speed: float) -> Message:
    return msg("in following seas") if speed > 0 else msg("in head seas")


def mathieu(sea: Seaway, sheet: Sheet, height: float | None = None) -> Mathieu:
    """At the speed that makes her meet two waves in each roll."""
    roll, (mean, swing) = natural_roll(sea, sheet), gm_swing(sea, sheet, height)
    wm = sheet.show("mean_frequency", "ωm", roll.frequency * math.sqrt(mean / roll.gm), "rad/s", "ω0·√(GMm/GM)")
    wa = sheet.show("amplitude_frequency", "ωa", roll.frequency * math.sqrt(swing / roll.gm), "rad/s", "ω0·√(GMa/GM)")
    ww = sheet.show(
        "wave_frequency", msg("Wave frequency ωw"), wave_frequency(sea.afloat.vessel.lpp), "rad/s", "√(2π·g / Lpp)"
    )
    speed = 19.06 * (ww - 2 * wm) / ww**2
    formula = joined(", ", [msg("19.06·|2ωm − ωw| / ωw²"), _heading(speed)])
    sheet.show("most_likely_speed", msg("Most likely speed"), abs(speed), "kn", formula)
    if roll.lift:
        roll = roll.under_way(KNOT * min(abs(speed), sea.afloat.vessel.service_speed or 0.0))
        how = msg("with the lift at that speed, or at her service speed if it is less")
        sheet.show("damping_under_way", msg("Roll damping μ under way"), roll.damping, "", how)
    we = sheet.show(
        "encounter_frequency",
        msg("Encounter frequency ωE"),
        abs(ww - 0.0524 * speed * ww**2),
        "rad/s",
        msg("ωw ± 0.0524·V·ωw²"),
    )
    p = sheet.show("p", "p", (wm**2 - (roll.damping * roll.frequency) ** 2) / we**2, "", "(ωm² − (μ·ω0)²) / ωE²")
    q = sheet.show("q", "q", wa**2 / we**2, "", "ωa² / ωE²")
    return Mathieu(p, q, roll.damping * roll.frequency / we, speed)


def susceptibility(sea: Seaway, sheet: Sheet) -> float:
    p, q, damping, speed = mathieu(sea, sheet)
    clause = _abs_equation("4.1")
    low = sheet.show(
        "p_min",
        msg("Least p for resonance"),
        0.25 - q / 2 - q**2 / 8 + q**3 / 32,
        "",
        msg("0.25 − 0.5q − 0.125q² + 0.03125q³"),
        clause,
    )
    high = sheet.show("p_max", msg("Greatest p for resonance"), 0.25 + q / 2, "", msg("0.25 + 0.5q"), clause)
    threshold = 0.0
    if q > 1e-9:
        k1 = sheet.show("k1", "k1", 1 - 0.1875 * q**2, "", msg("1 − 0.1875q²"))
        k2 = sheet.show("k2", "k2", 1.002 * p + 0.16 * q + 0.759, "", msg("1.002p + 0.16q + 0.759"))
        k3 = (q**2 - 16 + math.sqrt(max(q**4 + 352 * q**2 + 1024 * p, 0.0))) / (16 * q)
        if sheet.show("k3", "k3", k3, "", "(q² − 16 + √(q⁴ + 352q² + 1024p)) / 16q") > 1:
            raise Incomplete(
                msg("k3 is over 1, where the criterion does not hold. So large a swing of GM needs a simulation.")
            )
        threshold = q * k1 * k2 * math.sqrt(max(1 - k3**2, 0.0))
    sheet.required = sheet.show(
        "damping_threshold", msg("Damping threshold"), threshold, "", "q·k1·k2·√(1 − k3²)", _abs_equation("4.2")
    )
    if not low <= p <= high:
        sheet.required = 0.0
        sheet.remarks.append(msg("p lies outside the zone of resonance, so she needs no damping."))
    elif (service := sea.afloat.vessel.service_speed) is not None and abs(speed) > service and damping < threshold:
        sheet.remarks.append(
            msg(
                "The most likely speed is over her service speed of {service:g} kn. See the criterion of severity.",
                service=service,
            )
        )
    return sheet.show("effective_damping", msg("Effective damping"), damping, "", "μ·ω0 / ωE", _abs_equation("4.2"))


def severity(sea: Seaway, sheet: Sheet) -> float:
    trial = Scratch(None)
    if susceptibility(sea, trial) >= (trial.required or 0.0):
        raise DoesNotApply(msg("She is not susceptible."))
    vessel, roll = sea.afloat.vessel, natural_roll(sea, sheet)
    likely = mathieu(sea, Scratch(None)).speed
    most = abs(likely) if vessel.service_speed is None else vessel.service_speed
    speeds = np.r_[np.linspace(-most, most, SPEEDS), -0.0, np.clip(likely, -most, most)]
    height = design_height(vessel.lpp) if sea.has_hull else 0.0
    rolls = sea.rolls(roll, vessel.lpp, height, passing(vessel.lpp, KNOT * speeds), KNOT * speeds).largest
    worst = float(speeds[rolls.argmax()])
    formula = joined("; ", [_heading(worst), msg("tried up to {most}", most=quantity(most, "kn"))])
    sheet.show("speed", msg("Worst speed"), abs(worst), "kn", formula)
    largest = sheet.show(
        "roll", msg("Largest roll"), float(rolls.max()), "°", msg("from 5° until it settles; 90° stands for a capsize")
    )
    if largest >= 90:
        sheet.remarks.append(msg("She capsizes in the simulation."))
    if not sea.has_hull and known(sea.afloat.curve) is None:
        sheet.remarks.append(msg("She has no GZ curve, so a cubic stood in for it (Yıldız, equation 3.15)."))
        if largest <= (sheet.required or 0.0):
            raise Incomplete(msg("A stand-in curve cannot clear her. Add her own."))
    return largest


ABS_2004 = RuleSet(
    "abs2004.parametric_roll",
    msg("Parametric roll: susceptibility and severity"),
    cited(THESIS, msg("chapter 4 (ABS guide of 2004)")),
    confirmed=False,
    rules=(
        Rule(
            "susceptibility",
            msg("Damping against the threshold of parametric roll"),
            msg("Susceptibility"),
            _abs_table("4.6"),
            "",
            susceptibility,
            limit_words="q·k1·k2·√(1 − k3²)",
            advisory=True,
        ),
        Rule(
            "severity",
            msg("Largest roll in the design wave"),
            msg("Severity"),
            msg("Yıldız, second-generation criteria, section 3.2.3"),
            "°",
            severity,
            15.0,
            "max",
        ),
    ),
    mandatory=False,
    reading=(
        msg(
            "The threshold is the one that Yıldız gives, with no leading 0.5, which is the safe side. Where the "
            "set is made mandatory, a susceptible ship is judged by the severity. Not confirmed: its limit of "
            "15°. GM on the wave is found as Yıldız finds it, at her calm-water draught and trim; the simulation "
            "balances her."
        )
    ),
    study="waves",
)


# Release 0.1 had the other rule set of the thesis here too.
__getattr__ = now_in(__name__, **dict.fromkeys(("SLF_53", "speed_window", "level_1"), "criteria.rules.waves.slf_53"))
