"""Ticking what is enclosed, accepting a placement, and the meshes that are kept of CAD files."""

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from pytest import approx

import criteria
from criteria.booklet.errors import refusal
from criteria.readers.archive import read_archive
from criteria.readers.cad.converted import Converted, Record
from tests.booklets import L, box_tank
from tests.criteria.geometry.test_buoyancy import HOUSE, barge, block, drawn
from tests.meshes import box, hull_barge
from tests.ships.form import stl
from tests.vessels.pages.test_hull_pages import figures_in
from vessels import tasks
from vessels.models import Conversion
from vessels.services import conversions, verification


def post(person, revision, path, **data):
    revision.refresh_from_db()
    response = person.browser.post(f"/submissions/{revision.pk}/{path}/", {"seen": revision.booklet_sha256} | data)
    tasks.run_waiting()
    revision.refresh_from_db()
    return response.status_code


def test_a_yard_ticks_what_is_enclosed_in_its_own_axes(yard):
    data = barge(conventions={"x_origin": "midship", "x_positive": "aft", "y_positive": "starboard"})
    data["lightship"]["lcg"] = 0
    ship = block() + block(**HOUSE) + block((54, 55), (3, 4), (5, 12))
    draft = yard.upload(data, draft=True, **{"hull.stl": stl(drawn(ship))})
    assert [trace.name for trace in figures_in(yard.page(draft, "hull/"))[0].data[1:3]] == ["Not stated"] * 2
    assert post(yard, draft, "hull/parts", enclosed=["0"], shell="12,5") == 302
    assert [trace.name for trace in figures_in(yard.page(draft, "hull/"))[0].data[1:3]] == ["Enclosed", "Not counted"]
    assumed = {each["id"]: each["message"] for each in draft.run.result["assumptions"]}
    assert (
        "Deckhouse" in assumed["hull.enclosed"]
        and "12.5 mm" in assumed["hull.shell"]
        and "hull.unstated" not in assumed
    )
    assert post(yard, draft, "hull/parts", seen="an earlier booklet") == 409
    assert post(yard, draft, "hull/parts", shell="101") == 400


def test_a_submitted_hull_cannot_be_changed(yard, surveyor):
    revision = yard.upload(barge(), **{"hull.stl": stl(drawn(block() + block(**HOUSE)))})
    assert 'name="enclosed"' not in surveyor.page(revision, "hull/") + yard.page(revision, "hull/")
    assert (post(yard, revision, "hull/parts"), post(surveyor, revision, "hull/parts")) == (409, 403)


def test_one_click_accepts_the_proposed_placement(yard):
    draft = yard.upload(hull_barge(), draft=True, **{"hull.stl": stl(1000 * box())})
    assert "Accept this placement" in yard.page(draft, "hull/")
    assert post(yard, draft, "hull/placement") == 302
    assert draft.run.result["conditions"][0]["draught"] == approx(6)
    assert post(yard, draft, "hull/placement") == 409


def test_meshes_that_are_added_to_a_draft_become_its_spaces(yard):
    draft = yard.upload(hull_barge(spaces=[box_tank("WB 1")]), draft=True, **{"hull.stl": stl(box())})
    tank = stl(box((L / 2 - 5, L / 2 + 5), (-3, 3), (0, 1.8)))
    assert post(yard, draft, "files", files=[SimpleUploadedFile("wb_01.stl", tank)]) == 302
    assert "tables.mismatch" in [each["code"] for each in draft.run.result["findings"]]
    assert post(yard, draft, f"files/{draft.documents.get(name='wb_01.stl').pk}/remove") == 302
    assert "file" not in draft.data["spaces"][0]


@pytest.fixture
def library(monkeypatch):
    """Stands in for the converting process, and notes what it was asked."""
    asked = []

    def convert(name, content, progress, seconds, megabytes):
        asked.append(name)
        progress(40)
        assert Conversion.objects.filter(progress=40).exists()
        if content == b"fails once" and len(asked) == 1:
            raise refusal("The library is not installed.")
        return Converted(box(), Record(unit=0.001, faces=6))

    monkeypatch.setattr(conversions, "convert", convert)
    return asked


def test_a_cad_file_is_converted_once_and_its_mesh_is_kept(yard, surveyor, library, tmp_path):
    data = hull_barge(hull={"file": "hull.stp"}, wind_profile=[[0, 0], [60, 0], [60, 14], [0, 14]])
    first = yard.upload(data, checked=False, **{"hull.stp": b"no library could read this"})
    assert "No mesh has been made of it yet" in yard.page(first, "hull/")
    tasks.run_waiting()
    revision = yard.upload(data, **{"hull.stp": b"no library could read this"})
    assert library == ["hull.stp"]
    assert surveyor.decide(revision).status_code == 200
    (tmp_path / "approval.zip").write_bytes(yard.get(revision, "archive/").getvalue())
    archive = read_archive(tmp_path / "approval.zip")
    again = criteria.assess(archive.booklet, terms=archive.terms)
    assert np.array_equal(again.conditions[0].gz.lever, archive.result["conditions"][0]["gz"]["lever"])
    assert list(verification.faults()) == []
    revision.conversions.update(mesh_sha256="0" * 64)
    assert "has been changed" in next(verification.faults())


def test_a_failed_conversion_fails_the_check_and_can_be_tried_again(yard, library):
    revision = yard.upload(hull_barge(hull={"file": "hull.igs"}), **{"hull.igs": b"fails once"})
    assert revision.run.error == "hull.igs: The library is not installed."
    assert post(yard, revision, "rerun") == 302
    assert revision.run.state == "done"
