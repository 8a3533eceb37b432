"""The letter, the stamp, the report and the archive, read back by other programs."""

import hashlib
import io
import json
import re
import shutil
import subprocess
import zipfile

import openpyxl
import pdfplumber
import pypdf
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from criteria.booklet.catalogue import WAVE_RULE_SETS
from stability_portal import cli
from tests.booklets import box_barge, box_mass, sample
from tests.live.conftest import without
from tests.ships.fleet import SAMPLES

NAME = 'Şirin <b>"İğne"</b> =1+1 #x'


def blank_pdf(pages=2):
    writer = pypdf.PdfWriter()
    for number in range(pages):
        writer.add_blank_page(595, 842).rotate(90 * number)
    writer.write(content := io.BytesIO())
    return content.getvalue()


def pages_of(response):
    with pdfplumber.open(io.BytesIO(response.getvalue())) as pdf:
        return [" ".join(page.extract_text(x_tolerance=1).split()) for page in pdf.pages]


@pytest.fixture
def approved(yard, surveyor):
    booklet = box_barge(name=NAME)
    booklet["vessel"]["name"] = NAME
    revision = yard.upload(booklet, **{"booklet.pdf": blank_pdf()})
    revision.tracking = surveyor.decide(revision, conditions_of_approval=[f"Keep {NAME} shut"]).json()[
        "tracking_number"
    ]
    return revision


def validated(tmp_path, content):
    """By Poppler, which shares no code with the signer."""
    (tmp_path / "signed.pdf").write_bytes(content)
    command = [shutil.which("pdfsig") or without("pdfsig"), "-nocert", tmp_path / "signed.pdf"]
    return subprocess.run(command, capture_output=True, text=True).stdout


def test_the_letter_is_signed_and_a_changed_byte_shows(yard, approved, tmp_path):
    letter = yard.get(approved, "letter/").getvalue()
    assert "Signature is Valid" in validated(tmp_path, letter) and "Total document signed" in validated(
        tmp_path, letter
    )
    assert "Signature is Valid" not in validated(tmp_path, letter[:12] + bytes([letter[12] ^ 1]) + letter[13:])
    assert yard.get(approved, "letter/").getvalue() == letter


@pytest.mark.parametrize(("language", "title"), [("en", "Final approval"), ("tr", "nihai onayı")])
def test_the_letter_says_what_was_approved(yard, approved, language, title):
    text = " ".join(pages_of(yard.get(approved, f"letter/?language={language}")))
    assert title in text and text.count(NAME) == 3 and f"/verify/{approved.tracking}/" in text


def test_every_page_is_stamped(yard, approved, tmp_path):
    pages = pages_of(yard.get(approved, "stamped/"))
    assert [f"Page {n} / 2" in page and approved.tracking in page for n, page in enumerate(pages, 1)] == [True, True]
    assert all("Society APPROVED" in page and "Intact stability" in page for page in pages)
    assert "Signature is Valid" in validated(tmp_path, yard.get(approved, "stamped/").getvalue())


def test_the_yards_pdf_is_shown_as_pictures(surveyor, approved):
    pages = f"/submissions/{approved.pk}/files/{approved.documents.last().pk}/pages/"
    assert surveyor.browser.get(f"{pages}2.png").content.startswith(b"\x89PNG")
    assert surveyor.browser.get(f"{pages}3.png").status_code == 404


def test_no_approval_without_a_key(yard, surveyor, settings):
    settings.ON_LOOPBACK = False
    assert surveyor.decide(revision := yard.upload()).json()["error"]["code"] == "no_signing_key"
    assert yard.get(revision).json()["state"] == "submitted"


def test_the_public_page_names_the_ship_to_whoever_holds_the_number(yard, surveyor, approved):
    url, letter = f"/verify/{approved.tracking}/", yard.get(approved, "letter/").getvalue()
    page = Client().get("/verify/", {"number": approved.tracking.lower().replace("-", " ")}, follow=True).text
    assert "This approval stands" in page and "Şirin &lt;b&gt;" in page
    assert not any(word in page for word in ("First yard", "surveyor", "Keep"))
    for content, words in ((letter, "letter, unchanged"), (letter + b"\n", "has been changed")):
        assert words in Client().post(url, {"file": SimpleUploadedFile("a.pdf", content)}).text
    surveyor.post(approved, "withdraw", {"reason": "Private"})
    assert "withdrawn" in Client().get(url).text and "Private" not in Client().get(url).text
    assert Client().get("/verify/0000-0000-0000-0000/").status_code == 404


def test_the_report_has_what_the_rule_lists(yard):
    revision = yard.upload(sample("with-hull"), **{"with-hull.stl": (SAMPLES / "with-hull.stl").read_bytes()})
    pages, engine = pages_of(yard.get(revision, "report/")), revision.run.engine
    wanted = ("Lightship", "Aft perpendicular", "TCB", "GML", "Righting levers", "Trim (m)", "Downflooding", "Required")
    assert [word for word in wanted if word not in " ".join(pages)] == []
    assert all(f"Stability Portal {engine}" in page for page in pages) and "WARNING" not in pages[0]
    assert "WARNING" in pages_of(yard.get(yard.upload(box_barge(kg=4.95)), "report/"))[0]


def test_the_report_has_contents_captions_and_totals(yard):
    booklet = box_barge()
    booklet["lightship"] = {"mass": 1428, "lcg": 30, "vcg": 5}
    weights = [{"name": "Aft", "mass": 1000, "lcg": 20, "vcg": 2}, {"name": "Fore", "mass": 2000, "lcg": 35, "vcg": 5}]
    booklet["conditions"] = [{"name": name, "weights": weights} for name in ("First", "Second")]
    pages = pages_of(yard.get(yard.upload(booklet), "report/"))
    page = int(re.search(r"Second[ .]+(\d+)", pages[0].partition("Table of contents")[2])[1])
    assert "Figure" in pages[page - 1] and "Second: weights and tanks" in pages[page - 1]
    assert "Deadweight – 3000.0 30.000 0.000 4.000" in pages[page - 1] and "Displacement – 4428.0" in pages[page - 1]
    figures = re.findall(r"Figure (\d+)\.", " ".join(pages))
    assert list(map(int, figures)) == list(range(1, len(figures) + 1)) and len(figures) >= 4


def test_the_results_workbook_has_numbers_and_no_formula(yard, approved):
    book = openpyxl.load_workbook(io.BytesIO(yard.get(approved, "results/").getvalue()))
    assert [cell.value for cell in book["Conditions"][2][:3]] == [NAME, "Pass", pytest.approx(box_mass(6))]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n", "inlineStr"}


def test_the_archive_is_recalculated_offline(yard, surveyor, tmp_path, capsys):
    revision = yard.upload(sample("with-hull"), **{"with-hull.stl": (SAMPLES / "with-hull.stl").read_bytes()})
    record = surveyor.decide(revision).json()["record"]
    (path := tmp_path / "approval.zip").write_bytes(yard.get(revision, "archive/").getvalue())
    assert cli.main(["check", str(path)]) == 0 and "is the same as the one approved" in capsys.readouterr().err
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert hashlib.sha256(parts["result.json"]).hexdigest() == record["result_sha256"]
    for entry in json.loads(parts["log.json"]):
        canonical = json.dumps(entry["content"], sort_keys=True, separators=(",", ":"))
        assert hashlib.sha256(canonical.encode()).hexdigest() == entry["sha256"]
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content + b" " * (name == "booklet.json"))
    assert cli.main(["check", str(path)]) == 2 and "booklet.json: It has changed" in capsys.readouterr().err


def test_a_misspelt_field_does_not_leave_an_approval_without_its_conditions(yard, surveyor):
    revision = yard.upload()
    refused = surveyor.decide(revision, condition_of_approval=["Keep the door shut"])
    (detail,) = refused.json()["error"]["details"]
    assert (refused.status_code, detail["field"]) == (400, "condition_of_approval")
    assert 'Did you mean "conditions_of_approval"?' in detail["message"]
    assert surveyor.get(revision, "decision/").status_code == 404


def test_the_letter_does_not_pass_an_advisory_check_off_as_met(yard, surveyor):
    revision = yard.upload(box_barge(waves={"gm_min": 0.1, "gm_max": 3}))
    assert surveyor.decide(revision).json()["verdict"] == "pass"
    text = " ".join(pages_of(yard.get(revision, "letter/")))
    assert text.count("(advisory,") == len(WAVE_RULE_SETS)
