"""A yard's own files, in a browser."""

from playwright.sync_api import expect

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
