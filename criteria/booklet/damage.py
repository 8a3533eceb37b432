"""What a booklet states for damage stability: its cases, its subdivision and her particulars."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from criteria.booklet.base import Name, NotNegative, Number, Point, Positive, Share, Stated, refuse_repeats
from criteria.booklet.limit_curves import MOST_LIMITS, DeclaredLimit
from criteria.messages import msg

MOST_ZONES = 200


class DamageCase(Stated):
    name: Name
    spaces: list[Name] = Field(min_length=1, max_length=1_000)


class SubdivisionDraught(Stated):
    draught: Positive
    trim: Number = 0.0
    gm: Number


class PartialDraught(Stated):
    gm: Number


class DeclaredIndex(Stated):
    attained: Share | None = None
    required: Share | None = None
    deepest: Share | None = None
    partial: Share | None = None
    light: Share | None = None


class Subdivision(Stated):
    zones: Annotated[list[Number], Field(min_length=2, max_length=MOST_ZONES)] | None = None
    """x of each limit, terminals included. Left out: at every bulkhead of her spaces."""
    deepest: SubdivisionDraught
    light: SubdivisionDraught
    partial: PartialDraught
    trims: list[Number] = Field(default_factory=list, max_length=8)
    """Further trims. The index is found again at each, at all three draughts."""
    declared: DeclaredIndex | None = None
    """The yard's own indices."""

    @field_validator("zones")
    @classmethod
    def _distinct(cls, zones: list[float] | None) -> list[float] | None:
        refuse_repeats(zones or (), "limit")
        return zones

    @model_validator(mode="after")
    def _light_is_lighter(self) -> Self:
        if self.light.draught >= self.deepest.draught:
            raise ValueError(msg("The light draught is not less than the deepest. Exchange them."))
        return self

    def draughts(self) -> dict[str, SubdivisionDraught]:
        """The partial draught lies 60 % of the way from light to deepest."""
        between = self.light.draught + 0.6 * (self.deepest.draught - self.light.draught)
        partial = SubdivisionDraught(draught=between, trim=self.deepest.trim, gm=self.partial.gm)
        return {"deepest": self.deepest, "partial": partial, "light": self.light}


class CrossFlooding(Stated):
    """A duct or pipe that lets the sea across from either of two spaces to the other."""

    name: Name
    spaces: list[Name] = Field(min_length=2, max_length=2)
    x: Number
    y: Number = 0.0
    z: Number
    area: Positive
    """Of its section."""
    friction: NotNegative
    """The sum of its loss coefficients k, without the outlet's."""
    air_pipe_area: Positive | None = None
    """Of the space that fills. Left out: at least a tenth of the duct's, so that the air does not hold the water back."""
    air_pipe_friction: NotNegative = 2.0
    valved: bool = False
    """Whether a valve or a flap must open first. It then counts only where the rule and the surveyor allow."""


class Damage(Stated):
    """What the damage rules need to know of her. Where a choice is left out, the strictest is taken."""

    ship_type: Literal["1", "2", "3", "1G", "2G", "2PG", "3G"] | None = None
    """Under the IBC or the IGC Code."""
    freeboard: Literal["A", "B-60", "B-100"] | None = None
    """Where it is less than type B's."""
    compartments: Annotated[int, Field(ge=1, le=3)] | None = None
    """How many adjacent ones a passenger ship must survive under SOLAS 90."""
    category: Literal["A", "B"] | None = None
    """Of a high-speed passenger craft."""
    persons: Annotated[int, Field(ge=0, le=100_000)] | None = None
    """All on board, with the crew."""
    lifeboat_places: Annotated[int, Field(ge=0, le=100_000)] = 0
    survival_craft_moment: NotNegative | None = None
    """With those on one side loaded and swung out; 0 if none is."""
    wave_height: NotNegative | None = None
    """Significant, on her route. For a ro-ro passenger ship, giving it asks for water on deck."""
    margin_line: list[Point] = Field(default_factory=list, max_length=2_000)
    """Where it is higher than 76 mm under the bulkhead deck, it counts only once the surveyor grants it."""
    cross_flooding: list[CrossFlooding] = Field(default_factory=list, max_length=200)
    limits: list[DeclaredLimit] = Field(default_factory=list, max_length=MOST_LIMITS)
    """The booklet's damage limit curve."""

    @field_validator("ship_type", mode="before")
    @classmethod
    def _written_as_a_number(cls, value: object) -> object:
        return f"{value:g}" if isinstance(value, int | float) and not isinstance(value, bool) else value
