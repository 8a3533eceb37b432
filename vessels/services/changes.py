"""What changed from one revision to another: in the files, in the inputs and in every margin."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from criteria import Booklet, Result
from criteria.result.criterion import Criterion
from vessels.models import Revision, User

ROW_KEYS = ("name", "trim", "draught", "displacement", "level")
MOST_LISTED = 500


@dataclass(frozen=True)
class Changed:
    place: str
    before: Any
    after: Any


@dataclass(frozen=True)
class Margin:
    condition: str
    before: Criterion | None
    after: Criterion | None

    @property
    def criterion(self) -> Criterion:
        found = self.after or self.before
        assert found is not None
        return found

    @property
    def has_moved(self) -> bool:
        return (
            not (self.before and self.after and self.before.status == self.after.status) or abs(self.change or 0) > 5e-5
        )

    @property
    def change(self) -> float | None:
        if self.before and self.after and self.before.margin is not None and self.after.margin is not None:
            return self.after.margin - self.before.margin
        return None


@dataclass(frozen=True)
class Changes:
    earlier: Revision
    inputs: list[Changed]
    more_inputs: int
    margins: list[Margin]


def comparable(user: User, revision: Revision) -> list[Revision]:
    """Her earlier revisions, latest first, and then her lead ship's."""
    submitted = Revision.objects.visible_to(user).filter(number__isnull=False).for_listing().order_by("-number")
    own = submitted.filter(vessel=revision.vessel_id)
    own = own.filter(number__lt=revision.number) if revision.number else own
    return [*own, *submitted.filter(vessel=revision.vessel.lead_ship_id or 0)]


def between(earlier: Revision, later: Revision, results: tuple[Result | None, Result | None]) -> Changes:
    inputs = list(_differences(_inputs(earlier), _inputs(later), ""))
    before, after = (
        {(c.name, k.id): k for c in (result.conditions if result else ()) for k in c.criteria} for result in results
    )
    margins = [Margin(key[0], before.get(key), after.get(key)) for key in after | before]
    return Changes(earlier, inputs[:MOST_LISTED], max(len(inputs) - MOST_LISTED, 0), margins)


def _inputs(revision: Revision) -> dict[str, Any]:
    stated = Booklet.from_data(revision.booklet_data()).model_dump(mode="json", exclude_none=True)
    files = revision.documents.filter(is_data=False).values_list("name", "sha256")
    return {"files": [{"name": name, "sha256": sha256} for name, sha256 in files], **stated}


def _keyed(*lists: list[Any]) -> list[dict[str, Any]] | None:
    """Rows are matched by name, trim or draught, so that one put in does not make all the later ones differ."""
    rows = [row for rows in lists for row in rows]
    if not all(isinstance(row, dict) for row in rows):
        return None
    for key in ROW_KEYS:
        if all(key in row for row in rows) and all(len({row[key] for row in each}) == len(each) for each in lists):
            return [{f"[{row[key] if key == 'name' else f'{key} {row[key]}'}]": row for row in each} for each in lists]
    return [{f"[{number}]": row for number, row in enumerate(each)} for each in lists]


def _differences(before: Any, after: Any, place: str) -> Iterator[Changed]:
    if before == after:
        return
    if isinstance(before, list) and isinstance(after, list):
        if keyed := _keyed(before, after):
            before, after = keyed
        elif len(before) == len(after):
            before, after = ({f"[{number}]": cell for number, cell in enumerate(each)} for each in (before, after))
    if isinstance(before, dict) and isinstance(after, dict):
        for key in (key for key in after | before if key != "source"):
            yield from _differences(
                before.get(key), after.get(key), place + (key if key[:1] == "[" or not place else f".{key}")
            )
    else:
        yield Changed(place, before, after)
