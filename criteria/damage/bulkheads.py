"""Which transverse bulkheads a rule's damage leaves whole."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from criteria.damage.layout import Layout
from criteria.damage.survey import SAME_PLANE
from criteria.rules.damage.standard import Standard

TOUCH = 1e-3  # m: a damage that only reaches a boundary leaves it whole


class Bulkheads:
    def __init__(self, layout: Layout, standard: Standard) -> None:
        self.layout, self.standard, self.survey = layout, standard, layout.survey
        self.ends = self.survey.ends.tolist()
        self.spacing = standard.extents[0].length - TOUCH
        """Of two that are closer than the side damage is long, either is as good as absent."""
        self.machinery = _aft_machinery(layout) if standard.machinery != "as_any" else []
        limits = [x for place in self.machinery for x in self.ends[place]]
        self.round_machinery = [min(limits), max(limits)] if limits and np.ptp(limits) >= self.spacing else []

    @cached_property
    def spans(self) -> list[tuple[float, float]]:
        """Where two or three compartments flood: the first and the last main bulkhead that lie within them."""
        planes = [-np.inf, *self.survey.bulkheads, np.inf]
        spans = []
        for start in range(len(planes) - 1) if self.standard.bulkheads else ():
            reached = {start}
            for _ in range((self.standard.bulkheads or 0) + 1):
                reached = {end for each in reached for end in self._next_effective(planes, each)}
                spans += [(planes[start + 1], planes[end - 1]) for end in reached if end - start > 2]
        return spans

    def _next_effective(self, planes: Sequence[float], start: int) -> Iterator[int]:
        """Those that can end a compartment, when each one between is too near one of its two ends to count."""
        for end in range(start + 1, len(planes)):
            apart = [min(x - planes[start], planes[end] - x) for x in planes[start + 1 : end]]
            if max(apart, default=0.0) >= self.spacing:
                return
            if planes[end] - planes[start] >= self.spacing:
                yield end

    def whole(self, within_reach: Sequence[int]) -> list[float]:
        """The bulkheads that go deeper than a damage, which reaches these spaces. The others are breached with it."""
        low = [self.ends[place] for place in within_reach if self.survey.floors[place] < self.survey.draught]
        limits = {x for place in within_reach for x in self.ends[place]}
        if not self.standard.spares_wing_bulkheads:
            limits = {x for x in limits if not any(aft + SAME_PLANE < x < fore - SAME_PLANE for aft, fore in low)}
        return sorted({*limits, *self.survey.bulkheads})

    def allow(self, places: Sequence[int], whole: Sequence[float]) -> bool:
        """Whether one damage may open all of these spaces."""
        if self.standard.machinery == "spared" and not set(places).isdisjoint(self.machinery):
            return False
        ends = [self.ends[place] for place in places]
        first, last = min(fore for _, fore in ends), max(aft for aft, _ in ends)  # the damage spans at least these
        if first > last + SAME_PLANE:
            return True  # all lie abreast, so no bulkhead is breached
        if any(first - SAME_PLANE <= x <= last + SAME_PLANE for x in self.round_machinery):
            return False
        if self.standard.bulkheads != 0:
            return True
        behind = last - min(aft for aft, fore in ends if fore <= last + SAME_PLANE)
        ahead = max(fore for aft, fore in ends if aft >= first - SAME_PLANE) - first
        if min(behind, ahead) < self.spacing:
            return True
        if self.standard.spares_wing_bulkheads:
            return False
        start, stop = bisect_left(whole, first - SAME_PLANE), bisect_right(whole, last + SAME_PLANE)
        near_aft = start > 0 and whole[stop - 1] - whole[start - 1] < self.spacing
        return start == stop or near_aft or (stop < len(whole) and whole[stop] - whole[start] < self.spacing)


def _aft_machinery(layout: Layout) -> list[int]:
    """The largest machinery space in her after half, and any abreast of it, over it or under it."""
    ends = layout.survey.ends
    places = [i for i, name in enumerate(layout.names) if layout.kind(name) == "machinery" and ends[i, 1] > ends[i, 0]]
    if not (places := [i for i in places if ends[i].mean() < 0.4 * layout.vessel.lpp]):
        return []
    aft, forward = ends[max(places, key=lambda i: layout.arrangement.space(layout.names[i]).volume)]
    return [i for i in places if aft - SAME_PLANE <= ends[i, 0] and ends[i, 1] <= forward + SAME_PLANE]
