"""What was read from each file, and what was not used."""

from collections import Counter
from collections.abc import Iterator

from criteria.messages import Message, joined, msg, plural
from criteria.phrases import listing
from criteria.readers.pdf.document import Pages
from criteria.readers.yard.origins import note_section
from criteria.readers.yard.parts import Gathered
from criteria.readers.yard.record import Said


def unused_sections(gathered: Gathered) -> None:
    """One for each layout that went into no section."""
    taken = {block for section in gathered.sections for block in section.blocks}
    left: dict[tuple[str, str, str], list] = {}
    for part in (part for part in gathered.parts if part.shown.id not in taken):
        layout = "" if part.shown.layout.startswith("@") and part.shown.state != "question" else part.shown.layout
        left.setdefault((part.file, part.figures.kind, layout), []).append(part)
    for (_, kind, _), parts in left.items():
        if kind == "particulars":
            note_section(gathered, kind, msg("Labels and values"), parts)
        else:
            headings = " · ".join(column.header for column in parts[0].shown.columns if column.header)
            note_section(gathered, "ignored", headings[:90] or msg("Figures with no headings"), parts, "unused")


def coverage(file: str, pages: Pages | None, gathered: Gathered) -> Said | None:
    sections = [section for section in gathered.sections if section.file == file]
    if not sections and not pages:
        return None
    read = joined(", ", _counts(gathered, file)) or msg("nothing was recognised")
    if pages is None:
        left = [part for part in gathered.parts if part.file == file and part.shown.state == "unused"]
        unused = msg("not used: {places}", places=listing((part.shown.place for part in left), 4)) if left else None
        return Said(file=file, message=joined("; ", [read, unused]))
    used = {
        p for part in gathered.parts if part.file == file and part.shown.state != "unused" for p in part.shown.pages
    }
    idle = sorted(set(range(1, pages.count + 1)) - used - gathered.used_pages.get(file, set()))
    whole = joined(": ", [plural("{count} page", "{count} pages", pages.count), read])
    return Said(
        file=file,
        message=joined(
            "; ",
            [
                whole,
                plural("page {pages} not used", "pages {pages} not used", len(idle), pages=runs(idle))
                if idle
                else None,
            ],
        ),
    )


def _counts(gathered: Gathered, file: str) -> Iterator[Message]:
    sections = [section for section in gathered.sections if section.file == file]
    counts = Counter(section.kind for section in sections if section.state != "unused")
    if counts["vessel"]:
        yield msg("her particulars")
    if counts["lightship"]:
        yield msg("her lightship")
    if count := counts["hydrostatics"]:
        yield plural("{count} hydrostatic table", "{count} hydrostatic tables", count)
    if count := counts["cross_curves"]:
        yield plural("{count} table of KN", "{count} tables of KN", count)
    if count := counts["immersion_angles"]:
        yield plural("{count} table of immersion angles", "{count} tables of immersion angles", count)
    if count := counts["soundings"]:
        yield plural("{count} sounding table", "{count} sounding tables", count)
    if counts["wind_areas"]:
        yield msg("her wind areas")
    if counts["openings"]:
        yield msg("her openings")
    if counts["lookups"]:
        yield msg("masses and places of items")
    if states := [section.state for section in sections if section.kind == "condition"]:
        accepted = sum(state in ("proved", "read") for state in states)
        yield plural(
            "{accepted} of {count} condition", "{accepted} of {count} conditions", len(states), accepted=accepted
        )


def runs(numbers: list[int]) -> Message:
    """Such as "3 to 5 and 9"."""
    spans: list[list[int]] = []
    for number in numbers:
        if spans and spans[-1][1] == number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    return listing((str(a) if a == b else msg("{first} to {last}", first=a, last=b) for a, b in spans), 20)
