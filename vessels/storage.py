"""Files, kept as they came under their SHA-256."""

import hashlib
import logging
import os
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import FileSystemStorage, default_storage

from criteria.messages import msg


class DamagedFile(Exception):
    """A stored file is missing, or no longer matches its hash."""


class StorageDown(Exception):
    """The store did not answer. The file may well be sound."""


class AtomicFileStorage(FileSystemStorage):
    """A file appears whole or not at all, so a crash cannot leave half of one under a good hash."""

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def _save(self, name: str, content: "File[Any]") -> str:
        path = Path(self.path(name))
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as draft:
            draft.writelines(content.chunks())
            draft.flush()
            os.fsync(draft.fileno())
        Path(draft.name).replace(path)
        return name


def _down(error: Exception) -> StorageDown:
    logging.getLogger(__name__).error("The file store failed: %r", error)
    return StorageDown(str(error))


def _name(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"


def sha256_of(file: "File[Any]") -> str:
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    return digest.hexdigest()


def keep(file: "File[Any]") -> str:
    sha256 = sha256_of(file)
    try:
        open_verified(sha256).close()
    except DamagedFile:
        try:
            default_storage.save(_name(sha256), file)
        except Exception as error:  # each backend has errors of its own
            raise _down(error) from error
    return sha256


def keep_bytes(content: bytes) -> str:
    return keep(ContentFile(content))


def open_verified(sha256: str) -> "File[Any]":
    try:
        file = default_storage.open(_name(sha256))
        is_whole = sha256_of(file) == sha256
    except FileNotFoundError:
        raise DamagedFile(
            msg("A stored file is missing. Restore it from a backup. Its SHA-256 is {hash}.", hash=sha256)
        ) from None
    except Exception as error:  # each backend has errors of its own
        raise _down(error) from error
    if not is_whole:
        file.close()
        raise DamagedFile(
            msg(
                "A stored file no longer matches its hash. Restore it from a backup. Its SHA-256 was {hash}.",
                hash=sha256,
            )
        )
    file.seek(0)
    return file


def all_hashes() -> Iterator[str]:
    try:
        folders = default_storage.listdir("")[0]
    except FileNotFoundError:  # nothing has been stored yet
        return
    for folder in folders:
        yield from (name for name in default_storage.listdir(folder)[1] if len(name) == 64)


def read_verified(sha256: str) -> bytes:
    with open_verified(sha256) as file:
        return bytes(file.read())
