"""Reading a whole booklet from one PDF: against the first release, and with ten times the pages. Times are of the CPU."""

import os
import subprocess
import sys
import tempfile
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from benchmarks.damage import HERE, _release_in
from tests.booklets import sample
from tests.criteria.readers.yard.files import sections
from tests.criteria.readers.yard.printing import typeset

# Run in a checkout of either release. Linux keeps a parent's peak memory in getrusage, so it is taken from /proc.
TIMED = """
import sys, time
from pathlib import Path
import pypdfium2
from criteria.readers.yard.reader import read_yard_files
content = Path(sys.argv[1]).read_bytes()
start = time.process_time()
reading = read_yard_files([("booklet.pdf", content)])
taken, peak = time.process_time() - start, Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]
print(taken, int(peak) / 1024, len(pypdfium2.PdfDocument(content)), len(reading.booklet.get("conditions", [])))
"""


def _printed(path: Path, conditions: int) -> Path:
    """The coaster's booklet, with her conditions over and over."""
    booklet = sample("coaster")
    own = booklet["conditions"]
    booklet["conditions"] = [own[at % len(own)] | {"name": f"Voyage {at + 1}"} for at in range(conditions)]
    path.write_bytes(typeset(list(sections(booklet)), page='paper: "a4", flipped: true'))
    return path


def _timed(tree: Path, pdf: Path) -> list[float]:
    env = os.environ | {"PYTHONPATH": str(tree), "OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run([sys.executable, "-c", TIMED, pdf], cwd=tree, env=env, stdout=subprocess.PIPE, check=True)
    return [float(word) for word in done.stdout.split()]


def _words(taken: float, megabytes: float, pages: float, conditions: float) -> str:
    cost = f"{taken:.1f} s, {1000 * taken / pages:.0f} ms a page, {megabytes:.0f} MB"
    return f"{pages:.0f} pages, {conditions:.0f} conditions: {cost}"


def against_a_release(options: Namespace) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        trees = (options.baseline or _release_in(Path(folder, "release"))).resolve(), HERE
        pdf = options.pdf.resolve() if options.pdf else _printed(Path(folder, "booklet.pdf"), 100)
        turns = [[_timed(tree, pdf) for tree in trees] for _ in range(options.turns)]
    before, now = map(min, zip(*turns, strict=True))
    yield f"then {_words(*before)}"
    yield f"now {_words(*now)}; {before[0] / now[0]:.1f} times as fast"


def scaling(options: Namespace) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        for conditions in (60, 750):
            yield _words(*_timed(HERE, _printed(Path(folder, "booklet.pdf"), conditions)))
