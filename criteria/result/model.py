"""What comes back from a check. Always in the standard axes."""

from typing import Literal

from criteria.result.applicability import Proposal
from criteria.result.base import Phrase, Text, Worded
from criteria.result.condition import ConditionResult
from criteria.result.contents import ContentsItem
from criteria.result.criterion import Verdict
from criteria.result.damage import IndexResult
from criteria.result.findings import Finding
from criteria.result.instrument import InstrumentCheck
from criteria.result.lightship import Inclining, Ruling
from criteria.result.limits import LimitingKg, Table
from criteria.result.scopes import Assumption, Credit, DueEntry, Scope


class RuleSetEdition(Worded):
    id: str
    title: Phrase
    edition: Phrase
    confirmed: bool
    """Whether its figures were confirmed against a text."""
    mandatory: bool = True
    """An advisory set has no say in the verdict."""


class Result(Worded):
    format: Literal[1] = 1
    engine: str
    vessel: str
    verdict: Verdict
    """It speaks only of what was checked. Read it with `scopes`."""
    scopes: list[Scope] = []
    """Empty only in a result that was stored before scopes were found."""
    assumptions: list[Assumption] = []
    credits: list[Credit] = []
    due: list[DueEntry] = []
    meets_criteria: Verdict
    agrees_with_booklet: Literal["pass", "fail", "not_applicable"]
    """`not_applicable` where there was nothing to compare."""
    tolerance_profile: str = "tl"
    rule_sets: list[RuleSetEdition] = []
    findings: list[Finding] = []
    conditions: list[ConditionResult] = []
    inclining_test: Inclining | None = None
    lightship_rulings: list[Ruling] = []
    contents: list[ContentsItem] = []
    applicability: list[Proposal] = []
    terms: list[Text] = []
    """What the surveyor allowed or changed, in words."""
    tables: list[Table] = []
    limiting_kg: list[LimitingKg] = []
    subdivision: IndexResult | None = None
    other_indices: list[IndexResult] = []
    """Where more than one rule set asks for an index."""
    instrument: InstrumentCheck | None = None
    """Only in the check of a loading instrument. The verdict, scopes and findings are then the instrument's."""

    @property
    def indices(self) -> list[IndexResult]:
        return [self.subdivision, *self.other_indices] if self.subdivision else []
