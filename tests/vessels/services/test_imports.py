import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from criteria import Booklet
from tests.booklets import BARGE, box_barge
from tests.criteria.readers.yard.files import HYDROSTATICS, delimited, grid
from vessels import tasks
from vessels.models import Import, Revision
from vessels.services import imports, jobs

HEAD, *BODY = grid(box_barge()["hydrostatics"][0]["rows"], HYDROSTATICS)
BODY = [[*row[:3], row[5]] for row in BODY]  # with neither TPC nor KB, nothing proves the displacement
ODD = [[HEAD[0], "Weight of sea", HEAD[2], HEAD[5]], *BODY]
CORRECTIONS = {"blocks": {"h.csv##2": {"columns": {"1": {"field": "displacement"}}}}, "fields": {"vessel": BARGE}}


def upload(yard, rows, path=""):
    response = yard.api.post(f"/api/v1/imports/{path}", {"files": [SimpleUploadedFile("h.csv", delimited(rows))]})
    tasks.run_waiting()
    return f"/api/v1/imports/{response.json()['id']}/"


def test_corrections_survive_a_mended_file_and_are_remembered(yard, other_yard):
    url = upload(yard, [*ODD[:3], [5.6, "4l00", *BODY[2][2:]], *ODD[4:]])
    assert yard.api.post(f"{url}finish/").status_code == 400
    assert yard.api.put(f"{url}corrections/", CORRECTIONS, format="json").status_code == 202
    assert (yard.api.get(f"{url}reading/").status_code, yard.api.post(f"{url}finish/").status_code) == (202, 409)
    tasks.run_waiting()
    assert [said["place"] for said in yard.api.get(f"{url}reading/").json()["problems"]] == [
        "row 4, column “Weight of sea”"
    ]
    upload(yard, ODD, f"{Import.objects.get().pk}/files/")
    made = yard.api.post(f"{url}finish/").json()
    assert [file["name"] for file in made["files"]] == ["h.csv", "imported-booklet.json"]
    assert Revision.objects.get().data["hydrostatics"][0]["source"] == "h.csv, row 2 on"
    assert yard.api.post(f"{url}finish/").status_code == 409
    kinds = [each.api.get(f"{upload(each, ODD)}reading/").json()["blocks"][0]["kind"] for each in (yard, other_yard)]
    assert kinds == ["hydrostatics", "ignored"]


def test_a_reading_that_was_overtaken_is_thrown_away(yard):
    job = imports.start(yard.user, [SimpleUploadedFile("h.csv", delimited(ODD))])
    claimed = jobs.claim(Import, job.pk)
    imports.correct(job, CORRECTIONS)
    jobs.claim(Import, job.pk)
    assert not jobs.finish(claimed, reading={})


@pytest.mark.parametrize("language", ["en", "tr"])
def test_a_revision_comes_back_from_its_workbook(yard, language):
    first = yard.upload()
    workbook = SimpleUploadedFile("b.xlsx", yard.get(first, f"workbook/?language={language}").getvalue())
    again = Revision(pk=yard.api.post("/api/v1/submissions/", {"files": [workbook]}).json()["id"])
    assert (
        len(
            {
                Booklet.model_validate_json(yard.get(each, "booklet/").getvalue()).model_dump_json()
                for each in (first, again)
            }
        )
        == 1
    )


@pytest.mark.parametrize(("language", "label"), [("en", "Vessel: Breadth"), ("tr", "Gemi: Genişlik")])
def test_the_template(yard, language, label):
    book = openpyxl.load_workbook(io.BytesIO(yard.api.get(f"/api/v1/template/?language={language}").getvalue()))
    [row] = [row for row in book.worksheets[0].values if row[0] == "vessel.breadth"]
    assert (row[1], row[2], row[3], row[5]) == (label, None, "m", 13.2)
