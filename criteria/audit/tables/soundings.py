"""Sounding tables against themselves."""

from collections.abc import Iterator

from criteria.booklet.model import Booklet
from criteria.booklet.tables import in_step
from criteria.phrases import listing
from criteria.result.findings import Finding


def out_of_step(booklet: Booklet) -> Iterator[Finding]:
    for space in booklet.spaces:
        kept = set(map(id, in_step(space.table))) if space.table else set()
        if dropped := [row for row in space.table or () if id(row) not in kept]:
            cells = listing(f"{row.volume:g} m³ at {row.level:g} m" for row in dropped)
            message = (
                f'In the sounding table of "{space.name}", these volumes are out of step with their levels and were '
                f"left out: {cells}. Correct them."
            )
            message += f" See {space.source}." if space.source else ""
            yield Finding(code="tables.inconsistent", severity="warning", message=message, quantity="volume")
