"""Documents are built once, by a worker, and long ones a part at a time."""

import io

import pypdf
import pytest

from tests.booklets import box_barge, sample
from vessels import storage, tasks
from vessels.documents import glyphs, in_parts, typeset
from vessels.models import Printing
from vessels.services import jobs, printing


def pages_of(answer):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(answer.getvalue())).pages]


@pytest.fixture
def built(monkeypatch):
    """The title of each document that is set."""
    titles, pdf = [], typeset.pdf
    monkeypatch.setattr(typeset, "pdf", lambda title, *args, **more: titles.append(title) or pdf(title, *args, **more))
    return titles


def test_a_report_is_built_again_only_when_it_would_read_otherwise(yard, surveyor, built):
    revision = yard.upload(draft=True)
    assert yard.get(revision, "report/").getvalue() == yard.get(revision, "report/").getvalue()
    assert len(built) == 1
    yard.post(revision, "submit")
    assert "Revision 1" in pages_of(surveyor.get(revision, "report/"))[0]
    assert b"/ByteRange" not in yard.get(revision, "report/").getvalue()
    assert len(built) == 2
    surveyor.decide(revision)
    assert b"/ByteRange" in yard.get(revision, "report/").getvalue()


def test_the_request_waits_for_a_worker_and_builds_nothing(yard, settings, monkeypatch, built):
    def while_waiting(seconds):
        assert built == []
        tasks.run_waiting()

    revision, settings.REDIS_URL = yard.upload(), "a broker"
    monkeypatch.setattr(jobs, "announce", lambda job: None)
    monkeypatch.setattr(printing.time, "sleep", while_waiting)
    assert yard.get(revision, "report/").getvalue().startswith(b"%PDF")


def test_with_no_worker_it_is_built_all_the_same_and_a_slow_one_is_asked_for_again(yard, settings, monkeypatch):
    revision, settings.REDIS_URL = yard.upload(), "a broker"
    monkeypatch.setattr(jobs, "announce", lambda job: None)
    with monkeypatch.context() as patch:
        patch.setattr(printing, "WAIT_IN_ALL", -1)
        slow = yard.get(revision, "results/")
    assert (slow.status_code, slow.json()["error"]["code"], slow["Retry-After"]) == (503, "not_ready", "60")
    monkeypatch.setattr(printing, "WAIT_FOR_A_WORKER", -1)
    assert yard.get(revision, "results/").getvalue().startswith(b"PK")
    assert Printing.objects.count() == 1


def test_one_that_failed_is_tried_again(yard, surveyor, settings):
    surveyor.decide(revision := yard.upload())
    settings.SIGNING_KEY = "a lost key"
    refused = yard.get(revision, "stamped/")
    assert (refused.status_code, refused.json()["error"]["code"]) == (409, "no_signing_key")
    settings.SIGNING_KEY = ""
    assert yard.get(revision, "stamped/").status_code == 200


def test_a_report_in_parts_reads_as_one_that_is_whole(yard, monkeypatch):
    whole = pages_of(yard.get(revision := yard.upload(sample("coaster")), "report/"))
    Printing.objects.all().delete()
    monkeypatch.setattr(in_parts, "PART", 1_500)
    monkeypatch.setattr(typeset, "compiled", None)  # nothing is set in this process
    bound = pages_of(yard.get(revision, "report/"))

    def letters(page):
        return sorted(page.replace(".", "").replace(" ", ""))

    assert list(map(letters, bound)) == list(map(letters, whole))
    assert bound[-1].endswith(f"{len(bound)} / {len(bound)}")


def test_a_chinese_name_is_never_signed_as_empty_boxes(yard, surveyor, monkeypatch):
    def letter(name):
        booklet = box_barge()
        booklet["vessel"]["name"] = name
        surveyor.decide(revision := yard.upload(booklet))
        return pages_of(yard.get(revision, "letter/"))[0]

    assert "Ocean [U+10FFFD]" in letter("Ocean \U0010fffd")  # for private use, so no font has it
    assert ("远洋" if glyphs.can_be_set("远") else "[U+8FDC][U+6D0B]") in letter("远洋")


def test_a_broken_logo_holds_up_no_approval(yard, surveyor, settings, tmp_path):
    (logo := tmp_path / "logo.svg").write_text("<svg")
    settings.SOCIETY_LOGO = str(logo)
    assert surveyor.decide(yard.upload()).status_code == 200


def test_an_outage_of_the_file_store_is_called_so(yard, monkeypatch):
    def down(*args):
        raise OSError("No route to the store")

    revision = yard.upload()
    monkeypatch.setattr(storage.AtomicFileStorage, "_open", down)
    refused = yard.get(revision, f"files/{revision.documents.first().pk}/")
    assert (refused.status_code, refused.json()["error"]["code"]) == (503, "storage_down")
