"""A mesh as it was exported to a closed solid. Every repair is reported, and none may change the answer unseen."""

from dataclasses import dataclass, field

import numpy as np

from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.shapes import Remark, Shape
from criteria.geometry import bulwarks, overlap, plating, seams
from criteria.geometry.holes import Holes, OpenMesh, extent
from criteria.geometry.topology import Mesh
from criteria.geometry.tree import Array
from criteria.messages import msg, plural, quantity

# Of the length: the gaps that are closed, narrowest first. The widest is 3 cm on a ship of 100 m.
GAPS = (1e-6, 2e-5, 1e-4, 3e-4)
# Wider ones are closed only along edges so long that the gap is no more than the sag of a chord.
CHORD_GAPS, SAG = (5e-4, 1e-3, 2e-3, 3e-3), 0.08
MISCOUNT_ALLOWED = 1e-3
LOST_SHELL = 0.02  # of her length by her breadth: less may be a fin with no thickness
STRAY = 2e-3  # of her volume: a loose body that is smaller may be a rudder or a propeller
MOST_FREE_EDGES = 200_000
MOST_BODIES = 500


@dataclass
class Mended:
    shape: Shape
    remarks: list[Remark] = field(default_factory=list)


def mend(triangles: Array, is_hull: bool = True) -> Mended:
    """A hull may lack her deck or her other half. A space may not."""
    return _Mender(triangles, is_hull).run()


class _Mender:
    def __init__(self, triangles: Array, is_hull: bool) -> None:
        self.is_hull, self.remarks = is_hull, list[Remark]()
        self.mesh = Mesh.welded(triangles)
        self.low, self.high = self.mesh.points.min(axis=0), self.mesh.points.max(axis=0)
        self.length = float((self.high - self.low).max())

    def say(self, message: str, doubt: bool = False) -> None:
        self.remarks.append(Remark("hull.repaired", "warning" if doubt else "note", message))

    def run(self) -> Mended:
        drawn, self.mesh = self.mesh, self.mesh.without_doubles()
        if dropped := len(drawn.faces) - len(self.mesh.faces):
            self.say(
                plural(
                    "{count} triangle that repeats or cancels another was left out.",
                    "{count} triangles that repeat or cancel others were left out.",
                    dropped,
                )
            )
        empty = BookletError([Problem("", msg("The mesh is flat or empty. Export the whole solid."))])
        if len(self.mesh.faces) < 2 or (self.high - self.low).min() <= 1e-9 * self.length:
            raise empty
        inverted = self.join()
        if self.is_hull:
            self.mirror_half()
            self.drop_bulwarks()
        if not len(self.mesh.faces):
            raise empty
        if self.mesh.patch.max() >= 20 * MOST_BODIES or len(bodies := self.mesh.bodies()) > MOST_BODIES:
            raise BookletError([Problem("", msg("The mesh is in too many pieces. Export the watertight shell alone."))])
        shapes: list[Shape] = []
        holes = Holes(self.mesh, self.is_hull, self.say)
        for body in sorted(bodies, key=lambda body: -np.ptp(body.points[body.faces.ravel()], axis=0).prod()):
            shape, was_inward = holes.close(body, shapes[0] if shapes else None)
            inverted |= was_inward
            shapes += [shape] if shape.volume > 1e-12 * self.length**3 else []
        holes.judge(sum(shape.volume for shape in shapes))
        if not shapes:
            raise BookletError([Problem("", msg("The mesh encloses no volume. Export the whole solid."))])
        shapes[0] = self.down_to_her_decks(shapes[0], holes)
        if inverted:
            self.say(msg("Triangles that faced inwards were turned to face out."))
        if self.is_hull:
            self.name_strays(shapes)
        whole = self.counted_once(shapes)
        if self.is_hull and dropped:
            self.name_lost_shell(drawn.doubled(), whole)
        return Mended(whole, self.remarks)

    def join(self) -> bool:
        """Closes the seams, and says whether any face had to be turned."""
        opened, widest = len(self.mesh.free_edges), GAPS[0] * self.length
        if opened:  # corners that differ in their last digit
            self.mesh = seams.snapped(self.mesh, widest).without_doubles()
        if len(self.mesh.free_edges) > MOST_FREE_EDGES:
            raise BookletError(
                [Problem("", msg("The triangles do not join up. Export the hull as one joined surface."))]
            )
        self.mesh, turned = self.mesh.oriented()
        for share in (*GAPS, *CHORD_GAPS):
            if len(self.mesh.free_edges):
                gap = share * self.length
                joined = (
                    seams.stitched(seams.snapped(self.mesh, gap), gap)
                    if share in GAPS
                    else seams.stitched(self.mesh, gap, SAG)
                )
                if _rim_length(joined) < _rim_length(self.mesh) - 10 * gap:
                    self.mesh, widest = joined, gap
        if len(self.mesh.free_edges) < opened:
            self.say(msg("Seams up to {width} wide were welded.", width=quantity(1000 * widest, "mm", 1)))
        return turned

    def mirror_half(self) -> None:
        """A half hull lies on one side of y = 0, and is open along it down to the keel."""
        gap, points = GAPS[-1] * self.length, self.mesh.points
        if min(abs(self.low[1]), abs(self.high[1])) > gap or not len(free := self.mesh.free_edges):
            return
        central = np.unique(free[(np.abs(points[free, 1]) <= gap).all(axis=1)])
        if not len(central) or points[central, 2].min() > 0.75 * self.low[2] + 0.25 * self.high[2]:
            return
        self.mesh = seams.mirrored(self.mesh, central)
        self.low, self.high = self.mesh.points.min(axis=0), self.mesh.points.max(axis=0)
        self.say(msg("The mesh is half a hull, and was mirrored about the centreline."))

    def drop_bulwarks(self) -> None:
        if walls := bulwarks.walls_in(self.mesh):
            faces = np.concatenate(walls)
            place = extent(self.mesh.triangles[faces].reshape(-1, 3))
            self.say(msg("A wall with no deck over it, at {place}, was left out as a bulwark.", place=place))
            self.mesh = self.mesh.only(~np.isin(np.arange(len(self.mesh.faces)), faces))

    def down_to_her_decks(self, hull: Shape, holes: Holes) -> Shape:
        """Where her side runs on up to the rail as one surface, and the deck is another that only touches it."""
        gap = 3 * GAPS[-1] * self.length
        decks = [rim for rim in holes.level_rims if holes.lids and bulwarks.is_deck_of(rim, hull, gap)]
        if decks and (cut := bulwarks.cut_down(hull, decks, gap / 10)) and cut.volume < 0.999 * hull.volume:
            self.say(
                msg("Her side stands above her deck as a bulwark. The hull was closed at the deck, not at the rail.")
            )
            for lid, message in holes.lids:
                probes = lid.outline[:: len(lid.outline) // 40 + 1]
                if not any(overlap.touches(cut.triangles, probe, gap / 10) for probe in probes):
                    self.remarks[:] = [remark for remark in self.remarks if remark.message != message]
            return cut
        return hull

    def name_strays(self, shapes: list[Shape]) -> None:
        """A boat or a quay that was left in the drawing floats her. The other hull of a catamaran has its twin."""
        bounds, gap = np.array([shape.bounds for shape in shapes]), GAPS[-1] * self.length
        for shape, (low, high) in zip(shapes[1:], bounds[1:], strict=True):
            meets = ((bounds[:, 0] <= high + gap) & (low - gap <= bounds[:, 1])).all(axis=1)
            is_twin = (np.abs(bounds - shape.mirrored().bounds) <= gap).all(axis=(1, 2)) & ~meets
            is_low = low[2] < bounds[0, :, 2].mean()
            if is_low and meets.sum() == 1 and not is_twin.any() and shape.volume > STRAY * shapes[0].volume:
                message = msg(
                    "A body of {volume} lies apart from the hull, at {place}, and was counted as buoyant. If it is no "
                    "part of her, export the hull without it.",
                    volume=quantity(shape.volume, "m³", 1),
                    place=extent(np.array([low, high])),
                )
                self.say(message, doubt=True)

    def name_lost_shell(self, doubled: Array, hull: Shape) -> None:
        """A tank that is drawn against her shell, facing inwards, cancels that shell and is bitten out of her."""
        doubled = doubled[doubled[:, :, 2].min(axis=1) < np.mean(hull.bounds, axis=0)[2]]
        normals = np.cross(doubled[:, 1] - doubled[:, 0], doubled[:, 2] - doubled[:, 0]) / 2
        areas, (length, breadth, _) = np.linalg.norm(normals, axis=1), np.ptp(hull.bounds, axis=0)
        if areas.sum() < LOST_SHELL * length * breadth:
            return
        probes = np.searchsorted(np.cumsum(areas), np.linspace(0.04, 0.96, 12) * areas.sum())
        nudges = GAPS[2] * self.length * normals[probes] / areas[probes, None]
        is_lost = [
            not (overlap.encloses(hull, middle + nudge) or overlap.encloses(hull, middle - nudge))
            for middle, nudge in zip(doubled[probes].mean(axis=1), nudges, strict=True)
        ]
        if np.mean(is_lost) * areas.sum() >= LOST_SHELL * length * breadth:
            message = msg(
                "Surfaces at {place} cancel each other, and lie outside the hull as it was closed. If they are her shell, "
                "a part of her is missing: export the hull without her tanks.",
                place=extent(doubled[probes[is_lost]].reshape(-1, 3)),
            )
            self.say(message, doubt=True)

    def counted_once(self, shapes: list[Shape]) -> Shape:
        whole = Shape.joined(shapes)
        if len(shapes) > 1 and (union := overlap.united(shapes)) and union.volume < whole.volume * (1 - 1e-9):
            if self.is_hull and (thickness := plating.thickness_between(union, shapes)):
                self.remarks.append(Remark("hull.doubt", "warning", plating.drawn_as_plating(thickness)))
            else:
                shared = quantity(whole.volume - union.volume, "m³")
                message = msg(
                    "The mesh's {count} bodies overlap by {volume}, counted once.", count=len(shapes), volume=shared
                )
                self.say(message)
            whole = union
        refuse_miscount(whole)
        return whole


def refuse_miscount(shape: Shape) -> None:
    volume, where = overlap.miscounted(shape)
    if volume > MISCOUNT_ALLOWED * shape.volume:
        message = msg(
            "The surface passes through itself, so about {volume} would be counted wrongly. Unite its parts.",
            volume=quantity(volume, "m³", 1),
        )
        raise OpenMesh([Problem(extent(where), message)], shape.triangles, [where[:: len(where) // 200 + 1]])


def _rim_length(mesh: Mesh) -> float:
    return float(np.linalg.norm(np.diff(mesh.points[mesh.free_edges], axis=1), axis=2).sum())
