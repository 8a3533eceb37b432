"""A revision's booklet with its geometry read, kept ready for the pages that calculate as they are used."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from criteria import Booklet, BookletError, Problem, Terms
from criteria.account import reliance
from criteria.booklet.conditions import Condition
from criteria.booklet.conventions import Conventions
from criteria.booklet.errors import refusal
from criteria.booklet.frames import frames_of, in_metres
from criteria.booklet.limit_curves import LimitingKgGrid
from criteria.limits.kg import limiting_kg
from criteria.messages import msg
from criteria.readers.booklet_json import made_whole, parse_booklet
from criteria.readers.cad.converted import Converted, kept_name
from criteria.readers.text import same_name
from criteria.result.condition import ConditionResult
from criteria.result.findings import Finding
from criteria.result.limits import LimitingKg
from criteria.stability.outlines import Outlines
from criteria.stability.ship import Ship
from criteria.what_if import WhatIf
from criteria.what_if import what_if as try_on
from vessels import storage
from vessels.models import CheckRun, Revision
from vessels.refusals import Conflict, Refusal
from vessels.services import conversions, terms

Files = tuple[tuple[str, str], ...]


def files_of(revision: Revision) -> Files:
    """With the kept meshes, under names that no upload can have."""
    meshes = ((kept_name(source), mesh) for source, mesh in conversions.kept(revision).items())
    return (*revision.documents.values_list("name", "sha256"), *meshes)


@lru_cache(maxsize=1)  # one chunk after another is of the same booklet
def whole_booklet(sha256: str, files: Files) -> Booklet:
    def opener(name: str) -> bytes:
        for stored, file_sha256 in sorted(files, key=lambda file: file[0] != name):
            if same_name(stored, name):
                return storage.read_verified(file_sha256)
        raise BookletError([Problem("", msg("This file is no longer among the revision's."), name)])

    def converter(name: str, content: bytes) -> Converted:
        if (mesh := dict(files).get(kept_name(hashlib.sha256(content).hexdigest()))) is None:
            raise refusal(msg("No mesh has been made of it yet. The check makes one, and says how that is going."))
        return Converted.from_bytes(storage.read_verified(mesh))

    return made_whole(parse_booklet(storage.read_verified(sha256), "booklet.json"), opener, converter)


def inputs(run: CheckRun) -> tuple[Booklet, Terms]:
    return whole_booklet(run.booklet_sha256, files_of(run.revision)), Terms.from_data(run.terms)


@lru_cache(maxsize=4)
def _ready(sha256: str, files: Files) -> Ship:
    return Ship(whole_booklet(sha256, files))


@contextmanager
def _geometry_read() -> Iterator[None]:
    try:
        yield
    except BookletError as error:
        raise Conflict(msg("The booklet's geometry cannot be read."), error.problems, "invalid_booklet") from error
    except storage.DamagedFile as error:
        raise Conflict(str(error), code="file_damaged") from None


def ship_of(revision: Revision) -> Ship:
    """Raises Conflict, caused by the engine's own error, if the files cannot be read."""
    as_checked = revision.run.terms if revision.run else terms.in_force(revision)
    with _geometry_read():
        return _ready(revision.booklet_sha256, files_of(revision)).on_terms(Terms.from_data(as_checked))


@lru_cache(maxsize=4)
def _outlines(sha256: str, files: Files) -> Outlines:
    return Outlines(_ready(sha256, files))


def outlines_of(revision: Revision) -> Outlines:
    with _geometry_read():
        return _outlines(revision.booklet_sha256, files_of(revision))


def what_if(revision: Revision, data: Any, vcg: float | None) -> tuple[ConditionResult, list[Finding]]:
    """As release 0.1 gave it, without the scopes."""
    found = tried(revision, data, vcg)
    return found.condition, found.findings


def tried(revision: Revision, data: Any, vcg: float | None) -> WhatIf:
    """Tries a condition given in the booklet's own axes. Nothing is stored."""
    ship, conventions = ship_of(revision), Conventions.model_validate(revision.data.get("conventions", {}))
    try:
        stated = Condition.from_data(in_metres(data, frames_of(revision.data))).model_dump(exclude_none=True)
        return try_on(ship, Condition.from_data(conventions.to_standard(stated, ship.booklet.vessel.lpp)), vcg)
    except BookletError as error:
        raise Refusal(msg("This condition cannot be calculated."), error.problems) from None


def grid_about(revision: Revision, draughts: list[float], trims: list[float]) -> dict[str, Any]:
    """The booklet's own grid for limiting KG, or else one that spans these draughts and trims."""
    booklet = ship_of(revision).booklet
    if booklet.limiting_kg:
        return booklet.limiting_kg.model_dump(exclude_none=True)
    deepest = booklet.vessel.summer_draught or max(draughts, default=0.7 * booklet.vessel.depth)
    lightest = min(*draughts, 0.6 * deepest, deepest)
    spread = {round(2 * trim) / 2 + 0.0 for trim in (0.0, min(trims, default=0.0), max(trims, default=0.0))}
    return {
        "draughts": [round(lightest + (deepest - lightest) * step / 14, 2) for step in range(15)],
        "trims": sorted(spread),
    }


def limits(revision: Revision, grid: Any) -> list[LimitingKg]:
    """In the standard axes. The rule sets named are used alone, since this is a question and not the check."""
    try:
        stated, ship = LimitingKgGrid.from_data(grid), ship_of(revision)
        ship = Ship(reliance.bare(ship), ship.terms) if reliance.in_doubt(ship) else ship
        return limiting_kg(
            ship.on_terms(ship.terms.model_copy(update={"enforce": False})) if stated.rule_sets else ship, stated
        )
    except BookletError as error:
        raise Refusal(msg("The limits cannot be calculated."), error.problems) from None
