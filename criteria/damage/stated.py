"""The damage limit curves that a booklet states."""

import math
from itertools import pairwise

import numpy as np

from criteria.booklet.limit_curves import DeclaredLimit
from criteria.booklet.model import Booklet
from criteria.result.limits import CriterionLimit
from criteria.rules.damage.limit_curve import by_trim, least_gm
from criteria.rules.rule import RuleSet
from criteria.stability.unknown import Incomplete

CLOSE_TOGETHER = 0.04  # of her depth
MOST_BETWEEN = 5


def points_to_prove(booklet: Booklet) -> list[tuple[float, float]]:
    """Draughts and trims along her stated line. A master reads it between its points, so it is proved there too."""
    points, step = [], CLOSE_TOGETHER * booklet.vessel.depth
    knuckles = [each.draught for each in booklet.subdivision.draughts().values()] if booklet.subdivision else []
    for line in by_trim(booklet.damage.limits if booklet.damage else []):
        draughts = sorted(limit.draught for limit in line)
        for low, high in pairwise(list(draughts)):
            count = min(math.ceil((high - low) / step) - 1, MOST_BETWEEN)
            draughts += np.linspace(low, high, max(count, 0) + 2)[1:-1].round(3).tolist()
            draughts += [draught for draught in knuckles if low < draught < high]
        points += [(draught, line[0].trim) for draught in sorted(set(draughts))]
    return points


def allowed_kg(booklet: Booklet, draught: float, trim: float, kmt: float) -> float:
    """The most that her stated line allows, however it is read."""
    line = [limit for limit in booklet.damage.limits if limit.trim == trim] if booklet.damage else []
    line.sort(key=lambda limit: limit.draught)
    heights = [limit.kg or kmt - (limit.gm or 0.0) for limit in line]
    stated_here = [kg for limit, kg in zip(line, heights, strict=True) if limit.draught == draught]
    return max(stated_here, default=float(np.interp(draught, [limit.draught for limit in line], heights)))


def stated_curves(booklet: Booklet, rule_set: RuleSet) -> list[list[DeclaredLimit]]:
    """For an index, the GMs at which it is found (SOLAS II-1/5-1)."""
    if rule_set.study != "index" or not booklet.subdivision:
        return by_trim(booklet.damage.limits if booklet.damage else [])
    return index_curves(booklet)


def index_curves(booklet: Booklet) -> list[list[DeclaredLimit]]:
    if not (subdivision := booklet.subdivision):
        return []
    draughts = subdivision.draughts().values()
    return [
        [DeclaredLimit(draught=each.draught, trim=each.trim if trim is None else trim, gm=each.gm) for each in draughts]
        for trim in (None, *subdivision.trims)
    ]


def no_limit(rule_set: RuleSet, reason: str | None = None) -> CriterionLimit:
    return CriterionLimit(id=rule_set.id, label=rule_set.title, reason=reason)


def stated_limit(
    booklet: Booklet, rule_set: RuleSet, point: tuple[float, float], kmt: float, source: str
) -> CriterionLimit:
    """At a draught and trim."""
    try:
        kg = kmt - least_gm(stated_curves(booklet, rule_set), *point, booklet.vessel.length, kmt)
    except Incomplete as error:
        return no_limit(rule_set, str(error))
    return no_limit(rule_set, source).model_copy(update={"kg": kg})
