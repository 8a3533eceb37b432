"""Coordinates, which every result holds in the standard axes, as they read in a booklet's own."""

from dataclasses import dataclass, field
from typing import Any, Self

from criteria.booklet.conventions import TRIM_FIELDS, X_FIELDS, Y_FIELDS, Conventions
from criteria.messages import msg

ALONG = {
    ("ap", "forward"): msg("forward of AP"),
    ("ap", "aft"): msg("aft of AP"),
    ("midship", "forward"): msg("forward of midships"),
    ("midship", "aft"): msg("aft of midships"),
    ("fp", "forward"): msg("forward of FP"),
    ("fp", "aft"): msg("aft of FP"),
}
ACROSS = {"port": msg("to port"), "starboard": msg("to starboard")}
TRIM = {"stern": msg("by the stern"), "bow": msg("by the bow")}


@dataclass(frozen=True)
class Axes:
    """With no arguments, the standard ones."""

    conventions: Conventions = field(default_factory=Conventions)
    lpp: float = 0.0

    @classmethod
    def of(cls, booklet: dict[str, Any]) -> Self:
        return cls(Conventions.model_validate(booklet.get("conventions", {})), float(booklet["vessel"]["lpp"]))

    @property
    def is_standard(self) -> bool:
        return self.conventions == Conventions()

    def value(self, name: str, standard: float | None) -> float | None:
        """What is no coordinate comes back as it is."""
        if standard is None:
            return None
        origins = {"ap": 0.0, "midship": self.lpp / 2, "fp": self.lpp}
        return self.difference(name, standard - origins[self.conventions.x_origin] if name in X_FIELDS else standard)

    def difference(self, name: str, standard: float) -> float:
        """Between two values, so that the origin has no say."""
        is_turned = (
            (name in X_FIELDS and self.conventions.x_positive == "aft")
            or (name in Y_FIELDS and self.conventions.y_positive == "starboard")
            or (name in TRIM_FIELDS and self.conventions.trim_positive == "bow")
        )
        return (-standard if is_turned else standard) + 0.0

    def sense(self, name: str) -> str:
        """Which way it counts positive. Empty for what is no coordinate."""
        if name in X_FIELDS:
            return ALONG[self.conventions.x_origin, self.conventions.x_positive]
        if name in Y_FIELDS:
            return ACROSS[self.conventions.y_positive]
        return TRIM[self.conventions.trim_positive] if name in TRIM_FIELDS else ""
