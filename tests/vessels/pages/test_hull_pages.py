import csv
import json
import re

import plotly.graph_objects
from pytest import approx

from tests.booklets import L, box_barge, box_gz, box_km, box_kn, box_mass, stated_curve
from tests.meshes import box, hull_barge, subdivided
from tests.ships.form import stl

HULL = {"hull.stl": stl(box())}
SPACES = [{"name": "=Tank", "kind": "fuel", "box": {"x": [20, 40], "y": [-9, 9], "z": [0, 2]}}]


def figures_in(page):
    found = [json.loads(text) for text in re.findall(r'<script type="application/json">(.*?)</script>', page)]
    return [plotly.graph_objects.Figure(figure) for figure in found]


def table(person, revision, name):
    return list(csv.DictReader(person.get(revision, f"tables/{name}/").getvalue().decode("utf-8-sig").splitlines()))


def test_the_hull_page(yard):
    response = yard.browser.get(yard.upload(hull_barge(spaces=SPACES), **HULL).get_absolute_url() + "hull/")
    ship, _curve, _body_plan, areas = figures_in(response.text)
    assert [trace.name for trace in ship.data] == ["Hull", "Fuel", "Deck edge", "Waterplane", "G", "B"]
    assert areas.data[0].y == approx([72] * 101)
    assert {frame["heel"]: frame["lever"] for frame in response.context["frames"]}[-20] == approx(-box_gz(6, 4, 20))


def test_curves_and_their_downloads(yard):
    revision = yard.upload(box_barge() | hull_barge(spaces=SPACES), **HULL)
    assert {"KMt", "KMt, booklet"} <= {
        trace.name for figure in figures_in(yard.page(revision, "curves/")) for trace in figure.data
    }
    [upright] = [row for row in table(yard, revision, "hydrostatics") if row["Draught (m)"] == "6.0"]
    assert (float(upright["Displacement (t)"]), float(upright["KMt (m)"])) == approx((box_mass(6), box_km(6)))
    [heeled] = [row for row in table(yard, revision, "cross-curves") if row["Draught (m)"] == "6.0"]
    assert float(heeled["KN 30° (m)"]) == approx(box_kn(6, 30), abs=1e-4)
    full = table(yard, revision, "soundings")[-1]
    assert (full["Space"], float(full["Volume (m³)"])) == ("'=Tank", 480)


def test_a_hole_is_told_and_drawn(yard):
    mesh = subdivided(box())
    revision = yard.upload(hull_barge(), **{"hull.stl": stl(mesh[mesh[:, :, 2].any(axis=1)])})
    assert "A hole of 720.00 m²" in yard.get(revision, "result/").json()["error"]["message"]
    assert set(figures_in(yard.page(revision, "hull/"))[0].data[1].z) == {0}


def test_what_if_stores_nothing(yard, surveyor):
    revision = yard.upload(hull_barge(), **HULL)
    before = (revision.events.count(), revision.runs.count(), revision.booklet_data())
    condition = {"name": "More", "weights": [{"name": "Cargo", "mass": box_mass(1), "lcg": L / 2, "vcg": 4}]}
    tried = surveyor.post(revision, "what-if", {"condition": condition, "vcg": 5.1}).json()
    assert (tried["status"], tried["condition"]["gm"]) == ("fail", approx(box_km(7) - 5.1))
    assert (revision.events.count(), revision.runs.count(), revision.booklet_data()) == before
    unknown = {"name": "More", "tanks": [{"name": "Nowhere", "density": 1, "percent": 5}]}
    assert (
        surveyor.post(revision, "what-if", {"condition": unknown}).json()["error"]["details"][0]["field"]
        == "tanks[0].name"
    )


def test_what_if_moves_g_under_a_declared_curve(yard):
    revision = yard.upload(stated_curve(lambda phi: phi, vcg=4))
    condition = yard.browser.post(f"/submissions/{revision.pk}/what-if/", {"vcg": "4,5"}).context["condition"]
    assert (condition.gm, condition.gz.lever[30]) == approx((0.5, 0.5235988 - 0.25))
