"""The damage limit curves that a booklet states."""

from criteria.booklet.limit_curves import DeclaredLimit
from criteria.booklet.model import Booklet
from criteria.result.limits import CriterionLimit
from criteria.rules.damage.limit_curve import by_trim, least_gm
from criteria.rules.rule import RuleSet
from criteria.stability.unknown import Incomplete


def stated_curves(booklet: Booklet, rule_set: RuleSet) -> list[list[DeclaredLimit]]:
    """For an index, the GMs at which it is found (SOLAS II-1/5-1)."""
    if rule_set.study != "index" or not (subdivision := booklet.subdivision):
        return by_trim(booklet.damage.limits if booklet.damage else [])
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
