"""What a result takes on trust, or by a default that could flatter her."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from criteria.booklet.terms import Terms
from criteria.facts.established import Facts
from criteria.facts.work import WORK
from criteria.messages import msg, plural, quantity, sentences
from criteria.phrases import listing, quoted
from criteria.result.findings import Finding
from criteria.result.scopes import Assumption
from criteria.rules.due import Entry
from criteria.rules.intact.grain import DECK_EDGE_FROM
from criteria.stability.afloat import Afloat
from criteria.stability.ship import Ship
from criteria.stability.template import work_left_out

# A finding with one of these codes also means that something was taken on trust.
BEHIND_FINDINGS = {
    "basis.declared": msg("The GZ curve is the yard's own, and was not recalculated."),
    "basis.declared_totals": msg("The displacement and centre of gravity are as declared, and were not added up."),
    "basis.declared_angle": msg("The downflooding or deck-edge angle is as declared, and was not recalculated."),
    "openings.missing": msg("She is taken to have no unprotected opening, so her GZ curve is not cut."),
    "openings.one_sided": msg("She is taken to have no unprotected opening on her other side."),
    "windage.from_hull": msg("The wind area is that of the bare hull, with no deckhouses, masts or deck cargo."),
    "tables.trim_assumed": msg("The tables were entered at a trim that was not recalculated."),
    "hopper.missing": msg("Nothing is taken to spill from her hopper, and no sea to run in."),
    "damage.by_limit_curve": msg("Damage stability rests on the yard's own limit curve, which was not recalculated."),
    "damage.no_openings": msg("After damage she is taken to have no opening through which the flooding could spread."),
}


def behind(findings: Iterable[Finding]) -> Iterator[Assumption]:
    for finding in findings:
        if message := BEHIND_FINDINGS.get(finding.code):
            named = finding.conditions or list(filter(None, [finding.condition]))
            yield Assumption(id=finding.code, message=message, conditions=named)


def of_the_ship(ship: Ship) -> Iterator[Assumption]:
    booklet = ship.booklet
    yield from ship.facts.notes.assumptions
    for file in dict.fromkeys(origin.file for origin in booklet.origins if origin.scanned_pages):
        pages = sorted({page for origin in booklet.origins if origin.file == file for page in origin.scanned_pages})
        message = plural(
            "The figures on page {pages} of {file} were read from a scan by OCR, and are taken to be read right.",
            "The figures on pages {pages} of {file} were read from a scan by OCR, and are taken to be read right.",
            len(pages),
            pages=listing(map(str, pages), 12),
            file=file,
        )
        yield Assumption.made("figures.scanned", message)
    waters = {origin.source: origin.water_density for origin in booklet.origins if origin.water_density}
    if others := [
        each.name for each in booklet.conditions if waters.get(each.source or "") not in (None, booklet.water_density)
    ]:
        message = msg(
            "The yard's file gives another density of water for {names}. They were checked in water of {density}. "
            "In lighter water she floats deeper, and her openings immerse sooner.",
            names=quoted(others),
            density=quantity(booklet.water_density, "t/m³", 3),
        )
        yield Assumption.made("water.other", message)
    if booklet.lightship and not booklet.inclining_test:
        yield Assumption.made("lightship.stated", msg("The lightship is as stated. No inclining test was evaluated."))
    if booklet.vessel.summer_draught is None and booklet.vessel.type != "floating_dock":
        yield Assumption.made(
            "load_line.none", msg("No usable summer draught is given. She is taken to be within her marks.")
        )
    if booklet.vessel.type == "fishing" and not any(each.fishing_gear for each in booklet.conditions):
        message = msg("No pull of her fishing gear is stated, so she was not judged under it (TL 26 D.2.1.8).")
        yield Assumption.made("fishing_gear.not_stated", message)
    if booklet.limiting_kg and (left_out := work_left_out(ship, booklet.limiting_kg)):
        message = msg(
            "The limit curve does not cover {work}. Those conditions stand by themselves.", work=listing(left_out)
        )
        yield Assumption.made("limits.without_work", message)
    if booklet.limiting_kg and booklet.limiting_kg.condition and len(booklet.conditions) > 1:
        message = msg(
            'The limit curve is for the cargo and the work of "{name}" alone.', name=booklet.limiting_kg.condition
        )
        yield Assumption.made("limits.one_condition", message)
    if booklet.limiting_kg and booklet.limiting_kg.rule_sets and not ship.terms.enforce:
        message = msg("The limit curve is for the rule sets that the booklet lists for it, whatever others are due.")
        yield Assumption.made("limits.as_listed", message)
    if ship.terms.wind_pressure or ship.terms.roll_angles or ship.terms.fishing_gm:
        message = msg(
            "The surveyor's terms change a figure of the rules: the wind pressure, a roll angle or the least GM."
        )
        yield Assumption.made("terms.figures", message)


def of_a_condition(afloat: Afloat) -> Iterator[Assumption]:
    condition = afloat.condition
    yield from afloat.assumptions
    if afloat.basis == "tables":
        message = msg(
            "There is no hull to recalculate from, so the yard's hydrostatics and cross curves are taken on trust."
        )
        yield Assumption.made("basis.tables", message, condition.name)
    for name, words in WORK.items():
        if getattr(condition, name):
            message = msg("The forces and the gear for {work} are as stated.", work=words)
            yield Assumption.made(f"{name}.stated", message, condition.name)
    if condition.grain:
        message = msg("The grain heeling moment and stowage factor are as stated, and were not found from her holds.")
        yield Assumption.made("grain.stated", message, condition.name)


def of_what_is_due(facts: Facts, terms: Terms, due: Mapping[str, Sequence[Entry]]) -> Iterator[Assumption]:
    laid = facts.booklet.vessel.keel_laid
    for name, entries in due.items():
        applied = {each.rule_set.id for each in entries if each.state == "applied"}
        if not terms.enforce and any(each.state == "left_out" or each.is_listed_only for each in entries):
            message = msg("The rule sets are those that the booklet lists, which are not just those that are due.")
            yield Assumption.made("rules.as_listed", message, name)
        elif not terms.enforce and _has_a_list(facts, name):
            yield Assumption.made("rules.as_listed", msg("The rule sets are those that the booklet lists."), name)
        for waived in (each.rule_set for each in entries if each.state == "waived"):
            message = msg("The surveyor waives this rule set: {title}.", title=waived.title)
            yield Assumption.made(f"waived.{waived.id}", message, name)
        if laid and ("a749.passenger" in applied or ("grain" in applied and laid < DECK_EDGE_FROM)):
            message = msg("Her keel is taken to have been laid on {day}, so older and milder figures apply.", day=laid)
            yield Assumption.made("keel_laid.stated", message)


def _has_a_list(facts: Facts, name: str) -> bool:
    return bool(facts.booklet.rule_sets or any(each.rule_sets for each in facts.conditions if each.name == name))


def merged(assumptions: Iterable[Assumption]) -> list[Assumption]:
    """One for each id, with all of its conditions."""
    alike: dict[str, list[Assumption]] = {}
    for each in assumptions:
        alike.setdefault(each.id, []).append(each)
    return [
        Assumption(
            id=name,
            message=sentences(*dict.fromkeys(each.message for each in group)),
            conditions=list(dict.fromkeys(condition for each in group for condition in each.conditions)),
        )
        for name, group in alike.items()
    ]
