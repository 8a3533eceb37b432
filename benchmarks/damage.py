"""Damage on a ship of 100 spaces: against the first release, one process against two, and ten times the cases.

Times are of the CPU, so that other work on the machine counts for little.
"""

import json
import multiprocessing
import os
import resource
import subprocess
import sys
import tempfile
import time
from argparse import Namespace
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import combinations, islice, pairwise
from pathlib import Path

import criteria
from criteria.damage import work
from tests.ships.fleet import SAMPLES
from tests.ships.form import Form, stl
from tests.ships.subdivided import openings, outline, pair, space, weight

HERE, RELEASE = Path(__file__).parents[1], "c8875f1"
FORM = Form(200, 32, 18, fullness=12, entrance=0.2, run=0.22, bays=60, points=15)
DRAUGHTS = {"deepest": {"draught": 11, "gm": 3.5}, "partial": {"gm": 3.5}, "light": {"draught": 6, "gm": 6}}
# Run in a checkout of either release. The first check loads the kernel, and is not timed.
TIMED = """
import sys, time, criteria
criteria.assess(criteria.read_booklet(sys.argv[1]))
for path in sys.argv[2:]:
    booklet, start = criteria.read_booklet(path), time.process_time()
    result = criteria.assess(booklet)
    print(time.process_time() - start, result.subdivision.attained)
"""


def _ship(folder: str, **more: object) -> Path:
    booklet = outline("Benchmark", "general_cargo", FORM, "hull.stl", 11, (12_000, 98, 9), (10, 30, 34))
    spaces = [space("Aft peak", "void", (-5, 12)), space("Engine room", "machinery", (12, 38))]
    spaces += [space("Fore peak", "ballast", (192, 205)), space("Bow store", "stores", (182, 192))]
    for n, x in enumerate(pairwise(range(38, 183, 12)), 1):
        spaces += [
            space(f"Hold {n}", "dry_cargo", x, (-11, 11), (2, 13)),
            space(f"Tween {n}", "dry_cargo", x, (-11, 11), (13, 99)),
        ]
        spaces += [*pair(f"Bottom {n}", "ballast", x, z=(0, 2)), *pair(f"Wing {n}", "ballast", x, (11, 99), (2, 13))]
        spaces += pair(f"Passage {n}", "void", x, (11, 99), (13, 99))
    vents = [each for x in range(20, 200, 20) for each in openings(f"Vent {x}", "unprotected", x, 9, 22)]
    Path(folder, "hull.stl").write_bytes(stl(FORM.triangles()))
    (path := Path(folder, "booklet.json")).write_text(
        json.dumps(booklet | {"spaces": spaces, "openings": vents} | more)
    )
    return path


_read = cache(criteria.read_booklet)


def _chunk(path: Path, index: int) -> tuple[str, float]:
    """With all the time that its worker has used."""
    return work.run_chunk(_read(path), None, index), time.process_time()


def _alone(path: Path) -> tuple[float, criteria.Result, str]:
    start = time.process_time()
    result = criteria.assess(criteria.read_booklet(path))
    seconds, peak = time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return seconds, result, f"{seconds:.1f} s, peak {peak:.0f} MB, result {len(result.model_dump_json()) / 1e6:.1f} MB"


def _shared(path: Path, workers: int) -> tuple[float, criteria.Result]:
    """The workers are started, with the kernel loaded, as a queue's are. Each reads the booklet and makes its own solids.

    The time is that of the busiest worker, with that of cutting the work up and putting it together.
    """
    with ProcessPoolExecutor(workers, multiprocessing.get_context("fork")) as pool:
        start = time.process_time()
        booklet = criteria.read_booklet(path)
        count = work.chunk_count(booklet)
        done = list(pool.map(_chunk, [path] * count, range(count)))
        result = criteria.assess(booklet, chunks=[chunk for chunk, _ in done])
        return time.process_time() - start + max(used for _, used in done), result


def _against_two(path: Path, alone: criteria.Result) -> str:
    """In turns, so that a slow minute on a shared machine does not fall on one of them alone."""
    taken, same = {1: list[float](), 2: list[float]()}, True
    for workers in (1, 2) * 3:
        seconds, result = _shared(path, workers)
        taken[workers].append(seconds)
        same &= result == alone
    one, two = (f"{min(each):.1f} to {max(each):.1f} s" for each in taken.values())
    gain, outcome = sum(taken[1]) / sum(taken[2]), "the same result" if same else "A DIFFERENT RESULT"
    return f"one worker {one}, two {two}: {gain:.2f} times as fast over three turns, with {outcome}"


def _warm() -> None:
    criteria.assess(criteria.read_booklet(SAMPLES / "cargo-index.json"))


def index(options: Namespace) -> Iterator[str]:
    _warm()
    with tempfile.TemporaryDirectory() as folder:
        path = _ship(folder, rule_sets=["solas2020.index"], subdivision=DRAUGHTS)
        _, result, words = _alone(path)
        found = result.indices[0]
        yield f"{len(found.spaces)} spaces, {len(FORM.triangles())} triangles, {found.floodings} floodings in all: {words}"
        yield _against_two(path, result)


def cases(options: Namespace) -> Iterator[str]:
    """Under MARPOL, so each case is also flooded in five stages on the way. The yard's cases make up the number."""
    _warm()
    for count, draughts in ((1_000, 3), (1_000, 30)):
        masses = [16_000 + 26_000 * n / (draughts - 1) for n in range(draughts)]
        conditions = [
            {"name": f"Draught {n}", "weights": [weight("Cargo", mass, 101, 9)]} for n, mass in enumerate(masses)
        ]
        with tempfile.TemporaryDirectory() as folder:
            stated: dict[str, object] = {"rule_sets": ["marpol.damage"], "conditions": conditions}
            booklet = criteria.read_booklet(_ship(folder, **stated))
            generated = len(work.whole_work(work.Ship(booklet)).studies[0][1].batch.cases)
            far_apart = (
                names
                for names in combinations([each.name for each in booklet.spaces[4::3]], 3)
                if len({n.split()[1] for n in names}) == 3
            )
            made_up = [
                {"name": f"Case {n}", "spaces": names}
                for n, names in enumerate(islice(far_apart, max(count - generated, 0)))
            ]
            path = _ship(folder, **stated, damage_cases=made_up)
            _, result, words = _alone(path)
            yield f"{len(result.conditions[0].damage)} cases at {draughts} draughts: {words}"
            if draughts == 3:
                yield _against_two(path, result)


def _release_in(folder: Path) -> Path:
    """From this repository's own history."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=HERE, stdout=subprocess.PIPE, check=True).stdout
    folder.mkdir()
    subprocess.run(["tar", "-x"], cwd=folder, input=archive, check=True)
    return folder


def against_a_release(options: Namespace) -> Iterator[str]:
    """On one core, in turns with the first release, or with the checkout that --baseline names."""
    taken = dict[tuple[Path, int], list[list[float]]]()
    with tempfile.TemporaryDirectory() as folder:
        trees = (options.baseline or _release_in(Path(folder, "release"))).resolve(), HERE
        ships = _ship(folder, rule_sets=["solas2020.index"], subdivision=DRAUGHTS), SAMPLES / "ro-ro-passenger.json"
        for tree in trees * options.turns:
            command = [sys.executable, "-c", TIMED, SAMPLES / "cargo-index.json", *ships]
            env = os.environ | {"PYTHONPATH": str(tree), "OPENBLAS_NUM_THREADS": "1"}
            printed = subprocess.run(command, cwd=tree, env=env, capture_output=True, text=True, check=True).stdout
            for place, line in enumerate(printed.splitlines()):
                taken.setdefault((tree, place), []).append([float(word) for word in line.split()])
    for place, name in enumerate(("the index", "the ro-ro sample")):
        (before, a_before), (now, a_now) = (min(taken[tree, place]) for tree in trees)
        times = f"{before:.1f} s then and {now:.2f} s now, {before / now:.1f} times as fast"
        yield f"{name}: {times}; A {a_before:.5f} and {a_now:.5f}"
