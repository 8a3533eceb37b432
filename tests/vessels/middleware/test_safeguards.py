"""Lock-out, the second factor, rate limits, headers and the settings for production."""

import json
import logging
import os
import subprocess
import sys
import time
from datetime import timedelta

import pyotp
import pytest
from axes.models import AccessAttempt
from django.core.cache import cache
from django.test import Client
from django.utils import timezone

from stability_portal.logs import JsonLines
from tests.booklets import box_barge
from tests.vessels.conftest import PASSWORD, files
from vessels.http import rate_limits
from vessels.models import CheckRun, Revision


def sign_in(username, password=PASSWORD):
    client = Client()
    client.status = client.post("/account/sign-in/", {"username": username, "password": password}).status_code
    return client


@pytest.mark.parametrize(("failures", "status"), [(4, 302), (5, 429)])
def test_lock_out(yard, surveyor, failures, status):
    for _ in range(failures):
        sign_in("yard", "wrong")
    assert (sign_in("yard").status, sign_in("surveyor").status) == (status, 302)
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert sign_in("yard").status == 302


def test_a_second_factor_can_be_required_of_surveyors(yard, surveyor, settings):
    settings.REQUIRE_SECOND_FACTOR = True
    assert (yard.browser.get("/").status_code, surveyor.api.get("/api/v1/me/").status_code) == (200, 401)
    codes = pyotp.TOTP(surveyor.browser.get("/", follow=True).context["secret"])
    assert surveyor.browser.post("/account/code/", {"code": (used := codes.now())}).status_code == 302
    assert surveyor.browser.get("/").status_code == surveyor.api.get("/api/v1/me/").status_code == 200

    again = sign_in("surveyor")
    assert again.get("/vessels/").url == "/account/code/?next=%2Fvessels%2F"
    assert again.get("/api/v1/submissions/").status_code == again.post("/api/v1/tokens/").status_code == 403
    assert not again.get("/account/code/").context["secret"]
    assert again.post("/account/code/", {"code": used}).status_code == 400
    assert again.post("/account/code/?next=/vessels/", {"code": codes.at(time.time() + 30)}).url == "/vessels/"


@pytest.mark.parametrize(("failures", "status"), [(4, 302), (5, 429)])
def test_codes_cannot_be_guessed_at(surveyor, failures, status):
    surveyor.user.code_secret = pyotp.random_base32()
    surveyor.user.save()
    for _ in range(failures):
        sign_in("surveyor").post("/account/code/", {"code": "x"})
    assert (
        sign_in("surveyor").post("/account/code/", {"code": pyotp.TOTP(surveyor.user.code_secret).now()}).status_code
        == status
    )


def test_rate_limits(yard, other_yard, settings, monkeypatch):
    cache.clear()
    settings.RATE_LIMITS = {"user": 3, "public": 2}
    monkeypatch.setattr(rate_limits, "minute", lambda: 0)
    assert [yard.api.get("/api/v1/me/").status_code for _ in range(4)] == [200, 200, 200, 429]
    assert (yard.browser.get("/")["Retry-After"], other_yard.browser.get("/").status_code) == ("60", 200)
    assert [Client().get("/verify/", headers={"X-Forwarded-For": str(n)}).status_code for n in range(3)] == [
        200,
        200,
        429,
    ]
    monkeypatch.setattr(rate_limits, "minute", lambda: 1)
    assert yard.api.get("/api/v1/me/").status_code == 200


def test_the_content_security_policy_is_strict(yard):
    policy = yard.browser.get("/")["Content-Security-Policy"]
    assert "default-src 'none'; script-src 'self';" in policy and "unsafe" not in policy


def test_a_retry_with_its_key_makes_one_submission(yard, other_yard):
    def post(person, booklet=None):
        return person.api.post("/api/v1/submissions/", {"files": files(booklet)}, headers={"Idempotency-Key": "one"})

    first, retry = post(yard), post(yard)
    assert (retry.status_code, retry.json()["id"], Revision.objects.count()) == (201, first.json()["id"], 1)
    assert post(yard, box_barge(kg=3)).json()["error"]["code"] == "key_reused"
    assert post(other_yard).json()["id"] != first.json()["id"]


@pytest.mark.parametrize(("waited", "status"), [(100, 200), (140, 503)])
def test_health_and_metrics(yard, administrator, waited, status):
    yard.upload(checked=False)
    CheckRun.objects.update(due_at=timezone.now() - timedelta(seconds=waited))
    assert (Client().get("/health/").status_code, Client().get("/health/working/").status_code) == (200, status)
    assert 'portal_jobs{kind="check",state="queued"} 1\n' in administrator.api.get("/api/v1/metrics/").text


def test_a_requests_line_in_the_log_holds_no_secret(yard, caplog):
    with caplog.at_level(logging.INFO, "vessels.requests"):
        response = yard.browser.get("/verify/SECRET/")
    line = json.loads(JsonLines().format(next(each for each in caplog.records if each.name == "vessels.requests")))
    assert (line["request_id"], line["status"], line["user"]) == (response["X-Request-ID"], 404, yard.user.pk)
    assert "SECRET" not in str(line)


@pytest.mark.parametrize(("length", "told"), [(0, "Set SECRET_KEY"), (49, "Set SECRET_KEY"), (50, "no issues")])
def test_production_needs_its_key_and_is_clean_for_deployment(tmp_path, length, told):
    env = {"PORTAL_URL": "https://portal.example", "SECRET_KEY": ("0123456789" * 5)[:length], "DATA_DIR": str(tmp_path)}
    env |= {"DJANGO_SETTINGS_MODULE": "stability_portal.settings"}
    command = [sys.executable, "manage.py", "check", "--deploy", "--fail-level", "WARNING"]
    done = subprocess.run(command, env=os.environ | env, capture_output=True, text=True)
    assert told in done.stdout + done.stderr and bool(done.returncode) == (length < 50)
