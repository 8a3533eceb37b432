"""All the damage work of a booklet, cut into chunks that may run in any process and in any order."""

import json
import threading
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from criteria.booklet.conditions import Condition
from criteria.booklet.limit_curves import LimitingKgGrid
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Credit, Terms
from criteria.damage.stated import points_to_prove
from criteria.messages import Message, msg
from criteria.rules import library
from criteria.rules.damage import scope
from criteria.rules.damage.index import IndexSet
from criteria.rules.damage.standard import TANKS, DamageSet
from criteria.rules.rule import RuleSet
from criteria.stability.ship import Ship
from criteria.stability.template import heeling_moment, served_by, template_for
from criteria.stability.unknown import Incomplete, Unknown

if TYPE_CHECKING:
    from criteria.damage.cases import Batch
    from criteria.damage.layout import Layout

Point = tuple[float, float]
Key = tuple[str, Any]
NO_SUBDIVISION = msg("The index needs her three draughts, each with its GM. Add her subdivision.")


class Study(Protocol):
    def tasks(self) -> list[Callable[[], Any]]: ...

    def gather(self, outputs: Sequence[Any]) -> Any: ...


class Work:
    """The kernel is imported only where there is something to flood."""

    def __init__(
        self,
        ship: Ship,
        conditions: Sequence[Condition],
        grid: LimitingKgGrid | None,
        whole: bool = True,
        vcg: float | None = None,
        is_trial: bool = False,
    ) -> None:
        """`whole` adds what belongs to the booklet itself: her index, and the proof of her damage limit curve.

        `vcg` puts the conditions' solid KG there. A trial shows what a credit would change, and finds no limits.
        """
        self.vcg, self.is_trial = vcg, is_trial
        self.ship, self.booklet, self.conditions, self.grid, self.whole = ship, ship.booklet, conditions, grid, whole
        self.stated_limits = self.booklet.damage.limits if self.booklet.damage else []
        self._batches: dict[tuple[str, ...], list[Batch]] = {}

    def sets_for(self, condition: Condition) -> list[RuleSet]:
        chosen = library.selected(self.ship.facts, condition, self.ship.terms, None)
        return [each for each in chosen if each.study in ("damage", "index")]

    def due_in(self, condition: Condition) -> list[RuleSet]:
        return [each for each in self.sets_for(condition) if not scope.exemption(each.id, self.ship.facts, condition)]

    @cached_property
    def can_flood(self) -> bool:
        return self.ship.has_hull and any(space.box or space.file for space in self.booklet.spaces)

    @cached_property
    def rests_on_curve(self) -> bool:
        """Whether the yard's own limit curve must speak for what cannot be flooded: all of her, or all but her tanks."""
        if not self.can_flood:
            return True
        booklet = self.booklet
        only_tanks = all(space.kind in TANKS for space in booklet.spaces if space.box or space.file)
        by_curve = self.stated_limits and not (booklet.damage_cases or booklet.subdivision)
        return bool(by_curve and only_tanks and self.layout.check.has_gaps)

    @cached_property
    def layout(self) -> "Layout":
        from criteria.damage.layout import Layout

        return Layout(self.ship)

    @cached_property
    def limit_condition(self) -> Condition:
        return template_for(self.ship, self.grid)

    @cached_property
    def limit_sets(self) -> list[RuleSet]:
        is_asked = self.grid or (self.whole and self.stated_limits and not self.is_trial)
        return self.sets_for(self.limit_condition) if is_asked else []

    @cached_property
    def index_sets(self) -> list[IndexSet]:
        conditions = (self.booklet.conditions or [Condition(name="None")]) if self.whole else []
        chosen = [*(each for condition in conditions for each in self.sets_for(condition)), *self.limit_sets]
        return list({each.id: each for each in chosen if isinstance(each, IndexSet)}.values())

    @cached_property
    def points(self) -> list[Point]:
        stated = points_to_prove(self.booklet) if self.whole else []
        return list(dict.fromkeys([*(self.grid.points() if self.grid else ()), *stated]))

    def batches(self, rule_sets: Sequence[RuleSet]) -> "list[Batch]":
        from criteria.damage.cases import batches

        deterministic = [each for each in rule_sets if isinstance(each, DamageSet)]
        if (key := tuple(each.id for each in deterministic)) not in self._batches:
            self._batches[key] = batches(self.layout, deterministic)
        return self._batches[key]

    @cached_property
    def studies(self) -> list[tuple[Key, Study | Unknown]]:
        return list(self._studies()) if self.can_flood else []

    def _studies(self) -> Iterator[tuple[Key, Study | Unknown]]:
        for condition in self.conditions:
            due = [each for each in self.due_in(condition) if isinstance(each, DamageSet)]
            if due or (
                self.booklet.damage_cases and not any(each.study == "damage" for each in self.sets_for(condition))
            ):
                from criteria.damage.deterministic import Deterministic

                yield from (
                    (("condition", condition.name), Deterministic(batch, condition, self.vcg))
                    for batch in self.batches(due)
                )
        if self.rests_on_curve:
            return
        for rule_set in self.index_sets:
            from criteria.damage.index import Index

            try:
                if self.booklet.subdivision is None:
                    raise Incomplete(NO_SUBDIVISION)
                yield ("index", rule_set.id), Index(self.layout, rule_set, self.booklet.subdivision)
            except Incomplete as error:
                yield ("index", rule_set.id), Unknown(str(error))
        if any(isinstance(each, DamageSet) for each in self.limit_sets):
            from criteria.damage.limit import Limit

            moment = heeling_moment(self.ship, served_by(self.ship, self.grid))
            for point in self.points:
                condition = template_for(self.ship, self.grid, point[0])
                for batch in self.batches(self.limit_sets):
                    yield ("limit", point), Limit(batch, condition, *point, moment)
        yield from ((("credit", name), _Trial(work)) for name, work in self.trials.items())

    @cached_property
    def trials(self) -> "dict[Credit, Work]":
        """For each credit that the booklet claims, the same work with it granted if it is not, and else without."""
        if not (self.can_flood and self.whole) or self.is_trial or self.rests_on_curve:
            return {}
        if not (rule_sets := [*(each for one in self.conditions for each in self.due_in(one)), *self.index_sets]):
            return {}
        from criteria.damage import credits

        ships = {
            name: self.ship.on_terms(credits.the_other_way(self.ship.terms, name))
            for name in credits.claimed(self.layout, rule_sets)
        }
        return {name: Work(ship, self.conditions, None, is_trial=True) for name, ship in ships.items()}

    @cached_property
    def tasks(self) -> list[tuple[int, Callable[[], Any]]]:
        """Each with the place of its study."""
        studies = [(place, study) for place, (_, study) in enumerate(self.studies) if not isinstance(study, Unknown)]
        return [(place, task) for place, study in studies for task in study.tasks()]

    def run(self, index: int) -> str:
        try:
            return json.dumps({"done": self.tasks[index][1]()}, allow_nan=False, separators=(",", ":"))
        except Incomplete as error:
            reason = str(error)
            return json.dumps({"incomplete": reason, "source": reason.source if isinstance(reason, Message) else None})

    def gather(self, chunks: Sequence[str]) -> Iterator[tuple[Key, Any]]:
        """What each study found, or an Unknown."""
        if len(chunks) != len(self.tasks):
            raise ValueError(f"This booklet has {len(self.tasks)} chunks of damage work, but {len(chunks)} were given.")
        outputs: list[list[dict[str, Any]]] = [[] for _ in self.studies]
        for (place, _), chunk in zip(self.tasks, chunks, strict=True):
            outputs[place].append(json.loads(chunk))
        for (key, study), own in zip(self.studies, outputs, strict=True):
            reasons = [_reason(output) for output in own if "incomplete" in output]
            if isinstance(study, Unknown) or reasons:
                yield key, study if isinstance(study, Unknown) else Unknown(reasons[0])
            else:
                yield key, study.gather([output["done"] for output in own])


class _Trial(NamedTuple):
    """Other work as one study. It hands its chunks back as they came."""

    work: Work

    def tasks(self) -> list[Callable[[], Any]]:
        return [partial(self.work.run, index) for index in range(len(self.work.tasks))]

    def gather(self, outputs: Sequence[Any]) -> Any:
        return outputs


def _reason(output: dict[str, Any]) -> str:
    return Message(output["incomplete"], output["source"]) if output.get("source") else str(output["incomplete"])


def whole_work(ship: Ship) -> Work:
    return Work(ship, ship.booklet.conditions, ship.booklet.limiting_kg)


_last = threading.local()


def _work_on(booklet: Booklet, terms: Terms | None) -> Work:
    """Kept for the next chunk of the same booklet object, since making her solids costs as much as a chunk."""
    if getattr(_last, "booklet", None) is not booklet or _last.terms != terms:
        _last.work = whole_work(Ship(booklet.in_standard_axes(), terms))
        _last.booklet, _last.terms = booklet, terms
    work: Work = _last.work
    return work


def chunk_count(booklet: Booklet, terms: Terms | None = None) -> int:
    """0 where there is nothing to flood."""
    return len(_work_on(booklet, terms).tasks)


def run_chunk(booklet: Booklet, terms: Terms | None, index: int) -> str:
    """JSON text, for `assess(..., chunks=...)`."""
    return _work_on(booklet, terms).run(index)
