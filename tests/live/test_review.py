"""Submit, remark, answer, revise, countersign, approve and verify, in a browser."""

from playwright.sync_api import expect

from tests.live.portal import on
from tests.live.test_journey import booklet, chosen
from tests.vessels.documents.test_papers import NAME, blank_pdf


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


@on("compose")
def test_from_a_finding_to_a_verified_letter(sign_in, portal):
    second_surveyor = '"second_surveyor", password="a long test password", role="surveyor"'
    society = 'Organisation.objects.get(kind="society")'
    portal.manage("shell", "-c", f"User.objects.create_user({second_surveyor}, organisation={society})")
    portal.accounts["second_surveyor"] = {"username": "second_surveyor", "password": "a long test password"}
    yard = sign_in("yard")
    press(yard, "Upload a booklet", "link")
    yard.get_by_label("Files").set_input_files(chosen(json=booklet(NAME, "slack-tanks-forgotten"), pdf=blank_pdf()))
    press(yard, "Upload and check")
    expect(yard.locator("#verdict")).to_contain_text("Fail")
    press(yard, "Submit for review")

    surveyor = sign_in("surveyor")
    surveyor.goto(yard.url)
    expect(surveyor.locator("h1")).to_contain_text(NAME)
    press(surveyor, "Assign", "link")
    surveyor.get_by_label("Second surveyor").select_option(label="second_surveyor")
    press(surveyor, "Save")
    press(surveyor, "Read the PDF beside")
    press(surveyor, "Next page")
    expect(surveyor.locator("#reader img")).to_have_js_property("naturalWidth", 1800)
    surveyor.locator("#panel").get_by_role("button", name="Make a remark").first.click()
    press(surveyor, "Send to the yard")
    expect(surveyor.locator("h2").first).to_contain_text("Remark 1")

    press(yard, "Remarks", "link")
    expect(yard.locator("main")).to_contain_text("free surface is left out")
    yard.get_by_label("Answer or reason").fill(f"Corrected for {NAME}")
    press(yard, "Answer")
    press(yard, "Check", "link")
    press(yard, "Start a new revision")
    yard.get_by_label("Add files").set_input_files(chosen(json=booklet(NAME)))
    press(yard, "Add the files")
    expect(yard.locator("#verdict")).to_contain_text("Pass")
    yard.get_by_label("I confirm that this is the same vessel").check()
    press(yard, "Submit for review")
    expect(yard.get_by_role("status")).to_contain_text("revision 2")

    surveyor.goto(yard.url)
    press(surveyor, "Changes", "link")
    expect(surveyor.locator(".legendtext")).to_have_text(["Now", "Before"])
    surveyor.goto(yard.url + "decide/")
    surveyor.get_by_label("I have read these").check()
    press(surveyor, "Approve")
    expect(surveyor.get_by_role("alert")).to_contain_text("still ask for action: 1")
    surveyor.goto(yard.url + "remarks/")
    expect(surveyor.locator("main")).to_contain_text(f"Corrected for {NAME}")
    press(surveyor, "Close the remark")
    surveyor.goto(yard.url + "decide/")
    surveyor.get_by_label("I have read these").check()
    press(surveyor, "Approve")
    expect(surveyor.locator("h1")).to_contain_text("Awaiting countersignature")

    second = sign_in("second_surveyor")
    second.goto(yard.url + "decide/")
    second.get_by_label("I have read these").check()
    press(second, "Countersign")
    with second.expect_download() as letter:
        press(second, "Approval letter", "link")
    public = second.locator('.notice a[href^="/verify/"]').get_attribute("href")
    press(second, "Sign out")
    second.goto(public)
    second.get_by_label("Check a file").set_input_files(letter.value.path())
    press(second, "Check the file")
    expect(second.locator("#match")).to_contain_text("this approval's letter, unchanged")
    press(second, "Türkçe")
    expect(second.locator("#standing")).to_contain_text("Bu onay geçerlidir")
