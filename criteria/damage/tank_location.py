"""How far each cargo tank lies from her shell."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from criteria.damage.survey import OUTWARD
from criteria.geometry import outline
from criteria.geometry.tree import Array
from criteria.rules.damage.tank_location import Placed

if TYPE_CHECKING:
    from criteria.damage.layout import Layout


def placed(layout: "Layout") -> Iterator[Placed]:
    survey = layout.survey
    inboard = np.minimum(*(survey.inboard(side) for side in OUTWARD))
    for place, name in enumerate(layout.names):
        if layout.kind(name) != "liquid_cargo":
            continue
        solid, (aft, forward) = layout.arrangement.space(name), survey.ends[place]
        stations = np.linspace(aft + 1e-3, forward - 1e-3, 9)
        shell = dict(outline.sections(survey.hull, stations))
        apart = [
            _apart(cut, shell[x], survey.draught) for x, cut in outline.sections(solid.shape, stations) if x in shell
        ]
        side = float(inboard[survey.across.space == place].min(initial=np.inf))
        yield Placed(name, side, float(solid.low[2]), min(apart, default=0.0), solid.volume)


def _apart(tank: Array, hull: Array, draught: float) -> float:
    """The least distance between two sections. Her deck is no part of the shell."""
    start, along = hull[:, 0, 1:], hull[:, 1, 1:] - hull[:, 0, 1:]
    is_shell = (np.abs(along[:, 1]) > 0.3 * np.abs(along[:, 0])) | (start[:, 1] < draught)
    start, along = start[is_shell], along[is_shell]
    towards = tank.reshape(-1, 1, 3)[:, :, 1:] - start
    share = ((towards * along).sum(axis=2) / np.maximum((along * along).sum(axis=1), 1e-12)).clip(0, 1)
    return float(np.linalg.norm(towards - share[:, :, None] * along, axis=2).min(initial=np.inf))
