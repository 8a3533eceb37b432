"""Signing a PDF with the society's key (PAdES). A portal on loopback makes a key of its own."""

import io
import json
import warnings
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from pathlib import Path
from typing import Any

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.conf import settings

from criteria.messages import msg
from criteria.readers.approval import SEALS
from stability_portal.secret import kept_file
from vessels.refusals import Conflict

with warnings.catch_warnings(action="ignore"):  # of a kind of key that we do not use
    from pyhanko.pdf_utils.generic import TextStringObject
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers, timestamps


def _own_key() -> bytes:
    key, now = rsa.generate_private_key(65537, 3072), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Stability Portal demo, not for real approvals")])
    usage = x509.KeyUsage(True, True, False, False, False, True, False, False, False)
    builder = x509.CertificateBuilder(
        name, name, key.public_key(), x509.random_serial_number(), now - timedelta(days=1), now + timedelta(days=3650)
    )
    certificate = (
        builder.add_extension(usage, True)
        .add_extension(x509.BasicConstraints(True, 0), True)
        .sign(key, hashes.SHA256())
    )
    return pkcs12.serialize_key_and_certificates(b"demo", key, certificate, None, serialization.NoEncryption())


@lru_cache(maxsize=2)
def _loaded(content: bytes, password: str) -> Any:
    return signers.SimpleSigner.load_pkcs12_data(content, [], password.encode() or None)


def signer() -> Any:
    if not (settings.SIGNING_KEY or settings.ON_LOOPBACK):
        raise Conflict(
            msg("No letter can be signed: an administrator has to set the signing key (SIGNING_KEY)."),
            code="no_signing_key",
        )
    try:
        path = (
            Path(settings.SIGNING_KEY)
            if settings.SIGNING_KEY
            else kept_file(settings.DATA_DIR / "signing-key.p12", _own_key)
        )
        found = _loaded(path.read_bytes(), settings.SIGNING_KEY_PASSWORD)
    except (OSError, ValueError):
        raise Conflict(
            msg("The signing key cannot be opened. An administrator has to check it and its password."),
            code="no_signing_key",
        ) from None
    if not found.signing_cert.not_valid_before <= datetime.now(UTC) <= found.signing_cert.not_valid_after:
        raise Conflict(
            msg("The signing key's certificate is out of date. An administrator has to renew it."),
            code="no_signing_key",
        )
    return found


def certificate() -> bytes:
    return x509.load_der_x509_certificate(signer().signing_cert.dump()).public_bytes(serialization.Encoding.PEM)


def signed(pdf: bytes, reason: str, seals: dict[str, str] | None = None) -> bytes:
    """`seals` are hashes, by name, that the signature is to vouch for as well."""
    about = signers.PdfSignatureMetadata(
        "Approval",
        reason=reason,
        subfilter=fields.SigSeedSubFilter.PADES,
        certify=True,
        docmdp_permissions=fields.MDPPerm.NO_CHANGES,
    )
    authority = timestamps.HTTPTimeStamper(settings.TIMESTAMP_URL, timeout=10) if settings.TIMESTAMP_URL else None
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    if seals:
        writer.root[SEALS] = TextStringObject(json.dumps(seals))
        writer.update_root()
    try:
        return bytes(signers.sign_pdf(writer, about, signer(), timestamper=authority).getvalue())
    except (OSError, ValueError) as error:
        if authority is None:
            raise
        why = msg("The timestamp authority gave no timestamp, so nothing was signed. Try again later.")
        raise Conflict(why, code="no_timestamp") from error
