"""How the lightship was found: the inclining test's readings, and her history."""

from collections.abc import Iterable
from typing import Literal, Self

from pydantic import Field, model_validator

from criteria.booklet.base import Heel, Name, Number, Positive, Stated, WaterDensity
from criteria.booklet.conditions import Filling, Weight
from criteria.booklet.vessel import Date
from criteria.messages import msg


class Pendulum(Stated):
    name: Name
    length: Positive


class Shift(Stated):
    mass: Positive
    distance: Number
    """How far this move takes it across the ship. Distances and deflections count positive to the same side."""
    deflections: list[Number] = Field(min_length=1, max_length=10)
    """Of each pendulum after the move, in metres from where it hung before the first."""


class IncliningTest(Stated):
    date: Date | None = None
    draught: Positive
    """Moulded, at Lpp/2."""
    trim: Number = 0.0
    heel: Heel = 0.0
    """Her list before the first move, positive to starboard."""
    water_density: WaterDensity
    pendulums: list[Pendulum] = Field(min_length=1, max_length=10)
    shifts: list[Shift] = Field(min_length=2, max_length=100)
    test_weights: list[Weight] = Field(default_factory=list, max_length=100)
    """Where they stood before the first move."""
    tanks: list[Filling] = Field(default_factory=list, max_length=1_000)
    to_add: list[Weight] = Field(default_factory=list, max_length=2_000)
    to_take_off: list[Weight] = Field(default_factory=list, max_length=2_000)

    @model_validator(mode="after")
    def _readings_are_whole(self) -> Self:
        for index, shift in enumerate(self.shifts):
            if len(shift.deflections) != len(self.pendulums):
                raise ValueError(
                    msg(
                        "Shift {number} needs one deflection for each pendulum, which makes {count}.",
                        number=index + 1,
                        count=len(self.pendulums),
                    )
                )
        if any(weight.mass < 0 for weight in (*self.test_weights, *self.to_add, *self.to_take_off)):
            raise ValueError(msg("Give every mass as positive: its list says whether it is added or taken off."))
        return self


class LightshipEvent(Stated):
    kind: Literal["estimate", "lead_ship", "inclining", "survey", "alteration"]
    """The preliminary booklet's figures; a lead sister's inclining; her own; a lightweight survey; or a change."""
    date: Date
    note: Name | None = None
    mass: Positive | None = None
    lcg: Number | None = None
    vcg: Number | None = None
    """A survey finds none; a sister's may give the one calculated."""
    items: list[Weight] = Field(default_factory=list, max_length=2_000)
    """What an alteration adds, and with negative masses takes off."""

    @model_validator(mode="after")
    def _has_its_figures(self) -> Self:
        if self.kind == "alteration":
            if not self.items:
                raise ValueError(msg("An alteration needs the items that it adds or takes off."))
        elif self.kind == "survey":
            if None in (self.mass, self.lcg):
                raise ValueError(msg("A lightweight survey needs its mass and LCG."))
        elif None in (self.mass, self.lcg, self.vcg):
            raise ValueError(msg("An estimate or an inclining needs its mass, LCG and VCG."))
        return self


def in_order(events: Iterable[LightshipEvent]) -> list[LightshipEvent]:
    """By date, but an estimate and a lead ship's test come before anything that was found of the ship herself."""
    return sorted(events, key=lambda event: (event.kind not in ("estimate", "lead_ship"), event.date))
