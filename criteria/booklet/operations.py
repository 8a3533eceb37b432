"""What a condition states about her cargo and her work, for the rules and allowances that need it."""

from typing import Annotated, Literal

from pydantic import Field

from criteria.booklet.base import Angle, Name, NotNegative, Number, Positive, Share, Stated
from criteria.booklet.spaces import Box


class Position(Stated):
    x: Number
    y: Number = 0.0
    z: Number


class Timber(Stated):
    cargo: Name
    """The name of the weight that is the deck cargo. Except at departure, it gains a tenth in water."""
    absorbed_in: Name | None = None
    """The name of a weight that already allows for that water."""
    stow: Box | None = None
    """It catches the wind. If the surveyor allows, three quarters of it count as buoyant."""


class Icing(Stated):
    deck_area: NotNegative
    """Exposed decks and gangways. The ice on her sides is found from the wind area."""
    lcg: Number
    vcg: Number
    factor: Annotated[Number, Field(ge=1, le=10)] = 1.0
    """Of the standard allowance, for waters where more is expected."""


class Pipes(Stated):
    volume: Positive
    """Inside the pipes and between them."""
    lcg: Number
    tcg: Number = 0.0
    vcg: Number


class AnchorHandling(Stated):
    tension: Positive
    """In the wire."""
    wire_angle: Annotated[Angle, Field(le=90)]
    """From the centreline, in plan. Taken as no less than 5°."""
    design_tension: Positive
    """The winch's greatest pull, or its brake's."""
    bollard_pull: Positive
    pin_height: Positive
    """From the centre of thrust up to the top of the towing pin."""
    pin_offset: NotNegative
    """From the centreline to the inside of the pin."""
    pin_to_stern: NotNegative
    stern: Position
    """Where the wire leaves the deck, on the centreline."""


class Towing(Stated):
    bollard_pull: Positive
    propulsion: Literal[
        "conventional", "stern_drive_over_stern", "stern_drive_over_bow", "tractor_over_bow", "tractor_over_stern"
    ]
    towing_point: Position
    propeller: Position
    hook_radius: NotNegative = 0.0
    """How far the towing point swings out to the side of the tow."""
    lateral_area: Positive | None = None
    """Under water, with any skeg. Left out: her whole length times her draught."""


class Escort(Stated):
    heeling_lever: Positive
    """The greatest, from trials, a model test or a simulation."""


class Lifting(Stated):
    hook_load: Positive
    hook: Position
    """Where it hangs from. Give the crane itself, and any counter-ballast, among the weights and tanks."""
    appliance_heel: Angle
    """The most that the appliance is made for."""
    appliance_trim: Angle | None = None
    """Likewise, for the alternative method. Left out: as for heel."""
    method: Literal["ordinary", "limited_weather", "alternative"] = "ordinary"
    sheltered: bool = False
    wave_height: NotNegative | None = None
    """Significant; needed in exposed water."""
    wind_speed: NotNegative | None = None
    """Needed where the weather is limited."""
    load_area: NotNegative = 0.0
    """That the load itself shows to the wind."""


class FishingGear(Stated):
    gear: Literal["net", "power_block", "boom"]
    pull: Positive
    """The greatest: what the winch or block can haul, or the load at which it gives way."""
    point: Position
    """Where it acts: the gallows, the block or the boom's head."""
    pull_angle: Annotated[Angle, Field(le=90)] | None = None
    """Below the horizontal, abeam. Left out: plumb from a boom, and else the worst at each heel."""


class Foil(Stated):
    share: Share
    """Of her weight."""
    span: Positive
    """Where it meets the water."""
    dihedral: Annotated[Number, Field(gt=0, lt=90)]


class HighSpeed(Stated):
    wind_speed: Positive = 26.0
    """In the worst weather that she is meant for."""
    turning_speed: NotNegative | None = None
    """In displacement mode. Left out: the service speed."""
    turning_radius: Positive | None = None
    foils: list[Foil] = Field(default_factory=list, max_length=4)
    height_of_g: Positive | None = None
    """Above the water, when foil-borne."""
    gm_at_speed: Number | None = None
    """Out of displacement mode, from trials or a model test, where no foils give it."""
    gm_transient: Number | None = None
    """While she rises on to her foils."""


class Hopper(Stated):
    name: Name
    """The space's name. It is not also listed among the tanks."""
    cargo: Literal["liquid", "solid", "open_to_sea"]
    density: Annotated[Number, Field(ge=1, le=3)] = 1.025
    percent: Annotated[Number, Field(ge=0, le=100)] = 100.0
    """Of what it holds up to the spill-out edge."""
    spill_edge: list[Position] = Field(min_length=1, max_length=50)
    """Its corners, and any overflow. Each is mirrored to the other side."""
    uneven_discharge: bool = False
    """A fifth of a solid cargo has gone from one side."""


class Dock(Stated):
    state: Literal["submerged", "rated_load", "maximum_load", "passing"]
    """`passing` is any stage between, such as the keel blocks just clear."""
    pontoon_depth: Positive
    """The height of the pontoon's deck. The vessel's depth is that of the walls."""
