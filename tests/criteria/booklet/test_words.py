from typing import get_args

import pytest

from criteria import Booklet, BookletError, Terms
from criteria.booklet.annotations import is_model
from criteria.booklet.glossary import TERMS
from criteria.booklet.vessel import Vessel
from criteria.messages import Message

VESSEL = {"name": "Barge", "type": "pontoon", "lpp": 60, "breadth": 12, "depth": 4}


def field_names(kind):
    for part in get_args(kind):
        yield from field_names(part)
    if is_model(kind):
        for name, field in kind.model_fields.items():
            yield name
            yield from field_names(field.annotation)


def test_every_field_has_a_label():
    assert {*field_names(Booklet), *field_names(Terms)} - set(TERMS) == set()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"lpp": 0}, "Give a number greater than 0. It is given as 0."),
        ({"block_coefficient": 1.2}, "Give a number of at most 1. It is given as 1.2."),
        ({"bilge": "flat"}, "Give one of these: 'round', 'sharp'. It is given as 'flat'."),
        ({"name": ["Barge"]}, "Give text."),
        ({"keel_laid": "2024-02-30"}, "Give a date of the calendar, such as 2024-03-01. It is given as '2024-02-30'."),
        ({"imo_number": "12"}, "An IMO number has seven digits. Leave it out if none is assigned yet."),
    ],
)
def test_a_refused_value_is_told_as_a_message(change, words):
    with pytest.raises(BookletError) as refused:
        Vessel.from_data(VESSEL | change)
    [problem] = refused.value.problems
    assert problem.message == words
    assert isinstance(problem.message, Message)
    assert isinstance(str(refused.value), Message)
