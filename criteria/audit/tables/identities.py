"""What the columns of true tables must do to one another, whatever the hull."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from criteria.audit.tables.grid import TITLES, Grid, allowed, resolution
from criteria.booklet.model import Booklet
from criteria.messages import Message, joined, msg, quantity, sentences
from criteria.phrases import listing, trim_words
from criteria.result.findings import Finding
from criteria.stability.curve import Floats


@dataclass(frozen=True)
class Breach:
    quantity: str
    size: float
    """In tolerances, once the method's own doubt is allowed for."""
    grid: Grid
    words: Message
    """Completes "In the hydrostatics at even keel, ..."."""
    hint: Message | None = None
    row: int | None = None


def repeats(grids: list[Grid], left_out: Collection[float] = ()) -> Iterator[tuple[Finding, set[float]]]:
    for one, other in combinations(grids, 2):
        same_rows = len(one.keys) == len(other.keys) > 1 and one.columns.keys() == other.columns.keys()
        if not (same_rows and all((values == other.columns[name]).all() for name, values in one.columns.items())):
            continue
        if one.trim in left_out:
            one, other = other, one
        # B must move with trim. Nothing else need: a box has the same levers by the bow as by the stern.
        impossible = "lcb" in one.columns
        if impossible or one.trim != -other.trim:
            message = msg(
                "The {table} at {trim} repeat those at {other_trim}, figure for figure{source}. Give each trim its own.",
                table=TITLES[one.title],
                trim=trim_words(other.trim),
                other_trim=trim_words(one.trim),
                source=joined("", [" (", other.source, ")"]) if other.source else "",
            )
            if other.trim in left_out:
                message = sentences(message, msg("They were left out of the recalculation."))
            yield (
                Finding(
                    code="tables.inconsistent",
                    severity="error" if impossible else "warning",
                    message=message,
                    quantity="trim",
                    cause="repeated_table",
                    place=other.place(),
                    cell=other.cell(),
                ),
                {one.trim, other.trim},
            )


def broken(hydrostatics: list[Grid], cross_curves: list[Grid], booklet: Booklet) -> Iterator[Finding]:
    """One finding a column, for the trim at which it is worst."""
    usable = sorted((grid for grid in hydrostatics if len(grid.keys) > 2), key=lambda grid: grid.trim)
    breaches = [breach for grid in usable for breach in _integrals(grid, booklet)]
    breaches += [breach for pair in pairwise(usable) for breach in _trimming(*pair, booklet)]
    by_trim = {grid.trim: grid for grid in usable}
    breaches += [
        breach for kn in cross_curves if kn.trim in by_trim for breach in _slope(kn, by_trim[kn.trim], booklet)
    ]
    for name in dict.fromkeys(breach.quantity for breach in breaches):
        worst, *others = sorted(
            (breach for breach in breaches if breach.quantity == name), key=lambda breach: -breach.size
        )
        trims = listing(trim_words(breach.grid.trim) for breach in others)
        message = sentences(
            msg("In {table}, {breach}.", table=str(worst.grid), breach=worst.words),
            worst.hint,
            msg("The same is found at {trims}.", trims=trims) if others else None,
            msg("Find which is wrong, and correct it."),
        )
        yield Finding(
            code="tables.inconsistent",
            severity="error" if worst.size > 1 else "warning",
            message=message,
            quantity=name,
            place=worst.grid.place(),
            cell=worst.grid.cell(worst.row, name),
        )


def _middles(values: Floats) -> Floats:
    return (values[1:] + values[:-1]) / 2


def _integrals(grid: Grid, booklet: Booklet) -> Iterator[Breach]:
    draught, mass, columns = grid.keys, grid.columns["displacement"], grid.columns
    layers = np.diff(mass)
    if (layers <= 0).any():
        words = msg("the displacement does not grow after {row}", row=grid.row_words(int(layers.argmin())))
        yield Breach("displacement", math.inf, grid, words, row=int(layers.argmin()) + 1)
        return
    if "tpc" in columns:
        steps = 100 * np.diff(draught)
        summed = float(_middles(columns["tpc"]) @ steps)
        doubt = float(np.abs(np.diff(columns["tpc"])) @ steps) / 4 + resolution(columns["tpc"]) * steps.sum() / 2
        if (size := (abs(summed - layers.sum()) - doubt) / (0.015 * layers.sum())) > 0.75:
            words = msg(
                "the displacement grows by {growth}, but TPC adds up to {summed}",
                growth=quantity(layers.sum(), "t"),
                summed=quantity(summed, "t"),
            )
            other_water = abs(abs(summed / layers.sum() - 1) - 0.025) < 0.004
            hint = msg("That is the ratio of salt water to fresh.") if other_water else None
            yield Breach("tpc", size, grid, words, hint)
    # Each layer adds its mass at the centre of its waterplane.
    flotation = draught + grid.trim * (0.5 - columns["lcf"] / booklet.vessel.lpp) if "lcf" in columns else draught
    for name, centres in (("vcb", flotation), ("lcb", columns.get("lcf"))):
        if name in columns and centres is not None:
            due = (mass[0] * columns[name][0] + np.cumsum(_middles(centres) * layers)) / mass[1:]
            doubt = np.cumsum(np.abs(np.diff(centres)) * layers) / mass[1:] / (8 if name == "vcb" else 2) + resolution(
                columns[name]
            )
            sizes = (np.abs(due - columns[name][1:]) - doubt) / allowed(name, due)
            if sizes[at := int(sizes.argmax())] > 0.75:
                words = _off_centre(name, columns[name][at + 1], due[at], grid.row_words(at + 1))
                yield Breach(name, float(sizes[at]), grid, words, row=at + 1)


def _off_centre(name: str, stated: float, due: float, row: Message) -> Message:
    figures = {"stated": quantity(stated, "m"), "due": quantity(due, "m"), "row": row}
    if name == "vcb":
        return msg("KB is {stated} at {row}, but the displacements and draughts give {due}", **figures)
    return msg("LCB is {stated} at {row}, but the displacements and LCF give {due}", **figures)


def _trimming(one: Grid, other: Grid, booklet: Booklet) -> Iterator[Breach]:
    """B moves aft by 100·MCT/Δ for each metre of trim by the stern."""
    if not all(name in grid.columns for grid in (one, other) for name in ("lcb", "mct")):
        return
    mass, theirs = one.columns["displacement"], other.columns["displacement"]
    if (shared := (mass >= theirs.min()) & (mass <= theirs.max())).sum() < 2:
        return
    moved = float(np.median((one.columns["lcb"] - np.interp(mass, theirs, other.columns["lcb"]))[shared]))
    mct = (one.columns["mct"] + np.interp(mass, theirs, other.columns["mct"])) / 2
    due = float(np.median((100 * mct * (other.trim - one.trim) / mass)[shared]))
    if abs(moved - due) > 0.15 * abs(due) + 3 * resolution(one.columns["lcb"]) + 0.02:
        words = msg(
            "LCB lies {moved} aft of that at {trim}, but MCT gives {due}",
            moved=quantity(moved, "m", 2),
            trim=trim_words(one.trim),
            due=quantity(due, "m", 2),
        )
        hint = msg("Check the sign of trim.") if moved * due < 0 else None
        yield Breach("mct", abs(moved - due) / (0.4 * abs(due) + 0.05), other, words, hint)


def _slope(kn: Grid, upright: Grid, booklet: Booklet) -> Iterator[Breach]:
    """KN leaves the origin with the slope KMt. Two small angles show how soon it bends away."""
    heels = [float(heel) for heel in kn.columns if 0 < float(heel) <= 15][:2]
    if not heels:
        return
    keys = upright.keys if kn.key == "draught" else upright.columns["displacement"]
    draught, kmt = (np.interp(kn.keys, keys, values) for values in (upright.keys, upright.columns["kmt"]))
    sines, squares = np.sin(np.radians(heels)), np.tan(np.radians(heels)) ** 2
    slopes = [kn.columns[heel] / sine for heel, sine in zip(heels, sines, strict=True)]
    bend = (slopes[1] - slopes[0]) / (squares[1] - squares[0]) * squares[0] if len(heels) > 1 else kmt * squares[0] / 3
    slope = slopes[0] - bend
    # Once the deck dips or the bottom lifts, the curve has a knuckle and says nothing of KMt.
    wedge = booklet.vessel.breadth / 2 * math.tan(math.radians(heels[0])) + abs(kn.trim) / 2
    fair = (keys[0] <= kn.keys) & (kn.keys <= keys[-1]) & (draught > wedge) & (draught + wedge < booklet.vessel.depth)
    doubt = np.abs(bend) + resolution(kn.columns[heels[0]]) / sines[0]
    sizes = ((np.abs(slope - kmt) - doubt) / allowed("kmt", kmt))[fair]
    if fair.any() and (size := float(np.median(sizes))) > 0.75:
        at = int(np.flatnonzero(fair)[np.argsort(sizes)[len(sizes) // 2]])
        words = msg(
            "KMt is {kmt} at {row}, but the cross curves start with a slope of {slope}, and most rows differ likewise",
            kmt=quantity(kmt[at], "m"),
            row=kn.row_words(at),
            slope=quantity(slope[at], "m"),
        )
        yield Breach("kmt", size, upright, words, row=int(np.abs(keys - kn.keys[at]).argmin()))
