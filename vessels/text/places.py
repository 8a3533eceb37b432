"""A place in a booklet, as a reader would name it."""

import re
from typing import Any

from criteria.booklet.glossary import term
from criteria.messages import Message, joined, msg, typed


def place_in_words(place: str, data: Any) -> Message:
    """`weights[2].lcg` is "Weights › Crane › LCG". A row with no name goes by its number."""
    words, parent = [], ""
    for name, index in re.findall(r"(\w+)|\[([0-9]+)\]", place):
        if name:
            words.append(term(name, parent)[0])
            data, parent = data.get(name) if isinstance(data, dict) else None, name
        else:
            data = data[int(index)] if isinstance(data, list) and int(index) < len(data) else None
            called = data.get("name") if isinstance(data, dict) else None
            words.append(typed(str(called)) if called else msg("Row {number}", number=int(index) + 1))
    return joined(" › ", words)
