"""Writes the demo's sample fleet: `python -m tests.ships.fleet`."""

import json
import re
from pathlib import Path

import numpy as np

from tests.ships.form import Form, stl
from tests.ships.instrument import with_a_wrong_gm
from tests.ships.special import SPECIAL
from tests.ships.subdivided import SUBDIVIDED
from tests.ships.yard import Yard

SAMPLES = Path(__file__).parents[2] / "samples"


def coaster():
    yard = Yard("Poyraz", Form(78, 13.2, 6.8))
    return yard.booklet(**yard.tables())


def with_hull():
    yard = Yard("Yıldız", Form(88, 14.6, 7.6))
    (SAMPLES / "with-hull.stl").write_bytes(stl(yard.form.triangles()))
    estimate = {"kind": "estimate", "date": "2025-03-03", **yard.lightship}
    estimate = {key: value for key, value in estimate.items() if key != "tcg"} | {
        "vcg": round(estimate["vcg"] - 0.08, 3)
    }
    lightship = {"inclining_test": yard.inclining_test(np.random.default_rng(1)), "lightship_history": [estimate]}
    return yard.booklet(**yard.tables(), **yard.geometry("with-hull.stl"), **lightship)


def bulk_carrier():
    yard = Yard("Karayel", Form(132, 22.4, 12, fullness=12, entrance=0.2), "bulk_carrier", cargo_height=0.55)
    return yard.booklet(**yard.tables())


def top_heavy_feeder():
    yard = Yard("Lodos", Form(104, 17.6, 9.2), "container", cargo_height=0.775, vent_height=1.36)
    return yard.booklet(**yard.tables())


def slack_tanks_forgotten():
    """She meets the criteria, but her booklet leaves out the free surface."""
    yard = Yard("Meltem", Form(64, 12, 5.8))
    booklet = yard.booklet(**yard.tables())
    for condition in booklet["conditions"][2:]:
        for tank in condition["tanks"][4:]:
            tank["percent"] = 90
        condition["declared"] = yard.declare({name: (*item[:4], 0) for name, item in yard.items(condition).items()})
    return booklet


def curves_only():
    """Only the yard's own curves, and they stop at 35°."""
    booklet = Yard("Keşişleme", Form(56, 10.6, 5.2)).booklet()
    for condition in booklet["conditions"]:
        declared = condition["declared"]
        declared["gz"] = {key: values[:8] for key, values in declared["gz"].items()}
        declared["criteria"] = {}
    return booklet


FLEET = {
    "coaster": coaster,
    "with-hull": with_hull,
    "bulk-carrier": bulk_carrier,
    "top-heavy-feeder": top_heavy_feeder,
    "slack-tanks-forgotten": slack_tanks_forgotten,
    "curves-only": curves_only,
}


def readable(booklet):
    """One table row a line."""
    text = json.dumps(booklet, indent=1, ensure_ascii=False)
    for innermost in (r"\[[^\[\]{}]*\]", r"\{[^{}]*\}"):
        text = re.sub(innermost, lambda match: re.sub(r"\s*\n\s*", " ", match[0]), text)
    return text + "\n"


if __name__ == "__main__":
    for name, draw in (SPECIAL | SUBDIVIDED).items():
        form, booklet = draw(f"{name}.stl")
        (SAMPLES / f"{name}.stl").write_bytes(stl(form.triangles()))
        (SAMPLES / f"{name}.json").write_text(readable(booklet), "utf-8")
    for name, make in FLEET.items():
        (SAMPLES / f"{name}.json").write_text(readable(make()), "utf-8")
    (SAMPLES / "instrument-printouts.csv").write_text(with_a_wrong_gm(bulk_carrier()), "utf-8")
