"""A vessel's lightship from one revision to the next."""

from dataclasses import dataclass

from criteria.audit.lightship import alteration
from criteria.booklet.conventions import Conventions
from criteria.booklet.vessel import Vessel as Particulars
from criteria.result.lightship import Centre, Ruling
from vessels.models import Kind, Revision, State, User, Vessel


@dataclass(frozen=True)
class Entry:
    revision: Revision
    lightship: Centre
    inclined: bool
    """Whether it rests on a test that the earlier revisions did not have."""
    ruling: Ruling | None


def history(user: User, vessel: Vessel) -> list[Entry]:
    """An entry for each change. Revisions show only its net effect, so masses moved about may add up to more."""
    revisions = (
        Revision.objects.visible_to(user)
        .filter(vessel=vessel, kind=Kind.BOOKLET, number__isnull=False)
        .order_by("number")
    )
    parts = revisions.values_list("data__lightship", "data__vessel", "data__conventions", "data__inclining_test")
    entries: list[Entry] = []
    inclined = approved = last_test = None
    for revision, (stated, given, conventions, test) in zip(revisions.defer("data"), parts, strict=False):
        if not stated:
            continue
        particulars = Particulars.model_validate(given)
        figures = {name: float(value) for name, value in stated.items()}
        lightship = Centre(**Conventions.model_validate(conventions or {}).to_standard(figures, particulars.lpp))
        is_new_test = bool(test) and test != last_test
        if is_new_test or not entries or lightship != entries[-1].lightship:
            ruling = None
            if inclined and approved and not is_new_test:
                ruling = alteration(particulars, inclined, approved, lightship, abs(lightship.mass - inclined.mass))
            entries.append(Entry(revision, lightship, is_new_test, ruling))
        if revision.state in (State.APPROVED, State.SUPERSEDED):
            inclined, approved, last_test = lightship if is_new_test or not inclined else inclined, lightship, test
    return entries
