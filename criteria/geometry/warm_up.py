"""Compiling the kernel before anyone waits for it: `python -m criteria.geometry.warm_up`."""

import numpy as np

from criteria.geometry import breach, flooded, wave
from criteria.geometry.clip import block
from criteria.geometry.floating import Floating, Forest
from criteria.geometry.solid import Solid


def warm_up() -> None:
    """Calls each entry to the kernel once, on a box. What is cached already is only loaded."""
    box = Solid(block((0, -5, 0), (50, 5, 8)))
    box.below((0, 0, 4))
    box.holding(2000.0)
    afloat, none, one = Floating(Forest(box), 1.0, 2000.0, (25, 0, 3)), np.empty((0, 3)), np.zeros(1, np.int64)
    afloat.at([0, 10])
    figures, heels = np.array([0.0, 2000.0, 0.0, 0.0, 0.0]), np.arange(0.0, 20.0, 2.0)
    flooded.come_to_rest(*afloat.arrays, figures, none, heels, np.zeros(4), none, none, none, none)  # type: ignore[call-arg]
    breach.opened(np.arange(2), one, one, np.zeros(1), one, one, one + 1, 1)
    wave.Slices(box).held(np.zeros((wave.SLICES, 2)), 0.0, 0.0)


if __name__ == "__main__":
    warm_up()
