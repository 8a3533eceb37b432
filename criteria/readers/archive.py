"""An approval's archive: the booklet, its files, the surveyor's terms and the result that was approved."""

import hashlib
import json
import zipfile
import zlib
from pathlib import Path
from typing import Any, NamedTuple

from criteria.booklet.errors import BookletError, Problem, refusal
from criteria.booklet.instrument import Instrument
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.messages import msg
from criteria.readers.approval import LETTER, hold_to_the_letter
from criteria.readers.booklet_json import made_whole, parse_booklet, parse_json
from criteria.readers.cad.converted import Converted, kept_name
from criteria.readers.cad.process import convert
from criteria.readers.text import MAX_MESH_BYTES, refuse_oversize, same_name

MANIFEST, BOOKLET, TERMS, RESULT, FILES = "manifest.json", "booklet.json", "terms.json", "result.json", "files/"
INSTRUMENT = "instrument.json"


class Archive(NamedTuple):
    booklet: Booklet
    terms: Terms
    result: dict[str, Any]
    signer: str = ""
    letter_sha256: str = ""
    other_keys: tuple[tuple[str, str, str], ...] = ()
    """The name, signer and SHA-256 of each document that is not signed with the letter's key."""


def read_archive(path: Path) -> Archive:
    """Raises BookletError if any part is missing, or is not what its hash says."""
    try:
        with zipfile.ZipFile(path) as archive:
            return _read(archive)
    except (OSError, EOFError, RuntimeError, UnicodeError, zipfile.BadZipFile, zlib.error) as error:
        raise refusal(msg("It cannot be opened as a zip ({reason}). Download it again.", reason=str(error))) from None


def instrument_in(path: Path) -> tuple[Instrument, list[tuple[str, bytes]]] | None:
    """With its printouts, where an archive that `read_archive` has accepted is of a loading instrument."""
    with zipfile.ZipFile(path) as archive:
        if INSTRUMENT not in archive.namelist():
            return None
        instrument = Instrument.from_data(parse_json(archive.read(INSTRUMENT), INSTRUMENT))
        held = (name for name in instrument.files if FILES + name in archive.namelist())
        return instrument, [(name, archive.read(FILES + name)) for name in held]


def _read(archive: zipfile.ZipFile) -> Archive:
    def part(name: str) -> bytes:
        if name not in archive.namelist():
            raise refusal(
                msg(
                    "It has no {name}, so it is not a whole archive of an approval. For a yard's files, use `read`.",
                    name=name,
                )
            )
        refuse_oversize(archive.getinfo(name).file_size, MAX_MESH_BYTES, name)
        return archive.read(name)

    manifest = parse_json(part(MANIFEST), MANIFEST)
    hashes = manifest.get("sha256") if isinstance(manifest, dict) else None
    if not isinstance(hashes, dict):
        raise refusal(msg("It lists no hashes. Download the archive again."), MANIFEST)
    names = {*hashes, *(name for name in archive.namelist() if not name.endswith("/"))} - {MANIFEST}
    if changed := [name for name in sorted(names) if hashlib.sha256(part(name)).hexdigest() != hashes.get(name)]:
        raise BookletError(
            Problem(name, msg("It has changed since the archive was made. Download it again.")) for name in changed
        )
    signers = hold_to_the_letter(hashes, part)

    def opener(wanted: str) -> bytes:
        exact = FILES + wanted
        alike = (name for name in sorted(names, key=lambda name: name != exact) if same_name(name, exact))
        return part(next(alike, exact))

    def converter(name: str, content: bytes) -> Converted:
        kept = kept_name(hashlib.sha256(content).hexdigest())
        return Converted.from_bytes(part(kept)) if kept in names else convert(name, content)

    booklet = made_whole(parse_booklet(part(BOOKLET), BOOKLET), opener, converter)
    terms = Terms.from_data(parse_json(part(TERMS), TERMS))
    other_keys = tuple((name, signer, hashes[name]) for name, signer in signers.of_others.items())
    return Archive(booklet, terms, json.loads(part(RESULT)), signers.of_the_letter, hashes[LETTER], other_keys)
