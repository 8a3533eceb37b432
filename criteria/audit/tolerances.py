"""How far a yard's figure may stand from ours: TL 26 F.5, table 26.5."""

from dataclasses import dataclass

from criteria.messages import msg, typed

PROFILES = {"tl": msg("TL table 26.5"), "msc1461": typed("MSC.1/Circ.1461")}


@dataclass(frozen=True)
class Tolerance:
    share: float | None
    amount: float | None
    rounding: float
    """The last printed digit. No profile asks for more, or a lever near zero could never agree."""
    tabled: bool = True
    """False where table 26.5 has no such row and the figure is ours; a breach is then only a warning."""

    def allowed(self, base: float) -> dict[str, float]:
        both = [value for value in (self.share and self.share * abs(base), self.amount) if value is not None]
        return {"tl": max(*both, self.rounding), "msc1461": max(min(both), self.rounding)}


MASS = Tolerance(0.02, None, 0.1)
LONGITUDINAL = Tolerance(0.01, 0.5, 0.001)
VERTICAL = Tolerance(0.01, 0.05, 0.001)  # also draughts and GM
TRANSVERSE = Tolerance(0.005, 0.05, 0.001)  # the share is of the breadth
MOMENT = Tolerance(0.02, None, 0.1)  # to change trim, and of a free surface
SHIFTING_MOMENT = Tolerance(0.05, None, 0.1)
LEVEL = Tolerance(0.02, None, 0.01)
CROSS_CURVE = Tolerance(None, 0.05, 0.001)
TPC = Tolerance(0.02, None, 0.01, tabled=False)
LEVER = Tolerance(0.05, 0.05, 0.001)  # also the freeboard of an opening
AREA = Tolerance(0.05, 0.0012, 0.0001)
FLOODING_ANGLE = Tolerance(None, 2.0, 0.1)
EQUILIBRIUM_ANGLE = Tolerance(None, 1.0, 0.1)
DECK_EDGE_ANGLE = Tolerance(None, 2.0, 0.1, tabled=False)
WATERLINE_LENGTH = Tolerance(0.01, 0.5, 0.01, tabled=False)
PEAK_ANGLE = Tolerance(None, 5.0, 0.1, tabled=False)  # yards read it off levers 5° or 10° apart
AREA_RATIO = Tolerance(0.1, None, 0.01, tabled=False)  # two areas at 5 % each
WIND = Tolerance(0.02, None, 0.01, tabled=False)  # its area and its arm
ROLL_ANGLE = Tolerance(None, 1.0, 0.1, tabled=False)
