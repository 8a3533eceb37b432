"""Disagreements whose root is in the tables or the wind, and another program's definitions."""

import copy
import json

import pytest
from pytest import approx

from tests.booklets import SHARED, assess, needs_shared, sample


def coaster():
    return copy.deepcopy(sample("coaster"))


def causes(booklet):
    return [finding.cause for finding in assess(booklet).findings if finding.severity == "error"]


def test_cross_curves_that_contradict_the_printed_curves_come_first():
    booklet = coaster()
    for table in booklet["cross_curves"]:
        for row in table["rows"]:
            row["kn"] = [kn - 0.02 * max(heel - 25, 0) for heel, kn in zip(table["heel"], row["kn"], strict=True)]
    assert causes(booklet) == ["kn_contradicts_gz"]


def test_a_repeated_table_is_left_out():
    booklet, without = coaster(), coaster()
    booklet["hydrostatics"][2]["rows"] = booklet["hydrostatics"][0]["rows"]
    del without["hydrostatics"][2]
    assert "repeated_table" in causes(booklet)
    assert [c.trim for c in assess(booklet).conditions] == approx([c.trim for c in assess(without).conditions])


@pytest.mark.parametrize(("area", "is_warned"), [(305, False), (308, True), (280, False)])
def test_a_booklet_that_is_harder_on_her(area, is_warned):
    booklet = coaster()
    booklet["conditions"][0]["wind"] = {"area": 300, "height": 8}
    booklet["conditions"][0]["declared"] = {"wind_area": area}
    assert any(finding.code == "declared.harder" for finding in assess(booklet).findings) == is_warned


@needs_shared
def test_a_real_booklet_gets_no_false_error():
    booklet = json.loads((SHARED / "faults" / "audit-livestock.json").read_text("utf-8"))
    findings = assess(booklet).findings
    assert [finding.cause for finding in findings if finding.code == "declared.mismatch"] == ["beyond_tables"]
    assert not any(finding.severity == "error" or finding.cause == "mistyped_cell" for finding in findings)


def test_a_curve_printed_two_rows_off_its_angles():
    booklet = coaster()
    curve = booklet["conditions"][0]["declared"]["gz"]
    curve["lever"] = [0.3, 0.2, *curve["lever"][:-2]]
    [finding] = [each for each in assess(booklet).findings if each.severity == "error"]
    assert finding.cause == "slipped_curve" and "2 rows out of step" in finding.message


def test_many_overloaded_conditions_are_one_finding():
    booklet = coaster()
    first = booklet["conditions"][0] | {"declared": None}
    extra = [{"name": "Extra", "mass": 100 + 20 * n, "lcg": 38, "vcg": 3} for n in range(4)]
    booklet["conditions"] = [
        first | {"name": f"No {n}", "weights": [*first["weights"], weight]} for n, weight in enumerate(extra)
    ]
    [finding] = [each for each in assess(booklet).findings if each.code == "condition.overloaded"]
    assert finding.conditions == ["No 0", "No 1", "No 2", "No 3"]
