"""Each verdict over a range of damping, and the damping and the bilge keels with which she would clear."""

import math
from collections.abc import Callable, Sequence

from criteria.messages import msg, quantity
from criteria.result.criterion import Criterion
from criteria.result.waves import DampingRow, DampingStudy
from criteria.rules.rule import Rule, RuleSet, Undrawn
from criteria.rules.waves.damping import form_of
from criteria.rules.waves.ikeda import FITTED
from criteria.stability.unknown import attempt, known
from criteria.waves.in_waves import InWaves

DAMPINGS = (0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2)
MOST_DAMPING = 0.5
DAMPING_STEP, BREADTH_STEP = 0.002, 0.05  # m; what is found is rounded up to these
USUAL_KEEL = 0.3  # of her length, where her own is not stated
# The criteria that turn on damping or keels: the field of `waves` that each takes it from, and what keels give it.
TURN_ON = {
    "abs2004.parametric_roll.susceptibility": ("damping", "ikeda"),
    "abs2004.parametric_roll.severity": ("damping", "ikeda"),
    "slf53.parametric_roll.level_1": ("level_1_damping", None),
    "sgisc.excessive_acceleration.level_1": (None, "area"),
    "sgisc.parametric_roll.level_1": (None, "area"),
    "sgisc.parametric_roll.level_2_first": (None, "area"),
    "sgisc.parametric_roll.level_2_second": ("damping", "ikeda"),
}


def damping_study(sea: InWaves, rule_sets: Sequence[RuleSet]) -> DampingStudy | None:
    vessel = sea.afloat.vessel
    length = vessel.bilge_keel_length or round(USUAL_KEEL * vessel.lpp, 1)
    rules = [(each, rule) for each in rule_sets for rule in each.rules if f"{each.id}.{rule.key}" in TURN_ON]
    rows = [row for rule_set, rule in rules if (row := _row(sea, rule_set, rule, length))]
    return DampingStudy(dampings=list(DAMPINGS), keel_length=length, rows=rows) if rows else None


def _clears(found: Criterion) -> bool:
    return found.status in ("pass", "not_applicable")


def _least(clears: Callable[[float], bool], low: float, high: float, step: float) -> float:
    """A whole number of steps, between a value that does not clear her and one that does."""
    fails, holds = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    while holds - fails > 1:
        middle = (fails + holds) // 2
        fails, holds = (fails, middle) if clears(middle * step) else (middle, holds)
    return round(holds * step, 6)


def _row(sea: InWaves, rule_set: RuleSet, rule: Rule, keel_length: float) -> DampingRow | None:
    field, by_keels = TURN_ON[name := f"{rule_set.id}.{rule.key}"]
    row = DampingRow(id=name, label=rule.label, unit=rule.unit)

    def with_damping(damping: float) -> Criterion:
        return rule.apply(rule_set, sea.varied({str(field): damping, "quadratic_damping": 0.0}, {}), Undrawn)

    def keeled(breadth: float) -> InWaves:
        keels = {"bilge_keel_length": keel_length, "bilge_keel_breadth": breadth}
        return sea.varied({"damping": None}, keels | {"bilge_keel_area": 2 * keel_length * breadth})

    def keels_clear(breadth: float) -> bool:
        return _clears(rule.apply(rule_set, keeled(breadth), Undrawn))

    found = [with_damping(each) for each in DAMPINGS] if field else [rule.apply(rule_set, keeled(0.0), Undrawn)]
    if not any(each.status in ("pass", "fail") for each in found):
        return None
    if field:
        row.attained, row.statuses = [each.attained for each in found], [each.status for each in found]
        bounds = [0.0, *DAMPINGS, MOST_DAMPING]
        last = max((n for n, each in enumerate(found, 1) if not _clears(each)), default=0)
        if last < len(DAMPINGS) or _clears(with_damping(MOST_DAMPING)):
            row.clears_at = _least(
                lambda damping: _clears(with_damping(damping)), bounds[last], bounds[last + 1], DAMPING_STEP
            )
    widest = math.floor(FITTED["bk/B"][1] * sea.afloat.vessel.breadth / BREADTH_STEP) * BREADTH_STEP
    if by_keels is None:
        row.keel_words = msg("It takes no account of bilge keels.")
    elif by_keels == "ikeda" and known(attempt(lambda: form_of(keeled(widest), 1.0))) is None:
        row.keel_words = msg(
            "Ikeda's method needs her draught, displacement and KG, and her hull or midship coefficient."
        )
    elif keels_clear(0.0):
        row.keel_breadth = 0.0
    elif keels_clear(widest):
        row.keel_breadth = _least(keels_clear, 0.0, widest, BREADTH_STEP)
    else:
        row.keel_words = msg("None up to {breadth} clears her.", breadth=quantity(widest, "m", 2))
    return row
