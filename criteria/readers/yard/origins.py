"""A section of the booklet: what is shown of it on the import screen, and where its figures stand in the file."""

from collections.abc import Iterable, Mapping
from typing import Any

from criteria.messages import msg
from criteria.readers import places
from criteria.readers.cells import Mark
from criteria.readers.yard.figures import Row
from criteria.readers.yard.parts import Gathered, Part
from criteria.readers.yard.record import Section, State


def marks_of(rows: Iterable[Row], key: str) -> dict[str, Mark]:
    """Each under its row's key and its column, such as "1.1 kmt"."""
    return {
        f"{row[key] if isinstance(row[key], str) else format(row[key], 'g')} {name}": mark
        for row in rows
        if key in row
        for name, mark in row.get("marks", {}).items()
        if name not in ("name", "code")
    }


def note_origin(
    gathered: Gathered, source: str, file: str, marks: Mapping[str, Mark | None], parts: list[Part]
) -> None:
    first = parts[0] if parts else None
    figures = {name: str(mark) for name, mark in marks.items() if mark}
    pages = {mark.page for mark in marks.values() if mark}
    origin: dict[str, Any] = {
        "source": source,
        "file": file[:200],
        "sheet": first and first.sheet.strip(),
        "row": first and first.row,
        "mark": first.shown.mark if first else next(iter(figures.values()), None),
        "scanned_pages": sorted(pages & gathered.scanned_pages.get(file, set())),
        "figures": figures,
    }
    gathered.origins.append({name: value for name, value in origin.items() if value})


def note_section(
    gathered: Gathered, kind: str, title: str, parts: list[Part], state: State | None = None, proof: str = ""
) -> None:
    """Its state is the least of its blocks', unless it has been proved as a whole."""
    states = {part.shown.state for part in parts}
    own: State = "question" if "question" in states else state or ("proved" if states == {"proved"} else "read")
    pages = sorted({page for part in parts for page in part.shown.pages})
    place = msg("pages {first} to {last}", first=pages[0], last=pages[-1]) if len(pages) > 1 else ""
    if len(parts) > 1 and not place:
        place = places.onwards(parts[0].figures.rows[0]["place"]) if parts[0].figures.rows else ""
    section = Section(
        kind=kind,
        title=title,
        file=parts[0].file if parts else "",
        place=place or (parts[0].shown.place if parts else ""),
        state=own,
        proof=proof or (parts[0].shown.proof if parts and own == "proved" else ""),
        blocks=[part.shown.id for part in parts],
    )
    gathered.sections.append(section)
