"""Any of a yard's files, several at once or zipped, to as much of a booklet as they hold."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from criteria.booklet.errors import BookletError, refusal
from criteria.booklet.hull import kind_of
from criteria.booklet.model import Booklet
from criteria.messages import Message, msg, plural, sentences
from criteria.phrases import listing
from criteria.readers import geometry_files
from criteria.readers.booklet_json import parse_json
from criteria.readers.pdf.document import Pages, Progress
from criteria.readers.sheets import read_sheets, unzipped
from criteria.readers.workbook.reading import from_workbook, is_ours
from criteria.readers.yard import axes, coverage, levers, loads, lookups, particulars, tables, tanks
from criteria.readers.yard.gather import SheetReader, once_for_each_layout
from criteria.readers.yard.origins import marks_of, note_origin, note_section
from criteria.readers.yard.parts import BY_TRIM, Gathered, Part
from criteria.readers.yard.questions import Dialogue
from criteria.readers.yard.record import Corrections, Reading, Said, Section
from criteria.readers.yard.repeats import join_sheets

TABLE_FILES = ("xlsx", "xlsm", "xls", "ods", "csv", "tsv", "txt", "dat", "prn", "out", "pdf", "zip", "json")
MOST_SAID = 200
File = tuple[str, bytes]


class _NotRecognised(BookletError):
    """A sound file that holds nothing for a booklet. It is reported, and does not hold up the others."""


def flattened(files: Iterable[File], reading: Reading) -> Iterator[File]:
    for name, content in files:
        try:
            yield from list(unzipped(content)) if kind_of(name) == "zip" else [(name, content)]
        except BookletError as error:
            reading.problems += _said(error, name)


def read_yard_files(
    files: Iterable[File],
    corrections: Corrections | None = None,
    progress: Progress | None = None,
    instrument_lpp: float | None = None,
) -> Reading:
    """`progress` is told how many pages of a PDF have been read, and of how many.

    With `instrument_lpp`, they are printouts of the loading instrument of a ship so long. Their conditions then give
    more than a booklet's can hold: see `criteria.booklet.instrument`.
    """
    corrections, reading, given = corrections or Corrections(), Reading(), dict[str, Any]()
    gathered = Gathered(instrument_lpp=instrument_lpp)
    unread: list[Said] = []
    shapes: dict[str, bytes] = {}
    dialogue, paged = Dialogue(corrections, reading), dict[str, Pages | None]()
    for name, content in flattened(files, reading):
        if geometry_files.is_geometry(name):
            shapes[name] = content
            continue
        try:
            given |= _read_file(name, content, dialogue, gathered, paged, progress)
        except BookletError as error:
            # The printed booklet comes along as a document, and need not be readable if the tables are elsewhere.
            is_document = kind_of(name) in ("pdf", "txt") or kind_of(name) not in TABLE_FILES
            (unread if is_document or isinstance(error, _NotRecognised) else reading.problems).extend(
                _said(error, name)
            )
    booklet = {}
    if gathered.parts or gathered.vessel or gathered.lightship:
        booklet = {"format": 1} | _assembled(gathered, _merged(given, corrections.fields), dialogue)
    once_for_each_layout(reading)
    coverage.unused_sections(gathered)
    reading.sections = gathered.sections
    reading.coverage = [said for name, pages in paged.items() if (said := coverage.coverage(name, pages, gathered))]
    if lost := [
        name
        for name in corrections.blocks.keys() - {block.id for block in reading.blocks}
        if name.split("#")[0] in paged
    ]:
        dialogue.tell(
            msg(
                "No table starts where these corrections point, so they were not used: {ids}.",
                ids=listing(sorted(lost)),
            )
        )
    reading.booklet = _merged(_merged(booklet, given), corrections.fields)
    reading.inferred += _with_shapes(reading, shapes)
    (reading.inferred if booklet or given or shapes else reading.problems).extend(unread)
    try:
        Booklet.from_data({"vessel": {}} | reading.booklet)  # so that each particular is asked for by name
    except BookletError as error:
        reading.missing = [_pointing(said, reading.booklet) for said in _said(error, "")]
    del reading.problems[MOST_SAID:], reading.inferred[MOST_SAID:]
    return reading


def _with_shapes(reading: Reading, shapes: dict[str, bytes]) -> list[Said]:
    said: list[tuple[str, Message]] = []
    with suppress(TypeError, ValueError, KeyError, AttributeError):  # data of the wrong form is told of below
        reading.booklet, said = geometry_files.taken_in(reading.booklet, shapes) if shapes else (reading.booklet, [])
    return [Said(file=name, message=message) for name, message in said]


def _said(error: BookletError, name: str) -> list[Said]:
    return [Said(file=problem.file or name, place=problem.place, message=problem.message) for problem in error.problems]


def _pointing(said: Said, booklet: dict[str, Any]) -> Said:
    """At the table's source, where it has one."""
    name, _, rest = said.place.partition("[")
    index = rest.partition("]")[0]
    table = booklet[name][int(index)] if index.isdecimal() and isinstance(booklet.get(name), list) else None
    if not isinstance(table, dict):
        return said
    source = table.get("source", "")  # a message, unless it was typed
    return Said(file=source if isinstance(source, str) else "", place=said.place, message=said.message)


def _read_file(
    name: str,
    content: bytes,
    dialogue: Dialogue,
    gathered: Gathered,
    paged: dict[str, Pages | None],
    progress: Progress | None,
) -> dict[str, Any]:
    """Returns whatever the file gives directly as booklet fields."""
    corrections, reading = dialogue.corrections, dialogue.reading
    if not content.strip():
        raise refusal(msg("The file is empty. Save it again."))
    if kind_of(name) == "json":
        data = parse_json(content, name)
        return data if isinstance(data, dict) else {}
    sheets, before = read_sheets(content, True, progress), len(gathered.parts)
    if any(map(is_ours, sheets)):
        return from_workbook(sheets)
    facts, pages = _facts(gathered), sheets[0].pages if sheets else None
    paged[name], gathered.scanned_pages[name] = pages, set(pages.scanned if pages else ())
    for sheet in sheets:
        reading.inferred += [Said(file=name, message=sheet.note)] if sheet.note else []
        SheetReader(name, sheet, corrections, reading, gathered, content, dialogue).read()
    parts = gathered.parts[before:]
    is_wanted = any(
        p.shown.id in corrections.blocks or p.shown.layout in corrections.layouts or p.shown.state == "question"
        for p in parts
    )
    graphs = _graphs(pages, parts) if pages else None
    if (
        all(part.figures.kind == "ignored" for part in parts)
        and not is_wanted
        and (graphs or _facts(gathered) == facts)
    ):
        del gathered.parts[before:]
        why = sentences(msg("This file was not used."), graphs or _why_unrecognised(parts))
        raise _NotRecognised(refusal(why).problems)
    if graphs:
        dialogue.tell(graphs, name)
    if pages and pages.scanned:
        dialogue.tell(
            plural(
                "Page {pages} is a scan, and was read by OCR.",
                "Pages {pages} are scans, and were read by OCR.",
                len(pages.scanned),
                pages=coverage.runs(pages.scanned),
            ),
            name,
        )
    if ignored := [part.shown.place for part in parts if part.shown.state == "unused"]:
        message = msg("These figures were not recognised, and were left out: {places}.", places=listing(ignored, 8))
        reading.inferred.append(Said(file=name, message=message))
    return {}


def _facts(gathered: Gathered) -> int:
    return len(gathered.vessel) + len(gathered.lightship) + sum(map(len, gathered.results.values()))


def _graphs(pages: Pages, parts: list[Part]) -> Message | None:
    used = {page for part in parts if part.figures.kind != "ignored" for page in part.shown.pages}
    if not (graphs := [page for page in pages.graphs if page not in used]):
        return None
    return plural(
        "Page {pages} is a graph or a drawing. Figures are not measured from one: give its table.",
        "Pages {pages} are graphs or drawings. Figures are not measured from them: give their tables.",
        len(graphs),
        pages=coverage.runs(graphs),
    )


def _why_unrecognised(parts: list[Part]) -> Message:
    if not parts:
        return msg("It holds no rows of figures.")
    if any(column.header for part in parts for column in part.shown.columns):
        return msg("No table of a stability booklet was recognised in it. Say what its columns are.")
    return msg(
        "Its figures have no labels, so only you can say what they are. If they are offsets, name it as the hull's file."
    )


def _assembled(gathered: Gathered, typed: dict[str, Any], dialogue: Dialogue) -> dict[str, Any]:
    reading = dialogue.reading
    particulars.summer_draught(gathered, dialogue)
    particulars.whose_water(gathered, dialogue)
    join_sheets(gathered, dialogue)
    lookups.add_items(gathered, dialogue)
    vessel = typed.get("vessel") if isinstance(typed.get("vessel"), dict) else {}
    lpp = (gathered.vessel | (vessel or {})).get("lpp", gathered.instrument_lpp)
    if isinstance(lpp, int | float):
        tables.trims_from_angles(gathered.parts, lpp, dialogue)
    corrections = dialogue.corrections.model_copy(update={"fields": typed})
    settled = axes.settle(gathered, corrections, reading, lpp if isinstance(lpp, int | float) else None)
    usual, stern = Booklet.model_fields["conventions"].default, 1 if settled["trim_positive"] == "stern" else -1
    booklet: dict[str, Any] = {
        "vessel": gathered.vessel,
        "conventions": {k: v for k, v in settled.items() if v != getattr(usual, k)},
        "lightship": {name: fact.value for name, fact in gathered.lightship.items()},
        **gathered.others,
    }
    for kind in BY_TRIM:
        booklet[kind] = list(tables.by_trim(kind, gathered.of(kind), reading, gathered, dialogue, stern))  # type: ignore[arg-type]
    if not any(
        said.answer_in and said.answer_in.startswith("answers.kg.") for said in (*reading.questions, *reading.answered)
    ):
        levers.make_kn(booklet["cross_curves"], booklet["hydrostatics"], dialogue)
    booklet["wind_areas"] = _listed(
        gathered, "wind_areas", msg("Wind areas"), {n: n for n in ("draught", "area", "height")}
    )
    booklet["spaces"] = tanks.spaces(gathered.of("soundings"), reading, gathered)
    names = {"name": "name", "lcg": "x", "tcg": "y", "vcg": "z", "closure": "kind"}
    booklet["openings"] = _listed(gathered, "openings", msg("Openings"), names)
    booklet["conditions"] = loads.conditions(gathered, booklet, reading, dialogue)
    for name, title in (("lightship", msg("Lightship")), ("vessel", msg("Particulars"))):
        if name in gathered.marks and booklet[name]:
            file, marks = gathered.marks[name]
            note_origin(gathered, name, file, marks, [])
            if not any(section.kind == name for section in gathered.sections):
                gathered.sections.insert(0, Section(kind=name, title=title, file=file, state="read"))
    booklet["origins"] = gathered.origins
    return {name: value for name, value in booklet.items() if value}


def _listed(gathered: Gathered, kind: str, title: Message, names: dict[str, str]) -> list[dict[str, Any]]:
    """The rows of all such blocks, under the booklet's names. The first name is a row's key."""
    if not (parts := gathered.of(kind)):
        return []
    rows = [row for part in parts for row in part.figures.rows]
    note_section(gathered, kind, title, parts)
    note_origin(gathered, kind, parts[0].file, marks_of(rows, next(iter(names))), parts)
    # A list of openings may be printed again with each condition.
    once = dict.fromkeys(tuple((new, row[old]) for old, new in names.items() if old in row) for row in rows)
    return [dict(pairs) for pairs in once]


def _merged(under: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    both = {
        name: under[name] | value
        for name, value in over.items()
        if isinstance(value, dict) and isinstance(under.get(name), dict)
    }
    return under | over | both
