"""Level 2 for one condition: both checks of parametric roll, and both of pure loss."""

import json
import tempfile
import time
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import criteria
from tests.ships.form import stl
from tests.ships.subdivided import flared_container_ship


def level_2(options: Namespace) -> Iterator[str]:
    form, booklet = flared_container_ship("hull.stl")
    booklet["conditions"] = booklet["conditions"][:1]
    with tempfile.TemporaryDirectory() as folder:
        for run, (bays, points) in enumerate([(form.bays, form.points), (form.bays, form.points), (80, 32), (240, 64)]):
            Path(folder, "hull.stl").write_bytes(stl(triangles := replace(form, bays=bays, points=points).triangles()))
            seconds = []
            for rule_sets in (["is2008.general"], ["sgisc.parametric_roll", "sgisc.pure_loss"]):
                (path := Path(folder, "booklet.json")).write_text(json.dumps(booklet | {"rule_sets": rule_sets}))
                ready, start = criteria.read_booklet(path), time.process_time()
                modes = criteria.assess(ready).conditions[0].wave_modes
                seconds.append(time.process_time() - start)
            found = ", ".join(
                f"{c.label} {c.attained:.4f}" for mode in modes for c in mode.criteria if ".level_2" in c.id
            )
            if run:  # the first loads the kernel
                yield f"{len(triangles)} triangles: {seconds[1]:.2f} s, beside {seconds[0]:.2f} s in calm water; {found}"
