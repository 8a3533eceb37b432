"""The checklist of what a booklet must hold."""

from criteria.result.base import Phrase, Text, Worded


class ContentsItem(Worded):
    clause: str
    title: Phrase
    proof: Text | None = None
    """What in the data proves it; null where that is left to the surveyor."""
