"""STEP files."""

import re
from pathlib import Path

from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPControl import STEPControl_Reader

from criteria.booklet.errors import refusal
from criteria.messages import msg
from criteria.readers.cad.converted import Converted, Progress, Record
from criteria.readers.cad.surfaces import faces_of, meshed

PREFIXES = {b"$": 1.0, b".MILLI.": 0.001, b".CENTI.": 0.01, b".DECI.": 0.1}
NAMED = {b"INCH": 0.0254, b"FOOT": 0.3048}


def read(path: Path, progress: Progress) -> Converted:
    text, reader = path.read_bytes(), STEPControl_Reader()
    if b"END-ISO-10303-21" not in text[-4096:] or reader.ReadFile(str(path)) != IFSelect_RetDone:
        raise refusal(msg("It is not a whole {format} file. Export or copy it again.", format="STEP"))
    progress(10)
    reader.TransferRoots()
    progress(40)
    shape, record = reader.OneShape(), Record(unit=_unit_in(text))
    # A face that the library cannot even build is dropped without a word.
    built = 0 if shape.IsNull() else sum(1 for _ in faces_of(shape))
    if (lost := len(re.findall(rb"=\s*(?:ADVANCED_FACE|FACE_SURFACE)\s*\(", text)) - built) > 0:
        record.skipped, record.skipped_area = lost, None
    return meshed(shape, record, progress)


def _unit_in(text: bytes) -> float:
    """Only to be told to the reader: the library applies each part's own unit, and millimetres where there is none."""
    if named := re.search(rb"CONVERSION_BASED_UNIT\s*\(\s*'(INCH|FOOT)", text, re.IGNORECASE):
        return NAMED[named[1].upper()]
    metric = re.search(rb"SI_UNIT\s*\(\s*([$.A-Z]+)\s*,\s*\.METRE\.", text)
    return PREFIXES.get(metric[1], 0.001) if metric else 0.001
