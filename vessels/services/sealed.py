"""The parts of an approval's archive whose hashes its signed letter holds. How they are written must never change."""

import hashlib
import json
from typing import Any

from criteria.readers.approval import RECORD
from criteria.readers.archive import INSTRUMENT, TERMS
from vessels.models import Decision


def as_json(data: Any) -> bytes:
    """As `log.digest` writes it, so that a file's own hash is the one on the record."""
    return json.dumps(data, sort_keys=True, separators=(",", ":")).encode()


def parts(decision: Decision) -> dict[str, bytes]:
    """From the database, as the archive will read them. The record holds the hashes of the other parts."""
    stored = Decision.objects.select_related("run", "revision").defer("run__result").get(pk=decision.pk)
    signed = {"tracking_number": stored.tracking_number, "decided_at": stored.decided_at.isoformat()}
    found = {
        TERMS: as_json(stored.run.terms),
        RECORD: as_json(stored.record | signed | {"reason": stored.reason, "verdict": stored.verdict}),
    }
    if stored.revision.is_instrument:
        found[INSTRUMENT] = as_json(stored.revision.instrument)
    return found


def hashes(decision: Decision) -> dict[str, str]:
    return {name: hashlib.sha256(content).hexdigest() for name, content in parts(decision).items()}
