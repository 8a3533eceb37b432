"""Which rule sets apply to her."""

from criteria.result.base import Text, Worded


class Proposal(Worded):
    """Whether a rule set applies, and why."""

    id: str
    title: Text
    applies: bool
    why: Text
    applied: bool = False
