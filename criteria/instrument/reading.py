"""The instrument's printouts, read as any of a yard's files, and matched to the approved conditions by name."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.hull import kind_of
from criteria.booklet.instrument import Instrument, Printout
from criteria.messages import joined, msg
from criteria.phrases import fold
from criteria.readers.sheets import unzipped
from criteria.readers.yard.reader import read_yard_files
from criteria.readers.yard.record import Corrections, Said
from criteria.result.findings import Finding

File = tuple[str, bytes]
DATA_FILES = ("json", "csv", "tsv", "xlsx", "xlsm", "xls", "ods")  # any other may be a manual or a certificate

MANUAL = re.compile(r"manual |guide |certificate |kilavuz|el kitabi|sertifika")
# The first is not compared, and an item that is aboard and has no mass is missed by name.
HARMLESS = ("answers.summer_draught", "answers.no_mass")


class Printouts(NamedTuple):
    by_file: dict[str, Printout]
    findings: list[Finding]
    in_doubt: list[str]
    """The files with a question open, which may hide a wrong figure."""
    unread: list[str]

    def keep_unread(self, file: str) -> None:
        message = msg("No figures were read from “{file}”. It is kept as a document.", file=file)
        self.findings.append(Finding(code="instrument.document", severity="note", message=message))
        self.unread.append(file)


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
    found, habits = Printouts({}, [], [], []), Corrections(habits=instrument.axes.model_dump())
    for name, content in _unpacked(files):
        if MANUAL.search(plain(name.rpartition("/")[2])):  # whose examples are of another ship
            found.keep_unread(name)
            continue
        reading = read_yard_files([(name.rpartition("/")[2], content)], habits, instrument_lpp=lpp)
        has_figures = any(
            reading.booklet.get(part) for part in Printout.model_fields.keys() - {"vessel", "conventions"}
        )
        if reading.problems and (has_figures or kind_of(name) in DATA_FILES):
            raise BookletError(Problem(said.place, said.message, name) for said in reading.problems)
        if not has_figures:
            found.keep_unread(name)
            continue
        try:
            found.by_file[name] = Printout.from_data(reading.booklet).in_standard_axes(lpp)
        except BookletError as error:
            raise error.in_file(name) from None
        doubts = [said for said in reading.questions if not (said.answer_in or "").startswith(HARMLESS)]
        found.findings.extend(_finding(name, said, "warning") for said in doubts)
        found.findings.extend(_finding(name, said, "note") for said in reading.inferred if said.file)
        if doubts:
            found.in_doubt.append(name)
    return found


def _finding(file: str, said: Said, severity: Literal["warning", "note"]) -> Finding:
    return Finding(code="instrument.reading", severity=severity, message=joined(": ", [file, said.place, said.message]))


def plain(name: str) -> str:
    """Without case, accents or punctuation, and with a space at each end so that "1" is not found in "10"."""
    return " " + " ".join(re.findall(r"[^\W\d_]+|\d+", fold(name))) + " "


def named_in(printed: str, names: Sequence[str]) -> str | None:
    """The longest of the names that stands whole in a printed title."""
    if printed in names:
        return printed
    title = plain(printed)
    return max((name for name in names if plain(name).strip() and plain(name) in title), key=len, default=None)
