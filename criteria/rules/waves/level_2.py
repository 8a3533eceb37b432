"""Level 2 of MSC.1/Circ.1627, for parametric roll and pure loss of stability."""

import math

import numpy as np

from criteria.booklet.base import GRAVITY
from criteria.messages import msg, quantity
from criteria.rules.rule import KNOT, Sheet
from criteria.rules.waves import climate
from criteria.rules.waves.level_1 import roll_standard
from criteria.rules.waves.roll_motion import calm_gm, code_period, froude_number, passing, rolling, service_speed
from criteria.stability.curve import Floats, GZCurve
from criteria.stability.seaway import Seaway
from criteria.stability.unknown import Incomplete, need

CRESTS = 10
STEEPNESSES = 0.01 * np.arange(11)
SHARES_OF_SPEED = np.cos(np.radians(7.5 * np.arange(12)))  # 1, 0.991, 0.966 and so on
SIGNIFICANT, HIGHEST_3_PERCENT = 4.0043, 5.9725  # of √m0
SEVERE_ROLL, LEAST_VANISHING, CAPSIZED = 25.0, 30.0, 90.0
C2_LIMIT = 0.025
NO_HULL = msg("Level 2 needs her hull, and a condition with its weights.")


def _length(sea: Seaway) -> float:
    if not sea.has_hull:
        raise Incomplete(NO_HULL)
    return sea.afloat.vessel.length


def _share_of_seas(length: float, factor: float, values: Floats, over: float) -> float:
    """Of the time that a value, known at each steepness, is over a limit in the sea's effective wave."""
    steepness = factor * climate.effective_deviation(length) / length
    return float(climate.scatter()[np.interp(steepness, STEEPNESSES[: len(values)], values) > over].sum())


def first_check(sea: Seaway, sheet: Sheet) -> float:
    _length(sea)
    gm, standard, period, speed = calm_gm(sea), roll_standard(sea, sheet), code_period(sea, sheet), service_speed(sea)
    total = 0.0
    for number, (weight, length, height) in enumerate(climate.regular_waves(), 1):
        gms = sea.gms(length, height, CRESTS)
        mean, swing = float(gms.mean()), float(np.ptp(gms)) / 2
        resonant = abs(
            2 * length / period * math.sqrt(max(mean, 0.0) / gm) - math.sqrt(GRAVITY * length / (2 * math.pi))
        )
        if (mean <= 0 or swing / mean >= standard) and resonant <= speed:
            formula = msg(
                "λ {length}, H {height}: GM {mean:.3f} ± {swing}, resonant at {speed}",
                length=quantity(length, "m", 1),
                height=quantity(height, "m", 2),
                mean=mean,
                swing=quantity(swing, "m"),
                speed=quantity(resonant / KNOT, "kn"),
            )
            total += sheet.show(f"wave_{number}", msg("Weight of wave {number}", number=number), weight, "", formula)
    return sheet.show(
        "c1",
        "C1",
        total,
        "",
        msg("Σ weights of the 16 waves in which δGM/GM reaches R_PR at a speed that she can make"),
    )


def two_figures(c2: float) -> float:
    """It counts whole cells of the table of sea states, so more would be noise. No excess is rounded away."""
    rounded = float(f"{c2:.2g}")
    return 0.026 if rounded <= C2_LIMIT < c2 else rounded


def _mean_share(shares: Floats) -> float:
    return float(shares[:24].sum() + shares[24:].mean()) / 25


def second_check(sea: Seaway, sheet: Sheet) -> float:
    length, roll = _length(sea), rolling(sea, sheet, code_period(sea, sheet))
    # With the waves, against them, and at rest both ways.
    speeds = service_speed(sea) * np.r_[SHARES_OF_SPEED, -SHARES_OF_SPEED, 0.0, -0.0]
    met = np.searchsorted(STEEPNESSES, SIGNIFICANT * climate.effective_deviation(length).max() / length) + 1
    rolls = np.array(
        [sea.rolls(roll, length, each * length, passing(length, speeds), speeds) for each in STEEPNESSES[:met].tolist()]
    )
    largest, shares = (
        np.array([_share_of_seas(length, SIGNIFICANT, each, SEVERE_ROLL) for each in by_speed])
        for by_speed in rolls.transpose(1, 2, 0)
    )
    how = msg("the share of sea states in which her roll settles at over 25°")
    following = sheet.show("following", msg("Following seas, Σ over 12 speeds"), float(shares[:12].sum()), "", how)
    head = sheet.show("head", msg("Head seas, Σ over 12 speeds"), float(shares[12:24].sum()), "", how)
    at_rest = sheet.show("at_rest", msg("At rest"), float(shares[24:].mean()), "", how)
    formula = msg(
        "({following:.4f} + {head:.4f} + {at_rest:.4f}) / 25, to two figures",
        following=following,
        head=head,
        at_rest=at_rest,
    )
    c2 = sheet.show("c2", "C2", two_figures(_mean_share(shares)), "", formula)
    passing_peak = two_figures(_mean_share(largest))
    sheet.show(
        "c2_largest", msg("C2 by the largest roll"), passing_peak, "", msg("with the overshoot before she settles")
    )
    sheet.remarks.append(
        msg("By the largest roll, in place of the settled one, it would be {c2:.2g}.", c2=passing_peak)
    )
    return c2


def _vanishing(curve: GZCurve) -> float:
    if (heel := curve.equilibrium()) is None:
        return 0.0
    angle = curve.vanishing_angle(heel)
    return curve.last if angle is None else angle


def _heel_under(curve: GZCurve, lever: float) -> float:
    heel = curve.less(lever).equilibrium()
    return CAPSIZED if heel is None else heel


def vanishing_check(sea: Seaway, sheet: Sheet) -> float:
    length = _length(sea)
    angles = np.array([min(map(_vanishing, sea.curves(length, each * length))) for each in STEEPNESSES.tolist()])
    for step in (0, 3, 6, 10):
        formula = msg("the least over 10 crest positions, and at most 60°")
        sheet.show(
            f"vanishing_{step}",
            msg("Angle of vanishing stability, H = {steepness:g}·L", steepness=step / 100),
            angles[step],
            "°",
            formula,
        )
    share = _share_of_seas(length, HIGHEST_3_PERCENT, -angles, -LEAST_VANISHING)
    return sheet.show("cr1", "CR1", share, "", msg("the share of sea states in which that angle is under 30°"))


def heel_check(sea: Seaway, sheet: Sheet) -> float:
    length, afloat = _length(sea), sea.afloat
    people = afloat.vessel.type in ("passenger", "ro_ro_passenger") or (
        afloat.condition.passengers and afloat.condition.passengers.count > 12
    )
    limit = sheet.show("heel_limit", msg("Limit of heel"), 15.0 if people else 25.0, "°")
    levers = 8 * STEEPNESSES * need(afloat.draught) * froude_number(sea, sheet) ** 2
    heels = np.array(
        [
            max(_heel_under(curve, lever) for curve in sea.curves(length, each * length))
            for each, lever in zip(STEEPNESSES.tolist(), levers.tolist(), strict=True)
        ]
    )
    for step in (3, 6, 10):
        formula = msg("under 8·(H/λ)·d·Fn² = {lever}; 90° stands for a capsize", lever=quantity(levers[step], "m"))
        sheet.show(
            f"heel_{step}", msg("Largest heel, H = {steepness:g}·L", steepness=step / 100), heels[step], "°", formula
        )
    share = _share_of_seas(length, HIGHEST_3_PERCENT, heels, limit)
    return sheet.show("cr2", "CR2", share, "", msg("the share of sea states in which that heel is over the limit"))
