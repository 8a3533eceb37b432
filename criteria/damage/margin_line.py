"""Her bulkhead deck, as her spaces show it, and the margin line under it."""

from itertools import pairwise

import numpy as np

from criteria.damage.survey import Survey
from criteria.geometry import outline
from criteria.geometry.tree import Array

MARGIN = 0.076  # m
TRUNK = 0.25  # of her breadth: a narrower space that crosses a bulkhead is a recess in it
SAME_HEIGHT = 0.01  # m


def bulkhead_tops(survey: Survey) -> list[float]:
    """How high each main bulkhead is carried: up to the floor of the first space above the water that runs through it.

    A space that comes up from under the water and crosses only one is a step in that bulkhead.
    """
    view, ends, places = survey.across, survey.ends, np.array(survey.bulkheads)
    runs, floors = view.runs, survey.z.edges[view.runs.level]
    crossed = ((ends[:, :1] < places) & (places < ends[:, 1:])).sum(axis=1)
    counts = ((survey.floors >= survey.draught) | (crossed > 1))[view.space] & (floors >= survey.draught)
    tops, breadth = [], float(np.ptp(survey.y.planes))
    for station in np.searchsorted(survey.x.middles, places).tolist():
        aft, fore = (counts & (runs.station == each) for each in (station - 1, station))
        key = view.space * len(survey.z.middles) + runs.level
        through = fore & np.isin(key, key[aft])
        widths = np.bincount(runs.level[through], (runs.high - runs.low)[through], len(survey.z.middles))
        tops.append(float(survey.z.edges[:-1][widths > TRUNK * breadth].min(initial=np.inf)))
    return tops


def bulkhead_deck(survey: Survey, no_higher_than: float) -> Array:
    """Points along its edge, wherever it is lower than the top of her hull. A compartment has that of its lower end."""
    planes, tops = (
        [survey.x.planes[0], *survey.bulkheads, survey.x.planes[-1]],
        [np.inf, *bulkhead_tops(survey), np.inf],
    )
    points = [np.empty((0, 3))]
    for (aft, forward), ends in zip(pairwise(planes), pairwise(tops), strict=True):
        if (deck := min(*ends, no_higher_than)) < np.inf:
            stations = np.linspace(aft + 1e-7, forward - 1e-7, 2 + int(40 * (forward - aft) / np.ptp(planes)))
            points += [_corners(cut, deck) for _, cut in outline.sections(survey.hull, stations)]
    return np.concatenate(points)


def _corners(segments: Array, deck: float) -> Array:
    """Where a section meets the deck's height, furthest to each side."""
    start, end = segments[:, 0], segments[:, 1]
    crosses = (start[:, 2] < deck) != (end[:, 2] < deck)
    met = start[crosses] + ((deck - start[crosses, 2]) / (end - start)[crosses, 2])[:, None] * (end - start)[crosses]
    return met[[met[:, 1].argmin(), met[:, 1].argmax()]] if len(met) else met


def is_higher(stated: Array, usual: Array) -> bool:
    """Whether a stated line lies over the usual one anywhere, or leaves out part of it."""
    x, _, z = stated[np.lexsort((stated[:, 2], stated[:, 0]))].T
    spare = 0.05 * np.ptp(usual[:, 0])
    is_short = x[0] > usual[:, 0].min() + spare or x[-1] < usual[:, 0].max() - spare
    is_narrow = np.abs(stated[:, 1]).max() < 0.9 * np.abs(usual[:, 1]).max()
    return bool(is_short or is_narrow or (np.interp(usual[:, 0], x, z) > usual[:, 2] + SAME_HEIGHT).any())
