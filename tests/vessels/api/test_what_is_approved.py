"""An approval covers only what was checked, on this ship and on today's terms."""

import pytest
from django.core.management import CommandError, call_command
from django.db.migrations.executor import MigrationExecutor

from tests.booklets import box_barge, sample
from tests.vessels.conftest import Person, files
from vessels.database import triggers
from vessels.models import Revision
from vessels.services import checks, terms


def test_a_rule_set_listed_with_none_of_its_input_cannot_be_approved(yard, surveyor):
    revision = yard.upload(box_barge() | {"rule_sets": ["marpol.damage"]})
    assert surveyor.decide(revision, scope=["damage"], reason="Trust me.").status_code == 400
    record = surveyor.decide(revision, reason="Intact alone.").json()["record"]
    assert (record["approval"]["scope"], record["not_checked"]) == (["intact"], ["marpol.damage"])


def test_a_booklet_with_no_condition_cannot_be_approved(yard, surveyor):
    assert surveyor.decide(yard.upload(box_barge() | {"conditions": []}), reason="Trust me.").status_code == 400


@pytest.mark.parametrize(("flag", "status"), [("Türkiye", 409), ("Malta", 200)])
def test_new_flag_criteria_make_stale_only_the_vessels_that_they_concern(yard, surveyor, administrator, flag, status):
    booklet = box_barge()
    booklet["vessel"]["flag"] = flag
    revision = yard.upload(booklet)
    criterion = {"key": "gm", "title": "GM", "clause": "1", "measure": "gm", "limit": 9}
    rules = {"id": "flag.lakes", "title": "Lakes", "edition": "1", "flag": "Türkiye", "criteria": [criterion]}
    terms.save_flag_rules(administrator.user, rules)
    assert ("/rerun/" in surveyor.page(revision)) == (status == 409)
    assert surveyor.decide(revision).status_code == status


def test_another_ship_is_confirmed_by_the_yard_and_shown_to_the_surveyor(yard, surveyor):
    first, other = yard.upload(), box_barge()
    other["vessel"]["name"] = "Another"

    def upload(**more):
        return yard.api.post("/api/v1/submissions/", {"files": files(other), "vessel": first.vessel_id, **more})

    assert upload().json()["error"]["code"] == "vessel_changed"
    assert yard.get(first).json()["vessel"]["name"] == "Barge"
    assert upload(same_vessel=True).status_code == 201
    assert "was “Barge”, is now “Another”" in surveyor.page(yard.upload(other), "decide/")


def test_a_rejected_booklet_of_another_ship_leaves_her_as_she_was_approved(yard, surveyor):
    surveyor.decide(first := yard.upload())
    other = box_barge()
    other["vessel"] |= {"name": "Another", "imo_number": "1234567"}
    sent = yard.api.post(
        "/api/v1/submissions/", {"files": files(other), "vessel": first.vessel_id, "same_vessel": True}
    )
    surveyor.decide(Revision(pk=sent.json()["id"]), "reject", reason="This is another ship.")
    vessel = yard.get(first).json()["vessel"]
    assert (vessel["name"], vessel["imo_number"]) == ("Barge", "")


def test_terms_that_tighten_follow_her_and_those_that_ease_are_offered(yard, surveyor):
    checks.allow(surveyor.user, yard.upload(), {"added": ["grain"], "waived": ["is2008.weather"]}, "Her trade.")
    yard.upload()
    third = yard.upload()
    assert {"grain", "is2008.weather"} <= {each["id"] for each in third.run.result["rule_sets"]}
    assert "Waived: Severe wind and rolling." in surveyor.page(third)


def test_one_condition_does_not_end_the_approval_of_four(yard, surveyor):
    booklet = sample("coaster")
    surveyor.decide(first := yard.upload(booklet))
    surveyor.decide(yard.upload(booklet), loading_conditions=[booklet["conditions"][0]["name"]])
    assert yard.get(first).json()["state"] == "approved"
    surveyor.decide(yard.upload(booklet))
    assert yard.get(first).json()["state"] == "superseded"


def test_a_deactivated_surveyors_proposal_cannot_be_countersigned(yard, surveyor, settings):
    settings.REQUIRE_COUNTERSIGNATURE = True
    assert surveyor.decide(revision := yard.upload()).status_code == 202
    surveyor.user.is_active = False
    surveyor.user.save()
    assert Person("second", "surveyor", "Society").post(revision, "countersign").status_code == 409


@pytest.mark.parametrize(
    ("query", "states"),
    [
        ("draft=yes", ["draft"]),
        ("draft=1&draft=0", ["draft"]),
        ("draft=perhaps", []),
        ("Draft=yes", []),
        ("draught=yes", []),
        ("source=nightly", ["submitted"]),
        ("draft=no", ["submitted"]),
    ],
)
def test_only_a_plain_no_to_draft_submits(yard, query, states):
    yard.api.post(f"/api/v1/submissions/?{query}", {"files": files()})
    assert [each["state"] for each in yard.api.get("/api/v1/submissions/").json()["results"]] == states


def test_links_lead_to_the_public_address(yard, settings):
    yard.upload(checked=False), yard.upload(checked=False)
    settings.ON_LOOPBACK, settings.PORTAL_URL = False, "https://stability.example.org"
    assert yard.api.get("/api/v1/submissions/?page_size=1").json()["next"].startswith(settings.PORTAL_URL)


def test_a_failed_migration_leaves_the_guards_on_and_lost_guards_are_noticed(transactional_db, monkeypatch):
    def fail(*args, **kwargs):
        raise RuntimeError

    with monkeypatch.context() as patch, pytest.raises(RuntimeError):
        patch.setattr(MigrationExecutor, "migrate", fail)
        call_command("migrate", "vessels", "0001", verbosity=0)
    call_command("verify_records")
    triggers.lift("default")
    with pytest.raises(CommandError, match="guards are off"):
        call_command("verify_records")
