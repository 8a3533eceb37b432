"""Each printed figure beside the approved booklet's and our own, under TL table 26.5."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from criteria.audit import tolerances
from criteria.audit.declared import BEAM_ENDS, BY_KEY, BY_UNIT, HYDROSTATICS, IN_TANKS, QUANTITIES, WIND
from criteria.audit.tolerances import Tolerance
from criteria.audit.trial import Trial
from criteria.booklet.conditions import Declared
from criteria.booklet.glossary import term
from criteria.booklet.instrument import PrintedCondition
from criteria.messages import msg, typed
from criteria.result.criterion import Criterion
from criteria.result.damage import DamageResult
from criteria.result.instrument import PrintedFigure, Reference

# TL 26 F.4.1.1 lists more. Without these, a printout proves nothing; the rest are lines of the checklist.
NEEDED = ("displacement", "vcg", "lcg", "draught", "trim", "gm", "gz")
NEEDED_DAMAGED = ("draught", "trim", "heel", "gz")
ENDS = {"draught_aft": 0.5, "draught_forward": -0.5}
LEAST_HEEL = 30.0  # to which the levers must be printed


class Figure(NamedTuple):
    quantity: str
    label: str
    unit: str
    value: float
    tolerance: Tolerance
    base: float | None = None
    """What the tolerance is a share of, where that is not the figure itself."""


def held_to(printed: float, figure: Figure | None) -> Reference | None:
    if figure is None:
        return None
    allowed = figure.tolerance.allowed(figure.value if figure.base is None else figure.base)["tl"]
    return Reference(value=figure.value, tolerance=allowed, agrees=abs(printed - figure.value) <= allowed + 1e-9)


def beside(printed: Figure, booklet: Figure | None, ours: Figure | None = None) -> PrintedFigure:
    return PrintedFigure(
        quantity=printed.quantity,
        label=printed.label,
        unit=printed.unit,
        printed=printed.value,
        booklet=held_to(printed.value, booklet),
        ours=held_to(printed.value, ours),
        tabled=printed.tolerance.tabled,
    )


def completed(declared: Declared) -> Declared:
    """Mean draught and trim follow from the draughts at the ends."""
    aft, forward = declared.draught_aft, declared.draught_forward
    if aft is None or forward is None:
        return declared
    given = declared.model_dump(include={"draught", "trim"}, exclude_none=True)
    return declared.model_copy(update={"draught": (aft + forward) / 2, "trim": aft - forward} | given)


def _figures(declared: Declared, breadth: float, criteria: list[Criterion]) -> Iterator[Figure]:
    """Under the labels that the booklet's audit gives them."""
    bases = {"tcg": breadth, "tcb": breadth, "free_surface_correction": declared.gm or 0.0}
    others = HYDROSTATICS | dict.fromkeys(ENDS, tolerances.VERTICAL)
    for name, (label, unit, tolerance) in (QUANTITIES | {n: (*term(n), t) for n, t in others.items()}).items():
        if (value := getattr(declared, name)) is not None:
            value = min(value, BEAM_ENDS) if name.endswith("_angle") else value
            yield Figure(name, label, unit, value, tolerance, bases.get(name))
    for name, (_, tolerance) in WIND.items():
        if (value := getattr(declared, name)) is not None:
            yield Figure(name, *term(name), value, tolerance)
    if declared.trim is not None and declared.draught is not None:
        for name, half in ENDS.items():
            label = msg("{draught}, from the trim", draught=term(name)[0])
            yield Figure("trim", label, "m", declared.draught + half * declared.trim, tolerances.VERTICAL)
    for name, value in declared.freeboards.items():
        yield Figure("freeboard", msg("Freeboard of {opening}", opening=name), "m", value, tolerances.LEVER)
    for heel, lever in sorted(zip(declared.gz.heel, declared.gz.lever, strict=True)) if declared.gz else ():
        yield Figure("gz", msg("GZ at {heel:g}°", heel=heel), "m", lever, tolerances.LEVER)
    by_id = {each.id: each for each in criteria}
    for name, value in declared.criteria.items():
        title, unit = (by_id[name].label, by_id[name].unit) if name in by_id else (typed(name), "")
        tolerance = BY_KEY.get(name.rpartition(".")[2]) or BY_UNIT.get(unit, tolerances.AREA_RATIO)
        yield Figure(name, title, unit, value, tolerance)
    for tank in declared.tanks:
        yield from of_an_item("tank", tank.name, tank.model_dump(), breadth)


def of_an_item(kind: str, item: str, values: dict[str, float | None], breadth: float) -> Iterator[Figure]:
    for name, tolerance in (IN_TANKS | {"percent": tolerances.MASS}).items():
        if (value := values.get(name)) is not None:
            label = msg("{figure} in {tank}", figure=term(name)[0], tank=item)
            yield Figure(f"{kind}.{name}", label, term(name)[1], value, tolerance, breadth if name == "tcg" else None)


def keyed(figures: Iterator[Figure]) -> dict[tuple[str, str], Figure]:
    return {(each.quantity, each.label): each for each in figures}


def _with_her_own_ids(declared: Declared, criteria: list[Criterion]) -> Declared:
    """A reader knows a criterion only by its words, and so names the general set's."""
    ids = [each.id for each in criteria]

    def own(name: str) -> str:
        alike = (each for each in ids if each.rpartition(".")[2] == name.rpartition(".")[2])
        return name if name in ids else next(alike, name)

    return declared.model_copy(update={"criteria": {own(name): value for name, value in declared.criteria.items()}})


def intact(printed: PrintedCondition, trial: Trial) -> list[PrintedFigure]:
    """`trial` is our own calculation of the condition, which holds what the booklet declares for it."""
    breadth, criteria = trial.afloat.vessel.breadth, trial.criteria
    theirs, approved = (
        _with_her_own_ids(completed(each), criteria)
        for each in (printed.declared, trial.condition.declared or Declared())
    )
    booklet = keyed(_figures(approved, breadth, criteria))
    ours = {(row.quantity, row.label): row for row in trial.against(theirs).comparisons}
    rows = []
    for key, figure in keyed(_figures(theirs, breadth, criteria)).items():
        rows.append(row := beside(figure, booklet.get(key)))
        if found := ours.get(key):
            allowed = found.tolerance["tl"]
            row.ours = Reference(
                value=found.calculated, tolerance=allowed, agrees=abs(found.deviation) <= allowed + 1e-9
            )
    return rows


def _upright_gm(case: DamageResult) -> float | None:
    """Programs differ on where to take it when she lists, so it is then not compared."""
    if case.gz is None or case.heel is None or abs(case.heel) > 0.05:
        return None
    return float(np.interp(1, case.gz.heel, case.gz.lever) - case.gz.lever[0]) / math.sin(math.radians(1))


def damaged(printed: PrintedCondition, case: DamageResult, breadth: float) -> list[PrintedFigure]:
    """The booklet's data hold no figures after damage, so these are held to ours alone."""
    theirs = completed(printed.declared)
    ours = Declared.model_construct(
        draught=case.draught,
        trim=case.trim,
        heel=case.heel,
        gm=_upright_gm(case),
        criteria={each.id: each.attained for each in case.criteria if each.attained is not None},
    )
    found, rows = keyed(_figures(ours, breadth, case.criteria)), []
    for key, figure in keyed(_figures(theirs, breadth, case.criteria)).items():
        rows.append(beside(figure, None, found.get(key)))
    if case.gz and theirs.gz:
        for heel, row in zip(sorted(theirs.gz.heel), (row for row in rows if row.quantity == "gz"), strict=True):
            if case.gz.heel[0] <= heel <= case.gz.heel[-1]:
                lever = float(np.interp(heel, case.gz.heel, case.gz.lever))
                row.ours = held_to(row.printed, Figure("gz", "", "m", lever, tolerances.LEVER))
    return rows


def missing(printed: PrintedCondition, rows: list[PrintedFigure], needed: tuple[str, ...]) -> list[str]:
    compared = {row.quantity for row in rows if row.references}
    lacking: list[str] = [term(name)[0] for name in needed if name not in compared and name != "gz"]
    if "gz" in needed:
        heels = sorted(printed.declared.gz.heel) if printed.declared.gz else []
        levers = zip(heels, (row for row in rows if row.quantity == "gz"), strict=True)
        checked = [heel for heel, row in levers if row.references and heel > 0]
        if len(checked) < 3 or max(checked) < LEAST_HEEL:
            lacking.append(msg("GZ at three angles or more, up to at least 30°"))
    return lacking
