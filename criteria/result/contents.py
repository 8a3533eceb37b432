"""The checklist of what a booklet must hold."""

from criteria.result.base import Text, Worded


class ContentsItem(Worded):
    clause: str
    title: Text
    proof: Text | None = None
    """What in the data proves it; null where that is left to the surveyor."""
