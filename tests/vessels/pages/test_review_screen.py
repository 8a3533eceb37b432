"""The summary, the folded matrix, the yard's own axes, and where "See it" leads."""

import html
import re
from math import cos, radians

import pytest
from django.template import Context

from criteria import Result
from tests.booklets import B, box_barge, box_km, box_tank, sample
from tests.vessels.documents.test_papers import pages_of
from vessels.models import CheckRun
from vessels.pages.matrix import Matrix
from vessels.pages.matrix_rows import matrix_rows
from vessels.services.overview import Aside


def words_of(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def part(page, pattern):
    return words_of(re.search(pattern, page, re.DOTALL)[0])


def row_of(page):
    return [words_of(cell) for cell in re.findall(r"<td.*?</td>", re.search(r"<tbody><tr>.*?</tr>", page)[0])]


def test_it_opens_on_her_particulars_and_her_lightship(yard):
    booklet = box_barge()
    booklet["vessel"] |= {"summer_draught": 6.5}
    booklet["lightship_history"] = [{"kind": "estimate", "date": "2024-03-01", "mass": 4428, "lcg": 30, "vcg": 4}]
    summary = part(yard.page(yard.upload(booklet)), r'id="particulars".*?</section>')
    wanted = ("Breadth 12.000 m", "Depth 14.000 m", "Summer draught 6.500 m", "Lightship 4428.0 t", "VCG 4.000 m")
    assert [words for words in (*wanted, "(1 Mar 2024): The yard's estimate") if words not in summary] == []


def test_a_row_gives_her_draughts_gm_and_what_governs(yard):
    # G is 0.25 m aft of B, and BM_L is 50 m: she trims 60 × 0.25 / 50 = 0.3 m by the stern.
    governs, *figures = row_of(yard.page(yard.upload(box_barge(lcg=29.75, trims=(0.0, 1.0))), "matrix/"))
    assert figures[:4] == ["4428.0", "6.15", "6.00", "5.85"] and float(figures[4]) == pytest.approx(1, abs=0.005)
    assert governs.startswith("✓")


@pytest.mark.parametrize(("kg", "shown"), [(4.0, "0.74"), (4.74, "0.00"), (4.75, "−0.01"), (4.95, "−0.21")])
def test_the_reserve_of_kg_is_rounded_down(yard, kg, shown):
    """The area to 30° governs. Wall-sided, it is GM (1 − cos φ) + BM (sec φ + cos φ − 2) / 2."""
    c = cos(radians(30))
    highest = box_km(6) - (0.055 - B**2 / 72 * (1 / c + c - 2) / 2) / (1 - c)
    assert highest == pytest.approx(4.744, abs=0.001)
    booklet = box_barge(kg=kg) | {"wind_profile": [[0, 0], [60, 0], [60, 7], [0, 7]]}
    booklet["vessel"] |= {"depth": 7}
    assert row_of(yard.page(yard.upload(booklet), "matrix/"))[6] == shown


def test_a_rule_set_folds_to_its_worst_cell_and_unfolds_to_them_all(yard):
    revision = yard.upload(sample("top-heavy-feeder"))
    [worst] = (c for c in yard.get(revision, "result/").json()["conditions"] if c["name"] == "Full load, departure")
    general = [each for each in worst["criteria"] if each["id"].startswith("is2008.general.")]
    least = min(general, key=lambda each: each["attained"] / each["required"])
    folded, unfolded = (row_of(yard.page(revision, "matrix/", **query)) for query in ({}, {"open": "is2008.general"}))
    assert len(folded) == 1 + 6 + 2 and folded[7].startswith("✗") and folded[7].endswith(least["label"])
    assert [cell[0] for cell in unfolded[1:]] == ["✓" if each["status"] == "pass" else "✗" for each in general]
    assert unfolded[0] == folded[0]


def test_a_missed_step_of_a_rule_set_that_is_met_says_so(yard):
    result = Result.model_validate(yard.upload(box_barge(kg=4.8)).run.overview)
    missed = [each.id for each in result.conditions[0].criteria if each.status == "fail"]

    def cells(opened, cleared):
        context = {"page_url": "", "panel_url": "", "run": CheckRun(pk=1)}
        rows = matrix_rows(Context(context), Matrix(result, opened, {"Afloat": Aside(None, cleared)}))
        return row_of(f"<tbody>{rows}")

    assert cells(None, ())[7][0] == "✗" and cells(None, missed)[7][0] == "✓"
    assert [cells("is2008.general", cleared)[1].endswith("is met") for cleared in ((), missed)] == [False, True]


def test_a_yard_reads_its_own_axes_and_a_surveyor_may(yard, surveyor):
    booklet = box_barge(tcg=-0.044, lcg=0) | {"conventions": {"y_positive": "starboard", "x_origin": "midship"}}
    for row in booklet["hydrostatics"][0]["rows"]:
        row |= {"lcb": 0, "lcf": 0}
    revision = yard.upload(booklet)
    own = "LCG, forward of midships 0.000 m TCG, to starboard −0.044 m"
    standard = "LCG, forward of AP 30.000 m TCG, to port 0.044 m"

    def counts(person):
        page = words_of(person.page(revision))
        return page.count(own), page.count(standard)

    assert (counts(yard), counts(surveyor)) == ((2, 0), (0, 2))  # her lightship, and the open condition
    back = surveyor.browser.post(f"/submissions/{revision.pk}/axes/", {"axes": "own"}, headers={"Referer": "/vessels/"})
    assert back.url == "/vessels/" and counts(surveyor) == (2, 0)
    report = " ".join(pages_of(yard.get(revision, "report/")))
    assert "TCG, to starboard −0.044 m" in report and "4428.0 0.000 −0.044 4.000" in report


def mistyped_kmt(booklet):
    booklet["hydrostatics"][1]["rows"][3]["kmt"] += 0.4


def mistyped_kn(booklet):
    booklet["cross_curves"][0]["rows"][5]["kn"][6] += 0.3


def volume_out_of_step(booklet):
    rows = [{"level": h, "volume": 60 * h, "lcg": 30, "vcg": h / 2, "inertia": 180} for h in (0, 0.5, 1, 1.5, 2)]
    rows[2]["volume"] = 600
    booklet["spaces"] = [box_tank() | {"table": rows}]


@pytest.mark.parametrize(
    ("slip", "table", "row", "figure"),
    [
        (mistyped_kmt, "Hydrostatics, 1.00 m by the stern", "5.75 ", "5.3692"),
        (mistyped_kn, "Cross curves", "4612.5 ", "2.9825"),
        (volume_out_of_step, "Sounding table of “Tank”", "1.0 ", "600"),
    ],
)
def test_see_it_opens_the_very_table_and_row(yard, slip, table, row, figure):
    slip(booklet := box_barge(trims=(0.0, 1.0)))
    [link] = re.findall(r'href="([^"]*/table/[^"]*)#row">See it', yard.page(yard.upload(booklet)))
    page = yard.browser.get(html.unescape(link)).text
    assert table in part(page, r"<h2>.*?</h2>") and part(page, r'<tr id="row".*?</tr>').startswith(row)
    assert part(page, r'<td class="number marked">.*?</td>') == figure


def test_see_it_marks_the_figure_that_disagrees(yard):
    [link] = re.findall(r'href="([^"]*)#row">See it', yard.page(yard.upload(box_barge(declared={"gm": 1.3}))))[:1]
    assert "1.300 m 1.000 m" in part(yard.browser.get(html.unescape(link)).text, r'<tr id="row".*?</tr>')


@pytest.mark.parametrize("query", [{"trim": "nan", "at": "x"}, {"table": "soundings", "tank": "None"}, {"at": "1e400"}])
def test_an_address_that_names_no_table_opens_the_first(yard, query):
    assert "Hydrostatics" in part(yard.page(yard.upload(), "table/", **query), r"<h2>.*?</h2>")
