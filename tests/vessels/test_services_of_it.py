"""Single sign-on and timestamps against servers on loopback, tokens that expire, and what follows an upgrade."""

import asyncio
import io
import json
import threading
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlsplit

import jwt
import pytest
from asn1crypto import tsp
from cryptography.hazmat.primitives.asymmetric import rsa
from django.test import Client
from django.utils import timezone
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.timestamps import DummyTimeStamper

import criteria
from tests.booklets import box_barge
from vessels import storage, tasks
from vessels.documents import signing
from vessels.models import CheckRun, Recheck
from vessels.services import ships

LONG_AGO = timezone.now() - timedelta(days=31)


@pytest.fixture
def serve():
    servers = []

    def start(answer, kind="application/json"):
        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                content = answer(self.path, self.rfile.read(int(self.headers.get("Content-Length", 0))))
                self.send_response(200)
                self.send_header("Content-Type", kind)
                self.end_headers()
                self.wfile.write(content)

            do_POST = do_GET

        servers.append(HTTPServer(("127.0.0.1", 0), Handler))
        threading.Thread(target=servers[-1].serve_forever, args=[0.02], daemon=True).start()
        return f"http://127.0.0.1:{servers[-1].server_port}"

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


def test_single_sign_on_lets_in_only_a_known_and_verified_person(surveyor, settings, serve):
    key, claims = rsa.generate_private_key(65537, 2048), {}
    public = jwt.algorithms.RSAAlgorithm.to_jwk(key.public_key(), as_dict=True) | {"kid": "1", "alg": "RS256"}

    def provider(path, body):
        token = {"id_token": jwt.encode(claims, key, "RS256", {"kid": "1"}), "access_token": "a"}
        return json.dumps({"/TOKEN": token, "/JWKS": {"keys": [public]}, "/USER": claims}[path]).encode()

    settings.OIDC_ISSUER, settings.OIDC_RP_CLIENT_ID = serve(provider), "portal"
    for name in ("AUTHORIZATION", "TOKEN", "JWKS", "USER"):
        setattr(settings, f"OIDC_OP_{name}_ENDPOINT", f"{settings.OIDC_ISSUER}/{name}")
    settings.AUTHENTICATION_BACKENDS = [*settings.AUTHENTICATION_BACKENDS, "vessels.pages.single_sign_on.Backend"]

    def gets_in(**changes):
        browser = Client()
        asked = parse_qs(urlsplit(browser.get("/account/sso/").url).query)
        claims.update(iss=settings.OIDC_ISSUER, aud="portal", sub="1", nonce=asked["nonce"][0], exp=2**32)
        claims.update({"email": surveyor.user.email, "email_verified": True} | changes)
        browser.get("/account/sso/answer/", {"code": "c", "state": asked["state"][0]})
        return browser.get("/").status_code == 200

    assert gets_in()
    for wrong in (
        {"email": "x@example.org"},
        {"email_verified": False},
        {"aud": "x"},
        {"iss": "x"},
        {"nonce": "x"},
        {"exp": 1},
    ):
        assert not gets_in(**wrong), wrong


def test_a_signature_is_timestamped_or_not_made(yard, surveyor, settings, serve):
    revision, authority = yard.upload(), DummyTimeStamper(signing.signer().signing_cert, signing.signer().signing_key)
    settings.TIMESTAMP_URL = serve(lambda path, body: b"no", "text/plain")
    assert surveyor.decide(revision).json()["error"]["code"] == "no_timestamp"

    def answer(path, body):
        return asyncio.run(authority.async_request_tsa_response(tsp.TimeStampReq.load(body))).dump()

    settings.TIMESTAMP_URL = serve(answer, "application/timestamp-reply")
    assert surveyor.decide(revision).status_code == 200
    [signature] = PdfFileReader(io.BytesIO(yard.get(revision, "letter/").getvalue())).embedded_signatures
    assert [part["type"].native for part in signature.signer_info["unsigned_attrs"]] == ["signature_time_stamp_token"]


@pytest.mark.parametrize(("days", "status"), [(0, 200), (32, 200), (30, 401)])
def test_a_token_may_expire(yard, settings, days, status):
    settings.TOKEN_DAYS = days
    yard.user.tokens.update(created_at=LONG_AGO)
    assert yard.api.get("/api/v1/me/").status_code == status


def test_after_an_upgrade_surveyors_see_the_approvals_whose_verdict_moved(yard, surveyor, monkeypatch):
    tracking = surveyor.decide(yard.upload()).json()["tracking_number"]
    failing = yard.upload(box_barge(kg=4.95))
    assert "/rechecks/" not in surveyor.browser.get("/").text
    inputs = ships.inputs(failing.run)
    monkeypatch.setattr(ships, "inputs", lambda run: inputs)  # stands in for an engine that judges her otherwise
    monkeypatch.setattr(criteria, "__version__", "a later one")
    tasks.sweep()
    tasks.run_waiting()
    assert "/rechecks/" in surveyor.browser.get("/").text
    page = surveyor.browser.get("/rechecks/").text
    assert tracking in page and "Not met: General criteria" in page


@pytest.mark.parametrize(("kg", "is_listed"), [(4.9, False), (5.6, True)])
def test_a_justified_fail_is_listed_only_if_more_now_fails(yard, surveyor, monkeypatch, kg, is_listed):
    approved = surveyor.decide(yard.upload(box_barge(kg=4.9)), reason="GM is 0.10 m.").json()
    inputs = ships.inputs(yard.upload(box_barge(kg=kg)).run)
    monkeypatch.setattr(ships, "inputs", lambda run: inputs)
    monkeypatch.setattr(criteria, "__version__", "a later one")
    tasks.sweep()
    tasks.run_waiting()
    assert approved["verdict"] == Recheck.objects.get().verdict == "fail"
    assert ("Worse than when she was approved" in surveyor.browser.get("/rechecks/").text) == is_listed


def test_health_notices_that_the_long_workers_are_gone(yard):
    yard.upload(checked=False)
    CheckRun.objects.update(is_long=True, due_at=LONG_AGO)
    assert Client().get("/health/working/").json() == {"database": "ok", "workers": "ok", "long_workers": "stalled"}


def test_a_check_waits_out_an_outage_of_the_file_store(yard, monkeypatch):
    def down(run):
        raise storage.StorageDown

    revision = yard.upload(checked=False)
    with monkeypatch.context() as patch:
        patch.setattr(ships, "inputs", down)
        for _ in range(4):
            with pytest.raises(storage.StorageDown):
                tasks.run_check(revision.run_id)
            CheckRun.objects.update(touched_at=LONG_AGO)
            tasks.sweep()
    tasks.run_waiting()
    assert yard.get(revision).json()["verdict"] == "pass"
