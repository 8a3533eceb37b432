"""One loading condition as it comes back."""

from typing import Literal

from criteria.result.base import Phrase, Reported, Step, Text, Worded
from criteria.result.criterion import Criterion, Curve, Side, Verdict, worst
from criteria.result.damage import DamageResult
from criteria.result.waves import WaveMode, WaveStudy

Basis = Literal["hull", "tables", "declared"]


class LoadItem(Worded):
    name: Text
    kind: Literal["lightship", "weight", "tank", "allowance", "total"]
    mass: float
    lcg: float
    tcg: float
    vcg: float
    fsm: float = 0.0
    percent: float | None = None


class Draught(Worded):
    name: Text
    x: float
    draught: float


class Clearance(Worded):
    """An opening, or the deck edge, above the water."""

    name: Text
    kind: str
    freeboard: float
    """As she lies, with any list."""
    starboard: float | None = None
    """The heel to that side at which it dips."""
    port: float | None = None


class Comparison(Worded):
    """One of the yard's figures beside ours."""

    quantity: str
    label: Phrase
    unit: str
    declared: float
    calculated: float
    tolerance: dict[str, float]
    """The deviation allowed, by tolerance profile."""
    tabled: bool = True
    """False where TL table 26.5 has no such row, and the tolerance is the portal's own."""
    agrees: bool

    @property
    def deviation(self) -> float:
        return self.declared - self.calculated

    @property
    def share_used(self) -> float:
        """Of the wider tolerance."""
        return abs(self.deviation) / self.tolerance["tl"]


class ConditionResult(Reported):
    name: str
    basis: Basis
    displacement: float | None = None
    lcg: float | None = None
    tcg: float | None = None
    vcg: float | None = None
    """Solid."""
    free_surface_correction: float | None = None
    draught: float | None = None
    trim: float | None = None
    heel: float | None = None
    gm: float | None = None
    """Corrected for free surface."""
    lwl: float | None = None
    hydrostatics: dict[str, float] = {}
    """Upright: those of lcb, tcb, vcb, lcf, mct, tpc, kmt, gm_solid and gml that could be found."""
    downflooding_angle: float | None = None
    downflooding_opening: str | None = None
    deck_edge_angle: float | None = None
    draughts: list[Draught] = []
    """At the perpendiculars, then at the booklet's marks as she lies."""
    clearances: list[Clearance] = []
    side: Side = "starboard"
    """The side that `gz` runs towards."""
    gz: Curve | None = None
    gz_draught: list[float] = []
    """From the hull: on the centreline at each of the angles of `gz`, up to 80°."""
    gz_trim: list[float] = []
    gz_windward: Curve | None = None
    """The same curve continued to the other side, at negative angles."""
    declared_gz: Curve | None = None
    loading: list[LoadItem] = []
    steps: list[Step] = []
    criteria: list[Criterion] = []
    comparisons: list[Comparison] = []
    damage: list[DamageResult] = []
    """Worst first."""
    wave_modes: list[WaveMode] = []
    wave_study: WaveStudy | None = None

    @property
    def status(self) -> Verdict:
        return worst(criterion.status for criterion in self.criteria if criterion.mandatory)
