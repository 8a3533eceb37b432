"""A result without its curves and workings: all that the review screen needs, but for the one condition that is open."""

from typing import Any

from criteria.result.condition import ConditionResult
from vessels.models import CheckRun

OF_THE_RESULT = ("engine", "vessel", "verdict", "meets_criteria", "agrees_with_booklet", "tolerance_profile")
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


def _picked(part: dict[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    """These fields, with the templates of those that have any."""
    picked = {name: part[name] for name in names}
    messages = {name: source for name, source in part.get("messages", {}).items() if name in names}
    return picked | {"messages": messages} if messages else picked


def of(result: dict[str, Any]) -> dict[str, Any]:
    """It is itself a valid Result."""

    def brief(condition: dict[str, Any]) -> dict[str, Any]:
        criteria = [_picked(criterion, OF_A_CRITERION) for criterion in condition["criteria"]]
        return {"name": condition["name"], "basis": condition["basis"], "criteria": criteria}

    return _picked(result, (*OF_THE_RESULT, "scopes", "assumptions", "rule_sets", "findings", "terms")) | {
        "conditions": list(map(brief, result["conditions"])),
        "subdivision": result["subdivision"] and result["subdivision"] | {"cases": []},
        "other_indices": [index | {"cases": []} for index in result["other_indices"]],
    }


def whole_condition(run: CheckRun, index: int) -> ConditionResult:
    """The database picks it out, so the others are never parsed."""
    stored = CheckRun.objects.filter(pk=run.pk).values_list(f"result__conditions__{index}", flat=True)
    return ConditionResult.model_validate(stored.get())
