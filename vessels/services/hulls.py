"""A yard's changes to a draft's hull: what is enclosed, her plating, and where the drawing lies."""

from collections.abc import Collection
from typing import Any

import numpy as np

from criteria.booklet.conventions import Conventions
from criteria.booklet.hull import Placement
from criteria.booklet.shapes import Part
from criteria.messages import msg
from criteria.phrases import listing
from criteria.readers.fit import Misfit
from vessels import workflow
from vessels.models import Revision, User
from vessels.refusals import Conflict
from vessels.services import revisions, ships


def state_parts(
    user: User, draft: Revision, seen: str, enclosed: Collection[int], shell_thickness: float, allowance: float
) -> None:
    """`enclosed` are places in the list of her parts; all the others are open. `seen` is the booklet's hash then."""
    workflow.require("edit", user, draft)
    ship = ships.ship_of(draft)
    parts = ship.stated.shapes.buoyancy.parts if ship.stated.shapes.buoyancy else []
    conventions = Conventions.model_validate(draft.data.get("conventions", {}))
    stated = [
        {"name": str(part.name), "box": _box(part, conventions, ship.stated.vessel.lpp), "enclosed": place in enclosed}
        for place, part in enumerate(parts)
    ]
    names = listing((part.name for place, part in enumerate(parts) if place in enclosed), 30)
    detail = msg("Stated her plating, and what is enclosed: {parts}.", parts=names or msg("none"))
    fields = {"parts": stated, "shell_thickness": shell_thickness, "appendage_allowance": allowance}
    revisions.change_hull(user, draft, seen, fields, detail)


def proposal(revision: Revision) -> Placement | None:
    try:
        return ships.ship_of(revision).stated.shapes.proposal
    except Conflict as refusal:
        return refusal.__cause__.placement if isinstance(refusal.__cause__, Misfit) else None


def accept_placement(user: User, draft: Revision, seen: str) -> None:
    workflow.require("edit", user, draft)
    if (placement := proposal(draft)) is None:
        raise Conflict(msg("No other placement is proposed for this hull."))
    revisions.change_hull(user, draft, seen, placement.model_dump(mode="json"), msg("Accepted the proposed placement."))


def _box(part: Part, conventions: Conventions, lpp: float) -> dict[str, Any]:
    """In the booklet's own axes."""
    zero, one = (conventions.to_standard({"x": at, "y": at}, lpp) for at in (0.0, 1.0))
    origin, way = [zero["x"], 0, 0], [one["x"] - zero["x"], one["y"], 1]
    limits = np.sort((np.array(part.shape.bounds) - origin) * way, axis=0).round(2) + np.array([[-0.01], [0.01]])
    return dict(zip("xyz", limits.round(2).T.tolist(), strict=True))
