from tests.booklets import box_barge, sample
from tests.ships.fleet import SAMPLES
from tests.vessels.pages.test_hull_pages import figures_in


def test_the_inclining_test_and_the_deviations_are_plotted(yard):
    draft = yard.upload(sample("with-hull"), draft=True, **{"with-hull.stl": (SAMPLES / "with-hull.stl").read_bytes()})
    page = yard.page(draft, "lightship/")
    assert "A final booklet must be made" in page
    assert [trace.name for trace in figures_in(page)[0].data] == ["Fitted line", "Aft", "Forward"]
    assert "KN, cross curves" in [figure.layout.title.text for figure in figures_in(yard.page(draft, "curves/"))]


def test_only_a_surveyor_marks_the_checklist_and_the_record_keeps_it(yard, surveyor):
    revision, marks = yard.upload(), [{"clause": "B.8.4.13", "mark": "present"}]
    assert yard.post(revision, "contents", marks).status_code == 403
    surveyor.browser.post(f"/submissions/{revision.pk}/contents/", {"B.8.4.2": "missing"})
    assert surveyor.post(revision, "contents", marks).status_code == 200
    assert surveyor.decide(revision).json()["record"]["contents"] == {"B.8.4.2": "missing", "B.8.4.13": "present"}
    assert surveyor.post(revision, "contents", marks).status_code == 409


def test_a_vessels_lightship_from_revision_to_revision(yard, surveyor):
    for draught in (6, 6, 6.09, 6.15):
        revision = yard.upload(box_barge(draught))
        surveyor.decide(revision)
    history = yard.api.get(f"/api/v1/vessels/{revision.vessel_id}/lightship/").json()
    assert [entry["outcome"] for entry in history] == [None, "amend", "incline"]
    assert "call for a new test" in yard.browser.get(revision.vessel.get_absolute_url()).text
