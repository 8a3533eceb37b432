import os
import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.live.portal import Portal

QUIET = ["--disable-background-networking", "--disable-quic", "--disable-component-update", "--disable-sync"]
# Logged as errors, but meant: the portal refuses what was typed, or htmx drops a request for a newer one.
MEANT = re.compile(r"the server responded with a status of (400|409) |^htmx:(sendAbort|afterRequest)\b")


def without(what):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


@pytest.fixture(scope="package")
def demo(tmp_path_factory):
    with Portal(tmp_path_factory.mktemp("demo")) as running:
        running.as_demo()
        yield running


@pytest.fixture(scope="package")
def compose(tmp_path_factory):
    if not (os.environ.get("DATABASE_URL") and os.environ.get("REDIS_URL")):
        without("DATABASE_URL and REDIS_URL")
    with Portal(tmp_path_factory.mktemp("compose")) as running:
        running.as_compose(os.environ["DATABASE_URL"], os.environ["REDIS_URL"])
        yield running


@pytest.fixture
def portal(request):
    """The demo, unless the test is marked with `on`."""
    return request.getfixturevalue(getattr(request, "param", "demo"))


def is_error(message):
    return message.type == "error" and not MEANT.search(message.text)


@pytest.fixture
def sign_in(portal):
    """Opens a signed-in page. The test fails on any script or console error, and on any request that leaves the portal."""
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")):
        without("Chromium")
    faults = []

    def open_page(who):
        page = browser.new_page(base_url=portal.url, viewport={"width": 1440, "height": 950})
        page.on("pageerror", faults.append)
        page.on("console", lambda message: is_error(message) and faults.append(f"{message.text} {message.location}"))
        page.on("request", lambda sent: sent.url.startswith((portal.url, "data:", "blob:")) or faults.append(sent.url))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto("/")
        page.get_by_label("Username").fill(portal.accounts[who]["username"])
        page.get_by_label("Password").fill(portal.accounts[who]["password"])
        page.get_by_role("button", name="Sign in").click()
        return page

    expect.set_options(timeout=40_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=[*QUIET, "--enable-unsafe-swiftshader"])
        yield open_page
    assert faults == []
