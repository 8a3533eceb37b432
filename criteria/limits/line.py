"""The booklet's own limit line, read as a master would read it."""

from collections.abc import Sequence

import numpy as np

from criteria.booklet.limit_curves import DeclaredLimit

ROUNDING = 0.01  # m


def allowed_by_line(line: Sequence[DeclaredLimit], draught: float, trim: float, kmt: float | None) -> float | None:
    """The fluid KG, straight between its points at this trim: in KG or in GM, as it is stated. None beyond its ends."""
    points = sorted((point for point in line if point.trim == trim), key=lambda point: point.draught)
    below = [point for point in points if point.draught <= draught + 1e-9]
    above = [point for point in points if point.draught >= draught - 1e-9]
    if not (below and above):
        return None
    ends = below[-1], above[0]
    if kmt is None and any(end.kg is None for end in ends):
        return None
    heights = [end.kg or (kmt or 0.0) - (end.gm or 0.0) for end in ends]
    return float(np.interp(draught, [end.draught for end in ends], heights))
