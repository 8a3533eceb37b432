"""Weights and tanks to displacement, centres and free surface."""

from dataclasses import dataclass, field, replace

from criteria.booklet.conditions import Filling
from criteria.messages import msg, quantity
from criteria.result.condition import LoadItem
from criteria.stability.afloat import Afloat
from criteria.stability.tanks import Tank
from criteria.stability.unknown import Incomplete

NOMINALLY_FULL = 0.98  # TL 26 B.3.2


@dataclass(frozen=True)
class Loading:
    items: tuple[LoadItem, ...]
    slack: dict[str, tuple[float, float]] = field(default_factory=dict)
    """The volume and density that are free to flow, by tank. A tank taken at its largest inertia is not among them."""

    @property
    def displacement(self) -> float:
        return sum(item.mass for item in self.items)

    def moment(self, lever: str) -> float:
        return float(sum(item.mass * getattr(item, lever) for item in self.items))

    @property
    def centre(self) -> tuple[float, float, float]:
        mass = self.displacement
        return self.moment("lcg") / mass, self.moment("tcg") / mass, self.moment("vcg") / mass

    @property
    def free_surface_moment(self) -> float:
        return sum(item.fsm for item in self.items)

    @property
    def free_surface_correction(self) -> float:
        return self.free_surface_moment / self.displacement

    def plus(self, *items: LoadItem) -> "Loading":
        return replace(self, items=(*self.items, *items))

    def moved(self, lever: str, to: float) -> "Loading":
        """With one coordinate of G put somewhere else, by moving the first item."""
        first, *others = self.items
        shift = (to * self.displacement - self.moment(lever)) / first.mass
        return replace(self, items=(first.model_copy(update={lever: getattr(first, lever) + shift}), *others))

    def put_aboard(self, afloat: Afloat) -> None:
        mass = self.displacement
        if mass <= 0:
            raise Incomplete(msg("The weights add up to {mass}. Check their signs.", mass=quantity(mass, "t")))
        afloat.displacement = afloat.show("displacement", msg("Displacement Δ"), mass, "t", msg("Σ mass"))
        for lever, value in zip(("lcg", "tcg", "vcg"), self.centre, strict=True):
            formula = msg(
                "Σ mass·{lever} / Δ = {moment:.1f} / {mass:.1f}", lever=lever, moment=self.moment(lever), mass=mass
            )
            setattr(afloat, lever, afloat.show(lever, lever.upper(), value, "m", formula))
        afloat.free_surface_correction = afloat.show(
            "free_surface_correction",
            msg("Free-surface correction"),
            self.free_surface_correction,
            "m",
            msg("Σ ρ·i / Δ = {moment:.1f} / {mass:.1f}", moment=self.free_surface_moment, mass=mass),
            "TL 26 B.3.8",
        )

    def show_gm(self, afloat: Afloat, kmt: float) -> None:
        kg, correction = self.centre[2], self.free_surface_correction
        formula = msg(
            "KMt − KG − free surface = {kmt:.3f} − {kg:.3f} − {correction:.3f}", kmt=kmt, kg=kg, correction=correction
        )
        afloat.gm = afloat.show("gm", msg("GM, fluid"), kmt - kg - correction, "m", formula, "TL 26 B.3.1")


def slack_volume(volume: float, capacity: float, is_cargo: bool) -> float | None:
    """The volume at which a tank's free surface is taken; None where it has none."""
    if volume <= 0:
        return None
    if volume < capacity * (NOMINALLY_FULL - 1e-9):
        return volume
    return capacity * NOMINALLY_FULL if is_cargo else None


def tank_item(filling: Filling, tank: Tank, is_cargo: bool) -> LoadItem:
    volume = filling.volume_in(tank.capacity)
    if filling.free_surface == "max":
        inertia = tank.largest_inertia()
    else:
        slack = slack_volume(volume, tank.capacity, is_cargo)
        inertia = 0.0 if slack is None else tank.inertia(slack)
    centre = tank.centre(min(volume, tank.capacity))
    return LoadItem(
        name=filling.name,
        kind="tank",
        mass=volume * filling.density,
        lcg=centre.lcg,
        tcg=centre.tcg,
        vcg=centre.vcg,
        fsm=inertia * filling.density,
        percent=100 * volume / tank.capacity,
    )
