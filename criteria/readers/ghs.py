"""GHS geometry files: hull, tanks and critical points.

The file is in feet, with its axes aft, to starboard and up. What comes out is in metres, forward, to port and up, from
the file's own origin.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.shapes import Remark, Shape
from criteria.geometry.loft import loft
from criteria.messages import msg
from criteria.readers import places

FOOT = 0.3048
TO_METRES = np.array([-FOOT, -FOOT, FOOT])
DISPLACER, TANK, SAIL = 1, 4, 10
MOST_POINTS = 300_000
Sections = list[tuple[float, NDArray[Any]]]


@dataclass
class Geometry:
    displacers: list[Shape] = field(default_factory=list)
    tanks: dict[str, tuple[Shape, str]] = field(default_factory=dict)
    """With the name of each one's fluid."""
    critical_points: dict[str, NDArray[Any]] = field(default_factory=dict)
    remarks: list[Remark] = field(default_factory=list)


def read_ghs(text: str) -> Geometry:
    return _Reader(text).read()


class _Reader:
    def __init__(self, text: str) -> None:
        numbered = enumerate(text.partition("\x1a")[0].splitlines(), 1)
        self.lines = [(number, line.strip()) for number, line in numbered if line.strip()]
        self.at = self.points = 0
        self.shapes: dict[str, Sections] = {}
        self.components: dict[str, Shape] = {}
        self.geometry = Geometry()

    @property
    def line_number(self) -> int:
        """Of the line last read."""
        return self.lines[self.at - 1][0] if self.at else 1

    def refusal(self, message: str) -> BookletError:
        return BookletError([Problem(places.line(self.line_number), message)])

    def remark(self, message: str) -> None:
        self.geometry.remarks.append(Remark("hull.doubt", "warning", message))

    def line(self) -> str:
        if self.at == len(self.lines):
            raise self.refusal(msg("The file ends before its closing ****. Copy it again."))
        self.at += 1
        return self.lines[self.at - 1][1]

    def numbers(self, count: int) -> list[float]:
        cells = self.line().split(",")[:count]
        try:
            values = [float(cell) for cell in cells]
        except ValueError:
            values = []
        if len(values) < count or not all(abs(value) < 1e6 for value in values):
            raise self.refusal(
                msg("Numbers should stand here, {count} of them. Check the count given above it.", count=count)
            )
        return values

    def count(self, value: float, least: int) -> int:
        if not (value.is_integer() and least <= value <= 255):
            raise self.refusal(
                msg("A count from {least} to 255 should stand here. Check the count given before it.", least=least)
            )
        return int(value)

    def rest(self) -> Iterator[str]:
        """The optional lines before the next marker."""
        while self.at < len(self.lines) and not self.lines[self.at][1].startswith("*"):
            yield self.line()

    def read(self) -> Geometry:
        self.line()  # the title
        list(self.rest())
        records = {"*": self.shape, "**": self.component, "***": self.part, "*CRT": self.critical_point}
        while (marker := self.line()) != "****":
            if record := records.get(marker.upper()):
                record()
            else:
                self.remark(
                    msg(
                        "The record {marker} at line {line} is not known, and was not read.",
                        marker=marker[:20],
                        line=self.line_number,
                    )
                )
            list(self.rest())
        return self.geometry

    def shape(self) -> None:
        name, sections = self.line().upper(), Sections()
        for _ in range(self.count(self.numbers(1)[0], 2)):
            location, count = self.numbers(2)
            if sections and location <= sections[-1][0]:
                raise self.refusal(msg("This section is not aft of the one before. Check that one's count of points."))
            sections.append((location, np.array([self.numbers(2) for _ in range(self.count(count, 1))])))
        extra = list(self.rest())
        if any(line.upper().startswith("PROP") for line in extra):
            self.remark(
                msg("Shape {name} has a table of properties. It was calculated from its sections instead.", name=name)
            )
        elif len(extra) > 1 or (extra and extra[0].count(",") != 2):
            raise self.refusal(msg("The last section has more points than its count says. Correct the count."))
        self.shapes[name] = sections

    def component(self) -> None:
        name, [side], [factor], shift = self.line().upper(), self.numbers(1), self.numbers(1), self.numbers(3)
        if (sections := self.shapes.get(self.line().upper())) is None:
            raise self.refusal(msg("No shape of this name stands above."))
        if side not in (-1, 0, 1) or abs(factor) > 1:
            raise self.refusal(
                msg("Component {name} needs a side of −1, 0 or 1, and an effectiveness from −1 to 1.", name=name)
            )
        self.points += sum(len(outline) for _, outline in sections)
        if self.points > MOST_POINTS:
            raise self.refusal(msg("The components have over {limit:,} points, which is the limit.", limit=MOST_POINTS))
        if side == 0:
            sections = [(location, _closed_half(outline)) for location, outline in sections]
        shape = Shape.of(loft(sections), factor)
        self.compare_with_areas(name, Shape.of(shape.triangles).volume, sections)
        if side == 0:
            shape = Shape.joined([shape, shape.mirrored()])
        elif side < 0:
            shape = shape.mirrored()
        self.components[name] = placed = Shape((shape.triangles + shift) * TO_METRES, shape.factors)
        port = placed.bounds[0][1] + placed.bounds[1][1]
        if (name.endswith(".P") and port < 0) or (name.endswith(".S") and port > 0):
            self.remark(
                msg(
                    "Component {name} lies on the other side from what its name says. Check its side and shift.",
                    name=name,
                )
            )

    def compare_with_areas(self, name: str, volume: float, sections: Sections) -> None:
        """GHS takes areas to vary linearly between sections. A ruled surface differs where they are far apart."""
        areas = [(y @ np.roll(z, -1) - z @ np.roll(y, -1)) / 2 for y, z in (outline.T for _, outline in sections)]
        if (linear := float(np.trapezoid(areas, [location for location, _ in sections]))) <= 0:
            raise self.refusal(
                msg(
                    "The sections of {name} run clockwise or enclose nothing. List their points anticlockwise.",
                    name=name,
                )
            )
        if not math.isclose(volume, linear, rel_tol=0.01):
            self.remark(
                msg(
                    "The sections of {name} are far apart: ruled between them it holds {excess:+.1f} % against their "
                    "areas. Add sections.",
                    name=name,
                    excess=100 * (volume / linear - 1),
                )
            )

    def part(self) -> None:
        name, fluid, [kind] = self.line().partition("\\")[0].strip(), self.line(), self.numbers(1)
        if kind not in (DISPLACER, TANK, SAIL):
            raise self.refusal(msg("A part's type is 1 (displacer), 4 (tank) or 10 (windage)."))
        self.numbers(1), self.numbers(3)
        components = []
        for _ in range(self.count(self.numbers(1)[0], 1)):
            if (component := self.components.get(self.line().upper())) is None:
                raise self.refusal(msg("No component of this name stands above."))
            components.append(component)
        if kind == DISPLACER:
            self.geometry.displacers += components
        elif kind == TANK:
            self.geometry.tanks[name] = Shape.joined(components), fluid
        else:
            self.remark(msg("The windage part {name} was not read. Give the side view as the wind profile.", name=name))

    def critical_point(self) -> None:
        number, _, description = self.line().partition(",")
        name = description.strip() or f"Critical point {number}"
        name = f"{name} ({number})" if name in self.geometry.critical_points else name
        self.geometry.critical_points[name] = np.array(self.numbers(3)) * TO_METRES


def _closed_half(outline: NDArray[Any]) -> NDArray[Any]:
    """Half a section closes along the centreline. One that is already closed, a skeg say, needs no bridge to it."""
    if (outline[0] == outline[-1]).all():
        return outline
    return np.vstack([[0, outline[0, 1]], outline, [0, outline[-1, 1]]])
