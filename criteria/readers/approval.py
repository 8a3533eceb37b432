"""Holding an archive's parts to the approval's record, and the record to the signed letter."""

import io
import json
import re
import warnings
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from criteria.booklet.errors import BookletError, refusal
from criteria.messages import msg
from criteria.readers.booklet_json import parse_json

LETTER, RECORD = "letter-en.pdf", "record.json"
LOG = "log.json"  # it grows after the letter is signed, so the letter cannot vouch for it
UNSEALED_AT_FIRST = {RECORD, "terms.json"}  # by release 0.1
SEALS = "/StabilityPortalSeals"  # in a signed PDF's catalogue: the hashes of the record, terms and meshes, as JSON


class _Signed(NamedTuple):
    signer: str
    tracking_number: str
    seals: dict[str, str] | None
    certificate: bytes


class Signers(NamedTuple):
    of_the_letter: str
    of_others: dict[str, str]
    """By the name of each document that is signed with another key, as after the society renewed its own."""


def hold_to_the_letter(hashes: Mapping[str, str], part: Callable[[str], bytes]) -> Signers:
    """`hashes` are of the archive's parts, by name, and `part` reads one."""
    letter = _signed(part(LETTER), LETTER)
    recorded = _recorded(parse_json(part(RECORD), RECORD), letter.tracking_number)
    papers = sorted(name for name in hashes if name.endswith(".pdf") and "/" not in name)
    held = set(hashes) - {LOG, *papers}
    if letter.seals is None:
        _hold_to_its_text(recorded, part(LETTER))
        held -= UNSEALED_AT_FIRST
    expected = (letter.seals or {}) | recorded
    for name in [*expected, *sorted(held)]:
        if hashes.get(name) != expected.get(name):
            raise _not_approved(name)
    others = {}
    for name in (name for name in papers if name != LETTER):
        other = _signed(part(name), name)
        if other.tracking_number != letter.tracking_number:
            raise _not_approved(name)
        if other.certificate != letter.certificate:  # anyone can make a key in the society's name
            others[name] = other.signer
    return Signers(letter.signer, others)


def _not_approved(name: str) -> BookletError:
    return refusal(msg("It is not what the signed letter approves."), name)


def _recorded(record: Any, tracking_number: str) -> dict[str, str]:
    try:
        if record["tracking_number"] != tracking_number:
            raise _not_approved(RECORD)
        files = {f"files/{file['name']}": file["sha256"] for file in record["files"]}
        return files | {"booklet.json": record["booklet_sha256"], "result.json": record["result_sha256"]}
    except (KeyError, TypeError):
        raise _not_approved(RECORD) from None


def _hold_to_its_text(recorded: dict[str, str], letter: bytes) -> None:
    """A letter of release 0.1 has no seals. It ends with the files' hashes, the booklet's, the result's and the log's."""
    from pypdf import PdfReader

    text = "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(letter)).pages)
    printed, hashes = re.findall(r"(?<![0-9a-f])[0-9a-f]{64}(?![0-9a-f])", text)[:-1], list(recorded.values())
    if printed[-len(hashes) :] != hashes:
        raise _not_approved(RECORD)


def _signed(pdf: bytes, name: str) -> _Signed:
    """Offline, only that the signature covers the document can be proved, and not whose key it is."""
    with warnings.catch_warnings(action="ignore"):
        from pyhanko.pdf_utils.reader import PdfFileReader
        from pyhanko.sign.validation import SignatureCoverageLevel
        from pyhanko.sign.validation.generic_cms import validate_sig_integrity

    try:
        reader = PdfFileReader(io.BytesIO(pdf))
        [signature] = reader.embedded_regular_signatures
        intact, valid = validate_sig_integrity(
            signature.signer_info, signature.signer_cert, "data", signature.compute_digest()
        )
        is_whole = signature.evaluate_signature_coverage() == SignatureCoverageLevel.ENTIRE_FILE
        seals = dict(json.loads(reader.root[SEALS])) if SEALS in reader.root else None
        certificate, reason = signature.signer_cert, str(signature.sig_object["/Reason"])
        found = _Signed(certificate.subject.human_friendly, reason, seals, certificate.dump())
    except Exception:  # the library raises whatever its parser meets
        intact = valid = is_whole = False
    if not (intact and valid and is_whole):
        raise refusal(msg("This document is not signed, or has been changed since it was signed."), name)
    return found
