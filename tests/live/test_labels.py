"""Every sample's review screen on a laptop, as Chromium draws it."""

from pathlib import Path

from playwright.sync_api import expect

from vessels.management.commands.load_demo import FLEET

CLASHES = (Path(__file__).parent / "labels.js").read_text("utf-8")
SPARE_WIDTH = "() => [...document.querySelectorAll('html, .matrix-frame')].map((it) => it.clientWidth - it.scrollWidth)"


def test_the_matrix_fits_and_no_label_clashes(portal, sign_in):
    page = sign_in("surveyor")
    page.set_viewport_size({"width": 1366, "height": 768})
    listed = portal.ask("surveyor", "GET", "submissions/", params={"page_size": 200}).json()["results"]
    submitted = sum(stage != "draft" for stage in FLEET.values())  # other tests add their own ships after these
    fleet = sorted(each["id"] for each in listed if each["kind"] == "booklet")[:submitted]
    for number in fleet:
        page.goto(f"/submissions/{number}/?criterion=is2008.weather.area_ratio")
        expect(page.locator("#verdict")).to_be_visible(timeout=300_000)
        for drawn in (".js-plotly-plot .xtitle", ".drawing svg"):
            expect(page.locator(drawn)).to_be_visible()
        assert (number, page.evaluate(CLASHES), page.evaluate(SPARE_WIDTH)) == (number, [], [0, 0])

    page.locator(".matrix td.governs a").last.click()
    expect(page.locator("#panel .plot")).to_be_in_viewport(ratio=0.8)
    page.goto("/?search=Gündoğusu")
    page.get_by_role("link", name="Gündoğusu, revision 1").click()
    page.get_by_role("link", name="Subdivision", exact=True).first.click()
    expect(page.locator(".js-plotly-plot .xtitle").first).to_be_visible()
    assert page.evaluate(CLASHES) == []
