"""Sounding tables against themselves."""

from collections.abc import Iterator

from criteria.booklet.model import Booklet
from criteria.booklet.tables import in_step
from criteria.messages import msg, sentences
from criteria.phrases import listing
from criteria.result.findings import Finding, Place, TableCell


def out_of_step(booklet: Booklet) -> Iterator[Finding]:
    for space in booklet.spaces:
        kept = set(map(id, in_step(space.table))) if space.table else set()
        if dropped := [row for row in space.table or () if id(row) not in kept]:
            cells = listing(msg("{volume:g} m³ at {level:g} m", volume=row.volume, level=row.level) for row in dropped)
            message = msg(
                'In the sounding table of "{name}", these volumes are out of step with their levels and were left '
                "out: {cells}. Correct them.",
                name=space.name,
                cells=cells,
            )
            if space.source:
                message = sentences(message, msg("See {source}.", source=booklet.cited(space.source)))
            place = Place.of(booklet.origin_of(space.source), f"{dropped[0].volume:g} volume")
            cell = TableCell(table="soundings", tank=space.name, key="level", at=dropped[0].level, column="volume")
            yield Finding(
                code="tables.inconsistent",
                severity="warning",
                message=message,
                quantity="volume",
                place=place,
                cell=cell,
            )
