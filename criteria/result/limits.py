"""The parts of a result that guide the master: limiting KG, and the tables that some rules ask for."""

from criteria.result.base import Phrase, Text, Worded


class CriterionLimit(Worded):
    id: str
    label: Phrase
    kg: float | None = None
    kg_min: float | None = None
    """Set where a lower G fails too."""
    reason: Phrase | None = None


class LimitingKg(Worded):
    draught: float
    trim: float
    displacement: float | None = None
    kmt: float | None = None
    kg: float | None = None
    """The highest fluid KG that meets every mandatory criterion; null, with a reason, where there is none."""
    gm: float | None = None
    kg_min: float | None = None
    criterion: str | None = None
    """The one that governs."""
    reason: Phrase | None = None
    declared_kg: float | None = None
    criteria: list[CriterionLimit] = []


class Table(Worded):
    id: str
    title: Text
    clause: Text
    condition: str | None = None
    columns: list[Text]
    rows: list[list[float | Text | None]]
    decimals: list[int]
