"""A loading condition in profile and in plan. Tanks and weights carry their numbers in the table of weights."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from criteria.facts.wind import stow_of
from criteria.messages import msg, quantity
from criteria.result.condition import ConditionResult, LoadItem
from criteria.stability.outlines import Outline, Outlines, Ring
from vessels.plots.canvas import WIDTH, Canvas, Point, Room, View, width_of
from vessels.plots.style import AMBER, BLUE, GREY, INK, RED
from vessels.text import formatting
from vessels.text.language import say

MARGIN, TALLEST = 46, 190
LOW_TANKS = 0.3  # of her depth: those that end below it have a plan of their own, so that none hides another
LIQUID_COLOURS = {"ballast": "#009e73", "fuel": "#d55e00", "fresh_water": "#56b4e9", "lubricating_oil": "#c9a800"}
LIQUID_COLOURS |= {"liquid_cargo": "#cc79a7", "other_liquid": "#8a8f98"}
HULL: dict[str, Any] = {"fill": "#f1f4f6", "stroke_width": 1.3}
WIND: dict[str, Any] = {"stroke": GREY, "stroke_dasharray": "2 3", "stroke_width": 1.2}
SEA: dict[str, Any] = {"stroke": BLUE, "stroke_width": 1.4}
WEIGHT = {"fill": INK, "stroke": "#fff"}
UNPROTECTED = {"fill": "#fff", "stroke": RED, "stroke_width": 1.6}
WEATHERTIGHT = {"fill": AMBER, "stroke": AMBER}


def numbered(condition: ConditionResult) -> list[tuple[int, LoadItem]]:
    return list(enumerate(condition.loading, 1))


def notes(outlines: Outlines) -> Iterator[str]:
    """What the drawing only estimates."""
    if outlines.hull.is_estimated:
        yield _("There is no hull, so her outline is drawn from her particulars.")
    if any(tank.is_estimated for tank in outlines.tanks.values()):
        yield _("A dashed tank is a box of its volume, centre and free surface, and not its true shape.")


def svg(
    outlines: Outlines, condition: ConditionResult, font: str = "system-ui, sans-serif", enlarged: float = 1.0
) -> str:
    drawing = _Drawing(outlines, condition, Canvas(enlarged))
    down = drawing.profile()
    for title, names in _tank_plans(outlines):
        down = drawing.plan(title, names, down)
    return drawing.canvas.svg(drawing.legend(down), font)


def _tank_plans(outlines: Outlines) -> list[tuple[str, list[str]]]:
    top = LOW_TANKS * outlines.ship.booklet.vessel.depth
    low = [name for name, tank in outlines.tanks.items() if tank.heights[1] <= top]
    high = [name for name in outlines.tanks if name not in low]
    if low and high:
        return [(_("Upper tanks and weights"), high), (_("Bottom tanks"), low)]
    return [(_("Tank plan") if outlines.tanks else _("Plan"), low + high)]


def _dashes(outline: Outline) -> dict[str, Any]:
    return {"stroke_dasharray": "5 2"} if outline.is_estimated else {}


def _middle(points: list[Point]) -> Point:
    (left, top), (right, bottom) = np.min(points, axis=0), np.max(points, axis=0)
    return (left + right) / 2, (top + bottom) / 2


def _about(number: int, item: LoadItem) -> str:
    amounts = [formatting.quantity(item.mass, "t")]
    if item.percent is not None:
        amounts.append(formatting.quantity(item.percent, "%"))
    return f"{number}. {formatting.item_name(item)}: {'; '.join(amounts)}"


class _Drawing:
    def __init__(self, outlines: Outlines, condition: ConditionResult, canvas: Canvas) -> None:
        self.outlines, self.condition, self.canvas = outlines, condition, canvas
        self.booklet = booklet = outlines.ship.booklet
        items = [(number, item) for number, item in numbered(condition) if item.mass]
        self.filled = {item.name: (n, item) for n, item in items if item.kind == "tank" and item.name in outlines.tanks}
        self.weights = [(number, item) for number, item in items if item.kind in ("weight", "allowance")]
        self.has_weights_drawn = False
        self.stated = next((each for each in booklet.conditions if each.name == condition.name), None)
        own = self.stated.wind_profile if self.stated else None
        self.sails: list[Ring] = [list(each) for each in (stow_of(self.stated) if self.stated else ())]
        self.wind = self._wind_centre()
        if self.wind is None and (profile := own or booklet.wind_profile):
            self.sails.append(profile)
        self.legend_keys: dict[str, Callable[[Point], None]] = {}
        self._fit()

    def _wind_centre(self) -> tuple[float, float] | None:
        """Its area and height, where the booklet gives those and no profile."""
        if self.stated and self.stated.wind:
            return self.stated.wind.area, self.stated.wind.height
        has_profile = self.booklet.wind_profile or (self.stated and self.stated.wind_profile)
        if has_profile or not self.booklet.wind_areas or self.condition.draught is None:
            return None
        draughts, areas, heights = np.array(sorted((r.draught, r.area, r.height) for r in self.booklet.wind_areas)).T
        if not draughts[0] <= (draught := self.condition.draught) <= draughts[-1]:
            return None
        return float(np.interp(draught, draughts, areas)), float(np.interp(draught, draughts, heights))

    def _fit(self) -> None:
        """One scale for every view, with room for all that is drawn: a weight far outside her must be seen."""
        shapes, vessel = [self.outlines.hull, *self.outlines.tanks.values()], self.booklet.vessel
        points = [(item.lcg, item.tcg, item.vcg) for _n, item in self.weights]
        points += [opening.point for opening in self.booklet.openings]
        points += [(x, 0, z) for ring in (*(shape.profile for shape in shapes), *self.sails) for x, z in ring]
        points += [(x, y, 0) for shape in shapes for x, y in shape.plan]
        points += [(0, 0, self.wind[1] if self.wind else 0), (vessel.lpp, 0, self.condition.vcg or 0)]
        self.low, self.high = np.min(points, axis=0), np.max(points, axis=0)
        length, breadth, height = self.high - self.low
        self.scale = min((WIDTH - 2 * MARGIN) / length, TALLEST / max(breadth, height))

    def _view(self, title: str, down: float, axis: int) -> tuple[View, Room]:
        self.canvas.words(title, (2, down + 8), 12, font_weight="bold")
        left = WIDTH / 2 - self.scale * (self.low[0] + self.high[0]) / 2
        view = View(self.scale, (left, down + 32 + self.scale * self.high[axis]))
        return view, Room(0, down + 16, WIDTH, view.at(0, self.low[axis])[1] + 16)

    def _in_legend(self, words: str, draw: Callable[[Point], None]) -> None:
        self.legend_keys.setdefault(words, draw)

    def _line_in_legend(self, words: str, style: dict[str, Any]) -> None:
        self._in_legend(words, lambda at: self.canvas.line([(at[0] - 8, at[1]), (at[0] + 8, at[1])], **style))

    def _dot(self, words: str, point: Point, about: str, style: dict[str, Any]) -> None:
        self.canvas.dot(point, 3, about, **style)
        self._in_legend(words, lambda at: self.canvas.dot(at, 3, **style))

    def _liquid(self, name: str, points: list[Point], opacity: float) -> None:
        kind = self.outlines.ship.spaces[name].kind
        style = {"fill": LIQUID_COLOURS.get(kind, GREY), "stroke": "none"}
        self.canvas.ring(points, _about(*self.filled[name]), fill_opacity=opacity, **style)

        def key(at: Point) -> None:
            corners = [(at[0] + x, at[1] + y) for x, y in ((-7, -4), (7, -4), (7, 4), (-7, 4))]
            self.canvas.ring(corners, fill_opacity=0.5, **style)

        self._in_legend(say(msg(formatting.type_name(kind))), key)

    def _marks(self, view: View, room: Room, axis: int) -> None:
        """Every dot is drawn before any label, so that the labels keep clear of them."""
        for opening in self.booklet.openings:
            point = view.at(opening.x, opening.point[axis])
            if opening.kind == "unprotected":
                self._dot(_("Unprotected opening"), point, opening.name, UNPROTECTED)
            else:
                self._dot(_("Weathertight opening"), point, opening.name, WEATHERTIGHT)
        places = [view.at(item.lcg, (item.lcg, item.tcg, item.vcg)[axis]) for _n, item in self.weights]
        for point, (number, item) in zip(places, self.weights, strict=True):
            self._dot(_("Weight"), point, _about(number, item), WEIGHT)
        x, up = self.condition.lcg, self.condition.vcg if axis == 2 else self.condition.tcg
        if x is not None and up is not None:
            self.canvas.dot(view.at(x, up), 4.5, _("Centre of gravity"), fill="#fff", stroke=INK, stroke_width=2)
            self.canvas.label("G", view.at(x, up), room, 12, font_weight="bold")
        for point, (number, _item) in zip(places, self.weights, strict=True):
            self.canvas.label(str(number), point, room)

    def profile(self) -> float:
        view, room = self._view(_("Profile"), 0, 2)
        hull = self.outlines.hull
        self.canvas.ring(view.all(hull.profile), **HULL | _dashes(hull))
        for name, tank in self.outlines.tanks.items():
            if name in self.filled:
                self._liquid(name, view.all(self.outlines.liquid(name, self.filled[name][1].percent or 0.0)), 0.4)
            self.canvas.ring(view.all(tank.profile), stroke=GREY, stroke_width=0.5, **_dashes(tank))
        self._waterline(view, room)
        self._wind(view)
        self._marks(view, room, 2)
        return self._ruler(view, room.bottom)

    def _waterline(self, view: View, room: Room) -> None:
        draught, trim, lpp = self.condition.draught, self.condition.trim or 0.0, self.booklet.vessel.lpp
        if draught is None:
            return
        reach = (MARGIN - 4) / self.scale
        ends = [view.at(x, draught + trim * (0.5 - x / lpp)) for x in (self.low[0] - reach, self.high[0] + reach)]
        self.canvas.line(ends, _("Waterline"), **SEA)
        self._line_in_legend(_("Waterline"), SEA)
        for (x, y), inward, at_perpendicular in zip(ends, (18, -18), (trim / 2, -trim / 2), strict=True):
            words = formatting.figure(draught + at_perpendicular, "s") + " m"
            self.canvas.label(words, (x + inward, y - 8), room, 10, fill=BLUE)

    def _wind(self, view: View) -> None:
        for sail in self.sails:
            self.canvas.ring(view.all(sail), **WIND)
            self._line_in_legend(_("Wind profile"), WIND)
        if self.wind:
            area, height = self.wind
            self.canvas.line([view.at(0, height), view.at(self.booklet.vessel.lpp, height)], **WIND)
            self._line_in_legend(say(msg("Centre of the wind area of {area}", area=quantity(area, "m²"))), WIND)

    def _ruler(self, view: View, down: float) -> float:
        lpp = self.booklet.vessel.lpp
        room = Room(0, down, WIDTH, down + 20)
        step = next((step for step in (1, 2, 5, 10, 20, 50) if step * self.scale >= 50), lpp)
        self.canvas.line([(view.at(x, 0)[0], down) for x in (0, lpp)], stroke=GREY, stroke_width=0.6)
        ticks = [(0, _("AP")), (lpp, _("FP")), *((x, f"{x:g} m") for x in np.arange(step, lpp, step))]
        for x, words in ticks:
            across = view.at(x, 0)[0]
            if self.canvas.label(words, (across, down + 11), room, rings=0, fill=GREY):
                self.canvas.line([(across, down - 3), (across, down + 3)], stroke=GREY, stroke_width=0.6)
        return room.bottom + 8

    def plan(self, title: str, names: list[str], down: float) -> float:
        side = _("port side up")
        view, room = self._view(f"{title} ({side})", down, 1)
        hull = self.outlines.hull
        self.canvas.ring(view.all(hull.plan), **HULL | _dashes(hull))
        rings = {name: view.all(self.outlines.tanks[name].plan) for name in names}
        for name, ring in rings.items():
            empty = {"stroke": GREY, "stroke_width": 0.6, "fill": "#fff", "fill_opacity": 0.0}
            self.canvas.ring(ring, name, **empty | _dashes(self.outlines.tanks[name]))
        filled = [name for name in names if name in self.filled]
        for name in filled:
            self._liquid(name, rings[name], 0.15 + 0.004 * min(self.filled[name][1].percent or 0.0, 100))
        if not self.has_weights_drawn:
            self._marks(view, room, 1)
            self.has_weights_drawn = True
        for name in filled:
            self._tank_label(*self.filled[name], rings[name], room)
        return room.bottom

    def _tank_label(self, number: int, item: LoadItem, ring: list[Point], room: Room) -> None:
        """With its filling where the tank has room for that."""
        (left, _top), (right, _bottom) = np.min(ring, axis=0), np.max(ring, axis=0)
        whole, inside = f"{number}: {item.percent or 0:.0f} %", room._replace(left=left, right=right)
        if not self.canvas.label(whole, _middle(ring), inside, rings=1):
            self.canvas.label(str(number), _middle(ring), room)

    def legend(self, down: float) -> float:
        across, down = 2.0, down + 12
        for words, draw in self.legend_keys.items():
            if across + 22 + width_of(words, 11) > WIDTH:
                across, down = 2.0, down + 16
            draw((across + 8, down))
            across = self.canvas.words(words, (across + 20, down)) + 4
        return down + 10
