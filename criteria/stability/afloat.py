"""A ship afloat in one condition: all that a rule may see."""

import math
from dataclasses import dataclass, field, replace
from typing import Protocol

import numpy as np

from criteria.booklet.conditions import Condition
from criteria.booklet.errors import Severity
from criteria.booklet.terms import Terms
from criteria.booklet.vessel import Vessel
from criteria.facts.deck_edge import straight_deck
from criteria.facts.established import Facts
from criteria.messages import msg
from criteria.result.base import Step
from criteria.result.condition import Basis, Clearance, Draught, LoadItem
from criteria.result.criterion import Side
from criteria.result.findings import Finding
from criteria.result.scopes import Assumption
from criteria.stability.curve import Floats, GZCurve
from criteria.stability.unknown import Incomplete, Unknown, attempt, known, need

NO_TERMS = Terms.model_construct()
NEVER = math.inf  # the immersion angle of a point that stays dry
NOT_FOUND = Unknown(msg("It was not calculated."))


@dataclass(frozen=True)
class Windage:
    area: float
    height: float
    """Of its centre, above the baseline."""
    source: str
    doubt: str = ""
    """A warning for any rule that relies on it."""


class Source(Protocol):
    """What a rule may ask of the calculation behind a curve, without knowing what kind it is."""

    @property
    def has_curves(self) -> bool:
        """Whether the booklet has her hull or her cross curves."""

    def with_weights(self, *items: LoadItem) -> "Afloat": ...

    def windage_at(self, afloat: "Afloat", draught: float) -> Windage: ...

    def slack_ballast_moment(self) -> float: ...

    def breadth_at(self, draught: float) -> float | None: ...


@dataclass
class Afloat:
    """A quantity that could not be found is an Unknown with its reason, never a default."""

    vessel: Vessel
    condition: Condition
    water_density: float
    basis: Basis
    displacement: float | Unknown = NOT_FOUND
    lcg: float | Unknown = NOT_FOUND
    tcg: float | Unknown = NOT_FOUND
    vcg: float | Unknown = NOT_FOUND
    free_surface_correction: float | Unknown = NOT_FOUND
    draught: float | Unknown = NOT_FOUND
    trim: float | Unknown = NOT_FOUND
    gm: float | Unknown = NOT_FOUND
    lwl: float | Unknown = NOT_FOUND
    side: Side = "starboard"
    curve: GZCurve | Unknown = NOT_FOUND
    downflooding_angle: float | Unknown = NOT_FOUND
    deck_edge_angle: float | Unknown = NOT_FOUND
    windage: Windage | Unknown = NOT_FOUND
    hydrostatics: dict[str, float] = field(default_factory=dict)
    downflooding_opening: str | None = None
    draughts: list[Draught] = field(default_factory=list)
    clearances: list[Clearance] = field(default_factory=list)
    heeled: "tuple[Floats, Floats, Floats] | None" = None
    """From the hull: angles towards her side, with the draught and the trim at each."""
    other_side: "Afloat | None" = None
    """The same ship heeled the other way, where that differs."""
    stern_freeboard: float | Unknown = NOT_FOUND
    terms: Terms = field(default_factory=lambda: NO_TERMS)
    applied: frozenset[str] = frozenset()
    """The rule sets in use, since one may ease another."""
    source: "Source | None" = None
    copied: set[str] = field(default_factory=set)
    """The quantities that are the yard's own, not recalculated."""
    steps: list[Step] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
    facts: Facts | None = None

    @property
    def heel(self) -> float | None:
        """List or loll, positive to starboard."""
        angle = None if isinstance(self.curve, Unknown) else self.curve.equilibrium()
        return None if angle is None else (angle if self.side == "starboard" else -angle) + 0.0

    @property
    def sides(self) -> list["Afloat"]:
        return [self, self.other_side] if self.other_side else [self]

    def towards(self, side: Side) -> "Afloat":
        if side == self.side:
            return self
        return self.other_side or replace(self, side=side, curve=attempt(lambda: need(self.curve).mirrored()))

    def with_weights(self, *items: LoadItem) -> "Afloat":
        if self.source is None or self.basis == "declared":
            raise Incomplete(
                msg("This rule changes what is aboard, so it needs a condition with her hull or her tables.")
            )
        return self.source.with_weights(*items)

    def raised(self, rise: float) -> "Afloat":
        """With G higher by this much, as by a free surface."""
        curve = attempt(lambda: (gz := need(self.curve)).less(rise * np.sin(np.radians(gz.heel))))
        return replace(self, curve=curve, gm=attempt(lambda: need(self.gm) - rise))

    def freeboard(self, upright: bool = False) -> float:
        """The least along her deck edge, with her trim. Unless `upright`, as she lies."""
        lying = [point.freeboard for point in self.clearances if point.kind == "deck"]
        if lying and not upright:
            return lying[0]
        heel = 0.0 if upright else self.heel or 0.0
        draught, trim = need(self.draught), self.trim_or_level()
        if self.heeled:
            draught, trim = (float(np.interp(abs(heel), self.heeled[0], values)) for values in self.heeled[1:])
        if self.facts and not (self.facts.booklet.deck_edge or self.facts.booklet.hull):
            message = msg("No deck edge is given. Her deck is taken as straight, at her moulded depth.")
            self.assume("deck_edge.straight", message)
        x, y, z = (self.facts.deck_edge if self.facts else straight_deck(self.vessel)).T
        heights = z - draught - trim * (0.5 - x / self.vessel.lpp)
        return float((heights * math.cos(math.radians(heel)) + y * math.sin(math.radians(heel))).min())

    def trim_or_level(self) -> float:
        if (trim := known(self.trim)) is None:
            self.assume("trim.level", msg("No trim is given, so her freeboard is that at even keel."))
        return trim or 0.0

    def wind(self) -> Windage:
        """Her wind area, for a rule that relies on it."""
        windage = need(self.windage)
        if windage.doubt:
            self.remark("windage.from_hull", "warning", windage.doubt, "wind_area")
        return windage

    def assume(self, name: str, message: str) -> None:
        if all(each.id != name for each in self.assumptions):
            self.assumptions.append(Assumption.made(name, message, self.condition.name))

    def show(self, name: str, label: str, value: float, unit: str, formula: str = "", clause: str = "") -> float:
        self.steps.append(Step(name=name, label=label, value=value, unit=unit, formula=formula, clause=clause))
        return value

    def remark(self, code: str, severity: Severity, message: str, quantity: str | None = None) -> None:
        finding = Finding(
            code=code, severity=severity, message=message, condition=self.condition.name, quantity=quantity
        )
        if finding not in self.findings:
            self.findings.append(finding)

    def give_up(self, error: Incomplete) -> None:
        """Whatever is not yet found stays unknown, for this reason."""
        for name, value in list(vars(self).items()):
            if value is NOT_FOUND:
                setattr(self, name, Unknown(str(error)))
