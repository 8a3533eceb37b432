"""A dredger's open hopper. Liquid cargo runs out over its edge as she heels, and the sea runs in once that edge dips."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from criteria.booklet.operations import Hopper
from criteria.geometry import balance
from criteria.geometry.clip import clipped
from criteria.geometry.floating import Attitudes, Floating, Forest, Liquid
from criteria.geometry.solid import Cut, Solid
from criteria.geometry.tree import Array
from criteria.messages import msg, typed
from criteria.result.condition import LoadItem
from criteria.stability.arrangement import Arrangement

DISCHARGED = 0.2


def _edge(hopper: Hopper) -> Array:
    return np.array([(point.x, side * point.y, point.z) for point in hopper.spill_edge for side in (1, -1)])


def _cargo(space: Solid, hopper: Hopper) -> Cut:
    return space.holding(space.below((0, 0, _edge(hopper)[:, 2].min())).volume * hopper.percent / 100)


def cargo_items(arrangement: Arrangement, hopper: Hopper, lists_to_port: bool = False) -> Iterator[LoadItem]:
    """An uneven discharge is from her high side, so that it adds to her list."""
    if hopper.cargo == "open_to_sea":
        return
    space = arrangement.space(hopper.name)
    cargo = _cargo(space, hopper)
    (lcg, tcg, vcg), surface = (
        cargo.centre.tolist(),
        cargo.transverse_inertia * hopper.density if hopper.cargo == "liquid" else 0.0,
    )
    yield LoadItem(
        name=typed(hopper.name),
        kind="allowance",
        mass=cargo.volume * hopper.density,
        lcg=lcg,
        tcg=tcg,
        vcg=vcg,
        fsm=surface,
    )
    if hopper.uneven_discharge:
        side = Solid(clipped(space.shape, 1, float(space.centre[1]), keep_low=lists_to_port))
        before, gone = side.below(cargo.flotation), DISCHARGED * cargo.volume
        after = side.holding(before.volume - gone)
        lcg, tcg, vcg = (
            (before.centre * before.volume - after.centre * after.volume) / (before.volume - after.volume)
        ).tolist()
        yield LoadItem(
            name=msg("Discharged from one side"),
            kind="allowance",
            mass=-gone * hopper.density,
            lcg=lcg,
            tcg=tcg,
            vcg=vcg,
        )


class Dredging(Floating):
    """Levers are the righting moment over the displacement that she set out with."""

    def __init__(
        self,
        arrangement: Arrangement,
        hopper: Hopper,
        forest: Forest,
        mass: float,
        centre: Array,
        liquids: Sequence[Liquid],
    ) -> None:
        self.hopper, self.space, self.edge = hopper, arrangement.space(hopper.name), _edge(hopper)
        self.sea, self.liquids = arrangement.booklet.water_density, liquids
        flooded = [(self.space, 1.0)] if hopper.cargo == "open_to_sea" else []
        super().__init__(forest, self.sea, mass, centre, liquids, flooded)
        cargo = _cargo(self.space, hopper)
        self.held = 0.0 if flooded else cargo.volume
        self.dry_mass, self.dry_moment = mass, mass * centre
        self.cargo_centre = cargo.centre
        if hopper.cargo == "liquid":
            self.dry_mass, self.dry_moment = (
                mass - self.held * hopper.density,
                mass * centre - self.held * hopper.density * cargo.centre,
            )

    def at(self, heels: ArrayLike, pitch: float = 0.0, free_trim: bool = True) -> Attitudes:
        if not self.held:
            return super().at(heels, pitch, free_trim)
        angles, rows = np.array(heels, dtype=float, ndmin=1), []
        for heel in angles.tolist():
            awash = False
            for _ in range(6):  # what spills changes her trim, and that changes what spills
                floating = self._holding(heel, pitch, awash)
                lying = floating.at(heel, pitch, free_trim)
                if not np.isfinite(lying.lever[0]):
                    break
                settled, pitch = abs(lying.pitch[0] - pitch) < 1e-6, float(lying.pitch[0])
                if not awash and lying.heights(self.edge).min() < 0:
                    awash = True
                elif settled:
                    break
            rows.append(lying.rows[0])
            rows[-1][balance.LEVER] *= floating.volume / self.volume
        return Attitudes(angles, np.array(rows), self.origin)

    def _holding(self, heel: float, pitch: float, awash: bool) -> Floating:
        """Awash, the hopper is open to the sea, and its cargo weighs only what it has over the water that it keeps out."""
        mass, moment, liquids = self.dry_mass, self.dry_moment, list(self.liquids)
        if self.hopper.cargo == "liquid":
            volume = min(self.held, *(self.space.below(point, heel, pitch).volume for point in self.edge))
            density = max(self.hopper.density - self.sea * awash, 0.0)
            if volume > 1e-6 * self.held:
                liquids.append(Liquid([(self.space, 1.0)], min(volume, self.space.volume * (1 - 1e-9)), density))
        elif awash:
            mass, moment = mass - self.held * self.sea, moment - self.held * self.sea * self.cargo_centre
        return Floating(self.forest, self.sea, mass, moment / mass, liquids, [(self.space, 1.0)] if awash else [])
