"""Groups of zones, and the penetrations into each, with their probabilities."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from criteria.booklet.damage import MOST_ZONES
from criteria.damage import tangent
from criteria.damage.survey import OUTWARD, SAME_PLANE, Survey, outermost
from criteria.geometry import outline
from criteria.messages import msg
from criteria.result.criterion import Side
from criteria.rules.damage.index import IndexSet
from criteria.stability.unknown import Incomplete

SAME_BARRIER = 0.05  # m
JUST_INSIDE = 2e-3  # m


class Place(NamedTuple):
    """Of a space within some zones."""

    b: float
    floor: float
    top: float


class Breach(NamedTuple):
    side: Side
    b: float | None
    p: float
    spaces: dict[int, Place]


class Group(NamedTuple):
    first: int
    last: int
    p: float
    breaches: list[Breach]


def proposed(survey: Survey) -> list[float]:
    """A limit at the end of every space. More limits never lower the index."""
    planes, ends = survey.x.planes, survey.ends[np.isfinite(survey.ends).all(axis=1)].ravel()
    zones = [float(x) for x in planes[1:-1] if np.abs(ends - x).min(initial=np.inf) <= SAME_PLANE]
    if len(zones) + 2 > MOST_ZONES:
        raise Incomplete(
            msg("Her spaces give over {most} zone limits. State the zones of the subdivision.", most=MOST_ZONES)
        )
    return [float(planes[0]), *zones, float(planes[-1])]


def _to_tangent(survey: Survey, side: Side, space: int, aft: float, forward: float) -> float:
    """b between two limits, for a space that is drawn as a mesh. The side of a box is its own tangent."""
    if (name := survey.names[space]) in survey.arrangement.boxes:
        return math.inf
    view, outward, x = survey.across, OUTWARD[side], survey.x.middles
    here = (aft < x) & (x < forward)
    runs = view.runs.where((view.space == space) & here[view.runs.station])
    furthest = np.full(len(x), -np.inf)
    np.maximum.at(furthest, runs.station, outermost(runs, outward))
    met = np.isfinite(furthest)
    # The rays can pass either side of a knuckle, so its corners are added, and its sections at the two limits.
    shape, limits = survey.arrangement.shapes.spaces[name], [aft + JUST_INSIDE, forward - JUST_INSIDE]
    corners = shape.triangles.reshape(-1, 3)
    corners = corners[(limits[0] < corners[:, 0]) & (corners[:, 0] < limits[1])]
    corners = np.concatenate([corners, *(cut.reshape(-1, 3) for _, cut in outline.sections(shape, limits))])
    corners = corners[:, :2] * [1, outward]
    points, shell = np.r_[np.c_[x, furthest][met], np.unique(corners, axis=0)], np.c_[x, survey.half_breadths[side]]
    return min(tangent.mean_distance(shell[span], survey.x.widths[span], points) for span in (met, here))


def _places(survey: Survey, zones: list[float], side: Side, deepest: float | None) -> list[dict[int, Place]]:
    """For each zone, the spaces that damage from one side can reach: `deepest` in, or with None to the centreline."""
    view, count = survey.across, len(survey.names)
    runs, shape = view.runs, (len(survey.x.middles), count)
    at, band = (runs.station, view.space), view.levels.band[runs.level]
    depth, highest = np.full(shape, np.inf), np.full(shape, -1)
    np.maximum.at(highest, at, runs.level)
    # A space that meets the shell right up to its own top is at the side, though the shell there be inside the waterline.
    at_side = (runs.level == highest[at]) & (view.from_shell(OUTWARD[side]) < SAME_PLANE)
    np.minimum.at(depth, at, np.where(at_side, 0.0, survey.inboard(side)))
    zone_of = np.searchsorted(zones[1:-1], survey.x.middles)
    floors, tops = np.full((len(zones) - 1, count), np.inf), np.full((len(zones) - 1, count), -np.inf)
    np.minimum.at(floors, (zone_of[runs.station], view.space), view.levels.planes[band])
    np.maximum.at(tops, (zone_of[runs.station], view.space), view.levels.planes[band + 1])
    found = []
    for zone in range(len(zones) - 1):
        here, places = zone_of == zone, {}
        for space in np.flatnonzero(np.isfinite(floors[zone])).tolist():
            met = here & np.isfinite(depth[:, space])
            depths, widths = depth[met, space], survey.x.widths[met]
            mean = float(np.average(depths, weights=widths))
            reach = deepest or float(np.average(survey.half_breadths[side][met], weights=widths))
            b = min(mean, 2 * float(depths.min()))
            if b >= SAME_BARRIER and (shaped := _to_tangent(survey, side, space, zones[zone], zones[zone + 1])) < b:
                b = mean = shaped
            if b < SAME_BARRIER or (b if deepest else mean) < reach - SAME_BARRIER:
                places[space] = Place(b, float(floors[zone, space]), float(tops[zone, space]))
        found.append(places)
    return found


def groups(survey: Survey, zones: list[float], rule_set: IndexSet, breadth: float) -> Iterator[Group]:
    xs = [x - zones[0] for x in zones]
    ls, count = xs[-1], len(zones) - 1
    places = {side: _places(survey, zones, side, None if rule_set.to_centreline else breadth / 2) for side in OUTWARD}

    @cache
    def within(first: int, last: int, b: float | None) -> float:
        """That a damage lies within these zones, and goes no deeper than b."""
        if last < first or b == 0:
            return 0.0
        x1, x2 = xs[first], xs[last + 1]
        return rule_set.p(x1, x2, ls) * (1.0 if b is None else rule_set.r(x1, x2, b, ls, breadth))

    def exactly(first: int, last: int, b: float | None) -> float:
        """That it opens every one of them."""
        if first == last:
            return within(first, last, b)
        return (
            within(first, last, b)
            - within(first, last - 1, b)
            - within(first + 1, last, b)
            + within(first + 1, last - 1, b)
        )

    for first in range(count):
        met: dict[Side, dict[int, Place]] = {side: {} for side in OUTWARD}
        for last in range(first, count):
            if last > first + 1 and xs[last] - xs[first + 1] >= rule_set.longest(ls):
                break
            breaches = []
            for side, spaces in met.items():
                for space, here in places[side][last].items():
                    known = spaces.get(space, here)
                    b = min(known.b, here.b)
                    if known is not here and b >= SAME_BARRIER:  # one plane must serve all the zones of the group
                        b = min(
                            b,
                            _to_tangent(survey, side, space, max(zones[first], survey.ends[space, 0]), zones[last + 1]),
                        )
                    spaces[space] = Place(b, min(known.floor, here.floor), max(known.top, here.top))
                for outer, inner in pairwise([0.0, *_barriers(spaces), None]):
                    p = (exactly(first, last, inner) - exactly(first, last, outer)) / 2
                    reached = {space: place for space, place in spaces.items() if place.b < (inner or math.inf)}
                    breaches.append(Breach(side, inner, p, reached))
            yield Group(first + 1, last + 1, exactly(first, last, None), breaches)


def _barriers(spaces: dict[int, Place]) -> list[float]:
    found = [0.0]
    for b in sorted(place.b for place in spaces.values()):
        if b > found[-1] + SAME_BARRIER:
            found.append(b)
    return found[1:]
