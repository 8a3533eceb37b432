"""Where in a file something stands, as a reader is told it."""

from criteria.messages import Message, joined, msg


def row(number: int) -> Message:
    return msg("row {number}", number=number)


def line(number: int) -> Message:
    return msg("line {number}", number=number)


def column(name: int | str) -> Message:
    return msg("column {name}", name=name)


def within(*places: str) -> Message:
    """From the widest to the narrowest."""
    return joined(", ", places)


def onwards(place: str) -> Message:
    return msg("{place} on", place=place)


def source(file: str, place: str) -> str:
    """For a table's `source`, which holds 200 characters."""
    whole = within(file, place)
    return whole if len(whole) <= 200 else whole[:200]
