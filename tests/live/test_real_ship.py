"""A real ship, from upload to approval, with her scopes and assumptions in view."""

import io

import pypdf
import pytest
from playwright.sync_api import expect

from tests.booklets import SHARED

BOOKLET = SHARED / "faults" / "intact-sound-sofia.json"


@pytest.mark.skipif(not BOOKLET.exists(), reason="needs ../shared")
def test_from_upload_to_approval(portal, sign_in, tmp_path):
    yard = sign_in("other_yard")  # another test gives her to the first yard
    yard.get_by_role("link", name="Upload a booklet").click()
    yard.get_by_label("Files").set_input_files(BOOKLET)
    yard.get_by_role("button", name="Upload and check").click()
    expect(yard.locator("#verdict")).to_contain_text("Pass")
    yard.get_by_role("button", name="Submit for review").click()
    expect(yard.get_by_role("status")).to_contain_text("Submitted as revision 1")
    path = f"submissions/{yard.url.split('/')[-2]}/"
    result = portal.ask("other_yard", "GET", path + "result/").json()
    assumptions = [each["message"] for each in result["assumptions"]]
    assert assumptions

    surveyor = sign_in("surveyor")
    row = surveyor.get_by_role("row").filter(has_text=result["vessel"])
    expect(row).to_contain_text("Intact: pass. Damage: not checked.")
    surveyor.screenshot(path=tmp_path / "queue.png")
    row.get_by_role("link").click()
    for part in ("#scopes", "#assumptions"):
        expect(surveyor.locator(part)).to_be_in_viewport(ratio=1)
    expect(surveyor.locator("#assumptions li")).to_contain_text(assumptions)
    surveyor.screenshot(path=tmp_path / "review.png")

    surveyor.get_by_role("link", name="Decide").click()
    surveyor.get_by_role("button", name="Approve").click()
    expect(surveyor.locator("#to-accept")).to_contain_text("To approve, tick this")
    surveyor.screenshot(path=tmp_path / "decision.png", full_page=True)
    surveyor.get_by_label("I have read these").check()
    surveyor.get_by_role("button", name="Approve").click()
    surveyor.get_by_role("link", name="See the record").click()
    expect(surveyor.locator("main")).to_contain_text(assumptions[0])

    for language, said in (("en", "Damage Not checked"), ("tr", "Yaralanma Kontrol edilmedi")):
        letter = portal.ask("other_yard", "GET", f"{path}letter/?language={language}").content
        (tmp_path / f"letter-{language}.pdf").write_bytes(letter)
        assert said in " ".join(pypdf.PdfReader(io.BytesIO(letter)).pages[0].extract_text().split())
