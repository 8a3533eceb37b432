"""Tables whose headings are known, and whose figures cannot be what the headings say."""

import re

import numpy as np

from criteria.messages import Message, msg
from criteria.phrases import fold
from criteria.readers.yard import datums
from criteria.readers.yard.blocks import WORDS, Block, text_of
from criteria.readers.yard.columns import table_of
from criteria.readers.yard.physics.series import Series, Table
from criteria.readers.yard.physics.weights import sum_rows
from criteria.readers.yard.record import Kind
from criteria.readers.yard.vocabulary import has_strange_unit

NOT_MOULDED = re.compile(r"\b(aft|fwd|fore|forward|[af]\.?p|extreme|ext|keel|usk)\b")
QUANTITY = re.compile(r"quantity|qty|pcs|pieces|adet|anzahl|stuck|nombre|cantidad|кол-?во|количество")
UNITS = msg("In metres and tonnes, these figures fit no ship. Check the units of the columns.")


def about(block: Block, kind: Kind, mark: str | None) -> Message | None:
    if kind in ("ignored", "particulars", "criteria"):
        return None
    if doubt := _of_headings(block) or datums.doubt_about(block, kind):
        return doubt
    if kind == "weights":
        return _of_quantities(block, mark) or _of_fillings(block, mark) or _of_capacities(block)
    if kind not in ("hydrostatics", "cross_curves", "gz"):
        return None
    table = table_of(block, mark)
    with np.errstate(all="ignore"):
        if kind == "hydrostatics":
            return _of_hydrostatics(table, "lcf" in datums.lengthwise(block))
        return _of_cross_curves(table) if kind == "cross_curves" else _of_levers(table)


def _of_headings(block: Block) -> Message | None:
    used = [
        column for column in block.columns if column.field and column.field not in WORDS and ":" not in column.field
    ]
    is_in_feet = any(column.unit == "ft" for column in used)
    for column in used:
        # Beside feet, plain tons are long or short ones.
        is_plain_tons = column.unit == "t" and re.search(r"(?<!metric )\btons?\b", fold(column.header))
        if has_strange_unit(column.header) or (is_in_feet and is_plain_tons):
            return msg(
                "The unit of “{heading}” is not known. Choose it, or convert the figures in the file.",
                heading=column.header,
            )
    return None


def _of_quantities(block: Block, mark: str | None) -> Message | None:
    """Only a total can show whether a mass is that of one piece or of them all."""
    counted = [
        at for at, column in enumerate(block.columns) if not column.field and QUANTITY.match(fold(column.header))
    ]
    if not counted or any("total" in fold(column.header) for column in block.columns):
        return None
    table = table_of(block, mark)
    counts, mass = table.series.get(counted[0]), _series(table, "mass")
    if counts is None or mass is None or not np.any(counts > 1) or sum_rows(mass, []):
        return None
    return msg(
        "The masses were not multiplied by “{heading}”. If they are for one piece, give the totals in the file.",
        heading=block.columns[counted[0]].header,
    )


def _of_fillings(block: Block, mark: str | None) -> Message | None:
    used = {column.field: column for column in block.columns}
    if "percent" not in used or used.keys() & {"mass", "volume"}:
        return None
    column, shares = used["percent"], _series(table_of(block, mark), "percent")
    if shares is None or "%" in "".join([column.header, *map(text_of, column.cells)]) or not 0 < np.nanmax(shares) <= 1:
        return None
    return msg(
        "No filling under “{heading}” is over 1. If 1 is full, give them in per cent in the file.",
        heading=column.header,
    )


def _of_capacities(block: Block) -> Message | None:
    heading = next((column.header for column in block.columns if column.field == "mass"), "")
    if not re.search(r"capacit|\bmax|100 ?%", fold(heading)):
        return None
    return msg("“{heading}” may be what a space can hold. Which column is the mass aboard?", heading=heading)


def _series(table: Table, name: str) -> Series | None:
    return next((table.series[at] for at in table.headed(name)), None)


def _of_hydrostatics(table: Table, has_origins: bool) -> Message | None:
    draught, mass, kb, km = (_series(table, name) for name in ("draught", "displacement", "vcb", "kmt"))
    if draught is None or mass is None or km is None:
        return None
    # B lies under the waterline, and M above B.
    km = km + draught * datums.is_from_waterline(table.headers[table.headed("kmt")[0]])
    if kb is not None:
        kb = kb + draught * datums.is_from_waterline(table.headers[table.headed("vcb")[0]])
    if kb is not None and (np.mean(km < kb) > 0.5 or (np.all(kb > draught) and np.any(draught > 2))):
        return msg("Nothing proves what these figures are. Check the kind and the columns that are proposed.")
    # As a box she has the breadth √(12·BM·T). Feet taken for metres would make her far broader than long.
    breadth = np.sqrt(12 * (km - 0.53 * draught) * draught)
    slenderness = (mass / (draught * breadth**2))[np.isfinite(mass + breadth)]
    is_thousands = table.headed("tpc") and np.nanmax(mass) < 1000  # "12.345", which TPC will tell
    if np.nanmax(draught) > 40 or (len(slenderness) and np.median(slenderness) < 0.25 and not is_thousands):
        return UNITS
    lcb, lcf = _series(table, "lcb"), _series(table, "lcf")
    is_apart = lcb is not None and lcf is not None and np.nanmin(np.abs(lcb - lcf)) > 1.5 * np.nanmax(mass) ** (1 / 3)
    if is_apart and not is_thousands and not has_origins:
        return msg(
            "LCB and LCF lie too far apart to have one origin. Give them the same in the file, or leave LCF out."
        )
    if NOT_MOULDED.search(fold(heading := table.headers[table.headed("draught")[0]])):
        return msg(
            "The draughts under “{heading}” may not be moulded and amidships. Use them as such?", heading=heading
        )
    return None


def _of_cross_curves(table: Table) -> Message | None:
    """No ship is 80 m broad, so no lever is 40 m long."""
    levers = [table.series[at] for at in table.series if table.fields[at].partition(":")[0] == "kn"]
    draughts = [table.series[at] for at in table.headed("draught")]
    return UNITS if any(np.nanmedian(each) > 40 for each in (*levers, *draughts)) else None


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
