"""Her work. What one condition states is due at departure and at arrival alike (TL 26 B.2.11 and B.10.1.1)."""

import math
from collections.abc import Sequence

from criteria.booklet.conditions import Condition
from criteria.booklet.operations import AnchorHandling, HighSpeed, Towing
from criteria.booklet.vessel import Vessel
from criteria.facts.established import SettledCondition
from criteria.facts.notes import Notes
from criteria.facts.particulars import LEAST_SPEED
from criteria.messages import msg, quantity

WORK = {
    "towing": msg("towing"),
    "escort": msg("escorting"),
    "anchor_handling": msg("anchor handling"),
    "lifting": msg("lifting"),
    "fishing_gear": msg("hauling fishing gear"),
}
SAME_PULL = 0.9  # of her greatest: a deeper propeller pulls a little differently
VOYAGE = {"departure", "arrival"}


def towing_of(vessel: Vessel, condition: Condition, notes: Notes) -> Towing | None:
    tow = condition.towing
    if tow is None:
        return None
    if tow.hook_radius > vessel.breadth / 2:
        message = msg(
            "The towing hook is said to swing {radius} out, which is beyond her side. It was taken not to swing at all.",
            radius=quantity(tow.hook_radius, "m", 2),
        )
        notes.implausible("towing.hook_radius", message)
        tow = tow.model_copy(update={"hook_radius": 0.0})
    if tow.towing_point.z < 0.8 * vessel.depth or tow.propeller.z > 0.7 * vessel.depth:
        message = msg("The towing point is under her deck, or the propeller near it. Measure both from the baseline.")
        notes.implausible("towing.towing_point", message)
    return tow


def question_gear(vessel: Vessel, condition: Condition, notes: Notes) -> None:
    if condition.fishing_gear and condition.fishing_gear.point.z < 0.8 * vessel.depth:
        message = msg("The fishing gear is said to pull from under her deck. Measure its point from the baseline.")
        notes.implausible("fishing_gear.point", message)


def question_wire(vessel: Vessel, condition: Condition, notes: Notes) -> None:
    wire = condition.anchor_handling
    if wire is None:
        return
    if wire.stern.z < 0.8 * vessel.depth or wire.stern.x > 0.15 * vessel.lpp:
        message = msg(
            "The anchor wire is said to leave her under her deck, or far from her stern. Measure that point from the "
            "baseline and the aft perpendicular."
        )
        notes.implausible("anchor_handling.stern", message)
    if wire.pin_height < 0.4 * vessel.depth:
        message = msg(
            "The top of the towing pin is said to be only {height} above the centre of thrust. Measure it from the "
            "propellers, and not from the deck.",
            height=quantity(wire.pin_height, "m", 2),
        )
        notes.implausible("anchor_handling.pin_height", message)
    if wire.bollard_pull < 0.1 * wire.tension:
        message = msg(
            "Her bollard pull of {pull} is under a tenth of the wire's tension, which lessens the heeling moment. Check "
            "that both are in kN.",
            pull=quantity(wire.bollard_pull, "kN"),
        )
        notes.implausible("anchor_handling.bollard_pull", message)


def high_speed_of(condition: Condition, notes: Notes) -> HighSpeed | None:
    inputs = condition.high_speed
    if inputs is None or inputs.turning_speed is None or inputs.turning_speed >= LEAST_SPEED:
        return inputs
    message = msg(
        "She cannot turn at {speed}. Her service speed was used in its place.",
        speed=quantity(inputs.turning_speed, "kn"),
    )
    notes.implausible("high_speed.turning_speed", message)
    return inputs.model_copy(update={"turning_speed": None})


def severity(name: str, condition: SettledCondition) -> float:
    """About its heeling moment, to choose the hardest among several conditions."""
    if name == "towing" and (tow := condition.towing):
        return tow.bollard_pull * abs(tow.towing_point.z - tow.propeller.z)
    if name == "escort" and condition.escort:
        return condition.escort.heeling_lever * (condition.mass or 1.0)
    if name == "anchor_handling" and (wire := condition.anchor_handling):
        return wire.tension * (wire.pin_height + wire.pin_offset) * max(wire.wire_angle, 5)
    if name == "lifting" and (lift := condition.lifting):
        return lift.hook_load * (abs(lift.hook.y) + 0.2 * lift.hook.z)
    if name == "fishing_gear" and (gear := condition.fishing_gear):
        down, out = abs(gear.point.y), gear.point.z - (condition.level_draught or 0.0) / 2
        if gear.pull_angle is None and gear.gear != "boom":
            return gear.pull * math.hypot(down, out)
        slope = math.radians(90 if gear.pull_angle is None else gear.pull_angle)
        return gear.pull * ((down + 0.2 * out) * math.sin(slope) + out * math.cos(slope))
    return 0.0


def with_work_of(name: str, source: SettledCondition, condition: SettledCondition) -> SettledCondition:
    work = getattr(source, name)
    if name == "escort" and source.mass and condition.mass and condition.mass > 0:
        # The same moment heels a lighter ship further.
        work = work.model_copy(update={"heeling_lever": work.heeling_lever * max(source.mass / condition.mass, 1)})
    return condition.changed(**{name: work})


def with_work_due(vessel: Vessel, condition: SettledCondition, others: Sequence[SettledCondition]) -> SettledCondition:
    for name, words in WORK.items():
        sources = [other for other in others if getattr(other, name) and other.name != condition.name]
        if name == "towing" and condition.towing:
            condition = _with_her_full_pull(condition, condition.towing, sources)
        if getattr(condition, name) or not sources or not condition.at_sea:
            continue
        if not _is_due(vessel, name, condition, sources):
            message = msg("She is taken to do no {work} in this condition, since it states none.", work=words)
            condition.notes.assume(f"{name}.not_here", message)
        elif name == "lifting":
            # A lift brings its own crane position and counter-ballast, which only the yard can give.
            condition = condition.changed(owed_work=condition.owed_work | {name})
        else:
            source = max(sources, key=lambda other: severity(name, other))
            message = msg(
                'No {work} is stated for it, so that of "{source}" was applied (TL 26 B.10.1.1).',
                work=words,
                source=source.name,
            )
            condition.notes.assume(f"{name}.carried_over", message)
            condition = with_work_of(name, source, condition)
    if condition.anchor_handling:
        return _with_her_full_pull_on_the_wire(condition, condition.anchor_handling, others)
    return condition


def _with_her_full_pull(
    condition: SettledCondition, tow: Towing, others: Sequence[SettledCondition]
) -> SettledCondition:
    """Her engines pull as hard in one condition as in another, so long as she tows in the same way."""
    pulls = [each.towing.bollard_pull for each in others if each.towing and each.towing.propulsion == tow.propulsion]
    if tow.bollard_pull >= SAME_PULL * (most := max(pulls, default=0.0)):
        return condition
    message = msg(
        "Her bollard pull is given as {stated} here and as {most} in another condition. The greater was used.",
        stated=quantity(tow.bollard_pull, "kN"),
        most=quantity(most, "kN"),
    )
    condition.notes.contradicted("towing.bollard_pull", message)
    return condition.changed(towing=tow.model_copy(update={"bollard_pull": most}))


def _with_her_full_pull_on_the_wire(
    condition: SettledCondition, wire: AnchorHandling, others: Sequence[SettledCondition]
) -> SettledCondition:
    """A weak pull lets the wire hang steeply, and so heel her less (TL 26 D.7.2.1)."""
    works = [work for each in (condition, *others) for work in (each.towing, each.anchor_handling) if work]
    most = max(work.bollard_pull for work in works)
    if wire.bollard_pull >= SAME_PULL * most:
        return condition
    message = msg(
        "Her bollard pull is given as {stated} for anchor handling and as {most} elsewhere. The greater was used.",
        stated=quantity(wire.bollard_pull, "kN"),
        most=quantity(most, "kN"),
    )
    condition.notes.contradicted("anchor_handling.bollard_pull", message)
    return condition.changed(anchor_handling=wire.model_copy(update={"bollard_pull": most}))


def _is_due(vessel: Vessel, name: str, condition: SettledCondition, sources: Sequence[SettledCondition]) -> bool:
    if vessel.type == "tug" and name == "towing":
        return True
    alike = [source for source in sources if source.loaded_as == condition.loaded_as]
    covered = {source.stage for source in alike or sources}
    return not (covered >= VOYAGE or (condition.stage in VOYAGE and condition.stage in covered))
