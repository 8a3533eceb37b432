"""How one result differs from another for the same booklet. Both are plain data, so any engine's can be compared."""

import math
from collections.abc import Iterator
from typing import Any

# Under a unit of the last figure printed for any quantity, and over the solvers' own tolerances.
RELATIVE, ABSOLUTE = 1e-4, 5e-5
JUDGED = ("verdict", "status", "outcome", "attained", "required", "displacement", "draught", "trim", "heel", "gm", "kg")
LOOKED_INTO = ("conditions", "criteria", "damage", "limiting_kg", "subdivision")


def moved(before: dict[str, Any], after: dict[str, Any]) -> list[str]:
    found = list(_moved(before, after, ""))
    errors = [
        sorted(f["code"] for f in result.get("findings", []) if f["severity"] == "error") for result in (before, after)
    ]
    if errors[0] != errors[1]:
        found.append(f"errors: {errors[0]} → {errors[1]}")
    return found


def _keyed(items: list[dict[str, Any]]) -> dict[str, Any]:
    return {str(item.get("id") or item.get("name") or number): item for number, item in enumerate(items, 1)}


def _moved(before: dict[str, Any], after: dict[str, Any], place: str) -> Iterator[str]:
    for name in JUDGED:
        old, new = before.get(name), after.get(name)
        both = isinstance(old, int | float) and isinstance(new, int | float)
        if not (math.isclose(old, new, rel_tol=RELATIVE, abs_tol=ABSOLUTE) if both else old == new):  # type: ignore[arg-type]
            yield f"{place}{name}: {old} → {new}"
    for name in LOOKED_INTO:
        old, new = (
            _keyed(part) if isinstance(part := side.get(name) or [], list) else {name: part} for side in (before, after)
        )
        for key in old | new:
            if key in old and key in new:
                yield from _moved(old[key], new[key], f"{place}{key}: ")
            else:
                yield f"{place}{key}: {'new' if key in new else 'gone'}"
