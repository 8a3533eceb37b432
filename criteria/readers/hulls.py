"""A booklet's geometry files to closed shapes in the standard axes."""

import gzip
import io
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from criteria.booklet.errors import BookletError, Problem, refusal
from criteria.booklet.hull import GHS, MESHES, OFFSETS, HullFile, Placement, kind_of
from criteria.booklet.model import Booklet
from criteria.booklet.shapes import Remark, Shape, Shapes
from criteria.booklet.spaces import Space
from criteria.booklet.vessel import Opening, Vessel
from criteria.geometry import overlap
from criteria.geometry.clip import block
from criteria.geometry.mend import mend, refuse_miscount
from criteria.messages import joined, msg
from criteria.phrases import listing
from criteria.readers import fit
from criteria.readers.ghs import Geometry, read_ghs
from criteria.readers.meshes import read_mesh
from criteria.readers.text import MAX_MESH_BYTES, refuse_oversize

FLUIDS = {
    "FRESH": "fresh_water",
    "SALT": "ballast",
    "SEA": "ballast",
    "FUEL": "fuel",
    "DIESEL": "fuel",
    "LUB": "lubricating_oil",
}
Opener = Callable[[str], bytes]


def with_geometry(booklet: Booklet, opener: Opener) -> Booklet:
    """A booklet in the standard axes, with its files read. A GHS file adds its tanks and critical points."""
    reader = HullReader(booklet.hull or Placement(), opener)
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
    return booklet.with_shapes(Shapes(hull, meshes, reader.remarks), spaces, openings)


class HullReader:
    def __init__(self, placement: Placement, opener: Opener) -> None:
        self.placement, self.opener = placement, opener
        self.remarks: list[Remark] = []
        self.ghs: dict[str, Geometry] = {}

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
        with self.reading(stated.file):
            drawn = self.drawn(stated.file)
            others = [self.drawn_beside(body.file) for body in stated.bodies if body.file and not body.deduct]
            mirror = stated.mirror or any(body.mirror or body.box for body in stated.bodies)
            if vessel:
                fit.confirm_fit(Shape.joined([drawn, *others]).triangles, stated, vessel, mirror)
            main = self.closed(stated.file, drawn, is_hull=True)
            is_half = vessel and np.abs([main.bounds[0][1], main.bounds[1][1]]).min() < 0.005 * vessel.breadth
            if is_half and not mirror:
                self.remarks.append(
                    Remark("hull.repaired", "note", msg("It is half a hull, and was mirrored about the centreline."))
                )
        added, deducted = [main], list[Shape]()
        if stated.mirror or (is_half and not mirror):
            added.append(main.mirrored())
        files = iter(others)
        for body in stated.bodies:
            if body.box:
                shape = block(*body.box.corners)
            else:
                name = body.file or ""
                source = self.drawn_beside(name) if body.deduct else next(files)
                with self.reading(name):
                    shape = self.closed(name, source, is_hull=not body.deduct)
            (deducted if body.deduct else added).extend([shape, shape.mirrored()] if body.mirror else [shape])
        whole = overlap.united(added, deducted) if len(added) + len(deducted) > 1 else main
        if whole is None:
            message = msg(
                "The bodies could not be united, or nothing is left of them. Give the hull as one closed mesh."
            )
            raise BookletError([Problem("hull.bodies", message, stated.file)])
        self.remarks += fit.doubts(whole, vessel) if vessel else ()
        return whole

    def space(self, space: str, file: str) -> Shape:
        with self.reading(file):
            drawn = self.drawn(file) if kind_of(file) not in GHS else None
            if drawn:
                return self.closed(file, drawn, is_hull=False)
            if space not in (tanks := self.geometry(file).tanks):
                names = listing(tanks, 24) or msg("none")
                raise refusal(msg('It has no tank "{name}". Its tanks are: {names}.', name=space, names=names))
            return self.placed(tanks[space][0])

    def drawn_beside(self, name: str) -> Shape:
        with self.reading(name):
            return self.drawn(name)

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
        if kind not in MESHES:
            raise refusal(msg("Give the hull as STL, OBJ or PLY, as a table of offsets, or as a GHS geometry file."))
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
        content = self.opener(name)
        if content.startswith(b"\x1f\x8b\x08"):
            try:
                content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_MESH_BYTES + 1)
            except (OSError, EOFError, zlib.error):
                raise refusal(msg("It is gzipped, but cut short or damaged. Copy it again.")) from None
        refuse_oversize(len(content), MAX_MESH_BYTES, name)
        return content

    def placed(self, shape: Shape) -> Shape:
        return Shape(self.placement.place(shape.triangles), shape.factors)

    def closed(self, name: str, drawn: Shape, is_hull: bool) -> Shape:
        shape = self.placed(drawn)
        if kind_of(name) in MESHES or (kind_of(name) in GHS and _overlaps(shape)):
            mended = mend(shape.triangles, is_hull)
            self.remarks += mended.remarks
            return mended.shape
        if shape.volume <= 0:
            raise refusal(msg("It encloses no volume. Check its half-breadths."))
        refuse_miscount(shape)  # made here from sections, and so closed already
        return shape


def _overlaps(shape: Shape) -> bool:
    return bool((shape.factors == 1).all()) and overlap.miscounted(shape)[0] > 1e-4 * shape.volume
