"""Holding an archive's parts to the approval's record, and the record to the signed letter."""

import io
import re
import warnings
from collections.abc import Mapping
from typing import Any

from criteria.booklet.errors import refusal
from criteria.messages import msg

LETTER, RECORD = "letter-en.pdf", "record.json"


def hold_to_the_letter(hashes: Mapping[str, str], record: Any, letter: bytes) -> str:
    """`hashes` are of the archive's parts, by name. Returns who signed the letter."""
    signer, text = _signer(letter), _text(letter)
    try:
        recorded = {f"files/{file['name']}": file["sha256"] for file in record["files"]}
        recorded |= {"booklet.json": record["booklet_sha256"], "result.json": record["result_sha256"]}
        number = str(record["tracking_number"])
    except (KeyError, TypeError):
        raise refusal(msg("It is not what the signed letter approves."), RECORD) from None
    # The letter ends with the files' hashes, the booklet's, the result's and the log's, in that order.
    signed = re.findall(r"(?<![0-9a-f])[0-9a-f]{64}(?![0-9a-f])", text)[:-1]
    if (
        signed[-2:] != list(recorded.values())[-2:]
        or number not in text
        or any(h not in signed for h in recorded.values())
    ):
        raise refusal(msg("It is not what the signed letter approves."), RECORD)
    for name in sorted({*recorded, *(name for name in hashes if name.startswith("files/"))}):
        if hashes.get(name) != recorded.get(name):
            raise refusal(msg("It is not what the signed letter approves."), name)
    return signer


def _text(letter: bytes) -> str:
    from pypdf import PdfReader

    return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(letter)).pages)


def _signer(letter: bytes) -> str:
    """Offline, only that the signature covers the letter can be proved, and not whose key it is."""
    with warnings.catch_warnings(action="ignore"):
        from pyhanko.pdf_utils.reader import PdfFileReader
        from pyhanko.sign.validation import SignatureCoverageLevel
        from pyhanko.sign.validation.generic_cms import validate_sig_integrity

    try:
        [signature] = PdfFileReader(io.BytesIO(letter)).embedded_regular_signatures
        intact, valid = validate_sig_integrity(
            signature.signer_info, signature.signer_cert, "data", signature.compute_digest()
        )
        is_whole = signature.evaluate_signature_coverage() == SignatureCoverageLevel.ENTIRE_FILE
    except Exception:  # the library raises whatever its parser meets
        intact = valid = is_whole = False
    if not (intact and valid and is_whole):
        raise refusal(msg("The letter is not signed, or has been changed since it was signed."), LETTER)
    return str(signature.signer_cert.subject.human_friendly)
