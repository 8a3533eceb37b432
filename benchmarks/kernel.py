"""The hull kernel, and whole booklets on it."""

import json
import subprocess
import sys
import tempfile
import timeit
from argparse import Namespace
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

import criteria
from criteria.booklet.limit_curves import LimitingKgGrid
from criteria.limits.kg import limiting_kg
from criteria.stability.ship import Ship
from tests.ships.fleet import SAMPLES
from tests.ships.form import Form, stl
from tests.ships.yard import Yard

HEELS = list(range(0, 65, 5))
LOAD_MILLION = """
import resource, sys, time, criteria
Hull = criteria.Hull
start = time.perf_counter()
Hull.from_file(sys.argv[1]).righting_levers(4000, (44, 0, 5), [10])
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20)
"""


def seconds(work: Callable[[], Any], number: int = 1, repeat: int = 9) -> float:
    """The best of several, once warm: on a shared machine the others measure its neighbours."""
    work()
    return min(timeit.repeat(work, number=number, repeat=repeat)) / number


def form_of(triangles: int) -> Form:
    side = (triangles / 8) ** 0.5
    return Form(88, 14.6, 7.6, bays=round(2 * side), points=round(side))


def curve(options: Namespace) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        path, mass, g = options.dtmb, 8635.0, (71.67, 0.0, 7.555)
        if path is None:
            path, mass, g = Path(folder) / "hull.stl", 4000.0, (44.0, 0.0, 5.0)
            path.write_bytes(stl(form_of(3436).triangles()))
        hull = criteria.Hull.from_file(path)
        ours = seconds(lambda: hull.righting_levers(mass, g, HEELS), 200)
        yield f"{path.name}, 13 angles at free trim: {1000 * ours:.3f} ms"
        try:
            import navaltoolbox as baseline
        except ImportError:
            yield "no baseline; `pip install navaltoolbox==0.9.3` to compare"
            return
        calculator = baseline.StabilityCalculator(baseline.Vessel(baseline.Hull(str(path))), 1025.0)
        theirs = seconds(lambda: calculator.gz_curve(1000 * mass, g, HEELS), 3)
        gap = np.abs(calculator.gz_curve(1000 * mass, g, HEELS).values() - hull.righting_levers(mass, g, HEELS)).max()
        yield f"NavalToolbox: {1000 * theirs:.1f} ms, {theirs / ours:.0f} times as long (target 100)"
        yield f"its levers differ from ours by up to {1000 * gap:.1f} mm"


def scaling(options: Namespace) -> Iterator[str]:
    before = None
    for count in (3_000, 30_000, 300_000):
        hull = criteria.Hull.from_triangles(triangles := form_of(count).triangles())
        taken = seconds(lambda hull=hull: hull.righting_levers(4000, (44, 0, 5), HEELS), 20)
        growth = f", {taken / before:.1f} times the last (target 6)" if before else ""
        yield f"{len(triangles):,} triangles: {1000 * taken:.2f} ms a curve{growth}"
        before = taken


def million(options: Namespace) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "hull.stl").write_bytes(stl(triangles := form_of(1_000_000).triangles()))
        taken, memory = map(float, subprocess.check_output([sys.executable, "-c", LOAD_MILLION, path]).split())
    yield f"{len(triangles):,} triangles read, mended and floated in {taken:.1f} s and {memory:.2f} GB (targets 15 and 2)"


def booklet(options: Namespace) -> Iterator[str]:
    """Every tank is cut by the shell and slack in every condition, which is the worst case."""
    yard, chance = Yard("Benchmark", form_of(3436)), np.random.default_rng(1)
    boxes = [
        {"x": [8 + 7 * i, 15 + 7 * i], "y": y, "z": z}
        for i in range(10)
        for y in ([0, 8], [-8, 0])
        for z in ([0, 2], [2, 5])
    ]
    spaces = [{"name": f"Tank {i}", "kind": "ballast", "box": box} for i, box in enumerate(boxes)]
    conditions = [
        {
            "name": f"Condition {i}",
            "tanks": [{"name": s["name"], "density": 1.025, "percent": chance.uniform(5, 95)} for s in spaces],
        }
        for i in range(30)
    ]
    data = (
        yard.outline() | yard.geometry() | {"spaces": spaces, "conditions": conditions, "free_surface_method": "actual"}
    )
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "hull.stl").write_bytes(stl(yard.form.triangles()))
        (path := Path(folder) / "booklet.json").write_text(json.dumps(data))
        taken = seconds(lambda: criteria.assess(criteria.read_booklet(path)), repeat=5)
    yield f"30 conditions and 40 slack tanks by actual shift, read and checked in {taken:.2f} s (target 2)"


def start(options: Namespace) -> Iterator[str]:
    command = [sys.executable, "-m", "stability_portal", "check", SAMPLES / "with-hull.json"]
    taken = seconds(lambda: subprocess.run(command, capture_output=True, check=True), repeat=5)
    yield f"a second `check` of a booklet with a hull, from start to exit: {taken:.2f} s (target 2)"


def limits(options: Namespace) -> Iterator[str]:
    ship = Ship(criteria.read_booklet(SAMPLES / "with-hull.json"))
    grid = LimitingKgGrid(draughts=np.linspace(2, 5.5, 20).tolist(), trims=[-1, 0, 0.5, 1, 2])
    taken = seconds(lambda: limiting_kg(ship, grid), repeat=5)
    yield f"limiting KG at 20 draughts by 5 trims, general and weather criteria, from a hull: {taken:.2f} s (target 2)"
