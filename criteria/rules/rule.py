"""A rule is data and one function. The function writes its working and its diagram on a sheet."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeVar

import numpy as np

from criteria.booklet.base import KNOT as KNOT
from criteria.messages import Message, joined, msg, sentences
from criteria.result.base import Step
from criteria.result.criterion import Area, Arm, Criterion, Diagram, Mark, Span, Status
from criteria.result.model import RuleSetEdition
from criteria.stability.afloat import Afloat
from criteria.stability.curve import Floats, GZCurve, whole_degrees
from criteria.stability.unknown import Incomplete

T = TypeVar("T")
Study = Literal["intact", "damage", "index", "waves"]
Scope = Literal["condition", "case", "ship"]

DIGEST = msg("Türk Loydu digest of stability criteria")
TL_2020 = msg("Türk Loydu Hull Rules, January 2020")
# A value exactly on its limit meets it, whatever the last bit of the arithmetic says.
ON_THE_LIMIT = 1e-9


def digest(clause: str) -> Message:
    return msg("Digest {clause}", clause=clause)


def cited(source: str, place: str) -> Message:
    """An edition: a published text, and the place in it."""
    return joined(", ", [source, place])


class Fails(Exception):
    """The criterion fails before there is a value to compare: she has no equilibrium, say."""


class DoesNotApply(Exception):
    """The criterion is not one for this ship or this condition."""


@dataclass
class Sheet:
    """One criterion's working. It is kept however far the calculation gets."""

    clause: str
    required: float | None = None
    steps: list[Step] = field(default_factory=list)
    diagram: Diagram = field(default_factory=lambda: Diagram(arms=[], areas=[], marks=[], spans=[]))
    remarks: list[str] = field(default_factory=list)
    is_lower_bound: bool = False

    def at_least(self, remark: str) -> None:
        """The curve ends too soon to give the value, but has already shown enough."""
        self.is_lower_bound = True
        self.remarks.append(remark)

    def show(self, name: str, label: str, value: float, unit: str = "", formula: str = "", clause: str = "") -> float:
        if not math.isfinite(value):
            raise Incomplete(msg("{label} has no finite value. Check the inputs.", label=label))
        step = Step(name=name, label=label, value=value, unit=unit, formula=formula, clause=clause or self.clause)
        self.steps.append(step)
        return value

    def draw_arm(self, label: str, curve: GZCurve, lever: float | Floats) -> None:
        """A constant, or a lever for each of the curve's angles."""
        if isinstance(lever, np.ndarray):
            near = np.abs(curve.heel) <= 90
            self.diagram.arms.append(
                Arm(label=label, heel=curve.heel[near].tolist(), lever=lever[near].round(6).tolist())
            )
        else:
            self.diagram.arms.append(Arm(label=label, heel=[curve.first, curve.last], lever=[lever, lever]))

    def draw_curve(self, label: str, curve: GZCurve) -> None:
        heel = whole_degrees(max(curve.first, -60), min(curve.last, 90))
        self.diagram.curve = Arm(label=label, heel=heel.tolist(), lever=curve.levers(heel).round(6).tolist())

    def shade(self, label: str, start: float, end: float, arm: str | None = None) -> None:
        if end > start:
            self.diagram.areas.append(Area(label=label, start=start, end=end, arm=arm))

    def mark(self, label: str, heel: float, lever: float | None = None) -> None:
        self.diagram.marks.append(Mark(label=label, heel=heel, lever=lever))

    def span(self, label: str, start: float, end: float) -> None:
        self.diagram.spans.append(Span(label=label, start=start, end=end))


class Undrawn(Sheet):
    """The working without the diagram, for the many damage cases of which only the worst are drawn."""

    def _nothing(self, *args: Any, **kwargs: Any) -> None:
        pass

    draw_arm = draw_curve = shade = mark = span = _nothing


class Scratch(Undrawn):
    """A sheet that keeps nothing, for searches that try a rule thousands of times."""

    def __init__(self, required: float | None) -> None:
        self.clause, self.required, self.steps, self.remarks = "", required, [], []

    def show(self, name: str, label: str, value: float, unit: str = "", formula: str = "", clause: str = "") -> float:
        return value


@dataclass(frozen=True)
class Rule:
    key: str
    title: str
    label: str
    clause: str
    unit: str
    attain: Callable[[Any, Sheet], float]
    """Given the ship as its study sees her: afloat, damaged, subdivided or in waves."""
    required: float | None = None
    """None where the limit depends on the ship: `attain` then sets it on the sheet."""
    limit: Literal["min", "max"] = "min"
    limit_words: str = ""
    """The limit, where it depends on the ship."""
    reading: str = ""
    """How we read the clause, where it leaves a choice."""
    scope: Scope = "condition"
    """Whether it is applied once to each condition, to each damage case or to the ship."""
    advisory: bool = False
    """A step on the way to another criterion, which never decides by itself."""

    def margin(self, afloat: Any) -> float:
        return self.margin_by(lambda sheet: self.attain(afloat, sheet))

    def margin_by(self, attain: Callable[[Sheet], float]) -> float:
        """Negative for a fail. Raises Incomplete; a criterion that does not apply has any margin to spare."""
        sheet = Scratch(self.required)
        try:
            spare = attain(sheet) - (sheet.required or 0.0)
        except (Fails, DoesNotApply) as outcome:
            return -math.inf if isinstance(outcome, Fails) else math.inf
        if math.isnan(spare):
            raise Incomplete(msg("The calculation gave no value to compare."))
        return (spare if self.limit == "min" else -spare) + ON_THE_LIMIT

    def apply(self, rule_set: "RuleSet", afloat: Any, paper: type[Sheet] = Sheet) -> Criterion:
        sheet = paper(self.clause, self.required)
        attained = margin = None
        status: Status
        try:
            value = self.attain(afloat, sheet)
            if sheet.required is None or not math.isfinite(value):
                raise Incomplete(msg("The calculation gave no value to compare."))
            attained = value
            margin = attained - sheet.required if self.limit == "min" else sheet.required - attained
            status = "pass" if margin >= -ON_THE_LIMIT else "fail"
        except (Fails, Incomplete, DoesNotApply) as error:
            status = _status_after(error)
            sheet.remarks.insert(0, str(error))
        return Criterion(
            id=f"{rule_set.id}.{self.key}",
            title=self.title,
            label=self.label,
            clause=self.clause,
            mandatory=rule_set.mandatory and not self.advisory,
            status=status,
            attained=attained,
            required=sheet.required,
            limit=self.limit,
            margin=margin,
            at_least=sheet.is_lower_bound,
            unit=self.unit,
            reason=sentences(*sheet.remarks) or None,
            working={step.name: step.value for step in sheet.steps},
            steps=sheet.steps,
            diagram=sheet.diagram,
        )


def _status_after(error: Exception) -> Status:
    if isinstance(error, Fails):
        return "fail"
    return "incomplete" if isinstance(error, Incomplete) else "not_applicable"


def guarded(rule: Rule, guard: Callable[[Afloat, Sheet], Afloat], clause: str | None = None) -> Rule:
    """The rule on whatever ship `guard` returns for this one. The guard may also refuse it."""
    return replace(
        rule, attain=lambda afloat, sheet: rule.attain(guard(afloat, sheet), sheet), clause=clause or rule.clause
    )


def refusing(rule: Rule, why: str, outcome: type[Exception] = Incomplete) -> Rule:
    """The rule where there is nothing to apply it to."""

    def refuse(subject: None, sheet: Sheet) -> float:
        raise outcome(why)

    return replace(rule, attain=refuse)


def stated(inputs: T | None, name: str) -> T:
    if inputs is None:
        raise Incomplete(msg("This rule needs {name}, which is not given. Add it.", name=name))
    return inputs


@dataclass(frozen=True)
class RuleSet:
    id: str
    title: str
    edition: str
    confirmed: bool
    rules: tuple[Rule, ...]
    mandatory: bool = True
    reading: str = ""
    study: Study = "intact"

    def apply(self, afloat: Any, scope: Scope = "condition") -> list[Criterion]:
        return [rule.apply(self, afloat) for rule in self.rules if rule.scope == scope]

    def describe(self) -> RuleSetEdition:
        return RuleSetEdition(
            id=self.id, title=self.title, edition=self.edition, confirmed=self.confirmed, mandatory=self.mandatory
        )
