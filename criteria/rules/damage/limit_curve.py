"""A condition against a damage limit curve that the booklet states."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from criteria.booklet.limit_curves import DeclaredLimit
from criteria.messages import joined, msg, quantity
from criteria.phrases import trim_words
from criteria.rules.rule import Rule, Sheet
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete, need

TRIM_REACH = 0.005  # of her length: SOLAS II-1/5-1
DRAUGHT_ROUNDING = 0.02
NO_CURVE = msg("Damage cannot be calculated without her hull and spaces. Add them, or give a damage limit curve.")


class Limited(NamedTuple):
    afloat: Afloat
    curves: Sequence[Sequence[DeclaredLimit]]
    """One for each trim. A curve's trim may change with its draught."""


def by_trim(limits: Sequence[DeclaredLimit]) -> list[list[DeclaredLimit]]:
    return [[limit for limit in limits if limit.trim == trim] for trim in sorted({limit.trim for limit in limits})]


def least_gm(curves: Sequence[Sequence[DeclaredLimit]], draught: float, trim: float, length: float, km: float) -> float:
    """Linear in draught. Between two trims the stricter holds; nothing is extrapolated."""
    if not curves:
        raise Incomplete(NO_CURVE)
    found = []
    for curve in curves:
        points = sorted(curve, key=lambda limit: limit.draught)
        draughts = [limit.draught for limit in points]
        if not draughts[0] - DRAUGHT_ROUNDING <= draught <= draughts[-1] + DRAUGHT_ROUNDING:
            continue
        gms = [limit.gm if limit.gm is not None else km - (limit.kg or 0.0) for limit in points]
        if len({limit.kg is None for limit in points}) > 1:
            raise Incomplete(msg("The damage limit curve mixes KG and GM at one trim. Give one or the other."))
        off = float(np.interp(draught, draughts, [limit.trim for limit in points])) - trim
        found.append((off, float(np.interp(draught, draughts, gms))))
    if not found:
        raise Incomplete(
            msg(
                "The damage limit curve does not reach a draught of {draught}. Extend it.",
                draught=quantity(draught, "m"),
            )
        )
    if min(abs(off) for off, _ in found) > TRIM_REACH * length + 1e-9:
        raise Incomplete(
            msg(
                "No damage limit is within 0.5 % of her length of this trim, {trim}. Add that trim.",
                trim=trim_words(trim),
            )
        )
    below = max((pair for pair in found if pair[0] <= 1e-9), default=None)
    above = min((pair for pair in found if pair[0] >= -1e-9), default=None)
    return max(pair[1] for pair in (below, above) if pair)


def _gm_over_limit(limited: Limited, sheet: Sheet) -> float:
    afloat = limited.afloat
    gm, draught, trim = need(afloat.gm), need(afloat.draught), need(afloat.trim)
    by_kg = any(limit.kg is not None for curve in limited.curves for limit in curve)
    km = gm + need(afloat.vcg) + need(afloat.free_surface_correction) if by_kg else 0.0
    least = least_gm(limited.curves, draught, trim, afloat.vessel.length, km)
    formula = msg(
        "from the booklet's curve at {draught}, {trim}", draught=quantity(draught, "m"), trim=trim_words(trim)
    )
    if by_kg:
        formula = joined(": ", [formula, msg("KMt − highest KG = {km:.3f} − {kg:.3f}", km=km, kg=km - least)])
    sheet.required = sheet.show("limit", msg("Least GM for damage"), least, "m", formula)
    return sheet.show("gm", msg("GM, fluid"), gm, "m")


LIMIT_CURVE = Rule(
    "limit_curve",
    msg("GM against the damage limit curve"),
    msg("Damage limit"),
    "TL 26 B.8.4.7",
    "m",
    _gm_over_limit,
    limit_words=msg("the GM of the booklet's damage limit curve"),
    reading=msg(
        "Linear in draught, and the stricter of the two nearest trims, one of which is within 0.5 % of her length."
    ),
)
