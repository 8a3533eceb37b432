"""The inclining test as evaluated, and the rulings on her lightship."""

from typing import Literal

from criteria.result.base import Reported, Step, Text, Worded


class Limit(Worded):
    """A figure that a clause bounds."""

    label: Text
    value: float
    unit: str
    least: float | None = None
    most: float | None = None
    clause: Text

    @property
    def holds(self) -> bool:
        return (self.least is None or self.value >= self.least - 1e-9) and (
            self.most is None or self.value <= self.most + 1e-9
        )


class Centre(Reported):
    mass: float
    lcg: float
    tcg: float = 0.0
    vcg: float


class Reading(Reported):
    move: int
    pendulum: str
    moment: float
    tangent: float
    residual: float
    """The tangent less that of the fitted line."""


class Inclining(Reported):
    lightship: Centre
    gm: float
    slope: float
    """Of the fitted line: tangent for each t·m."""
    intercept: float
    readings: list[Reading]
    steps: list[Step]
    limits: list[Limit]


class Ruling(Worded):
    question: Literal["sister_ship", "alteration", "periodic_survey", "preliminary"]
    clause: Text
    outcome: Literal["unchanged", "amend", "incline", "survey"]
    """The stability information stands; it must be amended; she must be inclined; or a survey is due."""
    answer: Text
    limits: list[Limit] = []
    lightship: Centre | None = None
    """What the booklet should use from then on."""
