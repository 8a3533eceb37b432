"""The independently calculated cases, where they are at hand."""

import runpy

import pytest

from criteria import BookletError
from tests.booklets import SHARED, needs_shared, shared_case

GROUPS = ("tables", "hull", "audit", "rules", "damage", "waves")
CASES = sorted(path for group in GROUPS for path in (SHARED / "cases").glob(f"{group}-*.expected.json"))
MENDED = (
    "audit",
    "damage",
    "hull",
    "intact",
    "waves",
)
CASES += sorted(path for group in MENDED for path in (SHARED / "faults").glob(f"{group}-*.expected.json"))


@needs_shared
@pytest.mark.parametrize("case", CASES, ids=lambda path: path.name.partition(".")[0])
def test_case_holds(case, tmp_path):
    if '"unreadable"' in case.read_text("utf-8"):
        with pytest.raises(BookletError):
            shared_case(case, tmp_path)
        return
    result, expected = shared_case(case, tmp_path)
    assert list(runpy.run_path(str(SHARED / "cases" / "run"))["faults"](result, expected)) == []
