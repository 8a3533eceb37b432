"""Every sample's pages and documents, as a reader of Turkish gets them."""

import io
import json
from urllib.parse import urlsplit

import openpyxl
import pytest
from django.core.files.base import ContentFile

from criteria.rules.listing import rule_library
from tests.criteria.readers.yard.files import delimited
from tests.pdfs import clashes
from tests.vessels.documents.test_papers import blank_pdf
from tests.vessels.services.test_imports import ODD
from tests.vessels.text.english import Page, english_in, strings_in, texts_of
from vessels import tasks
from vessels.documents import signing, typeset
from vessels.management.commands.load_demo import FLEET, SAMPLES
from vessels.models import Import
from vessels.services import checks, papers, revisions, ships
from vessels.text.language import say, speaking

PEOPLE = ("yard", "surveyor", "admin", "First yard", "Society", "test")


@pytest.fixture(autouse=True)
def everyone_reads_turkish(yard, surveyor, administrator):
    for person in (yard, surveyor, administrator):
        person.browser.post("/account/language/", {"language": "tr"})


@pytest.fixture(autouse=True)
def without_work_that_has_no_words(monkeypatch):
    """No signature, and the limits page's own grid has its lightest, middle and deepest draughts alone."""
    grid_about = ships.grid_about

    def coarse(*given):
        grid = grid_about(*given)
        return grid | {"draughts": grid["draughts"][::7]}

    monkeypatch.setattr(ships, "grid_about", coarse)
    monkeypatch.setattr(signing, "signed", lambda pdf, reason, seals=None: pdf)


@pytest.fixture
def typeset_texts(monkeypatch):
    """The words of each Turkish PDF as they go to Typst, before a line can break in a name."""
    texts, compiled = [], typeset.compiled

    def spy(template, **data):
        if typeset.language.current() == "tr":
            texts.extend(strings_in(data, ("title", "footer", "text", "head", "rows", "pairs", "beside")))
            texts.extend(strings_in(data, ("verdict", "reference", "scope", "places")))
            texts.extend(text for svg in strings_in(data, ("svg",)) for text in Page(svg).texts)
        return compiled(template, **data)

    monkeypatch.setattr(typeset, "compiled", spy)
    return texts


def shown(person, url):
    response = person.browser.get(url)
    assert response.status_code == 200, url
    return Page(response.text)


def pages_under(person, start):
    """One page of each route that can be reached from this one."""
    texts, waiting, seen = [], [start], {start}
    while waiting:
        page = shown(person, waiting.pop())
        texts += page.texts
        for link in page.links:
            path = urlsplit(link).path
            if path.startswith(start) and path not in seen and "/files/" not in path:
                seen.add(path)
                waiting.append(link)
    assert len(seen) > 5
    return texts


def cells_of(response):
    """But for the columns of identifiers, which are for programs."""
    book = openpyxl.load_workbook(io.BytesIO(response.getvalue()))
    columns = [column for sheet in book for column in sheet.iter_cols(values_only=True)]
    cells = [cell for column in columns if column[0] not in ("id", "code") for cell in column]
    return book.sheetnames + [cell for cell in cells if isinstance(cell, str)]


@pytest.mark.parametrize("sample", FLEET)
def test_a_samples_pages_and_documents(yard, surveyor, typeset_texts, sample):
    files = [ContentFile(path.read_bytes(), path.name) for path in SAMPLES.glob(f"{sample}.*")]
    revision = revisions.start(yard.user, [*files, ContentFile(blank_pdf(), "kitap.pdf")], submit_now=True)
    tasks.run_waiting()
    revision.refresh_from_db()
    with speaking("tr"):
        texts = [say(text) for text in texts_of(papers.result_of(revision))]
    texts += pages_under(surveyor, revision.get_absolute_url())
    texts += shown(surveyor, "/").texts
    texts += cells_of(surveyor.get(revision, "results/?language=tr"))

    assert surveyor.decide(revision, reason="Uygundur.").status_code in (200, 201)
    report, stamped = (surveyor.get(revision, f"{paper}/?language=tr") for paper in ("report", "stamped"))
    assert (report.status_code, stamped.status_code) == (200, 200)
    assert clashes(report.getvalue()) == []  # here, so that no sample is checked and typeset twice
    for url in (
        revision.get_absolute_url(),
        f"{revision.get_absolute_url()}record/",
        revision.vessel.get_absolute_url(),
    ):
        texts += shown(yard, url).texts

    data = json.loads((SAMPLES / f"{sample}.json").read_bytes())
    names = [*strings_in(data, ("name",)), *(file.name for file in files), revision.decision.public_url, *PEOPLE]
    assert len(typeset_texts) > 100
    assert english_in([*texts, *typeset_texts], names) == []


def test_the_rule_library_and_the_administrators_pages(administrator):
    urls = (
        "/",
        "/vessels/",
        "/rules/",
        "/rules/flag/new/",
        "/people/",
        "/people/new/",
        "/log/",
        "/webhooks/",
        "/workload/",
    )
    texts = [text for url in (*urls, "/account/", "/verify/") for text in shown(administrator, url).texts]
    assert len(texts) > 5 * len(rule_library())
    assert english_in(texts, [*PEOPLE, "@example.org"]) == []


def test_a_drafts_editor_and_its_changes(yard, surveyor):
    first = yard.upload()
    checks.allow(surveyor.user, first, {"waived": ["is2008.weather"]}, "Liman.")
    tasks.run_waiting()
    draft = revisions.revise(yard.user, first)
    row = draft.conditions.get()
    revisions.save_condition(
        yard.user, draft, row.data | {"weights": [{"name": "Vinç", "mass": 5, "lcg": 30, "vcg": 9}]}, row
    )
    tasks.run_waiting()
    texts = pages_under(yard, draft.get_absolute_url()) + shown(yard, first.vessel.get_absolute_url()).texts
    assert surveyor.decide(first, reason="Uygundur.").status_code in (200, 201)
    texts += pages_under(surveyor, first.get_absolute_url())
    refused = yard.browser.post(f"{draft.get_absolute_url()}conditions/new/", {"weights[0].mass": "çok"})
    names = [*strings_in(first.booklet_data(), ("name",)), "booklet.json", "booklet.pdf", *PEOPLE]
    assert refused.status_code == 400
    assert english_in(texts + Page(refused.text).texts, names) == []


def test_the_import_screen(yard):
    yard.browser.post("/upload/", {"files": [ContentFile(delimited(ODD), "tablo.csv")]})
    tasks.run_waiting()
    job = Import.objects.get()
    headings = strings_in(job.reading["blocks"], ("header",))
    assert headings
    assert english_in(shown(yard, job.get_absolute_url()).texts, [*headings, *PEOPLE]) == []


def test_english_is_found():
    texts = ["Su çekimi 5,2 m", "Draught 5,2 m", "Full load: su çekimi"]
    assert english_in(texts, ["Full load"]) == ["Draught 5,2 m"]
