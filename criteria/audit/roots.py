"""Disagreements that no mistake in a condition explains, because their root lies in the tables or in the wind."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from criteria.audit.declared import WIND, beyond_the_tables, disagreement, table_behind
from criteria.audit.trial import Trial
from criteria.booklet.conditions import Declared
from criteria.messages import msg, plural, quantity, sentences
from criteria.phrases import listing
from criteria.result.condition import Comparison
from criteria.result.findings import Finding, Place
from criteria.stability.unknown import known

SUMS = ("displacement", "vcg", "tcg", "free_surface_correction")
HARDER = 0.05
"""Of b/a. Within this, the difference is that of two programs."""


def place_of(trial: Trial, row: Comparison) -> Place | None:
    figure = row.quantity
    if figure == "gz" and (heel := heel_of(trial, row)) is not None:
        figure = f"{heel:g} gz"
    return Place.of(trial.ship.booklet.origin_of(trial.condition.source), figure)


def heel_of(trial: Trial, row: Comparison) -> float | None:
    levers = trial.condition.declared.gz if trial.condition.declared else None
    heels = levers.heel if levers else []
    return next((heel for heel in heels if msg("GZ at {heel:g}°", heel=heel) == row.label), None)


def without(trial: Trial, rows: Sequence[Comparison]) -> Trial:
    return replace(trial, comparisons=[row for row in trial.comparisons if not any(row is each for each in rows)])


def out_of_reach(trial: Trial) -> list[Comparison]:
    lacking = beyond_the_tables(trial.ship, trial.afloat, trial.condition.declared or Declared())
    return [row for row in trial.wrong if table_behind(row) in lacking]


def unconfirmed(trials: Sequence[Trial]) -> Iterator[Finding]:
    if not (found := [(trial, rows) for trial in trials if (rows := out_of_reach(trial))]):
        return
    trial, rows = found[0]
    row = next((row for row in rows if row.quantity == "gm"), rows[0])
    message = plural(
        "In {count} condition she trims so far beyond the tables that the nearest cannot confirm the booklet's figures.",
        "In {count} conditions she trims so far beyond the tables that the nearest cannot confirm the booklet's figures.",
        len(found),
    )
    example = msg('In "{condition}", {deviation}.', condition=trial.condition.name, deviation=disagreement(row))
    yield Finding(
        code="declared.mismatch",
        severity="warning",
        message=sentences(message, example, msg("Give tables that cover these trims, or the hull.")),
        conditions=[trial.condition.name for trial, _ in found],
        quantity=row.quantity,
        cause="beyond_tables",
        place=place_of(trial, row),
    )


def against_kn(trial: Trial) -> Comparison | None:
    """The lever that is farthest from KN − KG·sin φ, if the weights agree and no other KG would give the curve."""
    if trial.afloat.basis != "tables" or any(row.quantity in SUMS for row in trial.wrong):
        return None
    rows = [(heel, row) for row in trial.comparisons if row.quantity == "gz" and (heel := heel_of(trial, row))]
    sines = [math.sin(math.radians(heel)) for heel, _ in rows]
    if len(rows) < 3:
        return None
    rise = sum(s * (row.declared - row.calculated) for s, (_, row) in zip(sines, rows, strict=True))
    rise /= sum(sine**2 for sine in sines)
    left = [
        (heel, row)
        for s, (heel, row) in zip(sines, rows, strict=True)
        if abs(row.declared - row.calculated - rise * s) > 0.1
    ]
    wrong = [(heel, row) for heel, row in rows if row.tabled and not row.agrees]
    if len(left) < 2 or not wrong:
        return None
    flooding = max(known(trial.afloat.downflooding_angle) or 0.0, 40.0)  # what the criteria read comes first
    return max(wrong, key=lambda pair: (pair[0] <= flooding, pair[1].share_used))[1]


def kn_contradicts_gz(found: Sequence[tuple[Trial, Comparison]]) -> Finding:
    trial, row = max(found, key=lambda pair: pair[1].share_used)
    message = msg(
        'The cross curves contradict the booklet\'s own GZ curves in {count} conditions. In "{condition}", {label} is '
        "printed as {stated}, but KN at her displacement and KG gives {found}. One of the two is wrong, and every "
        "criterion on the curve depends on which: calculate both from the same hull.",
        count=len(found),
        condition=trial.condition.name,
        label=row.label,
        stated=quantity(row.declared, "m"),
        found=quantity(row.calculated, "m"),
    )
    return Finding(
        code="declared.mismatch",
        severity="error",
        message=message,
        conditions=[each.condition.name for each, _ in found],
        quantity="gz",
        cause="kn_contradicts_gz",
        place=place_of(trial, row),
    )


def slipped_curve(trial: Trial) -> Finding | None:
    """A column of levers that was pasted some rows off its angles. Upright, a lever is her TCG; and GM is its slope."""
    declared = trial.condition.declared or Declared()
    if declared.gz is None or declared.gm is None or 0 not in declared.gz.heel[:-1]:
        return None
    heels, levers, upright = declared.gz.heel, declared.gz.lever, declared.gz.heel.index(0)
    tcg = abs(declared.tcg if declared.tcg is not None else known(trial.afloat.tcg) or 0.0)
    rise = declared.gm * math.sin(math.radians(heels[upright + 1]))
    if abs(levers[upright]) < tcg + 0.05 or not 0 < heels[upright + 1] <= 15:
        return None
    for at in range(max(upright - 3, 0), min(upright + 4, len(levers) - 1)):
        if abs(abs(levers[at]) - tcg) < 0.005 and abs(levers[at + 1] - levers[at] - rise) < 0.15 * abs(rise) + 0.005:
            message = plural(
                'The GZ curve of "{condition}" is printed {count} row out of step with its angles.',
                'The GZ curve of "{condition}" is printed {count} rows out of step with its angles.',
                abs(at - upright),
                condition=trial.condition.name,
            )
            proof = msg(
                "It gives {upright} when she is upright, and the lever that belongs there stands at {heel:g}°. Print it again.",
                upright=quantity(levers[upright], "m"),
                heel=heels[at],
            )
            return Finding(
                code="declared.mismatch",
                severity="error",
                message=sentences(message, proof),
                conditions=[trial.condition.name],
                quantity="gz",
                cause="slipped_curve",
                place=Place.of(trial.ship.booklet.origin_of(trial.condition.source), "0 gz"),
            )
    return None


def harder(trial: Trial) -> list[Comparison]:
    """Where the booklet blows or rolls her more than we do, our pass may rest on too kind a figure."""
    return [
        row
        for row in trial.comparisons
        if (row.quantity in WIND and not row.agrees and row.declared > row.calculated)
        or (row.quantity.endswith(".weather.area_ratio") and row.calculated > (1 + HARDER) * row.declared)
        or (
            row.quantity.endswith(".weather.steady_heel")
            and not row.agrees
            and not row.tabled
            and row.declared > row.calculated
        )
    ]


def booklet_is_harder(trials: Sequence[Trial]) -> Iterator[Finding]:
    if not (found := [(trial, rows) for trial in trials if (rows := harder(trial))]):
        return
    trial, rows = max(found, key=lambda pair: (len(pair[1]), pair[1][0].share_used))
    message = msg(
        'In the weather criterion the booklet is harder on her than the recalculation. In "{condition}", {deviations}. '
        "Check that the wind areas take in all that stands on deck, and how the roll angle was found.",
        condition=trial.condition.name,
        deviations=listing(map(disagreement, rows)),
    )
    yield Finding(
        code="declared.harder",
        severity="warning",
        message=message,
        conditions=[each.condition.name for each, _ in found],
        quantity=rows[0].quantity,
        place=place_of(trial, rows[0]),
    )
