"""Her passengers, timber and grain, against the weights that a condition lists."""

import math
import re
from collections.abc import Sequence

from criteria.booklet.conditions import Condition, Passengers, Weight
from criteria.booklet.operations import Timber
from criteria.booklet.vessel import Vessel
from criteria.facts.established import SettledCondition
from criteria.facts.notes import Notes
from criteria.facts.voyage import NOT_CARGO
from criteria.messages import Message, msg, quantity
from criteria.phrases import fold

# Shares of her breadth.
NO_SHIFT, SMALL_SHIFT, GUNWALE = 0.002, 0.1, 0.04
MOST_ABSORBED = 0.3  # of the cargo: thrice what the rule asks
LIGHTEST_STOW = 0.2  # t/m³; the loosest logs stow at about 0.3
LEAST_DECK_CARGO = 0.02  # of the displacement
SHORTEST_STOW = 1 / 3  # of Lpp
WATER = r"water|absor|soak|\bwet|\bsu\b|suyu|emil|вод|намок"
NAMED_CARGOES = {"grain": r"\bgrain|wheat|tahil|bugday|зерн", "timber": r"\btimber|\blogs\b|kereste|tomruk|\bлес"}


def passengers_of(vessel: Vessel, condition: Condition, is_itemised: bool, notes: Notes) -> Passengers | None:
    people = condition.passengers
    if people is None or people.count == 0:
        return people
    shift = quantity(people.shift, "m", 2)
    if people.shift < NO_SHIFT * vessel.breadth:
        message = msg(
            "The passengers are said to move {shift} as they crowd to one side, so their heeling moment is unknown. Give "
            "how far their centre moves (TL 26 C.1.1.3).",
            shift=shift,
        )
        notes.implausible("passengers.shift", message)
    elif not SMALL_SHIFT <= people.shift / vessel.breadth <= 1:
        message = msg(
            "The passengers are said to move {shift} as they crowd to one side, on a breadth of {breadth}. Confirm it "
            "against the deck plans (TL 26 C.1.1.3).",
            shift=shift,
            breadth=quantity(vessel.breadth, "m", 2),
        )
        notes.implausible("passengers.shift", message)
    aboard = sum(weight.mass for weight in condition.weights)
    if is_itemised and aboard < 0.98 * people.count * people.mass:
        message = msg(
            "The passengers weigh {mass}, but all of its weights come to {aboard}. Add the passengers to them.",
            mass=quantity(people.count * people.mass, "t"),
            aboard=quantity(aboard, "t"),
        )
        notes.contradicted("passengers.count", message)
    return people


def shift_is_known(vessel: Vessel, people: Passengers) -> bool:
    return people.count == 0 or people.shift >= NO_SHIFT * vessel.breadth


def timber_of(condition: Condition, notes: Notes) -> Timber | None:
    """Without a claim to have allowed for the absorbed water, where the weight named cannot be that water."""
    timber, weights = condition.timber, {weight.name: weight for weight in condition.weights}
    if timber is None or timber.absorbed_in is None:
        return timber
    cargo, water = weights[timber.cargo], weights[timber.absorbed_in]
    is_more_timber = re.search(NAMED_CARGOES["timber"], fold(water.name)) and not re.search(WATER, fold(water.name))
    if (
        water is not cargo
        and not is_more_timber
        and 0 <= water.mass <= MOST_ABSORBED * cargo.mass
        and water.vcg >= cargo.vcg - 0.1
    ):
        message = msg('"{name}" is taken to be the water that the timber absorbs, as stated.', name=water.name)
        notes.assume("timber.absorbed_in", message)
        return timber
    message = msg(
        'The water that the timber absorbs is said to be in "{name}", but that is no small weight of water at the '
        "timber's height. A tenth of the timber's mass was added all the same, except at departure (TL 26 B.2.12.6).",
        name=water.name,
    )
    notes.contradicted("timber.absorbed_in", message)
    return timber.model_copy(update={"absorbed_in": None})


def timber_doubt(vessel: Vessel, condition: Condition, mass: float | None, notes: Notes) -> str:
    """Why this is no timber deck cargo in the sense of TL 26 C.3.2; empty if it is, or if there is none."""
    if condition.timber is None or not (why := _not_a_deck_cargo(vessel, condition, condition.timber, mass)):
        return ""
    message = msg("{why} It earns no buoyancy, timber criteria or timber load line.", why=why)
    notes.implausible("timber", message)
    return why


def _not_a_deck_cargo(vessel: Vessel, condition: Condition, timber: Timber, mass: float | None) -> Message | None:
    cargo = next(weight for weight in condition.weights if weight.name == timber.cargo)
    if cargo.vcg <= vessel.depth:
        return msg("The timber's centre is not above the deck.")
    if cargo.mass < LEAST_DECK_CARGO * (mass or 0.0):
        return msg("The timber on deck weighs only {mass}.", mass=quantity(cargo.mass, "t"))
    if (stow := timber.stow) is None:
        return None
    length, breadth, height = (high - low for low, high in (stow.x, stow.y, stow.z))
    if cargo.mass < LIGHTEST_STOW * length * breadth * height:
        return msg(
            "{mass} of timber cannot fill a stow of {volume}.",
            mass=quantity(cargo.mass, "t"),
            volume=quantity(length * breadth * height, "m³", 0),
        )
    gaps = [(vessel.breadth / 2 - side) / vessel.breadth for side in (-stow.y[0], stow.y[1])]
    if min(gaps) < -0.01 or stow.x[0] < -0.05 * vessel.lpp or stow.x[1] > 1.05 * vessel.lpp:
        return msg("The stow reaches beyond her deck.")
    if cargo.vcg < stow.z[0] + 0.4 * height:
        return msg("The timber's centre is well under the middle of its stow.")
    if max(gaps) > GUNWALE + 1e-9:
        return msg("The stow stops more than 4 % of her breadth short of her side (TL 26 C.3.2).")
    if length < SHORTEST_STOW * vessel.lpp:
        return msg("The stow is too short to reach from one superstructure to the other (TL 26 C.3.2).")
    return None


def question_cargo(condition: Condition, notes: Notes) -> None:
    name = fold(condition.name)
    if condition.grain is None and re.search(NAMED_CARGOES["grain"], name):
        message = msg("Its name speaks of grain, but it gives no grain heeling moment. Add that, if she carries grain.")
        notes.contradicted("grain", message)
    if condition.timber is None and re.search(NAMED_CARGOES["timber"], name):
        message = msg("Its name speaks of timber, but no weight is marked as timber on deck. Mark it, if there is any.")
        notes.contradicted("timber", message)
    if condition.grain and condition.grain.volumetric_heeling_moment == 0:
        message = msg("The grain is said to have no heeling moment. Even a full hold has one, unless it is secured.")
        notes.implausible("grain", message)


def with_cargo_of_others(
    vessel: Vessel, condition: SettledCondition, others: Sequence[SettledCondition]
) -> SettledCondition:
    """The same weights are the same cargo, whether or not this condition says what they are."""
    aboard = {weight.name: weight for weight in condition.weights}
    for other in (each for each in others if each.name != condition.name):
        timber = other.timber
        if timber and not condition.timber and timber.cargo in aboard and aboard[timber.cargo].vcg > vessel.depth:
            message = msg(
                '"{cargo}" is timber on deck in "{other}", and was taken as that here too.',
                cargo=timber.cargo,
                other=other.name,
            )
            condition.notes.assume("timber.carried_over", message)
            condition = condition.changed(timber=timber.model_copy(update={"absorbed_in": _water_among(aboard, other)}))
            doubt = timber_doubt(vessel, condition, condition.mass, condition.notes)
            condition = condition.changed(timber=timber_of(condition, condition.notes), timber_doubt=doubt)
        if other.grain and not condition.grain and _has_the_cargo_of(other, aboard):
            message = msg(
                'It has the same cargo as "{other}", so the grain heeling moment of that was applied.', other=other.name
            )
            condition.notes.assume("grain.carried_over", message)
            condition = condition.changed(grain=other.grain)
    return condition


def _water_among(aboard: dict[str, Weight], other: SettledCondition) -> str | None:
    named = other.timber.absorbed_in if other.timber else None
    return named if named in aboard else None


def _has_the_cargo_of(other: SettledCondition, aboard: dict[str, Weight]) -> bool:
    cargo = [weight for weight in other.weights if weight.mass > LEAST_DECK_CARGO * (other.mass or 0.0)]
    cargo = [weight for weight in cargo if not NOT_CARGO.search(fold(weight.name))]
    return bool(cargo) and all(
        each.name in aboard and math.isclose(aboard[each.name].mass, each.mass, rel_tol=0.01) for each in cargo
    )
