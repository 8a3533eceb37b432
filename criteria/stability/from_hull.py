"""Draught, trim, GM, the GZ curve to both sides and the immersion angles, from the hull."""

import math
from dataclasses import dataclass, replace

import numpy as np

from criteria.booklet.conditions import Condition
from criteria.geometry.floating import Attitudes, Floating, Forest, Liquid
from criteria.geometry.tree import Array
from criteria.messages import msg, quantity
from criteria.phrases import listing
from criteria.result.condition import Clearance, Draught
from criteria.result.criterion import Side
from criteria.stability.afloat import NEVER, Afloat
from criteria.stability.arrangement import Arrangement
from criteria.stability.curve import GZCurve
from criteria.stability.hopper import Dredging
from criteria.stability.hydrostatics import Hydrostatics
from criteria.stability.loading import Loading
from criteria.stability.unknown import Incomplete, Unknown

# Close where the criteria look, wider beyond.
HEELS = np.r_[0:60:1, 60:90:2.5, 90:181:5].astype(float)
TIMBER_PERMEABILITY = 0.25  # TL 26 B.9.3
SIGNS: dict[Side, int] = {"starboard": 1, "port": -1}
# Under this lever at upright, the asymmetry is the mesh's and not the ship's.
UPRIGHT_LEVER = 1e-4


@dataclass(frozen=True)
class Heeling:
    """A loaded ship, heeled to both sides."""

    floating: Floating
    runs: dict[Side, Attitudes]
    rise_of_g: float
    """For the free surfaces that are taken by their inertia."""
    free_trim: bool = True

    @classmethod
    def of(cls, floating: Floating, rise_of_g: float, free_trim: bool = True, heels: Array = HEELS) -> "Heeling":
        if floating.reserve <= 0:
            raise Incomplete(msg("She sinks: her weight is more than the whole hull can float."))
        pitch = floating.at(0.0).pitch[0]
        if not math.isfinite(pitch):
            raise Incomplete(msg("No trim puts B under G: she would stand on end. Check the LCG."))
        runs = {side: floating.at(sign * heels, pitch, free_trim) for side, sign in SIGNS.items()}
        return cls(floating, runs, rise_of_g, free_trim)

    def curve(self) -> GZCurve:
        """Towards starboard. It ends where no balance is found."""
        sides = []
        for run in (self.runs["port"], self.runs["starboard"]):
            count = int(np.r_[np.isfinite(run.lever), False].argmin())
            sides.append(np.array([run.heel, run.lever - self.rise_of_g * np.sin(np.radians(run.heel))])[:, :count])
        if min(side.shape[1] for side in sides) < 3:
            raise Incomplete(msg("No trim puts B under G as she heels: she goes down by one end."))
        heel, lever = np.hstack([sides[0][:, :0:-1], sides[1]])
        return GZCurve(heel, lever, msg("Beyond that no trim puts B under G."))

    def immersion(self, side: Side, points: Array) -> tuple[float | Unknown, int]:
        run = self.runs[side]
        angle, index = self.floating.immersion(run, points, self.free_trim)
        solved = np.isfinite(run.lever)
        if not solved[np.abs(run.heel) <= abs(angle)].all():
            return Unknown(
                msg(
                    "No trim puts B under G at {heel:g}°, before any point has dipped.",
                    heel=abs(run.heel[solved.argmin()]),
                )
            ), -1
        return abs(angle), index

    def angles_of_each(self, side: Side, points: Array) -> list[float | None]:
        """Interpolated, for listing only."""
        run = self.runs[side]
        heights, heel, each = run.heights(points), np.abs(run.heel), np.arange(len(points))
        after = (heights <= 0).argmax(axis=0)
        wet, dry = heights[after, each], heights[np.maximum(after - 1, 0), each]
        angles = heel[after] + (heel[after] - heel[after - 1]) * wet / np.where(after > 0, dry - wet, np.inf)
        return [
            float(angle) if under <= 0 and math.isfinite(angle) else None
            for angle, under in zip(angles, wet, strict=True)
        ]


def load_hull(
    arrangement: Arrangement, condition: Condition, loading: Loading, buoyant_timber: bool = False
) -> tuple[Floating, float]:
    """The ship afloat, and the rise of G for whatever free surface is not found by actual shift."""
    density, actual = arrangement.booklet.water_density, arrangement.booklet.free_surface_method == "actual"
    flowing = {name: held for name, held in loading.slack.items() if actual and arrangement.has_shape(name)}
    mass, moment = loading.displacement, loading.displacement * np.array(loading.centre)
    liquids = [Liquid([(arrangement.space(name), 1.0)], *held) for name, held in flowing.items()]
    for liquid in liquids:
        mass -= liquid.volume * liquid.density
        moment -= liquid.volume * liquid.density * liquid.parts[0][0].holding(liquid.volume).centre
    by_inertia = sum(item.fsm for item in loading.items if not (item.kind == "tank" and item.name in flowing))
    if hopper := condition.hopper:
        by_inertia -= sum(item.fsm for item in loading.items if item.kind == "allowance" and item.name == hopper.name)
        floating: Floating = Dredging(
            arrangement, hopper, arrangement.forest([*flowing, hopper.name]), mass, moment / mass, liquids
        )
    elif buoyant_timber and condition.timber and condition.timber.stow:
        stow = arrangement.beyond_hull(condition.timber.stow)
        forest = Forest(arrangement.hull, [stow, *map(arrangement.space, flowing)])
        floating = Floating(forest, density, mass, moment / mass, liquids, [(stow, -(1 - TIMBER_PERMEABILITY))])
    else:
        floating = Floating(arrangement.forest(flowing), density, mass, moment / mass, liquids)
    return floating, by_inertia / loading.displacement


def float_hull(
    afloat: Afloat, arrangement: Arrangement, loading: Loading, free_trim: bool = True, buoyant_timber: bool = False
) -> None:
    booklet = arrangement.booklet
    actual = booklet.free_surface_method == "actual"
    floating, rise_of_g = load_hull(arrangement, afloat.condition, loading, buoyant_timber)
    if floating.reserve <= 0:
        most = arrangement.hull.volume * afloat.water_density
        afloat.remark(
            "condition.sinks",
            "error",
            msg(
                "She weighs {mass}, and the whole hull floats {most}.",
                mass=quantity(loading.displacement, "t"),
                most=quantity(most, "t"),
            ),
        )
    if actual and (tabled := [name for name in loading.slack if not arrangement.has_shape(name)]):
        afloat.remark(
            "free_surface.by_inertia",
            "note",
            msg("Free surface was taken by inertia in {tanks}, for want of a shape.", tanks=listing(tabled)),
        )
    heeling = Heeling.of(floating, rise_of_g, free_trim)
    _upright(afloat, heeling, loading)
    take_sides(afloat, heeling, arrangement)
    _as_she_lies(afloat, heeling, arrangement)
    how = msg("from the hull at free trim; free surface by inertia: GZ less {rise:.3f}·sin φ", rise=rise_of_g)
    if actual:
        how = msg("from the hull at free trim; free surface by the actual shift of each liquid")
    afloat.show(
        "upright_lever",
        msg("GZ upright"),
        -abs(heeling.runs["starboard"].lever[0]),
        "m",
        how,
        "TL 26 B.3.9",
    )


def take_sides(afloat: Afloat, heeling: Heeling, arrangement: Arrangement) -> None:
    """The curve and the immersion angles on the side of the list, and on the other side if they differ there."""
    curve = heeling.curve()
    if abs(upright := curve.at(0)) < UPRIGHT_LEVER:
        curve = curve.less(upright * np.cos(np.radians(curve.heel)))
    other = replace(afloat)  # its lists of steps and findings stay shared
    afloat.side, other.side = ("port", "starboard") if upright >= UPRIGHT_LEVER else ("starboard", "port")
    unprotected = [opening for opening in arrangement.booklet.openings if opening.lets_sea_in]
    for each in (afloat, other):
        each.curve = curve if each.side == "starboard" else curve.mirrored()
        run, lpp = heeling.runs[each.side], afloat.vessel.lpp
        with np.errstate(all="ignore"):  # on her beam ends the centreline has no draught
            aft, forward = run.draughts(0), run.draughts(lpp)
            each.heeled = np.abs(run.heel), (aft + forward) / 2, aft - forward
        each.deck_edge_angle, _ = heeling.immersion(each.side, arrangement.deck_edge)
        if unprotected:
            each.downflooding_angle, index = heeling.immersion(each.side, np.array([o.point for o in unprotected]))
            each.downflooding_opening = unprotected[index].name if index >= 0 else None
    reach = np.arange(0, min(curve.last, -curve.first, 90), 5)
    angles = [(getattr(afloat, name), getattr(other, name)) for name in ("downflooding_angle", "deck_edge_angle")]
    alike = all(a == b or (isinstance(a, float) and isinstance(b, float) and abs(a - b) < 0.02) for a, b in angles)
    if not (alike and np.allclose(curve.levers(reach), -curve.levers(-reach), rtol=0, atol=3 * UPRIGHT_LEVER)):
        afloat.other_side = other


def _upright(afloat: Afloat, heeling: Heeling, loading: Loading) -> None:
    run, lpp, vcg = heeling.runs["starboard"], afloat.vessel.lpp, loading.centre[2]
    draught, trim = float(run.draughts(lpp / 2)[0]), lpp * math.tan(run.pitch[0])
    upright = Hydrostatics.of(heeling.floating.waterplane(run), draught, trim, lpp, afloat.water_density)
    afloat.draught = afloat.show(
        "draught",
        msg("Draught at Lpp/2"),
        draught,
        "m",
        msg("where the hull displaces {volume}", volume=quantity(upright.volume, "m³", 1)),
    )
    afloat.trim = afloat.show(
        "trim",
        msg("Trim, positive by the stern"),
        trim,
        "m",
        msg("B under G, at LCB {lcb}", lcb=quantity(upright.lcb, "m")),
    )
    afloat.lwl = upright.lwl
    afloat.hydrostatics.update(upright.model_dump(include={"lcb", "tcb", "vcb", "lcf", "mct", "tpc", "kmt"}))
    afloat.hydrostatics.update(gm_solid=upright.kmt - vcg, gml=upright.kml - vcg)
    afloat.show(
        "kmt",
        "KMt",
        upright.kmt,
        "m",
        msg("KB + I/∇ = {kb:.3f} + {bm:.3f}", kb=upright.vcb, bm=upright.kmt - upright.vcb),
    )
    loading.show_gm(afloat, upright.kmt)


def _as_she_lies(afloat: Afloat, heeling: Heeling, arrangement: Arrangement) -> None:
    booklet, heel = arrangement.booklet, afloat.heel
    lying = heeling.floating.at(heel or 0.0, heeling.runs["starboard"].pitch[0], heeling.free_trim)
    if heel is None or not np.isfinite(lying.lever).all():
        return
    marks = booklet.draught_marks
    afloat.draughts = [Draught(name=m.name, x=m.x, draught=float(lying.draughts(m.x, m.y)[0]) - m.z) for m in marks]
    if len(deck := arrangement.deck_edge):
        angles = {each.side: each.deck_edge_angle for each in afloat.sides}
        dips = {side: angles.get(side, afloat.deck_edge_angle) for side in SIGNS}
        found = {str(side): angle for side, angle in dips.items() if isinstance(angle, float) and angle < NEVER}
        afloat.clearances.append(
            Clearance(name=msg("Deck edge"), kind="deck", freeboard=lying.heights(deck).min(), **found)
        )
    if afloat.other_side:
        afloat.other_side.draughts = afloat.draughts
    if outside := [opening for opening in booklet.openings if len(opening.spaces) < 2]:
        points = np.array([opening.point for opening in outside])
        each = zip(outside, lying.heights(points)[0], *(heeling.angles_of_each(s, points) for s in SIGNS), strict=True)
        afloat.clearances += [
            Clearance(name=o.name, kind=o.kind, freeboard=h, starboard=s, port=p) for o, h, s, p in each
        ]
    if under := [point.name for point in afloat.clearances if point.freeboard <= 0 and point.kind != "deck"]:
        afloat.remark(
            "opening.immersed",
            "error",
            msg("As she lies, these openings are under water: {openings}.", openings=listing(under)),
        )
