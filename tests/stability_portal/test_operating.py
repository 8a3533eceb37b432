import os
import subprocess
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured

import criteria
from criteria.version import fingerprint
from stability_portal import cli, environment
from tests.ships.fleet import SAMPLES


def test_a_closed_pipe_is_not_a_failed_ship():
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "stability_portal", "check", "--working", SAMPLES / "coaster.json"]
    assert subprocess.run(command, stdout=writing).returncode == 2
    os.close(writing)


def test_nor_is_a_closed_output_or_a_fault_in_printing(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    assert cli.main(["check", str(SAMPLES / "coaster.json")]) == 0
    monkeypatch.setattr(cli, "printout", None)
    assert cli.main(["check", str(SAMPLES / "coaster.json")]) == 2


def test_a_setting_that_is_not_understood_is_not_read_as_off(monkeypatch):
    for word, meaning in (("True", True), ("off", False), ("", False)):
        monkeypatch.setenv("REQUIRE_COUNTERSIGNATURE", word)
        assert environment.switch("REQUIRE_COUNTERSIGNATURE") is meaning
    monkeypatch.setenv("REQUIRE_COUNTERSIGNATURE", "required")
    monkeypatch.setenv("TOKEN_DAYS", "30d")
    with pytest.raises(ImproperlyConfigured, match=r"REQUIRE_COUNTERSIGNATURE .* true or false"):
        environment.switch("REQUIRE_COUNTERSIGNATURE")
    with pytest.raises(ImproperlyConfigured, match=r"TOKEN_DAYS .* whole number"):
        environment.number("TOKEN_DAYS", 0)


def test_a_setting_may_start_with_a_dollar():
    command = [sys.executable, "-c", "from stability_portal.settings import SIGNING_KEY_PASSWORD as p; print(p)"]
    assert (
        subprocess.check_output(command, env=os.environ | {"SIGNING_KEY_PASSWORD": "$ecret"}, text=True) == "$ecret\n"
    )


def test_the_engines_identity_follows_its_source(tmp_path):
    def identity(source):
        (tmp_path / "rule.py").write_bytes(source)
        return fingerprint(tmp_path)

    assert identity(b"GM = 0.15\n") == identity(b"GM = 0.15\r\n") != identity(b"GM = 0.10\n")
    assert criteria.__version__.endswith(fingerprint(SAMPLES.parent / "criteria"))
