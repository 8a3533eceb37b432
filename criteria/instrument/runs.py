"""Each printout: which condition and damage it is of, and its figures compared."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from criteria.audit.trial import Trial
from criteria.booklet.conditions import Condition
from criteria.booklet.errors import BookletError
from criteria.booklet.instrument import PrintedCondition, Printout
from criteria.instrument import deadweight, figures, limit_curve
from criteria.instrument.flooded import case_in, flooded, spaces_in, speaks_of_damage
from criteria.instrument.reading import named_in, plain
from criteria.messages import joined, msg, sentences
from criteria.phrases import nearest_name
from criteria.result.damage import DamageResult
from criteria.result.findings import Finding
from criteria.result.instrument import PrintedRun
from criteria.stability.ship import Ship


def _whole(printouts: Mapping[str, Printout]) -> Iterator[tuple[str, PrintedCondition]]:
    """A condition may be printed in parts, such as weights in one file and levers in another. One printed twice stays two."""
    found: list[tuple[str, PrintedCondition]] = []
    for file, printout in printouts.items():
        for part in printout.conditions:
            given = {name: getattr(part.declared, name) for name in part.declared.model_fields_set}
            for n, (first, whole) in enumerate(found):
                overlaps = given.keys() & whole.declared.model_fields_set or (part.items and whole.items)
                if plain(whole.name) == plain(part.name) and not overlaps:
                    declared = whole.declared.model_copy(update=given)
                    limits = {name: getattr(whole, name) or getattr(part, name) for name in ("least_gm", "highest_kg")}
                    merged = (part if part.items else whole).model_copy(update={"declared": declared, **limits})
                    found[n] = f"{first}, {file}", merged
                    break
            else:
                found.append((file, part))
    yield from found


@dataclass
class Runs:
    ship: Ship
    approved: Mapping[str, Trial]
    has_limit_curve: bool = False
    found: list[PrintedRun] = field(default_factory=list)
    added: list[Trial] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def take(self, printouts: Mapping[str, Printout]) -> None:
        names = [each.name for each in self.ship.facts.conditions]
        for file, printed in _whole(printouts):
            run = PrintedRun(name=printed.name, file=file)
            if (name := self._condition_in(printed.name, names)) and name in self.approved:
                run.condition = name
                self._of_the_booklet(run, printed, self.approved[name])
            else:
                self._added(run, printed)
            self.found.append(run)

    def _condition_in(self, title: str, names: Sequence[str]) -> str | None:
        """A damage's own title may name another condition than the one that was printed before it."""
        damage = title.partition(": ")[2]
        if speaks_of_damage(damage):
            worded = [name for name in names if any(map(str.isalpha, name))]
            if own := named_in(spaces_in(damage, self.ship)[1], worded):
                return own
        return named_in(title, names)

    def _warn(self, code: str, message: str, run: PrintedRun) -> None:
        self.findings.append(Finding(code=code, severity="warning", message=joined(": ", [run.name, message])))

    def _of_the_booklet(self, run: PrintedRun, printed: PrintedCondition, trial: Trial) -> None:
        rest = plain(printed.name).replace(plain(trial.condition.name), " ", 1)
        if case := case_in(rest, self.ship):
            self._damaged(run, printed, flooded(self.ship, trial.condition, case))
        elif speaks_of_damage(rest):
            run.damage_case, run.missing = printed.name, [msg("Every figure")]
            message = msg("Its title names neither a damage case of the booklet nor the spaces that are flooded.")
            self._warn("instrument.damage_case", message, run)
        else:
            results, items = figures.intact(printed, trial), deadweight.compare(printed.items, trial)
            run.figures = [*results, *items.figures]
            run.missing = [*figures.missing(printed, results, figures.NEEDED), *items.missing]
            if self.has_limit_curve:
                run.figures += (limits := list(limit_curve.compare(printed, trial)))
                run.missing += [] if any(row.references for row in limits) else [limit_curve.NEEDED]

    def _damaged(self, run: PrintedRun, printed: PrintedCondition, case: DamageResult) -> None:
        run.damage_case, run.figures = case.name, figures.damaged(printed, case, self.ship.booklet.vessel.breadth)
        run.lost = case.outcome in ("sinks", "capsizes") and bool(run.figures)
        run.missing = figures.missing(printed, run.figures, figures.NEEDED_DAMAGED)
        if case.outcome is None and case.reason:
            self._warn("instrument.damage_case", case.reason, run)

    def _added(self, run: PrintedRun, printed: PrintedCondition) -> None:
        """It is calculated from its own items, and held to that alone."""
        why = sentences(msg("It is not a condition of the approval."), nearest_name(printed.name, self.approved))
        try:
            condition = self.ship.settled(self._condition(printed))
            trial = Trial.of(self.ship, condition, self.ship.loading(condition)) if printed.items else None
        except BookletError as error:
            trial, why = None, sentences(why, error.problems[0].message)
        if trial:
            self.added.append(trial)
            run.figures = [*figures.intact(printed, trial), *deadweight.compare(printed.items, trial).figures]
            for row in run.figures:
                row.booklet = None  # its items are its own
            why = sentences(
                why, msg("It was recalculated from its own items, and is not one of the four that are needed.")
            )
        run.missing = figures.missing(printed, run.figures, figures.NEEDED) if trial else [msg("Every figure")]
        self._warn("instrument.not_approved", why, run)

    def _condition(self, printed: PrintedCondition) -> Condition:
        tanks = {
            plain(name): name for name, space in self.ship.spaces.items() if space.kind not in ("dry_cargo", "ro_ro")
        }
        usual = {tank.name: tank.density for each in self.ship.facts.conditions for tank in each.tanks}
        weights, fillings = [], []
        for item in printed.items:
            given = item.model_dump(exclude_none=True)
            if name := tanks.get(plain(item.name)):
                own = item.mass / item.volume if item.mass and item.volume else usual.get(name)
                amount: dict[str, float] = next(
                    ({key: given[key]} for key in ("mass", "volume", "percent") if key in given), {}
                )
                fillings.append(
                    {"name": name, "density": item.density or own or self.ship.booklet.water_density, **amount}
                )
            else:
                weights.append(
                    {key: value for key, value in given.items() if key not in ("volume", "percent", "density")}
                )
        return Condition.from_data({"name": printed.name, "weights": weights, "tanks": fillings})
