"""A yard's own file, mended after the draft was made."""

from django.core.files.base import ContentFile

from tests.booklets import BARGE
from tests.vessels.pages.test_inputs import new, patch
from vessels import tasks
from vessels.models import Import, Revision
from vessels.services import imports, revisions


def table(kmt, cell="3"):
    rows = f"2;1476;7.0;30.0\n{cell};2214;{kmt};30.0\n4;2952;5.0;30.0"
    return ContentFile(f"Draught (m);Displacement (t);KMt (m);LCB from AP (m)\n{rows}\n".encode(), "tables.csv")


def imported(yard):
    job = imports.start(yard.user, [table(5.6)])
    imports.correct(job, {"fields": {"vessel": BARGE}})
    tasks.run_waiting()
    return imports.finish(yard.user, job)


def mend(yard, draft, file):
    assert yard.api.post(f"/api/v1/submissions/{draft.pk}/files/", {"files": [file]}).status_code == 201
    assert yard.post(draft, "submit").json()["error"]["code"] == "files_unread"
    tasks.run_waiting()
    draft.refresh_from_db()


def middle_row(draft):
    return draft.data["hydrostatics"][0]["rows"][1]


def test_a_mended_file_is_read_again_and_the_edits_stay(yard):
    draft = imported(yard)
    patch(yard, draft, {"lightship": {"mass": 2000, "lcg": 30, "vcg": 4}, "vessel": {"summer_draught": 3.5}})
    row = revisions.save_condition(yard.user, draft, {"name": "Light"})
    mend(yard, draft, table(5.5))
    assert (middle_row(draft)["kmt"], draft.data["lightship"]["mass"]) == (5.5, 2000)
    assert (draft.data["vessel"]["summer_draught"], draft.conditions.get()) == (3.5, row)
    assert yard.post(draft, "submit").status_code == 200
    later = revisions.revise(yard.user, draft)
    mend(yard, later, table(5.45))
    assert (middle_row(later)["kmt"], later.conditions.get().name) == (5.45, "Light")


def test_where_both_changed_the_edit_stands_and_is_named(yard):
    draft = imported(yard)
    middle_row(draft)["kmt"] = 5.55
    patch(yard, draft, {"hydrostatics": draft.data["hydrostatics"]})
    assert "source" not in draft.data["hydrostatics"][0]
    mend(yard, draft, table(5.5))
    assert middle_row(draft)["kmt"] == 5.55 and "differ from the edits to Hydrostatics" in yard.page(draft)


def test_a_file_that_cannot_be_read_holds_the_draft_back(yard):
    draft = imported(yard)
    mend(yard, draft, ContentFile(b"nothing of use", "tables.csv"))
    assert middle_row(draft)["kmt"] == 5.6 and "Finish the reading" in yard.page(draft)
    imports.discard(Import.objects.get(revision=None))
    assert yard.post(draft, "submit").status_code == 409 and "Read the files again" in yard.page(draft)


def test_a_new_revision_from_files_starts_from_what_she_has_in_her_own_axes(yard):
    lightship = {"mass": 2000, "lcg": 0, "vcg": 4}
    first = new(yard, {"vessel": BARGE, "lightship": lightship, "conventions": {"x_origin": "midship"}})
    revisions.submit(yard.user, first)
    yard.browser.post(f"/vessels/{first.vessel_id}/upload/", {"files": [table(5.5)]})
    tasks.run_waiting()
    imports.finish(yard.user, Import.objects.get())
    draft = Revision.objects.get(state="draft")
    assert (middle_row(draft)["lcb"], draft.data["lightship"]) == (0, lightship)
