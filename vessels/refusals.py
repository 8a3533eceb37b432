"""Why a service would not do what it was asked. Pages and API show the same reasons."""

from collections.abc import Iterable

from criteria import BookletError, Problem
from criteria.messages import msg
from vessels.storage import DamagedFile, StorageDown


class Refusal(Exception):
    status = 400
    code = "invalid"

    def __init__(self, message: str, problems: Iterable[Problem] = (), code: str | None = None) -> None:
        super().__init__(message)
        self.message, self.problems, self.code = message, list(problems), code or self.code

    @classmethod
    def about(cls, field: str, message: str, file: str = "") -> "Refusal":
        return cls(message, [Problem(field, message, file)])


class NotAllowed(Refusal):
    status = 403
    code = "permission_denied"


class NotFound(Refusal):
    status = 404
    code = "not_found"


class Conflict(Refusal):
    status = 409
    code = "conflict"


class TooLarge(Refusal):
    status = 413
    code = "too_large"


class TooMany(Refusal):
    status = 429
    code = "throttled"


class Unavailable(Refusal):
    status = 503
    code = "unavailable"


def as_refusal(error: Exception) -> Refusal | None:
    """The engine finds some faults only when it comes to use the part, such as a tank outside the hull."""
    if isinstance(error, BookletError):
        return Conflict(msg("The booklet cannot be calculated."), error.problems, "invalid_booklet")
    if isinstance(error, DamagedFile):
        return Conflict(str(error), code="file_damaged")
    if isinstance(error, StorageDown):
        return Unavailable(
            msg("The file store does not answer. Nothing is lost. Try again later."), code="storage_down"
        )
    return error if isinstance(error, Refusal) else None
