"""A ship that is not the same to both sides is judged on both."""

import math

from criteria.booklet.model import Booklet
from criteria.facts.established import Facts
from criteria.facts.settle import facts_of
from criteria.messages import msg, quantity, sentences
from criteria.result.criterion import WORST_FIRST, Criterion, Mark
from criteria.rules import due
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import known


def judge(afloat: Afloat, booklet: Facts | Booklet) -> tuple[Afloat, list[Criterion]]:
    """The side to report, and its criteria. A criterion that only the other side misses is taken from there."""
    facts = facts_of(booklet)
    entries = due.entries(facts, afloat.condition, afloat.terms)
    rule_sets = [each.rule_set for each in entries if each.state == "applied" and each.rule_set.study == "intact"]
    for side in afloat.sides:
        side.applied = due.easing(facts, afloat.condition, afloat.terms, entries)
    first, *rest = ([c for rule_set in rule_sets for c in rule_set.apply(side)] for side in afloat.sides)
    if not (other := afloat.other_side):
        return afloat, first
    [second] = rest
    curve = known(afloat.curve)
    if curve and abs(curve.at(0)) < 1e-9 and _badness(second, other) < _badness(first, afloat):
        other.other_side, afloat.other_side = afloat, None
        other.draughts, other.clearances = afloat.draughts, afloat.clearances
        afloat, other, first, second = other, afloat, second, first
    pairs = zip(first, second, strict=True)
    return afloat, [_from(other, b) if WORST_FIRST[b.status] < WORST_FIRST[a.status] else a for a, b in pairs]


def _badness(criteria: list[Criterion], side: Afloat) -> tuple[list[tuple[bool, int, float]], float]:
    """Sorts the worse side first. Margins are rounded so that the mesh's own asymmetry does not choose."""
    ranks = sorted((advisory, status, round(share, 3)) for advisory, status, share in (c.rank for c in criteria))
    return ranks, known(side.downflooding_angle) or 0.0


def _from(side: Afloat, criterion: Criterion) -> Criterion:
    criterion.side = side.side
    if side.side == "port":
        criterion.reason = sentences(msg("Heeled to port, she does worse."), criterion.reason)
    else:
        criterion.reason = sentences(msg("Heeled to starboard, she does worse."), criterion.reason)
    if (flooding := known(side.downflooding_angle)) is not None and math.isfinite(flooding):
        criterion.diagram.marks.append(
            Mark(label=msg("downflooding {angle}", angle=quantity(flooding, "°")), heel=flooding)
        )
    return criterion
