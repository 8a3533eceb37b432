"""A drawing to scale, as SVG, on which no label covers another. A page and a PDF show the same one."""

import html
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from vessels.plots.style import GREY, INK

Point = tuple[float, float]
WIDTH = 900
LETTER = 0.6  # of the font's size: the width of a wide letter


class Room(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def about(cls, centre: Point, width: float, height: float) -> "Room":
        return cls(centre[0] - width / 2, centre[1] - height / 2, centre[0] + width / 2, centre[1] + height / 2)

    def meets(self, other: "Room") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


@dataclass(frozen=True)
class View:
    """From metres to the drawing, whose y runs down."""

    scale: float
    origin: Point

    def at(self, across: float, up: float) -> Point:
        return self.origin[0] + self.scale * across, self.origin[1] - self.scale * up

    def all(self, points: Iterable[Point]) -> list[Point]:
        return [self.at(*point) for point in points]


def element(tag: str, content: str = "", about: str = "", **attributes: Any) -> str:
    """`content` is markup. `about` is plain text, shown under the pointer."""
    written = " ".join(f'{name.replace("_", "-")}="{html.escape(str(value))}"' for name, value in attributes.items())
    title = f"<title>{_plain(about)}</title>" if about else ""
    return f"<{tag} {written}>{title}{content}</{tag}>"


def _plain(words: str) -> str:
    """XML cannot hold control characters, even escaped."""
    return html.escape("".join(letter if letter.isprintable() else " " for letter in words))


def width_of(words: str, size: float) -> float:
    return LETTER * size * len(words) + 2


class Canvas:
    def __init__(self, enlarged: float = 1.0) -> None:
        """A narrow font may be `enlarged`, and still fit the room that is kept for a wide one."""
        self.enlarged = enlarged
        self.shapes: list[str] = []
        self.labels: list[str] = []
        self.taken: list[Room] = []

    def line(self, points: Sequence[Point], about: str = "", closed: bool = False, **style: Any) -> None:
        if points:
            path = "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points) + ("Z" if closed else "")
            self.shapes.append(element("path", about=about, d=path, **{"fill": "none", "stroke": INK} | style))

    def ring(self, points: Sequence[Point], about: str = "", **style: Any) -> None:
        self.line(points, about, closed=True, **style)

    def dot(self, centre: Point, radius: float, about: str = "", **style: Any) -> None:
        x, y = centre
        self.shapes.append(element("circle", about=about, cx=f"{x:.1f}", cy=f"{y:.1f}", r=radius, **style))
        self.taken.append(Room.about(centre, 2 * radius, 2 * radius))

    def words(self, words: str, start: Point, size: float = 11, **style: Any) -> float:
        """From the left, in a place that is kept free for them. Returns where they end."""
        width = width_of(words, size)
        self.taken.append(Room.about((start[0] + width / 2, start[1]), width, size))
        self._write(words, start, size, **style)
        return start[0] + width

    def label(self, words: str, point: Point, within: Room, size: float = 10, rings: int = 5, **style: Any) -> bool:
        """In the nearest free place, with a leader if that is far. Where there is none, it is left out."""
        for centre in _places_about(point, width_of(words, size), size, rings):
            room = Room.about(centre, width_of(words, size), size + 1)
            inside = within.left <= room.left and room.right <= within.right
            inside = inside and within.top <= room.top and room.bottom <= within.bottom
            if inside and not any(room.meets(other) for other in self.taken):
                nearest = (min(max(point[0], room.left), room.right), min(max(point[1], room.top), room.bottom))
                if math.dist(point, nearest) > 5:
                    self.line([point, nearest], stroke=GREY, stroke_width=0.5)
                self.taken.append(room)
                if "fill" not in style:  # one in ink may lie among the lines of several tanks
                    self._back(room)
                self._write(words, centre, size, text_anchor="middle", **style)
                return True
        return False

    def _back(self, room: Room) -> None:
        corner = {"x": f"{room.left:.1f}", "y": f"{room.top:.1f}"}
        size = {"width": f"{room.right - room.left:.1f}", "height": f"{room.bottom - room.top:.1f}"}
        style: dict[str, Any] = {"fill": "#fff", "fill_opacity": 0.7, "pointer_events": "none"}
        self.labels.append(element("rect", rx=2, **corner, **size, **style))

    def _write(self, words: str, point: Point, size: float, **style: Any) -> None:
        size = round(size * self.enlarged, 1)
        place: dict[str, Any] = {"x": f"{point[0]:.1f}", "y": f"{point[1] + 0.35 * size:.1f}", "font_size": size}
        self.labels.append(element("text", _plain(words), **place | {"fill": INK, "pointer_events": "none"} | style))

    def svg(self, height: float, font: str) -> str:
        frame = {"xmlns": "http://www.w3.org/2000/svg", "viewBox": f"0 0 {WIDTH} {height:.0f}", "font_family": font}
        return element("svg", "".join([*self.shapes, *self.labels]), **frame)


def _places_about(point: Point, width: float, height: float, rings: int) -> Iterator[Point]:
    yield point
    for ring in range(1, rings + 1):
        for across, down in ((1, 0), (0, -1), (-1, 0), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)):
            reach = (ring - 1) * (height + 2) + 5
            yield point[0] + across * (reach + width / 2), point[1] + down * (reach + height / 2 + 1)
