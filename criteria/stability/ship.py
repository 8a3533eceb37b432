"""A booklet made ready for calculation. It floats each condition on the best basis that the booklet allows."""

import copy
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from criteria.booklet.conditions import MAX_FILL, Condition
from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.booklet.vessel import Lightship
from criteria.facts.established import Facts, SettledCondition
from criteria.facts.settle import settle, settle_condition
from criteria.facts.voyage import is_itemised
from criteria.facts.wind import Sail
from criteria.messages import msg, quantity
from criteria.result.condition import Basis, LoadItem
from criteria.stability import from_tables
from criteria.stability.afloat import Afloat, Windage
from criteria.stability.allowances import add_allowances
from criteria.stability.from_declared import take_declared
from criteria.stability.immersion import immersion_angle
from criteria.stability.loading import Loading, slack_volume, tank_item
from criteria.stability.measures import Measures
from criteria.stability.tables import Tables
from criteria.stability.tanks import SoundedTank, Tank
from criteria.stability.totals import declared_totals
from criteria.stability.unknown import Incomplete, OutOfRange, Unknown, attempt, known, need
from criteria.stability.windage import windage_of

if TYPE_CHECKING:
    from criteria.stability.arrangement import Arrangement

TOO_FEW_TOTALS = msg(
    "The booklet allows her GZ curve to be recalculated, so the yard's own is not taken on trust. Give her lightship and "
    "this condition's weights, or declare its displacement, its LCG or trim, and its GM."
)


class Ship:
    """`booklet` has the settled facts in it. Only `stated` has the yard's own labels."""

    def __init__(self, booklet: Booklet, terms: Terms | None = None) -> None:
        self.stated, self.terms = booklet, terms or Terms()
        self.tables = Tables(booklet)
        self.spaces = {space.name: space for space in booklet.spaces}
        self.has_hull = booklet.shapes.hull is not None
        self.measures = Measures(booklet, self.tables, lambda: self.arrangement, self.tank)
        self._tanks: dict[str, Tank] = {}

    @cached_property
    def facts(self) -> Facts:
        return settle(self.stated, self.measures)

    @property
    def booklet(self) -> Booklet:
        return self.facts.booklet

    @cached_property
    def arrangement(self) -> "Arrangement":
        # Imported on first use, here and below: a booklet of tables starts without the compiled kernel.
        from criteria.stability.arrangement import Arrangement

        return Arrangement(self.stated, lambda: self.facts.deck_edge)

    def on_terms(self, terms: Terms) -> "Ship":
        """The same ship, sharing all that has been worked out for her."""
        ship = copy.copy(self)
        ship.terms, ship.facts = terms, self.facts
        if self.has_hull:
            ship.arrangement = self.arrangement
        return ship

    def also_in(self, condition: Condition) -> "Ship":
        """With her facts settled anew, as if the booklet had this condition too."""
        ship = self.on_terms(self.terms)
        ship.stated = self.stated.model_copy(update={"conditions": [*self.stated.conditions, condition]})
        ship.facts = settle(ship.stated, self.measures)
        return ship

    def settled(self, condition: Condition) -> SettledCondition:
        return settle_condition(self.facts, condition, self.measures)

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
                raise Incomplete(
                    msg('Tank "{name}" has no sounding table, and there is no hull to cut it from.', name=name)
                )
        return self._tanks[name]

    def loading(self, condition: Condition) -> Loading | Unknown | None:
        """None where the booklet does not say what is aboard."""
        settled, lightship = self.settled(condition), self.booklet.lightship
        if lightship is None or not is_itemised(self.booklet, settled):
            return declared_totals(settled.declared, self.measures)
        arrangement = self.arrangement if self.has_hull else None
        float_her = partial(self.afloat, settled)
        return attempt(lambda: add_allowances(settled, self.itemised(lightship, settled), float_her, arrangement))

    def itemised(self, lightship: Lightship, condition: Condition) -> Loading:
        items = [LoadItem(name=msg("Lightship"), kind="lightship", **lightship.model_dump())]
        items += [LoadItem(kind="weight", **weight.model_dump()) for weight in condition.weights]
        slack = {}
        for index, filling in enumerate(condition.tanks):
            tank, is_cargo = self.tank(filling.name), self.spaces[filling.name].kind == "liquid_cargo"
            # A table that holds more than its tank is the audit's to report. The filling is not to blame for it.
            tabled = max((row.volume for row in self.spaces[filling.name].table or ()), default=0.0)
            if reason := filling.overflow(max(tank.capacity, tabled)):
                message = msg('In "{condition}": {reason}', condition=condition.name, reason=reason)
                raise BookletError([Problem(f"tanks[{index}]", message)])
            items.append(tank_item(filling, tank, is_cargo))
            volume = slack_volume(filling.volume_in(tank.capacity), tank.capacity, is_cargo)
            if volume and not filling.free_surface:
                slack[filling.name] = volume, filling.density
        return Loading(tuple(items), slack)

    def afloat(self, condition: Condition, loading: Loading | Unknown | None, free_trim: bool = True) -> Afloat:
        booklet, settled, lack = self.booklet, self.settled(condition), self.lack(loading)
        basis: Basis = "hull" if self.has_hull else "tables"
        afloat = Afloat(booklet.vessel, settled, booklet.water_density, "declared" if lack else basis)
        afloat.terms, afloat.facts = self.terms, self.facts
        afloat.source = Recalculation(self, settled, known(loading))
        afloat.findings += [finding.model_copy() for finding in settled.notes.findings]
        afloat.assumptions += settled.notes.assumptions
        try:
            self.complete(afloat, self._float(afloat, need(loading), lack, free_trim))
        except Incomplete as error:
            if isinstance(error, OutOfRange):
                afloat.remark("tables.out_of_range", "error", str(error), "displacement")
            afloat.give_up(error)
        return afloat

    def complete(self, afloat: Afloat, trim: float) -> None:
        """What follows from her floating position. The tables are entered at `trim`."""
        windage, stern = attempt(lambda: self.windage(afloat)), attempt(lambda: self.stern_freeboard(afloat))
        for side in afloat.sides:
            side.downflooding_angle = immersion_angle(side, "downflooding", self.facts, self.tables, trim)
            side.deck_edge_angle = immersion_angle(side, "deck_edge", self.facts, self.tables, trim)
            side.windage, side.stern_freeboard = windage, stern

    def windage(self, afloat: Afloat) -> Windage:
        return windage_of(afloat, self.booklet, (lambda: self.arrangement.side_view) if self.has_hull else None)

    def stern_freeboard(self, afloat: Afloat) -> float:
        """Upright: the least of the deck edge from the aft perpendicular aft, or at its after end."""
        x, _, z = self.facts.deck_edge.T
        heights = z - need(afloat.draught) - need(afloat.trim) * (0.5 - x / afloat.vessel.lpp)
        return float(heights[x <= max(x.min(), 0.0) + 0.02 * afloat.vessel.lpp].min())

    @property
    def has_curves(self) -> bool:
        return self.has_hull or bool(self.tables.hydrostatics and self.tables.cross_curves)

    def floats_timber(self, condition: Condition) -> bool:
        """Whether the stow is buoyant: a credit (TL 26 B.9.3)."""
        return self.settled(condition).has_sound_stow and "timber_buoyancy" in self.terms.credits

    def lack(self, loading: Loading | Unknown | None) -> str:
        """What keeps the GZ curve from being recalculated."""
        if not self.has_curves:
            if self.tables.hydrostatics:
                return msg("the booklet gives no hull and no cross curves")
            if self.tables.cross_curves:
                return msg("the booklet gives no hull and no hydrostatics")
            return msg("the booklet gives no hull and no hydrostatics or cross curves")
        if loading is None:
            return (
                msg("the condition has no weights") if self.booklet.lightship else msg("the booklet gives no lightship")
            )
        return ""

    def _float(self, afloat: Afloat, loading: Loading | None, lack: str, free_trim: bool) -> float:
        """Returns the trim at which to enter the tables."""
        trim, buoyant = None, self.floats_timber(afloat.condition)
        if buoyant and afloat.basis != "hull":
            message = msg("Without a hull, the timber's buoyancy was not added to the curve.")
            afloat.remark("timber.not_buoyant", "note", message)
        if loading:
            loading.put_aboard(afloat)
            _remark_on_loading(afloat, loading)
            if self.has_hull:
                from criteria.stability.from_hull import float_hull

                float_hull(afloat, self.arrangement, loading, free_trim, buoyant)
                return need(afloat.trim)
            if self.tables.hydrostatics:
                trim = from_tables.float_upright(afloat, self.tables, loading)
        if loading and trim is not None and not lack:
            from_tables.incline(afloat, self.tables, loading, trim)
            if self.booklet.free_surface_method == "actual":
                message = msg("Tables cannot give the actual shift of liquids; free surface was taken by inertia.")
                afloat.remark("free_surface.by_inertia", "note", message)
        else:
            take_declared(afloat, lack, Unknown(TOO_FEW_TOTALS) if self.has_curves else None)
        return trim if trim is not None else known(afloat.trim) or 0.0


@dataclass(frozen=True)
class Recalculation:
    ship: Ship
    condition: Condition
    loading: Loading | None

    @property
    def has_curves(self) -> bool:
        return self.ship.has_hull or bool(self.ship.tables.cross_curves)

    def with_weights(self, *items: LoadItem) -> Afloat:
        if self.loading is None:
            raise Incomplete(msg("This rule changes what is aboard, so it needs a loading condition."))
        return self.ship.afloat(self.condition, self.loading.plus(*items))

    def slack_ballast_moment(self) -> float:
        """What the ballast tanks would add to the free surface, each at its largest."""
        ship, items = self.ship, self.loading.items if self.loading else ()
        counted = {item.name: item.fsm for item in items if item.kind == "tank"}
        names = [name for name, space in ship.spaces.items() if space.kind == "ballast"]
        return sum(
            max(ship.tank(name).largest_inertia() * ship.booklet.water_density - counted.get(name, 0), 0)
            for name in names
        )

    def breadth_at(self, draught: float) -> float | None:
        return self.ship.arrangement.hull.below((0, 0, draught)).breadth if self.ship.has_hull else None

    def windage_at(self, afloat: Afloat, draught: float) -> Windage:
        if not afloat.condition.wind:
            return self.ship.windage(replace(afloat, draught=draught, findings=[]))
        own = need(afloat.windage)
        sail = Sail(own.area, own.height).at_draught(need(afloat.draught), draught, afloat.vessel.lpp)
        return replace(own, area=sail.area, height=sail.height)


def _remark_on_loading(afloat: Afloat, loading: Loading) -> None:
    for item in loading.items:
        if item.kind == "total":
            afloat.copied |= {"displacement", "lcg", "tcg", "vcg", "free_surface_correction"}
        if item.kind == "total" and afloat.basis != "declared":
            message = msg("The weights could not be added up, so the declared displacement and centres were used.")
            afloat.remark("basis.declared_totals", "warning", message)
        elif item.percent is not None and 100.5 < item.percent <= 100 * MAX_FILL + 1e-6:
            message = msg(
                'Tank "{name}" is filled to {share}. This was accepted as rounding.',
                name=item.name,
                share=quantity(item.percent, "%"),
            )
            afloat.remark("tank.overfilled", "note", message)
