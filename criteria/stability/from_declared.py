"""The yard's own figures, where the booklet allows nothing better."""

import math
from dataclasses import replace

import numpy as np

from criteria.booklet.conditions import Declared, Levers
from criteria.messages import msg, quantity
from criteria.stability.afloat import NOT_FOUND, Afloat
from criteria.stability.curve import ANGLE_NOISE, Floats, GZCurve, close_enough, odd_curve, whole_degrees
from criteria.stability.totals import declared_draught, declared_trim
from criteria.stability.unknown import Incomplete, Unknown, attempt, known

UPRIGHT_VALUES = {
    "displacement": msg("displacement"),
    "lcg": msg("LCG"),
    "tcg": msg("TCG"),
    "vcg": msg("VCG"),
    "free_surface_correction": msg("free-surface correction"),
    "draught": msg("draught"),
    "trim": msg("trim"),
    "gm": msg("GM"),
    "lwl": msg("waterline length"),
}
EXTEND = msg("Extend the declared curve.")
ROUNDING = 0.0005  # m: half of a printed lever's last figure
WORTH_SAYING, UNLIKE = 0.005, 0.01  # m


def take_declared(afloat: Afloat, why: str, distrust: Unknown | None = None) -> None:
    """Fills in whatever was not recalculated. `why` says what the booklet lacks; `distrust` refuses its curve."""
    declared = afloat.condition.declared or Declared()
    stated = dict(declared) | {"draught": declared_draught(declared), "trim": declared_trim(declared)}
    for name, label in UPRIGHT_VALUES.items():
        if getattr(afloat, name) is NOT_FOUND:
            afloat.copied.add(name)
            missing = Unknown(msg("No {value} is declared, and {why}.", value=label, why=why))
            setattr(afloat, name, missing if stated[name] is None else stated[name])
    if distrust or (levers := declared.gz) is None:
        afloat.curve = distrust or Unknown(msg("No GZ curve is declared, and {why}.", why=why))
        return
    afloat.copied.add("curve")
    afloat.side = "port" if (declared.heel or -(known(afloat.tcg) or 0)) < 0 else "starboard"
    afloat.curve = attempt(lambda: _with_her_list(afloat, declared_curve(levers, declared), declared))
    if curve := known(afloat.curve):
        _question_slope(afloat, curve)
        _take_other_side(afloat, curve)
    message = msg(
        "The GZ curve was not recalculated, because {why}. The criteria were applied to the yard's own curve.", why=why
    )
    afloat.remark("basis.declared", "warning", message)


def _with_her_list(afloat: Afloat, curve: GZCurve, declared: Declared) -> GZCurve:
    """A curve drawn for the upright ship loses what her TCG, or else her declared list, takes from it."""
    tcg, heel = known(afloat.tcg), abs(declared.heel or 0.0)
    if tcg is None and 0 < heel < min(curve.last, 45):
        lacking = curve.at(heel) / math.cos(math.radians(heel))
    else:
        lacking = abs(tcg or 0.0) + curve.at(0)
    if lacking <= ROUNDING:
        return curve
    if lacking >= WORTH_SAYING:
        message = msg(
            "She lists, but the declared GZ curve leaves out {lever} of her TCG. That was taken off it. Draw the curve "
            "towards the side of the list (TL 26 B.9.1).",
            lever=quantity(lacking, "m"),
        )
        afloat.remark("facts.contradicted", "warning", message, "tcg")
    return curve.less(lacking * np.cos(np.radians(curve.heel)))


def _question_slope(afloat: Afloat, curve: GZCurve) -> None:
    if (gm := known(afloat.gm)) is None or curve.last < 2:
        return
    slope = (curve.at(2) - curve.at(0)) / math.radians(2)
    if abs(slope - gm) > max(0.15, 0.25 * abs(gm)):
        message = msg(
            "Her GM is {gm}, but the declared GZ curve starts as if it were {slope}. One of them is wrong.",
            gm=quantity(gm, "m"),
            slope=quantity(slope, "m"),
        )
        afloat.remark("facts.contradicted", "warning", message, "gm")


def _take_other_side(afloat: Afloat, curve: GZCurve) -> None:
    """Where the yard draws both sides and they differ by more than her list, each is judged (TL 26 B.9.1)."""
    heel = curve.heel[np.abs(curve.heel) <= min(curve.last, -curve.first)]
    unlike = curve.levers(heel) + curve.levers(-heel) - 2 * curve.at(0) * np.cos(np.radians(heel))
    if np.abs(unlike).max() > UNLIKE:
        other = "port" if afloat.side == "starboard" else "starboard"
        afloat.other_side = replace(afloat, side=other, curve=curve.mirrored())  # type: ignore[arg-type]


def declared_curve(levers: Levers, declared: Declared) -> GZCurve:
    """The yard's points as a curve towards the side of the list, with its windward branch."""
    order = np.argsort(levers.heel)
    heel, lever = np.array(levers.heel)[order], np.array(levers.lever)[order]
    if heel[-1] <= 0:
        # Drawn to port with negative angles. Programs differ on the sign of the levers there.
        raise Incomplete(msg("The declared curve has only negative angles. Count heel and righting levers positive."))
    if heel[0] < 0:
        return _both_sides(heel, lever)
    upright = float(lever[0]) if heel[0] <= ANGLE_NOISE else _upright_lever(declared)
    # GZ is an odd function of heel, less TCG·cos φ; so one side gives the other.
    odd = odd_curve(heel, lever - upright * np.cos(np.radians(heel)))
    angles = np.union1d(whole_degrees(odd.first, odd.last), odd.heel)
    angles = angles[np.r_[True, np.diff(angles) > 1e-3]]
    return GZCurve(angles, odd.levers(angles) - abs(upright) * np.cos(np.radians(angles)), odd.why_it_ends or EXTEND)


def _upright_lever(declared: Declared) -> float:
    """Where no lever is printed at 0°, the curve may or may not have her list in it. It is taken not to."""
    if declared.tcg is None and declared.heel:
        raise Incomplete(msg("She lists, but the declared curve has no lever at 0°. Add it, or declare the TCG."))
    return 0.0 if declared.gz is None or not _starts_from_list(declared.gz, declared) else -abs(declared.tcg or 0.0)


def _starts_from_list(levers: Levers, declared: Declared) -> bool:
    """Whether its first lever is nearer to GM·sin φ less the TCG's share than to GM·sin φ."""
    heel, lever = min(zip(levers.heel, levers.lever, strict=True))
    if declared.gm is None:
        return False
    phi = math.radians(heel)
    return lever < declared.gm * math.sin(phi) - abs(declared.tcg or 0.0) * math.cos(phi) / 2


def _both_sides(heel: Floats, lever: Floats) -> GZCurve:
    middle = int(np.argmin(np.abs(heel)))
    ahead, why = close_enough(heel[middle:])
    behind, _ = close_enough(-heel[middle::-1])
    kept = slice(middle - behind + 1, middle + ahead)
    heel, lever = heel[kept], lever[kept]
    if len(heel) < 3 or not heel[0] <= 0 < heel[-1]:
        raise Incomplete(why or msg("The declared curve has too few points about upright."))
    # Some programs count a righting lever positive on both sides.
    near = min(15.0, -heel[0], heel[-1])
    to_port, upright, to_starboard = np.interp([-near, 0, near], heel, lever)
    if near and to_port + upright > 0 and min(to_port, to_starboard) > upright + 0.25 * abs(to_starboard - to_port):
        lever = np.where(heel < 0, -lever, lever)
    curve = GZCurve(heel, lever, why or EXTEND)
    # A righting lever at upright means that she lists the other way.
    if curve.at(0) > ROUNDING:
        return curve.mirrored() if -curve.first >= curve.last else _other_side(curve)
    return curve


def _other_side(curve: GZCurve) -> GZCurve:
    """The unfavourable side of a curve drawn mostly to the favourable one."""
    angles = whole_degrees(0, curve.last)
    return declared_curve(Levers(heel=angles.tolist(), lever=curve.levers(angles).tolist()), Declared())
