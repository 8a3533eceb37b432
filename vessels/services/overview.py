"""A result without its curves and workings: all that the review screen needs, but for the one condition that is open."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from criteria import Booklet, BookletError, Terms
from criteria.account import reliance
from criteria.limits.reserve import kg_reserve
from criteria.result.condition import ConditionResult
from criteria.result.model import Result
from criteria.stability.ship import Ship
from vessels.models import CheckRun

OF_THE_RESULT = ("engine", "vessel", "verdict", "meets_criteria", "agrees_with_booklet", "tolerance_profile")
FIGURES = ("displacement", "draught", "trim", "gm")
OF_A_CRITERION = (
    "id",
    "title",
    "label",
    "clause",
    "mandatory",
    "status",
    "attained",
    "required",
    "limit",
    "margin",
    "unit",
)


class Aside(NamedTuple):
    """What the overview says of a condition, and the result does not."""

    kg_reserve: float | None = None
    cleared: Sequence[str] = ()
    """Steps on the way that she misses, in a rule set that she meets all the same."""


def _picked(part: dict[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    """These fields, with the templates of those that have any."""
    picked = {name: part[name] for name in names}
    messages = {name: source for name, source in part.get("messages", {}).items() if name in names}
    return picked | {"messages": messages} if messages else picked


def of(result: dict[str, Any], reserves: dict[str, float | None] | None = None) -> dict[str, Any]:
    """It is itself a valid Result."""
    met = {(each["condition"], each["rule_set"]) for each in result["due"] if each["status"] == "pass"}

    def brief(condition: dict[str, Any]) -> dict[str, Any]:
        criteria = [_picked(criterion, OF_A_CRITERION) for criterion in condition["criteria"]]
        figures = {name: condition[name] for name in ("name", "basis", *FIGURES)}
        missed = (each["id"] for each in criteria if each["status"] in ("fail", "incomplete"))
        cleared = [name for name in missed if (condition["name"], name.rpartition(".")[0]) in met]
        return figures | {
            "criteria": criteria,
            "kg_reserve": (reserves or {}).get(condition["name"]),
            "cleared": cleared,
        }

    return _picked(result, (*OF_THE_RESULT, "scopes", "assumptions", "rule_sets", "findings", "terms")) | {
        "conditions": list(map(brief, result["conditions"])),
        "subdivision": result["subdivision"] and result["subdivision"] | {"cases": []},
        "other_indices": [index | {"cases": []} for index in result["other_indices"]],
    }


def reserves_of(booklet: Booklet, terms: Terms) -> dict[str, float | None]:
    """Of KG, by condition. Like a limit curve, it rests on no body that nobody has stated to be enclosed."""
    ship = Ship(booklet.in_standard_axes(), terms)
    try:
        if reliance.in_doubt(ship):
            ship = Ship(reliance.bare(ship), terms)
        return {condition.name: kg_reserve(ship, condition) for condition in ship.facts.conditions}
    except BookletError:  # a space lies in one of those bodies, say
        return {}


def asides_in(run: CheckRun) -> dict[str, Aside]:
    conditions = (run.overview or {}).get("conditions", [])
    return {each["name"]: Aside(each.get("kg_reserve"), each.get("cleared", ())) for each in conditions}


def fill_in(run: CheckRun, brief: Result) -> None:
    """An earlier release stored no figures in its overview, and what is stored is sealed."""
    if all("gm" in each for each in (run.overview or {}).get("conditions", [])):
        return
    for condition, whole in zip(brief.conditions, (run.result or {})["conditions"], strict=True):
        for name in FIGURES:
            setattr(condition, name, whole.get(name))


def whole_condition(run: CheckRun, index: int) -> ConditionResult:
    """The database picks it out, so the others are never parsed."""
    stored = CheckRun.objects.filter(pk=run.pk).values_list(f"result__conditions__{index}", flat=True)
    return ConditionResult.model_validate(stored.get())
