"""Each entry of what was due, against the criteria that were judged. None can vanish."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from criteria.messages import msg, sentences
from criteria.phrases import listing
from criteria.result.condition import ConditionResult
from criteria.result.criterion import Criterion
from criteria.result.damage import IndexResult
from criteria.result.scopes import DueEntry, ScopeStatus
from criteria.rules.due import Entry

WAIVED = msg("The surveyor waives it.")
UNAPPLIED: dict[str, tuple[ScopeStatus, str]] = {
    "left_out": ("not_checked", msg("The booklet's list of rule sets leaves it out.")),
    "not_offered": ("not_checked", msg("The booklet has nothing for it.")),
    "waived": ("not_applicable", WAIVED),
}


def accounted(
    due: Mapping[str, Sequence[Entry]], conditions: Sequence[ConditionResult], indices: Sequence[IndexResult]
) -> Iterator[DueEntry]:
    """`due` has each condition's entries by its name, or with no condition the ship's under an empty name."""
    judged = {condition.name: condition.criteria for condition in conditions}
    of_the_ship = {index.rule_set: index.criteria for index in indices}
    for name, entries in due.items():
        for entry in entries:
            rule_set = entry.rule_set.id
            criteria = [each for each in judged.get(name, ()) if each.id.rpartition(".")[0] == rule_set]
            if entry.state != "applied":
                status, reason = UNAPPLIED[entry.state]
                yield DueEntry(rule_set=rule_set, condition=name or None, status=status, reason=reason)
            elif criteria or rule_set not in of_the_ship:
                yield _entry(rule_set, name or None, _without_steps(entry, criteria))
    for rule_set, criteria in of_the_ship.items():
        yield _entry(rule_set, None, criteria)


def _without_steps(entry: Entry, criteria: list[Criterion]) -> list[Criterion]:
    """A step on the way, such as a gate, has no say once the criteria that it leads to are met."""
    steps = {f"{entry.rule_set.id}.{rule.key}" for rule in entry.rule_set.rules if rule.advisory}
    rest = [each for each in criteria if each.id not in steps]
    return rest if combined(each.status for each in rest) == "pass" else criteria


def _entry(rule_set: str, condition: str | None, criteria: Sequence[Criterion]) -> DueEntry:
    entry = DueEntry(rule_set=rule_set, condition=condition, status="incomplete")
    if not criteria:
        entry.reason = (
            msg("It could not be applied.") if condition else msg("There is no loading condition to apply it to.")
        )
        return entry
    deciding = [each for each in criteria if each.mandatory] or criteria
    entry.status = combined(each.status for each in deciding)
    short = [each for each in deciding if each.status == entry.status]
    if entry.status == "fail":
        entry.reason = msg("Not met: {criteria}.", criteria=listing(each.label for each in short))
    elif entry.status != "pass":
        entry.reason = sentences(*dict.fromkeys(each.reason for each in short)) or None
    return entry


def combined(statuses: Iterable[str]) -> ScopeStatus:
    """What is checked only in part is incomplete."""
    found = set(statuses)
    if "fail" in found:
        return "fail"
    if "incomplete" in found or {"pass", "not_checked"} <= found:
        return "incomplete"
    if "pass" in found:
        return "pass"
    return "not_checked" if "not_checked" in found else "not_applicable"
