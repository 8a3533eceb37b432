"""What an approval covers. It cannot cover what was not checked."""

import re
from dataclasses import asdict, dataclass, field
from typing import Any

from criteria import Result
from criteria.messages import msg, sentences
from criteria.phrases import fold, nearest_name
from criteria.result import scope_words
from criteria.rules.library import RULE_SETS
from vessels.models import Document, Revision
from vessels.refusals import Refusal
from vessels.services import instrument_scope

STUDIES = {"intact": {"intact"}, "damage": {"damage", "index"}}


@dataclass(frozen=True)
class Approval:
    stage: str = "final"
    scope: list[str] = field(default_factory=list)
    """Empty: all that was checked, or with no justification all that passed."""
    covers: str = "conditions"
    loading_conditions: list[str] = field(default_factory=list)
    """Empty: all of them."""
    conditions_of_approval: list[str] = field(default_factory=list)
    booklet_file: str = ""
    """The PDF to stamp. Empty: the likeliest."""


def judged_sets(result: Result) -> set[str]:
    """The rule sets of which something was judged. One that is listed with none of its input is not among them."""
    criteria = [each for condition in result.conditions for each in condition.criteria]
    criteria += [each for index in result.indices for each in index.criteria]
    ids = [each.id for each in criteria if each.status in ("pass", "fail")]
    compared = [limit for limit in result.limiting_kg if limit.declared_kg]
    ids += [each.id for limit in compared for each in limit.criteria if each.kg is not None]
    return {name.rpartition(".")[0] for name in ids}


def not_checked(result: Result) -> list[str]:
    """The mandatory rule sets that a letter must not pass off as examined."""
    settled = {each.rule_set for each in result.due if each.status != "incomplete"} | judged_sets(result)
    return [each.id for each in result.rule_sets if each.mandatory and each.id not in settled]


def checked(result: Result) -> list[str]:
    """A yard's own damage cases, with no rule to judge them by, are no check of damage stability."""
    judged = judged_sets(result)
    binding = [each.id for each in result.rule_sets if each.mandatory and each.id in judged]
    studies = {RULE_SETS[name].study if name in RULE_SETS else "intact" for name in binding}
    return [name for name, its_studies in STUDIES.items() if studies & its_studies]


def printed_booklets(revision: Revision) -> list[Document]:
    """Its PDFs, the likeliest to be the booklet first."""

    def likelihood(pdf: Document) -> tuple[bool, int]:
        return bool(re.search("stabil|booklet|buklet|kitap", fold(pdf.name))), pdf.size

    pdfs = [document for document in revision.documents.all() if document.name.lower().endswith(".pdf")]
    return sorted(pdfs, key=likelihood, reverse=True)


def settled(approval: Approval, revision: Revision, result: Result, is_justified: bool = True) -> dict[str, Any]:
    """With nothing left to a default, as the record keeps it."""
    if revision.is_instrument:
        return instrument_scope.settled(asdict(approval), revision, result)
    return asdict(approval) | {
        "scope": _scope(approval, result, is_justified),
        "loading_conditions": _conditions(approval, result),
        "booklet_file": _booklet_file(approval, revision),
        "conditions_of_approval": [line.strip() for line in approval.conditions_of_approval if line.strip()],
    }


def _scope(approval: Approval, result: Result, is_justified: bool) -> list[str]:
    possible = checked(result)
    if not possible:
        raise Refusal.about("scope", msg("No criterion could be judged in this revision, so it cannot be approved."))
    if not set(approval.scope) <= set(possible):
        raise Refusal.about("scope", msg("That was not checked in this revision, so it cannot be approved."))
    short = [each for each in result.scopes if each.id in possible and each.status != "pass" and not is_justified]
    passed = [name for name in possible if all(each.id != name for each in short)]
    chosen = approval.scope or passed or possible
    if unjustified := [each for each in short if each.id in chosen]:
        cure = msg("Write your justification for approving it.")
        raise Refusal.about("reason", sentences(scope_words.in_brief(unjustified), cure))
    return [name for name in possible if name in chosen]


def _conditions(approval: Approval, result: Result) -> list[str]:
    names = [condition.name for condition in result.conditions]
    if approval.covers != "conditions" and not any(limit.declared_kg for limit in result.limiting_kg):
        raise Refusal.about("covers", msg("The booklet's data give no limit curve that was checked."))
    if approval.covers != "limit_curves" and not names:
        raise Refusal.about("covers", msg("The booklet has no loading condition to approve."))
    for name in approval.loading_conditions:
        if name not in names:
            why = sentences(msg("There is no such condition."), nearest_name(name, names))
            raise Refusal.about("loading_conditions", why)
    if approval.covers == "limit_curves":
        return []
    return [name for name in names if name in (approval.loading_conditions or names)]


def _booklet_file(approval: Approval, revision: Revision) -> str:
    pdfs = [document.name for document in printed_booklets(revision)]
    if not approval.booklet_file:
        return pdfs[0] if pdfs else ""
    if approval.booklet_file not in pdfs:
        why = sentences(msg("There is no such PDF."), nearest_name(approval.booklet_file, pdfs))
        raise Refusal.about("booklet_file", why)
    return approval.booklet_file


def is_the_whole_booklet(approval: dict[str, Any], result: Result) -> bool:
    """Whether it names every condition of a booklet that has all the standard ones."""
    has_the_standard_ones = any(each.id == "standard_conditions" and each.status == "pass" for each in result.scopes)
    return has_the_standard_ones and len(approval["loading_conditions"]) == len(result.conditions)


def takes_the_place_of(later: dict[str, Any], earlier: dict[str, Any], is_whole: bool = False) -> bool:
    """An approval ends only when a later one covers all that it did. A whole booklet may rename her conditions."""
    if earlier["stage"] == "final" and later["stage"] != "final":
        return False
    if "instrument" in later:  # its conditions only tested it, so other ones will do
        return bool(earlier["scope"] == later["scope"])
    if earlier["covers"] != "conditions" and later["covers"] == "conditions":
        return False
    old, new = set(earlier["loading_conditions"]), set(later["loading_conditions"])
    has_its_conditions = old <= new or (is_whole and len(new) >= len(old))
    return has_its_conditions and set(earlier["scope"]) <= set(later["scope"])
