"""Findings that go out together, and whose turn the lists say that it is."""

import pytest

from tests.booklets import sample
from tests.vessels.conftest import Person
from vessels import tasks
from vessels.models import Remark


@pytest.fixture
def faulty(yard):
    return yard.upload(sample("slack-tanks-forgotten"))


def standing(person, revision):
    found = person.get(revision).json()["standing"]
    assert found in [each["standing"] for each in person.api.get("/api/v1/submissions/").json()["results"]]
    return found["open_remarks"], found["answered_remarks"], found["waiting_for"]


def test_findings_go_out_in_one_email_and_only_once(yard, surveyor, faulty, mailoutbox):
    findings = [each["message"] for each in yard.get(faulty, "result/").json()["findings"]]
    mailoutbox.clear()
    for _again in range(2):
        made = surveyor.post(faulty, "remarks/from-findings", {"findings": [1, 0], "send": True}).json()
        assert [each["number"] for each in made] == [1, 2] and made[0]["text"].startswith(findings[1])
    tasks.run_waiting()
    [email] = mailoutbox
    assert email.to == ["yard@example.org"] and all(message in email.body for message in findings[:2])


@pytest.mark.parametrize(
    ("given", "status"), [({"findings": []}, 400), ({"findings": [0, 999]}, 409), ({"findings": [0], "check": 0}, 409)]
)
def test_it_is_all_of_them_or_none(yard, surveyor, faulty, given, status):
    assert surveyor.post(faulty, "remarks/from-findings", given).status_code == status
    assert yard.post(faulty, "remarks/from-findings", {"findings": [0]}).status_code == 403
    assert not Remark.objects.exists()


def test_drafts_are_sent_as_they_stand_in_their_boxes(yard, surveyor, faulty):
    url = f"/submissions/{faulty.pk}/remarks/"
    surveyor.browser.post(url + "from-findings/", {"findings": [0, 1], "check": faulty.run_id})
    first, second = Remark.objects.order_by("pk").values_list("pk", flat=True)
    note = surveyor.post(faulty, "remarks", {"text": "Between us", "internal": True}).json()["id"]
    assert surveyor.post(faulty, "remarks/send", {"remarks": [first, note]}).status_code == 409
    assert yard.get(faulty, "remarks/").json()["results"] == []
    surveyor.browser.post(url + "send/", {"remarks": [first, second], f"text-{second}": "In other words"})
    assert [each["text"] for each in yard.get(faulty, "remarks/").json()["results"]][1:] == ["In other words"]


def test_the_lists_say_whose_turn_it_is(yard, surveyor, settings):
    settings.REQUIRE_COUNTERSIGNATURE = True
    Person("second", "surveyor", "Society")
    revision = yard.upload()
    surveyor.post(revision, "remarks", {"text": "Unsent"})
    surveyor.post(revision, "remarks", {"text": "Nicely drawn", "kind": "note", "send": True})
    assert standing(yard, revision) == (0, 0, ["surveyor"])
    first, second = (surveyor.post(revision, "remarks", {"text": text, "send": True}).json()["id"] for text in "AB")
    assert standing(yard, revision) == (2, 0, ["yard"])
    assert all("2 open remarks" in person.browser.get("/").text for person in (yard, surveyor))
    yard.post(revision, f"remarks/{first}/answer", {"text": "Done"})
    assert standing(surveyor, revision) == (1, 1, ["yard", "surveyor"])
    later = yard.upload()
    assert (standing(yard, revision), standing(yard, later)) == ((0, 0, []), (1, 1, ["surveyor"]))
    for remark in (first, second):
        surveyor.post(later, f"remarks/{remark}/close")
    assert surveyor.decide(later).status_code == 202 and standing(yard, later) == (0, 0, ["countersigner"])
