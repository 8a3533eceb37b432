"""A data folder and an archive that release 0.1 wrote: every page and document of them still opens.

The folder holds a tug that was returned and then approved; ships with damage cases, an index, waves, grain and an audit's
errors that await review; a draft; and an import. Its keys and sign-ins were left out, and the demo makes new ones.
"""

import hashlib
import html
import io
import json
import re
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path
from urllib.parse import parse_qs, urljoin, urlsplit

import pytest
import requests

from stability_portal import cli
from tests.live.portal import Portal, eventually

RELEASED = Path(__file__).with_name("release_0_1")
PAPERS = ("result", "booklet", "report", "results", "workbook")


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    with zipfile.ZipFile(RELEASED / "data.zip") as data:
        data.extractall(folder)
    with closing(sqlite3.connect(folder / "portal.sqlite3")) as database:
        query = "SELECT r.id, r.state, c.result FROM vessels_revision r JOIN vessels_checkrun c ON c.id = r.run_id"
        return folder, {pk: (state, json.loads(result)) for pk, state, result in database.execute(query)}


@pytest.fixture(scope="module")
def upgraded(stored):
    with Portal(stored[0]) as portal:
        portal.as_demo()
        yield portal


def signed_in(portal, who, language):
    web = requests.Session()
    web.get(f"{portal.url}/")
    for path, form in (("sign-in", portal.accounts[who]), ("language", {"language": language})):
        form = form | {"csrfmiddlewaretoken": web.cookies["csrftoken"]}
        web.post(f"{portal.url}/account/{path}/", form).raise_for_status()
    return web


def crawl(portal, web):
    """Follows every link. Of those that differ only in their query's values, one for each page is enough."""
    waiting, seen = [f"{portal.url}/"], set()
    while waiting:
        answer = web.get(url := waiting.pop())
        assert answer.status_code == 200, url
        if not answer.headers["Content-Type"].startswith("text/html"):
            continue
        for link in re.findall(r'\b(?:href|hx-get)="([/?][^"#]*)', answer.text):
            found = urlsplit(urljoin(url, html.unescape(link)))
            kind = (found.path, *sorted(parse_qs(found.query)))
            if kind not in seen and not found.path.startswith(("/static/", "/api/")):
                seen.add(kind)
                waiting.append(found.geturl())
    return {kind[0] for kind in seen}


@pytest.mark.parametrize(("who", "language"), [("yard", "en"), ("surveyor", "tr")])
def test_every_page_opens(upgraded, stored, who, language):
    opened = crawl(upgraded, signed_in(upgraded, who, language))
    due = {f"/submissions/{pk}/" for pk, (state, _) in stored[1].items() if state != "draft" or who == "yard"}
    assert due <= opened and len(due) >= 7
    assert ("/imports/1/" in opened) == (who == "yard")


def test_every_document_opens_and_every_result_is_as_it_was_stored(upgraded, stored):
    for pk, (_, result) in stored[1].items():
        answers = {name: upgraded.ask("yard", "GET", f"submissions/{pk}/{name}/") for name in PAPERS}
        assert {name: answer.status_code for name, answer in answers.items()} == dict.fromkeys(PAPERS, 200), pk
        assert answers["report"].content.startswith(b"%PDF") and answers["results"].content.startswith(b"PK")
        assert answers["result"].json().items() >= result.items()


def test_its_approval_stands_and_is_rechecked(upgraded, stored, tmp_path, capsys):
    [pk] = [pk for pk, (state, _) in stored[1].items() if state == "approved"]
    now = upgraded.ask("yard", "GET", f"submissions/{pk}/archive/").content
    with zipfile.ZipFile(RELEASED / "archive.zip") as then, zipfile.ZipFile(io.BytesIO(now)) as again:
        for name in set(then.namelist()) - {"manifest.json", "log.json"}:
            assert again.read(name) == then.read(name), name
        assert upgraded.ask("yard", "GET", f"submissions/{pk}/letter/").content == then.read("letter-en.pdf")
    assert upgraded.ask("yard", "GET", f"submissions/{pk}/stamped/?language=tr").content.startswith(b"%PDF")
    assert "events hold" in upgraded.manage("verify_records")

    (tmp_path / "archive.zip").write_bytes(now)
    cli.main(["check", str(tmp_path / "archive.zip")])
    assert "its hashes hold" in capsys.readouterr().err

    def rechecks():
        with closing(sqlite3.connect(stored[0] / "portal.sqlite3")) as database:
            return database.execute("SELECT verdict FROM vessels_recheck WHERE state = 'done'").fetchall()

    assert eventually(rechecks) == [("pass",)]


def test_its_archive_is_checked_and_held_to_its_letter(tmp_path, capsys):
    assert cli.main(["check", str(RELEASED / "archive.zip")]) == 0
    assert "its hashes hold" in capsys.readouterr().err
    with zipfile.ZipFile(RELEASED / "archive.zip") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}

    def swap(name, content, *vouching):
        old, new = (hashlib.sha256(each).hexdigest().encode() for each in (parts[name], content))
        parts[name] = content
        if vouching:
            swap(vouching[0], parts[vouching[0]].replace(old, new), *vouching[1:])
        parts["manifest.json"] = parts["manifest.json"].replace(old, new)

    swap("booklet.json", parts["booklet.json"] + b" ", "record.json")
    with zipfile.ZipFile(swapped := tmp_path / "swapped.zip", "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    assert cli.main(["check", str(swapped)]) == 2
    assert "not what the signed letter approves" in capsys.readouterr().err
