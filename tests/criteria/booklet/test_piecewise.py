"""Bad rows are refused in little memory, however many there are."""

import json
import tracemalloc

import pytest

from criteria import Booklet, BookletError
from criteria.booklet import piecewise
from criteria.readers.booklet_json import parse_booklet
from criteria.readers.sheets import Sheet
from criteria.readers.workbook.layout import MARK
from criteria.readers.workbook.reading import from_workbook
from tests.booklets import box_barge
from tests.ships.fleet import SAMPLES


def with_tanks(row, count=60):
    tanks = [{"name": f"Tank {n}", "kind": "fuel", "table": [row] * 1_000} for n in range(count)]
    return box_barge() | {"spaces": tanks}


@pytest.mark.parametrize(
    ("data", "first"),
    [
        (with_tanks({}), "spaces[0].table[0].volume"),
        (with_tanks({"volume": "12,5", "lcg": "3,1", "vcg": "0,4"}), "spaces[0].table[0].volume"),
        (box_barge() | {f"field {n}": 1 for n in range(60_000)}, "field 0"),
    ],
    ids=["empty rows", "decimal commas", "unknown fields"],
)
def test_the_search_for_problems_stops_at_a_hundred(data, first):
    Booklet.from_data(box_barge())
    tracemalloc.start()
    try:
        with pytest.raises(BookletError) as refused:
            Booklet.from_data(data)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 10e6
    assert (len(refused.value.problems), refused.value.problems[0].place) == (101, first)


def test_one_bad_row_among_many_is_found_at_its_place():
    data = with_tanks({"volume": 12.5, "lcg": 3.1, "vcg": 0.4}, count=7)
    data["spaces"][6]["table"][999] = {"volume": "12,5", "lcg": 3.1, "vcg": 0.4}
    with pytest.raises(BookletError) as refused:
        Booklet.from_data(data)
    assert [each.place for each in refused.value.problems] == ["spaces[6].table[999].volume"]


def test_a_sound_booklet_has_no_fault_in_any_piece(monkeypatch):
    monkeypatch.setattr(piecewise, "PIECE", 3)
    for path in SAMPLES.glob("*.json"):
        assert list(piecewise.errors_in(Booklet, json.loads(path.read_bytes()))) == [], path.name


def test_millions_of_rows_are_refused_before_they_are_parsed():
    with pytest.raises(BookletError, match="over 800,000 rows"):
        parse_booklet(b'{"conditions": [' + b"{}," * 5_000_000 + b"{}]}", "booklet.json")


def test_a_workbook_of_bad_cells_stops_at_a_hundred():
    sheet = Sheet("Openings", [[f"{MARK}openings", "x"], *[["", "aft"]] * 1_000])
    with pytest.raises(BookletError) as refused:
        from_workbook([sheet])
    assert len(refused.value.problems) == 101
