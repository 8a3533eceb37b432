import re
from html import unescape

import pytest
from pytest import approx

from tests.booklets import box_barge
from tests.criteria.damage.barges import barge, opening, voids
from tests.criteria.damage.test_index import subdivided
from tests.meshes import box
from tests.ships.form import stl
from tests.vessels.pages.test_hull_pages import figures_in

HULL = {"hull.stl": stl(box())}
MARKUP = "<b>Hold</b>"


def spaces():
    found = voids(0, 8, 16, 24, 36, 44, 52, 60)
    found[3]["name"] = MARKUP
    return found


def links(page, route):
    return [unescape(href) for href in re.findall(rf'href="(/submissions/\d+/{route}/\?[^"]+)"', page)]


def test_the_table_lists_the_worst_first_and_each_case_is_drawn(yard, other_yard):
    data = barge(spaces(), [MARKUP], ["V1", "V2", "V3", MARKUP], openings=[opening(MARKUP, 30, 5, 12)])
    revision = yard.upload(data, **HULL)
    table = yard.page(revision, "damage/")
    assert MARKUP not in table
    assert "Case+2" in links(table, "damage/case")[0].replace("%20", "+")
    assert len(links(yard.page(revision, "damage/", origin="yard"), "damage/case")) == 2
    assert "Sinks" in yard.browser.get(links(table, "damage/case")[0]).text

    page = yard.page(revision, "damage/case/", condition="Afloat", case="Case 1", criterion="marpol.damage.area")
    curve, profile, plan, section, solid = figures_in(page)
    assert MARKUP not in page
    assert any(trace.fill == "toself" for trace in curve.data)
    [water] = [trace for trace in profile.data if trace.name == "Waterline on the centreline"]
    assert water.y[:2] == approx([6 * 60 / (60 - 12 * 0.95)] * 2, abs=0.01)
    assert all("Breached" in [trace.name for trace in figure.data] for figure in (profile, plan, section))
    assert {"Waterplane", "Unprotected opening", "&lt;b&gt;Hold&lt;/b&gt;"} <= {trace.name for trace in solid.data}
    assert other_yard.browser.get(links(table, "damage/case")[0]).status_code == 404


def test_the_triangle_has_a_cell_for_each_group_and_leads_to_its_floodings(yard):
    revision = yard.upload(subdivided(spaces()), **HULL)
    index, page = (
        yard.get(revision, "result/").json()["subdivision"],
        yard.page(revision, "subdivision/", draught="light"),
    )
    [triangle] = figures_in(page)
    assert len(triangle.data[-1].text) == len(index["cases"])
    assert f"{index['attained']:.4f}" in page
    drawn = yard.browser.get(links(page, "subdivision/flooding")[0]).text
    assert len(figures_in(drawn)) >= 4
    assert "s = " in drawn


@pytest.mark.parametrize(
    "path",
    [
        "damage/case/?condition=Afloat&case=None",
        "subdivision/flooding/?draught=light&spaces=99",
        "subdivision/flooding/?spaces=0",
    ],
)
def test_what_is_not_there_is_not_found(yard, path):
    revision = yard.upload(subdivided(voids(0, 30, 60)), **HULL)
    assert yard.browser.get(revision.get_absolute_url() + path).status_code == 404


def test_a_booklet_with_no_geometry_says_what_it_was_checked_against(yard):
    data = box_barge() | {
        "rule_sets": ["marpol.damage"],
        "damage": {"limits": [{"draught": d, "kg": 4.1} for d in (5, 7)]},
    }
    assert "checked against the damage limit curve" in yard.page(yard.upload(data), "damage/")


def test_the_rule_library_lists_what_is_left_to_the_surveyor(yard):
    tankers = yard.browser.get("/rules/").text.partition('id="marpol.damage"')[2].partition("</section>")[0]
    assert "for the surveyor to check" in tankers
    assert "The stability instrument on board" in tankers
