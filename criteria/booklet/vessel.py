"""The ship's particulars, her lightship and her outline."""

import re
from datetime import date
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from criteria.booklet.base import Name, NotNegative, Number, Positive, Stated
from criteria.messages import msg

VesselType = Literal[
    "general_cargo",
    "bulk_carrier",
    "container",
    "ro_ro",
    "tanker",
    "oil_tanker",
    "chemical_tanker",
    "gas_carrier",
    "passenger",
    "ro_ro_passenger",
    "fishing",
    "pontoon",
    "tug",
    "supply",
    "special_purpose",
    "high_speed",
    "dredger",
    "floating_dock",
    "other",
]


def _imo_digits(value: Any) -> str:
    if not (match := re.fullmatch(r"(?:IMO)?\s*([0-9]{7})", str(value).strip(), re.IGNORECASE)):
        raise ValueError(msg("An IMO number has seven digits. Leave it out if none is assigned yet."))
    return match[1]


def _written_date(value: Any) -> Any:
    # A bare year would otherwise be taken for seconds since 1970.
    if not isinstance(value, date) and not re.match(r"\d{4}-\d\d-\d\d", str(value)):
        raise ValueError(msg("Write the date as year-month-day, such as 2024-03-01."))
    return value


Date = Annotated[date, BeforeValidator(_written_date)]


class Coamings(Stated):
    """The hatch coamings within a quarter of her length of amidships."""

    length: Positive
    """All together."""
    breadth: Positive
    height: Positive


class Vessel(Stated):
    name: Name
    type: VesselType
    lpp: Positive
    """Length between perpendiculars, m."""
    breadth: Positive
    """Moulded breadth, m."""
    depth: Positive
    """Moulded depth, m."""
    imo_number: Annotated[str, BeforeValidator(_imo_digits)] | None = None
    keel_laid: Date | None = None
    summer_draught: Positive | None = None
    """Moulded, m."""
    subdivision_length: Positive | None = None
    """Ls, m. Left out: Lpp."""
    bilge: Literal["round", "sharp"] | None = None
    """Left out: round, which rolls the more."""
    bilge_keel_area: NotNegative | None = None
    """Both bilge keels and any bar keel together, m²."""
    bilge_keel_length: Positive | None = None
    """Of one keel, m. With its breadth, it gives her roll damping in waves."""
    bilge_keel_breadth: Positive | None = None
    """From the shell to its edge, m."""
    service_speed: NotNegative | None = None
    """Knots."""
    flag: Name | None = None
    deadweight: Positive | None = None
    operations: list[Literal["towing", "escort", "anchor_handling", "lifting", "fishing_gear", "timber", "grain"]] = (
        Field(default_factory=list)
    )
    carries_oil: bool | None = None
    """As cargo. Left out: a chemical tanker is taken to."""
    craft: Literal["monohull", "multihull", "hydrofoil"] = "monohull"
    """Of a high-speed craft."""
    load_line_length: Positive | None = None
    """Left out: Lpp."""
    timber_draught: Positive | None = None
    dredging_draught: Positive | None = None
    block_coefficient: Annotated[Positive, Field(le=1)] | None = None
    """At the design draught."""
    midship_coefficient: Annotated[Positive, Field(le=1)] | None = None
    """For her roll damping, where there is no hull."""
    low_weather_deck: bool | None = None
    """Whether she has a long, low working deck. Left out: a supply vessel is taken to."""
    superstructure_length: NotNegative = 0.0
    """Enclosed, from side to side, and at least 1.8 m high."""
    coamings: Coamings | None = None

    @model_validator(mode="after")
    def _whole_keels(self) -> Self:
        if (self.bilge_keel_length is None) != (self.bilge_keel_breadth is None):
            raise ValueError(msg("Give both the length and the breadth of a bilge keel, or neither."))
        return self

    @property
    def length(self) -> float:
        return self.load_line_length or self.lpp


class Limits(Stated):
    """Those that the booklet sets for the master."""

    draught_min: Positive | None = None
    draught_max: Positive | None = None
    draught_forward_min: Positive | None = None
    draught_aft_min: Positive | None = None
    trims: tuple[Number, Number] | None = None
    """The two ends of the range allowed."""


class Lightship(Stated):
    mass: Positive
    lcg: Number
    tcg: Number = 0.0
    vcg: Number


class Opening(Stated):
    name: Name
    kind: Literal["unprotected", "weathertight"] = "unprotected"
    x: Number
    y: Number
    z: Number
    spaces: list[Name] = Field(default_factory=list, max_length=2)
    """The space that it leads into from outside, or the two that it joins. Left out: it counts in every damage case."""

    @property
    def lets_sea_in(self) -> bool:
        """While she is intact."""
        return self.kind == "unprotected" and len(self.spaces) < 2

    @property
    def point(self) -> tuple[float, float, float]:
        return self.x, self.y, self.z


class Rim(Opening):
    """A point on the edge of a recess. It is found in the hull, and says nothing of what other openings she has."""


class DraughtMark(Stated):
    name: Name
    x: Number
    y: Number = 0.0
    z: Number = 0.0
    """The height of the mark's zero: negative where it is read from the underside of the keel."""


def _simple_polygon(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """A loop that crosses itself would cancel part of its own area."""
    start = np.array(points)
    along = np.roll(start, -1, axis=0) - start
    towards = start[None] - start[:, None]
    side = along[:, None, 0] * towards[..., 1] - along[:, None, 1] * towards[..., 0]
    straddles = side * np.roll(side, -1, axis=1) < -1e-9
    if len(crossings := np.argwhere(straddles & straddles.T)):
        first, second = crossings[0]
        raise ValueError(
            msg(
                "The outline crosses itself after points {first} and {second}. List the points in order round it.",
                first=first + 1,
                second=second + 1,
            )
        )
    return points


WindProfile = Annotated[
    list[tuple[Number, Number]], Field(min_length=3, max_length=1_000), AfterValidator(_simple_polygon)
]
