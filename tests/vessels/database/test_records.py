"""Whoever gets past the database's triggers is found out by the chain."""

import io

import pytest
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection

import criteria
from tests.pdfs import one_page
from vessels.database import triggers
from vessels.models import CheckRun, Decision, Document, Event, LoadingCondition, Paper, Remark, Revision
from vessels.services import log


def run(command, *words):
    call_command(command, *words, stdout=(out := io.StringIO()))
    return out.getvalue()


@pytest.fixture
def approved(yard, surveyor):
    revision = yard.upload(**{"plan.pdf": one_page("% a file of these tests alone")})
    surveyor.post(revision, "remarks", {"text": "Measure the sill", "kind": "on_board", "send": True})
    surveyor.decide(revision)
    assert "events hold" in run("verify_records")
    return revision


def spoil(sha256):
    with default_storage.open(f"{sha256[:2]}/{sha256}", "r+b") as file:
        file.write(b"\0")


TAMPERINGS = {
    "has been changed": lambda: Event.objects.filter(action="approved").update(detail="."),
    r"Event \d+ has been changed": lambda: Event.objects.filter(action="checked").update(detail_template=""),
    "does not follow": lambda: Event.objects.filter(action="drafted").delete(),
    r"\(approved, ": lambda: Decision.objects.update(reason="."),
    r"\(checked, ": lambda: CheckRun.objects.update(result={}),
    r"\(submitted, ": lambda: LoadingCondition.objects.update(data={}),
    r"\(issued, ": lambda: Paper.objects.update(sha256="0" * 64),
    "Remark 1": lambda: Remark.objects.update(state="closed"),
    "not where the log left it": lambda: Revision.objects.update(state="withdrawn"),
    "plan.pdf": lambda: spoil(Document.objects.get(name="plan.pdf").sha256),
    "letter-en.pdf": lambda: spoil(Paper.objects.get(language="en").sha256),
}


@pytest.mark.parametrize("told", TAMPERINGS)
def test_tampering_is_found(approved, told):
    connection.check_constraints()
    triggers.lift("default")
    TAMPERINGS[told]()
    with pytest.raises(CommandError, match=told):
        run("verify_records")


def test_a_noted_head_shows_a_chain_cut_short(approved):
    log.administered(None, "The last")
    head = run("verify_records").split()[-1]
    assert "events hold" in run("verify_records", "--head", head)
    connection.check_constraints()
    triggers.lift("default")
    Event.objects.first().delete()
    with pytest.raises(CommandError, match="cut short"):
        run("verify_records", "--head", head)


def test_no_action_without_its_entry(yard, surveyor, monkeypatch):
    revision = yard.upload()
    monkeypatch.setattr(log.notices, "post", lambda event: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        surveyor.decide(revision)
    assert not Decision.objects.exists() and Revision.objects.get().state == "submitted"


def test_a_recheck_lists_what_moved_and_changes_nothing(approved, monkeypatch):
    assert "0 of 1" in run("recheck_approved")
    real, before = criteria.assess, (CheckRun.objects.get().result, Event.objects.count())

    def upgraded(*given, **named):
        result = real(*given, **named)
        result.conditions[0].criteria[0].attained *= 1.01
        return result

    monkeypatch.setattr(criteria, "assess", upgraded)
    with pytest.raises(CommandError, match="1 of 1"):
        call_command("recheck_approved", stdout=(out := io.StringIO()))
    assert "Afloat: is2008.general.area_0_30: attained" in out.getvalue()
    assert before == (CheckRun.objects.get().result, Event.objects.count())
