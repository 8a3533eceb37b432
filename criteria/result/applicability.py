"""Which rule sets apply to her."""

from criteria.result.base import Phrase, Worded


class Proposal(Worded):
    """Whether a rule set applies, and why."""

    id: str
    title: Phrase
    applies: bool
    why: Phrase
    applied: bool = False
