"""Every route, as every role. A route that is not listed here fails the first test."""

import re

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver

from tests.vessels.conftest import files
from vessels.models import FlagRuleSet, Import, Remark, Webhook

PUBLIC = {
    *("login", "logout", "logo", "health", "api:schema", "api:docs"),
    *("working", "language", "verify", "certificate", "sso", "oidc_authentication_callback"),
    *("password_reset", "password_reset_done", "password_reset_confirm", "password_reset_complete"),
}
SIGNED_IN = {
    *("new_booklet", "api:submission-new"),
    *("home", "upload", "vessels", "account", "password_change", "password_change_done"),
    *("api:me", "api:password", "api:token-list", "api:vessel-list", "api:submission-list"),
    *("rules", "api:rules", "api:flag-rules-list", "api:flag-rules-detail"),
    *("code", "webhooks", "api:webhook-list", "api:import-list", "api:template"),
}
ADMINISTRATORS = {
    "people",
    "organisation",
    "add_person",
    "person",
    "add_flag_rules",
    "flag_rules",
    "log",
    "api:metrics",
}
THE_SOCIETY = {"rechecks", "workload", "api:workload"}
OWN_TOKEN = {"revoke_token", "api:token-detail"}
METHODS = ("get", "post", "put", "patch", "delete")


def routes(patterns=None, prefix="/", namespace=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            inner = f"{pattern.namespace}:" if pattern.namespace else namespace
            yield from routes(pattern.url_patterns, prefix + str(pattern.pattern), inner)
        else:
            yield namespace + pattern.name, prefix + str(pattern.pattern)


def owned():
    """The routes under something that is one yard's."""
    return [
        (name, path)
        for name, path in routes()
        if re.match(r"(/api/v1)?/(submissions|vessels|imports|webhooks)/<", path)
    ]


def address(path, revision):
    yard = revision.vessel.yard
    ids = {
        "submissions": revision.pk,
        "vessels": revision.vessel_id,
        "files": revision.documents.last().pk,
        "conditions": revision.conditions.get().pk,
        "tokens": revision.created_by.tokens.get().pk,
        "flag": FlagRuleSet.objects.get_or_create(
            name="flag.test", data={}, in_use=False, saved_by=revision.created_by
        )[0].pk,
        "organisations": yard.pk,
        "people": revision.created_by_id,
        "imports": Import.objects.get_or_create(yard=yard, created_by=revision.created_by, files={})[0].pk,
        "webhooks": Webhook.objects.get_or_create(yard=yard)[0].pk,
        "remarks": Remark.objects.get_or_create(
            vessel=revision.vessel, raised_on=revision, author=revision.created_by, number=1, state="closed"
        )[0].pk,
    }
    path = re.sub(r"([\w-]+)/<(?:int:)?(?:pk|\w+_id)>", lambda match: f"{match[1]}/{ids.get(match[1], 1)}", path)
    return re.sub(r"<[^>]+>", "1", path)


def statuses(person, url):
    client = person.api if url.startswith("/api/") else person.browser
    return {getattr(client, method)(url).status_code for method in METHODS} - {405}


def test_every_route_is_known():
    assert {name for name, _ in routes()} - {
        name for name, _ in owned()
    } == PUBLIC | SIGNED_IN | ADMINISTRATORS | THE_SOCIETY | OWN_TOKEN


def test_strangers_get_only_the_public_routes(yard):
    revision = yard.upload()
    for name, path in routes():
        for method in METHODS if name not in PUBLIC else ():
            response = getattr(Client(), method)(address(path, revision))
            assert response.status_code == 401 or response.url.startswith("/account/sign-in/"), (name, method)


@pytest.mark.parametrize("stage", ["draft", "submitted", "approved"])
def test_another_yard_finds_nothing(yard, other_yard, surveyor, stage):
    revision = yard.upload(draft=stage == "draft")
    if stage == "approved":
        assert surveyor.decide(revision).status_code == 200
    for name, path in [*owned(), *((name, path) for name, path in routes() if name in OWN_TOKEN)]:
        assert statuses(other_yard, address(path, revision)) == {404}, name
    assert all(
        other_yard.api.get(f"/api/v1/{kind}/").json()["count"] == 0
        for kind in ("vessels", "submissions", "imports", "webhooks")
    )
    assert not any("Barge" in other_yard.browser.get(url).text for url in ("/", "/vessels/"))
    assert (
        other_yard.api.post("/api/v1/submissions/", {"files": files(), "vessel": revision.vessel_id}).status_code == 404
    )


def test_a_part_of_another_submission_is_not_found_under_ones_own(yard, other_yard):
    theirs, ours = yard.upload(draft=True), other_yard.upload(draft=True)
    for name, path in owned():
        if path.count("<int:") + path.count("<pk>") + path.count("<str:pk>") > 1:
            url = address(path, theirs).replace(f"submissions/{theirs.pk}/", f"submissions/{ours.pk}/")
            assert statuses(other_yard, url) == {404}, name


def test_the_society_never_sees_a_draft(yard, surveyor, administrator):
    revision = yard.upload(draft=True)
    for name, path in owned():
        for person in (surveyor,) if "webhook" in name else (surveyor, administrator):
            assert statuses(person, address(path, revision)) == {404}, name


def test_only_administrators_manage_people(yard, surveyor, administrator):
    revision = yard.upload()
    for url in (address(path, revision) for name, path in routes() if name in ADMINISTRATORS):
        assert statuses(yard, url) == statuses(surveyor, url) == {404}
        assert administrator.browser.get(url).status_code == 200
    for url in (path for name, path in routes() if name in THE_SOCIETY):
        assert (statuses(yard, url), surveyor.browser.get(url).status_code) == ({404}, 200)


@pytest.mark.parametrize("role", ["yard", "surveyor", "administrator"])
def test_an_empty_request_breaks_no_route(yard, role, request):
    revision, person = yard.upload(), request.getfixturevalue(role)
    for name, path in routes():
        if name not in {"logout", *OWN_TOKEN}:
            assert max(statuses(person, address(path, revision))) < 500, name
