"""After an upgrade, every standing approval is recalculated, on the terms on which it was given."""

from typing import Any

from django.db.models import F, QuerySet

import criteria
from vessels.models import Decision, Recheck, RunState, State
from vessels.services import checks, jobs

AT_A_TIME = 2  # so that a whole fleet never stands in front of a yard's damage cases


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


def execute(recheck_id: int) -> None:
    def assess() -> dict[str, Any]:
        assert recheck is not None
        result = checks.recalculated(recheck.decision.run)
        return {
            "verdict": result.verdict,
            "scopes": [each.model_dump(mode="json") for each in result.scopes],
            "errors": [each.model_dump(mode="json") for each in result.findings if each.severity == "error"],
        }

    if recheck := jobs.claim(Recheck, recheck_id):
        jobs.finish(recheck, **jobs.attempt(recheck, assess))
        queue_some()


def moved() -> QuerySet[Recheck]:
    """With those that can no longer be calculated."""
    ended = _current().filter(state__in=(RunState.DONE, RunState.FAILED))
    return (
        ended.exclude(verdict=F("decision__verdict"))
        .select_related("decision__revision")
        .defer("decision__revision__data")
    )


def still_to_do() -> int:
    return _owed().count() + _pending()
