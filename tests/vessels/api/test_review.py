"""Assignment, remarks, countersigning, and the life of an approval."""

from datetime import timedelta

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone
from pytest import approx

from tests.booklets import box_barge
from tests.vessels.conftest import Person
from vessels import tasks
from vessels.models import Remark, Revision


@pytest.fixture
def second(db):
    return Person("second", "surveyor", "Society")


def raised(surveyor, revision, text="Show the vent", **more):
    response = surveyor.post(revision, "remarks", {"text": text, "send": True, **more})
    assert response.status_code == 201, response.json()
    return f"remarks/{response.json()['id']}"


def listed(person, revision, field="text"):
    return [remark[field] for remark in person.get(revision, "remarks/").json()["results"]]


def state(revision):
    return Revision.objects.get(pk=revision.pk).state


def test_an_action_remark_blocks_and_follows_into_the_next_revision(yard, surveyor):
    first = yard.upload()
    action = raised(surveyor, first, condition="Afloat", criterion="is2008.general.gm")
    raised(surveyor, first, "Nicely drawn", kind="note")
    assert surveyor.decide(first).json()["error"]["code"] == "open_remarks"
    assert yard.post(first, f"{action}/close").status_code == 403
    assert yard.post(first, f"{action}/answer", {"text": " "}).status_code == 400
    assert yard.post(first, f"{action}/answer", {"text": "Added"}).json()["state"] == "answered"
    later = yard.upload()
    assert listed(yard, later) == ["Show the vent"] and surveyor.decide(later).status_code == 409
    assert surveyor.post(first, f"{action}/close").status_code == 409
    assert surveyor.post(later, f"{action}/close").json()["state"] == "closed"
    assert surveyor.decide(later).status_code == 200
    assert listed(yard, yard.upload()) == []


def test_the_yard_never_sees_a_draft_or_an_internal_note(yard, surveyor, mailoutbox):
    revision = yard.upload()
    hidden = [
        raised(surveyor, revision, "SECRET draft", send=False),
        raised(surveyor, revision, "SECRET note", internal=True),
    ]
    sent = raised(surveyor, revision)
    assert surveyor.post(revision, f"{sent}/note", {"text": "SECRET aside"}).status_code == 200
    assert surveyor.post(revision, f"{hidden[1]}/send").status_code == 409
    tasks.run_waiting()
    assert listed(yard, revision, "number") == [1]
    assert all(yard.get(revision, f"{path}/").status_code == 404 for path in hidden)
    vessel = f"vessels/{revision.vessel_id}/"
    seen = [yard.page(revision), yard.page(revision, "remarks/"), yard.get(revision, "remarks/").text]
    seen += [yard.browser.get(f"/{vessel}").text, yard.api.get(f"/api/v1/{vessel}timeline/").text]
    assert not any("SECRET" in text for text in (*seen, *(mail.body for mail in mailoutbox)))
    assert surveyor.page(revision, "remarks/").count("SECRET") == 3


def test_a_sent_remark_cannot_be_reworded(yard, surveyor):
    remark = raised(surveyor, revision := yard.upload())
    assert surveyor.post(revision, f"{remark}/edit", {"text": "Other"}).status_code == 409
    with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
        Remark.objects.update(text="Other")


def test_a_remark_is_made_from_a_finding(yard, surveyor):
    revision = yard.upload(box_barge(declared={"gm": 1.5}))
    finding = yard.get(revision, "result/").json()["findings"][0]
    remark = surveyor.post(revision, "remarks/from-finding", {"finding": 0}).json()
    assert (remark["text"], remark["condition"], remark["state"]) == (finding["message"], "Afloat", "draft")
    assert surveyor.post(revision, "remarks", {"text": "x", "condition": "Aflot"}).status_code == 400


def test_what_the_letter_carries(yard, surveyor):
    revision = yard.upload()
    accepted, closed = raised(surveyor, revision, "GM is 6 cm out"), raised(surveyor, revision, "Typo")
    raised(surveyor, revision, "Measure the sill", kind="on_board")
    assert surveyor.post(revision, f"{accepted}/accept").status_code == 400
    surveyor.post(revision, f"{accepted}/accept", {"text": "On the safe side"})
    surveyor.post(revision, f"{closed}/close")
    carried = surveyor.decide(revision).json()["record"]["remarks"]
    assert [(each["number"], each["accepted_because"]) for each in carried] == [(1, "On the safe side"), (3, "")]
    assert listed(yard, revision, "state") == ["closed", "closed", "carried"]


def test_a_second_surveyor_countersigns(yard, surveyor, second, settings):
    settings.REQUIRE_COUNTERSIGNATURE = True
    revision = yard.upload()
    assert surveyor.decide(revision, stage="preliminary").status_code == 202
    assert yard.get(revision, "letter/").status_code == 404
    assert surveyor.post(revision, "countersign").status_code == 403
    assert second.post(revision, "decline", {"reason": "Look at trim"}).json()["state"] == "submitted"
    assert surveyor.decide(revision).status_code == 202
    late = raised(second, revision, "Measure the sill", kind="on_board")
    assert second.post(revision, "countersign").status_code == 409  # not the letter that the first surveyor signed
    second.post(revision, f"{late}/close")
    record = second.post(revision, "countersign").json()["record"]
    assert (record["username"], record["countersigned_by"], record["approval"]["stage"]) == (
        "surveyor",
        "second",
        "final",
    )
    assert "Look at trim" not in yard.browser.get(f"/vessels/{revision.vessel_id}/").text


def test_a_new_revision_ends_a_proposed_approval_and_keeps_the_second_surveyor(yard, surveyor, second):
    first = yard.upload()
    assert surveyor.post(first, "assign", {"surveyor": "surveyor", "countersigner": "surveyor"}).status_code == 400
    surveyor.post(first, "assign", {"countersigner": "second"})
    assert surveyor.decide(first).status_code == 202
    later = yard.upload()
    assert second.post(first, "countersign").status_code == 409
    assert surveyor.post(later, "assign", {"countersigner": None}).status_code == 400
    assert surveyor.decide(later).status_code == 202


@pytest.mark.parametrize(("days", "overdue"), [(0, 0), (-1, 1)])
def test_assignment_and_workload(yard, surveyor, second, administrator, days, overdue):
    revision, due = yard.upload(), timezone.localdate() + timedelta(days=days)
    assert revision.due == timezone.localdate() + timedelta(days=14)
    assert yard.post(revision, "assign", {"surveyor": "second"}).status_code == 403
    assert administrator.post(revision, "assign", {"surveyor": "second", "due": due}).status_code == 200
    assert surveyor.decide(revision).status_code == 409
    loads = {
        row["surveyor"]: (row["reviewing"], row["overdue"]) for row in surveyor.api.get("/api/v1/workload/").json()
    }
    assert loads == {None: (0, 0), "second": (1, overdue), "surveyor": (0, 0)}
    assert ["Barge" in surveyor.browser.get("/", {"surveyor": who}).text for who in ("second", "null")] == [True, False]


def test_an_approval_is_superseded_or_withdrawn(yard, surveyor):
    surveyor.decide(final := yard.upload())
    surveyor.decide(preliminary := yard.upload(), stage="preliminary")
    assert state(final) == "approved"
    surveyor.decide(last := yard.upload())
    assert (state(final), state(preliminary)) == ("superseded", "superseded")
    assert surveyor.post(last, "withdraw").status_code == 400
    assert surveyor.post(last, "withdraw", {"reason": "She was lengthened"}).json()["state"] == "withdrawn"
    assert "She was lengthened" in yard.page(last)
    with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
        Revision.objects.filter(pk=last.pk).update(state="approved")


@pytest.mark.parametrize(
    "asked", [{"scope": ["damage"]}, {"covers": "limit_curves"}, {"loading_conditions": ["Other"]}]
)
def test_what_was_not_checked_cannot_be_approved(yard, surveyor, asked):
    assert surveyor.decide(yard.upload(), **asked).json()["error"]["details"][0]["field"] in asked


def test_what_changed(yard, surveyor):
    yard.upload(box_barge(kg=4.0))
    later = yard.upload(box_barge(kg=4.25))
    found = surveyor.get(later, "changes/").json()
    assert found["inputs"] == [{"place": "lightship.vcg", "before": 4.0, "after": 4.25}]
    [gm] = [each for each in found["margins"] if each["criterion"] == "is2008.general.gm"]
    assert (gm["before"], gm["after"]) == approx((1 - 0.15, 0.75 - 0.15))  # KM is 5 m
    assert "−0.250 m" in surveyor.page(later, "changes/")


def test_a_sister_starts_from_her_lead_ship(yard):
    lead = yard.upload()
    assert yard.post(lead, "sister", {"name": "Barge"}).status_code == 400
    made = yard.post(lead, "sister", {"name": "Barge II"}).json()
    assert (made["state"], made["vessel"]["lead_ship"], made["files"]) == ("draft", lead.vessel_id, [])
    tasks.run_waiting()
    changed = yard.get(Revision(pk=made["id"]), "changes/").json()["inputs"]
    assert {"place": "vessel.name", "before": "Barge", "after": "Barge II"} in changed
