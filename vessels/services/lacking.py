"""What a booklet still lacks, and the section in which it is entered."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from criteria.booklet.hull import GHS, kind_of
from criteria.messages import msg
from criteria.phrases import quoted
from criteria.result.scopes import Scope
from vessels.models import Revision

# What these need depends on her type, size and age, so only the check can say.
SECTION_OF_SCOPE = {"damage": "damage", "standard_conditions": "conditions"}


@dataclass(frozen=True)
class Lack:
    section: str
    message: str


def of(revision: Revision) -> list[Lack]:
    found = list(in_data(revision.booklet_data()))
    checked = (revision.run.overview or {}) if revision.run and revision.conditions.exists() else {}
    for scope in map(Scope.model_validate, checked.get("scopes", [])):
        if scope.id in SECTION_OF_SCOPE and scope.status in ("not_checked", "incomplete"):
            found.append(Lack(SECTION_OF_SCOPE[scope.id], scope.reason))
    if not revision.documents.filter(name__iendswith=".pdf").exists():
        found.append(Lack("files", msg("There is no PDF of the printed booklet, so an approval has nothing to stamp.")))
    return found


def in_data(data: dict[str, Any]) -> Iterator[Lack]:
    has, vessel, conditions = data.get, data.get("vessel", {}), data.get("conditions", [])
    angles = {name for table in has("immersion_angles", []) for row in table["rows"] for name in _given(row)}

    def each_gives(*names: str) -> bool:
        return bool(conditions) and all(
            set(names) & (_given(condition) | _given(condition.get("declared") or {})) for condition in conditions
        )

    if not vessel.get("summer_draught"):
        yield Lack("particulars", msg("There is no summer draught, so no condition is checked against her load line."))
    if not vessel.get("keel_laid"):
        yield Lack("particulars", msg("There is no date of her keel, so the latest rules are applied."))
    if not has("lightship"):
        yield Lack("lightship", msg("There is no lightship, so the weights of a condition cannot be added up."))
    if not (has("hull") or (has("hydrostatics") and has("cross_curves"))):
        section = "tables" if has("hydrostatics") or has("cross_curves") else "hull"
        yield Lack(section, msg("Her GZ curves need either the hull, or both hydrostatics and cross curves."))
    if not has("spaces") and not (has("hull") and kind_of(data["hull"]["file"]) in GHS):
        yield Lack("tanks", msg("There is no tank, so a liquid can be entered only as a weight with its free surface."))
    uncut = [space["name"] for space in has("spaces", []) if not {"table", "file"} & _given(space)]
    if uncut and not has("hull"):
        yield Lack("tanks", msg("Without a hull, a sounding table is needed for {names}.", names=quoted(uncut)))
    if not (has("openings") or "downflooding" in angles or each_gives("downflooding_angle")):
        yield Lack("openings", msg("There is no opening and no table of flooding angles."))
    if not (has("hull") or has("deck_edge") or "deck_edge" in angles or each_gives("deck_edge_angle")):
        yield Lack("openings", msg("There is no deck edge and no table of its angles, for the weather criterion."))
    if not (has("wind_profile") or has("wind_areas") or each_gives("wind", "wind_profile")):
        yield Lack("wind", msg("There is no wind profile and no table of wind areas, for the weather criterion."))
    if not conditions:
        yield Lack("conditions", msg("There is no loading condition."))


def _given(fields: dict[str, Any]) -> set[str]:
    return {name for name, value in fields.items() if value is not None}
