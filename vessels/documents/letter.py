"""The approval letter. It is made from the decision's record alone, which never changes."""

import io
from collections.abc import Iterable, Iterator

import segno
from django.utils.translation import gettext as _

from criteria.messages import msg
from vessels.documents import instrument, typeset
from vessels.documents.parts import numbered, rule_sets_table, scopes_table
from vessels.documents.typeset import Block, facts, heading, picture, sides, table, title_block, words
from vessels.models import Decision, Remark
from vessels.text.account import Account
from vessels.text.formatting import day, scope_words, status_words
from vessels.text.language import say
from vessels.text.ship import ApprovedShip


def letter(decision: Decision, log_sha256: str) -> bytes:
    """That of a decision which has no tracking number is a preview."""
    record = decision.record
    if "instrument" in record["approval"]:
        title, body = instrument.title_of(decision), [*instrument.opening(decision), *_provisos(decision)]
    else:
        title, body = (
            _title(decision),
            [*_subject(decision), *_limitations(decision), *_provisos(decision), *_account(decision)],
        )
    number = decision.tracking_number or _("Given on approval")
    addressed = sides(
        [record["yard"]], [f"{_('Tracking number')}: {number}", f"{_('Date')}: {day(decision.decided_at)}"]
    )
    blocks = [addressed, title_block(title), *body, *_proof(decision, log_sha256)]
    watermark = "" if decision.tracking_number else _("PREVIEW, NOT AN APPROVAL")
    footer = f"{decision.tracking_number or watermark} · Stability Portal {record['engine']}"
    return typeset.pdf(title, record["organisation"], footer, blocks, size=10, watermark=watermark)


def _title(decision: Decision) -> str:
    if decision.record["approval"]["stage"] == "preliminary":
        return _("Preliminary approval of a stability booklet")
    return _("Final approval of a stability booklet")


def _ship(decision: Decision) -> ApprovedShip | None:
    """Release 0.1 did not record her."""
    return ApprovedShip.model_validate(decision.record["ship"]) if "ship" in decision.record else None


def _list(points: Iterable[str]) -> Block:
    return facts((f"{number}.", point) for number, point in enumerate(points, 1))


def _subject(decision: Decision) -> Iterator[Block]:
    record, approval, ship = decision.record, decision.record["approval"], _ship(decision)
    yield words(
        _(
            "We have examined the stability booklet of this ship against the rules named below. It is approved within "
            "the scope, the limitations and the conditions that this letter sets out."
        )
    )
    yield heading(_("The ship"))
    named = [(_("Vessel"), record["vessel"]), (_("IMO number"), record["imo_number"])]
    yield facts([*named, *(ship.particulars() if ship else ())], across=2)
    if ship:
        yield facts(ship.lightship_facts())
    revision = say(msg("Revision {number}", number=record["revision"]))
    yield heading(_("What is approved"))
    yield facts(
        [
            (_("Booklet"), ", ".join(filter(None, [revision, approval["booklet_file"]]))),
            (_("Scope"), scope_words(approval)),
            (_("Loading conditions"), "; ".join(approval["loading_conditions"])),
            (_("Supersedes"), ", ".join(record["supersedes"])),
        ]
    )
    if decision.reason:
        yield from (heading(_("Justification")), words(decision.reason))


def _limitations(decision: Decision) -> Iterator[Block]:
    approval, ship, points = decision.record["approval"], _ship(decision), []
    if approval["stage"] == "preliminary":
        points.append(
            _("This approval is preliminary. A final booklet, on the lightship as built, is still to be approved.")
        )
    if "intact" not in approval["scope"]:
        points.append(_("Intact stability is not covered by this approval."))
    if "damage" not in approval["scope"]:
        points.append(_("Damage stability is not covered by this approval."))
    points += map(say, ship.limitations() if ship else ())
    points += map(say, Account.in_record(decision.record).terms)
    if points:
        yield from (heading(_("Limitations")), _list(points))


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


def _provisos(decision: Decision) -> Iterator[Block]:
    if conditions := decision.record["approval"]["conditions_of_approval"]:
        yield from (heading(_("Conditions of approval")), _list(conditions))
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
    signers = [(record["surveyor"], _("Surveyor")), (record["countersigned_by"], _("Countersigning surveyor"))]
    yield heading(_("Signed") if decision.tracking_number else _("To be signed"))
    yield sides(*([name, role, record["organisation"]] for name, role in signers if name), ruled=True)
    if not decision.tracking_number:
        return
    segno.make(decision.public_url, error="q").save(code := io.BytesIO(), kind="svg", xmldecl=False, border=2)
    how = _("This letter is signed digitally. To learn whether the approval still stands, or to check a file, go to:")
    yield picture(code.getvalue().decode(), 30, f"{how}\n{decision.public_url}")
    # `check archive.zip` reads these hashes back, in this order.
    hashes = [(file["name"], file["sha256"]) for file in record["files"]]
    hashes += [(_("The booklet as checked"), record["booklet_sha256"]), (_("The result"), record["result_sha256"])]
    yield table("1-", [_("File"), "SHA-256"], [*hashes, (_("The log's entry"), log_sha256)])
