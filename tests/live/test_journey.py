"""From the yard's upload to the surveyor's approval, on running portals."""

import hashlib
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from playwright.sync_api import expect

from tests.booklets import sample
from tests.live.portal import eventually, on
from tests.pdfs import one_page

PDF = one_page()


def booklet(name, source="coaster"):
    data = sample(source)
    data["vessel"]["name"] = name
    return json.dumps(data).encode()


def chosen(**files):
    return [{"name": f"booklet.{kind}", "mimeType": "text/plain", "buffer": data} for kind, data in files.items()]


@on("demo", "compose")
def test_over_rest(portal):
    files = [("files", ("booklet.json", booklet("Over REST"))), ("files", ("booklet.pdf", PDF))]
    created = portal.ask("yard", "POST", "submissions/", files=files)
    assert created.status_code == 201
    path = f"submissions/{created.json()['id']}/"
    eventually(lambda: portal.ask("yard", "GET", path + "result/").status_code != 202)
    assert portal.ask("yard", "GET", path + "result/").json()["verdict"] == "pass"
    assert portal.ask("other_yard", "GET", path + "result/").status_code == 404

    def approve(_):
        return portal.ask("surveyor", "POST", path + "decision/", json={"decision": "approve"}).status_code

    with ThreadPoolExecutor(4) as at_once:
        assert sorted(at_once.map(approve, range(4))) == [200, 409, 409, 409]
    assert portal.ask("yard", "GET", path).json()["state"] == "approved"


@on("demo", "compose")
def test_in_the_browser(portal, sign_in):
    yard = sign_in("yard")
    yard.get_by_role("link", name="Upload a booklet").click()
    yard.get_by_label("Files").set_input_files(chosen(json=booklet("Işık").replace(b"lpp", b"lbp")))
    yard.get_by_role("button", name="Upload and check").click()
    expect(yard.locator("#upload-problems")).to_contain_text('Did you mean "lpp"?')
    yard.get_by_label("Files").set_input_files(chosen(json=booklet("Işık"), pdf=PDF))
    yard.get_by_role("button", name="Upload and check").click()
    expect(yard.locator("#verdict")).to_contain_text("Pass")

    yard.get_by_role("link", name="Copy Ballast, arrival").click()
    yard.locator("#name").fill("Deck cargo")
    yard.get_by_role("button", name="Add a row to weights").click()
    for name, typed in {"name": "Crane", "mass": "900,5", "lcg": "40", "vcg": "14"}.items():
        yard.locator(f'[name="weights[1].{name}"]').fill(typed)
    yard.get_by_role("button", name="Save and check").click()
    expect(yard.locator("#verdict")).to_contain_text("Fail")
    yard.get_by_role("button", name="Submit for review").click()
    expect(yard.get_by_role("status")).to_contain_text("Submitted as revision 1")

    surveyor = sign_in("surveyor")
    surveyor.get_by_label("Name, IMO number or yard").fill("isik")
    surveyor.get_by_role("button", name="Search").click()
    surveyor.get_by_role("link", name="Işık, revision 1").click()
    expect(surveyor.locator(".matrix tbody th").first).to_contain_text("Deck cargo")
    expect(surveyor.locator("#panel .js-plotly-plot")).to_be_visible()
    surveyor.locator("#matrix [data-fold]").filter(has_text="Severe wind").click()
    expect(surveyor.locator("#fold-all")).to_be_visible()
    surveyor.get_by_role("link", name="Full load, arrival, Wind heel").click()
    surveyor.keyboard.press("ArrowRight")
    expect(surveyor.locator("#panel .js-plotly-plot")).to_contain_text("roll φ1")
    surveyor.get_by_role("button", name="Overlay the curves").click()
    expect(surveyor.locator("#panel .legendtext")).to_have_count(5)

    surveyor.get_by_role("link", name="Decide").click()
    surveyor.get_by_label("I have read these").check()
    surveyor.get_by_role("button", name="Approve").click()
    expect(surveyor.locator("#decision")).to_contain_text("Write your justification")
    surveyor.get_by_label("Reason or justification").fill("The crane is carried in harbour only.")
    surveyor.get_by_role("button", name="Approve").click()
    surveyor.get_by_role("link", name="See the record").click()
    expect(surveyor.locator("main")).to_contain_text(hashlib.sha256(PDF).hexdigest())
    yard.reload()
    expect(yard.locator("h1")).to_contain_text("Approved")


def test_the_api_docs_page(sign_in):
    page = sign_in("yard")
    page.get_by_role("link", name="API", exact=True).click()
    expect(page.locator("body")).to_contain_text("/decision/")


def test_the_manuals_script(portal, tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "api.md").read_text("utf-8")
    (tmp_path / "booklet.json").write_bytes(booklet("By the manual"))
    script = manual.split("```python")[1].partition("```")[0]
    command = [sys.executable, "-c", script, portal.url, portal.folder / "demo-accounts.json", "booklet.json"]
    assert subprocess.check_output(command, cwd=tmp_path, text=True) == "pass\n"
    assert (tmp_path / "letter.pdf").read_bytes().startswith(b"%PDF")
