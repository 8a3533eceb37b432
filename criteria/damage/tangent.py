"""b of SOLAS II-1/7-1 for a shaped space: to a vertical plane that touches its outermost part."""

import numpy as np

from criteria.geometry.tree import Array

SLOPES = np.linspace(-1.0, 1.0, 41)


def mean_distance(shell: Array, widths: Array, space: Array) -> float:
    """Of the plane that is turned to make it greatest, but no more than twice its least distance from the shell.

    `shell` and `space` are points [x, distance from the centreline]. Each of the shell's stands for one of `widths`.
    """
    middle, half_breadth = np.average(shell, axis=0, weights=widths)
    ends = shell[[0, -1]] + [[-widths[0] / 2, 0], [widths[-1] / 2, 0]]
    shell = np.concatenate([shell, ends])
    best, reach, b = 0.0, 1.0, 0.0
    for _ in range(5):  # b has one peak over the slopes, so each round can close in on it
        slopes = best + reach * SLOPES[:, None]
        plane = (space[:, 1] - slopes * (space[:, 0] - middle)).max(axis=1)
        least = (shell[:, 1] - slopes * (shell[:, 0] - middle)).min(axis=1) - plane
        each = np.minimum(half_breadth - plane, 2 * least)
        best, reach, b = float(slopes[each.argmax(), 0]), reach / 20, float(each.max())
    return max(b, 0.0)
