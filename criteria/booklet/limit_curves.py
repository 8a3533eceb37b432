"""Where limiting KG is to be found, and the booklet's own limit curve."""

from typing import Self

from pydantic import Field, model_validator

from criteria.booklet.base import MAX_TRIMS, Name, Number, Positive, Stated
from criteria.booklet.conditions import RuleSetIds
from criteria.messages import msg

MOST_LIMITS = 1_000


class DeclaredLimit(Stated):
    draught: Positive
    trim: Number = 0.0
    kg: Positive | None = None
    gm: Number | None = None

    @model_validator(mode="after")
    def _one_limit(self) -> Self:
        self.exactly_one_of("kg", "gm")
        return self


class LimitingKgGrid(Stated):
    draughts: list[Positive] = Field(default_factory=list, max_length=200)
    trims: list[Number] = Field(default=[0.0], min_length=1, max_length=MAX_TRIMS)
    rule_sets: RuleSetIds | None = None
    """Left out: the booklet's."""
    condition: Name | None = None
    """The condition whose deck cargo, passengers, grain or work the limit is for. Left out: none, and her most passengers."""
    declared: list[DeclaredLimit] = Field(default_factory=list, max_length=MOST_LIMITS)
    """The booklet's own limit curve."""

    @model_validator(mode="after")
    def _has_points(self) -> Self:
        if not 0 < len(self.draughts) * len(self.trims) + len(self.declared) <= MOST_LIMITS:
            raise ValueError(
                msg("Give draughts or a declared curve, with up to {most} points in all.", most=MOST_LIMITS)
            )
        return self

    def points(self) -> list[tuple[float, float]]:
        """Each draught and trim, once."""
        grid = [(draught, trim) for trim in self.trims for draught in self.draughts]
        return list(dict.fromkeys([*grid, *((limit.draught, limit.trim) for limit in self.declared)]))
