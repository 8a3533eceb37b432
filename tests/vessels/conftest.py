import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from rest_framework.test import APIClient

from tests.booklets import box_barge
from tests.pdfs import one_page
from vessels import tasks
from vessels.models import Organisation, Revision, User
from vessels.services import tokens

PASSWORD = "a long test password"
PDF = one_page()


def seaworthy(booklet):
    """The portal applies the weather criterion whatever a booklet lists, so a barge needs what that takes."""
    if "hull" in booklet:
        return booklet
    rows = [{"draught": draught, "deck_edge": 49, "downflooding": 44} for draught in (5, 7)]
    return {"wind_profile": [[0, 0], [60, 0], [60, 14], [0, 14]], "immersion_angles": [{"rows": rows}]} | booklet


def files(booklet=None, **others):
    data = SimpleUploadedFile("booklet.json", json.dumps(seaworthy(booklet or box_barge())).encode())
    return [data, *(SimpleUploadedFile(name, content) for name, content in (others or {"booklet.pdf": PDF}).items())]


class Person:
    """A user, with a signed-in browser and an API client."""

    def __init__(self, username, role, organisation):
        kind = "yard" if role == "yard" else "society"
        organisation, _ = Organisation.objects.get_or_create(name=organisation, kind=kind)
        email = f"{username}@example.org"
        self.user = User.objects.create_user(username, email, PASSWORD, role=role, organisation=organisation)
        self.token = tokens.issue(self.user, "test")[1]
        self.api, self.browser = APIClient(headers={"Authorization": f"Token {self.token}"}), Client()
        self.browser.force_login(self.user)

    def upload(self, booklet=None, draft=False, checked=True, **others):
        response = self.api.post("/api/v1/submissions/", {"files": files(booklet, **others), "draft": draft})
        assert response.status_code == 201, response.json()
        if checked:
            tasks.run_waiting()
        return Revision.objects.get(pk=response.json()["id"])

    def get(self, revision, path=""):
        return self.api.get(f"/api/v1/submissions/{revision.pk}/{path}")

    def post(self, revision, path, data=None):
        return self.api.post(f"/api/v1/submissions/{revision.pk}/{path}/", data, format="json")

    def decide(self, revision, decision="approve", **more):
        return self.post(revision, "decision", {"decision": decision, **more})

    def page(self, revision, path="", **query):
        response = self.browser.get(f"/submissions/{revision.pk}/{path}", query)
        assert response.status_code == 200
        return response.text


@pytest.fixture
def yard(db):
    return Person("yard", "yard", "First yard")


@pytest.fixture
def other_yard(db):
    return Person("other", "yard", "Second yard")


@pytest.fixture
def surveyor(db):
    return Person("surveyor", "surveyor", "Society")


@pytest.fixture
def administrator(db):
    return Person("admin", "administrator", "Society")
