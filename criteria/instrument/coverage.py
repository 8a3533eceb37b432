"""Whether the test conditions are the set that TL 26 F.6.2.2 asks for, and a set that would be."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from criteria.audit import tolerances
from criteria.audit.trial import Trial
from criteria.booklet.conditions import Weight
from criteria.booklet.spaces import Space
from criteria.instrument.reading import plain
from criteria.messages import msg, quantity, sentences
from criteria.phrases import quoted
from criteria.result.criterion import Status
from criteria.result.instrument import PrintedRun, Requirement
from criteria.result.model import Result
from criteria.stability.ship import Ship
from criteria.stability.unknown import attempt, known

CLAUSE = "TL 26 F.6.2.2"
LEAST_CONDITIONS, LEAST_DAMAGES = 4, 3
NEVER_LOADED = ("machinery", "accommodation", "stores", "void")
SLACK_UNDER, PARTLY_UNDER = 97.5, 0.95  # per cent of a tank; share of a hold
TITLES = {
    "compartments": msg("Every compartment loaded at least once"),
    "deepest": msg("Her deepest draught"),
    "light": msg("Her light ballast draught"),
    "departure": msg("A departure"),
    "arrival": msg("An arrival"),
    "slack": msg("Partly filled tanks, as she carries liquids in bulk"),
    "grain": msg("A partly filled grain hold"),
}


class Need(NamedTuple):
    id: str
    met_by: frozenset[str]
    """Any one of these conditions meets it."""
    subject: str = ""
    """The compartment, or the draught."""


def _is_in(weight: Weight, space: Space) -> bool:
    if plain(space.name) in plain(weight.name):
        return True
    if space.box is None:
        return False
    limits = (space.box.x, space.box.y, space.box.z)
    return all(low <= at <= high for at, (low, high) in zip((weight.lcg, weight.tcg, weight.vcg), limits, strict=True))


def _fills(trial: Trial) -> dict[str, float]:
    loading = known(trial.loading)
    return {item.name: item.percent for item in (loading.items if loading else ()) if item.percent}


def _loads(trial: Trial, space: Space) -> bool:
    condition = trial.condition
    if space.kind in ("dry_cargo", "ro_ro") and any(
        each.mass > 0 and _is_in(each, space) for each in condition.weights
    ):
        return True
    filled = [each.name for each in condition.tanks if each.percent or each.volume or each.mass]
    return space.name in filled or bool(condition.hopper and condition.hopper.name == space.name)


def _has_slack_hold(ship: Ship, trial: Trial, all_of_them: Sequence[Trial]) -> bool:
    """By a hold's capacity, or else by the most that any grain condition puts under the same name."""
    if (grain := trial.condition.grain) is None:
        return False
    for space in (each for each in ship.spaces.values() if each.kind == "dry_cargo"):
        volume = grain.stowage_factor * sum(each.mass for each in trial.condition.weights if _is_in(each, space))
        if 0 < volume < PARTLY_UNDER * (known(attempt(lambda name=space.name: ship.tank(name).capacity)) or 0.0):  # type: ignore[misc]
            return True
    cargo = [
        (weight.name, weight.mass * each.condition.grain.stowage_factor)
        for each in all_of_them
        if each.condition.grain
        for weight in each.condition.weights
        if weight.mass > 0.05 * (known(each.afloat.displacement) or 0.0)
    ]
    own = {weight.name: weight.mass * grain.stowage_factor for weight in trial.condition.weights}
    return any(0 < own.get(name, 0.0) < PARTLY_UNDER * volume for name, volume in cargo)


def _by_draught(ship: Ship, approved: Sequence[Trial]) -> Iterator[Need]:
    at_sea = [each for each in approved if ship.settled(each.condition).at_sea] or approved
    draughts = {each.condition.name: draught for each in at_sea if (draught := known(each.afloat.draught))}
    deepest, lightest = max(draughts.values(), default=0.0), min(draughts.values(), default=0.0)
    for name, end in (("deepest", deepest), ("light", lightest)):
        near = tolerances.VERTICAL.allowed(end)["tl"]
        yield Need(name, frozenset(each for each, at in draughts.items() if abs(at - end) <= near), quantity(end, "m"))


def needs(ship: Ship, approved: Sequence[Trial], added: Sequence[Trial]) -> list[Need]:
    """A condition that the yard added can load a compartment or leave one slack, and counts for nothing else."""
    every, spaces = [*approved, *added], ship.spaces.values()
    found = [
        Need("compartments", frozenset(each.condition.name for each in every if _loads(each, space)), space.name)
        for space in spaces
        if space.kind not in NEVER_LOADED
    ]
    found += _by_draught(ship, approved)
    for stage in ("departure", "arrival"):
        names = (each.condition.name for each in approved if ship.settled(each.condition).stage == stage)
        found.append(Need(stage, frozenset(names)))
    cargo_tanks = {space.name for space in spaces if space.kind == "liquid_cargo"}
    if cargo_tanks or ship.booklet.vessel.type.endswith(("tanker", "gas_carrier")):
        slack = {each.condition.name: {n for n, fill in _fills(each).items() if fill < SLACK_UNDER} for each in every}
        with_cargo = frozenset(name for name, tanks in slack.items() if tanks & cargo_tanks)
        found.append(Need("slack", with_cargo or frozenset(name for name, tanks in slack.items() if tanks)))
    if "grain" in ship.booklet.vessel.operations or any(each.condition.grain for each in approved):
        found.append(
            Need("grain", frozenset(each.condition.name for each in every if _has_slack_hold(ship, each, every)))
        )
    return found


def _requirement(name: str, title: str, status: Status, reason: str, clause: str = CLAUSE) -> Requirement:
    return Requirement(id=name, title=title, clause=clause, status=status, reason=reason)


def _of_compartments(own: Sequence[Need], tested: set[str]) -> tuple[Status, str]:
    if not own:
        return "incomplete", msg("The booklet's data name no compartment, so this cannot be told from them.")
    if empty := [need.subject for need in own if not need.met_by & tested]:
        return "fail", msg("No test condition loads {spaces}.", spaces=quoted(empty, 20))
    return "pass", msg("Each tank and hold that the booklet's data name is loaded.")


def _of_one(need: Need, tested: set[str]) -> tuple[Status, str]:
    about = msg("It is {draught}.", draught=need.subject) if need.subject and need.met_by else None
    if met := sorted(need.met_by & tested):
        return "pass", sentences(about, msg("Met by {conditions}.", conditions=quoted(met)))
    if need.met_by:
        return "fail", sentences(about, msg("Add one of {conditions}.", conditions=quoted(sorted(need.met_by))))
    return "incomplete", msg("The booklet's data show this of no approved condition. Confirm it from the printouts.")


def requirements(wanted: Sequence[Need], runs: Sequence[PrintedRun], approved: Sequence[str]) -> Iterator[Requirement]:
    intact = [run for run in runs if run.damage_case is None and run.figures]
    tested, count = {run.condition or run.name for run in intact}, len({run.condition for run in intact} - {None})
    reason = msg("Printed: {count} of the {approved} that are approved.", count=count, approved=len(approved))
    title = msg("At least four conditions of the approved booklet")
    yield _requirement("count", title, "pass" if count >= LEAST_CONDITIONS else "fail", reason)
    own = [need for need in wanted if need.id == "compartments"]
    yield _requirement("compartments", TITLES["compartments"], *_of_compartments(own, tested))
    for need in (need for need in wanted if need.id != "compartments"):
        yield _requirement(need.id, TITLES[need.id], *_of_one(need, tested))


def of_her_type(kind: int, ship: Ship, result: Result, runs: Sequence[PrintedRun]) -> Iterator[Requirement]:
    title, booklet = msg("A type of program that suits her"), ship.booklet
    is_due = any(scope.id == "damage" and scope.status != "not_applicable" for scope in result.scopes)
    curves = (booklet.limiting_kg and booklet.limiting_kg.declared) or (booklet.damage and booklet.damage.limits)
    outcome: tuple[Status, str] = "pass", msg("It covers the stability rules that she must meet.")
    if kind == 1 and is_due:
        outcome = "fail", msg("Type 1 calculates intact stability alone, and she must meet damage stability rules too.")
    elif kind == 2 and not (curves or booklet.subdivision):
        outcome = "incomplete", msg("Type 2 works by a limit curve, and the approved booklet's data give none.")
    yield _requirement("type", title, *outcome, "TL 26 F.3")
    if kind > 2:
        yield _of_damage(kind, [case.name for case in booklet.damage_cases], runs)


def _of_damage(kind: int, listed: Sequence[str], runs: Sequence[PrintedRun]) -> Requirement:
    conditions: dict[str, set[str | None]] = {}
    for run in (run for run in runs if run.damage_case and run.figures):
        conditions.setdefault(run.damage_case or "", set()).add(run.condition)
    how = msg("Title each such printout with the names of its condition and of its damage case.")
    if kind == 4:
        count = sum(len(each) >= LEAST_DAMAGES for each in conditions.values())
        title, clause, met = (
            msg("Three damage cases, each in three approved conditions"),
            CLAUSE,
            count >= LEAST_DAMAGES,
        )
        reason = msg("Damage cases printed in three conditions or more: {count}.", count=count)
    else:
        absent = [name for name in listed if name not in conditions]
        title, clause = msg("Each damage case that the booklet lists, or at least one"), "TL 26 F.4.1.3"
        met, reason = bool(conditions) and not absent, msg("Damage cases printed: {count}.", count=len(conditions))
        reason = sentences(reason, msg("Not printed: {cases}.", cases=quoted(absent)) if absent else None)
    return _requirement("damage", title, "pass" if met else "fail", sentences(reason, None if met else how), clause)


def damage_to_print(kind: int, ship: Ship, proposed: Sequence[str]) -> Iterator[str]:
    listed = [case.name for case in ship.booklet.damage_cases]
    if kind == 3 and listed:
        yield msg("For type 3, also print {cases}, each in one of these conditions.", cases=quoted(listed, 20))
    elif kind == 3:
        yield msg("For type 3, also print a damage case in one of these conditions, naming the spaces that it floods.")
    elif kind == 4 and len(listed) >= LEAST_DAMAGES:
        yield msg(
            "For type 4, also print {cases}, each in {conditions}.",
            cases=quoted(listed[:LEAST_DAMAGES]),
            conditions=quoted(proposed[:LEAST_DAMAGES]),
        )
    elif kind == 4:
        yield msg(
            "For type 4, also print three damage cases, each in {conditions}, naming the spaces that they flood.",
            conditions=quoted(proposed[:LEAST_DAMAGES]),
        )


def proposal(wanted: Sequence[Need], approved: Sequence[str]) -> tuple[list[str], list[str]]:
    """Few approved conditions that meet all that any can, and what is then still to be added."""
    unmet, chosen = [need for need in wanted if need.met_by & set(approved)], list[str]()
    while unmet or len(chosen) < min(LEAST_CONDITIONS, len(approved)):
        others = (name for name in approved if name not in chosen)
        chosen.append(best := max(others, key=lambda name: sum(name in need.met_by for need in unmet)))
        unmet = [need for need in unmet if best not in need.met_by]
    beyond, to_add = [need for need in wanted if not need.met_by & set(approved)], list[str]()
    if len(approved) < LEAST_CONDITIONS:
        to_add.append(msg("Fewer than four conditions are approved. Have more approved in the booklet."))
    if spaces := [need.subject for need in beyond if need.id == "compartments"]:
        to_add.append(
            msg(
                "No approved condition loads {spaces}. Add a test condition of your own that does.",
                spaces=quoted(spaces, 20),
            )
        )
    to_add += [
        msg("No approved condition is known to give this: {need}.", need=TITLES[need.id])
        for need in beyond
        if need.id != "compartments"
    ]
    return [name for name in approved if name in chosen], to_add
