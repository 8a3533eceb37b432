"""The ways of failing in waves, as they come back."""

from typing import Literal

from criteria.result.base import Text, Worded
from criteria.result.criterion import Criterion


class WaveMode(Worded):
    """One way of failing in waves, and how far she had to go to clear it."""

    id: str
    title: Text
    outcome: Literal["level_1", "level_2", "needs_more", "incomplete", "not_applicable"]
    criteria: list[Criterion] = []
    """Each check of each level."""
