"""The free surface that consumable liquids must be given, whatever the tanks hold that day: TL 26 B.3.4."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from criteria.audit.trial import Trial
from criteria.messages import msg, quantity
from criteria.phrases import listing, quoted
from criteria.result.condition import LoadItem
from criteria.result.findings import Finding
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.unknown import Incomplete

CONSUMABLES = {"fuel": msg("fuel"), "fresh_water": msg("fresh water"), "lubricating_oil": msg("lubricating oil")}
WORTH_SAYING = 0.01  # m of GM, below which B.3.12 lets a small tank be left out


class Shortfall(NamedTuple):
    loss: float
    """Of GM."""
    due: float
    """The free-surface moment of the largest tanks."""
    tanks: list[str]


def understated(ship: Ship, trials: Sequence[Trial]) -> Iterator[Finding]:
    """A warning; and an error where she fails once it is allowed for. The GM reported stays that of the booklet's fillings."""
    by_condition = {trial.condition.name: _shortfalls(ship, trial) for trial in trials}
    for kind, liquid in CONSUMABLES.items():
        if short := {name: found[kind] for name, found in by_condition.items() if kind in found}:
            worst = max(short.values())
            message = msg(
                "The {liquid} is given less free surface than its largest tanks have in use: {tanks}, {moment}. That "
                "would take up to {loss} off GM. Take them at their largest free surface (TL 26 B.3.4).",
                liquid=liquid,
                tanks=quoted(worst.tanks),
                moment=quantity(worst.due, "t·m"),
                loss=quantity(worst.loss, "m"),
            )
            yield Finding(
                code="free_surface.consumables",
                severity="warning",
                message=message,
                conditions=list(short),
                quantity="free_surface_correction",
            )
    for trial in trials:
        yield from _failing_with(trial, sum(each.loss for each in by_condition[trial.condition.name].values()))


def _failing_with(trial: Trial, loss: float) -> Iterator[Finding]:
    if not (loss and isinstance(trial.loading, Loading)):
        return
    surface = LoadItem(name="", kind="allowance", mass=0, lcg=0, tcg=0, vcg=0, fsm=loss * trial.loading.displacement)
    slack = Trial.of(trial.ship, trial.condition, trial.loading.plus(surface))
    passed = {each.id for each in trial.criteria if each.mandatory and each.status == "pass"}
    if lost := [each.label for each in slack.criteria if each.id in passed and each.status in ("fail", "incomplete")]:
        message = msg(
            "With the free surface that is due for her consumables, GM is {loss} less, and she no longer meets "
            "{criteria} (TL 26 B.3.4).",
            loss=quantity(loss, "m"),
            criteria=listing(lost),
        )
        yield Finding(
            code="free_surface.consumables",
            severity="error",
            message=message,
            condition=trial.condition.name,
            quantity="free_surface_correction",
        )


def _shortfalls(ship: Ship, trial: Trial) -> dict[str, Shortfall]:
    if not (isinstance(trial.loading, Loading) and trial.loading.displacement > 0):
        return {}
    items, found = {item.name: item for item in trial.loading.items if item.kind == "tank"}, {}
    for kind in CONSUMABLES:
        fillings = [
            tank for tank in trial.condition.tanks if ship.spaces[tank.name].kind == kind and tank.name in items
        ]
        if used := {tank.name: tank.density for tank in fillings if items[tank.name].mass > 0}:
            moment, names = _largest_pair(ship, used)
            loss = (moment - sum(items[tank.name].fsm for tank in fillings)) / trial.loading.displacement
            found[kind] = Shortfall(loss, moment, names)
    return {kind: short for kind, short in found.items() if short.loss >= WORTH_SAYING}


def _largest_pair(ship: Ship, densities: dict[str, float]) -> tuple[float, list[str]]:
    """A tank together with its mirror image, if it has one."""
    tanks = {name: ship.tank(name) for name in densities}
    centres = {name: tank.centre(tank.capacity) for name, tank in tanks.items()}
    moments = {}
    for name, tank in tanks.items():
        try:
            moments[name] = tank.largest_inertia() * densities[name]
        except Incomplete:
            moments[name] = 0.0

    def pair(name: str) -> list[str]:
        at = centres[name]
        across = (o for o, c in centres.items() if abs(c.lcg - at.lcg) < 1 and abs(c.tcg + at.tcg) < 0.5 * abs(at.tcg))
        return sorted({name, next(across, name)})

    return max((sum(moments[name] for name in names), names) for names in map(pair, tanks))
