"""What the letter says of the ship, and its preview."""

import pytest

from criteria import Result
from criteria.result.findings import Finding
from tests.booklets import box_barge, sample
from tests.vessels.conftest import Person
from tests.vessels.documents.test_papers import pages_of
from vessels.models import Decision, Paper
from vessels.text.ship import ApprovedShip, lightship_basis


def text_of(response):
    assert response.status_code == 200
    return " ".join(pages_of(response))


def letter(yard, surveyor, booklet, **terms):
    revision = yard.upload(booklet)
    assert surveyor.decide(revision, reason="Examined", **terms).status_code == 200
    return text_of(yard.get(revision, "letter/"))


def test_it_has_the_letterhead_her_dimensions_and_her_lightship(yard, surveyor, settings):
    settings.SOCIETY_ADDRESS = "1 Harbour Road; Tuzla"
    booklet = box_barge()
    lightship = booklet["lightship"]
    text = letter(yard, surveyor, booklet)
    wanted = ("1 Harbour Road", "Tuzla", "First yard", "60.000 m", "12.000 m", "14.000 m", "Approved draught 6.000 m")
    assert [words for words in wanted if words not in text] == []
    assert f"{lightship['mass']:.1f} t, with its centre {lightship['lcg']:.3f} m forward" in text
    assert "No inclining test was evaluated" in text and "Only the loading conditions named" in text


@pytest.mark.parametrize(("marks", "approved"), [(6.5, "6.000"), (5.8, "5.800")])
def test_the_approved_draught_is_no_deeper_than_was_checked_or_than_her_marks(yard, surveyor, marks, approved):
    booklet = box_barge()
    booklet["vessel"] |= {"summer_draught": marks}
    assert f"up to a mean moulded draught of {approved} m" in letter(yard, surveyor, booklet)


def test_her_lightship_is_given_from_the_aft_perpendicular_whatever_the_yards_axes():
    data = box_barge() | {"conventions": {"x_origin": "midship"}, "lightship": {"mass": 900, "lcg": -2, "vcg": 4}}
    result = Result(engine="", vessel="", verdict="pass", meets_criteria="pass", agrees_with_booklet="pass")
    assert ApprovedShip.of(data, result, {"covers": "conditions", "loading_conditions": []}).lightship.lcg == 28


@pytest.mark.parametrize(
    ("test", "history", "basis"),
    [
        (None, [], "stated"),
        (None, [("estimate", "2020-01-01"), ("lead_ship", "2021-01-01")], "lead_ship"),
        ({"date": "2022-01-01"}, [("estimate", "2020-01-01")], "test"),
        ({"date": "2022-01-01"}, [("survey", "2025-01-01")], "survey"),
        ({"draught": 2}, [("survey", "2025-01-01")], "test"),  # the check takes a test with no date as the latest
        ({"date": "2022-01-01"}, [("estimate", "2023-01-01")], "test"),
    ],
)
def test_the_basis_of_her_lightship_is_the_latest(test, history, basis):
    events = [{"kind": kind, "date": day, "mass": 900, "lcg": 30, "vcg": 4} for kind, day in history]
    assert lightship_basis({"inclining_test": test, "lightship_history": events}, [])[0] == basis


def test_a_test_that_could_not_be_evaluated_is_not_said_to_have_been():
    finding = Finding(code="inclining.incomplete", severity="error", message="")
    assert lightship_basis({"inclining_test": {"draught": 2}}, [finding]) == ("unevaluated", None)


def test_it_says_where_the_yards_own_curves_were_taken_on_trust(yard, surveyor):
    tanker = box_barge() | {"damage": {"limits": [{"draught": 5, "gm": 0.3}, {"draught": 7, "gm": 0.3}]}}
    tanker["vessel"]["type"] = "oil_tanker"
    assert "Damage stability rests on the yard's own limit curve" in letter(yard, surveyor, tanker)
    assert "The GZ curve is the yard's own, and was not recalculated" in letter(yard, surveyor, sample("curves-only"))


def test_a_preview_is_the_letter_unsigned_and_records_nothing(yard, surveyor):
    revision, terms = yard.upload(), {"conditions_of_approval": ["Keep the door shut"], "stage": "preliminary"}
    events = revision.events.count()
    response = surveyor.post(revision, "letter-preview", terms)
    assert b"/ByteRange" not in (content := response.getvalue()) and content.startswith(b"%PDF")
    preview = text_of(surveyor.post(revision, "letter-preview", terms))
    assert "PREVIEW, NOT AN APPROVAL" in preview and "/verify/" not in preview
    assert (Decision.objects.count(), Paper.objects.count(), revision.events.count()) == (0, 0, events)
    surveyor.decide(revision, **terms)
    issued = text_of(yard.get(revision, "letter/"))
    assert "PREVIEW" not in issued
    assert all(words in text for text in (preview, issued) for words in ("door shut", "This approval is preliminary"))


def test_only_a_surveyor_previews_and_only_what_could_be_approved(yard, surveyor):
    revision = yard.upload()
    assert yard.post(revision, "letter-preview").status_code == 403
    assert surveyor.post(revision, "letter-preview", {"scope": ["damage"]}).status_code == 400


def test_the_second_surveyor_previews_what_was_proposed(yard, surveyor, settings):
    settings.REQUIRE_COUNTERSIGNATURE = True
    revision, second = yard.upload(), Person("second", "surveyor", "Society")
    assert surveyor.decide(revision, conditions_of_approval=["As proposed"]).status_code == 202
    form = {"decision": "preview", "check": revision.run_id}
    text = text_of(second.browser.post(f"/submissions/{revision.pk}/decide/", form))
    assert "As proposed" in text and "Countersigning surveyor" in text
