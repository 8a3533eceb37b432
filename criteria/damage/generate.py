"""Every set of spaces that a rule's damage, or any lesser one, can open to the sea."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from criteria.damage.bulkheads import TOUCH, Bulkheads
from criteria.damage.layout import Layout
from criteria.damage.survey import OUTWARD, Survey, View
from criteria.geometry.breach import SAME_DEPTH as SAME_DEPTH
from criteria.geometry.breach import opened
from criteria.geometry.tree import Array
from criteria.messages import msg
from criteria.rules.damage.standard import Extent, Standard
from criteria.stability.unknown import Incomplete

MOST_CASES = 20_000
MOST_TRIES = 100_000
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


class Case(NamedTuple):
    name: str
    spaces: frozenset[str]
    kind: str = ""
    """Empty for one of the yard's."""
    compartments: int | None = None
    """The most that its rule floods. Two that are too short to count apart are one."""


def generated(layout: Layout, standard: Standard) -> list[Case]:
    if standard.holds:
        return _holds(layout, standard.holds == "foremost")
    survey, found = layout.survey, dict[tuple[frozenset[str], bool], tuple[str, str]]()
    bulkheads = Bulkheads(layout, standard)
    for extent in standard.extents:
        is_raking = extent.kind.endswith("raking")
        for title, view, depths in _directions(survey, extent):
            whole_ones = bulkheads.whole(np.unique(view.space[depths < extent.depth - TOUCH]).tolist())
            for places in _lesser_extents(survey, view, depths, extent, () if is_raking else bulkheads.spans):
                if is_raking or bulkheads.allow(places, whole_ones):
                    spaces = frozenset(layout.names[place] for place in places)
                    # Raking from end to end has its own, easier, criteria: they are not for a damage that has others.
                    whole = extent.kind == "whole raking"
                    if not whole or (spaces, False) not in found:
                        found.setdefault((spaces, whole), (title, extent.kind))
                if len(found) > MOST_CASES:
                    raise Incomplete(TOO_MANY)
    cases, counts = [], dict[str, int]()
    most = None if standard.bulkheads is None else standard.bulkheads + 1
    for (spaces, _), (title, kind) in found.items():
        counts[title] = counts.get(title, 0) + 1
        cases.append(Case(msg("{damage} {number}", damage=title, number=counts[title]), spaces, kind, most))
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


def _lesser_extents(
    survey: Survey, view: View, depths: Array, extent: Extent, spans: Sequence[tuple[float, float]]
) -> list[list[int]]:
    """Over every length, every band of the width and every depth. `spans` are lengths that it covers however long."""
    edges, runs, levels = survey.x.edges, view.runs, view.levels.edges
    within = (edges[runs.station + 1] > extent.start) & (edges[runs.station] < extent.end)
    kept = np.flatnonzero(within & (depths < extent.depth - TOUCH))
    kept = kept[np.argsort(runs.station[kept], kind="stable")]
    starts = np.searchsorted(runs.station[kept], np.arange(len(edges)))

    # A damage may begin at the very end of one cell, and end at the very start of another.
    last_station = np.searchsorted(edges[:-1], edges[1:] + extent.length - TOUCH) - 1
    for first, last in spans:
        inside = (first - TOUCH <= edges[1:]) & (edges[1:] <= last + TOUCH)
        last_station[inside] = np.maximum(last_station[inside], np.searchsorted(edges[:-1], last + TOUCH) - 1)
    last_level = np.searchsorted(levels[:-1], levels[1:] + extent.width - TOUCH) - 1

    keys = np.random.default_rng(0).integers(1, 2**52, len(survey.names))
    rows = runs.level[kept], view.space[kept], depths[kept].round(3)
    found = opened(starts, *rows, last_station, last_level, keys, MOST_TRIES)
    sets = [sorted(places) for is_end, places in groupby(found, key=lambda place: place < 0) if not is_end]
    if len(sets) > MOST_TRIES:
        raise Incomplete(TOO_MANY)
    return sets
