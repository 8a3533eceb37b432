"""A booklet's geometry files to closed shapes in the standard axes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from criteria.booklet.errors import BookletError, Problem, refusal
from criteria.booklet.hull import CAD, GHS, MESHES, OFFSETS, HullFile, Placement, kind_of
from criteria.booklet.model import Booklet
from criteria.booklet.shapes import Buoyancy, Remark, Shape, Shapes
from criteria.booklet.spaces import Space
from criteria.booklet.vessel import Opening, Vessel
from criteria.geometry import overlap
from criteria.geometry.clip import block, clipped
from criteria.geometry.mend import mend, refuse_miscount
from criteria.messages import joined, msg
from criteria.phrases import listing
from criteria.readers import fit
from criteria.readers.buoyancy import afloat, buoyancy_of, rims_of
from criteria.readers.cad.converted import UNITS, Converted, Converter
from criteria.readers.cad.process import convert
from criteria.readers.ghs import Geometry, read_ghs
from criteria.readers.meshes import read_mesh
from criteria.readers.text import unpacked

FLUIDS = {
    "FRESH": "fresh_water",
    "SALT": "ballast",
    "SEA": "ballast",
    "FUEL": "fuel",
    "DIESEL": "fuel",
    "LUB": "lubricating_oil",
}
Opener = Callable[[str], bytes]


def with_geometry(booklet: Booklet, opener: Opener, converter: Converter | None = None) -> Booklet:
    """A booklet in the standard axes, with its files read. A GHS file adds its tanks and critical points."""
    reader = HullReader(booklet.hull or Placement(), opener, converter)
    hull = reader.hull(booklet.hull, booklet.vessel) if booklet.hull else None
    meshes = {space.name: reader.space(space.name, space.file) for space in booklet.spaces if space.file}
    spaces, openings = list(booklet.spaces), list(booklet.openings)
    if booklet.hull and (ghs := reader.ghs.get(booklet.hull.file)):
        with reader.reading(booklet.hull.file):
            for name, (_, fluid) in ghs.tanks.items():
                if name not in {space.name for space in booklet.spaces}:
                    kind = next((kind for word, kind in FLUIDS.items() if word in fluid.upper()), "other_liquid")
                    spaces.append(Space.from_data({"name": name, "kind": kind, "file": booklet.hull.file}))
                    meshes[name] = reader.space(name, booklet.hull.file)
            if names := [name for name in ghs.critical_points if name not in {opening.name for opening in openings}]:
                places = (
                    dict(zip("xyz", booklet.hull.place(ghs.critical_points[name]), strict=True)) for name in names
                )
                openings += [Opening.from_data({"name": name, **at}) for name, at in zip(names, places, strict=True)]
                message = msg(
                    "The critical points {names} were taken as unprotected openings. "
                    "If one is not, list it among the booklet's openings with its right kind.",
                    names=listing(names),
                )
                reader.remarks.append(Remark("hull.doubt", "warning", message))
    openings += rims_of(reader.buoyancy) if reader.buoyancy else ()
    return booklet.with_shapes(Shapes(hull, meshes, reader.remarks, reader.buoyancy, reader.proposal), spaces, openings)


class HullReader:
    def __init__(self, placement: Placement, opener: Opener, converter: Converter | None = None) -> None:
        """`converter` gives the meshes of CAD files, where they are kept and need not be made again."""
        self.placement, self.opener, self.converter = placement, opener, converter or convert
        self.converted: dict[str, Converted] = {}
        self.remarks: list[Remark] = []
        self.ghs: dict[str, Geometry] = {}
        self.buoyancy: Buoyancy | None = None
        self.proposal: Placement | None = None

    @contextmanager
    def reading(self, name: str) -> Iterator[None]:
        """Whatever is said meanwhile names the file."""
        before = len(self.remarks)
        try:
            yield
        except BookletError as error:
            error.problems = error.in_file(name).problems
            raise
        self.remarks[before:] = [
            remark._replace(message=joined(": ", [name, remark.message])) for remark in self.remarks[before:]
        ]

    def hull(self, stated: HullFile, vessel: Vessel | None = None) -> Shape:
        """As she floats. What she is made of is left in `buoyancy`."""
        if kind_of(stated.file) in CAD:  # its unit bears on the other files
            with self.reading(stated.file):
                self.drawn(stated.file)
        drawn = {body.file: self.drawn_beside(body.file) for body in stated.bodies if body.file}
        hulls = self.main_hulls(stated, vessel, [drawn[b.file] for b in stated.bodies if b.file and not b.deduct])
        added, deducted = list[tuple[str, Shape]](), list[Shape]()
        for body in stated.bodies:
            if body.box:
                shape = block(*body.box.corners)
            else:
                with self.reading(name := body.file or ""):
                    shape = self.closed(name, drawn[name], is_hull=not body.deduct)
            for each in [shape, shape.mirrored()] if body.mirror else [shape]:
                if body.deduct:
                    deducted.append(each)
                else:
                    added.append((body.name, each))
        bodies = [*hulls, *(shape for _, shape in added)]
        whole = overlap.united(bodies, deducted) if len(bodies) + len(deducted) > 1 else hulls[0]
        if whole is None:
            message = msg(
                "The bodies could not be united, or nothing is left of them. Give the hull as one closed mesh."
            )
            raise BookletError([Problem("hull.bodies", message, stated.file)])
        try:
            self.buoyancy, remarks = buoyancy_of(whole, stated, vessel.depth if vessel else None, added, deducted)
        except BookletError as error:
            raise error.in_file(stated.file) from None
        if vessel:
            self.remarks += fit.doubts(self.buoyancy.drawn, vessel, self.buoyancy.hull)
            self.proposal = fit.turned(self.buoyancy.drawn, stated, vessel.depth)
        self.remarks += remarks
        return afloat(self.buoyancy, stated.shell_thickness, stated.appendage_allowance)

    def main_hulls(self, stated: HullFile, vessel: Vessel | None, others: list[Shape]) -> list[Shape]:
        """That in the hull's own file, and its image if it has one."""
        with self.reading(stated.file):
            drawn = self.drawn(stated.file)
            mirror = stated.mirror
            if vessel:
                mirror |= self.has_outriggers(stated, vessel, drawn)
                fit.confirm_fit(Shape.joined([drawn, *others]).triangles, stated, vessel, mirror)
            main = self.closed(stated.file, drawn, is_hull=True)
            is_half = vessel and np.abs([main.bounds[0][1], main.bounds[1][1]]).min() < 0.005 * vessel.breadth
            if is_half and not mirror:
                self.remarks.append(
                    Remark("hull.repaired", "note", msg("It is half a hull, and was mirrored about the centreline."))
                )
        return [main, main.mirrored()] if stated.mirror or (is_half and not mirror) else [main]

    def has_outriggers(self, stated: HullFile, vessel: Vessel, main: Shape) -> bool:
        """Whether a body floats beside the main hull, which then need not be as broad as the ship. A poop does not."""
        low, high = self.placed(main).bounds
        for body in (each for each in stated.bodies if not each.deduct and (each.box or each.mirror)):
            least, most = body.box.corners if body.box else self.placed(self.drawn_beside(body.file or "")).bounds
            is_half = min(abs(low[1]), abs(high[1])) < 0.005 * vessel.breadth
            inner = max(-low[1], high[1]) if is_half or low[1] * high[1] < 0 else 0.0
            is_outboard = max(-least[1], most[1]) > max(inner + 0.02 * vessel.breadth, 0.4 * vessel.breadth)
            if is_outboard and least[2] < 0.75 * vessel.depth:
                return True
        return False

    def space(self, space: str, file: str) -> Shape:
        with self.reading(file):
            if kind_of(file) not in GHS:
                drawn = self.in_her_unit(file, self.drawn(file))
                if file in self.converted and (side := self.converted[file].record.side):
                    drawn = clipped(drawn, 1, 0.0, keep_low=side < 0)
                return self.closed(file, drawn, is_hull=False)
            if space not in (tanks := self.geometry(file).tanks):
                names = listing(tanks, 24) or msg("none")
                raise refusal(msg('It has no tank "{name}". Its tanks are: {names}.', name=space, names=names))
            return self.placed(tanks[space][0])

    def drawn_beside(self, name: str) -> Shape:
        with self.reading(name):
            return self.in_her_unit(name, self.drawn(name))

    def in_her_unit(self, name: str, drawn: Shape) -> Shape:
        """The one scale is of the hull's file. A CAD file names its own unit, and a mesh names none."""
        if not isinstance(stated := self.placement, HullFile) or kind_of(name) in GHS:
            return drawn
        own, hers = self.unit_of(name), self.unit_of(stated.file)
        if own and own != hers and np.isclose(stated.scale, list(UNITS)).any():
            return Shape(drawn.triangles / stated.scale, drawn.factors)
        if hers and not own:
            size, reach = np.ptp(drawn.bounds, axis=0).max(), np.ptp(self.drawn(stated.file).bounds, axis=0).max()
            if size > 1.5 * reach > size * hers:
                message = msg(
                    "It names no unit, and is too large to be in metres. It was taken to be in the unit of the hull's file."
                )
                self.remarks.append(Remark("hull.converted", "note", message))
                return Shape(drawn.triangles * hers, drawn.factors)
        return drawn

    def unit_of(self, name: str) -> float | None:
        return self.converted[name].record.unit if name in self.converted else None

    def drawn(self, name: str) -> Shape:
        """In the file's own axes."""
        kind = kind_of(name)
        if kind in GHS:
            if not (displacers := self.geometry(name).displacers):
                raise refusal(msg("It has no displacer part, and so no hull."))
            return Shape.joined(displacers)
        if kind in OFFSETS:
            from criteria.readers.offsets import read_offsets
            from criteria.readers.sheets import read_sheets

            return Shape.of(read_offsets(read_sheets(self.content(name)), self.placement.stations))
        if kind in CAD:
            if name not in self.converted:
                self.converted[name] = self.converter(name, self.opener(name))
                self.remarks += self.converted[name].remarks()
            return Shape.of(self.converted[name].triangles)
        if kind not in MESHES:
            message = msg(
                "Give the hull as STEP, IGES, Rhino or DXF, as STL, OBJ or PLY, as a table of offsets, or as a GHS "
                "geometry file."
            )
            raise refusal(message)
        return Shape.of(read_mesh(self.content(name), kind))

    def geometry(self, name: str) -> Geometry:
        if name not in self.ghs:
            content = self.content(name)
            self.ghs[name] = read_ghs(
                content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8", "replace")
            )
            self.remarks += self.ghs[name].remarks
        return self.ghs[name]

    def content(self, name: str) -> bytes:
        return unpacked(self.opener(name), name)

    def placed(self, shape: Shape) -> Shape:
        return Shape(self.placement.place(shape.triangles), shape.factors)

    def closed(self, name: str, drawn: Shape, is_hull: bool) -> Shape:
        shape = self.placed(drawn)
        is_surface = name in self.converted and not self.converted[name].record.sections
        if is_surface or kind_of(name) in MESHES or (kind_of(name) in GHS and _overlaps(shape)):
            mended = mend(shape.triangles, is_hull)
            self.remarks += mended.remarks
            return mended.shape
        if shape.volume <= 0:
            raise refusal(msg("It encloses no volume. Check its half-breadths."))
        refuse_miscount(shape)  # made here from sections, and so closed already
        return shape


def _overlaps(shape: Shape) -> bool:
    return bool((shape.factors == 1).all()) and overlap.miscounted(shape)[0] > 1e-4 * shape.volume
