"""What the review screen opens on: her particulars, and her lightship with its basis."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from criteria.booklet.glossary import term
from criteria.booklet.vessel import Vessel
from criteria.result.findings import Finding
from criteria.result.lightship import Centre
from vessels.text import formatting
from vessels.text.axes import Axes
from vessels.text.ship import BASES, lightship_basis

ALWAYS = ("lpp", "breadth", "depth", "summer_draught")
WHERE_STATED = ("load_line_length", "subdivision_length", "timber_draught", "dredging_draught", "deadweight")


@dataclass(frozen=True)
class Summary:
    particulars: list[tuple[str, str]]
    lightship: Centre | None
    """In the standard axes."""
    basis: str
    """What the booklet says that it rests on. Whether that holds is the lightship's scope."""
    basis_date: date | None


def summary_of(booklet: dict[str, Any], findings: list[Finding]) -> Summary:
    vessel, lightship = Vessel.model_validate(booklet["vessel"]), None
    names = [*ALWAYS, *(name for name in WHERE_STATED if getattr(vessel, name))]
    particulars: list[tuple[str, str]] = [
        (term(name)[0], formatting.quantity(getattr(vessel, name), term(name)[1])) for name in names
    ]
    if vessel.flag:
        particulars.append((term("flag")[0], vessel.flag))
    if vessel.keel_laid:
        particulars.append((term("keel_laid")[0], formatting.day(vessel.keel_laid)))
    if stated := booklet.get("lightship"):
        figures = {name: float(value) for name, value in stated.items()}
        lightship = Centre(**Axes.of(booklet).conventions.to_standard(figures, vessel.lpp))
    basis, when = lightship_basis(booklet, findings)
    return Summary(particulars, lightship, BASES[basis], when)
