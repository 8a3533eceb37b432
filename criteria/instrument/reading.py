"""The instrument's printouts, read as any of a yard's files, and matched to the approved conditions by name."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.hull import kind_of
from criteria.booklet.instrument import Instrument, Printout
from criteria.messages import joined, msg
from criteria.phrases import fold
from criteria.readers.sheets import unzipped
from criteria.readers.yard.reader import read_yard_files
from criteria.readers.yard.record import Corrections
from criteria.result.findings import Finding

File = tuple[str, bytes]
DATA_FILES = ("json", "csv", "tsv", "xlsx", "xlsm", "xls", "ods")  # any other may be a manual or a certificate


class Printouts(NamedTuple):
    by_file: dict[str, Printout]
    findings: list[Finding]


def _unpacked(files: Iterable[File]) -> Iterator[File]:
    for name, content in files:
        if kind_of(name) != "zip":
            yield name, content
            continue
        try:
            yield from ((f"{name}/{inner}", part) for inner, part in list(unzipped(content)))
        except BookletError as error:
            raise error.in_file(name) from None


def read_printouts(files: Iterable[File], instrument: Instrument, lpp: float) -> Printouts:
    """Each file by itself, so that one's lightship cannot hide another's. Raises BookletError."""
    found, habits = Printouts({}, []), Corrections(habits=instrument.axes.model_dump())
    for name, content in _unpacked(files):
        reading = read_yard_files([(name.rpartition("/")[2], content)], habits)
        has_figures = any(
            reading.booklet.get(part) for part in Printout.model_fields.keys() - {"vessel", "conventions"}
        )
        if reading.problems and (has_figures or kind_of(name) in DATA_FILES):
            raise BookletError(Problem(said.place, said.message, name) for said in reading.problems)
        if not has_figures:
            message = msg("No figures were read from “{file}”. It is kept as a document.", file=name)
            found.findings.append(Finding(code="instrument.document", severity="note", message=message))
            continue
        try:
            found.by_file[name] = Printout.from_data(reading.booklet).in_standard_axes(lpp)
        except BookletError as error:
            raise error.in_file(name) from None
        for said in [*reading.questions, *(each for each in reading.inferred if each.file)]:
            message = joined(": ", [name, said.place, said.message])
            found.findings.append(Finding(code="instrument.reading", severity="warning", message=message))
    return found


def plain(name: str) -> str:
    """Without case, accents or punctuation, and with a space at each end so that "1" is not found in "10"."""
    return " " + " ".join(re.findall(r"[^\W\d_]+|\d+", fold(name))) + " "


def named_in(printed: str, names: Sequence[str]) -> str | None:
    """The longest of the names that stands whole in a printed title."""
    if printed in names:
        return printed
    title = plain(printed)
    return max((name for name in names if plain(name).strip() and plain(name) in title), key=len, default=None)
