"""A loading instrument's printouts to a result: the one entry point."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from criteria.audit.trial import Trial
from criteria.booklet.instrument import Instrument
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.instrument import coverage, ship_data
from criteria.instrument.checklist import checklist
from criteria.instrument.reading import File, read_printouts
from criteria.instrument.runs import Runs
from criteria.messages import Message, joined, msg, quantity, sentences
from criteria.phrases import listing, quoted
from criteria.result.criterion import worst
from criteria.result.findings import Finding
from criteria.result.instrument import InstrumentCheck, PrintedFigure, PrintedRun
from criteria.result.model import Result, RuleSetEdition
from criteria.result.scopes import Assumption, Scope
from criteria.rules.rule import TL_2020, cited
from criteria.stability.ship import Ship

RULES = RuleSetEdition(
    id="tl.instrument", title=msg("Loading instruments"), edition=cited(TL_2020, "26 F"), confirmed=True
)
NEAR_ZERO = 0.2  # of table 26.5, for a program that only looks up the booklet's tables
MOST_NAMED = 3


def check_instrument(
    booklet: Booklet, result: Result, instrument: Instrument, files: Iterable[File], terms: Terms | None = None
) -> Result:
    """`result` is our own of the approved `booklet`."""
    ship = Ship(booklet.in_standard_axes(), terms)
    printouts = read_printouts(files, instrument, ship.booklet.vessel.lpp)
    approved = _recalculated(ship, instrument.approved_conditions)
    (runs := Runs(ship, approved, instrument.type == 2)).take(printouts.by_file)
    wanted = coverage.needs(ship, list(approved.values()), runs.added)
    proposed, to_add = coverage.proposal(wanted, list(approved))
    found = InstrumentCheck(
        **instrument.model_dump(include={"program", "version", "type", "works_from"}),
        requirements=[
            *coverage.requirements(wanted, runs.found, list(approved)),
            *coverage.of_her_type(instrument.type, ship, result, runs.found),
        ],
        proposed=proposed,
        to_add=[*to_add, *coverage.damage_to_print(instrument.type, ship, proposed)],
        ship_data=ship_data.figures(printouts.by_file, ship.stated, instrument),
        runs=runs.found,
    )
    of_her_data = [*ship_data.identity(printouts.by_file, ship.stated), *_mismatches("", found.ship_data, "ship_data")]
    scopes = [
        _of_the_set(found),
        _of_the_figures(found.runs, printouts.in_doubt),
        _of_her_data(found.ship_data, of_her_data),
    ]
    findings = [*of_her_data, *_findings(found, result), *runs.findings, *printouts.findings]
    return Result(
        engine=result.engine,
        vessel=result.vessel,
        verdict=worst(scope.status for scope in scopes),
        scopes=scopes,
        assumptions=list(_assumptions(found, result, printouts.unread)),
        meets_criteria=worst([scopes[0].status]),
        agrees_with_booklet=_agreement(scopes[1:]),
        rule_sets=[RULES],
        findings=sorted(findings, key=lambda each: ("error", "warning", "note").index(each.severity)),
        contents=list(checklist(instrument, found.runs, found.ship_data)),
        instrument=found,
    )


def proposed_set(ship: Ship, approved_conditions: Sequence[str]) -> tuple[list[str], list[str]]:
    approved = _recalculated(ship, approved_conditions)
    proposed, to_add = coverage.proposal(coverage.needs(ship, list(approved.values()), []), list(approved))
    if ship.booklet.damage_cases or ship.booklet.damage or ship.booklet.subdivision:
        to_add += [words for kind in (3, 4) for words in coverage.damage_to_print(kind, ship, proposed)]
    return proposed, to_add


def _recalculated(ship: Ship, names: Sequence[str] | None) -> dict[str, Trial]:
    chosen = (each for each in ship.facts.conditions if names is None or each.name in names)
    return {each.name: Trial.of(ship, each, ship.loading(each)) for each in chosen}


def _agreement(scopes: Sequence[Scope]) -> Literal["pass", "fail", "not_applicable"]:
    status = worst(scope.status for scope in scopes)
    return "not_applicable" if status == "incomplete" else status


def _disagreement(row: PrintedFigure) -> Message:
    others = [
        msg("{value} in the booklet", value=quantity(row.booklet.value, row.unit)) if row.booklet else None,
        msg("{value} recalculated", value=quantity(row.ours.value, row.unit)) if row.ours else None,
    ]
    allowed = min(each.tolerance for each in row.references if not each.agrees)
    return msg(
        "{label} is printed as {printed}, against {others}; {allowed} is allowed.",
        label=row.label,
        printed=quantity(row.printed, row.unit),
        others=listing(filter(None, others)),
        allowed=quantity(allowed, row.unit),
    )


def _mismatches(where: str, rows: Sequence[PrintedFigure], code: str = "mismatch") -> Iterator[Finding]:
    for status in ("fail", "warning"):
        if wrong := [row for row in rows if row.status == status]:
            more = msg("Further figures that differ: {count}.", count=len(wrong) - MOST_NAMED)
            said = sentences(*map(_disagreement, wrong[:MOST_NAMED]), more if len(wrong) > MOST_NAMED else None)
            yield Finding(
                code=f"instrument.{code}",
                severity="error" if status == "fail" else "warning",
                message=joined(": ", [where, said]),
                quantity=wrong[0].quantity,
            )


def _strays(row: PrintedFigure) -> bool:
    return bool(row.booklet and abs(row.printed - row.booklet.value) > NEAR_ZERO * row.booklet.tolerance + 1e-9)


def _findings(found: InstrumentCheck, result: Result) -> Iterator[Finding]:
    for each in (each for each in found.requirements if each.status == "fail"):
        message = joined(": ", [each.title, each.reason])
        yield Finding(code="instrument.test_set", severity="error", message=message, quantity=each.id)
    for run in found.runs:
        yield from _mismatches(run.name, run.figures)
        if run.lost:
            message = msg("{printout}: she sinks or capsizes in our own flooding of this case.", printout=run.name)
            yield Finding(code="instrument.mismatch", severity="error", message=message)
        strays = [row.label for row in run.figures if row.status == "pass" and _strays(row)]
        if strays and found.works_from == "tables":
            message = msg(
                "{printout}: a program that works from the booklet's tables should differ from it only by rounding "
                "(TL 26 F.5.2). These use over a fifth of their tolerance: {figures}.",
                printout=run.name,
                figures=listing(strays),
            )
            yield Finding(code="instrument.not_near_zero", severity="warning", message=message)
    if result.verdict != "pass":
        message = msg("The approved booklet itself does not pass today's check. Read its approval before this one.")
        yield Finding(code="instrument.booklet", severity="warning", message=message)


def _of_the_set(found: InstrumentCheck) -> Scope:
    status = worst(each.status for each in found.requirements)
    short = listing((each.title for each in found.requirements if each.status == status), 10)
    reason = {
        "pass": msg("They are the set that TL 26 F.6.2.2 asks for."),
        "fail": msg("Not met: {criteria}.", criteria=short),
        "incomplete": msg("Could not be fully judged: {sets}.", sets=short),
    }
    return Scope(id="test_conditions", status=status, reason=reason[status])


def _of_the_figures(runs: Sequence[PrintedRun], in_doubt: Sequence[str]) -> Scope:
    if not runs:
        return Scope(id="printed_figures", status="incomplete", reason=msg("No test condition was found in the files."))
    status, rows = worst(run.status for run in runs), [row for run in runs for row in run.figures]
    names, compared = (
        quoted(run.name for run in runs if run.status == status),
        sum(bool(row.references) for row in rows),
    )
    reason = {
        "pass": msg("None is outside table 26.5."),
        "fail": msg("Figures are outside table 26.5 in {printouts}.", printouts=names),
        "incomplete": msg("Figures that are needed are missing from {printouts}.", printouts=names),
    }
    counted = msg("Figures compared: {compared} of the {read} that were read.", compared=compared, read=len(rows))
    if not in_doubt:
        return Scope(id="printed_figures", status=status, reason=sentences(reason[status], counted))
    doubt = msg("Part of {files} could not be read beyond doubt: see the findings.", files=quoted(in_doubt))
    return Scope(
        id="printed_figures", status=worst([status, "incomplete"]), reason=sentences(doubt, reason[status], counted)
    )


def _of_her_data(rows: list[PrintedFigure], findings: Sequence[Finding]) -> Scope:
    if any(each.severity == "error" for each in findings):
        return Scope(id="ship_data", status="fail", reason=msg("They are not those of the approved booklet."))
    if lacking := ship_data.lacking(rows):
        reason = msg("These figures of the lightship could not be compared: {figures}.", figures=listing(lacking))
        return Scope(id="ship_data", status="incomplete", reason=reason)
    return Scope(id="ship_data", status="pass", reason=msg("The lightship is the approved one."))


def _assumptions(found: InstrumentCheck, result: Result, unread: Sequence[str]) -> Iterator[Assumption]:
    message = msg(
        "The printouts are taken to come from the program and version that are named. The portal did not run it, and "
        "it is still to be tested on board (TL 26 F.8)."
    )
    yield Assumption.made("instrument.printouts", message)
    if unread:
        message = msg("No figures were read from {files}, so nothing there was compared.", files=quoted(unread, 10))
        yield Assumption.made("instrument.unread", message)
    yield from (each for each in result.assumptions if each.id.startswith("basis."))
    if not any(row.references and row.quantity in ("kmt", "kn", "volume") for row in found.ship_data):
        message = msg(
            "Its own hull or tables were not compared with the booklet's, except through the test conditions."
        )
        yield Assumption.made("instrument.tables", message)
    if found.type == 2:
        message = msg("Its limit curves were compared with the booklet's only at the draughts of the test conditions.")
        yield Assumption.made("instrument.limit_curves", message)
    if any(run.damage_case for run in found.runs):
        message = msg("Its figures after damage were compared with our own flooding alone, and not with the booklet's.")
        yield Assumption.made("instrument.damage", message)
