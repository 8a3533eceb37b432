"""A running portal's backup, restored elsewhere by the recipe of docs/running.md."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from tests.live.portal import COMPOSE, Portal, eventually, on
from tests.live.test_journey import booklet

MANUAL = (Path(__file__).parents[2] / "docs" / "running.md").read_text("utf-8")
BACK_UP, RESTORE = re.findall(r"^docker compose (?:exec|run) .*-T web (.*backup.zip)$", MANUAL, re.MULTILINE)


@on("demo", "compose")
def test_backup_and_restore(portal, tmp_path):
    created = portal.ask("yard", "POST", "submissions/", files={"files": ("booklet.json", booklet("Backed up"))})
    path = f"submissions/{created.json()['id']}/"
    eventually(lambda: portal.ask("yard", "GET", path + "result/").status_code != 202)
    portal.ask("surveyor", "POST", path + "decision/", json={"decision": "approve"}).raise_for_status()
    letter = portal.ask("yard", "GET", path + "letter/").content
    portal.run(["sh", "-c", BACK_UP])
    backup = (portal.folder / "backup.zip").rename(tmp_path / "backup.zip")
    with pytest.raises(subprocess.CalledProcessError):
        portal.manage("restore", str(backup))
    with Portal(tmp_path) as restored:
        if "DATABASE_URL" in portal.env:
            restored.use(os.environ["DATABASE_URL"], os.environ["REDIS_URL"])
        assert "events hold" in restored.run(["sh", "-c", RESTORE])
        assert "files are in" in restored.manage("backup", "again.zip")
        restored.start(COMPOSE["web"]["command"])
        (tmp_path / "demo-accounts.json").write_text(json.dumps(portal.accounts))
        restored.wait_until_up()
        assert restored.ask("yard", "GET", path + "letter/").content == letter and letter.startswith(b"%PDF")
