"""Which holes in a mesh may be closed, and which could change the answer."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.shapes import Shape
from criteria.geometry import seams
from criteria.geometry.overlap import encloses, touches
from criteria.geometry.topology import Mesh, loops
from criteria.geometry.tree import Array
from criteria.messages import Message, joined, msg, quantity

HOLES_MAY_HIDE = 2e-4  # of the volume, all holes together


class OpenMesh(BookletError):
    """`holes` are the outlines that could not be closed, in `triangles`."""

    def __init__(self, problems: list[Problem], triangles: Array, holes: list[Array]) -> None:
        super().__init__(problems)
        self.triangles, self.holes = triangles, holes


def extent(points: Array) -> Message:
    spans = zip("xyz", points.min(axis=0).round(2) + 0.0, points.max(axis=0).round(2) + 0.0, strict=True)
    return joined(
        ", ", (msg("{axis} {low:.2f} to {high:.2f} m", axis=axis, low=low, high=high) for axis, low, high in spans)
    )


class Hole(NamedTuple):
    outline: Array
    faces: Array
    area: float
    facing: Array
    """The mean of its normals."""
    stake: float
    """What a blister over it would hold, were it a third as high as the hole is wide."""

    @classmethod
    def of(cls, points: Array, loop: list[int]) -> "Hole":
        faces, outline = seams.spanning(points, loop), points[loop]
        corners = points[faces]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
        area = float(np.linalg.norm(normals, axis=1).sum())
        girth = float(np.linalg.norm(outline - np.roll(outline, 1, axis=0), axis=1).sum())
        return cls(outline, faces, area, normals.sum(axis=0) / max(area, 1e-30), area**2 / girth)


class Holes:
    def __init__(self, mesh: Mesh, is_hull: bool, say: Callable[[str, bool], None]) -> None:
        self.mesh, self.is_hull, self.say = mesh, is_hull, say
        self.low, self.high = mesh.points.min(axis=0), mesh.points.max(axis=0)
        self.length, self.block = float((self.high - self.low).max()), float((self.high - self.low).prod())
        self.guessed: list[Hole] = []
        self.lids: list[tuple[Hole, Message]] = []
        self.level_rims: list[Array] = []
        """Of the loose surfaces that may be decks."""

    def close(self, body: Mesh, main: Shape | None) -> tuple[Shape, bool]:
        """The body with its holes spanned, facing out, and whether it had faced in. `main` is the largest body."""
        transoms, others = [], []
        for loop in loops(body.rim):
            transom, rest = seams.transom_in(body.points, loop, self.length) if self.is_hull else ([], loop)
            transoms += [Hole.of(body.points, transom)] if transom else []
            others += [Hole.of(body.points, rest)] if len(rest) > 2 else []
        faces = np.concatenate([body.faces, *(hole.faces for hole in (*transoms, *others))])
        shape = Shape.of(body.points[faces])
        outward = -1 if shape.volume < 0 else 1
        for hole in transoms:
            message = msg("The stern is open at {place}, and was closed as a flat transom.", place=extent(hole.outline))
            self.say(message, True)
        for hole in others:
            on_top = outward * hole.facing[2] > 0.9 and hole.outline[:, 2].min() > (self.low[2] + self.high[2]) / 2
            if hole.stake < HOLES_MAY_HIDE * self.block / 20:
                self.guessed.append(hole)
            elif self.is_plated(hole, body):
                self.say(msg("A loose or doubled sheet at {place} was left out.", place=extent(hole.outline)), False)
                self.level_rims += [hole.outline] if abs(hole.facing[2]) > 0.9 else []
            elif main and self.is_buried(hole, main):
                message = msg(
                    "A body is open where it meets the hull, at {place}, and was closed.", place=extent(hole.outline)
                )
                self.say(message, False)
                self.level_rims += [hole.outline] if abs(hole.facing[2]) > 0.9 else []
            elif self.is_hull and on_top:
                message = msg(
                    "The deck is open at {place}, and was closed straight across. "
                    "The levers hold only if it is weathertight there.",
                    place=extent(hole.outline),
                )
                self.say(message, True)
                self.lids.append((hole, message))
            else:
                self.guessed.append(hole)
        return (shape if outward > 0 else Shape.of(shape.triangles[:, ::-1])), outward < 0

    def is_plated(self, hole: Hole, body: Mesh) -> bool:
        """The rim of a flat sheet is no hole: what spans it lies on the sheet, and cancels it."""
        corners = body.points[hole.faces]
        areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1)
        probes = corners[np.unique(np.searchsorted(np.cumsum(areas), np.linspace(0.02, 0.98, 25) * areas.sum()))]
        triangles = body.triangles
        return all(touches(triangles, probe.mean(axis=0), 3e-5 * self.length) for probe in probes)

    def is_buried(self, hole: Hole, main: Shape) -> bool:
        """In the main body or on its surface, as the foot of a deckhouse is."""
        middle, nudge = hole.outline.mean(axis=0), 1e-3 * self.length * hole.facing
        probes = middle + 0.98 * (hole.outline[:: len(hole.outline) // 8 + 1] - middle)
        return all(encloses(main, probe + nudge) or encloses(main, probe - nudge) for probe in probes)

    def judge(self, volume: float) -> None:
        if not (holes := sorted(self.guessed, key=lambda hole: -hole.stake)):
            return
        if sum(hole.stake for hole in holes) > HOLES_MAY_HIDE * volume:
            worst = [hole for hole in holes[:12] if hole.stake >= holes[0].stake / 100]
            problems = [_left_open(hole) for hole in worst]
            raise OpenMesh(problems, self.mesh.triangles, [hole.outline for hole in worst])
        message = msg(
            "Every small hole could be closed without changing the result: {count}, of {area} in all. "
            "The largest is at {place}.",
            count=len(holes),
            area=quantity(sum(hole.area for hole in holes), "m²", 3),
            place=extent(holes[0].outline),
        )
        self.say(message, False)


def _left_open(hole: Hole) -> Problem:
    message = msg(
        "A hole of {area} is open here, and closing it by guess could change the result. Close it and export again.",
        area=quantity(hole.area, "m²", 2),
    )
    return Problem(extent(hole.outline), message)
