"""The frame table, by which a frame number may be typed for x."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any

import numpy as np
from pydantic import AfterValidator, Field

from criteria.booklet.base import Number, Stated
from criteria.booklet.conventions import NAMED_VALUES, X_FIELDS
from criteria.booklet.errors import BookletError, Location, Problem, place_of, refuse_if_too_many
from criteria.messages import msg

FIGURE = r"[0-9]{1,6}(?:[.,][0-9]{1,6})?"
AT_FRAME = re.compile(rf"(?:#|fr\.?) *(-?{FIGURE})(?: *([+-]) *({FIGURE}))?", re.IGNORECASE)
POINT_LISTS = ("wind_profile", "deck_edge", "margin_line")


class Frame(Stated):
    frame: Number
    x: Number


def _in_order(frames: list[Frame]) -> list[Frame]:
    steps = [(b.frame - a.frame) * (b.x - a.x) for a, b in pairwise(sorted(frames, key=lambda each: each.frame))]
    if len(frames) == 1:
        raise ValueError(msg("Give the first frame and the last, and each at which the spacing changes."))
    if not (all(step > 0 for step in steps) or all(step < 0 for step in steps)):
        raise ValueError(msg("The frames do not follow one another along the ship. Check each number and its x."))
    return frames


Frames = Annotated[list[Frame], Field(max_length=2_000), AfterValidator(_in_order)]


class _Framed(Stated):
    frames: Frames


def frames_of(stated: dict[str, Any]) -> list[Frame]:
    """From booklet data. Raises BookletError."""
    return _Framed.from_data({"frames": stated.get("frames", [])}).frames


def x_at(typed: str, frames: Sequence[Frame]) -> float:
    """`#24+0.3` is 0.3 m from frame 24 towards frame 25. The spacing is even between the frames that are listed."""
    match = AT_FRAME.fullmatch(typed.strip())
    assert match
    if not frames:
        raise ValueError(msg("The booklet has no frame table. Add one, or give this in metres."))
    numbers, xs = zip(*sorted((each.frame, each.x) for each in frames), strict=True)
    number, beyond = float(match[1].replace(",", ".")), float((match[3] or "0").replace(",", "."))
    if not numbers[0] <= number <= numbers[-1]:
        raise ValueError(
            msg(
                "The frame table runs from {first:g} to {last:g}. Extend it, or give this in metres.",
                first=numbers[0],
                last=numbers[-1],
            )
        )
    towards = (1 if xs[-1] > xs[0] else -1) * (-1 if match[2] == "-" else 1)
    return round(float(np.interp(number, numbers, xs)) + towards * beyond, 6)


def frame_at(x: float, frames: Sequence[Frame]) -> float | None:
    """None outside the table."""
    if not frames:
        return None
    xs, numbers = zip(*sorted((each.x, each.frame) for each in frames), strict=True)
    return float(np.interp(x, xs, numbers)) if xs[0] <= x <= xs[-1] else None


def in_metres(stated: Any, frames: Sequence[Frame]) -> Any:
    """Booklet data with metres for each x that is typed as a frame. Raises BookletError."""
    problems = []

    def convert(node: Any, at: Location) -> Any:
        if len(at) > 8:  # deeper than any field, so it will be refused
            return node
        if isinstance(node, dict):
            return {key: value if key in NAMED_VALUES else convert(value, (*at, key)) for key, value in node.items()}
        if isinstance(node, list):
            return [convert(item, (*at, index)) for index, item in enumerate(node)]
        if isinstance(node, str) and AT_FRAME.fullmatch(node.strip()) and _is_an_x(at):
            try:
                return x_at(node, frames)
            except ValueError as error:
                problems.append(Problem(place_of(at), str(error)))
                refuse_if_too_many(problems)
        return node

    converted = convert(stated, ())
    if problems:
        raise BookletError(problems)
    return converted


def _is_an_x(at: Location) -> bool:
    name = next((part for part in reversed(at) if isinstance(part, str)), "")
    return name in X_FIELDS or (name in POINT_LISTS and at[-1] == 0)
