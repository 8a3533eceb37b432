"""The society's terms for a check. They are no part of the booklet, so a yard cannot set them."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, StringConstraints, model_validator

from criteria.booklet.base import Angle, Name, NotNegative, Number, Positive, Stated, refuse_repeats
from criteria.booklet.catalogue import WaveRuleSet, known_rule_set
from criteria.booklet.vessel import VesselType
from criteria.messages import Message, joined, msg

RuleSetId = Annotated[str, AfterValidator(known_rule_set)]
Alternative = Literal[
    "is2008.wide", "is2008.timber", "is2008.container", "is2008.supply", "is2008.special_purpose", "is2008.pontoon"
]
Credit = Literal[
    "timber_buoyancy", "permeability", "margin_line", "valved_cross_flooding", "one_compartment", "tank_location"
]
CREDITS: dict[Credit, Message] = {
    "timber_buoyancy": msg("Buoyancy of the timber on deck"),
    "permeability": msg("Permeabilities under those of the rule"),
    "margin_line": msg("A margin line above the one that her spaces give"),
    "valved_cross_flooding": msg("Cross-flooding through valves"),
    "one_compartment": msg("One flooded compartment, with 400 persons or more"),
    "tank_location": msg("Cargo tanks near the shell, for products of a lower ship type only"),
}


class FlagArm(Stated):
    lever: Positive | None = None
    moment: Positive | None = None
    wind_pressure: Positive | None = None
    """On her wind area, about half her draught."""
    cosine_power: Annotated[Number, Field(ge=0, le=3)] = 0.0
    """0 is constant with heel; 1 follows cos φ."""

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        self.exactly_one_of("lever", "moment", "wind_pressure")
        return self


class FlagCriterion(Stated):
    key: Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]{0,39}$")]
    title: Name
    clause: Name
    measure: Literal["area", "lever", "peak_angle", "gm", "range", "heel", "downflooding_angle"]
    limit: NotNegative
    """The most for a heel, and the least for all else."""
    start: Angle = 0.0
    end: Angle = 90.0
    """Areas and levers are taken between these, and never past downflooding."""
    under_arm: bool = False

    @model_validator(mode="after")
    def _forwards(self) -> Self:
        if self.end < self.start:
            raise ValueError(msg("The end is before the start. Exchange them."))
        return self


class FlagRules(Stated):
    """A flag state's own criteria."""

    id: Annotated[str, StringConstraints(pattern=r"^flag\.[a-z][a-z0-9_]{0,39}$")]
    """Such as flag.lakes."""
    title: Name
    edition: Name
    flag: Name | None = None
    """Applied to vessels that state this flag. Left out: only where a booklet or a surveyor names it."""
    types: list[VesselType] = Field(default_factory=list)
    """Left out: all."""
    length_min: NotNegative = 0.0
    length_max: Positive | None = None
    advisory: bool = False
    arm: FlagArm | None = None
    criteria: list[FlagCriterion] = Field(min_length=1, max_length=30)

    @model_validator(mode="after")
    def _whole(self) -> Self:
        refuse_repeats((criterion.key for criterion in self.criteria), msg("key"))
        if self.arm is None and any(criterion.under_arm for criterion in self.criteria):
            raise ValueError(msg("A criterion is under the arm, but there is no arm. Give it."))
        return self


class RollAngle(Stated):
    condition: Name
    angle: Annotated[Angle, Field(gt=0, le=60)]


class Allowed(Stated):
    """What a surveyor may change."""

    added: list[RuleSetId] = Field(default_factory=list, max_length=60)
    waived: list[RuleSetId] = Field(default_factory=list, max_length=60)
    alternatives: list[Alternative] = Field(default_factory=list)
    """Each stands in place of the general criteria, in the conditions that it fits."""
    credits: list[Credit] = Field(default_factory=list)
    """Each counts in the conditions that it fits."""
    mandatory: list[WaveRuleSet] = Field(default_factory=list, max_length=20)
    """Checks in waves that are to count in the verdict. Each is then applied to every condition."""
    wind_pressure: Annotated[Number, Field(ge=50, le=2000)] | None = None
    """For the weather criterion, in restricted service."""
    roll_angles: list[RollAngle] = Field(default_factory=list, max_length=500)
    """From a model test, for the conditions tested."""
    fishing_gm: Annotated[Number, Field(ge=0.15, le=0.35)] | None = None
    """The least GM of a fishing vessel of 70 m or more, or with a complete superstructure."""


class Terms(Allowed):
    enforce: bool = False
    """Whether every rule set that applies is used, whatever the booklet lists."""
    reason: str = ""
    flag_rules: list[FlagRules] = Field(default_factory=list)

    def roll_angle(self, condition: str) -> float | None:
        return next((tested.angle for tested in self.roll_angles if tested.condition == condition), None)

    def in_words(self, titles: Mapping[str, str] | None = None) -> list[str]:
        """`titles` names the rule sets by their ids."""

        def named(ids: Sequence[str]) -> Message:
            return joined("; ", ((titles or {}).get(name, name) for name in ids))

        said: list[tuple[object, Message]] = [
            (self.added, msg("Added: {sets}.", sets=named(self.added))),
            (self.waived, msg("Waived: {sets}.", sets=named(self.waived))),
            (
                self.alternatives,
                msg("Allowed in place of the general criteria: {sets}.", sets=named(self.alternatives)),
            ),
            (self.credits, msg("Credited: {credits}.", credits=joined("; ", map(CREDITS.get, self.credits)))),
            (self.mandatory, msg("Made mandatory: {sets}.", sets=named(self.mandatory))),
            (self.wind_pressure, msg("Wind pressure: {pressure:g} Pa.", pressure=self.wind_pressure or 0)),
            (self.fishing_gm, msg("Least GM: {gm:g} m.", gm=self.fishing_gm or 0)),
        ]
        said += [
            (True, msg("Roll angle in {condition}, by model test: {angle:g}°.", **dict(tested)))
            for tested in self.roll_angles
        ]
        said.append((self.reason, msg("Reason: {reason}", reason=self.reason)))
        return [words for is_set, words in said if is_set]
