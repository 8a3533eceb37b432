"""The documents of a loading instrument: the opening of its letter, its report, and the sheet for the yearly test."""

from collections.abc import Iterator, Sequence

from django.conf import settings
from django.utils.translation import gettext as _

from criteria import Result
from criteria.messages import msg
from criteria.phrases import listing, trim_words
from criteria.result.instrument import PrintedFigure, PrintedRun
from vessels.documents import typeset
from vessels.documents.parts import scopes_table
from vessels.documents.typeset import Block, facts, heading, table, words
from vessels.models import Decision, Revision
from vessels.text import instrument as tables
from vessels.text.formatting import day, quantity, status_words
from vessels.text.language import say

BLANK = "…" * 14


def title_of(decision: Decision) -> str:
    if decision.record["approval"]["stage"] == "preliminary":
        return _("Preliminary approval of a loading instrument")
    return _("Approval of a loading instrument")


def _subject(decision: Decision) -> Block:
    record, approval = decision.record, decision.record["approval"]
    instrument = approval["instrument"]
    revision = say(msg("Revision {number}", number=instrument["booklet_revision"]))
    return facts(
        [
            (_("Vessel"), record["vessel"]),
            (_("IMO number"), record["imo_number"]),
            (_("Program"), instrument["program"]),
            (_("Version"), instrument["version"]),
            (_("Type"), instrument["type"]),
            (_("Approved booklet"), f"{revision}, {instrument['booklet_approval']}"),
            (_("Test conditions"), "\n".join(approval["loading_conditions"])),
            (_("Supersedes"), ", ".join(record["supersedes"])),
        ]
    )


def _account(result: Result) -> Iterator[Block]:
    yield from (heading(_("What was checked")), scopes_table(result.scopes))
    yield from (heading(_("Assumptions")), *(words(say(each.message)) for each in result.assumptions))
    if said := [each for each in result.findings if each.severity != "note"]:
        yield table("-1", ["", _("Findings")], ([status_words(each.severity), say(each.message)] for each in said))


def opening(decision: Decision) -> Iterator[Block]:
    result, marks = Result.model_validate(decision.run.result), decision.record["contents"]
    yield _subject(decision)
    yield words(
        _(
            "The program was examined under TL 26 F, and is approved for this ship and in this version alone. It does not "
            "replace the approved booklet. This approval lapses when the booklet's does, or when the program is changed. "
            "The instrument is to be tested on board after it is installed, and then every year."
        )
    )
    if decision.reason:
        yield from (heading(_("Justification")), words(decision.reason))
    yield from _account(result)
    if missing := [each.clause for each in result.contents if marks.get(each.clause) == "missing"]:
        yield words(
            say(msg("The surveyor found these lines of the checklist missing: {lines}.", lines=listing(missing, 40)))
        )
    if unmarked := [each.clause for each in result.contents if not (each.proof or each.clause in marks)]:
        yield words(say(msg("These lines of the checklist were not verified: {lines}.", lines=listing(unmarked, 40))))


def _figures(rows: Sequence[PrintedFigure]) -> Block:
    shown = tables.shown(rows)
    return table("1###-", tables.head(), map(tables.cells, shown), (row.status for row in shown))


def report(revision: Revision, result: Result) -> bytes:
    found = result.instrument
    assert found
    title = f"{result.vessel}, {say(revision)}: {found.program} {found.version}"
    rows = ([say(each.title), each.clause, status_words(each.status), say(each.reason)] for each in found.requirements)
    blocks = [heading(title, 1), facts([(_("Verdict"), status_words(result.verdict)), (_("Type"), found.type)])]
    blocks += [*_account(result), heading(_("Test conditions"))]
    blocks += [table("1--1", ["", _("Clause"), _("Status"), ""], rows, (each.status for each in found.requirements))]
    blocks += [heading(_("Ship's data")), _figures(found.ship_data)]
    for run in found.runs:
        blocks += [heading(run.name), _figures(run.figures)]
        blocks += [words(_("Needed, and not compared:") + " " + say(listing(run.missing, 10)))] if run.missing else []
    return typeset.pdf(title, settings.SOCIETY_NAME or "Stability Portal", f"Stability Portal {result.engine}", blocks)


def _to_repeat(run: PrintedRun) -> Iterator[tuple[str, str]]:
    """What to enter, and then the results. The trim is judged by the draughts that it gives, and is put back here."""
    ends = [row.printed for row in run.figures if row.quantity == "trim"]
    for row in (row for row in run.figures if row.quantity in ("item.mass", "item.percent")):
        yield say(row.label), quantity(row.printed, row.unit)
    for row in (row for row in run.figures if not row.quantity.startswith(("item.", "tank.", "trim"))):
        yield say(row.label), quantity(row.printed, row.unit)
        if row.quantity == "draught" and ends:
            yield _("Trim"), say(trim_words(ends[0] - ends[1]))


def yearly_sheet(decision: Decision, result: Result) -> bytes:
    assert result.instrument
    title = _("Yearly test of the loading instrument")
    steps = [
        _("Check that the program and its version are those named above."),
        _(
            "Call up an approved test condition, run it, and enter its results. They must be the same as those approved."
        ),
        _(
            "Change the deadweight so that the displacement changes by at least 10 per cent, and see that the results follow."
        ),
        _("Restore the test condition and run it again. Its results must again be the same."),
        _("Test at least one condition each year, and all of them at a renewal survey, before a surveyor (TL 26 F.9)."),
        _("Keep this sheet and the printout on board. The ship's actual loading will not do as a test."),
    ]
    issued = facts([(_("Tracking number"), decision.tracking_number), (_("Date"), day(decision.decided_at))])
    blocks = [heading(title, 1), issued, _subject(decision), facts((f"{n}.", step) for n, step in enumerate(steps, 1))]
    signed = (_("Date"), _("Place"), _("Master"), _("Surveyor"))
    for run in (run for run in result.instrument.runs if run.figures):
        head = [_("Quantity"), _("As approved"), _("On board"), _("With other deadweight"), _("After restoring")]
        rows = ([label, value, "", "", ""] for label, value in _to_repeat(run))
        blocks += [
            heading(f"{decision.record['vessel']}: {run.name}", new_page=True),
            table("2#111", head, rows),
            facts([(label, BLANK) for label in signed], across=2),
        ]
    return typeset.pdf(title, decision.record["organisation"], decision.tracking_number, blocks)
