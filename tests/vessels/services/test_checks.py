from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

import criteria
from tests.booklets import sample
from tests.ships.fleet import SAMPLES
from tests.vessels.documents.test_papers import pages_of
from vessels import tasks
from vessels.models import CheckRun, DamageChunk
from vessels.services import flooding, jobs, ships


def test_a_failed_run_says_why_and_runs_again(yard, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(criteria, "assess", lambda *_: 1 / 0)
        revision = yard.upload()
    response = yard.get(revision, "result/")
    assert (response.status_code, response.json()["error"]["code"]) == (409, "check_failed")
    assert "ZeroDivisionError" in yard.page(revision) and "Run the check again" in yard.page(revision)
    assert yard.post(revision, "rerun").status_code == 202
    tasks.run_waiting()
    assert yard.get(revision, "result/").json()["verdict"] == "pass"
    assert yard.post(revision, "rerun").status_code == 409


def test_a_task_may_run_twice(yard):
    revision = yard.upload()
    tasks.run_check(revision.run_id)
    assert revision.events.filter(action="checked").count() == 1


@pytest.mark.parametrize(("silent", "attempts", "state"), [(40, 1, "running"), (50, 2, "queued"), (50, 3, "failed")])
def test_work_is_taken_back_from_a_silent_worker(yard, silent, attempts, state):
    yard.upload(checked=False)
    CheckRun.objects.update(state="running", attempts=attempts, touched_at=timezone.now() - timedelta(seconds=silent))
    tasks.sweep()
    assert CheckRun.objects.get().state == state


def test_a_submission_is_accepted_while_the_broker_is_down(
    yard, settings, monkeypatch, django_capture_on_commit_callbacks
):
    def refuse():
        raise ConnectionRefusedError

    settings.REDIS_URL = "redis://"
    monkeypatch.setattr(jobs.current_app, "connection_for_write", refuse)
    with django_capture_on_commit_callbacks(execute=True):
        revision = yard.upload(checked=False)
    CheckRun.objects.update(touched_at=timezone.now() - timedelta(minutes=1))
    assert jobs.sweep(CheckRun) == [revision.run]


def upload_tanker(yard):
    return yard.upload(sample("tanker"), checked=False, **{"tanker.stl": (SAMPLES / "tanker.stl").read_bytes()})


def test_damage_is_shared_out_in_chunks_and_gives_the_result_of_one_process(yard, surveyor):
    revision, quick = upload_tanker(yard), yard.upload(checked=False)
    tasks.run_waiting(lanes=(False,))
    assert (yard.get(revision, "result/").json()["state"], yard.get(quick, "result/").status_code) == ("flooding", 200)
    chunks = list(DamageChunk.objects.values_list("pk", flat=True))
    for pk in chunks[:0:-1]:
        flooding.execute(pk)
    assert 0 < yard.get(revision, "result/").json()["progress"] < 90 and len(chunks) > 1
    tasks.run_waiting()
    booklet, terms = ships.inputs(revision.run)
    assert yard.get(revision, "result/").json() == criteria.assess(booklet, terms=terms).model_dump(mode="json")
    assert not DamageChunk.objects.exists()
    assert surveyor.decide(revision).json()["record"]["approval"]["scope"] == ["intact", "damage"]
    assert "The worst case" in " ".join(pages_of(yard.get(revision, "report/")))


@pytest.mark.parametrize("told", ["cancelled", "stopped 3 times"])
def test_a_damage_run_that_is_cut_short_has_no_result(yard, told):
    revision = upload_tanker(yard)
    tasks.run_waiting(lanes=(False,))
    held = jobs.claim(DamageChunk, DamageChunk.objects.first().pk)
    if told == "cancelled":
        assert yard.post(revision, "cancel").status_code == 200
    else:
        DamageChunk.objects.update(attempts=3, touched_at=timezone.now() - timedelta(minutes=1))
        tasks.sweep()
    flooding.finish(held, output="late")
    assert told in yard.get(revision, "result/").json()["error"]["message"] and not DamageChunk.objects.exists()


def test_a_check_that_runs_too_long_is_set_aside(yard, settings):
    settings.CELERY_TASK_SOFT_TIME_LIMIT = 0
    assert "ran for over 0 s" in yard.get(yard.upload(), "result/").json()["error"]["message"]


@pytest.mark.skipif(connection.vendor != "postgresql", reason="needs a database server")
@pytest.mark.parametrize("lost", ["before", "after"])
def test_a_check_outlives_its_connection_to_the_database(transactional_db, yard, monkeypatch, lost):
    assess = criteria.assess

    def interrupted(*given):
        if lost == "before":
            connection.connection.close()
        result = assess(*given)
        if lost == "after":
            connection.connection.close()
        return result

    monkeypatch.setattr(criteria, "assess", interrupted)
    run = CheckRun.objects.get(revision=yard.upload())
    assert (run.state, run.verdict, run.attempts) == ("done", "pass", 1)
