"""A database that release 0.1 wrote, brought up to date. The rows and files beside this test are that release's own."""

import io
import json
from pathlib import Path

import pytest
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.utils import IntegrityError

import criteria
from tests.vessels.conftest import Person
from vessels import storage, tasks
from vessels.database import triggers
from vessels.models import CheckRun, Event, Revision

RELEASED = json.loads(Path(__file__).with_name("release_0_1.json").read_text("utf-8"))


@pytest.fixture
def upgraded(transactional_db):
    call_command("migrate", "vessels", "0001", verbosity=0)
    triggers.lift("default")
    released = MigrationLoader(connection).project_state(("vessels", "0001_initial")).apps
    models = [released.get_model("vessels", name) for name in RELEASED["tables"]]
    with transaction.atomic(), connection.cursor() as cursor:
        for model, rows in zip(models, RELEASED["tables"].values(), strict=True):
            for row in rows:
                model(**row).save_base(raw=True)
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
    for content in RELEASED["files"]:
        storage.keep_bytes(content.encode())
    triggers.install("default")
    call_command("migrate", verbosity=0)
    yield
    triggers.lift("default")  # or the tables could not be emptied
    call_command("flush", interactive=False, verbosity=0)


def verified():
    call_command("verify_records", stdout=(out := io.StringIO()))
    return "events hold" in out.getvalue()


def test_its_records_stay_whole_and_guarded_and_open_in_turkish(upgraded, monkeypatch):
    for model, names in ((Event, ("detail", "sha256")), (CheckRun, ("result", "overview", "error"))):
        before = [{name: row[name] for name in names} for row in RELEASED["tables"][model.__name__]]
        assert list(model.objects.order_by("pk").values(*names)) == before
    assert verified()
    with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
        Event.objects.update(detail_template="{}")

    monkeypatch.setattr(criteria, "__version__", "any later one")
    surveyor = Person("surveyor", "surveyor", "Old society")
    surveyor.browser.post("/account/language/", {"language": "tr"})
    returned, waiting = Revision.objects.order_by("pk")
    for path in ("", "rule-sets/", "contents/", "remarks/", "what-if/", "lightship/", "record/"):
        surveyor.page(returned, path)
    for path in ("report/?language=tr", "results/?language=tr", "result/"):
        assert surveyor.get(returned, path).status_code == 200
    page = surveyor.page(returned)
    assert "These standard conditions were not found" in page and "Sheltered waters." in page
    assert "/rerun/" not in page
    assert "Verdict: incomplete (engine 0.1.0)" in surveyor.browser.get(returned.vessel.get_absolute_url()).text

    assert "/rerun/" in surveyor.page(waiting)
    surveyor.browser.post(f"{waiting.get_absolute_url()}rerun/")
    tasks.run_waiting()
    assert "Sonuç: eksik (hesap motoru" in surveyor.browser.get(waiting.vessel.get_absolute_url()).text
    assert Event.objects.first().detail_template and verified()
