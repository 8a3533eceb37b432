import os
import subprocess
import sys

import criteria
from criteria.version import fingerprint
from tests.ships.fleet import SAMPLES


def test_a_closed_pipe_is_not_a_failed_ship():
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "stability_portal", "check", "--working", SAMPLES / "coaster.json"]
    assert subprocess.run(command, stdout=writing).returncode == 2
    os.close(writing)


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
