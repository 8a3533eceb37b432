"""The condition that a limit on KG is for."""

from criteria.booklet.conditions import Condition
from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.limit_curves import LimitingKgGrid
from criteria.phrases import nearest_name
from criteria.stability.ship import Ship


def template_for(ship: Ship, grid: LimitingKgGrid | None) -> Condition:
    """Figures that belong to one draught are left out."""
    conditions = {condition.name: condition for condition in ship.booklet.conditions}
    if grid is None or grid.condition is None:
        crowds = [condition.passengers for condition in conditions.values() if condition.passengers]
        condition = Condition(
            name="Limit", passengers=max(crowds, key=lambda p: p.count * p.mass * p.shift, default=None)
        )
    elif grid.condition in conditions:
        condition = conditions[grid.condition].model_copy(update={"name": "Limit", "wind": None, "declared": None})
    else:
        message = f"There is no such condition. {nearest_name(grid.condition, conditions)}"
        raise BookletError([Problem("limiting_kg.condition", message)])
    return condition.model_copy(update={"rule_sets": grid.rule_sets}) if grid and grid.rule_sets else condition
