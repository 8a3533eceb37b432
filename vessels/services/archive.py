"""An approval as one zip, which `stability-portal check` recalculates without the portal."""

import hashlib
import json
import tempfile
import zipfile
from collections.abc import Iterator
from typing import IO

from criteria.readers.approval import LOG
from criteria.readers.archive import BOOKLET, FILES, MANIFEST, RESULT
from vessels import storage
from vessels.models import Decision, Revision
from vessels.services import log, papers, sealed
from vessels.services.sealed import as_json


def _contents(decision: Decision) -> Iterator[tuple[str, bytes]]:
    revision, run = decision.revision, decision.run
    yield BOOKLET, storage.read_verified(run.booklet_sha256)
    yield RESULT, as_json(run.result)
    yield from sealed.parts(decision).items()
    events = revision.events.filter(internal=False, at__gte=revision.submitted_at).order_by("id")
    yield LOG, as_json([{"sha256": event.sha256, "content": log.content(event)} for event in events])
    for paper in decision.papers.all():
        yield f"{paper.kind}-{paper.language}.pdf", storage.read_verified(paper.sha256)
    for document in revision.documents.all():
        yield FILES + document.name, storage.read_verified(document.sha256)
    for name, mesh in sealed.meshes(decision).items():
        yield name, storage.read_verified(mesh)


def of(revision: Revision) -> IO[bytes]:
    decision, hashes = papers.approval_of(revision), {}
    file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in _contents(decision):
            hashes[name] = hashlib.sha256(content).hexdigest()
            archive.writestr(name, content)
        archive.writestr(MANIFEST, json.dumps({"format": 1, "sha256": hashes}, indent=1))
    file.seek(0)
    return file
