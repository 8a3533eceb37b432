"""Emails, and webhooks to a listener of the test's own."""

import hmac
import json
import socket
import threading
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from django.utils import timezone

from vessels import tasks
from vessels.models import Delivery
from vessels.services import deliveries, webhooks


@pytest.fixture
def listener():
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            server.calls.append((self.headers, self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(server.answer)
            self.send_header("Location", "/elsewhere")
            self.end_headers()

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.calls, server.answer, server.url = [], 204, f"http://127.0.0.1:{server.server_port}/hook"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def hook(yard, listener):
    return yard.api.post("/api/v1/webhooks/", {"url": listener.url}).json()


def allow(person, hook):
    return person.api.post(f"/api/v1/webhooks/{hook['id']}/allow/", {}, format="json").status_code


def test_whoever_must_act_gets_an_email(yard, other_yard, surveyor, mailoutbox):
    yard.user.language = "tr"
    yard.user.save()
    surveyor.decide(revision := yard.upload(), "return", reason="No inclining test")
    tasks.run_waiting()
    assert [(mail.to, mail.subject) for mail in mailoutbox] == [
        (["surveyor@example.org"], "Barge, Revision 1: Submitted"),
        (["yard@example.org"], "Barge, Revizyon 1: İade edildi"),
    ]
    assert "No inclining test" in mailoutbox[1].body and revision.get_absolute_url() in mailoutbox[1].body


def test_calls_are_signed_and_go_only_where_allowed(yard, other_yard, surveyor, administrator, listener, hook):
    revision = yard.upload()
    assert (allow(yard, hook), listener.calls, allow(administrator, hook)) == (403, [], 200)
    other_yard.upload()
    surveyor.post(revision, "remarks", {"text": "Internal", "internal": True})
    surveyor.decide(revision)
    tasks.run_waiting()
    [(headers, body)] = listener.calls
    signed = hmac.new(hook["secret"].encode(), f"{headers['X-Portal-Timestamp']}.".encode() + body, "sha256")
    assert headers["X-Portal-Signature"] == f"sha256={signed.hexdigest()}"
    assert json.loads(body).items() >= {"action": "approved", "submission": revision.pk}.items()
    assert "secret" not in yard.api.get("/api/v1/webhooks/").text


@pytest.mark.parametrize("answer", [500, 307])
def test_a_failed_call_is_tried_again_and_at_last_given_up(yard, surveyor, administrator, listener, hook, answer):
    revision, listener.answer = yard.upload(), answer
    allow(administrator, hook)
    surveyor.decide(revision)
    for minutes in deliveries.RETRY_MINUTES:
        tasks.run_waiting()
        wait = Delivery.objects.get(webhook=hook["id"]).due_at - timezone.now()
        assert abs(wait - timedelta(minutes=minutes)) < timedelta(seconds=30)
        Delivery.objects.update(due_at=timezone.now())
    tasks.run_waiting()
    assert (len(listener.calls), Delivery.objects.get(webhook=hook["id"]).state) == (7, "failed")


def test_a_name_that_leads_inside_is_not_called(monkeypatch):
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: [(0, 0, 0, "", ("127.0.0.1", 443))])
    with pytest.raises(ValueError, match="private address"):
        webhooks._resolved("yard.example", 443)
