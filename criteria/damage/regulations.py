"""The deterministic cases that go with an index: regulations 8 and 9, and the forepeak of 1992."""

import numpy as np

from criteria.damage.generate import generated
from criteria.damage.layout import Layout
from criteria.damage.survey import SAME_PLANE
from criteria.rules.damage.index import FOREPEAK_FROM, IndexSet, bottom_standard, double_bottom_height, side_standard
from criteria.rules.damage.required_index import persons
from criteria.rules.damage.standard import TANKS


def collision_bulkhead(layout: Layout) -> float:
    """The foremost main bulkhead that is far enough aft to be one."""
    vessel = layout.vessel
    # Its distance is measured from a point on the bulb, where there is one (regulation 12.4).
    corners = layout.survey.hull.triangles.reshape(-1, 3)
    bulb = float(corners[corners[:, 2] < layout.survey.draught, 0].max()) - vessel.lpp
    start = vessel.lpp + min(max(bulb / 2, 0.0), 0.015 * vessel.length, 3.0)
    foremost = start - min(0.05 * vessel.length, 10) + SAME_PLANE
    return max((x for x in layout.survey.bulkheads if x <= foremost), default=float(layout.survey.x.planes[0]))


def _forward_of(layout: Layout, x: float) -> list[frozenset[str]]:
    spaces = frozenset(
        name for name, (_, end) in zip(layout.names, layout.survey.ends, strict=True) if end > x + SAME_PLANE
    )
    return [spaces] if spaces else []


def unprotected_bottom(layout: Layout) -> tuple[set[str], float]:
    """The spaces between the peaks that have too little double bottom under them, and its least height there."""
    survey, needed = layout.survey, double_bottom_height(layout.particulars)
    view, x = survey.upward, survey.x.middles[survey.upward.runs.station]
    aft_peak = min((at for at in survey.bulkheads if at < 0.15 * layout.vessel.lpp), default=-np.inf)
    peak = collision_bulkhead(layout)
    between = (aft_peak < x) & (x < (peak if peak > 0.85 * layout.vessel.lpp else np.inf))
    kinds = np.array([layout.kind(name) for name in layout.names])[view.space]
    # A tank or a void that is higher than the partial draught is a deep one, and no double bottom.
    subdivision = layout.booklet.subdivision
    partial = subdivision.draughts()["partial"].draught if subdivision else survey.draught
    may_be_outermost = np.isin(kinds, (*TANKS, "void")) & (view.runs.high <= partial)
    guarded = between & ~(may_be_outermost & (view.from_shell(-1) < SAME_PLANE))
    low = guarded & (view.runs.low < needed - 1e-3)
    least = float(view.runs.low[guarded].min(initial=layout.vessel.depth))
    return {layout.names[place] for place in np.unique(view.space[low])}, max(least, 0.0)


def special_cases(layout: Layout, rule_set: IndexSet, deepest: float) -> dict[str, list[frozenset[str]]]:
    """By the key of the rule that judges them."""
    ship, found = layout.particulars, {}
    if not rule_set.asks("bottom") or (ship.vessel.keel_laid or FOREPEAK_FROM) >= FOREPEAK_FROM:
        found["forepeak"] = _forward_of(layout, collision_bulkhead(layout))
    if side := side_standard(rule_set, ship, deepest):
        found["side"] = [case.spaces for case in generated(layout, side)]
        if persons(ship) >= 400:
            found["bow"] = _forward_of(layout, ship.vessel.lpp - 0.08 * ship.vessel.length)
    if rule_set.asks("bottom") and (exposed := unprotected_bottom(layout)[0]):
        found["bottom"] = [case.spaces for case in generated(layout, bottom_standard(ship)) if case.spaces & exposed]
    return found
