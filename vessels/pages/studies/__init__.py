"""The pages of studies beyond the intact check."""

from typing import Any

from django.urls import URLPattern, path

from criteria.booklet.catalogue import DAMAGE_RULE_SETS
from criteria.booklet.spaces import OTHER_SPELLINGS
from criteria.messages import msg
from vessels.pages.studies import damage, index, waves

CARGO_TANKS = ("liquid_cargo", *OTHER_SPELLINGS)

routes: list[URLPattern] = [
    path("damage/", damage.cases, name="damage"),
    path("damage/case/", damage.case, name="damage_case"),
    path("subdivision/", index.subdivision, name="subdivision"),
    path("subdivision/flooding/", index.flooding, name="subdivision_flooding"),
    path("waves/", waves.waves, name="waves"),
]


def tabs(data: dict[str, Any], has_conditions: bool = True) -> list[tuple[str, str]]:
    """Route name and title of each study that this booklet has something for. `data` does not hold the conditions."""
    cargo_tanks = data.get("hull") and any(space.get("kind") in CARGO_TANKS for space in data.get("spaces") or ())
    listed = any(name in DAMAGE_RULE_SETS and not name.endswith(".index") for name in data.get("rule_sets") or ())
    pages = {
        ("damage", msg("Damage")): data.get("damage") or data.get("damage_cases") or cargo_tanks or listed,
        ("subdivision", msg("Subdivision")): data.get("subdivision"),
        ("waves", msg("Waves")): has_conditions,
    }
    return [page for page, shown in pages.items() if shown]
