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
