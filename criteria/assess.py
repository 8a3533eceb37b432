"""Booklet to result: the one entry point."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import count
from typing import Any

from criteria.account import credits, reliance
from criteria.account.summary import account_for, was_compared
from criteria.account.unused_terms import unused_terms
from criteria.audit import contents, lightship, whole
from criteria.audit.inclining import evaluate_test
from criteria.audit.trial import Trial
from criteria.audit.whole import merged as merged
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.damage.outcome import DamageOutcome
from criteria.damage.work import whole_work
from criteria.describe import LAST_DRAUGHT as LAST_DRAUGHT
from criteria.describe import describe as describe
from criteria.describe import with_declared
from criteria.describe import with_studies as with_studies
from criteria.limits.kg import limiting_kg
from criteria.limits.tables import tables_for
from criteria.result.model import Result
from criteria.rules import due as what_is_due
from criteria.rules.catalogue import titles
from criteria.stability.ship import Ship
from criteria.version import __version__

Progress = Callable[[int, int], None]


def assess(
    booklet: Booklet, progress: Progress | None = None, terms: Terms | None = None, chunks: Sequence[str] | None = None
) -> Result:
    """Recalculate every condition and apply its criteria. `progress` is told steps done and in all.

    `chunks` are the outputs of `criteria.damage.work.run_chunk`, in order, where other processes did the flooding.
    """
    # The facts, and what they make due.
    ship = Ship(booklet.in_standard_axes(), terms)
    facts, booklet, terms = ship.facts, ship.booklet, ship.terms
    due = what_is_due.listed(facts, terms)

    # Each condition, intact.
    work = whole_work(ship)
    floodings = range(len(work.tasks) if chunks is None else 0)
    counted = _counter(progress, len(facts.conditions) + len(floodings) + 1)
    trials = [Trial.checked(ship, each, ship.loading(each)) for each in counted(facts.conditions)]

    # The studies: damage, waves, the limits and the lightship.
    damage = DamageOutcome(work, [work.run(index) for index in counted(floodings)] if chunks is None else chunks)
    conditions = [with_studies(with_declared(trial), ship, trial.afloat, damage) for trial in trials]
    limiting = limiting_kg(ship, booklet.limiting_kg, damage.limits) if booklet.limiting_kg else []
    inclining, of_the_test = evaluate_test(ship)
    rulings, of_the_history = lightship.rule_on(booklet, inclining)
    weighed = [*credits.weighed(ship, trials), *damage.credits()]

    # The audit.
    of_the_studies = [*of_the_test, *of_the_history, *damage.findings(), *credits.to_be_granted(weighed)]
    of_the_terms = unused_terms(facts, terms, due, weighed)
    findings = merged([*whole.audit(ship, due, trials, conditions, limiting), *of_the_studies, *of_the_terms])

    # The verdict, with all that it does not speak of. No pass rests on a body that nobody says is enclosed.
    bare, unproved = reliance.withhold(ship, conditions, damage.indices, limiting, partial(assess, terms=terms))
    findings = merged([*findings, *unproved])
    account = account_for(ship, due, trials, conditions, damage.indices, findings, weighed)
    wrong = any(finding.severity == "error" for finding in findings)
    agrees = "pass" if was_compared(ship, conditions) else "not_applicable"
    return Result(
        engine=__version__,
        vessel=booklet.vessel.name,
        verdict="fail" if wrong else account.meets_criteria,
        meets_criteria=account.meets_criteria,
        agrees_with_booklet="fail" if wrong else agrees,
        scopes=account.scopes,
        assumptions=account.assumptions,
        credits=weighed,
        due=account.due,
        tolerance_profile=booklet.tolerance_profile,
        rule_sets=[each.describe() for each in what_is_due.applied(due)],
        findings=findings,
        inclining_test=inclining,
        lightship_rulings=rulings,
        contents=contents.checklist(booklet, conditions, inclining),
        conditions=conditions,
        applicability=what_is_due.proposals(facts, terms),
        terms=terms.in_words(titles(terms)),
        tables=bare.tables if bare else list(tables_for(ship, [trial.afloat for trial in trials])),
        limiting_kg=bare.limiting_kg if bare else limiting,
        subdivision=next(iter(damage.indices), None),
        other_indices=damage.indices[1:],
    )


def _counter(progress: Progress | None, steps: int) -> Callable[[Sequence[Any]], Iterator[Any]]:
    """Goes through any steps, and reports each one when it is done."""
    done = count(1)

    def counted(items: Sequence[Any]) -> Iterator[Any]:
        for item in items:
            yield item
            if progress:
                progress(next(done), steps)

    return counted
