"""The facts, once they are settled."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from pydantic import ConfigDict

from criteria.booklet.conditions import Condition
from criteria.booklet.model import Booklet
from criteria.booklet.vessel import Vessel
from criteria.facts.deck_edge import Points
from criteria.facts.notes import Notes

Stage = Literal["departure", "arrival", "port"]
Load = Literal["full", "part", "ballast", "lightship", "docking"]


class SettledCondition(Condition):
    """A condition with each stated field put right by the evidence, and with what the evidence adds.

    `stage` is None where it cannot be told. `load` is kept only where it is stated and borne out, since it can
    excuse her from a rule; `loaded_as` is our own reading.
    """

    model_config = ConfigDict(arbitrary_types_allowed=True)

    loaded_as: Load | None = None
    mass: float | None = None
    """With no allowances."""
    level_draught: float | None = None
    owed_work: frozenset[str] = frozenset()
    """Work that is due here, and whose inputs cannot be taken from another condition."""
    timber_doubt: str = ""
    """Why the timber on deck earns her nothing, if it does not."""
    water_over_pontoon: float | None = None
    """Of a floating dock, on even keel. Negative where its deck is dry."""
    notes: Notes

    @property
    def at_sea(self) -> bool:
        """A name alone does not put her in dock, but her weights can show that she is light."""
        return self.stage != "port" and self.load != "docking" and self.loaded_as != "lightship"

    @property
    def has_deck_timber(self) -> bool:
        return self.timber is not None and not self.timber_doubt

    @property
    def has_sound_stow(self) -> bool:
        return self.timber is not None and self.timber.stow is not None and not self.timber_doubt

    def changed(self, **fields: Any) -> "SettledCondition":
        return self.model_copy(update=fields)


class DamageSize(NamedTuple):
    """As the damage rules measure her."""

    vessel: Vessel
    passengers: int


@dataclass(frozen=True)
class Facts:
    booklet: Booklet
    """With the settled particulars and conditions in place of the stated ones."""
    conditions: list[SettledCondition]
    least_length: float
    """For the few rules that ask more of a shorter ship."""
    passengers: int
    """The most in any condition."""
    in_damage: DamageSize
    lightest_draught: float | None
    """At sea."""
    deck_edge: Points
    not_of_her_type: str
    """Why she lies outside the scope of her type's own criteria, if she does."""
    spaces_fill_hull: Callable[[], bool]
    """Found only if it is asked, since every space must be cut from the hull."""
    notes: Notes

    @property
    def is_passenger_ship(self) -> bool:
        return self.booklet.vessel.type in ("passenger", "ro_ro_passenger") or self.passengers > 12
