"""Whole booklets: real files, our own workbook, and one printed by a browser."""

import json
import re
import shutil

import pytest
from playwright.sync_api import sync_playwright
from pytest import approx

from criteria import Booklet, BookletError
from criteria.readers.booklet_json import parse_booklet
from criteria.readers.workbook.writing import to_workbook
from tests.booklets import SHARED, assess, box_barge, needs_shared, sample
from tests.criteria.readers.yard.files import fixed_width, read, sections, web_page, xlsx
from tests.live.conftest import QUIET, without
from tests.ships.fleet import SAMPLES


def real(*patterns, corrections=None):
    paths = [path for pattern in patterns for path in sorted((SHARED / "yard-files").glob(pattern))]
    return read(corrections, **{path.name: path.read_bytes() for path in paths})


def sofia_typed():
    """What is not in her workbooks. The case names a tank by the number that ends its sheet's name."""
    case = json.loads((SHARED / "cases" / "tables-sofia.json").read_text("utf-8"))
    sheets = {re.search(r"\((\d+)\)|$", s["name"])[1]: s["name"] for s in real("sofia-tanks.xlsx").booklet["spaces"]}
    condition = {name: case["conditions"][0][name] for name in ("name", "weights", "tanks")}
    condition["tanks"] = [tank | {"name": sheets[tank["name"].split()[0]]} for tank in condition["tanks"]]
    return {"vessel": case["vessel"], "lightship": case["lightship"], "conditions": [condition]}


@needs_shared
def test_sofia():
    reading = real("sofia-*", corrections={"fields": sofia_typed()})
    assert reading.is_whole and reading.booklet["conventions"] == {"y_positive": "starboard", "trim_positive": "bow"}
    expected = json.loads((SHARED / "cases" / "tables-sofia.expected.json").read_text())["conditions"][0]
    result = assess(reading.booklet)
    for name in ("displacement", "vcg", "gm", "trim", "downflooding_angle"):
        assert getattr(result.conditions[0], name) == approx(expected[name]["value"], abs=expected[name]["tolerance"])
    assert result.verdict == "pass"


@needs_shared
def test_the_livestock_carriers_repeated_tables_are_found_and_pointed_at():
    vessel = {"name": "Livestock", "type": "general_cargo", "lpp": 110, "breadth": 19.4, "depth": 9.45}
    reading = real("livestock-*", corrections={"fields": {"vessel": vessel}})
    repeats = [f.message for f in assess(reading.booklet).findings if "figure for figure" in f.message]
    assert len(repeats) == 2 and all("livestock-hydrostatics.xlsx, sheet" in message for message in repeats)


@needs_shared
def test_the_other_real_files():
    bulker = real("bulker-*")
    assert not bulker.problems and bulker.booklet["conventions"] == {"x_origin": "midship"}
    assert len(bulker.booklet["hydrostatics"]) == len(bulker.booklet["cross_curves"]) == 1
    assert real("maxsurf-gz.txt").booklet["conditions"][0]["declared"]["gz"]["heel"]
    assert "no labels" in real("tug-offsets.xlsx").problems[0].message


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.json")), ids=lambda path: path.stem)
def test_a_booklet_reads_back_from_its_workbook(path):
    booklet = Booklet.from_data(json.loads(path.read_text("utf-8")))
    workbook = to_workbook(booklet.model_dump(mode="json", exclude_unset=True), str.upper)
    assert parse_booklet(workbook, "b.xlsx") == booklet


def test_a_name_stays_text_in_the_workbook():
    data = box_barge(name="=1+1", weights=[{"name": "# 007", "mass": 1, "lcg": 30, "vcg": 1}])
    assert parse_booklet(to_workbook(data), "b.xlsx") == Booklet.from_data(data)


def test_the_templates_example_is_not_read_as_data():
    with pytest.raises(BookletError, match="vessel"):
        parse_booklet(to_workbook({}, str, sample("coaster")), "template.xlsx")


def printed_by_chromium(booklet):
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(
            executable_path=shutil.which("chromium") or without("Chromium"), args=QUIET
        ).new_page()
        page.set_content(web_page(booklet))
        footer = (
            "<p style='font-size: 7pt'>Page <span class='pageNumber'></span> of <span class='totalPages'></span></p>"
        )
        return page.pdf(
            landscape=True,
            margin={"top": "15mm", "bottom": "15mm"},
            display_header_footer=True,
            header_template="<p></p>",
            footer_template=footer,
        )


def rows_of(booklet):
    return [row for part in sections(booklet) for row in ([[part]] if isinstance(part, str) else [*part, []])]


PRINTERS = {
    "pdf": printed_by_chromium,
    "xlsx": lambda booklet: xlsx(Booklet=rows_of(booklet)),
    "txt": lambda booklet: fixed_width([[f"  {cell}" for cell in row] for row in rows_of(booklet)]),
}


@pytest.mark.parametrize("kind", PRINTERS)
def test_a_printed_booklet_comes_back_to_the_same_result(kind):
    original = sample("coaster")
    typed = {"vessel": original["vessel"], "wind_profile": original["wind_profile"]}
    reading = read({"fields": typed}, **{f"booklet.{kind}": PRINTERS[kind](original)})
    assert (reading.problems, reading.questions, reading.missing) == ([], [], [])
    ours, theirs = assess(reading.booklet), assess(original)
    assert ours.verdict == theirs.verdict and ours.agrees_with_booklet == "pass"
    for one, other in zip(ours.conditions, theirs.conditions, strict=True):
        assert one.name == other.name
        assert [c.attained for c in one.criteria] == approx([c.attained for c in other.criteria], abs=1e-6)
