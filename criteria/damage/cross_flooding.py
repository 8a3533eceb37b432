"""The time that the sea takes to cross through a duct, by MSC.362(92)."""

import math

import numpy as np

from criteria.booklet.base import GRAVITY
from criteria.booklet.damage import CrossFlooding
from criteria.damage.flooding import Flooding
from criteria.damage.settle import heights_over
from criteria.stability.damaged import Crossing, Stage

AT_ONCE = 60.0  # s
AIR = 1.222e-3  # t/m³


def effective_section(duct: CrossFlooding, sea: float) -> float:
    friction = duct.friction
    if duct.air_pipe_area is not None and duct.air_pipe_area < 0.1 * duct.area:
        friction += duct.air_pipe_friction * AIR / sea * (duct.area / duct.air_pipe_area) ** 2
    return duct.area / math.sqrt(friction + 1)


def seconds(volume: float, section: float, first_head: float, last_head: float) -> float:
    """The head falls in step with the water that has crossed."""
    return 2 * volume / (section * math.sqrt(2 * GRAVITY) * (math.sqrt(first_head) + math.sqrt(last_head)))


def running(flooding: Flooding, stage: Stage) -> dict[str, list[tuple[CrossFlooding, float]]]:
    """By the dry space that they lead to: the ducts that are under water, each with its head. Valves open last."""
    found: dict[str, list[tuple[CrossFlooding, float]]] = {}
    for duct in flooding.layout.damage.cross_flooding:
        if len(dry := [name for name in duct.spaces if name not in stage.spaces]) == 1:
            head = -float(heights_over(stage, flooding.layout.vessel.lpp, np.array([duct.x, duct.y, duct.z])))
            if head > 1e-3:
                found.setdefault(dry[0], []).append((duct, head))
    always_open = {name: [each for each in ducts if not each[0].valved] for name, ducts in found.items()}
    return {name: ducts for name, ducts in always_open.items() if ducts} or found


def crossing(flooding: Flooding, name: str, ducts: list[tuple[CrossFlooding, float]], after: Stage) -> Crossing:
    corners = flooding.space(name).shape.triangles.reshape(-1, 3)
    volume, first = flooding.water_in(name, after), min(head for _, head in ducts)
    last = min(max(-float(heights_over(after, flooding.layout.vessel.lpp, corners).max()), 0.0), first)
    section = sum(effective_section(duct, flooding.sea) for duct, _ in ducts)
    return Crossing(name, volume, section, first, last, seconds(volume, section, first, last))
