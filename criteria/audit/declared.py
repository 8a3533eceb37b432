"""The yard's figures for a condition beside ours."""

import math
from collections.abc import Iterator
from typing import Any

from criteria.audit import tolerances
from criteria.audit.tolerances import Tolerance
from criteria.booklet.conditions import Declared
from criteria.booklet.glossary import term
from criteria.messages import Message, msg, quantity
from criteria.result.condition import Comparison
from criteria.result.criterion import Criterion
from criteria.stability.afloat import Afloat
from criteria.stability.from_declared import declared_curve
from criteria.stability.from_tables import TRIM_ALLOWANCE
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.tables import ByTrim
from criteria.stability.unknown import attempt, known, need

# In the order of the calculation, so that the first to disagree is nearest the mistake.
QUANTITIES = {
    "displacement": (msg("Displacement"), "t", tolerances.MASS),
    "lcg": (msg("LCG"), "m", tolerances.LONGITUDINAL),
    "tcg": (msg("TCG"), "m", tolerances.TRANSVERSE),
    "vcg": (msg("VCG"), "m", tolerances.VERTICAL),
    "draught": (msg("Draught"), "m", tolerances.VERTICAL),
    "lwl": (msg("Waterline length"), "m", tolerances.WATERLINE_LENGTH),
    "gm": (msg("GM"), "m", tolerances.VERTICAL),
    "free_surface_correction": (msg("Free-surface correction"), "m", tolerances.VERTICAL),
    "heel": (msg("List"), "°", tolerances.EQUILIBRIUM_ANGLE),
    "downflooding_angle": (msg("Downflooding angle"), "°", tolerances.FLOODING_ANGLE),
    "deck_edge_angle": (msg("Deck-edge angle"), "°", tolerances.DECK_EDGE_ANGLE),
}
HYDROSTATICS = {
    "lcb": tolerances.LONGITUDINAL,
    "tcb": tolerances.TRANSVERSE,
    "vcb": tolerances.VERTICAL,
    "lcf": tolerances.LONGITUDINAL,
    "mct": tolerances.MOMENT,
    "gm_solid": tolerances.VERTICAL,
    "gml": tolerances.LONGITUDINAL,
}
IN_TANKS = {
    "volume": tolerances.MASS,
    "mass": tolerances.MASS,
    "level": tolerances.LEVEL,
    "lcg": tolerances.LONGITUDINAL,
    "tcg": tolerances.TRANSVERSE,
    "vcg": tolerances.VERTICAL,
    "fsm": tolerances.MOMENT,
    "shifting_moment": tolerances.SHIFTING_MOMENT,
}
BY_UNIT = {"m·rad": tolerances.AREA, "m": tolerances.LEVER, "°": tolerances.EQUILIBRIUM_ANGLE}
BY_KEY = {"gm": tolerances.VERTICAL, "angle_of_max_gz": tolerances.PEAK_ANGLE}
BEAM_ENDS = 90.0
FROM_HYDROSTATICS = {"draught", "draught_aft", "draught_forward", "trim", "lwl", "gm", *HYDROSTATICS}
# Each with its name in the working of the weather criterion.
WIND = {
    "wind_area": ("wind_area", tolerances.WIND),
    "wind_arm": ("z", tolerances.WIND),
    "roll_angle": ("roll_angle", tolerances.ROLL_ANGLE),
}
PEAK = ("angle_of_max_gz", "gz_30")


def compare(
    ship: Ship, afloat: Afloat, loading: Loading | None, criteria: list[Criterion], declared: Declared
) -> list[Comparison]:
    """Every declared figure that was recalculated. One that was merely copied is not compared with itself."""
    table = _Table(afloat, declared, ship.booklet.tolerance_profile)
    rows = [*table.upright(), *table.ends(), *table.hydrostatics(), *table.freeboards(), *table.levers()]
    rows += [*table.criteria(criteria), *table.wind(criteria), *(table.tanks(ship, loading) if loading else ())]
    lacking = beyond_the_tables(ship, afloat, declared)
    return [row.model_copy(update={"tabled": False}) if table_behind(row) in lacking else row for row in rows]


def table_behind(row: Comparison) -> str:
    """The yard's table from which our figure comes, where there is no hull."""
    if row.quantity in FROM_HYDROSTATICS or row.quantity.endswith(".gm"):
        return "hydrostatics"
    is_criterion = "." in row.quantity and not row.quantity.startswith("tank.")
    return "cross_curves" if is_criterion or row.quantity in ("gz", "heel") else ""


def beyond_the_tables(ship: Ship, afloat: Afloat, declared: Declared) -> set[str]:
    """Those that end so far short of her trim that their nearest cannot give her figures. Both we and the yard
    must find her there: a wrong trim does not excuse the rest."""
    ours = known(afloat.trim)
    if afloat.basis != "tables" or ours is None:
        return set()
    trims, spare = [ours, *([] if declared.trim is None else [declared.trim])], TRIM_ALLOWANCE * afloat.vessel.lpp
    tables: dict[str, ByTrim[Any]] = {
        "hydrostatics": ship.tables.hydrostatics,
        "cross_curves": ship.tables.cross_curves,
    }
    return {name for name, each in tables.items() if each and min(map(each.beyond, trims)) > spare}


def disagreement(row: Comparison) -> Message:
    stated, found = quantity(row.declared, row.unit), quantity(row.calculated, row.unit)
    return msg(
        "{label} is {stated} in the booklet and {found} recalculated", label=row.label, stated=stated, found=found
    )


class _Table:
    def __init__(self, afloat: Afloat, declared: Declared, profile: str) -> None:
        self.afloat, self.declared, self.profile = afloat, declared, profile

    def row(
        self,
        name: str,
        label: str,
        unit: str,
        stated: float,
        found: float,
        tolerance: Tolerance,
        base: float | None = None,
        extra: float = 0.0,
    ) -> Comparison:
        allowed = {key: most + extra for key, most in tolerance.allowed(found if base is None else base).items()}
        return Comparison(
            quantity=name,
            label=label,
            unit=unit,
            declared=stated,
            calculated=found,
            tolerance=allowed,
            tabled=tolerance.tabled,
            agrees=abs(stated - found) <= allowed[self.profile] + 1e-9,
        )

    def recalculated(self, name: str) -> float | None:
        return None if name in self.afloat.copied else known(getattr(self.afloat, name))

    def upright(self) -> Iterator[Comparison]:
        bases = {"tcg": self.afloat.vessel.breadth, "free_surface_correction": known(self.afloat.gm) or 0.0}
        for name, (label, unit, tolerance) in QUANTITIES.items():
            stated, found = getattr(self.declared, name), self.recalculated(name)
            if stated is None or found is None:
                continue
            if name.endswith("_angle"):
                # Booklets print 90° for a point that stays dry.
                stated, found = min(stated, BEAM_ENDS), min(found, BEAM_ENDS)
            if name == "heel" and abs(known(self.afloat.tcg) or 0) < 0.0005:
                found = math.copysign(found, stated)  # she lolls either way
            yield self.row(name, label, unit, stated, found, tolerance, bases.get(name))

    def ends(self) -> Iterator[Comparison]:
        """Table 26.5 has no row for trim: it is judged by the draughts at the perpendiculars."""
        draught, trim = self.recalculated("draught"), self.recalculated("trim")
        if draught is None or trim is None:
            return
        for name, half in (("draught_aft", 0.5), ("draught_forward", -0.5)):
            found = draught + half * trim
            if (stated := getattr(self.declared, name)) is not None:
                yield self.row(name, *term(name), stated, found, tolerances.VERTICAL)
            if self.declared.trim is not None:
                stated = (self.declared.draught or draught) + half * self.declared.trim
                label = msg("{draught}, from the trim", draught=term(name)[0])
                yield self.row("trim", label, "m", stated, found, tolerances.VERTICAL)

    def hydrostatics(self) -> Iterator[Comparison]:
        ours = self.afloat.hydrostatics
        for name, tolerance in HYDROSTATICS.items():
            if (stated := getattr(self.declared, name)) is not None and name in ours:
                found = self._nearer_mct(stated) if name == "mct" else ours[name]
                base = self.afloat.vessel.breadth if name == "tcb" else None
                yield self.row(name, *term(name), stated, found, tolerance, base)

    def _nearer_mct(self, stated: float) -> float:
        """A booklet may take MCT from GMl, where ours is from BMl."""
        ours = self.afloat.hydrostatics
        by_gml = ours.get("gml", 0.0) * need(self.afloat.displacement) / (100 * self.afloat.vessel.lpp)
        return by_gml if by_gml and abs(by_gml - stated) < abs(ours["mct"] - stated) else ours["mct"]

    def freeboards(self) -> Iterator[Comparison]:
        for point in self.afloat.clearances:
            if (stated := self.declared.freeboards.get(point.name)) is not None:
                label = msg("Freeboard of {opening}", opening=point.name)
                yield self.row("freeboard", label, "m", stated, point.freeboard, tolerances.LEVER)

    def tanks(self, ship: Ship, loading: Loading) -> Iterator[Comparison]:
        items = {item.name: item for item in loading.items if item.kind == "tank"}
        for stated in (tank for tank in self.declared.tanks if tank.name in items):
            item, tank = items[stated.name], ship.tank(stated.name)
            volume = (item.percent or 0) * tank.capacity / 100
            ours = item.model_dump() | {"volume": volume, "level": tank.level(volume)}
            if stated.shifting_moment is not None and (shift := tank.shift(volume, 30)) is not None:
                ours["shifting_moment"] = shift * item.mass
            for name, tolerance in IN_TANKS.items():
                theirs, found = getattr(stated, name), ours.get(name)
                centre_of_nothing = not volume and name in ("lcg", "tcg", "vcg")
                if theirs is None or found is None or centre_of_nothing:
                    continue
                figure, unit = term(name)
                label = msg("{figure} in {tank}", figure=figure, tank=item.name)
                base = self.afloat.vessel.breadth if name == "tcg" else None
                yield self.row(f"tank.{name}", label, unit, theirs, found, tolerance, base)

    def levers(self) -> Iterator[Comparison]:
        levers, ours = self.declared.gz, known(self.afloat.curve)
        if levers is None or ours is None or "curve" in self.afloat.copied:
            return
        theirs = known(attempt(lambda: declared_curve(levers, self.declared)))
        flooding = min(known(self.afloat.downflooding_angle) or math.inf, self.declared.downflooding_angle or math.inf)
        for heel, lever in sorted(zip(levers.heel, levers.lever, strict=True)):
            cut_off = heel >= flooding and lever == 0
            if 0 <= heel <= ours.last and not cut_off:
                stated = theirs.at(heel) if theirs and heel <= theirs.last else lever
                yield self.row("gz", msg("GZ at {heel:g}°", heel=heel), "m", stated, ours.at(heel), tolerances.LEVER)

    def criteria(self, criteria: list[Criterion]) -> Iterator[Comparison]:
        for criterion in criteria:
            stated = self.declared.criteria.get(criterion.id)
            if stated is None or criterion.attained is None:
                continue
            key = criterion.id.rpartition(".")[2]
            tolerance = BY_KEY.get(key) or BY_UNIT.get(criterion.unit, tolerances.AREA_RATIO)
            extra = self._strip_at_flooding(criterion)
            row = self.row(
                criterion.id, criterion.label, criterion.unit, stated, criterion.attained, tolerance, None, extra
            )
            if row.agrees or key not in PEAK or not self._is_of_whole_curve(key, stated):
                yield row
            elif (found := self._of_whole_curve(key)) is not None:
                label = msg("{criterion}, over the whole curve as the booklet takes it", criterion=criterion.label)
                yield self.row(criterion.id, label, criterion.unit, stated, found, tolerance)

    def _is_of_whole_curve(self, key: str, stated: float) -> bool:
        """Some programs print the peak of the curve though it lies past the downflooding angle. That is their
        definition, and no mistake; the criterion itself is judged on the curve as cut."""
        flooding, levers = known(self.afloat.downflooding_angle), self.declared.gz
        if flooding is None or flooding >= BEAM_ENDS:
            return False
        if levers is None:
            return self._of_whole_curve(key) is not None
        lever, heel = max(zip(levers.lever, levers.heel, strict=True))
        is_near = abs(stated - lever) < 0.05 * abs(lever) + 0.01 if key == "gz_30" else abs(stated - heel) <= 10
        return is_near and max(heel, stated if key != "gz_30" else 0) > flooding

    def _of_whole_curve(self, key: str) -> float | None:
        """None if ours ends before its peak."""
        curve = known(self.afloat.curve)
        if curve is None or curve.last <= 30:
            return None
        heel, lever = curve.largest(30 if key == "gz_30" else 0, curve.last)
        if heel > curve.last - 0.5:
            return None
        return lever if key == "gz_30" else heel

    def wind(self, criteria: list[Criterion]) -> Iterator[Comparison]:
        working = {name: value for each in criteria if ".weather." in each.id for name, value in each.working.items()}
        for name, (ours, tolerance) in WIND.items():
            if (stated := getattr(self.declared, name)) is not None and ours in working:
                yield self.row(name, *term(name), stated, working[ours], tolerance)

    def _strip_at_flooding(self, criterion: Criterion) -> float:
        """The area between two downflooding angles that agree. That deviation has been judged once already."""
        ours, theirs = known(self.afloat.downflooding_angle), self.declared.downflooding_angle
        curve, end = known(self.afloat.curve), criterion.working.get("end_angle")
        if criterion.unit != "m·rad" or ours is None or theirs is None or curve is None or end is None:
            return 0.0
        if abs(ours - theirs) > tolerances.FLOODING_ANGLE.allowed(ours)[self.profile]:
            return 0.0
        strip = abs(ours - theirs) if end == ours else max(end - theirs, 0.0)
        return abs(curve.at(min(end, curve.last))) * math.radians(strip)
