"""Why the booklet disagrees. A cause is named only where it reproduces the yard's figures, and is then said once."""

from collections.abc import Iterator, Sequence

from criteria.audit import mistakes
from criteria.audit.declared import disagreement
from criteria.audit.mistakes import Mistake
from criteria.audit.tolerances import PROFILES
from criteria.audit.trial import Trial
from criteria.phrases import listing, quantity
from criteria.result.findings import Finding
from criteria.stability.loading import Loading

# Landing just inside the tolerance is chance. A cause must bring each wrong figure well within it, or most of the way.
WELL_WITHIN, MOST_OF_THE_WAY = 0.35, 0.12


def explain(trials: Sequence[Trial]) -> Iterator[Finding]:
    if not (wrong := [trial for trial in trials if trial.wrong]):
        return
    lightships = mistakes.other_lightship(trials)
    groups: dict[str, list[tuple[Trial, Mistake | None]]] = {}
    for trial in wrong:
        mistake = _cause(trial, lightships.get(trial.condition.name))
        groups.setdefault(mistake.words if mistake else trial.wrong[0].quantity, []).append((trial, mistake))
    yield from map(_finding, groups.values())


def _cause(trial: Trial, lightship: Mistake | None) -> Mistake | None:
    tried = list(mistakes.misprinted(trial))
    if isinstance(loading := trial.loading, Loading) and loading.displacement > 0:
        tried += [mistake for way in mistakes.IN_THE_CALCULATION for mistake in way(trial, loading)]
    fitting = [(_misfit(mistake.trial), mistake) for mistake in tried if _reproduces(trial, mistake.trial)]
    if lightship and _reproduces(trial, lightship.trial):
        # It was fitted to the figures, so it has to do clearly better than a mistake that was not.
        fitting.append((3 * _misfit(lightship.trial) + 0.01, lightship))
    least = min((misfit for misfit, _ in fitting), default=0.0)
    return next((mistake for misfit, mistake in fitting if misfit <= 1.2 * least + 0.002), None)


def _reproduces(before: Trial, after: Trial) -> bool:
    rows = {row.label: row for row in after.comparisons}
    only_our_own = not before.wrong[0].tabled
    return not any(row.tabled for row in after.wrong) and all(
        row.label in rows and rows[row.label].share_used <= max(WELL_WITHIN, MOST_OF_THE_WAY * row.share_used)
        for row in before.wrong
        if row.tabled or only_our_own
    )


def _misfit(trial: Trial) -> float:
    return sum(row.share_used**2 for row in trial.comparisons if row.tabled) / len(trial.comparisons)


def _finding(group: list[tuple[Trial, Mistake | None]]) -> Finding:
    trial, mistake = max(group, key=lambda pair: (pair[0].wrong[0].tabled, pair[0].wrong[0].share_used))
    first = next((row for row in trial.wrong if mistake and row.quantity == mistake.quantity), trial.wrong[0])
    profile = trial.ship.booklet.tolerance_profile
    source = PROFILES[profile] if first.tabled else "the portal's own tolerance"
    where = f'In "{trial.condition.name}", the worst of {len(group)} conditions, ' if len(group) > 1 else ""
    message = f"{where}{disagreement(first)}; {source} allows {quantity(first.tolerance[profile], first.unit)}."
    message += f" See {trial.condition.source}." if trial.condition.source else ""
    if mistake:
        message += f" The booklet's figures follow if {mistake.words}. {mistake.cure}"
    elif others := [row.label for row in trial.wrong if row is not first]:
        message += f" Also outside tolerance: {listing(others)}."
    return Finding(
        code="declared.mismatch",
        severity="error" if trial.wrong[0].tabled else "warning",
        message=message if mistake else f"{message} None of the usual mistakes explains it: check the calculation.",
        conditions=[each.condition.name for each, _ in group],
        quantity=first.quantity,
        cause=mistake.cause if mistake else None,
    )
