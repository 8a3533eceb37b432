"""The process that `process.convert` starts: KIND FOLDER MEGABYTES."""

import pickle
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path

import numpy as np

from criteria.booklet.errors import BookletError, refusal
from criteria.messages import msg
from criteria.readers.cad.converted import Converted, Progress
from criteria.readers.cad.process import MESH, PROGRESS, REFUSAL, SIMPLIFY, SOURCE
from criteria.readers.meshes import limit_triangles

READERS = {"step": "step", "stp": "step", "iges": "iges", "igs": "iges", "3dm": "rhino", "dxf": "dxf"}


def read(kind: str, path: Path, progress: Progress) -> Converted:
    try:
        converted: Converted = import_module(f"criteria.readers.cad.{READERS[kind]}").read(path, progress)
    except ModuleNotFoundError:
        message = msg(
            "Reading STEP, IGES, Rhino and DXF files needs the extra “cad”, which is not installed. Install it with "
            "{command}, or give the hull as a mesh.",
            command="pip install 'stability-portal[cad]'",
        )
        raise refusal(message) from None
    except ImportError as error:
        if "failed to map" in str(error):
            raise MemoryError from None
        message = msg(
            "The CAD library cannot be loaded ({reason}). On Debian or Ubuntu, install the packages {packages}.",
            reason=str(error)[:200],
            packages="libgl1, libx11-6, libexpat1",
        )
        raise refusal(message) from None
    limit_triangles(len(converted.triangles))
    if not len(converted.triangles):
        raise refusal(msg("There is no surface in it that could be meshed. Export the hull as surfaces or as a solid."))
    if not (np.abs(converted.triangles) < 1e9).all():
        raise refusal(msg("A corner is not a usable number. Export the mesh again."))
    return converted


def main(kind: str, folder: Path, megabytes: int) -> None:
    with suppress(ImportError, ValueError):  # Windows and macOS have no such limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20))

    def progress(percent: int) -> None:
        with (folder / PROGRESS).open("ab") as file:
            file.write(b"." * (percent - file.tell()))

    try:
        try:
            (folder / MESH).write_bytes(read(kind, folder / SOURCE, progress).to_bytes())
        except MemoryError:
            raise refusal(
                msg("Converting it needs over {limit} MB of memory. {cure}", limit=megabytes, cure=SIMPLIFY)
            ) from None
    except BookletError as error:
        (folder / REFUSAL).write_bytes(pickle.dumps(error.problems))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]))
