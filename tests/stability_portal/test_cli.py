import json
import subprocess
import sys

import pytest

from stability_portal.cli import main
from tests.ships.fleet import SAMPLES


@pytest.mark.parametrize(
    ("names", "code"),
    [
        (["coaster"], 0),
        (["top-heavy-feeder"], 1),
        (["absent"], 2),
        (["curves-only"], 3),
        (["coaster", "curves-only", "top-heavy-feeder"], 1),
    ],
)
def test_exit_codes(names, code):
    assert main(["check", *(str(SAMPLES / f"{name}.json") for name in names)]) == code


def test_the_table_gives_units_clauses_and_working(capsys):
    main(["check", "--working", str(SAMPLES / "coaster.json")])
    printed = capsys.readouterr().out
    assert all(words in printed for words in ("m·rad", "TL 26 B.10.2.1", "by the stern", "109·k", "Verdict: PASS"))


def test_check_needs_no_django_and_writes_nothing(tmp_path):
    script = "import sys; from stability_portal.cli import main; main(sys.argv[1:]); assert 'django' not in sys.modules"
    command = [sys.executable, "-c", script, "check", "--json", str(SAMPLES / "coaster.json")]
    assert json.loads(subprocess.check_output(command, cwd=tmp_path))["verdict"] == "pass"
    assert list(tmp_path.iterdir()) == []


def test_schema(capsys):
    main(["schema"])
    schema = json.loads(capsys.readouterr().out)
    assert schema["required"] == ["format", "vessel"]
    assert schema["$defs"]["Space"]["properties"]["table"]["description"] == "The sounding table, up to full."
    assert schema["$defs"]["Vessel"]["properties"]["lpp"]["description"].startswith("Length between")


def test_names_with_commas_are_told_apart(capsys):
    main(["check", str(SAMPLES / "curves-only.json")])
    printed = capsys.readouterr().out
    assert "WARNING: In every condition: The GZ curve" in printed and 'WARNING: In "Ballast, arrival": ' in printed
