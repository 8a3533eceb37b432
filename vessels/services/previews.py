"""The letter as it would be issued, for the surveyor to read first. It is not signed, and nothing is stored."""

from vessels import workflow
from vessels.documents import letter
from vessels.models import Decision, Revision, State, User
from vessels.services import papers, records, scope
from vessels.services.scope import Approval
from vessels.text.language import speaking


def letter_of(user: User, revision: Revision, reason: str, approval: Approval, language: str) -> bytes:
    """Where a countersignature is awaited, it is the letter that was proposed."""
    if revision.state == State.COUNTERSIGNING:
        workflow.require("countersign", user, revision)
        proposal = revision.proposals.latest("id")
        second = None if user == proposal.proposed_by else user
        reason, record = proposal.reason, records.of_approval(proposal.proposed_by, revision, proposal.approval, second)
    else:
        workflow.require("approve", user, revision)
        reason = reason.strip()
        terms = scope.settled(approval, revision, papers.result_of(revision), bool(reason))
        record = records.of_approval(user, revision, terms, revision.countersigner)
    assert revision.run is not None
    # By id, or the revision would take this decision for its own.
    decision = Decision(
        revision_id=revision.pk, run=revision.run, reason=reason, verdict=revision.run.verdict, record=record
    )
    with speaking(language):
        return letter.letter(decision, "")
