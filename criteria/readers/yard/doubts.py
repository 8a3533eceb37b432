"""Tables whose headings are known, and whose figures cannot be what the headings say."""

import re

import numpy as np

from criteria.messages import Message, msg
from criteria.phrases import fold
from criteria.readers.yard.blocks import Block
from criteria.readers.yard.columns import table_of
from criteria.readers.yard.physics.series import Series, Table
from criteria.readers.yard.record import Kind

NOT_MOULDED = re.compile(r"\b(aft|fwd|fore|forward|[af]\.?p|extreme|ext|keel|usk)\b")
UNITS = msg("In metres and tonnes, these figures fit no ship. Check the units of the columns.")


def about(block: Block, kind: Kind, mark: str | None) -> Message | None:
    if kind not in ("hydrostatics", "cross_curves", "gz"):
        return None
    table = table_of(block, mark)
    with np.errstate(all="ignore"):
        if kind == "hydrostatics":
            return _of_hydrostatics(table)
        return _of_cross_curves(table) if kind == "cross_curves" else _of_levers(table)


def _series(table: Table, name: str) -> Series | None:
    return next((table.series[at] for at in table.headed(name)), None)


def _of_hydrostatics(table: Table) -> Message | None:
    draught, mass, kb, km = (_series(table, name) for name in ("draught", "displacement", "vcb", "kmt"))
    if draught is None or mass is None or km is None:
        return None
    # B lies under the waterline, and M above B.
    if kb is not None and (np.mean(km < kb) > 0.5 or (np.all(kb > draught) and np.any(draught > 2))):
        return msg("Nothing proves what these figures are. Check the kind and the columns that are proposed.")
    # As a box she has the breadth √(12·BM·T). Feet taken for metres would make her far broader than long.
    breadth = np.sqrt(12 * (km - 0.53 * draught) * draught)
    slenderness = (mass / (draught * breadth**2))[np.isfinite(mass + breadth)]
    is_thousands = table.headed("tpc") and np.nanmax(mass) < 1000  # "12.345", which TPC will tell
    if np.nanmax(draught) > 40 or (len(slenderness) and np.median(slenderness) < 0.25 and not is_thousands):
        return UNITS
    if NOT_MOULDED.search(fold(heading := table.headers[table.headed("draught")[0]])):
        return msg(
            "The draughts under “{heading}” may not be moulded and amidships. Use them as such?", heading=heading
        )
    return None


def _of_cross_curves(table: Table) -> Message | None:
    """No ship is 80 m broad, so no lever is 40 m long."""
    levers = [table.series[at] for at in table.series if table.fields[at].partition(":")[0] == "kn"]
    return UNITS if any(np.nanmedian(each) > 40 for each in levers) else None


def _of_levers(table: Table) -> Message | None:
    levers = _series(table, "gz")
    return UNITS if levers is not None and np.nanmax(levers) > 15 else None


def has_kmt_over_kml(block: Block, mark: str | None) -> bool:
    along = [at for at, column in enumerate(block.columns) if re.match(r"kml\b", fold(column.header))]
    if not along:
        return False
    table = table_of(block, mark)
    across = _series(table, "kmt")
    return across is not None and along[0] in table.series and bool(across[-1] > table.series[along[0]][-1])
