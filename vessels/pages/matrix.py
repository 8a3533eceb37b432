"""Conditions against criteria, the worst first, with each rule set folded to its worst cell."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from criteria.messages import msg
from criteria.result.condition import ConditionResult
from criteria.result.criterion import WORST_FIRST, Criterion
from criteria.result.findings import Finding
from criteria.result.model import Result
from vessels.services.overview import Aside

ADVISORY = "advisory"


def _worst_of(criteria: Iterable[Criterion]) -> Criterion | None:
    return min(criteria, key=lambda criterion: criterion.rank, default=None)


@dataclass(frozen=True)
class Row:
    condition: ConditionResult
    cells: list[Criterion | None]
    """The worst of each fold or, where one is open, each of its criteria."""
    findings: list[Finding]
    aside: Aside = field(default_factory=Aside)

    @cached_property
    def governing(self) -> Criterion | None:
        return _worst_of(self.condition.criteria)

    @property
    def errors(self) -> int:
        return sum(finding.severity == "error" for finding in self.findings)

    @property
    def warnings(self) -> int:
        return sum(finding.severity == "warning" for finding in self.findings)

    @property
    def rank(self) -> tuple[int, bool, float]:
        share = self.governing.rank[2] if self.governing else 0.0
        return WORST_FIRST[self.condition.status], not self.errors, share


@dataclass(frozen=True)
class Column:
    criterion: Criterion
    """The first with this id, for its heading."""
    one_limit: bool
    """Whether every condition has the same limit, so that the heading can give it."""
    rule_set: str = ""
    """Its title."""


@dataclass(frozen=True)
class Fold:
    """A mandatory rule set, or all the advisory ones together."""

    key: str
    title: str
    columns: list[Column]


def _folds(result: Result) -> list[Fold]:
    by_id: dict[str, list[Criterion]] = defaultdict(list)
    for condition in result.conditions:
        for criterion in condition.criteria:
            by_id[criterion.id].append(criterion)
    titles = {rule_set.id: rule_set.title for rule_set in result.rule_sets}
    advisory = {rule_set.id for rule_set in result.rule_sets if not rule_set.mandatory}
    folds: dict[str, Fold] = {}
    for name, same in by_id.items():
        if all(each.status == "not_applicable" for each in same):
            continue
        owner = name.rpartition(".")[0]
        title = titles.get(owner, owner)
        fold = Fold(ADVISORY, msg("Advisory checks"), []) if owner in advisory else Fold(owner, title, [])
        column = Column(same[0], len({each.required for each in same}) == 1, title)
        folds.setdefault(fold.key, fold).columns.append(column)
    return sorted(folds.values(), key=lambda fold: fold.key == ADVISORY)


class Matrix:
    def __init__(self, result: Result, opened: str | None = None, asides: Mapping[str, Aside] | None = None) -> None:
        self.folds = _folds(result)
        self.opened = next((fold for fold in self.folds if fold.key == opened), None)
        findings: dict[str, list[Finding]] = defaultdict(list)
        for finding in result.findings:
            for name in finding.conditions:
                findings[name].append(finding)
        rows = []
        for condition in result.conditions:
            aside = (asides or {}).get(condition.name, Aside())
            rows.append(Row(condition, self._cells(condition, aside), findings[condition.name], aside))
        self.rows = sorted(rows, key=lambda row: row.rank)

    def _cells(self, condition: ConditionResult, aside: Aside) -> list[Criterion | None]:
        own = {criterion.id: criterion for criterion in condition.criteria}
        if self.opened:
            return [own.get(column.criterion.id) for column in self.opened.columns]
        deciding = own.keys() - set(aside.cleared)
        return [
            _worst_of(own[column.criterion.id] for column in fold.columns if column.criterion.id in deciding)
            for fold in self.folds
        ]

    def choose(self, condition: str | None, criterion: str | None) -> tuple[Row | None, Criterion | None]:
        """The cell asked for; failing that, the worst."""
        row = next((row for row in self.rows if row.condition.name == condition), next(iter(self.rows), None))
        if row is None:
            return None, None
        return row, next((c for c in row.condition.criteria if c.id == criterion), row.governing)
