"""The approval letter. It is made from the decision's record alone, which never changes."""

import io
from collections.abc import Iterator

import segno
from django.utils.translation import gettext as _

from criteria.messages import msg
from vessels.documents import instrument, typeset
from vessels.documents.parts import numbered, rule_sets_table, scopes_table
from vessels.documents.typeset import Block, facts, heading, picture, table, words
from vessels.models import Decision, Remark
from vessels.text.account import Account
from vessels.text.formatting import day, scope_words, status_words
from vessels.text.language import say


def letter(decision: Decision, log_sha256: str) -> bytes:
    if "instrument" in decision.record["approval"]:
        return _of_an_instrument(decision, log_sha256)
    title = (
        _("Preliminary approval of a stability booklet")
        if decision.record["approval"]["stage"] == "preliminary"
        else _("Final approval of a stability booklet")
    )
    footer = f"{decision.tracking_number} · Stability Portal {decision.record['engine']}"
    blocks = [
        heading(title, 1),
        *_subject(decision),
        *_account(decision),
        *_provisos(decision),
        *_proof(decision, log_sha256),
    ]
    return typeset.pdf(title, decision.record["organisation"], footer, blocks, size=10)


def _subject(decision: Decision) -> Iterator[Block]:
    record, approval = decision.record, decision.record["approval"]
    revision = say(msg("Revision {number}", number=record["revision"]))
    yield facts(
        [
            (_("Tracking number"), decision.tracking_number),
            (_("Date"), day(decision.decided_at)),
            (_("Yard"), record["yard"]),
            (_("Vessel"), record["vessel"]),
            (_("IMO number"), record["imo_number"]),
            (_("Booklet"), ", ".join(filter(None, [revision, approval["booklet_file"]]))),
            (_("Scope"), scope_words(approval)),
            (_("Loading conditions"), "\n".join(approval["loading_conditions"])),
            (_("Supersedes"), ", ".join(record["supersedes"])),
        ]
    )
    yield words(
        _(
            "The booklet was examined against the rules below, and is approved within this scope and on the terms that follow."
        )
    )
    if approval["stage"] == "preliminary":
        yield words(
            _("This approval is preliminary. A final booklet, on the lightship as built, is still to be approved.")
        )
    if "damage" not in approval["scope"]:
        yield words(_("Damage stability is not covered by this approval."))
    if decision.reason:
        yield from (heading(_("Justification")), words(decision.reason))


def _account(decision: Decision) -> Iterator[Block]:
    account = Account.in_record(decision.record)
    yield heading(_("What was checked"))
    yield scopes_table(account.scopes)
    yield words(say(msg("Verdict on what was checked: {verdict}.", verdict=status_words(decision.verdict))))
    conditions = account.conditions
    yield from numbered(_("Assumptions that the surveyor accepted"), account.accepted.assumptions, conditions)
    yield from numbered(_("Warnings that the surveyor accepted"), account.accepted.other_warnings, conditions)
    yield heading(_("Rule sets"))
    yield rule_sets_table(decision.record["rule_sets"], account.not_checked)
    yield from (words(say(term)) for term in account.terms)


def _of_an_instrument(decision: Decision, log_sha256: str) -> bytes:
    title, record = instrument.title_of(decision), decision.record
    blocks = [heading(title, 1), *instrument.opening(decision), *_provisos(decision), *_proof(decision, log_sha256)]
    footer = f"{decision.tracking_number} · Stability Portal {record['engine']}"
    return typeset.pdf(title, record["organisation"], footer, blocks, size=10)


def _provisos(decision: Decision) -> Iterator[Block]:
    if conditions := decision.record["approval"]["conditions_of_approval"]:
        yield from (
            heading(_("Conditions of approval")),
            facts((f"{number}.", text) for number, text in enumerate(conditions, 1)),
        )
    if remarks := decision.record["remarks"]:
        rows = [
            [
                remark["number"],
                _("Deviation accepted") if remark["accepted_because"] else Remark.Kind(remark["kind"]).label,
                "\n".join(filter(None, [remark["condition"], remark["text"], remark["accepted_because"]])),
            ]
            for remark in remarks
        ]
        yield from (heading(_("Remarks")), table("#-1", [_("No."), _("Kind"), _("Remark")], rows))


def _proof(decision: Decision, log_sha256: str) -> Iterator[Block]:
    record = decision.record
    yield heading(_("Signed"))
    yield facts([(_("Surveyor"), record["surveyor"]), (_("Countersigned by"), record["countersigned_by"])])
    segno.make(decision.public_url, error="q").save(code := io.BytesIO(), kind="svg", xmldecl=False, border=2)
    how = _("This letter is signed digitally. To learn whether the approval still stands, or to check a file, go to:")
    yield picture(code.getvalue().decode(), 30, f"{how}\n{decision.public_url}")
    hashes = [(file["name"], file["sha256"]) for file in record["files"]]
    hashes += [(_("The booklet as checked"), record["booklet_sha256"]), (_("The result"), record["result_sha256"])]
    yield table("1-", [_("File"), "SHA-256"], [*hashes, (_("The log's entry"), log_sha256)])
