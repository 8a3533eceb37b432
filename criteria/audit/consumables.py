"""The free surface that consumable liquids must be given, whatever the tanks hold that day: TL 26 B.3.4."""

from collections.abc import Iterator, Sequence

from criteria.audit.trial import Trial
from criteria.phrases import quoted
from criteria.result.findings import Finding
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.unknown import Incomplete

CONSUMABLES = ("fuel", "fresh_water", "lubricating_oil")
WORTH_SAYING = 0.01  # m of GM, below which B.3.12 lets a small tank be left out


def understated(ship: Ship, trials: Sequence[Trial]) -> Iterator[Finding]:
    for kind in CONSUMABLES:
        short = {}
        for trial in trials:
            fillings = [tank for tank in trial.condition.tanks if ship.spaces[tank.name].kind == kind]
            if not (fillings and isinstance(trial.loading, Loading) and trial.loading.displacement > 0):
                continue
            items = {item.name: item for item in trial.loading.items if item.kind == "tank"}
            if used := {tank.name: tank.density for tank in fillings if items[tank.name].mass > 0}:
                moment, names = _largest_pair(ship, used)
                loss = (moment - sum(items[tank.name].fsm for tank in fillings)) / trial.loading.displacement
                short[trial.condition.name] = loss, moment, names
        if short := {name: found for name, found in short.items() if found[0] >= WORTH_SAYING}:
            loss, moment, names = max(short.values())
            message = (
                f"The {kind.replace('_', ' ')} is given less free surface than its largest tanks have in use: "
                f"{quoted(names)}, {moment:.1f} t·m. That would take up to {loss:.3f} m off GM. "
                "Take them at their largest free surface (TL 26 B.3.4)."
            )
            yield Finding(
                code="free_surface.consumables",
                severity="warning",
                message=message,
                conditions=list(short),
                quantity="free_surface_correction",
            )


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
