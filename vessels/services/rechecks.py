"""After an upgrade, every standing approval is recalculated, on the terms on which it was given."""

from typing import Any

from django.db.models import F, Q, QuerySet

import criteria
from criteria.messages import msg, sentences
from criteria.phrases import listing
from criteria.result.criterion import Criterion
from criteria.result.findings import Finding
from vessels.models import Decision, Recheck, RunState, State
from vessels.services import checks, jobs

AT_A_TIME = 2  # so that a whole fleet never stands in front of a yard's damage cases
WORSE = "recheck.worse"
HOW_BAD = {"incomplete": 1, "fail": 2}


def _owed() -> QuerySet[Decision]:
    standing = Decision.objects.filter(revision__state=State.APPROVED)
    return standing.exclude(run__engine=criteria.__version__).exclude(rechecks__engine=criteria.__version__)


def _current() -> QuerySet[Recheck]:
    return Recheck.objects.filter(engine=criteria.__version__, decision__revision__state=State.APPROVED)


def _pending() -> int:
    return _current().filter(state__in=(RunState.QUEUED, RunState.RUNNING)).count()


def queue_some() -> None:
    for pk in _owed().values_list("pk", flat=True)[: max(AT_A_TIME - _pending(), 0)]:
        recheck, _ = Recheck.objects.get_or_create(decision_id=pk, engine=criteria.__version__, is_long=True)
        jobs.announce(recheck)


def _short(result: criteria.Result) -> dict[tuple[str, str], Criterion]:
    """The mandatory criteria that are not met, by their condition or index and their id."""
    groups = [(each.name, each.criteria) for each in result.conditions]
    groups += [(each.rule_set, each.criteria) for each in result.indices]
    return {(name, each.id): each for name, its in groups for each in its if each.mandatory and each.status in HOW_BAD}


def _worse(decision: Decision, now: criteria.Result) -> list[Finding]:
    """What the surveyor cannot have weighed. A fail that was justified hides a new one behind the same verdict."""
    then = criteria.Result.model_validate(decision.run.result)
    said: list[str] = []
    known = {key: HOW_BAD[each.status] for key, each in _short(then).items()}
    if titles := [each.title for key, each in _short(now).items() if HOW_BAD[each.status] > known.get(key, 0)]:
        said.append(msg("Worse than when she was approved: {criteria}.", criteria=listing(dict.fromkeys(titles))))
    old, new = ({each.code for each in result.findings if each.severity == "error"} for result in (then, now))
    if new - old:
        said.append(msg("There are errors that were not found when she was approved."))
    approved = decision.record["approval"]["scope"]
    if unchecked := [each.reason for each in now.scopes if each.id in approved and each.status == "not_checked"]:
        said += [msg("The approval covers something that is now not checked."), *unchecked]
    return [Finding(code=WORSE, severity="error", message=sentences(*said))] if said else []


def execute(recheck_id: int) -> None:
    def assess() -> dict[str, Any]:
        assert recheck is not None
        result = checks.recalculated(recheck.decision.run)
        errors = [*_worse(recheck.decision, result), *(each for each in result.findings if each.severity == "error")]
        return {
            "verdict": result.verdict,
            "scopes": [each.model_dump(mode="json") for each in result.scopes],
            "errors": [each.model_dump(mode="json") for each in errors],
        }

    if recheck := jobs.claim(Recheck, recheck_id):
        jobs.finish(recheck, **jobs.attempt(recheck, assess))
        queue_some()


def moved() -> QuerySet[Recheck]:
    """With those that are worse under the same verdict, and those that can no longer be calculated."""
    ended = _current().filter(state__in=(RunState.DONE, RunState.FAILED))
    return (
        ended.filter(~Q(verdict=F("decision__verdict")) | Q(errors__0__code=WORSE))
        .select_related("decision__revision")
        .defer("decision__revision__data")
    )


def still_to_do() -> int:
    return _owed().count() + _pending()
