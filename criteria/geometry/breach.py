"""Every set of spaces that a damage of some size can open, whatever its place, length, width and depth."""

import numpy as np

from criteria.geometry.compiled import compiled
from criteria.geometry.tree import Array

SAME_DEPTH = 0.02  # m


@compiled
def _in_order(depths: Array, count: int, order: Array) -> int:
    """Writes the places of the finite depths, the least first, and gives their number."""
    met = 0
    for k in range(count):
        if depths[k] < np.inf:
            at = met
            while at and depths[order[at - 1]] > depths[k]:
                order[at] = order[at - 1]
                at -= 1
            order[at] = k
            met += 1
    return met


@compiled
def opened(
    starts: Array,
    level: Array,
    space: Array,
    depth: Array,
    last_station: Array,
    last_level: Array,
    keys: Array,
    most: int,
) -> list[int]:
    """The sets one after another, each ended by -1. It gives up once there are more than `most`.

    The rows from `starts[station]` say at what depth a ray at each level meets a space. A damage that begins at a
    station, or at a level, can reach as far as its `last_station` or `last_level`. A set is known by the sum of its
    spaces' random `keys`.
    """
    found, seen, count = [0][:0], {0: 0}, 0
    levels, spaces = len(last_level), len(keys)
    # The spaces are numbered as a damage meets them, so that the few that it does meet lie together.
    number, numbered, order = np.full(spaces, -1), np.empty(spaces, np.int64), np.empty(spaces, np.int64)
    nearest, met = np.full((levels, spaces), np.inf), np.empty(spaces)
    for first in range(len(last_station)):
        for k in range(count):
            number[numbered[k]] = -1
            for band in range(levels):
                nearest[band, k] = np.inf
        count = 0
        for station in range(first, last_station[first] + 1):
            lowest, highest = levels, -1
            for row in range(starts[station], starts[station + 1]):
                if number[space[row]] < 0:
                    number[space[row]], numbered[count] = count, space[row]
                    count += 1
                if depth[row] < nearest[level[row], number[space[row]]]:
                    nearest[level[row], number[space[row]]] = depth[row]
                    lowest, highest = min(lowest, level[row]), max(highest, level[row])
            for low in range(highest + 1):
                is_new = False
                for k in range(count):
                    met[k] = np.inf
                for high in range(low, last_level[low] + 1):
                    for k in range(count):
                        if nearest[high, k] < met[k]:
                            met[k], is_new = nearest[high, k], True
                    if not is_new or high < lowest:
                        continue
                    is_new, key, size = False, 0, _in_order(met, count, order)
                    for n in range(size):
                        key += keys[numbered[order[n]]]
                        if (n + 1 == size or met[order[n + 1]] - met[order[n]] > SAME_DEPTH) and key not in seen:
                            seen[key] = 0
                            for k in range(n + 1):
                                found.append(numbered[order[k]])
                            found.append(-1)
                    if len(seen) > most + 1:
                        return found
    return found
