"""What is said while the facts are settled: where the evidence disagrees, and what is taken on trust."""

from dataclasses import dataclass, field

from criteria.result.findings import Finding
from criteria.result.scopes import Assumption


@dataclass
class Notes:
    condition: str | None = None
    findings: list[Finding] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)

    def contradicted(self, quantity: str, message: str) -> None:
        """A warning is enough, since the check goes on with the harder value."""
        self.warn("facts.contradicted", quantity, message)

    def implausible(self, quantity: str, message: str) -> None:
        self.warn("facts.implausible", quantity, message)

    def warn(self, code: str, quantity: str, message: str) -> None:
        finding = Finding(code=code, severity="warning", message=message, condition=self.condition, quantity=quantity)
        self.findings.append(finding)

    def assume(self, name: str, message: str) -> None:
        self.assumptions.append(Assumption.made(name, message, self.condition))
