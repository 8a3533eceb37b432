"""A hull against her stated length, breadth and depth, and the placement that would fit where this one does not."""

import json
from collections.abc import Iterator
from itertools import product
from typing import Any, get_args

import numpy as np
from numpy.typing import NDArray

from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.hull import Axes, Placement
from criteria.booklet.shapes import Remark, Shape
from criteria.booklet.vessel import Vessel
from criteria.geometry.clip import section
from criteria.geometry.holes import extent
from criteria.messages import Message, msg, quantity, sentences

UNITS = {
    1.0: msg("It seems to be drawn in metres."),
    0.001: msg("It seems to be drawn in millimetres."),
    0.01: msg("It seems to be drawn in centimetres."),
    0.3048: msg("It seems to be drawn in feet."),
    0.0254: msg("It seems to be drawn in inches."),
    1 / 0.3048: msg("It seems to be drawn in metres where feet were expected."),
}


class Misfit(BookletError):
    """`placement` would fit, where one does."""

    def __init__(self, problems: list[Problem], placement: Placement | None = None) -> None:
        super().__init__(problems)
        self.placement = placement


def confirm_fit(drawn: NDArray[Any], placement: Placement, vessel: Vessel, mirror: bool) -> None:
    """`drawn` is the file's triangles. Raises BookletError where they cannot be this ship."""
    placed = placement.place(drawn)
    if not (fault := _fault(placed, vessel, mirror)):
        return
    cure = msg("Check that this is her hull, and her particulars.")
    if better := _proposal(drawn, vessel, mirror):
        better = better.model_copy(update={"stations": placement.stations})
        stated = json.dumps(better.model_dump(exclude_defaults=True))
        cure = sentences(
            *_diagnosis(better, placement),
            msg("This placement would fit, but check it against her lines: {placement}", placement=stated),
        )
    sizes = msg(
        "It spans {extent}, against Lpp {lpp:g} m, breadth {breadth:g} m and depth {depth:g} m.",
        extent=extent(placed.reshape(-1, 3)),
        lpp=vessel.lpp,
        breadth=vessel.breadth,
        depth=vessel.depth,
    )
    raise Misfit([Problem("hull", sentences(fault, sizes, cure))], better)


def doubts(hull: Shape, vessel: Vessel, to_her_deck: Shape | None = None) -> Iterator[Remark]:
    """Her breadth and depth are taken from `to_her_deck`, which has no house on it."""
    return (Remark("hull.doubt", "warning", message) for message in _doubts(hull, vessel, to_her_deck or hull))


def turned(hull: Shape, stated: Placement, depth: float = np.inf) -> Placement | None:
    """The placement that turns her where she lies, if she seems to be upside down or stern first."""
    (low, high), (x, y, z) = hull.bounds, stated.offset
    fields = {name: getattr(stated, name) for name in Placement.model_fields}
    if is_over := _is_over(hull, depth):
        fields["z_positive"], y, z = "up" if stated.z_positive == "down" else "down", -y, high[2] - z
    if is_reversed := _is_reversed(hull.triangles):
        fields["x_positive"], x, y = "forward" if stated.x_positive == "aft" else "aft", low[0] + high[0] - x, -y
    fields["offset"] = tuple(round(float(shift), 3) + 0.0 for shift in (x, y, z))
    return Placement(**fields) if is_over or is_reversed else None


def _is_over(hull: Shape, depth: float) -> bool:
    """Of a closed hull, where it is known which faces look up."""
    a, b, c = hull.triangles.transpose(1, 0, 2)
    normals = np.cross(b - a, c - a) * hull.factors[:, None]
    plan = normals[:, 2]
    areas = np.linalg.norm(normals, axis=1)
    is_sloping = (0.4 * areas < np.abs(plan)) & (np.abs(plan) < 0.97 * areas)  # steeper is tumblehome or flare
    heights = hull.triangles[:, :, 2]
    if -plan[heights.max(axis=1) < 1e-3].sum() > 0.3 * np.abs(plan).sum():
        # On a barge's flat bottom, what slopes above her depth is a trunk or a hatch cover.
        is_sloping &= heights.min(axis=1) < 0.97 * depth
    sloping = plan[is_sloping]
    up, down = sloping[sloping > 0].sum(), -sloping[sloping < 0].sum()
    return bool(up > 3 * down and up > 0.02 * np.abs(plan).sum())


def _doubts(hull: Shape, vessel: Vessel, to_her_deck: Shape) -> Iterator[Message]:
    (aft, _, keel), (forward, _, _) = hull.bounds
    if _is_over(hull, vessel.depth):
        yield msg(
            "The hull is broadest at the bottom and narrows upward, so she may lie upside down. "
            "If so, give the hull's z as positive down, with the offset that puts her keel on the baseline."
        )
    if _is_reversed(hull.triangles):
        yield msg(
            "The hull is blunt forward and fine aft, so she may lie stern first. "
            "If so, give the hull's x as positive aft, with an offset of about {offset} in x.",
            offset=quantity(aft + forward, "m", 2),
        )
    if len(middle := section(to_her_deck.triangles, 0, vessel.lpp / 2)):
        yield from _doubts_amidships(middle, vessel)
    if keel > 0.01 * vessel.depth:
        yield msg(
            "The keel lies {height} above the baseline. Check the hull's offset in z.", height=quantity(keel, "m", 2)
        )


def _doubts_amidships(middle: NDArray[Any], vessel: Vessel) -> Iterator[Message]:
    top = middle[:, :, 2].max()
    # A house that overhangs her side leaves a skin of its floor on her.
    shell = middle[middle[:, :, 2].min(axis=1) <= max(0.97 * min(top, vessel.depth), middle[:, :, 2].min())]
    breadth = 2 * np.abs(shell[:, :, 1]).max()
    if abs(breadth / vessel.breadth - 1) > 0.02 and not vessel.breadth < breadth < 1.15 * vessel.breadth:
        yield msg(
            "The hull is {found:.2f} m broad amidships, but the breadth is given as {stated:g} m.",
            found=breadth,
            stated=vessel.breadth,
        )
    if top < 0.97 * vessel.depth:
        yield msg(
            "The hull is {found:.2f} m deep amidships, but the depth is given as {stated:g} m.",
            found=top,
            stated=vessel.depth,
        )


def _size_fault(size: NDArray[Any], vessel: Vessel, mirror: bool, slack: float) -> str:
    length, breadth, height = size / [vessel.lpp, vessel.breadth, vessel.depth]
    if not 1 - slack / 2 <= length <= 1 + 2 * slack:
        return msg("The hull has the wrong length.")
    if not (mirror or any(1 - slack / 2 <= halves * breadth <= 1 + 2 * slack for halves in (1, 2))):
        return msg("The hull has the wrong breadth.")
    return "" if 1 - 1.5 * slack <= height <= 12 else msg("The hull has the wrong depth.")


def _fault(placed: NDArray[Any], vessel: Vessel, mirror: bool) -> str:
    low, high = Shape.of(placed).bounds
    if fault := _size_fault(high - low, vessel, mirror, 0.2):
        return fault
    if not (-0.25 <= low[0] / vessel.lpp <= 0.06 and 0.94 <= high[0] / vessel.lpp <= 1.25):
        return msg("The hull does not lie between the perpendiculars.")
    is_half = min(abs(low[1]), abs(high[1])) < 0.005 * vessel.breadth and high[1] - low[1] < 0.71 * vessel.breadth
    if not (
        mirror
        or is_half
        or (abs(low[1] + high[1]) < 0.2 * vessel.breadth < (high[1] - low[1]) - 0.7 * vessel.breadth + 1e-9)
    ):
        return msg("The hull does not lie about the centreline.")
    return msg("The hull does not stand on the baseline.") if abs(_bottom(placed)) > 0.15 * vessel.depth else ""


def _bottom(triangles: NDArray[Any]) -> float:
    """The height of the bottom's lowest broad part, so that a dome, a rudder or a fin keel does not count."""
    plan = np.abs(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])[:, 2])
    height = triangles[:, :, 2].min(axis=1)
    order = np.argsort(height)
    covered = np.cumsum(plan[order])
    broad = float(height[order][np.searchsorted(covered, 0.03 * covered[-1])])
    # A vee bottom has no broad part, and its keel is then the better guess.
    return min(broad, max(float(height.min()), 0.0))


def _is_reversed(triangles: NDArray[Any]) -> bool:
    """A stern is broader than a bow, the same short way in from the end."""
    (aft, _, _), (forward, _, _) = Shape.of(triangles).bounds
    ends = [section(triangles, 0, aft + share * (forward - aft)) for share in (0.015, 0.985)]
    stern, bow = (float(np.ptp(cut[:, :, 1])) if len(cut) else 0.0 for cut in ends)
    return bow > 2 * stern


def _seems_over(triangles: NDArray[Any]) -> bool:
    """A deck is flat, and so are the houses on it. A bottom slopes up towards her bilges and her ends."""
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    areas, plan = np.linalg.norm(normals, axis=1), normals[:, 2]
    middles = triangles.mean(axis=1)
    # The faces of an open mesh may look either way, so the top is told from the bottom by height.
    is_upper = middles[:, 2] > np.average(middles[:, 2], weights=areas)
    sloping = np.abs(plan) * (np.abs(plan) < 0.97 * areas)
    above, below = sloping[is_upper].sum(), sloping[~is_upper].sum()
    return bool(above > 2 * below and above > 0.02 * np.abs(plan).sum())


def _proposal(drawn: NDArray[Any], vessel: Vessel, mirror: bool) -> Placement | None:
    size = np.ptp(drawn.reshape(-1, 3), axis=0)
    sizes = {axes: size[["xyz".index(axis) for axis in axes]] for axes in get_args(Axes)}
    trials = [(axes, scale) for axes, scale in product(sizes, UNITS)]
    trials += [(axes, vessel.breadth / (sizes[axes][1] * halves)) for axes, halves in product(sizes, (1, 2))]
    fitting = [trial for trial in trials if not _size_fault(sizes[trial[0]] * trial[1], vessel, mirror, 0.1)]
    if not fitting:
        return None
    axes, scale = min(fitting, key=lambda trial: (_asymmetry(drawn, trial[0]) > 0.01, trial[1] not in UNITS))
    better = Placement(axes=axes, scale=float(f"{scale:.5g}"))
    if _seems_over(better.place(drawn)):
        better = better.model_copy(update={"z_positive": "down"})
    if _is_reversed(better.place(drawn)):
        better = better.model_copy(update={"x_positive": "aft"})
    placed = better.place(drawn)
    low, high = Shape.of(placed).bounds
    middle = section(placed, 0, (low[0] + high[0]) / 2)
    # A file's origin is most often at a perpendicular or amidships.
    centred = (vessel.lpp - low[0] - high[0]) / 2
    x = next((at for at in (0, vessel.lpp / 2, vessel.lpp) if abs(at - centred) < 0.04 * vessel.lpp), centred)
    y = -(low[1] + high[1]) / 2 if high[1] - low[1] > 0.75 * vessel.breadth else 0.0
    z = -(middle[:, :, 2].min() if len(middle) else low[2])
    return better.model_copy(update={"offset": tuple(round(float(shift), 3) + 0.0 for shift in (x, y, z))})


def _asymmetry(drawn: NDArray[Any], axes: str) -> float:
    """How far the surface's centre lies from the middle of the axis taken as athwartships."""
    across = drawn[:, :, "xyz".index(axes[1])]
    areas = np.linalg.norm(np.cross(drawn[:, 1] - drawn[:, 0], drawn[:, 2] - drawn[:, 0]), axis=1)
    return float(abs((np.average(across.mean(axis=1), weights=areas) - across.min()) / np.ptp(across) - 0.5))


def _diagnosis(better: Placement, stated: Placement) -> list[Message]:
    faults = []
    if not np.isclose(better.scale, stated.scale, rtol=0.02):
        in_unit = (words for scale, words in UNITS.items() if np.isclose(scale, better.scale, rtol=1e-3))
        faults.append(next(in_unit, msg("It seems to be drawn at 1:{scale:g}.", scale=better.scale)))
    if better.axes != stated.axes:
        faults.append(
            msg("It seems to have {along} along the ship and {up} up.", along=better.axes[0], up=better.axes[2])
        )
    if better.z_positive != stated.z_positive:
        faults.append(msg("It seems to lie upside down."))
    if better.x_positive != stated.x_positive:
        faults.append(msg("It seems to lie stern first."))
    if better.offset[2] > 0.01 and not np.isclose(better.offset[2], stated.offset[2], rtol=0.1):
        faults.append(msg("It seems to have its zero of height above the keel, perhaps at the waterline."))
    return faults or [msg("It seems to have its origin elsewhere.")]
