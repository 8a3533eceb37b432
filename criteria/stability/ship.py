"""A booklet made ready for calculation. It floats each condition on the best basis that the booklet allows."""

import copy
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from criteria.booklet.conditions import Condition
from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.booklet.vessel import Lightship
from criteria.result.condition import Basis, LoadItem
from criteria.stability import from_tables
from criteria.stability.afloat import NEVER, NOT_FOUND, Afloat
from criteria.stability.allowances import with_allowances
from criteria.stability.from_declared import take_declared
from criteria.stability.loading import Loading, slack_volume, tank_item
from criteria.stability.tables import Tables
from criteria.stability.tanks import SoundedTank, Tank
from criteria.stability.unknown import Incomplete, OutOfRange, Unknown, attempt, known, need
from criteria.stability.windage import windage_of

if TYPE_CHECKING:
    from criteria.stability.arrangement import Arrangement


class Ship:
    def __init__(self, booklet: Booklet, terms: Terms | None = None) -> None:
        self.booklet, self.terms = booklet, terms or Terms()
        self.tables = Tables(booklet)
        self.spaces = {space.name: space for space in booklet.spaces}
        self.has_hull = booklet.shapes.hull is not None
        self._tanks: dict[str, Tank] = {}

    @cached_property
    def arrangement(self) -> "Arrangement":
        # Imported on first use, here and below: a booklet of tables starts without the compiled kernel.
        from criteria.stability.arrangement import Arrangement

        return Arrangement(self.booklet)

    def on_terms(self, terms: Terms) -> "Ship":
        """The same ship, sharing all that has been worked out for her."""
        ship = copy.copy(self)
        ship.terms = terms
        if self.has_hull:
            ship.arrangement = self.arrangement
        return ship

    def tank(self, name: str) -> Tank:
        """By its shape where it has one, since the yard's table is among the things to be checked."""
        if name not in self._tanks:
            space = self.spaces[name]
            if space.file or (space.box and self.has_hull):
                from criteria.stability.shaped_tank import ShapedTank

                self._tanks[name] = ShapedTank(self.arrangement.space(name))
            elif space.table:
                self._tanks[name] = SoundedTank(name, space.table)
            else:
                raise Incomplete(f'Tank "{name}" has no sounding table, and there is no hull to cut it from.')
        return self._tanks[name]

    def loading(self, condition: Condition) -> Loading | Unknown | None:
        """None where the booklet does not say what is aboard."""
        lightship, declared = self.booklet.lightship, condition.declared
        itemised = bool(condition.weights or condition.tanks or condition.hopper)
        loaded = declared and declared.displacement and lightship and declared.displacement > 1.02 * lightship.mass
        if lightship is None or (loaded and not itemised):
            return _declared_totals(condition)

        return attempt(lambda: with_allowances(self, condition, self.itemised(lightship, condition)))

    def itemised(self, lightship: Lightship, condition: Condition) -> Loading:
        items = [LoadItem(name="Lightship", kind="lightship", **lightship.model_dump())]
        items += [LoadItem(kind="weight", **weight.model_dump()) for weight in condition.weights]
        slack = {}
        for index, filling in enumerate(condition.tanks):
            tank, is_cargo = self.tank(filling.name), self.spaces[filling.name].kind == "liquid_cargo"
            if reason := filling.overflow(tank.capacity):
                raise BookletError([Problem(f"tanks[{index}]", f'In "{condition.name}": {reason}')])
            items.append(tank_item(filling, tank, is_cargo))
            volume = slack_volume(filling.volume_in(tank.capacity), tank.capacity, is_cargo)
            if volume and not filling.free_surface:
                slack[filling.name] = volume, filling.density
        return Loading(tuple(items), slack)

    def afloat(self, condition: Condition, loading: Loading | Unknown | None, free_trim: bool = True) -> Afloat:
        booklet = self.booklet
        lack = self.lack(loading)
        basis: Basis = "declared" if lack else "hull" if self.has_hull else "tables"
        afloat = Afloat(booklet.vessel, condition, booklet.water_density, basis)
        afloat.terms, afloat.source = self.terms, Recalculation(self, condition, known(loading))
        try:
            self.complete(afloat, self._float(afloat, need(loading), lack, free_trim))
        except Incomplete as error:
            if isinstance(error, OutOfRange):
                afloat.remark("tables.out_of_range", "error", str(error), "displacement")
            afloat.give_up(error)
        return afloat

    def complete(self, afloat: Afloat, trim: float) -> None:
        """What follows from her floating position. The tables are entered at `trim`."""
        windage = attempt(
            lambda: windage_of(afloat, self.booklet, (lambda: self.arrangement.side_view) if self.has_hull else None)
        )
        for side in afloat.sides:
            side.downflooding_angle = self._immersion_angle(side, "downflooding", trim)
            side.deck_edge_angle = self._immersion_angle(side, "deck_edge", trim)
            side.windage, side.stern_freeboard = windage, attempt(lambda: self.stern_freeboard(afloat))

    def stern_freeboard(self, afloat: Afloat) -> float:
        """At the after end of the deck edge, or with none at the moulded depth over the aft perpendicular."""
        x, z = min(((x, z) for x, _, z in self.booklet.deck_edge), default=(0.0, afloat.vessel.depth))
        return z - need(afloat.draught) - need(afloat.trim) * (0.5 - x / afloat.vessel.lpp)

    def lack(self, loading: Loading | Unknown | None) -> str:
        """What keeps the GZ curve from being recalculated."""
        tables = {"hydrostatics": self.tables.hydrostatics, "cross curves": self.tables.cross_curves}
        if not self.has_hull and (absent := [title for title, table in tables.items() if not table]):
            return f"the booklet gives no hull and no {' or '.join(absent)}"
        if loading is None:
            return "the condition has no weights" if self.booklet.lightship else "the booklet gives no lightship"
        return ""

    def _float(self, afloat: Afloat, loading: Loading | None, lack: str, free_trim: bool) -> float:
        """Returns the trim at which to enter the tables."""
        trim = None
        if afloat.condition.timber and afloat.condition.timber.stow and afloat.basis != "hull":
            afloat.remark(
                "timber.not_buoyant", "note", "Without a hull, the timber's buoyancy was not added to the curve."
            )
        if loading:
            loading.put_aboard(afloat)
            _remark_on_loading(afloat, loading)
            if self.has_hull:
                from criteria.stability.from_hull import float_hull

                float_hull(afloat, self.arrangement, loading, free_trim)
                return need(afloat.trim)
            if self.tables.hydrostatics:
                trim = from_tables.float_upright(afloat, self.tables, loading)
        if loading and trim is not None and not lack:
            from_tables.incline(afloat, self.tables, loading, trim)
            if self.booklet.free_surface_method == "actual":
                message = "Tables cannot give the actual shift of liquids; free surface was taken by inertia."
                afloat.remark("free_surface.by_inertia", "note", message)
        else:
            take_declared(afloat, lack)
        return trim if trim is not None else known(afloat.trim) or 0.0

    def _immersion_angle(self, afloat: Afloat, name: str, trim: float) -> float | Unknown:
        """From the yard's table, else as declared."""
        words, quantity = name.replace("_", "-"), f"{name}_angle"
        if getattr(afloat, quantity) is not NOT_FOUND:
            return getattr(afloat, quantity)
        if tables := self.tables.immersion[name]:
            from_tables.warn_of_trim(afloat, tables, trim, "immersion angles")
            angle = attempt(lambda: self.tables.immersion_angle(name, need(afloat.displacement), trim))
            if not isinstance(angle, Unknown):
                afloat.show(quantity, f"{words.capitalize()} angle", angle, "°", "from the immersion angles")
            return angle
        if (stated := getattr(afloat.condition.declared, quantity, None)) is not None:
            if afloat.basis != "declared":
                message = f"The {words} angle was not recalculated: the declared {stated:.1f}° was used."
                afloat.remark("basis.declared_angle", "warning", message, quantity)
            afloat.copied.add(quantity)
            return float(stated)
        if name == "deck_edge":
            return Unknown("No deck-edge angle is given. Add it to the immersion angles, or declare it.")
        if any(opening.lets_sea_in for opening in self.booklet.openings):
            return Unknown("Openings are given, but without a hull their angle cannot be found. Add immersion angles.")
        afloat.remark(
            "openings.missing",
            "warning",
            "No unprotected opening or downflooding angle is given, so the GZ curve was not cut. "
            "State the openings that cannot be closed weathertight (TL 26 B.9.2.8).",
            quantity,
        )
        return NEVER


@dataclass(frozen=True)
class Recalculation:
    ship: Ship
    condition: Condition
    loading: Loading | None

    def with_weights(self, *items: LoadItem) -> Afloat:
        if self.loading is None:
            raise Incomplete("This rule changes what is aboard, so it needs a loading condition.")
        return self.ship.afloat(self.condition, self.loading.plus(*items))

    def slack_ballast_moment(self) -> float:
        """What the ballast tanks would add to the free surface, each at its largest."""
        ship, counted = (
            self.ship,
            {item.name: item.fsm for item in (self.loading.items if self.loading else ()) if item.kind == "tank"},
        )
        names = [name for name, space in ship.spaces.items() if space.kind == "ballast"]
        return sum(
            max(ship.tank(name).largest_inertia() * ship.booklet.water_density - counted.get(name, 0), 0)
            for name in names
        )

    def breadth_at(self, draught: float) -> float | None:
        return self.ship.arrangement.hull.below((0, 0, draught)).breadth if self.ship.has_hull else None


def _declared_totals(condition: Condition) -> Loading | None:
    """A condition that prints its totals but not its items can still be floated."""
    if not (declared := condition.declared) or (declared.heel and declared.tcg is None):
        return None
    mass, lcg, vcg, correction = declared.displacement, declared.lcg, declared.vcg, declared.free_surface_correction
    if mass is None or lcg is None or vcg is None or correction is None:
        return None
    total = LoadItem(
        name="Declared totals", kind="total", mass=mass, lcg=lcg, tcg=declared.tcg or 0, vcg=vcg, fsm=correction * mass
    )
    return Loading((total,))


def _remark_on_loading(afloat: Afloat, loading: Loading) -> None:
    for item in loading.items:
        if item.kind == "total":
            afloat.copied |= {"displacement", "lcg", "tcg", "vcg", "free_surface_correction"}
        if item.kind == "total" and afloat.basis != "declared":
            message = "The weights could not be added up, so the declared displacement and centres were used."
            afloat.remark("basis.declared_totals", "warning", message)
        elif item.percent is not None and item.percent > 100 + 1e-6:
            message = f'Tank "{item.name}" is filled to {item.percent:.1f} %. This was accepted as rounding.'
            afloat.remark("tank.overfilled", "note", message)
