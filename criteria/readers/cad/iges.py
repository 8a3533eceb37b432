"""IGES files."""

import re
from pathlib import Path

from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESControl import IGESControl_Reader
from OCP.Interface import Interface_Static

from criteria.booklet.errors import refusal
from criteria.messages import msg
from criteria.readers.cad.converted import AIM, Converted, Progress, Record
from criteria.readers.cad.surfaces import MILLIMETRE, meshed

SURFACES = (114, 118, 120, 122, 128, 140, 143, 144, 186, 510, 514)
AS_THE_FILE_PREFERS, IN_SPACE = 0, -3


def read(path: Path, progress: Progress) -> Converted:
    """A trimmed face has its edges twice: on its surface, and in space. Where the first are wrong, the second may do."""
    first = _read(path, progress, AS_THE_FILE_PREFERS)
    if first.record.error <= AIM:
        return first
    second = _read(path, lambda percent: None, IN_SPACE)
    is_better = second.record.error < first.record.error and second.record.skipped <= first.record.skipped
    return second if is_better else first


def _read(path: Path, progress: Progress, edges: int) -> Converted:
    reader, ending = IGESControl_Reader(), path.read_bytes()[-1024:]
    Interface_Static.SetIVal_s("read.surfacecurve.mode", edges)
    if not re.search(rb"S[ 0-9]{7}G[ 0-9]{7}D[ 0-9]{7}P", ending) or reader.ReadFile(str(path)) != IFSelect_RetDone:
        raise refusal(msg("It is not a whole {format} file. Export or copy it again.", format="IGES"))
    progress(10)
    record = Record(unit=reader.IGESModel().GlobalSection().UnitValue() * MILLIMETRE)
    for number in range(1, reader.NbRootsForTransfer() + 1):
        entity = reader.RootForTransfer(number)
        if entity.BlankStatus():
            record.hidden += entity.TypeNumber() in SURFACES
        elif not reader.TransferOneRoot(number) and entity.TypeNumber() in SURFACES:
            record.skipped, record.skipped_area = record.skipped + 1, None
    progress(40)
    return meshed(reader.OneShape(), record, progress)
