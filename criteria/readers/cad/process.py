"""Converting a CAD file in a process of its own, which can be limited, and which may crash without harm."""

import os
import pickle
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from criteria.booklet.errors import BookletError, refusal
from criteria.booklet.hull import kind_of
from criteria.messages import msg
from criteria.readers.cad.converted import Converted, Progress
from criteria.readers.text import unpacked

SECONDS, MEGABYTES = 600, 4096
SOURCE, MESH, REFUSAL, PROGRESS = "source", "mesh.npz", "refusal", "progress"
SIMPLIFY = msg("Export her shell and decks alone, without her structure and outfit, or export a mesh.")


def convert(
    name: str, content: bytes, progress: Progress | None = None, seconds: float = SECONDS, megabytes: int = MEGABYTES
) -> Converted:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        (folder / SOURCE).write_bytes(unpacked(content, name))
        command = [sys.executable, "-P", "-m", "criteria.readers.cad.child", kind_of(name), temporary, str(megabytes)]
        paths = [str(Path(__file__).parents[3]), *filter(None, [os.environ.get("PYTHONPATH")])]
        # Each thread of the numerical library would reserve memory against the limit.
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths), "OPENBLAS_NUM_THREADS": "1"}
        quiet = subprocess.DEVNULL
        with subprocess.Popen(command, env=environment, stdin=quiet, stdout=quiet, stderr=quiet) as child:
            try:
                _watch(child, folder, progress, seconds)
            finally:
                child.kill()
        if (folder / REFUSAL).exists():
            raise BookletError(pickle.loads((folder / REFUSAL).read_bytes()))
        if child.returncode or not (folder / MESH).exists():
            message = msg(
                "The CAD library stopped while reading it: it is damaged, or needs over {limit} MB of memory. {cure}",
                limit=megabytes,
                cure=SIMPLIFY,
            )
            raise refusal(message)
        return Converted.from_bytes((folder / MESH).read_bytes())


def _watch(child: "subprocess.Popen[bytes]", folder: Path, progress: Progress | None, seconds: float) -> None:
    deadline = time.monotonic() + seconds
    while child.poll() is None:
        if time.monotonic() > deadline:
            raise refusal(
                msg("Converting it took over {limit:g} s, and was stopped. {cure}", limit=seconds, cure=SIMPLIFY)
            )
        with suppress(subprocess.TimeoutExpired):
            child.wait(min(0.5, seconds))
        if progress and (folder / PROGRESS).exists():
            progress((folder / PROGRESS).stat().st_size)  # a byte for each per cent
