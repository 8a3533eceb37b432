"""The mesh that is made from a CAD file. It is kept, so that a later check needs no CAD library."""

import io
import json
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from criteria.booklet.errors import refusal
from criteria.booklet.shapes import Remark
from criteria.messages import Message, msg, plural, quantity, sentences

AIM = 5e-4  # of the volume: how far a mesh may be from its surface
NEGLIGIBLE = 1e-5  # of the surface: skipped faces that are smaller than this in all are slivers
UNITS = {
    1.0: msg("metres"),
    0.001: msg("millimetres"),
    0.01: msg("centimetres"),
    0.3048: msg("feet"),
    0.0254: msg("inches"),
}


@dataclass
class Record:
    """How the conversion went."""

    unit: float | None = None
    """Metres in the file's own unit, where it names one."""
    faces: int = 0
    """Those that were meshed here."""
    error: float = 0.0
    """The share of the volume by which the mesh may be out."""
    skipped: int = 0
    skipped_area: float | None = 0.0
    """In m². None where it cannot be told."""
    stored_meshes: int = 0
    """Surfaces for which the file's own display mesh was taken."""
    hidden: int = 0
    sections: int = 0
    other_curves: int = 0
    side: int = 0
    """The sign of y, where closed sections lie on one side. They were mirrored, as for a hull; a space is that half."""


@dataclass(frozen=True)
class Converted:
    triangles: NDArray[Any]
    """In metres, and the file's own axes."""
    record: Record = field(default_factory=Record)

    def to_bytes(self) -> bytes:
        """A NumPy archive, the same for the same mesh."""
        points, faces = np.unique(self.triangles.reshape(-1, 3), axis=0, return_inverse=True)
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w") as archive:
            archive.writestr(zipfile.ZipInfo("record.json"), json.dumps(asdict(self.record)))
            for name, array in (("points", points), ("faces", faces.reshape(-1, 3).astype("<i4"))):
                np.save(part := io.BytesIO(), array)
                archive.writestr(zipfile.ZipInfo(f"{name}.npy"), part.getvalue())
        return file.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> "Converted":
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                if any(part.compress_type != zipfile.ZIP_STORED for part in archive.infolist()):
                    raise ValueError
                points, faces = (np.load(io.BytesIO(archive.read(f"{name}.npy"))) for name in ("points", "faces"))
                return cls(points[faces].reshape(-1, 3, 3), Record(**json.loads(archive.read("record.json"))))
        except (zipfile.BadZipFile, KeyError, ValueError, TypeError, IndexError, MemoryError):
            raise refusal(msg("The mesh that was kept for it is damaged. Download the archive again.")) from None

    def remarks(self) -> Iterator[Remark]:
        record = self.record
        yield Remark("hull.converted", "note", sentences(self._made(), self._unit()))
        if record.error > AIM:
            message = msg(
                "The mesh could be made no finer, and its volume may be out by {share}.",
                share=quantity(100 * record.error, "%", 2),
            )
            yield Remark("hull.doubt", "warning", message)
        if record.skipped:
            yield self._skipped()
        if record.stored_meshes:
            message = msg(
                "Surfaces that could not be meshed afresh were taken from the file's display mesh, which may be coarse: "
                "{count}. Check her volume against the CAD program's.",
                count=record.stored_meshes,
            )
            yield Remark("hull.doubt", "warning", message)
        if record.hidden:
            message = plural(
                "{count} hidden object was left out.", "{count} hidden objects were left out.", record.hidden
            )
            yield Remark("hull.converted", "note", message)
        if record.other_curves:
            message = msg("Curves that are not transverse sections were left out: {count}.", count=record.other_curves)
            yield Remark("hull.converted", "note", message)

    def _made(self) -> Message:
        record, triangles = self.record, len(self.triangles)
        if record.sections:
            return msg(
                "Its {count} sections were joined by straight lines, and closed by a deck.", count=record.sections
            )
        if not record.faces:
            return msg("Its own mesh of {triangles:,} triangles was used.", triangles=triangles)
        return msg(
            "Its surfaces were made into {triangles:,} triangles, whose volume is within about {share} of theirs.",
            triangles=triangles,
            share=quantity(max(100 * record.error, 0.001), "%", 3),
        )

    def _unit(self) -> Message:
        if (unit := self.record.unit) is None:
            return msg("It names no unit, so it is in metres unless a scale is stated.")
        name = next((words for size, words in UNITS.items() if np.isclose(size, unit)), None)
        return msg("It gives its unit as {unit}.", unit=name or msg("{size:g} m", size=unit))

    def _skipped(self) -> Remark:
        count, area = self.record.skipped, self.record.skipped_area
        message = plural("{count} face could not be meshed.", "{count} faces could not be meshed.", count)
        a, b, c = self.triangles.transpose(1, 0, 2)
        if area is not None and area < NEGLIGIBLE * np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2:
            size = msg("They are slivers, of {area} in all.", area=quantity(area, "m²", 3))
            return Remark("hull.converted", "note", sentences(message, size))
        lost = None if area is None else msg("Their area is {area}.", area=quantity(area, "m²", 2))
        cure = msg("Look for what is missing in the view of the hull, and export it again.")
        return Remark("hull.doubt", "warning", sentences(message, lost, cure))


def kept_name(source_sha256: str) -> str:
    return f"meshes/{source_sha256}.npz"


Converter = Callable[[str, bytes], Converted]
"""From a file's name and its content, as it is stored."""
Progress = Callable[[int], None]
"""It is told the percentage done."""
