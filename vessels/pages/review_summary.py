"""What the review screen opens on: her particulars, and her lightship with its basis."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from criteria.booklet.glossary import term
from criteria.booklet.vessel import Vessel
from criteria.messages import msg
from criteria.result.lightship import Centre
from vessels.text import formatting
from vessels.text.axes import Axes

ALWAYS = ("lpp", "breadth", "depth", "summer_draught")
WHERE_STATED = ("load_line_length", "subdivision_length", "timber_draught", "dredging_draught", "deadweight")
BASES = {
    "estimate": msg("An estimate. She has not been inclined."),
    "lead_ship": msg("The lead ship's inclining test, whose readings are not given."),
    "inclining": msg("An inclining test, whose readings are not given."),
    "survey": msg("A lightweight survey."),
    "alteration": msg("Calculated after an alteration."),
}


@dataclass(frozen=True)
class Summary:
    particulars: list[tuple[str, str]]
    lightship: Centre | None
    """In the standard axes."""
    basis: str
    """What the booklet says that it rests on. Whether that holds is the lightship's scope."""
    basis_date: date | None


def summary_of(booklet: dict[str, Any]) -> Summary:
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
    basis, when = _basis(booklet)
    return Summary(particulars, lightship, basis, date.fromisoformat(when[:10]) if when else None)


def _basis(booklet: dict[str, Any]) -> tuple[str, str | None]:
    """The latest event. A test with no date counts as the latest, as it does in the check."""
    events = [(each["date"], BASES[each["kind"]]) for each in booklet.get("lightship_history", [])]
    if test := booklet.get("inclining_test"):
        events.append((test.get("date"), msg("Her inclining test, whose readings are given.")))
    if not events:
        return msg("As the yard states it, with no inclining test or survey."), None
    when, basis = sorted(events, key=lambda event: event[0] or "9999")[-1]
    return basis, when
