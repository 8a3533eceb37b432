"""What changed from one revision to another: in the files, in the inputs and in every margin."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from criteria import Booklet, Result
from criteria.booklet.glossary import term
from criteria.messages import Message, joined, msg, quantity
from criteria.result.criterion import Criterion
from vessels.models import Revision, User

ROW_KEYS = ("name", "trim", "draught", "displacement", "level")
MOST_LISTED = 500


@dataclass(frozen=True)
class Turn:
    """One step into the booklet: a field, or a row of a list."""

    path: str
    words: str


@dataclass(frozen=True)
class Changed:
    trail: tuple[Turn, ...]
    before: Any
    after: Any

    @property
    def place(self) -> str:
        """For programs: `conditions[Full load].weights[Aft].vcg`."""
        return "".join(turn.path for turn in self.trail).removeprefix(".")

    @property
    def in_words(self) -> Message:
        return joined(" › ", (turn.words for turn in self.trail))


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
        if not (self.before and self.after):
            return True
        return self.before.status != self.after.status or abs(self.change or 0) > 5e-5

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
    submitted = (
        Revision.objects.visible_to(user)
        .filter(kind=revision.kind, number__isnull=False)
        .for_listing()
        .order_by("-number")
    )
    own = submitted.filter(vessel=revision.vessel_id)
    own = own.filter(number__lt=revision.number) if revision.number else own
    return [*own, *submitted.filter(vessel=revision.vessel.lead_ship_id or 0)]


def between(earlier: Revision, later: Revision, results: tuple[Result | None, Result | None]) -> Changes:
    inputs = list(_differences(_inputs(earlier), _inputs(later), ()))
    before, after = (
        {(c.name, k.id): k for c in (result.conditions if result else ()) for k in c.criteria} for result in results
    )
    margins = [Margin(key[0], before.get(key), after.get(key)) for key in after | before]
    return Changes(earlier, inputs[:MOST_LISTED], max(len(inputs) - MOST_LISTED, 0), margins)


def _inputs(revision: Revision) -> dict[str, Any]:
    stated = Booklet.from_data(revision.booklet_data()).model_dump(mode="json", exclude_none=True)
    files = revision.documents.filter(is_data=False).values_list("name", "sha256")
    return {"files": [{"name": name, "sha256": sha256} for name, sha256 in files], **stated}


def _field(name: str, parent: str = "") -> Turn:
    label = {"files": msg("Files"), "sha256": "SHA-256"}.get(name) or term(name, parent)[0]
    return Turn(f".{name}", label)


def _row(key: str, value: Any) -> Turn:
    if key == "name":
        return Turn(f"[{value}]", value)
    label, unit = term(key)
    return Turn(f"[{key} {value}]", joined(" ", [label, quantity(value, unit)]))


def _numbered(rows: list[Any]) -> dict[Turn, Any]:
    return {Turn(f"[{index}]", msg("Row {number}", number=index + 1)): row for index, row in enumerate(rows)}


def _matched(before: list[Any], after: list[Any]) -> list[dict[Turn, Any]] | None:
    """Rows are matched by name, trim or draught, so that one put in does not make all the later ones differ."""
    lists, rows = (before, after), before + after
    if not all(isinstance(row, dict) for row in rows):
        return [_numbered(each) for each in lists] if len(before) == len(after) else None
    for key in ROW_KEYS:
        if all(key in row for row in rows) and all(len({row[key] for row in each}) == len(each) for each in lists):
            return [{_row(key, row[key]): row for row in each} for each in lists]
    return [_numbered(each) for each in lists]


def _parts(before: Any, after: Any, parent: str) -> list[dict[Turn, Any]] | None:
    """None where the two are compared whole."""
    if isinstance(before, list) and isinstance(after, list):
        return _matched(before, after)
    if isinstance(before, dict) and isinstance(after, dict):
        return [
            {_field(name, parent): part for name, part in each.items() if name not in ("source", "origins")}
            for each in (before, after)
        ]
    return None


def _differences(before: Any, after: Any, trail: tuple[Turn, ...]) -> Iterator[Changed]:
    if before == after:
        return
    fields = [turn.path[1:] for turn in trail if turn.path.startswith(".")]
    parts = _parts(before, after, parent=fields[-1] if fields else "")
    if parts is None:
        yield Changed(trail, before, after)
        return
    old, new = parts
    for turn in new | old:
        yield from _differences(old.get(turn), new.get(turn), (*trail, turn))
