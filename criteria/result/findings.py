"""What the check has to say of a booklet."""

from criteria.booklet.errors import Severity
from criteria.result.base import Text, Worded


class Finding(Worded):
    code: str
    severity: Severity
    message: Text
    condition: str | None = None
    """The first of `conditions`."""
    conditions: list[str] = []
    quantity: str | None = None
    cause: str | None = None
