import hashlib
import json

import pytest
from django.core.files.storage import default_storage
from django.db import IntegrityError, transaction

import criteria
from tests.booklets import box_barge, stated_curve
from tests.pdfs import one_page
from tests.vessels.conftest import PDF, files
from vessels import tasks
from vessels.models import CheckRun, Decision, Event, Paper, Revision, Vessel

FAILING, INCOMPLETE = box_barge(kg=4.95), stated_curve(lambda phi: phi, last=35)


def test_from_upload_to_record(yard, surveyor):
    revision = yard.upload(checked=False)
    assert yard.get(revision, "result/").status_code == 202
    assert surveyor.decide(revision).status_code == 409
    tasks.run_waiting()
    result = yard.get(revision, "result/").json()
    assert result["verdict"] == "pass"

    record = surveyor.decide(revision).json()["record"]
    assert {"name": "booklet.pdf", "size": len(PDF), "sha256": hashlib.sha256(PDF).hexdigest()} in record["files"]
    assert record["booklet_sha256"] == hashlib.sha256(yard.get(revision, "booklet/").getvalue()).hexdigest()
    canonical = json.dumps(result, sort_keys=True, separators=(",", ":")).encode()
    assert record["result_sha256"] == hashlib.sha256(canonical).hexdigest()
    assert (record["username"], record["revision"], record["engine"]) == ("surveyor", 1, criteria.__version__)
    assert [rule_set["id"] for rule_set in record["rule_sets"]] == ["is2008.general", "is2008.weather"]
    timeline = yard.api.get(f"/api/v1/vessels/{revision.vessel_id}/timeline/").json()["results"]
    assert [event["action"] for event in timeline] == ["approved", "checked", "submitted", "drafted"]


@pytest.mark.parametrize("booklet", [FAILING, INCOMPLETE])
def test_approving_anything_but_a_pass_needs_a_justification(yard, surveyor, booklet):
    revision = yard.upload(booklet)
    refused = surveyor.decide(revision, reason="  ")
    assert (refused.status_code, refused.json()["error"]["details"][0]["field"]) == (400, "reason")
    assert surveyor.decide(revision, reason="Harbour service only").status_code == 200
    assert "Harbour service only" in yard.page(revision, "record/")


@pytest.mark.parametrize(("decision", "state"), [("return", "returned"), ("reject", "rejected")])
def test_returning_and_rejecting(yard, surveyor, decision, state):
    revision = yard.upload()
    assert surveyor.decide(revision, decision).status_code == 400
    assert surveyor.decide(revision, decision, reason="No inclining test").status_code == 200
    assert yard.get(revision).json()["state"] == state
    assert surveyor.decide(revision).status_code == 409


def test_each_role_keeps_to_its_own_steps(yard, surveyor, administrator):
    revision = yard.upload()
    assert yard.decide(revision).status_code == administrator.decide(revision).status_code == 403
    assert surveyor.api.post("/api/v1/submissions/", {"files": files()}).status_code == 403


def test_nobody_decides_on_a_replaced_revision_or_result(yard, surveyor):
    earlier, later = yard.upload(), yard.upload()
    assert (later.vessel_id, later.number) == (earlier.vessel_id, 2)
    assert surveyor.decide(earlier).status_code == 409
    assert surveyor.decide(later, check=earlier.run_id).status_code == 409


def test_a_draft_is_edited_and_then_frozen(yard):
    draft = yard.upload(draft=True)
    deck_cargo = {"name": "Deck cargo", "weights": [{"name": "Logs", "mass": 600, "lcg": 30, "vcg": 16}]}
    assert yard.post(draft, "conditions", deck_cargo).status_code == 201
    assert yard.get(draft, "result/").status_code == 202  # never the result of what it was before
    assert yard.post(draft, "submit").json()["revision"] == 1
    tasks.run_waiting()
    assert yard.get(draft, "result/").json()["verdict"] == "fail"
    assert yard.post(draft, "conditions", {"name": "Late"}).status_code == 409
    copy = Revision.objects.get(pk=yard.post(draft, "revise").json()["id"])
    assert [row.name for row in copy.conditions.all()] == ["Afloat", "Deck cargo"]


def test_the_database_itself_refuses_changes(yard, surveyor):
    revision = yard.upload()
    surveyor.decide(revision)
    for change in (
        lambda: Decision.objects.update(reason="Afterthought"),
        lambda: Paper.objects.all().delete(),
        lambda: Event.objects.filter(action="drafted").delete(),
        lambda: Revision.objects.update(data={}),
        lambda: Revision.objects.update(state="submitted"),
        lambda: CheckRun.objects.update(verdict="fail"),
        lambda: revision.conditions.update(data={}),
        lambda: revision.documents.all().delete(),
        lambda: revision.documents.create(name="late.pdf", sha256="0", size=1),
    ):
        with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
            change()


def test_a_damaged_file_is_neither_served_nor_approved(yard, surveyor):
    revision = yard.upload(**{"plan.pdf": one_page("% a file of this test alone")})
    document = revision.documents.get(name="plan.pdf")
    with default_storage.open(f"{document.sha256[:2]}/{document.sha256}", "wb") as file:
        file.write(b"other bytes")
    assert yard.get(revision, f"files/{document.pk}/").status_code == surveyor.decide(revision).status_code == 409


def test_a_bad_booklet_is_refused_whole_and_the_field_is_named(yard):
    response = yard.api.post("/api/v1/submissions/", {"files": files(box_barge(weights=[{"name": "A", "mas": 1}]))})
    detail = {"file": "booklet.json", "field": "conditions[0].weights[0].mas"}
    assert {**detail, "message": 'Unknown field. Did you mean "mass"?'} in response.json()["error"]["details"]
    assert response.status_code == 400 and not Vessel.objects.exists()


@pytest.mark.parametrize(("size", "status"), [(50_000, 201), (50_001, 413)])
def test_the_limit_on_a_file(yard, settings, size, status):
    settings.MAX_FILE_BYTES = 50_000
    assert (
        yard.api.post("/api/v1/submissions/", {"files": files(**{"big.pdf": one_page().ljust(size)})}).status_code
        == status
    )


def test_uploads_come_back_only_as_downloads(yard):
    revision = yard.upload(**{"Şartname.html": b"<script>alert(1)</script>"})
    response = yard.get(revision, f"files/{revision.documents.last().pk}/")
    assert response["Content-Disposition"] == "attachment; filename*=utf-8''%C5%9Eartname.html"
    assert (response["Content-Type"], response.getvalue()) == ("application/octet-stream", b"<script>alert(1)</script>")
