"""The parts of an approval's archive whose hashes its signed letter holds. How they are written must never change."""

import hashlib
import json
from typing import Any

from criteria.readers.approval import RECORD
from criteria.readers.archive import INSTRUMENT, TERMS
from criteria.readers.cad.converted import kept_name
from vessels.models import Decision, RunState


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


def meshes(decision: Decision) -> dict[str, str]:
    """The hash of each mesh that had been made of her CAD files when she was checked, by its name in the archive."""
    revision = decision.revision
    done = revision.conversions.filter(state=RunState.DONE, finished_at__lte=decision.run.finished_at)
    used = done.filter(source_sha256__in=revision.documents.values("sha256"))
    return {kept_name(each.source_sha256): each.mesh_sha256 for each in used}


def hashes(decision: Decision) -> dict[str, str]:
    return {name: hashlib.sha256(content).hexdigest() for name, content in parts(decision).items()} | meshes(decision)
