"""The usual mistakes, each as a way to calculate a condition again as the yard might have."""

import copy
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import median
from typing import Any

from criteria.audit.trial import Trial
from criteria.booklet.conditions import Declared
from criteria.booklet.glossary import term
from criteria.messages import Message, joined, msg, quantity
from criteria.phrases import quoted
from criteria.result.condition import LoadItem
from criteria.rules import library
from criteria.stability.afloat import NEVER
from criteria.stability.loading import Loading
from criteria.stability.unknown import known

FRESH, SALT = 1.0, 1.025
LEVERS = ("lcg", "tcg", "vcg")


@dataclass(frozen=True)
class Mistake:
    cause: str
    words: str
    """Completes "The booklet's figures follow if ..."."""
    cure: str
    trial: Trial
    quantity: str = ""


def _again(trial: Trial, loading: Loading) -> Trial:
    return Trial.of(trial.ship, trial.condition, loading)


def _stated(trial: Trial, **changes: Any) -> Declared:
    return (trial.condition.declared or Declared()).model_copy(update=changes)


def _changing(loading: Loading, change: Callable[[LoadItem], dict[str, float]]) -> Loading:
    return replace(loading, items=tuple(item.model_copy(update=change(item)) for item in loading.items))


def free_surface(trial: Trial, loading: Loading) -> Iterator[Mistake]:
    if loading.free_surface_moment <= 0:
        return
    solid = _again(trial, Loading(_changing(loading, lambda _: {"fsm": 0.0}).items))
    cure = msg("Correct GM and GZ for every slack tank (TL 26 B.3.1).")
    yield Mistake("free_surface_omitted", msg("the free surface is left out"), cure, solid, "gm")
    # The correction may be printed and yet not applied, to both or to one of the two.
    partly = (
        (msg("the free surface is left out of GM and GZ"), ("gm", "gz", "heel")),
        (msg("the free surface is left out of the GZ curve"), ("gz", "heel")),
        (msg("the free surface is left out of GM"), ("gm",)),
    )
    if len(solid.comparisons) == len(trial.comparisons):
        for words, solid_rows in partly:
            pairs = zip(trial.comparisons, solid.comparisons, strict=True)
            rows = [b if _kind_of(b.quantity) in solid_rows else a for a, b in pairs]
            yield Mistake("free_surface_omitted", words, cure, replace(trial, comparisons=rows), "gm")
    if (stated := _stated(trial).vcg) is not None:
        fluid = trial.against(_stated(trial, vcg=stated - loading.free_surface_correction))
        words = msg("its VCG already includes the free-surface correction")
        yield Mistake("fluid_kg", words, msg("Declare the solid VCG."), fluid, "vcg")


def _kind_of(compared: str) -> str:
    """A criterion, whose id has a dot in it, follows either GM or the curve."""
    if compared.endswith(".gm"):
        return "gm"
    is_criterion = "." in compared and not compared.startswith("tank.")
    return "gz" if is_criterion else compared


def upright(trial: Trial, loading: Loading) -> Iterator[Mistake]:
    if abs(tcg := loading.centre[1]) > 0.001:
        level = _again(trial, loading.moved("tcg", 0.0))
        if (stated := _stated(trial).tcg) and abs(stated - tcg) < abs(stated):  # printed, and then not used
            level = level.against(_stated(trial, tcg=stated - tcg))
        cure = msg("Include the TCG, and take the curve on the side of the list (TL 26 B.9.1).")
        yield Mistake("list_ignored", msg("G is taken to be on the centreline"), cure, level, "heel")


def miscounted_weight(trial: Trial, loading: Loading) -> Iterator[Mistake]:
    stated = _stated(trial)

    def misfit(choice: tuple[LoadItem, int]) -> float:
        """By the sums alone, so that only the likeliest few are floated."""
        item, times = choice
        mass = loading.displacement + times * item.mass
        gaps = [(stated.displacement - mass) / mass * 50] if stated.displacement else []
        for lever in LEVERS:
            if (value := getattr(stated, lever)) is not None and mass > 0:
                gaps.append(value - (loading.moment(lever) + times * item.mass * getattr(item, lever)) / mass)
        return math.hypot(*gaps) if gaps else -abs(item.mass)

    choices = sorted(((item, times) for item in loading.items[1:] if item.mass for times in (-1, 1)), key=misfit)
    likeliest = [choice for choice in choices[: 4 if stated.displacement else 16] if misfit(choice) < 1]
    cure = msg("Add the weights again.")
    for item, times in likeliest:
        mass = quantity(item.mass, "t")
        if times > 0:
            twice = replace(loading, items=(*loading.items, item.model_copy(update={"kind": "weight", "fsm": 0.0})))
            words = msg('"{name}" ({mass}) is counted twice', name=item.name, mass=mass)
            yield Mistake("weight_repeated", words, cure, _again(trial, twice), "displacement")
            continue
        slack = {name: held for name, held in loading.slack.items() if not (item.kind == "tank" and name == item.name)}
        less = Loading(tuple(other for other in loading.items if other is not item), slack)
        words = msg('"{name}" ({mass}) is left out of the sum', name=item.name, mass=mass)
        yield Mistake("weight_omitted", words, cure, _again(trial, less), "displacement")


def missed_opening(trial: Trial, loading: Loading) -> Iterator[Mistake]:
    """The yard cut the curve later. Its own opening need not be among the booklet's."""
    stated, ours = _stated(trial).downflooding_angle, known(trial.afloat.downflooding_angle)
    if stated is None or ours is None or stated <= ours:
        return
    missed = [
        point.name
        for point in trial.afloat.clearances
        if point.kind == "unprotected" and (getattr(point, trial.afloat.side) or NEVER) < (stated + ours) / 2
    ]
    if missed:
        words = msg("the curve is not cut at {openings}", openings=quoted(missed))
    else:
        words = msg("the curve is not cut at the angle in the table of immersion angles")
    cure = msg("Cut it where the first unprotected opening dips (TL 26 B.9.2.8).")
    yield Mistake("opening_missed", words, cure, _cut_at(trial, stated).against(_stated(trial)), "downflooding_angle")


def _cut_at(trial: Trial, angle: float) -> Trial:
    afloat = replace(trial.afloat, downflooding_angle=angle, findings=[], steps=[])
    rule_sets = library.selected(trial.ship.facts, trial.condition, trial.ship.terms)
    return replace(trial, afloat=afloat, criteria=[c for rule_set in rule_sets for c in rule_set.apply(afloat)])


def method(trial: Trial, loading: Loading) -> Iterator[Mistake]:
    if trial.afloat.basis != "hull":
        return
    held = Trial.of(trial.ship, trial.condition, loading, free_trim=False)
    cure = msg("Calculate the levers at free trim (TL 26 B.9.1).")
    yield (fixed := Mistake("fixed_trim", msg("the trim is held as she heels"), cure, held, "gz"))
    if flooding := known(trial.afloat.downflooding_angle):  # it may come from another program, at free trim
        yield replace(fixed, trial=_cut_at(held, flooding).against(_stated(trial)))
    if trial.ship.booklet.hydrostatics and trial.ship.booklet.cross_curves:
        ship = copy.copy(trial.ship)
        ship.has_hull = False
        words = msg("they are taken from the booklet's own tables, and not from the hull")
        cure = msg("Correct the tables, or what is stated of the hull.")
        yield Mistake("own_tables", words, cure, Trial.of(ship, trial.condition, loading))


def water(trial: Trial, loading: Loading) -> Iterator[Mistake]:
    density = trial.afloat.water_density
    other, cure = (FRESH if density > 1.01 else SALT), msg("Use {density:g} t/m³ throughout.", density=density)
    cause, ratio = "fresh_water" if other == FRESH else "salt_water", density / other
    # In other water she floats as she would in this, were everything aboard heavier in proportion.
    scaled = _changing(loading, lambda item: {"mass": item.mass * ratio, "fsm": item.fsm * ratio})
    afloat = _again(trial, replace(scaled, slack={name: (v, rho * ratio) for name, (v, rho) in loading.slack.items()}))
    afloat.afloat.displacement = loading.displacement
    floated = replace(afloat, loading=loading).against(_stated(trial))
    words = msg("she floats in water of {density}", density=quantity(other, "t/m³"))
    yield Mistake(cause, words, cure, floated, "draught")
    condition, lightship = trial.condition, trial.ship.booklet.lightship
    if lightship and any(tank.density == SALT and tank.mass is None for tank in condition.tanks):
        tanks = [
            t.model_copy(update={"density": FRESH}) if t.density == SALT and t.mass is None else t
            for t in condition.tanks
        ]
        fresh = _again(trial, trial.ship.itemised(lightship, condition.model_copy(update={"tanks": tanks})))
        words = msg("the ballast is taken as fresh water")
        yield Mistake("fresh_water", words, msg("Use 1.025 t/m³ for it."), fresh, "displacement")


def misprinted(trial: Trial) -> Iterator[Mistake]:
    """Mistakes in what was printed, which need no weights."""
    stated, lpp = _stated(trial), trial.afloat.vessel.lpp
    if areas := {c.id for c in trial.criteria if c.unit == "m·rad" and c.id in stated.criteria}:
        values = {name: math.radians(value) if name in areas else value for name, value in stated.criteria.items()}
        in_radians = trial.against(_stated(trial, criteria=values))
        yield Mistake(
            "area_in_degrees", msg("its areas are in m·deg"), msg("Give them in m·rad, as the limits are."), in_radians
        )
    if stated.criteria and (known(trial.afloat.downflooding_angle) or NEVER) < 90:
        uncut = replace(trial, criteria=_cut_at(trial, NEVER).criteria).against(stated)
        cure = msg("End them at the downflooding angle (TL 26 B.10.2.1).")
        yield Mistake("areas_not_cut", msg("its areas run on past the downflooding angle"), cure, uncut)
    reversals = {
        msg("the sign of its trim is reversed"): {"trim": 0.0},
        msg("the sign of its list is reversed"): {"heel": 0.0},
        msg("the sign of its TCG is reversed"): {"tcg": 0.0},
        msg("the sign of its list and TCG is reversed"): {"heel": 0.0, "tcg": 0.0},
        msg("the sign of its LCG, measured from amidships, is reversed"): {"lcg": lpp / 2},
    }
    for words, origins in reversals.items():
        if all(getattr(stated, name) is not None for name in origins):
            turned = _stated(trial, **{name: 2 * origin - getattr(stated, name) for name, origin in origins.items()})
            cure = msg("Check its signs against the booklet's conventions.")
            yield Mistake("reversed_sign", words, cure, trial.against(turned))


def reversed_lever(trial: Trial, loading: Loading) -> Iterator[Mistake]:
    """One weight put on the wrong side, or the wrong way from amidships."""
    for lever, origin in (("tcg", 0.0), ("lcg", trial.afloat.vessel.lpp / 2)):
        if (stated := getattr(_stated(trial), lever)) is None:
            continue
        gap = stated * loading.displacement - loading.moment(lever)
        for item in loading.items:
            turned = 2 * origin - getattr(item, lever)
            change = item.mass * (turned - getattr(item, lever))
            if abs(gap) > 0.01 * loading.displacement and abs(change / gap - 1) < 0.1:
                words = msg('the sign of the {centre} of "{name}" is reversed', centre=term(lever)[0], name=item.name)
                moved = loading.moved(lever, (loading.moment(lever) + change) / loading.displacement)
                yield Mistake("reversed_sign", words, msg("Add the moments again."), _again(trial, moved), lever)
                break


def other_lightship(trials: Sequence[Trial]) -> dict[str, Mistake]:
    """One lightship fitted to every condition. It is offered only if the sums of them all point to it."""
    loaded = [
        (t, t.loading) for t in trials if isinstance(t.loading, Loading) and t.loading.items[0].kind == "lightship"
    ]
    gaps = [gap for trial, loading in loaded if (gap := _gaps(trial, loading))]
    if not gaps:
        return {}
    lightship = loaded[0][1].items[0]
    fitted = [median(column) for column in zip(*(gap[:3] for gap in gaps), strict=True)]
    if any(abs(gap[2] - fitted[2]) > 0.15 * abs(fitted[2]) + gap[3] for gap in gaps):
        return {}
    mass = lightship.mass + (fitted[0] if abs(fitted[0]) > 0.002 * lightship.mass else 0.0)
    if not 0.7 < mass / lightship.mass < 1.3:
        return {}
    lcg, vcg = (
        (lightship.mass * getattr(lightship, lever) + gap) / mass
        for lever, gap in zip(("lcg", "vcg"), fitted[1:], strict=True)
    )
    theirs = lightship.model_copy(update={"mass": mass, "lcg": lcg, "vcg": vcg})
    figures = joined(", ", _differences(theirs, lightship))
    words = msg("the lightship has {figures}", figures=figures)
    cure = msg("Use the approved lightship in every condition.")
    return {
        trial.condition.name: Mistake(
            "other_lightship", words, cure, _again(trial, replace(loading, items=(theirs, *loading.items[1:]))), "vcg"
        )
        for trial, loading in loaded
        if figures and trial.wrong
    }


def _differences(theirs: LoadItem, ours: LoadItem) -> Iterator[Message]:
    if theirs.mass != ours.mass:
        yield msg("a mass of {used} instead of {due}", used=quantity(theirs.mass, "t"), due=quantity(ours.mass, "t"))
    if abs(theirs.lcg - ours.lcg) > 0.1:
        yield msg(
            "an LCG of {used} instead of {due}", used=quantity(theirs.lcg, "m", 2), due=quantity(ours.lcg, "m", 2)
        )
    if abs(theirs.vcg - ours.vcg) > 0.01:
        yield msg("a VCG of {used} instead of {due}", used=quantity(theirs.vcg, "m", 2), due=quantity(ours.vcg, "m", 2))


def _gaps(trial: Trial, loading: Loading) -> tuple[float, float, float, float] | None:
    """The yard's mass and its two moments, less ours; and how far printing could move the vertical one."""
    stated, ours = _stated(trial), known(trial.afloat.gm)
    mass, vcg, blur = stated.displacement or loading.displacement, stated.vcg, 0.006
    if vcg is None and stated.gm is not None and ours is not None and "gm" not in trial.afloat.copied:
        vcg, blur = loading.centre[2] + ours - stated.gm, 0.02
    if vcg is None:
        return None
    lcg = loading.centre[0] if stated.lcg is None else stated.lcg
    return (
        mass - loading.displacement,
        mass * lcg - loading.moment("lcg"),
        mass * vcg - loading.moment("vcg"),
        blur * mass,
    )


IN_THE_CALCULATION = (free_surface, upright, miscounted_weight, reversed_lever, missed_opening, water, method)
