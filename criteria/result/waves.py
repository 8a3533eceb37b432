"""The ways of failing in waves, as they come back."""

from typing import Literal

from criteria.result.base import Phrase, Reported, Text, Worded
from criteria.result.criterion import Criterion, Status


class WaveMode(Worded):
    """One way of failing in waves, and how far she had to go to clear it."""

    id: str
    title: Phrase
    outcome: Literal["level_1", "level_2", "needs_more", "incomplete", "not_applicable"]
    criteria: list[Criterion] = []
    """Each check of each level."""


class CrestRow(Reported):
    """Upright on the design wave, held at her calm-water draught and trim."""

    crest: float
    """Forward of amidships."""
    volume: float
    kb: float
    bm: float
    gm: float
    gm_balanced: float | None = None


class DampingRow(Worded):
    """One criterion, with other damping or other bilge keels."""

    id: str
    label: Text
    unit: str
    attained: list[float | None] = []
    """At each damping of the study; empty where the criterion takes no damping."""
    statuses: list[Status] = []
    clears_at: float | None = None
    """The least damping from which she clears."""
    keel_breadth: float | None = None
    """The least from which she clears, at the study's length of keel."""
    keel_words: Text = ""
    """Why there is no such breadth."""


class DampingStudy(Worded):
    dampings: list[float]
    """Linear, as shares of critical, with no other damping beside them."""
    keel_length: float
    rows: list[DampingRow]


class SeaState(Reported):
    height: float
    """Significant."""
    avoid: list[list[tuple[float, float]]]
    """For each heading, the bands of speed in knots."""


class Guidance(Worded):
    """Speeds and headings to avoid. Advisory."""

    headings: list[float] = []
    """Of the sea, from her bow."""
    seas: list[SeaState] = []
    notes: list[Text] = []
    reason: Text | None = None
    """Why there is no table."""


class WaveStudy(Reported):
    crests: list[CrestRow] = []
    damping: DampingStudy | None = None
    guidance: Guidance | None = None
