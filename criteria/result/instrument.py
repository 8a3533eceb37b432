"""A loading instrument's check, as it comes back."""

from typing import Literal

from criteria.result.base import Phrase, Reported, Text, Worded
from criteria.result.criterion import Status, Verdict, worst


class Reference(Reported):
    """A figure that the instrument's is held to."""

    value: float
    tolerance: float
    agrees: bool


class PrintedFigure(Worded):
    quantity: str
    label: Phrase
    unit: str
    printed: float
    booklet: Reference | None = None
    ours: Reference | None = None
    tabled: bool = True
    """False where TL table 26.5 has no such row. A breach is then only a warning."""

    @property
    def references(self) -> list[Reference]:
        return [each for each in (self.booklet, self.ours) if each]

    @property
    def status(self) -> Literal["pass", "fail", "warning", "not_applicable"]:
        if not self.references:
            return "not_applicable"
        if all(each.agrees for each in self.references):
            return "pass"
        return "fail" if self.tabled else "warning"


class PrintedRun(Worded):
    """One printout of a test condition, intact or with one damage."""

    name: str
    """As it is printed."""
    file: str
    condition: str | None = None
    """The approved condition that it is. Null for one that the yard added."""
    damage_case: Text | None = None
    figures: list[PrintedFigure] = []
    missing: list[Text] = []
    """The figures that are needed, and were not printed or could not be compared."""
    lost: bool = False
    """Whether she sinks or capsizes in our own flooding of it."""

    @property
    def status(self) -> Verdict:
        if self.lost:
            return "fail"
        return worst([*(each.status for each in self.figures), "incomplete" if self.missing else "pass"])


class Requirement(Worded):
    id: str
    title: Phrase
    clause: str
    status: Status
    reason: Phrase


class InstrumentCheck(Worded):
    program: str
    version: str
    type: int
    works_from: str
    requirements: list[Requirement]
    """Of the set of test conditions."""
    proposed: list[str]
    """Approved conditions that would meet as many of them as can be met."""
    to_add: list[Text] = []
    """What the set needs besides those."""
    ship_data: list[PrintedFigure]
    runs: list[PrintedRun]

    @property
    def test_conditions(self) -> list[str]:
        return list(dict.fromkeys(run.condition or run.name for run in self.runs if run.damage_case is None))
