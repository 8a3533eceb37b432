"""Why the booklet disagrees. A cause is named only where it reproduces the yard's figures, and is then said once."""

from collections.abc import Iterator, Sequence

from criteria.audit import mistakes, roots
from criteria.audit.declared import disagreement, table_behind
from criteria.audit.mistakes import Mistake
from criteria.audit.tolerances import PROFILES
from criteria.audit.trial import Trial
from criteria.messages import Message, msg, quantity, sentences
from criteria.phrases import listing
from criteria.result.condition import Comparison
from criteria.result.findings import Finding
from criteria.stability.loading import Loading

# Landing just inside the tolerance is chance. A cause must bring each wrong figure well within it, or most of the way.
WELL_WITHIN, MOST_OF_THE_WAY = 0.35, 0.12


def explain(trials: Sequence[Trial]) -> Iterator[Finding]:
    """What lies in the tables is taken out first, so that it neither hides a mistake nor passes for one."""
    slipped = {trial.condition.name: found for trial in trials if (found := roots.slipped_curve(trial))}
    trials = [_without_levers(trial) if trial.condition.name in slipped else trial for trial in trials]
    rest = [roots.without(trial, [*roots.out_of_reach(trial), *roots.harder(trial)]) for trial in trials]
    wrong = [trial for trial in rest if trial.wrong]
    lightships = mistakes.other_lightship(rest) if wrong else {}
    explained = [(trial, _cause(trial, lightships.get(trial.condition.name))) for trial in wrong]
    against_kn = [(trial, row) for trial, mistake in explained if not mistake and (row := roots.against_kn(trial))]
    if len(against_kn) > 1:
        yield roots.kn_contradicts_gz(against_kn)
        names = {trial.condition.name for trial, _ in against_kn}
        explained = [(_off_the_curve(t) if t.condition.name in names else t, mistake) for t, mistake in explained]
    yield from slipped.values()
    groups: dict[str, list[tuple[Trial, Mistake | None]]] = {}
    for trial, mistake in (pair for pair in explained if pair[0].wrong):
        groups.setdefault(mistake.words if mistake else trial.wrong[0].quantity, []).append((trial, mistake))
    yield from map(_finding, groups.values())
    yield from roots.unconfirmed(trials)
    yield from roots.booklet_is_harder(trials)


def _without_levers(trial: Trial) -> Trial:
    return roots.without(trial, [row for row in trial.comparisons if row.quantity == "gz"])


def _off_the_curve(trial: Trial) -> Trial:
    return roots.without(trial, [row for row in trial.comparisons if table_behind(row) == "cross_curves"])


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
    place = roots.place_of(trial, first)
    source = trial.ship.booklet.cited(trial.condition.source, first.quantity)
    message = sentences(
        _deviation(trial, first, len(group)),
        msg("See {source}.", source=source) if source else None,
        _explanation(mistake, [row.label for row in trial.wrong if row is not first]),
    )
    return Finding(
        code="declared.mismatch",
        severity="error" if trial.wrong[0].tabled else "warning",
        message=message,
        conditions=[each.condition.name for each, _ in group],
        quantity=first.quantity,
        cause=mistake.cause if mistake else None,
        place=place,
    )


def _deviation(trial: Trial, row: Comparison, conditions: int) -> Message:
    profile = trial.ship.booklet.tolerance_profile
    deviation = msg(
        "{disagreement}; {authority} allows {tolerance}.",
        disagreement=disagreement(row),
        authority=PROFILES[profile] if row.tabled else msg("the portal's own tolerance"),
        tolerance=quantity(row.tolerance[profile], row.unit),
    )
    if conditions == 1:
        return deviation
    return msg(
        'In "{condition}", the worst of {count} conditions, {deviation}',
        condition=trial.condition.name,
        count=conditions,
        deviation=deviation,
    )


def _explanation(mistake: Mistake | None, also_wrong: list[str]) -> Message:
    if mistake:
        return sentences(msg("The booklet's figures follow if {mistake}.", mistake=mistake.words), mistake.cure)
    return sentences(
        msg("Also outside tolerance: {figures}.", figures=listing(also_wrong)) if also_wrong else None,
        msg("None of the usual mistakes explains it: check the calculation."),
    )
