"""One criterion as it comes back: its figures, its working and what to draw."""

import math
from collections.abc import Iterable
from typing import Literal

from pydantic import Field

from criteria.result.base import Phrase, Reported, Step, Text, Worded

Status = Literal["pass", "fail", "incomplete", "not_applicable"]
Verdict = Literal["pass", "fail", "incomplete"]
Side = Literal["starboard", "port"]

WORST_FIRST = {"fail": 0, "incomplete": 1, "pass": 2, "not_applicable": 3, "error": 0, "warning": 1, "note": 2}


class Curve(Reported):
    heel: list[float]
    lever: list[float]


class Arm(Curve, Worded):
    label: Text


class Area(Worded):
    """The region between GZ and a heeling arm, or the axis where `arm` is null."""

    label: Text
    start: float
    end: float
    arm: Text | None = None


class Mark(Worded):
    """An angle, or with a lever a point."""

    label: Text
    heel: float
    lever: float | None = None


class Span(Worded):
    label: Text
    start: float
    end: float


class Diagram(Reported):
    """What to draw over the GZ curve for one criterion."""

    curve: Arm | None = None
    """Where the rule looks at another curve than the condition's own: after the hook load is lost, say."""
    arms: list[Arm] = Field(default_factory=list)
    areas: list[Area] = Field(default_factory=list)
    marks: list[Mark] = Field(default_factory=list)
    spans: list[Span] = Field(default_factory=list)


class Criterion(Worded):
    id: str
    title: Phrase
    label: Phrase
    """A short title, for a column heading."""
    clause: Phrase
    mandatory: bool = True
    status: Status
    attained: float | None = None
    at_least: bool = False
    """Whether the curve ends too soon to give more than a lower bound of `attained`."""
    required: float | None = None
    limit: Literal["min", "max"] = "min"
    """Whether `required` is the least or the most allowed."""
    margin: float | None = None
    """In the criterion's unit; negative is a shortfall."""
    unit: str = ""
    side: Side | None = None
    """Set where she does worse on the other side from `gz`, and this is that side's value."""
    reason: Phrase | None = None
    working: dict[str, float] = Field(default_factory=dict)
    steps: list[Step] = Field(default_factory=list)
    diagram: Diagram = Field(default_factory=Diagram)

    @property
    def margin_share(self) -> float | None:
        return None if self.margin is None or not self.required else self.margin / abs(self.required)

    @property
    def rank(self) -> tuple[bool, int, float]:
        """Sorts the worst first."""
        share = self.margin_share
        unmeasured = -math.inf if self.status == "fail" else math.inf
        return not self.mandatory, WORST_FIRST[self.status], unmeasured if share is None else share


def worst(statuses: Iterable[str]) -> Verdict:
    found = set(statuses)
    if "fail" in found:
        return "fail"
    return "incomplete" if "incomplete" in found else "pass"
