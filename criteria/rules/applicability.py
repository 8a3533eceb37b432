"""Which intact rule sets apply to a vessel in a condition, and why."""

from datetime import date

from criteria.booklet.conditions import Condition
from criteria.booklet.model import Booklet
from criteria.booklet.terms import FlagRules, Terms
from criteria.booklet.vessel import Vessel
from criteria.facts.dredging import MORE_THAN_A_TOKEN, is_brimful, is_down_to
from criteria.facts.established import Facts, SettledCondition
from criteria.facts.settle import facts_of, settle_condition
from criteria.facts.work import WORK
from criteria.messages import msg, quantity, sentences
from criteria.phrases import fold
from criteria.rules.ship_types import she_is
from criteria.stability.afloat import NO_TERMS

Reason = tuple[bool, str]
IS_CODE_FROM = date(2010, 7, 1)
OWN_CRITERIA = {
    "fishing": "is2008.fishing",
    "pontoon": "is2008.pontoon",
    "dredger": "tl.dredger",
    "floating_dock": "tl.floating_dock",
}
CRAFT = {
    "monohull": msg("She is a monohull."),
    "multihull": msg("She is a multihull."),
    "hydrofoil": msg("She is a hydrofoil."),
}
EQUIVALENTS_UP_TO = 100.0  # m
AT_HER_MARKS = 0.02  # m


def reasons(booklet: Facts | Booklet, condition: Condition, terms: Terms = NO_TERMS) -> dict[str, Reason]:
    facts = facts_of(booklet)
    condition = settle_condition(facts, condition)
    vessel = facts.booklet.vessel
    typed = she_is(vessel.type)
    own = f"hsc.{vessel.craft}" if vessel.type == "high_speed" else OWN_CRITERIA.get(vessel.type)
    stands_alone = own is not None and (not facts.not_of_her_type or own in granted(facts, condition, terms))
    if own is None:
        general: str = msg("They apply to every ship that has no criteria of her own.")
    else:
        general = facts.not_of_her_type or sentences(typed, msg("That type has criteria of its own."))
    found: dict[str, Reason] = {
        "is2008.general": (not stands_alone, general),
        "is2008.weather": _weather(facts, condition, stands_alone),
        **_passengers(facts, condition),
        "marpol.intact": _tanker(vessel),
        "grain": _work(facts, condition, "grain", msg("carrying grain")),
        "series.turkish_fishing": (
            False,
            msg("It is advisory, for fishing boats of 20 to 28.57 m, and is used only when asked for."),
        ),
        "is2008.supply": (vessel.type == "supply", typed),
    }
    found |= {name: (name == own, typed) for name in OWN_CRITERIA.values()}
    for craft in CRAFT:
        why = sentences(typed, CRAFT[vessel.craft]) if vessel.type == "high_speed" else typed
        found[f"hsc.{craft}"] = own == f"hsc.{craft}", why
    return found | {f"is2008.{name}": _work(facts, condition, name, words) for name, words in WORK.items()}


def alternatives(booklet: Facts | Booklet, condition: Condition) -> dict[str, Reason]:
    """Those that a surveyor may allow in place of the general criteria, and whether each fits."""
    facts = facts_of(booklet)
    condition = settle_condition(facts, condition)
    vessel = facts.booklet.vessel
    ratio, length = vessel.breadth / vessel.depth, quantity(vessel.length, "m", 1)
    small = vessel.length <= EQUIVALENTS_UP_TO and not facts.is_passenger_ship
    works = vessel.type == "tug" or any(getattr(condition, name) for name in WORK if name != "fishing_gear")
    return {
        "is2008.wide": (ratio >= 2.5, msg("B/D is {ratio:.2f}, and it is for 2.5 or more.", ratio=ratio)),
        "is2008.timber": _timber(facts, condition),
        "is2008.container": (
            vessel.type == "container" and facts.least_length > 100 and not facts.is_passenger_ship,
            msg("It is for container ships over 100 m, and she is {length} long.", length=length),
        ),
        "is2008.supply": (
            small and (vessel.type == "supply" or works),
            msg("Its equivalent criteria are for supply and work vessels up to 100 m (TL 26 D.5.5)."),
        ),
        "is2008.special_purpose": (
            small and vessel.type == "special_purpose",
            msg("It is for special purpose ships up to 100 m that are built like supply vessels (TL 26 D.6.2)."),
        ),
        "is2008.pontoon": (
            vessel.type == "pontoon" and bool(facts.not_of_her_type) and not facts.is_passenger_ship,
            facts.not_of_her_type,
        ),
    }


def granted(facts: Facts, condition: SettledCondition, terms: Terms) -> list[str]:
    fitting = alternatives(facts, condition) if terms.alternatives else {}
    return [name for name in terms.alternatives if fitting[name][0]]


def _timber(facts: Facts, condition: SettledCondition) -> Reason:
    if condition.timber is None:
        return False, msg("She has no timber on deck.")
    if facts.least_length < 24:
        return False, msg("It is for ships of 24 m and over (TL 26 C.3.1).")
    return not condition.timber_doubt, condition.timber_doubt or msg("She has timber on deck.")


def flag_reason(rules: FlagRules, vessel: Vessel) -> Reason:
    if rules.flag is None:
        return False, msg("It is used only when asked for.")
    if vessel.flag is None:
        return False, msg("It is for the flag of {flag}, and hers is not stated.", flag=rules.flag)
    if fold(vessel.flag) != fold(rules.flag):
        return False, msg("It is for the flag of {flag}, and hers is {hers}.", flag=rules.flag, hers=vessel.flag)
    of_its_types = not rules.types or vessel.type in rules.types
    if of_its_types and rules.length_min <= vessel.length <= (rules.length_max or 1e9):
        return True, msg("Her flag is {flag}, and her type and length are within its scope.", flag=rules.flag)
    return False, msg("Her flag is {flag}, but her type or length is outside its scope.", flag=rules.flag)


def _passengers(facts: Facts, condition: SettledCondition) -> dict[str, Reason]:
    vessel, names = facts.booklet.vessel, ("is2008.passenger", "a749.passenger", "hsc.passenger")
    if not (facts.is_passenger_ship or (condition.passengers and condition.passengers.count > 12)):
        return dict.fromkeys(names, (False, msg("She carries no more than 12 passengers.")))
    if condition.load in ("lightship", "docking"):
        return dict.fromkeys(names, (False, msg("No passenger is aboard the light ship, or in dock.")))
    if vessel.type == "high_speed":
        due, why = "hsc.passenger", she_is(vessel.type)
    elif vessel.keel_laid is not None and vessel.keel_laid < IS_CODE_FROM:
        due, why = "a749.passenger", msg("Her keel was laid before July 2010.")
    else:
        due, why = "is2008.passenger", msg("Her keel is not shown to be older than July 2010.")
    return {name: (name == due, sentences(msg("She carries more than 12 passengers."), why)) for name in names}


def _weather(facts: Facts, condition: SettledCondition, own_criteria_stand: bool) -> Reason:
    booklet, vessel = facts.booklet, facts.booklet.vessel
    seagoing = True, msg("It applies to every seagoing ship.")
    if not own_criteria_stand:
        return seagoing
    if vessel.type in ("pontoon", "floating_dock") or (vessel.type == "high_speed" and vessel.craft != "monohull"):
        return False, msg("The criteria for her type take its place.")
    if vessel.type == "dredger" and condition.hopper and not _is_liquid(condition) and _dredges_liquid(facts):
        return False, msg("A dredger meets it with a liquid cargo (TL, dredgers, B.1.4).")
    has_curves = booklet.hull or booklet.cross_curves or (condition.declared and condition.declared.gz)
    if vessel.type == "fishing" and (vessel.length < 24 or (vessel.length < 30 and not has_curves)):
        return False, msg("She is a fishing vessel under 24 m, or under 30 m with no curves.")
    return seagoing


def _is_liquid(condition: SettledCondition) -> bool:
    """A token of liquid is no liquid cargo."""
    hopper = condition.hopper
    return bool(hopper and hopper.cargo == "liquid" and hopper.percent >= MORE_THAN_A_TOKEN)


def _dredges_liquid(facts: Facts) -> bool:
    """To the spill-out edge, or else to her summer load line (B.1.4)."""
    mark = facts.booklet.vessel.summer_draught
    return any(_is_liquid(each) and (is_brimful(each) or is_down_to(each, mark)) for each in facts.conditions)


def weather_lacks(facts: Facts, condition: SettledCondition) -> tuple[str, bool]:
    """The condition that a dredger's weather criterion still needs, and whether this one can be judged meanwhile."""
    vessel = facts.booklet.vessel
    if vessel.type != "dredger" or condition.hopper is None or facts.not_of_her_type:
        return "", True
    if not _dredges_liquid(facts):
        lack = msg(
            "A dredger must meet it with liquid cargo up to the spill-out edge or to her summer load line. Add that "
            "condition."
        )
        return lack, _is_liquid(condition)
    draughts = [each.level_draught or 0.0 for each in (condition, *facts.conditions) if _is_liquid(each)]
    if vessel.summer_draught and _is_liquid(condition) and min(draughts) > vessel.summer_draught + AT_HER_MARKS:
        return msg("A dredger must also meet it at her summer load line, in the full wind. Add that condition."), True
    return "", True


def _tanker(vessel: Vessel) -> Reason:
    if not vessel.carries_oil:
        return False, msg("She is not an oil tanker.")
    oil = msg("She is an oil tanker.")
    if vessel.type not in ("tanker", "oil_tanker"):
        oil = msg("She is taken to carry oil, which makes her an oil tanker (TL 26 A.2.5).")
    if vessel.deadweight is None:
        return True, sentences(oil, msg("No deadweight is given to show her under 5,000 t."))
    size = msg(
        "Her deadweight is {deadweight}, and it applies from 5,000 t.", deadweight=quantity(vessel.deadweight, "t")
    )
    return vessel.deadweight >= 5000, sentences(oil, size)


def _work(facts: Facts, condition: SettledCondition, name: str, words: str) -> Reason:
    """Where she is meant for the work and no condition says how, it is due in all of them."""
    vessel = facts.booklet.vessel
    if getattr(condition, name):
        return True, msg("Her work includes {work}.", work=words)
    if name in condition.owed_work:
        return True, msg("Her work includes {work}, which is due at departure and at arrival alike.", work=words)
    meant = name in vessel.operations or (name == "towing" and vessel.type == "tug")
    if meant and not any(getattr(other, name) for other in facts.conditions):
        return True, msg("Her work includes {work}, though no condition says how.", work=words)
    return False, msg("Nothing says that her work includes {work}.", work=words)
