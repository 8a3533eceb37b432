"""A ship at one draught and trim, with G at any height. She is floated once, as any condition is, and then G is moved."""

from dataclasses import replace

import numpy as np

from criteria.booklet.conditions import Condition, Declared
from criteria.messages import msg
from criteria.result.condition import LoadItem
from criteria.stability.afloat import Afloat, Source, Windage
from criteria.stability.allowances import hopper_cargo
from criteria.stability.curve import GZCurve
from criteria.stability.from_tables import TRIM_ALLOWANCE
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.unknown import Incomplete, OutOfRange, need


class Family:
    def __init__(
        self,
        ship: Ship,
        condition: Condition,
        draught: float,
        trim: float,
        applied: frozenset[str],
        heeling_moment: float = 0.0,
        kg: float | None = None,
    ) -> None:
        """She trims as she would with G at `kg`, or else at a likely height. Its true one hardly changes that."""
        _confirm_reach(ship, trim)
        upright = ship.measures.at_draught(draught, trim)
        kg = min(0.85 * upright.kmt, ship.booklet.vessel.depth) if kg is None else kg
        # Tables with no LCB are entered at the declared trim.
        condition = ship.settled(condition).changed(declared=Declared(trim=trim))
        whole = LoadItem(name="", kind="weight", mass=upright.displacement, lcg=0, tcg=0, vcg=kg)
        whole.lcg, whole.tcg = upright.lcg_for(kg, ship.booklet.vessel.lpp), heeling_moment / whole.mass
        base = ship.afloat(condition, _loading(ship, condition, whole, draught, trim))
        need(base.curve)
        for side in base.sides:
            side.applied = applied
        self.base, self._movable = base, Movable(base)
        self.sides, self.kmt, self.displacement = base.sides, base.hydrostatics["kmt"], need(base.displacement)
        self.kg = need(base.vcg) + need(base.free_surface_correction)

    def at(self, kg: float) -> list[Afloat]:
        """With this fluid KG, to each side that differs."""
        return self._movable.raised((kg - self.kg) * self.displacement).sides


def _confirm_reach(ship: Ship, trim: float) -> None:
    if not ship.has_curves:
        raise Incomplete(msg("A limit needs her hull, or her hydrostatics and cross curves."))
    tables = () if ship.has_hull else (ship.tables.hydrostatics, ship.tables.cross_curves)
    if any(table.beyond(trim) > TRIM_ALLOWANCE * ship.booklet.vessel.lpp for table in tables):
        raise OutOfRange(msg("The tables do not reach this trim."))


def _loading(ship: Ship, condition: Condition, whole: LoadItem, draught: float, trim: float) -> Loading:
    """One weight stands for all that is aboard, but for a hopper's cargo, which spills as she heels."""
    if (hopper := condition.hopper) is None:
        return Loading((whole,))
    cargo = hopper_cargo(hopper, ship.arrangement if ship.has_hull else None)
    apart = cargo
    if hopper.cargo == "open_to_sea":  # the water in it is displaced by nothing
        lpp = ship.booklet.vessel.lpp
        sea = ship.arrangement.space(hopper.name).below((lpp / 2, 0, draught), 0, float(np.arctan(trim / lpp)))
        lcg, mass = float(sea.centre[0]), sea.volume * ship.booklet.water_density
        apart = [whole.model_copy(update={"mass": mass, "lcg": lcg, "tcg": 0.0})] if mass > 0 else []
    mass = whole.mass - sum(item.mass for item in apart)
    if mass < 0.9 * (ship.booklet.lightship.mass if ship.booklet.lightship else 0.1 * whole.mass):
        raise Incomplete(msg("With her hopper so loaded, she cannot float as light as this."))
    centre = {
        lever: (whole.mass * getattr(whole, lever) - sum(item.mass * getattr(item, lever) for item in apart)) / mass
        for lever in ("lcg", "tcg", "vcg")
    }
    return Loading((whole.model_copy(update={"mass": mass, **centre}), *cargo))


class Movable:
    """A ship afloat whose G can be moved up or down, and with it that of each ship that a rule makes of her."""

    def __init__(self, afloat: Afloat) -> None:
        self.afloat = afloat
        self._curves = [_to_her_beam_ends(need(side.curve)) for side in afloat.sides]
        self._loaded: dict[str, Movable] = {}

    def raised(self, moment: float) -> Afloat:
        """By a vertical moment, in t·m."""
        pairs = zip(self.afloat.sides, self._curves, strict=True)
        first, *others = (self._raised(side, *curves, moment) for side, curves in pairs)
        first.other_side = next(iter(others), None)
        return first

    def _raised(self, side: Afloat, curve: GZCurve, sine: GZCurve, moment: float) -> Afloat:
        rise = moment / need(side.displacement)
        return replace(
            side,
            vcg=need(side.vcg) + rise,
            gm=need(side.gm) - rise,
            curve=curve.plus(sine, -rise),
            source=side.source and _RaisedSource(side.source, self, moment),
            clearances=[],  # they are for her heel with G where it was
            findings=[],
            steps=[],
        )

    def with_weights(self, *items: LoadItem) -> "Movable":
        if (key := repr(items)) not in self._loaded:
            self._loaded[key] = Movable(self.afloat.with_weights(*items))
        return self._loaded[key]


def _to_her_beam_ends(curve: GZCurve) -> tuple[GZCurve, GZCurve]:
    """No limit lies beyond them, and the search is quicker without. With it, sin φ on the same angles."""
    heel, lever = (values[np.abs(curve.heel) <= 90] for values in (curve.heel, curve.lever))
    return GZCurve(heel, lever, curve.why_it_ends), GZCurve(heel, np.sin(np.radians(heel)))


class _RaisedSource:
    def __init__(self, source: Source, movable: Movable, moment: float) -> None:
        self.source, self.movable, self.moment = source, movable, moment
        self.has_curves = source.has_curves

    def with_weights(self, *items: LoadItem) -> Afloat:
        return self.movable.with_weights(*items).raised(self.moment)

    def windage_at(self, afloat: Afloat, draught: float) -> Windage:
        return self.source.windage_at(afloat, draught)

    def slack_ballast_moment(self) -> float:
        return self.source.slack_ballast_moment()

    def breadth_at(self, draught: float) -> float | None:
        return self.source.breadth_at(draught)
