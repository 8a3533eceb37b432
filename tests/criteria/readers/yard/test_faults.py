"""Files that were once misread or lost, each with the values that it holds; and real files, where they are at hand."""

import json
import re
from pathlib import Path

import pytest
from pytest import approx

from tests.booklets import SHARED
from tests.criteria.readers.yard.files import read

FOLDERS = [Path(__file__).with_name("faults"), SHARED / "real-files"]
SLOW = ("livestock-booklet.pdf", "../yard-files/scanned-hydrostatics.pdf")  # others test a whole booklet, and OCR
CASES = [
    pytest.param(folder, name, case["values"], id=name[:40])
    for folder in FOLDERS
    if folder.exists()
    for name, case in json.loads((folder / "expected.json").read_text("utf-8")).items()
    if not name.startswith("_") and name not in SLOW
]


def at(data, path):
    for key, pick in re.findall(r"([^.\[\]]+)|\[([^\]]+)\]", path):
        if key:
            data = len(data) if key == "length" else data.get(key)
        elif "=" in pick:
            name, value = pick.split("=")
            data = next(item for item in data if value == str(item.get(name)).removesuffix(".0"))
        else:
            data = data[int(pick)]
    return data


@pytest.mark.parametrize(("folder", "names", "values"), CASES)
def test_it_is_read_right(folder, names, values):
    booklet = read(**{Path(name).name: (folder / name).read_bytes() for name in names.split(" + ")}).booklet
    assert {path: at(booklet, path) for path in values} == approx(values, abs=0.002)
