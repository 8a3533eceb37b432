import json

import pytest

import criteria
from criteria.readers.booklet_json import MAX_BOOKLET_BYTES, parse_booklet
from criteria.readers.numbers import typed_number
from tests.booklets import box_barge


def refusal(content):
    with pytest.raises(criteria.BookletError) as caught:
        parse_booklet(content if isinstance(content, bytes) else json.dumps(content).encode(), "ship.json")
    return str(caught.value)


def turkish():
    booklet = box_barge()
    booklet["vessel"]["name"] = "Işık"
    return json.dumps(booklet, ensure_ascii=False, indent=1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_as_editors_save_it(encoding):
    assert parse_booklet(turkish().replace("\n", "\r\n").encode(encoding), "ship.json").vessel.name == "Işık"


def test_a_code_page_is_not_guessed():
    assert refusal(turkish().encode("cp1254")).startswith("ship.json: line 4: This is not UTF-8")


@pytest.mark.parametrize(
    ("vessel", "words"),
    [
        ({"bilge_keel_aera": 3}, 'vessel.bilge_keel_aera: Unknown field. Did you mean "bilge_keel_area"?'),
        ({"lpp": "60,5"}, "vessel.lpp: '60,5' is not a number"),
        ({"lpp": float("nan")}, "vessel.lpp"),
        ({"lpp": 0}, "greater than 0"),
        ({"lpp": True}, "not true or false"),
        ({"keel_laid": 2024}, "year-month-day"),
        ({"name": "a\x00b"}, "control character"),
    ],
)
def test_bad_fields_name_their_place_and_cure(vessel, words):
    booklet = box_barge()
    booklet["vessel"] |= vessel
    assert words in refusal(booklet)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b'{"format": 1,\n}', "line 2, column 1"),
        (b'{"format": 1, "format": 1}', "given twice"),
        (b"[" * 100_000, "nests too deeply"),
        (b" " * (MAX_BOOKLET_BYTES + 1), "larger than 20 MB"),
        (box_barge(tanks=[{"name": "Nowhere", "density": 1, "percent": 5}]), "conditions[0].tanks[0].name"),
        (box_barge() | {"rule_sets": ["is2008.genral"]}, 'Did you mean "is2008.general"?'),
        (box_barge() | {"hull": {"file": "../hull.stl"}}, "without a folder"),
    ],
    ids=range(8),
)
def test_bad_files(content, words):
    assert words in refusal(content)


@pytest.mark.parametrize(
    ("typed", "value"),
    [("12,5", 12.5), ("0,850", 0.85), ("−3", -3), ("1 234,5", 1234.5), ("1.234,5", 1234.5), ("1,234.5", 1234.5)],
)
def test_typed_numbers(typed, value):
    assert typed_number(typed) == value


@pytest.mark.parametrize("typed", ["1,234", "12 t", "nan", "1_000", "1,2,3", ""])
def test_doubtful_numbers_are_refused(typed):
    with pytest.raises(ValueError, match="Write"):
        typed_number(typed)
