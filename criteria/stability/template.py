"""The condition that a limit is for: what her loading conditions state, apart from what she weighs."""

from collections.abc import Sequence

from criteria.booklet.conditions import Condition, Passengers
from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.limit_curves import LimitingKgGrid
from criteria.booklet.tables import Wind
from criteria.facts import work
from criteria.facts.established import SettledCondition
from criteria.facts.notes import Notes
from criteria.facts.wind import Sail
from criteria.messages import msg, sentences
from criteria.phrases import nearest_name
from criteria.stability.afloat import Afloat
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.unknown import attempt, known

NAME = "Limit"
_BLANK = SettledCondition.model_construct(name=NAME, notes=Notes())


def named_in(ship: Ship, grid: LimitingKgGrid | None) -> SettledCondition | None:
    if grid is None or grid.condition is None:
        return None
    conditions = {condition.name: condition for condition in ship.facts.conditions}
    if grid.condition not in conditions:
        message = sentences(msg("There is no such condition."), nearest_name(grid.condition, conditions))
        raise BookletError([Problem("limiting_kg.condition", message)])
    return conditions[grid.condition]


def served_by(ship: Ship, grid: LimitingKgGrid | None) -> list[SettledCondition]:
    """The condition that is named, or else all those at sea."""
    named, conditions = named_in(ship, grid), ship.facts.conditions
    return [named] if named else [each for each in conditions if each.at_sea] or conditions


def template_for(ship: Ship, grid: LimitingKgGrid | None, draught: float | None = None) -> SettledCondition:
    """With a draught it has the wind for that draught. Its immersion angles are found as any condition's are."""
    served, named = served_by(ship, grid), named_in(ship, grid)
    template = like(named) if named else _for_all(ship, served, draught)
    if named and grid and grid.declared:
        # A master reads the booklet's one line in every condition, whichever it was drawn for.
        served = [named, *served_by(ship, None)]
        template = template.changed(passengers=_most_crowding(served))
    if draught is not None:
        template = in_worst_wind(ship, template, served, draught)
    return template.changed(rule_sets=grid.rule_sets) if grid and grid.rule_sets else template


def like(condition: SettledCondition) -> SettledCondition:
    """Less the figures that belong to one draught, and whatever excuses it from a rule."""
    return condition.changed(name=NAME, wind=None, declared=None, stage=None, load=None, notes=Notes())


def _most_crowding(served: Sequence[SettledCondition]) -> Passengers | None:
    crowds = [each.passengers for each in served if each.passengers]
    return max(crowds, key=lambda people: people.count * people.mass * people.shift, default=None)


def _for_all(ship: Ship, served: Sequence[SettledCondition], draught: float | None) -> SettledCondition:
    """The hardest of each input. Work that she does only in some conditions has a limit of its own, by name."""
    plain = _BLANK.changed(notes=Notes())
    if not served:
        return plain
    speeds = [each.high_speed for each in served if each.high_speed]
    hoppers = [each for each in served if each.hopper and not each.hopper.uneven_discharge]
    if any(each.hopper and each.hopper.cargo == "liquid" for each in hoppers):  # only then is the weather criterion due
        hoppers = [each for each in hoppers if each.hopper and each.hopper.cargo != "solid"]
    nearest = min(hoppers, key=lambda each: abs((each.level_draught or 0.0) - (draught or 0.0)), default=plain)
    template = plain.changed(
        passengers=_most_crowding(served),
        high_speed=min(speeds, key=lambda inputs: (inputs.turning_radius or 1e9, -inputs.wind_speed), default=None),
        hopper=nearest.hopper,
        dock=next((each.dock.model_copy(update={"state": "passing"}) for each in served if each.dock), None),
        mass=ship.measures.displacement_at(draught) if draught else None,
    )
    for name in work.WORK:
        if all(getattr(each, name) for each in served):
            template = work.with_work_of(name, max(served, key=lambda each: work.severity(name, each)), template)
    return template


def work_left_out(ship: Ship, grid: LimitingKgGrid) -> list[str]:
    template, kinds = template_for(ship, grid), work.WORK | {"grain": msg("carrying grain")}
    done = [name for name in kinds if any(getattr(each, name) for each in ship.facts.conditions)]
    left_out: list[str] = [kinds[name] for name in done if not getattr(template, name)]
    cargoes = {each.hopper.cargo for each in served_by(ship, grid) if each.hopper}
    if {"liquid", "solid"} <= cargoes:
        left_out.append(msg("carrying solid spoil"))
    return left_out


def in_worst_wind(
    ship: Ship, template: SettledCondition, served: Sequence[SettledCondition], draught: float
) -> SettledCondition:
    """Of the conditions that it serves, the wind area with the greatest moment at this draught."""
    vessel, sails = ship.booklet.vessel, []
    if not any(each.wind or each.wind_profile or each.timber for each in served):
        return template
    for each in served:
        own_draught = each.level_draught if each.wind else draught
        afloat = Afloat(vessel, each, ship.booklet.water_density, "tables", draught=own_draught or draught, trim=0.0)
        if windage := known(attempt(lambda afloat=afloat: ship.windage(afloat))):  # type: ignore[misc]
            sails.append(Sail(windage.area, windage.height).at_draught(own_draught or draught, draught, vessel.lpp))
    worst = max(sails, key=lambda sail: sail.moment(draught), default=None)
    if worst is None or worst.area <= 0:
        return template
    return template.changed(wind=Wind.model_construct(area=worst.area, height=worst.height), wind_profile=None)


def heeling_moment(ship: Ship, served: Sequence[Condition]) -> float:
    """Δ·TCG: the least among the conditions served, since that is a list which her loading never takes out."""
    moments = []
    for condition in served or [Condition(name=NAME)]:
        loading, declared = ship.loading(condition), condition.declared
        if isinstance(loading, Loading):
            moments.append(loading.moment("tcg"))
        elif declared and declared.displacement:
            moments.append(declared.displacement * (declared.tcg or 0.0))
    return min(moments, key=abs, default=0.0)
