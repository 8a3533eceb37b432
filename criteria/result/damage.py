"""The damage cases and the subdivision index, as they come back."""

from typing import Literal

from criteria.result.base import Phrase, Reported, Text, Worded
from criteria.result.criterion import WORST_FIRST, Criterion, Curve, Side, Status, Verdict, worst

Outcome = Literal["floats", "sinks", "capsizes"]


class DamageResult(Worded):
    """One case in one condition. To keep a result small, a generated case has no curve and only its worst criterion."""

    name: Text
    spaces: list[str] = []
    origin: Literal["yard", "generated"] = "yard"
    rule_sets: list[str] = []
    spread_to: list[str] = []
    """The further spaces that flood, through openings and ducts."""
    outcome: Outcome | None = None
    """Null, with a reason, where the case could not be calculated."""
    status: Status
    reason: Phrase | None = None
    heel: float | None = None
    draught: float | None = None
    """On the centreline as she lies, like `trim`."""
    trim: float | None = None
    side: Side | None = None
    """The side that `gz` runs towards."""
    gz: Curve | None = None
    criteria: list[Criterion] = []

    @property
    def governing(self) -> Criterion | None:
        return min(self.criteria, key=lambda criterion: criterion.rank, default=None)

    @property
    def rank(self) -> tuple[int, bool, float]:
        """Sorts the worst first."""
        return WORST_FIRST[self.status], self.outcome == "floats", self.governing.rank[2] if self.governing else 0.0


class Height(Reported):
    """A damage up to one deck, at one draught."""

    draught: str
    top: float | None
    """Null where it has no upper limit."""
    v: float
    """The probability that the damage ends under this deck and over the last."""
    s: float
    spaces: list[int]
    """Those of its extents that give the least s, as places in the index's `spaces`."""


class Penetration(Reported):
    side: Side
    b: float | None
    """From the shell. Null where it is as deep as the rule goes."""
    p: float
    """With r, and half for each side."""
    heights: list[Height]


class ZoneCase(Reported):
    name: str
    """The first and the last zone, from aft."""
    first: int
    last: int
    p: float
    s: dict[str, float]
    """By draught: the mean over both sides, and every penetration and height."""
    lost: float
    """What it takes from the index."""
    penetrations: list[Penetration] = []


class TrimIndex(Reported):
    trim: float
    attained: float
    partial_indices: dict[str, float]


class IndexDraught(Reported):
    name: str
    draught: float
    trim: float
    gm: float
    kg: float
    displacement: float
    weight: float


class IndexResult(Reported):
    rule_set: str
    required: float | None = None
    attained: float | None = None
    """At the booklet's own trims."""
    declared: float | None = None
    partial_indices: dict[str, float] = {}
    trims: list[TrimIndex] = []
    """At each further trim."""
    draughts: list[IndexDraught] = []
    zones: list[float] = []
    zones_proposed: bool = False
    spaces: list[str] = []
    floodings: int = 0
    """How many were calculated."""
    cases: list[ZoneCase] = []
    criteria: list[Criterion] = []

    @property
    def status(self) -> Verdict:
        return worst(criterion.status for criterion in self.criteria if criterion.mandatory)
