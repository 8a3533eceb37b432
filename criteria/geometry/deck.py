"""The weather deck and the freeboard deck, found in a hull's sections."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from criteria.booklet.shapes import Shape
from criteria.geometry.clip import section
from criteria.geometry.tree import Array

STATIONS = 41  # and as many again between them, and more wherever the deck bends or breaks
STEEPEST_CAMBER = 0.35
STEEPEST_SHEER = 0.25  # a deck that rises faster is climbing onto a superstructure
HIGHEST_CAMBER = 1 / 15  # of the breadth: a deck that rises more has a trunk on it
RAMP = 0.1  # a rise as steep as this, if it ends on a level deck, is no sheer
SIDE_DECK = 0.04  # of the breadth: a side set in by less is the ship's own (Load Lines, regulation 3)
AT_DEPTH = 0.03  # of the depth
BULWARK = 1.5  # m: a wall that is higher than this, outboard of a low deck, is the side of a hold
CLOSEST = 2e-5  # of the length: how nearly a break is placed


class Ledge(NamedTuple):
    """An unbroken stretch of a section that faces up, from its outboard end to its inboard one."""

    y: float
    z: float
    inner_y: float
    inner_z: float

    @property
    def camber(self) -> float:
        """Of the parabola through both ends."""
        drop = 1 - (self.inner_y / self.y) ** 2
        return float(np.clip((self.inner_z - self.z) / max(drop, 1e-3), 0, 0.15 * self.y))


class Station(NamedTuple):
    x: float
    height: float
    half_breadth: float
    camber: float
    is_hollow: bool
    segments: Array


@dataclass(frozen=True, eq=False)
class Deck:
    """By station. Heights are at the side."""

    x: Array
    half_breadth: Array
    camber: Array
    weather: Array
    """The lowest deck that is open to the sky at her side: the top of a forecastle, where there is one."""
    freeboard: Array
    """The deck at her moulded depth, carried on under each superstructure."""
    clearance: float
    """Whatever stands lower than this on a deck is part of the deck."""
    is_hollow: bool
    """Whether some section has a gap in it just under the deck."""
    edge: Array
    weather_edge: Array
    """[x, y, z] of each deck, on both sides."""

    def surface(self, heights: Array, low: Array, high: Array, cambered: bool = True) -> Array:
        """A grid of points over all that lies between the bounds. At a break, the higher deck overhangs a little."""
        x, heights = self.x.copy(), np.array(heights)
        order = np.arange(len(x))
        for i in np.flatnonzero((np.diff(x) < 2 * CLOSEST * np.ptp(x)) & (np.abs(np.diff(heights)) > self.clearance)):
            lower, way = (i, -1) if heights[i] < heights[i + 1] else (i + 1, 1)
            if 0 <= lower + way < len(x):
                moved = x[lower] + 0.4 * way * min(abs(x[lower + way] - x[lower]), x[i + 1] - x[i])
                x[lower - way], x[lower] = x[lower], moved
        x, order = np.r_[low[0] - 1, x, high[0] + 1], np.r_[0, order, order[-1]]
        across, reach = np.linspace(-1, 1, 9), max(-low[1], high[1]) + 1
        y = np.pad(np.outer(self.half_breadth[order], across), ((0, 0), (1, 1)), constant_values=(-reach, reach))
        y[:, 0], y[:, -1] = -reach, reach
        z = heights[order, None] + cambered * np.outer(self.camber[order], np.r_[0, 1 - across**2, 0])
        return np.stack([np.broadcast_to(x[:, None], y.shape), y, z], axis=-1)


def find_deck(shape: Shape, depth: float) -> Deck:
    finder = _Finder(shape, depth)
    stations = finder.stations()
    decked = _between_end_faces([each for each in stations if np.isfinite(each.height)])
    if len(decked) < 2:  # no deck is drawn, as on a hull with a ridged top
        level = min(depth, float(shape.bounds[1][2]))
        decked = [each._replace(height=level, half_breadth=finder.breadth / 2, camber=0.0) for each in stations]
    x, weather, half_breadth, camber = np.array([each[:4] for each in decked]).T
    # A depth that is stated to the top of a forecastle does not make that her freeboard deck.
    amidships = weather[np.abs(x - (x[0] + x[-1]) / 2) <= np.ptp(x) / 10]
    if len(amidships) and amidships.max() < (1 - AT_DEPTH) * depth:
        depth = float(amidships.max())
    freeboard = _freeboard_deck(x, weather, depth)
    # The edge has the deck's sheer, but amidships it is no higher than the depth that she is said to have.
    middle = np.abs(x - (x[0] + x[-1]) / 2) <= np.ptp(x) / 4
    lowered = freeboard - max(float(freeboard[middle].min(initial=np.inf)) - depth, 0.0) if middle.any() else freeboard
    edge, weather_edge = (
        np.array([point for each, z in zip(decked, heights, strict=True) for point in _corners(each.segments, z)])
        for heights in (lowered, weather)
    )
    hollow = any(each.is_hollow for each in stations)
    return Deck(x, half_breadth, camber, weather, freeboard, finder.clearance, hollow, edge, weather_edge)


def _between_end_faces(stations: list[Station]) -> list[Station]:
    """A transom or a stem that leans inboard faces up too, but far too steeply to be a deck."""
    for _ in ("aft", "forward"):
        while len(stations) > 2 and stations[1].height - stations[0].height > abs(stations[1].x - stations[0].x):
            stations = stations[1:]
        stations = stations[::-1]
    return stations


def depth_of(shape: Shape) -> float:
    """Where none is stated: the lowest top of her side, over the middle of her length."""
    (aft, _, bottom), (forward, _, top) = shape.bounds
    cuts = [section(shape.triangles, 0, aft + share * (forward - aft)).reshape(-1, 3) for share in (0.41, 0.51, 0.61)]
    tops = [cut[np.abs(cut[:, 1]) >= 0.92 * np.abs(cut[:, 1]).max(), 2].max() for cut in cuts if len(cut)]
    # She may be widest at her base, or be drawn wholly below it.
    return float(min((z for z in tops if z > 0), default=top if top > 0 else top - bottom))


class _Finder:
    def __init__(self, shape: Shape, depth: float) -> None:
        self.depth, self.clearance = depth, min(0.03 * depth, 0.25)
        (self.aft, starboard, _), (self.forward, port, top) = shape.bounds
        self.breadth = float(port - starboard)
        level = 0.3 * min(depth, top) if top > 0 else -np.inf
        upper = (shape.triangles[:, :, 2].max(axis=1) > level) & (shape.factors > 0)
        self.triangles = shape.triangles[upper]
        self.starts, self.ends = self.triangles[:, :, 0].min(axis=1), self.triangles[:, :, 0].max(axis=1)

    def stations(self) -> list[Station]:
        inset = 1e-6 * (self.forward - self.aft)
        found = [self.at(x) for x in np.linspace(self.aft + inset, self.forward - 0.7 * inset, STATIONS).tolist()]
        gaps = list(pairwise(found))
        for left, right in gaps:  # it grows as it is gone through
            found.append(middle := self.at((left.x + right.x) / 2))
            is_bent = abs(middle.height - (left.height + right.height) / 2) > self.clearance / 15
            if is_bent and right.x - left.x > 2 * CLOSEST * (self.forward - self.aft) and len(gaps) < 600:
                gaps += [(left, middle), (middle, right)]
        return sorted((each for each in found if len(each.segments)), key=lambda each: each.x)

    def at(self, x: float) -> Station:
        segments = section(self.triangles[(self.starts < x) & (x <= self.ends)], 0, x)
        port = segments[:, :, 1:]
        sides = sorted(filter(None, map(self.deck_on, (port, port[:, ::-1] * [-1, 1]))), key=lambda ledge: ledge.z)
        if not sides:
            return Station(x, np.nan, 0.0, 0.0, False, segments)
        deck, height = sides[0], sides[0].z
        if height < (1 - AT_DEPTH) * self.depth:  # a notch in one side does not lower the other
            height = min(sides[-1].z, self.depth)
        is_hollow = len(_crossings(port, height - self.clearance)) > 2
        is_trunk = deck.inner_z - deck.z > HIGHEST_CAMBER * self.breadth
        return Station(x, height, deck.y, 0.0 if is_trunk else deck.camber, is_hollow, segments)

    def deck_on(self, segments: Array) -> Ledge | None:
        """On the side where y is positive."""
        side_deck, rims = SIDE_DECK * self.breadth, []
        ledges = sorted(_ledges(segments, 1e-4 * self.breadth, self.clearance), key=lambda ledge: ledge.z)
        at_depth = [each for each in ledges if abs(each.z / self.depth - 1) <= AT_DEPTH]
        reach = max((each.y for each in at_depth if each.y - each.inner_y >= side_deck), default=0.0)
        for ledge in ledges:
            if ledge.z < (1 - AT_DEPTH) * self.depth and reach > 0.85 * ledge.y:
                continue  # the top of a sponson, just outboard of the deck at her depth
            is_high = ledge.z >= 0.8 * self.depth
            if not (is_high or (ledge.z >= 0.4 * self.depth and ledge.y >= self.breadth / 4)):
                continue  # the top of a bulb, or of a keel
            if _crossings(segments, ledge.z - self.clearance / 3).max(initial=0) > ledge.y + 1.5 * side_deck:
                continue  # not at her side
            if ledge.y - ledge.inner_y < min(side_deck, 0.4 * ledge.y):
                rims += [ledge] * is_high
            elif ledge.z >= (1 - AT_DEPTH) * self.depth or not self.is_walled_in(ledge, segments):
                return ledge
        return rims[-1]._replace(inner_z=rims[-1].z) if rims else None

    def is_walled_in(self, ledge: Ledge, segments: Array) -> bool:
        above = _crossings(segments, ledge.z + min(BULWARK, 0.3 * self.depth))
        return bool(above.max(initial=0) >= ledge.y)


def _ledges(segments: Array, gap: float, clearance: float) -> list[Ledge]:
    (y0, z0), (y1, z1) = segments[:, 0].T, segments[:, 1].T
    flat = segments[(y0 > gap) & (y1 < y0) & (np.abs(z1 - z0) <= STEEPEST_CAMBER * (y0 - y1) + 1e-9)]
    ledges, feet = list[Ledge](), dict[int, Ledge]()
    for (y, z), (inner_y, inner_z) in flat[np.argsort(-flat[:, 0, 0])].tolist():
        if inner_y < 0:  # it stops at the centreline
            inner_y, inner_z = 0.0, z + (inner_z - z) * y / (y - inner_y)
        for index, ledge in enumerate(ledges):
            if abs(ledge.inner_y - y) <= gap and abs(ledge.inner_z - z) <= gap:
                ledges[index] = Ledge(ledge.y, ledge.z, inner_y, inner_z)
                # Camber is steepest at her side. What climbs faster further in stands on the deck.
                run, slope = ledge.y - y, (z - ledge.z) / max(ledge.y - y, gap)
                if run > 100 * gap and inner_z - z > (max(slope, 0) + RAMP) * (y - inner_y) + gap:
                    feet.setdefault(index, ledge)
                break
        else:
            ledges.append(Ledge(y, z, inner_y, inner_z))
    for index, foot in feet.items():
        if ledges[index].inner_z > foot.inner_z + clearance:
            ledges[index] = foot
    return ledges


def _crossings(segments: Array, z: float) -> Array:
    """Where a level line across a section meets its outline."""
    (y0, z0), (y1, z1) = segments[(segments[:, 0, 1] < z) != (segments[:, 1, 1] < z)].transpose(1, 2, 0)
    return y0 + (y1 - y0) * (z - z0) / (z1 - z0)


def _corners(segments: Array, height: float) -> list[Array]:
    """The upper corner of a section on each side, no higher than this."""
    start, end, level = segments[:, 0], segments[:, 1], height - 1e-12
    crosses = (start[:, 2] < level) != (end[:, 2] < level)
    share = (level - start[crosses, 2]) / (end - start)[crosses, 2]
    low = np.concatenate([start[start[:, 2] < level], start[crosses] + share[:, None] * (end - start)[crosses]])
    return [low[(side * low[:, 1] + 2 * low[:, 2]).argmax()] for side in (-1, 1)] if len(low) else []


def _freeboard_deck(x: Array, weather: Array, depth: float) -> Array:
    """From wherever the weather deck is at her depth, as far each way as it runs on with no break."""
    is_ramp = _ramps(x, weather, depth) | _ramps(-x[::-1], weather[::-1], depth)[::-1]
    is_open = (weather <= (1 + AT_DEPTH) * depth) & ~is_ramp
    if not is_open.any():
        return np.full(len(x), depth)
    for order in (range(len(x)), range(len(x) - 1, -1, -1)):
        for last, this in pairwise(order):
            is_fair = weather[this] - weather[last] <= STEEPEST_SHEER * abs(x[this] - x[last]) + 0.002 * depth
            is_open[this] |= is_open[last] and is_fair and not is_ramp[this]
    seen_x, seen = x[is_open], weather[is_open]
    hidden, reach = np.interp(x, seen_x, seen), 0.04 * np.ptp(x)
    # Under a poop or a forecastle the sheer goes on as it was going. A true sheer curves upward, so this is lower.
    for end, way in ((0, -1), (-1, 1)):
        near, far = np.interp(seen_x[end] - way * reach * np.array([0.25, 1.25]), seen_x, seen)
        hidden += np.clip((near - far) / reach, 0, 0.1) * np.maximum(way * (x - seen_x[end]), 0) * (far >= depth - 1e-6)
    return np.where(is_open, weather, np.minimum(weather, np.maximum(hidden, depth)))


def _ramps(x: Array, weather: Array, depth: float) -> Array:
    """The stations on a slope that climbs, as x does, onto a higher deck.

    Between the stations of a table of offsets, the break of a forecastle is such a slope. Sheer never levels off so.
    """
    is_ramp, landing = np.zeros(len(x), bool), 0.03 * np.ptp(x)
    is_steep = np.r_[False, np.diff(weather) > RAMP * np.diff(x), False]
    for foot, top in np.flatnonzero(np.diff(is_steep)).reshape(-1, 2):
        rise, beyond = weather[top] - weather[foot], np.interp(x[top] + landing, x, weather) - weather[top]
        levels_off = x[top] + landing <= x[-1] and beyond / landing < 0.5 * rise / (x[top] - x[foot])
        if levels_off and rise > 0.1 * depth and weather[top] > (1 + AT_DEPTH) * depth:
            is_ramp[foot + 1 : top + 1] = weather[foot + 1 : top + 1] > depth
    return is_ramp
