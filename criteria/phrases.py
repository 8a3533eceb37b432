"""Directions, lists and names as a surveyor reads them."""

import difflib
import unicodedata
from collections.abc import Iterable

from criteria.messages import DECIMALS as DECIMALS
from criteria.messages import Message, joined, msg
from criteria.messages import figure as figure
from criteria.messages import quantity as quantity


def trim_words(trim: float) -> Message:
    if abs(trim) < 0.005:
        return msg("even keel")
    size = quantity(abs(trim), "m", 2)
    return msg("{trim} by the stern", trim=size) if trim > 0 else msg("{trim} by the bow", trim=size)


def heel_words(heel: float) -> Message:
    if abs(heel) < 0.05:
        return msg("upright")
    return _to_side(quantity(abs(heel), "°"), starboard=heel > 0)


def offset_words(y: float) -> Message:
    if abs(y) < 0.0005:
        return msg("on the centreline")
    return _to_side(quantity(abs(y), "m"), starboard=y < 0)


def _to_side(size: Message, starboard: bool) -> Message:
    return msg("{size} to starboard", size=size) if starboard else msg("{size} to port", size=size)


def listing(items: Iterable[str], most: int = 6) -> Message:
    """'a, b and c', cut short after `most` items."""
    names = list(items)
    if len(names) > most:
        names = [*names[: most - 1], msg("{count} more", count=len(names) - most + 1)]
    if len(names) < 2:
        return joined("", names)
    return msg("{first} and {last}", first=joined(", ", names[:-1]), last=names[-1])


def quoted(names: Iterable[str], most: int = 6) -> Message:
    return listing((f'"{name}"' for name in names), most)


def nearest_name(name: str, known: Iterable[str]) -> Message:
    """The cure for a misspelt name: the nearest known one, or else the choices."""
    folded = {item.casefold(): item for item in known}
    if close := difflib.get_close_matches(name[:200].strip().casefold(), folded, n=1, cutoff=0.55):
        return msg('Did you mean "{name}"?', name=folded[close[0]])
    return msg("Known here: {names}.", names=listing(folded.values(), 24)) if folded else msg("None is defined.")


def fold(text: str) -> str:
    """Without case or accents, so that "isik" finds "IŞIK" and "Işık"."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ı", "i"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
