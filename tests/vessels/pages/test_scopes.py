"""No verdict is shown without its scopes, and an approval says what it accepted."""

import io
import re

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags

from criteria.messages import msg
from tests.booklets import box_barge, sample
from tests.ships.fleet import SAMPLES
from tests.vessels.documents.test_papers import pages_of
from vessels import tasks
from vessels.text.language import say, speaking

BRIEF = "Intact: pass. Damage: not checked. Load line: not checked."
ON_TRUST = "hydrostatics and cross curves are taken on trust"


def words(html):
    return " ".join(strip_tags(html.replace("</t", " </t")).split())


@pytest.fixture
def tanker(yard):
    """MARPOL's damage rules are due for any oil tanker. She gives nothing for them, and no summer draught."""
    booklet = box_barge()
    booklet["vessel"]["type"] = "oil_tanker"
    return yard.upload(booklet)


def test_lists_and_the_log_give_the_scopes_and_load_no_result(surveyor, tanker):
    with CaptureQueriesContext(connection) as queries:
        assert BRIEF in words(surveyor.browser.get("/").text)
        [listed] = surveyor.api.get("/api/v1/submissions/").json()["results"]
    assert not any(re.search(r'"(result|overview)"', query["sql"]) for query in queries)
    assert listed["verdict"] == "pass"
    assert [each["status"] for each in listed["scopes"][:3]] == ["pass", "not_checked", "not_checked"]
    assert words(surveyor.browser.get(tanker.vessel.get_absolute_url()).text).count(BRIEF) == 2


def test_every_page_and_document_says_what_was_not_checked(surveyor, tanker):
    shown = [words(surveyor.page(tanker, path)) for path in ("", "decide/", "what-if/")]
    surveyor.decide(tanker)
    shown += [words(surveyor.page(tanker, "record/"))]
    shown += [" ".join(pages_of(surveyor.get(tanker, f"{paper}/"))) for paper in ("letter", "report")]
    book = openpyxl.load_workbook(io.BytesIO(surveyor.get(tanker, "results/").getvalue()))
    shown += [" ".join(str(cell) for sheet in book for row in sheet.values for cell in row if cell)]
    for text in shown:
        assert re.search("Damage (○ )?Not checked Due, and not checked", text) and ON_TRUST in text
    assert re.search(
        "Not checked In every condition. The booklet has nothing for it", words(surveyor.page(tanker, "rule-sets/"))
    )


def test_on_the_page_an_approval_needs_the_acknowledgement(surveyor, tanker):
    form = {"decision": "approve", "check": tanker.run_id, "scope": "intact"}
    form["loading_conditions"] = tanker.conditions.get().name
    refused = surveyor.browser.post(f"{tanker.get_absolute_url()}decide/", form)
    assert refused.status_code == 400 and surveyor.get(tanker, "decision/").status_code == 404
    surveyor.browser.post(f"{tanker.get_absolute_url()}decide/", form | {"acknowledged": "on"})
    assert surveyor.get(tanker).json()["state"] == "approved"


def test_over_rest_all_is_recorded_as_accepted(surveyor, tanker):
    result, record = surveyor.get(tanker, "result/").json(), surveyor.decide(tanker).json()["record"]
    warnings = [each for each in result["findings"] if each["severity"] == "warning"]
    assert warnings and record["accepted"] == {"assumptions": result["assumptions"], "warnings": warnings}
    assert record["scopes"] == result["scopes"]


def test_a_what_if_over_her_marks_is_not_green(yard):
    revision = yard.upload(sample("coaster"))
    condition = sample("coaster")["conditions"][0]
    assert yard.post(revision, "what-if", {"condition": condition}).json()["status"] == "pass"
    condition["weights"].append({"name": "More", "mass": 100, "lcg": 27, "vcg": 1})
    tried = yard.post(revision, "what-if", {"condition": condition}).json()
    statuses = {each["id"]: each["status"] for each in tried["scopes"]}
    assert (tried["status"], statuses["intact"], statuses["load_line"]) == ("fail", "pass", "fail")
    laden = tried["condition"]["displacement"] - sample("coaster")["lightship"]["mass"]
    typed = {f"weights[0].{name}": value for name, value in {"name": "All", "mass": laden, "lcg": 39, "vcg": 2}.items()}
    page = words(yard.browser.post(f"{revision.get_absolute_url()}what-if/", typed).text)
    assert "as changed ✗ Fail" in page
    assert "She is loaded over her marks." in page


def test_a_credit_is_shown_and_granted_in_the_terms_editor(yard, surveyor):
    booklet = sample("with-hull")
    booklet["vessel"]["type"] = "supply"
    revision = yard.upload(booklet, **{"with-hull.stl": (SAMPLES / "with-hull.stl").read_bytes()})
    page = surveyor.page(revision, "rule-sets/")
    assert 'id="credits"' in page and "Buoyancy of the timber on deck" in page
    granted = {"alternatives": "is2008.supply", "credits": "timber_buoyancy", "reason": "As built."}
    surveyor.browser.post(f"{revision.get_absolute_url()}rule-sets/", granted)
    tasks.run_waiting()
    assert "The surveyor grants this credit: Offshore supply vessels" in surveyor.page(revision)
    assert "is2008" not in revision.events.get(action="allowed").detail


def test_turkish_swaps_both_marks_of_a_number():
    with speaking("tr"):
        assert say(msg("{mass:,.1f}", mass=12345.6)) == "12.345,6"


def test_the_decision_page_shows_the_errors_that_an_approval_would_overrule(yard, surveyor):
    booklet = box_barge()
    booklet["vessel"]["summer_draught"] = 5.5  # she draws 6 m
    assert "0.500 m over the summer draught" in words(surveyor.page(yard.upload(booklet), "decide/"))
