"""A loading condition, and what the yard's booklet prints for it."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, field_validator, model_validator

from criteria.booklet.base import Angle, Heel, Name, NotNegative, Number, Positive, Share, Stated, refuse_repeats
from criteria.booklet.catalogue import known_rule_set
from criteria.booklet.operations import (
    AnchorHandling,
    Dock,
    Escort,
    FishingGear,
    HighSpeed,
    Hopper,
    Icing,
    Lifting,
    Pipes,
    Position,
    Timber,
    Towing,
)
from criteria.booklet.tables import Wind
from criteria.booklet.vessel import WindProfile
from criteria.messages import msg, quantity
from criteria.phrases import nearest_name

# Real booklets fill a tank up to 1 % over by rounding.
MAX_FILL = 1.02
# Heavier than drilling mud: anything above is kg/m³ or a slip.
MAX_DENSITY = 5.0

RuleSetIds = Annotated[list[Annotated[str, AfterValidator(known_rule_set)]], Field(min_length=1, max_length=60)]


class Weight(Stated):
    name: Name
    mass: Number
    """Negative for an item taken off the lightship."""
    lcg: Number
    tcg: Number = 0.0
    vcg: Number
    fsm: NotNegative = 0.0


class Filling(Stated):
    name: Name
    """The space's name."""
    density: Positive
    percent: NotNegative | None = None
    volume: NotNegative | None = None
    mass: NotNegative | None = None
    free_surface: Literal["max"] | None = None
    """`max` takes the tank's largest inertia whatever it holds."""

    @field_validator("density")
    @classmethod
    def _in_tonnes(cls, density: float) -> float:
        if density > MAX_DENSITY:
            raise ValueError(msg("{density:g} is too dense. Give the density in t/m³, such as 1.025.", density=density))
        return density

    @model_validator(mode="after")
    def _one_amount(self) -> Self:
        self.exactly_one_of("percent", "volume", "mass")
        return self

    def volume_in(self, capacity: float) -> float:
        if self.percent is not None:
            return capacity * self.percent / 100
        return self.volume if self.volume is not None else (self.mass or 0.0) / self.density

    def overflow(self, capacity: float) -> str | None:
        """Why this filling is refused, if it is."""
        volume = self.volume_in(capacity)
        if volume <= capacity * MAX_FILL * (1 + 1e-12):
            return None
        return msg(
            '"{name}" holds {capacity} but is given {volume} ({percent:.1f} %). Correct the amount or the density.',
            name=self.name,
            capacity=quantity(capacity, "m³"),
            volume=quantity(volume, "m³"),
            percent=100 * volume / capacity,
        )


class Levers(Stated):
    heel: list[Heel] = Field(min_length=2, max_length=3_601)
    lever: list[Number] = Field(min_length=2, max_length=3_601)

    @model_validator(mode="after")
    def _paired(self) -> Self:
        if len(self.heel) != len(self.lever):
            raise ValueError(
                msg(
                    "There are {angles} angles but {levers} levers. Give one for each.",
                    angles=len(self.heel),
                    levers=len(self.lever),
                )
            )
        refuse_repeats(self.heel, "angle")
        return self


class DeclaredTank(Stated):
    name: Name
    volume: NotNegative | None = None
    mass: NotNegative | None = None
    level: Number | None = None
    lcg: Number | None = None
    tcg: Number | None = None
    vcg: Number | None = None
    fsm: NotNegative | None = None
    shifting_moment: NotNegative | None = None
    """At 30° of heel."""


class Declared(Stated):
    """What the yard's booklet prints, under the result's own names."""

    displacement: Positive | None = None
    lcg: Number | None = None
    tcg: Number | None = None
    vcg: Number | None = None
    """Solid."""
    free_surface_correction: NotNegative | None = None
    draught: Positive | None = None
    trim: Number | None = None
    heel: Heel | None = None
    gm: Number | None = None
    """Corrected for free surface."""
    gm_solid: Number | None = None
    gml: Number | None = None
    draught_aft: Number | None = None
    draught_forward: Number | None = None
    lcb: Number | None = None
    tcb: Number | None = None
    vcb: Number | None = None
    lcf: Number | None = None
    mct: NotNegative | None = None
    lwl: Positive | None = None
    downflooding_angle: Angle | None = None
    deck_edge_angle: Angle | None = None
    wind_area: NotNegative | None = None
    """As used in the weather criterion."""
    wind_arm: NotNegative | None = None
    """Z, from the centre of the wind area to that of the area under water."""
    roll_angle: Angle | None = None
    gz: Levers | None = None
    criteria: dict[Name, Number] = Field(default_factory=dict, max_length=200)
    """By criterion id, such as is2008.general.gm."""
    freeboards: dict[Name, Number] = Field(default_factory=dict, max_length=2_000)
    """Each opening's name, and its height above the water."""
    tanks: list[DeclaredTank] = Field(default_factory=list, max_length=1_000)


class Passengers(Stated):
    count: int = Field(ge=0, le=100_000)
    shift: NotNegative
    """How far their centre moves when they crowd to one side."""
    mass: Positive = 0.075


class Grain(Stated):
    volumetric_heeling_moment: NotNegative
    stowage_factor: Positive


class Waves(Stated):
    """Giving this asks for the checks in waves."""

    gm_min: Number | None = None
    """As the design wave passes. Used where there is no hull."""
    gm_max: Number | None = None
    damping: Share | None = None
    """From a decay test. Left out: by Ikeda's method from her bilge keels, or else 0.03."""
    quadratic_damping: Annotated[Number, Field(ge=0, le=10)] = 0.0
    """From a roll decay test: the coefficient of the roll rate squared."""
    roll_period: Annotated[Number, Field(ge=1, le=200)] | None = None
    """Left out: each rule's own estimate."""
    cycles: Annotated[Number, Field(ge=1, le=100)] = 4.0
    """Of roll, for the level 1 ratio."""
    amplification: Annotated[Number, Field(ge=1, le=100)] = 5.0
    """How many times the roll may grow in those cycles."""
    level_1_damping: Share = 0.03
    """For that ratio alone."""
    highest_place: Position | None = None
    """Where people may be, for excessive acceleration."""

    @model_validator(mode="after")
    def _least_first(self) -> Self:
        if self.gm_min is not None and self.gm_max is not None and self.gm_min > self.gm_max:
            raise ValueError(msg("The least GM is more than the greatest. Exchange them."))
        return self


class Condition(Stated):
    name: Name
    stage: Literal["departure", "arrival", "port"] | None = None
    """Left out: told from her consumables, or the name."""
    load: Literal["full", "part", "ballast", "lightship", "docking"] | None = None
    """Left out: told from her draught and cargo, or the name."""
    source: Name | None = None
    """The file, and the place in it, that this was read from."""
    rule_sets: RuleSetIds | None = None
    """Left out: the booklet's list."""
    weights: list[Weight] = Field(default_factory=list, max_length=2_000)
    tanks: list[Filling] = Field(default_factory=list, max_length=1_000)
    """Each gives one of filling, volume and mass."""
    wind_profile: WindProfile | None = None
    """The side view with this condition's deck cargo, where it differs from the booklet's."""
    wind: Wind | None = None
    passengers: Passengers | None = None
    grain: Grain | None = None
    timber: Timber | None = None
    icing: Icing | None = None
    pipes: Pipes | None = None
    anchor_handling: AnchorHandling | None = None
    towing: Towing | None = None
    escort: Escort | None = None
    lifting: Lifting | None = None
    fishing_gear: FishingGear | None = None
    high_speed: HighSpeed | None = None
    hopper: Hopper | None = None
    dock: Dock | None = None
    waves: Waves | None = None
    declared: Declared | None = None

    @model_validator(mode="after")
    def _unambiguous(self) -> Self:
        refuse_repeats((tank.name for tank in self.tanks), "tank")
        if self.wind and self.wind_profile:
            raise ValueError(msg("Give the wind area or the wind profile, not both."))
        names = [weight.name for weight in self.weights]
        timber_weights = (self.timber.cargo, self.timber.absorbed_in) if self.timber else ()
        for name in timber_weights:
            if name and name not in names:
                raise ValueError(
                    msg(
                        'The timber names the weight "{name}", which is not there. {cure}',
                        name=name,
                        cure=nearest_name(name, names),
                    )
                )
        if self.hopper and self.hopper.name in [tank.name for tank in self.tanks]:
            raise ValueError(msg("The hopper is among the tanks too, and would be counted twice. Take it out of them."))
        return self
