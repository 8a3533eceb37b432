"""Any of a yard's files, several at once or zipped, to as much of a booklet as they hold."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from criteria.booklet.errors import BookletError, refusal
from criteria.booklet.hull import kind_of
from criteria.booklet.model import Booklet
from criteria.messages import Message, msg
from criteria.phrases import listing
from criteria.readers import geometry_files
from criteria.readers.booklet_json import parse_json
from criteria.readers.sheets import read_sheets, unzipped
from criteria.readers.workbook.reading import from_workbook, is_ours
from criteria.readers.yard import axes, loads, tables
from criteria.readers.yard.gather import BY_TRIM, Gathered, Part, SheetReader
from criteria.readers.yard.record import Corrections, Reading, Said

TABLE_FILES = ("xlsx", "xlsm", "xls", "ods", "csv", "tsv", "txt", "dat", "prn", "out", "pdf", "zip", "json")
MOST_SAID = 200
File = tuple[str, bytes]


def flattened(files: Iterable[File], reading: Reading) -> Iterator[File]:
    for name, content in files:
        try:
            yield from list(unzipped(content)) if kind_of(name) == "zip" else [(name, content)]
        except BookletError as error:
            reading.problems += _said(error, name)


def read_yard_files(files: Iterable[File], corrections: Corrections | None = None) -> Reading:
    corrections, reading, gathered, given = corrections or Corrections(), Reading(), Gathered(), dict[str, Any]()
    unread: list[Said] = []
    shapes: dict[str, bytes] = {}
    for name, content in flattened(files, reading):
        if geometry_files.is_geometry(name):
            shapes[name] = content
            continue
        try:
            given |= _read_file(name, content, corrections, reading, gathered)
        except BookletError as error:
            # The printed booklet comes along as a document, and need not be readable if the tables are elsewhere.
            is_document = kind_of(name) in ("pdf", "txt") or kind_of(name) not in TABLE_FILES
            (unread if is_document else reading.problems).extend(_said(error, name))
    booklet = {}
    if gathered.parts or gathered.vessel:
        booklet = {"format": 1} | _assembled(gathered, _merged(given, corrections.fields), corrections, reading)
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
    return said.model_copy(update={"file": str(table.get("source", ""))}) if isinstance(table, dict) else said


def _read_file(
    name: str, content: bytes, corrections: Corrections, reading: Reading, gathered: Gathered
) -> dict[str, Any]:
    """Returns whatever the file gives directly as booklet fields."""
    if not content.strip():
        raise refusal(msg("The file is empty. Save it again."))
    if kind_of(name) == "json":
        data = parse_json(content, name)
        return data if isinstance(data, dict) else {}
    sheets, before, facts = read_sheets(content), len(gathered.parts), len(gathered.vessel)
    if any(map(is_ours, sheets)):
        return from_workbook(sheets)
    for sheet in sheets:
        reading.inferred += [Said(file=name, message=sheet.note)] if sheet.note else []
        SheetReader(name, sheet, corrections, reading, gathered).read()
    parts = gathered.parts[before:]
    chosen = any(part.shown.id in corrections.blocks for part in parts)
    if all(part.figures.kind == "ignored" for part in parts) and len(gathered.vessel) == facts and not chosen:
        del gathered.parts[before:]
        raise refusal(_why_unrecognised(parts))
    if ignored := [part.shown.place for part in parts if part.figures.kind == "ignored"]:
        message = msg("These figures were not recognised, and were left out: {places}.", places=listing(ignored, 8))
        reading.inferred.append(Said(file=name, message=message))
    return {}


def _why_unrecognised(parts: list[Part]) -> Message:
    if not parts:
        return msg("It holds no rows of figures.")
    if any(column.header for part in parts for column in part.shown.columns):
        return msg("No table of a stability booklet was recognised in it. Say what its columns are.")
    return msg(
        "Its figures have no labels, so only you can say what they are. If they are offsets, name it as the hull's file."
    )


def _assembled(gathered: Gathered, typed: dict[str, Any], corrections: Corrections, reading: Reading) -> dict[str, Any]:
    vessel = typed.get("vessel") if isinstance(typed.get("vessel"), dict) else {}
    lpp = (gathered.vessel | (vessel or {})).get("lpp")
    settled = axes.settle(
        gathered,
        corrections.model_copy(update={"fields": typed}),
        reading,
        lpp if isinstance(lpp, int | float) else None,
    )

    def of(kind: str) -> list[Any]:
        return [part for part in gathered.parts if part.figures.kind == kind]

    usual = Booklet.model_fields["conventions"].default
    booklet = {
        "vessel": gathered.vessel,
        "conventions": {k: v for k, v in settled.items() if v != getattr(usual, k)},
        **gathered.others,
    }
    booklet |= {kind: list(tables.by_trim(kind, of(kind), reading)) for kind in BY_TRIM}  # type: ignore[arg-type]
    winds = [
        {name: row[name] for name in ("draught", "area", "height") if name in row}
        for part in of("wind_areas")
        for row in part.figures.rows
    ]
    booklet |= {"wind_areas": winds, "spaces": loads.spaces(of("soundings"), reading)}
    rows = [row for part in of("openings") for row in part.figures.rows]
    booklet["openings"] = [
        {"name": row.get("name"), "x": row.get("lcg"), "y": row.get("tcg"), "z": row.get("vcg")} for row in rows
    ]
    booklet["conditions"] = loads.conditions(gathered, booklet, reading)
    return {name: value for name, value in booklet.items() if value}


def _merged(under: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    both = {
        name: under[name] | value
        for name, value in over.items()
        if isinstance(value, dict) and isinstance(under.get(name), dict)
    }
    return under | over | both
