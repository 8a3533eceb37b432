"""What is signed is what was seen, and an archive is held to it."""

import hashlib
import io
import json
import zipfile
from itertools import product

import numpy as np
import pypdf
import pypdfium2
import pytest
from PIL import Image

from stability_portal import cli
from tests.pdfs import locked, one_page
from tests.vessels.conftest import files
from vessels.documents import signing, stamp, typeset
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
    "a clip left open": one_page(f"{SHOWN} q q q 0 0 99 99 re W n q q"),
    "a string left open": one_page(f"{SHOWN} BT (and"),
    "a figure cropped away": one_page(f"Q Q Q {SHOWN} BT /F 30 Tf 72 570 Td (6.40) Tj ET", "/CropBox [0 600 595 842]"),
    "landscape": one_page(SHOWN, "/Rotate 90"),
    "an empty crop box": one_page(SHOWN, "/CropBox [0 0 0 0]"),
    "a filter that pypdf lacks": one_page(SHOWN).replace(b"<< /Length", b"<< /Filter /New /Length"),
    **{
        f"turned by {angle}": one_page(SHOWN, f"/Rotate {angle} /CropBox [50 9 580 800]")
        for angle in (45, 90, 180, -90)
    },
}


def ink(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        document.init_forms()
        return 1 - np.asarray(document[0].render().to_pil().convert("L")) / 255


def test_a_stamped_page_looks_as_it_did_with_the_stamp_below(yard, surveyor):
    surveyor.decide(revision := yard.upload())
    for name, booklet in BOOKLETS.items():
        before, after = ink(booklet), ink(signing.signed(stamp.stamped(revision.decision, booklet), ""))
        height, width = before.shape
        for top, left in product(range(0, height, 100), range(0, width, 100)):
            square = np.s_[top : min(top + 100, height), left : min(left + 100, width)]
            assert after[square].sum() == pytest.approx(before[square].sum(), rel=0.2, abs=20), name
        assert after[height + 2 :, : width // 3].sum() < 1 and after[height + 2 :, width // 2 :].sum() > 200, name


def test_a_landscape_page_keeps_its_text_and_its_stamp_in_a_stricter_reader(yard, surveyor):
    surveyor.decide(revision := yard.upload(**{"booklet.pdf": BOOKLETS["landscape"]}))
    [page] = pypdf.PdfReader(io.BytesIO(yard.get(revision, "stamped/").getvalue()), strict=True).pages
    assert "KG 5.10 m" in page.extract_text() and "APPROVED" in page.extract_text()


@pytest.mark.parametrize(
    "content",
    [b"%PDF-1.4 cut short", locked(), one_page(page="/CropBox [900 900 999 999]")],
    ids=["damaged", "locked", "cropped to nothing"],
)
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


def test_a_logo_that_cannot_be_read_holds_up_no_document(settings, tmp_path, monkeypatch):
    Image.new("RGB", (40, 20)).save(tmp_path / "huge.png")
    monkeypatch.setattr(Image, "MAX_IMAGE_PIXELS", 100)
    for name in ("huge.png", "absent.png", 300 * "x"):
        settings.SOCIETY_LOGO = str(tmp_path / name)
        assert typeset.pdf("Title", "Society", "", [typeset.words("Text")]).startswith(b"%PDF")


def test_an_archive_is_held_to_its_record_and_its_letter(yard, surveyor, settings, tmp_path, capsys):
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
        ({"FILES/booklet.pdf": one_page()}, "FILES/booklet.pdf"),
        ({f"meshes/{64 * '0'}.npz": b"another hull"}, "meshes/"),
        ({"stamped-en.pdf": one_page()}, "stamped-en.pdf"),
        ({"letter-tr.pdf": yard.get(another, "letter/?language=tr").getvalue()}, "letter-tr.pdf"),
        ({"letter-en.pdf": parts["letter-en.pdf"] + b"\n% more"}, "letter-en.pdf"),
    ):
        code, said = checked(changes)
        assert code == 2 and named in said

    assert "another key" not in checked({})[1]
    settings.DATA_DIR = tmp_path  # where it makes another key, of the same name
    restamped = signing.signed(one_page(), revision.decision.tracking_number)
    assert "stamped-en.pdf is signed with another key" in checked({"stamped-en.pdf": restamped})[1]
