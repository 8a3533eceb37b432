"""A ship typed into the browser, from nothing to an approval."""

from playwright.sync_api import expect

from tests.live.test_review import press
from tests.vessels.documents.test_papers import blank_pdf

PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""
# A box of 20 m by 8 m by 4 m, drawn in millimetres.
CORNERS = "".join(f"v {x} {y} {z}\n" for x in (0, 20000) for y in (-4000, 4000) for z in (0, 4000))
FACES = ("1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4")
HULL = (CORNERS + "".join(f"f {face}\n" for face in FACES)).encode()


def field(page, place):
    return page.locator(f'[name="{place}"]').first


def type_in(page, part, **values):
    for name, value in values.items():
        field(page, f"{part}.{name}").fill(value)


def section(page, key):
    page.locator(f"#to-{key}").click()
    expect(page.locator(".sectioned")).to_be_visible()
    page.wait_for_load_state()


def save(page):
    press(page, "Save and check")
    expect(page.locator("#checklist")).to_be_visible()


def test_from_nothing_to_an_approval(sign_in):
    press(yard := sign_in("yard"), "New booklet", "link")
    type_in(
        yard, "vessel", name="Typed in", lpp="20", breadth="8", depth="4", summer_draught="2,2", keel_laid="2024-03-01"
    )
    field(yard, "vessel.type").select_option("other")
    press(yard, "Make her draft")
    expect(yard.locator("#checklist")).to_contain_text("There is no lightship")

    section(yard, "particulars")
    yard.get_by_text("Frames", exact=True).click()
    field(yard, "frames").fill("Frame\tx\n0\t0\n40\t20")
    save(yard)
    section(yard, "hull")
    yard.get_by_label("Upload the hull's file").set_input_files(
        {"name": "box.obj", "mimeType": "text/plain", "buffer": HULL}
    )
    save(yard)
    press(yard, "Place the hull", "link")
    expect(field(yard, "hull.scale")).to_have_value("0.001")
    save(yard)
    section(yard, "lightship")
    type_in(yard, "lightship", mass="200", lcg="#20", vcg="2")
    save(yard)
    section(yard, "tanks")
    press(yard, "Add a row to spaces")
    field(yard, "spaces[0].name").evaluate(
        PASTE, "Bunker\tFuel\t#16\t#24\t-1\t1\t0\t1\nPeak\tballast\t18\t20\t-4\t4\t0\t2"
    )
    save(yard)
    section(yard, "openings")
    press(yard, "Add a row to openings")
    type_in(yard, "openings[0]", name="Vent", x="10", y="1", z="5")
    save(yard)
    section(yard, "wind")
    field(yard, "wind_profile").fill("0 0\n20 0\n20 5\n0 5")
    save(yard)
    expect(yard.locator("#checklist")).not_to_contain_text("There is no lightship")

    press(yard, "Add a condition", "link")
    expect(yard.locator("#displacement")).to_have_text("200.0 t")
    field(yard, "name").fill("Full load, departure")
    field(yard, "weights[0].name").evaluate(PASTE, "Cargo\t118,4\t#20\t0\t2\nStores\t2\t10\t0\t2")
    yard.get_by_label("Bunker, Mass").fill("3")
    yard.get_by_label("Bunker, Filling").fill("100")
    expect(yard.get_by_label("Bunker, Mass")).to_have_attribute("placeholder", "7.6")
    # 328 t floats the box at 2 m, so KM = 1 + 8² / 24, and KG = (320.4 × 2 + 7.6 × 0.5) / 328.
    expect(yard.locator("#gm")).to_have_text("1.701 m")
    expect(yard.locator("#figures .js-plotly-plot")).to_be_visible()
    expect(yard.locator("#figures .scopes")).to_contain_text("within the marks")
    press(yard, "Save and check")
    press(yard, "Make the arrival of Full load, departure")
    expect(yard.get_by_role("status").first).to_contain_text("“Full load, arrival” is added")
    yard.locator("#files").set_input_files(
        {"name": "booklet.pdf", "mimeType": "application/pdf", "buffer": blank_pdf()}
    )
    press(yard, "Add the files")
    expect(yard.get_by_role("link", name="booklet.pdf")).to_be_visible()
    expect(yard.locator("#verdict")).to_be_visible()
    press(yard, "Submit for review")
    expect(yard.get_by_role("status").first).to_contain_text("Submitted as revision 1")
    approve(sign_in("surveyor"), yard)


def approve(surveyor, yard):
    surveyor.goto(yard.url)
    expect(surveyor.locator("#verdict")).to_be_visible()
    press(surveyor, "Decide", "link")
    surveyor.wait_for_load_state()
    surveyor.get_by_label("Reason or justification").fill("Examined, and found in order for her service.")
    for accepted in surveyor.get_by_label("I have read these").all():
        accepted.check()
    surveyor.get_by_role("button", name="Approve").click()
    expect(surveyor.get_by_role("link", name="See the record")).to_be_visible()
    yard.reload()
    expect(yard.locator("h1")).to_contain_text("Approved")
