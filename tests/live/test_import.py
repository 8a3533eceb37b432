"""A yard's own files, in a browser."""

from playwright.sync_api import expect

from tests.booklets import SHARED, needs_shared
from tests.criteria.readers.yard.files import delimited
from tests.live.test_journey import chosen
from tests.live.test_review import press
from tests.vessels.services.test_imports import BARGE, ODD


def fill(page, place, value):
    if isinstance(value, dict):
        for name, part in value.items():
            fill(page, f"{place}.{name}".lstrip("."), part)
    elif isinstance(value, list):
        for index, row in enumerate(value):
            press(page, f"Add a row to {place}")
            fill(page, f"{place}[{index}]", row)
    else:
        page.locator(f'[name="{place}"]').evaluate("(input, value) => input.value = value", str(value))


def upload(page, files):
    press(page, "Upload a booklet", "link")
    page.get_by_label("Files").set_input_files(files)
    press(page, "Upload and check")
    expect(page.locator("#said")).to_be_visible()


def test_a_column_is_corrected(sign_in):
    upload(page := sign_in("other_yard"), chosen(csv=delimited(ODD)))
    expect(page.locator("#said")).to_contain_text("No table of a stability booklet was recognised")
    page.get_by_label("Weight of sea").select_option("displacement")
    fill(page, "vessel", BARGE)
    press(page, "Save and read again")
    expect(page.locator(".block .js-plotly-plot")).to_be_visible()
    press(page, "Make the draft and check it")
    expect(page.locator("#verdict")).to_contain_text("Incomplete")


@needs_shared
def test_a_whole_booklet_becomes_a_checked_draft_after_two_answers(sign_in, portal, tmp_path):
    page = sign_in("yard")
    press(page, "Upload a booklet", "link")
    page.get_by_label("Files").set_input_files(SHARED / "real-files" / "livestock-booklet.pdf")
    press(page, "Upload and check")
    expect(page.locator("#said")).to_contain_text("9 hydrostatic tables, 7 tables of KN", timeout=120_000)
    expect(page.locator("#said")).to_contain_text("31 of 31 conditions")
    assert page.locator("#questions li").count() == 1 and page.locator("select").count() < 60
    page.screenshot(path=tmp_path / "import.png", full_page=True)
    page.locator("#questions").get_by_label("Yes").check()
    fill(page, "vessel.type", "other")
    press(page, "Save and read again")
    page.get_by_role("button", name="Make the draft and check it").click(timeout=120_000)
    expect(page.locator("#verdict")).to_contain_text("Fail", timeout=120_000)
    page.screenshot(path=tmp_path / "draft.png")
    result = portal.ask("yard", "GET", f"submissions/{page.url.split('/')[4]}/result/").json()
    assert len(result["conditions"]) == 31
    assert result["findings"][0]["cause"] == "kn_contradicts_gz"
    page.get_by_role("link", name="Show it in the booklet").first.click()
    page.wait_for_function("() => document.querySelector('#place')?.naturalWidth > 0")
    page.screenshot(path=tmp_path / "place.png")
