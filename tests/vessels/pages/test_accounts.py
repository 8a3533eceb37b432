import hashlib
import io
import json
import re

import pytest
from django.core.management import CommandError, call_command
from django.http import HttpRequest
from django.test import Client

from vessels import tasks
from vessels.models import ApiToken, Revision, User


def choose_password(text, username):
    browser, password = Client(), "rolling to windward"
    form = browser.get(re.search(r"http://127\.0\.0\.1:8000(/\S+)", text)[1]).url
    browser.post(form, {"new_password1": password, "new_password2": password})
    return browser.login(request=HttpRequest(), username=username, password=password)


def test_a_token_is_stored_hashed_and_can_be_revoked(yard):
    token = ApiToken.objects.values().get()
    assert token["sha256"] == hashlib.sha256(yard.token.encode()).hexdigest() and yard.token not in str(token)
    yard.browser.post(f"/account/tokens/{token['id']}/revoke/")
    assert yard.api.get("/api/v1/me/").status_code == 401


def test_a_token_is_shown_once(yard):
    secret = re.search(r'id="secret">(\w+)', yard.browser.post("/account/", {"name": "Design office"}).text)[1]
    assert Client(headers={"Authorization": f"Token {secret}"}).get("/api/v1/me/").json()["username"] == "yard"
    assert secret not in yard.browser.get("/account/").text


def test_password_reset(yard, mailoutbox):
    Client().post("/account/reset/", {"email": "yard@example.org"})
    assert choose_password(mailoutbox[0].body, "yard")


def test_an_administrator_invites_and_deactivates(administrator, yard, mailoutbox):
    form = {"username": "new", "email": "new@example.org", "organisation": yard.user.organisation_id, "is_active": "on"}
    assert "have the role Yard" in administrator.browser.post("/people/new/", {**form, "role": "surveyor"}).text
    administrator.browser.post("/people/new/", {**form, "role": "yard"})
    assert choose_password(mailoutbox[0].body, "new")
    administrator.browser.post(
        f"/people/{yard.user.pk}/", {**form, "username": "yard", "role": "yard", "is_active": ""}
    )
    assert (yard.api.get("/api/v1/me/").status_code, yard.browser.get("/").status_code) == (401, 302)


def test_the_first_administrator(db):
    call_command("add_administrator", "first", "first@example.org", stdout=(printed := io.StringIO()))
    assert choose_password(printed.getvalue(), "first") and User.objects.get().is_administrator


def test_the_demo_loads_once(db, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    call_command("load_demo")
    accounts = (tmp_path / "demo-accounts.json").read_text()
    call_command("load_demo")
    tasks.run_waiting(lanes=(False,))  # the engine's tests have the long ones
    assert (tmp_path / "demo-accounts.json").read_text() == accounts
    assert set(json.loads(accounts)) == {"yard", "other_yard", "surveyor", "admin"}
    fleet = set(Revision.objects.values_list("state", "run__verdict"))
    assert fleet >= {("approved", "pass"), ("submitted", "pass"), ("submitted", "fail"), ("draft", "incomplete")}


def test_the_demo_keeps_out_of_a_real_database(yard):
    with pytest.raises(CommandError, match="real accounts"):
        call_command("load_demo")
