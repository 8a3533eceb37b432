"""The usual mistakes, each as a way to calculate a condition again as the yard might have."""

import copy
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import median
from typing import Any

from criteria.audit.trial import Trial
from criteria.booklet.conditions import Declared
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
    cure = "Correct GM and GZ for every slack tank (TL 26 B.3.1)."
    yield Mistake("free_surface_omitted", "the free surface is left out", cure, solid, "gm")
    # The correction may be printed and yet not applied, to both or to one of the two.
    for words, solid_rows in (("GM and GZ", ("gm", "gz", "heel")), ("the GZ curve", ("gz", "heel")), ("GM", ("gm",))):
        if len(solid.comparisons) == len(trial.comparisons):
            pairs = zip(trial.comparisons, solid.comparisons, strict=True)
            rows = [b if _kind_of(b.quantity) in solid_rows else a for a, b in pairs]
            yield Mistake(
                "free_surface_omitted",
                f"the free surface is left out of {words}",
                cure,
                replace(trial, comparisons=rows),
                "gm",
            )
    if (stated := _stated(trial).vcg) is not None:
        fluid = trial.against(_stated(trial, vcg=stated - loading.free_surface_correction))
        yield Mistake(
            "fluid_kg", "its VCG already includes the free-surface correction", "Declare the solid VCG.", fluid, "vcg"
        )


def _kind_of(quantity: str) -> str:
    return (
        "gm" if quantity.endswith(".gm") else "gz" if "." in quantity and not quantity.startswith("tank.") else quantity
    )


def upright(trial: Trial, loading: Loading) -> Iterator[Mistake]:
    if abs(tcg := loading.centre[1]) > 0.001:
        level = _again(trial, loading.moved("tcg", 0.0))
        if (stated := _stated(trial).tcg) and abs(stated - tcg) < abs(stated):  # printed, and then not used
            level = level.against(_stated(trial, tcg=stated - tcg))
        cure = "Include the TCG, and take the curve on the side of the list (TL 26 B.9.1)."
        yield Mistake("list_ignored", "G is taken to be on the centreline", cure, level, "heel")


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
    for item, times in (choice for choice in choices[: 4 if stated.displacement else 16] if misfit(choice) < 1):
        what = f'"{item.name}" ({item.mass:.1f} t)'
        if times > 0:
            twice = replace(loading, items=(*loading.items, item.model_copy(update={"kind": "weight", "fsm": 0.0})))
            yield Mistake(
                "weight_repeated",
                f"{what} is counted twice",
                "Add the weights again.",
                _again(trial, twice),
                "displacement",
            )
            continue
        slack = {name: held for name, held in loading.slack.items() if not (item.kind == "tank" and name == item.name)}
        less = Loading(tuple(other for other in loading.items if other is not item), slack)
        yield Mistake(
            "weight_omitted",
            f"{what} is left out of the sum",
            "Add the weights again.",
            _again(trial, less),
            "displacement",
        )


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
    which = quoted(missed) or "the opening of the immersion angles"
    words, cure = f"the curve is not cut at {which}", "Cut it where the first unprotected opening dips (TL 26 B.9.2.8)."
    yield Mistake("opening_missed", words, cure, _cut_at(trial, stated).against(_stated(trial)), "downflooding_angle")


def _cut_at(trial: Trial, angle: float) -> Trial:
    afloat = replace(trial.afloat, downflooding_angle=angle, findings=[], steps=[])
    rule_sets = library.selected(trial.ship.booklet, trial.condition, trial.ship.terms)
    return replace(trial, afloat=afloat, criteria=[c for rule_set in rule_sets for c in rule_set.apply(afloat)])


def method(trial: Trial, loading: Loading) -> Iterator[Mistake]:
    if trial.afloat.basis != "hull":
        return
    held = Trial.of(trial.ship, trial.condition, loading, free_trim=False)
    cure = "Calculate the levers at free trim (TL 26 B.9.1)."
    yield (fixed := Mistake("fixed_trim", "the trim is held as she heels", cure, held, "gz"))
    if flooding := known(trial.afloat.downflooding_angle):  # it may come from another program, at free trim
        yield replace(fixed, trial=_cut_at(held, flooding).against(_stated(trial)))
    if trial.ship.booklet.hydrostatics and trial.ship.booklet.cross_curves:
        ship = copy.copy(trial.ship)
        ship.has_hull = False
        words = "they are taken from the booklet's own tables, and not from the hull"
        yield Mistake("own_tables", words, "Correct the tables.", Trial.of(ship, trial.condition, loading))


def water(trial: Trial, loading: Loading) -> Iterator[Mistake]:
    density = trial.afloat.water_density
    other, cure = (FRESH if density > 1.01 else SALT), f"Use {density:g} t/m³ throughout."
    cause, ratio = "fresh_water" if other == FRESH else "salt_water", density / other
    # In other water she floats as she would in this, were everything aboard heavier in proportion.
    scaled = _changing(loading, lambda item: {"mass": item.mass * ratio, "fsm": item.fsm * ratio})
    afloat = _again(trial, replace(scaled, slack={name: (v, rho * ratio) for name, (v, rho) in loading.slack.items()}))
    afloat.afloat.displacement = loading.displacement
    floated = replace(afloat, loading=loading).against(_stated(trial))
    yield Mistake(cause, f"she floats in water of {other:.3f} t/m³", cure, floated, "draught")
    condition, lightship = trial.condition, trial.ship.booklet.lightship
    if lightship and any(tank.density == SALT and tank.mass is None for tank in condition.tanks):
        tanks = [
            t.model_copy(update={"density": FRESH}) if t.density == SALT and t.mass is None else t
            for t in condition.tanks
        ]
        fresh = _again(trial, trial.ship.itemised(lightship, condition.model_copy(update={"tanks": tanks})))
        yield Mistake(
            "fresh_water", "the ballast is taken as fresh water", "Use 1.025 t/m³ for it.", fresh, "displacement"
        )


def misprinted(trial: Trial) -> Iterator[Mistake]:
    """Mistakes in what was printed, which need no weights."""
    stated, lpp = _stated(trial), trial.afloat.vessel.lpp
    if areas := {c.id for c in trial.criteria if c.unit == "m·rad" and c.id in stated.criteria}:
        values = {name: math.radians(value) if name in areas else value for name, value in stated.criteria.items()}
        in_radians = trial.against(_stated(trial, criteria=values))
        yield Mistake("area_in_degrees", "its areas are in m·deg", "Give them in m·rad, as the limits are.", in_radians)
    if stated.criteria and (known(trial.afloat.downflooding_angle) or NEVER) < 90:
        uncut = replace(trial, criteria=_cut_at(trial, NEVER).criteria).against(stated)
        cure = "End them at the downflooding angle (TL 26 B.10.2.1)."
        yield Mistake("areas_not_cut", "its areas run on past the downflooding angle", cure, uncut)
    reversals = {
        "trim": {"trim": 0.0},
        "list": {"heel": 0.0},
        "TCG": {"tcg": 0.0},
        "list and TCG": {"heel": 0.0, "tcg": 0.0},
        "LCG, measured from amidships,": {"lcg": lpp / 2},
    }
    for words, origins in reversals.items():
        if all(getattr(stated, name) is not None for name in origins):
            turned = _stated(trial, **{name: 2 * origin - getattr(stated, name) for name, origin in origins.items()})
            cure = "Check its signs against the booklet's conventions."
            yield Mistake("reversed_sign", f"the sign of its {words} is reversed", cure, trial.against(turned))


def reversed_lever(trial: Trial, loading: Loading) -> Iterator[Mistake]:
    """One weight put on the wrong side, or the wrong way from amidships."""
    for lever, origin in (("tcg", 0.0), ("lcg", trial.afloat.vessel.lpp / 2)):
        if (stated := getattr(_stated(trial), lever)) is None:
            continue
        gap = stated * loading.displacement - loading.moment(lever)
        for item in loading.items:
            turned = 2 * origin - getattr(item, lever)
            if (
                abs(gap) > 0.01 * loading.displacement
                and abs(item.mass * (turned - getattr(item, lever)) / gap - 1) < 0.1
            ):
                words = f'the sign of the {lever.upper()} of "{item.name}" is reversed'
                yield Mistake(
                    "reversed_sign",
                    words,
                    "Add the moments again.",
                    _again(
                        trial,
                        loading.moved(
                            lever,
                            (loading.moment(lever) + item.mass * (turned - getattr(item, lever)))
                            / loading.displacement,
                        ),
                    ),
                    lever,
                )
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
    figures = [f"a mass of {mass:.1f} t instead of {lightship.mass:.1f} t"] if mass != lightship.mass else []
    figures += [f"an LCG of {lcg:.2f} m instead of {lightship.lcg:.2f} m"] if abs(lcg - lightship.lcg) > 0.1 else []
    figures += [f"a VCG of {vcg:.2f} m instead of {lightship.vcg:.2f} m"] if abs(vcg - lightship.vcg) > 0.01 else []
    theirs = lightship.model_copy(update={"mass": mass, "lcg": lcg, "vcg": vcg})
    words, cure = f"the lightship has {', '.join(figures)}", "Use the approved lightship in every condition."
    return {
        trial.condition.name: Mistake(
            "other_lightship", words, cure, _again(trial, replace(loading, items=(theirs, *loading.items[1:]))), "vcg"
        )
        for trial, loading in loaded
        if figures and trial.wrong
    }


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
