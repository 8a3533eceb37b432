"""A booklet's statements to facts: the one place where each is settled."""

from collections.abc import Sequence
from functools import cache, partial
from typing import Any

from criteria.booklet.conditions import Condition
from criteria.booklet.model import Booklet
from criteria.facts import cargo, dock, dredging, keels, particulars, trade, voyage, work
from criteria.facts.damage import damage_of, spaces_fill_hull
from criteria.facts.damage_size import damage_size
from criteria.facts.deck_edge import deck_edge_of
from criteria.facts.established import Facts, SettledCondition
from criteria.facts.evidence import Evidence, NoEvidence
from criteria.facts.notes import Notes
from criteria.facts.subdivision import subdivision_of
from criteria.messages import msg


def settle(stated: Booklet, evidence: Evidence) -> Facts:
    notes = Notes()
    length, least_length = particulars.rule_length(stated.vessel, evidence, notes)
    vessel = stated.vessel.model_copy(
        update={
            "load_line_length": length,
            "depth": dock.depth_of(stated.vessel, evidence, notes),
            "service_speed": particulars.service_speed(stated.vessel, notes),
            **{name: particulars.load_line(stated.vessel, name, notes) for name in particulars.MARKS},
            **keels.bilge_keels(stated.vessel, notes),
        }
    )
    booklet = stated.model_copy(update={"vessel": vessel})
    weighed = _with_some_at_sea([_by_itself(booklet, each, evidence) for each in stated.conditions], notes)
    conditions = [_among(booklet, each, weighed) for each in weighed]
    passengers = max((each.passengers.count for each in conditions if each.passengers), default=0)

    not_of_her_type = trade.outside_her_type(booklet, conditions, passengers, evidence, notes)
    by_her_loads = {
        "deadweight": particulars.deadweight(booklet, conditions, evidence, notes),
        "carries_oil": trade.carries_oil(booklet, conditions, evidence, notes),
    }
    persons = {"persons": particulars.persons(booklet, passengers, notes)}
    booklet = booklet.model_copy(
        update={
            "vessel": vessel.model_copy(update=by_her_loads),
            "conditions": conditions,
            "damage": booklet.damage and booklet.damage.model_copy(update=persons),
        }
    )
    in_damage = damage_size(booklet, passengers, evidence, notes)
    for_damage = {
        "damage": damage_of(booklet, in_damage.vessel, passengers, notes),
        "subdivision": subdivision_of(booklet, conditions, evidence, notes),
    }
    booklet = booklet.model_copy(update=for_damage)
    return Facts(
        booklet=booklet,
        conditions=conditions,
        least_length=least_length,
        passengers=passengers,
        in_damage=in_damage,
        lightest_draught=_lightest(booklet, conditions),
        deck_edge=deck_edge_of(stated, evidence.hull, notes),
        not_of_her_type=not_of_her_type,
        spaces_fill_hull=cache(partial(spaces_fill_hull, booklet, evidence)),
        notes=notes,
    )


def settle_condition(facts: Facts, condition: Condition, evidence: Evidence | None = None) -> SettledCondition:
    """Any condition, such as one that is only being tried, is settled as the booklet's own are."""
    if isinstance(condition, SettledCondition):
        return condition
    alone = _by_itself(facts.booklet, condition, evidence or NoEvidence())
    others = [each for each in facts.conditions if each.name != alone.name]
    return _among(facts.booklet, alone, [*others, alone])


def facts_of(ship: Facts | Booklet) -> Facts:
    return ship if isinstance(ship, Facts) else settle(ship, NoEvidence())


def _by_itself(booklet: Booklet, condition: Condition, evidence: Evidence) -> SettledCondition:
    notes, vessel, declared = Notes(condition.name), booklet.vessel, condition.declared
    mass = voyage.mass_of(booklet, condition, evidence)
    draught = (evidence.draught_at(mass) if mass else None) or (declared.draught if declared else None)
    loaded_as = voyage.load_of(booklet, condition, mass, draught, evidence, notes)
    work.question_gear(vessel, condition, notes)
    work.question_wire(vessel, condition, notes)
    docking, water_over_pontoon = dock.dock_of(vessel, condition.dock, draught, evidence, notes)
    settled: dict[str, Any] = {
        "stage": voyage.stage_of(booklet, condition, evidence, notes),
        "load": condition.load if condition.load == loaded_as else None,
        "loaded_as": loaded_as,
        "mass": mass,
        "level_draught": draught,
        "passengers": cargo.passengers_of(vessel, condition, voyage.is_itemised(booklet, condition), notes),
        "timber": cargo.timber_of(condition, notes),
        "timber_doubt": cargo.timber_doubt(vessel, condition, mass, notes),
        "towing": work.towing_of(vessel, condition, notes),
        "high_speed": work.high_speed_of(condition, notes),
        "hopper": dredging.hopper_of(booklet, condition.hopper, notes),
        "dock": docking,
        "water_over_pontoon": water_over_pontoon,
        "notes": notes,
    }
    return SettledCondition.model_construct(**dict(condition) | settled)


def _with_some_at_sea(conditions: list[SettledCondition], notes: Notes) -> list[SettledCondition]:
    """A booklet cannot excuse all of its conditions."""
    if not conditions or not all(each.stage == "port" or each.load in ("lightship", "docking") for each in conditions):
        return conditions
    message = msg(
        "Every condition is marked as one in port, in dock or of the light ship. They were checked as conditions at sea. "
        "Add her conditions at sea."
    )
    notes.contradicted("stage", message)
    for each in conditions:
        each.notes.assumptions[:] = [a for a in each.notes.assumptions if a.id not in ("stage.port", "load.not_at_sea")]
    return [each.changed(stage=None, load=None, loaded_as=None) for each in conditions]


def _among(booklet: Booklet, condition: SettledCondition, all_of_them: Sequence[SettledCondition]) -> SettledCondition:
    """What can be told only beside her other conditions."""
    heaviest = max(each.mass or 0.0 for each in all_of_them)

    def graded(each: SettledCondition) -> SettledCondition:
        if each.loaded_as != "full" or each.load:
            return each
        return each.changed(loaded_as=voyage.full_or_part(booklet, each.mass, each.level_draught, heaviest))

    working = [graded(each) for each in all_of_them if any(getattr(each, name) for name in work.WORK)]
    laden = [each for each in all_of_them if each.timber or each.grain]
    condition = cargo.with_cargo_of_others(booklet.vessel, graded(condition), laden)
    cargo.question_cargo(condition, condition.notes)
    return work.with_work_due(booklet.vessel, condition, working)


def _lightest(booklet: Booklet, conditions: Sequence[SettledCondition]) -> float | None:
    draughts = [each.level_draught for each in conditions if each.at_sea]
    return min(filter(None, [*draughts, booklet.limits.draught_min if booklet.limits else None]), default=None)
