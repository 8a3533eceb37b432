"""What release 0.1 let a program or an operator's settings name."""

import pytest
from django.utils.module_loading import import_string

import vessels.tasks  # noqa: F401
from stability_portal.celery import app

RELEASED = {
    "downloads": "XLSX attachment download",
    "guards": "MESSAGE after_migrating before_migrating install lift",
    "language": "current decimals said_figure say speaking",
    "middleware": "ShowRefusals SignInRequired bad_request limit_request_size not_found refuse server_error",
    "safeguards": "Gate content_security_policy locked_out log_request readers_language",
    "snapshot": "snapshot",
    "storage": "AtomicFileStorage",
    "throttle": "client_address count",
    "wording": "day figure quantity status_words",
}


@pytest.mark.parametrize("module", RELEASED)
def test_a_released_path_still_imports(module):
    for name in RELEASED[module].split():
        assert import_string(f"vessels.{module}.{name}")


def test_tasks_keep_their_names():
    assert {"vessels.sweep", "vessels.deliver", "vessels.read_import", "vessels.run_check", "vessels.run_chunk"} <= set(
        app.tasks
    )


@pytest.mark.parametrize("path", ["portal/base.css", "portal/plots.js", "samples/coaster.json", "samples/tug.stl"])
def test_static_files_keep_their_addresses(client, path):
    assert client.get(f"/static/{path}").status_code == 200
