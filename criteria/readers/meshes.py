"""STL, OBJ and PLY files to triangles, just as they are drawn."""

import io
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from criteria.booklet.errors import refusal
from criteria.messages import msg
from criteria.readers import places

MOST_TRIANGLES = 3_000_000
STL_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def read_mesh(content: bytes, kind: str) -> NDArray[Any]:
    triangles = {"stl": _stl, "obj": _obj, "ply": _ply}[kind](content)
    limit_triangles(len(triangles))
    if not len(triangles):
        raise refusal(
            msg("There is no triangle in it. Export the hull as a mesh, in {format} format.", format=kind.upper())
        )
    if len(broken := np.flatnonzero(~(np.abs(triangles) < 1e9).all(axis=(1, 2)))):
        place = msg("triangle {number}", number=broken[0] + 1)
        raise refusal(msg("A corner is not a usable number. Export the mesh again."), place)
    return triangles.astype(float)


def limit_triangles(count: int) -> None:
    if count > MOST_TRIANGLES:
        raise refusal(
            msg(
                "It has {count:,} triangles, and the limit is {limit:,}. Export a coarser mesh.",
                count=count,
                limit=MOST_TRIANGLES,
            )
        )


def _as_ascii(content: bytes) -> bytes:
    """Only keywords and numbers matter, so any code page will do once UTF-16 is undone."""
    if b"\x00" in content[:4] and content.count(b"\x00", 0, 200) > len(content[:200]) / 3:
        return content.replace(b"\x00", b"").lstrip(b"\xff\xfe")
    return content.removeprefix(b"\xef\xbb\xbf")


def _vertices(cells: list[Any]) -> NDArray[Any]:
    try:
        return np.array(cells, dtype=float)
    except ValueError:
        try:  # programs that follow the computer's language write decimal commas
            return np.char.replace(np.array(cells), b",", b".").astype(float)
        except ValueError:
            wrong: list[bytes] = next((vertex for vertex in cells if not _is_vertex(vertex)), [])
            message = msg(
                "A vertex does not have three numbers: “{vertex}”. Export the mesh again.",
                vertex=b" ".join(wrong)[:80].decode("ascii", "backslashreplace"),
            )
            raise refusal(message) from None


def _is_vertex(cells: list[bytes]) -> bool:
    try:
        return len([float(cell.replace(b",", b".")) for cell in cells]) == 3
    except ValueError:
        return False


def _stl(content: bytes) -> NDArray[Any]:
    count = int.from_bytes(content[80:84], "little")
    # A binary file may begin with "solid" too, so its length decides.
    if count and 0 <= len(content) - 84 - count * STL_RECORD.itemsize < STL_RECORD.itemsize:
        limit_triangles(count)
        return np.frombuffer(content, STL_RECORD, count, 84)["corners"]
    text = _as_ascii(content).lower()
    if b"facet" not in text[:4096]:
        raise refusal(msg("It is not a whole STL file: it may have been cut short. Export or copy it again."))
    corners = re.findall(rb"\bvertex\s+(\S+)\s+(\S+)\s+(\S+)", text)
    if b"endsolid" not in text[-1024:] or len(corners) != 3 * text.count(b"endfacet"):
        raise refusal(
            msg("It ends too soon, or a facet lacks a corner. Export or copy it again."),
            msg("facet {number}", number=len(corners) // 3),
        )
    return _vertices(corners).reshape(-1, 3, 3)


def _obj(content: bytes) -> NDArray[Any]:
    points: list[list[bytes]] = []
    faces: list[int] = []
    for number, line in enumerate(re.sub(rb"\\\r?\n", b" ", _as_ascii(content)).splitlines(), 1):
        words = line.partition(b"#")[0].split()
        if words[:1] == [b"v"]:
            points.append(words[1:4])
        elif words[:1] == [b"f"]:
            try:
                corners = [int(word.partition(b"/")[0]) for word in words[1:]]
                if (
                    len(corners) < 3
                    or 0 in corners
                    or max(corners) > 10 * MOST_TRIANGLES
                    or min(corners) < -len(points)
                ):
                    raise ValueError
            except ValueError:
                raise refusal(msg("This face does not name three vertices or more."), places.line(number)) from None
            corners = [corner - 1 if corner > 0 else len(points) + corner for corner in corners]
            for i in range(1, len(corners) - 1):
                faces += (corners[0], corners[i], corners[i + 1])
            limit_triangles(len(faces) // 3)
        elif words[:1] == [b"surf"]:
            raise refusal(msg("This is a free-form surface. Export the hull as a polygon mesh."), places.line(number))
    vertices = _vertices(points)
    if faces and (max(faces) >= len(points) or vertices.shape[1] != 3):
        raise refusal(
            msg(
                "A face names vertex {number}, which is missing or incomplete. Export the mesh again.",
                number=max(faces) + 1,
            )
        )
    return vertices.reshape(-1, 3)[np.array(faces, dtype=int).reshape(-1, 3)] if faces else np.empty((0, 3, 3))


def _ply(content: bytes) -> NDArray[Any]:
    import trimesh  # slow to import, and needed for this format alone

    stated = [
        int(count) for count in re.findall(rb"element\s+\w+\s+([0-9]{1,18})", content.partition(b"end_header")[0])
    ]
    limit_triangles(max(stated, default=0))
    try:
        mesh = trimesh.load_mesh(io.BytesIO(content), file_type="ply", process=False, skip_materials=True)
        return np.asarray(mesh.vertices)[np.asarray(mesh.faces)].reshape(-1, 3, 3)
    except Exception:  # the library raises whatever its parser happens to meet
        raise refusal(msg("It is not a whole PLY mesh. Export or copy it again.")) from None
