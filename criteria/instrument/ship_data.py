"""The ship's data in the instrument, against the approved booklet's: TL 26 F.5.1 and F.6.2.3."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from criteria.audit import tolerances
from criteria.audit.declared import IN_TANKS
from criteria.audit.tolerances import Tolerance
from criteria.booklet.glossary import term
from criteria.booklet.instrument import Instrument, Printout
from criteria.booklet.model import Booklet
from criteria.instrument.figures import Figure, beside
from criteria.instrument.reading import plain
from criteria.messages import Message, joined, msg, quantity
from criteria.phrases import trim_words
from criteria.result.findings import Finding
from criteria.result.instrument import PrintedFigure

IN_HYDROSTATICS = {
    "displacement": tolerances.MASS,
    "kmt": tolerances.VERTICAL,
    "lcb": tolerances.LONGITUDINAL,
    "lcf": tolerances.LONGITUDINAL,
    "vcb": tolerances.VERTICAL,
    "mct": tolerances.MOMENT,
}
IN_SOUNDINGS = {name: IN_TANKS[name] for name in ("volume", "lcg", "vcg")} | {"inertia": tolerances.MOMENT}
LIGHTSHIP = ("mass", "lcg", "tcg", "vcg")
SAME_ROW = 0.0051


def _as_printed(value: float, unit: str) -> Tolerance:
    """No tolerance but rounding: to the centimetre, and to the last figure printed of a mass."""
    if unit == "m":
        return Tolerance(None, 0.0051, 0.0)
    return Tolerance(None, 0.51 if value == round(value) else 0.051, 0.0)


def _rows(
    where: str, printed: Mapping[str, Any], approved: Mapping[str, Any], columns: Mapping[str, Tolerance | None]
) -> Iterator[PrintedFigure]:
    for name, tolerance in columns.items():
        if (value := printed.get(name)) is not None:
            label, unit = term(name)
            figure = Figure(name, joined(": ", [where, label]), unit, value, tolerance or _as_printed(value, unit))
            yield beside(figure, None if approved.get(name) is None else figure._replace(value=approved[name]))


def figures(printouts: Mapping[str, Printout], booklet: Booklet, instrument: Instrument) -> list[PrintedFigure]:
    """A figure that several files print alike is given once."""
    found: list[PrintedFigure] = []
    lightship = booklet.lightship.model_dump() if booklet.lightship else {}
    for printout in printouts.values():
        sizes = dict.fromkeys(("lpp", "breadth", "depth"))
        found += _rows("", printout.vessel.model_dump(), booklet.vessel.model_dump(), sizes)
        for printed in filter(None, (printout.lightship, *(each.lightship for each in printout.conditions))):
            for row in _rows(msg("Lightship"), printed.model_dump(), lightship, dict.fromkeys(LIGHTSHIP)):
                found.append(row.model_copy(update={"quantity": f"lightship.{row.quantity}"}))
        found += _tables(printout, booklet, instrument.works_from == "tables")
    return list({(row.label, row.printed): row for row in found}.values())


def _same(rows: Any, key: str, row: Any) -> Any:
    at = getattr(row, key)
    near = SAME_ROW if key != "displacement" else 0.51
    alike = (each for each in rows if at is not None and getattr(each, key) is not None)
    return next((each for each in alike if abs(getattr(each, key) - at) <= near), None)


def _tables(printout: Printout, booklet: Booklet, is_copied: bool) -> Iterator[PrintedFigure]:
    """Row by row, where the booklet has the same row. A program that works from her tables must hold them exactly."""

    def allowed(columns: Mapping[str, Tolerance]) -> Mapping[str, Tolerance | None]:
        return dict.fromkeys(columns) if is_copied else columns

    def place(trim: float, key: str, row: Any) -> Message:
        return joined(", ", [quantity(getattr(row, key), term(key)[1]), trim_words(trim)])

    for table in printout.hydrostatics:
        rows = getattr(_same(booklet.hydrostatics, "trim", table), "rows", ())
        for row in table.rows:
            approved = dict(_same(rows, "draught", row) or {})
            yield from _rows(place(table.trim, "draught", row), dict(row), approved, allowed(IN_HYDROSTATICS))
    for curves in printout.cross_curves:
        theirs = _same(booklet.cross_curves, "trim", curves)
        for curve in curves.rows:
            key = "draught" if curve.displacement is None else "displacement"
            same = _same(theirs.rows, key, curve) if theirs else None
            levers = dict(zip(theirs.heel, same.kn, strict=True)) if same else {}
            for heel, kn in zip(curves.heel, curve.kn, strict=True):
                where = joined(", ", [place(curves.trim, key, curve), quantity(heel, "°", 0)])
                yield from _rows(where, {"kn": kn}, {"kn": levers.get(heel)}, allowed({"kn": tolerances.CROSS_CURVE}))
    soundings = {plain(space.name): space.table or () for space in booklet.spaces}
    for space in printout.spaces:
        for sounding in (each for each in space.table or () if each.level is not None and each.volume):
            approved = dict(_same(soundings.get(plain(space.name), ()), "level", sounding) or {})
            where = joined(", ", [space.name, quantity(sounding.level or 0.0, "m")])
            yield from _rows(where, sounding.model_dump(exclude_unset=True), approved, allowed(IN_SOUNDINGS))


def lacking(rows: list[PrintedFigure]) -> list[str]:
    compared = {row.quantity for row in rows if row.references}
    return [term(name)[0] for name in ("mass", "lcg", "vcg") if f"lightship.{name}" not in compared]


def _bare(name: str) -> str:
    """Without "M/V" before it or a remark after it. What is left tells a ship from her sister, "II"."""
    return re.sub(r"^ (m|s) ?[vts] ", " ", plain(re.split(r"(?i)[,;(]| - |\bimo\b", name)[0]))


def identity(printouts: Mapping[str, Printout], booklet: Booklet) -> Iterator[Finding]:
    """An instrument is for one ship alone (TL 26 F.1.6)."""
    vessel = booklet.vessel
    for file, printout in printouts.items():
        name, number = printout.vessel.name, "".join(filter(str.isdecimal, str(printout.vessel.imo_number)))
        other_number = bool(number and vessel.imo_number and number != vessel.imo_number)
        if other_number or (name and _bare(vessel.name) != _bare(name)):
            message = msg(
                "“{file}” is printed for “{printed}”, and the approved booklet is for “{approved}” (TL 26 F.1.6).",
                file=file,
                printed=joined(", ", [name, number and f"IMO {number}"]),
                approved=joined(", ", [vessel.name, vessel.imo_number and f"IMO {vessel.imo_number}"]),
            )
            is_hers = number == vessel.imo_number
            yield Finding(code="instrument.other_ship", severity="warning" if is_hers else "error", message=message)
