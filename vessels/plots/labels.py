"""Labels on a plot, put where none overlaps another or the frame.

They are laid out for the smallest plot that a page or a PDF draws, and fixed in the plot's own units. On a larger one
the words keep their size while the gaps grow, so they stay clear.
"""

import html
from collections.abc import Sequence
from typing import Any

import numpy as np

from vessels.plots.style import INK, Figure, text
from vessels.text.language import say

SMALLEST = (350.0, 200.0)  # pixels inside the axes
FONT, STEP = 12.0, 4.0
NARROW, WIDE = " .,:;'’()fijlrtıIİ°", "mwMW%"
CROSSING = 14.0  # how many pixels a label would move sooner than lie on a line

Range = tuple[float, float]
Floats = Any


def size_of(words: str, font: float = FONT) -> tuple[float, float]:
    """In DejaVu Sans, the widest that a browser is likely to choose."""

    def ems(letter: str) -> float:
        if letter in NARROW:
            return 0.42
        if letter in WIDE:
            return 1.0
        return 0.8 if letter.isupper() else 0.65

    lines = [html.unescape(line) for line in words.split("<br>")]
    return font * max(sum(map(ems, line)) for line in lines) + 4, 1.3 * font * len(lines) + 2


class Room:
    """The inside of the axes, in pixels from the lower left corner, and what is taken of it."""

    def __init__(self, across: Range, up: Range, size: tuple[float, float] = SMALLEST) -> None:
        self.size, self.low = np.array(size), np.array([across[0], up[0]])
        self.scale = self.size / np.maximum([across[1] - across[0], up[1] - up[0]], 1e-9)
        self._taken: list[tuple[Floats, Floats]] = []

    def pixels(self, points: Any) -> Floats:
        return (np.asarray(points, dtype=float) - self.low) * self.scale

    def units(self, pixels: Floats) -> list[float]:
        return [round(value, 5) for value in (self.low + pixels / self.scale).tolist()]

    def holds(self, x: float, y: float) -> bool:
        return bool(np.all(np.abs(self.pixels((x, y)) - self.size / 2) <= self.size / 2 + 1e-6))

    def is_free(self, centres: Floats, size: Floats) -> Floats:
        free = np.all(np.abs(centres - self.size / 2) <= (self.size - size) / 2, axis=-1)
        for centre, other in self._taken:
            free &= np.any(np.abs(centres - centre) >= (size + other) / 2, axis=-1)
        return free

    def take(self, centre: Floats, size: Floats) -> None:
        self._taken.append((centre, size))


class Labels:
    """Plotly's annotations. Whichever is added first has the first choice."""

    def __init__(self, across: Range, up: Range) -> None:
        self.room, self.notes = Room(across, up), list[Figure]()
        self._lines = np.empty((0, 2))

    def avoid(self, x: Sequence[float], y: Sequence[float]) -> None:
        """A line, on which a label lies only if it must."""
        points = self.room.pixels(np.c_[x, y])
        run = np.r_[0, np.cumsum(np.hypot(*np.diff(points, axis=0).T))]
        along = np.linspace(0, run[-1], min(int(run[-1] / 8) + 2, 120))
        self._lines = np.vstack(
            [self._lines, np.c_[np.interp(along, run, points[:, 0]), np.interp(along, run, points[:, 1])]]
        )

    def on(self, label: str, x: float, y: float) -> None:
        """On the spot if there is room, and else nearby with a pointer to it."""
        words, spot = text(say(label)), self.room.pixels((x, y))
        size = np.array(size_of(words))
        if self.room.is_free(spot, size):
            self._add(words, spot, size)
        elif self.room.holds(x, y):
            self._pointing(words, x, y, spot, arrowhead=0)

    def pointing_at(self, label: str, x: float, y: float) -> None:
        if self.room.holds(x, y):
            spot = self.room.pixels((x, y))
            self.room.take(spot, np.full(2, 8.0))
            self._pointing(text(say(label)), x, y, np.add(spot, (0, 22)), arrowhead=6)

    def beside(self, label: str, x: float, is_high: bool, colour: str = INK) -> None:
        """Along an upright line, on either side, as near its top or its foot as there is room."""
        if not self.room.holds(x, self.room.low[1]):
            return
        words, across = text(say(label)), self.room.pixels((x, 0))[0]
        size, wanted = np.array(size_of(words)), self.room.size[1] * is_high
        heights = np.arange(size[1] / 2, self.room.size[1], STEP / 2)
        centres = np.array([(across + side * (size[0] / 2 + 1), height) for side in (1, -1) for height in heights])
        centre = self._best(centres, size, np.abs(centres[:, 1] - wanted) + 3 * (centres[:, 0] < across))
        if centre is None:
            spot = np.array([across, self.room.size[1] / 2])
            self._pointing(words, x, self.room.units(spot)[1], spot, arrowhead=0, font={"color": colour})
        else:
            anchor = "left" if centre[0] > across else "right"
            self._add(words, centre, size, x=x, xanchor=anchor, font={"color": colour})

    def _pointing(self, words: str, x: float, y: float, wanted: Floats, **style: Any) -> None:
        size, spot = np.array(size_of(words)), self.room.pixels((x, y))
        grid = np.stack(np.meshgrid(*(np.arange(0, end, STEP) for end in self.room.size)), axis=-1).reshape(-1, 2)
        grid = grid[np.any(np.abs(grid - spot) > size / 2 + 6, axis=1)]
        if (centre := self._best(grid, size, np.hypot(*(grid - wanted).T))) is not None:
            ax, ay = self.room.units(centre)
            pointer = {"showarrow": True, "axref": "x", "ayref": "y", "ax": ax, "ay": ay, "arrowwidth": 1}
            self._add(words, centre, size, x=x, y=y, **pointer, **style)

    def _best(self, centres: Floats, size: Floats, costs: Floats) -> Floats | None:
        free = np.flatnonzero(self.room.is_free(centres, size))
        if not len(free):
            return None
        near = free[np.argsort(costs[free], kind="stable")[:200]]
        crossed = np.all(np.abs(centres[near, None] - self._lines) < size / 2, axis=-1).sum(axis=1)
        return centres[near[np.argmin(costs[near] + CROSSING * np.sqrt(crossed))]]

    def _add(self, words: str, centre: Floats, size: Floats, **more: Any) -> None:
        self.room.take(centre, size)
        x, y = self.room.units(centre)
        note = {"text": words, "x": x, "y": y, "xanchor": "center", "yanchor": "middle", "showarrow": False}
        backed = {"bgcolor": "rgba(255,255,255,0.8)"} if size[0] > 2 * FONT else {}
        self.notes.append(note | {"borderpad": 0, **backed, **more})
