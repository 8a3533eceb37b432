"""Conditions against criteria, the worst first."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from criteria.result.condition import ConditionResult
from criteria.result.criterion import WORST_FIRST, Criterion
from criteria.result.findings import Finding
from criteria.result.model import Result


@dataclass(frozen=True)
class Row:
    condition: ConditionResult
    cells: list[Criterion | None]
    findings: list[Finding]

    @cached_property
    def governing(self) -> Criterion | None:
        return min(self.condition.criteria, key=lambda criterion: criterion.rank, default=None)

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


class Matrix:
    def __init__(self, result: Result) -> None:
        by_id: dict[str, list[Criterion]] = {}
        for condition in result.conditions:
            for criterion in condition.criteria:
                by_id.setdefault(criterion.id, []).append(criterion)
        by_id = {name: same for name, same in by_id.items() if any(c.status != "not_applicable" for c in same)}
        self.columns = [Column(same[0], len({c.required for c in same}) == 1) for same in by_id.values()]
        titles = {rule_set.id: rule_set.title for rule_set in result.rule_sets}
        owners = groupby(name.rpartition(".")[0] for name in by_id)
        self.groups = [(titles.get(owner, owner), len(list(members))) for owner, members in owners]

        def row(condition: ConditionResult) -> Row:
            own = {criterion.id: criterion for criterion in condition.criteria}
            findings = [finding for finding in result.findings if condition.name in finding.conditions]
            return Row(condition, [own.get(name) for name in by_id], findings)

        self.rows = sorted(map(row, result.conditions), key=lambda row: row.rank)

    def choose(self, condition: str | None, criterion: str | None) -> tuple[Row | None, Criterion | None]:
        """The cell asked for; failing that, the worst."""
        row = next((row for row in self.rows if row.condition.name == condition), next(iter(self.rows), None))
        if row is None:
            return None, None
        return row, next((c for c in row.condition.criteria if c.id == criterion), row.governing)
