"""Sofia from her own files to an approval, with a workbook mended on the way."""

import hashlib
import io
import json
import re

import openpyxl
from playwright.sync_api import expect
from pytest import approx

from tests.booklets import SHARED, needs_shared
from tests.criteria.readers.yard.test_whole_booklets import sofia_typed
from tests.live.test_from_nothing import PASTE, approve, field, save, section
from tests.live.test_import import fill, upload
from tests.live.test_review import press


def with_slip(path, right, wrong):
    book, content = openpyxl.load_workbook(path, data_only=True), io.BytesIO()
    cells = [cell for sheet in book for row in sheet for cell in row if cell.value == right]
    assert cells
    cells[0].value = wrong
    book.save(content)
    return content.getvalue()


def as_file(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


@needs_shared
def test_sofia_with_a_mended_workbook(sign_in, portal):
    form, typed = SHARED / "yard-files" / "sofia-form.xlsx", sofia_typed()
    others = [as_file(path.name, path.read_bytes()) for path in form.parent.glob("sofia-*") if path != form]
    upload(yard := sign_in("yard"), [as_file(form.name, with_slip(form, 80.6546, 79.6546)), *others])
    fill(yard, "vessel", typed["vessel"])
    press(yard, "Save and read again")
    press(yard, "Make the draft and check it")
    press(yard, "Inputs", "link")
    section(yard, "lightship")
    fill(yard, "lightship", typed["lightship"])
    save(yard)

    press(yard, "Add a condition", "link")
    expect(yard.locator("#figures")).not_to_be_empty()
    [condition] = typed["conditions"]
    field(yard, "name").fill(condition["name"])
    columns = ("name", "mass", "lcg", "tcg", "vcg")
    block = "\n".join("\t".join(str(weight[name]) for name in columns) for weight in condition["weights"])
    field(yard, "weights[0].name").evaluate(PASTE, block)
    for folded in yard.locator(".tanks:not([open]) summary").all():
        folded.click()
    for tank in condition["tanks"]:
        row = yard.locator(f'[data-figures="tank:{tank["name"]}"]')
        for name in tank.keys() - {"name", "free_surface"}:
            row.locator(f'[name$=".{name}"]').fill(str(tank[name]))
        if "free_surface" in tank:
            row.get_by_role("checkbox").check()
    expect(yard.locator("#displacement")).to_contain_text(re.compile(r"13.?98[5-8]"))
    press(yard, "Save and check")
    expect(yard.locator("#verdict")).to_be_visible()

    path = f"submissions/{yard.url.split('/')[4]}/"
    assert "79.6546" in portal.ask("yard", "GET", path + "booklet/").text
    yard.locator("#files").set_input_files(form)
    press(yard, "Add the files")
    expect(yard.locator("#last-change")).to_contain_text("Read ")
    expect(yard.locator("#verdict")).to_be_visible()
    expect(yard.locator("main")).to_contain_text(hashlib.sha256(form.read_bytes()).hexdigest()[:12])
    booklet = portal.ask("yard", "GET", path + "booklet/").text
    assert "80.6546" in booklet and "79.6546" not in booklet
    [result] = portal.ask("yard", "GET", path + "result/").json()["conditions"]
    [expected] = json.loads((SHARED / "cases" / "tables-sofia.expected.json").read_text())["conditions"]
    for name in ("displacement", "vcg", "gm", "trim", "downflooding_angle"):
        assert result[name] == approx(expected[name]["value"], abs=expected[name]["tolerance"])
    press(yard, "Submit for review")
    expect(yard.get_by_role("status").first).to_contain_text("Submitted as revision")
    approve(sign_in("surveyor"), yard)
