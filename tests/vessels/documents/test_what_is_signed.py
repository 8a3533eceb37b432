"""What is signed is what was seen, and an archive is held to it."""

import hashlib
import io
import json
import zipfile

import numpy as np
import pypdfium2
import pytest
from PIL import Image

from stability_portal import cli
from tests.pdfs import locked, one_page
from tests.vessels.conftest import files
from vessels.services import uploads

SHOWN = "BT /F 40 Tf 72 700 Td (KG 5.10 m) Tj ET BT /F 40 Tf 500 20 Td (17) Tj ET"
FIELD = (
    "<< /Type /Annot /Subtype /Widget /FT /Tx /T (kg) /V (6.40) /DA (/Helv 40 Tf 0 g) /F 4 /Rect [72 400 300 460] >>"
)
BOOKLETS = {
    "a page number in the corner": one_page(SHOWN),
    "a crop box wider than the page": one_page(SHOWN, "/CropBox [-400 -400 1200 1200]"),
    "a hidden layer": one_page(
        f"{SHOWN} /OC /L BDC BT /F 40 Tf 72 500 Td (KG 6.40 m) Tj ET EMC",
        root="/OCProperties << /OCGs [5 0 R] /D << /OFF [5 0 R] >> >>",
        more=["<< /Type /OCG /Name (Hidden) >>"],
    ),
    "a filled field": one_page(
        SHOWN, "/Annots [5 0 R]", "/AcroForm << /Fields [5 0 R] /NeedAppearances true >>", [FIELD]
    ),
}


def ink(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        document.init_forms()
        return 1 - np.asarray(document[0].render().to_pil().convert("L")) / 255


@pytest.mark.parametrize("name", BOOKLETS)
def test_a_stamped_page_looks_as_it_did_with_the_stamp_below(yard, surveyor, name):
    surveyor.decide(revision := yard.upload(**{"booklet.pdf": BOOKLETS[name]}))
    before, after = ink(BOOKLETS[name]), ink(yard.get(revision, "stamped/").getvalue())
    for top, bottom in ((100, 200), (300, 370), (380, 450), (780, 840)):
        assert after[top:bottom].sum() == pytest.approx(before[top:bottom].sum(), rel=0.2, abs=20)
    assert after[844:].sum() > 200


@pytest.mark.parametrize("content", [b"%PDF-1.4 cut short", locked()], ids=["damaged", "locked"])
def test_a_pdf_that_cannot_be_opened_is_refused_at_upload(yard, content):
    refused = yard.api.post("/api/v1/submissions/", {"files": files(**{"booklet.pdf": content})})
    assert (refused.status_code, refused.json()["error"]["details"][0]["file"]) == (400, "booklet.pdf")


def test_one_that_an_earlier_release_took_is_refused_before_approval(yard, surveyor, monkeypatch):
    monkeypatch.setattr(uploads, "refuse_damaged_pdfs", lambda named: None)
    revision = yard.upload(**{"booklet.pdf": locked()})
    assert surveyor.decide(revision).json()["error"]["code"] == "file_damaged"


def test_a_bmp_logo_is_printed(yard, surveyor, settings, tmp_path):
    settings.SOCIETY_LOGO = str(tmp_path / "logo.bmp")
    Image.new("RGB", (40, 20), "navy").save(settings.SOCIETY_LOGO)
    assert surveyor.decide(revision := yard.upload()).status_code == 200
    assert b"/Image" in yard.get(revision, "letter/").getvalue()


def test_an_archive_is_held_to_its_record_and_its_letter(yard, surveyor, tmp_path, capsys):
    surveyor.decide(another := yard.upload())
    surveyor.decide(revision := yard.upload())
    with zipfile.ZipFile(io.BytesIO(yard.get(revision, "archive/").getvalue())) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if name != "manifest.json"}

    def checked(changes):
        with zipfile.ZipFile(tmp_path / "a.zip", "w") as forged:
            for name, content in (parts | changes).items():
                forged.writestr(name, content)
            hashes = {name: hashlib.sha256(content).hexdigest() for name, content in (parts | changes).items()}
            forged.writestr("manifest.json", json.dumps({"format": 1, "sha256": hashes}))
        return cli.main(["check", str(tmp_path / "a.zip")]), capsys.readouterr().err

    assert checked({})[0] == 0
    other = parts["booklet.json"] + b" "
    record = json.loads(parts["record.json"]) | {"booklet_sha256": hashlib.sha256(other).hexdigest()}
    for changes, named in (
        ({"booklet.json": other}, "booklet.json"),
        ({"booklet.json": other, "record.json": json.dumps(record).encode()}, "record.json"),
        ({"terms.json": b'{"waived": ["is2008.weather"]}'}, "terms.json"),
        ({"record.json": parts["record.json"].replace(b'"reason":""', b'"reason":"None"')}, "record.json"),
        ({"files/more.pdf": one_page()}, "files/more.pdf"),
        ({"stamped-en.pdf": one_page()}, "stamped-en.pdf"),
        ({"letter-tr.pdf": yard.get(another, "letter/?language=tr").getvalue()}, "letter-tr.pdf"),
        ({"letter-en.pdf": parts["letter-en.pdf"] + b"\n% more"}, "letter-en.pdf"),
    ):
        code, said = checked(changes)
        assert code == 2 and named in said
