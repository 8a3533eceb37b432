"""What a decision rests on: the scopes, and the assumptions and warnings that an approval accepts."""

from typing import Any, Self

from criteria.result.base import Text, Worded
from criteria.result.findings import Finding
from criteria.result.model import Result, RuleSetEdition
from criteria.result.scopes import Assumption, Scope


class Accepted(Worded):
    assumptions: list[Assumption] = []
    warnings: list[Finding] = []

    @classmethod
    def of(cls, result: Result) -> Self:
        warnings = [each for each in result.findings if each.severity == "warning"]
        return cls(assumptions=result.assumptions, warnings=warnings)

    @property
    def other_warnings(self) -> list[Finding]:
        """Those that no assumption already says."""
        said = {each.id for each in self.assumptions}
        return [each for each in self.warnings if each.code not in said]

    def __bool__(self) -> bool:
        return bool(self.assumptions or self.warnings)


class Account(Worded):
    """The worded part of a decision's record. Release 0.1 wrote only its rule sets and terms."""

    scopes: list[Scope] = []
    conditions: list[str] = []
    """All that were checked, whether or not the approval names them."""
    rule_sets: list[RuleSetEdition] = []
    not_checked: list[str] = []
    """The rule sets that were listed, and of which no criterion could be judged."""
    terms: list[Text] = []
    accepted: Accepted = Accepted()

    @classmethod
    def in_record(cls, record: dict[str, Any]) -> Self:
        return cls.model_validate({name: record[name] for name in (*cls.model_fields, "messages") if name in record})
