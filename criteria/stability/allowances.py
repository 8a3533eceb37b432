"""Weights that the rules add to a condition: absorbed and trapped water, ice, a hook load and a hopper's cargo."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from criteria.booklet.conditions import Condition
from criteria.booklet.operations import Hopper, Icing, Lifting, Pipes, Timber
from criteria.messages import msg, quantity
from criteria.moved import now_in
from criteria.result.condition import LoadItem
from criteria.stability.afloat import Afloat
from criteria.stability.loading import Loading
from criteria.stability.unknown import Incomplete, need

if TYPE_CHECKING:
    from criteria.stability.arrangement import Arrangement

ABSORBED = 0.10  # TL 26 B.2.12.6.1
ICE_ON_DECK, ICE_ON_SIDE = 0.030, 0.0075  # t/m², TL 26 B.4.3.1


def add_allowances(
    condition: Condition, loading: Loading, float_her: Callable[[Loading], Afloat], arrangement: "Arrangement | None"
) -> Loading:
    """Ice and trapped water depend on how she floats. `arrangement` is None where there is no hull."""
    if condition.timber and condition.stage != "departure":
        loading = loading.plus(*_absorbed(condition, condition.timber))
    if condition.lifting and condition.lifting.method != "alternative":
        loading = loading.plus(hook_load(condition.lifting))
    if condition.hopper:
        loading = loading.plus(*hopper_cargo(condition.hopper, arrangement, loading.moment("tcg") > 0))
    if condition.icing:
        loading = loading.plus(*_ice(condition.icing, float_her(loading)))
    if pipes := condition.pipes:
        wet = loading
        for _ in range(3):  # the water sinks her, and so traps a little more
            wet = loading.plus(_trapped(pipes, float_her(wet)))
        loading = wet
    return loading


def hopper_cargo(hopper: Hopper, arrangement: "Arrangement | None", lists_to_port: bool = False) -> list[LoadItem]:
    if arrangement is None or not arrangement.has_shape(hopper.name):
        raise Incomplete(msg("A hopper that spills needs her hull, and its own shape as a box or a mesh."))
    from criteria.stability.hopper import cargo_items  # loads the compiled kernel

    return list(cargo_items(arrangement, hopper, lists_to_port))


def hook_load(lifting: Lifting, times: int = 1) -> LoadItem:
    """A hanging load acts where it hangs from (TL 26 D.9.2.1.3)."""
    hook = lifting.hook
    return LoadItem(
        name=msg("Hook load"), kind="allowance", mass=times * lifting.hook_load, lcg=hook.x, tcg=hook.y, vcg=hook.z
    )


def _absorbed(condition: Condition, timber: Timber) -> Iterator[LoadItem]:
    weights = {weight.name: weight for weight in condition.weights}
    cargo = weights[timber.cargo]
    allowed = weights[timber.absorbed_in].mass if timber.absorbed_in and timber.absorbed_in != timber.cargo else 0.0
    if (lacking := ABSORBED * cargo.mass - allowed) > 0.05:
        yield LoadItem(
            name=msg("Water absorbed by the timber"),
            kind="allowance",
            mass=lacking,
            lcg=cargo.lcg,
            tcg=cargo.tcg,
            vcg=cargo.vcg,
        )


def _ice(icing: Icing, bare: Afloat) -> Iterator[LoadItem]:
    on_deck, side = icing.factor * ICE_ON_DECK * icing.deck_area, need(bare.windage)
    yield LoadItem(name=msg("Ice on deck"), kind="allowance", mass=on_deck, lcg=icing.lcg, tcg=0, vcg=icing.vcg)
    # Rails and rigging add 5 % to the area and 10 % to its moment, which is taken about the baseline.
    on_sides = icing.factor * 2 * ICE_ON_SIDE * side.area * 1.05
    yield LoadItem(
        name=msg("Ice on both sides"),
        kind="allowance",
        mass=on_sides,
        lcg=bare.vessel.lpp / 2,
        tcg=0,
        vcg=side.height * 1.10 / 1.05,
    )


def _trapped(pipes: Pipes, afloat: Afloat) -> LoadItem:
    """TL 26 B.2.12.7.4."""
    share = float(
        np.interp((afloat.vessel.depth - need(afloat.draught)) / afloat.vessel.length, (0.015, 0.03), (0.3, 0.1))
    )
    name, mass = (
        msg("Water in the pipes, {share}", share=quantity(100 * share, "%", 0)),
        share * pipes.volume * afloat.water_density,
    )
    return LoadItem(name=name, kind="allowance", mass=mass, lcg=pipes.lcg, tcg=pipes.tcg, vcg=pipes.vcg)


if not TYPE_CHECKING:  # or mypy would accept any name from here
    __getattr__ = now_in(__name__, with_allowances="criteria.released")
