"""A booklet's own axes, and their conversion to the standard ones."""

from typing import Any, Literal

from criteria.booklet.base import Stated
from criteria.messages import Message, joined, msg

# Fields are converted by name, so a new coordinate must take one of these names or join them.
X_FIELDS = {"x", "lcg", "lcb", "lcf", "zones"}
Y_FIELDS = {"y", "tcg", "tcb"}
NAMED_VALUES = {"criteria", "freeboards"}  # their keys are the user's names, not fields
TRIM_FIELDS = {"trim", "trims"}


class Conventions(Stated):
    x_origin: Literal["ap", "midship", "fp"] = "ap"
    x_positive: Literal["forward", "aft"] = "forward"
    y_positive: Literal["port", "starboard"] = "port"
    trim_positive: Literal["stern", "bow"] = "stern"

    def in_words(self) -> Message:
        origins = {
            "ap": msg("the aft perpendicular"),
            "midship": msg("midships"),
            "fp": msg("the forward perpendicular"),
        }
        along = {
            "forward": msg("x forward of {origin}", origin=origins[self.x_origin]),
            "aft": msg("x aft of {origin}", origin=origins[self.x_origin]),
        }
        across = {"port": msg("y to port"), "starboard": msg("y to starboard")}
        trim = {"stern": msg("trim positive by the stern"), "bow": msg("trim positive by the bow")}
        up = msg("z up from the baseline")
        return joined(", ", [along[self.x_positive], across[self.y_positive], up, trim[self.trim_positive]])

    def to_standard(self, stated: Any, lpp: float) -> Any:
        """Dumped booklet data, with every coordinate in the standard axes."""
        origin = {"ap": 0.0, "midship": lpp / 2, "fp": lpp}[self.x_origin]
        forward = 1 if self.x_positive == "forward" else -1
        port = 1 if self.y_positive == "port" else -1
        stern = 1 if self.trim_positive == "stern" else -1

        def convert(node: Any, name: str) -> Any:
            if isinstance(node, dict):
                if all(node.get(column) == 0 for column in ("volume", "lcg", "tcg", "vcg")):
                    return node  # an empty tank's row of zeros is not a position
                if name in NAMED_VALUES:
                    return node
                return {key: convert(value, key) for key, value in node.items()}
            if isinstance(node, list | tuple):
                if name in ("wind_profile", "deck_edge", "margin_line"):
                    axes = "xz" if name == "wind_profile" else "xyz"
                    return [list(map(convert, point, axes)) for point in node]
                return [convert(item, name) for item in node]
            if not isinstance(node, float):
                return node
            if name in X_FIELDS:
                return origin + forward * node
            if name in Y_FIELDS:
                return port * node + 0.0  # adding 0.0 drops the sign of -0.0
            if name in TRIM_FIELDS:
                return stern * node + 0.0
            return node + 0.0

        return convert(stated, "")
