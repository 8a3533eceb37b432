"""Every set of spaces that a rule's damage, or any lesser one, can open to the sea."""

import math
from collections.abc import Callable, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from criteria.damage.layout import Layout
from criteria.damage.survey import OUTWARD, SAME_PLANE, Survey, View
from criteria.geometry.tree import Array
from criteria.messages import msg
from criteria.rules.damage.standard import Extent, Standard
from criteria.stability.unknown import Incomplete

MOST_CASES = 20_000
MOST_TRIES = 400_000
TOUCH = 1e-3  # m: a damage that only reaches a boundary leaves it whole
SAME_DEPTH = 0.02  # m
TOO_MANY = msg("Her spaces give over {most:,} damage cases. Join the small ones that flood together.", most=MOST_CASES)
# By where the damage comes from, and its kind.
TITLES = {
    ("starboard", "side"): msg("Starboard side"),
    ("port", "side"): msg("Port side"),
    ("starboard", "raking"): msg("Starboard raking"),
    ("port", "raking"): msg("Port raking"),
    ("starboard", "whole raking"): msg("Starboard whole raking"),
    ("port", "whole raking"): msg("Port whole raking"),
    ("below", "bottom"): msg("Bottom"),
    ("below", "raking"): msg("Raking"),
    ("below", "whole raking"): msg("Whole raking"),
}

Reaches = Callable[[float, float], bool]


class Case(NamedTuple):
    name: str
    spaces: frozenset[str]
    kind: str = ""
    """Empty for one of the yard's."""


class Strip(NamedTuple):
    """A length of the ship in which the spaces are met in the same order."""

    aft: float
    forward: float
    depths: dict[tuple[int, int], float]
    """By band and space."""


def generated(layout: Layout, standard: Standard) -> list[Case]:
    if standard.holds:
        return _holds(layout, standard.holds == "foremost")
    survey, found = layout.survey, dict[tuple[frozenset[str], bool], tuple[str, str]]()
    for extent in standard.extents:
        allowed = _allowed(layout, standard, extent)
        for title, view, depths in _directions(survey, extent):
            for places in _lesser_extents(survey, view, depths, extent, _reach(survey, standard, extent)):
                if allowed(list(places)):
                    spaces = frozenset(layout.names[place] for place in places)
                    # Raking from end to end has its own, easier, criteria: they are not for a damage that has others.
                    whole = extent.kind == "whole raking"
                    if not whole or (spaces, False) not in found:
                        found.setdefault((spaces, whole), (title, extent.kind))
                if len(found) > MOST_CASES:
                    raise Incomplete(TOO_MANY)
    cases, counts = [], dict[str, int]()
    for (spaces, _), (title, kind) in found.items():
        counts[title] = counts.get(title, 0) + 1
        cases.append(Case(msg("{damage} {number}", damage=title, number=counts[title]), spaces, kind))
    return cases


def _holds(layout: Layout, foremost: bool) -> list[Case]:
    holds = sorted(
        (name for name in layout.names if layout.kind(name) == "dry_cargo"), key=lambda n: -layout.ends([n])[0, 1]
    )
    if not holds:
        raise Incomplete(msg("No space is a hold. Give the holds a shape, and mark them as dry cargo spaces."))
    return [
        Case(msg("Hold flooded {number}", number=number), frozenset([name]), "hold")
        for number, name in enumerate(holds[: 1 if foremost else None], 1)
    ]


def _directions(survey: Survey, extent: Extent) -> Iterator[tuple[str, View, Array]]:
    """The rays along which a damage goes in, and how deep each run lies. Infinite above the damage's top."""
    if extent.kind == "side" or extent.on_side:
        view = survey.across
        too_high = view.levels.middles[view.runs.level] > extent.top
        for side, outward in OUTWARD.items():
            depths = view.from_shell(outward) if extent.from_shell else survey.inboard(side)
            yield TITLES[side, extent.kind], view, np.where(too_high, np.inf, depths)
    else:
        view = survey.upward
        depths = view.from_shell(-1) if extent.from_shell else view.runs.low
        yield TITLES["below", extent.kind], view, np.where(view.runs.low > extent.top, np.inf, depths.clip(min=0))


def _strips(survey: Survey, view: View, depths: Array, extent: Extent) -> list[Strip]:
    edges, runs = survey.x.edges, view.runs
    within = (edges[runs.station + 1] > extent.start) & (edges[runs.station] < extent.end)
    kept = np.flatnonzero(within & (depths < extent.depth - TOUCH))
    kept = kept[np.lexsort((depths[kept], view.levels.band[runs.level[kept]], runs.station[kept]))]
    columns = (runs.station[kept], view.levels.band[runs.level[kept]], view.space[kept], depths[kept])
    strips: list[Strip] = []
    for station, rows in groupby(zip(*(column.tolist() for column in columns), strict=True), key=lambda row: row[0]):
        here: dict[tuple[int, int], float] = {}
        for _, band, space, depth in rows:
            here.setdefault((band, space), depth)
        aft, forward = edges[station : station + 2].tolist()
        if strips and strips[-1].forward == aft and list(strips[-1].depths) == list(here):
            last = strips.pop()
            aft, here = last.aft, {key: min(depth, last.depths[key]) for key, depth in here.items()}
        strips.append(Strip(aft, forward, here))
    return strips


def _lesser_extents(
    survey: Survey, view: View, depths: Array, extent: Extent, reaches: Reaches
) -> Iterator[tuple[int, ...]]:
    """Over every length, every band of the width and every depth."""
    strips, planes, seen, tries = _strips(survey, view, depths, extent), view.levels.planes.tolist(), set(), 0
    for index, first in enumerate(strips):
        bands: dict[int, dict[int, float]] = {}
        for last in strips[index:]:
            if last is not first and not reaches(first.forward, last.aft):
                break
            for (band, space), depth in last.depths.items():
                met = bands.setdefault(band, {})
                met[space] = min(depth, met.get(space, math.inf))
            for met in _across_bands(bands, planes, extent.width):
                if (tries := tries + 1) > MOST_TRIES:
                    raise Incomplete(TOO_MANY)
                order = sorted(met, key=met.__getitem__)
                steps = [n for n, (a, b) in enumerate(pairwise(order), 1) if met[b] - met[a] > SAME_DEPTH]
                for count in (*steps, len(order)):
                    if (places := tuple(sorted(order[:count]))) not in seen:
                        seen.add(places)
                        yield places


def _across_bands(bands: dict[int, dict[int, float]], planes: list[float], width: float) -> Iterator[dict[int, float]]:
    ordered = sorted(bands)
    for index, first in enumerate(ordered):
        met: dict[int, float] = {}
        for band in ordered[index:]:
            if planes[band] - planes[first + 1] >= width - TOUCH:
                break
            nearer = {space: depth for space, depth in bands[band].items() if depth < met.get(space, math.inf)}
            if nearer:
                met |= nearer
                yield met


def _reach(survey: Survey, standard: Standard, extent: Extent) -> Reaches:
    """Whether one damage can have an end aft of the first place and an end forward of the second."""
    # For three compartments the damage is made long enough to take in two bulkheads.
    spanned = list(pairwise(survey.bulkheads)) if standard.bulkheads == 2 else []
    return lambda aft, forward: (
        forward - aft < extent.length - TOUCH or any(a - TOUCH <= aft and forward <= b + TOUCH for a, b in spanned)
    )


def _allowed(layout: Layout, standard: Standard, extent: Extent) -> Callable[[list[int]], bool]:
    machinery = _aft_machinery(layout) if standard.machinery != "as_any" else []
    limits = layout.survey.ends[machinery]
    kept_whole = [limits[:, 0].min(), limits[:, 1].max()] if machinery else []

    def allowed(places: list[int]) -> bool:
        if extent.kind.endswith("raking"):
            return True
        if standard.machinery == "spared" and not set(places).isdisjoint(machinery):
            return False
        aft, forward = layout.survey.ends[places].T
        first, last = forward.min(), aft.max()  # the damage spans at least from the first to the last
        if first > last + SAME_PLANE:
            return True  # all lie abreast, so no bulkhead is breached
        if any(first - SAME_PLANE <= x <= last + SAME_PLANE for x in kept_whole):
            return False
        # A bulkhead is as good as absent where the next one is nearer than the damage is long.
        behind, ahead = last - aft[forward <= last + SAME_PLANE].min(), forward[aft >= first - SAME_PLANE].max() - first
        return standard.bulkheads != 0 or bool(min(behind, ahead) < extent.length - TOUCH)

    return allowed


def _aft_machinery(layout: Layout) -> list[int]:
    """The largest machinery space in her after half, and any abreast of it, over it or under it."""
    ends = layout.survey.ends
    places = [i for i, name in enumerate(layout.names) if layout.kind(name) == "machinery" and ends[i, 1] > ends[i, 0]]
    if not (places := [i for i in places if ends[i].mean() < 0.4 * layout.vessel.lpp]):
        return []
    aft, forward = ends[max(places, key=lambda i: layout.arrangement.space(layout.names[i]).volume)]
    return [i for i in places if aft - SAME_PLANE <= ends[i, 0] and ends[i, 1] <= forward + SAME_PLANE]
