"""The drawing of a loading condition."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from pytest import approx

import criteria
from criteria.booklet.tables import SoundingRow
from criteria.booklet.vessel import Vessel
from criteria.stability.outlines import Outlines, box_like
from criteria.stability.ship import Ship
from tests.booklets import BARGE, SHARED, box_barge
from tests.ships.fleet import SAMPLES
from vessels.plots import condition as plots
from vessels.text.language import speaking

SVG = "{http://www.w3.org/2000/svg}"
REAL = [path for path in [SHARED / "faults" / "intact-sound-sofia.json"] if path.is_file()]
# 10 m long, 4 m wide and 2 m deep, from x = 20 and z = 1, to port of the centreline.
TABLE = [{"volume": 40 * h, "lcg": 25, "tcg": 3, "vcg": 1 + h / 2, "inertia": 10 * 4**3 / 12} for h in (0.5, 1, 2)]


def drawn(booklet):
    studies = {"damage": None, "subdivision": None, "limiting_kg": None, "damage_cases": []}
    first = booklet.model_copy(update=studies | {"rule_sets": ["is2008.general"], "conditions": booklet.conditions[:1]})
    return ElementTree.fromstring(plots.svg(Outlines(Ship(first)), criteria.assess(first).conditions[0]))


def corners(svg, about):
    path = next(each for each in svg.iter(f"{SVG}path") if about in (each.findtext(f"{SVG}title") or ""))
    return [(float(x), float(y)) for x, y in re.findall(r"([\d.-]+) ([\d.-]+)", path.get("d"))]


def test_a_sounding_table_gives_back_the_box_that_it_was_made_from():
    box = box_like([SoundingRow(**row) for row in TABLE], Vessel(**BARGE))
    assert [*box.x, *box.y, *box.z] == approx([20, 30, 1, 5, 1, 3])


def test_the_liquid_and_the_sea_stand_at_their_levels_and_names_stay_text():
    name = '<script>"DB" &</script>'
    data = box_barge(tanks=[{"name": name, "density": 1, "percent": 25}])
    booklet = criteria.Booklet.from_data(data | {"spaces": [{"name": name, "kind": "fuel", "table": TABLE}]})
    svg, floating = drawn(booklet), criteria.assess(booklet).conditions[0]
    (left, *_, right), (top, *_, bottom) = map(sorted, zip(*corners(svg, name), strict=True))
    metre = (right - left) / 10
    assert (bottom - top) / metre == approx(0.5, abs=0.02)
    (x0, y0), (x1, y1) = corners(svg, "Waterline")
    amidships = y0 + (y1 - y0) * (right - x0) / (x1 - x0)
    assert 1 + (bottom - amidships) / metre == approx(floating.draught, abs=0.02)
    assert not list(svg.iter(f"{SVG}script"))


@pytest.mark.parametrize("path", [*sorted(SAMPLES.glob("*.json")), *REAL], ids=lambda path: path.stem)
def test_no_label_covers_another_or_is_cut_off(path):
    with speaking("tr"):  # its words are the longer
        svg = drawn(criteria.read_booklet(path))
    _, _, width, height = map(float, svg.get("viewBox").split())
    boxes = []
    for label in svg.iter(f"{SVG}text"):
        x, y, size = (float(label.get(name)) for name in ("x", "y", "font-size"))
        length = 0.55 * size * len(label.text)
        left = x - length / 2 if label.get("text-anchor") else x
        boxes.append((left, y - 0.75 * size, left + length, y + 0.1 * size))
    assert len(boxes) > 8 and all(a >= 0 and b >= 0 and c <= width and d <= height for a, b, c, d in boxes)
    assert not [
        (p, q) for p, q in combinations(boxes, 2) if p[0] < q[2] and q[0] < p[2] and p[1] < q[3] and q[1] < p[3]
    ]


def test_the_review_screen_asks_for_the_drawing_of_the_open_condition(yard):
    revision = yard.upload(box_barge(name="Full & down"))
    assert "drawing/?condition=Full%20%26%20down" in yard.page(revision)
    page = yard.page(revision, "drawing/", condition="Full & down")
    assert "<svg" in page and "drawn from her particulars" in page
    assert yard.browser.get(f"/submissions/{revision.pk}/drawing/?condition=Another").status_code == 404


def test_a_drawing_that_is_asked_for_during_a_check_is_no_error(yard):
    revision = yard.upload(box_barge(name="Full"), draft=True, checked=False)
    assert yard.browser.get(f"/submissions/{revision.pk}/drawing/?condition=Full").status_code == 204
