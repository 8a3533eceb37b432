"""A condition as a loading computer has it: her tanks with their usual liquids, and what each item weighs."""

import re
from dataclasses import dataclass
from functools import partial
from typing import Any

from criteria import BookletError
from criteria.booklet.conditions import Condition
from criteria.booklet.conventions import Conventions
from criteria.booklet.frames import frames_of, in_metres
from criteria.messages import msg, sentences
from criteria.phrases import fold, quoted
from criteria.stability.loading import tank_item
from criteria.stability.unknown import attempt, known
from vessels import workflow
from vessels.models import LoadingCondition, Revision, User
from vessels.refusals import Conflict, Refusal
from vessels.services import revisions, ships
from vessels.text.language import say

# In t/m³. Cargoes differ too much to have a usual one.
DENSITIES = {"fuel": 0.95, "lubricating_oil": 0.9, "fresh_water": 1.0, "other_liquid": 1.0}
DIESEL, DIESEL_DENSITY = re.compile(r"diesel|gas ?oil|\bm?[dg]\.?o\b|motorin|дизел"), 0.85
CONSUMED = ("fuel", "lubricating_oil", "fresh_water")
STORES = re.compile(r"(stores|provisions?|consumables|fuel|fresh water|kumanya|erzak|yakit|tatli su|запасы|and|ve|\W)+")
LEFT_ON_ARRIVAL = 0.1  # of her stores and fuel: 2008 IS Code, B/3.4.1
ARRIVALS = {"departure": "arrival", "kalkış": "varış", "отход": "приход"}


@dataclass(frozen=True)
class Tank:
    name: str
    kind: str
    capacity: float | None
    density: float | None
    """What it held in the last condition that fills it, or else what is usual for its kind."""


def tanks_of(revision: Revision) -> list[Tank]:
    try:
        ship = ships.ship_of(revision)
        kinds: dict[str, str] = {name: space.kind for name, space in ship.spaces.items()}
        capacities = {name: tank.capacity for name in kinds if (tank := known(attempt(partial(ship.tank, name))))}
    except (Conflict, BookletError):  # the check says why, and conditions can be typed meanwhile
        kinds, capacities = {space["name"]: space["kind"] for space in revision.data.get("spaces", [])}, {}
    held = {tank["name"]: tank["density"] for row in revision.conditions.all() for tank in row.data.get("tanks", [])}
    usual = DENSITIES | {"ballast": revision.data.get("water_density", 1.025)}

    def density(name: str, kind: str) -> float | None:
        return held.get(name) or (DIESEL_DENSITY if kind == "fuel" and DIESEL.search(fold(name)) else usual.get(kind))

    return [Tank(name, kind, capacities.get(name), density(name, kind)) for name, kind in kinds.items()]


def stated(revision: Revision, data: Any) -> Condition:
    """In the booklet's own axes, with metres for any frame number."""
    try:
        return Condition.from_data(in_metres(data, frames_of(revision.data)))
    except BookletError as error:
        raise Refusal(msg("This condition cannot be calculated."), error.problems) from None


def liquids(revision: Revision, condition: Condition) -> dict[str, dict[str, float]]:
    """What each tank holds, and where, in the booklet's own axes. One that cannot be worked out is left out."""
    ship, axes = ships.ship_of(revision), Conventions.model_validate(revision.data.get("conventions", {}))
    found = {}
    for filling in (filling for filling in condition.tanks if filling.name in ship.spaces):
        tank = known(attempt(partial(ship.tank, filling.name)))
        is_cargo = ship.spaces[filling.name].kind == "liquid_cargo"
        if item := tank and known(attempt(partial(tank_item, filling, tank, is_cargo))):
            figures = item.model_dump(include={"mass", "lcg", "tcg", "vcg", "fsm", "percent"})
            found[filling.name] = in_own_axes(figures, axes, ship.stated.vessel.lpp) | {
                "volume": item.mass / filling.density
            }
    return found


def in_own_axes(standard: Any, axes: Conventions, lpp: float) -> Any:
    """With x aft the conversion is its own inverse. With x forward, the origin moves back the other way."""
    return axes.to_standard(standard, -lpp if axes.x_positive == "forward" else lpp)


def total(items: list[dict[str, float]]) -> dict[str, float]:
    sums = {name: sum(item.get(name, 0.0) for item in items) for name in ("mass", "volume", "fsm")}
    if abs(sums["mass"]) < 1e-9:
        return sums
    levers = ("lcg", "tcg", "vcg")
    return sums | {lever: sum(item["mass"] * item[lever] for item in items) / sums["mass"] for lever in levers}


def add_arrival(user: User, departure: LoadingCondition) -> tuple[LoadingCondition, str]:
    """A copy with a tenth of the fuel, oil, fresh water and stores left; and what was used, in words."""
    revision, data = departure.revision, departure.data
    workflow.require("edit", user, revision)
    consumed = {tank.name for tank in tanks_of(revision) if tank.kind in CONSUMED}
    used = []

    def on_arrival(item: dict[str, Any], is_used: object) -> dict[str, Any]:
        amounts = [name for name in ("percent", "volume", "mass") if is_used and (item.get(name) or 0) > 0]
        used.extend([item["name"]] if amounts else [])
        return item | {name: round(item[name] * LEFT_ON_ARRIVAL, 6) for name in amounts}

    # What the booklet prints belongs to the departure.
    arrival = {name: value for name, value in data.items() if name not in ("declared", "source")}
    arrival["tanks"] = [on_arrival(tank, tank["name"] in consumed) for tank in data.get("tanks", [])]
    arrival["weights"] = [on_arrival(each, STORES.fullmatch(fold(each["name"]))) for each in data.get("weights", [])]
    if not used:
        raise Refusal(msg("“{name}” has no fuel, fresh water or stores to use. Copy it instead.", name=departure.name))
    arrival |= {"stage": "arrival", "name": _arrival_name(departure)}
    words = sentences(
        msg("A tenth is left of {names}.", names=quoted(used, 30)),
        msg("All else is as at departure, ballast included."),
    )
    return revisions.save_condition(user, revision, arrival), words


def _arrival_name(departure: LoadingCondition) -> str:
    old = departure.name[:180]
    name = say(msg("{name}, arrival", name=old))
    for leaving, arriving in ARRIVALS.items():
        if match := re.search(leaving, old, re.IGNORECASE):
            name = old.replace(match[0], arriving.capitalize() if match[0][0].isupper() else arriving)
    taken = set(departure.revision.conditions.values_list("name", flat=True))
    return next(each for each in (name, *(f"{name} ({n})" for n in range(2, len(taken) + 3))) if each not in taken)
