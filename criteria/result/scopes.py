"""What was due, how much of it was checked, and what the result takes on trust."""

from typing import Literal, Self

from criteria.result.base import Phrase, Worded

ScopeId = Literal[
    "intact", "damage", "load_line", "standard_conditions", "lightship", "booklet", "waves",
    "test_conditions", "printed_figures", "ship_data",
]  # fmt: skip
"""The last three are those of a loading instrument."""
ScopeStatus = Literal["pass", "fail", "incomplete", "not_checked", "not_applicable"]


class Scope(Worded):
    id: ScopeId
    status: ScopeStatus
    """`not_checked` where it is due and nothing was given for it."""
    reason: Phrase


class Assumption(Worded):
    """Something taken on trust, or by a default that could flatter her."""

    id: str
    """The same from one check to the next."""
    message: Phrase
    conditions: list[str] = []
    """Empty where it is of the whole ship."""

    @classmethod
    def made(cls, name: str, message: str, condition: str | None = None) -> Self:
        return cls(id=name, message=message, conditions=[condition] if condition else [])


class DueEntry(Worded):
    """One rule set in one condition, and what became of it."""

    rule_set: str
    condition: str | None = None
    """Null where the rule set is for the ship as a whole."""
    status: ScopeStatus
    reason: Phrase | None = None
    """Why it did not pass."""


class Credit(Worded):
    """Something that makes the check easier than the rule's own figure. It counts only once the surveyor grants it."""

    id: str
    title: Phrase
    granted: bool
    conditions: list[str]
    """Those that it fits."""
    decisive: bool
    """Whether any of them stands or falls by it."""
    effect: Phrase
