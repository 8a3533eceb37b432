"""How far each part of her stability was checked, and with what outcome."""

from collections.abc import Iterable, Mapping, Sequence

from criteria.account.ledger import WAIVED, combined
from criteria.audit.limits import load_line_of
from criteria.audit.standard_conditions import absent
from criteria.facts.established import Facts
from criteria.messages import Message, joined, msg, plural, sentences
from criteria.phrases import listing, quoted
from criteria.result.findings import Finding
from criteria.result.scopes import DueEntry, Scope, ScopeId
from criteria.rules.rule import RuleSet
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import known

# An error fails one scope: that of its code, else of its code's first word, else the intact one.
SCOPE_OF_FINDING: dict[str, ScopeId] = {
    "condition.overloaded": "load_line",
    "damage": "damage",
    "subdivision": "damage",
    "inclining": "lightship",
    "lightship": "lightship",
    "declared": "booklet",
    "tables": "booklet",
    "limits": "booklet",
    "waves": "waves",
}
SCOPE_OF_STUDY: dict[str, ScopeId] = {"intact": "intact", "damage": "damage", "index": "damage", "waves": "waves"}
NONE_DUE = {
    "intact": msg("No intact rule set was applied."),
    "damage": msg("No damage rule set is due for a ship of her type, size and age."),
    "waves": msg("These checks are advisory, and no condition asks for them."),
}


def of_the_rules(name: ScopeId, due: Sequence[DueEntry], rule_sets: Mapping[str, RuleSet]) -> Scope:
    """`name` is `intact`, `damage` or `waves`."""
    own = [each for each in due if SCOPE_OF_STUDY[rule_sets[each.rule_set].study] == name]
    binding = [each for each in own if rule_sets[each.rule_set].mandatory]
    entries = binding or (own if name == "waves" else [])
    if not entries:
        return Scope(id=name, status="not_checked" if name == "intact" else "not_applicable", reason=NONE_DUE[name])

    def named(chosen: Iterable[DueEntry]) -> Message:
        """A title may have a comma or an "and" of its own."""
        return joined("; ", dict.fromkeys(rule_sets[each.rule_set].title for each in chosen))

    def titles(status: str) -> Message:
        return named(each for each in entries if each.status == status)

    said = {
        "fail": msg("Not met: {sets}.", sets=titles("fail")),
        "incomplete": msg("Could not be fully judged: {sets}.", sets=titles("incomplete")),
        "not_checked": msg("Due, and not checked: {sets}.", sets=titles("not_checked")),
    }
    status = combined(each.status for each in entries)
    reasons: list[str | None] = [words for wanted, words in said.items() if titles(wanted)]
    if status == "pass":
        reasons = [msg("Met: {sets}.", sets=titles("pass"))]
    elif status == "not_applicable":
        reasons = list(dict.fromkeys(each.reason for each in entries))
    if status != "not_applicable" and (waived := named(each for each in entries if each.reason == WAIVED)):
        reasons.append(msg("Waived: {sets}.", sets=waived))
    if not binding:
        reasons.append(msg("These checks are advisory, and have no say in the verdict."))
    return Scope(id=name, status=status, reason=sentences(*reasons))


def load_line(facts: Facts, afloats: Sequence[Afloat]) -> Scope:
    """Only the draughts are held to her marks. Her freeboard is assigned apart from the booklet."""
    vessel = facts.booklet.vessel
    unmarked = [each for each in afloats if load_line_of(each)[1] is None]
    unknown = [each for each in afloats if each in unmarked or known(each.draught) is None]
    if vessel.type == "floating_dock":
        return Scope(id="load_line", status="not_applicable", reason=msg("A dock is held to her freeboards instead."))
    if not afloats:
        return Scope(id="load_line", status="not_checked", reason=msg("The booklet has no loading condition."))
    if len(unmarked) == len(afloats):
        reason = msg("No usable summer draught is given, so no condition was held to her marks.")
        return Scope(id="load_line", status="not_checked", reason=reason)
    if unknown:
        names = quoted(each.condition.name for each in unknown)
        reason = msg("The draught or the mark is not known in {conditions}.", conditions=names)
        return Scope(id="load_line", status="incomplete", reason=reason)
    return Scope(id="load_line", status="pass", reason=msg("She is within the marks that the booklet states."))


def standard_conditions(facts: Facts) -> Scope:
    clause, voyage, _ = absent(facts)
    if not facts.conditions:
        return Scope(
            id="standard_conditions", status="not_checked", reason=msg("The booklet has no loading condition.")
        )
    if voyage:
        reason = msg("Not found: {conditions} ({clause}).", conditions=listing(voyage), clause=clause)
        return Scope(id="standard_conditions", status="incomplete", reason=reason)
    reason = msg("Each voyage condition of {clause} was found.", clause=clause)
    return Scope(id="standard_conditions", status="pass", reason=reason)


def lightship(facts: Facts, findings: Sequence[Finding]) -> Scope:
    booklet = facts.booklet
    if not (booklet.inclining_test or booklet.lightship_history):
        reason = msg("No inclining test or lightweight survey is given.")
        return Scope(id="lightship", status="not_checked", reason=reason)
    if doubts := [each.message for each in findings if each.code in ("lightship.unfounded", "inclining.incomplete")]:
        return Scope(id="lightship", status="incomplete", reason=sentences(*doubts))
    if booklet.lightship is None:
        reason = msg("The booklet gives no lightship to hold to her test or her history.")
        return Scope(id="lightship", status="incomplete", reason=reason)
    if booklet.inclining_test:
        return Scope(id="lightship", status="pass", reason=msg("It agrees with the readings of her inclining test."))
    reason = msg("It agrees with her stated history. No readings of an inclining test are given.")
    return Scope(id="lightship", status="pass", reason=reason)


def booklet(compared: bool, afloats: Sequence[Afloat], findings: Sequence[Finding] = ()) -> Scope:
    if compared and (copied := [each.condition.name for each in afloats if each.basis == "declared"]):
        reason = msg(
            "What could be compared agrees, but GZ was not recalculated in {conditions}.", conditions=quoted(copied)
        )
        return Scope(id="booklet", status="incomplete", reason=reason)
    if compared and any(each.code == "declared.harder" for each in findings):
        reason = msg("What it prints agrees with the recalculation, or is harder on her where a warning says so.")
        return Scope(id="booklet", status="pass", reason=reason)
    if compared:
        return Scope(id="booklet", status="pass", reason=msg("What it prints agrees with the recalculation."))
    return Scope(id="booklet", status="not_checked", reason=msg("It gives no figure that could be recalculated."))


def with_errors(scopes: Sequence[Scope], findings: Sequence[Finding]) -> list[Scope]:
    errors = [_scope_of(each) for each in findings if each.severity == "error"]
    return [_failed(scope, errors.count(scope.id)) if scope.id in errors else scope for scope in scopes]


def _scope_of(finding: Finding) -> ScopeId:
    return SCOPE_OF_FINDING.get(finding.code) or SCOPE_OF_FINDING.get(finding.code.partition(".")[0], "intact")


def _failed(scope: Scope, errors: int) -> Scope:
    if scope.id == "load_line":
        return Scope(id=scope.id, status="fail", reason=msg("She is loaded over her marks."))
    counted = plural("The findings include {count} error in it.", "The findings include {count} errors in it.", errors)
    is_belied = scope.status == "pass" or (scope.id, scope.status) == ("booklet", "not_checked")
    return Scope(id=scope.id, status="fail", reason=sentences(None if is_belied else scope.reason, counted))
