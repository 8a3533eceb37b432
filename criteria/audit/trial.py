"""One calculation of a condition, with the yard's figures beside it."""

from dataclasses import dataclass, replace

from criteria.audit import limits
from criteria.audit.declared import compare
from criteria.booklet.conditions import Condition, Declared
from criteria.result.condition import Comparison
from criteria.result.criterion import Criterion
from criteria.rules.sides import judge
from criteria.stability.afloat import Afloat
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.unknown import Unknown, known


@dataclass(frozen=True)
class Trial:
    ship: Ship
    condition: Condition
    loading: Loading | Unknown | None
    afloat: Afloat
    criteria: list[Criterion]
    comparisons: list[Comparison]

    @classmethod
    def of(cls, ship: Ship, condition: Condition, loading: Loading | Unknown | None, free_trim: bool = True) -> "Trial":
        afloat, criteria = judge(ship.afloat(condition, loading, free_trim), ship.facts)
        return cls(ship, condition, loading, afloat, criteria, []).against(condition.declared or Declared())

    @classmethod
    def checked(cls, ship: Ship, condition: Condition, loading: Loading | Unknown | None) -> "Trial":
        """Also held to her load line and to the booklet's own limits."""
        trial = cls.of(ship, condition, loading)
        limits.check(trial.afloat, ship.booklet, trial.criteria)
        return trial

    def against(self, declared: Declared) -> "Trial":
        return replace(self, comparisons=compare(self.ship, self.afloat, known(self.loading), self.criteria, declared))

    @property
    def wrong(self) -> list[Comparison]:
        """In the order of the calculation, so that the first is nearest the mistake; those of table 26.5 first."""
        return sorted((row for row in self.comparisons if not row.agrees), key=lambda row: not row.tabled)
