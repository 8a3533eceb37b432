"""A loading instrument from upload to an approval that goes out of date."""

import pypdfium2
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

import criteria
from stability_portal.cli import main
from tests.booklets import sample
from tests.ships.instrument import printout, with_a_wrong_gm
from vessels import tasks
from vessels.models import Recheck, Revision
from vessels.services import rechecks, scope, verification

STATED = {"program": "Load <b>", "version": "2.1", "type": 1, "works_from": "hull"}


@pytest.fixture
def booklet(yard, surveyor):
    revision = yard.upload(sample("coaster"))
    assert surveyor.decide(revision).status_code == 200
    return revision


def send(yard, booklet, make=printout, query="", **more):
    files = [SimpleUploadedFile("tests.csv", make(sample("coaster")).encode())]
    return yard.api.post(f"/api/v1/submissions/{booklet.pk}/instruments/{query}", STATED | {"files": files} | more)


def added(*args, **more):
    answer = send(*args, **more)
    assert answer.status_code == 201, answer.json()
    tasks.run_waiting()
    return Revision.objects.get(pk=answer.json()["id"])


def text_of(answer):
    return " ".join(
        " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(answer.getvalue())).split()
    )


def test_the_query_may_ask_for_a_draft(yard, booklet):
    assert send(yard, booklet, query="?draft=yes").json()["state"] == "draft"


def test_from_a_wrong_figure_to_an_approval_that_goes_out_of_date(yard, surveyor, booklet, tmp_path):
    wrong = added(yard, booklet, with_a_wrong_gm)
    page = surveyor.page(wrong)
    assert "GM is printed as" in page and "Load &lt;b&gt;" in page
    assert "Poyraz, loading instrument 1" in surveyor.browser.get("/").text
    assert surveyor.decide(wrong).status_code == 400

    sound = added(yard, booklet)
    assert [yard.get(each).json()["state"] for each in (booklet, wrong, sound)] == ["approved", "replaced", "submitted"]
    assert "F.4.1.5" in surveyor.page(sound, "contents/") and surveyor.page(sound, "decide/")
    surveyor.browser.post(f"{sound.get_absolute_url()}contents/", {"F.4.1.5": "missing"})
    assert surveyor.decide(sound).status_code == 400
    form = {"decision": "approve", "check": sound.run_id, "reason": "To follow", "acknowledged": "on"}
    assert surveyor.browser.post(f"{sound.get_absolute_url()}decide/", form).status_code == 302
    number = sound.decision.tracking_number
    letter = text_of(yard.get(sound, "letter/"))
    assert all(
        words in letter for words in ("loading instrument", "Load <b>", "missing: F.4.1.5", "not verified: F.4.1.1 d")
    )
    sheet = text_of(yard.get(sound, "test-sheet/"))
    assert (
        all(words in sheet for words in ("Ballast, arrival", "Mass in Crew", "Trim")) and "from the trim" not in sheet
    )
    assert "GZ at 30°" in text_of(yard.get(sound, "report/"))
    assert yard.get(booklet).json()["state"] == "approved" and yard.page(sound, "record/")
    (archive := tmp_path / "approval.zip").write_bytes(yard.get(sound, "archive/").getvalue())
    assert main(["check", str(archive)]) == 0

    later = yard.upload(sample("coaster"))
    assert (later.number, surveyor.decide(later).status_code) == (2, 200)
    assert yard.get(sound).json()["out_of_date"] and 'id="out-of-date"' in yard.page(sound)
    assert "out of date" in Client().get(f"/verify/{number}/").text
    assert (yard.get(sound, "test-sheet/").status_code, send(yard, booklet).status_code) == (409, 409)
    assert list(verification.faults()) == []


def test_it_keeps_apart_from_the_booklets_revisions(yard, surveyor, booklet):
    instrument, later = added(yard, booklet), yard.upload(sample("coaster"))
    assert yard.get(instrument).json()["state"] == "submitted"
    assert surveyor.post(instrument, "remarks", {"text": "Print the marks", "send": True}).status_code == 201
    assert yard.post(instrument, "revise").status_code == 409
    assert surveyor.decide(later).status_code == 200
    refused = surveyor.decide(instrument, reason="All the same")
    assert (refused.status_code, "no longer stands" in str(refused.json())) == (409, True)


def test_the_yards_page(yard, other_yard, surveyor, booklet):
    assert "Ballast, arrival" in yard.page(booklet, "instrument/")
    assert (send(other_yard, booklet).status_code, send(surveyor, booklet).status_code) == (404, 403)
    assert send(yard, booklet, type=3, works_from="tables").status_code == 400
    files = [SimpleUploadedFile("tests.json", b"{")]
    made = yard.browser.post(f"{booklet.get_absolute_url()}instrument/", STATED | {"files": files})
    tasks.run_waiting()
    assert "not valid JSON" in yard.browser.get(made.url).text


def test_it_is_of_the_approved_ship_and_on_her_terms(yard, surveyor, booklet):
    renamed = sample("coaster")
    renamed["vessel"]["name"] = "Lodos"
    yard.post(yard.upload(renamed, draft=True), "submit", {"same_vessel": True})
    instrument = added(yard, booklet)
    terms = {"terms": {"added": ["grain"]}, "reason": "Her trade."}
    assert surveyor.api.put(f"/api/v1/submissions/{instrument.pk}/terms/", terms, format="json").status_code == 409
    assert surveyor.decide(instrument).json()["record"]["vessel"] == "Poyraz"


def test_a_later_approval_ends_the_earlier_whatever_it_was_tested_by():
    earlier = {"stage": "final", "scope": ["instrument"], "covers": "conditions", "instrument": {}}
    earlier["loading_conditions"], later = ["A", "B"], earlier | {"loading_conditions": ["C"]}
    assert scope.takes_the_place_of(later, earlier)
    assert not scope.takes_the_place_of(later | {"scope": ["return_to_port"]}, earlier)


def test_after_an_upgrade_it_is_stale_and_its_printouts_are_rechecked(yard, surveyor, booklet, monkeypatch):
    assert surveyor.decide(added(yard, booklet, with_a_wrong_gm), reason="Near enough.").status_code == 200
    waiting = added(yard, booklet)
    monkeypatch.setattr(criteria, "__version__", "a later one")
    assert "earlier version of the engine" in surveyor.page(waiting)
    assert surveyor.decide(waiting).json()["error"]["code"] == "stale_check"
    tasks.sweep()
    tasks.run_waiting()
    assert (rechecks.still_to_do(), list(rechecks.moved())) == (0, [])
    assert sorted(Recheck.objects.values_list("verdict", flat=True)) == ["fail", "pass"]
